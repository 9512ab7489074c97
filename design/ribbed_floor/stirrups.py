"""Stirrups of two legs along a span, and the hangers under the beams that it carries."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.rebar import bar_area
from design.codes.en1992 import shear
from design.codes.sp63 import shear as sp63
from design.frozen import frozen
from design.plane import round_down
from design.ribbed_floor.envelopes import Forces, Span
from design.ribbed_floor.floor import NoRoomError
from design.ribbed_floor.rib import Rib

FIRST = 50  # from a support's face to a stirrup, and between hangers
_PITCHES = 500, 450, 400, 350, 300, 250, 200, 150, 125, 100

# Each side's hangers also stand in for the stirrups that they displace.
_HANGERS = Formula(
    "F = R / 2 + V * (n * 50 + b / 2) / (0.9 * d * c)", "N", "rc_hanger_force", "hangers"
)


@frozen
class Stretch:
    """A length of one pitch."""

    start: float
    end: float
    pitch: int
    shear: float
    cot: float  # of its struts, or of those that would shift the envelope as far

    @property
    def shift(self) -> float:
        """Of the envelope of moments, in effective depths."""
        return shear.LEVER * self.cot / 2


@frozen
class Stirrups:
    stretches: tuple[Stretch, ...]
    places: tuple[float, ...]
    hangers: tuple[float, ...] = ()


class Shear:
    """The shear design of one beam, with one effective depth."""

    def __init__(self, rib: Rib, forces: Forces, d: float) -> None:
        self.rib, self.forces, self.d = rib, forces, d
        depth = rib.size.depth
        self.legs = 2 * bar_area(rib.stirrup)
        self.greatest = max(float(span.shear.max()) for span in forces.spans)
        self.limit = rib.strut_limit(Trace(), d)
        self.widest: float = min(0.75 * d, 500)
        self.relief = d  # from a support's face to the section whose shear its stirrups take
        self.widest_at_support = min(depth / 2, 150) if depth <= 450 else min(depth / 3, 300)

    def _stretch(self, start: float, end: float, force: float, peak: float, most: float) -> Stretch:
        cot = shear.flattest_strut(Trace(), self.limit, max(peak, 1))
        rib, strength = self.rib, self.rib.stirrup_strength
        least = shear.least_stirrups(Trace(), rib.floor.concrete, rib.stirrup_steel, rib.size.width)
        area = shear.required_stirrups(Trace(), force, self.d, strength, cot, least)
        most = max(_PITCHES[-1], min(most, self.widest))
        for pitch in _PITCHES:
            if pitch <= most and self.legs * 1000 / pitch >= area:
                return Stretch(start, end, pitch, force, cot)
        raise NoRoomError("stirrups_fit", area, self.legs * 1000 / _PITCHES[-1], "mm2", "shear")

    def _steepened(self, stretch: Stretch, pitch: int) -> Stretch:
        """Closer stirrups at a wall steepen the struts, and ease the bottom bars' anchorage."""
        holding = (step for step in _PITCHES if self.held(Trace(), step, 1) >= stretch.shear)
        enough = max(holding, default=_PITCHES[-1])
        pitch = min(max(pitch, enough), stretch.pitch)
        at_45 = self.held(Trace(), pitch, 1)
        cot = min(stretch.cot, max(1, math.ceil(20 * stretch.shear / at_45) / 20))
        return replace(stretch, pitch=pitch, cot=cot)

    def held(self, trace: Trace, pitch: float, cot: float) -> float:
        strength = self.rib.stirrup_strength
        return shear.stirrup_resistance(trace, self.legs, pitch, self.d, strength, cot)

    def along(self, span: Span, is_dense_at_wall: bool = False) -> Stirrups:
        """Raises `NoRoomError`."""
        first, last = span.faces[0] + FIRST, span.faces[1] - FIRST
        if span.is_end:
            first -= round_down(self.forces.bearing - self.rib.cover, 10)
        lay = self._between_beams if span.crossings else self._by_quarters
        return lay(span, first, last, _PITCHES[-1 if is_dense_at_wall else 0])

    def _by_quarters(self, span: Span, first: float, last: float, at_wall: int) -> Stirrups:
        near, far = span.faces
        most = self.widest_at_support
        ends = [
            self._stretch(0, 0, span.shear_at(face + way), span.shear_at(face), most)
            for face, way in ((near, self.relief), (far, -self.relief))
        ]
        if span.is_end:
            ends[0] = self._steepened(ends[0], min(at_wall, ends[1].pitch))
        if not self.forces.is_typical:
            ends = [self._steepened(end, at_wall) for end in ends]
        if self.rib.floor.job.is_simplified:
            ends = [replace(end, pitch=min(ends[0].pitch, ends[1].pitch)) for end in ends]
        quarter = (far - near) / 4
        inner = near + quarter, far - quarter
        force = max(map(span.shear_at, inner))
        middle = self._stretch(0, 0, force, force, self.widest)
        left = _steps(first, inner[0], ends[0].pitch)
        right = _steps(last, inner[1], -ends[1].pitch)[::-1]
        between = _filled(left[-1], right[0], middle.pitch)
        bounds = pairwise((first, left[-1], right[0], last))
        stretches = [
            Stretch(*limits, stretch.pitch, stretch.shear, stretch.cot)
            for limits, stretch in zip(bounds, (ends[0], middle, ends[1]), strict=True)
        ]
        return Stirrups(tuple(stretches), (*left, *between, *right))

    def _between_beams(self, span: Span, first: float, last: float, at_wall: int) -> Stirrups:
        half, count = self.rib.floor.beam.width / 2, self.hanger_count()
        steps = [half + FIRST * n for n in range(1, count + 1)]
        hangers = sorted(
            at + way * step for at in span.crossings for way in (-1, 1) for step in steps
        )
        stretches, places = [], [first, last]
        limits = list(pairwise((span.faces[0], *span.crossings, span.faces[1])))
        for index, (near, far) in enumerate(limits):
            force = float(span.shear[(span.x > near) & (span.x < far)].max())
            is_first, is_last = index == 0, index == len(limits) - 1
            force = max(force, span.shear_at(near) * is_first, span.shear_at(far) * is_last)
            start = first if is_first else near + steps[-1]
            end = last if is_last else far - steps[-1]
            if end - start < FIRST:
                room = far - near
                raise NoRoomError("hangers_fit", room + FIRST - end + start, room, "mm", "hangers")
            most = self.widest_at_support if is_first or is_last else self.widest
            stretches.append(self._stretch(start, end, force, force, most))
        if span.is_end:
            stretches[0] = self._steepened(stretches[0], min(at_wall, stretches[-1].pitch))
        for end in () if self.forces.is_typical else (0, -1):
            stretches[end] = self._steepened(stretches[end], at_wall)
        if self.rib.floor.job.is_simplified:
            stretches = _two_pitches(stretches)
        for index, stretch in enumerate(stretches):
            start, end = (
                (stretch.start, stretch.end)
                if index < len(limits) - 1
                else (stretch.end, stretch.start)
            )
            places += _filled(start, end, stretch.pitch)
        return Stirrups(tuple(stretches), tuple(sorted(places)), tuple(hangers))

    def _flattest(self) -> float:
        return shear.flattest_strut(Trace(), self.limit, self.greatest)

    def required(self, trace: Trace, span: Span, d: float) -> float:
        """The area on a metre at the first inner support, for this effective depth."""
        rib, floor, web = self.rib, self.rib.floor, self.rib.size.width
        limit, steel = shear.strut_limit(Trace(), floor.concrete, web, d), floor.stirrup_steel
        cot = shear.flattest_strut(trace, limit, float(span.shear[-1]))
        least = shear.least_stirrups(trace, floor.concrete, steel, web)
        strength = steel.fywd_welded if rib.is_welded else steel.fywd
        force = span.shear_at(span.faces[1] - d)
        return shear.required_stirrups(trace, force, d, strength, cot, least)

    def hanger_force(self, trace: Trace, count: int) -> tuple[float, float]:
        """What `count` hangers on one side of a beam must hold, and what they can."""
        known = {"R": self.forces.carried, "V": self.greatest, "b": self.rib.floor.beam.width}
        force = trace.step(_HANGERS, n=count, d=self.d, c=self._flattest(), **known)
        return force, count * self.legs * self.rib.stirrup_strength

    def hanger_count(self) -> int:
        """On each side. They stand within the zone of figure 9.7."""
        depth = self.rib.size.depth
        room = max(1, int(min(depth / 3, (depth - self.rib.floor.beam.width) / 2) // FIRST))
        for count in range(1, room + 1):
            force, held = self.hanger_force(Trace(), count)
            if force <= held:
                return count
        raise NoRoomError("hangers", force, held, "N", "hangers")


class Sp63Shear(Shear):
    """The stirrups are everywhere strong and close enough to count (8.1.33, 10.3.13)."""

    def __init__(self, rib: Rib, forces: Forces, d: float) -> None:
        super().__init__(rib, forces, d)
        self.widest = sp63.greatest_spacings(d)[0]
        self.relief = d / 2  # half the load over the shortest crack is sure to be there
        self._web = rib.floor.concrete.fctd, rib.size.width

    def _flow(self, pitch: float) -> float:
        return self.legs * self.rib.stirrup_strength / pitch

    def _at(self, stretch: Stretch, pitch: int) -> Stretch:
        force = stretch.shear
        if not self.forces.carried:
            force += self.forces.load.design * self.relief
        shift = sp63.moment_shift(force, self._flow(pitch), self.d) / self.d
        return replace(stretch, pitch=pitch, cot=2 * shift / shear.LEVER)

    def _stretch(self, start: float, end: float, force: float, peak: float, most: float) -> Stretch:
        most = max(_PITCHES[-1], min(most, self.widest))
        needed = sp63.required_flow(Trace(), force, *self._web, self.d)
        for pitch in (pitch for pitch in _PITCHES if pitch <= most):
            if self._flow(pitch) >= needed and self.held(Trace(), pitch, 0) >= force:
                return self._at(Stretch(start, end, pitch, force, 0), pitch)
        area = 1000 * needed / self.rib.stirrup_strength
        most_area = self.legs * 1000 / _PITCHES[-1]
        if area > most_area:
            raise NoRoomError("stirrups_fit", area, most_area, "mm2", "shear")
        raise NoRoomError("stirrups", force, self.held(Trace(), _PITCHES[-1], 0), "N", "shear")

    def _steepened(self, stretch: Stretch, pitch: int) -> Stretch:
        return self._at(stretch, min(pitch, stretch.pitch))

    def _flattest(self) -> float:
        return 1.5 / shear.LEVER  # the stirrups over 0.75 of a crack two depths long

    def held(self, trace: Trace, pitch: float, cot: float) -> float:
        return sp63.stirrup_capacity(trace, *self._web, self.d, self._flow(pitch), pitch)

    def required(self, trace: Trace, span: Span, d: float) -> float:
        flow = sp63.required_flow(trace, span.shear_at(span.faces[1] - d / 2), *self._web, d)
        return 1000 * flow / self.rib.stirrup_strength


def shear_design(rib: Rib, forces: Forces, d: float) -> Shear:
    return (Sp63Shear if rib.floor.job.is_to_sp63 else Shear)(rib, forces, d)


def _two_pitches(stretches: Sequence[Stretch]) -> list[Stretch]:
    """The closest pitch, and the closest of those that are half as wide again."""
    close = min(stretch.pitch for stretch in stretches)
    wider = [stretch.pitch for stretch in stretches if stretch.pitch >= 1.5 * close]
    wide = min(wider, default=math.inf)
    return [
        replace(stretch, pitch=min(wider) if stretch.pitch >= wide else close)
        for stretch in stretches
    ]


def _steps(start: float, past: float, pitch: int) -> list[float]:
    return [start + pitch * n for n in range(max(1, math.ceil((past - start) / pitch)) + 1)]


def _filled(start: float, end: float, pitch: int) -> list[float]:
    """Places strictly between the two, at `pitch` from `start`. No gap is left too narrow."""
    way = 1 if end > start else -1
    places = np.arange(start + way * pitch, end - way * 0.5, way * pitch).tolist()
    if places and abs(end - places[-1]) < FIRST:
        places[-1] -= way * FIRST
    return [float(place) for place in places]
