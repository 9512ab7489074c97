"""Another system's arithmetic differs in the last digits. No label may move for that."""

import random

import pytest

import kmdraft
from design.messages import Translator
from design.model.space import Frame
from drawing.paper import Dimension, Text
from drawing.sets import sheets_of
from tests.jobs import SMALL
from tests.light_steel.jobs import case

JOBS = {"truss": SMALL, "frame": case("frame_unikon", steel="С345", service_load_kn_m=10)}
LAST_DIGITS_MM = 1e-11  # a few units of the last place in a length of 10 m


def labels(result):
    found = []
    for sheet in sheets_of(result, Translator("ru")):
        texts = (item.figure if isinstance(item, Dimension) else item for item in sheet.ink)
        found += [(sheet.name, text.string, text.at) for text in texts if isinstance(text, Text)]
    return found


def shaken(method, seed):
    """Equal arguments still give equal results, as on any one system."""

    def wrapper(frame, vector):
        exact = method(frame, vector)
        noise = random.Random(hash((*exact, seed)))
        return tuple(value + noise.uniform(-1, 1) * LAST_DIGITS_MM for value in exact)

    return wrapper


def moved_labels(result, monkeypatch, seed):
    before = labels(result)
    with monkeypatch.context() as patch:
        for name in ("point", "local_point"):
            patch.setattr(Frame, name, shaken(getattr(Frame, name), seed))
        after = labels(result)
    assert len(before) == len(after) > 100
    return [
        (*first, second[2])
        for first, second in zip(before, after, strict=True)
        if first[:2] != second[:2] or abs(first[2] - second[2]) > 0.01
    ]


@pytest.mark.parametrize("name", JOBS)
def test_no_label_turns_on_a_last_digit(name, monkeypatch):
    assert moved_labels(kmdraft.check(JOBS[name]), monkeypatch, seed=1) == []
