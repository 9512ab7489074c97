"""Proves that a building's members can be brought to their places, in the order of erection.

It takes the model apart, last stage first. Each lift must find a way out, by a few shifts and turns
and then straight away, past all that still stands. Taking one out never blocks another, so the
first order that is found within a stage is as good as any.
"""

from collections import defaultdict
from functools import cached_property

import numpy as np
from manifold3d import Manifold, OpType

from design.model.shapes import Bar
from design.model.solids import corners, prism_corners, prism_of, to_world

BRACING = "bracing"  # and any role that is not named
# Put together on the ground.
TRUSSES = "truss", "post", "cover", "side_cover", "frame_rafter", "foot_plate", "packer"
STAGES = (
    ("column", "frame_column", "bearing_plate"),
    ("crane_beam", "crane_end_beam"),
    TRUSSES,
    (BRACING,),
    ("gable_post", "jamb"),
    ("purlin",),
    ("girt", "header"),
)
BY_HAND = "washer", "sag_rod", "rail_clamp", "crane_tie"
TOUCH_MM = 0.3  # a mean depth of overlap that is only sliding
OFF_ANCHORS_MM, FAR_MM = 300, 300_000
SHIFTS_MM, TURNS_DEG, TURN_STEP_DEG = (30, 150, 600), (6, 21), 3
MOST_MOVES = 3
UP = np.array([0.0, 0, 1])
WAYS_OUT = [way * axis for axis in np.eye(3)[::-1] for way in (1, -1)]
_BOX = np.array([(x, y, z) for x in (0, 1) for y in (0, 1) for z in (0, 1)], dtype=bool)


def shift(vector):
    pose = np.eye(4)
    pose[:3, 3] = vector
    return pose


def _crossing(vector):
    """The matrix of a cross product by it, which is far quicker than `np.cross`."""
    x, y, z = vector
    return np.array([(0, -z, y), (z, 0, -x), (-y, x, 0)])


def turn(pivot, axis, degrees):
    skew, angle, pose = _crossing(axis), np.radians(degrees), np.eye(4)
    pose[:3, :3] += np.sin(angle) * skew + (1 - np.cos(angle)) * skew @ skew
    return shift(pivot) @ pose @ shift(-pivot)


def posed(points, pose):
    return points @ pose[:3, :3].T + pose[:3, 3]


class Solid:
    """A part without its holes. A tube is solid."""

    def __init__(self, part):
        self.part, frame, self.hull = part, part.frame, corners(part)
        self.axes = np.array([frame.x, frame.y, frame.z], dtype=float)
        local = self.hull @ self.axes.T
        self.box = np.where(_BOX, local.max(axis=0), local.min(axis=0)) @ self.axes

    @cached_property
    def convex_pieces(self):
        part = self.part
        if isinstance(part.shape, Bar) and part.shape.section.is_closed:
            return [self.hull]
        return [
            to_world(part.frame, prism_corners(piece, *stretch.caps))
            for stretch in prism_of(part).stretches
            for piece in stretch.convex_pieces
        ]

    @cached_property
    def body(self):
        pieces = [Manifold.hull_points(points) for points in self.convex_pieces]
        return Manifold.batch_boolean(pieces, OpType.Add)


def _swept(points, start, end):
    return np.concatenate([posed(points, start), posed(points, end)], axis=-2)


def overlap(first, second):
    common = first ^ second
    return common.volume() > 1 and 2 * common.volume() / common.surface_area() > TOUCH_MM


def _runs_into(solid, other, start, end):
    def meets(points):
        return overlap(Manifold.hull_points(_swept(points, start, end)), other.body)

    return meets(solid.hull) and any(map(meets, solid.convex_pieces))


