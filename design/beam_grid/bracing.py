"""Vertical bracing: a cross of tension angles in every row of columns, both ways.

Along the girders, they are the struts; across them, a tube joins each two column heads. A cross's
plane has x from the axis of a column towards the bay, and y for the level.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import cast

from design.beam_grid.basis import Basis, weld_for
from design.beam_grid.girder.checks import Girder
from design.beam_grid.job import TUBES
from design.beam_grid.joints import check_bolt
from design.beam_grid.sway import BELOW_CAP, work_levels
from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.profiles import Profile, find_profile, series
from design.catalog.sections import Angle, equal_angles, find_angle
from design.catalog.steels import Steel, rolled_steel
from design.codes.steel import axial, bolts, columns
from design.codes.steel.welds import Metal
from design.plane import Point, round_to, round_up
from design.search import first_passing

_TENSION_SLENDERNESS, _STRUT_SLENDERNESS = 300, 200
_MOST_BOLTS = 12
_LAP_SHARE = 0.41  # of its squash load, what a plate takes with half its thickness off centre

_DIAGONAL = Formula("N = H / cos_alpha", "N", "diagonal_force", "statics")
_SLENDERNESS = Formula("lambda_ = l_ef / i", "", "column_slenderness", "angle_gyration")


@dataclass(frozen=True)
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


@dataclass(frozen=True)
class Cross:
    axis: str
    braced: tuple[int, ...]  # the bays that have one
    bay: int
    low: float
    high: float
    push: float  # the level force that it holds
    angle: Angle
    steel: Steel
    gauge: int  # from the heel to the bolts
    bolts: BoltLine
    gusset: Metal
    half_width: int  # of gusset on each side of the bolts

    @property
    def rise(self) -> Point:
        """Along a diagonal, from its lower end."""
        return cmath.rect(1, math.atan2(self.high - self.low, self.bay))

    @property
    def length(self) -> float:
        """Between the work points."""
        return math.hypot(self.bay, self.high - self.low)

    @property
    def force(self) -> float:
        return self.push / self.rise.real


@dataclass(frozen=True)
class Strut:
    section: Profile
    bolts: BoltLine
    fin_height: int
    cap: Metal
    tube_leg: int
    fin_leg: int
    force: float


def _bolt_lines(basis: Basis, widest_hole: float) -> Iterator[BoltLine]:
    """Shortest first."""
    steel = basis.columns.plate(8).steel
    sizes = [size for size in map(bolt_size, (16, 20, 24)) if size.hole <= max(widest_hole, 19)]
    for count in range(2, _MOST_BOLTS + 1):
        for size in sizes:
            pitch, end, _ = bolts.least_spacing(basis.edition, size, steel)
            yield BoltLine(size, count, round_up(pitch, 10), round_up(end, 5))


def check_line(trace: Trace, basis: Basis, line: BoltLine, force: float, ply: Metal) -> None:
    fields = {"count": line.count, "d": line.size.diameter, "grade": basis.job.bolt_grade}
    trace.say("platform.end_bolts", **fields)
    spacing = bolts.Spacing(line.pitch, line.end, line.end)
    beta = bolts.long_joint_factor(trace, line.size, line.pitch * (line.count - 1))
    check_bolt(trace, basis, line.size, force / (beta * line.count), line.count, ply, spacing)


def angle_steel(basis: Basis, angle: Angle) -> Steel | None:
    return rolled_steel(basis.edition.key, basis.columns.grade, "shape", angle.thickness)


def usable_angles(basis: Basis) -> list[Angle]:
    """Lightest first."""
    return [
        angle
        for angle in equal_angles().values()
        if angle.width >= 63 and angle.thickness in range(5, 31) and angle_steel(basis, angle)
    ]


def gauge_of(angle: Angle) -> int:
    """From the heel to the bolts."""
    return round_to(0.55 * angle.width, 5)


def check_bolted_end(trace: Trace, basis: Basis, angle: Angle, force: float) -> BoltLine:
    """The fewest bolts in one leg of an angle, and the section through their holes."""
    steel, edge = cast(Steel, angle_steel(basis, angle)), angle.width - gauge_of(angle)
    ply, lines = Metal(angle.thickness, steel), _bolt_lines(basis, edge / 1.2)
    line = first_passing(lines, lambda trace, line: check_line(trace, basis, line, force, ply))
    check_line(trace, basis, line, force, ply)
    trace.check("bolt_room", 1.2 * line.size.hole, edge, "mm", "bolt_spacing", is_detailing=True)
    net = angle.area - line.size.hole * angle.thickness
    axial.check_strength(trace, force, net, steel.r_y, 1)
    toe = (edge - line.size.hole / 2) * angle.thickness
    axial.check_bolted_angle(trace, force, net=net, toe=toe, r_u=steel.r_u, count=line.count)
    return line


def design_cross(
    trace: Trace, girder: Girder, axis: str, braced: tuple[int, ...], push: float
) -> Cross:
    basis, (low, high) = girder.plates.duty.basis, work_levels(girder)
    bay = basis.length if axis == "x" else basis.width
    length = math.hypot(bay, high - low)

    def check(trace: Trace, angle: Angle) -> Cross:
        steel = cast(Steel, angle_steel(basis, angle))
        trace.say("platform.cross_data", push=push / 1000, steel=steel.grade, r_y=steel.r_y)
        force = trace.step(_DIAGONAL, H=push, cos_alpha=bay / length)
        slenderness = trace.step(_SLENDERNESS, l_ef=length / 2, i=angle.least_gyration)
        limit = _TENSION_SLENDERNESS
        trace.check("slenderness", slenderness, limit, "", "tension_slenderness", is_detailing=True)
        gauge, line = gauge_of(angle), check_bolted_end(trace, basis, angle, force)
        r_y = basis.columns.plate(20).steel.r_y
        half = round_up(max(gauge + 10, line.end, (force / (20 * r_y) + line.size.hole) / 2), 10)

        def check_gusset(trace: Trace, thickness: int) -> None:
            trace.say("platform.gusset", t=thickness)
            r_y = basis.columns.plate(thickness).steel.r_y
            axial.check_strength(trace, force, (2 * half - line.size.hole) * thickness, r_y, 1)

        # The strut's fin is as thick and works off centre; so are the diaphragms behind a gusset.
        is_on_web = axis == "x" and basis.job.column != "battened"
        least = max(10, angle.thickness, 0 if is_on_web else (push / 1000) ** 0.5)
        check_gusset(trace, gusset := first_passing(basis.columns.thicknesses(least), check_gusset))
        metal = basis.columns.plate(gusset)
        return Cross(axis, braced, bay, low, high, push, angle, steel, gauge, line, metal, half)

    if basis.job.brace_section:
        return check(trace, find_angle(basis.job.brace_section))
    usable = usable_angles(basis)
    likely = [one for one in usable if length / 2 <= _TENSION_SLENDERNESS * one.least_gyration]
    return check(trace, first_passing(likely or usable[-1:], check))


def design_strut(trace: Trace, basis: Basis, cross: Cross) -> Strut:
    force, fin = cross.push, cross.gusset

    def check(trace: Trace, tube: Profile) -> int:
        r_y, lengths = basis.columns.steel(tube).r_y, (cross.bay, cross.bay)
        trace.say("platform.strut_data", force=force / 1000, r_y=r_y)
        buckling = columns.check_solid(
            trace, basis.edition, tube, r_y, force=force, lengths=lengths, limit=_STRUT_SLENDERNESS
        )
        columns.check_plates(trace, tube, r_y, force, buckling)
        joint, run = basis.joint(basis.columns.web(tube), fin), tube.width + tube.height
        return weld_for(trace, joint, force, runs=2, length=run, what="tube_weld")

    if basis.job.strut_section:
        tube = find_profile(basis.job.strut_section, TUBES)
    else:
        square = [one for one in series(TUBES).values() if one.width == one.height >= 60]
        usable = [one for one in square if one.web >= 4 and basis.columns.is_rolled(one)]
        tube = first_passing(usable, check)
    tube_leg = check(trace, tube)
    lines = _bolt_lines(basis, math.inf)
    line = first_passing(lines, lambda trace, one: check_line(trace, basis, one, force, fin))
    check_line(trace, basis, line, force, fin)
    needed = force / (_LAP_SHARE * fin.thickness * fin.steel.r_y)
    height = round_up(max(tube.height + 20, needed, 2 * line.end), 10)
    trace.say("platform.strut_fin", height=height, t=fin.thickness, share=_LAP_SHARE)
    axial.check_strength(trace, force, height * fin.thickness, fin.steel.r_y, _LAP_SHARE)
    room = 2 * (BELOW_CAP - 50)
    trace.check("strut_fin", height, room, "mm", "practice", is_detailing=True)
    fin_leg = weld_for(trace, basis.joint(fin, fin), force, runs=2, length=height, what="fin_weld")
    return Strut(tube, line, height, fin, tube_leg, fin_leg, force)
