"""A building's geometry, its refusals, its columns and their bases."""

import math
from functools import cache

import numpy as np
import pytest

import kmdraft
from design.building.braced_bays import roof_bays, wall_bays
from design.building.bracing.notional import notional_shears
from design.building.forces import Action, BarForces
from design.building.framing import seats
from design.building.framing.bearing_plates import design_plate
from design.building.framing.chord_pulls import pulls_along
from design.building.framing.column_checks import (
    SERIES,
    Duty,
    check_column,
    lightest_column,
    middle_moments,
)
from design.building.framing.column_struts import strut_level
from design.building.framing.tapered_sizes import _frame_job
from design.building.framing.truss_forces import TrussForces
from design.building.geometry import truss_geometry
from design.calculation import Calculation, Trace
from design.catalog.materials import bolt_size
from design.catalog.profiles import find_profile
from design.kinds import parse_job
from design.light_steel.frame.layout import Layout
from design.messages import message
from design.model.solids import corners
from design.steel.clauses import clauses
from design.steel.connections.base import Reaction
from design.steel.connections.moment_base import design_moment_base
from design.steel.supply import Supply, welding_of
from design.steel.welded import Plates
from drawing.detailer.node_sights import bare_views, is_base_plan, node_camera
from drawing.detailer.nodes import distinct_nodes
from tests.jobs import keys_of

SMALL = {"spans_m": [12], "bays": 2, "clear_height_m": 4.8, "openings": None, "chord_steel": None}
SUPPLY = Supply(*welding_of(parse_job(keys_of("building-24x60")), "С255"), "С255")


def keys(**changes):
    return keys_of("building-24x60", **{"frame": "angle_truss", **changes})


@cache
def small(**changes):
    return kmdraft.check(keys(**SMALL | changes))


def recorded(check):
    calculation = Calculation(clauses(SUPPLY.edition))
    found = check(calculation.chapter("", message("say.node")))
    return found, {check.name: check for check in calculation.checks}


def gate(wall, bay, width=3, height=3):
    return {"wall": wall, "bay": bay, "width_m": width, "height_m": height}


def test_two_trusses_meet_over_the_flanges_of_an_inner_column():
    geometry = truss_geometry(parse_job(keys_of("building-2x18-angles")))
    assert [row.foot.real for row in geometry.rows] == [200, 18_000, 35_800]
    assert geometry.spans[1].held == (18_200, 24_000, 27_000, 30_000, 35_800)
    assert geometry.gable_posts == (6000, 12_000, 24_000, 30_000)
    assert [y for _, y in geometry.grid.along] == [-6000 * n for n in range(9)]


def test_a_long_block_gets_more_braced_bays_within_table_44():
    geometry = truss_geometry(parse_job(keys(bays=30)))
    first, last = wall_bays(geometry, 0)
    assert max(first + 0.5, 29.5 - last) * 6 <= 75 and (last - first) * 6 <= 50
    assert roof_bays(geometry) == (0, 10, 19, 29)


def test_wall_bracing_steps_aside_for_a_gate_in_its_own_wall_alone():
    geometry = truss_geometry(parse_job(keys(bays=5, openings=[gate("left", 3)])))
    assert (wall_bays(geometry, 0), wall_bays(geometry, 1)) == ((1,), (2,))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"bays": 34}, "204 m is over that of a thermal block (SP 16, table 44): 200 m at most"),
        ({"bays": 2, "openings": [gate("left", 1), gate("left", 2)]}, "keep bay 1 free"),
        ({"openings": [gate("left", 5)], "braced_bays": [5]}, "bay 6 would do"),
        ({"openings": [gate("end", 2, width=5.5)]}, "5.1 m at most"),
        ({"openings": [gate("end", 2, height=8)]}, "7.8 m at most"),
        ({"openings": [gate("end", 5)]}, "its last is 4"),
        ({"truss_height_m": 1.5}, "the least valid value is 2.2"),
        ({"frame": "tapered", "spans_m": [18, 18], "chord_steel": None}, "has one span"),
        ({"wind_region": None}, "wind_region"),
        ({"bays_m": [6, 6]}, "bays_m"),
        ({"sections": {"column": "20Б1"}}, "from 240 to 1200 mm"),
    ],
)
def test_bad_input_names_its_cause_and_a_value_that_would_do(changes, words):
    with pytest.raises(kmdraft.JobError) as error:
        kmdraft.check(keys(**changes))
    assert words in str(error.value)


