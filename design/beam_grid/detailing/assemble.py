"""Builds the whole model. Marks and positions are numbered in this order."""

from design.beam_grid.detailing import (
    cross_frames,
    deck_sheets,
    floor_beams,
    girder_joints,
    supports,
)
from design.beam_grid.detailing.site import Site
from design.beam_grid.structure import Frame
from design.calculation import Calculation, governing
from design.model.builder import axis_letter
from design.model.records import Grid, Model


def assemble(frame: Frame, calculation: Calculation) -> Model:
    worst = {name: governing(chapter.checks) for name, chapter in calculation.chapters.items()}
    site = Site(frame, {name: check.ratio for name, check in worst.items() if check})
    supports.erect_columns(site)
    girder_joints.erect_girders(site)
    floor_beams.erect_carriers(site)
    if site.floor.secondary_beams:
        floor_beams.erect_deck_beams(site)
    supports.erect_struts(site)
    for axis in "xy":
        supports.erect_crosses(site, axis)
    cross_frames.erect_cross_frames(site)
    deck_sheets.lay_deck(site)
    girder_joints.join_girders(site)
    supports.anchor_columns(site)
    basis, job = site.basis, site.job
    grid = Grid(
        tuple((str(index + 1), index * basis.length) for index in range(job.bays_along + 1)),
        tuple((axis_letter(index), index * basis.width) for index in range(job.bays_across + 1)),
    )
    return site.finish(grid, basis.deck_level)
