"""The model of a frame. Its right half is the left one turned about the ridge."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from design.codes.steel.welds import butt_joint
from design.light_steel.frame.cleats import Cleats, add_cleats
from design.light_steel.frame.joints import Joints
from design.light_steel.frame.layout import Station
from design.light_steel.frame.members import Member
from design.light_steel.frame.plating import Plating, Strip, fitted
from design.light_steel.frame.stiffeners import Stiffeners
from design.model.builder import ModelBuilder, axis_letter
from design.model.records import NO_FORCES, Bolt, Category, Forces, Grid, Model
from design.model.space import WORLD, Frame, X, Y, cross3, in_space, scaled
from design.plane import Point, dot, edges, unit
from design.steel.connections.base_parts import add_anchors, add_base_plate
from design.steel.connections.end_plate import WELD_MARGIN, EndPlate, add_end_plate, end_plate_bolts


@dataclass(frozen=True)
class _End:
    """What a member's end is welded to."""

    plate: str
    web_leg: int


def _contact(zero: Point, along: Point, outwards: Point) -> Frame:
    return Frame(in_space(zero), in_space(along), cross3(in_space(outwards), in_space(along)))


class _Half:
    """The left one, with the centre of its base at the origin."""

    def __init__(
        self, column: Member, rafter: Member, joints: Joints, stiffeners: dict[str, Stiffeners]
    ) -> None:
        self.builder, self.stiffeners = ModelBuilder(), stiffeners
        self.column, self.rafter, self.joints = column, rafter, joints
        self.layout, self.plates = column.layout, column.layout.plates
        self.slope, self.knee = self.layout.job.roof_slope, joints.bolted["knee"]
        self.flange_size = self.plates.flange, self.plates.width
        first, second = self.layout.stations[:2]
        soffit = self.slope - (second.depth - first.depth) / (second.x - first.x)
        # The top of the rafter's end plate is in line with the top of its bottom flange.
        self.foot = round(self.layout.column_length + self.plates.flange * math.hypot(1, soffit))
        self.contact = self.foot - self.knee.thickness

    def _begin(self, key: str, prefix: str, role: str) -> None:
        assembly = self.builder.assembly(key, prefix, role)
        self.plating = Plating(self.builder, self.column.basis, assembly)
        self._pair = self.stiffeners.get(role.removeprefix("frame_"))

    def _member(self, name: str, ends: tuple[Point, Point], elements: slice) -> str:
        """The plates named so. Their axis lies on the outer face, which is straight."""
        key, parts = f"{self.plating.assembly}/{name}", self.builder.parts
        member = self.column if self.plating.assembly == "column" else self.rafter
        category: Category = "column" if member is self.column else "beam"
        force, use = -float(member.cuts.axial.max()), float(member.worst.max())
        plates = [key + plate for plate in ("web", "outer", "inner")]
        for plate in plates:
            parts[plate] = replace(parts[plate], category=category, force=force, utilisation=use)
        found, moments = member.statics.forces[:, elements], member.statics.moments[:, elements]
        forces, role = _greatest(found.real, found.imag, moments), f"frame_{member.name}"
        start, end = map(in_space, ends)
        return self.builder.member(f"{key}member", role, start, end, plates, forces, use)

    def forces_at(self, station: str) -> Forces:
        forces = self.joints.bolted[station].end.forces
        return _greatest(forces.axial, forces.shear, forces.moment)

    def _flange(self, name: str, edge: tuple[Point, Point], side: int, normal: Point) -> Strip:
        outwards = unit(edge[1] - edge[0]) * 1j * side
        face = fitted(*edge, outwards, self.plates.flange, normal)
        return self.plating.strip(name, "frame_flange", face, outwards, self.flange_size)

    def _inner_face(
        self, start: Point, end: Point, side: int, normal: Point
    ) -> tuple[Point, Point]:
        """From a flange's outer face, between the same two planes."""
        shift = -1j * side * normal * self.plates.flange / dot(unit(end - start), normal)
        return start + shift, end + shift

    def _web(
        self,
        name: str,
        sides: list[tuple[Point, Point]],
        flanges: list[Strip],
        ends: tuple[_End, _End],
        normal: Point,
        segment: int,
    ) -> None:
        """`sides` lie on the two flanges. `segment` counts along the member."""
        (a, b), (d, c), thickness = *sides, self.plates.web
        web = (
            self.plating.web(f"{name}web", "frame_web", (a, b, c, d), unit(b - a), thickness),
            thickness,
        )
        for flange, edge in zip(flanges, sides, strict=True):
            # The belt stays on both plates, whichever is the shorter at each end.
            start = max(flange.start, edge[0], key=lambda point: dot(point, flange.along))
            end = min(flange.end, edge[1], key=lambda point: dot(point, flange.along))
            leg = self.column.belt_leg
            self.plating.weld_edge(
                web, flange.key, (start, end), -flange.outwards, leg, is_automatic=True
            )
        self.plating.weld_edge(web, ends[0].plate, (a, d), normal, ends[0].web_leg)
        self.plating.weld_edge(web, ends[1].plate, (b, c), -normal, ends[1].web_leg)
        if not (pair := self._pair):
            return
        square, soffit = -flanges[0].outwards, flanges[1].outwards
        for number, share in enumerate(pair.places[segment]):
            # Square to the outer flange, and no longer than fits under the sloping inner one.
            reach = dot(a + share * (b - a) - flanges[0].start, flanges[0].along)
            start = flanges[0].start + flanges[0].along * round(reach)
            lean = abs(dot(flanges[0].along, soffit)) * pair.thickness / 2
            end = start + square * (dot(d - start, soffit) - lean) / dot(square, soffit)
            self.plating.stiffeners(f"{name}stiffener{number}", (start, end), pair, web, flanges[0])

    def _segment(
        self,
        name: str,
        faces: list[tuple[Point, Point]],
        ends: tuple[_End, _End],
        normal: Point,
        segment: int,
    ) -> None:
        """A welded I between two plates. `faces` are the outer ones of its flanges."""
        sides = [
            self._inner_face(*face, side, normal) for face, side in zip(faces, (1, -1), strict=True)
        ]
        flanges = [
            self._flange(f"{name}outer", sides[0], 1, normal),
            self._flange(f"{name}inner", sides[1], -1, normal),
        ]
        self._web(name, sides, flanges, ends, normal, segment)
        for flange in flanges:
            self.plating.weld_end(flange, ends[0].plate, at_start=True)
            self.plating.weld_end(flange, ends[1].plate, at_start=False)

    def _end_plate(
        self,
        name: str,
        plate: EndPlate,
        zero: Point,
        along: Point,
        outwards: Point,
        last: float = 0,
    ) -> _End:
        """`zero` lies on the contact face, level with the outer face of the first flange."""
        assembly, contact = self.plating.assembly, _contact(zero, along, outwards)
        key, supply = f"{assembly}/{name}", self.column.basis
        add_end_plate(self.builder, assembly, key, supply, plate, contact, last)
        return _End(key, plate.web_leg)

    def bolts(
        self, name: str, parts: tuple[str, str], zero: Point, along: Point, axis: Point
    ) -> list[Bolt]:
        return end_plate_bolts(name, parts, self.joints.bolted[name], _contact(zero, along, axis))

    def add_column(self) -> None:
        base, layout = self.joints.base, self.layout
        self._begin("column", "К", "frame_column")
        self._base_parts = add_base_plate(self.builder, "column", "column/", base, WORLD)
        top, low = 1j * (self.contact - self.knee.thickness), 1j * base.thickness
        cap = self._end_plate("knee", self.knee, layout.outer + 1j * self.contact, 1, -1j)
        faces = [(layout.outer + low, layout.outer + top), (low - layout.outer, layout.inner + top)]
        self._segment("", faces, (_End("column/base", self.joints.base_leg), cap), 1j, 0)
        self._member("", (layout.outer, layout.outer + 1j * self.contact), self.column.elements)

    def add_base(self) -> None:
        def keys(number: int) -> tuple[str, str]:
            return f"washer{number}", f"anchor/{number}"

        washers = add_anchors(self.builder, "column/base", self.joints.base, WORLD, keys)
        parts = [*self._base_parts, *washers]
        reactions = self.column.statics.reactions
        forces = _greatest(reactions.imag, reactions.real, np.zeros(1))
        self.builder.connect("base", "column_base", in_space(0), ["column/member"], parts, forces)

    def _top(self, x: float) -> Point:
        return complex(x, self.layout.roof(x))

    def _add_haunch(self, x: float, depth: float, end: _End) -> None:
        """The knee's panel and the rafter up to its next plate."""
        layout, plating, joints, t = self.layout, self.plating, self.joints, self.plates.flange
        outer, inner, foot = layout.outer, layout.inner, 1j * self.foot
        zero = outer + 1j * self.contact
        plate = self._end_plate("knee", self.knee, zero, 1, 1j, inner - outer).plate

        def under(x: float) -> Point:
            return self._top(x) - 1j * t * layout.secant

        top = self._flange("outer", (under(outer - WELD_MARGIN), under(x)), 1, 1)
        far = self._top(x) - 1j * depth
        soffit = inner + foot, self._inner_face(inner + foot - 1j * t, far, -1, 1)[1]
        bottom = self._flange("inner", soffit, -1, 1)
        posts = []
        for name, left in (("back", outer), ("diaphragm", inner - t)):
            face = left + foot, left + foot + 1j * math.floor(under(left).imag - self.foot)
            posts.append(plating.strip(name, "frame_diaphragm", face, 1, self.flange_size))
            plating.weld_end(posts[-1], plate, at_start=True)
            plating.weld_end(posts[-1], top.key, at_start=False)
        corners = outer + t + foot, inner - t + foot, under(inner - t), under(outer + t)
        panel = plating.web("panel", "frame_panel", corners, 1, joints.panel), joints.panel
        others = plate, posts[1].key, top.key, posts[0].key
        for other, edge, leg in zip(others, edges(corners), joints.panel_legs, strict=True):
            plating.weld_edge(panel, other, edge, unit(edge[1] - edge[0]) * 1j, leg)
        ends = _End(posts[1].key, joints.haunch_leg), end
        self._web("", [(under(inner), under(x)), soffit], [top, bottom], ends, 1, 0)
        joint = butt_joint(self.column.basis.shop.process, t)
        plating.weld_end(bottom, plate, at_start=True, joint=joint)
        for flange in (top, bottom):
            plating.weld_end(flange, end.plate, at_start=False)
        self.builder.bolts += self.bolts("knee", ("column/knee", plate), zero, 1, 1j)
        fittings = ["column/knee", plate, *(post.key for post in posts), panel[0]]
        members, forces = ["column/member", "rafter/member"], self.forces_at("knee")
        self.builder.connect("knee", "frame_knee", in_space(zero), members, fittings, forces)

    def _half_thickness(self, station: Station) -> float:
        if station.name == "waist":
            return self.joints.waist_plate / 2
        return self.joints.bolted[station.name].thickness

    def zero_of(self, station: Station) -> Point:
        """On a rafter joint's contact face. At the ridge the flanges end below the apex."""
        back = self._half_thickness(station) if station.name == "ridge" else 0
        return complex(station.x, self.layout.roof(station.x - back))

    def _closing(self, station: Station) -> _End:
        """The plate in which a segment ends."""
        if station.name != "waist":
            plate = self.joints.bolted[station.name]
            return self._end_plate(station.name, plate, self.zero_of(station), -1j, -1)
        top = self._top(station.x) - self._half_thickness(station) + 1j * (WELD_MARGIN + 5)
        face = top, top - 1j * (station.depth + 2 * (WELD_MARGIN + 5))
        size = self.joints.waist_plate, self.plates.width + 20
        strip = self.plating.strip("waist", "frame_diaphragm", face, 1, size)
        return _End(strip.key, self.joints.waist_leg)

    def add_rafter(self) -> tuple[str, str]:
        """Returns the keys of its last member and of its plate at the ridge."""
        stations, mesh, builder = self.layout.stations, self.layout.mesh, self.builder

        def declare(name: str, start: float, before: Station, station: Station) -> str:
            elements = slice(mesh.stations[before.name] + 1, mesh.stations[station.name] + 1)
            return self._member(name, (self._top(start), self._top(station.x)), elements)

        self._begin("rafter", "Р", "frame_rafter")
        end = self._closing(second := stations[1])
        self._add_haunch(second.x - self._half_thickness(second), second.depth, end)
        members = [declare("", self.layout.outer, stations[0], second)]
        for segment, (before, station) in enumerate(pairwise(stations[1:]), 1):
            start = last = end
            if before.name == "splice":
                self._begin("span", "Р", "frame_rafter")
                zero = self.zero_of(before)
                start = self._end_plate("splice", self.joints.bolted["splice"], zero, -1j, 1)
                builder.bolts += self.bolts("splice", (last.plate, start.plate), zero, -1j, 1)
            end = self._closing(station)
            near = self._top(before.x + self._half_thickness(before))
            far = self._top(station.x - self._half_thickness(station))
            faces = [(near, far), (near - 1j * before.depth, far - 1j * station.depth)]
            self._segment(f"{before.name}_", faces, (start, end), 1, segment)
            members.append(declare(f"{before.name}_", before.x, before, station))
            builder.connect(
                before.name,
                f"frame_{before.name}",
                in_space(self._top(before.x)),
                members[-2:],
                dict.fromkeys((last.plate, start.plate)),
                self.forces_at("splice") if before.name == "splice" else NO_FORCES,
            )
        return members[-1], end.plate


