"""The plans of the columns, the beams and the deck: each member is a line or an outline."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from design.beam_grid.detailing.erection import lines_of
from design.model.records import Assembly
from design.plane import Point, rectangle, unit
from drawing import lettering
from drawing.annotation.dimensions import beyond, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas
from drawing.annotation.symbols import beside_line, cut_marks, titled
from drawing.paper import (
    BOLD,
    MEDIUM,
    NORMAL,
    OUTLINE,
    SMALL,
    THICK,
    THIN,
    Block,
    Circle,
    Ink,
    Pen,
    Stroke,
)
from drawing.sets.beam_grid.bays import bays_of
from drawing.sets.beam_grid.kit import PlatformKit, hole_centres, with_role
from drawing.sets.beam_grid.sections import cut_places

_GAP = 0.8  # of paper, between a member's line and what it meets


class Plan(Canvas):
    """Marks are written first, and the lines give way to them."""

    def __init__(self, kit: PlatformKit, scale: float, *, with_bracing: bool) -> None:
        super().__init__(scale)
        self.kit = kit
        self.along, self.across = bays_of(kit, with_bracing=with_bracing)
        self.size = complex(self.along.length, self.across.length) / scale
        self._lines: list[Stroke] = []

    def members(self, roles: Collection[str]) -> Iterator[tuple[Assembly, Point]]:
        """Each that is shown, once, with the shift that takes it to its place."""
        seen = set()
        for one, (x, y, z) in zip(
            self.kit.model.assemblies, self.kit.centres.tolist(), strict=True
        ):
            if one.role in roles:
                dx, dy = self.along.shift(x), self.across.shift(y)
                if (
                    dx is not None
                    and dy is not None
                    and (at := (round(x + dx), round(y + dy), round(z))) not in seen
                ):
                    seen.add(at)
                    yield one, complex(dx, dy)

    def footprint(self, assembly: Assembly, shift: Point, *roles: str) -> tuple[Point, Point]:
        low, high = self.kit.bounds(with_role(assembly, *roles) if roles else assembly.parts)
        return (complex(*low[:2]) + shift) / self.scale, (complex(*high[:2]) + shift) / self.scale

    def centre_line(self, assembly: Assembly, shift: Point, *roles: str) -> tuple[Point, Point]:
        low, high = self.footprint(assembly, shift, *roles)
        size, middle = high - low, (low + high) / 2
        half = (
            size.real / 2 - _GAP / 2 if size.real > size.imag else 1j * (size.imag / 2 - _GAP / 2)
        )
        return middle - half, middle + half

    def line(
        self, points: Sequence[Point], weight: float, *, closed: bool = False, dashed: bool = False
    ) -> None:
        path = (*points, points[0]) if closed else tuple(points)
        self._lines.append(Stroke(path, OUTLINE, pen=Pen(weight, "dashed" if dashed else "solid")))

    def write_along(self, ends: tuple[Point, Point], text: str, side: int = 1) -> None:
        places = [*beside_line(*ends, text, side), *beside_line(*ends, text, -side)]
        self.place(places, text)

    def settle(self) -> None:
        """Draw the lines, the axes and the breaks, broken round the texts."""
        for bays, way, span in ((self.along, 1, self.size.imag), (self.across, 1j, self.size.real)):
            axes, breaks = bays.lines(self.scale, way, (0, span + 3))
            self._lines += [*axes, *breaks]
        self.draw_round_texts(dict.fromkeys(self._lines))

    def finish(self, title: str, note: str = "", *, with_cuts: bool = False) -> Block:
        extent = self.extent()
        self.along.draw(self, 1, 0, beyond(extent, -1j))
        self.across.draw(self, 1j, 0, beyond(extent, -1))
        if with_cuts:
            extent, (x, y) = self.extent(), cut_places(self.kit)
            for name, at, look in (
                ("1", 1j * y / self.scale, 1j),
                ("2", complex(x / self.scale), -1 + 0j),
            ):
                reaches = beyond(extent, look * 1j) + 2, beyond(extent, look * -1j) + 2
                cut_marks(self, at, look, reaches, name)
        name = self.kit.say("sheet.scaled", name=title, scale=float(self.scale))
        return Block.of(titled(self.ink, name, note=note))

    def mark_columns(self) -> None:
        for column, shift in self.members(["column"]):
            low, high = self.footprint(column, shift, "base_plate")
            middle, reach = (low + high) / 2, max((high - low).real, (high - low).imag) / 2 + 1.5
            corner = middle + complex(reach, reach)
            self.place(
                [lettering.line(column.mark, corner + nudge, NORMAL) for nudge in (0, 2j, 3, 5j)],
                column.mark,
            )


def column_plan(kit: PlatformKit, scale: float) -> Block:
    plan = Plan(kit, scale, with_bracing=True)
    plan.mark_columns()
    for column, shift in plan.members(["column"]):
        low, high = plan.footprint(column, shift, "base_plate")
        plan.line(rectangle(low.real, low.imag, high.real, high.imag), MEDIUM, closed=True)
        for x, y, _ in hole_centres(with_role(column, "base_plate")):
            plan.draw([Circle((complex(x, y) + shift) / scale, 0.25, OUTLINE)])
    for strut, shift in plan.members(["strut"]):
        plan.line(ends := plan.centre_line(strut, shift), THICK)
        plan.write_along(ends, strut.mark)
    named = set()
    for diagonal, shift in plan.members(["diagonal"]):
        start, end = plan.centre_line(diagonal, shift)
        along = unit(end - start)
        # Beside the axis, clear of the strut above it.
        start, end = start - 1.5j * along, end - 1.5j * along
        if (place := (round((start + end).real / 8), round((start + end).imag / 8))) not in named:
            named.add(place)
            plan.line((start, end), THICK, dashed=True)
            plan.write_along((start, end), diagonal.mark, -1)
    plan.settle()
    note = kit.say("sheet.plan_note", level=kit.level(kit.basis.base_level))
    return plan.finish(kit.say("platform.column_plan"), note)


def beam_plan(kit: PlatformKit, scale: float) -> Block:
    plan = Plan(kit, scale, with_bracing=False)
    for girder, shift in plan.members(["girder"]):
        plan.line(ends := plan.centre_line(girder, shift, "web"), BOLD)
        plan.write_along(ends, girder.mark, 1 if ends[0].imag < plan.size.imag - 1 else -1)
    for column, shift in plan.members(["column"]):
        low, high = plan.footprint(column, shift, "cap")
        plan.line(rectangle(low.real, low.imag, high.real, high.imag), THIN, closed=True)
    bay = complex(kit.basis.length, kit.basis.width) / scale
    for role, weight in (("secondary_beam", THICK), ("deck_beam", MEDIUM)):
        found: dict[tuple[int, int, str], list[tuple[Point, Point]]] = {}
        for beam, shift in plan.members([role]):
            plan.line(ends := plan.centre_line(beam, shift, role), weight)
            middle = (ends[0] + ends[1]) / 2
            cell = int((middle.real + 0.1) // bay.real), int(middle.imag // bay.imag), beam.mark
            found.setdefault(cell, []).append(ends)
        for (*_, mark), lines in found.items():
            order = sorted(range(len(lines)), key=lambda index: abs(index - 0.4 * len(lines)))
            plan.place(
                (ink for index in order for ink in beside_line(*lines[index], mark, 1, 0.7)), mark
            )
    plan.settle()
    _pitches(plan)
    note = kit.say(
        "platform.beam_plan_note",
        deck=kit.level(kit.basis.deck_level),
        top=kit.level(kit.girder_top),
    )
    return plan.finish(kit.say("platform.beam_plan"), note, with_cuts=True)


def _pitches(plan: Plan) -> None:
    """Over the plan for the beams on the girders, at its right for the rest; splices below."""
    kit, extent = plan.kit, plan.extent()
    rows: list[tuple[Point, int, int, list[float]]] = [
        (
            1j,
            kit.basis.length,
            plan.along.length,
            [*lines_of(kit.floor.carriers, len(plan.along.shown) - 1)],
        )
    ]
    if kit.floor.secondary_beams:
        centres = (
            plan.centre_line(beam, shift)[0].imag * plan.scale
            for beam, shift in plan.members(["deck_beam"])
        )
        rows.append((1, kit.basis.width, plan.across.length, sorted({round(y) for y in centres})))
    if splice := kit.duty.splice:
        splices: list[float] = [at + splice for at in range(0, plan.along.length, kit.basis.length)]
        rows.append((-1j, kit.basis.length, plan.along.length, splices))
    for out, size, length, places in rows:
        way, edge = {1j: (1, 1j * plan.size.imag), 1: (1j, plan.size.real), -1j: (1, 0j)}[out]
        points = [edge + way * at / plan.scale for at in (*places, *range(0, length + 1, size))]
        chain_outside(plan, points, out, beyond(extent, out), is_grouped=True)


def deck_plan(kit: PlatformKit, scale: float) -> Block:
    plan = Plan(kit, scale, with_bracing=False)
    sheets = [(one.mark, *plan.footprint(one, shift)) for one, shift in plan.members(["deck"])]
    ((commonest, _),) = Counter(mark for mark, _, _ in sheets).most_common(1)
    for _, low, high in sheets:
        plan.line(rectangle(low.real, low.imag, high.real, high.imag), THIN, closed=True)
    # The commonest mark goes to a note, once the sheets are too many to read.
    unnamed = commonest if len(sheets) > 120 else ""
    narrow = []
    for mark, low, high in sheets:
        if mark != unnamed and (ink := _inside(mark, low, high)):
            plan.draw(ink)
        elif mark != unnamed:
            narrow.append((mark, low, high))
    plan.settle()
    for mark, low, high in narrow:
        leader(plan, [low + (high - low) * x for x in (0.5, 0.3, 0.7)], Label(mark))
    note = kit.say("platform.deck_plan_note", mark=unnamed) if unnamed else ""
    return plan.finish(kit.say("platform.deck_plan", level=kit.level(kit.basis.deck_level)), note)


def _inside(mark: str, low: Point, high: Point) -> list[Ink]:
    """The mark written within its sheet, if there is room."""
    size = high - low
    along = 1 + 0j if size.real >= size.imag else 1j
    room, width = (
        (max(size.real, size.imag) - 1.2, min(size.real, size.imag) - 1.2),
        lettering.line_width(mark, SMALL),
    )
    if room[0] < 0.7 * width or room[1] < SMALL:
        return []
    at = (low + high) / 2 - along * 0.5j * SMALL
    return lettering.line(
        mark, at, SMALL, along=along, align=0.5, squeeze=1 if room[0] >= width else 0.7
    )
