"""Structural steels by code edition, product and thickness. Strengths in MPa, γm = 1.025."""

from functools import cache
from typing import Literal

from design.catalog.tables import read_table
from design.errors import RefusedError
from design.frozen import frozen
from design.messages import message

Product = Literal["sheet", "shape", "beam"]  # a beam is an I with parallel flanges

ELASTIC_MODULUS, SHEAR_MODULUS = 206000.0, 79000.0  # SP 16 table Б.1
DENSITY_KG_MM3 = 7850e-9
GRAVITY = 9.81
# The commonly stocked thicknesses of GOST 19903-2015.
PLATE_THICKNESSES = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 45, 50, 55, 60)
# Wide flats of GOST 82-70, and sheets of GOST 19903-2015 above them.
FLAT_WIDTHS = (
    *(200, 210, 220, 240, 250, 260, 280, 300, 320, 340, 360, 380, 400, 420, 450, 460, 480),
    *(500, 520, 530, 560, 600, 630, 650, 670, 700, 750, 800, 850, 900, 950, 1000, 1050),
)
SHEET_WIDTHS = (1100, 1200, 1250, *range(1300, 2501, 100))


@frozen
class Steel:
    grade: str
    r_yn: float
    r_un: float
    r_y: float
    r_u: float


@cache
def _bands() -> dict[tuple[str, str, str], list[tuple[float, float, Steel]]]:
    bands: dict[tuple[str, str, str], list[tuple[float, float, Steel]]] = {}
    for row in read_table("steels"):
        steel = Steel(row["grade"], *(float(row[name]) for name in ("Ryn", "Run", "Ry", "Ru")))
        band = float(row["from_mm"]), float(row["to_mm"]), steel
        bands.setdefault((row["edition"], row["grade"], row["product"]), []).append(band)
    return bands


@cache
def grades(edition: str, product: Product) -> list[str]:
    """Weakest first."""
    return [grade for key, grade, kind in _bands() if (key, kind) == (edition, product)]


@cache
def rolled_steel(edition: str, grade: str, product: Product, thickness: float) -> Steel | None:
    """None if the grade is not rolled that thick, or that thin. A band includes its top."""
    bands = _bands().get((edition, grade, product), [])
    if bands and thickness >= bands[0][0]:
        return next((steel for _, top, steel in bands if thickness <= top), None)
    return None


@cache
def plate_steel(edition: str, grade: str, thickness: float) -> Steel:
    """The grade asked for or, where it is not rolled that thick, the next one that is."""
    ladder = grades(edition, "sheet")
    for candidate in ladder[ladder.index(grade) :]:
        if steel := rolled_steel(edition, candidate, "sheet", thickness):
            return steel
    raise RefusedError(message("fault.no_plate_steel", steel=grade, thickness=thickness))


@cache
def _rolled_plates(edition: str, grade: str) -> list[int]:
    ladder = grades(edition, "sheet")
    stronger = ladder[ladder.index(grade) :]
    return [
        thickness
        for thickness in PLATE_THICKNESSES
        if any(rolled_steel(edition, other, "sheet", thickness) for other in stronger)
    ]


def plate_thicknesses(edition: str, grade: str, least: float = 0) -> list[int]:
    """The stock thicknesses, from `least` up, that `plate_steel` can supply."""
    return [thickness for thickness in _rolled_plates(edition, grade) if thickness >= least]
