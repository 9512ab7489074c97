"""The model of a frame. Its right half is the left one turned about the ridge."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from design.codes.steel.welds import butt_joint
from design.light_steel.frame.cleats import Cleats, add_cleats
from design.light_steel.frame.joints import Joints
from design.light_steel.frame.layout import Station
from design.light_steel.frame.members import Member
from design.light_steel.frame.plating import Plating
from design.light_steel.frame.segments import End, Segments, greatest_forces
from design.light_steel.frame.stiffeners import Stiffeners
from design.model import records
from design.model.builder import ModelBuilder, axis_letter
from design.model.records import NO_FORCES, Bolt, Forces, Grid, Model
from design.model.space import WORLD, Frame, X, Y, cross3, in_space, scaled
from design.plane import Point, edges, unit
from design.steel.connections.base_parts import add_anchors, add_base_plate
from design.steel.connections.end_plate import WELD_MARGIN, EndPlate, add_end_plate, end_plate_bolts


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
        member = self.column if key == "column" else self.rafter
        stiffeners = self.stiffeners.get(member.name)
        self.segments = Segments(self.plating, member, self.column.belt_leg, stiffeners)

    def forces_at(self, station: str) -> Forces:
        forces = self.joints.bolted[station].end.forces
        return greatest_forces(forces.axial, forces.shear, forces.moment)

    def _end_plate(
        self,
        name: str,
        plate: EndPlate,
        zero: Point,
        along: Point,
        outwards: Point,
        last: float = 0,
    ) -> End:
        """`zero` lies on the contact face, level with the outer face of the first flange."""
        assembly, contact = self.plating.assembly, _contact(zero, along, outwards)
        key, supply = f"{assembly}/{name}", self.column.basis
        add_end_plate(self.builder, assembly, key, supply, plate, contact, last)
        return End(key, plate.web_leg)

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
        faces = (layout.outer + low, layout.outer + top), (low - layout.outer, layout.inner + top)
        record = self.segments.record(
            "", (layout.outer, layout.outer + 1j * self.contact), self.column.elements
        )
        self.segments.between_plates(
            record, faces, (End("column/base", self.joints.base_leg), cap), 1j, 0
        )

    def add_base(self) -> None:
        def keys(number: int) -> tuple[str, str]:
            return f"washer{number}", f"anchor/{number}"

        washers = add_anchors(self.builder, "column/base", self.joints.base, WORLD, keys)
        parts = [*self._base_parts, *washers]
        reactions = self.column.statics.reactions
        forces = greatest_forces(reactions.imag, reactions.real, np.zeros(1))
        self.builder.connect("base", "column_base", in_space(0), ["column/member"], parts, forces)

    def _add_haunch(self, record: records.Member, x: float, depth: float, end: End) -> None:
        """The knee's panel and the rafter up to its next plate."""
        layout, plating, joints, t = self.layout, self.plating, self.joints, self.plates.flange
        outer, inner, foot = layout.outer, layout.inner, 1j * self.foot
        zero = outer + 1j * self.contact
        plate = self._end_plate("knee", self.knee, zero, 1, 1j, inner - outer).plate

        def under(x: float) -> Point:
            return self.layout.top(x) - 1j * t * layout.secant

        far = self.layout.top(x) - 1j * depth
        soffit = inner + foot, self.segments.inner_face(inner + foot - 1j * t, far, -1, 1)[1]
        sides, roof = ((under(inner), under(x)), soffit), (under(outer - WELD_MARGIN), under(x))
        ends = End(f"{plating.assembly}/diaphragm", joints.haunch_leg), end
        top, bottom = self.segments.welded_i(record, sides, ends, 1, 0, roof)
        posts = []
        for name, left in (("back", outer), ("diaphragm", inner - t)):
            face = left + foot, left + foot + 1j * math.floor(under(left).imag - self.foot)
            posts.append(plating.strip(name, "frame_diaphragm", face, 1, self.flange_size))
            plating.weld_end(posts[-1], plate, at_start=True)
            plating.weld_end(posts[-1], top.key, at_start=False)
        corners = outer + t + foot, inner - t + foot, under(inner - t), under(outer + t)
        panel = plating.panel("panel", "frame_panel", corners, joints.panel), joints.panel
        others = plate, posts[1].key, top.key, posts[0].key
        for other, edge, leg in zip(others, edges(corners), joints.panel_legs, strict=True):
            plating.weld_edge(panel, other, edge, unit(edge[1] - edge[0]) * 1j, leg)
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

    def _closing(self, station: Station) -> End:
        """The plate in which a segment ends."""
        if station.name != "waist":
            plate = self.joints.bolted[station.name]
            return self._end_plate(station.name, plate, self.zero_of(station), -1j, -1)
        top = self.layout.top(station.x) - self._half_thickness(station) + 1j * (WELD_MARGIN + 5)
        face = top, top - 1j * (station.depth + 2 * (WELD_MARGIN + 5))
        size = self.joints.waist_plate, self.plates.width + 20
        strip = self.plating.strip("waist", "frame_diaphragm", face, 1, size)
        return End(strip.key, self.joints.waist_leg)

    def add_rafter(self) -> tuple[str, str]:
        """Returns the keys of its last member and of its plate at the ridge."""
        stations, mesh, builder = self.layout.stations, self.layout.mesh, self.builder

        def declare(name: str, start: float, before: Station, station: Station) -> records.Member:
            elements = slice(mesh.stations[before.name] + 1, mesh.stations[station.name] + 1)
            return self.segments.record(
                name, (self.layout.top(start), self.layout.top(station.x)), elements
            )

        self._begin("rafter", "Р", "frame_rafter")
        end = self._closing(second := stations[1])
        record = declare("", self.layout.outer, stations[0], second)
        self._add_haunch(record, second.x - self._half_thickness(second), second.depth, end)
        for segment, (before, station) in enumerate(pairwise(stations[1:]), 1):
            start = last = end
            if before.name == "splice":
                self._begin("span", "Р", "frame_rafter")
                zero = self.zero_of(before)
                start = self._end_plate("splice", self.joints.bolted["splice"], zero, -1j, 1)
                builder.bolts += self.bolts("splice", (last.plate, start.plate), zero, -1j, 1)
            end = self._closing(station)
            near = self.layout.top(before.x + self._half_thickness(before))
            far = self.layout.top(station.x - self._half_thickness(station))
            faces = (near, far), (near - 1j * before.depth, far - 1j * station.depth)
            previous, record = record, declare(f"{before.name}_", before.x, before, station)
            self.segments.between_plates(record, faces, (start, end), 1, segment)
            builder.connect(
                before.name,
                f"frame_{before.name}",
                in_space(self.layout.top(before.x)),
                (previous.key, record.key),
                dict.fromkeys((last.plate, start.plate)),
                self.forces_at("splice") if before.name == "splice" else NO_FORCES,
            )
        return record.key, end.plate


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
