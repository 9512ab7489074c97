"""Chords that bend, against hand calculations and PyNite."""

from dataclasses import replace

import pytest
from Pynite import FEModel3D

import kmdraft
from design.calculation import Trace
from design.catalog.tubes import find_tube
from design.truss.bending import chord_spans
from design.truss.generate import generate
from design.truss.job import TrussJob
from design.truss.loads import loading
from design.truss.places import Place, point_of
from design.truss.statics import analyse, too_stocky, with_rigid_joints

E = 206_000
LEVEL = {
    "kind": "truss",
    "outline": "parallel",
    "web": "descending",
    "span_m": 9,
    "height_m": 1.2,
    "panels": 3,
    "spacing_m": 5,
    "camber_mm": 0,
    "design_load_kpa": 2,
    "steel": "С255",
}
HUNG = LEVEL | {"outline": "trapezoidal", "web": "warren", "bearing": "top", "span_m": 24}
HUNG |= {"end_height_m": 0.83, "height_m": 2.03, "panels": 8}


def solved(keys):
    job = TrussJob.model_validate(keys)
    layout = generate(job)
    return layout, analyse(job, layout, loading(Trace(), job, layout, 0), {})


def test_a_hung_truss_has_the_forces_of_the_published_example():
    """Per 1 kN/m. The fabricator gives no depth at the support, hence the tolerance."""
    layout, statics = solved(HUNG | {"design_load_kpa": 0.2})
    forces = {name: force / 1000 for name, (force,) in statics.forces.items()}
    assert set(layout.supports) == {layout.top[0], layout.top[-1]}
    found = [min(forces.values()), max(forces.values()), forces["1-9"], forces["1-10"]]
    assert found == pytest.approx([-38.5, 39.1, 18.5, -14.4], rel=0.03)


@pytest.mark.parametrize(
    ("spacing", "hogging", "sagging", "inner"),
    [
        (0, 0.1 * 10 * 9, 0.08 * 10 * 9, 1.1 * 30),  # three spans under 10 kN/m
        (1.5, 0.15 * 15 * 3, 0.175 * 15 * 3, 1.15 * 15 + 15),  # and under 15 kN in each middle
    ],
)
def test_a_chord_is_the_continuous_beam_of_the_tables(spacing, hogging, sagging, inner):
    layout, statics = solved(LEVEL | {"purlin_spacing_m": spacing})
    (flexure,) = statics.demands["5-6"].flexures
    assert (flexure.hogging / 1e6, flexure.middle / 1e6) == pytest.approx((hogging, sagging), 0.005)
    assert statics.node_loads(layout.top[1]) == [pytest.approx(-1000j * inner, rel=0.001)]
    assert statics.bearing() == pytest.approx(45_000)


def test_eaves_bend_the_chord_as_a_cantilever():
    _, statics = solved(LEVEL | {"overhang_m": 1.2})
    assert statics.demands["5-6"].moment == pytest.approx(10 * 1200**2 / 2)
    assert statics.bearing() == pytest.approx(10 * (4500 + 1200))


def frame(layout, loads, *, inertia, is_rigid):
    model = FEModel3D()
    model.add_material("steel", E, 79_000, 0.3, 0)
    model.add_section("bar", 3000, inertia, inertia, inertia)
    for name, point in layout.nodes.items():
        model.add_node(name, point.real, point.imag, 0)
        way, turns = layout.supports.get(name), name in layout.top and name not in layout.splices
        model.def_support(name, way == "pin", bool(way), True, True, True, not (turns or is_rigid))
    for member in layout.members:
        model.add_member(member.id, member.start, member.end, "steel", "bar")
        start, end = (
            not is_rigid and (member.role != "top_chord" or node in layout.splices)
            for node in (member.start, member.end)
        )
        model.def_releases(member.id, Rzi=start, Rzj=end)
    for key, load in loads.items():
        is_couple = getattr(key, "is_couple", False)
        parts = {"MZ": load.real} if is_couple else {"FX": load.real, "FY": load.imag}
        for way, value in parts.items():
            if not isinstance(key, Place):
                model.add_node_load(key, way, value)
            elif 0 <= key.share <= 1:
                at = key.share * layout.length(key.member)
                model.add_member_pt_load(key.member.id, way, value, at)
            else:
                if key not in model.nodes:
                    model.add_node(key, key.point.real, key.point.imag, 0)
                    root = key.member.start if key.share < 0 else key.member.end
                    model.add_member(key, root, key, "steel", "bar")
                model.add_node_load(key, way, value)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def greatest_moment(member):
    return max(abs(member.max_moment("Mz")), abs(member.min_moment("Mz")))


