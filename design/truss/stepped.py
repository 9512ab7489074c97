"""A lighter section for the end pieces of a long truss's chords."""

from dataclasses import replace
from itertools import pairwise

from design.truss.layout import CHORDS, Layout
from design.truss.own.tidying import between_corners
from design.truss.structure import Truss

_WORTH_A_STEP = 0.92  # of the chord's greatest force
_LEAST_SHARE = 0.55  # of its area: a cover must suit both sections


def stepped_layout(truss: Truss, fixed: set[str]) -> tuple[Layout, dict[str, float]]:
    """With the lighter lengths marked, and by group the area that they must exceed."""
    layout, demands = truss.layout, truss.statics.demands
    cuts = [node for cut in layout.site_cuts for node in (cut.top, cut.bottom)]
    light: set[str] = set()
    areas = {}
    for role in (role for role in CHORDS if role not in fixed):
        runs = between_corners(layout.chord(role), [n for n in cuts if n not in layout.kinks])
        pieces = [[f"{a}-{b}" for a, b in pairwise(run)] for run in runs]
        forces = [max(demands[name].force for name in piece) for piece in pieces]
        for end in (0, -1) if len(pieces) > 2 else ():
            if forces[end] < _WORTH_A_STEP * max(forces):
                light |= set(pieces[end])
                areas[f"{role}_light"] = _LEAST_SHARE * truss.chord_angle(role).area
    members = tuple(replace(member, is_light=member.id in light) for member in layout.members)
    return replace(layout, members=members), areas
