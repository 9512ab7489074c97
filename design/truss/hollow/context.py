"""What the steps of detailing share: tubes cut between planes, and the welds round their ends."""

import math
from collections.abc import Sequence
from dataclasses import replace

from design.calculation import Calculation
from design.catalog.tubes import Tube
from design.frozen import changed, frozen
from design.model.records import Forces
from design.model.shapes import bar_between
from design.model.space import Frame, Y, cross3, in_space
from design.plane import Point, cross, dot
from design.truss.detailing.context import Detailing, sideways
from design.truss.detailing.pieces import SIDES
from design.truss.hollow.lattice import Lattice
from design.truss.layout import Member
from design.truss.structure import Truss

THROUGH_WALL = "Т6"
_SQUARE = 0.03  # the tangent of a skew that leaves a fillet square


@frozen
class End:
    """A tube's end, cut to the face of what it is welded to."""

    point: Point  # on its axis
    axis: Point  # into the tube
    normal: Point  # of the face, towards the tube

    @classmethod
    def on(cls, face: Point, normal: Point, origin: Point, axis: Point) -> "End":
        """Where the axis through `origin` meets the plane through `face`."""
        return cls(origin + axis * dot(face - origin, normal) / dot(axis, normal), axis, normal)


class TubeDetailing(Detailing):
    def __init__(self, truss: Truss, calculation: Calculation, lattice: Lattice) -> None:
        super().__init__(truss, calculation)
        self.scheme, self.lattice = lattice.scheme, lattice
        self.fittings: dict[str, list[str]] = {}  # by node or splice
        self.members: dict[str, list[str]] = {}  # the same, the one that carries first
        self.forces: dict[str, Forces] = {}
        self.is_under_cranes = False  # SP 16 clause 15.11.1: no site splice may slip

    def join(self, name: str, *members: str) -> None:
        self.members.setdefault(name, []).extend(members)

    def fitted(self, name: str, *parts: str) -> None:
        self.fittings.setdefault(name, []).extend(parts)

    def add_tube(
        self, assembly: str, key: str, role: str, tube: Tube, ends: tuple[End, End], steel: str
    ) -> str:
        first, last = ends
        along, across = in_space(first.axis), in_space(first.axis * 1j)
        axes = (across, cross3(along, across)) if tube.is_flat else (cross3(across, along), across)
        planes = [(self.space(end.point), in_space(end.normal)) for end in (first, last)]
        bar, frame = bar_between(tube.rolled, Frame(planes[0][0], *axes), planes[0], planes[1])
        return self.builder.bar(assembly, key, role, frame, bar, steel)

    def forces_of(self, panels: Sequence[Member]) -> Forces:
        moment = max(self.truss.statics.demands[panel.id].moment for panel in panels)
        return replace(super().forces_of(panels), moment=moment)

    def across(self, point: Point, normal: Point) -> Frame:
        """Of a plate across the truss: x is out of the truss's plane, and z is `normal`."""
        return Frame(self.space(point), Y, cross3(in_space(normal), Y))

    def weld_round(self, key: str, parts: tuple[str, str], tube: Tube, end: End, leg: int) -> None:
        """A leg of nought is a weld through the wall.

        A fillet is modelled where it is square: along the flats of the sides, and across the toe
        and the heel of an end that is not skew. Its symbol and its tabled length go all round.
        """
        sine, along = dot(end.axis, end.normal), end.normal * -1j
        skew, normal = abs(cross(end.axis, end.normal)) / sine, in_space(end.normal)
        reach, half = (tube.depth / 2 - tube.radius) / sine - leg * skew, tube.width / 2
        runs = [
            (
                [self.space(end.point + way * reach * along, side * half) for way in SIDES],
                sideways(side),
            )
            for side in SIDES
        ]
        for way in SIDES if skew < _SQUARE or not leg else ():
            edge = end.point + way * along * tube.depth / 2 / sine
            root = [self.space(edge, side * (half - tube.radius)) for side in SIDES]
            runs.append((root, in_space(way * along)))
        whole = tube.perimeter + 2 * tube.depth * (1 / sine - 1)
        beyond = round((whole - sum(math.dist(*root) for root, _ in runs)) / len(runs))
        for number, ((start, stop), out) in enumerate(runs):
            legs = (normal, out) if leg else ((-out[0], -out[1], -out[2]), normal)
            size, joint = (leg, "Т1") if leg else (round(tube.wall), THROUGH_WALL)
            self.weld(f"{key}/{number}", parts, (start, stop), legs, size, joint, is_closed=True)
            self.builder.welds[-1] = changed(self.builder.welds[-1], beyond=beyond)
