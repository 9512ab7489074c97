from hypothesis import given, settings
from hypothesis import strategies as st

from design.analysis.truss import Rod, solve
from design.kinds import parse_job
from design.truss.generate import generate
from tests.jobs import OUTLINES, SMALL, WEBS, keys_of


@st.composite
def jobs(draw):
    outline, span = draw(st.sampled_from(OUTLINES)), draw(st.integers(6, 42))
    panels = draw(st.integers(2, min(span, 24)))
    keys = {"outline": outline, "web": draw(st.sampled_from(WEBS)), "span_m": span, "height_m": 3}
    keys["panels"] = panels - panels % 2 * (outline in OUTLINES[:2])
    if outline in ("trapezoidal", "monopitch"):
        keys["end_height_m"] = draw(st.sampled_from([1.5] + [0] * (outline == "monopitch")))
    return parse_job(
        SMALL | keys | {"transport_length_m": draw(st.sampled_from([7, 12, 13.5, 50]))}
    )


@settings(max_examples=300)
@given(jobs())
def test_every_layout_is_determinate_and_stable(job):
    layout = generate(job)
    assert len(layout.members) == 2 * len(layout.nodes) - 3
    assert len(layout.top) == job.panels + 1
    assert max(point.imag for point in layout.nodes.values()) == 3000
    rods = [Rod(member.start, member.end, 1e8) for member in layout.members]
    solution = solve(layout.nodes, rods, layout.supports, {"p": {layout.top[1]: -1000j}})["p"]
    assert abs(sum(solution.reactions.values()) - 1000j) < 0.01
    ids = {(member.start, member.end) for member in layout.members}
    assert all((cut.bottom, cut.top) in ids for cut in layout.cuts)


def cuts_at(**changes):
    layout = generate(parse_job(keys_of("truss-24m", **changes)))
    return [layout.nodes[cut.top].real / 1000 for cut in layout.site_cuts]


def test_usual_splits():
    assert cuts_at(span_m=12, panels=4) == []
    assert cuts_at(span_m=18, panels=6) == [9]
    assert cuts_at() == [12]
    assert cuts_at(span_m=36, panels=12) == [12, 24]
    assert cuts_at(transport_length_m=25) == []


def test_braces_slope_as_their_web_is_named():
    for web, rises in (("ascending", True), ("descending", False)):
        layout = generate(parse_job(keys_of("truss-24m", web=web)))
        for member in layout.members:
            low, high = (abs(layout.nodes[n].real - 12000) for n in (member.start, member.end))
            if member.role.endswith("brace"):
                assert (high < low) == rises


def test_restraints_stand_at_nodes_within_their_spacing():
    layout = generate(parse_job(keys_of("truss-15m")))
    assert layout.restraints("bottom_chord", 7500) == ["1", "4", "7"]
    assert set(layout.lengths_out_of_plane("bottom_chord", 7500).values()) == {7500}
    # A spacing shorter than a panel cannot be had, so the panel counts.
    assert set(layout.lengths_out_of_plane("bottom_chord", 1000).values()) == {2500}
