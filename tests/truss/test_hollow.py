"""Whole trusses of hollow sections."""

import math
import tomllib
from collections import defaultdict
from itertools import combinations, pairwise, product
from typing import get_args

import pytest

import kmdraft
from design.plane import dot
from design.truss.generate import generate
from design.truss.hollow.faces import STUB
from design.truss.hollow.shifts import work_points
from design.truss.hollow.splices import plan_splices
from design.truss.job import Bearing, TrussJob, Web
from drawing.shop.items import items_of
from drawing.shop.nc1 import nc1_bytes
from tests.checkers import bolts, ifc, located, sheets, shop, welds
from tests.jobs import ROOT
from tests.truss import shapes
from tests.truss.random_jobs import hollow_truss

SAMPLE = tomllib.loads((ROOT / "samples" / "truss-hollow-24m.toml").read_text("utf-8"))
SMALL = SAMPLE | {"span_m": 12, "panels": 4, "height_m": 1.6, "end_height_m": 1.0}


@pytest.fixture(scope="module")
def sample():
    return kmdraft.check(SAMPLE)


def parts_of(result, role):
    return [part for part in result.model.parts.values() if part.role == role]


def refusal(job):
    with pytest.raises(kmdraft.JobError) as raised:
        kmdraft.check(job)
    return raised.value.text()


def test_the_sample_is_no_heavier_than_the_fabricators(sample):
    assert sample.ok
    assert sample.values["truss_mass_kg"] <= 1620
    assert sample.values["pieces"] == 2
    assert not any(warning.key == "warn.stock_length" for warning in sample.calculation.warnings)


def test_a_chord_is_thinner_past_its_shop_splice_and_is_checked_so(sample):
    bars = [part.shape for part in parts_of(sample, "top_chord")]
    end, main = (bar.section for bar in sorted(bars, key=lambda bar: bar.length)[::3])
    assert (end.height, end.width) == (main.height, main.width)
    assert end.thicknesses[1] <= main.thicknesses[1] - 2
    for node, section in (("9", end), ("10", main)):
        (slender, *_) = sample.calculation.chapters[node].checks
        assert slender.demand == pytest.approx(section.height / section.thicknesses[1])


def test_nc1_gives_the_cuts_of_each_web_member(sample):
    """A cut is as far off square as its member is off the normal to the chord."""
    parts, off_square = sample.model.parts, defaultdict(list)
    for face in sample.structure.faces:
        for landing in (it for it in face.landings if it.member):
            part = parts[f"{landing.member.role}-{landing.key}"]
            off_square[part.key].append(90 - math.degrees(face.angle(landing)))
    for key, expected in off_square.items():
        item = next(it for it in items_of(sample.model) if it.position == parts[key].position)
        angles = [float(text) for text in shop.read_nc1(nc1_bytes(item, "")).header[16:20]]
        assert sorted(map(abs, angles))[2:] == pytest.approx(sorted(expected), abs=0.1)
        assert angles[0] * angles[1] + angles[2] * angles[3] > 0  # a Warren brace's are parallel


def test_a_base_plate_thicker_than_its_steel_is_rolled_is_of_a_milder_one():
    job = SAMPLE | {"code": "SNiP II-23-81", "steel": "С375", "design_load_kpa": 10}
    job |= {"end_height_m": 1.67, "height_m": 4, "panels": 10}
    result = kmdraft.check(job | {"sections": {"top_chord": "250x9", "bottom_chord": "250x7"}})
    plates = {(p.shape.thickness > 40, p.steel) for p in parts_of(result, "base_plate")}
    assert plates == {(True, "С345")}


def test_the_fabricators_forces(sample):
    """For 1 kN/m on plan."""
    forces = {name: found[0] / 2790 / 6 for name, found in sample.structure.statics.forces.items()}
    assert (min(forces.values()), max(forces.values())) == pytest.approx((-38.64, 39.02), abs=0.01)
    web = [forces[name] for name in ("1-9", "1-10", "2-10", "2-11")]
    assert web == pytest.approx([18.37, -14.78, 6.91, -6.03], abs=0.01)


def test_every_end_of_the_web_is_checked_and_none_overlaps(sample):
    truss = sample.structure
    for name in ("tube_face", "tube_branch", "tube_weld"):
        assert sum(check.name == name for check in sample.checks) == 2 * 16 + 2
    for face in truss.faces:
        tubes = [(it, truss.sections[it.key]) for it in face.landings if it.key != STUB]
        level = truss.sections[face.panels[0].id].depth / 2 + face.plate
        for (first, left), (second, right) in combinations(tubes, 2):
            sines = [dot(it.direction, face.normal) for it in (first, second)]
            apart = second.shift - first.shift + level * (face.lean(second) - face.lean(first))
            assert apart - left.depth / 2 / sines[0] - right.depth / 2 / sines[1] >= 20


