"""Where a building is braced, the ends of its tubes, and the lugs of a lone truss and frame."""

from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from pytest import approx

import kmdraft
from design.building.advice import advise
from design.building.bracing.layout import BracingLayout
from design.building.bracing.sizing import Duty, lightest
from design.building.design import _designed
from design.building.frames import overloaded
from design.building.framing import seats
from design.building.framing.truss_frames import TrussFrames
from design.building.geometry import truss_geometry
from design.building.system import Basis
from design.calculation import Calculation, Trace
from design.catalog.profiles import find_profile
from design.errors import JobError
from design.kinds import parse_job
from design.model.builder import ModelBuilder
from design.model.shapes import Bar
from design.model.solids import extent
from design.model.space import WORLD, Frame, X, Y, Z
from design.model.surroundings import Surroundings
from design.steel.clauses import clauses
from design.steel.connections.gusset import Lap, Site
from design.steel.connections.gusset_checks import design_gusset
from design.steel.connections.gusset_shape import _rib_run
from design.steel.connections.tube_end import design_tube_end
from design.steel.supply import Supply, welding_of
from tests.jobs import checked, keys_of

KEYS = keys_of("building-24x60", frame="angle_truss", openings=None, chord_steel=None)
SUPPLY = Supply(*welding_of(parse_job(KEYS), "С255"), "С255")
TUBE = find_profile("100x100x4", "GOST 30245")


def layout(**changes):
    job = parse_job(KEYS | changes)
    return BracingLayout(TrussFrames(Basis(job, truss_geometry(job), SUPPLY)))


def roles(links):
    return Counter(link.role for link in links)


def recorded(design):
    calculation = Calculation(clauses(SUPPLY.edition))
    found = design(calculation.chapter("", None))
    return found, {check.name: check for check in calculation.checks}


@cache
def small(frame):
    return kmdraft.check(KEYS | {"frame": frame, "spans_m": [12], "bays": 2, "clear_height_m": 4.8})


def test_the_end_bays_are_braced_and_the_others_have_struts():
    bays = layout().bays
    struts = {"roof_strut": 5, "chord_tie": 3, "eaves_strut": 2}
    assert roles(bays[1]) == struts
    assert roles(bays[4]) == struts | {"wall_brace": 2}
    braced = struts | {
        "roof_strut": 6,
        "chord_tie": 4,
        "top_brace": 4,
        "bottom_brace": 4,
        "vertical_brace": 6,
    }
    assert roles(bays[0]) == roles(bays[9]) == braced


def test_a_long_span_has_two_inner_planes_and_severe_cold_one_in_every_bay():
    assert roles(layout(spans_m=[36]).bays[0])["vertical_brace"] == 8
    assert roles(layout(design_temperature_c=-50, steel="С355").bays[2])["vertical_brace"] == 2


def test_heavy_cranes_and_high_roofs_need_bracing_all_along_the_bottom_chords():
    job = parse_job(KEYS).model_copy(update={"clear_height_m": 18.6})
    bays = BracingLayout(TrussFrames(Basis(job, truss_geometry(job), SUPPLY))).bays
    diagonals = [link for link in bays[2] if link.role == "bottom_brace"]
    assert sorted(link.end.line.at.real for link in diagonals) == [6000, 18_000]


def test_no_bar_is_longer_than_stock_in_the_largest_bays():
    bays = layout(bay_m=12, bays=3, clear_height_m=18).bays
    assert max(link.length(12_000) for links in bays for link in links) <= 12_400


def test_wall_bracing_moves_off_a_gate_or_is_refused_with_a_bay_that_would_do():
    def gates(*bays):
        return [{"wall": "left", "bay": bay, "width_m": 3, "height_m": 3} for bay in bays]

    assert layout(bays=3, openings=gates(2)).wall_bays == [(0,), (1,)]
    with pytest.raises(JobError, match="keep bay 2 free"):
        layout(bays=3, openings=gates(1, 2, 3))


def test_a_tube_end_by_hand():
    forces = {"force": 80e3, "shear": 0, "lambda_bar": 5}
    end, checks = recorded(lambda trace: design_tube_end(trace, SUPPLY, TUBE, **forces))
    assert (end.width, end.plate.thickness, end.bolts.count) == (120, 10, 2)
    # 80,000 / (101 × 10) + 80,000 × 5 / (120 × 25). At 8 mm it would be 266.
    assert checks["tongue"].demand == approx(212.5, abs=0.1)
    # 240 × 10² × 120 / 70 + 240 × 4 × 100
    assert checks["tube_cap"].capacity == approx(137_143, rel=1e-4)


