from collections import Counter

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kmdraft
from drawing.shop.nesting import nested, offcut
from tests.jobs import SMALL, keys_of, result_json


def rows(folder, sheet):
    return list(openpyxl.load_workbook(folder / "cutting-list.xlsx")[sheet].values)[2:-1]


@pytest.mark.parametrize(
    ("pieces", "kerf", "bars"),
    [
        ({6000: 2}, 0, 1),
        ({6000: 2}, 3, 2),
        ({12000: 3}, 3, 3),
        ({3998: 3}, 3, 1),  # two cuts, and the last piece ends with the bar
        ({3999: 3}, 3, 2),
        ({5000: 2, 4000: 2, 3000: 2}, 0, 2),  # longest first would take three
    ],
)
def test_bars_counted_by_hand(pieces, kerf, bars):
    assert nested(pieces, 12000, kerf).total() == bars


@given(st.dictionaries(st.integers(20, 12000), st.integers(1, 200), max_size=15), st.integers(0, 9))
def test_every_piece_is_cut_once_and_fits(pieces, kerf):
    plan = nested(pieces, 12000, kerf)
    assert Counter(size for pattern in plan.elements() for size in pattern) == pieces
    assert all(sum(pattern) + kerf * (len(pattern) - 1) <= 12000 for pattern in plan)
    assert all(0 <= offcut(pattern, 12000, kerf) <= 12000 - sum(pattern) for pattern in plan)


def test_the_list_holds_every_bar_of_the_order(truss):
    wanted, listed = Counter(), Counter()
    for mark in result_json(truss)["marks"]:
        for part in mark["parts"]:
            if part["section"].startswith("L"):
                wanted[part["position"], part["length_mm"]] += 7 * mark["count"] * part["count"]
    for *_, position, length, _, count in rows(truss, "Pieces"):
        listed[position, length] += count
    assert listed == wanted
    assert all(row[3] == sum(row[6:]) for row in rows(truss, "Cuts"))
    # 28 bottom chords of 11 910 mm, L80×7 at 8.51 kg/m.
    chords = next(row for row in rows(truss, "Order") if row[3] == "L80×7")
    assert chords[4:10] == (12000, 28, 2859.4, 2837.9, 21.5, 0.7)


def test_a_piece_longer_than_the_stock_is_ordered_to_length(tmp_path):
    keys = SMALL | {"shop": {"stock_length_m": 4, "kerf_mm": 5}}
    built = kmdraft.build(keys, tmp_path, only="cutlist", lang="en")
    assert "longer than the stock of 4000 mm" in built.warnings[-1].text("en")
    order = rows(tmp_path, "Order")
    assert [bool(row[10]) for row in order] == [row[4] != 4000 for row in order]
    assert any(row[4] > 5000 for row in order)
    assert {row[7] % 5 for row in rows(tmp_path, "Cuts")} == {0}


def test_a_perforated_beam_is_held_against_the_stock_by_its_blank(tmp_path):
    keys = keys_of("perforated-beam")
    shapes = (part.shape for part in kmdraft.check(keys).model.parts.values())
    beam = max(shapes, key=lambda shape: shape.length)
    keys["shop"] = {"stock_length_m": round(beam.length) / 1000}
    built = kmdraft.build(keys, tmp_path, only="cutlist", lang="en")
    assert "longer than the stock" in built.warnings[-1].text("en")
