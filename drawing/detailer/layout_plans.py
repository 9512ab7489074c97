"""Plans: each mark is a line, a column its section, a panel its outline."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from statistics import median

import numpy as np
import shapely

from design.messages import Translator
from design.model.space import Vector
from design.plane import Point, rectangle, unit
from drawing import lettering, words
from drawing.annotation.dimensions import beyond
from drawing.annotation.leaders import Label, leader
from drawing.annotation.symbols import cut_marks
from drawing.detailer.bays import OFF_AXIS, Bays
from drawing.detailer.framing import Element, Framing, hull
from drawing.detailer.layout_views import (
    Callout,
    Line,
    Plan,
    Scheme,
    diagonal_of,
    from_middle,
    splices,
)
from drawing.paper import BOLD, MEDIUM, NORMAL, SMALL, THICK, THIN, Block, Pen

_IN_LINE = 5  # mm between the ends of a line, across an axis that it follows
_LINES_ALIKE, _BRACING_ALIKE = 0.5, 4  # of paper: twice the way between middles that are as one
_GAP = 0.7  # of paper, between a mark's line and what it meets
_BESIDE_AXIS = 1.5  # of paper: upright bracing stands clear of the strut above it
_MOST_NAMED_PANELS = 120
_MOST_MARKED = 16  # like lines in a bay, each with its mark
_LEAST_PITCH = 9  # of paper, between lines that each have their mark
_HALO = 3  # of paper round such a column, so that a mark does not seem to be its neighbour's
_NEIGHBOUR = 15  # of paper: nearer columns are told apart by leaders


class PlanView:
    def __init__(self, framing: Framing, plan: Plan, say: Translator) -> None:
        self.framing, self.plan, self.say = framing, plan, say
        low, high = plan.levels
        self.elements = [e for e in framing.with_roles(plan.roles) if low <= e.middle[2] <= high]
        self.callouts: list[Callout] = []
        self.cuts: list[tuple[str, int, float]] = []  # its name, and the axis as `Framing.find`
        self.has_bases = all(e.is_upright or not e.is_beam for e in self.elements) and any(
            e.is_upright and e.is_beam for e in self.elements
        )

    def choose_bays(self) -> None:
        """Once its callouts and cuts are known."""
        self.bays = [
            Bays(
                self.framing,
                index,
                self.elements,
                [callout.place[index] for callout in self.callouts]
                + [at for _, constant, at in self.cuts if constant == index],
            )
            for index in (0, 1)
        ]
        shifts = ((element, self._shift(element.middle)) for element in self.elements)
        self._shown = [(element, shift) for element, shift in shifts if shift is not None]
        points = [complex(*at[:2]) + shift for e, shift in self._shown for at in (e.start, e.end)]
        points += [complex(self.bays[0].places[i], self.bays[1].places[i]) for i in (0, -1)]
        self._low, self._high = diagonal_of(points)
        self.size = self._high - self._low

    @property
    def notes(self) -> list[str]:
        is_braced = any(self.framing.is_bracing(element) for element, _ in self._shown)
        return [*self.plan.notes, *([self.say("layout.bracing")] if is_braced else [])]

    def spot(self, place: Vector) -> Point:
        """Where it lies in the view, before any bays are left out."""
        return complex(*place[:2])

    def is_drawn(self, place: Vector) -> bool:
        return self._shift(place) is not None

    def _shift(self, point: Vector) -> Point | None:
        dx, dy = self.bays[0].shift(point[0]), self.bays[1].shift(point[1])
        return None if dx is None or dy is None else complex(dx, dy)

    def block(self, scale: float) -> Block:
        scheme, low, high = Scheme(scale), self._low / scale, self._high / scale
        callouts = [
            (callout, (complex(*callout.place[:2]) + (self._shift(callout.place) or 0)) / scale)
            for callout in self.callouts
        ]
        scheme.ring(callouts)
        unnamed = self._panels(scheme)
        lines = self._lines(scheme)
        columns = self._columns(scheme)
        by_others = self._by_others(scheme)
        scheme.add_lines(self.bays[0].lines(scale, 1, low.imag, high.imag + 3))
        scheme.add_lines(self.bays[1].lines(scale, 1j, low.real, high.real + 3))
        _name_columns(scheme, columns)
        is_sparing = self._write_marks(scheme, lines)
        scheme.settle()
        extent = scheme.extent()
        clear = {side: beyond(extent, side) + 6 * bool(callouts) for side in (1, 1j, -1, -1j)}
        self._locate(scheme, lines, clear)
        self.bays[0].dimension(scheme, 1, low.imag, clear[-1j])
        self.bays[1].dimension(scheme, 1j, low.real, clear[-1])
        self._mark_cuts(scheme)
        scheme.add_leaders(callouts)
        for label, spots in by_others:
            leader(scheme, spots, label)
        remarks = self.plan.remark, self.say("layout.unnamed", mark=unnamed) if unnamed else ""
        title = words.scaled(self.say, self.plan.title, scale)
        left_out = [remark for bays in self.bays for remark in bays.remarks(self.say)]
        if is_sparing:
            left_out.append(self.say("layout.marks"))
        return scheme.finish(title, ". ".join(filter(None, remarks)), left_out)

    def _panels(self, scheme: Scheme) -> str:
        """Returns the commonest mark, if it is left to a remark because the panels are many."""
        panels = [(element, shift) for element, shift in self._shown if element.is_panel]
        marks = Counter(element.mark for element, _ in panels)
        unnamed = marks.most_common(1)[0][0] if len(panels) > _MOST_NAMED_PANELS else ""
        for panel, shift in panels:
            low, high = (
                (complex(*at[:2]) + shift) / scheme.scale for at in (panel.start, panel.end)
            )
            scheme.line(
                rectangle(low.real, low.imag, high.real, high.imag), Pen(THIN), is_closed=True
            )
            if panel.mark == unnamed:
                continue
            size = high - low
            along = 1 + 0j if size.real >= size.imag else 1j
            width, length = sorted((size.real - 1.2, size.imag - 1.2))
            at = (low + high) / 2 - along * 0.5j * SMALL
            ink = lettering.line(panel.mark, at, SMALL, along=along, align=0.5)
            has_room = width >= SMALL and length >= lettering.line_width(panel.mark, SMALL)
            if not has_room or not scheme.try_place([ink]):
                scheme.point_at(panel.mark, [(low, high)])
        return unnamed

    def _lines(self, scheme: Scheme) -> list[tuple[Element, Line]]:
        """Members of one mark that lie over each other, as a truss's do, make one line."""
        marks: dict[tuple[str, float], list[tuple[Element, Line]]] = defaultdict(list)
        for element, shift in self._shown:
            if not element.is_panel and not element.is_upright:
                start, end = (
                    (complex(*at[:2]) + shift) / scheme.scale for at in (element.start, element.end)
                )
                marks[element.assembly.key, element.offset].append((element, (start, end)))
        found: dict[object, tuple[Element, Line]] = {}
        for members in marks.values():
            ends = [at for _, line in members for at in line]
            first, last = max(combinations(ends, 2), key=lambda pair: abs(pair[1] - pair[0]))
            is_flat = all(abs(((at - first) / unit(last - first)).imag) < 0.5 for at in ends)
            for element, line in [(members[0][0], (first, last))] if is_flat else members:
                start, end = sorted(line, key=lambda at: (round(at.real, 1), at.imag))
                # Tiers of struts or of bracing lie over each other too.
                near = _BRACING_ALIKE if self.framing.is_bracing(element) else _LINES_ALIKE
                both = start + end
                key = element.mark, *(round(at / near) for at in (both.real, both.imag))
                run = 0 if self.framing.is_bracing(element) else round((end - start).imag)
                found.setdefault((key, run), (element, (start, end)))
        heaviest = max(
            (element.assembly.parts[0].mass_kg for element, _ in found.values()), default=0
        )
        lines = []
        for element, (start, end) in found.values():
            along = unit(end - start)
            pen = Pen(BOLD if element.assembly.parts[0].mass_kg > heaviest / 3 else MEDIUM)
            if self.framing.is_bracing(element):
                start, end = (at - 1j * _BESIDE_AXIS * along for at in (start, end))
                pen = Pen(THICK, "dashed")
            scheme.line((start + _GAP * along, end - _GAP * along), pen)
            lines.append((element, (start, end)))
        return lines

    def _write_marks(self, scheme: Scheme, lines: list[tuple[Element, Line]]) -> bool:
        """Returns whether like lines lay so close in a bay that one mark stands for them all."""
        groups: dict[object, list[tuple[Element, Line]]] = defaultdict(list)
        for element, (start, end) in lines:
            middle, run = (start + end) / 2 * scheme.scale, (end - start) * scheme.scale / 50
            # Odd on an axis, and even between two.
            cell = [
                bisect_right(bays.places, at - OFF_AXIS) + bisect_right(bays.places, at + OFF_AXIS)
                for bays, at in zip(self.bays, (middle.real, middle.imag), strict=True)
            ]
            key = *cell, element.role, round(run.real), round(run.imag)
            groups[key].append((element, (start, end)))
        is_sparing = False
        for group in sorted(groups.values(), key=len):
            first, side = group[0][0], -1 if self.framing.is_bracing(group[0][0]) else 1
            own = [line for _, line in group]
            if all(other.mark == first.mark for other, _ in group) and _are_close(own):
                scheme.write(first.mark, from_middle(own), side)
                is_sparing = True
            else:
                for element, line in group:
                    scheme.write(element.mark, [line], side)
        return is_sparing

    def _columns(self, scheme: Scheme) -> list[tuple[str, Line]]:
        """Returns the marks to write, each with its corners. Only a plan with no beams has any."""
        framing, named = self.framing, []
        for column, shift in self._shown:
            if not (column.is_upright and column.is_beam and framing.is_main(column)):
                continue
            rings = framing.cross_section(column, (0, 1))
            pens = [Pen(MEDIUM if self.has_bases else THIN)] * len(rings)
            for plate in column.assembly.parts if self.has_bases else ():
                if plate.key in framing.bases:
                    rings.append(hull(framing.points([plate], column.offset)[:, :2]))
                    pens.append(Pen(THIN))
            rings = [[(at + shift) / scheme.scale for at in ring] for ring in rings]
            for ring, pen in zip(rings, pens, strict=True):
                scheme.line(ring, pen, is_closed=True)
            if self.has_bases:
                named.append((column.mark, diagonal_of(at for ring in rings for at in ring)))
        return named

    def _by_others(self, scheme: Scheme) -> list[tuple[Label, list[Point]]]:
        """The first kind as thin lines, the others as dashes just beside them."""
        found = []
        low, high = self._low / scheme.scale, self._high / scheme.scale
        for order, (above, below, places) in enumerate(self.plan.by_others):
            levels = [at / scheme.scale + order for at in places]
            lines = [
                (complex(low.real, at), complex(high.real, at))
                if self.framing.is_turned
                else (complex(at, low.imag - 10), complex(at, high.imag + 10))
                for at in levels
            ]
            for line in lines:
                scheme.line(line, Pen(THIN, "dashed" if order else "solid"))
            spots = [a + (b - a) * share for a, b in from_middle(lines) for share in (0.97, 0.9)]
            found += [(Label(above, below, "arrow"), spots)] if spots else []
        return found

    def _locate(
        self, scheme: Scheme, lines: list[tuple[Element, Line]], clear: dict[complex, float]
    ) -> None:
        """Lines off the axes, by role, above and at the right; splices below and at the left."""
        scale, rows = scheme.scale, defaultdict(list)
        lines = [(e, line) for e, line in lines if not self.framing.is_bracing(e)]
        lines = [] if self.has_bases else lines  # struts between columns are not set out
        first_bay = self.bays[0].places[:2][-1]
        for element, (start, end) in lines:
            if element.is_rod and start.real * scale > first_bay:
                continue  # rods go through holes, so one bay tells enough
            for index, (a, b) in enumerate(((start.real, end.real), (start.imag, end.imag))):
                if abs(a - b) < _IN_LINE / scale:
                    rows[index, 1, element.role].append(
                        a * scale + self.framing.to_work_line(element, index)
                    )
        if self.has_bases:
            for index, side, at in self._bases_off_axes():
                rows[index, side, "bases"].append(at)
        for label, _, places in self.plan.by_others[:1]:
            rows[int(self.framing.is_turned), 1, label] += places
        crossing = [[at for key, row in rows.items() if key[0] == i for at in row] for i in (0, 1)]
        for index in (0, 1):
            along = [
                (e.role, (a, b))
                for e, (a, b) in lines
                if abs((b - a).imag if index == 0 else (b - a).real) < 0.05
            ]
            for point in splices(along):
                at = (point.imag if index else point.real) * scale
                is_free = not any(abs(at - other) < OFF_AXIS for other in crossing[index])
                rows[index, -1, ""] += [at] if is_free else []
        distinct = {(i, frozenset(map(round, row))): side for (i, side, _), row in rows.items()}
        for (index, stations), side in distinct.items():
            corner = (self._high if side > 0 else self._low) / scale
            edge, way = (corner.real, complex(side)) if index else (1j * corner.imag, side * 1j)
            clear[way] = self.bays[index].locate(scheme, stations, edge, way, clear[way])

    def _bases_off_axes(self) -> Iterator[tuple[int, int, float]]:
        """The coordinate, the nearer side of the plan, and the place of each base's centre."""
        framing, middle = self.framing, (self._low + self._high) / 2
        for column, shift in self._shown:
            if not (column.is_upright and framing.is_main(column)):
                continue
            plates = [part for part in column.assembly.parts if part.key in framing.bases]
            centre = framing.place(plates[0].centre, column.offset) if plates else column.start
            at = complex(*centre[:2]) + shift
            yield 0, 1, at.real
            yield 1, 1 if at.real > middle.real else -1, at.imag

    def _mark_cuts(self, scheme: Scheme) -> None:
        """Just in front of each section's axis."""
        extent = scheme.extent()
        for name, index, at in self.cuts:
            place = (at + (self.bays[index].shift(at) or 0)) / scheme.scale
            point, look = (1j * (place - 8), 1j) if index else (complex(place + 8), -1 + 0j)
            reaches = beyond(extent, look * 1j) + 2, beyond(extent, look * -1j) + 2
            cut_marks(scheme, point, look, reaches, name)


