"""Purlins, girts and posts: hand calculations, and how they fit in a small building."""

import fnmatch
import math
import re
from collections import Counter
from dataclasses import replace
from functools import cache

import manifold3d
import numpy as np
import pytest

from design.building.framing.truss_frames import TrussFrames
from design.building.geometry import truss_geometry
from design.building.rails.fixings import off_shear_centre, roof_fixings
from design.building.rails.hosts import Outline
from design.building.rails.purlin_loads import PurlinLoads
from design.building.rails.purlin_parts import beside_ridge
from design.building.rails.purlins import Choice, Purlins
from design.building.rails.system import ROLES
from design.building.rails.walls import Walls
from design.building.scheme import Scheme
from design.building.system import Basis
from design.calculation import Calculation, Step, Trace
from design.catalog.profiles import find_profile
from design.catalog.sections import find_angle
from design.catalog.tubes import find_tube
from design.codes.editions import SP16
from design.errors import JobError
from design.kinds import design, parse_job
from design.loads.peak import PeakWind
from design.loads.site import Site
from design.messages import message
from design.model import takeoff
from design.model.records import Bolt, Part
from design.model.shapes import Bar, Plate
from design.model.solids import corners, frame_along, prism_of
from design.model.space import WORLD
from design.plane import rectangle
from design.search import passes
from design.steel import rails
from design.steel.connections.cleat import CleatLoad, design_cleat
from design.steel.connections.sliding_head import HeadLoad, check_post_at_head, heads_for
from design.steel.supply import Supply, welding_of
from design.steel.torsion import check_twist, in_torsion
from tests.checkers import erection

SHED = {
    "kind": "building",
    "frame": "angle_truss",
    "spans_m": [12],
    "bay_m": 6,
    "bays": 2,
    "clear_height_m": 4.8,
    "roof_load_kpa": 0.267,
    "snow_region": "III",
    "wind_region": "II",
    "steel": "С255",
}
OPENINGS = [
    {"wall": "start", "bay": 2, "width_m": 3.6, "height_m": 3.6},
    {"wall": "left", "bay": 1, "width_m": 1, "height_m": 2.1},
]
BUILT = {
    "angle_truss": {"parapet_m": 0.6, "sections": {"gable_post": "120x120x7"}},
    "tapered": {"frame": "tapered", "spans_m": [18], "purlins": "ibeam", "roof_slope": 0.2},
}
CHANNEL = find_profile("24П", "GOST 8240 П")
COS, SIN = 1 / math.sqrt(1.01), 0.1 / math.sqrt(1.01)


def recorded(check):
    calculation = Calculation(SP16.clauses)
    check(calculation.chapter("rail", message("role.purlin")))
    entries = calculation.chapters["rail"].entries
    steps = {entry.formula.symbol: entry.value for entry in entries if isinstance(entry, Step)}
    return steps, {check.name: check for check in reversed(calculation.checks)}


def purlins_of(height=10_400, **keys):
    job = parse_job(SHED | keys)
    geometry = truss_geometry(job)
    peak = PeakWind(job, height, min(geometry.width, geometry.length))
    basis = Basis(job, geometry, Supply(*welding_of(job, job.steel), job.steel))
    return Purlins(basis, PurlinLoads(geometry, peak))


@cache
def built(name):
    result = design(parse_job(SHED | {"openings": OPENINGS} | BUILT[name]))
    assert [(check.element, check.name) for check in result.checks if not check.ok] == []
    return result


@pytest.mark.parametrize(("rods", "side_moment", "ratio"), [(0, 3.65, 1.01), (1, 0.91, 0.72)])
def test_a_channel_on_a_slope(rods, side_moment, ratio):
    """24П, 6 m, 8.143 kN/m on a slope of 10 %: Wx = 243 cm³, Wy = 39.5 cm³."""
    load = rails.RailLoad(8.143 * COS, 8.143 * SIN)
    steps, checks = recorded(
        lambda trace: rails.check_rail(trace, SP16, CHANNEL, 240, span=6000, load=load, rods=rods)
    )
    assert (steps["M_x"] / 1e6, steps["M_y"] / 1e6) == pytest.approx((36.46, side_moment), abs=0.01)
    assert checks["rail_strength"].ratio == pytest.approx(ratio, abs=0.005)


