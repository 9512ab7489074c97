"""The drawings of a set's marks, each as a task, before they have sheets."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from design.frozen import frozen
from design.model.records import Part
from design.model.shapes import Bar, Hole
from design.model.takeoff import Mark, mirror_pairs
from drawing.annotation.placer import CrowdedError
from drawing.annotation.symbols import in_a_column, in_a_row
from drawing.detailer.marks import MarkDrafter, MarkViews
from drawing.detailer.steel_set import Drafting
from drawing.detailer.variants import Variants, variants_of
from drawing.paper import Block
from drawing.sheet.packing import A1
from drawing.tasks import Task, start

_LARGE_MARK = 0.2 * A1.width * A1.height  # the area of its views
_GROUP_WIDTH = 390  # mm of paper: two marks stand side by side on A1
_LONGEST_ROW = 620  # a mark's sections stand beside it if the row is no longer
_GAP, _MARGIN = 8, 6  # between the views of a mark, and round them all


@dataclass(eq=False)
class _DrawnMarks:
    """What one drawing shows. Its drafter is made in the process that draws it."""

    drafting: Drafting
    variants: Variants

    def views(self, zoom: float) -> MarkViews:
        return self._drafter.views(zoom)

    @cached_property
    def _drafter(self) -> MarkDrafter:
        drafting, variants = self.drafting, self.variants
        heading = ", ".join(mark.name for mark in variants.marks), self._note()
        members = drafting.model.members_of[variants.marks[0].assembly.key]
        return MarkDrafter(
            variants.assembly,
            members,
            drafting.say,
            drafting.welds,
            heading,
            self._hole_note,
            variants.lacking,
        )

    def _note(self) -> str:
        say, copies, marks = self.drafting.say, self.drafting.model.copies, self.variants.marks
        if len(marks) == 1:
            return say("detail.mark_note", count=marks[0].count * copies, mass=marks[0].mass_kg)
        counts = (say("detail.mark_count", mark=m.name, count=m.count * copies) for m in marks)
        mirrors = (
            say("detail.mirror_note", drawn=pair[0].name, mirrored=pair[1].name)
            for pair in self.variants.pairs
            if pair[1:]
        )
        return "; ".join((*counts, *mirrors))

    def _hole_note(self, part: Part, hole: Hole) -> str:
        marks = self.variants.marks_with(part, hole)
        return self.drafting.say("detail.only_in", marks=marks) if marks else ""


@frozen(eq=False)
class MarkDrawing:
    subject: _DrawnMarks
    views: MarkViews

    @property
    def variants(self) -> Variants:
        return self.subject.variants

    @property
    def blocks(self) -> list[Block]:
        return [self.views.main, *self.views.others]

    @property
    def is_large(self) -> bool:
        return sum(block.width * block.height for block in self.blocks) > _LARGE_MARK

    @cached_property
    def group(self) -> Block:
        """All its views as one block, so that no other mark's come between them."""
        main, *others = self.blocks
        if main.height > main.width and others:
            beside = _in_rows(others, _GROUP_WIDTH - main.width - _GAP)
            whole = Block.of(in_a_row([main, beside], _GAP))
        elif sum(block.width + _GAP for block in self.blocks) <= _LONGEST_ROW:
            whole = Block.of(in_a_row(self.blocks, _GAP, in_line=self.views.is_lying))
        else:
            whole = _in_rows(self.blocks, max(main.width, _GROUP_WIDTH))
        return replace(
            whole,
            corner=whole.corner - complex(_MARGIN, _MARGIN),
            width=whole.width + 2 * _MARGIN,
            height=whole.height + 2 * _MARGIN,
        )


class MarkDrawings:
    """Making it starts them, the largest first. They come in the order of the marks."""

    def __init__(self, drafting: Drafting) -> None:
        self._drafting = drafting
        pairs = mirror_pairs(mark for mark in drafting.marks if not is_loose_plate(mark))
        self._subjects = [_DrawnMarks(drafting, v) for v in variants_of(pairs, drafting.model)]
        by_size = sorted(self._subjects, key=lambda subject: -len(subject.variants.places))
        self._tasks: dict[_DrawnMarks, Task[MarkViews]] = {s: start(s.views, 1) for s in by_size}

    def __iter__(self) -> Iterator[MarkDrawing]:
        """Marks that crowd a shared drawing get one each."""
        waiting = deque(self._subjects)
        while waiting:
            subject = waiting.popleft()
            try:
                views = self._tasks[subject]() if subject in self._tasks else subject.views(1)
            except CrowdedError:
                if len(pairs := subject.variants.pairs) == 1:
                    raise
                waiting.extendleft(_DrawnMarks(self._drafting, Variants.of(p)) for p in pairs[::-1])
            else:
                yield MarkDrawing(subject, views)


def zoomed(drawings: Sequence[MarkDrawing], zoom: float) -> list[MarkDrawing]:
    return [MarkDrawing(drawing.subject, drawing.subject.views(zoom)) for drawing in drawings]


def is_loose_plate(mark: Mark) -> bool:
    """Its part's drawing is all that it needs."""
    first, *others = mark.assembly.parts
    return not others and not isinstance(first.shape, Bar)


def _in_rows(blocks: Sequence[Block], width: float) -> Block:
    rows: list[list[Block]] = [[]]
    for block in blocks:
        if rows[-1] and sum(other.width + _GAP for other in rows[-1]) + block.width > width:
            rows.append([])
        rows[-1].append(block)
    return Block.of(in_a_column([Block.of(in_a_row(row, _GAP)) for row in rows], _GAP))