def _are_close(lines: Sequence[Line]) -> bool:
    """Too many, too short or too near each other for a mark on each."""
    if len(lines) < 3 or len(lines) > _MOST_MARKED:
        return len(lines) > _MOST_MARKED
    middles = sorted(
        ((start + end) / 2 for start, end in lines), key=lambda at: (round(at.real), at.imag)
    )
    pitch = median(abs(second - first) for first, second in pairwise(middles))
    return min(pitch, abs(lines[0][1] - lines[0][0])) < _LEAST_PITCH


def _name_columns(scheme: Scheme, columns: Sequence[tuple[str, Line]]) -> None:
    """At a free corner. One with a near neighbour gets a leader."""
    centres = np.array([(low + high) / 2 for _, (low, high) in columns])
    for (mark, (low, high)), centre in zip(columns, centres.tolist(), strict=True):
        is_alone = np.count_nonzero(np.abs(centres - centre) < _NEIGHBOUR) == 1
        spots = [
            lettering.line(mark, complex(x, y), NORMAL, align=align)
            for y in (high.imag + 1.5, low.imag - 1.5 - NORMAL, high.imag + 4)
            for x, align in ((high.real + 1.5, 0), (low.real - 1.5, 1))
        ]
        if not (is_alone and (scheme.try_clear(spots) or scheme.try_place(spots))):
            scheme.point_at(mark, [(centre, centre)], NORMAL)
            halo = shapely.box(low.real, low.imag, high.real, high.imag).buffer(_HALO)
            scheme.cover(np.array([halo]))