def test_a_column_in_its_plane_by_hand():
    """λ̄ = 3.998, m = 2.967, η = 1.361, φe = 0.180."""
    duty = Duty([Action(-260e3, 95e6, 0, 0, 0)], 4200, 520e3, 0, 2)
    column = find_profile("35Ш1", *SERIES)
    # Beside a column four times as loaded, formula (146) doubles its length: 2 × 2 × 4.2 m.
    leaning = Duty(duty.actions, 4200, 4 * 520e3, 0, 2)
    _, checks = recorded(lambda trace: check_column(trace, SUPPLY, column, leaning))
    assert checks["column_in_plane"].ratio == pytest.approx(0.723 * 240 / 250, abs=0.03)
    _, alone = recorded(lambda trace: check_column(trace, SUPPLY, column, duty))
    assert alone["column_in_plane"].ratio < 0.8 * checks["column_in_plane"].ratio


def test_out_of_its_plane_a_column_takes_the_moment_of_its_middle_third():
    at, none = np.array([0.0, 4500, 9000]), np.zeros((2, 3))
    column = BarForces(at, none, none, none, none, none, np.array([[90.0, 45, 0], [90, 0, -20]]))
    assert middle_moments(column, [(0, 9000)]) == pytest.approx([60, 45])
    assert middle_moments(column, [(0, 4500), (4500, 9000)]) == pytest.approx([75, 60])


def test_a_tall_column_gets_a_strut_and_few_marks():
    result = small(frame="hollow_truss", bays=7, clear_height_m=8.4)
    struts = [m for m in result.model.members if m.role == "eaves_strut" and m.start[2] < 5000]
    assert len(struts) == 2 * 7 and result.structure.frames.column_section(0).mass_per_metre < 70
    assert len({a.mark for a in result.model.assemblies if a.role == "column"}) <= 6


def test_a_strut_keeps_above_a_side_gate():
    def level(height):
        return strut_level(truss_geometry(parse_job(keys(openings=[gate("left", 1, 3, height)]))))

    assert [level(3), level(4.5), level(7)] == [4200, 4900, 0]


def test_a_column_is_welded_only_where_that_pays():
    def chosen(height, moment):
        duty = Duty([Action(-400e3, moment, 0, 30e3, 0)], height, 800e3, 0, 2)
        return lightest_column(SUPPLY, duty, (240, 1200))

    assert not chosen(6000, 80e6).is_welded
    assert chosen(18_000, 900e6).is_welded


def test_a_base_gets_traverses_for_a_large_moment():
    column = find_profile("50Ш1", *SERIES)

    def designed(moment):
        reactions = [Reaction(100e3, 10e3, moment)]
        return recorded(lambda trace: design_moment_base(trace, SUPPLY, "B20", column, reactions))

    assert designed(40e6)[0].traverses is None
    found, checks = designed(300e6)
    base, arm = found.base, found.base.anchors.arm
    assert found.traverses and all(check.ok for check in checks.values())
    # Moments about the centre of a triangle of pressure over half the plate.
    pull = (300e6 - 100e3 * base.length / 3) / (base.length / 3 + arm) / 2
    assert checks["anchor_tension"].demand == pytest.approx(pull)
    assert checks["traverse_bending"].demand >= pull * (arm - column.height / 2) - 1
    assert all(abs(at.imag) > base.width / 2 for at in base.anchors.places)


def test_a_seats_bolt_takes_uplift_and_the_tilt_both_ways():
    """40/4 + 12 × 0.2/(2 × 0.12) + 15 × 0.2/(2 × 0.15) = 30 kN, and a quarter more."""
    assert seats.RIBBED.pull(Trace(), seats.Bearing(-40e3, 12e3, 15e3)) == pytest.approx(37_500)


