"""Builds the foot plates, drills the bottom chords for them, and bolts them on."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from design.building.bracing.chord_sides import PACKER
from design.building.bracing.feet import ROLE, Feet, Spot
from design.building.bracing.links import Line
from design.building.frames import frame_key
from design.building.job import BuildingJob
from design.messages import Message, message
from design.model.builder import ModelBuilder
from design.model.drilling import drilled
from design.model.records import Bolt, Forces, Part
from design.model.space import Frame, Vector, X, Y, Z, in_space, scaled
from design.model.surroundings import Surroundings
from design.plane import rectangle
from design.steel.connections.tube_end import BOLT_GRADE

_PAST_PLATE, _ROUND_BOLT = 45, 15  # what a nut and its wrench keep free
_NODE_ROLES = "chord_tie", "bottom_brace", "vertical_brace"  # the last that is there names it


def foot_key(line: Line, frame: int, out: float) -> str:
    """`out` is the way along y in which it faces."""
    return f"{frame_key(frame)}/foot-{line.name}{out:+.0f}"


def fixing_notes(job: BuildingJob) -> list[Message]:
    if job.frame == "hollow_truss":
        where = message("say.feet_in_shop" if job.crane else "say.feet_on_ground")
        return [message("say.feet_on_tubes", where=where, grade=BOLT_GRADE)]
    return [message("say.friction_feet" if job.crane else "say.feet_on_angles")]


@dataclass
class _Joint:
    """The bars of both sides of a truss, with their gussets and ends."""

    members: list[str] = field(default_factory=list)
    parts: list[str] = field(default_factory=list)
    forces: dict[str, Forces] = field(default_factory=dict)  # by role


class FootParts:
    def __init__(self, builder: ModelBuilder, feet: Feet) -> None:
        self.builder, self.feet, self.ys = builder, feet, feet.places.geometry.ys
        self.joints: dict[Spot, _Joint] = defaultdict(_Joint)
        self._holes = dict(feet.spots())

    def _point(self, spot: Spot, x: float, y: float = 0) -> Vector:
        return in_space(self.feet.sides[spot[0]].at + x, self.ys[spot[1]] + y)

    def _add_plate(
        self, builder: ModelBuilder, spot: Spot, out: float, stations: Sequence[int]
    ) -> str:
        line, feet = spot[0], self.feet
        side, foot, key = feet.sides[line].side, feet.chosen[line][0], foot_key(*spot, out)
        start, end, top = feet.ends(line, stations)
        middle = Frame(self._point(spot, 0, out * (side.face + foot.thickness / 2)), X, Z)
        outline = rectangle(start, side.low, end, top)
        holes = [(complex(x), foot.size.hole) for x in stations]
        builder.assembly(key, "МС", ROLE)
        return builder.plate(key, key, ROLE, middle, outline, foot.thickness, feet.supply, holes)

    def stand_in(self, around: Surroundings, spot: Spot, out: float) -> Part:
        """As much of a plate as one bay's gussets need: the next bay may make it longer."""
        stations, piece = self.feet.bolts_for(spot[0], self.feet.hands(spot, out)), ModelBuilder()
        around.add(part := piece.parts[self._add_plate(piece, spot, out, stations)])
        side, foot = self.feet.sides[spot[0]].side, self.feet.chosen[spot[0]][0]
        square = rectangle(-_ROUND_BOLT, -_ROUND_BOLT, _ROUND_BOLT, _ROUND_BOLT)
        for x in stations:
            frame = Frame(self._point(spot, x), scaled(Z, out), X)
            face = side.face + foot.thickness
            around.add_box(f"{part.key}/bolts", frame, square, face, face + _PAST_PLATE)
        return part

    def _covered(self, spot: Spot, out: float) -> Sequence[int]:
        """A tube's wall takes a plate under every nut, even where no bar ends."""
        if self.feet.sides[spot[0]].side.is_tube:
            return self._holes[spot]
        return self.feet.bolts_for(spot[0], self.feet.hands(spot, out))

    def plate(self, spot: Spot, out: float) -> str:
        """It is made when it is first asked for."""
        if (key := foot_key(*spot, out)) not in self.builder.parts:
            self._add_plate(self.builder, spot, out, self._covered(spot, out))
        return key

    def join(
        self, spot: Spot, members: list[str], parts: list[str], role: str, forces: Forces
    ) -> None:
        joint = self.joints[spot]
        joint.members += members
        joint.parts += parts
        joint.forces[role] = forces

    def _drill(self, spot: Spot, keys: Sequence[str], stations: Sequence[int], y: float) -> None:
        """At `y` each side of the truss's plane."""
        side, size = self.feet.sides[spot[0]].side, self.feet.chosen[spot[0]][0].size
        for part in map(self.builder.parts.__getitem__, keys):
            own = part.centre[1] - self.ys[spot[1]]
            ys = (y, -y) if side.is_tube else (y if own > 0 else -y,)
            centres = [self._point(spot, x, at) for x in stations for at in ys]
            self.builder.parts[part.key] = drilled(part, centres, Y, size.hole, side.wall.thickness)

    def _packer(self, spot: Spot, key: str, x: int) -> str:
        side, size = self.feet.sides[spot[0]].side, self.feet.chosen[spot[0]][0].size
        gap, half = round(2 * (side.face - side.wall.thickness)), PACKER / 2
        frame, outline = Frame(self._point(spot, x), X, Z), rectangle(-half, -half, half, half)
        self.builder.assembly(key, "МС", "packer")
        holes = [(0j, size.hole)]
        return self.builder.plate(key, key, "packer", frame, outline, gap, self.feet.supply, holes)

    def _bolt_on(self, spot: Spot, stations: Sequence[int]) -> None:
        builder, (line, frame) = self.builder, spot
        chord, foot, joint = self.feet.sides[line], self.feet.chosen[line][0], self.joints.get(spot)
        side, key = chord.side, f"{frame_key(frame)}/foot-{line.name}"

        def here(first: str) -> str:
            return f"{frame_key(frame)}/{first.partition('/')[2]}"

        own = [here(part) for part in chord.chord.parts]
        self._drill(spot, own, stations, side.face - side.wall.thickness / 2)
        fillers = {x: (found := chord.filler(x)) and here(found) for x in stations}
        for x, filler in fillers.items():
            self._drill(spot, [filler] if filler else [], [x], 0)
        if not joint:
            return
        covered = {out: self._covered(spot, out) for out in (-1, 1)}
        purpose = "friction_foot_bolt" if foot.size.is_high_strength else "foot_bolt"
        parts = [*(self.plate(spot, out) for out in covered if covered[out]), *joint.parts]
        for x, filler in fillers.items():
            if not (outs := [out for out in covered if x in covered[out]]):
                continue
            plates = [foot_key(*spot, out) for out in outs]
            grip = 2 * side.face + foot.thickness * len(outs)
            between = (
                [] if side.is_tube else [filler or self._packer(spot, f"{key}/packer{x:+}", x)]
            )
            seat = self._point(spot, x, outs[0] * (side.face + foot.thickness))
            passed, axis = (*own, *between, *plates), scaled(Y, -outs[0])
            bolt = Bolt(
                f"{key}/bolt{x:+}", passed, foot.size, foot.grade, seat, axis, grip, purpose
            )
            builder.bolts.append(bolt)
            parts += [part for part in between if part not in parts]
        role = max(joint.forces, key=_NODE_ROLES.index)
        members = [here(chord.chord.key), *joint.members]
        at = self._point(spot, 0)
        builder.connect(key, f"{role}_node", at, members, parts, joint.forces[role])

    def bolt_on(self) -> None:
        """Once every bay is erected."""
        for spot, stations in self._holes.items():
            self._bolt_on(spot, stations)
