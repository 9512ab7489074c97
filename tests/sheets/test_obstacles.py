"""Against Shapely, on a coarse grid, so that many shapes just touch."""

import random

import numpy as np
import pytest
import shapely

from design.plane import polygon, xy
from drawing.annotation.footprints import LINES, TEXTS, WORDS, of_box, of_path
from drawing.annotation.obstacles import Obstacles

SIDES = 2, 3j, 2 + 2j, 3 - 1j


def corners(at, side):
    return at, at + side, at + side + side / 2 * 1j, at + side / 2 * 1j


def footprint(at, side):
    left, right, _, over_left = corners(at, side)
    return of_box(left, right, over_left, WORDS)


@pytest.fixture(params=range(5))
def view(request):
    dice = random.Random(request.param)
    points = [complex(dice.randrange(30), dice.randrange(30)) for _ in range(300)]
    boxes = [(at, dice.choice(SIDES)) for at in points[:10]]
    paths = [(at, at + dice.choice(SIDES), at + 5 - 4j) for at in points[10:25]]
    obstacles = Obstacles()
    obstacles.add([footprint(*box) for box in boxes])
    for path in paths:
        obstacles.add(of_path(path))
    texts = np.array([polygon(corners(*box)) for box in boxes])
    lines = np.array([shapely.LineString(xy(path)) for path in paths])
    return obstacles, texts, lines, points[25:]


@pytest.mark.parametrize("side", SIDES)
def test_a_box_is_free_where_it_meets_nothing(view, side):
    obstacles, texts, lines, points = view
    boxes = np.array([polygon(corners(at, side)) for at in points])
    expected = shapely.intersects(boxes[:, None], [*texts, *lines]).any(axis=1)
    assert [obstacles.meet([footprint(at, side)], LINES | TEXTS) for at in points] == [*expected]
    assert 0 < expected.sum() < len(points)
    if not side.real * side.imag:
        free = obstacles.missed_by(shapely.bounds(boxes).T, LINES | TEXTS)
        assert [*free] == [*np.flatnonzero(~expected)]


@pytest.mark.parametrize("side", SIDES)
def test_a_leader_counts_each_line_once_and_is_barred_by_text(view, side):
    obstacles, texts, lines, points = view
    ends = [(at, at + 2 * side) for at in points]
    leaders = shapely.linestrings([xy(pair) for pair in ends])[:, None]
    crossed = shapely.intersects(leaders, lines).sum(axis=1)
    expected = np.where(shapely.intersects(leaders, texts).any(axis=1), np.inf, crossed)
    assert [*obstacles.crossings(np.array(ends), LINES, TEXTS)] == [*expected]
    assert [obstacles.lines_met_by(of_path(pair)) for pair in ends] == [*crossed]
