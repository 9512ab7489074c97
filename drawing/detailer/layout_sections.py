"""Sections and wall framing on a grid line: a deep member is its outline, a slender one a line."""

import math
from collections import defaultdict

import numpy as np

from design.messages import Translator
from design.model.space import Vector, direction
from design.plane import Point, rectangle, unit
from drawing import words
from drawing.annotation.dimensions import beyond
from drawing.annotation.placer import CrowdedError
from drawing.annotation.symbols import level_mark
from drawing.detailer.bays import OFF_AXIS, Bays
from drawing.detailer.framing import ON_AXIS, Element, Framing, hull
from drawing.detailer.geometry import vectors
from drawing.detailer.layout_views import (
    Callout,
    Line,
    Scheme,
    Section,
    diagonal_of,
    from_middle,
    splices,
)
from drawing.paper import MEDIUM, THICK, THIN, Block, Pen

_LEAST_OUTLINED = 1.6  # mm of paper
_KNEE = 1500  # mm: the farthest that one lies from its member's end
_JAMB = 200  # mm: a post this near to an opening's edge is placed by it
_MOST_NAMED, _MOST_OUTLINED = 3, 12  # of one mark, as lines or outlines; more are named once


def in_plane(elements: list[Element], index: int, at: float, reach: float) -> list[Element]:
    return [e for e in elements if not e.is_panel and e.lies_in(index, at, reach)]


