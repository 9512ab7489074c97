"""The truss's own keys of result.json."""

import math
from typing import TYPE_CHECKING, Any, cast

from design.calculation import Calculation
from design.model import takeoff
from design.truss.layout import Member, name_order
from design.truss.structure import Truss

if TYPE_CHECKING:
    from design.truss.hollow.structure import HollowTruss


def values(truss: Truss) -> dict[str, float | str]:
    job, layout, statics = truss.job, truss.layout, truss.statics
    found: dict[str, float | str | None] = {
        "span_m": layout.span / 1000,
        "slope_deg": math.degrees(math.atan(layout.slope)),
        "design_load_kpa": statics.loading.design_kpa,
        "reaction_kn": statics.bearing() / 1000,
        "uplift_kn": statics.uplift() / 1000 or None,
        "thrust_kn": statics.thrust() / 1000 or None,
        "roller_travel_mm": max(map(abs, truss.roller_travel)),
        "top_restraint_kn": truss.restraints["top_chord"] / 1000,
        "bottom_restraint_kn": truss.restraints["bottom_chord"] / 1000,
        "chord_moment_knm": statics.chord_moment / 1e6 or None,
        "deflection_mm": truss.deflection,
        "camber_mm": truss.camber,
        "gusset_thickness_mm": truss.basis.gusset_thickness if job.profile == "angles" else None,
        "electrode": truss.basis.site.consumable,
        "pieces": truss.pieces,
        "trusses": job.trusses,
    }
    if job.design_load_kpa is None and not job.own.forces:
        found["own_weight_assumed_kg"] = truss.own_mass
    if model := truss.model:
        found["truss_mass_kg"] = mass = takeoff.total_mass(model)
        found["steel_kg_m2"] = mass / ((layout.extent[1] - layout.extent[0]) / 1000 * job.spacing_m)
        found["total_mass_kg"] = mass * job.trusses
    return {name: value for name, value in found.items() if value is not None}


def scheme(truss: Truss) -> dict[str, Any]:
    combinations = truss.statics.loading.combinations
    return {
        "nodes": {name: _pair(point) for name, point in truss.layout.nodes.items()},
        "supports": dict(truss.layout.supports),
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
        "start": member.start,
        "end": member.end,
        "role": member.role,
        "section": truss.section_name(member.id),
        "gap_mm": truss.basis.gusset_thickness,
        "length_out_m": _thousands(truss.statics.demands[member.id].length_out),
        "forces_kn": dict(zip(truss.statics.loading.combinations, forces, strict=True)),
    }
    if moment := truss.statics.demands[member.id].moment:
        row["moment_knm"] = round(moment / 1e6, 4)
    if truss.job.profile == "hollow":
        del row["gap_mm"]
        row |= _of_tube(cast("HollowTruss", truss), member)
    return row if member.is_chord else row | end_welds(truss, member)


def _of_tube(truss: "HollowTruss", member: Member) -> dict[str, Any]:
    row: dict[str, Any] = {"tubes": 2} if member == truss.twin_post else {}
    landed = ((f.node, it) for f in truss.faces for it in f.landings if it.key == member.id)
    if shifts := {node: round(landing.shift) for node, landing in landed}:
        row["shifts_mm"] = shifts
        row["weld_legs_mm"] = {node: truss.legs[member.id, node] for node in shifts}
    return row


def end_welds(truss: Truss, member: Member) -> dict[str, Any]:
    ends = truss.end_welds.get(member.id)
    fillets = {"heel_weld": ends.heel, "toe_weld": ends.toe} if ends else {}
    return {key: {"leg_mm": weld.leg, "length_mm": weld.length} for key, weld in fillets.items()}


def twins(truss: Truss, calculation: Calculation) -> dict[str, str]:
    """Elements of the right half of a symmetric truss, each with its image on the left."""
    if not truss.is_symmetric:
        return {}
    order = [member.id for member in truss.layout.members]
    members = truss.layout.mirror_members.items()
    nodes = truss.layout.mirror_nodes.items()
    images = {a: b for a, b in members if order.index(b) < order.index(a)}
    images |= {a: b for a, b in nodes if name_order(b) < name_order(a)}
    images = {a: b for a, b in images.items() if a not in truss.layout.supports}  # one slides

    def worst(element: str) -> float:
        chapter = calculation.chapters.get(element)
        return max((check.ratio for check in chapter.checks), default=0) if chapter else 0

    return {a: b for a, b in images.items() if abs(worst(a) - worst(b)) < 0.002}
