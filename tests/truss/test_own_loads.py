"""Load cases, combinations, wind, overhangs, indeterminate webs and unequal angles."""

import math

import pytest
from anastruct import SystemElements

import kmdraft
from design.truss.pairs import find_pair
from tests.jobs import SMALL, keys_of
from tests.truss.shapes import as_tables, every, panelled, shape_job
from tests.truss.test_own_tables import forces, refusal

# The 6 m king-post truss: node 2 is under the post, node 4 the apex.
ROOFED = {key: value for key, value in SMALL.items() if key != "design_load_kpa"}
ROOFED |= {"roof_load_kpa": 0.3, "snow_kpa": 1}


def loads(result):
    return result.to_dict()["truss"]["loads_kn"]


def test_a_hoist_joins_every_combination():
    result = kmdraft.check(SMALL | {"loads": [{"node": 2, "down_kn": 20, "case": "hoist"}]})
    assert forces(result)["2-4"] == {"design": 0, "design+hoist": pytest.approx(24)}


def test_cases_of_one_group_never_act_together_and_a_ceiling_always_does():
    cases = [{"name": name, "group": "hoist", "factor": 1.1} for name in ("a", "b")]
    cases.append({"name": "ceiling", "duration": "permanent", "ceiling_kpa": 0.5, "factor": 1.3})
    rows = [{"node": 2, "down_kn": 10, "case": "A"}, {"node": 2, "down_kn": 30, "case": "b"}]
    post = forces(kmdraft.check(ROOFED | {"load_cases": cases, "loads": rows}))["2-4"]
    ceiling = 0.5 * 3 * 3
    assert max(post.values()) == pytest.approx(ceiling * 1.3 + 33)
    assert min(post.values()) == pytest.approx(ceiling * 0.9)


def test_named_combinations_replace_the_usual_ones():
    keys = ROOFED | {"loads": [{"node": 2, "down_kn": 20, "case": "hoist"}]}
    rows = [{"name": "I", "factors": {"dead": 1, "Snow": 0.9, "hoist": 0.5}}]
    rows.append({"name": "II", "factors": {"dead": 1}})
    found = loads(kmdraft.check(keys | {"combinations": rows}))
    assert list(found) == ["I", "II"]
    assert found["I"]["2"] == pytest.approx([0, -12])
    assert found["I"]["4"][1] - found["II"]["4"][1] == pytest.approx(-0.9 * 1.4 * 3 * 3)
    assert "no combination holds: hoist, snow" in refusal(keys | {"combinations": rows[1:]})
    rows = [{"name": "I", "factors": {"crane": 1}}]
    assert "there is no case 'crane'" in refusal(keys | {"combinations": rows})


def test_suction_acts_square_to_the_roof_and_lifts_the_supports():
    result = kmdraft.check(ROOFED | {"wind_uplift_kpa": 1})
    weight = 0.9 * (0.3 * 3 * math.hypot(6, 3) + result.values["own_weight_assumed_kg"] * 0.00981)
    assert result.values["uplift_kn"] == pytest.approx((1.4 * 3 * 6 - weight) / 2, abs=0.01)
    assert loads(result)["uplift"]["1"][0] == pytest.approx(-1.4 * 3 * 1.5 / 2)
    assert forces(result)["1-2"]["uplift"] < 0
    assert "anchor_tension" in {check.name for check in result.checks}


def test_suction_on_one_slope_pushes_the_pin_sideways():
    keys = ROOFED | {"outline": "monopitch", "end_height_m": 0.9, "wind_uplift_kpa": 1}
    assert kmdraft.check(keys).values["thrust_kn"] == pytest.approx(1.4 * 3 * 0.6)


def test_anchors_that_cannot_hold_fail():
    keys = {"outline": "parallel", "web": "warren_posts", "wind_uplift_kpa": 10, "spacing_m": 18}
    result = kmdraft.check(ROOFED | keys)
    anchor = next(check for check in result.checks if check.name == "anchor_tension")
    assert not anchor.ok
    assert anchor.capacity == pytest.approx(816 * 190 / 1.05)


