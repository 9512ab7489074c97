"""What the views of one floor share."""

import math
from itertools import pairwise

from design.messages import Translator
from design.model.concrete import Member, Placed
from design.result import Result
from design.ribbed_floor.design import RibbedFloor
from design.ribbed_floor.layouts import differ_only_at_walls
from drawing.sets.concrete.album import Album

_MOST_SPANS = 3  # of a beam, in one picture
Axes = tuple[tuple[str, float], ...]


class FloorAlbum(Album):
    def __init__(self, result: Result, say: Translator) -> None:
        self.result, self.design = result, result.structure_as(RibbedFloor)
        super().__init__(say, self.design.concrete_model)
        self.floor = self.design.floor
        self.job, self.layout, grid = self.floor.job, self.floor.layout, self.model.grid
        # The axes that the secondary beams cross, and those that the main beams cross.
        self.beam_axes, self.main_axes = grid.across, grid.along
        if not self.layout.is_across:
            self.beam_axes, self.main_axes = grid.along, grid.across

    def is_repeated(self, axis: int) -> bool:
        """Whether two bays stand for all: along the secondary beams (0), or the main ones."""
        if axis:
            return not self.floor.is_slab_elastic
        return differ_only_at_walls(self.layout.beam_bays)

    def mesh_mark(self, mesh: Placed) -> str:
        """With a sign on a roll that lies with its spreading wires down."""
        mark = self.model.positions[mesh.item]
        is_lower = mesh.role == "main_mesh" and mesh.rows[1].frames[0].origin[2] < 0
        return self.say("floor.lower_roll", mark=mark) if is_lower else mark

    def first(self, role: str) -> Member:
        return next(member for member in self.model.members if member.role == role)


def stretches(count: int, most: int = _MOST_SPANS) -> list[range]:
    """So many things in as few nearly equal runs as will do."""
    runs = math.ceil(count / most)
    return [range(*ends) for ends in pairwise(count * n // runs for n in range(runs + 1))]
