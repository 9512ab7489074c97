"""The end of a brace, bolted to a gusset by one line of bolts in single shear."""

import math
from collections.abc import Callable
from typing import cast

from design.calculation import Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.sections import Angle, equal_angles
from design.catalog.steels import Steel, rolled_steel
from design.catalog.stock import stocked
from design.codes.steel import axial, bolts
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.model.records import Bolt
from design.model.shapes import Bar, Hole
from design.model.space import Frame, Vector, Y, add, cross3
from design.plane import round_up
from design.search import first_passing
from design.steel.supply import Supply

_MOST_BOLTS, _DIAMETERS, _FRICTION_DIAMETERS = 12, (16, 20, 24), (20, 24)
_LEAST_EDGE = 1.2  # in holes, from the bolts to an angle's toe
_STOUT_GUSSET = 20  # a gusset is made wide enough to need no more


@frozen
class BoltLine:
    size: BoltSize
    count: int
    pitch: int
    end: int

    @property
    def places(self) -> list[int]:
        """From the end of the bar."""
        return [self.end + self.pitch * index for index in range(self.count)]

    @property
    def lap(self) -> int:
        return self.places[-1] + self.end


def angle_steel(supply: Supply, angle: Angle) -> Steel:
    """Of an angle that is rolled in that grade."""
    return cast(Steel, rolled_steel(supply.edition.key, supply.grade, "shape", angle.thickness))


def usable_angles(supply: Supply) -> list[Angle]:
    """Lightest first."""
    return stocked(
        angle
        for angle in equal_angles().values()
        if angle.width >= 63
        and angle.thickness in range(5, 31)
        and rolled_steel(supply.edition.key, supply.grade, "shape", angle.thickness)
    )


def gauge_of(angle: Angle) -> int:
    return bolts.angle_gauge(angle.width)


def net_area(angle: Angle, line: BoltLine) -> float:
    return angle.area - line.size.hole * angle.thickness


def check_bolt_line(
    trace: Trace, supply: Supply, grade: str, line: BoltLine, force: float, ply: Metal
) -> None:
    trace.say("say.end_bolts", count=line.count, d=line.size.diameter, grade=grade)
    beta = bolts.long_joint_factor(trace, line.size, line.pitch * (line.count - 1))
    each, spacing = force / (beta * line.count), bolts.Spacing(line.pitch, line.end, line.end)
    bolts.check_bolt(trace, supply.edition, grade, line.size, each, line.count, ply, spacing)


def _spaced(supply: Supply, size: BoltSize, count: int) -> BoltLine:
    pitch, end, _ = bolts.least_spacing(supply.edition, size, supply.steel(8))
    return BoltLine(size, count, round_up(pitch, 10), round_up(end, 5))


def _fewest(
    trace: Trace, supply: Supply, sizes: list[BoltSize], check: Callable[[Trace, BoltLine], None]
) -> BoltLine:
    lines = (_spaced(supply, size, count) for count in range(2, _MOST_BOLTS + 1) for size in sizes)
    check(trace, line := first_passing(lines, check))
    return line


def design_friction_line(
    trace: Trace, supply: Supply, force: float, widest_hole: float
) -> BoltLine:
    """The fewest pretensioned bolts, on brushed faces and under a dynamic load."""
    every = [bolt_size(diameter, is_high_strength=True) for diameter in _FRICTION_DIAMETERS]
    sizes = [size for size in every if size.hole <= widest_hole] or every[:1]

    def check(trace: Trace, line: BoltLine) -> None:
        size, count = line.size, line.count
        trace.say("say.friction_bolts", count=count, d=size.diameter, grade=bolts.HIGH_STRENGTH)
        each = bolts.friction_capacity(
            trace, size, "brushed", planes=1, count=count, is_dynamic=True
        )
        trace.check("bolt_slip", force, count * each, "N", "friction")

    return _fewest(trace, supply, sizes, check)


