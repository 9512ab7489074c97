"""The report's pictures and tables, and the one sheet of a frame that has no steel."""

from dataclasses import replace

import numpy as np

from design.light_steel.frame.job import PLATES, FrameJob
from design.light_steel.frame.kind import SteelFrame
from design.light_steel.frame.level_model import LevelFrame
from design.loads.cases import DEAD, Combination
from design.messages import Translator, message
from design.result import Result
from drawing.paper import Block, Sheet
from drawing.sets import PlainTable
from drawing.sets.light_steel.data_sheet import data_sheet
from drawing.sets.light_steel.frame import diagrams

_ROOM = 170


def pictures(result: Result, say: Translator) -> list[Block]:
    assert isinstance(result.job, FrameJob)
    if isinstance(frame := result.structure, SteelFrame):
        return [diagrams.envelope(frame, say, _ROOM), diagrams.utilisation(frame, say, _ROOM)]
    return diagrams.level_views(result.job, result.structure_as(LevelFrame), say, _ROOM)


def _make_up(combination: Combination, job: FrameJob, say: Translator) -> str:
    if job.load_kn_m and combination.dead is DEAD:
        combination = replace(combination, dead=replace(DEAD, title=message("portal.dead_given")))
    return say(combination.title)


def tables(result: Result, say: Translator) -> list[PlainTable]:
    if not isinstance(frame := result.structure, SteelFrame):
        return []
    statics, job = frame.statics, frame.layout.job
    combinations = [
        [
            str(number),
            _make_up(combination, job, say),
            *(say.number(x / 1e3, ".1f") for base in pair for x in (base.imag, base.real)),
        ]
        for number, (combination, pair) in enumerate(
            zip(statics.loading.combinations, statics.reactions.tolist(), strict=True), 1
        )
    ]
    sections = []
    for member in (frame.column, frame.rafter):
        moments, cuts = statics.moments[:, member.elements], member.cuts
        for element, end in [(0, 0), *((n, 1) for n in range(len(cuts.h)))]:
            at = frame.layout.mesh.nodes[member.elements.start + element + end] / 1e3
            here = np.s_[:, element, end]
            figures = (
                moments[here].min() / 1e6,
                moments[here].max() / 1e6,
                cuts.axial[here].max() / 1e3,
                cuts.shear[here].max() / 1e3,
            )
            sections.append(
                [
                    say(f"say.frame_chapter_{member.name}"),
                    *(say.number(x, ".2f") for x in (at.real, at.imag)),
                    f"{cuts.h[element, end]:.0f}",
                    *(say.number(x, ".1f") for x in figures),
                    say.number(member.worst[element, end], ".2f"),
                ]
            )
    return [
        (say("portal.combinations"), say.each("portal.combination_columns"), combinations),
        (say("portal.sections"), say.each("portal.section_columns"), sections),
    ]


def statics_sheet(result: Result, say: Translator) -> list[Sheet]:
    job = result.job
    assert isinstance(job, FrameJob)
    return data_sheet(
        result,
        say,
        name=say.number(job.span_m),
        views=lambda zoom: diagrams.level_views(
            job, result.structure_as(LevelFrame), say, _ROOM * zoom
        ),
        inputs=PLATES,
        values=list(result.values),
        notes=[say("portal.linear_inertia" if job.has_inertias else "portal.linear_depth")],
    )
