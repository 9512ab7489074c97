"""Builds a chord splice: covers, their welds and the erection bolts."""

import math

from design.catalog.materials import bolt_size
from design.codes.steel.bolts import angle_gauge
from design.frozen import frozen
from design.model.records import Bolt, Part
from design.model.shapes import BentPlate
from design.model.space import Frame, Y, add, in_space
from design.plane import Point, dot, rectangle, round_up, unit
from design.truss.detailing import side_covers, splice_design
from design.truss.detailing.context import Detailing, sideways
from design.truss.detailing.double_angles import WELD_CLEARANCE
from design.truss.detailing.gussets import HALF_GAP, margin_for
from design.truss.detailing.pieces import SIDES, Arm, Axes, NodePlan
from design.truss.detailing.side_covers import SideCovers
from design.truss.detailing.splice_design import Splice

BOLT_GRADE = "5.6"
_HALF_CHORD_GAP = 25
_BOLT_FROM_END = 40
_PAST_COVER = 20
_LEAST_MITRE = 0.15  # a tangent; a slighter one is not worth a skew cut


@frozen
class Cover:
    key: str
    assembly: str
    corner: Point
    width: int
    thickness: int
    offset: float  # from the chord's axis to its inner face


def _part_chords(node: NodePlan) -> None:
    """Stop both chord lengths so that 50 mm stay between their nearest corners.

    At a steep ridge they are mitred: square ends would leave the cover to bend over a wide gap.
    """
    for arm in node.chord_arms:
        bar, across = arm.bar, node.upright * -1j
        lean = dot(arm.direction, across)
        slope = dot(bar.heel, across) / lean
        if min(slope, math.tan(splice_design.fall_of(node))) > _LEAST_MITRE:
            bar.mitres[node.name] = slope
            setback = round_up(_HALF_CHORD_GAP / abs(lean) - slope * bar.heel_offset, 1)
        else:
            setback = arm.clear_of_upright(_HALF_CHORD_GAP, node.upright)
        bar.setbacks[node.name] = setback


def add_splice(detailing: Detailing, node: NodePlan) -> Cover:
    _part_chords(node)
    splice = splice_design.design_splice(detailing, node)
    node.cover_force = splice.force
    cover = _add_cover(detailing, node, splice)
    outwards = detailing.outwards(node)
    if splice.side_covers:
        _add_side_covers(detailing, node, Axes(node.centre, 1, outwards), splice.side_covers)
    else:
        # The splice counts on a strip of the gusset two legs deep.
        bar = node.chord_arms[0].bar
        node.held_points.append(cover.corner - outwards * (2 * bar.angle.width + 25))
    return cover


def _add_cover(detailing: Detailing, node: NodePlan, splice: Splice) -> Cover:
    arms, on_site = node.chord_arms, splice.side_covers is not None
    corner, key = splice_design.heel_corner(node), f"{node.prefix}cover"
    gaps = [arm.setback - arm.reach(corner) for arm in arms]
    leg = round_up(max(gaps) + splice.fillet.length, 5)
    assembly = (
        detailing.builder.assembly(key, "Н", "cover") if on_site else detailing.piece_at(node)
    )
    cover = Cover(key, assembly, corner, splice.width, splice.thickness, node.cover_offset)
    hole_at = round_up(max(gaps) + splice_design.HOLE_FROM_END - 5, 5)
    gauge = angle_gauge(arms[0].bar.angle.outstand)
    holes = [
        (complex(end * hole_at, side * (detailing.gap / 2 + gauge)), splice.bolt.hole)
        for end in (-1, 1)
        for side in SIDES
        if splice.bolt
    ]
    _add_cover_plate(detailing, node, cover, leg, holes)
    for arm in arms:
        arm.covered_to = arm.reach(corner) + leg
        if splice.packing and arm.member.is_light:
            _add_packing(detailing, node, arm, key, splice)
        else:
            _weld_cover(detailing, node, arm, key, splice)
        if splice.bolt:
            bar, reach = arm.bar, arm.reach(corner) + hole_at
            bar.holes.append((bar.station(arm.at(reach)), gauge, splice.bolt.hole))
            inner_face = arm.at(reach, bar.heel_offset - bar.angle.thickness)
            for side in SIDES:
                detailing.builder.bolts.append(
                    Bolt(
                        f"{node.prefix}{bar.part_key(side)}/bolt",
                        (bar.part_key(side), key),
                        splice.bolt,
                        BOLT_GRADE,
                        detailing.space(inner_face, side * (detailing.gap / 2 + gauge)),
                        in_space(bar.heel),
                        bar.angle.thickness + splice.thickness,
                        "erection_bolt",
                    )
                )
    return cover


