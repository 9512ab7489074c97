"""Nodes that are alike, or mirror each other, get one gusset for the forces of them all."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from functools import cache

import numpy as np

from design.building.bracing.bay import ends_by_node
from design.building.bracing.braces import Brace, Pulls
from design.building.bracing.links import Line, Link
from design.building.geometry import Geometry

Ends = Sequence[tuple[Link, int]]


def place_of(geometry: Geometry, line: Line) -> tuple[str, float, float]:
    """The same for lines that are alike or mirror each other."""
    if line.host == "column":
        return line.host, line.index in (0, len(geometry.spans)), round(line.at.imag)
    span = geometry.spans[line.index]
    return line.host, span.right - span.left, round(abs(line.at.real - span.ridge.real))


class LikeNodes:
    def __init__(self, geometry: Geometry, bays: Sequence[Sequence[Brace]]) -> None:
        self._geometry = geometry
        self._joined = cache(self._join)
        self._pulls: dict[Hashable, list[list[Pulls]]] = defaultdict(list)
        for number, braces in enumerate(bays):
            pulls = {brace.link: brace.pulls for brace in braces}
            for ends in ends_by_node(pulls).values():
                found = [pulls[link][side] for link, side in sorted(ends, key=self._bar)]
                self._pulls[self.kind(number, ends)].append(found)

    def _bar(self, end: tuple[Link, int]) -> tuple[object, ...]:
        link, side = end
        own, other = (link.end, link.start) if side else (link.start, link.end)
        run = round(abs(own.share - other.share), 3)
        places = (place_of(self._geometry, at.line) for at in (own, other))
        return link.role, own.is_on_frame, run, *places

    def kind(self, bay: int, ends: Ends) -> Hashable:
        return self._geometry.bays[bay], *sorted(map(self._bar, ends))

    def _join(self, kind: Hashable) -> list[Pulls]:
        by_bar = zip(*self._pulls[kind], strict=True)
        return [Pulls(*map(np.concatenate, zip(*like, strict=True))) for like in by_bar]

    def pulls(self, bay: int, ends: Ends) -> list[Pulls]:
        """For each of `ends`, in the combinations of every like node."""
        joined = self._joined(self.kind(bay, ends))
        found = dict(zip(sorted(ends, key=self._bar), joined, strict=True))
        return [found[end] for end in ends]
