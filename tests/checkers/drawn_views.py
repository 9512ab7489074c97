"""Reads the views of a written sheet: their corners, dimensions, labels and cut marks."""

import cmath
import math
import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tests.checkers.sheets import opened

SAME_MM = 0.8
ROUNDING_MM = 1.05  # a chain rounds its running lengths, so a figure may be one off
_METAL = ("KM-OUTLINE", "KM-HIDDEN")
_SHELF_REACH = 4.5  # mm of paper between a shelf and its text


class Step(NamedTuple):
    """A dimension, on paper. One such as 4×80=320 is four steps."""

    start: complex
    end: complex
    along: complex
    scale: float


@dataclass
class Label:
    tip: complex
    text: str
    shelf: tuple = ()  # none for text that is written beside its subject


@dataclass(eq=False)
class View:
    corners: list = field(default_factory=list)  # with the centres of holes
    steps: list = field(default_factory=list)
    labels: list = field(default_factory=list)
    seams: list = field(default_factory=list)  # the ends of each line that stands for a weld
    cuts: dict = field(default_factory=dict)  # by number: where each is, and how it looks
    wrong_figures: list = field(default_factory=list)
    title: str = ""
    note: str = ""

    @property
    def scales(self):
        """That of its sections first, then that of its axes if it has two."""
        stated = re.findall(r"1:(\d+(?:[.,]\d)?)", f"{self.title} {self.note}")
        found = {float(scale.replace(",", ".")) for scale in stated}
        return sorted(found or {step.scale for step in self.steps})


def _flat(point):
    return complex(point[0], point[1])


def _points(entity):
    if entity.dxftype() == "LINE":
        return [_flat(entity.dxf.start), _flat(entity.dxf.end)]
    if entity.dxftype() == "CIRCLE":
        return [_flat(entity.dxf.center)]
    return (
        [_flat(point) for point in entity.get_points()] if entity.dxftype() == "LWPOLYLINE" else []
    )


def read(path):
    """The views, and every text. A view is written in one run that starts with its metal."""
    document = opened(path)
    runs, is_closed = [], True
    for entity in document.modelspace():
        layer = entity.dxf.layer
        if layer in _METAL and is_closed:
            runs.append([])
        if layer in _METAL or entity.dxftype() in ("TEXT", "DIMENSION"):
            is_closed = layer not in _METAL
        if runs:
            runs[-1].append(entity)
    words = {text.dxf.text for text in document.modelspace().query("TEXT")}
    return [_view(document, run) for run in runs], words


def _view(document, entities):
    view, arrow = View(), None
    top = max(p.imag for e in entities if e.dxf.layer in _METAL for p in _points(e))
    for before, entity in pairwise([None, *entities]):
        kind, layer, points = entity.dxftype(), entity.dxf.layer, _points(entity)
        if layer in ("KM-TABLE", "KM-FRAME"):
            break
        if layer in _METAL:
            view.corners += points
        elif layer == "KM-WELD" and len(points) == 2:
            view.seams.append(points)
        elif kind == "DIMENSION":
            _add_dimension(view, document, entity)
        elif layer == "KM-LEADER" and len(points) == 3 and points[1].imag == points[2].imag:
            view.labels.append(Label(points[0], "", tuple(points[1:])))
        elif kind == "SOLID" and layer == "KM-DIM" and before.dxftype() == "LINE":
            tail, head = _points(before)
            arrow = tail, (head - tail) / abs(head - tail)
        elif kind == "TEXT" and arrow:
            view.cuts[entity.dxf.text], arrow = arrow, None
        elif kind == "TEXT" and not _is_on_shelf(view, entity):
            at = _flat(entity.dxf.align_point if entity.dxf.halign else entity.dxf.insert)
            if entity.dxf.height > 3 and at.imag > top:
                view.title = entity.dxf.text
                break
            view.labels.append(Label(at, entity.dxf.text))
    if view.title:
        # A drawn sign, such as that of an angle, breaks a note into several texts.
        free = (label for label in view.labels if not label.shelf)
        view.note = "".join(label.text for label in free if abs((at - label.tip).imag - 5) < 0.1)
    return view


def _is_on_shelf(view, text):
    if not (view.labels and view.labels[-1].shelf):
        return False
    label, at = view.labels[-1], _flat(text.dxf.insert)
    left, right = sorted(point.real for point in label.shelf)
    if text.dxf.rotation:
        return "№" in text.dxf.text
    if left - 1 < at.real < right and abs(at.imag - label.shelf[0].imag) < _SHELF_REACH:
        label.text = f"{label.text} {text.dxf.text}".strip()
        return True
    return False


def _add_dimension(view, document, entity):
    scale = document.dimstyles.get(entity.dxf.dimstyle).dxf.dimlfac
    (figure,) = (text.dxf.text for text in entity.get_geometry_block().query("TEXT"))
    start, end = _flat(entity.dxf.defpoint2), _flat(entity.dxf.defpoint3)
    along = cmath.rect(1, math.radians(entity.dxf.angle))
    found = re.fullmatch(r"(?:(\d+)×(\d+)=)?(\d+)", figure)
    if not found or entity.dxf.layer != "KM-DIM":
        return
    count, whole = int(found[1] or 1), int(found[3])
    length = abs(((end - start) / along).real) * scale
    if abs(length - whole) > ROUNDING_MM or count * int(found[2] or whole) != whole:
        view.wrong_figures.append(f"{figure} stands for {length:.0f}")
        return
    ends = [start + (end - start) * index / count for index in range(count + 1)]
    view.steps += [Step(*pair, along, scale) for pair in pairwise(ends)]


def chains(steps, way):
    """The ends of the steps, in groups that figures join."""
    ends = [end for step in steps for end in step]
    levels = [(end / way).real for end in ends]
    order = sorted(range(len(ends)), key=levels.__getitem__)
    joined = [pair for pair in pairwise(order) if levels[pair[1]] - levels[pair[0]] < SAME_MM]
    groups = [{index} for index in range(len(ends))]
    for first, second in [*joined, *((i, i + 1) for i in range(0, len(ends), 2))]:
        if groups[first] is not groups[second]:
            groups[first] |= groups[second]
            for index in groups[second]:
                groups[index] = groups[first]
    return [[ends[i] for i in group] for group in {id(group): group for group in groups}.values()]


def is_on(line, points, aside, past):
    """Some point lies on the line, or within `past` of its ends."""
    start, end = line
    if abs(end - start) < 1:
        return np.abs(points - start).min() < aside
    local = (points - start) * abs(end - start) / (end - start)
    is_within = (local.real > -past) & (local.real < abs(end - start) + past)
    return (is_within & (np.abs(local.imag) < aside)).any()
