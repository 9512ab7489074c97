"""A timber truss: its scheme, its elevation and its nodes."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator
from functools import partial

import shapely

from design.members.timber_truss import parts
from design.members.timber_truss.checks import GUSSET_STEEL
from design.members.timber_truss.design import DesignedTruss
from design.members.timber_truss.job import TimberTrussJob
from design.members.timber_truss.parts import Gusset, Plank
from design.model.shapes import PLATE_STANDARD
from design.plane import Point, bounds, points_of, polygon, rectangle, unit
from drawing import lettering
from drawing.annotation.placer import at_first_scale
from drawing.paper import HIDDEN, OUTLINE, SMALL, Block
from drawing.scales import scale_to_fit, scales_from
from drawing.sets.drafting import FINE, run_figure
from drawing.sets.members.timber import WoodDrafter
from drawing.sets.members.view import DOWN, LEFT, RIGHT, View
from drawing.sets.specification import Group, SpecRow
from drawing.sheet.tables import Row, table

_SHOWN = 120  # of a plank, past its gusset


class TrussDrafter(WoodDrafter[TimberTrussJob, DesignedTruss]):
    def _position(self, part: Plank | Gusset) -> str:
        return self.body.truss.position(part)

    def _scheme(self, scale: float) -> Block:
        view, scheme, say = View(scale, self.say), self.body.truss.scheme, self.say
        for axis in scheme.axes:
            view.line(scheme.nodes[axis.start], scheme.nodes[axis.end])
        self._measure(view)
        for axis, typical in scheme.typical.items():
            start, end = sorted(
                (scheme.nodes[axis.start], scheme.nodes[axis.end]), key=lambda at: at.real
            )
            force = max((scheme.force(axis, case.loads) for case in self.body.cases), key=abs)
            texts = [f"{scheme.length(axis):.0f}"] if axis == typical else []
            if axis != typical or abs((start + end).real - self.job.span) < 1:
                texts.append(say.number(force / 1000, "+.1f"))
            way, text = unit(end - start), " / ".join(texts)
            spots = (
                (start + (end - start) * share) / scale + 1j * way for share in (0.5, 0.4, 0.6)
            )
            view.place(
                (lettering.line(text, at, SMALL, along=way, align=0.5) for at in spots), text
            )
        for name, at in scheme.nodes.items():
            view.label([at], name)
        return Block.of(view.ink, say("member_sheet.truss_scheme"))

    def _measure(self, view: View) -> None:
        scheme = self.body.truss.scheme
        chords = (axis for axis in scheme.axes if axis.role == "bottom_chord")
        bottom = [0j, *(scheme.nodes[axis.end] for axis in chords)]
        view.dims(bottom, DOWN)
        view.dims([bottom[0], bottom[-1]], DOWN)
        levels = {at.imag for at in scheme.nodes.values()}
        view.dims((complex(self.job.span, level) for level in levels), RIGHT)

    def scheme(self) -> Block:
        return at_first_scale(
            scales_from(scale_to_fit((self.job.span, 250), largest=1), 4), self._scheme
        )

    def _elevation(self, view: View) -> None:
        truss = self.body.truss
        scheme, anchors = truss.scheme, []
        plates = []
        for node, drawn in scheme.typical_nodes.items():
            gusset, at = truss.gussets[drawn], scheme.nodes[node]
            outlines = [points_of(gusset.outline)[:-1]]
            if gusset.is_shoe:
                outlines.append(self._shoe(gusset))
            for outline in outlines:
                corners = [
                    at + (corner if node == drawn else -corner.conjugate()) for corner in outline
                ]
                view.shape(corners)
                plates.append(polygon(corners))
            if node == drawn:
                anchors.append(([at], self._position(gusset)))
        for axis, typical in scheme.typical.items():
            plank, start = truss.planks[typical], scheme.nodes[axis.start]
            way, half = unit(scheme.nodes[axis.end] - start), plank.section.height / 2
            is_turned = scheme.typical_nodes[axis.start] != scheme.typical_nodes[typical.start]
            near = plank.setbacks[is_turned]
            corners = [start + way * at for at in rectangle(near, -half, near + plank.length, half)]
            seen = polygon(corners).exterior - shapely.union_all(plates)
            for line in shapely.get_parts(seen):
                view.line(*points_of(line))
            view.keep_clear(corners)
            if axis == typical:
                spots = [start + way * (near + plank.length * share) for share in (0.5, 0.4, 0.6)]
                anchors.append((spots, self._position(plank)))
        self._measure(view)
        for spots, position in anchors:
            view.label(spots, position)

    @staticmethod
    def _shoe(gusset: Gusset) -> list[Point]:
        half, top = parts.SHOE_LENGTH / 2, -gusset.drop
        return list(rectangle(-half, top - parts.SHOE_THICKNESS, half, top))

    def _node(self, gusset: Gusset, view: View) -> None:
        plate = gusset.outline
        view.shape(points_of(plate)[:-1])
        for arm in gusset.arms:
            plank, far = arm.plank, arm.plank.arm_length(arm.end) + _SHOWN
            corners = arm.strip(plank.setbacks[arm.end], far, plank.section.height)
            outline = polygon(corners).exterior - polygon(arm.strip(far - 0.1, far + 1, 1000))
            for lines, layer, pen in (
                (outline - plate, OUTLINE, FINE),
                (outline & plate, HIDDEN, None),
            ):
                for line in shapely.get_parts(lines):
                    if line.length:
                        view.line(*points_of(line), layer=layer, pen=pen)
            view.break_line(
                *(arm.way * complex(far, side * plank.section.height / 2) for side in (-1, 1))
            )
            view.keep_clear(corners)
            view.axis(0j, arm.way * far)
            for hole in arm.holes:
                view.circle(hole, plank.hole)
        if gusset.is_shoe:
            view.shape(shoe := self._shoe(gusset))
            view.dims([shoe[0], complex(0, shoe[0].imag), shoe[1]], DOWN)
            view.dims([shoe[3], 0j], LEFT)
            view.label([(shoe[1] + shoe[2]) / 2], self.body.truss.shoe_position, tip="arrow")
        for arm in gusset.arms:
            spot = arm.way * complex(arm.plank.arm_length(arm.end) + _SHOWN / 2, 20)
            view.label([spot], self._position(arm.plank))
        first = gusset.arms[0]
        view.label([first.way * (first.plank.stations(first.end)[0] - 25)], self._position(gusset))

    def views(self) -> Iterator[Block]:
        job = self.job
        yield self.view(self.mark, complex(job.span, job.rise), 320 + 120j, self._elevation)
        for node, gusset in self.body.truss.gussets.items():
            left, bottom, right, top = bounds(points_of(gusset.outline))
            title = self.say("member_sheet.truss_node", number=node)
            size = complex(right - left, top - bottom)
            yield self.view(title, size, 150 + 110j, partial(self._node, gusset))

    def specification(self) -> list[Group]:
        truss, say = self.body.truss, self.say
        planks = Counter(truss.scheme.typical.values())
        nodes = Counter(truss.scheme.typical_nodes.values())
        items, plates, bolts = [], self.gost(PLATE_STANDARD), Counter[int]()
        for axis, plank in truss.planks.items():
            sizes = {"width": float(plank.section.width), "height": float(plank.section.height)}
            name = say("member_sheet.sawn", length=plank.length, **sizes)
            volume = say(
                "member_sheet.volume", value=planks[axis] * plank.section.area * plank.length / 1e9
            )
            items.append(
                SpecRow(self._position(plank), name, planks[axis], None, self._standard(), volume)
            )
        for node, gusset in truss.gussets.items():
            name = say(
                "member_sheet.gusset", node=node, thickness=gusset.thickness, steel=GUSSET_STEEL
            )
            positions = Counter(truss.position(gusset, is_back=face) for face in (False, True))
            for position, count in positions.items():
                items.append(SpecRow(position, name, count * nodes[node], gusset.mass_kg, plates))
            bolts[gusset.bolt_length] += nodes[node] * gusset.dowel_count
        shoe = next(gusset for gusset in truss.gussets.values() if gusset.is_shoe)
        sizes = {"length": parts.SHOE_LENGTH, "thickness": parts.SHOE_THICKNESS}
        name = say("member_sheet.shoe", width=shoe.shoe_width, steel=GUSSET_STEEL, **sizes)
        items.append(SpecRow(self.body.truss.shoe_position, name, 2, shoe.shoe_kg, plates))
        for length, count in sorted(bolts.items()):
            key = "member_sheet.truss_nail" if self.job.is_nailed else "member_sheet.truss_bolt"
            name = say(key, diameter=shoe.arms[0].plank.bolt, length=length)
            standard = "" if self.job.is_nailed else self.gost("7798-70")
            items.append(SpecRow("", name, count, None, standard))
        return [("", items)]

    def tables(self) -> list[Block]:
        say, rows = self.say, list[Row]()
        for node, gusset in self.body.truss.gussets.items():
            for arm in gusset.arms:
                plank, angle = arm.plank, math.degrees(cmath.phase(arm.way)) % 360
                run = run_figure(plank.columns - 1, plank.pitch) if plank.columns > 1 else "—"
                rows_apart = (
                    run_figure(plank.rows - 1, plank.row_pitch)
                    if plank.rows > 2
                    else plank.rows_apart
                )
                places = plank.setbacks[arm.end], plank.stations(arm.end)[0], run, rows_apart
                strip = f"{plank.arm_width}×{plank.arm_length(arm.end)}"
                turn = say.number(angle, ".2f")
                rows.append([node, self._position(plank), turn, *map(str, places), strip])
        header, widths = say.each("member_sheet.arm_columns"), (15, 15, 25, 22, 22, 34, 22, 30)
        return [
            table(say("member_sheet.arms"), widths, [header], rows, header_height=12, row_height=6)
        ]

    def notes(self) -> list[str]:
        say, plank = self.say, next(iter(self.body.truss.planks.values()))
        key = "member_sheet.truss_nail_holes" if plank.is_nailed else "member_sheet.truss_holes"
        return [
            *super().notes(),
            say(key, hole=plank.hole, bolt=plank.bolt, shift=parts.BACK_SHIFT),
            say("member_sheet.truss_arms"),
            say("member_sheet.truss_figures"),
            say("member_sheet.truss_shoe", leg=parts.SHOE_WELD),
        ]
