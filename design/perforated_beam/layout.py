"""The ways to cut one rolled I for a span, and which openings are filled."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

from design.catalog.perforated import PerforatedI, perforated_i
from design.catalog.profiles import Profile
from design.codes.steel.perforated import GREATEST_GROWTH, LEAST_END_POST, LEAST_SPAN_TO_WEB
from design.frozen import frozen
from design.perforated_beam.job import LEAST_POST
from design.plane import round_down, round_to, round_up

_LEAST_GROWTH = 1.1
_LEAST_STEM = 15  # mm of flat web between a root fillet and the cut
_LEAST_FLAT = 30  # of the plate that fills an end opening
_WIDE_POST = 220  # tried in any beam, for it gives the shallowest its end post


@frozen
class OpeningLayout:
    """Places are from the beam's left end, which is the outer face of a rib."""

    section: PerforatedI
    span: int
    rib: int  # the thickness of each
    loads: tuple[tuple[float, float], ...] = ()  # the place and the design force of each

    @property
    def length(self) -> int:
        return self.span - 2 * self.rib

    @cached_property
    def posts(self) -> list[float]:
        return [self.rib + x for x in self.section.posts(self.length)]

    @cached_property
    def centres(self) -> list[float]:
        """Of the openings. The ribs cut the first and the last."""
        half = self.section.pitch / 2
        return [self.posts[0] - half, *(x + half for x in self.posts)]

    @cached_property
    def loaded(self) -> dict[float, float]:
        """The force on each post or filled opening, by its centre. A load needs solid web."""
        found: dict[float, float] = {}
        for at, force in self.loads:
            post, opening = (
                min(places, key=lambda x: abs(x - at)) for places in (self.posts, self.centres)
            )
            place = post if abs(post - at) <= self.section.post / 2 else opening
            found[place] = found.get(place, 0) + force
        return found

    @property
    def filled(self) -> list[int]:
        """The indices of the openings that get a plate."""
        inner = (n for n, x in enumerate(self.centres) if x in self.loaded)
        return sorted({0, *inner, len(self.posts)})

    @property
    def end_post(self) -> float:
        """From a rib to the first opening that stays open."""
        return self.posts[0] + self.section.post / 2 - self.rib

    @property
    def fits(self) -> bool:
        flat = self.section.end_flat(self.length)
        return _LEAST_FLAT <= flat <= self.section.post and self.end_post >= LEAST_END_POST


def height_range(rolled: Profile, span: int) -> tuple[int, int]:
    """Empty where the section is too deep for the span."""
    greatest = min(
        GREATEST_GROWTH * rolled.height,
        2 * (rolled.height - rolled.root_depth - _LEAST_STEM),
        span / LEAST_SPAN_TO_WEB + 2 * rolled.root_depth,
    )
    return round_up(_LEAST_GROWTH * rolled.height, 10), round_down(greatest, 1)


def grown(rolled: Profile, height: int, post: int = LEAST_POST) -> PerforatedI:
    """Its sides slope at 60°, as nearly as 5 mm allow."""
    run = round_to((height - rolled.height) * math.tan(math.pi / 6), 5)
    return perforated_i(rolled, height, post, run)


def post_widths(section: PerforatedI) -> Iterator[int]:
    """Round figures first."""
    widths = range(LEAST_POST, max(round(section.opening_height), _WIDE_POST) + 1, 2)
    yield from sorted(widths, key=lambda width: width % 10 > 0)


def best_first(layouts: Sequence[OpeningLayout]) -> list[OpeningLayout]:
    """One for each number of posts: the fewest plates, then the most regular hexagons."""
    by_count = {(len(layout.posts), len(layout.filled)): layout for layout in reversed(layouts)}
    return sorted(
        by_count.values(),
        key=lambda layout: (len(layout.filled), abs(layout.section.post - 2 * layout.section.run)),
    )
