"""The views of one node, under its number."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from design.messages import Translator
from design.model.records import Member, Model
from design.model.solids import corners
from design.model.space import Vector, Z, add
from design.plane import Point, unit
from drawing import words
from drawing.annotation import symbols
from drawing.annotation.dimensions import beyond
from drawing.annotation.placer import CrowdedError, at_first_scale
from drawing.annotation.symbols import in_a_column, in_a_row, titled
from drawing.annotation.welds import WeldNotation
from drawing.detailer import labels
from drawing.detailer.geometry import corners_of, extremes, is_parallel, is_square, on_axis
from drawing.detailer.joints import Joint
from drawing.detailer.local_views import mark_cut
from drawing.detailer.node_heading import headed
from drawing.detailer.node_labels import PartLabels
from drawing.detailer.node_offsets import base_plates, far_station, node_offsets, said_once
from drawing.detailer.node_sights import bare_views, is_base_plan, is_standing, node_camera
from drawing.detailer.nodes import Node
from drawing.paper import AXIS, NORMAL, Block, Stroke
from drawing.pencil import pencilled
from drawing.scales import scale_to_fit, scales_between
from drawing.views.model_view import ModelView

_ROOM, _ROOM_PER_LABEL, _MOST_ROOM = 150, 15, 240  # mm of paper for the longer side of a view
_MOST_CLOSE_ROOM = 180  # where the sheets have no room to spare
_TALL_COLUMN = 190  # of sections, on paper; more of them stand side by side
_WIDEST_ROW = 620  # of views; a longer one leaves no room for the notes on A1
_UPRIGHT = 400  # the tallest node with its sections under it
_PLUMB = 0.002  # a smaller slope comes of rounding a work point
_TRUE_LEGS, _SLOPE_BASE = 4500, 1000  # a longer member's slope is given on the usual base


class NodeViews:
    def __init__(self, model: Model, node: Node, say: Translator, notation: WeldNotation) -> None:
        self.model, self.node, self.say, self.notation = model, node, say, notation
        self.joint = joint = node.joint
        self._drawn: dict[bool, list[Block]] = {}  # by whether it is roomy
        self._blocks_at = cache(self.blocks)
        camera = node_camera(joint)
        offsets = [*node_offsets(joint, camera), *node.sizes]
        self.main, *self.sections = views = bare_views(model, node, camera, offsets)
        labels.share_offsets(joint, offsets, views)
        for note in (view.annotations[joint] for view in views):
            note.offsets = said_once(note.offsets)
        labels.share_welds(joint, joint.welds, notation, views)
        labels.share_bolts(joint, say, views)
        unfilled = [
            (part, hole)
            for part, hole in joint.all_holes
            if not any(bolt.passes(part.frame.point(hole.centre)) for bolt in joint.bolts)
        ]
        labels.share_holes(joint, unfilled, say, views)
        PartLabels(model, node, say).share(views)
        self.sections = [view for view in self.sections if view.annotations[joint].says_something]

    def blocks(self, scale: float) -> list[Block]:
        """The main view under its number, then the sections."""
        names = [pencilled("cut", self.node.name, index) for index in range(len(self.sections))]
        main = self.main.draw(scale, self.notation, lambda canvas, _: self._add_own(canvas, names))
        sections = (
            Block.of(titled(view.draw(scale, self.notation).ink, f"{name}-{name}", NORMAL))
            for view, name in zip(self.sections, names, strict=True)
        )
        return [Block.of(headed(main.ink, self.node, scale, self.say)), *sections]

    def block(self, *, is_roomy: bool, is_upright: bool = False) -> Block:
        """Its name is the node's.

        Where the sheets have room, a node with many labels is drawn larger. An upright node has
        its sections under it.
        """
        if is_roomy not in self._drawn:
            self._drawn[is_roomy] = at_first_scale(self._scales(is_roomy), self._blocks_at)
        main, *sections = self._drawn[is_roomy]
        if is_upright and (tall := Block.of(in_a_column([main, *sections]))).height < _UPRIGHT:
            return replace(tall, name=self.node.name)
        is_wide = sum(block.width for block in (main, *sections)) > _WIDEST_ROW
        if sections[1:] and (is_wide or sum(block.height for block in sections) < _TALL_COLUMN):
            sections = [Block.of(in_a_column(sections))]
        return Block.of(in_a_row([main, *sections], 6), self.node.name)

    def _scales(self, is_roomy: bool) -> list[float]:
        size = max(view.size for view in (self.main, *self.sections))
        note = self.main.annotations[self.joint]
        most = _MOST_ROOM if is_roomy else _MOST_CLOSE_ROOM
        room = min(most, _ROOM_PER_LABEL * (len(note.callouts) + len(note.named_welds)))
        usual = scale_to_fit((size, max(_ROOM, room)), largest=10)
        first = min(20, usual, scale_to_fit((size, room + 1)) if is_roomy else usual)
        scales = scales_between(first, 2)
        if not is_roomy and size / first > _ROOM:
            # Labels that lock each other at one scale may fit at the next smaller.
            scales[1:1] = scales_between(20, first)[-2:-1]
        return scales

    def _add_own(self, canvas: ModelView, names: list[str]) -> None:
        joint = self.joint
        for member in joint.members:
            _slope(canvas, joint, member, self.say)
        body = self.main.body(canvas, self.main.annotations[joint])
        if window := self.main.window:
            body = [complex(at.real, max(at.imag, window.bottom / canvas.scale)) for at in body]
        for view, name in zip(self.sections, names, strict=True):
            if is_base_plan(joint, view):
                tips = (canvas.at(add(bolt.seat, bolt.axis, bolt.length)) for bolt in joint.bolts)
                # A seat on a support by others has only its holes.
                plate = canvas.at(extremes(corners_of(base_plates(joint)), Z)[1][0])
                top = max(tip.imag for tip in (*tips, plate))
                mark_cut(canvas, [complex(at.real, top) for at in body], view.camera, 0j, name)
            else:
                mark_cut(canvas, body, view.camera, 0j, name)
        if is_parallel(canvas.camera.y, Z):
            self._add_axis(canvas)
            self._add_level(canvas)

    def _add_axis(self, canvas: ModelView) -> None:
        """If all the node's places lie on axes. Several axes share an empty bubble."""
        joint, grid = self.joint, self.model.grid
        index = 0 if abs(canvas.camera.x[0]) > 0.5 else 1
        lines = {round(at): name for name, at in (grid.across, grid.along)[index]}
        names = {lines.get(round(c.work_point[index])) for c in self.node.connections}
        if None in names or abs(canvas.camera.x[index]) < 0.999:
            return
        like = {other for name in names for other in self.model.axes_like(index, str(name))}
        name = like.pop() if len(like) == 1 else ""
        low = beyond(canvas.extent(), -1j)
        axes = [(canvas.at(first), canvas.at(last)) for first, last in self.main.axes]
        start = min([0, *(min(a.imag, b.imag) for a, b in axes if abs(a.real) + abs(b.real) < 0.1)])
        if base_plates(joint) and start > 2 - low:
            canvas.draw([Stroke((1j * start, 1j * (2 - low)), AXIS)])
        gaps = range(3, 40, 4)
        bubbles = (symbols.axis_bubble(1j * (2 - low), -1j * (low + gap), name) for gap in gaps)
        canvas.place(bubbles, "axis")

    def _add_level(self, canvas: ModelView) -> None:
        """Under a base, or where marks meet, if all the node's places have it in common."""
        joint, plates = self.joint, base_plates(self.joint)
        is_plumb = is_standing(joint) or is_square(joint.members[0].axis, Z)
        owners = {self.model.owners[part.key].key for part in joint.shafts}
        # What merely stands on a slope, as a purlin does, has no level of its own.
        _, *carried = (member.axis for member in joint.members)
        is_pair = len(carried) == 1 and not (is_square(carried[0], Z) or is_parallel(carried[0], Z))
        is_wanted = plates or (len(owners) > 1 and (is_plumb or is_pair))
        if is_wanted and len({round(c.work_point[2]) for c in self.node.connections}) == 1:
            points = extremes(corners(plates[0]), Z)[0] if plates else (joint.datum,)
            try:
                self._mark_level(canvas, points, 1)
            except CrowdedError:  # as by a brace that falls past the plate
                self._mark_level(canvas, points, -1)

    def _mark_level(self, canvas: ModelView, points: Sequence[Vector], side: int) -> None:
        point = max(points, key=lambda at: side * canvas.at(at).real)
        at = canvas.at(point)
        reach = beyond(canvas.extent(), side) - side * at.real + 4
        symbols.level_mark(canvas, at, side, words.level(self.say, point[2]), reach)


def _slope(canvas: ModelView, joint: Joint, member: Member, say: Translator) -> None:
    """A triangle of run and rise, on a member that lies at a slant in the view."""
    x, y, z = (
        round(abs(size)) for size in canvas.camera.local_vector(add(member.end, member.start, -1))
    )
    if min(x, y) > _PLUMB * max(x, y) and not z:
        start = canvas.at(on_axis(member, far_station(joint, member)))
        way: Point = unit(canvas.toward(member.axis))
        way = way if (start / way).real > 0 else -way
        share = 1 if max(x, y) <= _TRUE_LEGS else _SLOPE_BASE / max(x, y)
        run, rise = (say.number(round(leg * share, 1)) for leg in (x, y))
        symbols.slope_triangle(canvas, start + way * 3, way, run, rise)
