"""The details of SP 16 clause 13.2, on a tie that is spliced by a cover."""

import pytest

from design.calculation import Calculation
from design.codes.steel.welds import welding
from design.model.builder import ModelBuilder
from design.model.numbering import in_runs
from design.model.records import Forces, Grid
from design.model.space import Frame, X, Y, Z
from design.plane import rectangle
from design.steel.brittle import check_brittleness
from tests.jobs import checked

HOW, PULLED = welding("manual", "Э50А"), Forces(tension=1e5)


def spliced(*, margin=25, forces=PULLED, use=0.8, across=None, lug="stiffener"):
    """Two flats end at x = ±5. `across` is the joint and the x of a weld over the right one."""
    builder, below, above = ModelBuilder(), Frame((0, 0, -5), X, Y), Frame((0, 0, 5), X, Y)
    builder.assembly("tie", "Ф", "truss")
    builder.plate("tie", "cover", "cover", above, rectangle(-200, -40, 200, 40), 10, "С255")
    builder.plate("tie", "lug", lug, above, rectangle(500, -40, 600, 40), 10, "С255")
    builder.seam("lap", ("lug", "right"), ((500, 40, 0), (600, 40, 0)), (Y, Z), 6, "Н1", HOW)
    for key, side in (("left", -1), ("right", 1)):
        start, end = sorted((5 * side, 900 * side))
        builder.plate("tie", key, "web", below, rectangle(start, -60, end, 60), 10, "С255")
        builder.member(key, "bottom_chord", (start, 0, 0), (end, 0, 0), [key], forces, use)
        root = (margin * side, 40, 0), (200 * side, 40, 0)
        builder.seam(key, ("cover", key), root, (Y, Z), 6, "Н1", HOW)
    if across:
        joint, x = across
        builder.seam("across", ("cover", "right"), ((x, -40, 0), (x, 40, 0)), (X, Z), 6, joint, HOW)
    calculation = Calculation({})
    found = check_brittleness(calculation, builder.finish(Grid((), ()), 0))
    return set(found), [warning.key for warning in calculation.warnings]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, {"stretched_welds"}),
        ({"use": 0.4}, set()),
        ({"forces": Forces(compression=1e5), "lug": "lug"}, set()),
        ({"forces": Forces(moment=1e6), "lug": "lug"}, {"stretched_welds"}),
        ({"lug": "lug"}, {"stretched_welds", "welded_bracing"}),
        ({"use": 0.1, "lug": "lug"}, {"welded_bracing"}),
        ({"use": 0.1, "across": ("Н1", 200)}, set()),
        ({"use": 0.1, "across": ("С21", 100)}, {"butt_tabs", "crossed_welds"}),
    ],
)
def test_each_detail_is_found_and_no_other(keys, expected):
    assert spliced(**keys) == (expected, [])


def test_a_flank_weld_that_comes_too_near_the_splice_is_warned_of():
    assert spliced(margin=20)[1] == ["order.near_splice"]


def test_the_covers_of_a_truss_keep_clear_of_its_splices():
    entries = checked("truss-24m").calculation.chapters["brittle"].entries
    assert entries[-1].fields["margin"] == pytest.approx(25, abs=0.6)


def test_a_note_names_marks_in_runs():
    assert in_runs(["Ф2н", "К7", "Ф1", "Ф2т", "Ф3", "Ф10", "Ф9"]) == ["Ф1–Ф3", "Ф9", "Ф10", "К7"]
    assert in_runs(["Лист", "Б01", "Б-2а"]) == ["Лист", "Б01", "Б-2а"]
