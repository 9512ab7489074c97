"""The base, the stiffeners and the restraints of a frame, and the frame as a body in space."""

import math
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from Pynite import FEModel3D
from scipy.sparse.linalg import eigsh

from design.calculation import Trace
from design.codes.steel import base_plates
from design.kinds import design, parse_job
from design.light_steel.basis import E
from design.light_steel.frame.restraints import braces
from tests.jobs import checked
from tests.light_steel.jobs import ratio, run

approx = pytest.approx
SAMPLES = ["light-steel/frame-18m", "light-steel/frame-30m-butler"]
STEEL = {"steel": "С345", "service_load_kn_m": 10}


@cache
def great_thrust():
    keys = {"kind": "tapered_frame", "span_m": 36, "height_m": 6, "roof_slope": 0.1}
    loads = {"spacing_m": 6, "roof_load_kpa": 0.5, "snow_region": "IV", "wind_region": "II"}
    return design(parse_job(keys | loads | {"steel": "С345"}))


@pytest.mark.parametrize(
    ("force", "moment", "pull", "pressure"),
    [
        # A plate of 600 × 300 with anchors 100 from its middle.
        (360e3, 18e6, 0, 3),  # 2 ± 1
        (360e3, 54e6, 0, 16 / 3),  # 450 mm bear
        (90e3, 48e6, 100e3, 38 / 9),  # 190 kN at 200 mm and 100 kN at 100 mm give the moment
        (-100e3, 8e6, 90e3, 0),  # the plate lifts off, and the other row pulls 10 kN
    ],
)
def test_a_tilted_plate_by_hand(force, moment, pull, pressure):
    found = base_plates.anchor_pull(Trace(), force, moment, 600, 100)
    assert found == approx(pull)
    peak = base_plates.edge_pressure(Trace(), force, moment, found, length=600, width=300)
    assert peak == approx(pressure)


def test_the_keys_moment_reaches_the_concrete_and_the_column():
    result = great_thrust()
    base, values = result.structure.joints.base, result.values
    moment = values["design_thrust_kn"] * 1e3 * (50 + base.key.depth / 2)
    assert result.ok
    assert values["base_moment_knm"] == approx(moment / 1e6) == approx(41, rel=0.15)
    force, area = values["reaction_kn"] * 1e3, base.length * base.width
    checks = {check.name: check for check in result.checks if check.element == "base"}
    elastic = force / area + 6 * moment / (area * base.length)
    assert checks["concrete_bearing"].demand == approx(elastic, rel=0.04)
    width, flange = values["flange_width_mm"], values["flange_thickness_mm"]
    depth, web = values["column_base_depth_mm"], values["web_thickness_mm"]
    modulus = (width * depth**3 - (width - web) * (depth - 2 * flange) ** 3) / (6 * depth)
    stress = force / (2 * width * flange + (depth - 2 * flange) * web) + moment / modulus
    assert checks["frame_strength"].demand == approx(stress, rel=0.05)


def test_anchors_take_the_uplift_and_the_keys_moment():
    result = run("frame_unikon", **STEEL, wind_kpa=0.85, terrain="A", spacing_m=12)
    base = result.structure.joints.base
    (check,) = (check for check in result.checks if check.name == "anchor_tension")
    arm, lever = base.anchors.arm, base.length / 3

    def pull(force, moment):
        """By moments about the other row if the plate lifts off, else about the concrete."""
        if moment < -force * arm:
            return (moment - force * arm) / (2 * arm) / 2
        return (moment - force * lever) / (lever + arm) / 2

    pulls = [
        pull(up * 1e3, abs(thrust) * 1e3 * (50 + base.key.depth / 2))
        for pair in result.to_dict()["reactions_kn"]
        for thrust, up in pair
    ]
    assert check.demand == approx(max(pulls), rel=1e-4)
    assert check.demand > 1.5 * result.values["uplift_kn"] * 1e3 / 4


@pytest.mark.parametrize("name", SAMPLES)
def test_anchors_stand_six_diameters_apart(name):
    bolts = [bolt for bolt in checked(name).model.bolts if bolt.is_anchor]
    gaps = [math.dist(a.seat, b.seat) for a in bolts for b in bolts if a is not b]
    assert min(gaps) >= 6 * bolts[0].size.diameter - 1e-6


@pytest.mark.parametrize("code", ["SP 16.13330.2017", "SNiP II-23-81"])
def test_a_slender_web_has_stiffeners_two_heights_apart(code):
    result = run("frame_unikon", **STEEL, code=code, load_kn_m=16)
    parts = [part for key, part in result.model.parts.items() if key.startswith("left/rafter")]
    ribs = sorted(
        (part.centre[0], part.shape.length)
        for part in parts
        if part.role == "frame_stiffener" and part.centre[1] > 0
    )
    for (near, high), (far, low) in pairwise([(740, 876), *ribs]):
        assert far - near <= high + low + 10
    # The last stands where the web of 8 mm has fallen to λ̄w = 3.2.
    assert ribs[-1][1] <= 3.2 * 8 * math.sqrt(E / result.structure.rafter.r_y) < ribs[-2][1]
    assert ratio(result, "web_panel") < 1


def test_only_msn_leaves_the_stiffeners_out():
    result = run("frame_unikon", **STEEL, code="MSN 53-01-2013", load_kn_m=16)
    assert "frame_stiffener" not in {part.role for part in result.model.parts.values()}


def test_the_force_on_a_brace_by_hand():
    # Ry = 320. N = (240·12 + 0.25·876·8)·320 = 1482 kN; λ̄ = 3000/69.3/25.37 = 1.707, φ = 0.867.
    result = run("frame_unikon", **STEEL)
    assert result.structure.column.r_y == 320
    expected = 7.15e-6 * (2330 - 206e3 / 320) * 1482 / 0.867
    assert result.values["brace_force_kn"] == approx(expected, rel=0.01)


