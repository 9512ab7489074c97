"""A column's shipping piece, about its own axis. `u` and `v` are the shaft's."""

from abc import ABC, abstractmethod
from dataclasses import replace
from itertools import product

from design.beam_grid.cap_bolts import FROM_WEB
from design.beam_grid.column.shaft import BATTEN_LAP, Shaft
from design.beam_grid.detailing.erection import Erection
from design.beam_grid.detailing.gusset_shapes import column_gusset
from design.beam_grid.detailing.piece import SIDES, Piece, minus, side_name
from design.beam_grid.gussets import EDGE_GAP, Where
from design.beam_grid.sway import Place
from design.frozen import frozen
from design.model.records import Forces, Member
from design.model.space import Frame, Vector, X, Y, Z, add, cross3, scaled
from design.plane import Point, mirrored, rectangle, round_down, round_up
from design.steel.connections.base_parts import add_base_plate

AXES = {"x": X, "y": Y}


@frozen
class ColumnVariant:
    place: Place
    gussets: tuple[tuple[str, int, Where], ...]  # axis, side, and which


def gusset_key(axis: str, side: int, where: Where) -> str:
    return f"gusset-{axis}{side_name(side)}-{'foot' if where == 'foot' else 'head'}"


def host_key(side: int, where: Where) -> str:
    """Of the plate across an open face that takes a gusset."""
    return f"{'traverse' if where == 'foot' else 'face'}-{side_name(side)}"


def plan_axes(shaft: Shaft) -> tuple[Vector, Vector]:
    return (X, Y) if shaft.u_axis == "x" else (Y, X)


def base_frame(shaft: Shaft, foot: Vector) -> Frame:
    along = plan_axes(shaft)[0]
    return Frame(foot, along, cross3(Z, along))