def design_bolt_line(
    trace: Trace,
    supply: Supply,
    grade: str,
    force: float,
    ply: Metal,
    widest_hole: float = math.inf,
) -> BoltLine:
    """The fewest bolts of a `grade`. `ply` is the weaker one in bearing."""
    sizes = [size for size in map(bolt_size, _DIAMETERS) if size.hole <= max(widest_hole, 19)]

    def check(trace: Trace, line: BoltLine) -> None:
        check_bolt_line(trace, supply, grade, line, force, ply)

    return _fewest(trace, supply, sizes, check)


def design_angle_end(
    trace: Trace, supply: Supply, grade: str, angle: Angle, force: float
) -> BoltLine:
    """The bolts in one leg, and that leg through their holes. The member checks its `net_area`."""
    steel, edge = angle_steel(supply, angle), angle.width - gauge_of(angle)
    ply = Metal(angle.thickness, steel)
    line = design_bolt_line(trace, supply, grade, force, ply, edge / _LEAST_EDGE)
    needed = _LEAST_EDGE * line.size.hole
    trace.check("bolt_room", needed, edge, "mm", "bolt_spacing", is_detailing=True)
    net, toe = net_area(angle, line), (edge - line.size.hole / 2) * angle.thickness
    axial.check_bolted_angle(trace, force, net=net, toe=toe, r_u=steel.r_u, count=line.count)
    return line


def design_gusset(
    trace: Trace, supply: Supply, angle: Angle, line: BoltLine, force: float, least: float = 0
) -> tuple[Metal, int]:
    """Of a tie: its metal, and its width on each side of the bolts."""
    needed = force / (_STOUT_GUSSET * supply.steel(_STOUT_GUSSET).r_y) + line.size.hole
    half = round_up(max(gauge_of(angle) + 10, line.end, needed / 2), 10)

    def check(trace: Trace, thickness: int) -> None:
        trace.say("say.brace_gusset", t=thickness)
        net = (2 * half - line.size.hole) * thickness
        axial.check_strength(trace, force, net, supply.steel(thickness).r_y, 1)

    stock = supply.thicknesses(max(10, angle.thickness, least))
    check(trace, thickness := first_passing(stock, check))
    return supply.plate(thickness), half


@frozen
class BoltedAngle:
    """An angle with a line of bolts at each end, on gussets that lie in one plane."""

    angle: Angle
    line: BoltLine
    gusset: float  # their thickness
    start: Vector  # of the bar, on the line of its bolts and in the gussets' middle plane
    along: Vector
    normal: Vector  # the side of the gussets that it lies on
    length: int

    def posed(self) -> tuple[Frame, Bar]:
        """With its heel on top, so that dust does not lie in the angle."""
        start, leg = self.start, cross3(self.normal, self.along)
        if leg[2] > 0:
            start, leg = add(start, self.along, self.length), cross3(self.along, self.normal)
        gauge, thickness = gauge_of(self.angle), self.angle.thickness
        heel = add(add(start, leg, -gauge), self.normal, self.gusset / 2)
        holes = tuple(
            Hole((gauge, thickness / 2, at), Y, self.line.size.hole, thickness)
            for near in self.line.places
            for at in (near, self.length - near)
        )
        return Frame(heel, leg, self.normal), Bar(self.angle, self.length, holes)

    def bolts(
        self, grade: str, bar: str, gussets: tuple[str, str], keys: Callable[[int, int], str]
    ) -> list[Bolt]:
        """`keys` names a bolt by its end, 0 at the start, and its place from that end."""
        face = add(self.start, self.normal, -self.gusset / 2)
        grip = self.gusset + self.angle.thickness
        return [
            Bolt(
                key=keys(end, index),
                parts=(gusset, bar),
                size=self.line.size,
                grade=grade,
                seat=add(face, self.along, self.length - at if end else at),
                axis=self.normal,
                grip=grip,
                purpose="brace_bolt",
            )
            for end, gusset in enumerate(gussets)
            for index, at in enumerate(self.line.places)
        ]
