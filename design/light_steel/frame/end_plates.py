"""Bolted end-plate joints on pretensioned bolts.

Places along a plate run from the outer face of the first flange: the column's outer one, or
the rafter's top one. A row is two bolts, one on each side of the web.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.codes.steel import bolts
from design.light_steel.frame.basis import Basis, web_weld
from design.light_steel.frame.section import Plates
from design.light_steel.frame.statics import Forces
from design.plane import round_up

WELD_MARGIN, SURFACE = 15, "untreated"
# Diameters, with the most rows inside a flange, in order of preference.
_CHOICES = ((16, 1), (20, 1), (24, 1), (20, 2), (24, 2), (24, 3), (27, 2), (27, 4), (27, 8))
_MOST_ADDED_ROWS = 6
_BOLT_REACH = 80  # from the contact face; a sloping flange comes nearer over this length

_DEMAND = Formula("F = max(0, M - N * z / 2) / s", "N", "frame_row_force", "end_plate")
_BOLTS = Formula("F_b = 2 * 0.9 * P_b", "N", "frame_row_bolts", "end_plate")
_YIELD = Formula("F_1 = l * t**2 * R_y / m", "N", "frame_plate_yield", "t_stub")
_PRYING = Formula("F_2 = (0.5 * l * t**2 * R_y + n * F_b) / (m + n)", "N", "frame_prying", "t_stub")
_ZONE = Formula("N_t = (A_f + l_w * t_w) * R_y", "N", "frame_tension_zone", "end_plate")
_WEB_FLOW = Formula(
    "T = sqrt(max(sigma * t_w, T_b)**2 + (Q / h_w)**2)", "N/mm", "frame_flow", "fillet_moment"
)


@dataclass(frozen=True)
class Site:
    """Where a joint stands, and what it joins."""

    plates: Plates
    depth: float  # along the plate
    slope: float  # of the more skew flange
    forces: Forces  # across the plate and along it
    thickest_web: float
    is_flush: bool = False  # at the second flange, where the rafter leaves no room for bolts


@dataclass(frozen=True)
class EndPlate:
    site: Site
    size: BoltSize
    thickness: int
    inner_rows: tuple[int, int] = (1, 1)
    added_rows: int = 0  # between the two groups, for friction
    web_leg: int = 0

    @property
    def clear(self) -> int:
        """From a flange to a bolt."""
        return round_up(1.5 * self.size.diameter + 10 + _BOLT_REACH * self.site.slope, 5)

    @property
    def edge(self) -> int:
        return round_up(1.5 * self.size.hole, 5)

    @property
    def pitch(self) -> int:
        return round_up(3 * self.size.hole, 5)

    @property
    def gauge(self) -> int:
        return round_up(3.4 * self.site.thickest_web + 2 * self.size.diameter + 20, 10)

    @property
    def width(self) -> int:
        return round_up(max(self.site.plates.width + 20, self.gauge + 2 * self.edge), 10)

    def is_extended(self, side: int) -> bool:
        return not (side and self.site.is_flush)

    def inside(self, side: int) -> list[int]:
        """The rows inside a flange, from its outer face."""
        first = round_up(self.site.plates.flange * math.hypot(1, self.site.slope) + self.clear, 5)
        return [first + row * self.pitch for row in range(self.inner_rows[side])]

    @property
    def ends(self) -> tuple[float, float]:
        reach = self.clear + self.edge
        return -reach, self.site.depth + (WELD_MARGIN if self.site.is_flush else reach)

    @property
    def middle_gap(self) -> float:
        return self.site.depth - self.inside(0)[-1] - self.inside(1)[-1]

    @property
    def rows(self) -> list[float]:
        """With those that only keep the plates closed between the two groups."""
        depth, near = self.site.depth, self.inside(0)
        bays = math.ceil(self.middle_gap / min(16 * self.size.hole, 24 * self.thickness))
        bays += self.added_rows
        closing = [near[-1] + round(self.middle_gap * n / bays) for n in range(1, bays)]
        last = [] if self.site.is_flush else [depth + self.clear]
        return [-self.clear, *near, *closing, *(depth - one for one in self.inside(1)[::-1]), *last]


def _check_row(
    trace: Trace, plate: EndPlate, r_y: float, force: float, *, span: float, length: float
) -> None:
    """A T-stub whose bolts stand `span` from its stem."""
    both = Trace().step(_BOLTS, P_b=bolts.pretension(Trace(), plate.size))
    known = {"l": length, "t": plate.thickness, "R_y": r_y, "m": span}
    trace.check("frame_end_plate", force, trace.step(_YIELD, **known), "N", "t_stub")
    prying = trace.step(_PRYING, n=min(plate.edge, 1.25 * span), F_b=both, **known)
    trace.check("frame_prying", force, prying, "N", "t_stub")


def _check_side(trace: Trace, basis: Basis, plate: EndPlate, side: int) -> float:
    """With that flange stretched. Returns the pull of the bolts on each mm of the web."""
    site, plates = plate.site, plate.site.plates
    lever, moments = site.depth - plates.flange, site.forces.moment * (1 if side else -1)
    case = int((moments - site.forces.axial * lever / 2).argmax())
    moment, axial = float(moments[case]), float(site.forces.axial[case])
    if moment <= axial * lever / 2:
        trace.say(f"say.frame_side_{side}_pressed")
        return 0
    arms = [site.depth - plates.flange / 2 - one for one in plate.inside(side)]
    # The two rows at an extended flange pull alike; farther rows, in proportion to their arms.
    arms = [lever, lever, *arms[1:]] if plate.is_extended(side) else arms
    trace.say(f"say.frame_side_{side}", arms=[round(arm) for arm in arms])
    force = trace.step(_DEMAND, M=moment, N=axial, z=lever, s=sum(a**2 for a in arms) / arms[0])
    both = trace.step(_BOLTS, P_b=bolts.pretension(trace, plate.size))
    trace.check("frame_bolts", force, both, "N", "end_plate")
    r_y, rows = basis.steel(plate.thickness).r_y, plate.inner_rows[side]
    if plate.is_extended(side):
        trace.say("say.frame_outer_row")
        span = plate.clear + plate.thickness * site.slope
        _check_row(trace, plate, r_y, force, span=span, length=min(plate.width / 2, 4 * span))
    trace.say("say.frame_inner_rows")
    span = (plate.gauge - plates.web) / 2
    spread, group = 2 * span + 0.625 * plate.edge, (rows - 1) * plate.pitch
    _check_row(trace, plate, r_y, force, span=span, length=(2 * spread + group) / rows)
    r_y = min(basis.steel(one).r_y for one in (plates.flange, plates.web))
    reach = min(plate.clear + group + spread, site.depth / 2)
    zone = trace.step(_ZONE, A_f=plates.width * plates.flange, l_w=reach, t_w=plates.web, R_y=r_y)
    trace.check("frame_tension_zone", force * sum(arms) / arms[0], zone, "N", "end_plate")
    # The web takes half of the row beside the flange, and the whole of the farther ones.
    farther = sum(arms[len(arms) - rows + 1 :]) / arms[0]
    pull = force * max(farther / (group + spread), (0.5 + farther) / (plate.clear + group + spread))
    trace.check("frame_web_tension", pull / plates.web, r_y, "MPa", "end_plate")
    return pull


def _check_slip(trace: Trace, plate: EndPlate) -> None:
    count, forces = 2 * len(plate.rows), plate.site.forces
    trace.say("say.frame_slip", count=count // 2)
    each = bolts.friction_capacity(trace, plate.size, SURFACE, planes=1, count=count)
    trace.check("frame_slip", float(np.abs(forces.shear).max()), each * count / 2, "N", "friction")
    pitch = min(b - a for a, b in pairwise(plate.rows))
    trace.check("frame_bolt_room", plate.pitch, pitch, "mm", "bolt_spacing", is_detailing=True)


def web_flow(trace: Trace, plates: Plates, depth: float, forces: Forces, pull: float = 0) -> float:
    """The greatest force on each mm of a web's end."""
    web = depth - 2 * plates.flange
    stresses = np.abs(forces.axial) / plates.area(depth)
    stresses += np.abs(forces.moment) * web / (2 * plates.inertia(depth))
    sigma, shear = float(stresses.max()), float(np.abs(forces.shear).max())
    return trace.step(_WEB_FLOW, sigma=sigma, t_w=plates.web, T_b=pull, Q=shear, h_w=web)


