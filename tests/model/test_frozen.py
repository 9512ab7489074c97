import pickle
from dataclasses import dataclass, field, replace

import pytest

from design.frozen import frozen


def declared(decorator):
    @decorator
    class Leg:
        size: int
        note: str = field(default="", compare=False, repr=False)
        length: float = 50.0

    return Leg


@frozen(eq=False, kw_only=True)
class Seat:
    width: int


def test_a_record_compares_hashes_and_prints_as_a_frozen_dataclass_does():
    ours, theirs = declared(frozen), declared(dataclass(frozen=True))
    for leg in (ours, theirs):
        assert leg(6, "toe") == leg(6, "heel") != replace(leg(6), length=60.0)
    assert ours(6) != theirs(6)
    assert (hash(ours(6, "toe")), repr(ours(6))) == (hash(theirs(6)), repr(theirs(6)))


def test_without_eq_a_record_equals_only_itself():
    seat = Seat(width=80)
    copy = pickle.loads(pickle.dumps(seat))
    assert copy.width == 80
    assert len({seat, seat, copy}) == 2
    with pytest.raises(TypeError):
        Seat(80)