def test_one_rod_holds_the_channels_flange():
    """α = 7.92, ψ = 2.804, φ1 = 1.312, φb = 0.7 φ1; σ = 150.0 / 0.918 + 23.1."""
    load = rails.RailLoad(8.143 * COS, 8.143 * SIN)
    _, checks = recorded(
        lambda trace: rails.check_rail(trace, SP16, CHANNEL, 240, span=6000, load=load, rods=1)
    )
    assert checks["lateral_buckling"].demand == pytest.approx(186.5, abs=0.5)


def test_a_building_puts_that_load_on_its_purlin():
    """Panels 0.320 kPa, snow 1.5 × 1.4 × 1.1, on a strip of 3 m.

    It sags 9.2 mm under 3.29 kN/m; the factor 1.1 on half the snow makes that load 3.515 kN/m.
    """
    purlins = purlins_of(spans_m=[24], bays=10)
    even = purlins.pressed(Choice(CHANNEL, 1))[0]
    assert even.load.normal / COS == pytest.approx(8.143, abs=0.005)
    assert rails.rod_share(1) * even.load.lateral * 6 == pytest.approx(3.04, abs=0.005)
    _, checks = recorded(lambda trace: purlins.check(trace, Choice(CHANNEL, 1)))
    sag = checks["deflection"]
    assert (sag.demand, sag.capacity) == pytest.approx((9.2 * 3.515 / 3.29, 30), abs=0.05)


def test_a_drift_at_a_parapet_loads_the_eaves_purlin():
    """μ falls from 2.4 to 1 over 2.4 m from the roof's edge, which is 0.6 m past the purlin.

    Of the heap's 1.68 kN/m the next purlin takes 0.945 × 0.6 / 3.
    """
    loads = purlins_of(snow_region="II", parapet_m=1.2, parapet_side="left").loads
    eaves = max(case.design[0][0] for case in loads.cases)
    assert eaves == pytest.approx(1.4 * (2.1 + 1.68 - 0.189), abs=0.005)


def test_a_drift_at_a_gable_and_a_strong_wind_each_ask_for_more():
    def mass(**keys):
        return purlins_of(roof_load_kpa=0.1, snow_region="I", **keys).section.mass_per_metre

    step = {"step_height_m": 3, "step_side": "gable", "step_upper_roof_m": 24}
    assert mass(**step) > mass() < mass(wind_region="V", terrain="A")


def test_an_open_side_adds_the_pressure_inside_to_the_peak():
    # w_m = 0.3 × 0.658; ζ = 1.054; on 9 m², ν = 0.77 in suction and 0.82 in pressure.
    peak = PeakWind(Site(wind_region="II", walls="open"), 10_400, 24_000)
    outwards = 1.4 * 0.1974 * (2.054 * 1.2 * 0.77 + 0.8)
    inwards = 1.4 * 0.1974 * (2.054 * 1.2 * 0.82 + 0.5)
    kpa = [1000 * peak.net(Trace(), c_p, 9e6) for c_p in (-1.2, 1.2)]
    assert kpa == pytest.approx([-outwards, inwards], abs=0.001)
    assert 1000 * peak.on_wall(Trace(), 9e6, 6000, 6000) == pytest.approx(outwards, abs=0.001)


def test_peak_wind_on_a_girt():
    """Wind region II, terrain B, 10.4 m high, 9 m² of wall."""
    peak = PeakWind(Site(wind_region="II"), 10_400, 24_000)
    kpa = [1000 * peak.design(Trace(), c_p, 9e6) for c_p in (1.2, -1.2, -2.2)]
    assert kpa == pytest.approx([0.559, -0.525, -0.962], abs=0.001)
    inside = 1.4 * 0.2 * 0.1974  # В.1.9, of a closed building, with the worse sign
    on_wall = [1000 * peak.on_wall(Trace(), 9e6, *place) for place in ((6000, 6000), (2400, 0))]
    assert on_wall == pytest.approx([0.559 + inside, 0.962 + inside], abs=0.001)
    # A roof's middle: 1.4 × 0.1974 × (2.054 × 1.5 × 0.77 + 0.2).
    assert 1000 * peak.net(Trace(), -1.5, 9e6) == pytest.approx(-0.711, abs=0.001)


