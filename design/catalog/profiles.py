"""I-beams, channels and hollow sections, keyed by series and name. Sizes in mm, mass in kg/m."""

import math
import re
from dataclasses import fields
from functools import cache, cached_property
from typing import ClassVar, Literal

from design.catalog.section import Section, rounded_box
from design.catalog.steels import DENSITY_KG_MM3, Product, Steel, grades, rolled_steel
from design.catalog.tables import find_name, fold, read_table
from design.frozen import frozen
from design.plane import Outline, rectangle

Family = Literal["ibeam", "channel", "hollow", "welded"]


@frozen(kw_only=True)
class Profile(Section):
    """Two flanges and a web or two. x is the strong axis, and the origin is the centre."""

    webs: ClassVar[int] = 1
    outstands: ClassVar[int] = 2  # of each flange
    fillet_factor: ClassVar[float] = 1  # on It: SP 16 annex Д
    product: ClassVar[Product] = "sheet"

    family: Family
    height: float
    width: float
    web: float
    flange: float  # the mean thickness where it slopes
    inertia_x: float
    modulus_x: float
    half_moment: float  # the first moment of half the section about x
    inertia_y: float
    gyration_x: float
    gyration_y: float
    toe_radius: float = 0
    slope: float = 0  # of a flange's inner face
    centroid: float = 0  # of a channel, from the back of its web

    @property
    def thicknesses(self) -> tuple[float, float]:
        return self.flange, self.web

    @property
    def rank(self) -> tuple[float, ...]:
        return round(self.height, -1), self.width, self.mass_per_metre

    @property
    def modulus_y(self) -> float:
        """At the toes."""
        return self.inertia_y / (self.width - self.centroid if self.centroid else self.width / 2)

    @property
    def outstand(self) -> float:
        """Of a flange, from the face of the web."""
        return (self.width - self.web) / self.outstands

    @property
    def root_depth(self) -> float:
        """From the outer face of a flange to where the web is flat."""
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
        """It of an open section."""
        plates = 2 * self.width * self.flange**3 + self.web_height * self.web**3
        return self.fillet_factor * plates / 3

    def at(self, share: float) -> "Profile":
        return self

    def flange_at(self, x: float) -> float:
        """The flange's thickness at `x`."""
        middle = self.width / self.outstands - self.outstand / 2
        return self.flange - self.slope * (abs(x) - middle)

    @cached_property
    def _right_half(self) -> Outline:
        """From the bottom toe, anticlockwise, to the top toe."""
        toe = self.width / self.outstands
        root, top = toe - self.outstand, self.height / 2
        upper = [complex(x, top - self.flange_at(x)) for x in (root, toe)] + [complex(toe, top)]
        return *(point.conjugate() for point in reversed(upper)), *upper


class ISection(Profile):
    is_symmetric = True

    @cached_property
    def outline(self) -> Outline:
        return *self._right_half, *(-point for point in self._right_half)

    @cached_property
    def convex_pieces(self) -> tuple[Outline, ...]:
        x, y, upper = self.web / 2, self.height / 2, self._right_half[3:]
        flange = *upper, *(-point.conjugate() for point in reversed(upper))
        return rectangle(-x, -y, x, y), flange, _upside_down(flange)


class WeldedI(ISection):
    is_welded = True


@frozen(kw_only=True)
class TaperedI(WeldedI):
    """Its web's height changes evenly. Its own properties are those of its shallower end."""

    is_tapered = True

    web_heights: tuple[float, float]  # at the start and at the end

    def at(self, share: float) -> Profile:
        """With its web in whole mm. Past an end it is as at that end."""
        first, last = self.web_heights
        height = round(first + (last - first) * min(max(share, 0), 1))
        return welded_i(height, self.web, self.width, self.flange)


class RolledI(ISection):
    fillet_factor = 1.29
    product = "shape"


class Channel(Profile):
    """It has the back of its web on x = 0 and its toes at +x."""

    outstands = 1
    fillet_factor = 1.12
    product = "shape"

    @cached_property
    def outline(self) -> Outline:
        return *self._right_half, 0.5j * self.height, -0.5j * self.height

    @cached_property
    def convex_pieces(self) -> tuple[Outline, ...]:
        y, upper = self.height / 2, self._right_half[3:]
        flange = *upper, 1j * y, 1j * upper[0].imag
        return rectangle(0, -y, self.web, y), flange, _upside_down(flange)


