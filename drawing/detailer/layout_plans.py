"""Plans and isometric views: each mark is a line, a column its section, a panel its outline."""

import cmath
import math
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations

from design.messages import Translator
from design.model.space import Vector
from design.plane import Point, rectangle, unit
from drawing import lettering
from drawing.annotation.dimensions import beyond
from drawing.annotation.leaders import Label, leader
from drawing.annotation.symbols import axis_bubble, cut_marks
from drawing.detailer.bays import OFF_AXIS, Bays
from drawing.detailer.framing import ON_AXIS, Element, Framing, hull
from drawing.detailer.layout_views import (
    Callout,
    Isometric,
    Line,
    Plan,
    Scheme,
    corners_of,
    from_middle,
    splices,
)
from drawing.paper import AXIS, BOLD, MEDIUM, NORMAL, SMALL, THICK, THIN, Block, Pen, Stroke

_GAP = 0.7  # of paper, between a mark's line and what it meets
_BESIDE_AXIS = 1.5  # of paper: upright bracing stands clear of the strut above it
_MOST_NAMED_PANELS = 120

_ISOMETRIC = cmath.rect(1, math.radians(-30)), cmath.rect(1, math.radians(30))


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
                axes,
                index,
                self.elements,
                [callout.place[index] for callout in self.callouts]
                + [at for _, constant, at in self.cuts if constant == index],
            )
            for index, axes in enumerate(self.framing.axes)
        ]
        shifts = ((element, self._shift(element.middle)) for element in self.elements)
        self._shown = [(element, shift) for element, shift in shifts if shift is not None]
        points = [complex(*at[:2]) + shift for e, shift in self._shown for at in (e.start, e.end)]
        points += [complex(self.bays[0].places[i], self.bays[1].places[i]) for i in (0, -1)]
        self._low, self._high = corners_of(points)
        self.size = self._high - self._low

    @property
    def notes(self) -> list[str]:
        own = [self.say("layout.marks")] if not all(e.is_panel for e in self.elements) else []
        if any(self.framing.is_bracing(element) for element, _ in self._shown):
            own.append(self.say("layout.bracing"))
        return [*self.plan.notes, *own]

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
        self._columns(scheme)
        by_others = self._by_others(scheme)
        self._write_marks(scheme, lines)
        scheme.settle(
            [
                *self.bays[0].lines(scale, 1, low.imag, high.imag + 3),
                *self.bays[1].lines(scale, 1j, low.real, high.real + 3),
            ]
        )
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
        title = self.say("sheet.scaled", name=self.plan.title, scale=float(scale))
        left_out = [remark for bays in self.bays for remark in bays.remarks(self.say)]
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
                key = element.mark, round((start + end).real / 4), round((start + end).imag / 4)
                key_of_line = (
                    key if self.framing.is_bracing(element) else (element.mark, start, end)
                )
                found.setdefault(key_of_line, (element, (start, end)))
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

    def _write_marks(self, scheme: Scheme, lines: list[tuple[Element, Line]]) -> None:
        """Once for a bay's parallel lines of one length, if they all have the same mark."""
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
        for group in sorted(groups.values(), key=len):
            first, is_bracing = group[0][0], self.framing.is_bracing(group[0][0])
            if len({other.mark for other, _ in group}) > 1 or (len(group) < 3 and not is_bracing):
                for element, line in group:
                    scheme.write(element.mark, [line], -1 if is_bracing else 1)
            else:
                scheme.write(
                    first.mark, from_middle([line for _, line in group]), -1 if is_bracing else 1
                )

    def _columns(self, scheme: Scheme) -> None:
        """Only a plan with no beams names them."""
        framing, named = self.framing, set()
        for column, shift in self._shown:
            if not (column.is_upright and column.is_beam):
                continue
            rings = framing.cross_section(column, (0, 1))
            for ring in rings:
                points = [(at + shift) / scheme.scale for at in ring]
                scheme.line(points, Pen(MEDIUM if self.has_bases else THIN), is_closed=True)
            if not self.has_bases or (column.assembly.key, column.offset) in named:
                continue
            named.add((column.assembly.key, column.offset))
            for plate in (part for part in column.assembly.parts if part.key in framing.bases):
                rings.append(hull(framing.points([plate], column.offset)[:, :2]))
                scheme.line(
                    [(at + shift) / scheme.scale for at in rings[-1]], Pen(THIN), is_closed=True
                )
            points = [(at + shift) / scheme.scale for ring in rings for at in ring]
            corner = complex(beyond(points, 1) + 1.5, beyond(points, 1j) + 1.5)
            spots = (lettering.line(column.mark, corner + by, NORMAL) for by in (0, 2j, 3, 5j))
            if not scheme.try_place(spots):
                scheme.point_at(column.mark, [(points[0], points[0])])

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
        lines = [(element, line) for element, line in lines if not self.framing.is_bracing(element)]
        for element, (start, end) in lines:
            for index, (a, b) in enumerate(((start.real, end.real), (start.imag, end.imag))):
                if abs(a - b) < 0.05:
                    rows[index, 1, element.role].append(a * scale)
        for column, shift in self._shown:
            at = complex(*column.start[:2]) + shift
            # The axis of a tapered column lies on its face, which nobody sets out.
            plates = (p for p in column.assembly.parts if p.key in self.framing.bases)
            feet = (self.framing.points([plate], column.offset).mean(axis=0) for plate in plates)
            is_centred = any(math.dist(foot[:2], column.start[:2]) < OFF_AXIS for foot in feet)
            near = OFF_AXIS if is_centred else ON_AXIS
            for index, x in enumerate((at.real, at.imag)):
                is_off = all(abs(x - axis) > near for axis in self.bays[index].places)
                if self.has_bases and is_off and column.is_upright:
                    rows[index, 1, ""].append(x)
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

    def _mark_cuts(self, scheme: Scheme) -> None:
        """Just in front of each section's axis."""
        extent = scheme.extent()
        for name, index, at in self.cuts:
            place = (at + (self.bays[index].shift(at) or 0)) / scheme.scale
            point, look = (1j * (place - 8), 1j) if index else (complex(place + 8), -1 + 0j)
            reaches = beyond(extent, look * 1j) + 2, beyond(extent, look * -1j) + 2
            cut_marks(scheme, point, look, reaches, name)


