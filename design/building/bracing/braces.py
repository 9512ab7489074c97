"""One bar of the bracing: its design, its place, its parts and its bolts."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from design.building.bracing.links import Link
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.records import Bolt, Forces
from design.model.space import (
    Frame,
    Vector,
    add,
    cross3,
    direction,
    dot3,
    scaled,
)
from design.steel.connections.tube_end import TubeEnd, add_tube
from design.steel.supply import Supply

PREFIXES = {
    "top_brace": "СГ",
    "bottom_brace": "СГ",
    "vertical_brace": "СВ",
    "wall_brace": "СВ",
    "fly_brace": "ПД",
}


class Pulls(NamedTuple):
    """At one end of a bar, by combination."""

    axial: np.ndarray
    notional: np.ndarray
    single: np.ndarray  # the notional shear of one member
    behind: np.ndarray  # at a strut's end: the pull on the gusset of the next bay


@frozen
class Brace:
    """A link with its design."""

    link: Link
    end: TubeEnd
    forces: Forces
    utilisation: float
    pulls: tuple[Pulls, ...]  # at its start and its end


def piece_of(supply: Supply, role: str, end: TubeEnd, length: int, roll: float) -> ModelBuilder:
    piece = ModelBuilder()
    add_tube(
        piece, piece.assembly("", PREFIXES.get(role, "РС"), role), role, supply, end, length, roll
    )
    return piece


@dataclass
class Laid:
    """A brace in its place."""

    brace: Brace
    points: tuple[Vector, Vector]  # its work points
    normal: Vector  # from its tongues to its gussets
    setbacks: list[float] = field(default_factory=list)
    roll: float = 0  # of its tube, so that a gusset under it stands square

    @property
    def span(self) -> float:
        return math.dist(*self.points)

    @property
    def length(self) -> int:
        return round(self.span - sum(self.setbacks))

    @property
    def frame(self) -> Frame:
        along = direction(*self.points)
        return Frame(
            add(self.points[0], along, self.setbacks[0]), along, cross3(self.normal, along)
        )

    def roll_to(self, way: Vector) -> None:
        """Turn the tube so that two of its faces are square to `way`."""
        across = cross3(self.normal, self.way(0))
        angle = math.atan2(dot3(way, self.normal), dot3(way, across))
        self.roll = round(math.remainder(angle, math.pi / 2), 5)

    def way(self, side: int) -> Vector:
        return direction(self.points[side], self.points[1 - side])

    def bolts(self, side: int, key: str, gusset: str, thickness: float) -> list[Bolt]:
        """Through a gusset that thick. Their heads are on it."""
        end, face = self.brace.end, add(self.points[side], self.normal, thickness)
        return [
            Bolt(
                key=f"{key}/bolt{side}-{number}",
                parts=(gusset, f"{key}/tongue{side}"),
                size=end.bolts.size,
                grade=end.grade,
                seat=add(face, self.way(side), self.setbacks[side] + place),
                axis=scaled(self.normal, -1),
                grip=thickness + end.plate.thickness,
                purpose="friction_brace_bolt" if end.is_friction else "brace_bolt",
            )
            for number, place in enumerate(end.bolts.places)
        ]
