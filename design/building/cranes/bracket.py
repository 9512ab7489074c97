"""A box bracket on a column's flange, with a web under the bearing ribs of each of two beams.

Its top plate is the beams' seat. Its two plates are welded through to the flange, and a pair of
stiffeners backs each.
"""

import math
from collections.abc import Callable
from typing import TypeVar

from design.building.cranes.track import Track
from design.building.forces import Action
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.codes.steel import bending, bolts, fatigue, welds
from design.crane_beam.beam_parts import END_BOLTS
from design.crane_beam.sizing import BEARING
from design.frozen import frozen
from design.plane import round_down, round_up
from design.search import first_passing
from design.steel import members, ribs
from design.steel.supply import Supply

Found = TypeVar("Found")

SNIPE = 25
_WIDEST_PLATE, _PAST_FLANGE = 320, 10
_THINNEST_WEB, _THINNEST_PLATE, _THICKEST = 10, 12, 40
_HELD_ENDS = 0.7  # μ of a web between the two plates
_CROSS_JOINT = 7  # a group of table К.1 that is on the safe side for a plate welded to a flange
_BEAM_ENDS, _SEAT_BOLTS = 4, 4  # that share the moment of braking off the columns' axis

_PULL = Formula("N = R * a / h", "N", "bracket_pull", "statics")
_PLATE = Formula(
    "sigma = N / (b * t) + 6 * (N * y + H * e / 2) / (t * b**2)",
    "MPa",
    "normal_stress",
    "axial_bending",
)
_HALF = Formula("N_s = N * (0.5 + 1.5 * y / b)", "N", "stiffener_pull", "statics")
_STRUT = Formula("lambda_ = mu * h_w * sqrt(12) / t", "", "column_slenderness", "practice")
_UNDER_SEAT = Formula("N_w = R * l * sqrt(1 / h**2 + 1 / s**2)", "N", "weld_force", "fillet_moment")
_PANEL = Formula("Q = D * a / h + Q_c", "N", "panel_shear_force", "statics")
_PANEL_STRESS = Formula("tau = Q / (h_w * t_w)", "MPa", "shear_stress", "shear")
_REDUCED = Formula(
    "sigma_r = 0.87 * sqrt((N / A + M * h_w / (2 * I))**2 + 3 * tau**2)",
    "MPa",
    "reduced_stress",
    "reduced_stress",
)
_TURNING = Formula("M = H * e / n", "Nmm", "seat_turning", "statics")
_ON_BOLT = Formula("N_b = (H + M / r) / n", "N", "seat_bolt_force", "statics")


@frozen
class Bracket:
    column: Profile
    reach: float  # from the column's axis to the rail's
    depth: int
    seat: int  # its length across the building
    web: int
    plate: int  # and the stiffeners
    legs: tuple[int, int, int]  # of a web: to the column, the top plate and the bottom one
    stiffener_leg: int

    @property
    def width(self) -> int:
        return plate_width(self.column)


def plate_width(column: Profile) -> int:
    return min(math.floor(column.width), _WIDEST_PLATE)


def stiffener_size(column: Profile) -> tuple[int, int]:
    """Its outstand, and its snipe."""
    return round_down(column.outstand, 5), max(SNIPE, round_up(column.root_radius + 2, 5))


