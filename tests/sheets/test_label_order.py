"""A label that earlier ones leave no room for is tried before them."""

from functools import partial

import pytest

from drawing import lettering
from drawing.annotation.placer import Canvas, CrowdedError
from drawing.detailer.views import _in_turn


def labels(canvas):
    """Each takes the first free of its rows, and only the order c, b, a seats them all."""
    rows = {"a": (0, 10, 20), "b": (0, 10), "c": (0,)}
    return [
        partial(canvas.place, [lettering.line(name, 1j * y, 2.5) for y in ys], name)
        for name, ys in rows.items()
    ]


def test_each_retry_puts_the_walled_in_label_first():
    canvas = Canvas(1)
    _in_turn(canvas, labels(canvas), retries=3)
    assert {text.string: text.at.imag for text in canvas.ink} == {"c": 0, "b": 10, "a": 20}


def test_the_view_is_crowded_once_its_retries_are_spent():
    canvas = Canvas(1)
    with pytest.raises(CrowdedError):
        _in_turn(canvas, labels(canvas))
