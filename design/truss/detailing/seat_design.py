"""Sizes the purlin seat: an upright plate, with a rib behind it where the slope asks for one.

The purlin's pull down the slope, its uplift and the force that holds the chord sideways all act
at the bolt holes. Their greatest values are taken together.
"""

from collections.abc import Mapping
from dataclasses import replace

from design.calculation import Formula, Trace
from design.catalog.materials import bolt_size
from design.codes.steel import bolts, welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import dot, round_down
from design.search import first_passing, passing
from design.truss.detailing.context import Detailing
from design.truss.detailing.pieces import Arm, Seat, SeatLoad
from design.truss.detailing.splice_design import narrow_width
from design.truss.pairs import Pair

WIDTH, HOLE_PITCH, OVER_HOLES = 160, 80, 40
PURLIN_BOLT = 16
RIB_OVER_HOLES, RIB_SNIPE = 30, 15
_WING = 120  # of the plate's height, that bends round the rib
_PLAIN_THICKNESSES = 8, 10
_RIB_LENGTHS = range(80, 420, 20)
_RIB_LEDGES = 4  # the rib bridges the gap between the angles, and rests on both heels

_MOMENT = Formula("M = T * h", "Nmm", "seat_moment", "statics")
_LIFT = Formula("N = U * max(1, b / (10 * t_c)) + 6 * Q * h / b", "N", "seat_lift", "practice")
_PLAIN = Formula("sigma = N / (b * t) + 6 * M / (b * t**2)", "MPa", "normal_stress", "statics")
_UNDER = Formula("sigma = 3 * M / (b * t_c**2)", "MPa", "normal_stress", "practice")
_WINGS = Formula("sigma = 3 * T * c / (h_s * t**2)", "MPa", "normal_stress", "statics")
_FOOT_WELD = Formula(
    "N_w = sqrt((N + 2 * M / t)**2 + T**2 + Q**2)", "N", "weld_force", "fillet_moment"
)
_RIB = Formula(
    "sigma = sqrt((6 * M / l)**2 + 3 * T**2) / (t * l)", "MPa", "reduced_stress", "reduced_stress"
)
_RIB_BACK = Formula("N_w = sqrt(T**2 + (1.5 * M / l)**2)", "N", "weld_force", "statics")
_BOLT = Formula("N_1 = sqrt(U**2 + Q**2) / 2", "N", "seat_bolt_force", "statics")


@frozen
class Host:
    """What a seat stands on, and the runs of weld on each face of its plate."""

    metal: Metal
    runs: int
    length: int


def chord_host(detailing: Detailing, angle: Pair) -> Host:
    length = round_down(min(angle.outstand, (WIDTH - detailing.gap) / 2), 5)
    return Host(detailing.basis.angle(angle), 2, length)


def cover_host(detailing: Detailing, width: int, thickness: int) -> Host:
    return Host(detailing.basis.plate(thickness), 1, min(WIDTH, width))


def load_on(detailing: Detailing, places: Mapping[str, list[Arm]]) -> SeatLoad:
    """The greatest at any of these places. At a ridge each seat takes the node's whole load."""
    loads = detailing.truss.statics.purlin_loads
    pairs = [(load, arm) for place, arms in places.items() for load in loads(place) for arm in arms]
    # Wind acts square to the roof, and other horizontal loads come to the gusset.
    along = max(abs(load.imag * arm.direction.imag) for load, arm in pairs)
    uplift = max(0, *(dot(load, arm.bar.heel) for load, arm in pairs))
    return seat_load(detailing, along, uplift)


def seat_load(detailing: Detailing, along: float, uplift: float) -> SeatLoad:
    seating, across = detailing.truss.job.seating, detailing.truss.restraints.get("top_chord", 0)
    return SeatLoad(max(along, seating.push), uplift, across, seating.hole)


def _hosts(detailing: Detailing) -> list[Host]:
    layout, angle = detailing.layout, detailing.truss.chord_angle("top_chord")
    lighter = (m for m in layout.members if m.role == "top_chord" and m.is_light)
    angles = dict.fromkeys([angle, *(detailing.truss.sections[m.id] for m in lighter)])
    hosts = [chord_host(detailing, each) for each in angles]
    if any(node in layout.splices for node in layout.top):
        thinnest = detailing.basis.thicknesses(angle.thickness)[0]
        hosts.append(cover_host(detailing, narrow_width(detailing, angle), thinnest))
    return hosts


def bears(detailing: Detailing, seat: Seat, load: SeatLoad) -> bool:
    """Whether it takes a load that it was not sized for, on no stouter welds."""
    trace = Trace()
    for host in _hosts(detailing):
        _check_plate(trace, detailing, seat, host, load)
        drawn = _check_foot(Trace(), detailing, seat, host, seat.load)
        if _check_foot(trace, detailing, seat, host, load) > drawn:
            return False
    return trace.ok


