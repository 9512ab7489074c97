"""The views of one node, under its number."""

from functools import partial

from design.messages import Translator
from design.model.numbering import position_order
from design.model.records import Forces, Member, Model, Part
from design.model.shapes import Bar
from design.model.solids import corners
from design.model.space import Frame, Vector, X, Z, add, cross3, dot3, normalised, scaled, square_to
from design.plane import Point, unit
from drawing import lettering, words
from drawing.annotation import symbols
from drawing.annotation.dimensions import beyond
from drawing.annotation.leaders import Label
from drawing.annotation.placer import at_first_scale
from drawing.annotation.symbols import in_a_column, in_a_row, titled
from drawing.annotation.welds import WeldNotation
from drawing.detailer import labels
from drawing.detailer.geometry import (
    USUAL_VIEWER,
    axes_of,
    extremes,
    face_of,
    is_parallel,
    is_square,
    on_axis,
)
from drawing.detailer.joints import Joint
from drawing.detailer.local_views import facing, further_sights, local_view, mark_cut, stub_ends
from drawing.detailer.nodes import Node, name_order
from drawing.detailer.offsets import Offset, offsets_of, section_offsets
from drawing.paper import DIM, LARGE, NORMAL, SMALL, Block, Circle, Ink, bounds_of
from drawing.scales import scale_to_fit, scales_between
from drawing.views.model_view import ModelView

_ROOM = 150  # mm of paper for the longer side of a view
_TALL_COLUMN = 230  # of sections, on paper; more of them stand side by side


class NodeViews:
    def __init__(self, model: Model, node: Node, say: Translator, notation: WeldNotation) -> None:
        self.model, self.node, self.say, self.notation = model, node, say, notation
        self.joint = joint = node.joint
        camera = _main_camera(joint)
        offsets = [*offsets_of(joint, camera, is_erected=True), *_members_offsets(joint, camera)]
        sights = further_sights(joint, offsets, [camera.z], needs_section=True)
        self.main = local_view(joint, camera, is_main=True)
        self.sections = [local_view(joint, facing(joint, s, camera), is_main=False) for s in sights]
        views = [self.main, *self.sections]
        labels.share_offsets(joint, offsets, views)
        labels.share_welds(joint, notation, views)
        labels.share_bolts(joint, say, views)
        if not joint.bolts:
            labels.share_holes(joint, joint.all_holes, say, views)
        shown = {key for view in views for key in view.prisms}
        for member in joint.members:
            parts = [part for part in joint.parts_of(member) if part.key in shown]
            labels.share_parts(joint, parts, partial(self._shaft_label, member), views)
        labels.share_parts(joint, joint.fittings, self._fitting_label, views)

    def _source(self, parts: list[Part]) -> str:
        """Its position, and its mark where the node joins several."""
        owners = {
            self.model.owners[part.key].key for part in (*self.joint.shafts, *self.joint.fittings)
        }
        owner = self.model.owners[parts[0].key]
        positions = sorted({part.position for part in parts}, key=position_order)
        if len(owner.parts) == 1:
            return owner.mark
        text = self.say("sheet.position", n=positions)
        return f"{text} ({owner.mark})" if len(owners) > 1 else text

    def _shaft_label(self, member: Member, part: Part) -> Label:
        parts = self.joint.parts_of(member)
        if not isinstance(part.shape, Bar):
            return Label(self.model.owners[part.key].mark)
        like = [other for other in parts if other.shape.name == part.shape.name]
        count = str(len(like)) if len(like) > 1 else ""
        return Label(count + words.section(self.say, part.shape.name), self._source(like))

    def _fitting_label(self, part: Part) -> Label:
        return Label(words.part_size(self.say, part.shape), self._source([part]))

    def block(self, first_cut: int) -> Block:
        """Its name is the node's. It takes a section number for each of `sections`."""
        names = [str(first_cut + index) for index in range(len(self.sections))]
        size = max(view.size for view in (self.main, *self.sections))

        def draw(scale: float) -> Block:
            main = self.main.draw(scale, self.notation, lambda c, chains: self._add_own(c, names))
            sections = [
                Block.of(titled(view.draw(scale, self.notation).ink, f"{name}-{name}", NORMAL))
                for view, name in zip(self.sections, names, strict=True)
            ]
            if len(sections) > 1 and sum(block.height for block in sections) < _TALL_COLUMN:
                sections = [Block.of(in_a_column(sections))]
            row = in_a_row([Block.of(self._heading(main.ink, scale)), *sections], 6)
            return Block.of(row, self.node.name)

        first = min(20, scale_to_fit((size, _ROOM)))
        return at_first_scale(scales_between(first, 2), draw)

    def _add_own(self, canvas: ModelView, names: list[str]) -> None:
        joint = self.joint
        for member in joint.members:
            _slope(canvas, joint, member)
        body = self.main.body(canvas, self.main.annotations[joint])
        for view, name in zip(self.sections, names, strict=True):
            mark_cut(canvas, body, view.camera, 0j, name)
        if is_parallel(canvas.camera.y, Z):
            self._tie_to_grid(canvas)

    def _tie_to_grid(self, canvas: ModelView) -> None:
        """The axis and the level that all the node's places have in common."""
        joint, grid, places = (
            self.joint,
            self.model.grid,
            [c.work_point for c in self.node.connections],
        )
        index = 0 if abs(canvas.camera.x[0]) > 0.5 else 1
        lines = {round(at): name for name, at in (grid.across, grid.along)[index]}
        names = {lines.get(round(place[index])) for place in places}
        if None not in names and max(map(abs, canvas.camera.x)) > 0.999:
            name = str(names.pop()) if len(names) == 1 else ""
            low = beyond(canvas.extent(), -1j)
            bubbles = (
                symbols.axis_bubble(-1j * (low - 2), -1j * (low + gap), name)
                for gap in range(3, 40, 4)
            )
            canvas.place(bubbles, "axis")
        plates = [part for part in joint.fittings if part.role == "base_plate"]
        is_plumb = is_parallel(joint.members[0].axis, Z) or is_square(joint.members[0].axis, Z)
        owners = {self.model.owners[part.key].key for part in joint.shafts}
        if len({round(place[2]) for place in places}) == 1 and (
            plates or (is_plumb and len(owners) > 1)
        ):
            points = extremes(corners(plates[0]), Z)[0] if plates else (joint.datum,)
            point = max(points, key=lambda at: canvas.at(at).real)
            at = canvas.at(point)
            reach = beyond(canvas.extent(), 1) - at.real + 4
            symbols.level_mark(canvas, at, 1, words.level(self.say, point[2]), reach)

    def _heading(self, ink: list[Ink], scale: float) -> list[Ink]:
        say, node = self.say, self.node
        left, _, right, top = bounds_of(ink)
        remarks = [
            say("sheet.scaled", name=say(f"role.{node.connection.role}"), scale=float(scale))
        ]
        for key, others in (("sheet.same_nodes", node.same), ("sheet.mirror_nodes", node.mirrored)):
            if names := sorted((other.name for other in others if other.name), key=name_order):
                remarks.append(say(key, nodes=names))
        remarks += filter(None, [forces_text(say, [c.forces for c in node.connections])])
        radius = max(6.5, lettering.line_width(node.name, LARGE) / 2 + 2)
        width = max(lettering.line_width(remark, SMALL) for remark in remarks)
        centre = complex((left + right - width) / 2, top + max(radius, 2.2 * len(remarks)) + 2.5)
        heading = [
            Circle(centre, radius, DIM),
            *lettering.line(node.name, centre - 2.5j, LARGE, align=0.5),
        ]
        for row, remark in enumerate(remarks):
            lift = 2.2 * (len(remarks) - 1) - 4.4 * row - SMALL / 2
            heading += lettering.line(remark, centre + radius + 2.5 + 1j * lift, SMALL)
        return [*ink, *heading]


