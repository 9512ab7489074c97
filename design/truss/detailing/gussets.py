"""Shapes each gusset round the welds that it holds, and welds the members to it."""

import math
from dataclasses import dataclass

from shapely import intersects_xy

from design.plane import Point, bounds, dot, edges, polygon, rectangle, round_down, round_up
from design.search import passes
from design.truss.detailing import chord_welds, gusset_checks
from design.truss.detailing.chord_welds import Hold, design_welds
from design.truss.detailing.context import GUSSETS, Detailing
from design.truss.detailing.outline import GRID, trim_corners
from design.truss.detailing.pieces import Arm, Axes, Gusset, NodePlan
from design.truss.members import FAN, needed_width

HALF_GAP = 5  # each half of a split gusset stops this far from the node
_SPREAD = math.tan(math.radians(15))
_END_MARGIN = 10
_DEEPEST_DIP = 20  # a straight edge may sink so far under a chord that turns inwards
_GROWTH_STEP, _MOST_GROWTH = 10, 1500


def margin_for(leg: float) -> int:
    """From a member's edge to the gusset's: the weld and some plate beyond it."""
    return max(15, round_up(leg + 5, GRID))


def add_gussets(detailing: Detailing, node: NodePlan) -> None:
    with detailing.recording(node.name, None) as trace:
        holds = chord_welds.holds_of(detailing, node, trace)
    if detailing.layout.splices.get(node.name):
        for hold in holds:
            _add_gusset(detailing, node, [hold], 1 if hold.arm.direction.real > 0 else -1)
    else:
        _add_gusset(detailing, node, holds, 0)
    for arm in node.lapped_arms:
        _weld_lapped(detailing, node, arm)
    gusset_checks.check_lapped_members(detailing, node)
    if not holds:
        gusset_checks.check_through_node(detailing, node)


@dataclass
class _Blank:
    """A gusset's bounds along u while they grow to fit the chord's welds."""

    axes: Axes
    left: int
    right: int
    is_spliced: bool

    def reach_at(self, arm: Arm, u: float, offset: float) -> float:
        """Where a line along the arm, `offset` from its axis, meets a given u."""
        return (u - offset * dot(arm.bar.heel, self.axes.u)) / dot(arm.direction, self.axes.u)

    def level_at(self, arm: Arm, u: float, offset: float) -> float:
        return self.axes.local(arm.at(self.reach_at(arm, u, offset), offset)).imag

    def toe_reaches(self, arm: Arm) -> tuple[float, float]:
        """Where a toe weld can lie. On a slope its outer edge meets the gusset's side first."""
        toe = arm.bar.toe_offset
        spans = [
            sorted(self.reach_at(arm, u, offset) for u in (self.left, self.right))
            for offset in (toe, toe - arm.bar.angle.thickness)
        ]
        near, far = max(span[0] for span in spans), min(span[1] for span in spans)
        return max(near, arm.end_at(toe)) if self.is_spliced else near, far


def _axes(detailing: Detailing, node: NodePlan, holds: list[Hold], half: int) -> Axes:
    """u points towards midspan, or away from a split, so mirror nodes come out alike.

    v points out of the truss, across the chord.
    """
    if (
        holds
        and node.name not in detailing.layout.splices
        and node.name not in detailing.layout.supports
    ):
        arm = holds[0].arm
        return Axes(node.centre, arm.direction, arm.bar.heel)
    outwards = detailing.outwards(node)
    across = node.upright * -1j
    return Axes(node.centre, across * (half or detailing.inwards(node.centre)), outwards)


