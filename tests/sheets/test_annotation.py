import numpy as np
import pytest
import shapely

from design.plane import polygon, rectangle, xy
from drawing.annotation.dimensions import chain
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import Canvas, CrowdedError, at_first_scale
from drawing.annotation.welds import WeldSymbol
from drawing.output.flatten import plain
from drawing.paper import OUTLINE, Dimension, Stroke, Text


def is_legible(canvas):
    ink = list(plain(canvas.ink))
    texts = np.array([polygon(item.extent) for item in ink if isinstance(item, Text)])
    paths = [item.extent for item in ink if not isinstance(item, Text)]
    lines = np.array([shapely.LineString(xy(path)) for path in paths])
    overlaps = shapely.intersects(texts[:, None], texts).sum() - len(texts)
    return not overlaps and not shapely.intersects(lines[:, None], texts).any()


def figures(canvas):
    return [item.figure for item in canvas.ink if isinstance(item, Dimension)]


def test_many_labels_on_one_spot_keep_apart():
    canvas = Canvas(10)
    canvas.draw([Stroke(rectangle(-8, -8, 8, 8), OUTLINE, closed=True)])
    canvas.cover([shapely.box(-8, -8, 8, 8)])
    for number in range(8):
        leader(canvas, [complex(2 * number - 7, y) for y in (0, 6, -6)], Label(f"label {number}"))
    assert sum(isinstance(item, Text) for item in canvas.ink) == 8
    assert is_legible(canvas)


def test_a_label_with_no_place_moves_the_view_to_a_larger_scale():
    def view(scale):
        canvas = Canvas(scale)
        pitch = 20 / scale
        canvas.draw(
            Stroke((complex(-400, y * pitch), complex(400, y * pitch)), OUTLINE)
            for y in range(-200, 200)
        )
        leader(canvas, [0j], Label("12"))
        return scale

    assert at_first_scale([20, 10, 2], view) == 2
    with pytest.raises(CrowdedError):
        at_first_scale([20, 10], view)


def test_a_figure_steps_aside_for_a_later_line():
    canvas = Canvas(100)
    chain(canvas, [0j, 60 + 0j], 1j, [10])
    canvas.draw([Stroke((30 - 5j, 30 + 30j), OUTLINE)])
    assert [figure.string for figure in figures(canvas)] == ["6000"]
    assert is_legible(canvas)


def test_a_chain_of_fractions_adds_up_to_its_whole():
    canvas = Canvas(20)
    chain(canvas, [complex(1000.4 * step / 20) for step in range(6)], 1j, [10])
    assert sum(int(figure.string) for figure in figures(canvas)) == 5002


def test_weld_text_follows_gost_2_312():
    symbol = WeldSymbol("Т3", 6, 50, standard="ГОСТ 14771-76", process="УП")
    assert symbol.text == "ГОСТ 14771-76-Т3-УП-◺6-50"
    assert WeldSymbol("Н1", 4, 50).label(is_visible=False).below == "Н1-◺4-50"


def test_text_at_a_given_place_is_refused_over_a_line():
    canvas = Canvas(100)
    canvas.draw([Stroke((0j, 60 + 0j), OUTLINE)])
    with pytest.raises(CrowdedError):
        canvas.draw([Text("А", 30 - 1j, 3.5)])