def sections(layout):
    """The centres of the outer and the inner flange at each node of the left half."""
    mesh, flange = layout.mesh, layout.plates.flange
    joint, panel = mesh.stations["joint"] + 1, mesh.stations["panel"] + 1
    xs, depths = zip(*((station.x, station.depth) for station in layout.stations), strict=True)
    found = []
    for n, at in enumerate(mesh.nodes):
        if n <= joint:
            half = at.real - layout.outer - flange / 2
            found.append((at - half, at + half))
        elif n == panel:
            x = layout.outer + flange / 2
            found.append((complex(x, layout.roof(x) - flange / 2), found[-1][1]))
        else:
            half = 1j * (np.interp(at.real, xs, depths) - flange * layout.secant) / 2
            found.append((at + half, at - half))
    return found


def held_nodes(layout, cuts):
    """The nodes nearest to the stated braces and purlins: (section, flange)."""
    outer, inner = np.array(cuts).T
    panel = layout.mesh.stations["panel"] + 1
    braced = {0, panel, *(int(np.abs(inner - brace).argmin()) for brace in braces(layout))}
    purlins = np.arange(layout.job.span / 2, 0, -layout.job.purlin_spacing_m * 1e3)
    on_top = {(panel + int(np.abs(outer[panel:].real - x).argmin()), 0) for x in purlins}
    return on_top | {(n, flange) for n in braced for flange in (0, 1)}


def frame_in_space(frame, *, is_braced=True):
    """Flanges are bars and the web is a lattice, so that the frame can tip over and twist."""
    layout, plates = frame.layout, frame.layout.plates
    half = sections(layout)
    held = held_nodes(layout, half) if is_braced else {(0, 0), (0, 1)}
    mirrored = [tuple(layout.job.span - at.conjugate() for at in cut) for cut in half[-2::-1]]
    cuts, model, names = half + mirrored, FEModel3D(), {}
    model.add_material("steel", E, E / 2.6, 0.3, 0)

    def node(at):
        if at not in names:
            names[at] = model.add_node(str(len(names)), at.real, at.imag, 0)
        return names[at]

    def bar(start, end, area, across, within, torsion):
        if start != end:
            name = str(len(model.members))
            model.add_section(name, area, across, within, torsion)
            model.add_member(name, node(start), node(end), "steel", name)

    side, twist = plates.flange * plates.width**3 / 12, plates.width * plates.flange**3 / 3
    for near, far in pairwise(cuts):
        depth, length = abs(near[0] - near[1]), abs(sum(far) - sum(near)) / 2
        area = plates.width * plates.flange + (depth - 3 * plates.flange) * plates.web / 6
        bending = length * plates.web**3 / 11
        for flange in (0, 1):
            bar(near[flange], far[flange], area, side, side / 2, twist)
        # One diagonal with the web's shear stiffness. The truss is determinate, so it adds no EI.
        diagonal = abs(far[1] - near[0])
        area = plates.web * diagonal**3 / (2.6 * depth * length)
        bar(near[0], far[1], area, side / 20, side / 4, depth * plates.web**3 / 3)
        if far != cuts[-1]:
            bar(*far, 1e5, bending, side / 4, bending)
    for cut in (cuts[0], cuts[-1]):
        for at in cut:
            bar(sum(cut) / 2, at, 1e5, 1e9, 1e10, 1e9)
        model.def_support(node(sum(cut) / 2), True, True, True)
    for n, flange in held:
        for cut in (cuts[n], cuts[-1 - n]):
            model.def_support(node(cut[flange]), support_DZ=True)
    for case, loads in enumerate(frame.statics.loading.design):
        for (near, far), load in zip(pairwise(cuts), loads, strict=True):
            for at in (near[0], far[0]):
                model.add_node_load(node(at), "FX", load.real / 2, str(case))
                model.add_node_load(node(at), "FY", load.imag / 2, str(case))
        model.add_load_combo(str(case), {str(case): 1})
    model.analyze_linear(check_stability=False)
    return model


def least_factors(model):
    """Of buckling in the frame's plane and out of it, over all combinations."""
    ways = "DX", "DY", "DZ", "RX", "RY", "RZ"
    factors = []
    stiffness = model.Ke("0", check_stability=False).tocsc()
    geometric = [model.Kg(case, first_step=False).tocsc() for case in model.load_combos]
    for wanted in (("DX", "DY", "RZ"), ("DZ", "RX", "RY")):
        free = [
            6 * node.ID + ways.index(way)
            for node in model.nodes.values()
            for way in wanted
            if not getattr(node, f"support_{way}")
        ]
        elastic, start = stiffness[free][:, free], np.ones(len(free))
        roots = [eigsh(-k[free][:, free], 1, elastic, which="LA", v0=start)[0] for k in geometric]
        factors.append(1 / np.max(roots))
    return factors


@pytest.mark.parametrize("name", SAMPLES)
def test_the_frame_in_space_buckles_no_sooner_than_the_report_assumes(name):
    result = checked(name)
    in_plane, out_of_plane = least_factors(frame_in_space(result.structure))
    assert 1 <= in_plane / result.values["critical_factor"] < 1.05
    assert out_of_plane >= max(1.3, 1 / ratio(result, "frame_lateral"))


def test_the_frame_in_space_falls_without_its_braces():
    assert least_factors(frame_in_space(checked(SAMPLES[0]).structure, is_braced=False))[1] < 0.5