def test_the_roofing_is_told_what_twist_it_must_take():
    """24П: the shear centre is (87.2 × 230)² × 10 / (4 × 2910 cm⁴) = 34.6 mm behind the web."""
    assert off_shear_centre(CHANNEL) == pytest.approx(34.6 + 42.2, abs=0.2)
    purlins = purlins_of(spans_m=[24], bays=10, snow_region="III", sections={"purlin": "24П"})
    load = max((case.load for case in purlins.cases), key=lambda load: load.normal)
    fixings, lifted = roof_fixings(Trace(), purlins), purlins.lifted(Trace(), CHANNEL)
    assert fixings.torque == pytest.approx(76.8 * load.normal + 120 * load.lateral, rel=0.005)
    assert fixings.corner_pull >= fixings.pull >= lifted.normal * (1 + 76.8 / 45)
    assert fixings.pull >= (31.8 * load.normal + 120 * load.lateral) / 45 * 0.995  # about the heel


def test_a_purlin_that_is_too_light_fails():
    purlins = purlins_of(sections={"purlin": "14П"})
    _, checks = recorded(lambda trace: purlins.check(trace, purlins.choice))
    assert not checks["rail_strength"].ok


def test_a_gate_that_leaves_no_room_for_its_jambs_names_a_width_that_fits():
    def with_gate(width):
        return design(parse_job(SHED | {"openings": [OPENINGS[0] | {"width_m": width}]}))

    with pytest.raises(JobError) as refusal:
        with_gate(5.1)
    assert with_gate(refusal.value.faults[0].cause.fields["limit"]).ok


def hull(points):
    return manifold3d.Manifold.hull_points(np.array(points, dtype=float))


class Steel:
    """A model's parts as solids without holes."""

    def __init__(self, model):
        self.parts = list(model.parts.values())
        points = [corners(part) for part in self.parts]
        self._low, self._high = (
            np.array([f(at, axis=0) for at in points]) for f in (np.min, np.max)
        )

    def met_by(self, points):
        """The parts that the hull of these points runs into."""
        low, high, body = np.min(points, axis=0), np.max(points, axis=0), hull(points)
        near = np.flatnonzero(((self._low < high) & (self._high > low)).all(axis=1))
        prisms = (prism_of(self.parts[index]) for index in near)
        return {
            prism.key
            for prism in prisms
            for piece in prism.convex_pieces
            for ends in [(prism.start, prism.end)]
            if (
                hull([prism.frame.point((p.real, p.imag, z)) for p in piece for z in ends]) ^ body
            ).volume()
            > 5
        }


@pytest.mark.parametrize("name", BUILT)
def test_every_bolt_has_its_holes_and_room_for_a_spanner(name):
    model = built(name).model
    steel, ring = Steel(model), [20 * np.exp(0.25j * np.pi * n) for n in range(8)]
    bolts = [bolt for bolt in model.bolts if bolt.purpose in ("rail_bolt", "head_bolt")]
    assert len(bolts) > 100
    for bolt in bolts:
        for part in map(model.parts.get, bolt.parts):
            offs = (
                np.linalg.norm(
                    np.cross(np.subtract(part.frame.point(hole.centre), bolt.seat), bolt.axis)
                )
                - math.hypot(*hole.travel) / 2
                for hole in part.shape.holes
            )
            assert min(offs) < 0.6, bolt.key
        frame = frame_along(bolt.seat, bolt.axis)
        for ends in ((-30, -0.5), (bolt.grip + 0.5, bolt.grip + 30)):
            spanner = [frame.point((at.real, at.imag, z)) for at in ring for z in ends]
            assert steel.met_by(spanner) == set(), bolt.key


@pytest.mark.parametrize("name", BUILT)
def test_a_wrench_reaches_both_ends_of_every_bolt_of_the_bracing(name):
    model = built(name).model
    steel = Steel(model)
    bolts = [b for b in model.bolts if b.purpose == "brace_bolt" and b.key.startswith("bay-1/")]
    assert len(bolts) > 20
    for bolt in bolts:
        frame, radius = frame_along(bolt.seat, bolt.axis), 0.85 * bolt.size.across_flats
        ring = radius * np.exp(0.25j * np.pi * np.arange(8))
        for ends in ((-40, -0.5), (bolt.grip + 0.5, bolt.grip + 40)):
            socket = [frame.point((at.real, at.imag, z)) for at in ring for z in ends]
            assert steel.met_by(socket) == set(), bolt.key


