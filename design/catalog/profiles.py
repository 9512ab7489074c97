"""I-beams, channels and hollow sections, keyed by series and name. Sizes in mm, mass in kg/m."""

import math
import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

from design.catalog.steels import DENSITY_KG_MM3, Product, Steel, grades, rolled_steel
from design.catalog.tables import find_name, fold, read_table
from design.plane import Point, rectangle

Family = Literal["ibeam", "channel", "hollow", "welded"]


@dataclass(frozen=True)
class Profile:
    """x is the strong axis and the web runs along y.

    The origin is the centre, but a channel has the back of its web on x = 0 and its toes at +x.
    """

    name: str
    standard: str
    family: Family
    height: float
    width: float
    web: float
    flange: float  # the mean thickness where it slopes
    root_radius: float  # of a hollow section, the outer radius
    area: float
    inertia_x: float
    modulus_x: float
    half_moment: float  # the first moment of half the section about x
    inertia_y: float
    gyration_x: float
    gyration_y: float
    mass_per_metre: float
    toe_radius: float = 0
    slope: float = 0  # of a flange's inner face
    centroid: float = 0  # of a channel, from the back of its web

    @property
    def outstand(self) -> float:
        """Of a flange, from the face of the web."""
        return (self.width - self.web) / (1 if self.family == "channel" else 2)

    @property
    def root_depth(self) -> float:
        """From the outer face of a flange to where the web is flat."""
        if self.family == "hollow":
            return self.root_radius
        return self.flange + self.slope * self.outstand / 2 + self.root_radius

    @property
    def flat_web(self) -> float:
        """hef: the depth between the root fillets."""
        return self.height - 2 * self.root_depth

    @property
    def web_height(self) -> float:
        return self.height - 2 * self.flange

    @property
    def torsion(self) -> float:
        """It of an open section; rolling fillets add the factors of SP 16 annex Д."""
        factor = {"ibeam": 1.29, "channel": 1.12}.get(self.family, 1.0)
        return factor * (2 * self.width * self.flange**3 + self.web_height * self.web**3) / 3

    def flange_at(self, x: float) -> float:
        """The flange's thickness at `x`."""
        middle = self.width / (1 if self.family == "channel" else 2) - self.outstand / 2
        return self.flange - self.slope * (abs(x) - middle)

    @cached_property
    def _right_half(self) -> tuple[Point, ...]:
        """From the bottom toe, anticlockwise, to the top toe."""
        toe = self.width / (1 if self.family == "channel" else 2)
        root, top = toe - self.outstand, self.height / 2
        upper = [complex(x, top - self.flange_at(x)) for x in (root, toe)] + [complex(toe, top)]
        return *(point.conjugate() for point in reversed(upper)), *upper

    @cached_property
    def outline(self) -> tuple[Point, ...]:
        if self.family == "hollow":
            return self._box(0)
        if self.family == "channel":
            return *self._right_half, 0.5j * self.height, -0.5j * self.height
        return *self._right_half, *(-point for point in self._right_half)

    @property
    def void(self) -> tuple[Point, ...]:
        return self._box(self.web) if self.family == "hollow" else ()

    def _box(self, inset: float) -> tuple[Point, ...]:
        x, y = self.width / 2 - inset, self.height / 2 - inset
        return rectangle(-x, -y, x, y)

    @cached_property
    def convex_pieces(self) -> tuple[tuple[Point, ...], ...]:
        x, y = self.width / 2, self.height / 2
        if self.family == "hollow":
            walls = rectangle(-x, -y, self.web - x, y), rectangle(-x, -y, x, self.web - y)
            return *walls, *(tuple(-point for point in wall) for wall in walls)
        upper = self._right_half[3:]
        if self.family == "channel":
            web, flange = rectangle(0, -y, self.web, y), (*upper, 1j * y, 1j * upper[0].imag)
        else:
            web = rectangle(-self.web / 2, -y, self.web / 2, y)
            flange = (*upper, *(-point.conjugate() for point in reversed(upper)))
        return web, flange, tuple(point.conjugate() for point in reversed(flange))


