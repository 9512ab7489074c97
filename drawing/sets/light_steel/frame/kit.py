"""What the views of a frame share. They all show its left half."""

from design.light_steel.frame.kind import SteelFrame
from design.messages import Translator
from design.model.records import Part
from design.model.space import Frame, X, Z
from design.plane import Point
from design.result import Result
from drawing.detailer.steel_set import SteelSet

WEBS = ("frame_web", "frame_panel")


class FrameKit(SteelSet):
    def __init__(self, result: Result, say: Translator) -> None:
        super().__init__(result, say)
        self.frame = result.structure_as(SteelFrame)
        self.layout, self.joints = self.frame.layout, self.frame.joints
        self.stations = {one.name: one for one in self.layout.stations}
        self.node_places = {name: str(n) for n, name in enumerate(("base", *self.stations), 1)}
        self.camera = Frame((0, 0, self.model.level), X, Z)

    def plane(self, part: Part) -> list[Point]:
        """The corners of a part in the frame's plane."""
        local = [(p.real, p.imag, z) for p in part.shape.outline for z in (0, part.shape.depth)]
        return [complex(*self.camera.local_point(part.frame.point(one))[:2]) for one in local]
