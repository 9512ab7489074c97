"""A truss's seat on a column: a plate with four bolts, and the cap that it stands on."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.profiles import Profile
from design.codes.steel import bending, bolts, welds
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.shapes import Plate
from design.plane import Point, round_down, round_up
from design.search import check_worst, first_passing
from design.steel.connections.base import Anchors, Base, Fields
from design.steel.supply import Supply
from design.truss.detailing.outline import GRID

LENGTH = 220
_PITCH, _PAST_BOLT = 60, 55  # of the bolts from the support, along the truss; of the plate
GRADE, _BOLTS = "8.8", 4
RIB_SNIPE = 25
_DIAMETERS, _LEAST_PLATE, _LEAST_RIB = (20, 24, 30), 20, 10
_BESIDE_STUB = 35  # for its weld and a wrench
_PAST_STUB = 15  # for its weld
_TRAVEL = 20  # each way: a longer slot would bring the nut against a rib
_OVER_PLATE = 155  # to the chord's axis, for its half depth and a nut
_RIB_HEIGHTS = range(150, 650, 50)

_PULL = Formula(
    "N_t = 1.25 * max(0, (H_x / a + H_y / b) * h - R) / 4", "N", "seat_bolt_pull", "statics"
)
_SHEAR = Formula(
    "N_s = (sqrt(H_x**2 + H_y**2) + T / sqrt(a**2 + b**2)) / 4", "N", "seat_bolt_force", "statics"
)
_BOTH = Formula("k = sqrt((N_s / N_bs)**2 + (N_t / N_bt)**2)", "", "bolt_use", "bolt_interaction")
_BENT = Formula("sigma = 6 * N_t * c / (w * t**2)", "MPa", "normal_stress", "practice")
_ON_RIBS = Formula("N = R / 2 + 6 * H_y * h / b", "N", "weld_force", "statics")
_BEARING = Formula("sigma = R / A + H_y * h / W", "MPa", "normal_stress", "statics")


class Bearing(NamedTuple):
    """What a truss puts on its seat in one combination."""

    force: float  # compression is positive
    thrust: float
    side: float  # along the building
    twist: float = 0  # of an inner column, which the seat holds


@frozen
class Footprint:
    """What all the seats of a building share."""

    height: int  # from the cap to the bottom chord's axis
    gauge: int  # of the bolts from the truss's plane

    @property
    def width(self) -> int:
        return 2 * (self.gauge + _PAST_BOLT)

    @property
    def places(self) -> tuple[Point, ...]:
        return tuple(complex(x * _PITCH, y * self.gauge) for x in (-1, 1) for y in (-1, 1))

    def pull(self, trace: Trace, bearing: Bearing) -> float:
        """Of the worst bolt, with a quarter more for prying."""
        pushes = {"H_x": bearing.thrust, "H_y": bearing.side}
        return trace.step(_PULL, R=bearing.force, a=_PITCH, b=self.gauge, h=self.height, **pushes)

    def rib_force(self, trace: Trace, bearing: Bearing, width: float) -> float:
        """On a pair of ribs across the seat."""
        return trace.step(_ON_RIBS, R=abs(bearing.force), H_y=bearing.side, h=self.height, b=width)


RIBBED, ON_STUB = Footprint(200, 75), Footprint(300, 125)


@frozen
class Seat:
    footprint: Footprint
    size: BoltSize
    thickness: int
    stub: float = 0  # its width; with none, a gusset and two ribs stand on the plate
    length: int = LENGTH

    def as_base(self, supply: Supply) -> Base:
        """For its plate and its holes alone."""
        bolts = Anchors(self.size, self.footprint.places, self.size.hole, 0, 0)
        sizes = self.length, self.footprint.width
        return Base(supply, "", *sizes, bolts, Fields(0, 0), grout=0, thickness=self.thickness)


@frozen
class Cap:
    """Under one seat it has two ribs on the web. Each of two seats stands over a flange."""

    length: float
    width: int
    thickness: int
    leg: int  # to the shaft
    rib_height: int = 0
    rib_thickness: int = 0
    rib_leg: int = 0


def _check_bent(
    trace: Trace, supply: Supply, name: str, pull: float, lever: float, width: float, t: int
) -> None:
    stress = trace.step(_BENT, N_t=pull, c=lever, w=width, t=t)
    trace.check(name, stress, supply.steel(t).r_y, "MPa", "bending")


def check_seat(trace: Trace, supply: Supply, seat: Seat, bearings: Sequence[Bearing]) -> None:
    """A bolt bends its corner of the plate from the two walls beside it, or from the stub."""
    edition, size = supply.edition, seat.size

    def check(trace: Trace, bearing: Bearing) -> None:
        forces = {name: force / 1000 for name, force in bearing._asdict().items()}
        trace.say("say.seat_on_cap", d=size.diameter, thickness=seat.thickness, **forces)
        pull = seat.footprint.pull(trace, bearing)
        bolts_at = {"a": _PITCH, "b": seat.footprint.gauge}
        shear = trace.step(
            _SHEAR, H_x=bearing.thrust, H_y=bearing.side, T=bearing.twist, **bolts_at
        )
        use = trace.step(
            _BOTH,
            N_s=shear,
            N_bs=bolts.shear_capacity(trace, edition, size, GRADE, planes=1, count=_BOLTS),
            N_t=pull,
            N_bt=bolts.tension_capacity(trace, edition, size, GRADE),
        )
        trace.check("seat_bolts", use, 1, "", "bolt_interaction")
        field = _PITCH, 3 * _PITCH
        if seat.stub:
            field = round(seat.footprint.gauge - seat.stub / 2), LENGTH // 2
        _check_bent(trace, supply, "base_plate_bending", pull, *field, seat.thickness)

    check_worst(trace, bearings, check)
    if seat.stub:
        needed, gauge = seat.stub / 2 + _BESIDE_STUB, seat.footprint.gauge
        trace.check("bolt_room", needed, gauge, "mm", "practice", is_detailing=True)


def choose_seat(
    supply: Supply,
    footprint: Footprint,
    bearings: Sequence[Bearing],
    stub: float = 0,
    depth: float = 0,
) -> Seat:
    """`stub` and `depth` are the sides of a stub, across and along the truss."""
    length = max(LENGTH, round_up(depth + 2 * _PAST_STUB, 10))
    thickest = footprint.height - _OVER_PLATE
    stock = supply.thicknesses_between(_LEAST_PLATE, thickest)
    # The gusset of a truss of angles stands on the plate, and its corners lie on a grid.
    stock = [t for t in stock if stub or not t % GRID]
    options = (Seat(footprint, bolt_size(d), t, stub, length) for d in _DIAMETERS for t in stock)
    return first_passing(options, lambda trace, seat: check_seat(trace, supply, seat, bearings))


def slot(trace: Trace, builder: ModelBuilder, plate: str, travel: float) -> None:
    """Let a seat slide `travel` either way along its truss."""
    trace.check("seat_travel", travel, _TRAVEL, "mm", "practice", is_detailing=True)
    part = builder.parts[plate]
    way = part.frame.local_vector((2 * _TRAVEL, 0, 0))
    holes = [replace(hole, travel=way) for hole in part.shape.holes]
    assert isinstance(part.shape, Plate)
    builder.parts[plate] = replace(part, shape=part.shape.with_holes(holes))


def rib_width(column: Profile) -> int:
    return round_down(column.outstand, 5)


def _check_ribs(
    trace: Trace, supply: Supply, column: Profile, force: float, size: tuple[int, int]
) -> int:
    """Return the leg of their welds to the web."""
    (height, thickness), width = size, rib_width(column)
    metal = supply.plate(thickness)
    trace.say("say.cap_ribs", width=width, height=height, thickness=thickness)
    area = 2 * (width - RIB_SNIPE) * thickness
    trace.check("end_bearing", force / area, metal.steel.r_y, "MPa", "strength")
    bending.check_web_shear(trace, force / 2, height, column.web, metal.steel.r_y)
    joint, length = supply.joint(metal, supply.web(column)), height - RIB_SNIPE
    return welds.design_leg(trace, joint, force, runs=4, length=length, say="say.cap_rib_welds")


def design_cap(
    trace: Trace,
    supply: Supply,
    column: Profile,
    footprint: Footprint,
    bearings: Sequence[Bearing],
    inset: float,
) -> Cap:
    """`inset` is that of two seats from the column's axis, and nought under one."""
    pull = max(footprint.pull(Trace(), bearing) for bearing in bearings)
    width = round_up(max(footprint.width, column.width + 30), 10)
    if inset:
        length = 2 * inset + LENGTH
        reach = _PITCH + abs(inset - (column.height - column.flange) / 2)
        spread = min(2 * reach, width / 2)
    else:
        length, reach, spread = column.height, _PITCH, 3 * _PITCH
    lever = math.hypot(reach, max(0, footprint.gauge - column.width / 2))

    def check(trace: Trace, thickness: int) -> None:
        _check_bent(trace, supply, "cap_bending", pull, lever, spread, thickness)

    thickness = first_passing(supply.thicknesses(_LEAST_PLATE), check)
    trace.say("say.column_cap", length=length, width=width, thickness=thickness)
    check(trace, thickness)
    # The shaft's end is milled, so its welds take the bolts' pull and the shear alone.
    shear = max(math.hypot(bearing.thrust, bearing.side) for bearing in bearings)
    force, cap = math.hypot(_BOLTS * pull, shear), supply.plate(thickness)
    if inset:
        joint, run = supply.joint(supply.flange(column), cap), flange_run(column)
        leg = welds.design_leg(trace, joint, force, runs=4, length=run, say="say.cap_welds")
        flange = {"A": column.width * column.flange, "W": column.flange * column.width**2 / 6}
        loads = (
            {"R": abs(b.force), "H_y": b.side, "h": footprint.height, **flange} for b in bearings
        )
        stress = trace.step(_BEARING, **max(loads, key=_BEARING.evaluate))
        trace.check("end_bearing", stress, supply.steel(column).r_y, "MPa", "strength")
        return Cap(length, width, thickness, leg)
    # Each side of the web, its weld goes on along both flanges; each run loses its craters.
    joint = supply.joint(supply.web(column), cap)
    run = web_run(column) + 2 * (flange_run(column) - 10)
    leg = welds.design_leg(trace, joint, force, runs=2, length=run, say="say.cap_welds")
    pressed = max(bearing.force for bearing in bearings)
    bending.check_local_stress(trace, pressed / 2, LENGTH, column.web, supply.steel(column).r_y)
    worst = max(bearings, key=lambda bearing: footprint.rib_force(Trace(), bearing, column.width))
    on_ribs = footprint.rib_force(trace, worst, column.width)
    stock = supply.thicknesses_between(_LEAST_RIB, 3 * _LEAST_RIB)
    size = first_passing(
        ((height, t) for t in stock for height in _RIB_HEIGHTS),
        lambda trace, size: _check_ribs(trace, supply, column, on_ribs, size),
    )
    rib_leg = _check_ribs(trace, supply, column, on_ribs, size)
    return Cap(length, width, thickness, leg, *size, rib_leg)


def web_run(column: Profile) -> int:
    return round_down(column.flat_web, 10)


def flange_run(column: Profile) -> int:
    """On the inner face of a flange, each side of the web."""
    return round_down(column.outstand - max(column.root_radius, 10), 5)
