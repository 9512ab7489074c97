"""Lays the purlins on the trusses' seats or on cleats, and ties them with sag rods."""

import math
from functools import cache
from itertools import groupby, pairwise

from design.building.frames import frame_key
from design.building.job import FrameType
from design.building.rails.hosts import FrameFaces, Outline, add_member
from design.building.rails.purlins import SIDE_PLATE, Purlins
from design.calculation import Trace
from design.catalog.profiles import Profile
from design.catalog.rounds import rod
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.records import Forces, Nut, Weld
from design.model.shapes import Bar, Hole
from design.model.space import Frame, X, Y, Z, cross3, direction, in_space, scaled
from design.plane import Point, dot, points_of, rectangle, round_up
from design.search import utilisation
from design.steel.connections.cleat import BOLT, END_GAP, GAUGE, Cleat, add_cleat, rail_bolt
from design.truss.detailing.pieces import PAST_SPLICE, SEAT_FROM_NODE, ridge_seat

ROD_END = 60  # past a web, at least
_PAST_END_PLATE = 120  # from a rafter's ridge to a purlin: its end plate and a spanner
_NUTS, _NUT_GRADE = 4, "8"  # of a rod: one on each side of each web
_STAGGER = 40  # of the rods above and below a purlin


@frozen
class Seat:
    """One line of purlins, where it meets each frame."""

    name: str  # the key of the plate that it leans on, within a frame
    foot: Point  # of that plate's front
    uphill: Point  # from the plate to its purlin: downhill for a Z
    thickness: float
    hole: float  # over the foot, which is on top of a pad where there is one

    @property
    def normal(self) -> Point:
        return self.uphill * 1j * math.copysign(1, self.uphill.real)

    def at(self, uphill: float, up: float) -> Point:
        return self.foot + uphill * self.uphill + up * self.normal


def truss_seats(purlins: Purlins, faces: FrameFaces) -> list[Seat]:
    def read(outline: Outline) -> Seat:
        face = complex(*outline.part.frame.z[::2])
        uphill = face * math.copysign(1, face.imag) * (-1 if purlins.faces_downhill else 1)
        normal = uphill * 1j * math.copysign(1, uphill.real)
        points = points_of(outline.shape)
        front, bottom = max(dot(at, uphill) for at in points), min(dot(at, normal) for at in points)
        foot = front * uphill + bottom * normal
        return Seat(outline.name, foot, uphill, outline.part.shape.depth, purlins.seating.hole)

    return sorted(map(read, faces.with_role("seat")), key=lambda seat: seat.foot.real)


def seated_width(purlins: Purlins, toes: float) -> float:
    """What a truss leaves room for at its ridge, to keep a purlin `toes` away from it."""
    return max(purlins.seat_room, purlins.section.width + max(0, toes - PAST_SPLICE))


def beside_ridge(purlins: Purlins, frame: FrameType, toes: float) -> float:
    """From a ridge to the face that a purlin leans on."""
    if frame == "tapered":
        return purlins.section.width + max(_PAST_END_PLATE, toes)
    return ridge_seat(seated_width(purlins, toes))


def rafter_seats(
    purlins: Purlins, faces: FrameFaces, cleat: Cleat, toes: float
) -> list[tuple[Seat, str]]:
    """Each with the flange that it stands on, clear of the rafter's ends and of its joints."""
    (span,), found = purlins.basis.geometry.spans, []
    xs = [(point.real, 1) for point in span.top if point.real <= span.ridge.real]
    xs += [(point.real, -1) for point in span.top if point.real >= span.ridge.real]
    for number, (x, way) in enumerate(xs, 1):
        is_ridge = x == span.ridge.real
        x -= way * (beside_ridge(purlins, "tapered", toes) if is_ridge else SEAT_FROM_NODE)
        flange = faces.flange_near(x)
        left, _, right, _ = flange.shape.bounds
        behind, before = cleat.back + 80, purlins.section.width + 80
        low, high = (behind, before)[::way]
        x = min(max(x, left + low), right - high)
        uphill = complex(way * purlins.cos, purlins.sin)
        foot = complex(x, flange.across(x))
        if purlins.faces_downhill:  # the cleat is turned round within the same stretch of flange
            foot, uphill = foot - uphill * max(0, cleat.back - purlins.section.width), -uphill
        seat = Seat(f"cleat-{number}", foot, uphill, cleat.plate.thickness, cleat.reach)
        found.append((seat, flange.name))
    return found


