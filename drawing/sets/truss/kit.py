"""What the views of a truss share."""

from design.messages import Translator
from design.model.records import Part
from design.model.space import Frame, Vector, X, Z, cross3
from design.plane import Point
from design.result import Result
from design.truss.detailing.pieces import SIDES, Arm, Stick
from design.truss.detailing.workshop import flat
from design.truss.structure import Truss
from drawing import words
from drawing.detailer.steel_set import SteelSet
from drawing.lettering import readable


class TrussKit(SteelSet):
    main_role = "truss"  # of the marks that are not shipped loose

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

    def front_camera(self, origin: Point) -> Frame:
        return Frame(self.space(origin), X, Z)

    def camera_along(self, origin: Point, look: Point) -> Frame:
        """Looks along a direction of the truss's plane, with up kept up."""
        up = flat(readable(look) * 1j)
        return Frame(self.space(origin), cross3(up, flat(-look)), up)

    def angles(self, stick: Stick) -> list[Part]:
        return [self.model.parts[stick.part_key(side)] for side in SIDES]

    def legs_of(self, arm: Arm) -> tuple[int, int]:
        """A member's run and rise, for its slope's triangle."""
        step = self.truss.points[arm.member.end] - self.truss.points[arm.member.start]
        return round(abs(step.real)), round(abs(step.imag))

    def pair_name(self, stick: Stick) -> str:
        return "2" + words.section(self.say, stick.angle.name)
