"""Butt and fillet welded joints."""

from collections.abc import Iterator
from typing import TypeVar

from design.codes.steel.welds import butt_joint
from design.members.steel.butt_weld import ButtWeld, ButtWeldJob
from design.members.steel.fillet_weld import FilletWeldJob, FilletWelds
from design.members.steel.job import WeldedJob
from design.plane import Point, polygon, rectangle
from drawing.annotation.welds import STANDARDS, WeldSymbol
from drawing.paper import BOLD, HIDDEN, WELD, Block, Fill, Pen
from drawing.sets.members.drafter import Drafter
from drawing.sets.members.view import DOWN, LEFT, RIGHT, UP, View
from drawing.sets.specification import Group, SpecRow

AnyWeldedJob = TypeVar("AnyWeldedJob", bound=WeldedJob)
Welded = TypeVar("Welded", bound=ButtWeld | FilletWelds)


class _WeldDrafter(Drafter[AnyWeldedJob, Welded]):
    @property
    def _standard(self) -> str:
        return self.gost(STANDARDS[self.body.welding.process])

    @property
    def _process(self) -> str:
        return "" if self.body.welding.process == "manual" else "УП"

    def notes(self) -> list[str]:
        say = self.say
        return [
            say("member_sheet.steel", steel=self.job.steel),
            self.welding_note(self.body.welding),
            *self.mass_notes("member_sheet.stubs"),
            say("note.fabrication"),
        ]


class ButtDrafter(_WeldDrafter[ButtWeldJob, ButtWeld]):
    @property
    def _joint(self) -> str:
        return butt_joint(self.body.welding.process, self.job.thickness_mm)

    def _plan(self, view: View) -> None:
        job, width = self.job, self.body.width
        reach = 0.6 * width
        for side in (1, -1):
            view.broken_off([complex(side * reach), 0j, 1j * width, complex(side * reach, width)])
            caption = self.kilonewtons(job.force) if side > 0 else "N"
            view.force(
                complex(side * reach, width / 2), side, caption, pulls=job.action == "tension"
            )
        view.line(0j, 1j * width, layer=WELD, pen=Pen(BOLD))
        view.dims(
            [-reach + 0j, complex(-reach, width)], LEFT, [self.say.number(width)], clear_by=20
        )
        view.cut_here(0.2j * width, UP)
        text = "-".join(filter(None, (self._standard, self._joint, self._process)))
        view.label([0.85j * width], text, tip="half_arrow")

    def _section(self, view: View) -> None:
        t = self.job.thickness_mm
        is_double, root, reach = self._joint == "С25", min(1, t / 6), 2.5 * t
        top = root + (t / 2 if is_double else t) * 0.47
        groove = [complex(root), complex(root, root)]
        if is_double:
            groove = [complex(top), complex(root, t / 2)]
        groove.append(complex(top, t))
        mirrored = [-point.conjugate() for point in groove]
        for side, edge in ((1, groove), (-1, mirrored)):
            view.cut(polygon([*edge, complex(side * reach, t), complex(side * reach)]), side, 2)
        crown = [complex(top * x, t + 0.1 * t * (1 - x * x)) for x in (0.7, 0.35, 0, -0.35, -0.7)]
        foot = groove[0].real if is_double else 3 * root
        under = [complex(foot * x, -0.1 * t * (1 - x * x)) for x in (-1, -0.5, 0, 0.5, 1)]
        for cap in ([groove[-1], *crown, mirrored[-1]], under):
            view.line(*cap, layer=WELD)
        view.size(complex(reach), complex(reach, t), RIGHT)

    def views(self) -> Iterator[Block]:
        joint = self.body
        yield self.view(self.mark, joint.width * (1.2 + 1j), 90 + 70j, self._plan)
        yield self.view("1-1", self.job.thickness_mm * (5 + 1j), 70 + 20j, self._section)

    def specification(self) -> list[Group]:
        sizes = {"thickness": self.job.thickness_mm, "length": float(self.body.width)}
        name = self.say("member_sheet.butt_item", joint=self._joint, **sizes)
        return [("", [SpecRow("", name, 1, None, self._standard, self.body.welding.consumable)])]

    def notes(self) -> list[str]:
        """The precautions against brittle fracture ask for tabs and ultrasound on every butt."""
        job, say = self.job, self.say
        is_tested = job.inspection == "physical"
        inspection = say("member_sheet.tested_weld" if is_tested else "member_sheet.seen_weld")
        tabs = [say("member_sheet.tabs")] if job.run_off_tabs else []
        return [*super().notes(), say("member_sheet.full_penetration"), *tabs, inspection]