def _add_gusset(detailing: Detailing, node: NodePlan, holds: list[Hold], half: int) -> None:
    axes = _axes(detailing, node, holds, half)
    held = [axes.local(point) for point in held_points(detailing, node, half)]
    left, _, right, _ = bounds([*held, -30, 30])
    left = HALF_GAP if half else round_down(left, GRID)
    blank = _Blank(axes, left, round_up(right, GRID), node.name in detailing.layout.splices)
    for hold in holds:
        _grow(detailing, blank, hold)

    key, legs = node.gusset_key(half), [0]
    for hold in holds:
        arm, reaches = hold.arm, blank.toe_reaches(hold.arm)
        with detailing.recording(node.name, detailing.weaker_of(arm.bar)) as trace:
            fillets = design_welds(trace, detailing, hold, reaches)
        for edge, fillet in fillets.items():
            first, last = (arm.bar.station(arm.at(reaches[0] + s)) for s in (0, fillet.length))
            detailing.lap_welds(node.prefix, arm.bar, key, edge, (first, last), fillet.leg)
            legs.append(fillet.leg)
    outer = _outer_edge(blank, holds, margin_for(max(legs)))
    if holds and not holds[0].arm.member.is_chord:
        # Members come to a web member from both sides, so it is no edge of the gusset.
        held, outer = [*held, *outer], []
    for hold in holds:
        toe = hold.arm.bar.toe_offset - margin_for(max(legs))
        held += [complex(u, blank.level_at(hold.arm, u, toe)) for u in _ends(blank, hold)]

    outline = _outline(detailing, node, blank, held, outer)
    # On a split gusset nothing holds the corner between a post's weld and the split.
    roots = [axes.local(point) for point in _weld_ends(detailing, node)] if half else []
    plate = polygon(outline)
    if lost := [p for p in roots if p.real > HALF_GAP and not intersects_xy(plate, p.real, p.imag)]:
        outline = _outline(detailing, node, blank, [*held, *lost], outer)
    gusset = Gusset(key, axes, outline)
    node.gussets.append(gusset)
    drillings = [(axes.local(at), size) for at, size in node.drillings]
    detailing.add_plate(
        detailing.piece_at(node, half),
        key,
        "gusset",
        detailing.in_plane(axes),
        gusset.outline,
        detailing.gap,
        [(at, size) for at, size in drillings if at.real > 0],
    )
    for hold in holds:
        _finish_hold(detailing, node, hold, blank, gusset, outer)


def _weld_ends(detailing: Detailing, node: NodePlan) -> list[Point]:
    """Of a post, whichever way it faces."""
    return [
        arm.at(arm.setback + fillet.length, offset * facing)
        for arm in node.lapped_arms
        if not arm.direction.real
        for facing in (1, -1)
        for ends in [detailing.truss.end_welds[arm.member.id]]
        for fillet, offset in ((ends.heel, arm.bar.heel_offset), (ends.toe, arm.bar.toe_offset))
    ]


def _ends(blank: _Blank, hold: Hold) -> list[int]:
    if not blank.is_spliced:
        return [blank.left, blank.right]
    if dot(hold.arm.direction, blank.axes.u) > 0:
        return [max(blank.left, 0), blank.right]
    return [blank.left, 0]


def held_points(detailing: Detailing, node: NodePlan, half: int) -> list[Point]:
    points = list(node.held_points)
    for arm in node.lapped_arms:
        bar, ends = arm.bar, detailing.truss.end_welds[arm.member.id]
        width = needed_width(detailing.basis, detailing.truss.statics.demands[arm.member.id])
        spread = (width - bar.angle.width) / (ends.heel.length + ends.toe.length)
        edges_held = [(bar.heel_offset, 1, ends.heel), (bar.toe_offset, -1, ends.toe)]
        if (half or detailing.layout.is_at_midspan(node.name)) and not arm.direction.real:
            # Such a post may face either way, so that the gusset is symmetric.
            edges_held += [(-offset, -away, fillet) for offset, away, fillet in edges_held]
        elif arm.direction.real * half < 0:
            continue
        for offset, away, fillet in edges_held:
            margin = margin_for(fillet.leg)
            aside = max(margin + fillet.length * _SPREAD, fillet.length * min(spread, FAN))
            far = arm.setback + fillet.length + _END_MARGIN
            points.append(arm.at(far, offset + away * margin))
            points.append(arm.at(arm.setback, offset + away * aside))
    return [point for point in points if (point - node.centre).real * half >= 0]


