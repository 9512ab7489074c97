"""The report's pictures. They need no model, so a failed design has them too."""

from functools import partial

from design.messages import Translator
from design.precast.girder.design import Girder
from design.precast.girder.piece import Piece
from design.result import Result
from drawing.annotation.placer import at_first_scale
from drawing.paper import Block
from drawing.sets.diagrams import stacked
from drawing.sets.precast.girder_diagrams import materials, shears

_WIDTHS = 200, 280, 400


def _diagrams(say: Translator, piece: Piece, name: str, scale: float) -> Block:
    return stacked([materials(say, piece, scale), shears(say, piece, scale)], name)


def pictures(result: Result, say: Translator) -> list[Block]:
    if not isinstance(girder := result.structure, Girder):
        return []
    return [
        at_first_scale(
            [piece.span.length / width for width in _WIDTHS],
            partial(_diagrams, say, piece, say("precast.diagrams", mark=girder.mark(piece))),
        )
        for piece in girder.pieces
    ]