class BracketDesign:
    """Each web takes the greatest reaction of one beam, with the dynamic factor."""

    def __init__(self, track: Track, supply: Supply, column: Profile, reach: float) -> None:
        self.track, self.supply, self.column, self.reach = track, supply, column, reach
        self.beam, self.depth = track.beam, track.bracket_depth
        self.arm, self.force = reach - column.height / 2, track.beam.reaction(Trace())
        self.seat = round_up(self.beam.section.width + 2 * _PAST_FLANGE, 10)

    def _check_plates(self, trace: Trace, thickness: int) -> int:
        """Return the leg of the stiffeners. One beam alone pulls a plate off its middle."""
        supply, column, basis = self.supply, self.column, self.beam.basis
        metal, lever, width = supply.plate(thickness), self.depth - thickness, plate_width(column)
        trace.say("say.bracket_plates", width=width, t=thickness)
        pull = trace.step(_PULL, R=self.force, a=self.arm, h=lever)
        sizes = {"b": width, "y": BEARING}
        stress = trace.step(_PLATE, N=pull, t=thickness, H=basis.loads.along, e=self.reach, **sizes)
        weaker = min(metal.steel, supply.flange(column).steel, key=lambda steel: steel.r_y)
        strength = welds.butt_strength(trace, weaker, is_tension=True, is_tested=True)
        trace.check("bracket_plate", stress, strength, "MPa", "butt")
        dead = basis.job.gamma_n * self.beam.weight * basis.span / 2
        forces = dead, dead + basis.loads.repeated * basis.one_crane.shear(0)
        least, most = (stress * force / self.force for force in forces)
        fatigue.check_fatigue(
            trace, "bracket_fatigue", weaker, _CROSS_JOINT, (least, most), alpha=1.1
        )

        (outstand, snipe), half = stiffener_size(column), trace.step(_HALF, N=pull, **sizes)
        trace.say("say.bracket_stiffeners", width=outstand, t=thickness)
        ribs.check_thickness(trace, outstand, metal)
        trace.check(
            "bracket_stiffener", half, (outstand - snipe) * thickness * strength, "N", "butt"
        )
        joint, length = supply.joint(metal, supply.web(column)), column.web_height - 2 * snipe
        return welds.design_leg(
            trace, joint, half, runs=2, length=length, say="say.stiffener_welds"
        )

    def _check_webs(self, trace: Trace, thickness: int, plate: int) -> tuple[int, int, int]:
        supply, force, column = self.supply, self.force, self.column
        metal, height, lever = supply.plate(thickness), self.depth - 2 * plate, self.depth - plate
        trace.say("say.bracket_webs", height=height, t=thickness, force=force / 1000)
        bending.check_web_shear(trace, force, height, thickness, metal.steel.r_y)
        # The beam's ribs stand right over it, and their force spreads through two plates.
        rib = self.track.runways[self.beam.basis.span].bearing_rib
        spread = min(self.seat, 2 * (rib.outstand + self.beam.section.flange + plate))
        slenderness = trace.step(_STRUT, mu=_HELD_ENDS, h_w=height, t=thickness)
        area, r_y = spread * thickness, metal.steel.r_y
        members.check_axes(
            trace,
            supply.edition,
            [(slenderness, "c")],
            force=force,
            area=area,
            r_y=r_y,
            name="bracket_web",
        )

        joint, length = supply.joint(metal, supply.flange(column)), height - 2 * SNIPE
        upright = welds.design_leg(
            trace, joint, force, runs=2, length=length, say="say.bracket_upright"
        )
        joint = supply.joint(metal, supply.plate(plate))
        length = round(self.arm + self.seat / 2 - SNIPE)
        pressed = trace.step(_UNDER_SEAT, R=force, l=length, h=lever, s=spread)
        top = welds.design_leg(trace, joint, pressed, runs=2, length=length, say="say.bracket_top")
        pull = trace.step(_PULL, R=force, a=length, h=lever)
        bottom = welds.design_leg(
            trace, joint, pull, runs=1, length=length, say="say.bracket_bottom"
        )
        needed = 2 * (BEARING + max(upright, top, bottom)) + thickness
        trace.check(
            "bracket_room", needed, plate_width(column), "mm", "practice", is_detailing=True
        )
        return upright, top, bottom

    def _thinnest(
        self, trace: Trace, least: int, check: Callable[[Trace, int], Found]
    ) -> tuple[int, Found]:
        stock = self.supply.thicknesses_between(least, _THICKEST)
        thickness = first_passing(stock, check)
        return thickness, check(trace, thickness)

    def check(self, trace: Trace, action: Action) -> Bracket:
        """`action` has the column's greatest forces beside the bracket."""
        column, basis = self.column, self.beam.basis
        trace.say("say.bracket", depth=self.depth, arm=self.arm, section=column.name)
        plate, leg = self._thinnest(trace, _THINNEST_PLATE, self._check_plates)
        web, legs = self._thinnest(
            trace, _THINNEST_WEB, lambda trace, t: self._check_webs(trace, t, plate)
        )
        both = basis.loads.vertical * max(train.on_column for train in basis.trains)
        both += self.beam.line_load * basis.span
        trace.say("say.bracket_panel", force=both / 1000)
        shear = trace.step(_PANEL, D=both, a=self.arm, h=self.depth - plate, Q_c=action.shear)
        tau = trace.step(_PANEL_STRESS, Q=shear, h_w=column.web_height, t_w=column.web)
        r_y = self.supply.web(column).steel.r_y
        trace.check("bracket_panel", tau, 0.58 * r_y, "MPa", "shear")
        sizes = {"A": column.area, "I": column.inertia_x, "h_w": column.web_height}
        stress = trace.step(_REDUCED, N=abs(action.axial), M=action.moment, tau=tau, **sizes)
        trace.check("bracket_panel_stress", stress, r_y, "MPa", "reduced_stress")
        return Bracket(column, self.reach, self.depth, self.seat, web, plate, legs, leg)


def check_seats(trace: Trace, track: Track, reach: float) -> None:
    """A column is too soft in twist to take braking at the rail, so the beams' ends do on plan."""
    basis, section = track.beam.basis, track.beam.section
    trace.say("say.seat_turning", force=basis.loads.along / 1000, reach=reach)
    moment = trace.step(_TURNING, H=basis.loads.along, e=reach, n=_BEAM_ENDS)
    radius = math.hypot((END_BOLTS[1] - END_BOLTS[0]) / 2, basis.bolt_line)
    force = trace.step(_ON_BOLT, H=basis.loads.along, M=moment, r=radius, n=_SEAT_BOLTS)
    held = bolts.friction_capacity(
        trace, basis.bolt, "brushed", planes=1, count=_SEAT_BOLTS, is_dynamic=True
    )
    trace.check("seat_turning", force, held, "N", "friction")
    r_y = basis.supply.flange(section).steel.r_y
    bending.check_bending(trace, moment, section.flange * section.width**2 / 6, r_y)
