"""Builds the purlin seats, across the top chord on the downhill side of each purlin."""

import math
from collections.abc import Mapping
from dataclasses import replace

from design.catalog.materials import bolt_size
from design.model.space import Frame, Y, add, in_space
from design.plane import Point, rectangle, round_up
from design.truss.detailing import seat_design
from design.truss.detailing.context import PAST_SEAT, Detailing, sideways
from design.truss.detailing.pieces import (
    SEAT_FROM_NODE,
    SIDES,
    Arm,
    NodePlan,
    Seat,
    SeatLoad,
    ridge_seat,
)
from design.truss.detailing.seat_design import (
    HEIGHT,
    HOLE_HEIGHT,
    HOLE_PITCH,
    RIB_HEIGHT,
    RIB_SNIPE,
    WIDTH,
)
from design.truss.detailing.splices import Cover
from design.truss.layout import Member
from design.truss.places import Place

_RIB_NOSE = 20  # of each end of the rib's sloping edge


def arms_under(nodes: Mapping[str, NodePlan], place: str) -> list[Arm]:
    """The chord at a purlin; off the nodes, as its member's start sees it."""
    if isinstance(place, Place):
        return [arm for arm in nodes[place.member.start].arms if arm.member == place.member]
    return nodes[place].chord_arms


def add_seat_between(
    detailing: Detailing,
    nodes: Mapping[str, NodePlan],
    place: Place,
    covers: Mapping[tuple[str, Member], float],
) -> None:
    """`covers` tells how far a splice's cover reaches from its node along each member."""
    assert detailing.seat
    member, (arm,) = place.member, arms_under(nodes, place)
    length = abs(nodes[member.end].centre - arm.centre)
    way = _downhill(detailing, place.point, [arm])
    arm = replace(arm, centre=arm.at(round(place.share * length)))
    for node in (node for node in (member.start, member.end) if (node, member) in covers):
        reach, gap = covers[node, member], abs(arm.centre - nodes[node].centre)
        is_towards = (nodes[node].centre - arm.centre).real * way > 0
        reach += PAST_SEAT + is_towards * (SEAT_FROM_NODE + detailing.seat.length)
        with detailing.recording(member.id, None) as trace:
            trace.check("seat_off_cover", reach, gap, "mm", "practice", is_detailing=True)
    key = f"member-{member.id}/seat{place.removeprefix(member.id)}"
    load = seat_design.load_at(detailing, place, [arm])
    _add_seat(detailing, member.id, key, load, arm, way * SEAT_FROM_NODE, None)


def _downhill(detailing: Detailing, point: Point, arms: list[Arm]) -> float:
    at = detailing.layout.nodes
    rise = sum((at[arm.member.end] - at[arm.member.start]).imag for arm in arms)
    return -detailing.inwards(point) if abs(rise) < 0.01 else -math.copysign(1, rise)


def add_seats(detailing: Detailing, node: NodePlan, cover: Cover | None) -> None:
    load = seat_design.load_at(detailing, node.name, node.chord_arms)
    if node.name in detailing.layout.peaks:
        assert cover
        for arm in node.chord_arms:
            name = "seat-left" if arm.direction.real < 0 else "seat-right"
            reach = arm.reach(cover.corner) + ridge_seat(detailing.truss.job.purlin_width_mm)
            _add_seat(detailing, node.name, node.prefix + name, load, arm, reach, cover)
        return
    downhill = _downhill(detailing, node.centre, node.chord_arms)
    arm = max(node.chord_arms, key=lambda arm: arm.direction.real * downhill)
    reach = math.copysign(SEAT_FROM_NODE, arm.direction.real * downhill)
    if cover and node.name in detailing.layout.kinks:
        reach += max(0, round_up(arm.reach(cover.corner), 5))
    _add_seat(detailing, node.name, f"{node.prefix}seat", load, arm, reach, cover)


