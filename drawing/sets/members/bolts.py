"""A bolted joint."""

from collections.abc import Iterator
from itertools import accumulate

from design.members.steel.bolt_job import BoltedJointJob
from design.members.steel.bolt_pattern import Pattern
from design.model.records import Bolt
from design.plane import rectangle
from drawing import words
from drawing.paper import AXIS, Block
from drawing.sets.members.drafter import Drafter
from drawing.sets.members.view import LEFT, View
from drawing.sets.specification import Group, SpecRow


class BoltDrafter(Drafter[BoltedJointJob, Pattern]):
    def _plan(self, view: View) -> None:
        grid, centres = self.body, self.body.centres
        view.lap(grid.lap, grid.width)
        arm = grid.size.hole / 2 + view.scale
        for at in centres:
            view.circle(at, grid.size.hole)
            for way in (arm, arm * 1j):
                view.line(at - way, at + way, layer=AXIS)
        self.draw_group_forces(view, self.job, complex(grid.lap + view.stub, grid.width / 2))
        runs = (grid.rows - 1, grid.pitch), (grid.lines - 1, grid.gauge)
        view.measure_lap(complex(grid.lap, grid.width), centres[0], *runs)
        holes = self.say("member_sheet.holes", count=grid.count, hole=grid.size.hole)
        rim = centres[-1] + grid.size.hole / 2 * (0.6 + 0.8j)
        view.label([rim], holes, self.say("member_sheet.for_bolts", d=grid.size.diameter), "arrow")

    def _side(self, view: View) -> None:
        grid, size = self.body, self.body.size
        levels = list(accumulate((-ply for ply in self.job.plies), initial=0.0))
        view.lap_edge(grid.lap, levels)
        washer, flats = size.washer_thickness, size.across_flats / 2
        for x in (grid.end + row * grid.pitch for row in range(grid.rows)):
            tip, nut = washer - self._bolt.length, levels[-1] - washer - size.nut_height
            for half, low, high in (
                (flats, washer, washer + size.head_height),
                (1.2 * flats, 0, washer),
                (1.2 * flats, levels[-1] - washer, levels[-1]),
                (flats, nut, levels[-1] - washer),
                (size.diameter / 2, tip, nut),
            ):
                view.shape(rectangle(x - half, low, x + half, high))
            view.axis(complex(x, tip), complex(x, washer + size.head_height))
        figures = [self.say.number(ply) for ply in reversed(self.job.plies)]
        view.dims([complex(-view.stub, y) for y in levels], LEFT, figures)
        view.label([complex(x, washer + size.head_height / 2)], "1")

    @property
    def _bolt(self) -> Bolt:
        return Bolt(
            "", (), self.body.size, self.job.grade, (0, 0, 0), (0, 0, 1), sum(self.job.plies), ""
        )

    def views(self) -> Iterator[Block]:
        size = complex(self.body.lap, self.body.width)
        yield self.in_projection(
            self.view(self.mark, size, 110 + 95j, self._plan),
            self.view(self.say("member_sheet.side_view"), size, 110 + 95j, self._side),
        )

    def specification(self) -> list[Group]:
        bolt = self._bolt
        grade = words.bolt_grade(self.say, bolt)
        return [("", [SpecRow("1", words.bolt_set(self.say, bolt), self.body.count, remark=grade)])]

    def notes(self) -> list[str]:
        job, say = self.job, self.say
        how = say("member_sheet.plain_bolts")
        if job.surface:
            tension = self.result.values["pretension_kn"]
            how = say(
                "member_sheet.friction_bolts", surface=say(f"choice.{job.surface}"), force=tension
            )
        pulled = [say("member_sheet.bolt_tension", force=job.tension / 1000)] if job.tension else []
        stubs = self.mass_notes("member_sheet.stubs")
        steel = say("member_sheet.steel", steel=job.steel)
        return [steel, how, *pulled, *stubs, say("note.fabrication")]