@pytest.mark.parametrize("name", BUILT)
def test_every_member_can_be_brought_to_its_place(name):
    """Of the first bay, which is enough here: the sweep takes whole buildings."""
    model = built(name).model
    marks = [it for it in model.assemblies if not re.search("bay-2|frame-3|wall-end", it.key)]
    keys = {part.key for mark in marks for part in mark.parts}
    bolts = [bolt for bolt in model.bolts if keys.issuperset(bolt.parts)]
    welds = [weld for weld in model.site_welds if keys.issuperset(weld.parts)]
    assert {"purlin", "girt", "roof_strut", "top_brace", "gable_post"} <= {it.role for it in marks}
    bay = replace(model, assemblies=marks, bolts=bolts, site_welds=welds)
    assert list(erection.findings(bay)) == []


def test_a_cleat_stands_only_on_the_flange_that_it_was_checked_on():
    column = find_profile("30Ш1", "GOST R 57837 Ш")  # its flange is 200 × 12

    def takes(shape, width):
        part = Part("host", "post", "member", shape, WORLD, "С255")
        return Outline(part, "host", None, (-width / 2, width / 2)).is_flange_of(column)

    def plate(thickness):
        return Plate(rectangle(0, 0, 200, 900), thickness)

    assert takes(Bar(column, 900), 200) and takes(plate(12), 200)
    assert not takes(Bar(find_profile("200x200x12", "GOST 30245"), 900), 200)
    assert not takes(plate(8), 200) and not takes(plate(12), 12)


@pytest.mark.parametrize("name", BUILT)
def test_a_posts_foot_is_welded_along_its_flats_and_its_fin_through(name):
    model = built(name).model
    tube = model.parts["wall-start/post-1/shaft"].shape.section
    flats = sorted(2 * [side - 2 * tube.root_radius for side in (tube.width, tube.height)])
    feet = [weld for weld in model.welds if weld.key.startswith("wall-start/post-1/foot-")]
    assert sorted(weld.length for weld in feet) == pytest.approx(flats, abs=1)
    fins = [weld for weld in model.welds if model.parts[weld.parts[0]].role == "head_fin"]
    assert fins and all(weld.is_butt for weld in fins)


def test_a_purlin_lies_on_a_pad_over_its_seats_weld():
    model = built("angle_truss").model
    bolts = [bolt for bolt in model.bolts if model.parts[bolt.parts[0]].role == "seat"]
    assert bolts
    for seat, purlin in (map(model.parts.get, bolt.parts) for bolt in bolts):
        pad = model.parts[f"{seat.key}-pad"]
        up = np.sign(pad.frame.z[2]) * np.array(pad.frame.z)
        leg = max(weld.leg for weld in model.welds if weld.parts[0] == seat.key)
        heel = (corners(purlin) @ up).min()
        assert heel == pytest.approx((corners(pad) @ up).max(), abs=0.2)
        assert heel - (corners(seat) @ up).min() >= leg - 0.2


def test_the_two_widest_purlins_leave_a_ridge_free():
    purlins = purlins_of(sections={"purlin": "200x200x6"})
    assert beside_ridge(purlins, "angle_truss", 0) == 200 + 40
    assert beside_ridge(purlins, "angle_truss", 110) == 200 + 110  # past a post's room


def test_mean_wind_on_a_wall_is_greater_by_a_corner():
    """Zones A and B of scheme В.1.2 have −1.0 and −0.8; the windward wall has 0.8. Inside, ±0.2."""
    peak = PeakWind(Site(wind_region="II"), 10_000, 24_000)
    assert peak.mean_on_wall(3000, 0) / peak.mean == pytest.approx(1.2)
    assert peak.mean_on_wall(3000, 9000) / peak.mean == pytest.approx(1.0)


def test_a_girt_that_ends_alone_takes_both_bolts_of_its_cleat():
    model = built("tapered").model
    seats = [joint for joint in model.connections if joint.role == "girt_seat"]
    assert {sum(isinstance(it, Bolt) for it in model.fasteners[s.key]) for s in seats} == {2}
    rows = Counter(m.start[2] for m in model.members if m.key.startswith("wall-end/bay"))
    assert rows[max(rows)] < rows[min(rows)]  # the top row stops short of the corners


def test_anchors_are_cast_in_clear_of_both_arms_of_a_pocket():
    frames = built("tapered").structure.frames
    base, across = frames.frame.joints.base, frames.side_keys.key
    cover = base.anchors.size.diameter / 2 + 10
    assert all(size % 10 == 0 for size in (*base.key.pocket, *across.pocket))
    assert across.depth == base.key.depth
    for at in base.anchors.places:
        assert abs(at.real) >= base.key.pocket[0] / 2 + cover
        assert abs(at.imag) >= across.pocket[0] / 2 + cover


