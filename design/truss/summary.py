"""The truss's own keys of result.json."""

import math
from dataclasses import asdict
from typing import Any

from design.model import takeoff
from design.model.records import Model
from design.truss.layout import Member
from design.truss.structure import Truss


def values(truss: Truss, model: Model | None) -> dict[str, float | str]:
    job = truss.job
    found: dict[str, float | str] = {
        "span_m": job.span_m,
        "slope_deg": math.degrees(math.atan(job.slope)),
        "design_load_kpa": truss.statics.loading.design_kpa,
        "reaction_kn": max(max(one) for one in truss.statics.reactions.values()) / 1000,
        "deflection_mm": truss.deflection,
        "camber_mm": truss.camber,
        "gusset_thickness_mm": truss.basis.gusset_thickness,
        "electrode": truss.basis.site.consumable,
        "pieces": len(truss.layout.site_cuts) + 1,
        "trusses": job.trusses,
    }
    if job.design_load_kpa is None:
        found["own_weight_assumed_kg"] = truss.own_mass
    if model:
        found["truss_mass_kg"] = mass = takeoff.total_mass(model)
        found["steel_kg_m2"] = mass / (job.span_m * job.spacing_m)
        found["total_mass_kg"] = mass * job.trusses
    return found


def scheme(truss: Truss) -> dict[str, Any]:
    combinations = truss.statics.loading.combinations
    return {
        "nodes": {name: _pair(point) for name, point in truss.layout.nodes.items()},
        "supports": truss.layout.supports,
        "loads_kn": {
            name: {node: _pair(force) for node, force in loads.items()}
            for name, loads in combinations.items()
        },
        "members": [_member(truss, member) for member in truss.layout.members],
    }


def _thousands(value: float) -> float:
    return round(value / 1000, 7) + 0.0


def _pair(point: complex) -> list[float]:
    return [_thousands(point.real), _thousands(point.imag)]


def _member(truss: Truss, member: Member) -> dict[str, Any]:
    forces = map(_thousands, truss.statics.forces[member.id])
    row = {
        "id": member.id,
        **asdict(member),
        "section": f"2{truss.sections[member.id].name}",
        "gap_mm": truss.basis.gusset_thickness,
        "length_out_m": _thousands(truss.statics.demands[member.id].length_out),
        "forces_kn": dict(zip(truss.statics.loading.combinations, forces, strict=True)),
    }
    if not member.is_chord:
        ends = truss.end_welds[member.id]
        row["heel_weld"] = {"leg_mm": ends.heel.leg, "length_mm": ends.heel.length}
        row["toe_weld"] = {"leg_mm": ends.toe.leg, "length_mm": ends.toe.length}
    return row


def twins(truss: Truss) -> dict[str, str]:
    """Elements of the right half of a symmetric truss, each with its image on the left."""
    if not truss.is_symmetric:
        return {}
    order = [member.id for member in truss.layout.members]
    members = truss.layout.mirror_members.items()
    nodes = truss.layout.mirror_nodes.items()
    return {a: b for a, b in members if order.index(b) < order.index(a)} | {
        a: b for a, b in nodes if int(b) < int(a)
    }
