"""A fixed column 35Ш1, 8.4 m high with Ry = 240, and its base, as they were worked by hand."""

from pytest import approx

from design.building.job import BuildingJob
from design.calculation import Calculation, Trace
from design.catalog.materials import bolt_size
from design.catalog.profiles import find_profile
from design.codes.editions import SP16
from design.steel.clauses import clauses
from design.steel.connections import base as bases
from design.steel.connections.column_base import four_anchors
from design.steel.members import check_beam_column
from design.steel.supply import Supply, welding_of
from tests.building.test_loads import KEYS


def ratios(check):
    calculation = Calculation(clauses(SP16))
    check(calculation.chapter("column", None))
    return {check.name: check.ratio for check in calculation.checks}


def column(moment):
    section = find_profile("35Ш1", "GOST R 57837 Ш")
    loads = {"force": 260e3, "moments": (moment, 0), "lengths": (2 * 8400, 4200)}
    return ratios(lambda trace: check_beam_column(trace, SP16, section, 240, **loads))


def test_the_column_in_its_plane_and_out_of_it():
    assert column(95e6)["column_in_plane"] == approx(0.723, abs=0.005)
    assert column(80e6)["column_out_of_plane"] == approx(0.578, abs=0.005)


def test_the_base_of_400_by_700_with_two_m30_a_side():
    supply = Supply(*welding_of(BuildingJob(**KEYS), "С255"), "С255")
    anchors = four_anchors(bolt_size(30), complex(280, 120))
    base = bases.Base(supply, "B15", 700, 400, anchors, bases.Fields(0, 0))
    pressed, lifted = [bases.Reaction(260e3, 0, 95e6)], [bases.Reaction(60e3, 0, 80e6)]
    # The elastic method gives 3.84 MPa and 132.4 kN, at 0.652 of the anchors. Ours lets half of
    # the plate bear: Z = (M − N·L/3) / (L/3 + a), and q = 4·(N + Z) / (B·L).
    assert bases.check_bearing(Trace(), base, pressed) == approx(4 * 326.9e3 / 280e3, abs=0.01)
    assert 2 * bases.anchor_tension(Trace(), base, lifted) == approx(66e6 / 513.3, rel=0.001)
    (used,) = ratios(lambda trace: bases.check_anchors(trace, base, lifted)).values()
    assert used == approx(0.652 * 128.6 / 132.4, abs=0.003)
