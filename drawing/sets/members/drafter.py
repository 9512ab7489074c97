"""What the drawings of every member kind share."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import ClassVar, Generic, TypeVar, cast

from design.codes.steel.welds import Welding
from design.members.beam_forces import Diagrams
from design.members.beam_job import BeamJob
from design.members.job import MemberJob
from design.members.steel.eccentric_group import GroupJob
from design.messages import Translator
from design.model import takeoff
from design.result import Result
from drawing import words
from drawing.annotation.placer import at_first_scale
from drawing.annotation.symbols import titled
from drawing.annotation.welds import STANDARDS
from drawing.paper import NORMAL, OUTLINE, Block
from drawing.scales import scale_to_fit, scales_from
from drawing.sets import diagrams
from drawing.sets.members.view import RIGHT, View
from drawing.sets.schemes import strut
from drawing.sets.specification import Group

SECTION_ROOM, LONG_ROOM = 75 + 85j, 190 + 60j


AnyJob = TypeVar("AnyJob", bound=MemberJob)
Body = TypeVar("Body")


class Drafter(Generic[AnyJob, Body]):
    """Draws one result. `zoom` scales the room that each view is given on paper."""

    set_mark: ClassVar[str] = "sheet.km"  # a key of the catalogue

    def __init__(self, result: Result, say: Translator, zoom: float = 1) -> None:
        self.job, self.body = cast(AnyJob, result.job), cast(Body, result.structure)
        self.result, self.say, self._zoom = result, say, zoom
        self.mark = self.job.name or say(f"member_mark.{result.kind}")
        if result.ifc_model:
            self.mark = result.ifc_model.assemblies[0].mark

    def scheme(self) -> Block | None:
        """Supports, loads and diagrams, where the views do not show the force themselves."""
        return None

    def views(self) -> Iterator[Block]:
        """The most telling one first: it is the report's picture too."""
        raise NotImplementedError

    def specification(self) -> list[Group]:
        raise NotImplementedError

    def tables(self) -> list[Block]:
        return []

    def notes(self) -> list[str]:
        return []

    @property
    def is_per_metre(self) -> bool:
        return False

    def view(self, title: str, size: complex, room: complex, draw: Callable[[View], None]) -> Block:
        """At the largest standard scale that keeps `size` within `room`, or more if labels ask."""
        least = max(size.real / room.real, size.imag / room.imag) / self._zoom
        first = scale_to_fit((least, 1), largest=1)

        def make(scale: float) -> Block:
            draw(view := View(scale, self.say))
            return Block.of(titled(view.ink, words.scaled(self.say, title, scale), NORMAL), title)

        return at_first_scale(scales_from(first, 5), make)

    def in_projection(self, upper: Block, lower: Block) -> Block:
        """Two views that start at the same x, one under the other."""
        return diagrams.stacked([upper.ink, lower.ink], upper.name, 10)

    def figure(self, symbol: str, value: float, unit: str, digits: int = 1) -> str:
        return f"{symbol} = {self.say.number(round(value, digits), '.10g')} {self.say(unit)}"

    def kilonewtons(self, force: float) -> str:
        """Only its symbol, if no force is given."""
        return self.figure("N", force / 1000, "unit.kN") if force else "N"

    def gost(self, number: str) -> str:
        return self.say("code.gost", number=number)

    def choice(self, name: str) -> str:
        return self.say(f"choice.{name.replace(' ', '_')}")

    def draw_group_forces(self, view: View, job: GroupJob, at: complex) -> None:
        if job.force or not job.is_eccentric:
            view.force(at, RIGHT, self.kilonewtons(job.force))
        others = ("Q", job.shear / 1e3, "unit.kN"), ("M", job.moment / 1e6, "unit.kNm")
        view.captions(at, [self.figure(*other, 2) for other in others if other[1]])

    def welding_note(self, welding: Welding) -> str:
        standard = self.gost(STANDARDS[welding.process])
        how = self.say(f"note.{welding.process}", consumable=welding.consumable, standard=standard)
        return self.say("member_sheet.welds", how=how)

    def restraint_notes(self) -> list[str]:
        """Where the calculation takes the member as held sideways."""
        job = self.job
        if held := getattr(job, "unbraced_length_m", None) or getattr(job, "length_y_m", None):
            return [self.say("member_sheet.held_at", length=held)]
        return [self.say("member_sheet.held_throughout")] if isinstance(job, BeamJob) else []

    def mass_notes(self, key: str = "member_sheet.mark_mass") -> list[str]:
        """Of the steel model, if there is one."""
        marks = takeoff.marks(model) if (model := self.result.ifc_model) else []
        return [self.say(key, mark=mark.name, mass=mark.mass_kg) for mark in marks]

    def length_note(self) -> str:
        is_fixed = getattr(self.job, "support", "") == "cantilever"
        return self.say("member_sheet.add_fixing" if is_fixed else "member_sheet.cut_length")

    def bar_elevation(
        self,
        length: int,
        height: float,
        found: Diagrams | None,
        edges: Iterable[float] = (),
        layer: str = OUTLINE,
    ) -> Block:
        """A straight member with lines along it at the levels `edges`, and its supports' axes."""
        supports = found.beam.supports if found else ()
        loose = length - found.beam.length if found else 0
        held = {support.at for support in supports}
        # What is added for bearing lies past the end supports.
        start = loose / (1 + (found.beam.length in held)) if found and 0 in held else 0
        places = [start + support.at for support in supports if not support.is_fixed and loose >= 0]

        def draw(view: View) -> None:
            view.bar(length, height, edges, layer)
            for x in places:
                view.axis(complex(x), complex(x, height))
            view.measure_bar(length, height, places)

        return self.view(self.mark, complex(length, height), LONG_ROOM, draw)

    def beam_scheme(self, found: Diagrams, thrust: float = 0) -> Block:
        name = self.say("member_sheet.beam_scheme")
        caption = self.kilonewtons(thrust) if thrust else ""
        scales = scales_from(scale_to_fit((found.beam.length, 150), largest=1), 5)
        picture = partial(diagrams.cases_picture, found.beam, found.solutions)
        return at_first_scale(scales, lambda scale: picture(scale, self.say, name, caption))

    def strut_scheme(self, length: float, force: float, **moments: float) -> Block:
        """The `moments` go by their symbols."""
        bent = (self.figure(name, m / 1e6, "unit.kNm") for name, m in moments.items() if m)
        caption = "; ".join([self.kilonewtons(force), *bent])
        ink = strut(length, scale_to_fit((length, 80), largest=1), caption)
        return Block.of(ink, self.say("member_sheet.strut_scheme"))
