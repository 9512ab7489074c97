"""The purlin seats on a top chord of tube: those of the angle truss, on the flat of its face."""

import math
from collections.abc import Sequence
from itertools import product

from design.calculation import Trace
from design.codes.sp294 import nodes
from design.frozen import frozen
from design.plane import Point, dot, round_down, round_up
from design.search import first_passing
from design.truss.detailing import seat_design, seats
from design.truss.detailing.context import PAST_SEAT
from design.truss.detailing.pieces import SEAT_FROM_NODE, Z_FLANGE, Axes, Seat, SeatLoad, ridge_seat
from design.truss.detailing.seat_design import WIDTH, Host
from design.truss.hollow.chords import ChordBar
from design.truss.hollow.context import TubeDetailing
from design.truss.places import Place, purlins

_THICKNESSES, _RIBS, _RIB_LENGTHS = (8, 10, 12, 14, 16, 18, 20), (6, 8, 12), range(70, 410, 20)
_LEAST_BEARING, _GREATEST_BEARING = 50, 200  # of a purlin, along the chord
_CLEAR_OF_SPLICE = 100


@frozen
class Spot:
    """A seat stands `reach` from its purlin's place, on the side `way` of it."""

    place: str
    bar: ChordBar
    point: Point
    way: int
    reach: float
    is_turned: bool

    @property
    def back(self) -> int:
        """The way from its face to its rib."""
        return -self.way if self.is_turned else self.way

    def span(self, seat: Seat) -> tuple[float, float]:
        """From the bar's start: the face that the purlin leans on, and the seat's back."""
        face = dot(self.point - self.bar.start, self.bar.along) + self.way * self.reach
        return face, face + self.back * seat.length


def find_spots(detailing: TubeDetailing, bars: Sequence[ChordBar]) -> list[Spot]:
    scheme, points, spots = detailing.scheme, detailing.lattice.points, []
    for place in purlins(scheme.job, scheme.layout):
        if isinstance(place, Place):
            start, end = points[place.member.start], points[place.member.end]
            point, rise = start + (end - start) * place.share, (end - start).imag
            is_level = abs((place.point - scheme.layout.nodes[place.member.start]).imag) < 0.01
            ways = [-detailing.inwards(point) if is_level else -1 if rise > 0 else 1]
        else:
            point, ways = points[place], scheme.downhill(place)
        for way in ways:
            at_ridge = ridge_seat(scheme.job.purlin_width_mm)
            reach = at_ridge if place in scheme.splicing.at_nodes else SEAT_FROM_NODE
            last = bars[0] if point.real < bars[0].end.real else bars[-1]
            bar = next((bar for bar in bars if bar.covers(point + way * reach)), last)
            spots.append(Spot(place, bar, point, way, reach, scheme.job.seating.is_turned))
    return spots


def _load(detailing: TubeDetailing, spots: Sequence[Spot]) -> tuple[SeatLoad, float]:
    """With the greatest pressure of a purlin. Each of a ridge's two takes the node's whole load."""
    loads = [
        (f, spot.bar.along)
        for spot in spots
        for f in detailing.truss.statics.purlin_loads(spot.place)
    ]
    lifts = [dot(force, along * 1j) for force, along in loads]
    along = max(abs(force.imag * along.imag) for force, along in loads)
    return seat_design.seat_load(detailing, along, max(0, *lifts)), -min(0, *lifts)


def _host(detailing: TubeDetailing, bar: ChordBar) -> Host:
    flat = round_down(min(WIDTH, bar.tube.width - 2 * bar.tube.radius), 2)
    return Host(detailing.basis.wall(bar.tube, is_chord=True), 1, flat)


def _check(trace: Trace, detailing: TubeDetailing, bar: ChordBar, seat: Seat) -> tuple[int, ...]:
    """Return the legs: of its plate, and of its rib if it has one."""
    host, load = _host(detailing, bar), seat.load
    legs = seat_design.check_seat(trace, detailing, seat, host, load)
    if not seat.rib_length:
        return legs
    # The rib stands along the middle of the face, and turns it as a narrow member would.
    face = nodes.Face(bar.tube.width, bar.tube.wall, host.metal.steel.r_y)
    rib = nodes.Branch(seat.rib_thickness, seat.length, 0, 0, 0, math.pi / 2)
    pressed = max(
        detailing.truss.statics.demands[m.id].compression
        for m in detailing.layout.members
        if m.role == "top_chord"
    )
    gamma = nodes.chord_factor(trace, pressed, bar.tube.area, face.r_y)
    force = nodes.demand(trace, 0, load.along * load.level, 1.7, rib)
    held = nodes.face_capacity(trace, face, rib, None, is_pulled=False, gamma=gamma)
    trace.check("under_seat", force, held, "N", "tube_node")
    return legs


