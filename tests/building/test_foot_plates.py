"""The gussets of the bottom chords' bracing, which SP 16 clause 13.2 wants bolted on."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from design.building.frames import overloaded
from design.calculation import Calculation
from design.catalog.materials import bolt_size
from design.steel.brittle import check_brittleness
from design.steel.connections.foot import Arm, BoltRow, Foot, Loads, Side, check_foot
from tests.building.test_bracing import SUPPLY, recorded, small
from tests.jobs import checked

# 2L90x7 on a gusset of 10, with the bolts 60 mm over the heel; and a tube of 160x120x5.
ANGLES = Side(SUPPLY.plate(7), False, face=12, low=-43, high=30, root=-53, drop=25, thickest=12)
TUBE = Side(SUPPLY.plate(5), True, face=60, low=-75, high=80, root=-80, drop=25, thickest=12)
TIE, DIAGONAL = Arm(0, (0, 1, 0)), Arm(1, (0.6, 0.8, 0))
TRUSSES = pytest.mark.parametrize("frame", ["angle_truss", "hollow_truss"])


def checks_of(side, forces, stations, *, notional=0, is_friction=False, torque=0):
    axial = np.array([list(forces.values())], dtype=float)
    row = BoltRow(side, Loads(list(forces), axial, notional + 0 * axial), stations)
    foot = Foot(bolt_size(16, is_high_strength=is_friction), 12)
    return row, recorded(lambda trace: check_foot(trace, SUPPLY, foot, row, torque))[1]


def test_a_tie_pulls_two_bolts_and_bends_the_plate_between_them():
    _, checks = checks_of(ANGLES, {TIE: 30e3}, (-45, 45), notional=10e3, torque=2e6)
    # 20 kN on each, of 451 × 157; 20 kN × (45 − 6) on 73 × 12² / 4 × 240.
    assert checks["foot_bolts"].demand == approx(20e3 / 70_807)
    assert (checks["foot_plate"].demand, checks["foot_plate"].capacity) == approx((780e3, 630_720))
    # Two legs: 2 × 240 × 7² / 4 × (190 + 4 × 53)
    assert checks["host_wall"].capacity == approx(2_363_760)


def test_a_lone_diagonal_loads_its_nearest_bolt_most():
    """50 kN is 30 along and 40 out. About the middle bolt: 30 × 12 − 40 × 145 = −5440 kN·mm."""
    row, checks = checks_of(ANGLES, {DIAGONAL: 50e3}, (45, 145, 245))
    assert row.normal[0] == approx([40_533.3, 13_333.3, -13_866.7], abs=0.1)
    # The gusset's middle is 31 mm under the bolts, and the plate tips on the toe, 30 mm over them.
    pull, shear = 40_533.3 + 40e3 * 31 / 3 / 30, np.hypot(10e3, 30e3 * 31 / 200)
    assert checks["foot_bolts"].demand == approx(np.hypot(pull / 70_807, shear / 60_059), rel=1e-4)


def test_a_friction_joint_loses_the_mean_pull_of_its_bolts():
    """One M16 holds 114.3 × 0.35 × 0.8 / 1.35 = 23.7 kN. The far bolt's own share is a push."""
    _, checks = checks_of(ANGLES, {DIAGONAL: 50e3}, (45, 145, 245), is_friction=True)
    mean = (40_533.3 + 13_333.3) / 3 + 13_777.8
    assert checks["foot_slip"].demand == approx(11_028 / 23_706 + mean / 114_296, rel=1e-3)


def test_a_tie_that_balances_a_diagonal_leaves_the_bolts_only_a_couple():
    row, checks = checks_of(TUBE, {TIE: -40e3, DIAGONAL: 50e3}, (-45, 45, 145))
    assert row.normal[0].sum() == approx(0, abs=1e-6)
    assert row.normal[0] @ row.xs == approx(30e3 * 60)
    # The wall, 0.7 × 240 × 5² / 4 × 160 × (2 × 290 / 80² + 8 / 80),
    # and the plate, 240 × 12² × 290 / 160
    assert checks["host_wall"].capacity == approx(32_025 + 62_640)


