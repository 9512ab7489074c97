"""The welded lengths of a frame's column or rafter, each between two plates."""

import math

import numpy as np

from design.frozen import frozen
from design.light_steel.frame.members import Member
from design.light_steel.frame.plating import SIDES, Plating, Rib, Strip, seam_key
from design.light_steel.frame.stiffeners import Stiffeners
from design.model import records
from design.model.records import Category, Forces
from design.model.space import ORIGIN, Frame, X, Z, in_space
from design.model.welded import Edge, Flange, Seams, WeldedPlates
from design.plane import Point, dot, unit


@frozen
class End:
    """What a member's end is welded to."""

    plate: str
    web_leg: int


def greatest_forces(compression: np.ndarray, shear: np.ndarray, moment: np.ndarray) -> Forces:
    return Forces(
        tension=max(0.0, -float(compression.min())),
        compression=max(0.0, float(compression.max())),
        shear=float(np.abs(shear).max()),
        moment=float(np.abs(moment).max()),
    )


class Segments:
    """Those of one shipping mark."""

    def __init__(
        self, plating: Plating, member: Member, belt_leg: int, stiffeners: Stiffeners | None
    ) -> None:
        self.plating, self.builder, self.member = plating, plating.builder, member
        self.belt_leg, self.stiffeners, self.plates = belt_leg, stiffeners, member.layout.plates
        self.flange_size = self.plates.flange, self.plates.width

    def record(self, name: str, ends: Edge, elements: slice) -> records.Member:
        """Its axis lies on the outer face, which is straight."""
        member, key = self.member, f"{self.plating.assembly}/{name}member"
        found, moments = member.statics.forces[:, elements], member.statics.moments[:, elements]
        forces, use = greatest_forces(found.real, found.imag, moments), float(member.worst.max())
        start, end = map(in_space, ends)
        return records.Member(key, f"frame_{member.name}", start, end, (), forces, use)

    def inner_face(self, start: Point, end: Point, side: int, normal: Point) -> Edge:
        """From a flange's outer face, between the same two planes."""
        shift = -1j * side * normal * self.plates.flange / dot(unit(end - start), normal)
        return start + shift, end + shift

    def welded_i(
        self,
        record: records.Member,
        sides: tuple[Edge, Edge],
        ends: tuple[End, End],
        normal: Point,
        segment: int,
        outer_edge: Edge | None = None,
    ) -> list[Strip]:
        """Returns its flanges. `sides` lie on them, and `segment` counts along the member."""
        member, basis, prefix = self.member, self.member.basis, record.key.removesuffix("member")
        web, outer, inner = (prefix + name for name in ("web", "outer", "inner"))
        plates = WeldedPlates(
            section=member.layout.section(member.name),
            plane=Frame(ORIGIN, X, Z),
            edges=sides,
            web=web,
            flanges=(
                Flange(outer, seam=seam_key(web, outer), edge=outer_edge),
                Flange(inner, seam=seam_key(web, inner)),
            ),
            normal=normal,
            roles=("frame_web", "frame_flange"),
        )
        seams = Seams(self.belt_leg, basis.automatic, SIDES)
        category: Category = "column" if member.name == "column" else "beam"
        self.builder.welded_i(self.plating.assembly, record, plates, basis, seams, category)
        self.builder.rate(plates.keys, -float(member.cuts.axial.max()), float(member.worst.max()))
        (a, b), (d, c) = sides
        self.plating.weld_edge(
            (web, self.plates.web), ends[0].plate, (a, d), normal, ends[0].web_leg
        )
        self.plating.weld_edge(
            (web, self.plates.web), ends[1].plate, (b, c), -normal, ends[1].web_leg
        )
        flanges = [
            Strip(key, *plates.face(index), plates.outwards(index), *self.flange_size)
            for index, key in enumerate((outer, inner))
        ]
        if pair := self.stiffeners:
            self._stiffen(plates, flanges, pair, segment)
        return flanges

    def _stiffen(
        self, plates: WeldedPlates, flanges: list[Strip], pair: Stiffeners, segment: int
    ) -> None:
        (a, b), (d, _), web = *plates.edges, (plates.web, self.plates.web)
        name = plates.web.removesuffix("web")
        held = min(pair.outstand, (self.plates.width - self.plates.web) / 2)
        square, soffit = -flanges[0].outwards, flanges[1].outwards
        for number, share in enumerate(pair.places[segment]):
            # Square to the outer flange, and no longer than fits under the sloping inner one.
            reach = dot(a + share * (b - a) - flanges[0].start, flanges[0].along)
            start = flanges[0].start + flanges[0].along * round(reach)
            lean = abs(dot(flanges[0].along, soffit)) * pair.thickness / 2
            length = math.floor((dot(d - start, soffit) - lean) / dot(square, soffit))
            rib = Rib("frame_stiffener", length, pair.outstand, pair.thickness, pair.leg, held)
            self.plating.ribs(f"{name}stiffener{number}", rib, start, square, web, flanges[0].key)

    def between_plates(
        self,
        record: records.Member,
        faces: tuple[Edge, Edge],
        ends: tuple[End, End],
        normal: Point,
        segment: int,
    ) -> None:
        """A welded I between two plates. `faces` are the outer ones of its flanges."""
        sides = self.inner_face(*faces[0], 1, normal), self.inner_face(*faces[1], -1, normal)
        flanges = self.welded_i(record, sides, ends, normal, segment)
        for flange in flanges:
            self.plating.weld_end(flange, ends[0].plate, at_start=True)
            self.plating.weld_end(flange, ends[1].plate, at_start=False)
