"""Builds the purlin seats, across the top chord on the downhill side of each purlin."""

import math
from collections.abc import Mapping
from dataclasses import replace

from design.catalog.materials import bolt_size
from design.model.space import Frame, Y, add, in_space
from design.plane import rectangle, round_up
from design.truss.detailing import seat_design
from design.truss.detailing.context import PAST_SEAT, Detailing, sideways
from design.truss.detailing.pieces import (
    SEAT_FROM_NODE,
    SIDES,
    Arm,
    Axes,
    NodePlan,
    Seat,
    SeatLoad,
    ridge_seat,
)
from design.truss.detailing.seat_design import (
    HOLE_PITCH,
    OVER_HOLES,
    RIB_OVER_HOLES,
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
    way = detailing.layout.downhill([member], detailing.inwards(place.point))
    arm = replace(arm, centre=arm.at(round(place.share * length)))
    for node in (node for node in (member.start, member.end) if (node, member) in covers):
        reach, gap = covers[node, member], abs(arm.centre - nodes[node].centre)
        is_towards = (nodes[node].centre - arm.centre).real * way > 0
        reach += PAST_SEAT + is_towards * (SEAT_FROM_NODE + detailing.seat.length)
        with detailing.recording(member.id, None) as trace:
            trace.check("seat_off_cover", reach, gap, "mm", "practice", is_detailing=True)
    key = f"member-{member.id}/seat{place.removeprefix(member.id)}"
    load = seat_design.load_on(detailing, {place: [arm]})
    _add_seat(detailing, member.id, key, load, arm, way * SEAT_FROM_NODE, None)


def add_seats(detailing: Detailing, node: NodePlan, cover: Cover | None) -> None:
    load = seat_design.load_on(detailing, {node.name: node.chord_arms})
    if node.name in detailing.layout.peaks:
        assert cover
        for arm in node.chord_arms:
            name = "seat-left" if arm.direction.real < 0 else "seat-right"
            reach = arm.reach(cover.corner) + ridge_seat(detailing.truss.job.purlin_width_mm)
            _add_seat(detailing, node.name, node.prefix + name, load, arm, reach, cover)
        return
    panels = [arm.member for arm in node.chord_arms]
    downhill = detailing.layout.downhill(panels, detailing.inwards(node.centre))
    arm = max(node.chord_arms, key=lambda arm: arm.direction.real * downhill)
    reach = math.copysign(SEAT_FROM_NODE, arm.direction.real * downhill)
    if cover and node.name in detailing.layout.kinks:
        reach += max(0, round_up(arm.reach(cover.corner), 5))
    _add_seat(detailing, node.name, f"{node.prefix}seat", load, arm, reach, cover)
    if detailing.seat and detailing.truss.job.seating.is_turned:  # its rib lies over the node
        for uphill in (other for other in node.chord_arms if other is not arm):
            uphill.covered_to = max(uphill.covered_to, detailing.seat.length - reach)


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
        legs = seat_design.check_seat(trace, detailing, seat, host, load)
    level = cover.offset + cover.thickness if cover else bar.heel_offset
    assembly, way = cover.assembly if cover else bar.assembly, math.copysign(1, reach)
    way *= -1 if detailing.truss.job.seating.is_turned else 1
    axes = Axes(arm.at(reach, level), arm.direction * way, bar.heel)
    build_seat(detailing, assembly, key, seat, axes, runs, legs)
    if seat.rib_length:
        arm.covered_to = max(arm.covered_to, reach + way * seat.length)


def build_seat(
    detailing: Detailing,
    assembly: str,
    key: str,
    seat: Seat,
    axes: Axes,
    runs: Mapping[str, tuple[float, float]],
    legs: tuple[int, ...],
) -> None:
    """`axes` start at the foot of the face that the purlin leans on, and run back and up.

    `runs` are the ends of its welds across the truss, by the part that it stands on.
    """
    hole, thickness = bolt_size(seat_design.PURLIN_BOLT).hole, seat.thickness
    holes = [(complex(side * HOLE_PITCH / 2, seat.load.level), hole) for side in SIDES]
    frame = Frame(detailing.space(axes.world(thickness / 2)), Y, in_space(axes.v))
    outline = rectangle(-WIDTH / 2, 0, WIDTH / 2, seat.load.level + OVER_HOLES)
    detailing.add_plate(assembly, key, "seat", frame, outline, thickness, holes)
    for under, ends in runs.items():
        for face in (-1, 1):
            start, end = (frame.point((y, 0, face * thickness / 2)) for y in ends)
            ways = frame.y, frame.vector((0, 0, face))
            detailing.weld(
                f"{key}/{under}{face:+}", (key, under), (start, end), ways, legs[0], "Т3"
            )
    if not seat.rib_length:
        return
    rib, length, hosts = f"{key}-rib", seat.rib_length, list(runs)
    height = seat.load.level + RIB_OVER_HOLES
    frame = detailing.in_plane(replace(axes, centre=axes.world(thickness)))
    outline = RIB_SNIPE + 0j, length + 0j, complex(length, _RIB_NOSE)
    outline += complex(_RIB_NOSE, height), 1j * height, 1j * RIB_SNIPE
    detailing.add_plate(assembly, rib, "seat_rib", frame, outline, seat.rib_thickness)
    for side, host in zip(SIDES, (hosts[0], hosts[-1]), strict=True):
        corner = add(frame.origin, Y, side * seat.rib_thickness / 2)
        for name, other, along, across, reach, leg in (
            ("foot", host, frame.x, frame.y, length, legs[1]),
            ("back", key, frame.y, frame.x, height, legs[2]),
        ):
            root = add(corner, along, RIB_SNIPE), add(corner, along, reach)
            ways = across, sideways(side)
            detailing.weld(f"{rib}/{name}{side:+}", (rib, other), root, ways, leg, "Т3")