def gusset_on_a_web(force):
    """A strut meets the middle of a web 7 mm thick and 328 mm between its flanges."""
    builder, column = ModelBuilder(), Bar(find_profile("35Б2", "GOST R 57837 Б"), 3000)
    builder.bar(builder.assembly("", "К", "column"), "shaft", "shaft", WORLD, column, "С255")
    around = Surroundings(builder.parts.values())
    site = Site(Frame((0, -4, 1500), X, Z), -1, around, builder.parts)
    forces = {"force": 30e3, "shear": 0, "lambda_bar": 5}
    end, _ = recorded(lambda trace: design_tube_end(trace, SUPPLY, TUBE, **forces))
    lap = Lap("strut", 1 + 0j, 30, end, np.array([force]), np.zeros(1))
    return recorded(lambda trace: design_gusset(trace, SUPPLY, site, [lap]))


def test_a_gusset_finds_its_web_and_the_web_is_checked():
    gusset, checks = gusset_on_a_web(30e3)
    assert (gusset.wall.face, gusset.edge, gusset.ribs) == (3.5, (-60, 60), ())
    # Ry t² (2 l / h + 4), as EN 1993-1-8 table 7.13 has it for a plate of no thickness.
    r_y = SUPPLY.steel(7).r_y
    assert checks["host_wall"].capacity == approx(r_y * 49 * (2 * 120 / 328 + 4))


def test_a_web_too_weak_for_its_gusset_gets_ribs():
    gusset, checks = gusset_on_a_web(120e3)
    assert len(gusset.ribs) == 2 and all(check.ok for check in checks.values())


def test_a_rib_clears_the_root_of_a_rolled_column():
    gusset, _ = gusset_on_a_web(120e3)
    first, second, *_ = gusset.ribs[0].outline
    assert (second - first).real >= find_profile("35Б2", "GOST R 57837 Б").root_radius > 12


def test_a_chord_that_its_fittings_overload_is_made_stouter_unless_it_is_fixed():
    frames = small("angle_truss").structure.frames
    twisted = replace(
        small("angle_truss").checks[0], element="top_chord_twist", demand=3, capacity=2
    )
    growths = overloaded([twisted])
    area = frames.designs[0].stoutness("top_chord")
    assert frames.stouter(growths).outgrown["top_chord"] > 1.3 * area
    assert frames.stouter({}) is None
    fixed = parse_job(
        frames.basis.job.model_dump(exclude_unset=True) | {"sections": {"top_chord": "L100x8"}}
    )
    assert TrussFrames(replace(frames.basis, job=fixed)).stouter(growths) is None


@pytest.mark.parametrize("frame", ["angle_truss", "hollow_truss"])
def test_the_twist_of_both_chords_by_the_bracing_is_checked(frame):
    checks = {(check.element, check.name): check for check in small(frame).checks}
    for element in ("top_chord_twist", "bottom_chord_twist"):
        assert 0.01 < checks[element, "chord_twist_and_bending"].ratio <= 1
    assert 0.01 < checks["post_twist", "web_holds_twist"].ratio <= 1


def test_a_wall_brace_thickens_a_frames_knee_panel_before_its_whole_web():
    frames = small("tapered").structure.frames
    stouter = frames.stouter({"column": 1.7})
    assert stouter.layout.plates == frames.layout.plates
    assert stouter.layout.least_panel >= 1.4 * frames.frame.joints.panel
    assert stouter.stouter({"column": 1.2}).layout.plates.web > frames.layout.plates.web


def test_a_hollow_post_that_the_bracing_bends_takes_a_thicker_wall():
    frames = small("hollow_truss").structure.frames
    stouter = frames.stouter({"post": 1.1})
    designed = _designed(frames.basis.job, stouter, None).structure.frames
    assert designed.designs[0].stoutness("post") > frames.designs[0].stoutness("post")


def test_a_stub_and_its_weld_stand_on_the_seats_plate():
    assert (
        seats.choose_seat(SUPPLY, seats.ON_STUB, [seats.Bearing(2e5, 0, 0)], 130, 260).length == 290
    )


