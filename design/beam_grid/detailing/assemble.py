"""Builds the whole model. Marks and positions are numbered in this order."""

from design.beam_grid.detailing import (
    cross_frames,
    deck_sheets,
    floor_beams,
    girder_joints,
    supports,
)
from design.beam_grid.detailing.erection import Erection
from design.beam_grid.structure import Frame
from design.calculation import Calculation, governing
from design.model.builder import axis_letter
from design.model.records import Grid, Model

# The order of their numbers. Bases and heads go before the braces that stand on their plates.
_NODES = (
    *("column_base", "column_head", "splice_node", "beam_joint", "deck_beam_joint", "deck_joint"),
    *("brace_foot", "brace_head", "strut_end", "brace_crossing", "frame_end", "frame_crossing"),
)


def assemble(frame: Frame, calculation: Calculation) -> Model:
    worst = {name: governing(chapter.checks) for name, chapter in calculation.chapters.items()}
    erection = Erection(frame, {name: check.ratio for name, check in worst.items() if check})
    supports.erect_columns(erection)
    girder_joints.erect_girders(erection)
    floor_beams.erect_carriers(erection)
    if erection.floor.secondary_beams:
        floor_beams.erect_deck_beams(erection)
    supports.erect_struts(erection)
    for axis in "xy":
        supports.erect_crosses(erection, axis)
    cross_frames.erect_cross_frames(erection)
    deck_sheets.lay_deck(erection)
    girder_joints.join_girders(erection)
    supports.anchor_columns(erection)
    supports.connect_braces(erection)
    erection.connections.sort(key=lambda connection: _NODES.index(connection.role))
    basis = erection.basis
    grid = Grid(
        tuple((str(index + 1), x) for index, x in enumerate(erection.xs)),
        tuple((axis_letter(index), y) for index, y in enumerate(erection.ys)),
    )
    return erection.finish(grid, basis.deck_level)
