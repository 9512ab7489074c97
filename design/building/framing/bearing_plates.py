"""Under a roof alone, the one plate on which the trusses of two spans meet.

It lies on the concrete of the support, whose bolts pass through it and through both seats.
"""

from collections.abc import Sequence
from functools import partial

from design.building.framing.seats import Bearing, Seat
from design.calculation import Formula, Trace
from design.catalog.materials import concretes
from design.codes.steel import base_plates
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.space import Frame, Vector, X, Y, Z, add
from design.plane import centred
from design.search import check_worst, first_passing
from design.steel.connections.base import LEAST_PLATE
from design.steel.supply import Supply

ROLE = "bearing_plate"
_LEDGES = range(20, 220, 20)

_PRESSURE = Formula(
    "q = max(0, R + 4 * N_t) / (B * L) + 6 * h * (H_x / L + H_y / B) / (B * L)",
    "MPa",
    "pressure",
    "concrete",
)
_SHARE = Formula("M = M_0 * t**3 / (t**3 + t_s**3)", "Nmm/mm", "plate_moment", "statics")

Seated = Sequence[tuple[Seat, Sequence[Bearing]]]


@frozen
class BearingPlate:
    inset: float  # of each seat from the axis
    reach: float  # from a seat's middle to the plate's end
    width: int
    thickness: int

    @property
    def length(self) -> float:
        return 2 * (self.inset + self.reach)

    @property
    def bearing_length(self) -> float:
        """Of the part that is centred on one seat."""
        return 2 * min(self.inset, self.reach)


def _pressure(trace: Trace, plate: BearingPlate, seat: Seat, bearing: Bearing) -> float:
    """At a corner, with every bolt pulling as hard as the worst."""
    loads = {"R": bearing.force, "H_x": bearing.thrust, "H_y": bearing.side}
    sizes = {"B": plate.width, "L": plate.bearing_length, "h": seat.footprint.height}
    sizes["h"] += plate.thickness
    return trace.step(_PRESSURE, N_t=seat.footprint.pull(Trace(), bearing), **loads, **sizes)


def check_plate(
    trace: Trace, supply: Supply, concrete: str, plate: BearingPlate, seated: Seated
) -> None:
    """Its ledge bends alone. Between the ribs, or past the stub, it bends with the seat's plate."""
    sizes = {"length": plate.length, "width": plate.width, "thickness": plate.thickness}
    trace.say("say.base_plate", concrete=concrete, **sizes)

    def check(trace: Trace, loaded: tuple[Seat, Sequence[Bearing]]) -> None:
        seat, bearings = loaded
        worst = max(bearings, key=partial(_pressure, Trace(), plate, seat))
        pressure = _pressure(trace, plate, seat, worst)
        trace.check("concrete_bearing", pressure, concretes()[concrete], "MPa", "concrete")
        side = max(plate.width, plate.bearing_length) / 2
        if seat.stub:
            both = base_plates.cantilever_moment(trace, pressure, side - seat.stub / 2)
        else:
            both = base_plates.corner_moment(trace, pressure, side)
        own = trace.step(_SHARE, M_0=both, t=plate.thickness, t_s=seat.thickness)
        ledge = max(plate.width - seat.footprint.width, plate.bearing_length - seat.length) / 2
        alone = base_plates.cantilever_moment(trace, pressure, ledge)
        for moment, t in ((max(own, alone), plate.thickness), (both - own, seat.thickness)):
            base_plates.check_bending(trace, supply.edition, moment, t, supply.steel(t))

    check_worst(trace, seated, check)


def design_plate(
    trace: Trace, supply: Supply, concrete: str, inset: float, seated: Seated
) -> BearingPlate:
    """The smallest that the concrete bears, and of those the thinnest."""
    half = max(seat.length for seat, _ in seated) / 2
    width = max(seat.footprint.width for seat, _ in seated)
    options = (
        BearingPlate(inset, min(half + ledge, max(half, inset)), width + 2 * ledge, thickness)
        for ledge in _LEDGES
        for thickness in supply.thicknesses(LEAST_PLATE)
    )

    def check(trace: Trace, plate: BearingPlate) -> None:
        check_plate(trace, supply, concrete, plate, seated)

    check(trace, plate := first_passing(options, check))
    return plate


def add_plate(
    builder: ModelBuilder, key: str, supply: Supply, plate: BearingPlate, seat: Seat, top: Vector
) -> str:
    """`top` is the middle of its upper face, and `seat` the one with the larger bolts."""
    outline, places = centred(plate.length, plate.width), seat.footprint.places
    holes = [(side * plate.inset + at, float(seat.size.hole)) for side in (-1, 1) for at in places]
    middle = Frame(add(top, Z, -plate.thickness / 2), X, Y)
    sizes = outline, plate.thickness, supply, holes
    return builder.plate(builder.assembly(key, "ОП", ROLE), f"{key}/plate", ROLE, middle, *sizes)
