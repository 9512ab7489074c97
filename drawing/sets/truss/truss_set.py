"""What the views of a truss share."""

from design.messages import Translator
from design.result import Result
from design.truss.hollow.structure import HollowTruss
from design.truss.structure import Truss
from drawing import words
from drawing.detailer.steel_set import SteelSet


class TrussSet(SteelSet):
    def __init__(self, result: Result, say: Translator) -> None:
        super().__init__(result, say)
        self.truss = result.structure_as(Truss)
        assert self.truss.detail
        self.detail, self.layout = self.truss.detail, self.truss.layout

    @property
    def is_hollow(self) -> bool:
        return isinstance(self.truss, HollowTruss)

    @property
    def base_levels(self) -> list[str]:
        """In words, from the left; one if the supports are level."""
        levels = (self.model.level + self.truss.points[node].imag for node in self.layout.supports)
        return list(dict.fromkeys(words.level(self.say, level) for level in levels))