class Lift:
    """What hangs on the hook at once. A move is the poses that it passes, in its own place."""

    def __init__(self, assemblies, solids, bolts):
        self.main = max(assemblies, key=lambda it: sum(part.mass_kg for part in it.parts))
        self.solids = [solids[part.key] for assembly in assemblies for part in assembly.parts]
        self.keys = {solid.part.key for solid in self.solids}
        self.boxes = np.array([solid.box for solid in self.solids])
        self.bolts = [bolt for key in sorted(self.keys) for bolt in bolts[key]]
        is_anchored = any(bolt.is_anchor for bolt in self.bolts)
        self.first_pose = shift(OFF_ANCHORS_MM * UP * is_anchored)

    @cached_property
    def moves(self):
        """Along its bolts, along itself, across and plumb; and about its middle and each end."""
        bar = max(self.solids, key=lambda solid: solid.part.mass_kg)
        along = bar.axes[np.ptp(bar.box @ bar.axes.T, axis=0).argmax()]
        squares = (np.cross(along, way) for way in (*(b.axis for b in self.bolts), *np.eye(3)))
        across = next(way for way in squares if way @ way > 0.5)
        across /= np.linalg.norm(across)
        off, middle = np.cross(across, along), bar.box.mean(axis=0)
        half = np.ptp(self.boxes @ along) / 2 * along
        found = [
            [shift(way * length * axis)]
            for length in SHIFTS_MM
            for axis in (off, across, along, UP)
            for way in (1, -1)
        ]
        steps = [range(TURN_STEP_DEG, angle + 1, TURN_STEP_DEG) for angle in TURNS_DEG]
        return found + [
            [turn(pivot, way * axis, angle) for angle in angles]
            for angles in steps
            for pivot in (middle, middle - half, middle + half)
            for axis in (off, across)
            for way in (1, -1)
        ]


class Site:
    def __init__(self, solids):
        self.solids = list(solids.values())
        self.numbers = {key: number for number, key in enumerate(solids)}
        self.boxes = np.array([solid.box for solid in self.solids])
        self.low, self.high = self.boxes.min(axis=1), self.boxes.max(axis=1)
        self.is_standing = np.ones(len(solids), dtype=bool)
        self.known = defaultdict(dict)  # by role: the paths that have served, as an ordered set
        self._legs, self._pairs = {}, {}  # so that a repeat, as in the next bay, is tried once

    def stand(self, lift, is_standing):
        self.is_standing[[self.numbers[key] for key in lift.keys]] = is_standing

    def near(self, box, among=None):
        among = np.flatnonzero(self.is_standing) if among is None else among
        low, high = box.min(axis=0) + TOUCH_MM, box.max(axis=0) - TOUCH_MM
        return among[((self.low[among] < high) & (self.high[among] > low)).all(axis=1)]

    def _met_by(self, solid, box, near, start, end):
        """Boxes are parted along a few axes first, which leaves little for the solids."""
        own, travel = solid.axes @ start[:3, :3].T, (box[8:] - box[:8]).sum(axis=0)
        axes = np.vstack([own, own @ _crossing(travel)])
        lengths = np.linalg.norm(axes, axis=1)
        axes = (axes[lengths > 0.5] / lengths[lengths > 0.5, None]).T
        mine, theirs = box @ axes, self.boxes[near] @ axes
        gaps = np.maximum(theirs.min(1) - mine.max(0), mine.min(0) - theirs.max(1))
        for number in near[gaps.max(axis=1) < -TOUCH_MM]:
            other = self.solids[number]
            points = np.vstack([_swept(solid.hull, start, end), other.hull]) - other.hull[0]
            if (pair := (points.round(2) + 0).tobytes()) not in self._pairs:
                self._pairs[pair] = _runs_into(solid, other, start, end)
            if self._pairs[pair]:
                return number
        return None

    def is_blocked(self, lift, start, end):
        """Between two poses. What was clear stays so, as nothing is put back."""
        leg = lift, start.tobytes(), end.tobytes()
        met = self._legs.get(leg)
        if leg not in self._legs or (met is not None and not self.is_standing[met]):
            met = self._legs[leg] = self._met(lift, start, end)
        return met is not None

    def _met(self, lift, start, end):
        boxes = _swept(lift.boxes, start, end)
        around = self.near(boxes.reshape(-1, 3))
        for solid, box in zip(lift.solids, boxes, strict=True) if len(around) else ():
            near = self.near(box, around)
            if len(near) and (met := self._met_by(solid, box, near, start, end)) is not None:
                return met
        return None

    def _moved(self, lift, start, move):
        """The pose after a move, or None if it is blocked."""
        pose = start
        for step in lift.moves[move]:
            if self.is_blocked(lift, pose, pose := start @ step):
                return None
        return pose

    def _is_free(self, lift, pose, way):
        return not self.is_blocked(lift, pose, shift(FAR_MM * WAYS_OUT[way]) @ pose)

    def _follows(self, lift, path):
        pose, (*moves, way) = lift.first_pose, path
        for move in moves:
            if (pose := self._moved(lift, pose, move)) is None:
                return False
        return self._is_free(lift, pose, way)

    def _poses(self, lift, most):
        """Breadth first, with the moves that reach each."""
        reached, seen = [((), lift.first_pose)], set()
        yield reached[0]
        for moves, pose in reached:
            for move in range(len(lift.moves)) if len(moves) < most else ():
                place = ((pose @ lift.moves[move][-1]).round(3) + 0).tobytes()
                if place not in seen and (moved := self._moved(lift, pose, move)) is not None:
                    seen.add(place)
                    reached.append(((*moves, move), moved))
                    yield reached[-1]

    def _paths(self, lift, most):
        for moves, pose in self._poses(lift, most):
            ways = range(len(WAYS_OUT))
            yield from ((*moves, way) for way in ways if self._is_free(lift, pose, way))

    def take_out(self, lift, most):
        """By a known path, or by one of at most so many moves. Return whether it went."""
        self.stand(lift, False)
        known, path = self.known[lift.main.role], None
        if not self.is_blocked(lift, np.eye(4), lift.first_pose):
            path = next((path for path in reversed(known) if self._follows(lift, path)), None)
            path = path or next(self._paths(lift, most), None)
        if path:
            known[path] = known.pop(path, None)
        self.stand(lift, not path)
        return bool(path)


