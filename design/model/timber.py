"""A timber structure: flat pieces of wood and steel, and the dowels through them."""

from design.frozen import frozen
from design.model.records import Grid
from design.model.shapes import Plate
from design.model.space import Frame, Vector


@frozen
class Piece:
    key: str
    role: str  # a key of the catalogue's `role` group
    position: str
    material: str  # a species or a grade of steel
    is_wood: bool
    shape: Plate
    frame: Frame
    mass_kg: float


@frozen
class Dowel:
    """A bolt or a nail."""

    key: str
    diameter: int
    length: int
    grip: int  # between a bolt's head and its nut; a nail has none
    seat: Vector  # under its head
    axis: Vector


@frozen
class TimberModel:
    pieces: tuple[Piece, ...]
    dowels: tuple[Dowel, ...]
    grid: Grid


def timber_model_of(structure: object) -> TimberModel | None:
    """A timber kind keeps its model in its result's `structure`."""
    model: TimberModel | None = getattr(structure, "timber_model", None)
    return model