class IsometricView:
    """The whole frame in lines, with the outer axes and each mark once."""

    def __init__(self, framing: Framing, view: Isometric) -> None:
        self.framing, self.title = framing, view.title
        self.elements = [e for e in framing.with_roles(view.roles) if not e.is_panel]
        points = [_isometric(at) for e in self.elements for at in (e.start, e.end)]
        low, high = corners_of(points)
        self.size = high - low

    def block(self, scale: float) -> Block:
        scheme, marks = Scheme(scale), defaultdict(list)
        for element in self.elements:
            line = _isometric(element.start) / scale, _isometric(element.end) / scale
            scheme.line(line, Pen(MEDIUM if element.is_beam else THIN))
            marks[element.mark].append(line)
        ground = min(min(e.start[2], e.end[2]) for e in self.elements)
        (xs, ys), axes = self.framing.axes, []
        for name, x in (xs[0], xs[-1]):
            axes.append((name, (x, ys[-1][1], ground), (x, ys[0][1], ground), -_ISOMETRIC[1]))
        for name, y in (ys[0], ys[-1]):
            axes.append((name, (xs[0][1], y, ground), (xs[-1][1], y, ground), _ISOMETRIC[0]))
        scheme.settle(
            Stroke((_isometric(a) / scale, _isometric(b) / scale), AXIS) for _, a, b, _ in axes
        )
        for name, _, near, out in dict.fromkeys(axes):
            at = _isometric(near) / scale
            scheme.place((axis_bubble(at, at + out * gap, name) for gap in range(12, 80, 6)), name)
        for mark, lines in marks.items():
            scheme.point_at(mark, sorted(lines, key=lambda line: round((line[0] + line[1]).imag)))
        scheme.add_leaders([])
        return scheme.finish(self.title, "", [])


def _isometric(point: Sequence[float]) -> Point:
    return point[0] * _ISOMETRIC[0] + point[1] * _ISOMETRIC[1] + 1j * point[2]
