"""A brick pier and its mesh."""

from collections.abc import Iterator

from design.codes.sp15.piers import joint_thickness
from design.members.masonry_pier import MasonryPierJob, Pier
from design.members.reinforced.cage import Bars
from design.model.concrete import Bar
from design.plane import polygon, rectangle
from drawing.paper import BOLD, Block, Pen
from drawing.sets.drafting import FINE
from drawing.sets.members import reinforcement
from drawing.sets.members.drafter import SECTION_ROOM, Drafter
from drawing.sets.members.view import DOWN, LEFT, RIGHT, View
from drawing.sets.specification import Group, material_row

_SHOWING, _LEAST_END = 3, 15  # a wire stands out of each face, so that the mesh can be inspected


class PierDrafter(Drafter[MasonryPierJob, Pier]):
    set_mark = "member_sheet.masonry_set"

    @property
    def _mesh_count(self) -> int:
        return max(1, int(self.job.actual_length / self.body.mesh.spacing)) if self.body.mesh else 0

    def _wires(self, side: int) -> list[float]:
        """Their places across a side."""
        mesh = self.body.mesh
        assert mesh
        cells = int((side - 2 * _LEAST_END) / mesh.cell)
        return [(side - cells * mesh.cell) / 2 + n * mesh.cell for n in range(cells + 1)]

    def _bars(self) -> list[Bars]:
        pier, mesh = self.body, self.body.mesh
        return [
            Bars(
                Bar.straight(mesh.steel.name, mesh.diameter, along + 2 * _SHOWING),
                self._mesh_count * len(self._wires(across)),
            )
            for along, across in ((pier.width, pier.height), (pier.height, pier.width))
            if mesh
        ]

    def scheme(self) -> Block:
        job = self.job
        return self.strut_scheme(job.length, job.force, M=job.force * job.eccentricity)

    def _section(self, view: View) -> None:
        pier = self.body
        corners = rectangle(0, 0, pier.width, pier.height)
        if not pier.mesh:
            view.cut(polygon(corners), pitch=3)
        else:
            view.shape(corners, FINE)
            xs, ys = self._wires(pier.width), self._wires(pier.height)
            for x in xs:
                view.line(complex(x, -_SHOWING), complex(x, pier.height + _SHOWING))
            for y in ys:
                view.line(complex(-_SHOWING, y), complex(pier.width + _SHOWING, y))
            cell = round(pier.mesh.cell)
            view.pitches(0j, complex(xs[0]), [(len(xs) - 1, cell)], corners[1], DOWN)
            view.pitches(0j, 1j * ys[0], [(len(ys) - 1, cell)], corners[3], LEFT)
            view.label([complex(xs[-1] - cell / 2, ys[len(ys) // 2])], "1", tip="arrow")
            view.label([complex(xs[len(xs) // 2], ys[-1] - cell / 2)], "2", tip="arrow")
        view.dims(corners[:2], DOWN)
        view.dims(corners[::3], LEFT)
        if eccentricity := self.job.eccentricity:
            middle = complex(pier.width, pier.height) / 2
            force = middle + 1j * round(eccentricity)
            view.axis(1j * middle.imag, complex(pier.width, middle.imag))
            view.spots([force], 2.5 * view.scale)
            view.dims([complex(pier.width, at.imag) for at in (middle, force)], RIGHT)
            view.label([force], "N", tip="none")

    def _elevation(self, view: View) -> None:
        pier, length = self.body, self.job.actual_length
        view.shape(rectangle(0, 0, pier.width, length))
        view.dims([0j, complex(pier.width)], DOWN)
        if mesh := pier.mesh:
            joints = (n * mesh.spacing for n in range(1, self._mesh_count + 1))
            levels = [y for y in joints if y <= length]
            pen = Pen(BOLD) if mesh.spacing > 2 * view.scale else FINE
            for y in levels:
                view.line(1j * y, complex(pier.width, y), pen=pen)
            view.pitches(0j, 0j, [(len(levels), round(mesh.spacing))], 1j * length, LEFT)
        view.dims([0j, 1j * length], LEFT)
        view.cut_here(complex(pier.width / 2, 0.7 * length), DOWN)
        if mesh and levels:
            view.label([complex(0.8 * pier.width, levels[len(levels) // 3])], "1, 2", tip="arrow")

    def views(self) -> Iterator[Block]:
        pier = self.body
        yield self.view("1-1", complex(pier.width, pier.height), 1.3 * SECTION_ROOM, self._section)
        yield self.view(
            self.mark, complex(pier.width, self.job.actual_length), 60 + 150j, self._elevation
        )

    def specification(self) -> list[Group]:
        job, pier, say = self.job, self.body, self.say
        name = say("member_sheet.brickwork", brick=job.brick, mortar=job.mortar)
        standard = "379-2015" if job.brick_type == "silicate" else "530-2012"
        volume = pier.width * pier.height * job.actual_length
        brickwork = material_row(say, name, standard, volume / 1e9)
        return reinforcement.groups(say, self._bars(), brickwork)

    def tables(self) -> list[Block]:
        return reinforcement.bar_tables(self.say, self.mark, self._bars()) if self.body.mesh else []

    def notes(self) -> list[str]:
        job, say = self.job, self.say
        kind = self.choice(job.brick_type)
        found = [say("member_sheet.masonry", kind=kind, brick=job.brick, mortar=job.mortar)]
        if mesh := self.body.mesh:
            sizes = {"spacing": float(mesh.spacing), "joint": joint_thickness(mesh.diameter)}
            found.append(say("member_sheet.meshes", count=self._mesh_count, **sizes))
        return found
