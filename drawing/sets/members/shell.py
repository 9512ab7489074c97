"""A cylindrical shell."""

import math
from collections.abc import Iterator

from design.catalog.steels import DENSITY_KG_MM3
from design.members.steel.shell import Shell, ShellJob
from design.model.shapes import PLATE_STANDARD
from design.plane import rectangle
from drawing.paper import Block
from drawing.sets.members.drafter import Drafter
from drawing.sets.members.view import DOWN, LEFT, RIGHT, View
from drawing.sets.specification import Group, SpecRow


class ShellDrafter(Drafter[ShellJob, Shell]):
    def _elevation(self, view: View) -> None:
        length, diameter = self.body.length, self.body.diameter
        view.shape(rectangle(0, 0, length, diameter))
        view.axis(0.5j * diameter, length + 0.5j * diameter)
        view.size(0j, complex(length), DOWN)
        view.size(0j, 1j * diameter, LEFT, "Ø")
        view.cut_here(complex(length / 2, diameter / 2), RIGHT)

    def _section(self, view: View) -> None:
        """The wall is too thin to draw as two lines."""
        radius = self.body.diameter / 2
        view.circle(0j, 2 * radius)
        for way in (radius, 1j * radius):
            view.axis(complex(-way), complex(way))
        view.size(complex(-radius), complex(radius), DOWN, "Ø")
        view.label(
            [radius * (0.6 + 0.8j)], "1", f"t{self.say.number(self.body.thickness)}", "arrow"
        )

    def views(self) -> Iterator[Block]:
        diameter = self.body.diameter
        yield self.view(self.mark, complex(self.body.length, diameter), 160 + 80j, self._elevation)
        yield self.view("1-1", diameter * (1 + 1j), 80 + 80j, self._section)

    def specification(self) -> list[Group]:
        shell, say = self.body, self.say
        girth = round(2 * math.pi * shell.radius)
        name = say(
            "member_sheet.shell_item", t=float(shell.thickness), length=shell.length, girth=girth
        )
        mass = shell.thickness * shell.length * girth * DENSITY_KG_MM3
        return [("", [SpecRow("1", name, 1, mass, self.gost(PLATE_STANDARD), self.job.steel)])]

    def notes(self) -> list[str]:
        say = self.say
        steel = say("member_sheet.steel", steel=self.job.steel)
        return [steel, say("member_sheet.shell_welds"), *self.mass_notes(), say("note.fabrication")]
