"""Sections and wall framing on a grid line: a deep member is its outline, a slender one a line."""

import math
from collections import defaultdict

import numpy as np

from design.messages import Translator
from design.model.space import Vector, direction
from design.plane import Point, rectangle, unit
from drawing import words
from drawing.annotation.dimensions import beyond
from drawing.annotation.symbols import level_mark
from drawing.detailer.bays import OFF_AXIS, Bays
from drawing.detailer.framing import ON_AXIS, Element, Framing, hull
from drawing.detailer.layout_views import (
    Callout,
    Line,
    Scheme,
    Section,
    corners_of,
    from_middle,
    splices,
)
from drawing.paper import MEDIUM, THICK, THIN, Block, Pen

_LEAST_OUTLINED = 1.6  # mm of paper
_JAMB = 200  # mm: a post this near to an opening's edge is placed by it
_MOST_CALLED = 4  # places of one node; more are called out once
_MOST_NAMED, _MOST_OUTLINED = 3, 8  # of one mark, as lines or outlines; more are named once


def in_plane(elements: list[Element], index: int, at: float, reach: float) -> list[Element]:
    return [e for e in elements if not e.is_panel and e.lies_in(index, at, reach)]


class SectionView:
    """Seen from the plan's right or from its bottom. `number` is empty for a wall's framing."""

    def __init__(self, framing: Framing, section: Section, number: str, say: Translator) -> None:
        self.framing, self.section, self.number, self.say = framing, section, number, say
        self.index, self.at = framing.find(section.axis)
        self._along = 1 - self.index
        elements = framing.with_roles(section.roles)
        self._lying = dict.fromkeys(in_plane(elements, self.index, self.at, section.reach))
        self.is_wall = bool(section.title)
        self.elements = [*self._lying, *filter(self._is_cut, () if self.is_wall else elements)]
        self.callouts: list[Callout] = []
        self.title = section.title or say("sheet.section", n=number)

    def _is_cut(self, element: Element) -> bool:
        low, high = sorted((element.start[self.index], element.end[self.index]))
        if low > self.at + self.section.reach or high < self.at - self.section.reach:
            return False
        return element.is_panel or (
            abs(direction(element.start, element.end)[self.index]) > 0.9999
            and not element.lies_in(self.index, self.at, self.section.reach)
        )

    def choose_bays(self) -> None:
        """Once its callouts are known."""
        along, framing = self._along, self.framing
        self._openings = [tuple(map(framing.place, ends)) for ends in self.section.openings]
        by_node: dict[str, list[Callout]] = defaultdict(list)
        for callout in self.callouts:
            by_node[callout.node].append(callout)
        kept = [callouts[0].place[along] for callouts in by_node.values()]
        unbroken = [at[along] for ends in self._openings for at in ends]
        self.bays = Bays(framing.axes[along], along, self.elements, kept, unbroken)
        self.callouts = []
        for callouts in by_node.values():
            drawn = [c for c in callouts if self.bays.shift(c.place[along]) is not None]
            self.callouts += drawn[:1] if len(drawn) > _MOST_CALLED else drawn
        # Of the members that are seen end on in one place, the nearest to the viewer is cut.
        toward = -1 if self.index else 1
        beyond_plane = (e for e in self.elements if e not in self._lying)
        cut = {
            (round(e.middle[along]), round(e.middle[2])): e
            for e in sorted(beyond_plane, key=lambda e: toward * e.middle[self.index])
        }
        shifts = ((e, self.bays.shift(e.middle[along])) for e in (*self._lying, *cut.values()))
        self._shown = {element: shift for element, shift in shifts if shift is not None}
        knees = defaultdict(list)
        for joint in framing.model.connections:
            for key in joint.members if joint.forces.moment else ():
                knees[key].append(framing.place(joint.work_point))
        self._outlines = {}
        for element, shift in self._shown.items():
            # A member's work points close the gap that a knee's or a cap's fittings fill.
            ends = element.start, element.end, *knees[element.key]
            points = np.vstack([framing.points(element.parts, element.offset), *ends])
            self._outlines[element] = [at + shift for at in hull(points[:, (along, 2)])]
        self._bases = {
            plate.key: [at + shift for at in hull(framing.points([plate], e.offset)[:, (along, 2)])]
            for e, shift in self._shown.items()
            for plate in e.assembly.parts
            if plate.key in framing.bases
        }
        rings = *self._outlines.values(), *self._bases.values()
        self._low, self._high = corners_of([at for ring in rings for at in ring])
        self.size = self._high - self._low

    @property
    def notes(self) -> list[str]:
        return [
            *self.section.notes,
            self.say("layout.girt_marks" if self.is_wall else "layout.levels"),
        ]

    def _flat(self, point: Vector, shift: float | None = None) -> Point:
        at = point[self._along]
        return complex(at + (self.bays.shift(at) or 0 if shift is None else shift), point[2])

    def block(self, scale: float) -> Block:
        scheme, low, high = Scheme(scale), self._low / scale, self._high / scale
        callouts = [(callout, self._flat(callout.place) / scale) for callout in self.callouts]
        scheme.ring(callouts)
        self._members(scheme)
        for ring in self._bases.values():
            scheme.line((at / scale for at in ring), Pen(MEDIUM), is_closed=True)
        for ends in self._openings:
            a, b = (self._flat(at) / scale for at in ends)
            corners = rectangle(a.real, a.imag, b.real, b.imag)
            scheme.line((*corners, *corners[::2], *corners[1::2]), Pen(THIN))
        scheme.settle(self.bays.lines(scale, 1, low.imag, high.imag + 2))
        clear = beyond(scheme.extent(), -1j) + 8
        clear = self.bays.locate(scheme, self._stations(), 1j * low.imag, -1j, clear)
        self.bays.dimension(scheme, 1, low.imag, clear)
        for level in self._levels():
            at = complex(high.real + 1, level / scale)
            level_mark(scheme, at, 1, words.level(self.say, level), 14)
        scheme.add_leaders(callouts)
        title = self.say("sheet.scaled", name=self.title, scale=float(scale))
        note = self.say("layout.on_axis", axis=self.section.axis)
        note = self.say("layout.wall_levels") if self.is_wall else note
        return scheme.finish(title, note, self.bays.remarks(self.say))

    def _members(self, scheme: Scheme) -> None:
        scale = scheme.scale
        named: dict[str, dict[object, list[Line]]] = defaultdict(lambda: defaultdict(list))
        girts: dict[tuple[str, int], list[Line]] = defaultdict(list)
        outlined = set()
        for element, shift in self._shown.items():
            ring = [at / scale for at in self._outlines[element]]
            start, end = (self._flat(at, shift) / scale for at in (element.start, element.end))
            if element.is_panel:
                scheme.line((complex(start.real, end.imag), end), Pen(MEDIUM))
                continue
            if element not in self._lying:
                for part in self.framing.cross_section(element, (self._along, 2)):
                    scheme.line(((at + shift) / scale for at in part), Pen(THIN), is_closed=True)
                start = end = sum(ring) / len(ring)
            elif abs(end - start) < 0.1:
                continue
            elif element.is_beam and _depth(ring, unit(end - start)) >= _LEAST_OUTLINED:
                scheme.line(ring, Pen(MEDIUM), is_closed=True)
                outlined.add(element.mark)
            else:
                scheme.line((start, end), Pen(THICK))
            if self.is_wall and element.is_level and element.is_beam:
                girts[element.mark, round((start + end).real)].append((start, end))
                continue
            is_alone = len(self.framing.model.members_of[element.assembly.key]) == 1
            place = (round((start + end).real), round((start + end).imag))
            named[element.mark][place if is_alone else element.assembly.key].append((start, end))
            if element.is_upright and element.is_beam:
                outlined.add(element.mark)
        for (mark, _), lines in girts.items():
            scheme.write(mark, from_middle(lines))
        for mark, places in named.items():
            groups = list(places.values())
            if len(groups) > (_MOST_OUTLINED if mark in outlined else _MOST_NAMED):
                groups = [from_middle([line for lines in groups for line in lines])]
            for lines in groups:
                scheme.point_at(mark, lines)

    def _stations(self) -> list[float]:
        """Of posts, openings, overhangs and site splices."""
        first, last = self.bays.places[0] - ON_AXIS, self.bays.places[-1] + ON_AXIS
        found = [self._flat(at).real for ends in self._openings for at in ends]
        edges = list(found)
        marks: dict[str, list[tuple[str, Line]]] = defaultdict(list)
        carriers, ends = [], []
        for element, shift in self._shown.items():
            start, end = self._flat(element.start, shift), self._flat(element.end, shift)
            if element not in self._lying:
                carriers += [] if element.is_panel else [start.real]
            elif element.is_upright and element.is_beam:
                found += [start.real] * all(abs(start.real - at) > _JAMB for at in edges)
            elif not element.is_upright and not self.framing.is_bracing(element):
                marks[element.assembly.key].append((element.assembly.role, (start, end)))
                ends += [start.real, end.real]
        found += [
            x for x in (min(ends, default=first), max(ends, default=last)) if not first <= x <= last
        ]
        within = {at for lines in marks.values() for at in splices(lines)}
        joints = splices(line for lines in marks.values() for line in lines)
        cuts = (at.real for at in joints if at not in within)
        return [*found, *(x for x in cuts if all(abs(x - at) > OFF_AXIS for at in carriers))]

    def _levels(self) -> list[int]:
        """Undersides of bases, tops of beams, axes of bars, eaves and ridge, and the headroom."""
        levels = [-beyond(ring, -1j) for ring in self._bases.values()]
        levels += [at[2] for ends in self._openings for at in ends if at[2]]
        lying = [e for e in self._shown if e in self._lying and not self.framing.is_bracing(e)]
        if self.is_wall:
            girts = (e for e in lying if e.is_level and e.is_beam)
            return _apart([*levels, *(-beyond(self._outlines[e], -1j) for e in girts)])
        roof = [e for e in lying if not e.is_level and not e.is_upright]
        slopes = [at[2] for element in roof for at in (element.start, element.end)]
        eaves = min(slopes, default=math.inf)
        levels += [eaves, max(slopes)] if slopes else []
        levels += [e.start[2] for e in lying if e.is_level and not e.is_beam]
        beams = [
            ring
            for element, ring in self._outlines.items()
            if element.is_level and element.is_beam
            if element in self._lying or element.start[2] < eaves  # purlins follow the roof
        ]
        levels += [beyond(ring, 1j) for ring in beams]
        levels += sorted(-beyond(ring, -1j) for ring in beams)[:1]
        if not self._bases:
            levels.append(min(at[2] for e in self._lying for at in (e.start, e.end)))
        return _apart(levels)


def _apart(levels: list[float]) -> list[int]:
    apart: list[int] = []
    for level in sorted(map(round, levels), reverse=True):
        apart += [level] if not apart or apart[-1] - level > OFF_AXIS else []
    return apart


def _depth(ring: list[Point], along: Point) -> float:
    return beyond(ring, along * 1j) + beyond(ring, along * -1j)