def design_seat(detailing: Detailing, places: Mapping[str, list[Arm]]) -> Seat:
    """One seat for the whole truss. Each size grows only for the checks that it governs."""
    load, hosts = load_on(detailing, places), _hosts(detailing)

    def plain(trace: Trace, seat: Seat) -> None:
        for host in hosts:
            check_seat(trace, detailing, seat, host, load)

    if seat := next(passing((Seat(load, t) for t in _PLAIN_THICKNESSES), plain), None):
        return seat
    rib = detailing.basis.thicknesses(detailing.gap + _RIB_LEDGES)[0]
    plates = detailing.basis.thicknesses(_PLAIN_THICKNESSES[0])
    seat = first_passing(
        (Seat(load, thickness, _RIB_LENGTHS[0], rib) for thickness in plates),
        lambda trace, seat: _check_plate(trace, detailing, seat, hosts[0], load),
    )
    return first_passing(
        (replace(seat, rib_length=length) for length in _RIB_LENGTHS),
        lambda trace, seat: [_check_rib(trace, detailing, seat, host, load) for host in hosts],
    )


def check_seat(
    trace: Trace, detailing: Detailing, seat: Seat, host: Host, load: SeatLoad
) -> tuple[int, ...]:
    """Return the legs: of its plate, and of its rib if it has one."""
    trace.say("say.seat", thickness=seat.thickness, **load.in_kn)
    _check_plate(trace, detailing, seat, host, load)
    leg = _check_foot(trace, detailing, seat, host, load)
    return (leg, *_check_rib(trace, detailing, seat, host, load)) if seat.rib_length else (leg,)


def _lift(trace: Trace, host: Host, load: SeatLoad) -> float:
    """A thin leg yields: five thicknesses of weld on each side hold the uplift."""
    sizes = {"t_c": host.metal.thickness, "b": host.runs * host.length}
    return trace.step(_LIFT, U=load.uplift, Q=load.across, h=load.level, **sizes)


def _check_plate(
    trace: Trace, detailing: Detailing, seat: Seat, host: Host, load: SeatLoad
) -> None:
    steel, thickness = detailing.basis.plate(seat.thickness).steel, seat.thickness
    if seat.rib_length:
        reach = (HOLE_PITCH - seat.rib_thickness) / 2
        stress = trace.step(_WINGS, T=load.along, c=reach, h_s=_WING, t=thickness)
        trace.check("seat_bending", stress, steel.r_y, "MPa", "bending")
    else:
        moment, width = trace.step(_MOMENT, T=load.along, h=load.level), host.runs * host.length
        stress = trace.step(_PLAIN, N=_lift(trace, host, load), M=moment, b=width, t=thickness)
        trace.check("seat_bending", stress, steel.r_y, "MPa", "bending")
        stress = trace.step(_UNDER, M=moment, b=width, t_c=host.metal.thickness)
        trace.check("under_seat", stress, host.metal.steel.r_y, "MPa", "practice")
    if load.uplift or load.across:
        spacing, size = bolts.Spacing(HOLE_PITCH, OVER_HOLES, OVER_HOLES), bolt_size(PURLIN_BOLT)
        force = trace.step(_BOLT, U=load.uplift, Q=load.across)
        held = bolts.bearing_capacity(
            trace, detailing.basis.edition, size, steel, thickness, spacing
        )
        trace.check("seat_holes", force, held, "N", "bolts")


def _check_foot(trace: Trace, detailing: Detailing, seat: Seat, host: Host, load: SeatLoad) -> int:
    """Return the leg. With no rib, the welds on the plate's two faces hold it up as a couple."""
    along = 0 if seat.rib_length else load.along
    inputs = {"T": along, "M": along * load.level, "Q": load.across, "t": seat.thickness}
    inputs["N"] = _lift(trace if seat.rib_length else Trace(), host, load)
    joint = detailing.joint(detailing.basis.plate(seat.thickness), host.metal)
    force = trace.step(_FOOT_WELD, **inputs)
    return welds.design_leg(
        trace, joint, force, runs=2 * host.runs, length=host.length, say="say.seat_weld"
    )


def _check_rib(
    trace: Trace, detailing: Detailing, seat: Seat, host: Host, load: SeatLoad
) -> tuple[int, int]:
    """Return the legs of its welds to the host and to the plate."""
    rib, length = detailing.basis.plate(seat.rib_thickness), seat.rib_length - RIB_SNIPE
    trace.say("say.seat_rib", length=seat.rib_length, thickness=seat.rib_thickness)
    moment = trace.step(_MOMENT, T=load.along, h=load.level)
    stress = trace.step(_RIB, M=moment, T=load.along, l=length, t=seat.rib_thickness)
    trace.check("seat_rib", stress, rib.steel.r_y, "MPa", "reduced_stress")
    joint = detailing.joint(rib, host.metal)
    force = welds.force_with_moment(trace, length, along=load.along, moment=moment)
    foot = welds.design_leg(trace, joint, force, runs=2, length=length, say="say.seat_rib_foot")
    joint = detailing.joint(rib, detailing.basis.plate(seat.thickness))
    force = trace.step(_RIB_BACK, T=load.along, M=moment, l=length)
    height = load.level + RIB_OVER_HOLES - RIB_SNIPE
    back = welds.design_leg(trace, joint, force, runs=2, length=height, say="say.seat_rib_back")
    return foot, back
