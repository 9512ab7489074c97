"""A diaphragm that the cap rib parts in two keeps clear of the rib's welds."""

import numpy as np
import pytest

import kmdraft
from design.model.solids import corners
from tests.beam_grid.random_jobs import RANDOM_JOBS


@pytest.mark.parametrize("seed", [1046, 1088], ids=["solid", "battened"])
def test_its_corner_is_cut_past_the_leg(seed):
    model = kmdraft.check(RANDOM_JOBS["beam_grid/assignment"](seed)).model
    column = next(mark for mark in model.assemblies if mark.key == "column-2-1")
    points = np.vstack([corners(part) for part in column.parts if "backing-head-" in part.key])
    ribs = [weld for weld in column.welds if "/rib" in weld.parts[0]]
    upright = [weld for weld in ribs if weld.start[:2] == weld.end[:2]]
    assert upright
    for weld in upright:
        if "face" not in weld.parts[1]:
            assert np.linalg.norm(points[:, :2] - weld.start[:2], axis=1).min() > weld.leg