def _add_cover_plate(
    detailing: Detailing, node: NodePlan, cover: Cover, leg: int, holes: list[tuple[Point, int]]
) -> None:
    first, other = (arm.bar for arm in node.chord_arms)
    outwards, fall = unit(first.heel + other.heel), splice_design.fall_of(node)
    half, thickness = cover.width / 2, cover.thickness
    if abs(fall) < 1e-6:
        middle = Frame(
            detailing.space(cover.corner + outwards * thickness / 2), in_space(first.along), Y
        )
        outline = rectangle(-leg, -half, leg, half)
        detailing.add_plate(cover.assembly, cover.key, "cover", middle, outline, thickness, holes)
        return
    apex, inner_leg = cover.corner, float(leg)
    if fall < 0:
        # Under a cambered chord the cover's outer face is the inside of its bend.
        apex += outwards * thickness / math.cos(fall)
        inner_leg -= thickness * math.tan(-fall)
        outwards = -outwards
    shift = inner_leg - leg
    drillings = tuple(
        (complex(round(at.real + math.copysign(1, at.real) * shift, 1), at.imag + half), size)
        for at, size in holes
    )
    shape = BentPlate(round(inner_leg, 1), cover.width, thickness, round(abs(fall), 6), drillings)
    frame = Frame(detailing.space(apex), in_space(outwards * -1j), in_space(outwards))
    frame = Frame(add(frame.origin, frame.z, -half), frame.x, frame.y)
    steel = detailing.basis.plate(thickness).steel.grade
    detailing.builder.add(cover.assembly, Part(cover.key, "cover", "plate", shape, frame, steel))


def _add_packing(
    detailing: Detailing, node: NodePlan, arm: Arm, cover: str, splice: Splice
) -> None:
    """It is welded to the lighter chord in the shop, and the cover to it on site."""
    assert splice.packing
    bar, packing, key = arm.bar, splice.packing, f"{node.prefix}packing"
    length = splice.fillet.length + _PAST_COVER
    middle = arm.at(arm.setback, bar.heel_offset + packing.thickness / 2)
    frame = Frame(detailing.space(middle), in_space(arm.direction), Y)
    outline = rectangle(0, -packing.width / 2, length, packing.width / 2)
    detailing.add_plate(bar.assembly, key, "packing", frame, outline, packing.thickness)
    arm.covered_to = max(arm.covered_to, arm.setback + length)
    for side in SIDES:
        for parts, level, width, leg in (
            ((key, bar.part_key(side)), bar.heel_offset, packing.width, packing.chord_leg),
            ((cover, key), node.cover_offset, splice.width, packing.cover_leg),
        ):
            start, end = (
                detailing.space(arm.at(arm.setback + reach, level), side * width / 2)
                for reach in (0, splice.fillet.length)
            )
            name, legs = f"{parts[0]}/packing{side:+}", (sideways(side), in_space(bar.heel))
            detailing.weld(name, parts, (start, end), legs, leg, "Н1", on_site=cover in parts)


def _weld_cover(detailing: Detailing, node: NodePlan, arm: Arm, cover: str, splice: Splice) -> None:
    bar, fillet = arm.bar, splice.fillet
    start, end = (arm.at(arm.setback + s, bar.heel_offset) for s in (0, fillet.length))
    for side in SIDES:
        if splice.is_wide:
            y, legs = detailing.gap / 2 + bar.angle.outstand, (in_space(-bar.heel), sideways(side))
        else:
            y, legs = splice.width / 2, (sideways(side), in_space(bar.heel))
        angle = bar.part_key(side)
        detailing.weld(
            f"{node.prefix}{angle}/cover",
            (angle, cover),
            (detailing.space(start, side * y), detailing.space(end, side * y)),
            legs,
            fillet.leg,
            "Н1",
            on_site=splice.side_covers is not None,
        )


def _add_side_covers(detailing: Detailing, node: NodePlan, axes: Axes, covers: SideCovers) -> None:
    size, near, far = covers.reach, -covers.depth, -covers.depth - covers.height
    outline = rectangle(-size, far, size, near)
    bolt = bolt_size(side_covers.BOLT_DIAMETER)
    holes = [complex(half * (size - _BOLT_FROM_END), (near + far) / 2) for half in (-1, 1)]
    drillings = [(at, float(bolt.hole)) for at in holes]
    keys = []
    for side in SIDES:
        key = f"{node.prefix}side-cover-{'front' if side < 0 else 'back'}"
        assembly = detailing.builder.assembly(key, "Н", "side_cover")
        frame = detailing.in_plane(axes, side * detailing.gap)
        keys.append(
            detailing.add_plate(
                assembly, key, "side_cover", frame, outline, detailing.gap, drillings
            )
        )
        for half in (-1, 1):
            for name, level, away in (("near", near, axes.v), ("far", far, -axes.v)):
                start, end = (
                    detailing.space(axes.world(complex(half * u, level)), side * detailing.gap / 2)
                    for u in (side_covers.WELD_START, size)
                )
                parts, legs = (key, node.gusset_key(half)), (sideways(side), in_space(away))
                weld = f"{key}/{name}{half:+}"
                detailing.weld(weld, parts, (start, end), legs, covers.leg, "Н1", on_site=True)
    for half, at in zip((-1, 1), holes, strict=True):
        plies = keys[0], node.gusset_key(half), keys[1]
        seat = detailing.space(axes.world(at), -1.5 * detailing.gap)
        key, grip = f"{node.prefix}side-bolt{half:+}", 3 * detailing.gap
        detailing.builder.bolts.append(
            Bolt(key, plies, bolt, BOLT_GRADE, seat, Y, grip, "erection_bolt")
        )

    node.covers_box = tuple(axes.world(point) for point in outline)
    node.drillings += [(axes.world(at), hole) for at, hole in drillings]
    level = far - margin_for(covers.leg)
    for half in (-1, 1):
        node.held_points += [axes.world(complex(half * u, level)) for u in (HALF_GAP, size + 10)]
    node.obstacles.append((list(node.covers_box), WELD_CLEARANCE))