class SectionView:
    """Seen from the plan's right or from its bottom. `number` is empty for a wall's framing."""

    def __init__(
        self,
        framing: Framing,
        section: Section,
        number: str,
        say: Translator,
        *,
        is_assembly: bool = False,
    ) -> None:
        self.framing, self.section, self.number, self.say = framing, section, number, say
        self.index, self.at = framing.find(section.axis)
        self.at += section.aside
        self._along = 1 - self.index
        elements = framing.with_roles(section.roles)
        self.lying = dict.fromkeys(in_plane(elements, self.index, self.at, section.reach))
        self.is_wall, self._is_assembly = bool(section.title), is_assembly
        self.elements = [*self.lying, *filter(self._is_cut, () if self.is_wall else elements)]
        self.callouts: list[Callout] = []
        self.title = section.title or say("sheet.section", n=number)
        if is_assembly:
            self.title = say("layout.assembly")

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
        kept = [callout.place[along] for callout in self.callouts]
        unbroken = [at[along] for ends in self._openings for at in ends]
        self._located = [
            framing.place(at) for item in self.section.equipment for at in item.stations
        ]
        unbroken += [at[along] for at in self._located]
        self.bays = Bays(framing, along, self.elements, kept, unbroken)
        # Of the members that are seen end on in one place, the nearest to the viewer is cut.
        toward = -1 if self.index else 1
        beyond_plane = (e for e in self.elements if e not in self.lying)
        cut = {
            (round(e.middle[along]), round(e.middle[2])): e
            for e in sorted(beyond_plane, key=lambda e: toward * e.middle[self.index])
        }
        shifts = ((e, self.bays.shift(e.middle[along])) for e in (*self.lying, *cut.values()))
        self._shown = {element: shift for element, shift in shifts if shift is not None}
        not_level = {element.key for element in self._shown if not element.is_level}
        knees: dict[str, list[Vector]] = defaultdict(list)
        keys = {element.key for element in self._shown}
        for joint in (joint for joint in framing.model.connections if joint.forces.moment):
            carrier = framing.model.members_by_key[joint.members[0]]
            if (
                min(math.dist(joint.work_point, end) for end in (carrier.start, carrier.end))
                > _KNEE
            ):
                continue  # a bracket
            plates = [framing.model.parts[key] for key in joint.parts]
            # A column goes on up through its knee, where the rafter is left out.
            shown = keys.intersection(joint.members)
            is_edge_on = len(joint.members) == 2 and len(shown) == 1 and shown <= not_level
            corners = vectors(framing.points(plates)) if plates and is_edge_on else ()
            for key in joint.members:
                knees[key] += [framing.place(joint.work_point), *corners]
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
        self._low, self._high = diagonal_of([at for ring in rings for at in ring])
        self.size = self._high - self._low

    @property
    def notes(self) -> list[str]:
        return [*self.section.notes, *([] if self.is_wall else [self.say("layout.levels")])]

    def spot(self, place: Vector) -> Point:
        """Where it lies in the view, before any bays are left out."""
        return complex(place[self._along], place[2])

    def is_drawn(self, place: Vector) -> bool:
        return self.bays.shift(place[self._along]) is not None

    def _flat(self, point: Vector, shift: float | None = None) -> Point:
        at = point[self._along]
        return complex(at + (self.bays.shift(at) or 0 if shift is None else shift), point[2])

    def block(self, scale: float) -> Block:
        scheme, low, high = Scheme(scale), self._low / scale, self._high / scale
        callouts = [(callout, self._flat(callout.place) / scale) for callout in self.callouts]
        scheme.ring(callouts)
        scheme.add_lines(self.bays.lines(scale, 1, low.imag, high.imag + 2))
        for ring in self._bases.values():
            scheme.line((at / scale for at in ring), Pen(MEDIUM), is_closed=True)
        for ends in self._openings:
            a, b = (self._flat(at) / scale for at in ends)
            corners = rectangle(a.real, a.imag, b.real, b.imag)
            scheme.line((*corners, *corners[::2], *corners[1::2]), Pen(THIN))
        for item in self.section.equipment:
            rings = [[self._flat(self.framing.place(at)) / scale for at in r] for r in item.rings]
            for ring in rings:
                scheme.line(ring, Pen(THIN), is_closed=True)
            scheme.point_at(item.label, [(rings[0][-1], rings[0][0])])
        self._members(scheme)
        scheme.settle()
        clear = beyond(scheme.extent(), -1j) + 8
        clear = self.bays.locate(scheme, self._stations(), 1j * low.imag, -1j, clear)
        self.bays.dimension(scheme, 1, low.imag, clear)
        for level in self._levels():
            figure = words.level(self.say, level)
            try:
                level_mark(scheme, complex(high.real + 1, level / scale), 1, figure, 14)
            except CrowdedError:  # between two others that lie close
                level_mark(scheme, complex(low.real - 1, level / scale), -1, figure, 14)
        scheme.add_leaders(callouts)
        title = words.scaled(self.say, self.title, scale)
        key = "layout.beside_axis" if self.section.aside else "layout.on_axis"
        note = self.say(key, axis=self.section.axis, aside=round(abs(self.section.aside)))
        note = self.say("layout.wall_levels") if self.is_wall else note
        return scheme.finish(title, note, self.bays.remarks(self.say))

    def _members(self, scheme: Scheme) -> None:
        scale = scheme.scale
        named: dict[str, dict[object, list[Line]]] = defaultdict(lambda: defaultdict(list))
        along: dict[object, tuple[str, Line]] = {}  # marks that are written along their lines
        outlined = set()
        for element, shift in self._shown.items():
            ring = [at / scale for at in self._outlines[element]]
            start, end = (self._flat(at, shift) / scale for at in (element.start, element.end))
            if element.is_panel:
                scheme.line((complex(start.real, end.imag), end), Pen(MEDIUM))
                continue
            if element not in self.lying:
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
            is_alone = len(self.framing.model.members_of[element.assembly.key]) == 1
            is_line = start != end and element.mark not in outlined and not element.is_upright
            if is_alone and (is_line or (self.is_wall and element.is_level)):
                depth = _depth(ring, unit(end - start)) if element.mark in outlined else 0
                middle, line = (start + end) / 2, (start + 0.5j * depth, end + 0.5j * depth)
                along[element.mark, round(middle.real), round(middle.imag)] = element.mark, line
                continue
            place = (round((start + end).real), round((start + end).imag))
            named[element.mark][place if is_alone else element.assembly.key].append((start, end))
            if element.is_upright and element.is_beam:
                outlined.add(element.mark)
        for mark, line in along.values():
            scheme.write(mark, [line])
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
        found += [self._flat(at).real for at in self._located]
        marks: dict[str, list[tuple[str, Line]]] = defaultdict(list)
        carriers, ends = [], []
        for element, shift in self._shown.items():
            start, end = self._flat(element.start, shift), self._flat(element.end, shift)
            if element not in self.lying:
                carriers += [] if element.is_panel else [start.real]
            elif element.is_upright and element.is_beam:
                is_jamb = any(abs(start.real - at) <= _JAMB for at in edges)
                if self.framing.is_main(element) and not is_jamb:
                    found.append(start.real)
            elif not element.is_upright and not self.framing.is_bracing(element):
                # The КМ plans place the splices of a lattice.
                if element.is_beam or self._is_assembly:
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
        levels += self.section.levels
        lying = [e for e in self._shown if e in self.lying and not self.framing.is_bracing(e)]
        if self.is_wall:
            girts = (e for e in lying if e.is_level and e.is_beam)
            return _apart([*levels, *(-beyond(self._outlines[e], -1j) for e in girts)])
        roof = [e for e in lying if not e.is_level and not e.is_upright]
        slopes = [at[2] for element in roof for at in (element.start, element.end)]
        eaves = min(slopes, default=math.inf)
        levels += [eaves, max(slopes)] if slopes else []
        if ends := [self._flat(at) for element in roof for at in (element.start, element.end)]:
            first = -beyond(ends, -1)  # a truss's eaves lie over the feet of its braces
            levels.append(max(at.imag for at in ends if at.real < first + ON_AXIS / 2))
        bars = (e for e in lying if e.is_level and not e.is_beam)
        levels += [e.start[2] + self.framing.to_work_line(e, 2) for e in bars]
        beams = [
            ring
            for element, ring in self._outlines.items()
            if element.is_level and element.is_beam
            if element in self.lying or self._is_floor_beam(element, eaves)
        ]
        levels += [beyond(ring, 1j) for ring in beams]
        levels += sorted(-beyond(ring, -1j) for ring in beams)[:1]
        if not self._bases:
            levels.append(min(at[2] for e in self.lying for at in (e.start, e.end)))
        return _apart(levels)

    def _is_floor_beam(self, element: Element, eaves: float) -> bool:
        """Purlins follow the roof, and the walls' own views give the levels of girts."""
        places = [at for _, at in self.framing.axes[self._along]]
        is_inside = places[0] - OFF_AXIS <= element.middle[self._along] <= places[-1] + OFF_AXIS
        return element.start[2] < eaves and (is_inside or element.is_panel or eaves == math.inf)


def _apart(levels: list[float]) -> list[int]:
    apart: list[int] = []
    for level in sorted(map(round, levels), reverse=True):
        apart += [level] if not apart or apart[-1] - level > OFF_AXIS else []
    return apart


def _depth(ring: list[Point], along: Point) -> float:
    return beyond(ring, along * 1j) + beyond(ring, along * -1j)
