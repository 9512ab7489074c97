"""The analytical model as result.json holds it, from which any frame program gets its reactions."""

from typing import Any

import numpy as np

from design.building.cladding import Load
from design.building.forces import Forces
from design.loads.cases import Case

_KN_AND_KNM = np.array([1e3] * 3 + [1e6] * 3)
_DECIMALS = 6


def analysis_json(
    forces: Forces, cases: list[Case], loads: list[Load], buckling: int
) -> dict[str, Any]:
    """`buckling` is the combination of the least buckling factor."""
    mesh = forces.mesh.mesh
    supports = np.flatnonzero(mesh.held.any(axis=1))
    reactions = forces.response.reactions / _KN_AND_KNM
    names = forces.names
    return {
        "nodes": _rows("N", mesh.nodes / 1000, np.arange(len(mesh.nodes))),
        "supports": {f"N{node + 1}": mesh.held[node].tolist() for node in supports},
        "members": _members(forces),
        "cases": {
            case.name: {
                "type": case.type,
                "nodal_kn": _rows("N", load.nodal / 1000),
                "line_kn_m": _rows("M", load.line),
                "reactions_kn": _rows("N", held, supports),
            }
            for case, load, held in zip(cases, loads, reactions, strict=False)
        },
        "combinations": {
            names[row]: {
                case.name: round(factor, _DECIMALS)
                for case, factor in zip(cases, forces.weights[row].tolist(), strict=False)
                if factor
            }
            for row in sorted({0, buckling, *_governing(forces)})
        },
    }


def _rows(letter: str, values: np.ndarray, chosen: np.ndarray | None = None) -> dict[str, Any]:
    """The chosen rows, or those that are not nought, by name."""
    rounded = values.round(_DECIMALS) + 0.0  # and no negative nought
    rows = np.flatnonzero(rounded.any(axis=1)) if chosen is None else chosen
    names = (f"{letter}{row + 1}" for row in rows.tolist())
    return dict(zip(names, rounded[rows].tolist(), strict=True))


def _members(forces: Forces) -> list[dict[str, Any]]:
    mesh, found = forces.mesh.mesh, []
    depth_axes = (mesh.axes[:, 1].round(_DECIMALS) + 0.0).tolist()
    for index, bar in enumerate(forces.mesh.bars):
        section, (start, end) = forces.scheme.sections[bar.group], mesh.ends[index].tolist()
        found.append(
            {
                "id": f"M{index + 1}",
                "start": f"N{start + 1}",
                "end": f"N{end + 1}",
                "role": bar.role,
                "section": section.name,
                "area_cm2": round(section.area / 1e2, _DECIMALS),
                "i_strong_cm4": round(section.i_strong / 1e4, _DECIMALS),
                "i_weak_cm4": round(section.i_weak / 1e4, _DECIMALS),
                "i_torsion_cm4": round(section.i_torsion / 1e4, _DECIMALS),
                "depth_axis": depth_axes[index],
                "pinned": mesh.pinned[index].tolist(),
                "tension_only": False,  # every brace is sized to push too
            }
        )
    return found


def _governing(forces: Forces) -> set[int]:
    """The combinations that bound the forces of some group of bars."""
    groups = {bar.group for bar in forces.scheme.bars if forces.scheme.fittings[bar.group]}
    return {action.combination for group in groups for action in forces.of(group).governing()}