def add_rafter_cleats(
    builder: ModelBuilder, purlins: Purlins, cleat: Cleat, seats: list[tuple[Seat, str]]
) -> None:
    for frame, y in enumerate(purlins.basis.geometry.ys):
        for seat, flange in seats:
            host, key = (f"{frame_key(frame)}/{name}" for name in (flange, seat.name))
            pose = in_space(seat.foot, y), in_space(seat.normal), in_space(seat.uphill)
            add_cleat(builder, host, key, purlins.basis.supply, cleat, pose)


def _web(section: Profile) -> float:
    """From the seat to the middle of the web."""
    return section.width / 2 if section.is_symmetric else section.web / 2


class PurlinLayer:
    """A purlin is made on axes of its own: x up the slope from its seat, y up from the chord."""

    def __init__(
        self, builder: ModelBuilder, purlins: Purlins, seats: list[Seat], overhang: int
    ) -> None:
        self.builder, self.purlins, self.seats = builder, purlins, seats
        self.section, self.supply = purlins.section, purlins.basis.supply
        self.ys, self.overhang = purlins.basis.geometry.ys, overhang
        self._use = utilisation(purlins.check, purlins.choice)
        self._piece, self._rod = cache(self._made), cache(self._made_rod)
        self._members = builder.members_by_part()

    def _ends(self, bay: int) -> tuple[float, float]:
        """How far it reaches past its first frame and past its second."""
        before, after = (self.overhang if bay == end else -END_GAP for end in (0, len(self.ys) - 2))
        return before, after

    def _rod_places(self, span: float) -> list[int]:
        count = self.purlins.rods
        half = [round(span * n / (count + 1) / 10) * 10 for n in range(1, count // 2 + 1)]
        return [*half, *[round(span / 2)] * (count % 2), *(round(span) - at for at in half[::-1])]

    def _made(self, span: float, before: float, after: float) -> ModelBuilder:
        piece, section = ModelBuilder(), self.section
        piece.assembly("", "П", "purlin")
        bolted = [GAUGE, span - GAUGE] + [-GAUGE] * (before > 0) + [span + GAUGE] * (after > 0)
        level, t = self.seats[0].hole - section.height / 2, section.web
        middle = 0 if section.is_symmetric else t / 2
        walls = {"channel": [middle], "ibeam": []}.get(
            section.family, [side * (section.width - t) / 2 for side in (-1, 1)]
        )
        holes = [Hole((x, level, before + z), X, BOLT.hole, t) for z in bolted for x in walls]
        holes += [
            Hole((middle, 0, before + z + side * _STAGGER), X, self.purlins.thread.hole, t)
            for z in self._rod_places(span)
            for side in (-1, 1)
        ]
        axis = _web(section) - middle, section.height / 2
        bar = Bar(section, before + span + after, tuple(holes))
        bar, frame, grade = self.purlins.as_made(bar, Frame((*axis, -before), X, Y))
        piece.bar("", "bar", "purlin", frame, bar, grade, category="beam")
        load = max(self.purlins.cases, key=lambda case: case.load.normal).load
        forces = Forces(shear=load.normal * span / 2, moment=load.normal * span**2 / 8)
        ends = (*axis, -max(before, 0)), (*axis, span + max(after, 0))
        add_member(piece, "", ends, "bar", forces, self._use)
        if section.family == "ibeam":
            self._add_side_plate(piece, "first", [z for z in bolted if z < span / 2])
            self._add_side_plate(piece, "last", [z for z in bolted if z > span / 2])
        return piece

    def _add_side_plate(self, piece: ModelBuilder, key: str, places: list[float]) -> None:
        """Flush with the flanges' toes, and short enough for a spanner to reach the nut."""
        section, supply = self.section, self.supply
        edge = GAUGE - END_GAP
        start, end = min(places) - edge, max(places) + edge
        low, high = section.flange, section.height - section.flange
        middle, metal = Frame((SIDE_PLATE / 2, 0, 0), Z, Y), supply.plate(SIDE_PLATE)
        holes = [(complex(z, self.seats[0].hole), BOLT.hole) for z in places]
        outline = rectangle(start, low, end, high)
        piece.plate("", key, "side_plate", middle, outline, SIDE_PLATE, metal.steel.grade, holes)
        leg = self.purlins.check_side_plate(Trace())
        for name, level, way in (("low", low, 1), ("high", high, -1)):
            ends = (SIDE_PLATE, level, start), (SIDE_PLATE, level, end)
            legs = scaled(Y, way), X
            piece.welds.append(
                Weld(f"{key}/{name}", (key, "bar"), *ends, legs, leg, "Т1", supply.shop)
            )

    def _made_rod(self, length: int) -> ModelBuilder:
        piece, section = ModelBuilder(), rod(self.purlins.thread.diameter)
        piece.assembly("", "Т", "sag_rod")
        start = Frame((0, 0, -length / 2), X, Y)
        piece.bar("", "bar", "sag_rod", start, Bar(section, length), self.supply.grade)
        ends = (0, 0, ROD_END - length / 2), (0, 0, length / 2 - ROD_END)
        forces = Forces(tension=self.purlins.rod_force)
        use = utilisation(self.purlins.check_rod, self.purlins.thread)
        add_member(piece, "", ends, "bar", forces, use)
        return piece

    def _key(self, line: int, bay: int) -> str:
        return f"purlin-{line + 1}/bay-{bay + 1}"

    def _place(self, line: int, seat: Seat) -> None:
        uphill, normal = in_space(seat.uphill), in_space(seat.normal)
        is_falling = cross3(uphill, normal)[1] < 0
        for bay, (first, second) in enumerate(pairwise(self.ys)):
            ends = self._ends(bay)[:: 1 if is_falling else -1]
            frame = Frame(in_space(seat.foot, first if is_falling else second), uphill, normal)
            self.builder.place(self._piece(first - second, *ends), self._key(line, bay), frame)

    def _fasten(self, line: int, seat: Seat, frame: int, host: str) -> None:
        section, y, last = self.section, self.ys[frame], len(self.ys) - 1
        plate, uphill = f"{frame_key(frame)}/{seat.name}", in_space(seat.uphill)
        grip = {"channel": section.web, "ibeam": SIDE_PLATE}.get(section.family, section.width)
        is_falling = cross3(uphill, in_space(seat.normal))[1] < 0
        purlins = {}
        fittings = [
            key for key in (plate, f"{plate}-rib", f"{plate}-pad") if key in self.builder.parts
        ]
        for side, bay in ((1, max(frame - 1, 0)), (-1, min(frame, last - 1))):
            purlin = purlins[bay] = self._key(line, bay)
            part = f"{purlin}/bar"
            if section.family == "ibeam":
                part = f"{purlin}/{'first' if (bay == frame) == is_falling else 'last'}"
                fittings.append(part)
            at = in_space(seat.at(-seat.thickness, seat.hole), y + side * GAUGE)
            key = f"{plate}/bolt{side:+}"
            self.builder.bolts.append(
                rail_bolt(key, (plate, part), at, uphill, seat.thickness + grip)
            )
        carrier, load = self._members[f"{frame_key(frame)}/{host}"], self.purlins.end_load
        self.builder.connect(
            f"{plate}/joint",
            "purlin_seat",
            in_space(seat.foot, y),
            [carrier, *purlins.values()],
            dict.fromkeys(fittings),
            Forces(tension=load.pull, shear=load.leaning),
        )

    def _tie(self, lower: int, upper: int, step: int) -> None:
        """`step` counts the rods of a slope from its ridge, to stagger them."""
        webs = [
            self.seats[n].at(_web(self.section), self.section.height / 2) for n in (lower, upper)
        ]
        axis = direction(*(in_space(web) for web in webs))
        piece = self._rod(round_up(abs(webs[1] - webs[0]) + 2 * ROD_END, 50))
        for bay, (first, second) in enumerate(pairwise(self.ys)):
            for number, place in enumerate(self._rod_places(first - second), 1):
                y, key = first - place + (-1) ** step * _STAGGER, self._key(min(lower, upper), bay)
                frame = Frame(in_space(sum(webs) / 2, y), Y, cross3(axis, Y))
                self.builder.place(piece, f"{key}/rod-{number}", frame)
                self.builder.nuts += [Nut(self.purlins.thread, _NUT_GRADE, "sag_rod")] * _NUTS

    def lay(self, faces: FrameFaces) -> None:
        for line, seat in enumerate(self.seats):
            self._place(line, seat)
            host = faces.member_under(seat.foot, self._members)
            for frame in range(len(self.ys)):
                self._fasten(line, seat, frame, host)
        lines = range(len(self.seats))
        slopes = [list(run) for _, run in groupby(lines, lambda n: self.seats[n].uphill.real > 0)]
        for rising, falling in zip(slopes[::2], slopes[1::2], strict=True):
            for slope in (rising, falling[::-1]):
                for step, pair in enumerate(pairwise(slope)):
                    self._tie(*pair, len(slope) - step)
            self._tie(rising[-1], falling[0], 1)