def _stage(role):
    named = (number for number, roles in enumerate(STAGES) if role in roles)
    return next(named, STAGES.index((BRACING,)))


def _lifts(model, solids):
    groups = {it.key: (it,) for it in model.assemblies if it.role not in BY_HAND}
    bolts = defaultdict(list)
    for bolt in model.bolts:
        for key in bolt.parts:
            bolts[key].append(bolt)
    for fastener in (*model.bolts, *model.site_welds):
        owners = [model.owners[key] for key in fastener.parts]
        if all(owner.role in TRUSSES for owner in owners):
            joined = {it.key: it for owner in owners for it in groups[owner.key]}
            groups |= dict.fromkeys(joined, tuple(joined.values()))
    distinct = {group[0].key: group for group in groups.values()}
    return [Lift(group, solids, bolts) for group in distinct.values()]


def _carries_none(lift, left):
    """A bolt names the gusset first."""
    riders = {bolt.parts[-1] for bolt in lift.bolts if bolt.parts[0] in lift.keys} - lift.keys
    return not riders or not any(riders & other.keys for other in left)


def findings(model):
    solids = {
        part.key: Solid(part)
        for assembly in model.assemblies
        if assembly.role not in BY_HAND
        for part in assembly.parts
    }
    site, lifts = Site(solids), _lifts(model, solids)
    for stage in reversed(range(len(STAGES))):
        left = [lift for lift in lifts if _stage(lift.main.role) == stage]
        left.sort(key=lambda lift: -lift.boxes[..., 2].mean())
        while left:
            free = [lift for lift in left if _carries_none(lift, left)] or left
            gone = [lift for lift in free if site.take_out(lift, 1)]
            for most in range(2, MOST_MOVES + 1):
                gone = gone or next(([lift] for lift in free if site.take_out(lift, most)), [])
            if not gone:
                for lift in (gone := free):
                    site.stand(lift, False)
                for mark, key in {lift.main.mark: lift.main.key for lift in gone}.items():
                    yield f"{mark}: {key} cannot be brought to its place"
            left = [lift for lift in left if lift not in gone]
