"""Marks that differ by a plate or a hole, laid on each other to share one drawing.

The drawing shows an assembly that has the parts and holes of them all. The position of a part that
is not the same in all names the marks: `7 (К2)`, or `5 (Б1), 6 (Б2)` if they drill it differently.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from design.frozen import frozen
from design.model.congruence import SAME_PLACE_MM, Cloud, Points, coincide, part_points
from design.model.numbering import unhanded
from design.model.placing import Placing
from design.model.records import Assembly, Model, Part, Weld
from design.model.shapes import Bar, BentPlate, Hole
from design.model.solids import corners
from design.model.space import Frame
from design.model.takeoff import Mark
from drawing.detailer.geometry import axes_of, reach
from drawing.detailer.joints import Lacking

_MOST_MARKS = 4  # a label that names more is hard to read
_TOLD_APART, _APART_IN_LATTICE = 10, 200  # mm between parts of different marks
_ONE_JOINT = 90  # mm along a bar between a hole and a part that are measured together
_FEW_PARTS = 4  # so many may always differ; more, if as many are common


@frozen
class _Place:
    """A part of the drawing, with what each mark has there."""

    part: Part  # as the first mark with it has it
    positions: dict[str, str]  # by mark
    holes: dict[Hole, tuple[str, ...]]  # the marks that have each

    @cached_property
    def blank(self) -> Points:
        return _blank(self.part)


@frozen
class Variants:
    """`pairs` are marks with their mirror images. The first of each pair is the one drawn."""

    pairs: tuple[Sequence[Mark], ...]
    places: dict[str, _Place]
    welds: tuple[Weld, ...]

    @classmethod
    def of(cls, pair: Sequence[Mark]) -> "Variants":
        mark = pair[0]
        places = {part.key: _place_of(part, unhanded(mark.name)) for part in mark.assembly.parts}
        return cls((pair,), places, mark.assembly.welds)

    @property
    def marks(self) -> list[Mark]:
        return [mark for pair in self.pairs for mark in pair]

    @property
    def assembly(self) -> Assembly:
        """It has the key of the first mark's, and so its members."""
        first = self.pairs[0][0].assembly
        if len(self.pairs) == 1:
            return first
        return replace(first, parts=tuple(map(self._part, self.places.values())), welds=self.welds)

    @property
    def lacking(self) -> Lacking:
        names = frozenset(unhanded(pair[0].name) for pair in self.pairs)
        found = {key: names.difference(place.positions) for key, place in self.places.items()}
        return {key: marks for key, marks in found.items() if marks}

    def _part(self, place: _Place) -> Part:
        holders: dict[str, list[str]] = defaultdict(list)
        for mark, position in place.positions.items():
            holders[position].append(mark)
        if len(holders) == 1 and len(place.positions) == len(self.pairs):
            return place.part
        position = ", ".join(f"{number} ({', '.join(marks)})" for number, marks in holders.items())
        shape = place.part.shape
        if len(place.holes) > len(shape.holes) and not isinstance(shape, BentPlate):
            shape = shape.with_holes(list(place.holes))
        return replace(place.part, shape=shape, position=position)

    def marks_with(self, part: Part, hole: Hole) -> tuple[str, ...]:
        """None are named if every mark with the part has the hole."""
        place = self.places[part.key]
        marks = place.holes[min(place.holes, key=lambda own: math.dist(own.centre, hole.centre))]
        return marks if len(marks) < len(place.positions) else ()

    @property
    def differences(self) -> tuple[int, int]:
        """How many parts, and how many holes, some of the marks lack."""
        places, count = self.places.values(), len(self.pairs)
        return (
            sum(len(place.positions) < count for place in places),
            sum(len(marks) < count for place in places for marks in place.holes.values()),
        )

    def joined_by(self, pair: Sequence[Mark], model: Model) -> "Variants | None":
        """With one more mark, in the hand and the pose that differ least; None if it is unlike."""
        first = self.pairs[0][0].assembly
        if len(self.pairs) >= _MOST_MARKS or pair[0].assembly.role != first.role:
            return None
        # A lattice is seen from one side, where the gussets of its two faces hide each other.
        apart = _APART_IN_LATTICE if model.members_of[first.key][1:] else _TOLD_APART
        options = [
            joined
            for hands in ([pair, pair[::-1]] if pair[1:] else [pair])
            for placed in _laid_on(hands[0].assembly, first, model)
            if (joined := self._with(hands, placed, apart))
        ]
        best = min(options, key=lambda option: option.differences, default=None)
        return (
            best if best and best.differences[0] <= max(_FEW_PARTS, len(best.places) / 2) else None
        )

    def _with(self, pair: Sequence[Mark], placed: Assembly, apart: float) -> "Variants | None":
        mark, places, keys = unhanded(pair[0].name), dict(self.places), {}
        for part in placed.parts:
            blank = _blank(part)
            same = (
                key
                for key, place in self.places.items()
                if place.blank.name == blank.name and coincide(place.blank.places, blank.places)
            )
            keys[part.key] = key = next(same, part.key)
            place = _drilled(places[key], part, mark) if key in places else _place_of(part, mark)
            if place is None:
                return None
            places[key] = place
        added = [place.part for key, place in places.items() if key not in self.places]
        lacking = [place.part for place in places.values() if mark not in place.positions]
        if any(_are_within(new, old, apart) for new in added for old in lacking):
            return None
        if _stands_by_foreign_hole(list(places.values()), len(self.pairs) + 1):
            return None
        # Parts that both have must be welded alike, since a weld's label names no marks.
        common = self.places.keys() & keys.values()
        welds = [replace(w, parts=(keys[w.parts[0]], keys[w.parts[1]])) for w in placed.welds]
        ours, theirs = ([w for w in some if common >= set(w.parts)] for some in (self.welds, welds))
        if len(ours) != len(theirs) or not all(any(_is_same(a, b) for b in ours) for a in theirs):
            return None
        new_welds = (weld for weld in welds if not common >= set(weld.parts))
        return Variants((*self.pairs, pair), places, (*self.welds, *new_welds))


