"""Holes in a part that is already in its place."""

from collections.abc import Iterable
from dataclasses import replace

from design.model.canonical import posed_bar, posed_plate
from design.model.records import Part
from design.model.shapes import Bar, Hole, Plate
from design.model.space import Vector, X, Y


def drilled(
    part: Part, centres: Iterable[Vector], axis: Vector, diameter: float, depth: float
) -> Part:
    """Each centre is halfway through a wall that thick, and `axis` is square to it."""
    shape, frame = part.shape, part.frame
    places = [
        (round(x, 2), round(y, 2), round(z, 1)) for x, y, z in map(frame.local_point, centres)
    ]
    if isinstance(shape, Bar):
        own = X if abs(frame.local_vector(axis)[0]) > 0.5 else Y
        holes = [*shape.holes, *(Hole(at, own, diameter, depth) for at in places)]
        shape, frame = posed_bar(shape.with_holes(holes), frame)
    else:
        assert isinstance(shape, Plate)
        drillings = [(complex(round(x), round(y)), diameter) for x, y, _ in places]
        drillings += shape.drillings
        shape, frame = posed_plate(frame, shape.outline, shape.thickness, drillings, shape.slots)
    return replace(part, shape=shape, frame=frame)