def design_seat(detailing: TubeDetailing, spots: Sequence[Spot]) -> tuple[Seat, int]:
    """One for the whole truss, with the length over which a purlin must bear on the chord."""
    load, pressure = _load(detailing, spots)
    bars = sorted({s.bar.tube: s.bar for s in spots}.values(), key=lambda bar: bar.tube.wall)
    bar = bars[0]

    def check(trace: Trace, seat: Seat) -> None:
        for host in bars:
            _check(trace, detailing, host, seat)

    options = [Seat(load, thickness) for thickness in _THICKNESSES[:2]]
    options += [Seat(load, *sizes) for sizes in product(_THICKNESSES, _RIB_LENGTHS, _RIBS)]
    options.sort(
        key=lambda seat: 3 * WIDTH * seat.thickness + 2 * seat.rib_length * seat.rib_thickness
    )
    seat = first_passing(options, check)
    trace, tube = detailing.open_chapter(detailing.layout.top[0]), bar.tube
    check(trace, seat)
    walls = {"depth": tube.depth, "wall": tube.wall, "r_y": _host(detailing, bar).metal.steel.r_y}
    each = nodes.side_wall_capacity(Trace(), length=1, angle=math.pi / 2, **walls)
    length = min(_GREATEST_BEARING, max(_LEAST_BEARING, round_up(pressure / each, 10)))
    trace.say("say.purlin_bearing", length=length)
    held = nodes.side_wall_capacity(trace, length=length, angle=math.pi / 2, **walls)
    trace.check("tube_side_wall", pressure, held, "N", "tube_node")
    return seat, length


def tail_for(spots: Sequence[Spot], seat: Seat, bar: ChordBar, way: int) -> float:
    """How far past its start (-1) or its end (1) the bar must run under its seats."""
    stop = abs(bar.end - bar.start) * (way > 0)
    own = [spot for spot in spots if spot.bar is bar]
    edges = []
    for spot in own:
        (face, back), purlin = spot.span(seat), Z_FLANGE if spot.is_turned else 2 * SEAT_FROM_NODE
        edges += [face, back, face - spot.back * purlin]
    return max((way * (edge - stop) + PAST_SEAT for edge in edges), default=0)


def add_seat(detailing: TubeDetailing, spot: Spot, seat: Seat) -> None:
    bar, place, up = spot.bar, spot.place, spot.bar.along * 1j
    face, back = spot.span(seat)
    for stop, way in zip(bar.stops, (1, -1), strict=True):
        end = bar.ends[stop]
        top = end.point + up * bar.tube.depth / 2
        top -= end.axis * dot(top - end.point, end.normal) / dot(end.axis, end.normal)
        room = min(way * (at - dot(top - bar.start, bar.along)) for at in (face, back))
        if stop in detailing.layout.bottom and room < PAST_SEAT:
            # The chord is cut away over this node, so the seat moves up to its face.
            face, back = (at + way * round_up(PAST_SEAT - room, 10) for at in (face, back))
        elif stop not in detailing.layout.nodes and room < _CLEAR_OF_SPLICE:
            trace = detailing.open_chapter(stop)
            trace.check("seat_room", _CLEAR_OF_SPLICE, room, "mm", "practice", is_detailing=True)
    key = f"{'member' if isinstance(place, Place) else 'node'}-{place}/seat"
    if not isinstance(place, Place) and len(detailing.scheme.downhill(place)) > 1:
        key += "-left" if spot.way < 0 else "-right"
    legs, half = _check(Trace(), detailing, bar, seat), _host(detailing, bar).length / 2
    axes = Axes(bar.start + bar.along * face + up * bar.tube.depth / 2, bar.along * spot.back, up)
    seats.build_seat(detailing, bar.assembly, key, seat, axes, {bar.key: (-half, half)}, legs)
    if not isinstance(place, Place):
        detailing.fitted(place, key, *[f"{key}-rib"] * bool(seat.rib_length))
