"""Timber members and the nailed joint."""

import math
from collections.abc import Iterator
from typing import TypeVar

from design.members.job import StrutJob
from design.members.timber.job import TimberJob, TimberMember, WoodJob
from design.members.timber.nailed_joint import NailedJointJob, NailGrid
from design.plane import Point, rectangle
from drawing.paper import DIM, HIDDEN, THICK, Block, Pen
from drawing.sets.drafting import FINE
from drawing.sets.members.drafter import SECTION_ROOM, Body, Drafter
from drawing.sets.members.view import DOWN, LEFT, RIGHT, View
from drawing.sets.specification import Group, SpecRow

_SOFTWOODS = ("pine", "spruce", "larch", "cedar", "fir")
AnyWoodJob = TypeVar("AnyWoodJob", bound=WoodJob)


class WoodDrafter(Drafter[AnyWoodJob, Body]):
    set_mark = "member_sheet.timber_set"

    def _standard(self, *, is_log: bool = False) -> str:
        softwood, hardwood = ("9463-2016", "9462-2016") if is_log else ("8486-86", "2695-83")
        return self.gost(softwood if self.job.timber.endswith(_SOFTWOODS) else hardwood)

    def notes(self) -> list[str]:
        job = self.job
        species = self.choice(job.timber)
        return [
            self.say("member_sheet.timber", species=species, grade=job.grade, service=job.service)
        ]


class TimberDrafter(WoodDrafter[TimberJob, TimberMember]):
    def scheme(self) -> Block:
        job, found = self.job, self.body.diagrams
        if isinstance(job, StrutJob) and not found:
            return self.strut_scheme(job.length, job.force)
        assert found
        return self.beam_scheme(found, job.force if isinstance(job, StrutJob) else 0)

    @property
    def _layer_count(self) -> int:
        layer = self.job.layer
        return math.ceil(round(self.body.section.height / layer, 2)) if layer else 0

    def _section(self, view: View) -> None:
        section = self.body.section
        if section.is_log:
            for share in (1, 0.66, 0.33):
                view.circle(0j, share * section.width, None if share == 1 else FINE)
            for way in (section.width / 2, 0.5j * section.width):
                view.axis(-way, way)
            view.size(-section.width / 2, section.width / 2, DOWN, "Ø")
            return
        corners = rectangle(0, 0, section.width, section.height)
        view.shape(corners)
        for start in () if self.job.layer else (0, 1):
            view.line(*corners[start::2], layer=DIM)
        for number in range(1, self._layer_count):
            level = 1j * section.height * number / self._layer_count
            view.line(level, level + section.width, pen=FINE)
        view.size(corners[0], corners[1], DOWN)
        view.size(corners[0], corners[3], LEFT)

    def views(self) -> Iterator[Block]:
        member, section = self.body, self.body.section
        yield self.view(
            "1-1", complex(section.width, section.height), 0.7 * SECTION_ROOM, self._section
        )
        found = None if isinstance(self.job, StrutJob) else member.diagrams
        yield self.bar_elevation(member.length, section.height, found)

    def specification(self) -> list[Group]:
        section, length, say = self.body.section, self.body.length, self.say
        key = "member_sheet.log" if section.is_log else "member_sheet.sawn"
        standard = self._standard(is_log=section.is_log)
        if self.job.layer:
            key, standard = "member_sheet.glulam", self.gost("20850-2014")
        name = say(key, width=float(section.width), height=float(section.height), length=length)
        volume = say("member_sheet.volume", value=section.area * length / 1e9)
        return [("", [SpecRow("1", name, 1, None, standard, volume)])]

    def notes(self) -> list[str]:
        member, say = self.body, self.say
        found = [*super().notes(), *self.restraint_notes()]
        if count := self._layer_count:
            layer = round(member.section.height / count, 1)
            found.insert(1, say("member_sheet.layers", count=count, layer=layer))
        if member.bearing:
            found.append(say("member_sheet.timber_bearing", length=member.bearing))
            if member.section.is_log:
                found.append(say("member_sheet.hewn", width=round(member.section.width / 3)))
        return [*found, self.length_note()]


class NailDrafter(WoodDrafter[NailedJointJob, NailGrid]):
    def _nails(self) -> list[tuple[Point, bool]]:
        """Each nail's place, and whether it is driven from the front."""
        grid, found = self.body, []
        edge = (grid.width - (grid.rows - 1) * grid.row_pitch) / 2
        # A last, short row across the board is filled from both edges.
        order = sorted(range(grid.rows), key=lambda row: min(row, grid.rows - 1 - row))
        for index in range(grid.count):
            column, row = index // grid.rows, order[index % grid.rows]
            at = complex(grid.end + column * grid.pitch, edge + row * grid.row_pitch)
            found.append((at, (column + row) % 2 == 0))
        return found

    def _face(self, view: View) -> None:
        grid, nails = self.body, self._nails()
        view.lap(grid.lap, grid.width)
        view.spots((at for at, is_front in nails if is_front), 1.2 * view.scale)
        for at in (at for at, is_front in nails if not is_front):
            for arm in (0.8 + 0.8j, 0.8 - 0.8j):
                view.line(at - arm * view.scale, at + arm * view.scale)
        end = complex(grid.lap + view.stub, grid.width / 2)
        view.force(end, RIGHT, self.kilonewtons(self.job.force))
        runs = (grid.columns - 1, grid.pitch), (grid.rows - 1, grid.row_pitch)
        view.measure_lap(complex(grid.lap, grid.width), nails[0][0], *runs)
        view.label([max((at for at, _ in nails), key=lambda at: at.imag)], "3", tip="none")

    def _edge(self, view: View) -> None:
        job, lap, reach, t = self.job, self.body.lap, view.stub, self.job.thickness_mm
        view.lap_edge(lap, (n * t for n in range(4)))
        for x, is_front in {at.real: front for at, front in reversed(self._nails())}.items():
            head, way = (complex(x), 1j) if is_front else (complex(x, 3 * t), -1j)
            view.line(head, head + way * job.nail_length_mm, layer=HIDDEN, pen=Pen(THICK, "dashed"))
            half = job.nail_diameter_mm
            view.line(head - half - way, head + half - way, pen=Pen(THICK))
        view.dims([complex(-reach, n * t) for n in range(4)], LEFT, [self.say.number(t)] * 3)
        view.label([complex(-reach / 2, 2.5 * t)], "1")
        view.label([complex(lap + reach / 2, 1.5 * t)], "2")

    def views(self) -> Iterator[Block]:
        size = complex(self.body.lap, self.body.width)
        yield self.in_projection(
            self.view(self.mark, size, 150 + 65j, self._face),
            self.view(self.say("member_sheet.top_view"), size, 150 + 65j, self._edge),
        )

    def specification(self) -> list[Group]:
        job, say = self.job, self.say
        board = say("member_sheet.board", thickness=job.thickness_mm, width=self.body.width)
        nail = say("member_sheet.nail", diameter=job.nail_diameter_mm, length=job.nail_length_mm)
        boards = [
            SpecRow(str(n), board, count, None, self._standard()) for n, count in ((1, 2), (2, 1))
        ]
        return [("", [*boards, SpecRow("3", nail, self.body.count, None, self.gost("4028-63"))])]

    def notes(self) -> list[str]:
        front = sum(is_front for _, is_front in self._nails())
        return [
            *super().notes(),
            self.say("member_sheet.nails", front=front, back=self.body.count - front),
        ]