def _with_rows(basis: Basis, plate: EndPlate, most: int) -> tuple[float, EndPlate]:
    """The fewest rows that hold each flange, and the worst ratio with them."""
    worst, rows = 0.0, []
    for side in (0, 1):
        for count in range(1, most + 1):
            trial = replace(plate, inner_rows=(count, count))
            if count > 1 and trial.inside(side)[-1] > 0.6 * plate.site.depth:
                break
            _check_side(trace := Trace(), basis, trial, side)
            fitted = count
            if trace.ok:
                break
        worst = max(worst, trace.worst)
        rows.append(fitted)
    for added in range(_MOST_ADDED_ROWS + 1):
        plate = replace(plate, inner_rows=(rows[0], rows[1]), added_rows=added)
        _check_slip(trace := Trace(), plate)
        if trace.ok or worst > 1 or plate.middle_gap < (added + 2) * plate.pitch:
            break
    return max(worst, trace.worst), plate


def _chosen(basis: Basis, site: Site, usual: int) -> EndPlate:
    misses = []
    for diameter, most in sorted(_CHOICES, key=lambda one: one[0] != usual):
        size = bolt_size(diameter, is_high_strength=True)
        stock = basis.thicknesses(max(diameter, site.plates.flange + 4))
        stock = [one for one in stock if one <= 1.5 * diameter] or stock[:1]
        misses.append(_with_rows(basis, EndPlate(site, size, stock[-1]), most))
        if misses[-1][0] <= 1:
            options = (_with_rows(basis, EndPlate(site, size, one), most) for one in stock)
            return next(plate for worst, plate in options if worst <= 1)
    return min(misses, key=lambda one: one[0])[1]


def design_end_plate(trace: Trace, basis: Basis, site: Site, usual: int = 0) -> EndPlate:
    """Bolts of the `usual` diameter are tried first. If nothing holds, the nearest miss."""
    plate = _chosen(basis, site, usual)
    trace.say(
        "say.frame_end_plate",
        thickness=plate.thickness,
        width=plate.width,
        count=2 * len(plate.rows),
        diameter=plate.size.diameter,
        gauge=plate.gauge,
    )
    pull = max([_check_side(trace, basis, plate, side) for side in (0, 1)])
    _check_slip(trace, plate)
    trace.say("say.frame_end_welds")
    flow = web_flow(trace, site.plates, site.depth, site.forces, pull)
    return replace(plate, web_leg=web_weld(trace, basis, site.plates.web, plate.thickness, flow))
