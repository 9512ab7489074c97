"""Bolted end-plate joints on pretensioned bolts.

Places along a plate run from the outer face of the first flange: the column's outer one, or
the rafter's top one. A row is two bolts, one on each side of the web.
"""

import math
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.codes.steel import bolts
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.records import Bolt
from design.model.space import Frame
from design.plane import Point, rectangle, round_up
from design.steel.connections.t_stub import check_t_stub
from design.steel.connections.web_weld import web_flow, web_weld
from design.steel.supply import Supply
from design.steel.welded import Plates, SectionForces

WELD_MARGIN, SURFACE = 15, "untreated"
# Diameters, with the most rows inside a flange, in order of preference.
_CHOICES = ((16, 1), (20, 1), (24, 1), (20, 2), (24, 2), (24, 3), (27, 2), (27, 4), (27, 8))
_MOST_ADDED_ROWS = 6
_BOLT_REACH = 80  # from the contact face; a sloping flange comes nearer over this length

_DEMAND = Formula("F = max(0, M - N * z / 2) / s", "N", "frame_row_force", "end_plate")
_BOLTS = Formula("F_b = 2 * 0.9 * P_b", "N", "frame_row_bolts", "end_plate")
_ZONE = Formula("N_t = (A_f + l_w * t_w) * R_y", "N", "frame_tension_zone", "end_plate")


@frozen
class MemberEnd:
    """Where a joint stands, and what it joins."""

    plates: Plates
    depth: float  # along the plate
    slope: float  # of the more skew flange
    forces: SectionForces  # across the plate and along it
    thickest_web: float
    is_flush: bool = False  # at the second flange, where the rafter leaves no room for bolts
    web_run: int = 0  # of the web's welds, where root fillets keep them from the flanges


@frozen
class EndPlate:
    end: MemberEnd
    size: BoltSize
    thickness: int
    inner_rows: tuple[int, int] = (1, 1)
    added_rows: int = 0  # between the two groups, for friction
    web_leg: int = 0

    @property
    def clear(self) -> int:
        """From a flange to a bolt."""
        return round_up(1.5 * self.size.diameter + 10 + _BOLT_REACH * self.end.slope, 5)

    @property
    def edge(self) -> int:
        return round_up(1.5 * self.size.hole, 5)

    @property
    def pitch(self) -> int:
        return round_up(3 * self.size.hole, 5)

    @property
    def gauge(self) -> int:
        return round_up(3.4 * self.end.thickest_web + 2 * self.size.diameter + 20, 10)

    @property
    def width(self) -> int:
        return round_up(max(self.end.plates.width + 20, self.gauge + 2 * self.edge), 10)

    def is_extended(self, side: int) -> bool:
        return not (side and self.end.is_flush)

    def inside(self, side: int) -> list[int]:
        """The rows inside a flange, from its outer face."""
        first = round_up(self.end.plates.flange * math.hypot(1, self.end.slope) + self.clear, 5)
        return [first + row * self.pitch for row in range(self.inner_rows[side])]

    @property
    def ends(self) -> tuple[float, float]:
        reach = self.clear + self.edge
        return -reach, self.end.depth + (WELD_MARGIN if self.end.is_flush else reach)

    @property
    def middle_gap(self) -> float:
        return self.end.depth - self.inside(0)[-1] - self.inside(1)[-1]

    @property
    def rows(self) -> list[float]:
        """With those that only keep the plates closed between the two groups."""
        depth, near = self.end.depth, self.inside(0)
        bays = math.ceil(self.middle_gap / min(16 * self.size.hole, 24 * self.thickness))
        bays += self.added_rows
        closing = [near[-1] + round(self.middle_gap * n / bays) for n in range(1, bays)]
        last = [] if self.end.is_flush else [depth + self.clear]
        return [-self.clear, *near, *closing, *(depth - row for row in self.inside(1)[::-1]), *last]

    @property
    def holes(self) -> list[Point]:
        """Along the plate, and across it from the web."""
        return [complex(row, side * self.gauge / 2) for row in self.rows for side in (-1, 1)]