def test_a_fly_brace_holds_the_inner_flange_at_every_strut():
    """They are no bars of the scheme, so the model must show that none is missing."""
    members = small("tapered").model.members
    struts = {round(m.start[0], -3) for m in members if m.role == "roof_strut"}
    feet = {
        (round(m.start[0], -3), round(m.start[1], -3)) for m in members if m.role == "fly_brace"
    }
    assert feet == {(x, y) for x in struts for y in (0, -6000, -12_000)}


@pytest.mark.parametrize(
    ("ratio", "bay", "span"),
    [(1.5, 3, 24), (4, 3, 15.5), (6, 3, 12.5)],
)
def test_a_span_that_nothing_carries_is_told_sizes_that_would_do(ratio, bay, span):
    """Here a frame's force is exactly as its bay and the square of its span."""

    def overload(job):
        calculation = Calculation(clauses(SUPPLY.edition))
        force = ratio * max(job.bay_lengths) / 6000 * (max(job.spans_m) / 24) ** 2
        calculation.chapter("", None).check("strength", force, 1, "", "strength")
        return calculation

    calculation = overload(job := parse_job(KEYS))
    advise(calculation, job, lambda smaller: overload(smaller).checks)
    (advice,) = calculation.warnings
    assert (advice.key, advice.fields["bay"], advice.fields["span"]) == (
        "building.would_do",
        bay,
        span,
    )
    assert "strength" in advice.text("en").lower()


def test_the_sizes_named_for_an_overloaded_roof_really_do():
    roof = {"frame": "angle_truss", "roof_only": True, "spans_m": [12], "bays": 2, "bay_m": 12}
    keys = {"kind": "building", "clear_height_m": 6, "steel": "С255", **roof}
    keys |= {"roof_load_kpa": 3, "snow_region": "VIII", "wind_region": "II"}
    result = kmdraft.check(keys)
    (advice,) = (said for said in result.warnings if said.key == "building.would_do")
    assert not result.ok
    assert kmdraft.check(
        keys | {"bay_m": advice.fields["bay"], "spans_m": [advice.fields["span"]]}
    ).ok


def test_a_strut_is_thick_enough_for_the_least_weld_of_its_gusset():
    """To MSN a plate of 25 mm takes a leg of 5, and a wall of 4 mm allows only 4.8."""
    job = parse_job(KEYS | {"code": "MSN 53-01-2013", "steel": "С255"})
    supply, duty = Supply(*welding_of(job, "С255"), "С255"), Duty(3000, 10e3, 10e3)
    assert lightest(supply, duty).web < 5
    assert lightest(supply, replace(duty, gusset=25)).web == 5


def test_a_weld_to_a_rib_ends_where_the_gusset_is_cut_back():
    wall, plate = SimpleNamespace(face=5, snipe=12), shapely.box(5, 0, 300, 340)
    assert _rib_run(plate, wall, (0, 340), 160) == 160
    assert _rib_run(plate - shapely.box(135, -1, 301, 50), wall, (0, 340), 160) == 130


def test_a_tongues_weld_stays_on_a_cap_that_is_set_low_and_turned():
    """Its toe is 20 mm from the middle: 20 tan 0.2 − 60 (sec 0.2 − 1) = 2.8 mm jut out."""
    loads = {"force": 10e3, "shear": 0, "lambda_bar": 3, "drop": 12}
    ends = [design_tube_end(Trace(), SUPPLY, TUBE, roll=roll, **loads) for roll in (0, 0.2)]
    assert [(end.plate.thickness, end.trim) for end in ends] == [(8, 0), (8, 3)]


def test_a_gusset_is_cut_back_further_from_a_cap_that_is_turned():
    """60 (sec 0.5 − 1) + 20 tan 0.5 = 19.3 mm jut out."""
    end = design_tube_end(Trace(), SUPPLY, TUBE, force=10e3, shear=0, lambda_bar=3)
    laps = (Lap("", 1 + 0j, 30, end, np.zeros(1), np.zeros(1), roll) for roll in (0, -0.5))
    assert [max(at.imag for at in lap.past_gusset) for lap in laps] == [70, 83]


def test_a_ray_stops_at_the_first_face():
    builder = ModelBuilder()
    builder.bar(builder.assembly("", "", ""), "tube", "", WORLD, Bar(TUBE, 500), "С255")
    around = Surroundings(builder.parts.values())
    assert around.reach((0, -200, 100), Y, 1000) == (150, "tube")
    assert around.reach((60, -200, 100), Y, 1000) == (1000, "")