def test_an_overhang_has_its_reactions_snow_and_deflection():
    result = kmdraft.check(
        shape_job("cantilever", roof_load_kpa=None, snow_region=None, design_load_kpa=2)
    )
    # 12 kN/m over 17.5 m, on supports 12.5 m apart.
    assert result.values["reaction_kn"] == pytest.approx(12 * 17.5 * 8.75 / 12.5)
    limits = [check.capacity for check in result.checks if check.name == "deflection"]
    assert limits == pytest.approx([12500 / (250 + 50 * 0.5 / 12), 10000 / (200 + 50 * 4 / 6)])
    assert {"span", "overhang_right"} <= loads(kmdraft.check(shape_job("cantilever"))).keys()


def test_an_indeterminate_web_has_the_forces_of_its_final_sections():
    scheme = kmdraft.check(shape_job("crossed")).to_dict()["truss"]
    assert len(scheme["members"]) == 2 * len(scheme["nodes"]) - 3 + 6
    system, ids = SystemElements(), {}
    for member in scheme["members"]:
        ends = [scheme["nodes"][member[end]] for end in ("start", "end")]
        ids[member["id"]] = system.add_truss_element(
            ends, EA=find_pair(member["section"]).area * 412
        )
    node = {name: system.find_node_id(point) for name, point in scheme["nodes"].items()}
    pin, roller = scheme["supports"]
    system.add_support_hinged(node[pin])
    system.add_support_roll(node[roller])
    for name, (_, up) in scheme["loads_kn"]["left"].items():
        system.point_load(node[name], Fy=up)
    system.solve()
    for member in scheme["members"]:
        theirs = system.get_element_results(ids[member["id"]])["Nmax"]
        assert abs(member["forces_kn"]["left"]) == pytest.approx(abs(theirs), abs=0.01)


def test_crossed_braces_buckle_sideways_over_their_whole_length():
    truss = kmdraft.check(as_tables(panelled(every(4, 3), [3] * 4, web="cross"))).structure
    braces = [one for one in truss.statics.demands.values() if "brace" in one.member.role]
    assert {(one.length, one.length_factor) for one in braces} == {(2500, 1)}
    # In the middle panel the chords' shortening compresses both braces at once.
    assert {round(one.length_out) for one in braces} <= {5000, 7000}
    assert sum(bool(one.member.run) for one in braces) == 6


@pytest.mark.parametrize(
    ("name", "in_plane", "out", "share"),
    # GOST 8510-86, L100x63x8: A = 12.57, Ix = 126.96, Iy = 39.21, x0 = 1.5, y0 = 3.32 (cm).
    [
        ("L100x63x8", 31.8, math.sqrt(39.21 / 12.57 + (1.5 + 0.3) ** 2) * 10, 0.65),
        ("L63x100x8", 17.7, math.sqrt(126.96 / 12.57 + (3.32 + 0.3) ** 2) * 10, 0.75),
    ],
)
def test_the_first_leg_of_an_unequal_angle_lies_on_the_gusset(name, in_plane, out, share):
    result = kmdraft.check(SMALL | {"sections": {"bottom_chord": name}})
    steps = {
        entry.formula.symbol: entry
        for entry in result.calculation.chapters["1-2"].entries
        if hasattr(entry, "formula")
    }
    assert steps["lambda_x"].value == pytest.approx(3000 / in_plane, 1e-3)
    assert steps["i_y"].value == pytest.approx(out, 1e-3)
    assert steps["N_h"].inputs["k"] == share
    angle = next(part for part in result.model.parts.values() if part.role == "bottom_chord")
    corners = [angle.frame.point((p.real, p.imag, 0)) for p in angle.shape.outline]
    height = max(z for _, _, z in corners) - min(z for _, _, z in corners)
    assert height == pytest.approx(int(name[1:].partition("x")[0]))


def test_unequal_angles_lighten_a_chord_with_few_restraints():
    keys = keys_of("truss-24m", top_bracing_m=9)
    plain, free = (kmdraft.check(keys | {"unequal_angles": flag}) for flag in (False, True))
    top = free.structure.chord_angle("top_chord")
    assert top.outstand > top.width
    assert free.values["truss_mass_kg"] < plain.values["truss_mass_kg"]
