"""A steel column: of one section, or of two branches on battens or lacing."""

from collections.abc import Iterator
from functools import partial
from typing import cast

import numpy as np
import shapely

from design.members.steel.built_column import BuiltColumn
from design.members.steel.column_job import SteelColumnJob
from design.members.steel.two_branches import LACING_GAP, LACING_MARGIN, TwoBranches
from design.plane import Outline, centroid, points_of, polygon, rectangle, xy
from drawing import words
from drawing.paper import Block
from drawing.sets.members.drafter import LONG_ROOM
from drawing.sets.members.steel import (
    RolledDrafter,
    flange_lines,
    plate_row,
    rolled_face,
    rolled_row,
)
from drawing.sets.members.view import DOWN, LEFT, RIGHT, UP, View
from drawing.sets.specification import Group, SpecRow


class ColumnDrafter(RolledDrafter):
    @property
    def _built(self) -> BuiltColumn | None:
        body = self.result.structure
        return body if isinstance(body, BuiltColumn) else None

    @property
    def _positions(self) -> tuple[str, str]:
        """Of the end battens and of the other ties, as the model numbers them."""
        model = self.result.ifc_model
        return ("3", "2") if model and model.parts["batten+1/0"].position == "3" else ("2", "3")

    def scheme(self) -> Block:
        job = cast(SteelColumnJob, self.job)
        return self.strut_scheme(job.length, job.force, Mx=job.moments[0], My=job.moments[1])

    def _face(self, shape: TwoBranches, end: float, view: View) -> list[Outline]:
        """Draws the face as far as `end`, and returns the battens and diagonals on it."""
        top, inner = shape.width / 2, shape.clear / 2
        ties = [*shape.batten_outlines(), *shape.diagonal_outlines()]
        ties = [tie for tie in ties if max(at.real for at in tie) <= end]
        cover = shapely.union_all([polygon(tie) for tie in ties])
        for side in (1, -1):
            branch = rectangle(0, side * inner, end, side * top)
            path = [branch[1], branch[0], branch[3], branch[2]]
            if end == shape.length:
                path.append(branch[1])
            seen = shapely.LineString(xy(path)).difference(cover)
            for piece in shapely.get_parts(seen):
                view.line(*points_of(piece))
        for tie in ties:
            view.line(*tie, closed=True)
        view.keep_clear(rectangle(0, -top, end, top))
        view.axis(0j, complex(end))
        return ties

    def _elevation(self, shape: TwoBranches, view: View) -> None:
        self._face(shape, shape.length, view)
        low, first, count = -0.5j * shape.width, shape.end_height, shape.panels - 1
        if shape.angle:
            first, count = first + LACING_GAP, shape.panels
        runs = [(count, shape.pitch)]
        view.pitches(low, low + first, runs, low + shape.length, DOWN)
        view.dims([low, low + shape.length], DOWN)
        view.size(low, -low, LEFT)
        view.cut_here(complex(shape.end_height + shape.free_length / 2), RIGHT)

    def _end(self, shape: TwoBranches, view: View) -> None:
        end = shape.end_height + 2 * shape.pitch + 1.5 * LACING_GAP
        ties, low = self._face(shape, end, view), -0.5j * shape.width
        view.break_line(end + low, end - low)
        stops = [0, shape.end_height]
        if shape.angle:
            stops += [stops[1] + LACING_GAP, stops[1] + shape.pitch]
            stops.append(stops[-1] + LACING_GAP)
            view.size(-low, complex(0, shape.width / 2 - LACING_MARGIN), LEFT)
        else:
            stops += [stops[1] + shape.free_length, stops[1] + shape.pitch]
        view.dims([low + x for x in stops], DOWN)
        half = 0.5j * shape.batten_length
        view.size(-half, half, LEFT)
        view.size(low, -low, LEFT)
        view.label([complex(end - shape.pitch / 2, (shape.clear + shape.profile.width) / 2)], "1")
        for position, tie in zip(self._positions, ties, strict=False):
            view.label([centroid(tie)], position)

    def _branches(self, shape: TwoBranches, view: View) -> None:
        profile = shape.profile
        top, right = profile.height / 2, shape.width / 2
        shift = (profile.width / 2 if profile.is_symmetric else 0) - right
        left = shapely.transform(rolled_face(profile), lambda xy: xy + np.array([shift, 0]))
        for side in (1, -1):
            view.cut(shapely.transform(left, partial(np.multiply, (side, 1))), lean=0)
            half = shape.batten_length / 2
            view.shape(rectangle(-half, side * top, half, side * (top + shape.thickness)))
            if shape.angle:
                reach, toe = right - LACING_MARGIN, side * (top + shape.angle.width)
                view.shape(rectangle(-reach, side * top, reach, toe))
        view.axis(complex(-right), complex(right))
        view.axis(-1j * top, 1j * top)
        view.size(complex(-shape.clear / 2, -top), complex(shape.clear / 2, -top), DOWN)
        view.size(complex(-right, -top), complex(right, -top), DOWN)
        view.size(complex(-right, -top), complex(-right, top), LEFT)
        view.size(complex(shape.clear / 2, top), complex(shape.batten_length / 2, top), UP)
        view.label([complex(-shift, top / 2)], "1", words.section(self.say, profile.name))

    def views(self) -> Iterator[Block]:
        if not self._built:
            profile = self.body.profile
            yield self.section_view()
            yield self.bar_elevation(self.body.length, profile.height, None, *flange_lines(profile))
            return
        shape = self._built.shape
        size = complex(shape.width, shape.profile.height)
        yield self.view("1-1", size, 80 + 70j, partial(self._branches, shape))
        size = complex(shape.length, shape.width)
        yield self.view(self.mark, size, 1.3 * LONG_ROOM, partial(self._elevation, shape))
        size = complex(shape.end_height + 2 * shape.pitch, shape.width)
        title = self.say("member_sheet.column_end")
        yield self.view(title, size, 150 + 70j, partial(self._end, shape))

    def _batten(self, shape: TwoBranches, position: str, height: int, count: int) -> SpecRow:
        size = height, shape.thickness
        return plate_row(self.say, size, shape.batten_length, count, self.job.steel, position)

    def specification(self) -> list[Group]:
        if not self._built:
            return super().specification()
        shape, say, steel = self._built.shape, self.say, self.job.steel
        outer, inner = self._positions
        ties = (
            rolled_row(say, shape.angle, shape.diagonal_length, 2 * shape.panels, steel, inner)
            if shape.angle
            else self._batten(shape, inner, shape.batten_height, 2 * (shape.panels - 1))
        )
        branches = rolled_row(say, shape.profile, shape.length, 2, steel)
        items = branches, self._batten(shape, outer, shape.end_height, 4), ties
        return [("", sorted(items, key=lambda item: item.position))]

    def notes(self) -> list[str]:
        if not (built := self._built):
            return super().notes()
        say = self.say
        own = [
            self.welding_note(built.welding),
            say("member_sheet.batten_welds", leg=built.batten_leg),
        ]
        if built.shape.angle:
            own.append(say("member_sheet.lacing_welds", leg=built.lacing_leg))
        return [*super().notes(), *own]