@pytest.mark.parametrize("frame", ["angle_truss", "hollow_truss", "tapered"])
def test_every_brace_is_bolted_at_both_ends_to_a_gusset_of_what_carries_it(frame):
    model = small(frame).model
    tongues = {key for key, part in model.parts.items() if part.role == "tongue"}
    bolts = [bolt for bolt in model.bolts if bolt.parts[-1] in tongues]
    assert tongues and {bolt.parts[-1] for bolt in bolts} == tongues
    for bolt in bolts:
        assert model.owners[bolt.parts[0]] is not model.owners[bolt.parts[1]]
        for part in map(model.parts.get, bolt.parts):
            assert any(bolt.passes(part.frame.point(hole.centre)) for hole in part.shape.holes)


def test_roof_bracing_stays_under_the_purlins():
    result = small("angle_truss")
    for key, part in result.model.parts.items():
        if key.startswith("bay-") and part.role == "tube_cap":
            low, high = extent([part])
            assert high[2] < max(result.structure.frames.roof_level(at[0]) for at in (low, high))


def test_a_tube_that_is_not_square_is_refused():
    with pytest.raises(JobError, match="120x120x4"):
        kmdraft.check(KEYS | {"sections": {"strut": "120x80x4"}})


def places(model, role):
    return sorted({round(p.centre[0]) for p in model.parts.values() if p.role == role})


def strut_holes(model):
    """The x of each hole for an M12 in the bottom chord."""
    chords = (part for part in model.parts.values() if part.role == "bottom_chord")
    centres = (p.frame.point(h.centre) for p in chords for h in p.shape.holes if h.diameter == 15)
    return sorted(x for x, _, _ in centres)


def test_a_lone_truss_has_holes_where_its_bottom_chord_is_held():
    """Two in each angle. 2L80x7 keeps 2 × (1085 − 15 × 7) mm², at 1.1 Ry."""
    result = checked("truss-24m")
    first, *spliced, last = np.reshape(strut_holes(result.model), (-1, 4)).mean(axis=1)
    assert (first, last) == approx((6000, 18_000), abs=5)
    assert len(spliced) == 2 and sum(spliced) == approx(24_000, abs=2)
    net = next(c for c in result.checks if (c.element, c.name) == ("strut_holes", "strength"))
    r_y = result.structure.basis.angle(result.structure.chord_angle("bottom_chord")).steel.r_y
    assert net.capacity == approx(1960 * 1.1 * r_y, rel=0.002)
    assert not places(result.model, "lug") and "welded_bracing" not in result.precautions
    assert not strut_holes(kmdraft.check(keys_of("truss-24m", restraint_lugs=False)).model)


def test_a_tie_too_weak_to_drill_grows_or_else_is_left_bare_and_says_so():
    free = checked("truss-18m-flat")
    assert free.structure.chord_angle("bottom_chord").name != "L70x5"
    assert "welded_bracing" not in free.precautions
    given = kmdraft.check(keys_of("truss-18m-flat", sections={"bottom_chord": "L70x5"}))
    assert given.ok and not places(given.model, "lug") and not strut_holes(given.model)
    assert "warn.no_lug" in {warning.key for warning in given.warnings}


def test_a_lone_frame_has_ribs_and_cleats_within_the_spacings_that_it_assumes():
    result = checked("light-steel/frame-18m")
    for role, spacing in (
        ("stay_rib", result.job.bracing_m),
        ("cleat", result.job.purlin_spacing_m),
    ):
        xs = places(result.model, role)
        assert xs[0] < 1000 and xs[-1] > 17_000
        assert max(b - a for a, b in pairwise(xs)) <= spacing * 1000


def test_halved_trusses_have_five_marks_and_one_strut_and_tie_at_the_ridge():
    """Those of the gables and those next to them are handed, and the rest are all alike."""
    result = kmdraft.check(keys_of("building-24x60", bays=4))
    assert [(check.element, check.name) for check in result.checks if not check.ok] == []
    marks = Counter(a.mark for a in result.model.assemblies if a.role == "truss")
    assert sorted(marks.values()) == [2] * 5
    near = (m for m in result.model.members if abs(m.start[0] - 12_000) < 500)
    assert roles(m for m in near if m.key.startswith("bay-2/")) == {"roof_strut": 1, "chord_tie": 1}
    posts = {m.start[0] for m in result.model.members if m.role == "gable_post"}
    assert 12_000 in posts and posts == {24_000 - x for x in posts}