def _add_seat(
    detailing: Detailing,
    element: str,
    key: str,
    load: SeatLoad,
    arm: Arm,
    reach: float,
    cover: Cover | None,
) -> None:
    assert detailing.seat
    bar = arm.bar
    if cover:
        host = seat_design.cover_host(detailing, cover.width, cover.thickness)
        runs = {cover.key: (-host.length / 2, host.length / 2)}
    else:
        host = seat_design.chord_host(detailing, bar.angle)
        inner, outer = detailing.gap / 2, detailing.gap / 2 + host.length
        runs = {bar.part_key(side): (side * inner, side * outer) for side in SIDES}
    thickness = detailing.basis.weldable_plate(detailing.seat.thickness, host.metal)
    seat = replace(detailing.seat, thickness=thickness)
    with detailing.recording(element, arm.member.group) as trace:
        trace.say("say.seat", thickness=thickness, **load.in_kn)
        seat_design.check_plate(trace, detailing, seat, host, load)
        leg = seat_design.check_foot(trace, detailing, seat, host, load)
        rib_legs = (
            seat_design.check_rib(trace, detailing, seat, host, load) if seat.rib_length else None
        )

    level = cover.offset + cover.thickness if cover else bar.heel_offset
    way = math.copysign(1, reach)
    frame = Frame(
        detailing.space(arm.at(reach + way * thickness / 2, level)), Y, in_space(bar.heel)
    )
    assembly = cover.assembly if cover else bar.assembly
    add_plate(detailing, assembly, key, frame, thickness, runs, leg)
    if rib_legs:
        corner = detailing.space(arm.at(reach + way * thickness, level))
        behind = Frame(corner, in_space(arm.direction * way), in_space(bar.heel))
        hosts = {side: cover.key if cover else bar.part_key(side) for side in SIDES}
        add_rib(detailing, assembly, key, seat, behind, hosts, rib_legs)
        arm.covered_to = max(arm.covered_to, reach + way * seat.length)


def add_plate(
    detailing: Detailing,
    assembly: str,
    key: str,
    frame: Frame,
    thickness: int,
    runs: Mapping[str, tuple[float, float]],
    leg: int,
) -> None:
    """`runs` are the ends of its welds across the truss, by the part that it stands on."""
    hole = bolt_size(seat_design.PURLIN_BOLT).hole
    holes = [(complex(side * HOLE_PITCH / 2, HOLE_HEIGHT), hole) for side in SIDES]
    outline = rectangle(-WIDTH / 2, 0, WIDTH / 2, HEIGHT)
    detailing.add_plate(assembly, key, "seat", frame, outline, thickness, holes)
    for under, ends in runs.items():
        for face in (-1, 1):
            start, end = (frame.point((y, 0, face * thickness / 2)) for y in ends)
            legs = frame.y, frame.vector((0, 0, face))
            detailing.weld(f"{key}/{under}{face:+}", (key, under), (start, end), legs, leg, "Т3")


def add_rib(
    detailing: Detailing,
    assembly: str,
    plate: str,
    seat: Seat,
    frame: Frame,
    hosts: dict[int, str],
    legs: tuple[int, int],
) -> None:
    key, length = f"{plate}-rib", seat.rib_length
    outline = [RIB_SNIPE + 0j, length + 0j, complex(length, _RIB_NOSE)]
    outline += [complex(_RIB_NOSE, RIB_HEIGHT), 1j * RIB_HEIGHT, 1j * RIB_SNIPE]
    detailing.add_plate(assembly, key, "seat_rib", frame, outline, seat.rib_thickness)
    for side in SIDES:
        face = add(frame.origin, Y, side * seat.rib_thickness / 2)
        for name, other, along, across, reach, leg in (
            ("foot", hosts[side], frame.x, frame.y, length, legs[0]),
            ("back", plate, frame.y, frame.x, RIB_HEIGHT, legs[1]),
        ):
            root = add(face, along, RIB_SNIPE), add(face, along, reach)
            ways = across, sideways(side)
            detailing.weld(f"{key}/{name}{side:+}", (key, other), root, ways, leg, "Т3")
