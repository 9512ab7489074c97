"""The scheme of a perforated beam, with its diagrams."""

from design.messages import Translator
from design.perforated_beam.kind import PerforatedBeam
from design.result import Result
from drawing.annotation.placer import at_first_scale
from drawing.paper import Block
from drawing.scales import scales_to_try
from drawing.sets.diagrams import cases_picture

_WIDTH = 150


def pictures(result: Result, say: Translator) -> list[Block]:
    found, name = result.structure_as(PerforatedBeam).diagrams, say("member_sheet.beam_scheme")

    def draw(scale: float) -> Block:
        return cases_picture(found.beam, found.solutions, scale, say, name)

    return [at_first_scale(scales_to_try(found.beam.length, _WIDTH), draw)]