def variants_of(pairs: Sequence[Sequence[Mark]], model: Model) -> list[Variants]:
    """In the order of their first marks."""
    found: list[Variants] = []
    for pair in pairs:
        options = {i: new for i, old in enumerate(found) if (new := old.joined_by(pair, model))}
        if options:
            nearest = min(options, key=lambda index: options[index].differences)
            found[nearest] = options[nearest]
        else:
            found.append(Variants.of(pair))
    return found


def _place_of(part: Part, mark: str) -> _Place:
    return _Place(part, {mark: part.position}, dict.fromkeys(part.shape.holes, (mark,)))


def _blank(part: Part) -> Points:
    if isinstance(part.shape, BentPlate):
        return part_points(part, part.position)
    if part.shape.holes:
        part = replace(part, shape=part.shape.with_holes(()))
    return part_points(part, f"{part.shape.name} {part.shape.length:.0f} {part.steel}")


def _laid_on(assembly: Assembly, target: Assembly, model: Model) -> Iterator[Assembly]:
    """In each pose that lays its members, undrilled, on the target's."""

    def cloud(owner: Assembly) -> Cloud:
        keys = [key for member in model.members_of[owner.key] for key in member.parts]
        heaviest = max(owner.parts, key=lambda part: part.mass_kg)
        return Cloud([_blank(model.parts[key]) for key in keys or [heaviest.key]])

    own, other = cloud(assembly), cloud(target)
    for turn in own.turns_onto(other):
        origin, x, y = (tuple(v.tolist()) for v in (other.centre - own.centre @ turn, *turn[:2]))
        yield Placing("", Frame(origin, x, y)).assembly(assembly)


def _drilled(place: _Place, part: Part, mark: str) -> _Place | None:
    """With the holes of one more mark's part; None if one runs into another mark's."""
    holes, frame = dict(place.holes), place.part.frame
    for hole in part.shape.holes:
        moved = replace(
            hole,
            centre=frame.local_point(part.frame.point(hole.centre)),
            axis=frame.local_vector(part.frame.vector(hole.axis)),
        )
        for own in place.holes:
            gap = math.dist(own.centre, moved.centre)
            if gap <= SAME_PLACE_MM and replace(hole, centre=own.centre, axis=own.axis) == own:
                holes[own] += (mark,)
                break
            if gap < (own.diameter + hole.diameter) / 2 and mark not in holes[own]:
                return None
        else:
            holes[moved] = (mark,)
    return _Place(place.part, {**place.positions, mark: part.position}, holes)


def _are_within(first: Part, second: Part, apart: float) -> bool:
    """No gap so wide lies between them, square to an axis of either."""
    axes = np.array([*axes_of(first), *axes_of(second)]).T
    a, b = corners(first) @ axes, corners(second) @ axes
    overlaps = np.minimum(a.max(axis=0), b.max(axis=0)) - np.maximum(a.min(axis=0), b.min(axis=0))
    return bool(overlaps.min() > -apart)


def _stands_by_foreign_hole(places: Sequence[_Place], marks: int) -> bool:
    """A part would be measured from a hole that its own mark does not have."""
    fittings = [place for place in places if len(place.positions) < marks]
    for bar in (place for place in places if isinstance(place.part.shape, Bar)):
        holes = [(h, set(own)) for h, own in bar.holes.items() if len(own) < len(bar.positions)]
        for fitting in fittings if holes else ():
            low, high = reach(corners(fitting.part), bar.part.frame.origin, bar.part.frame.z)
            near = (own for h, own in holes if low - _ONE_JOINT < h.centre[2] < high + _ONE_JOINT)
            if not all(own.issuperset(fitting.positions) for own in near):
                return True
    return False


def _is_same(first: Weld, second: Weld) -> bool:
    def sizes(weld: Weld) -> tuple[object, ...]:
        return set(weld.parts), weld.joint, weld.leg, weld.length, weld.welding

    return math.dist(first.middle, second.middle) <= SAME_PLACE_MM and sizes(first) == sizes(second)