def _greatest(compression: np.ndarray, shear: np.ndarray, moment: np.ndarray) -> Forces:
    return Forces(
        tension=max(0.0, -float(compression.min())),
        compression=max(0.0, float(compression.max())),
        shear=float(np.abs(shear).max()),
        moment=float(np.abs(moment).max()),
    )


def frame_model(
    column: Member,
    rafter: Member,
    joints: Joints,
    stiffeners: dict[str, Stiffeners],
    cleats: Cleats | None,
) -> Model:
    job, half = column.layout.job, _Half(column, rafter, joints, stiffeners)
    half.add_column()
    member, plate = half.add_rafter()
    half.add_base()
    if cleats:
        add_cleats(half.builder, rafter, cleats)
    # Nodes are numbered from the ground up.
    half.builder.connections.insert(0, half.builder.connections.pop())
    builder, level = ModelBuilder(), round(job.support_level_m * 1e3)
    left = Frame((0, 0, level), X, Y)
    builder.place(half.builder, "left", left)
    builder.place(half.builder, "right", Frame((job.span, 0, level), scaled(X, -1), scaled(Y, -1)))
    members, plates = ((f"left/{key}", f"right/{key}") for key in (member, plate))
    zero = half.zero_of(column.layout.stations[-1]) + 1j * level
    bolts = half.bolts("ridge", plates, zero, -1j, 1)
    builder.bolts += [replace(bolt, key=f"left/{bolt.key}") for bolt in bolts]
    apex = left.point((job.span / 2, 0, column.layout.roof(job.span / 2)))
    builder.connect("ridge", "frame_ridge", apex, members, plates, half.forces_at("ridge"))
    grid = Grid(
        ((axis_letter(0), 0.0), (axis_letter(1), job.span)),
        tuple((str(n + 1), -n * (job.spacing_m or 0) * 1e3) for n in range(job.frames)),
    )
    return builder.finish(grid, level, job.frames)