class ColumnPiece(Piece, ABC):
    """The cap, the base and the gussets, which are alike on every shaft."""

    def __init__(self, erection: Erection, variant: ColumnVariant) -> None:
        super().__init__(erection.basis.columns, "column")
        self._erection, self._variant, self.basis = erection, variant, erection.basis
        self._column = column = erection.frame.columns[variant.place]
        self._shaft, self._section = column.shaft, column.shaft.section
        self._u, self._v = plan_axes(column.shaft)
        self._foot: float = erection.basis.base_level + column.base.footing.thickness
        self._neck = erection.cap_level - column.head.cap.thickness
        self._head_legs = self._backing_legs(at_foot=False)
        self._foot_legs = self._backing_legs(at_foot=True)

    def _at(self, u: float, v: float, z: float) -> Vector:
        return add(add((0, 0, z), self._u, u), self._v, v)

    def _wall(self, side: int) -> str:
        is_one_bar = not (self._section.is_welded or self._shaft.is_battened)
        return "shaft" if is_one_bar else f"wall-{side_name(side)}"

    @abstractmethod
    def _shaft_and_ribs(self, member: Member) -> None: ...

    @abstractmethod
    def _backing(self, key: str, top: float, legs: tuple[int, int], *, is_parted: bool) -> None:
        """A diaphragm behind gussets. Its legs are to the plates under them and to the walls."""

    def _backing_legs(self, *, at_foot: bool) -> tuple[int, int] | None:
        """None if no gusset at that end needs a diaphragm. They serve every mark of the place."""
        bracings, place = self._erection.frame.bracings, self._variant.place
        if not any(
            bracings[axis].edges[place, where].backing_legs
            for axis, _, where in self._variant.gussets
            if (where == "foot") == at_foot
        ):
            return None
        found = [
            edge.backing_legs
            for bracing in bracings.values()
            for (own, where), edge in bracing.edges.items()
            if edge.backing_legs and own == place and (where == "foot") == at_foot
        ]
        return max(legs[0] for legs in found), max(legs[1] for legs in found)

    def _diaphragms(self) -> None:
        backing, is_parted = self._column.backing, not self._column.head.is_backed_under_rib
        if self._head_legs:
            top = self._neck - backing.head
            self._backing("backing-head", top, self._head_legs, is_parted=is_parted)
        if self._foot_legs:
            self._backing(
                "backing-foot", self._foot + backing.foot, self._foot_legs, is_parted=False
            )

    @property
    def _is_backed_under_rib(self) -> bool:
        """Then the diaphragm is the stiffener that frames the cap rib."""
        return bool(self._head_legs) and self._column.head.is_backed_under_rib

    def build(self) -> Piece:
        erection, forces = self._erection, Forces(compression=self._column.greatest_force)
        ends = (0, 0, self.basis.base_level), (0, 0, erection.cap_level)
        use = erection.uses[f"{self._variant.place}_column"]
        self._shaft_and_ribs(Member("", self.role, *ends, (), forces, use))
        self._diaphragms()
        self._cap()
        self._base()
        for axis, side, where in self._variant.gussets:
            self._gusset(axis, side, where)
        return self

    def _on_face(
        self, key: str, role: str, thickness: float, side: int, outline: list[Point], leg: int
    ) -> None:
        """A plate across an open face, welded down both sides: lapped, or past the corners."""
        shaft, out = self._shaft, scaled(self._v, side)
        at = scaled(out, (shaft.v_size + thickness) / 2)
        self.add_plate(key, role, thickness, (self._u, Z), outline, at=at)
        low, high = min(p.imag for p in outline), max(p.imag for p in outline)
        reach = max(p.real for p in outline)
        is_lapped = reach < shaft.u_size / 2
        for hand in SIDES:
            start = self._at(hand * min(reach, shaft.u_size / 2), side * shaft.v_size / 2, low)
            legs = out if is_lapped else minus(out), scaled(self._u, hand)
            joint = "Н1" if is_lapped or shaft.corner_edge != "none" else "Т1"
            name, parts = f"{key}+wall-{side_name(hand)}", (key, self._wall(hand))
            self.add_weld(name, parts, start, scaled(Z, high - low), legs, leg, joint)

    def _cap(self) -> None:
        erection, shaft, head = self._erection, self._shaft, self._column.head
        over_walls = round_up(shaft.u_size + 30, 10) / 2
        reach = shaft.clear / 2 + BATTEN_LAP if shaft.is_battened else over_walls
        face = head.face_plate
        leg = self.supply.least_leg(face, self.supply.flange(self._section), "cut")
        leg = max(leg, self._column.checked.leg if shaft.is_battened else max(6, head.couple_leg))
        for side in SIDES:
            outline = list(rectangle(-reach, self._neck - head.face_height, reach, self._neck))
            self._on_face(
                f"face-{side_name(side)}", "face_plate", face.thickness, side, outline, leg
            )
        half_x = erection.cap_bolts.offset + erection.cap_bolts.end
        half_y = (
            round_up(max(shaft.size_along("y") + 60, erection.girder.bearing_rib.width + 40), 20)
            / 2
        )
        # Drilled for two girders even under one, so that a column may be turned about.
        holes = [
            (
                complex(end * erection.cap_bolts.offset, side * FROM_WEB),
                erection.cap_bolts.size.hole,
            )
            for end, side in product(SIDES, SIDES)
        ]
        outline_xy = rectangle(-half_x, -half_y, half_x, half_y)
        at = (0, 0, self._neck + head.cap.thickness / 2)
        self.add_plate("cap", "cap", head.cap.thickness, (X, Y), outline_xy, at=at, holes=holes)
        on_walls, on_faces = (head.couple_leg, 0) if shaft.is_battened else (0, head.couple_leg)
        leg = self.supply.least_leg(shaft.wall(self.supply), head.cap)
        self._walls_to("cap", self._neck, minus(Z), max(leg, on_walls))
        leg = self._head_legs[0] if self._head_legs else self.supply.least_leg(face, head.cap)
        leg = max(leg, on_faces)
        for side in SIDES:
            key, out = f"face-{side_name(side)}", scaled(self._v, side)
            start = self._at(-reach, side * (shaft.v_size / 2 + face.thickness), self._neck)
            self.add_weld(
                f"{key}+cap", (key, "cap"), start, scaled(self._u, 2 * reach), (out, minus(Z)), leg
            )

    def _walls_to(self, plate: str, level: float, stem: Vector, leg: int) -> None:
        shaft = self._shaft
        for side in SIDES:
            start = self._at(side * shaft.wall_face, -shaft.wall_run / 2, level)
            run, legs = scaled(self._v, shaft.wall_run), (scaled(self._u, side), stem)
            self.add_weld(
                f"wall-{side_name(side)}+{plate}", (self._wall(side), plate), start, run, legs, leg
            )

    def _host_leg(self, axis: str) -> int:
        """Of the welds that the foot gusset along that axis pulls on; 0 if there is none."""
        edge = self._erection.frame.bracings[axis].edges.get((self._variant.place, "foot"))
        return edge.backing_legs[0] if edge and edge.backing_legs else 0

    def _inside_walls(
        self, plate: str, level: float, stem: Vector, leg: int, name: str = "-inside"
    ) -> None:
        run = round_down(self._section.flat_web - 10, 10)
        for side in SIDES:
            start = self._at(side * self._shaft.inside / 2, -run / 2, level)
            key, legs = f"{plate}+wall-{side_name(side)}{name}", (scaled(self._u, -side), stem)
            self.add_weld(key, (plate, self._wall(side)), start, scaled(self._v, run), legs, leg)

    def _base(self) -> None:
        shaft, base, foot = self._shaft, self._column.base, self._foot
        half, thickness = base.footing.length / 2, base.traverse.thickness
        footing = self._erection.frame.footings[self._variant.place]
        if not any(where == "foot" for _, _, where in self._variant.gussets):
            footing = replace(footing, key=None)
        add_base_plate(self, "", "", footing, base_frame(shaft, (0, 0, self.basis.base_level)))
        wall = shaft.wall(self.supply)
        leg, plate_leg = self.supply.least_leg(wall, base.footing.plate), base.plate_leg
        if self._foot_legs:
            plate_leg = max(plate_leg, self._host_leg("x" if shaft.is_battened else "y"))
            if shaft.is_battened:
                leg = max(leg, self._host_leg("y"))
                self._inside_walls("base", foot, Z, leg)
        self._walls_to("base", foot, Z, leg)
        shoulder, top = round_up(shaft.u_size / 2 + 40, 10), foot + base.traverse_height
        right = [
            complex(half, foot),
            complex(half, foot + round_up(base.traverse_height / 3, 10)),
            complex(shoulder, top),
        ]
        overhang = round_down(half - shaft.u_size / 2, 5)
        for side in SIDES:
            key, out = f"traverse-{side_name(side)}", scaled(self._v, side)
            self._on_face(key, "traverse", thickness, side, mirrored(right), base.wall_leg)
            start = self._at(-half, side * (shaft.v_size / 2 + thickness), foot)
            parts, run = (key, "base"), scaled(self._u, 2 * half)
            self.add_weld(f"{key}+base", parts, start, run, (out, Z), plate_leg)
            for hand in SIDES:
                start = self._at(hand * half, side * shaft.v_size / 2, foot)
                name, run = f"{key}+base-{side_name(hand)}", scaled(self._u, -hand * overhang)
                self.add_weld(name, parts, start, run, (minus(out), Z), plate_leg)

    def _gusset(self, axis: str, side: int, where: Where) -> None:
        bracing, out = self._erection.frame.bracings[axis], scaled(AXES[axis], side)
        edge, thickness = bracing.edges[self._variant.place, where], bracing.cross.gusset.thickness
        outline, holes = column_gusset(
            bracing, edge, where, self._foot + EDGE_GAP, self._neck - EDGE_GAP
        )
        key = self.add_plate(
            gusset_key(axis, side, where), "gusset", thickness, (out, Z), outline, holes=holes
        )
        parts = key, self._wall(side) if edge.on_wall else host_key(side, where)
        start, run = add((0, 0, edge.low), out, edge.face), scaled(Z, edge.high - edge.low)
        self.add_tee(parts, start, run, out, cross3(out, Z), thickness, edge.leg)