def test_the_nuts_of_the_sag_rods_are_ordered_with_the_bolts():
    model = built("angle_truss").model
    rods = sum(piece.role == "sag_rod" for piece in model.assemblies)
    ((nut, count),) = (row for row in takeoff.bolt_counts(model) if row[0].purpose == "sag_rod")
    assert (nut.size.diameter, count) == (12, 4 * rods)
    assert takeoff.bolt_mass(nut) == pytest.approx(0.0157 + 0.0063, rel=0.15)  # by their standards


def test_a_gate_in_a_gable_leaves_the_side_walls_as_they_were():
    def sides(**keys):
        walls = walls_of(**keys)
        girts = walls.girts_of(walls.sides[0])
        return [wall.rows for wall in walls.sides], girts.section, girts.cleat_load

    assert sides(openings=OPENINGS[:1]) == sides() != sides(openings=OPENINGS[1:])


def test_a_cleat_gets_a_longer_rib_before_a_larger_weld():
    supply, column = purlins_of().basis.supply, find_profile("30К3", "GOST R 57837 К")
    cleat = design_cleat(Trace(), supply, column, supply.plate(3), CleatLoad(5e3, 11e3, 50), 200)
    assert cleat.rib > 80 and cleat.legs[0] <= 6


def test_a_gable_post_by_hand():
    """200x160x6, 8.7 m, 28 kN and 51.5 kN·m: A = 40.83 cm², Wx = 238.3 cm³, i = 7.64 and 6.44 cm.

    m = 31.5, so in its plane σ = 6.9 + 216.1. Out of it λ̄ = 4.61, φ = 7.6 / λ̄² = 0.358, and
    δ = 1 − 0.1 × 6.86 × 3.887² / 240 = 0.957: σ = 19.2 + 216.1 / (1.1 × 0.957).
    """
    tube, load = find_profile("200x160x6", "GOST 30245"), {"force": 28e3, "moment": 51.5e6}
    _, checks = recorded(lambda t: rails.check_post(t, SP16, tube, 240, length=8700, **load))
    found = [checks[name].demand for name in ("column_in_plane", "column_out_of_plane")]
    assert found == pytest.approx([223.0, 224.5], rel=0.004)


def walls_of(**keys):
    job = parse_job(SHED | keys)
    frames = TrussFrames(Basis(job, truss_geometry(job), Supply(*welding_of(job, "С255"), "С255")))
    frames.add_bars(Scheme())
    return Walls(frames, PeakWind(job, 7000, 12_000), CHANNEL, 300)


