"""What the detailing steps share: the model under way, and the way from the plane into space."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from design.calculation import Calculation, Trace
from design.codes.steel import welds
from design.codes.steel.welds import Metal
from design.messages import message
from design.model.builder import ModelBuilder
from design.model.records import Forces, Weld
from design.model.space import Frame, Vector, Y, dot3, in_space, scaled
from design.plane import Point, dot, round_up, unit
from design.truss.detailing.pieces import (
    SEAT_FROM_NODE,
    SIDES,
    Z_FLANGE,
    Axes,
    DoubleAngle,
    NodePlan,
    Seat,
)
from design.truss.layout import Member
from design.truss.structure import Truss

GUSSETS = "gussets"
PAST_SEAT = 20  # of the chord or cover that it stands on
_LEAST_OVERHANG = 80


def sideways(side: float) -> Vector:
    return scaled(Y, side)


class Detailing:
    prefix, role = "Ф", "truss"  # of the marks

    def __init__(self, truss: Truss, calculation: Calculation) -> None:
        self.truss, self.calculation = truss, calculation
        self.basis, self.layout = truss.basis, truss.layout
        self.gap = truss.basis.gusset_thickness
        self.builder = ModelBuilder()
        self.axis_level = 0.0
        self.seat: Seat | None = None
        # What failed checks want stronger: a group of members, GUSSETS, or None if nothing helps.
        self.blamed: set[str | None] = set()

    def open_chapter(self, node: str) -> Trace:
        return self.calculation.chapter(node, message("say.node"))

    @contextmanager
    def recording(self, element: str, blame: str | None) -> Iterator[Trace]:
        """Go on with the chapter of a member or a node."""
        trace = self.open_chapter(element)
        yield trace
        if not trace.ok:
            self.blamed.add(blame)

    def weaker_of(self, bar: DoubleAngle) -> str:
        """Which one limits the leg of a chord's toe weld: the chord or the gussets."""
        return GUSSETS if 1.2 * self.gap < 0.9 * bar.angle.thickness else bar.members[0].group

    def overhang(self, bar: DoubleAngle) -> int:
        """The least that a chord's free end runs past its node."""
        if self.seat and bar.role == "top_chord":
            downhill = Z_FLANGE if self.truss.job.seating.is_turned else self.seat.length
            return max(_LEAST_OVERHANG, round_up(SEAT_FROM_NODE + downhill + PAST_SEAT, 5))
        return _LEAST_OVERHANG

    def tail(self, bar: DoubleAngle) -> int:
        """The same with the eaves."""
        eaves = self.truss.job.overhang_m * 1000 if bar.role == "top_chord" else 0
        return self.overhang(bar) + (round_up(eaves / bar.along.real, 5) if eaves else 0)

    def piece(self, point: Point, chord: str) -> str:
        """The shipping piece at a point on the `top` or `bottom` chord, or `between` them."""
        count = 0
        for cut in self.layout.site_cuts:
            top, bottom = (self.truss.points[node] for node in (cut.top, cut.bottom))
            level = float(np.interp(point.imag, (bottom.imag, top.imag), (bottom.real, top.real)))
            count += point.real > {"top": top.real, "bottom": bottom.real, "between": level}[chord]
        return self.assembly(count)

    def assembly(self, piece: int) -> str:
        return self.builder.assembly(f"piece-{piece + 1}", self.prefix, self.role)

    def piece_at(self, node: NodePlan, half: int = 0) -> str:
        chords = {"top": self.layout.top, "bottom": self.layout.bottom}
        chord = next((name for name, nodes in chords.items() if node.name in nodes), "between")
        return self.piece(node.centre + half, chord)

    def inwards(self, point: Point) -> int:
        return self.layout.inwards(point)

    def outwards(self, node: NodePlan) -> Point:
        """Along its upright, out of the truss."""
        return node.upright if node.name in self.layout.top else -node.upright

    def space(self, point: Point, y: float = 0) -> Vector:
        return in_space(point + 1j * self.axis_level, y)

    def add_plate(
        self,
        assembly: str,
        key: str,
        role: str,
        middle: Frame,
        outline: Sequence[Point],
        thickness: float,
        drillings: Sequence[tuple[Point, float]] = (),
    ) -> str:
        """`middle` lies halfway through the thickness."""
        return self.builder.plate(
            assembly, key, role, middle, outline, thickness, self.basis, drillings
        )

    def forces_of(self, panels: Sequence[Member]) -> Forces:
        demands = [self.truss.statics.demands[panel.id] for panel in panels]
        return Forces(max(it.tension for it in demands), max(it.compression for it in demands))

    def add_member(
        self, key: str, axis: tuple[Point, Point], parts: Sequence[str], panels: Sequence[Member]
    ) -> None:
        """Its parts take the greatest force and utilisation of its panels."""
        builder, demands = self.builder, self.truss.statics.demands
        force = max((demands[panel.id].governing_force for panel in panels), key=abs)
        use = max(self.truss.utilisation[panel.id] for panel in panels)
        builder.rate(parts, force, use)
        start, end = map(self.space, axis)
        builder.member(key, panels[0].role, start, end, parts, self.forces_of(panels), use)

    def in_plane(self, axes: Axes, y: float = 0) -> Frame:
        return Frame(self.space(axes.centre, y), in_space(axes.u), in_space(axes.v))

    def joint(
        self, part: Metal, base: Metal, edge: welds.Edge = "none", *, on_site: bool = False
    ) -> welds.Joint:
        return self.basis.joint(part, base, edge, self.basis.welding(on_site))

    def weld(
        self,
        key: str,
        parts: tuple[str, str],
        root: tuple[Vector, Vector],
        legs: tuple[Vector, Vector],
        leg: int,
        joint: str,
        *,
        on_site: bool = False,
        is_closed: bool = False,
    ) -> None:
        assert abs(dot3(*legs)) < 1e-6
        process = self.basis.welding(on_site)
        self.builder.welds.append(
            Weld(key, parts, *root, legs, leg, joint, process, on_site, is_closed)
        )

    def lap_welds(
        self,
        prefix: str,
        bar: DoubleAngle,
        plate: str,
        edge: str,
        stations: tuple[float, float],
        leg: int,
        *,
        on_site: bool = False,
    ) -> None:
        """Weld the `heel` or the `toe` of both angles to the plate between them."""
        offset, away = (
            (bar.heel_offset, bar.heel) if edge == "heel" else (bar.toe_offset, -bar.heel)
        )
        for side in SIDES:
            start, end = (self.space(bar.at(s, offset), side * self.gap / 2) for s in stations)
            angle = bar.part_key(side)
            legs = sideways(side), in_space(away)
            key = f"{prefix}{angle}/{edge}"
            self.weld(key, (angle, plate), (start, end), legs, leg, "Н1", on_site=on_site)

    def slot_welds(
        self, prefix: str, bar: DoubleAngle, plate: str, edge: tuple[Point, Point], leg: int
    ) -> None:
        """Weld both angles to the edge of a plate that is sunk between them."""
        across = unit(edge[1] - edge[0]) * 1j
        up = across if dot(across, bar.heel) > 0 else -across
        for side in SIDES:
            start, end = (self.space(point, side * self.gap / 2) for point in edge)
            angle, legs = bar.part_key(side), (in_space(up), sideways(-side))
            self.weld(f"{prefix}{angle}/slot", (angle, plate), (start, end), legs, leg, "Т1")
