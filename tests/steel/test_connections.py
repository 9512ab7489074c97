"""The shared base and member checks, called with no kind, against hand calculations."""

import math

import pytest

from design.calculation import Calculation
from design.catalog.profiles import welded_i
from design.codes.editions import SP16
from design.codes.steel.welds import welding
from design.messages import message
from design.model.builder import ModelBuilder
from design.model.records import Grid
from design.model.space import Frame, X, Y, scaled
from design.steel import members
from design.steel.connections.base import Reaction
from design.steel.connections.base_parts import add_anchors, add_base_plate
from design.steel.connections.column_base import Foot, design_column_base
from design.steel.supply import Supply

approx = pytest.approx
SUPPLY = Supply(SP16, *[welding("manual", "Э46А")] * 3, "С255")
FOOT = Foot(depth=400, width=200, flange=13, web=8)
SNOW, WIND = Reaction(300e3, 20e3, 60e6), Reaction(40e3, -25e3, -70e6)


def recorded(design):
    calculation = Calculation(SP16.clauses)
    found = design(calculation.chapter("part", message("role.base_plate")))
    return found, {check.name: check for check in calculation.checks}


def fixed(*reactions):
    return recorded(
        lambda trace: design_column_base(trace, SUPPLY, "B20", FOOT, reactions, is_fixed=True)
    )


def test_a_fixed_base_is_in_equilibrium_under_wind():
    base, checks = fixed(WIND)
    assert all(check.ok for check in checks.values())
    row = 2 * checks["anchor_tension"].demand
    concrete = checks["concrete_bearing"].demand * base.width * base.length / 4  # a half triangle
    assert concrete - row == approx(40e3)
    moment = 70e6 + 25e3 * (50 + base.key.depth / 2)
    assert concrete * base.length / 3 + row * base.anchors.arm == approx(moment)
    assert base.anchors.arm - base.anchors.washer / 2 >= 200 + 20


def test_friction_holds_a_quarter_of_the_force():
    assert fixed(Reaction(100e3, 25e3, 10e6))[0].key is None
    assert fixed(Reaction(100e3, 26e3, 10e6))[0].key


def test_a_moment_past_four_m36_anchors_fails():
    _, checks = fixed(Reaction(0, 0, 400e6))
    assert checks["anchor_tension"].capacity == approx(816 * 190 / 1.05)
    assert not checks["anchor_tension"].ok


def test_a_base_is_built_in_any_frame():
    base, _ = fixed(SNOW, WIND)
    builder, frame = ModelBuilder(), Frame((6000, 0, -150), Y, scaled(X, -1))
    plate, key = add_base_plate(builder, builder.assembly("c", "К", "column"), "c/", base, frame)
    washers = add_anchors(builder, plate, base, frame, lambda n: (f"washer{n}", f"anchor{n}"))
    model = builder.finish(Grid((), ()), 0)
    holes = [model.parts[plate].frame.point(h.centre)[:2] for h in model.parts[plate].shape.holes]
    for bolt, washer in zip(model.bolts, washers, strict=True):
        assert min(math.dist(bolt.seat[:2], hole) for hole in holes) < 0.01
        assert model.parts[washer].centre[:2] == approx(bolt.seat[:2])
        assert abs(bolt.seat[1]) > 200
        assert bolt.seat[2] + bolt.grip == -150 + base.thickness + base.anchors.washer_thickness
        # 15 d × 0.66 / 0.9 × 190 / 145, under 50 mm of grout.
        assert -200 - bolt.seat[2] >= 14.4 * bolt.size.diameter
    assert model.parts[key].centre == approx((6000, 0, -150 - (50 + base.key.depth) / 2))
    assert len(model.site_welds) == 4 * 4


def test_a_member_with_little_force_is_checked_as_a_bent_one():
    section = welded_i(400, 8, 200, 12)
    loads = {"force": 10e3, "moments": (150e6, 1e6), "lengths": (6000, 1500)}
    _, checks = recorded(lambda t: members.check_beam_column(t, SP16, section, 240, **loads))
    inertia = (200 * 424**3 - 192 * 400**3) / 12
    stress = 10e3 / 8000 + 150e6 * 212 / inertia + 1e6 / (2 * 12 * 200**2 / 6)
    assert checks["column_in_plane"].demand == approx(stress, rel=1e-3)
    assert all(check.ok for check in checks.values())
