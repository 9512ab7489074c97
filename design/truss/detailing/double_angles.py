"""Turns members into pairs of angles: where they run, where they stop, how long they are."""

from shapely import Polygon

from design.model.shapes import Bar, Hole
from design.model.space import Frame, X, Y, dot3, in_space
from design.plane import EPSILON, Point, polygon, round_down, round_to, round_up, unit
from design.truss.detailing.context import Detailing, sideways
from design.truss.detailing.pieces import SIDES, Arm, DoubleAngle, NodePlan
from design.truss.layout import Member

WELD_CLEARANCE = 50  # between neighbouring welds
_LENGTH_STEP, _LONGEST_TAIL = 10, 2000
_LEAST_PACKING, _OFF_AXIS = 6, 2.5  # as far as rounding to 5 mm moves a centroid
_NEARLY_UPRIGHT = 0.05
_SPLIT_CLEARANCE = 30  # a brace and its welds stay on one half of a split gusset


def code_gap(gusset_thickness: float) -> float:
    """SP 16 clause 15.2.3: 6t − 20 up to 80 mm; never less than welds need between them."""
    return max(WELD_CLEARANCE, min(6 * gusset_thickness - 20, 80))


def lay_bars(detailing: Detailing) -> list[DoubleAngle]:
    layout = detailing.layout
    lengths: list[list[Member]] = []
    for member in layout.members:
        last = lengths[-1][-1] if lengths else None
        is_broken = member.start in layout.splices or layout.laps(member, member.start)
        if last and last.group == member.group and not is_broken:
            lengths[-1].append(member)
        else:
            lengths.append([member])
    return [_bar(detailing, members) for members in lengths]


def _bar(detailing: Detailing, members: list[Member]) -> DoubleAngle:
    first = members[0]
    start, end = detailing.truss.points[first.start], detailing.truss.points[members[-1].end]
    along, middle = unit(end - start), (start + end) / 2
    # Heels face up, except on the bottom chord; a post's faces the nearer support.
    facing = (
        -1j if first.role == "bottom_chord" else 1j if along.real else -detailing.inwards(middle)
    )
    heel = along * 1j if (along * 1j / facing).real > 0 else along * -1j
    key = f"{first.role}-{first.start}-{members[-1].end}"
    if detailing.truss.statics.demands[first.id].on_site:
        assembly = detailing.builder.assembly(key, "Р" if along.real else "С", first.role)
    else:
        chord = first.role.removesuffix("_chord") if first.is_chord else "between"
        assembly = detailing.piece(middle, chord)
    angle, length = detailing.truss.sections[first.id], abs(end - start)
    offset = _stepped_offset(detailing, first) if first.is_light else round_to(angle.centroid, 5)
    return DoubleAngle(key, tuple(members), start, along, heel, length, angle, assembly, offset)


def _stepped_offset(detailing: Detailing, light: Member) -> int:
    """From the axis to the heels of a chord's lighter piece."""
    centroid = detailing.truss.sections[light.id].centroid
    main = round_to(detailing.truss.chord_angle(light.role).centroid, 5)
    # No packing if it can be; else the thickest that fits, since it limits its welds' leg.
    packings = 0, *reversed(detailing.basis.thicknesses(_LEAST_PACKING))
    offsets = (main - packing for packing in packings)
    offset = min(offsets, key=lambda offset: max(_OFF_AXIS, abs(offset - centroid)))
    with detailing.recording(light.id, light.group) as trace:
        miss = abs(offset - centroid)
        trace.check("off_axis", miss, _OFF_AXIS, "mm", "practice", is_detailing=True)
    return offset


def plan_nodes(detailing: Detailing, bars: list[DoubleAngle]) -> dict[str, NodePlan]:
    nodes = {name: NodePlan(name, point, []) for name, point in detailing.truss.points.items()}
    for bar in bars:
        for member in bar.members:
            for name, direction in ((member.start, bar.along), (member.end, -bar.along)):
                node, is_lapped = nodes[name], detailing.layout.laps(member, name)
                node.arms.append(Arm(name, node.centre, direction, member, bar, is_lapped))
    for name in detailing.layout.kinks:
        first, other = (arm.bar.along for arm in nodes[name].chord_arms)
        bisector = unit(first + other) * 1j
        if abs(bisector.real) > _NEARLY_UPRIGHT and not detailing.layout.splices[name]:
            nodes[name].upright = bisector
    return nodes


