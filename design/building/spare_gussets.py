"""Columns that differ only in a few gussets take each other's as spares, and share a mark."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, product

import numpy as np

from design.building.frames import Frames
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.placing import Placing
from design.model.records import Part
from design.model.shapes import Shape
from design.model.solids import corners, own_corners, to_world
from design.model.space import Frame, Vector, X, Y, add, scaled

_SPARE_ROLES = "brace_gusset", "gusset_rib"
_WORTH_A_MARK_KG = 40
_OFF_GUSSET, _OFF_AXIS = 30, 150  # from a spare to another gusset, and to the axis of a bar
_ROUNDING = 0.0137  # keeps round sizes off the edge of a rounding
_TURNS = 1, -1  # as it stands, and turned round


@frozen
class _Column:
    """As it stands or turned round. Its parts are by their figures about its axis."""

    key: str
    axis: Vector
    turn: int
    parts: dict[Hashable, Part]

    def turned(self) -> "_Column":
        return _column(self.key, self.axis, -self.turn, self.parts.values())

    def local(self, points: np.ndarray) -> np.ndarray:
        return np.asarray((points - self.axis) * (self.turn, self.turn, 1))


@lru_cache(maxsize=512)
def _figure(shape: Shape, frame: Frame, turn: int) -> Hashable:
    """The corners and holes of a part whose frame is about its column's axis."""
    holes = np.reshape([hole.centre for hole in shape.holes], (-1, 3))
    points = to_world(frame, np.vstack([own_corners(shape), holes])) * (turn, turn, 1)
    return frozenset(map(tuple, np.round(points + _ROUNDING, 1).tolist()))


def _column(key: str, axis: Vector, turn: int, parts: Iterable[Part]) -> _Column:
    column = _Column(key, axis, turn, {})
    for part in parts:
        frame = Frame(add(part.frame.origin, axis, -1), part.frame.x, part.frame.y)
        column.parts[part.role, part.steel, _figure(part.shape, frame, turn)] = part
    return column


@frozen
class _Mark:
    """Columns that will be alike, each turned as it must be for that."""

    columns: tuple[_Column, ...]

    @property
    def donors(self) -> dict[Hashable, _Column]:
        """The first column that has each of its parts."""
        return {figure: column for column in self.columns[::-1] for figure in column.parts}


def _box(donor: _Column, figure: Hashable) -> np.ndarray:
    """Two opposite corners, about the column's axis."""
    points = donor.local(corners(donor.parts[figure]))
    return np.array([points.min(axis=0), points.max(axis=0)])


def _touch(first: np.ndarray, second: np.ndarray) -> bool:
    """The web parts the gussets of its two sides."""
    is_apart = (first[0] > second[1] + _OFF_GUSSET) | (second[0] > first[1] + _OFF_GUSSET)
    return bool(first[:, 1].sum() * second[:, 1].sum() > 0 and not is_apart.any())


def _has_room(axes: np.ndarray, column: _Column, box: np.ndarray) -> bool:
    """Clear of the members on its side of the frame and, at a gable, within the girts."""
    side = np.sign(box[:, 1].sum())
    ends = column.local(axes)
    ends = ends[(ends[..., 1] * side > 1).any(axis=1)]
    if np.abs(box[:, 1]).max() > (ends[..., 1] * side).max(initial=0):
        return False
    start, run = ends[:, 0], ends[:, 1] - ends[:, 0]
    faces = box + np.array([[-_OFF_AXIS], [_OFF_AXIS]])
    shares = np.sort((faces[:, None] - start) / np.where(run, run, 1e-9), axis=0)
    return not (shares[0].max(axis=1).clip(0) <= shares[1].min(axis=1).clip(None, 1)).any()


