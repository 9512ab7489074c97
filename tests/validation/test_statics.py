"""Forces and deflections against hand calculations and anaStruct."""

import math

import pytest
from anastruct import SystemElements

import kmdraft
from design.analysis.truss import Rod, solve
from design.catalog.sections import find_angle
from design.errors import RefusedError
from tests.jobs import checked, keys_of, varied_truss


def test_end_panels_of_problem_1_42():
    # The net reaction of 61.125 kN over sin α and over tan α, with tan α = 0.4.
    members = checked("truss-15m").to_dict()["truss"]["members"]
    forces = {m["role"]: m["forces_kn"]["design"] for m in members if m["start"] == "1"}
    assert forces == pytest.approx({"top_chord": -164.6, "bottom_chord": 152.8}, abs=0.05)


def anastruct_model(truss, loads):
    system, nodes = SystemElements(), truss["nodes"]
    for member in truss["members"]:
        stiffness = 206 * 2 * find_angle(member["section"]).area
        system.add_truss_element([nodes[member["start"]], nodes[member["end"]]], EA=stiffness)
    for name, kind in truss["supports"].items():
        add = system.add_support_hinged if kind == "pin" else system.add_support_roll
        add(system.find_node_id(nodes[name]))
    for name, (_, up) in loads.items():
        system.point_load(system.find_node_id(nodes[name]), Fy=up)
    system.solve()
    return system


@pytest.mark.parametrize("seed", range(16))
def test_forces_agree_with_anastruct(seed):
    truss = kmdraft.check(varied_truss(seed)).to_dict()["truss"]
    for name, loads in list(truss["loads_kn"].items())[:2]:
        system = anastruct_model(truss, loads)
        theirs = [system.get_element_results(i + 1)["Nmax"] for i in range(len(truss["members"]))]
        ours = [member["forces_kn"][name] for member in truss["members"]]
        # anaStruct keeps its coordinates in single precision.
        assert ours == pytest.approx(theirs, abs=1e-4 * max(map(abs, ours)))


def test_deflection_agrees_with_anastruct():
    result = checked("truss-15m").to_dict()
    system = anastruct_model(result["truss"], result["truss"]["loads_kn"]["design"])
    sag = max(abs(node["uy"]) for node in system.get_node_displacements())
    assert result["values"]["deflection_mm"] == pytest.approx(1000 * sag, rel=1e-3)


def test_indeterminate_three_bar_hanger():
    # Timoshenko: the middle bar takes P / (1 + 2 cos³α).
    nodes = {"a": -1000 + 1000j, "b": 1000j, "c": 1000 + 1000j, "d": 0j}
    rods = [Rod(name, "d", 1e8) for name in "abc"]
    found = solve(nodes, rods, dict.fromkeys("abc", "pin"), {"p": {"d": -1000j}})["p"]
    assert found.forces[1] == pytest.approx(1000 / (1 + 2 * math.cos(math.pi / 4) ** 3))
    assert sum(found.reactions.values()) == pytest.approx(1000j, abs=1e-3)


def test_a_mechanism_is_refused_with_its_loose_node():
    nodes = {"1": 0j, "2": 2000 + 0j, "3": 4000 + 0j, "4": 2000 + 1000j}
    rods = [Rod(a, b, 1e8) for a, b in ("12", "23", "14", "43")]
    with pytest.raises(RefusedError, match="node 2 is loose"):
        solve(nodes, rods, {"1": "pin", "3": "roller"}, {"p": {"4": -1000j}})


def totals(result):
    return {
        name: -sum(y for _, y in loads.values())
        for name, loads in result["truss"]["loads_kn"].items()
    }


def test_load_combinations_by_hand():
    result = checked("truss-24m").to_dict()
    roof = 0.9 * math.sqrt(1.01) * 24 * 6
    own = result["values"]["own_weight_assumed_kg"] * 9.81 / 1000
    dead, light, snow = 1.2 * roof + 1.05 * own, 0.9 * (roof + own), 1.4 * 2 * 24 * 6
    assert totals(result) == pytest.approx(
        {"full": dead + snow}
        | dict.fromkeys(("uneven_left", "uneven_right"), dead + snow)
        | dict.fromkeys(("left", "right"), dead + snow / 2)
        | dict.fromkeys(("light_left", "light_right"), light + snow / 2)
    )


def test_own_weight_is_iterated_to_the_detailed_mass():
    values = checked("truss-24m").values
    assert 1 <= values["own_weight_assumed_kg"] / values["truss_mass_kg"] <= 1.02


def test_a_steep_gable_takes_uneven_snow():
    job = keys_of("truss-15m", design_load_kpa=None, roof_load_kpa=0.6, snow_kpa=1)
    loads = kmdraft.check(job).to_dict()["truss"]["loads_kn"]
    left, right = (loads["uneven_left"][node][1] for node in ("8", "12"))
    assert right - left == pytest.approx((1.25 - 0.75) * 1.4 * 2.5 * 6)


def test_half_snow_splits_an_odd_middle_panel_by_the_lever_rule():
    job = keys_of("truss-18m-flat", panels=3, web="descending")
    loads = kmdraft.check(job).to_dict()["truss"]["loads_kn"]
    per_panel = 1.4 * 1.2 * 6 * 6
    lost = [loads["left"][node][1] - force for node, (_, force) in loads["full"].items()]
    assert lost == pytest.approx([per_panel * share for share in (0, 1 / 8, 7 / 8, 1 / 2)])