def forces_text(say: Translator, forces: list[Forces]) -> str:
    """The envelope, in the letters of GOST 21.502."""
    values = {
        "detail.tension": max(force.tension for force in forces) / 1e3,
        "detail.compression": max(force.compression for force in forces) / 1e3,
        "detail.reaction": max(force.shear for force in forces) / 1e3,
        "detail.moment": max(force.moment for force in forces) / 1e6,
    }
    return "; ".join(say(key, value=value) for key, value in values.items() if value >= 0.05)


def _main_camera(joint: Joint) -> Frame:
    """Looks square at the plane that holds most of the members and of the plates' area."""
    plates = [(face, p.mass_kg / p.shape.depth) for p in joint.fittings if (face := face_of(p))]
    axes = [member.axis for member in joint.members]
    sights = [normalised(cross3(axes[0], axis)) for axis in axes if abs(dot3(axes[0], axis)) < 0.99]
    sights += [way for way in axes_of(joint.shafts[0]) if is_square(way, axes[0])]
    sights += [face for face, _ in plates if is_square(face, axes[0])]
    sights += axes[:1] if len(axes) > 1 and is_square(axes[0], Z) else []
    total = sum(area for _, area in plates) or 1

    def worth(sight: Vector) -> float:
        faced = sum(area for face, area in plates if is_parallel(face, sight)) / total
        first, *carried = (is_square(axis, sight) for axis in axes)
        web = is_parallel(sight, face_of(joint.shafts[0]) or joint.shafts[0].frame.x)
        is_upright = is_square(sight, Z)
        return round(sum(carried) + 0.4 * first + 0.9 * faced + 0.45 * web + 1.2 * is_upright, 3)

    toward = max(sights, key=worth)
    viewer = Z if abs(toward[2]) > 0.7 else USUAL_VIEWER
    toward = toward if dot3(toward, viewer) > 0 else scaled(toward, -1)
    along = square_to(toward, X) if abs(toward[2]) > 0.7 else normalised(cross3(Z, toward))
    return Frame(joint.datum, along, cross3(toward, along))


def _far_station(joint: Joint, member: Member) -> float:
    """Where the view breaks the member off."""
    low, high = stub_ends(joint, member)
    near, far = joint.span(member)
    return low + 1 if round(near - low) >= round(high - far) else high - 1


def _members_offsets(joint: Joint, camera: Frame) -> list[Offset]:
    found = []
    for index, member in enumerate(joint.members):
        offsets = section_offsets(joint, member, _far_station(joint, member), camera)
        is_whole = all(isinstance(part.shape, Bar) for part in joint.parts_of(member))
        found += [o for o in offsets if is_whole and (not o.is_size or not index)]
    return found


def _slope(canvas: ModelView, joint: Joint, member: Member) -> None:
    """A triangle of run and rise, on a member that lies at a slant in the view."""
    x, y, z = (
        round(abs(size)) for size in canvas.camera.local_vector(add(member.end, member.start, -1))
    )
    if x and y and not z:
        start = canvas.at(on_axis(member, _far_station(joint, member)))
        way: Point = unit(canvas.toward(member.axis))
        way = way if (start / way).real > 0 else -way
        symbols.slope_triangle(canvas, start + way * 3, way, str(x), str(y))