def _grow(detailing: Detailing, blank: _Blank, hold: Hold) -> None:
    """Lengthen the gusset along the chord until it and the chord's welds pass, or to the limit."""
    to_right = hold.runs_through or dot(hold.arm.direction, blank.axes.u) > 0
    to_left = hold.runs_through or not to_right
    left, right = blank.left, blank.right
    low, high = -1, _MOST_GROWTH // _GROWTH_STEP
    # Lengths are tried by doubling and then halving: a longer weld is never weaker.
    steps = 0
    while high - low > 1:
        blank.left = left - to_left * steps * _GROWTH_STEP
        blank.right = right + to_right * steps * _GROWTH_STEP
        given = detailing, hold, blank.toe_reaches(hold.arm)
        if passes(gusset_checks.check_along_chord, *given) and passes(design_welds, *given):
            high, steps = steps, (low + steps) // 2
        else:
            low, steps = steps, min(2 * steps + 1, (steps + high) // 2)
    blank.left = left - to_left * high * _GROWTH_STEP
    blank.right = right + to_right * high * _GROWTH_STEP


def _outer_edge(blank: _Blank, holds: list[Hold], proud: int) -> list[Point]:
    """The corners along the chord's heels, from right to left."""
    if not holds:
        return []

    def level(u: float) -> float:
        hold = max(holds, key=lambda hold: dot(hold.arm.direction, blank.axes.u) * (u or 1))
        bar = hold.arm.bar
        sunk = 10 if bar.angle.thickness < 22 else 15
        return blank.level_at(hold.arm, u, bar.heel_offset + (-sunk if hold.is_sunk else proud))

    right, left = level(blank.right), level(blank.left)
    if len(holds) == 2:
        straight = left - (right - left) * blank.left / (blank.right - blank.left)
        apex = round_down(level(0), GRID)
        if not straight - _DEEPEST_DIP <= apex <= straight + GRID:
            ends = round_down(right, GRID), round_down(left, GRID)
            return [complex(blank.right, ends[0]), complex(0, apex), complex(blank.left, ends[1])]
        dip = max(0, straight - level(0))
        right, left = right - dip, left - dip
    return [
        complex(blank.right, round_down(right, GRID)),
        complex(blank.left, round_down(left, GRID)),
    ]


def _outline(
    detailing: Detailing, node: NodePlan, blank: _Blank, held: list[Point], outer: list[Point]
) -> tuple[Point, ...]:
    _, bottom, _, top = bounds(held)
    if node.name in detailing.layout.supports:
        # The edge that stands on the base plate is exact, whatever else would like more room.
        foot = blank.axes.local(node.held_points[0]).imag
        bottom, top = (foot, top) if outer else (bottom, foot)
    corners = rectangle(blank.left, round_down(bottom, GRID), blank.right, round_up(top, GRID))
    return trim_corners((*corners[:2], *(outer or corners[2:])), (*held, *outer))


def _finish_hold(
    detailing: Detailing,
    node: NodePlan,
    hold: Hold,
    blank: _Blank,
    gusset: Gusset,
    outer: list[Point],
) -> None:
    arm, (near, far) = hold.arm, blank.toe_reaches(hold.arm)
    if hold.is_sunk:
        for start, end in edges(outer)[:-1]:
            edge = blank.axes.world(start), blank.axes.world(end)
            chord_welds.add_slot_welds(detailing, node, arm, gusset.key, edge)
    for chord in node.chord_arms:
        if chord is arm or hold.runs_through:
            chord.welded_to = far if chord is arm else -near
    if not hold.runs_through and not blank.is_spliced:
        overhang = max(-near, *(-arm.reach(blank.axes.world(point)) for point in outer))
        arm.bar.setbacks[node.name] = min(arm.setback, -round_up(overhang + _END_MARGIN, GRID))
    with detailing.recording(node.name, GUSSETS) as trace:
        gusset_checks.check_along_chord(trace, detailing, hold, (near, far))


def _weld_lapped(detailing: Detailing, node: NodePlan, arm: Arm) -> None:
    bar, ends = arm.bar, detailing.truss.end_welds[arm.member.id]
    on_site = detailing.truss.statics.demands[arm.member.id].on_site
    is_split = detailing.layout.splices.get(node.name, False)
    for edge, fillet, offset in (
        ("heel", ends.heel, bar.heel_offset),
        ("toe", ends.toe, bar.toe_offset),
    ):
        side = (arm.at(arm.setback, offset) - node.centre).real
        gusset = node.gusset_key(is_split * (1 if side > 0 else -1))
        first, last = (bar.station(arm.at(arm.setback + s)) for s in (0, fillet.length))
        detailing.lap_welds(
            node.prefix, bar, gusset, edge, (first, last), fillet.leg, on_site=on_site
        )
    arm.welded_to = arm.setback + min(ends.heel.length, ends.toe.length)
