"""Vertical bracing: a cross of tension angles in every row of columns, both ways.

Along the girders, they are the struts; across them, a tube joins each two column heads. A cross's
plane has x from the axis of a column towards the bay, and y for the level.
"""

import cmath
import math

from design.beam_grid.basis import Basis, weld_for
from design.beam_grid.girder.checks import Girder
from design.beam_grid.job import TUBES
from design.beam_grid.sway import BELOW_CAP, work_levels
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile, find_profile, series
from design.catalog.sections import Angle, find_angle
from design.catalog.steels import Steel
from design.catalog.stock import stocked
from design.codes.steel import axial
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import Point, round_up
from design.search import first_passing
from design.steel import members
from design.steel.connections import brace_end
from design.steel.connections.brace_end import BoltLine, gauge_of, net_area, usable_angles
from design.steel.connections.tube_end import check_cap

_TENSION_SLENDERNESS, _STRUT_SLENDERNESS = 300, 200
_LAP_SHARE = 0.41  # of its squash load, what a plate takes with half its thickness off centre

_DIAGONAL = Formula("N = H / cos_alpha", "N", "diagonal_force", "statics")
_SLENDERNESS = Formula("lambda_ = l_ef / i", "", "column_slenderness", "angle_gyration")


@frozen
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


@frozen
class Strut:
    section: Profile
    bolts: BoltLine
    fin_height: int
    cap: Metal
    tube_leg: int
    fin_leg: int
    force: float


def design_cross(
    trace: Trace, girder: Girder, axis: str, braced: tuple[int, ...], push: float
) -> Cross:
    basis, (low, high) = girder.plates.duty.basis, work_levels(girder)
    bay = basis.bays(axis)[braced[0]]
    length, supply = math.hypot(bay, high - low), basis.columns

    def check(trace: Trace, angle: Angle) -> Cross:
        steel = brace_end.angle_steel(supply, angle)
        trace.say("platform.cross_data", push=push / 1000, steel=steel.grade, r_y=steel.r_y)
        force = trace.step(_DIAGONAL, H=push, cos_alpha=bay / length)
        slenderness = trace.step(_SLENDERNESS, l_ef=length / 2, i=angle.least_gyration)
        line = brace_end.design_angle_end(trace, supply, basis.job.bolt_grade, angle, force)
        members.check_tie(
            trace,
            force=force,
            area=net_area(angle, line),
            r_y=steel.r_y,
            slenderness=slenderness,
            limit=_TENSION_SLENDERNESS,
        )
        # The strut's fin is as thick and works off centre; so are the diaphragms behind a gusset.
        is_on_web = axis == "x" and basis.job.column != "battened"
        least = 0 if is_on_web else (push / 1000) ** 0.5
        metal, half = brace_end.design_gusset(trace, supply, angle, line, force, least)
        gauge = gauge_of(angle)
        return Cross(axis, braced, bay, low, high, push, angle, steel, gauge, line, metal, half)

    if basis.job.brace_section:
        return check(trace, find_angle(basis.job.brace_section))
    usable = usable_angles(supply)
    likely = [
        angle for angle in usable if length / 2 <= _TENSION_SLENDERNESS * angle.least_gyration
    ]
    return check(trace, first_passing(likely or usable[-1:], check))


def design_strut(trace: Trace, basis: Basis, cross: Cross) -> Strut:
    force, fin = cross.push, cross.gusset

    def check(trace: Trace, tube: Profile) -> int:
        r_y, lengths = basis.columns.steel(tube).r_y, (basis.width, basis.width)
        trace.say("platform.strut_data", force=force / 1000, r_y=r_y)
        buckling = members.check_strut(
            trace, basis.edition, tube, r_y, force=force, lengths=lengths, limit=_STRUT_SLENDERNESS
        )
        members.check_plates(trace, tube, r_y, force, buckling)
        check_cap(trace, tube, basis.columns.web(tube), fin, force)
        joint, run = basis.joint(basis.columns.web(tube), fin), tube.width + tube.height
        return weld_for(trace, joint, force, runs=2, length=run, what="tube_weld")

    if basis.job.strut_section:
        tube = find_profile(basis.job.strut_section, TUBES)
    else:
        square = [tube for tube in series(TUBES).values() if tube.width == tube.height >= 60]
        usable = [tube for tube in square if tube.web >= 4 and basis.columns.is_rolled(tube)]
        tube = first_passing(stocked(usable), check)
    tube_leg = check(trace, tube)
    line = brace_end.design_bolt_line(trace, basis.columns, basis.job.bolt_grade, force, fin)
    needed = force / (_LAP_SHARE * fin.thickness * fin.steel.r_y)
    height = round_up(max(tube.height + 20, needed, 2 * line.end), 10)
    trace.say("platform.strut_fin", height=height, t=fin.thickness, share=_LAP_SHARE)
    axial.check_strength(trace, force, height * fin.thickness, fin.steel.r_y, _LAP_SHARE)
    room = 2 * (BELOW_CAP - 50)
    trace.check("strut_fin", height, room, "mm", "practice", is_detailing=True)
    fin_leg = weld_for(trace, basis.joint(fin, fin), force, runs=2, length=height, what="fin_weld")
    return Strut(tube, line, height, fin, tube_leg, fin_leg, force)
