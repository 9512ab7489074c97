"""Which views a mark needs, and what each of them says."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from functools import partial

from design.messages import Translator
from design.model.numbering import position_order, unhanded
from design.model.records import Member, Part, Weld
from design.model.shapes import Bar, Hole
from design.model.space import Frame, dot3, scaled
from drawing import words
from drawing.annotation.leaders import Label
from drawing.annotation.welds import WeldNotation
from drawing.detailer import labels
from drawing.detailer.geometry import (
    corners_of,
    cut_sights,
    distance_along,
    face_of,
    is_parallel,
    reach,
    station,
)
from drawing.detailer.joint_offsets import weld_offsets
from drawing.detailer.joints import Joint
from drawing.detailer.local_views import facing, further_sights, local_view
from drawing.detailer.mark_joints import MarkLayout
from drawing.detailer.mark_likeness import likeness
from drawing.detailer.offsets import Offset, section_offsets
from drawing.detailer.two_scales import drawn_at, drawn_parts, shift_of
from drawing.detailer.views import Annotation, View
from drawing.paper import NORMAL, Ink
from drawing.pencil import pencilled
from drawing.views.model_view import whole

_ALONG = 0.7  # the cosine within which a dimension runs along a member, not across it
_MOST_REPEATED = 4  # joints that each label their like holes
_SMALLEST_JOINT = 20  # the scale at which a welded joint still reads
_SMALLEST_SKEW_END = 15  # the same for end plates that are placed by their corners

# What a mark's plans share. By joint, camera, whether it is a section, and scale.
DrawnViews = dict[tuple[Joint, Frame, bool, float], tuple[Annotation, list[Ink]]]


@dataclass
class LocalView:
    """A section, or a joint drawn apart at a larger scale."""

    joint: Joint
    view: View
    is_section: bool
    serves: list[Joint] = field(default_factory=list)
    name: str = ""


class MarkPlan:
    """`apart` are the joints that get views of their own at a larger scale."""

    def __init__(
        self,
        layout: MarkLayout,
        say: Translator,
        notation: WeldNotation,
        scales: tuple[float, float],
        apart: list[Joint],
        hole_note: Callable[[Part, Hole], str],
        drawn: DrawnViews,
    ) -> None:
        self.layout, self.say, self.notation, self.apart = layout, say, notation, apart
        self.scale, self.axis_scale = scales
        self.ratio = self.scale / self.axis_scale
        self.long_views = [self._long_view(camera) for camera in self._cameras()]
        self.locals: list[LocalView] = []
        self.drawn, self._hole_note = drawn, hole_note
        self._sized: set[Member] = set()  # those whose cross section some view already measures
        self._sections: dict[Hashable, list[LocalView]] = {}
        self._rows = self._rows_of_holes()
        for joint, offsets in layout.offsets.items():
            self._annotate(joint, offsets)
        for body in layout.bodies:
            self._annotate_body(body)
        self.locals = [
            local for local in self.locals if local.view.annotations[local.joint].says_something
        ]

    def name_views(self, owner: str) -> None:
        """Sections take numbers and details take letters; both run on through a sheet."""
        for place, local in enumerate(self.locals):
            local.name = pencilled("cut" if local.is_section else "detail", owner, place)

    def _cameras(self) -> Iterator[Frame]:
        layout, main = self.layout, self.layout.camera
        yield main
        second = main.y if layout.is_lying else main.x
        holes = (
            part.frame.vector(h.axis) for joint in layout.joints for part, h in joint.all_holes
        )
        plates = (face_of(part) for part in layout.parts.values() if len(part.shape.outline) != 4)
        cuts = (way for part in layout.parts.values() for way in cut_sights(part))
        if layout.is_straight and any(
            way and is_parallel(way, second) for way in (*holes, *plates, *cuts)
        ):
            back = scaled(main.z, -1)
            yield Frame(main.origin, *((main.x, back) if layout.is_lying else (back, main.y)))

    def _long_view(self, camera: Frame) -> View:
        layout, parts = self.layout, drawn_parts(self.layout, self.ratio)
        shafts = {key for member in layout.members for key in member.parts}
        subjects = [whole(part, shows_hidden=part.key not in shafts) for part in parts]
        at = partial(drawn_at, layout, ratio=self.ratio)
        axes = [(at(member.start), at(member.end)) for member in layout.members]
        view = View(camera, subjects, parts, axes, is_local=False)
        for joint in (*layout.joints, *layout.bodies):
            view.annotations[joint] = Annotation(joint, shift_of(layout, joint.datum, self.ratio))
        return view

    def _position(self, part: Part) -> Label:
        return Label(part.position, height=NORMAL)

    def _add_local(self, joint: Joint, camera: Frame, *, is_section: bool) -> LocalView:
        view = local_view(joint, camera, is_main=not is_section)
        self.locals.append(LocalView(joint, view, is_section))
        return self.locals[-1]

    def _is_too_small(self, joint: Joint) -> bool:
        """A tall column's fittings or a rafter's ends cannot be read at the scale of its length."""
        layout = self.layout
        if not layout.members[1:] and joint.has_skew_plates and self.scale > _SMALLEST_SKEW_END:
            return True
        return layout.is_upright and self.scale > _SMALLEST_JOINT and len(joint.fittings) > 1

    def _annotate(self, joint: Joint, offsets: list[Offset]) -> None:
        main = self.layout.camera
        fronts = self.long_views
        alike, details = likeness(joint, self.layout), []
        is_repeat = alike in self._sections
        if joint in self.apart or (not is_repeat and self._is_too_small(joint)):
            cameras = (Frame(joint.datum, view.camera.x, view.camera.y) for view in fronts)
            details = [self._add_local(joint, camera, is_section=False) for camera in cameras]
            fronts = [detail.view for detail in details]
        has_welds_across = any(
            abs(distance_along(weld.end, weld.start, main.z)) > weld.length / 2
            and not weld.is_closed
            for weld in joint.welds
        )
        needs_section = bool(joint.fittings) and (not joint.is_node or has_welds_across)
        seen = [view.camera.z for view in fronts]
        sights = further_sights(joint, offsets, seen, needs_section=needs_section, is_for_shop=True)
        if not is_repeat:
            cameras = (facing(joint, sight, main) for sight in sights)
            self._sections[alike] = [self._add_local(joint, c, is_section=True) for c in cameras]
            self._sections[alike] += details if self._is_too_small(joint) else []
        for local in self._sections[alike]:
            local.serves.append(joint)
        own = [] if is_repeat else self._sections[alike]
        sections = [local.view for local in own if local.is_section]
        views = [*fronts, *sections] if joint.is_node else [*sections, *fronts]
        if sections:
            offsets = [*offsets, *self._section_sizes(joint, sections)]
        holes = joint.all_holes
        if is_repeat:
            # A joint has its own figures along the member, and all that its like's sections lack.
            order = [*seen, *sights] if joint.is_node else [*sights, *seen]
            offsets = [
                offset
                for offset in offsets
                if abs(dot3(offset.way, joint.members[0].axis)) > _ALONG
                or labels.best_sight(offset, order) in seen
            ]
            faced = [(p, h) for p, h in holes if is_parallel(p.frame.vector(h.axis), main.z)]
            holes = faced if joint.is_node else joint.holes
        labels.share_offsets(joint, offsets, views)
        if joint.is_node or not is_repeat:
            labels.share_welds(joint, joint.welds, self.notation, views)
        else:
            labels.share_welds(joint, self._unsectioned_welds(joint, alike), self.notation, fronts)
        labels.show_weld_ends(joint, views)
        self._share_holes(joint, holes, [*fronts, *sections])
        labels.share_parts(joint, joint.fittings, self._position, [*fronts, *sections])

    def _rows_of_holes(self) -> list[dict[Joint, list[tuple[Part, Hole]]]]:
        """Like holes that come again and again along a straight mark, as a rail's fixings do."""
        rows: dict[Hashable, dict[Joint, list[tuple[Part, Hole]]]] = defaultdict(dict)
        for joint in self.layout.joints if self.layout.is_straight else ():
            for part, hole in joint.holes:
                kind = part.key, self._hole_remark(part, hole), hole.diameter, hole.length
                way = tuple(round(abs(share)) for share in hole.axis)
                rows[kind, way].setdefault(joint, []).append((part, hole))
        return [row for row in rows.values() if len(row) > _MOST_REPEATED]

    def _share_holes(self, joint: Joint, holes: list[tuple[Part, Hole]], views: list[View]) -> None:
        """A row is labelled once, with the count of all its holes."""
        for row in (row for row in self._rows if joint in row):
            holes = [hole for hole in holes if hole not in row[joint]]
            if joint is next(iter(row)):
                total = sum(map(len, row.values()))
                labels.share_holes(joint, row[joint], self.say, views, self._hole_remark, total)
        labels.share_holes(joint, holes, self.say, views, self._hole_remark)

    def _unsectioned_welds(self, joint: Joint, alike: Hashable) -> list[Weld]:
        """Those that the sections of its like leave to the long views."""

        def kind(at: Joint, weld: Weld) -> Hashable:
            fittings = (part.position for part in at.fittings if part.key in weld.parts)
            return self.notation.symbol(weld), frozenset(fittings)

        named = {
            kind(local.joint, weld)
            for local in self._sections[alike]
            for welds in local.view.annotations[local.joint].named_welds
            for weld in welds
        }
        return [weld for weld in joint.welds if kind(joint, weld) not in named]

    def _section_sizes(self, joint: Joint, sections: list[View]) -> list[Offset]:
        member = joint.members[0]
        low, high = joint.span(member)
        first, last = reach(corners_of(joint.parts_of(member)), member.start, member.axis)
        at = min(max((low + high) / 2, first + 1), last - 1)
        found = section_offsets(joint, member, at, self.layout.camera)
        is_along = any(is_parallel(view.camera.z, member.axis) for view in sections)
        if not is_along or any(part.shape.holes for part in joint.fittings):
            return []
        sizes = [o for o in found if o.is_size and not (o.is_overall and member in self._sized)]
        self._sized.add(member)
        return sizes

    def _hole_remark(self, part: Part, hole: Hole) -> str:
        if (note := self._hole_note(part, hole)) or len(self.layout.parts) == 1:
            return note
        return self.say("detail.in_part", n=unhanded(part.position))

    def _annotate_body(self, body: Joint) -> None:
        """A member away from its joints: its section, its name and its long welds."""
        layout, (member,) = self.layout, body.members
        main, parts = layout.camera, body.shafts
        offsets = list(section_offsets(body, member, station(member, body.datum), main))
        if layout.is_straight and len(parts) == 1:
            # Its name says all that a section would, and the shop measures from its faces.
            offsets = [
                offset
                for offset in offsets
                if not offset.is_size and layout.parts.keys() - member.parts
            ]
        offsets += weld_offsets(body)
        is_built_up = len(parts) > (1 if layout.is_straight else 2)
        needs_section = is_built_up and member not in self._sized
        seen = [view.camera.z for view in self.long_views]
        sections = [
            self._add_local(body, facing(body, sight, main), is_section=True).view
            for sight in further_sights(body, offsets, seen, needs_section=needs_section)
        ]
        labels.share_offsets(body, offsets, [*self.long_views, *sections])
        labels.share_welds(body, body.welds, self.notation, [*self.long_views, *sections])
        labels.show_weld_ends(body, [*self.long_views, *sections])
        bars = [part for part in parts if isinstance(part.shape, Bar)]

        def name(part: Part) -> Label:
            if part not in bars:
                return self._position(part)
            like = [bar for bar in bars if bar.shape.name == part.shape.name]
            positions = sorted({bar.position for bar in like}, key=position_order)
            number = str(len(like)) if len(like) > 1 else ""
            return Label(
                ", ".join(positions),
                number + words.section(self.say, part.shape.name),
                height=NORMAL,
            )

        labels.share_parts(body, parts, name, [*self.long_views, *sections])
