"""The detailing rules, measured on the finished model."""

from itertools import combinations, pairwise

import pytest
import shapely

import kmdraft
from design.model import takeoff
from design.model.shapes import BentPlate
from design.model.solids import corners, extent
from tests.jobs import checked, keys_of, varied_truss


def elevation(part):
    return shapely.MultiPoint(corners(part)[:, [0, 2]]).convex_hull


def test_members_keep_the_code_gap(sample):
    result = checked(sample)
    gap = min(6 * result.values["gusset_thickness_mm"] - 20, 80)
    fronts = [
        (p.role, elevation(p))
        for p in result.model.parts.values()
        if p.category == "member" and p.centre[1] < 0
    ]
    distances = []
    for (role, one), (other_role, other) in combinations(fronts, 2):
        if role == other_role and role.endswith("chord"):
            assert one.distance(other) >= 50 - 0.01  # the ends of a splice
        else:
            distances.append(one.distance(other))
    assert max(gap, 50) - 0.01 <= min(distances) < max(gap, 50) + 10


def test_members_are_centred_on_their_nodes(sample):
    result = checked(sample)
    detail, points = result.structure.detail, result.structure.points
    for bar in detail.bars:
        part = result.model.parts[bar.part_key(1)]
        for node in (bar.start, bar.end):
            centre = points[node].real, 0, points[node].imag + detail.axis_level
            from_heel = max(part.frame.local_point(centre)[:2])
            assert abs(from_heel - bar.angle.centroid) <= 2.5


def test_gussets_are_convex_with_few_edges_on_a_5_mm_grid(sample):
    for part in checked(sample).model.parts.values():
        if part.role == "gusset":
            outline = [(point.real, point.imag) for point in part.shape.outline]
            polygon = shapely.Polygon(outline)
            assert polygon.convex_hull.area == pytest.approx(polygon.area)
            assert 4 <= len(outline) <= 7
            assert all(value % 5 == 0 for point in outline for value in point)


def test_the_angles_are_tied_at_40i_and_80i(sample):
    result = checked(sample)
    truss, parts = result.structure, result.model.parts.values()
    ties = [elevation(part) for part in parts if part.role in ("gusset", "spacer")]
    for member in truss.layout.members:
        ends = [
            truss.points[node] + 1j * truss.detail.axis_level for node in (member.start, member.end)
        ]
        axis = shapely.LineString([(end.real, end.imag) for end in ends])
        crossed = sorted(
            (tie for tie in ties if tie.dwithin(axis, 6)),
            key=lambda tie: axis.project(tie.centroid),
        )
        is_compressed = min(truss.statics.forces[member.id]) < 0
        limit = (40 if is_compressed else 80) * truss.sections[member.id].gyration
        assert max(a.distance(b) for a, b in pairwise(crossed)) <= limit
        assert sum(tie.area < 25000 for tie in crossed) >= (2 if is_compressed else 1)


def test_site_welds_and_only_they_join_different_marks(sample):
    model = checked(sample).model
    for weld in model.welds:
        assert weld.on_site == (len({model.owners[key].key for key in weld.parts}) == 2)
    assert len({weld.key for weld in model.welds}) == len(model.welds)


def test_the_halves_of_a_symmetric_truss_are_one_mark():
    first = takeoff.marks(checked("truss-24m").model)[0]
    low, high = extent(first.assembly.parts)
    assert (first.name, first.count) == ("Ф1", 2)
    assert 12000 < high[0] - low[0] < 12300


def test_drilled_chord_angles_are_a_mirror_pair():
    rows = checked("truss-15m").to_dict()["marks"][0]["parts"]
    chord = [(row["position"], row["count"]) for row in rows if row["role"] == "bottom_chord"]
    assert chord == [("2т", 1), ("2н", 1)]


def test_a_one_piece_gable_has_a_bent_cover_welded_in_the_shop():
    model = kmdraft.check(keys_of("truss-15m", transport_length_m=18)).model
    covers = [part for part in model.parts.values() if part.role == "cover"]
    cover, tie_cover = sorted(covers, key=lambda part: -part.frame.origin[2])
    assert isinstance(cover.shape, BentPlate)
    assert not isinstance(tie_cover.shape, BentPlate)  # 15 m of chord are longer than stock
    assert model.owners[cover.key].mark == "Ф1"
    assert all(bolt.is_anchor for bolt in model.bolts)


@pytest.mark.parametrize("transport", [13.5, 20])
def test_a_flat_roofs_camber_is_built_into_the_model(transport):
    result = kmdraft.check(keys_of("truss-18m-flat", transport_length_m=transport))
    wanted = result.values["deflection_mm"] + 18000 / 200
    assert wanted <= result.values["camber_mm"] < wanted + 10
    chord = [part for part in result.model.parts.values() if part.role == "bottom_chord"]
    low, high = extent(chord)
    rise = high[2] - low[2] - chord[0].shape.section.width
    assert rise == pytest.approx(result.values["camber_mm"], abs=5)


def test_camber_is_due_above_36_m_only():
    deep = {"height_m": 4.5, "end_height_m": 3}
    assert (
        kmdraft.check(keys_of("truss-24m", span_m=36, panels=12, **deep)).values["camber_mm"] == 0
    )
    assert kmdraft.check(keys_of("truss-24m", span_m=42, panels=14, **deep)).values["camber_mm"] > 0


def test_the_site_splice_by_hand():
    """The cover and the side covers together carry 1.2 of the thrust, with no moment left."""
    result = checked("truss-15m")
    steps = {
        entry.formula.symbol: entry
        for entry in result.calculation.chapters["4"].entries
        if hasattr(entry, "formula")
    }
    cover, side = steps["N_c"], steps["N_s"]
    # The thrust at midspan is M / h = (1.63 × 6 × 15² / 8) / 3.
    assert cover.value + side.value == pytest.approx(1.2 * 91687.5)
    assert cover.value * side.inputs["e_1"] == pytest.approx(side.value * side.inputs["e_2"])


def test_the_middle_posts_heel_does_not_make_the_halves_differ():
    result = kmdraft.check(keys_of("truss-15m", height_m=6, panels=10))
    pieces = [mark for mark in takeoff.marks(result.model) if mark.assembly.role == "truss"]
    assert [mark.count for mark in pieces] == [2]


def test_a_loose_posts_welds_stay_on_a_split_gusset_with_cut_corners():
    model = kmdraft.check(varied_truss(181)).model
    welds = [weld for weld in model.welds if weld.on_site and weld.parts[0].startswith("post")]
    assert len(welds) == 16
    for weld in welds:
        root = shapely.LineString([(x, z) for x, _, z in (weld.start, weld.end)])
        assert elevation(model.parts[weld.parts[1]]).covers(root)
