"""The links between the deck and a girder's bearing, against hand calculations."""

import math

import pytest

from design.beam_grid.girder import stiffeners, twist
from design.beam_grid.spans import Span
from design.calculation import Trace
from design.catalog.profiles import welded_i
from tests.beam_grid.jobs import JOINTS, designed
from tests.beam_grid.test_details import checks


def test_a_rolled_beam_that_would_need_a_plastic_zone_fails():
    result = designed(secondary_beam="45Б1", secondary_beams_per_bay=7)
    (bending,) = checks(result, "secondary_beam", "elastic_bending")
    assert bending.capacity == pytest.approx(1287e3 * 240, rel=1e-3)
    assert bending.ratio > 1.05
    assert not result.ok


@pytest.mark.parametrize(("joint", "miss"), [("lowered", 200), ("stacked twice", 0)])
def test_a_pair_of_stiffeners_stands_at_every_secondary_beam(joint, miss):
    result = designed(**JOINTS[joint])
    ribs = {part.centre[0] for part in result.model.parts.values() if part.role == "stiffener"}
    span = result.structure.plates.spans[0]
    assert max(min(abs(rib - at) for rib in ribs) for at in span.places) <= miss + 1e-6
    assert checks(result, "girder", "rib_buckling")[0].demand == max(span.forces)


@pytest.mark.parametrize("joint", ["stacked", "level", "lowered"])
def test_a_web_with_no_stiffener_on_a_beams_axis_is_checked_for_local_stress(joint):
    result = designed(**JOINTS[joint])
    plates = result.structure.plates
    spread = {
        "stacked": plates.duty.beam.width + 2 * plates.middle.flange,
        "level": 130,
        "lowered": 220,
    }[joint]
    (local,) = checks(result, "girder", "web_local_stress")
    assert local.demand == pytest.approx(max(plates.spans[0].forces) / spread / plates.middle.web)


def test_a_level_beams_bolts_bear_on_the_fin_if_that_is_the_weaker_ply():
    """A web of 8 mm in С355 takes 8 × 645 N for each mm of bolt, and its fin 10 × 485."""
    keys = {"deck_beam": "45Б1", "beam_steel": "С355", "girder_steel": "С245"}
    result = designed(**JOINTS["level"] | keys)
    joint = result.structure.frame.joint
    (bearing,) = checks(result, "beam_joint", "one_bolt_bearing")
    assert (result.structure.plates.duty.beam.web, joint.fin.thickness) == (8, 10)
    assert bearing.capacity == pytest.approx(0.9 * 485 * joint.size.diameter * 10)


def test_the_web_is_checked_under_the_beam_that_closes_the_deck():
    result = designed(**JOINTS["stacked twice"])
    plates = result.structure.plates
    # Beams at 2 m, the first at 1 m: a quarter of a beam's force, under a flange of 174 mm.
    area = (174 + 2 * plates.middle.flange) * plates.middle.web
    (local,) = checks(result, "girder", "web_local_stress")
    assert local.demand == pytest.approx(max(plates.spans[0].forces) / 4 / area)


def test_a_heavily_loaded_stiffener_grows_wider_rather_than_thick():
    duty = designed(**JOINTS["stacked twice"]).structure.plates.duty
    rib = stiffeners.stiffener(trace := Trace(), duty, welded_i(1500, 12, 500, 25), 1.6e6)
    assert trace.ok
    assert rib.metal.thickness <= 18
    assert 2 * (rib.width - 40) * rib.metal.thickness * rib.metal.steel.r_u >= 1.6e6


def test_twist_agrees_with_vlasovs_solution_for_a_uniform_torque():
    section, length, torque = welded_i(1000, 10, 300, 20), 12000, 500
    found, angle = twist.stations(
        Span(length, 0), lambda x: section, lambda x: torque * (length / 2 - x)
    )
    rigidity = 79000 * (2 * 300 * 20**3 + 1000 * 10**3) / 3
    k = math.sqrt(rigidity / (206000 * 20 * 300**3 / 12 * 1020**2))
    bimoment = torque / k**2 * (1 - 1 / math.cosh(k * length / 2))
    assert found[-1].flange_moment == pytest.approx(bimoment / 1020, rel=2e-3)
    assert angle == pytest.approx((torque * length**2 / 8 - bimoment) / rigidity, rel=2e-3)


