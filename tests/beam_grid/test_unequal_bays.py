"""Bays of different sizes: forces by hand, and the model on its grid."""

import pytest

import kmdraft
from design.errors import JobError
from tests.beam_grid.jobs import JOINTS, designed, keys
from tests.checkers import bolts, ifc, welds

approx = pytest.approx
BY_HAND = {
    "bay_lengths_m": (12, 8),
    "bay_widths_m": (6, 4),
    "live_load_kpa": 20,
    "construction_depth_m": 2,
    "beam_joint": "stacked",
    "grid": "normal",
    "deck_thickness_mm": 10,
    "deck_beams_per_bay": 12,
    "deck_beam": "35Б2",
    "girder_web_height_mm": 1250,
    "girder_web_thickness_mm": 12,
    "girder_flange_width_mm": 400,
    "girder_flange_thickness_mm": 25,
}


def test_girders_and_columns_take_their_own_shares_of_the_floor():
    # Floor: 1.2 × 20 + 1.05 × (78.5 + 49.6) × 0.00981 = 25.32 kPa, on a strip of (6 + 4) / 2.
    # Girder: 1.05 × 1.2 × 274.75 × 0.00981 = 3.40 kN/m. A closing beam adds 0.511 kN/m of strip.
    result = designed(**BY_HAND)
    frame = result.structure.frame
    assert result.ok
    assert result.values["girder_moment_knm"] == approx(130.0 * 12**2 / 8, rel=1e-3)
    assert result.values["horizontal_load_kn"] == approx(20 * 20 * 10 / 200)
    # The short girder is a little lighter.
    assert frame.shorter[8000].plates.spans[0].greatest_moment == approx(130e6 * 8, rel=0.01)
    loads = {place: column.loading.load / 1e3 for place, column in frame.columns.items()}
    assert loads == approx(
        {
            "inner": 25.32 * 10 * 5 + 3.4 * 10 + 2 * 0.511 * 5,
            "edge": 25.32 * 10 * 3 + 3.4 * 10 + 2 * 0.511 * 3,
            "corner": 25.32 * 6 * 3 + 3.4 * 6 + 0.511 * 3,
        },
        rel=1e-3,
    )
    # The ribs stand off the axis, and bring 130 × 6 and 130 × 4 kN; with the short span empty,
    # its 24 × 5 × 4 kN is gone.
    arm, cases = 5 + frame.girder.bearing_rib.metal.thickness / 2, frame.columns["inner"].loading
    assert cases.gravities["all_spans"].moments[0] == approx(260e3 * arm, rel=1e-3)
    assert cases.gravities["one_span"].moments[0] == approx(740e3 * arm, rel=1e-3)
    # Beams bear off the web: 25.32 × (3 − 2) × 10 kN more on one side, or all but the weight.
    offset = frame.girder.plates.duty.offset(12)
    assert cases.gravities["all_spans"].moments[1] == approx(253.2e3 * offset, rel=1e-3)
    assert cases.gravities["one_side"].moments[1] == approx(733.2e3 * offset, rel=1e-3)


def test_the_grid_and_the_members_follow_the_lists():
    model = designed(**BY_HAND).model
    assert model.grid.across == (("1", 0), ("2", 12000), ("3", 20000))
    assert model.grid.along == (("А", 0), ("Б", 6000), ("В", 10000))
    spans = {(member.role, round(member.length)) for member in model.members}
    for role, lengths in (("girder", {12000, 8000}), ("deck_beam", {6000, 4000})):
        assert {length for own, length in spans if own == role} == lengths


def test_crosses_stand_in_bays_of_the_commonest_size():
    result = designed(**JOINTS["level"], bay_lengths_m=(5, 7, 5))
    cross = result.structure.frame.bracings["x"].cross
    assert result.ok
    assert (cross.braced, cross.bay) == ((0,), 5000)


def test_a_list_of_like_bays_is_the_plain_job():
    listed = designed(**JOINTS["level"], bay_lengths_m=(7, 7), bay_widths_m=(4,))
    assert listed.model == designed(**JOINTS["level"]).model


def test_unequal_bays_fit_together(tmp_path):
    job = keys(**JOINTS["level"], bay_lengths_m=(5, 4), bay_widths_m=(2, 3))
    assert kmdraft.build(job, tmp_path, only="ifc").ok
    assert [found for checker in (ifc, welds, bolts) for found in checker.inspect(tmp_path)] == []


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"bays_along": 3}, "bays_along: disagrees with the list bay_lengths_m"),
        ({"bay_width_m": 5}, "leave the key out, or give 6"),
        ({"bay_lengths_m": [12, 3]}, "item 2 of the list: 3 is too small"),
        ({"bay_lengths_m": list(range(5, 12))}, "7 different sizes"),
    ],
)
def test_a_list_at_fault_is_refused(changes, cause):
    with pytest.raises(JobError, match=cause):
        kmdraft.check(keys(**BY_HAND) | changes)
