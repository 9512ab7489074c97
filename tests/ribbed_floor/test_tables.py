"""The bar catalogue and the tables of GOST 21.501."""

import pytest

from design.catalog.rebar import bar_area, bar_mass, mass_per_metre
from design.messages import Translator
from drawing.paper import Text
from drawing.sets.concrete.tables import steel_consumption


@pytest.mark.parametrize(
    ("diameter", "area", "kg_m"), [(6, 28.3, 0.222), (14, 153.9, 1.208), (32, 804.2, 6.313)]
)
def test_bars_agree_with_gost_5781(diameter, area, kg_m):
    assert bar_area(diameter) == pytest.approx(area, abs=0.05)
    assert mass_per_metre(diameter) == kg_m
    assert bar_mass(diameter, 10_000) == pytest.approx(10 * kg_m)


def test_steel_consumption_adds_its_printed_figures():
    masses = {
        "Б1": {("S400", "", 12): 10.04, ("S400", "", 16): 20.04, ("S240", "", 6): 1.26},
        "Б2": {("S400", "", 12): 5.04},
    }
    block = steel_consumption(Translator("en"), masses)
    last_row = [ink.string for ink in block.ink if isinstance(ink, Text)][-7:]
    assert last_row == ["Total", "1.3", "1.3", "15.0", "20.0", "35.0", "36.3"]
