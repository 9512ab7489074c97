"""Reinforcing bars and wire, and the concretes that go with them, by SNB 5.03.01-02."""

import math
from dataclasses import replace

from design.catalog.steels import DENSITY_KG_MM3
from design.frozen import frozen

BAR_DIAMETERS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)
# Indented wire weighs less than its nominal circle: kg/m of GOST 6727-80.
_WIRE_KG_M = {3: 0.052, 4: 0.092, 5: 0.144}
WIRE_DIAMETERS = tuple(_WIRE_KG_M)
STOCK_LENGTH = 11_700
WIRE = "S500 wire"


@frozen
class Steel:
    """Strengths in MPa. They are the code's table values, not fyk over a factor."""

    name: str
    fyk: float
    fyd: float
    fywd: float
    fywd_welded: float
    diameters: tuple[int, ...] = BAR_DIAMETERS

    def of_diameter(self, diameter: int) -> "Steel":
        """S500 is wire up to 5 mm and bars from 6, and is weaker again from 25."""
        if self.name != "S500":
            return self
        if diameter in WIRE_DIAMETERS:
            return STEELS[WIRE]
        return STEELS["S500"] if diameter < 25 else _THICK_S500


STEELS = {
    "S240": Steel("S240", 240, 218, 174, 157),
    "S400": Steel("S400", 400, 367, 290, 263),
    "S500": Steel("S500", 500, 435, 348, 313),
    WIRE: Steel("S500", 500, 417, 333, 300, (*WIRE_DIAMETERS, *BAR_DIAMETERS)),
}
_THICK_S500 = replace(STEELS["S500"], fyd=417, fywd=333)


@frozen
class Concrete:
    name: str
    fck: float
    fctm: float
    fctk: float

    @property
    def fcd(self) -> float:
        return self.fck / 1.5

    @property
    def fctd(self) -> float:
        return self.fctk / 1.5


CONCRETES = {
    concrete.name: concrete
    for concrete in (
        Concrete("C12/15", 12, 1.6, 1.1),
        Concrete("C16/20", 16, 1.9, 1.3),
        Concrete("C20/25", 20, 2.2, 1.5),
        Concrete("C25/30", 25, 2.6, 1.8),
        Concrete("C30/37", 30, 2.9, 2.0),
        Concrete("C35/45", 35, 3.2, 2.2),
        Concrete("C40/50", 40, 3.5, 2.5),
        Concrete("C45/55", 45, 3.8, 2.7),
        Concrete("C50/60", 50, 4.1, 2.9),
    )
}


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def mass_per_metre(diameter: int) -> float:
    """In kg, to the gram, as the standards' tables give it."""
    return _WIRE_KG_M.get(diameter) or round(bar_area(diameter) * 1000 * DENSITY_KG_MM3, 3)


def bar_mass(diameter: int, length: float) -> float:
    """Of one piece `length` mm long, to 0.01 kg as a specification lists it."""
    return round(mass_per_metre(diameter) * length / 1000, 2)