def test_forces_and_moments_agree_with_pynite(sample):
    """Its model has the web pinned where the shifted axes really meet the continuous chords."""
    from Pynite import FEModel3D

    truss, model = sample.structure, FEModel3D()
    layout, at = truss.layout, work_points(truss.faces, truss.points)
    model.add_material("steel", 206e3, 79e3, 0.3, 0)
    names = {}

    def node(point):
        key = round(point.real, 1), round(point.imag, 1)
        if key not in names:
            names[key] = model.add_node(f"N{len(names)}", point.real, point.imag, 0)
            model.def_support(names[key], False, False, True, True, True, False)
        return names[key]

    pieces = {}
    for member in layout.members:
        tube, ends = truss.sections[member.id], (member.start, member.end)
        # Limber, so that the truss's own sag bends nothing: SP 16 clause 15.2.2 leaves that out.
        model.add_section(member.id, tube.area, *[tube.inertia / 1000] * 3)
        points = [at.get((member.id, end), truss.points[end]) for end in ends]
        if member.is_chord:
            low, high = (point.real for point in points)
            chord = layout.chord(member.role)
            low -= 500 * (member.start == chord[0])
            high += 500 * (member.end == chord[-1])
            points += [p for (_, end), p in at.items() if end in ends and low < p.real < high]
            points = sorted(set(points), key=lambda point: point.real)
        pieces[member.id] = [
            model.add_member(f"{member.id}/{n}", node(a), node(b), "steel", member.id)
            for n, (a, b) in enumerate(pairwise(points))
        ]
        if not member.is_chord:
            model.def_releases(pieces[member.id][0], Rzi=True, Rzj=True)
        elif member.end in layout.peaks:
            model.def_releases(pieces[member.id][-1], Rzj=True)
    for name, way in layout.supports.items():
        model.def_support(node(truss.points[name]), way == "pin", True, True, True, True, False)
    (loads,) = truss.statics.loading.combinations.values()
    for name, load in loads.items():
        if name in layout.peaks:  # its two purlins stand 110 mm off the flanges
            for way, bar in ((-1, pieces["12-13"][-2]), (1, pieces["13-14"][1])):
                reach = abs(model.members[bar].i_node.X - 12_000 - way * 110) / 0.995
                model.add_member_pt_load(bar, "FY", load.imag / 2, reach)
        else:
            model.add_node_load(node(truss.points[name]), "FY", load.imag)
    model.analyze_linear(check_stability=False)
    for member in layout.members:
        bars = [model.members[name] for name in pieces[member.id]]
        longest, demand = max(bars, key=lambda bar: bar.L()), truss.statics.demands[member.id]
        assert -longest.axial(0) == pytest.approx(demand.governing_force, rel=0.07, abs=5e3)
        if member.is_chord:
            moment = max(abs(longest.max_moment("Mz")), abs(longest.min_moment("Mz")))
            assert moment == pytest.approx(demand.moment, rel=0.08, abs=0.6e6)


def test_a_small_truss_passes_the_checkers(tmp_path):
    job = SMALL | {"bearing": "bottom", "web": "warren_posts", "transport_length_m": 9}
    job |= {"height_m": 2.4, "end_height_m": 1.8, "steel": "С255", "chord_steel": "С355"}
    result = kmdraft.build(job, tmp_path, only=["dxf", "ifc"]).result
    steels = {part.role: part.steel for part in result.model.parts.values()}
    assert (steels["top_chord"], steels["brace"]) == ("С355", "С255")
    assert {"tube_flange", "chord_cap", "seat", "support_stub"} <= steels.keys()
    for checker in (sheets, ifc, welds, bolts):
        assert not checker.inspect(tmp_path)
    assert not list(located.findings(tmp_path, result.model))
    text = "".join(sheet.read_text("utf-8") for sheet in (tmp_path / "sheets").glob("*.dxf"))
    assert "Z35" in text
    assert "III б" in text


def posts_of(result):
    return [member for member in result.model.members if member.role.endswith("post")]


