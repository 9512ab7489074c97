"""The main view of a node, with its dimensions and labels."""

from collections.abc import Iterable

from design.model.records import Part
from design.plane import Point, dot
from design.truss.detailing.pieces import Arm, NodePlan
from drawing import words
from drawing.annotation import symbols
from drawing.annotation.dimensions import beyond, chain, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import CrowdedError
from drawing.paper import AXIS, Stroke
from drawing.sets.truss.kit import TrussKit
from drawing.views.model_view import ModelView, shortened, whole
from drawing.views.projection import Subject

_STUB = 14  # of each member past its gusset, on paper
_FIGURE = 4  # a shorter step of a chain has no room for its figure


class NodeView(ModelView):
    def __init__(self, kit: TrussKit, node: NodePlan, scale: float) -> None:
        self.kit, self.node, self.scale = kit, node, scale
        self.parts = kit.parts(node.prefix)
        # The plan of the base and the notes give the anchors.
        bolts = [bolt for bolt in kit.model.bolts if not bolt.is_anchor]
        self.bolts = [bolt for bolt in bolts if bolt.key.startswith(node.prefix)]
        self.welds = [weld for weld in kit.model.welds if weld.key.startswith(node.prefix)]
        self.arms = list({arm.stick.key: arm for arm in node.arms}.values())  # one of each stick
        subjects = [whole(part, shows_hidden=part.role == "gusset") for part in self.parts]
        subjects += [subject for arm in self.arms for subject in self.stubs(arm)]
        gussets = [gusset.key for gusset in node.gussets]
        super().__init__(
            kit.front_camera(node.centre), scale, subjects, self.bolts, written_on=gussets
        )
        self.draw_holes(part for part in self.parts if part.role != "gusset")
        for arm in node.arms:
            self.draw([Stroke((0j, self.paper(arm.at(self.stub_reach(arm) + 3 * scale))), AXIS)])

    def paper(self, point: Point) -> Point:
        return (point - self.node.centre) / self.scale

    def stub_reach(self, arm: Arm) -> float:
        """Where the view breaks a member off: short of its first spacer."""
        spacers = [arm.reach(arm.stick.at(spacer.station)) for spacer in arm.stick.spacers]
        ahead = [reach - 40 for reach in spacers if reach > 0]
        return min([arm.covered_to + _STUB * self.scale, *ahead])

    def stubs(self, arm: Arm) -> list[Subject]:
        others = [one for one in self.node.arms if one.stick is arm.stick and one is not arm]
        back = others[0].at(self.stub_reach(others[0])) if others else arm.at(-1e5)
        ends = self.kit.space(back), self.kit.space(arm.at(self.stub_reach(arm)))
        return [shortened(part, *ends) for part in self.kit.angles(arm.stick)]

    def with_role(self, *roles: str) -> list[Part]:
        return [part for part in self.parts if part.role in roles]

    def outline_of(self, parts: Iterable[Part]) -> list[Point]:
        return self.corners(part.key for part in parts)

    def dimension(self) -> None:
        for arm in self.node.lapped_arms:
            self._setback(arm)
        side = self._quiet_side()
        for arm in self.arms:
            away = [one for one in self.node.arms if one.stick is arm.stick]
            self._heel_offset(min(away, key=lambda one: dot(one.direction, side)))
        self._across_gussets(side)
        self._along_gussets()
        for arm in self.arms:
            self._slope(arm)
        if self.node.name in self.kit.layout.supports:
            self._tie_to_building()

    def _setback(self, arm: Arm) -> None:
        """From the node's centre to the member's end, beside whichever edge has room."""
        stick = arm.stick
        edges = (stick.heel, stick.heel_offset), (-stick.heel, -stick.toe_offset)
        for gap in (6, 8, 10, 13, 16, 20, 25, 32):
            for outwards, offset in edges:
                end = self.paper(arm.at(arm.setback) + outwards * offset)
                try:
                    chain(self, [0j, end], outwards, [offset / self.scale + gap])
                    return
                except CrowdedError:
                    continue
        raise CrowdedError(f"setback of {arm.member.id}")

    def _heel_offset(self, arm: Arm) -> None:
        reach = self.stub_reach(arm)
        points = [self.paper(arm.at(reach, offset)) for offset in (0, arm.stick.heel_offset)]
        chain_outside(self, points, arm.direction, reach / self.scale - 2)

    def _quiet_side(self) -> Point:
        """The side of the gussets with fewer members in the way."""
        u = self.node.gussets[0].axes.u
        return min(
            (u, -u), key=lambda side: sum(dot(a.direction, side) > 0.1 for a in self.node.arms)
        )

    def _extremes(self, parts: Iterable[Part], along: Point, side: Point) -> list[Point]:
        corners = self.outline_of(parts)
        return [
            max(corners, key=lambda point: (round(dot(point, way), 3), dot(point, side)))
            for way in (along, -along)
            if corners
        ]

    def _across_gussets(self, side: Point) -> None:
        v, level = self.node.gussets[0].axes.v, beyond(self.extent(), side) - 2
        for roles in (("side_cover",), ("rib", "shear_key")):
            if points := self._extremes(self.with_role(*roles), v, side):
                level = chain_outside(self, [0j, *points], side, level)
        nearest = max(self.with_role("gusset"), key=lambda g: beyond(self.outline_of([g]), side))
        points = self._extremes([nearest], v, side) + self._extremes(
            self.with_role("base_plate"), v, side
        )
        chain_outside(self, [0j, *points], side, level)
        for other in self.with_role("gusset"):
            if other.position != nearest.position:
                level = beyond(self.extent(), -side) - 2
                chain_outside(self, [0j, *self._extremes([other], v, -side)], -side, level)

    def _along_gussets(self) -> None:
        axes, is_support = self.node.gussets[0].axes, self.node.name in self.kit.layout.supports
        for arm in self.arms:
            if not arm.is_lapped:
                self._along_chord(arm)
        outwards = -1j if is_support else axes.v
        near = [p for p in self.extent() if abs(dot(p, axes.u)) <= self._half_width() + 3]
        level = beyond(near, outwards) - 2
        gussets = self.with_role("gusset")
        points = [point for one in gussets for point in self._extremes([one], axes.u, outwards)]
        plate = self._extremes(self.with_role("base_plate"), axes.u, outwards)
        if any(abs((a - b).real) > 0.01 for a, b in zip(plate, points, strict=False)):
            level = chain_outside(self, [0j, *plate], outwards, level)
        if covers := self._extremes(self.with_role("side_cover"), axes.u, outwards):
            level = chain_outside(self, [0j, *covers], outwards, level)
        if len(gussets) > 1:
            level = chain_outside(self, points, outwards, level)
        chain_outside(self, [0j, *self._extremes(gussets, axes.u, outwards)], outwards, level)

    def _half_width(self) -> float:
        u = self.node.gussets[0].axes.u
        return max(abs(dot(point, u)) for point in self.outline_of(self.with_role("gusset")))

    def _along_chord(self, arm: Arm) -> None:
        """The chord's end, the cover's end and the purlin seat, each from the node."""
        stick, is_spliced = arm.stick, self.node.name in self.kit.layout.splices
        points = [0j]
        if self.node.name in stick.setbacks:
            points.append(self.paper(arm.at(arm.setback, stick.heel_offset)))
        covers = self.outline_of(self.with_role("cover"))
        if covers:
            points.append(max(covers, key=lambda point: dot(point, arm.direction)))
        reach, faces = list(points), []
        for seat in self.with_role("seat"):
            corners = self.outline_of([seat])
            if not is_spliced or dot(sum(corners), arm.direction) > 0:
                reach += corners
                faces.append(
                    min(
                        corners,
                        key=lambda p: (round(abs(dot(p, arm.direction)), 3), -dot(p, stick.heel)),
                    )
                )
        for rib in self.with_role("seat_rib"):
            corners = self.outline_of([rib])
            if not is_spliced or dot(sum(corners), arm.direction) > 0:
                faces.append(max(corners, key=lambda p: abs(dot(p, arm.direction))))
        level = max(beyond(reach, stick.heel), stick.heel_offset / self.scale)
        gaps = [abs(dot(face - point, arm.direction)) for face in faces for point in points[1:]]
        if min(gaps, default=_FIGURE) < _FIGURE:
            level, faces = chain_outside(self, [0j, *faces], stick.heel, level), []
        chain_outside(self, [*points, *faces], stick.heel, level)

    def _slope(self, arm: Arm) -> None:
        run, rise = self.kit.legs_of(arm)
        if run and rise:
            start = self.paper(arm.at(self.stub_reach(arm))) + arm.direction * 3
            symbols.slope_triangle(self, start, arm.direction, str(run), str(rise))

    def _tie_to_building(self) -> None:
        kit, plate = self.kit, self.outline_of(self.with_role("base_plate"))
        washer = self.with_role("washer")[0]
        outwards = 1 if washer.centre[0] > self.node.centre.real else -1
        name = kit.model.grid.across[list(kit.layout.supports).index(self.node.name)][0]
        lowest = beyond(self.extent(), -1j)
        self.place(
            (symbols.axis_bubble(0j, -1j * (lowest + gap), name) for gap in range(2, 30, 4)), "axis"
        )
        corner = max(plate, key=lambda point: (round(-point.imag, 3), point.real * outwards))
        reach = beyond(self.extent(), outwards) - corner.real * outwards + 4
        level = words.level(kit.say, kit.base_level(self.node.name))
        symbols.level_mark(self, corner, outwards, level, reach)

    def label_parts(self) -> None:
        kit = self.kit
        for arm in self.arms:
            keys = [part.key for part in kit.angles(arm.stick)]
            middle = arm.stick.heel_offset - 0.6 * arm.stick.angle.width
            anchors = [
                self.paper(
                    one.at(one.covered_to + (self.stub_reach(one) - one.covered_to) * share, middle)
                )
                for one in self.node.arms
                if one.stick is arm.stick
                for share in (0.75, 0.4, 0.1)
            ]
            leader(
                self, anchors, Label(kit.pair_name(arm.stick), kit.where_from(keys, kit.main_role))
            )
        angles = [part.key for arm in self.arms for part in kit.angles(arm.stick)]
        in_front = [*angles, *(part.key for part in self.with_role("side_cover", "rib"))]
        labelled = set()
        for part in self.parts:
            if (part.position, part.role == "gusset" and part.key) not in labelled:
                labelled.add((part.position, part.role == "gusset" and part.key))
                spots = self.spots_on(part.key, in_front if part.role == "gusset" else ())
                size = words.part_size(kit.say, part.shape)
                leader(self, spots, Label(size, kit.where_from([part.key], kit.main_role)))
        for diameter, length in dict.fromkeys((b.size.diameter, b.length) for b in self.bolts):
            same = [b for b in self.bolts if (b.size.diameter, b.length) == (diameter, length)]
            text = kit.say("sheet.bolts", d=diameter, length=length, count=len(same))
            leader(self, [self.at(bolt.seat) for bolt in same], Label(text, tip="arrow"))
