"""A rolled I that is cut along its web in a zigzag, and welded again tooth to tooth."""

import math
from dataclasses import fields
from functools import cached_property

from design.catalog.profiles import Profile, RolledI
from design.catalog.section import Section
from design.catalog.steels import DENSITY_KG_MM3
from design.frozen import frozen
from design.plane import Outline, clipped


def tee_of(section: Profile, height: float) -> tuple[float, float]:
    """A flange with its stem: the centroid from its outer face, and the inertia. No fillets."""
    flange, stem = section.flange, height - section.flange
    plates = (section.width, flange, flange / 2), (section.web, stem, flange + stem / 2)
    centroid = sum(b * h * y for b, h, y in plates) / sum(b * h for b, h, _ in plates)
    return centroid, sum(b * h * (h**2 / 12 + (y - centroid) ** 2) for b, h, y in plates)


@frozen(kw_only=True)
class PerforatedI(RolledI):
    """It keeps the name of its `rolled` I, and has parallel flanges.

    Its area and mass are those at a post; its inertias are those through an opening. The openings
    are symmetric about the middle of a bar, and each end cuts one of them on its flat.
    """

    rolled: Profile
    post: int  # the width of a post, and of the flat of an opening
    run: int  # of a sloping side, along the bar

    @property
    def pitch(self) -> int:
        return 2 * (self.post + self.run)

    @property
    def opening_height(self) -> float:
        return 2 * (self.height - self.rolled.height)

    @property
    def tee_height(self) -> float:
        return self.rolled.height - self.height / 2

    @property
    def net_area(self) -> float:
        return self.area - self.opening_height * self.web

    @property
    def torsion(self) -> float:
        return super().torsion - self.fillet_factor * self.opening_height * self.web**3 / 3

    @cached_property
    def tee(self) -> tuple[float, float]:
        return tee_of(self, self.tee_height)

    def posts(self, length: float) -> list[float]:
        """Their centres along a bar."""
        count = math.ceil((length - self.post) / self.pitch)
        first = (length - (count - 1) * self.pitch) / 2
        return [first + n * self.pitch for n in range(count)]

    def end_flat(self, length: float) -> float:
        """What an end leaves of the flat of its opening."""
        return self.posts(length)[0] - self.post / 2 - self.run

    def openings(self, length: float) -> tuple[Outline, ...]:
        posts, flat = self.posts(length), self.post / 2
        top, tip = 0.5j * self.opening_height, flat + self.run
        hexagon = complex(-tip), -flat - top, flat - top, complex(tip), flat + top, top - flat
        first, *inner, last = (
            tuple(x - self.pitch / 2 + corner for corner in hexagon)
            for x in (*posts, posts[-1] + self.pitch)
        )
        return clipped(first, -1, 0), *inner, clipped(last, 1, length)

    def blank(self, length: float) -> tuple[Section, float]:
        """One half moves along the other by half a pitch."""
        return self.rolled, length + self.pitch / 2


def perforated_i(rolled: Profile, height: float, post: int, run: int) -> PerforatedI:
    rise, web = height - rolled.height, rolled.web
    # Each half moves out by half the rise; then the web between the tees is taken out.
    moved = rolled.inertia_x + 2 * rise * rolled.half_moment + rolled.area * rise**2 / 4
    inertia = moved + web * rise**3 / 12 - web * (2 * rise) ** 3 / 12
    net_area, inertia_y = rolled.area - rise * web, rolled.inertia_y - rise * web**3 / 12
    known = {field.name: getattr(rolled, field.name) for field in fields(rolled)}
    known |= {
        "height": height,
        "area": rolled.area + rise * web,
        "mass_per_metre": rolled.mass_per_metre + rise * web * DENSITY_KG_MM3 * 1000,
        "inertia_x": inertia,
        "modulus_x": 2 * inertia / height,
        "half_moment": rolled.half_moment + rolled.area * rise / 4 - 3 * web * rise**2 / 8,
        "inertia_y": inertia_y,
        "gyration_x": math.sqrt(inertia / net_area),
        "gyration_y": math.sqrt(inertia_y / net_area),
    }
    return PerforatedI(**known, rolled=rolled, post=post, run=run)