@TRUSSES
def test_no_gusset_is_welded_to_a_bottom_chord_and_every_bolt_has_its_holes(frame):
    result = small(frame)
    model = result.model
    assert "welded_bracing" not in result.precautions
    welded = [{model.parts[key].role for key in weld.parts} for weld in model.welds]
    assert {"brace_gusset", "foot_plate"} in welded
    assert {"brace_gusset", "bottom_chord"} not in welded
    bolts = [bolt for bolt in model.bolts if bolt.purpose == "foot_bolt"]
    plates = {key for key, part in model.parts.items() if part.role == "foot_plate"}
    assert plates <= {key for bolt in bolts for key in bolt.parts}
    for bolt in bolts:
        parts = [model.parts[key] for key in bolt.parts]
        holes = [h for p in parts for h in p.shape.holes if bolt.passes(p.frame.point(h.centre))]
        hollow = 0 if frame == "angle_truss" else 2 * abs(bolt.seat[1] - parts[0].centre[1])
        if hollow:
            assert (len(holes), bolt.grip) == (4, approx(hollow))
        else:  # the pack is solid, as a gusset or a packer fills the gap
            assert sum(hole.depth for hole in holes) == approx(bolt.grip, abs=0.1)


@TRUSSES
def test_the_chord_is_checked_through_its_holes(frame):
    result = small(frame)
    (net,) = (
        c for c in result.checks if (c.element, c.name) == ("bottom_chord_holes", "net_section")
    )
    chord = next(member for member in result.model.members if member.role == "bottom_chord")
    sections = [result.model.parts[key].shape.section for key in chord.parts]
    area = sum(section.area for section in sections) - 2 * 15 * sections[0].thicknesses[0]
    assert net.ok and net.demand > chord.forces.tension / area
    assert net.capacity == approx(1.1 * 240)
    failed = replace(net, element="bottom_chord_holes-span-24000", demand=2 * net.capacity)
    assert [*overloaded([failed])] == ["bottom_chord-span-24000"]


def test_the_search_still_finds_a_gusset_that_is_welded_to_the_chord():
    model = small("angle_truss").model
    bolt = next(bolt for bolt in model.bolts if bolt.purpose == "brace_bolt")
    chord = next(key for key, part in model.parts.items() if part.role == "bottom_chord")
    gusset = next(
        key
        for weld in model.owners[chord].welds
        if chord in weld.parts
        for key in weld.parts
        if key != chord
    )
    braced = replace(model, bolts=(replace(bolt, parts=(gusset, bolt.parts[1])),))
    assert "welded_bracing" in check_brittleness(Calculation({}), braced)


def test_a_lone_hollow_truss_has_holes_through_both_sides_of_its_tie():
    result = checked("truss-hollow-24m")
    tube, parts = result.structure.chord_tube("bottom_chord"), result.model.parts.values()
    holes = [
        p.frame.point(h.centre) for p in parts if p.role == "bottom_chord" for h in p.shape.holes
    ]
    middle = (tube.width - tube.wall) / 2
    assert sorted({round(y, 1) for _, y, _ in holes}) == approx([-middle, middle], abs=0.1)
    net = next(c for c in result.checks if (c.element, c.name) == ("strut_holes", "strength"))
    r_y = result.structure.basis.wall(tube, is_chord=True).steel.r_y
    assert net.capacity == approx((tube.area - 2 * 19 * tube.wall) * 1.1 * r_y)
    shear = next(c for c in result.checks if (c.element, c.name) == ("strut_holes", "tube_shear"))
    assert shear.capacity == approx(0.58 * r_y * 2 * tube.wall * (tube.depth - 2 * tube.wall - 19))
    assert "welded_bracing" not in result.precautions and all(p.role != "lug" for p in parts)
