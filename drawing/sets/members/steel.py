"""Rolled members and box sections."""

import math
from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from design.catalog.profiles import Profile
from design.catalog.section import Section
from design.catalog.steels import DENSITY_KG_MM3
from design.members.steel.box_section import BoxSectionJob
from design.members.steel.boxes import Box
from design.members.steel.job import RolledJob, SteelMember
from design.messages import Translator
from design.model.shapes import PLATE_STANDARD
from design.plane import Point, bounds, points_of, polygon, rectangle
from drawing import words
from drawing.paper import HIDDEN, OUTLINE, Block
from drawing.sets.members.drafter import SECTION_ROOM, Drafter
from drawing.sets.members.view import DOWN, LEFT, RIGHT, UP, View
from drawing.sets.specification import Group, SpecRow


def rolled_face(profile: Profile) -> BaseGeometry:
    """With its root radii."""
    radius, solid = profile.root_radius, polygon(profile.outline)
    if not profile.is_closed:
        return solid.buffer(radius, 4).buffer(-radius, 4)
    outer = solid.buffer(-radius, 4).buffer(radius, 4)
    return outer.difference(outer.buffer(-profile.web, 4))


def rolled_row(
    say: Translator, profile: Section, length: int, count: int, steel: str = "", position: str = "1"
) -> SpecRow:
    name, standard = words.section(say, profile.name), say("code.gost", number=profile.standard)
    mass = profile.mass_per_metre * length / 1000
    return SpecRow(position, f"{name}, L={length}", count, mass, standard, steel)


def plate_row(
    say: Translator, size: tuple[float, float], length: int, count: int, steel: str, position: str
) -> SpecRow:
    """`size` is its width and its thickness."""
    name = words.section(say, "-{:g}x{:g}".format(*size))
    mass, standard = (
        math.prod(size) * length * DENSITY_KG_MM3,
        say("code.gost", number=PLATE_STANDARD),
    )
    return SpecRow(position, f"{name}, L={length}", count, mass, standard, steel)


def flange_lines(profile: Profile) -> tuple[tuple[float, float], str]:
    """Their levels on an elevation, and their layer."""
    levels = profile.flange, profile.height - profile.flange
    return levels, HIDDEN if profile.is_closed else OUTLINE


def _axes(view: View, centre: Point, width: float, height: float, left: float) -> None:
    view.axis(complex(left, centre.imag), complex(left + width, centre.imag))
    view.axis(centre - 0.5j * height, centre + 0.5j * height)


class RolledDrafter(Drafter[RolledJob, SteelMember]):
    def _section(self, view: View) -> None:
        profile = self.body.profile
        left, top = bounds(profile.outline)[0], profile.height / 2
        web, right = (
            -profile.web / 2 if profile.is_symmetric and not profile.is_closed else left,
            left + profile.width,
        )
        view.cut(rolled_face(profile), lean=0)
        _axes(view, complex(profile.centroid), profile.width, profile.height, left)
        view.size(complex(left, -top), complex(right, -top), DOWN)
        view.size(complex(left, -top), complex(left, top), LEFT)
        view.size(complex(web, top / 2), complex(web + profile.web, top / 2), UP)
        # A sloping flange has its nominal thickness halfway along the outstand.
        x = right - profile.outstand / 2
        view.size(complex(x, top - profile.flange), complex(x, top), RIGHT)
        view.label(
            [complex(web + profile.web / 2, -top / 2)], "1", words.section(self.say, profile.name)
        )

    def section_view(self) -> Block:
        size = complex(self.body.profile.width, self.body.profile.height)
        return self.view("1-1", size, SECTION_ROOM, self._section)

    def specification(self) -> list[Group]:
        job = self.job
        return [("", [rolled_row(self.say, self.body.profile, self.body.length, 1, job.steel)])]

    def notes(self) -> list[str]:
        job, say = self.job, self.say
        return [
            say("member_sheet.steel", steel=job.steel),
            *self.restraint_notes(),
            self.length_note(),
            *self.mass_notes(),
            say("note.fabrication"),
        ]


class BoxDrafter(Drafter[BoxSectionJob, Box]):
    @property
    def is_per_metre(self) -> bool:
        return not self.job.length_m

    def _parts(self) -> list[tuple[BaseGeometry, str]]:
        """One of each pair, at the top or on the right, and its name."""
        box = self.body
        top, right = box.height / 2, box.width / 2
        found: list[tuple[BaseGeometry, str]] = []
        if channel := box.channel:
            turn, back = (-1j, 1j * top) if box.web[0] else (-1, right)
            turned = [point * turn + back for point in points_of(rolled_face(channel))]
            found.append((polygon(turned), words.section(self.say, channel.name)))
        (b_f, t_f), (h_w, t_w) = box.flange, box.web
        for (size, thickness), outline in (
            (box.flange, rectangle(-b_f / 2, top - t_f, b_f / 2, top)),
            (box.web, rectangle(right - t_w, -h_w / 2, right, h_w / 2)),
        ):
            if size:
                found.append(
                    (polygon(outline), words.section(self.say, f"-{size:g}x{thickness:g}"))
                )
        return found

    def _section(self, view: View) -> None:
        box = self.body
        top, right, parts = box.height / 2, box.width / 2, self._parts()
        for face, _ in parts:
            view.cut(face, lean=0)
            view.cut(shapely.transform(face, lambda xy: -xy), lean=0)
        view.keep_clear(rectangle(-right, -top, right, top))
        _axes(view, 0j, box.width, box.height, -right)
        if half := box.web[0] / 2:
            if half < top:
                levels = [complex(-right, y) for y in (-top, -half, half, top)]
                view.dims(levels, LEFT, self._figures(top, half))
            inner = box.flange[0] / 2 or right - box.web[1]
            if inner != right:
                places = [complex(x, -top) for x in (-right, -inner, inner, right)]
                view.dims(places, DOWN, self._figures(right, inner))
        view.size(complex(-right, -top), complex(-right, top), LEFT)
        view.size(complex(-right, -top), complex(right, -top), DOWN)
        for number, (face, name) in enumerate(parts, 1):
            quarter = face.intersection(polygon(rectangle(right / 3, top / 3, 2 * right, 2 * top)))
            spot = (face if quarter.is_empty else quarter).representative_point()
            view.label(points_of(spot), str(number), name)

    def _figures(self, outer: float, inner: float) -> list[str]:
        margin = self.say.number(round(abs(outer - inner), 1))
        return [margin, self.say.number(round(2 * min(inner, outer), 1)), margin]

    def views(self) -> Iterator[Block]:
        box = self.body
        size = complex(max(box.width, box.flange[0]), box.height)
        yield self.view(self.say("member_sheet.section"), size, 100 + 100j, self._section)

    def specification(self) -> list[Group]:
        box, length, steel = self.body, self.job.length, self.job.steel or ""
        items = [rolled_row(self.say, box.channel, length, 2, steel)] if box.channel else []
        for size in filter(all, (box.flange, box.web)):
            items.append(plate_row(self.say, size, length, 2, steel, str(len(items) + 1)))
        return [("", items)]

    def notes(self) -> list[str]:
        return [self.say("member_sheet.box", **self.result.values), *self.mass_notes()]
