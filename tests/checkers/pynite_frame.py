"""result.json's `analysis` in PyNite, as an outside expert would enter it. kN and m."""

import math

import numpy as np
from Pynite import FEModel3D

E, G = 206e6, 79e6
REACTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")


def solved(analysis, cases, combinations=()):
    """Each named case becomes a combination of its own name."""
    model = FEModel3D()
    model.add_material("steel", E, G, 0.3, 0)
    for name, point in analysis["nodes"].items():
        model.add_node(name, *point)
    for name, held in analysis["supports"].items():
        model.def_support(name, *held)
    for member in analysis["members"]:
        _add_member(model, member)
    factors = {name: {name: 1} for name in cases}
    factors |= {name: analysis["combinations"][name] for name in combinations}
    for name, row in factors.items():
        model.add_load_combo(name, row)
    for name in {case for row in factors.values() for case in row}:
        case = analysis["cases"][name]
        for node, force in case["nodal_kn"].items():
            for way, value in zip(REACTIONS, force, strict=False):
                if value:
                    model.add_node_load(node, way, value, name)
        for member, load in case["line_kn_m"].items():
            for way, value in zip(REACTIONS, load, strict=False):
                if value:
                    model.add_member_dist_load(member, way, value, value, case=name)
    model.analyze_linear()
    return model


def reactions(model, node, combination):
    return [getattr(model.nodes[node], f"Rxn{way}")[combination] for way in REACTIONS]


def _add_member(model, member):
    name, section = member["id"], f"{member['section']} {member['i_strong_cm4']}"
    if section not in model.sections:
        inertias = (member[f"i_{axis}_cm4"] / 1e8 for axis in ("weak", "strong", "torsion"))
        model.add_section(section, member["area_cm2"] / 1e4, *inertias)
    ends = member["start"], member["end"]
    model.add_member(name, *ends, "steel", section, tension_only=member["tension_only"])
    _, y, z = np.asarray(model.members[name].T())[:3, :3] @ member["depth_axis"]
    model.members[name].rotation = math.degrees(math.atan2(z, y))
    start, end = member["pinned"]
    model.def_releases(name, Ryi=start, Rzi=start, Ryj=end, Rzj=end)