def set_back(detailing: Detailing, node: NodePlan) -> None:
    """Stop each lapped member clear of the chord and of those stopped before it."""
    gap = code_gap(detailing.gap)
    is_middle = (
        detailing.layout.is_at_midspan(node.name) and node.name not in detailing.layout.crossings
    )
    obstacles = [(polygon(outline), clear) for outline, clear in node.obstacles]
    # A chord that stops short of the support runs on under its end brace, as far as the gusset.
    is_short = len(node.chord_arms) == 1 and node.name in detailing.layout.bottom
    for arm in node.chord_arms:
        tail = _LONGEST_TAIL if is_short and arm.member.role == "bottom_chord" else 0
        obstacles.append((polygon(arm.body(-max(tail, 2 * arm.bar.angle.width))), gap))
    if not obstacles:
        obstacles = [(polygon(node.centre + corner for corner in (1, 1j, -1, -1j)), gap / 2)]
    # Chords and posts go in deepest; the flatter a brace, the later it comes.
    for arm in sorted(
        node.lapped_arms, key=lambda arm: (not arm.member.is_chord, *_flatness(detailing, arm))
    ):
        setback = _least_setback(arm, obstacles)
        legs = 2 * detailing.truss.end_welds[arm.member.id].heel.leg
        clear = max(gap, WELD_CLEARANCE + legs)
        if node.covers_box and arm.direction.real:
            setback = max(setback, arm.clear_of_upright(_SPLIT_CLEARANCE))
        # At midspan neither side may gain on the other, so that the halves come out alike.
        if is_middle and arm.direction.real:
            setback = max(setback, arm.clear_of_upright(clear / 2))
        elif is_middle:
            image = [2 * node.centre.real - point.conjugate() for point in arm.body(setback)]
            obstacles.append((polygon(image), clear))
        arm.bar.setbacks[node.name] = setback
        obstacles.append((polygon(arm.body(setback)), clear))


def _least_setback(arm: Arm, obstacles: list[tuple[Polygon, float]]) -> int:
    """Each obstacle comes with its clearance."""
    low, high = 0, round_up(arm.bar.axis_length, 5)
    while high - low > 5:
        middle = round_down((low + high) / 2, 5)
        body = polygon(arm.body(middle))
        is_clear = all(body.distance(other) >= clear - EPSILON for other, clear in obstacles)
        low, high = (low, middle) if is_clear else (middle, high)
    return high


def _flatness(detailing: Detailing, arm: Arm) -> tuple[float, float]:
    return round(abs(arm.direction.real), 6), arm.direction.real * detailing.inwards(arm.centre)


def round_length(bar: DoubleAngle, free_ends: list[str], *, may_grow: bool = False) -> None:
    """Bring the cut length to a round figure by moving the ends that are free to move."""
    length = bar.last - bar.first
    step = _LENGTH_STEP if free_ends else 1
    wanted = round_up(length, step) if may_grow else round_down(length, step)
    ends = free_ends or [bar.start, bar.end]
    for node in ends:
        bar.setbacks[node] += (length - wanted) / len(ends)


def add_angles(detailing: Detailing, bar: DoubleAngle) -> None:
    angle, length = bar.angle, round(bar.last - bar.first)
    is_turned = angle.width < angle.outstand  # a rolled angle's long leg runs along x
    for side in SIDES:
        frame = Frame(
            in_space(0j), *(in_space(-bar.heel), sideways(side))[:: -1 if is_turned else 1]
        )
        runs_forward = dot3(frame.z, in_space(bar.along)) > 0
        start = bar.first if runs_forward else bar.last
        heel: Point = bar.at(start, bar.heel_offset)
        frame = Frame(detailing.space(heel, side * detailing.gap / 2), frame.x, frame.y)
        holes = []
        for at, gauge, size in bar.holes:
            x, y = (gauge, angle.thickness / 2) if is_turned else (angle.thickness / 2, gauge)
            centre = x, y, round(abs(at - start))
            holes.append(Hole(centre, Y if is_turned else X, size, angle.thickness))
        ends = (bar.start, bar.end) if runs_forward else (bar.end, bar.start)
        near, far = (bar.mitres.get(node, 0) * (1j if is_turned else 1 + 0j) for node in ends)
        sawn = Bar(angle.rolled, length, tuple(holes), skews=(near, 0j - far))
        steel = angle.grade or detailing.basis.angle_grade
        detailing.builder.bar(bar.assembly, bar.part_key(side), bar.role, frame, sawn, steel)
    axis = bar.at(0), bar.at(bar.axis_length)
    detailing.add_member(bar.key, axis, [*map(bar.part_key, SIDES)], bar.members)