def test_every_part_of_a_building_of_hollow_trusses_is_answered_for():
    result = small(frame="hollow_truss")
    assert result.ok
    assert "support_stub" in {part.role for part in result.model.parts.values()}
    assert "say.unchecked_parts" not in [said.key for said in result.not_checked]


def test_a_couple_at_a_node_bends_the_chord_as_a_continuous_beam():
    """Of four equal panels, the two at the middle node take half each, and a quarter of that
    reaches the next nodes."""
    structure = small(frame="hollow_truss").structure
    (trusses,), forces = structure.frames.designs, structure.analysis.forces
    ridge, y = structure.geometry.spans[0].ridge, structure.geometry.ys[1]
    couples = {(ridge.real, y, ridge.imag): np.full(len(forces.combinations), 1e10)}
    found = TrussForces(trusses.layout, forces, trusses.bars, couples)
    demands = found.statics(trusses.job, trusses.side_share).demands
    moments = [demands[m.id].moment for m in trusses.layout.members if m.role == "top_chord"]
    assert moments == pytest.approx([1.25e9, 5e9, 5e9, 1.25e9], rel=0.01)


def test_the_diagonals_pull_along_a_chord_with_the_notional_shear():
    """A diagonal spans 6 m each way, and one braced bay holds two frames."""
    structure = small(frame="hollow_truss").structure
    frames, forces = structure.frames, structure.analysis.forces
    bar = next(bar for bar in forces.scheme.bars if bar.role == "top_brace")
    across = math.hypot(bar.end[0] - bar.start[0], bar.end[2] - bar.start[2])
    own = np.abs(forces.on(bar).axial[:, 0]) * across / bar.length
    notional = notional_shears(Trace(), frames, forces, "top") * math.sqrt(2) * across / 6000
    assert pulls_along(frames, forces, "top")[bar.start] == pytest.approx(own + notional)


def test_the_splices_of_a_hollow_truss_get_the_side_moment_of_the_analysis():
    structure = small(frame="hollow_truss").structure
    (trusses,), forces = structure.frames.designs, structure.analysis.forces
    chords = [bar for bar in forces.scheme.bars if bar.role == "top_chord"]
    demands = [d for d in trusses.truss.statics.demands.values() if d.member.role == "top_chord"]
    greatest = max(cut.side_moment for demand in demands for cut in demand.cuts)
    assert greatest == pytest.approx(np.abs(forces.on(*chords).side_moment).max())
    assert greatest > 1e5


def three_spans():
    return small(frame="hollow_truss", spans_m=(9, 9, 9), bays=3)


def test_columns_share_their_marks_by_spare_gussets():
    """The corner columns take the marks of others, and the two inner rows are alike."""
    model = three_spans().model
    columns = {a.key: a for a in model.assemblies if a.role == "column"}
    rows = [[columns[key].mark for key in columns if f"column-{n}" in key] for n in (1, 2, 3, 4)]
    assert rows[1] == rows[2] and len({*rows[0], *rows[1], *rows[3]}) <= 6
    for column in columns.values():
        own, welded = {p.key for p in column.parts}, {k for w in column.welds for k in w.parts}
        assert {key for key in own if "/spare/" in key} <= welded <= own
    assert any("/spare/" in key for key in model.parts)


def test_a_seat_on_an_inner_column_is_a_hinge_that_holds_its_twist():
    structure = three_spans().structure
    chord = next(
        bar
        for bar in structure.analysis.forces.scheme.bars
        if bar.start[0] == 9200 and bar.role == "bottom_chord"
    )
    found = structure.analysis.forces.on(chord)
    assert np.abs(found.moment[:, 0]).max() < 1 < np.abs(found.side_moment[:, 0]).max() / 1e4


def test_a_roof_alone_slides_at_one_end_of_each_truss():
    model = small(roof_only=True).model
    plates = [part.shape for part in model.parts.values() if part.role == "base_plate"]
    assert sorted((len(p.drillings), len(p.slots)) for p in plates) == [(0, 4)] * 3 + [(4, 0)] * 3
    assert not [bolt for bolt in model.bolts if bolt.is_anchor]


