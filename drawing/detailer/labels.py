"""Shares out a joint's dimensions and labels, each to the view that shows its subject best."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from design.messages import Translator
from design.model.numbering import unhanded
from design.model.records import Bolt, Part, Weld
from design.model.shapes import Hole
from design.model.space import Vector, add, direction, dot3
from drawing import words
from drawing.annotation.leaders import Label
from drawing.annotation.welds import WeldNotation
from drawing.detailer.geometry import is_parallel, is_square
from drawing.detailer.joints import Joint
from drawing.detailer.offsets import Offset
from drawing.detailer.views import COVERED, OUTSIDE, SEEN, AnchoredLabel, View

_LABEL_REACH = 700  # mm between like parts whose welds share a label
_MOST_ANCHORS = 8
_SIDE_ON, _END_ON = 0.3, 0.95  # cosines between a weld and the line of sight
_FROM_THE_SIDE = 2  # what a node's weld gains in grade where the view shows its length


def best_sight(offset: Offset, sights: Sequence[Vector]) -> Vector | None:
    """The first that faces the part, or else the first along which it is true to size."""
    true = [sight for sight in sights if is_square(offset.way, sight)]
    front = [sight for sight in true if offset.face and is_parallel(offset.face, sight)]
    return next(iter(front or ([] if offset.is_size else true)), None)


def share_offsets(joint: Joint, offsets: Sequence[Offset], views: Sequence[View]) -> None:
    sights = [view.camera.z for view in views]
    for offset in offsets:
        if sight := best_sight(offset, sights):
            note = views[sights.index(sight)].annotations[joint]
            note.offsets.append(offset.moved(note.shift))


def _share_callout(
    joint: Joint,
    label: Label,
    views: Sequence[View],
    spots: Callable[[View], list[Vector]],
    stand_ins: Sequence[str] = (),
) -> None:
    """To the first view in which one of its spots shows, or else the first that holds one.

    If none does, it points at the parts with the keys `stand_ins`.
    """
    best: tuple[int, View | None, list[Vector]] = OUTSIDE, None, []
    for view in views:
        points = spots(view)
        grades = view.grades(points)
        if (top := max(grades, default=OUTSIDE)) > best[0]:
            best = top, view, [at for at, grade in zip(points, grades, strict=True) if grade == top]
        if top == SEEN:
            break
    _, chosen, anchors = best
    if stand_ins and not chosen:
        _share_callout(joint, label, views, partial(_spots_on, stand_ins))
        return
    assert chosen, f"no view shows {label.above}"
    step = max(1, len(anchors) // _MOST_ANCHORS)
    chosen.annotations[joint].callouts.append(AnchoredLabel(label, anchors[::step][:_MOST_ANCHORS]))


def share_parts(
    joint: Joint,
    parts: Sequence[Part],
    name: Callable[[Part], Label],
    views: Sequence[View],
    stand_ins: Sequence[str] = (),
) -> None:
    like: dict[Label, list[str]] = defaultdict(list)
    for part in parts:
        like[name(part)].append(part.key)
    for label, keys in like.items():
        _share_callout(joint, label, views, partial(_spots_on, keys), stand_ins)


def _spots_on(keys: Sequence[str], view: View) -> list[Vector]:
    return [point for key in keys for point in view.spots(key)]


def share_holes(
    joint: Joint,
    holes: Sequence[tuple[Part, Hole]],
    say: Translator,
    views: Sequence[View],
    remark: Callable[[Part, Hole], str] = lambda part, hole: "",
    total: int = 0,
) -> None:
    """One label for the holes of one size in parts of one position. `total` is a whole row's."""
    like: dict[tuple[str, float, float], list[tuple[Part, Vector, Vector]]] = defaultdict(list)
    for part, hole in holes:
        where = part.frame.point(hole.centre), part.frame.vector(hole.axis)
        like[remark(part, hole), hole.diameter, hole.length].append((part, *where))
    for (below, diameter, length), alike in like.items():
        view = max(views, key=lambda view: round(abs(dot3(alike[0][2], view.camera.z)), 2))
        note, count = view.annotations[joint], total or len(alike)
        text = words.holes(say, count, diameter, length)
        centres = [add(centre, note.shift) for _, centre, _ in alike]
        ends = [*centres[: _MOST_ANCHORS // 2], *centres[-_MOST_ANCHORS // 2 :]]
        note.callouts.append(AnchoredLabel(Label(text, below, "arrow"), ends, diameter / 2))


def share_bolts(joint: Joint, say: Translator, views: Sequence[View]) -> None:
    like: dict[Hashable, list[Bolt]] = defaultdict(list)
    for bolt in joint.bolts:
        like[bolt.size, bolt.length, bolt.grade].append(bolt)
    for bolts in like.values():
        bolt, size = bolts[0], bolts[0].size
        sizes = {"d": size.diameter, "length": bolt.length, "grade": bolt.grade}
        kind = "anchor" if bolt.is_anchor else "friction_bolt" if size.is_high_strength else "bolt"
        above = say(f"detail.{kind}", **sizes)
        drilled = ((part.frame.point(hole.centre), hole) for part, hole in joint.all_holes)
        passed = [hole for centre, hole in drilled if bolt.passes(centre)]
        holes = sorted({hole.diameter for hole in passed})
        below = say(
            "detail.bolt_holes", count=len(bolts), d=[float(d) for d in holes or [size.hole]]
        )
        if bolt.is_anchor:
            below += say("detail.anchor_foot", level=words.level(say, bolt.seat[2]))
        elif slot := next((hole for hole in passed if any(hole.travel)), None):
            below += say("detail.bolt_slots", d=float(slot.diameter), length=round(slot.length))
        ends = [add(b.seat, b.axis, at) for b in bolts for at in (-size.head_height, b.length)]

        def spots(
            view: View, ends: list[Vector] = ends, lift: float = size.across_flats
        ) -> list[Vector]:
            return [add(point, view.camera.z, lift) for point in ends]

        _share_callout(joint, Label(above, below, "arrow"), views, spots)


def share_welds(
    joint: Joint, given: Sequence[Weld], notation: WeldNotation, views: Sequence[View]
) -> None:
    """Like welds between like parts get one label. The other views show them only end on."""
    groups: dict[Hashable, list[Weld]] = defaultdict(list)
    for weld in given:
        member = next((m.key for m in joint.members[1:] if set(m.parts) & set(weld.parts)), "")
        positions = frozenset(unhanded(joint.parts[key].position) for key in weld.parts)
        # A butt weld's label has no length, so one on a flange would not speak for the web's.
        edge = weld.length if weld.is_butt and not weld.is_closed else 0
        groups[notation.symbol(weld), positions, member, edge].append(weld)
    graded = [_graded(joint, view) for view in views if given]
    for welds in (near for like in groups.values() for near in _near_each_other(joint, like)):
        tops = [max(found[weld.key][0] for weld in welds) for found in graded]
        best = tops.index(max(tops))
        assert tops[best] > OUTSIDE, f"no view shows weld {welds[0].key}"
        for index, (view, found) in enumerate(zip(views, graded, strict=True)):
            note, shown = view.annotations[joint], [found[weld.key] for weld in welds]
            if index == best:
                note.named_welds.append([weld for grade, weld in shown if grade > OUTSIDE])
            else:
                note.other_welds += [
                    weld for grade, weld in shown if grade in (SEEN, SEEN + _FROM_THE_SIDE)
                ]


def _near_each_other(joint: Joint, like: Sequence[Weld]) -> list[list[Weld]]:
    """A label does not speak for a part at the far end of a large joint."""

    def place(weld: Weld) -> Vector:
        return min(map(joint.parts.__getitem__, weld.parts), key=lambda part: part.mass_kg).centre

    found: list[list[tuple[Vector, Weld]]] = []
    for at, weld in zip(map(place, like), like, strict=True):
        near = (own for own in found if all(math.dist(at, to) < _LABEL_REACH for to, _ in own))
        if (group := next(near, None)) is None:
            found.append(group := [])
        group.append((at, weld))
    return [[weld for _, weld in group] for group in found]


def show_weld_ends(joint: Joint, views: Sequence[View]) -> None:
    """A weld that runs from one end of its edge is drawn from the side, even if it is hidden."""
    waiting = [weld for weld in joint.welds if joint.weld_starts[weld.key]]

    def shows(view: View, weld: Weld) -> bool:
        return _slant(weld, view) <= _SIDE_ON and all(key in view.prisms for key in weld.parts)

    for view in views:
        note = view.annotations[joint]
        drawn = {weld.key for welds in (*note.named_welds, note.other_welds) for weld in welds}
        waiting = [weld for weld in waiting if not (weld.key in drawn and shows(view, weld))]
    for weld in waiting:
        if showing := next((view for view in views if shows(view, weld)), None):
            note = showing.annotations[joint]
            note.other_welds.append(_shifted(weld, note.shift))


def _slant(weld: Weld, view: View) -> float:
    return abs(dot3(direction(weld.start, weld.end), view.camera.z))


def _shifted(weld: Weld, shift: Vector) -> Weld:
    if not any(shift):
        return weld
    return replace(weld, start=add(weld.start, shift), end=add(weld.end, shift))


def _graded(joint: Joint, view: View) -> dict[str, tuple[int, Weld]]:
    """How well the view shows each weld, and the weld as far as it is shown."""
    shift = view.annotations[joint].shift
    welds = [_shifted(weld, shift) for weld in joint.welds]
    points = [point for weld in welds for point in _face_points(weld, view)]
    grades, found = iter(view.grades(points)), {}
    for weld in welds:
        grade, is_shown = max(islice(grades, 3)), all(key in view.prisms for key in weld.parts)
        slant = _slant(weld, view)
        if not is_shown or _SIDE_ON < slant < _END_ON:
            grade = min(grade, COVERED if is_shown else OUTSIDE)
        gains = joint.is_node and grade > OUTSIDE and (slant <= _SIDE_ON) != weld.is_butt
        found[weld.key] = grade + _FROM_THE_SIDE * gains, weld
    return found


def _face_points(weld: Weld, view: View) -> list[Vector]:
    """Three points on the face of the stretch that the view's window holds."""
    lift = -0.5 if weld.is_butt else weld.leg / 2 + 0.5
    way = weld.legs[0] if weld.is_butt else add(*weld.legs)
    start, end = add(weld.start, way, lift), add(weld.end, way, lift)
    first, last = view.scene.shares(start, end) or (0, 1)
    span = add(end, start, -1)
    return [add(start, span, first + (last - first) * share) for share in (0.03, 0.5, 0.97)]
