"""A pad footing with its bottom mesh."""

from collections.abc import Iterator

from design.members.footing.job import FootingJob
from design.members.footing.pad import COVER, Pad
from design.plane import rectangle
from drawing import words
from drawing.annotation.symbols import level_mark
from drawing.paper import BOLD, DIM, Block, Pen
from drawing.sets.drafting import FINE
from drawing.sets.members import reinforcement
from drawing.sets.members.drafter import Drafter
from drawing.sets.members.view import DOWN, LEFT, RIGHT, UP, View
from drawing.sets.schemes import ground
from drawing.sets.specification import CONCRETE_STANDARD, Group, material_row
from drawing.sheet.tables import table

_BLINDING = 100


class PadDrafter(Drafter[FootingJob, Pad]):
    set_mark = "concrete.set_mark"

    @property
    def _height(self) -> int:
        """The pedestal is drawn up to the ground, or to a basement's floor."""
        return max(round(1000 * self.job.height), self.body.thickness)

    def _section(self, view: View) -> None:
        pad, height, depth = self.body, self._height, round(1000 * self.job.height)
        length, ledge, slab = pad.length, (pad.length - pad.pedestal) / 2, pad.thickness
        left = [0j, 1j * slab, complex(ledge, slab), complex(ledge, height)]
        outline = [*left, *(length - at.conjugate() for at in reversed(left))]
        view.shape(list(dict.fromkeys(outline)))
        view.shape(rectangle(-_BLINDING, -_BLINDING, length + _BLINDING, 0), FINE)
        lower, upper = pad.layers
        end = (length - lower.bars.bar.length) / 2
        view.line(complex(end, lower.level), complex(length - end, lower.level), pen=Pen(BOLD))
        level = max(upper.level, lower.level + 0.8 * view.scale)
        view.spots((complex(x, level) for x in upper.places(length)), upper.bars.diameter)
        if depth > slab:
            for side, x in ((-1, ledge), (1, length - ledge)):
                view.line(
                    complex(x, depth), complex(x + side * (ledge + _BLINDING), depth), layer=DIM
                )
            at = complex(length + _BLINDING, depth) / view.scale - 4
            view.draw(ground(at, DOWN, min(4, (ledge + _BLINDING) / 2 / view.scale)))
        view.axis(complex(length / 2, -_BLINDING), complex(length / 2, height))
        if self.job.is_central and self.job.loads:
            force = max(load.service_force_kn for load in self.job.loads)
            view.load(complex(length / 2, height), self.figure("Nn", force, "unit.kN"))
        view.dims(
            map(complex, (-_BLINDING, 0, ledge, length - ledge, length, length + _BLINDING)), DOWN
        )
        view.dims([0j, complex(length)], DOWN)
        view.dims([-_BLINDING * (1 + 1j), 0j, 1j * slab, complex(ledge, height)], LEFT)
        for y in (depth, 0):
            at = complex(length + _BLINDING, y) / view.scale
            level_mark(view, at, 1, words.level(self.say, y - depth))
        view.label([complex(0.12 * length, lower.level)], "1", tip="arrow")
        view.label([complex(x, level) for x in upper.places(length)[-2:]], "2", tip="none")

    def _plan(self, view: View) -> None:
        pad, (lower, upper) = self.body, self.body.layers
        corners, middle = rectangle(0, 0, pad.length, pad.width), complex(pad.length, pad.width) / 2
        view.shape(corners)
        pedestal = [middle + at * pad.pedestal for at in rectangle(-0.5, -0.5, 0.5, 0.5)]
        view.line(*pedestal, closed=True, pen=Pen(BOLD))
        xs, ys = upper.places(pad.length), lower.places(pad.width)
        along, across = lower.bars.bar.length / 2, 1j * upper.bars.bar.length / 2
        for at in (complex(middle.real, y) for y in ys):
            view.line(at - along, at + along, pen=FINE)
        for at in (complex(x, middle.imag) for x in xs):
            view.line(at - across, at + across, pen=FINE)
        view.pitches(0j, complex(xs[0]), [(len(xs) - 1, upper.pitch)], corners[1], DOWN)
        view.dims(corners[:2], DOWN)
        view.pitches(0j, 1j * ys[0], [(len(ys) - 1, lower.pitch)], corners[3], LEFT)
        view.dims(corners[::3], LEFT)
        view.dims([corners[1], *pedestal[1:3], corners[2]], RIGHT)
        view.cut_here(middle, UP)
        spots = complex(xs[0] + upper.pitch / 2, ys[-1]), complex(xs[-2], ys[-1] - lower.pitch / 2)
        for position, spot, layer in zip("12", spots, pad.layers, strict=True):
            view.label([spot], position, reinforcement.bar_name(layer.bars), "arrow")

    def views(self) -> Iterator[Block]:
        pad = self.body
        size = complex(pad.length, max(pad.width, self._height))
        yield self.view("1-1", size, 115 + 100j, self._section)
        yield self.view(self.mark, size, 115 + 100j, self._plan)

    def specification(self) -> list[Group]:
        pad, say = self.body, self.say
        stem = pad.pedestal**2 * (self._height - pad.thickness)
        volume = pad.width * pad.length * pad.thickness + stem
        blinding = (pad.width + 2 * _BLINDING) * (pad.length + 2 * _BLINDING) * _BLINDING
        materials = [
            reinforcement.concrete_row(say, self.job.concrete, volume),
            material_row(say, say("member_sheet.blinding"), CONCRETE_STANDARD, blinding / 1e9),
        ]
        return reinforcement.groups(say, [layer.bars for layer in pad.layers], *materials)

    def tables(self) -> list[Block]:
        say, bars = self.say, [layer.bars for layer in self.body.layers]
        found = reinforcement.bar_tables(say, self.mark, bars)
        if self.job.is_central:
            return found
        rows = [
            [str(number), *(say.number(float(value or 0), ".1f") for _, value in load)]
            for number, load in enumerate(self.job.loads, 1)
        ]
        title, header = say("member_sheet.pad_loads"), say.each("member_sheet.pad_load_columns")
        loads = table(title, (35, *[30] * 5), [header], rows, header_height=10, row_height=6)
        return [*found, loads]

    def notes(self) -> list[str]:
        say, values = self.say, self.result.values
        fields = {"soil": self.choice(self.job.soil), "resistance": values["resistance_kpa"]}
        if "settlement_mm" in values:
            first = say("member_sheet.settled_soil", settlement=values["settlement_mm"], **fields)
        else:
            first = say("member_sheet.soil", force=values["capacity_kn"], **fields)
        is_sunk = self.job.basement_depth_m
        levels = say("member_sheet.basement_levels" if is_sunk else "member_sheet.pad_levels")
        return [first, levels, say("member_sheet.pad_mesh", cover=COVER)]
