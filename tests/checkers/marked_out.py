"""Proves from the sheets that each part can be cut and drilled."""

import math
import re
from collections import Counter, defaultdict
from itertools import pairwise, takewhile

import numpy as np

from design.model.shapes import Bar, BentPlate
from design.plane import signed_area
from tests.checkers.drawn_views import SAME_MM, chains

_LEADS, _FOLLOWS = r"Вид сверху|From above", r"Вид справа|From the right|\D+ \(1:"


def part_findings(sheets, model):
    """Figures that are untrue, and parts that cannot be cut. `sheets` are as they were read."""
    views = [view for own, _ in sheets for view in own]
    words = set().union(*(own for _, own in sheets))
    found = [f"{view.title}: {wrong}" for view in views for wrong in view.wrong_figures]
    for part in {part.position: part for part in model.parts.values()}.values():
        faults = list(_uncut(part, views, words))
        if isinstance(bar := part.shape, Bar) and (any(bar.skews) or bar.slots):
            owners = (mark for mark in model.assemblies if not mark.parts[1:])
            names = {mark.mark for mark in owners if mark.parts[0].position == part.position}
            told = (w for w in words if re.search(rf"(Поз\.|Item|,) {part.position}[,:]", w))
            drawn = _views_of_bar({part.position, *names}, sheets)
            faults += _unshaped(bar, drawn, " ".join(told))
        found += [f"item {part.position}: {fault}" for fault in faults]
    return found


def _uncut(part, views, words):
    shape = part.shape.blank if isinstance(part.shape, Bar | BentPlate) else part.shape
    if f"{shape.length:.0f}" not in words:
        yield "its length is in no specification"
    if isinstance(shape, Bar):
        return
    is_rectangle = abs(abs(signed_area(shape.outline)) - shape.length * shape.width) < 1
    if is_rectangle and shape is part.shape and not shape.holes:
        return
    title = re.compile(rf"\D+ (\w+, )*{part.position.rstrip('тн')}[тн]?(, \w+)* \(")
    # A bent plate's blank stands before the view that bears the title.
    own = [
        before if shape is not part.shape else view
        for before, view in pairwise([None, *views])
        if title.match(view.title)
    ]
    points = np.array([*shape.outline, *(complex(*hole.centre[:2]) for hole in shape.holes)])
    turns = [turn * hand for turn in (1, 1j, -1, -1j) for hand in (points, points.conj())]
    if not any(_is_marked_out(view, turned) for view in own for turned in turns):
        yield "it cannot be marked out"
    yield from unsized(shape.holes, own)


def _is_marked_out(view, points):
    def reaches(way):
        wanted = (points / way).real - (points / way).real.min()
        steps = [
            (s.start * s.scale, s.end * s.scale)
            for s in view.steps
            if abs((s.along / way).imag) < 1e-3
        ]
        levels = ((np.array(chain) / way).real for chain in chains(steps, way))
        return any(
            np.abs(wanted[:, None] - (at - at.min())).min(axis=1).max() < SAME_MM for at in levels
        )

    return reaches(1) and reaches(1j)


def unsized(holes, views):
    texts = " ".join(label.text for view in views for label in view.labels).replace(",", ".")
    for size, length in {(hole.diameter, hole.length) for hole in holes}:
        slotted = f"×{round(length)}" if length > size else ""
        if not re.search(rf"Ø{size:g}{slotted}(?![\d×])", texts):
            yield f"nothing gives the size of its holes of {size:g} mm"


def _views_of_bar(names, sheets):
    """The drawing of its position, or that of the mark which it makes by itself."""
    for views, _ in sheets:
        for index, main in enumerate(views):
            if names & set(re.split(r",? ", main.title)) and "(" not in main.title:
                before = [view for view in views[:index][-1:] if re.match(_LEADS, view.title)]
                after = takewhile(
                    lambda view: re.match(rf"{_FOLLOWS}|\d+-", view.title), views[index + 1 :]
                )
                return [main, *before, *after]
    return []


def _from_tips(views):
    """For each end and side of each view: the distances from it that figures give."""
    for view in views:
        steps = defaultdict(list)
        for step in view.steps:
            way = complex(round(step.along.real, 3), round(step.along.imag, 3))
            steps[way, step.scale].append((step.start * step.scale, step.end * step.scale))
        found = defaultdict(list)
        for (way, scale), ends in steps.items():
            metal = (np.array(view.corners) * scale / way).real
            for chain in chains(ends, way):
                levels = (np.array(chain) / way).real
                for side, tip in enumerate((metal.min(), metal.max())):
                    if np.abs(levels - tip).min() < SAME_MM:
                        found[way, side] += list(np.abs(levels - tip))
        yield from map(np.array, found.values())


def _unshaped(bar, views, told):
    """Skew ends and slots. Two ends that are alike need a figure each.

    `told` are the lines of the notes that name its position.
    """
    readings, wanted = list(_from_tips(views)), Counter()

    def given(*distances):
        return sum(all(np.abs(own - d).min() < SAME_MM for d in distances) for own in readings)

    note = f"{views[0].note if views else ''} {told}".replace(",", ".")
    for end, tip in zip(bar.ends, (0, bar.length), strict=True):
        setbacks = np.abs([end.at(at) - tip for at in bar.section.skin])
        if (heel := setbacks.max()) < 1:
            continue
        if min(abs(end.slope.real), abs(end.slope.imag)) > 1e-3:
            between = setbacks[(setbacks > 1) & (setbacks < heel - 1)]
            if not given(heel) or not any(map(given, between)):
                yield "nothing gives both slopes of its skew end"
        elif f" {90 - math.degrees(end.angle):.1f}°" not in note:
            wanted["angle of its skew end", round(heel, 1)] += 1
    for slot in bar.slots:
        wanted["depth of its slot", round(slot.end - slot.start, 1)] += 1
        edge = max((at / complex(*slot.through[:2])).imag for at in bar.outline)
        if not given(edge - slot.width / 2, edge + slot.width / 2):
            yield "nothing gives the width and place of its slot"
    for (what, distance), count in wanted.items():
        if given(distance) < count:
            yield f"nothing gives the {what}"