def test_forces_and_moments_agree_with_pynite():
    """The chord is so flexible there that its nodes' settlement does not bend it."""
    rows = [{"node": 10, "offset_m": 1.1, "down_kn": 9, "right_kn": 4, "moment_knm": 5}]
    layout, statics = solved(HUNG | {"purlin_spacing_m": 2, "overhang_m": 1, "loads": rows})
    loads = statics.loading.applied[-1]
    assert {round(point_of(layout, key).real) for key in loads} >= {-1000, 4100, 25_000}
    model = frame(layout, loads, inertia=1000, is_rigid=False)
    spans = chord_spans(layout, loads)
    for member in layout.members:
        other, force = model.members[member.id], statics.forces[member.id][-1]
        if member in spans:
            (flexure,) = spans[member].flexures([force])
            assert flexure.moment == pytest.approx(greatest_moment(other), rel=0.002)
            force = flexure.force
        axial = max(other.max_axial(), other.min_axial(), key=abs)
        assert force == pytest.approx(-axial, rel=0.002, abs=20)


def tube(depth):
    return replace(find_tube("200x200x6"), area=3000, inertia=2e6, depth=depth)


def test_rigid_joints_bend_stocky_members_as_in_pynite():
    layout, statics = solved(HUNG | {"purlin_spacing_m": 1.5})
    sections = {member.id: tube(200) for member in layout.members}
    demands = with_rigid_joints(
        layout, statics, sections, too_stocky(layout, sections, -45)
    ).demands
    model = frame(layout, statics.loading.applied[0], inertia=2e6, is_rigid=True)
    web = [member for member in layout.members if not member.is_chord]
    stocky = [member for member in web if layout.length(member) < 2000]
    assert 0 < len(stocky) < len(web)
    for member in web:
        expected = greatest_moment(model.members[member.id]) if member in stocky else 0
        assert demands[member.id].moment == pytest.approx(expected, rel=0.06)


@pytest.mark.parametrize(("temperature", "is_bent"), [(-45, False), (-46, True)])
def test_in_severe_cold_joints_are_rigid_from_a_fifteenth(temperature, is_bent):
    layout, statics = solved(LEVEL)
    sections = {member.id: tube(layout.length(member) / 12) for member in layout.members}
    stocky = too_stocky(layout, sections, temperature)
    assert with_rigid_joints(layout, statics, sections, stocky).is_bent == is_bent


def test_a_bent_pair_of_angles_by_hand():
    """2L100x8: A = 3120, i = 30.7, y0 = 27.5; N = 80.6 kN, M = 7.875 kN·m in the first panel.

    W = 106.9 and 40.6 cm³; m = 2.85, η = 2.14, λ̄ = 3.40; table Д.3 at m_ef = 6.11 gives 0.154.
    """
    keys = LEVEL | {"purlin_spacing_m": 1.5, "sections": {"top_chord": "L100x8"}}
    result = kmdraft.check(keys)
    checks = {c.name: c for c in result.calculation.chapters["5-6"].checks}
    force = checks["bent_in_plane"].demand
    assert force == pytest.approx(32_250 * 3 / 1.2, rel=0.001)
    assert checks["bent_strength"].demand == pytest.approx(force / 3120 + 6.75e6 / 40_560, 0.01)
    assert checks["bent_in_plane"].capacity == pytest.approx(0.154 * 3120 * 250, rel=0.005)
    assert result.values["chord_moment_knm"] == pytest.approx(7.875)


@pytest.mark.parametrize(("spacing", "count"), [(None, 4), (1.5, 7), (0, 0)])
def test_each_purlin_has_a_seat(spacing, count):
    parts = kmdraft.check(LEVEL | {"purlin_spacing_m": spacing}).model.parts.values()
    assert sum(part.role == "seat" for part in parts) == count


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ({"node": 5, "moment_knm": 3}, "nothing takes a moment"),
        ({"node": 5, "offset_m": -1, "down_kn": 3}, "not on a chord"),
    ],
)
def test_a_load_that_no_chord_takes_is_refused(row, words):
    with pytest.raises(kmdraft.JobError, match=words):
        kmdraft.check(LEVEL | {"loads": [row]})


def test_chords_have_their_own_steel():
    parts = kmdraft.check(LEVEL | {"chord_steel": "С355"}).model.parts.values()
    assert {part.role for part in parts if part.steel == "С355"} == {"top_chord", "bottom_chord"}