def _check_side(trace: Trace, supply: Supply, plate: EndPlate, side: int) -> float:
    """With that flange stretched. Returns the pull of the bolts on each mm of the web."""
    end, plates = plate.end, plate.end.plates
    lever, moments = end.depth - plates.flange, end.forces.moment * (1 if side else -1)
    case = int((moments - end.forces.axial * lever / 2).argmax())
    moment, axial = float(moments[case]), float(end.forces.axial[case])
    if moment <= axial * lever / 2:
        trace.say(f"say.frame_side_{side}_pressed")
        return 0
    arms = [end.depth - plates.flange / 2 - row for row in plate.inside(side)]
    # The two rows at an extended flange pull alike; farther rows, in proportion to their arms.
    arms = [lever, lever, *arms[1:]] if plate.is_extended(side) else arms
    trace.say(f"say.frame_side_{side}", arms=[round(arm) for arm in arms])
    force = trace.step(_DEMAND, M=moment, N=axial, z=lever, s=sum(a**2 for a in arms) / arms[0])
    both = trace.step(_BOLTS, P_b=bolts.pretension(trace, plate.size))
    trace.check("frame_bolts", force, both, "N", "end_plate")
    names, rows = ("frame_end_plate", "frame_prying"), plate.inner_rows[side]
    metal = supply.plate(plate.thickness)
    check_row = partial(check_t_stub, trace, names, metal, force, held=both, edge=plate.edge)
    if plate.is_extended(side):
        trace.say("say.frame_outer_row")
        span = plate.clear + plate.thickness * end.slope
        check_row(span=span, length=min(plate.width, 8 * span))
    trace.say("say.frame_inner_rows")
    span = (plate.gauge - plates.web) / 2
    spread, group = 2 * span + 0.625 * plate.edge, (rows - 1) * plate.pitch
    check_row(span=span, length=2 * (2 * spread + group) / rows)
    r_y = min(supply.steel(t).r_y for t in (plates.flange, plates.web))
    reach = min(plate.clear + group + spread, end.depth / 2)
    zone = trace.step(_ZONE, A_f=plates.width * plates.flange, l_w=reach, t_w=plates.web, R_y=r_y)
    trace.check("frame_tension_zone", force * sum(arms) / arms[0], zone, "N", "end_plate")
    # The web takes half of the row beside the flange, and the whole of the farther ones.
    farther = sum(arms[len(arms) - rows + 1 :]) / arms[0]
    pull = force * max(farther / (group + spread), (0.5 + farther) / (plate.clear + group + spread))
    trace.check("frame_web_tension", pull / plates.web, r_y, "MPa", "end_plate")
    return pull


def _check_slip(trace: Trace, plate: EndPlate) -> None:
    count, forces = 2 * len(plate.rows), plate.end.forces
    trace.say("say.frame_slip", count=count // 2)
    each = bolts.friction_capacity(trace, plate.size, SURFACE, planes=1, count=count)
    trace.check("frame_slip", float(np.abs(forces.shear).max()), each * count / 2, "N", "friction")
    pitch = min(b - a for a, b in pairwise(plate.rows))
    trace.check("frame_bolt_room", plate.pitch, pitch, "mm", "bolt_spacing", is_detailing=True)


def _with_rows(supply: Supply, plate: EndPlate, most: int) -> tuple[float, EndPlate]:
    """The fewest rows that hold each flange, and the worst ratio with them."""
    worst, rows = 0.0, []
    for side in (0, 1):
        for count in range(1, most + 1):
            trial = replace(plate, inner_rows=(count, count))
            if count > 1 and trial.inside(side)[-1] > 0.6 * plate.end.depth:
                break
            _check_side(trace := Trace(), supply, trial, side)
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


def _chosen(supply: Supply, end: MemberEnd, usual: int) -> EndPlate:
    misses = []
    for diameter, most in sorted(_CHOICES, key=lambda choice: choice[0] != usual):
        size = bolt_size(diameter, is_high_strength=True)
        stock = supply.thicknesses(max(diameter, end.plates.flange + 4))
        stock = [t for t in stock if t <= 1.5 * diameter] or stock[:1]
        misses.append(_with_rows(supply, EndPlate(end, size, stock[-1]), most))
        if misses[-1][0] <= 1:
            options = (_with_rows(supply, EndPlate(end, size, t), most) for t in stock)
            return next(plate for worst, plate in options if worst <= 1)
    return min(misses, key=lambda miss: miss[0])[1]


def design_end_plate(trace: Trace, supply: Supply, end: MemberEnd, usual: int = 0) -> EndPlate:
    """Bolts of the `usual` diameter are tried first. If nothing holds, the nearest miss."""
    plate = _chosen(supply, end, usual)
    trace.say(
        "say.frame_end_plate",
        thickness=plate.thickness,
        width=plate.width,
        count=2 * len(plate.rows),
        diameter=plate.size.diameter,
        gauge=plate.gauge,
    )
    pull = max([_check_side(trace, supply, plate, side) for side in (0, 1)])
    _check_slip(trace, plate)
    trace.say("say.frame_end_welds")
    flow = web_flow(trace, end.plates, end.depth, end.forces, pull, end.web_run)
    return replace(plate, web_leg=web_weld(trace, supply, end.plates.web, plate.thickness, flow))


def add_end_plate(
    builder: ModelBuilder,
    assembly: str,
    key: str,
    supply: Supply,
    plate: EndPlate,
    contact: Frame,
    last: float = 0,
) -> str:
    """`contact` has its origin at place nought of the contact face, x along it, z into the metal.

    `last` is the place where the plate ends, if not the usual one.
    """
    middle = replace(contact, origin=contact.point((0, 0, plate.thickness / 2)))
    outline = rectangle(plate.ends[0], -plate.width / 2, last or plate.ends[1], plate.width / 2)
    holes = [(at, float(plate.size.hole)) for at in plate.holes]
    return builder.plate(
        assembly, key, "frame_end_plate", middle, outline, plate.thickness, supply, holes
    )


def end_plate_bolts(
    key: str, parts: tuple[str, str], plate: EndPlate, contact: Frame
) -> list[Bolt]:
    """Through both plates, with their nuts on the side of z."""
    return [
        Bolt(
            key=f"{key}/{number}",
            parts=parts,
            size=plate.size,
            grade=bolts.HIGH_STRENGTH,
            seat=contact.point((at.real, at.imag, -plate.thickness)),
            axis=contact.z,
            grip=2 * plate.thickness,
            purpose="frame_bolt",
        )
        for number, at in enumerate(plate.holes)
    ]