def welded_i(web_height: float, web: float, width: float, flange: float) -> Profile:
    """A symmetric I of three plates."""
    height, arm = web_height + 2 * flange, (web_height + flange) / 2
    area = web_height * web + 2 * width * flange
    inertia_x = web * web_height**3 / 12 + 2 * width * flange * (arm**2 + flange**2 / 12)
    inertia_y = (2 * flange * width**3 + web_height * web**3) / 12
    return Profile(
        f"-{web_height:g}x{web:g}, 2-{width:g}x{flange:g}",
        "",
        "welded",
        height,
        width,
        web,
        flange,
        0,
        area,
        inertia_x,
        2 * inertia_x / height,
        width * flange * arm + web * web_height**2 / 8,
        inertia_y,
        math.sqrt(inertia_x / area),
        math.sqrt(inertia_y / area),
        area * DENSITY_KG_MM3 * 1000,
    )


def profile_steel(edition: str, grade: str, section: Profile) -> Steel | None:
    """By the flange's thickness; None if the grade is not rolled so."""
    product: Product = "sheet" if section.family in ("hollow", "welded") else "shape"
    has_parallel_flanges = section.family == "ibeam" and not section.slope
    if has_parallel_flanges and grade in grades(edition, "beam"):
        product = "beam"
    return rolled_steel(edition, grade, product, section.flange)


# Each series: its table, standard, family and the letter in its names.
_SERIES: dict[str, tuple[str, str, Family, str]] = {
    **{f"GOST R 57837 {x}": ("ibeams_57837", "Р 57837-2017", "ibeam", x) for x in "БШК"},
    **{f"GOST 26020 {x}": ("ibeams_26020", "26020-83", "ibeam", x) for x in "БШК"},
    "GOST 8239": ("ibeams_8239", "8239-89", "ibeam", ""),
    **{f"GOST 8240 {x}": ("channels_8240", "8240-97", "channel", x) for x in "УП"},
    "GOST 30245": ("hollow_30245", "30245-2003", "hollow", ""),
}
SERIES_ALIASES = {
    spelling: name
    for name in _SERIES
    for spelling in (
        name.replace("GOST R", "ГОСТ Р").replace("GOST", "ГОСТ"),
        name.replace("GOST R", "GOST"),
        re.sub("GOST (R )?", "", name),
    )
}


def series_names(*families: Family) -> list[str]:
    return [name for name, row in _SERIES.items() if not families or row[2] in families]


def _profile(row: dict[str, str], standard: str, family: Family) -> Profile:
    def value(column: str, times: float = 1) -> float:
        return float(row.get(column, 0)) * times

    height, width, wall = value("h_mm"), value("b_mm"), value("t_mm")
    half_moment = value("Sx_cm3", 1e3)
    if family == "hollow":
        # Square corners overstate it a little, which is safe for shear.
        half_moment = (width * height**2 - (width - 2 * wall) * (height - 2 * wall) ** 2) / 8
    slope = 0.12 if standard == "8239-89" else 0.1 if row["name"].endswith("У") else 0
    return Profile(
        row["name"],
        standard,
        family,
        height,
        width,
        value("s_mm") or wall,
        wall,
        value("R_mm"),
        value("A_cm2", 1e2),
        value("Ix_cm4", 1e4),
        value("Wx_cm3", 1e3),
        half_moment,
        value("Iy_cm4", 1e4),
        value("ix_cm", 10),
        value("iy_cm", 10),
        value("mass_kg_m"),
        value("r_mm"),
        slope,
        value("z0_cm", 10),
    )


@cache
def series(name: str) -> dict[str, Profile]:
    """Lightest first."""
    table, standard, family, letter = _SERIES[name]
    found = [_profile(row, standard, family) for row in read_table(table) if letter in row["name"]]
    return {one.name: one for one in sorted(found, key=lambda one: one.mass_per_metre)}


def find_profile(name: str, *in_series: str) -> Profile:
    """Standards share names, so the first of `in_series` that has the name gives the section.

    The other series of the same standards are tried after them.
    """
    tables = [_SERIES[one][0] for one in in_series]
    kindred = [one for table in tables for one, row in _SERIES.items() if row[0] == table]
    known: dict[str, Profile] = {}
    for one in (*in_series, *kindred):
        known = series(one) | known
    bare = re.sub(r"^[I\[□]|^ГН\.?", "", fold(name))
    spelling = next((key for key in known if fold(key) in (bare, f"I{bare}")), name)
    return known[find_name(spelling, known)]
