"""Frame forces against a published table, a closed form and PyNite."""

import math

import numpy as np
import pytest
from Pynite import FEModel3D

from design.calculation import Trace
from design.light_steel.basis import E
from design.light_steel.frame import loads as frame_loads
from tests.light_steel.jobs import run

approx = pytest.approx
# d, d1, ρ, m and the midspan moment over qL²/8, for L = 3H and a waist at L/6.
TABLE_11_1 = [
    (0.45, 0.3, 0.8, 1.1, 0.3950),
    (0.45, 0.4, 0.8, 1.1, 0.4014),
    (0.35, 0.3, 0.9, 1.1, 0.4084),
    (0.45, 0.3, 1.0, 1.1, 0.4122),
    (0.45, 0.4, 1.0, 1.1, 0.4202),
    (0.35, 0.3, 1.2, 1.1, 0.4305),
    (0.40, 0.5, 1.0, 1.0, 0.4401),
    (0.40, 0.4, 1.2, 0.9, 0.4518),
    (0.35, 0.5, 1.2, 1.0, 0.4605),
    (0.35, 0.5, 1.2, 0.9, 0.4696),
]
WEATHER = {
    "steel": "С345",
    "load_kn_m": None,
    "roof_slope": 0.3,
    "spacing_m": 6,
    "roof_load_kpa": 0.5,
    "snow_region": "III",
    "wind_region": "IV",
}


@pytest.mark.parametrize(("d", "d_1", "rho", "m", "alpha"), TABLE_11_1)
def test_the_published_table_of_butler_frames(d, d_1, rho, m, alpha):
    inertias = {"column_base": m * d**2, "column_top": m, "rafter_waist": d_1**2, "rafter_mid": rho}
    keys = {f"{place}_inertia_cm4": share * 1e5 for place, share in inertias.items()}
    assert run("frame_butler", **keys).values["midspan_moment_knm"] == approx(
        alpha * 1080, rel=0.003
    )


def test_a_prismatic_frame_has_the_textbook_moment_and_length():
    keys = {
        f"{place}_depth_mm": 600
        for place in ("column_base", "column_top", "rafter_knee", "rafter_mid")
    }
    values = run("frame_unikon", **keys).values
    assert values["knee_moment_knm"] == approx(18 * 24**2 / (4 * (2 * 0.3 + 3)), rel=1e-3)
    # Sway of a pinned portal: u·tan u = 6H/L.
    u = math.pi / values["effective_length_factor_no_thrust"]
    assert u * math.tan(u) == approx(6 * 0.3, rel=2e-3)


def pynite(frame, nodes, loads, second_order=False):
    """The same frame from short prismatic members, with axial strain. Returns moments by node."""
    mesh, plates = frame.layout.mesh, frame.layout.plates
    depths = [*mesh.depths[:, 1], *mesh.depths[::-1, 1]]
    model = FEModel3D()
    model.add_material("steel", E, E / 2.6, 0.3, 0)
    for n, at in enumerate(nodes):
        model.add_node(str(n), at.real, at.imag, 0)
        is_base = n in (0, len(depths))
        model.def_support(str(n), is_base, is_base, True, True, True, False)
    for n, (depth, load) in enumerate(zip(depths, loads, strict=True)):
        web = depth - 2 * plates.flange
        area = 2 * plates.width * plates.flange + web * plates.web
        inertia = plates.web * web**3 / 12 + plates.width * (depth**3 - web**3) / 12
        model.add_section(str(n), area, inertia, inertia, inertia)
        model.add_member(str(n), str(n), str(n + 1), "steel", str(n))
        for way, force in (("FX", load.real), ("FY", load.imag)):
            spread = force / abs(nodes[n + 1] - nodes[n])
            model.add_member_dist_load(str(n), way, spread, spread)
    (model.analyze_PDelta if second_order else model.analyze_linear)(check_stability=False)
    return model, np.array([model.members[str(n)].F()[11, 0] for n in range(len(depths))])


@pytest.fixture(scope="module")
def windy():
    return run("frame_unikon", **WEATHER).structure


@pytest.mark.parametrize("case", [0, 1, 5, -3, -1])
def test_first_order_forces_agree_with_pynite(windy, case):
    statics = windy.statics
    model, moments = pynite(windy, statics.frame.nodes, statics.loading.design[case])
    ours = statics.first_order
    assert ours.moments[case, 1:] == approx(moments, abs=0.005 * np.abs(moments).max())
    left = model.nodes["0"]
    reaction = complex(left.RxnFX["Combo 1"], left.RxnFY["Combo 1"])
    assert ours.reactions[case, 0] == approx(reaction, rel=0.005)
    member = model.members["20"]
    assert ours.forces[case, 20, 0].real == approx(member.axial(0), rel=0.01)
    assert abs(ours.forces[case, 20, 0].imag) == approx(abs(member.shear("Fy", 0)), abs=500)


def test_second_order_moments_agree_with_pynite(windy):
    frame, loads = windy.statics.frame, 3 * windy.statics.loading.design[:1]
    first = frame.solve(loads)
    compression = first.forces.real.mean(axis=2)
    bent = 100 * frame.buckling(compression)[1]
    ours = frame.second_order(first.moments, compression, bent)[0, 1:]
    nodes = frame.nodes + np.append(0, frame.movements(bent)[0])
    moments = pynite(windy, nodes, loads[0], second_order=True)[1]
    gain = np.abs(ours - first.moments[0, 1:]).max()
    assert gain > 0.03 * np.abs(moments).max()
    assert ours == approx(moments, abs=0.12 * gain)


def test_deflection_agrees_with_pynite(windy):
    statics = windy.statics
    model = pynite(windy, statics.frame.nodes, statics.loading.service[0])[0]
    lowest = min(node.DY["Combo 1"] for node in model.nodes.values())
    assert statics.deflection == approx(-lowest, rel=0.04)


def test_loads_by_hand(windy, monkeypatch):
    monkeypatch.setattr(frame_loads, "governing", lambda effects: set(range(len(effects))))
    layout, loading = windy.layout, frame_loads.loading(Trace(), windy.layout)
    rows = zip(loading.combinations, loading.design, strict=True)
    loads = {combination.name: load for combination, load in rows}
    # Snow lies between the outer faces of the columns, 24.32 m apart.
    lost = loads["dead+snow_uneven_left"] - loads["dead+snow"]
    assert lost[len(lost) // 2 :].sum().imag == approx(0.25 * 1.4 * 1.5 * 6 * 24_320 / 2)
    # The inner pressure goes from +0.2 to -0.2 of the mean pressure, on the roof and the walls.
    height = math.ceil(layout.roof(12_000) / 500) / 2
    change = 1.4 * 0.4 * 0.48 * (0.65 + 0.02 * (height - 10)) * 6
    inside = loads["dead_min+wind_left_lifting_in"] - loads["dead_min+wind_left_lifting_out"]
    assert inside.sum() == approx(1j * change * 24_320)
    assert inside[: len(inside) // 2].sum().real == approx(-change * layout.roof(12_000))


def test_the_design_forces_cover_both_halves_and_both_bows(windy):
    statics, knee = windy.statics, windy.layout.mesh.stations["panel"]
    first_order = statics.first_order.moments[:, [knee + 1, -2 - knee]]
    found = statics.at(knee).moment
    assert 1.005 * first_order.min() > found.min() > 1.1 * first_order.min()
    assert found.max() >= first_order.max()
