"""Seats, covers, bases and restraints against hand calculations."""

import math
import tomllib
from functools import cache
from pathlib import Path

import pytest

import kmdraft
from design.messages import Translator
from design.truss.kind import KIND
from drawing.sets.truss import notes
from drawing.sets.truss.truss_set import TrussSet
from tests.jobs import SMALL, checked


@cache
def designed(name):
    return kmdraft.check(Path(__file__).parent / "field" / f"{name}.toml")


def parts(result, role, node=""):
    found = result.model.parts.items()
    return [part for key, part in found if part.role == role and key.startswith(f"node-{node}")]


def check(result, node, name):
    return next(c for c in result.checks if (c.element, c.name) == (node, name))


def test_a_steep_roofs_seat_has_a_rib_that_takes_the_slopes_force():
    result = designed("truss-steep-seat")
    node, sine = result.structure.layout.top[1], 3.4 / math.hypot(6, 3.4)
    loads = result.to_dict()["truss"]["loads_kn"].values()
    force = max(-by_node[node][1] for by_node in loads) * 1000 * sine
    assert 33e3 < force < 48e3
    # The bare plate would stand at over 1500 MPa.
    assert 6 * force * 80 / (150 * 8**2) > 1500
    (rib,) = parts(result, "seat_rib", f"{node}/")
    (foot, *_) = (w for w in result.model.welds if w.key.startswith(f"{rib.key}/foot"))
    bending = 6 * force * 80 / (rib.shape.thickness * foot.length**2)
    shear = force / (rib.shape.thickness * foot.length)
    assert check(result, node, "seat_rib").demand == pytest.approx(
        math.hypot(bending, 3**0.5 * shear)
    )
    throat, length = 2 * 0.7 * foot.leg, foot.length - 10
    stress = math.hypot(6 * force * 80 / (throat * length**2), force / (throat * length))
    assert 100 < stress <= 200
    assert len(parts(result, "seat_rib")) == len(parts(result, "seat"))


def test_a_flat_roofs_seat_has_no_rib():
    assert parts(checked("truss-18m-flat"), "seat")
    assert not parts(checked("truss-18m-flat"), "seat_rib")


def test_covers_are_in_proportion_to_their_chords():
    for result in (designed("thick-cover"), kmdraft.check(tomllib.loads(KIND.starter))):
        # 1.2 × 290 kN on a cover 110 mm wide, less the side covers' share, need 10 to 13 mm.
        assert max(part.shape.thickness for part in parts(result, "cover")) <= 14


def test_four_anchors_stand_round_the_node_and_share_the_uplift():
    result = designed("truss-anchors")
    bolts = [bolt for bolt in result.model.bolts if bolt.key.startswith("node-1/anchor")]
    assert sorted(bolt.seat[:2] for bolt in bolts) == [(x, y) for x in (-80, 80) for y in (-80, 80)]
    tension = check(result, "1", "anchor_tension")
    assert tension.demand == pytest.approx(result.values["uplift_kn"] * 1000 / 4)
    assert tension.demand == pytest.approx(75e3 / 4, rel=0.02)
    assert tension.capacity == pytest.approx(245 * 200 / 1.05)
    # 15 d × 0.66 / 0.75 × 200 / 145, under the plate and the washer.
    assert all(bolt.grip - 30 >= 364 for bolt in bolts)


def test_the_roller_of_a_scissors_truss_is_free_to_travel():
    result = designed("truss-roller")
    travel = result.values["roller_travel_mm"]
    assert travel == pytest.approx(43, abs=2)
    (plate,) = parts(result, "base_plate", "5/")
    holes = [(plate.frame.point(hole.centre), hole.diameter) for hole in plate.shape.holes]
    for bolt in (bolt for bolt in result.model.bolts if bolt.key.startswith("node-5/anchor")):
        (x, _, _), hole = min(holes, key=lambda hole: math.dist(hole[0][:2], bolt.seat[:2]))
        for moved in (0, travel):
            off_centre = abs(bolt.seat[0] - x - moved)
            assert off_centre + bolt.size.diameter / 2 < hole / 2
            assert off_centre + hole / 2 < result.model.parts[bolt.parts[0]].shape.length / 2
    welded = {weld.parts[0] for weld in result.model.site_welds}
    assert all(washer.key in welded for washer in parts(result, "washer", "1/"))
    assert not any(washer.key in welded for washer in parts(result, "washer", "5/"))
    note = notes.supports(TrussSet(result, Translator("en")))[-1]
    assert "Support 5 slides" in note
    assert "away from the span" in note


def test_a_king_post_trusss_roller_moves_by_its_ties_stretch():
    result = kmdraft.check(SMALL)
    # The tie pulls 2 × 3 × 6² / 8 / 1.5 = 18 kN on 2L50x5.
    assert result.values["roller_travel_mm"] == pytest.approx(18e3 * 6000 / (206e3 * 960), rel=0.01)


def test_a_pin_that_friction_cannot_hold_gets_a_key():
    assert not parts(kmdraft.check(SMALL), "shear_key")
    result = kmdraft.check(SMALL | {"loads": [{"node": 2, "right_kn": 50, "case": "push"}]})
    (key,) = parts(result, "shear_key", "1/")
    thrust = 1.2 * 50e3 + 0.1 * 18e3
    width, depth, thickness = key.shape.length, key.shape.width, key.shape.thickness
    stress = check(result, "1", "key_bending").demand
    assert stress == pytest.approx(6 * thrust * depth / 2 / (width * thickness**2))
    support = result.structure.detail.supports["1"]
    base, lever = support.base, support.base.length / 3
    moment = thrust * (support.drop + base.thickness + depth / 2)
    # Half of the plate bears, so the concrete's force stands a third of its length off centre.
    tension = (moment - 18e3 * lever) / (lever + base.anchors.spacing / 2) / 2
    assert check(result, "1", "anchor_tension").demand == pytest.approx(tension)


def test_a_restraint_takes_the_chords_notional_shear():
    # The rafter takes 20.12 kN over 3354 mm, on curve c.
    result = kmdraft.check(SMALL | {"sections": {"top_chord": "L63x5"}})
    gyration = math.sqrt(23.1e4 / 613 + (17.4 + 3) ** 2)
    slenderness = 3354 / gyration * math.sqrt(250 / 206000)
    delta = 9.87 * (0.96 + 0.14 * slenderness) + slenderness**2
    phi = 0.5 * (delta - math.sqrt(delta**2 - 39.48 * slenderness**2)) / slenderness**2
    shear = 7.15e-6 * (2330 - 206000 / 250) * 20.12 / phi
    assert result.values["top_restraint_kn"] == pytest.approx(shear, rel=0.01)


def test_a_wider_gap_spares_a_slender_chord_a_size():
    # Held at 12 m, an unloaded chord needs iy = 60 mm: 2L140x9 reach it on an 8 mm gusset only.
    keys = {"outline": "trapezoidal", "web": "warren", "span_m": 18, "panels": 6, "height_m": 1.92}
    keys |= {"end_height_m": 1.38, "bottom_bracing_m": 12, "design_load_kpa": 3}
    result = kmdraft.check(SMALL | keys)
    assert result.values["gusset_thickness_mm"] == 8
    assert result.structure.chord_angle("bottom_chord").name == "L140x9"
