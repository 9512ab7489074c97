"""The bars of each bay's bracing, by SP 16 clause 15.4, between lines along the building."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice, pairwise, product

from design.building.braced_bays import roof_bays, wall_bays
from design.building.bracing.links import End, Facing, Host, Line, Link, strut_on
from design.building.frames import Frames
from design.building.geometry import Geometry
from design.building.job import BuildingJob
from design.frozen import frozen

UNDER_HEAD, OVER_BASE = 150, 50  # from the ends of a column's clear length to a work point
FLY_REACH = 1000  # along a strut, to the head of a fly brace
_OFF_LINES = math.radians(3)  # a brace ends on gussets, and so leans more than its lines do
_UNDER_EAVES = 700  # room for the gusset of a wall's own strut
_LONGEST_DIAGONAL = 12_400  # between work points, so that it is cut from a stock length
_FLATTEST, _STEEPEST = 2.9, 1.85  # a panel's length over its width, and a tier's height over that
_ONE_PLANE_SPAN = 30_000
_HEAVY_CRANE_T, _HIGH_ROOF_M = 10, 18
_MIDDLE = 0.5


def needs_lengthwise(job: BuildingJob) -> bool:
    """Clause 15.4.5: diagonals in the bottom chords' outer panels, all along the building."""
    is_shaken = job.crane is not None and job.crane.capacity_t >= _HEAVY_CRANE_T
    return is_shaken or job.clear_height_m > _HIGH_ROOF_M


def _spare(links: Iterable[Link]) -> list[Link]:
    return [replace(link, is_spare=True) for link in links]


def _vee(role: str, feet: Line, apex: Line, facing: Facing) -> list[Link]:
    return [Link(role, End(feet, share, facing), End(apex, _MIDDLE, facing)) for share in (0, 1)]


def _panel(role: str, near: Line, far: Line, facing: Facing, bay: float, share: int) -> list[Link]:
    """A diagonal from `share` on the near line or, if that is too long or too flat, a V."""
    width = abs(far.at - near.at)
    if math.hypot(width, bay) > _LONGEST_DIAGONAL or bay > _FLATTEST * width:
        return _vee(role, near, far, facing)
    return [Link(role, End(near, share, facing), End(far, 1 - share, facing))]


@frozen
class _Chord:
    """Its lines in each half of a span, from the support to the ridge."""

    left: tuple[Line, ...]
    right: tuple[Line, ...]

    @property
    def lines(self) -> list[Line]:
        return list(dict.fromkeys((*self.left, *reversed(self.right))))

    def at_ridge(self, side: int) -> Line:
        return (self.left if side < 0 else self.right)[-1]


def _chord(geometry: Geometry, index: int, host: Host) -> _Chord:
    """The roof's two planes each have a line at the ridge, and so do the halves of a truss."""
    span, off_node = geometry.spans[index], geometry.off_node
    ridge = span.ridge.real

    def line(number: int, x: float, inwards: int) -> Line:
        name, shift = f"{host}{index + 1}.{number + 1}", 0
        if x == ridge:
            shift = off_node * (-inwards if host == "top" or span.is_halved else span.tie_side)
            name += "r" * (shift > 0)
        elif x in span.splices or (geometry.job.roof_only and x in (span.held[0], span.held[-1])):
            shift = off_node * inwards
        locate = span.top_at if host == "top" else span.bottom_at
        return Line(name, host, index, locate(x + shift))

    held = list(enumerate(span.held))
    return _Chord(
        tuple(line(number, x, 1) for number, x in held if x <= ridge),
        tuple(line(number, x, -1) for number, x in reversed(held) if x >= ridge),
    )