def test_halves_are_one_mark_with_upright_posts():
    job = SMALL | {"bearing": "bottom", "web": "descending", "transport_length_m": 9}
    result = kmdraft.check(job | {"height_m": 2.4, "end_height_m": 1.8})
    halves = result.to_dict()["marks"][0]
    assert (halves["count"], result.values["pieces"]) == (2, 2)
    assert {it.point(result.structure.layout).real for it in result.structure.splices} == {6000}
    (bolt, *_) = (bolt for bolt in result.model.bolts if not bolt.is_anchor)
    chords = parts_of(result, "bottom_chord")
    holes = [part.frame.point(hole.centre)[0] for part in chords for hole in part.shape.holes]
    room = min(abs(x - 6000) for x in holes) - 25 - bolt.grip / 2
    assert bolt.length < room < 200
    xs = sorted(post.start[0] for post in posts_of(result))
    assert len(xs) == 6
    assert xs == pytest.approx([12_000 - x for x in reversed(xs)])
    assert all(post.axis == pytest.approx((0, 0, 1), abs=1e-6) for post in posts_of(result))


def splices_of(**keys):
    job = TrussJob.model_validate(SAMPLE | keys)
    layout = generate(job)
    splices = plan_splices(job, layout, defaultdict(float)).splices
    return splices, sorted(splice.point(layout).real for splice in splices)


@pytest.mark.parametrize("web", get_args(Web))
@pytest.mark.parametrize(("span", "panels"), [(18, 6), (24, 8), (30, 10), (36, 12)])
def test_a_symmetric_truss_is_spliced_symmetrically(web, span, panels):
    _, xs = splices_of(web=web, span_m=span, panels=panels, shop={"stock_length_m": 14})
    assert xs == pytest.approx([1000 * span - x for x in reversed(xs)], abs=1)


def test_longer_stock_spares_the_shop_splices():
    assert sum(not splice.on_site for splice in splices_of()[0]) == 2
    assert all(splice.on_site for splice in splices_of(shop={"stock_length_m": 12.5})[0])


def test_no_generated_truss_has_a_node_inside_its_web():
    ends = {"triangular": 0, "trapezoidal": 0.83, "parallel": 2.03, "monopitch": 0.83}
    for outline, web, bearing in product(ends, get_args(Web), get_args(Bearing)):
        keys = {"outline": outline, "end_height_m": ends[outline], "web": web, "bearing": bearing}
        layout = generate(TrussJob.model_validate(SAMPLE | keys))
        assert set(layout.nodes) == {*layout.top, *layout.bottom}


def test_imported_forces_give_the_same_sections():
    own = kmdraft.check(SMALL | {"deflection_ratio": 100}).to_dict()["truss"]["members"]
    rows = [{"member": m["id"], "force_kn": next(iter(m["forces_kn"].values()))} for m in own]
    job = {key: value for key, value in SMALL.items() if key != "design_load_kpa"}
    imported = kmdraft.check(job | {"forces": rows, "deflection_ratio": 100})
    assert imported.ok
    members = imported.to_dict()["truss"]["members"]
    assert [m["section"] for m in members] == [m["section"] for m in own]


def test_a_flat_web_is_refused():
    assert "node 1: 1-5 meets the chord at 18.4°, and welding needs at least 25°" in refusal(
        SMALL | {"end_height_m": 0.5}
    )


def test_a_narrow_web_is_refused():
    text = refusal(SMALL | {"sections": {"top_chord": "200x160x6", "brace": "60x3"}})
    assert "node " in text
    assert "0.6 of the chord's width, mm: 96.0 exceeds 60.0" in text


def test_a_section_of_the_other_profile_is_refused():
    assert "sections.top_chord" in refusal(SMALL | {"sections": {"top_chord": "L100x8"}})


def test_a_node_inside_the_web_is_refused():
    lines = shapes.panelled([0, 3, 6, 9], [2.5] * 4, [0] * 4, "cross")
    job = shapes.as_tables(lines, ()) | {"profile": "hollow", "steel": "С255"}
    assert "lies inside the web" in refusal(job)


def test_a_chord_that_kinks_over_a_support_is_refused():
    lines = shapes.panelled([0, 3, 6, 9], [2.5] * 4, [0, 0, -0.1, 0], "pratt")
    job = shapes.as_tables(lines, (0, 6)) | {"profile": "hollow", "steel": "С255"}
    assert "kinks" in refusal(job)


def test_the_search_goes_on_to_thicker_walls_where_every_thin_one_fails_at_a_node():
    """The many chords with walls of 4 mm use up its trials, each on the face over a support."""
    result = kmdraft.check(hollow_truss(73))
    assert result.ok and result.structure.chord_tube("top_chord").wall > 4
