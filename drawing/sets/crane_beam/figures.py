"""The envelopes of a crane beam."""

from design.crane_beam.sizing import Runway
from design.messages import Translator
from design.result import Result
from drawing.paper import Block
from drawing.sets.diagrams import moment_and_shear, stacked

_WIDTH, _STEPS = 150, 96


def pictures(result: Result, say: Translator) -> list[Block]:
    beam = result.structure_as(Runway).beam
    span = beam.basis.span
    places, scale = [span * step / _STEPS for step in range(_STEPS + 1)], span / _WIDTH
    moments = [(x, beam.moment(x)) for x in places]
    half = [(x, beam.shear(x)) for x in places[: _STEPS // 2 + 1]]
    shears = [*half, *((span - x, -shear) for x, shear in reversed(half))]
    rows = moment_and_shear([moments], [shears], scale, say)
    return [stacked(rows, say("crane.envelopes"))]