class Hollow(Profile):
    webs = 2

    @property
    def root_depth(self) -> float:
        return self.root_radius

    @cached_property
    def outline(self) -> Outline:
        return rectangle(-self.width / 2, -self.height / 2, self.width / 2, self.height / 2)

    @cached_property
    def skin(self) -> Outline:
        return rounded_box(self.width, self.height, self.root_radius)

    @cached_property
    def void(self) -> Outline:
        return rounded_box(self.width - 2 * self.web, self.web_height, self.root_radius - self.web)


def _upside_down(outline: Outline) -> Outline:
    return tuple(point.conjugate() for point in reversed(outline))


def welded_i(web_height: float, web: float, width: float, flange: float) -> Profile:
    """A symmetric I of three plates."""
    height, arm = web_height + 2 * flange, (web_height + flange) / 2
    area = web_height * web + 2 * width * flange
    inertia_x = web * web_height**3 / 12 + 2 * width * flange * (arm**2 + flange**2 / 12)
    inertia_y = (2 * flange * width**3 + web_height * web**3) / 12
    return WeldedI(
        name=f"-{web_height:g}x{web:g}, 2-{width:g}x{flange:g}",
        standard="Р 58966-2020",
        family="welded",
        height=height,
        width=width,
        web=web,
        flange=flange,
        area=area,
        inertia_x=inertia_x,
        modulus_x=2 * inertia_x / height,
        half_moment=width * flange * arm + web * web_height**2 / 8,
        inertia_y=inertia_y,
        gyration_x=math.sqrt(inertia_x / area),
        gyration_y=math.sqrt(inertia_y / area),
        mass_per_metre=area * DENSITY_KG_MM3 * 1000,
    )


def tapered_i(web_heights: tuple[float, float], web: float, width: float, flange: float) -> Profile:
    least = welded_i(min(web_heights), web, width, flange)
    known = {field.name: getattr(least, field.name) for field in fields(least)}
    known["name"] = f"-{web_heights[0]:g}...{web_heights[1]:g}x{web:g}, 2-{width:g}x{flange:g}"
    return TaperedI(**known, web_heights=web_heights)


def profile_steel(edition: str, grade: str, section: Profile) -> Steel | None:
    """By the flange's thickness; None if the grade is not rolled so."""
    product = section.product
    has_parallel_flanges = isinstance(section, RolledI) and not section.slope
    if has_parallel_flanges and grade in grades(edition, "beam"):
        product = "beam"
    return rolled_steel(edition, grade, product, section.flange)


_ROLLED: dict[Family, type[RolledI | Channel | Hollow]] = {
    "ibeam": RolledI,
    "channel": Channel,
    "hollow": Hollow,
}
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
    return _ROLLED[family](
        name=row["name"],
        standard=standard,
        family=family,
        height=height,
        width=width,
        web=value("s_mm") or wall,
        flange=wall,
        root_radius=value("R_mm"),
        area=value("A_cm2", 1e2),
        inertia_x=value("Ix_cm4", 1e4),
        modulus_x=value("Wx_cm3", 1e3),
        half_moment=half_moment,
        inertia_y=value("Iy_cm4", 1e4),
        gyration_x=value("ix_cm", 10),
        gyration_y=value("iy_cm", 10),
        mass_per_metre=value("mass_kg_m"),
        toe_radius=value("r_mm"),
        slope=slope,
        centroid=value("z0_cm", 10),
    )


@cache
def series(name: str) -> dict[str, Profile]:
    """Lightest first."""
    table, standard, family, letter = _SERIES[name]
    found = [_profile(row, standard, family) for row in read_table(table) if letter in row["name"]]
    return {
        section.name: section
        for section in sorted(found, key=lambda section: section.mass_per_metre)
    }


def find_profile(name: str, *in_series: str) -> Profile:
    """Standards share names, so the first of `in_series` that has the name gives the section.

    The other series of the same standards are tried after them.
    """
    tables = [_SERIES[key][0] for key in in_series]
    kindred = [key for table in tables for key, row in _SERIES.items() if row[0] == table]
    known: dict[str, Profile] = {}
    for key in (*in_series, *kindred):
        known = series(key) | known
    bare = re.sub(r"^[I\[□]|^ГН\.?", "", fold(name))
    spelling = next((key for key in known if fold(key) in (bare, f"I{bare}")), name)
    return known[find_name(spelling, known)]
