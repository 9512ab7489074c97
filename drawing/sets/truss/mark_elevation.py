"""The elevation of a shipping mark: every part in its place, dimensioned along its own axis."""

from design.model.records import Assembly, Part
from design.plane import Point, dot
from design.truss.detailing.pieces import FRONT, NodePlan, Stick
from drawing.annotation.dimensions import beyond, chain, chain_outside
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import CrowdedError
from drawing.paper import AXIS, NORMAL, Stroke
from drawing.sets.truss.kit import TrussKit
from drawing.views.model_view import ModelView, whole


class MarkElevation(ModelView):
    def __init__(self, kit: TrussKit, assembly: Assembly, scale: float) -> None:
        self.kit, self.assembly = kit, assembly
        self.sticks = [stick for stick in kit.detail.sticks if stick.assembly == assembly.key]
        names = {n for stick in self.sticks for m in stick.members for n in (m.start, m.end)}
        self.nodes = [node for name, node in kit.detail.nodes.items() if name in names]
        super().__init__(kit.front_camera(0j), scale, [whole(part) for part in assembly.parts])
        self.draw_holes(part for part in assembly.parts if part.role == "gusset")
        for stick in self.sticks:
            first, last = (
                (0, stick.axis_length) if assembly.role == "truss" else (stick.first, stick.last)
            )
            ends = (stick.at(s) / scale for s in (first - 2 * scale, last + 2 * scale))
            self.draw([Stroke(tuple(ends), AXIS)])

    def own_parts(self, node: NodePlan) -> list[Part]:
        return [part for part in self.assembly.parts if part.key.startswith(node.prefix)]

    def nodes_on(self, stick: Stick) -> list[NodePlan]:
        names = [stick.start, *(member.end for member in stick.members)]
        return [self.kit.detail.nodes[name] for name in names]

    def dimension(self) -> None:
        if self.assembly.role != "truss":
            self._loose_chains(self.sticks[0])
            return
        for stick in self.sticks:
            if stick.members[0].is_chord:
                self._chord_chains(stick)
        for stick in sorted(self.sticks, key=lambda stick: stick.axis_length):
            if not stick.members[0].is_chord:
                self._web_chains(stick)
        self._heights()
        self._camber()

    def _loose_chains(self, stick: Stick) -> None:
        _, ends, spacers = self._points(stick, stick.heel_offset)
        level = chain_outside(self, [*ends, *spacers], stick.heel, beyond(ends, stick.heel))
        if spacers:
            chain_outside(self, ends, stick.heel, level)

    def _points(self, stick: Stick, offset: float) -> tuple[list[Point], list[Point], list[Point]]:
        """The nodes, the cut ends and the spacers."""
        nodes = [node.centre / self.scale for node in self.nodes_on(stick)]
        ends = [stick.at(s, offset) / self.scale for s in (stick.first, stick.last)]
        return nodes, ends, [stick.at(one.station, offset) / self.scale for one in stick.spacers]

    def _web_chains(self, stick: Stick) -> None:
        edges = [(stick.heel, stick.heel_offset), (-stick.heel, stick.toe_offset)]
        for gap in (5, 7, 9, 12, 16, 21):
            for outwards, offset in edges:
                nodes, ends, spacers = self._points(stick, offset)
                level = dot(ends[0], outwards) + gap
                try:
                    level = chain(self, [*ends, *nodes, *spacers], outwards, [level])
                except CrowdedError:
                    continue
                self._axis_length(nodes, outwards, level)
                return
        raise CrowdedError(f"chain of {stick.key}")

    def _axis_length(self, nodes: list[Point], outwards: Point, level: float) -> None:
        try:
            chain(self, nodes, outwards, [level + gap for gap in (6, 8, 10)])
        except CrowdedError:
            start = dot(nodes[0], -outwards)
            chain(self, nodes, -outwards, [start + gap for gap in range(8, 70, 2)])

    def _chord_chains(self, stick: Stick) -> None:
        nodes, ends, spacers = self._points(stick, stick.heel_offset)
        fittings = [part.key for node in self.nodes_on(stick) for part in self.own_parts(node)]
        seats = [
            key for key in fittings if self.kit.model.parts[key].role in ("seat", "base_plate")
        ]
        if stick.members[0].role == "top_chord":
            seats = [key for key in seats if "seat" in key]
        level = beyond([*ends, *self.corners(seats)], stick.heel) + 4
        level = chain_outside(self, [*ends, *nodes, *spacers], stick.heel, level)
        if len(nodes) > 2 or spacers:
            level = chain_outside(self, nodes, stick.heel, level)
        chain_outside(self, ends, stick.heel, level)

    def _heights(self) -> None:
        """Between the chords' axes at both ends, to check the assembly by."""
        layout = self.kit.layout
        outline = self.extent()
        for side in (-1, 1):
            ends = [
                max((n.centre for n in self.nodes if n.name in chord), key=lambda p: p.real * side)
                for chord in (layout.bottom, layout.top)
            ]
            if any(
                abs(s.origin - ends[0]) + abs(s.at(s.axis_length) - ends[1]) < 1
                for s in self.sticks
            ):
                continue
            points = [end / self.scale for end in ends]
            chain_outside(self, points, side, beyond(outline, side) - 2)
            if abs((ends[0] - ends[1]).real) > 1:
                chain_outside(self, points, -1j, beyond(outline, -1j) - 2)

    def _camber(self) -> None:
        """The rise of a kink in the bottom chord over the mark's left end."""
        chords = [stick for stick in self.sticks if stick.members[0].role == "bottom_chord"]
        if len(chords) > 1:
            level = beyond(self.extent(), -1) - 2
            chain_outside(self, [stick.origin / self.scale for stick in chords], -1, level)

    def label(self) -> None:
        kit, parts = self.kit, self.kit.model.parts
        angles = [stick.part_key(FRONT) for stick in self.sticks]
        for node in self.nodes:
            own = {part.position: part for part in reversed(self.own_parts(node))}
            for part in own.values():
                is_gusset = part.role == "gusset"
                spots = self.spots_on(part.key, angles if is_gusset else ())
                remark = kit.say("sheet.node", n=node.name) if is_gusset else ""
                leader(self, spots, Label(part.position, remark, height=NORMAL))
        for stick in self.sticks:
            for spacer in stick.spacers:
                edges = stick.heel_offset + 8, stick.toe_offset - 8
                spots = [stick.at(spacer.station, offset) / self.scale for offset in edges]
                leader(self, spots, Label(parts[spacer.key].position, height=NORMAL))
        for stick in self.sticks:
            middle, length = stick.heel_offset - stick.angle.width / 2, stick.last - stick.first
            stations = (stick.first + length * share for share in (0.42, 0.58, 0.28, 0.72, 0.5))
            spots = [stick.at(station, middle) / self.scale for station in stations]
            positions = kit.positions(part.key for part in kit.angles(stick))
            leader(self, spots, Label(positions, kit.pair_name(stick), height=NORMAL))