def _spare_mass(axes: np.ndarray, pair: tuple[_Mark, _Mark]) -> float:
    """That makes two marks one. It is infinite if nothing can."""
    donors = [mark.donors for mark in pair]
    lacking = [
        {figure: donor for figure, donor in other.items() if figure not in own}
        for own, other in (donors, donors[::-1])
    ]
    parts = [[donor.parts[figure] for figure, donor in some.items()] for some in lacking]
    if any(part.role not in _SPARE_ROLES for some in parts for part in some):
        return np.inf
    mass = sum(
        len(mark.columns) * part.mass_kg
        for mark, some in zip(pair, parts, strict=True)
        for part in some
    )
    if mass > _WORTH_A_MARK_KG:
        return np.inf
    boxes = [[_box(donor, figure) for figure, donor in some.items()] for some in lacking]
    is_free = not any(_touch(*two) for two in product(*boxes)) and all(
        _has_room(axes, column, box)
        for mark, some in zip(pair, boxes, strict=True)
        for column, box in product(mark.columns, some)
    )
    return mass if is_free else np.inf


def _marks(axes: np.ndarray, columns: Sequence[_Column]) -> list[_Mark]:
    """The two that take the least steel are joined, while any are worth it."""
    turned = {(c.key, c.turn): c for column in columns for c in (column, column.turned())}

    def ways(mark: _Mark) -> list[_Mark]:
        return [_Mark(tuple(turned[c.key, c.turn * turn] for c in mark.columns)) for turn in _TURNS]

    alike: dict[frozenset[Hashable], list[_Column]] = defaultdict(list)
    for column in columns:
        other = turned[column.key, -1]
        like = other if frozenset(other.parts) in alike else column
        alike[frozenset(like.parts)].append(like)
    marks = [_Mark(tuple(some)) for some in alike.values()]
    while True:
        options = [
            (mass, first, second, way)
            for first, second in combinations(marks, 2)
            for way in ways(second)
            if (mass := _spare_mass(axes, (first, way))) < np.inf
        ]
        if not options:
            return marks
        _, first, second, way = min(options, key=lambda option: round(option[0], 1))
        marks = [mark for mark in marks if mark is not first and mark is not second]
        marks.append(_Mark(first.columns + way.columns))


def _add_spares(builder: ModelBuilder, column: _Column, donors: dict[Hashable, _Column]) -> None:
    lacking = {figure: donor for figure, donor in donors.items() if figure not in column.parts}
    for donor in {donor.key: donor for donor in lacking.values()}.values():
        turn = column.turn * donor.turn
        place = Frame(add(column.axis, donor.axis, -turn), scaled(X, turn), scaled(Y, turn))
        placing = Placing(f"{column.key}/spare", place)
        spares = {donor.parts[f].key: donor.parts[f] for f in lacking if lacking[f] is donor}
        keys = {
            part.key: column.parts[f].key for f, part in donor.parts.items() if f in column.parts
        }
        keys |= {key: builder.add(column.key, placing.part(part)) for key, part in spares.items()}
        builder.welds += [
            replace(placing.weld(weld), parts=(keys[weld.parts[0]], keys[weld.parts[1]]))
            for weld in builder.welds
            if weld.parts[0] in spares
        ]


def add_spare_gussets(builder: ModelBuilder, frames: Frames) -> None:
    geometry, members = frames.basis.geometry, {member.key: member for member in builder.members}
    axes = np.array([(member.start, member.end) for member in builder.members])
    parts: dict[str, list[Part]] = defaultdict(list)
    for key, part in builder.parts.items():
        parts[builder.owner(key)].append(part)
    groups: dict[bool, list[_Column]] = defaultdict(list)
    for (frame, y), (row, axis) in product(enumerate(geometry.ys), enumerate(geometry.rows)):
        key = builder.owner(members[frames.column_member(frame, row)].parts[0])
        column = _column(key, (axis.foot.real, y, 0), 1, parts[key])
        groups[row in (0, len(geometry.spans))].append(column)
    for columns in groups.values():
        for mark in _marks(axes, columns):
            donors = mark.donors
            for column in mark.columns:
                _add_spares(builder, column, donors)
