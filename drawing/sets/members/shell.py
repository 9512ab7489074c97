"""A cylinder, a cone or a sphere."""

import math
from collections.abc import Iterator

from design.catalog.steels import DENSITY_KG_MM3
from design.members.steel.shell_job import Shell, ShellJob
from design.model.shapes import PLATE_STANDARD
from drawing.paper import Block
from drawing.sets.members.drafter import Drafter
from drawing.sets.members.view import DOWN, LEFT, RIGHT, View
from drawing.sets.specification import Group, SpecRow


class ShellDrafter(Drafter[ShellJob, Shell]):
    def _elevation(self, view: View) -> None:
        length, diameter, taper = self.body.length, self.body.diameter, self.body.taper
        small = complex(length, taper), complex(length, diameter - taper)
        view.shape([0j, *small, 1j * diameter])
        view.axis(0.5j * diameter, length + 0.5j * diameter)
        view.size(0j, small[0], DOWN)
        view.size(0j, 1j * diameter, LEFT, "Ø")
        if taper:
            view.size(*small, RIGHT, "Ø")
            self._label(view, (1j * diameter + small[1]) / 2)
        else:
            view.cut_here(complex(length / 2, diameter / 2), RIGHT)

    def _label(self, view: View, at: complex) -> None:
        view.label([at], "1", f"t{self.say.number(self.body.thickness)}", "arrow")

    def _section(self, view: View) -> None:
        """The wall is too thin to draw as two lines."""
        radius = self.body.diameter / 2
        view.circle(0j, 2 * radius)
        for way in (radius, 1j * radius):
            view.axis(complex(-way), complex(way))
        view.size(complex(-radius), complex(radius), DOWN, "Ø")
        self._label(view, radius * (0.6 + 0.8j))

    def views(self) -> Iterator[Block]:
        shape, diameter = self.body.shape, self.body.diameter
        if shape != "sphere":
            size = complex(self.body.length, diameter)
            yield self.view(self.mark, size, 160 + 80j, self._elevation)
        if shape != "cone":
            title = self.mark if shape == "sphere" else "1-1"
            yield self.view(title, diameter * (1 + 1j), 80 + 80j, self._section)

    def _blank(self) -> str:
        """The wall laid flat, by its middle surface."""
        shell, say, t = self.body, self.say, float(self.body.thickness)
        if shell.shape == "sphere":
            return say("member_sheet.sphere_item", t=t, area=shell.area / 1e6)
        if shell.shape == "cone":
            sin = math.sin(shell.angle)
            radii = {"outer": round(shell.radius / sin), "inner": round(shell.small_radius / sin)}
            return say("member_sheet.cone_item", t=t, angle=360 * sin, **radii)
        girth = round(2 * math.pi * shell.radius)
        return say("member_sheet.shell_item", t=t, length=shell.length, girth=girth)

    def specification(self) -> list[Group]:
        name, mass = self._blank(), self.body.thickness * self.body.area * DENSITY_KG_MM3
        return [("", [SpecRow("1", name, 1, mass, self.gost(PLATE_STANDARD), self.job.steel)])]

    def notes(self) -> list[str]:
        say = self.say
        steel = say("member_sheet.steel", steel=self.job.steel)
        return [steel, say("member_sheet.shell_welds"), *self.mass_notes(), say("note.fabrication")]