class FilletDrafter(_WeldDrafter[FilletWeldJob, FilletWelds]):
    @property
    def _lengths(self) -> list[int]:
        """Of the weld at the top edge and, if there is one, at the bottom."""
        joint = self.body
        lengths = [fillet.length for fillet in joint.fillets]
        return lengths * min(2, self.job.weld_count) if self.job.weld_count else lengths

    def _symbol(self, length: int) -> str:
        leg = self.body.fillets[0].leg
        return WeldSymbol("Н1", leg, length, self._standard, self._process).text

    def _elevation(self, view: View) -> None:
        job, width, lap = self.job, self.body.width, max(self._lengths)
        margin, end = 0.35 * width, lap + 0.6 * width
        view.broken_off([complex(end), 0j, 1j * width, complex(end, width)])
        low, high = complex(-margin, -margin), complex(-margin, width + margin)
        view.line(low, complex(lap, -margin), complex(lap))
        view.line(high, complex(lap, width + margin), complex(lap, width))
        view.line(complex(lap), complex(lap, width), layer=HIDDEN)
        view.break_line(low, high)
        view.keep_clear(rectangle(-margin, -margin, lap, width + margin))
        level = width / 2
        if job.joint == "angles":
            view.line(1j * (width - job.thickness_mm), complex(end, width - job.thickness_mm))
            level = width * job.groups["heel_length_mm"][0]
        view.axis(complex(-margin, level), complex(end, level))
        self.draw_group_forces(view, job, complex(end, level))
        beads = []
        for length, edge, out in zip(self._lengths, (1j * width, 0j), (UP, DOWN), strict=False):
            bead = edge + out * max(self.body.fillets[0].leg / 2, 0.5 * view.scale)
            view.line(bead, bead + length, layer=WELD, pen=Pen(BOLD))
            view.dims([edge, edge + length], out)
            beads.append(([bead + length * share for share in (0.8, 0.95, 0.6)], length))
        if job.width_mm:
            view.dims([0j, 1j * width], LEFT)
        view.cut_here(complex(min(self._lengths) / 4, width / 2), RIGHT)
        for anchors, length in beads:
            view.label(anchors, self._symbol(length), tip="half_arrow")

    def _section(self, view: View) -> None:
        job, width, leg = self.job, self.body.width, self.body.fillets[0].leg
        half, t, margin = job.base_thickness_mm / 2, job.thickness_mm, 0.35 * width
        view.cut(polygon(rectangle(-half, -margin, half, width + margin)), lean=0)
        part: list[Point] = list(rectangle(0, 0, t, width))
        if job.joint == "angles":
            part[2:3] = complex(t, width - t), complex(width, width - t), complex(width, width)
        corners = [(side, y, way) for side in (1, -1) for y, way in ((width, UP), (0, DOWN))]
        roots = corners[: job.weld_count]
        for side in dict.fromkeys(side for side, *_ in roots):
            view.cut(polygon(complex(side * (half + at.real), at.imag) for at in part), lean=0)
        for side, y, way in roots:
            root = complex(side * half, y)
            fillet = root, root + side * leg, root + way * leg
            view.draw([Fill(tuple(at / view.scale for at in fillet), WELD)])
        view.size(complex(-half, width + margin), complex(half, width + margin), UP)
        view.size(complex(half), complex(half + t), DOWN)

    def views(self) -> Iterator[Block]:
        width = self.body.width
        yield self.view(
            self.mark, complex(max(self._lengths) + width, 1.7 * width), 130 + 70j, self._elevation
        )
        across = 2.2 if self.job.joint == "angles" else 0.5
        yield self.view("1-1", width * complex(across, 1.7), 80 + 70j, self._section)

    def specification(self) -> list[Group]:
        joint = self.body
        items = []
        for (key, (_, count)), fillet in zip(self.job.groups.items(), joint.fillets, strict=True):
            place = self.say(f"chapter.{key.replace('length_mm', 'weld')}")
            name = self.say(
                "member_sheet.fillet_item", place=place, leg=fillet.leg, length=fillet.length
            )
            items.append(
                SpecRow("", name, count, None, self._standard, self.body.welding.consumable)
            )
        return [("", items)]

    def notes(self) -> list[str]:
        count = sum(count for _, count in self.job.groups.values())
        return [
            *super().notes(),
            self.say("member_sheet.fillets", count=count),
            self.say("note.inspection"),
        ]