def test_the_spans_of_a_roof_alone_meet_on_one_plate():
    result = small(roof_only=True, spans_m=(12, 12))
    model = result.model
    joints = [joint for joint in model.connections if joint.role == "trusses_on_plate"]
    assert result.ok and len(joints) == 3
    for joint in joints:
        plate, *others = (model.parts[key] for key in joint.parts)
        feet = [part for part in others if part.role == "base_plate"]
        assert [corners(foot)[:, 2].min() for foot in feet] == pytest.approx(
            [corners(plate)[:, 2].max()] * 2
        )
        assert len(holes_in_plan(plate)) == 8
        assert holes_in_plan(plate) == holes_in_plan(feet[0]) | holes_in_plan(feet[1])
    assert "say.unchecked_parts" not in [said.key for said in result.not_checked]


def test_the_plan_of_that_node_takes_in_the_whole_common_plate():
    model = small(roof_only=True, spans_m=(12, 12)).model
    node = next(n for n in distinct_nodes(model) if n.connection.role == "trusses_on_plate")
    plate = corners(model.parts[node.connection.parts[0]]) - node.joint.datum
    views = bare_views(model, node, node_camera(node.joint), [])
    (plan,) = (view for view in views if is_base_plan(node.joint, view))
    assert min(plan.window.right, plan.window.top) > np.abs(plate[:, :2]).max()


def test_a_rafters_splice_keeps_off_the_struts():
    """At 0.17 of 36 m it would stand 200 mm from one, in the way of a diagonal."""
    job = _frame_job(parse_job(keys(frame="tapered", spans_m=[36], chord_steel=None)))
    depths = dict(zip(job.places, (400, 1200, 1200, 600), strict=True))
    stations = Layout(job, Plates(300, 14, 8), depths).stations
    assert [station.x for station in stations if station.name == "splice"] == [6800]


def holes_in_plan(part):
    return {tuple(np.round(part.frame.point(hole.centre)[:2])) for hole in part.shape.holes}


def test_a_common_plate_grows_until_the_concrete_bears_it():
    """900 kN need 105,900 mm² of B15: 300 × 340 is too little, and 340 × 380 will do."""
    seated = [(seats.Seat(seats.RIBBED, bolt_size(20), 20), [seats.Bearing(900e3, 0, 0)])]
    plate, checks = recorded(lambda trace: design_plate(trace, SUPPLY, "B15", 200, seated))
    assert (plate.length, plate.width) == (740, 380)
    assert checks["concrete_bearing"].demand == pytest.approx(900e3 / (340 * 380))
    # A corner of 190: 0.06 × 6.97 × 2 × 190² = 30,200 N, half of it on each plate of 20.
    assert checks["base_plate_bending"].demand == pytest.approx(6 * 15_100 / 20**2, rel=0.01)


def test_a_gusset_on_its_grid_of_5_mm_stands_on_the_seats_plate():
    loads = ([seats.Bearing(lift, 10e3, 10e3)] for lift in range(0, -200_000, -5_000))
    plates = {seats.choose_seat(SUPPLY, seats.RIBBED, load).thickness for load in loads}
    assert len(plates) > 1
    assert not any((seats.RIBBED.height - thickness) % 5 for thickness in plates)


def test_the_class_of_a_building_sets_its_importance_factor():
    job = parse_job(keys(responsibility="KS-3"))
    assert (job.importance, parse_job(keys(responsibility=3, gamma_n=1.2)).importance) == (1.1, 1.2)


def test_the_ends_of_two_trusses_keep_apart_over_an_inner_axis(monkeypatch):
    """Seats of 220 mm are too long for this inset, as heavy chords are for the usual one."""
    monkeypatch.setattr("design.building.geometry._LEAST_INSET", 100)
    result = kmdraft.check(keys(**SMALL | {"spans_m": [9, 9], "roof_only": True}))
    trusses = [assembly for assembly in result.model.assemblies if assembly.role == "truss"]
    ends = [corners(part)[:, 0] - 9000 for truss in trusses for part in truss.parts]
    assert all(xs.max() <= -10 or xs.min() >= 10 for xs in ends)
    assert result.structure.geometry.spans[1].held[0] == 9125