class BracingLayout:
    def __init__(self, frames: Frames) -> None:
        self.geometry = geometry = frames.basis.geometry
        self.job, self._frames = geometry.job, frames
        self.is_tapered = self.job.frame == "tapered"
        self.roof_bays = roof_bays(geometry)
        self.wall_bays = [wall_bays(geometry, row) for row in range(len(geometry.rows))]
        spans = range(len(geometry.spans))
        self.tops = [_chord(geometry, n, "top") for n in spans]
        self.bottoms = [_chord(geometry, n, "bottom") for n in spans if not self.is_tapered]
        self.eaves = [self._eaves(row) for row in range(len(geometry.rows))]
        self.middles = {
            row: self._on_column("middle", row, axis.strut)
            for row, axis in enumerate(geometry.rows)
            if axis.strut
        }
        self.with_spares = [self._links(bay) for bay in range(len(geometry.bays))]
        self.bays = [[link for link in links if not link.is_spare] for links in self.with_spares]

    @cached_property
    def greatest_roll(self) -> float:
        """Of a roof strut, out of the roof's plane, to stand square to the braces under it."""
        leans = (
            abs(math.remainder(cmath.phase(link.end.line.at - link.start.line.at), math.pi / 2))
            for links in self.bays
            for link in links
            if link.role == "vertical_brace"
        )
        lean = max(leans, default=0) + _OFF_LINES
        return min(math.atan(self.job.roof_slope) + lean, math.pi / 4)

    def _on_column(self, name: str, row: int, z: float) -> Line:
        return Line(f"{name}{row + 1}", "column", row, self.geometry.rows[row].at(z))

    def _eaves(self, row: int) -> Line:
        if self.is_tapered:
            return self.tops[0].right[0] if row else self.tops[0].left[0]
        return self._on_column("eaves", row, self._frames.column_clear(row)[1] - UNDER_HEAD)

    def _links(self, bay: int) -> tuple[Link, ...]:
        """Struts come first, as other bars stop short of them or end on them."""
        links = [*self._chord_struts(bay)]
        links += [strut_on(line, "eaves_strut") for line in self.eaves if not self.is_tapered]
        links += [strut_on(line, "eaves_strut") for line in self.middles.values()]
        planes = [*self._inner_planes(bay), *self._support_planes(bay)]
        spare_planes = [
            (bottom.at_ridge(-span.tie_side), top.at_ridge(-span.tie_side))
            for span, top, bottom in zip(self.geometry.spans, self.tops, self.bottoms, strict=False)
            if span.is_halved and any(apex == top.at_ridge(span.tie_side) for _, apex in planes)
        ]
        roof = [*self._roof(bay, [apex for _, apex in planes + spare_planes])]
        for role in ("top_brace", "bottom_brace"):
            links += (own := [link for link in roof if link.role == role])
            if not self.is_tapered:
                links += _spare(link.crossing for link in own if link.crossing not in own)
        for feet, apex in planes:
            links += _vee("vertical_brace", feet, apex, "upright")
        for feet, apex in spare_planes:
            links += _spare(_vee("vertical_brace", feet, apex, "upright"))
        for row, eaves in enumerate(self.eaves):
            is_over_cranes = self.job.crane and row in self.middles
            if bay in self.wall_bays[row] or (
                is_over_cranes and bay in (0, len(self.job.bay_lengths) - 1)
            ):
                leans = any(a == eaves and a.at.real != b.at.real for a, b in planes)
                links += self._wall(bay, row, has_own_strut=leans)
        if self.is_tapered:
            links += self._fly_braces(bay)
        return tuple(sorted(links, key=lambda link: not link.is_strut))

    def _chord_struts(self, bay: int) -> Iterator[Link]:
        """One holds the ridge. In a braced bay the diagonals of each slope need their own."""
        is_single = bay not in self.roof_bays and not self.is_tapered
        for role, chords in (("roof_strut", self.tops), ("chord_tie", self.bottoms)):
            for span, chord in zip(self.geometry.spans, chords, strict=False):
                has_ends = role == "roof_strut" or self.job.roof_only
                for line in chord.lines if has_ends else chord.lines[1:-1]:
                    is_second = (
                        line == chord.at_ridge(-span.tie_side) != chord.at_ridge(span.tie_side)
                    )
                    if not (is_single and is_second):
                        yield strut_on(line, role)
                    elif span.is_halved:
                        yield from _spare([strut_on(line, role)])

    def _roof(self, bay: int, turned: Sequence[Line]) -> Iterator[Link]:
        """As a chord strains, its diagonals move it along the building.

        They lie one way in all bays, and the other way at the bottom chords, so that the whole
        roof moves together and the struts between the braced bays stay free of that force.
        """
        length = self.geometry.bays[bay]
        for role, chords, share in (("top_brace", self.tops, 0), ("bottom_brace", self.bottoms, 1)):
            panels = None if bay in self.roof_bays else int(share and needs_lengthwise(self.job))
            for half in (half for chord in chords for half in (chord.left, chord.right)):
                for outer, inner in islice(pairwise(half), panels):
                    links = _panel(role, outer, inner, "flat", length, share)
                    # A strut that is turned to take a vertical plane has no face for a roof's V.
                    if len(links) > 1 and inner in turned and outer not in turned:
                        links = _vee(role, inner, outer, "flat")
                    yield from links

    def _inner_planes(self, bay: int) -> Iterator[tuple[Line, Line]]:
        """Clause 15.4.10: at the ridge, or two in a long span; in severe cold, in every bay."""
        for span, top, bottom in zip(self.geometry.spans, self.tops, self.bottoms, strict=False):
            is_long = span.right - span.left > _ONE_PLANE_SPAN
            if self.job.is_severely_cold or (bay in self.roof_bays and not is_long):
                yield bottom.at_ridge(span.tie_side), top.at_ridge(span.tie_side)
            if is_long and bay in self.roof_bays:
                yield from ((bottom.left[-2], top.left[-2]), (bottom.right[-2], top.right[-2]))

    def _support_planes(self, bay: int) -> Iterator[tuple[Line, Line]]:
        for span, (top, bottom) in enumerate(zip(self.tops, self.bottoms, strict=False)):
            for side, apex in enumerate((top.left[0], top.right[0])):
                row = span + side
                if self.job.roof_only:
                    if bay in self.roof_bays:
                        yield (bottom.left, bottom.right)[side][0], apex
                elif bay in self._plane_bays(row, side):
                    yield self.eaves[row], apex

    def _plane_bays(self, row: int, side: int) -> Sequence[int]:
        """An inner column's gusset has room for one plane, so its two trusses use other bays."""
        braced, count = self.roof_bays, len(self.geometry.bays)
        if row in (0, len(self.geometry.spans)):
            return braced
        beside = [bay + 1 if 2 * bay < count else bay - 1 for bay in braced]
        if {*braced, *self.wall_bays[row]}.isdisjoint(beside):
            return braced if side else beside
        return braced[side::2]

    def _wall(self, bay: int, row: int, *, has_own_strut: bool) -> Iterator[Link]:
        length, head = self.geometry.bays[bay], self.eaves[row]
        if has_own_strut:
            head = self._on_column("head", row, head.at.imag - _UNDER_EAVES)
            yield strut_on(head, "eaves_strut")
        foot = self._on_column("foot", row, self._frames.column_clear(row)[0] + OVER_BASE)
        held = [foot, self.middles[row], head] if row in self.middles else [foot, head]
        is_upper = bay not in self.wall_bays[row]  # over the cranes, at a gable: clause 15.4.3
        held, levels = held[1:] if is_upper else held, list[Line]()
        for lower, upper in pairwise(held):
            low, height, first = lower.at.imag, (upper.at - lower.at).imag, len(levels)
            tiers = math.ceil(height / min(_STEEPEST * length, 0.87 * _LONGEST_DIAGONAL))
            added = [
                self._on_column(f"tier{first + n}.", row, low + height * n / tiers)
                for n in range(1, tiers)
            ]
            levels += [lower, *added]
            yield from (strut_on(line, "eaves_strut") for line in added)
        # The right wall is the left one turned round, so that their columns share marks.
        share = int(bay == 0 if is_upper else row == len(self.geometry.spans))
        # A diagonal's head must not meet a fly brace.
        is_crowded = self.is_tapered and len(self._fly_shares(bay, share)) > 1
        for lower, upper in pairwise([*levels, head]):
            if is_crowded:
                yield from _vee("wall_brace", lower, upper, "upright")
            else:
                yield from _panel("wall_brace", lower, upper, "upright", length, share)

    def _fly_shares(self, bay: int, side: int) -> tuple[int, ...]:
        """Each frame has its fly braces in the next bay, and the last frame in the one before."""
        return (0, 1) if bay == (0 if side else len(self.geometry.bays) - 1) else (side,)

    def _fly_braces(self, bay: int) -> Iterator[Link]:
        """The right half of the roof is the left one turned round."""
        (top,), reach = self.tops, FLY_REACH / self.geometry.bays[bay]
        for side, half in enumerate((top.left, top.right)):
            for line, share in product(half, self._fly_shares(bay, side)):
                foot = End(Line(f"flange-{line.name}", "flange", 0, line.at), share, "upright")
                yield Link("fly_brace", foot, End(line, abs(share - reach), "hanging"))
