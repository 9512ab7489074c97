"""What the views of a truss share."""

from design.messages import Translator
from design.model.space import Vector
from design.plane import Point
from design.result import Result
from design.truss.structure import Truss
from drawing import words
from drawing.detailer.steel_set import SteelSet


class TrussKit(SteelSet):
    def __init__(self, result: Result, say: Translator) -> None:
        super().__init__(result, say)
        self.truss = result.structure_as(Truss)
        assert self.truss.detail
        self.detail, self.layout = self.truss.detail, self.truss.layout

    def space(self, point: Point, y: float = 0) -> Vector:
        return point.real, y, point.imag + self.detail.axis_level

    def base_level(self, support: str) -> float:
        """Of the underside of its plate."""
        return self.model.level + self.truss.points[support].imag

    @property
    def base_levels(self) -> list[str]:
        """In words, from the left; one if the supports are level."""
        levels = (words.level(self.say, self.base_level(node)) for node in self.layout.supports)
        return list(dict.fromkeys(levels))