@pytest.mark.parametrize("parapet", [{}, {"parapet_m": 1.5, "parapet_side": "gable"}])
def test_a_posts_effective_length_is_just_over_that_of_its_buckling_mode(parapet):
    """By finite differences, with the weight in equal rows from its foot to its top."""
    posts = walls_of(**parapet).gables.posts
    post, count = posts.standing[0], 200
    step = (post.top - post.foot) / count
    slopes = np.diff(np.eye(count + 1), axis=0)
    slopes = np.delete(slopes, [0, round(post.length / step)], axis=1) / step
    bends = np.diff(slopes, axis=0) / step
    above = (4.5 - np.arange(count) // 40) / 5
    modes = np.linalg.eigvals(np.linalg.solve(bends.T @ bends, slopes.T * above @ slopes))
    exact = np.pi * math.sqrt(modes.real.max())
    steps, _ = recorded(lambda trace: posts._check_post(trace, posts.section, post))
    assert exact <= steps["l_ef"] <= 1.2 * exact


def test_a_post_is_as_thin_as_the_weld_to_its_own_base_allows():
    """SNiP asks for a leg of 5 mm on a plate of 20, which a wall of 5 mm takes."""
    posts = walls_of(code="SNiP II-23-81").gables.posts
    footing = posts.footing(trace := Trace(), posts.section)
    assert trace.ok and (footing.base.thickness, footing.leg, posts.section.web) == (20, 5, 5)


def test_a_post_is_deep_enough_for_the_bolts_that_its_head_needs():
    """Two M16 need 50 + 28 mm of flat side, and two M20 need 60 + 35. This tube has 84."""
    supply, post = purlins_of().basis.supply, find_profile("120x120x7", "GOST 30245")
    assert passes(check_post_at_head, supply, post, 30e3)
    assert not passes(check_post_at_head, supply, post, 150e3)


@pytest.mark.parametrize("name", BUILT)
def test_a_head_ends_within_its_posts_face_where_cleats_and_girts_begin(name):
    model = built(name).model
    face = corners(model.parts["wall-start/post-1/shaft"])[:, 1].max()
    heads = [part for part in model.parts.values() if part.role in ("head_fin", "head_arm")]
    assert max(corners(part)[:, 1].max() for part in heads) <= face + 0.01


def test_a_post_is_deep_enough_for_the_tip_of_its_fin():
    """Two M16 in holes of 19 need 50 + 2 × 1.5 × 19 = 107 mm."""
    supply = purlins_of().basis.supply
    assert not passes(check_post_at_head, supply, find_profile("100x100x4", "GOST 30245"), 5e3)


@pytest.mark.parametrize("name", BUILT)
def test_nothing_stands_in_an_opening(name):
    result = built(name)
    steel = Steel(result.model)
    for gate in result.structure.geometry.gates:
        box = [
            (along, across, z) if gate.wall == "start" else (across, along, z)
            for along in (gate.start, gate.end)
            for across in (-1500, 1500)
            for z in (0, gate.height)
        ]
        assert steel.met_by(box) == set()


@pytest.mark.parametrize("name", BUILT)
def test_every_part_of_the_rails_answers_to_a_check(name):
    result = built(name)
    made = {f"{check.element}/{check.name}" for check in result.checks}
    present = {part.role for part in result.model.parts.values()} & set(ROLES.checks)
    assert {"purlin", "sag_rod", "girt", "header", "jamb", "gable_post", "head_fin"} <= present
    for role in present:
        assert any(fnmatch.filter(made, name) for name in ROLES.checks[role].split()), role


def test_a_posts_slots_let_the_roof_sink():
    result = built("tapered")
    model = result.model
    for bolt in (bolt for bolt in model.bolts if bolt.purpose == "head_bolt"):
        fin = model.parts[bolt.parts[0]]
        top = max(fin.frame.point(at)[2] for hole in fin.shape.holes for at in hole.centres)
        assert top - bolt.seat[2] > result.values["deflection_mm"] / 2  # it has half a bay's load


@pytest.mark.parametrize(
    ("section", "count", "twist"),
    [
        # 20 kN × (30 + 4) mm on two angles of 1560 mm² × 8/3.
        (find_angle("L100x8"), 2, 81.7),
        # 20 kN × (30 + 60) mm on 2 × 115² × 5.
        (find_profile("120x120x5", "GOST 30245"), 1, 13.6),
    ],
)
def test_a_head_twists_its_chord(section, count, twist):
    chord = Part("chord", "top_chord", "member", Bar(section, 3000), WORLD, "С255")
    modulus, depth = in_torsion([chord] * count)
    check_twist(trace := Trace(), 20e3 * (30 + depth), modulus, 0, 240)
    assert trace.worst == pytest.approx(twist / (0.58 * 240), rel=0.005)
    check_twist(trace := Trace(), 20e3 * (30 + depth), modulus, 200, 240)
    assert trace.worst == pytest.approx(0.87 * math.hypot(200, 3**0.5 * twist) / 240, rel=0.005)


def test_a_corner_post_stands_clear_of_the_columns_anchor_plates():
    model = design(parse_job(SHED | {"clear_height_m": 12, "terrain": "A"})).model
    plate = corners(model.parts["frame-1/column-1/anchor-plate-b"])[:, 1].max()
    assert plate > corners(model.parts["frame-1/column-1/base"])[:, 1].max()
    assert corners(model.parts["wall-start/post-1/base"])[:, 1].min() >= plate + 50


@pytest.mark.parametrize(("headroom", "tallest"), [(100, 100), (160, 140), (270, 180)])
def test_a_stout_fin_rises_before_it_thickens_but_stays_under_the_roofing(headroom, tallest):
    job, post = parse_job(SHED), find_tube("200x160x6").rolled
    supply = Supply(*welding_of(job, job.steel), job.steel)
    heads = list(heads_for(supply, HeadLoad(20e3, 20e3, 30, 10), 500, post, headroom))
    assert {head.neck for head in heads if head.plate.thickness == 10} == {100}
    assert max(head.neck for head in heads if head.plate.thickness == 18) == tallest