def test_a_taut_bottom_flange_swings_like_a_string():
    # With next to no flange, T = M h θ; a torque of M / 1000 then gives a constant θ.
    span, section = Span(12000, 100), welded_i(1000, 1, 10, 1)
    _, angle = twist.stations(span, lambda x: section, lambda x: span.moment(x) / 1000)
    assert angle == pytest.approx(6000 / (1000 * 1001), rel=0.02)


def test_an_edge_girders_torque_loads_its_flange_and_its_bearing_rib():
    result = designed(**JOINTS["stacked twice"])
    plates, rib = result.structure.plates, result.structure.frame.girder.bearing_rib
    # The end plates bear within 20 mm of the axis.
    torque = 20 * sum(plates.spans[0].forces) / 2
    bearing = checks(result, "girder", "end_bearing")[-1]
    assert bearing.demand == pytest.approx(plates.reaction + 6 * torque / rib.width)
    (twisted,), (plain,) = (
        checks(result, "girder", n) for n in ("girder_twist", "elastic_bending")
    )
    assert plain.ratio + 0.03 < twisted.ratio <= 1


def test_a_thin_end_plate_that_projects_bears_at_its_yield_strength():
    result = designed(**JOINTS["lowered"])
    joint = result.structure.frame.joint
    assert (joint.end_plate.metal.thickness, joint.seat.thickness) == (10, 16)
    assert checks(result, "beam_joint", "end_bearing")[0].capacity == 180 * 10 * 240


def test_the_deck_stands_with_no_thrust():
    result = designed(grid="normal", deck_thickness_mm=12, deck_beams_per_bay=16)
    (bending,) = checks(result, "deck", "deck_bending")
    # q = 1.2 × 26 + 1.05 × 0.924 = 32.17 kPa over 1 m.
    # c = 1.15 × 32.17 / 26.92, times 24000 mm³ and 240 MPa.
    assert bending.demand == pytest.approx(32.17e6 / 8, rel=1e-3)
    assert bending.capacity == pytest.approx(7.915e6, rel=1e-3)


def test_deck_beams_hold_and_bend_a_secondary_beams_flange():
    result = designed(secondary_beam="45Б1", secondary_beams_per_bay=8, deck_beams_per_bay=7)
    # N = (199 × 12 + 422 × 8 / 4) × 240 = 775.7 kN; λ̄ = 0.51, so φ = 1.
    (held,) = checks(result, "secondary_beam", "flange_held")
    assert held.demand == pytest.approx(7.15e-6 * (2330 - 858.3) * 775.7e3, rel=1e-3)
    # The seat of 90 reaches 95 − 4 − 0.8 × 18 = 76.6 mm past the root, under a 14Б1 of 73 mm.
    (flange,) = checks(result, "secondary_beam", "flange_under_beam")
    assert flange.capacity == pytest.approx(1.2 * (73 + 153.2) * 12**2 / 6 * 240)


def test_a_stacked_beams_fixings_hold_the_girders_flange():
    result = designed(**JOINTS["stacked"], deck_beams_per_bay=15)
    girder = result.structure.plates.middle
    force = (girder.width * girder.flange + girder.web_height * girder.web / 4) * 340
    push = 7.15e-6 * (2330 - 206000 / 340) * force * 3 * 870 / 13000
    (bolt,) = checks(result, "beam_joint", "one_bolt_shear")
    # A quarter of the horizontal load of 1.4 × 26 × 13 × 4 / 200 kN joins it.
    assert bolt.demand == pytest.approx((push + 9464 / 4) / 2)


def test_the_deck_is_welded_to_a_girder_with_the_leg_that_its_flange_needs():
    result = designed(**JOINTS["lowered"], code="SNiP II-23-81")
    legs = {
        weld.leg
        for weld in result.model.welds
        if weld.parts[0].startswith("deck") and weld.parts[1].startswith("girder")
    }
    # Table 38*: С345 of 17 to 22 mm, by hand.
    assert 16 < result.structure.plates.middle.flange <= 22
    assert legs == {7}
