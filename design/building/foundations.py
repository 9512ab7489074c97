"""The characteristic loads on the foundations, or on others' walls, by load."""

import numpy as np

from design.building.braced_bays import wall_bays
from design.building.forces import Forces
from design.building.geometry import Geometry
from design.building.loading import Loading
from design.building.scheme import Support
from design.frozen import frozen
from design.loads.cases import Case
from design.messages import Message, message
from design.model.space import Vector

# From a reaction to N downwards, Qx, Qy and My on what lies below.
_COMPONENTS, _SIGNS = [2, 0, 1, 4], np.array([1, -1, -1, -1])


@frozen
class CaseRange:
    """N downwards, Qx, Qy and My, over a load's variants and over like supports."""

    title: Message
    factor: float
    least: tuple[float, ...]
    most: tuple[float, ...]


@frozen
class FoundationLoad:
    role: str
    points: tuple[Vector, ...]
    title: Message
    cases: tuple[CaseRange, ...]


def foundation_loads(geometry: Geometry, loading: Loading, forces: Forces) -> list[FoundationLoad]:
    groups: dict[tuple[str, str, str], list[Vector]] = {}
    for support in forces.scheme.supports:
        groups.setdefault((support.role, *_place(geometry, support)), []).append(support.point)
    found = []
    for (role, axis, kind), points in groups.items():
        reactions = forces.response.reactions[:, forces.mesh.nodes(points)]
        loads = reactions[..., _COMPONENTS] * _SIGNS
        ranges = []
        for title, cases in _sources(loading):
            own = loads[[loading.cases.index(case) for case in cases]]
            least, most = (tuple(pick(own, axis=(0, 1)).tolist()) for pick in (np.min, np.max))
            ranges.append(CaseRange(title, cases[0].factor, least, most))
        title = message(f"load.under_{kind}", axis=axis)
        found.append(FoundationLoad(role, tuple(points), title, tuple(ranges)))
    return found


def _place(geometry: Geometry, support: Support) -> tuple[str, str]:
    """The letter of its axis, and how it differs from the others there."""
    if support.role == "gable_post":
        return "", "posts"
    x, y, _ = support.point
    axes = geometry.grid.across
    row = min(range(len(axes)), key=lambda index: abs(axes[index][1] - x))
    frame = int(np.abs(np.subtract(geometry.ys, y)).argmin())
    braced = wall_bays(geometry, row) if geometry.rows else ()
    if frame in (0, len(geometry.bays)):
        return axes[row][0], "gable"
    return axes[row][0], "braced" if frame in braced or frame - 1 in braced else "usual"


def _sources(loading: Loading) -> list[tuple[Message, list[Case]]]:
    """The variants of one load exclude each other."""
    found = [(case.title, [case]) for case in loading.weights]
    for load, word in (("snow", "load.snow_word"), ("live", "load.roof_live_word")):
        if cases := [case for case in loading.cases if case.type == load]:
            found.append((message(word), cases))
    for side in dict.fromkeys(wind.side for wind in loading.winds):
        cases = [case for wind in loading.winds if wind.side == side for case, _ in wind.cases]
        found.append((message("load.wind_from", side=message(f"load.from_{side}")), cases))
    for way, word in (("across", "load.cranes_across"), ("along", "load.cranes_along")):
        if cases := [case for case in loading.cases if case.name.startswith(f"crane_{way}")]:
            found.append((message(word), cases))
    return found
