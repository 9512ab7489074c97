"""How loads on the roof and the walls reach the scheme's nodes and elements."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from design.building.geometry import Geometry
from design.building.mesh import SchemeMesh
from design.building.scheme import INWARDS, Scheme, Upright
from design.frozen import frozen
from design.loads.roof import Diagram, Patch, Roof, lever_shares, on_stations
from design.loads.shell import SIDES, Pressures, Shell, Side, Zone
from design.model.space import Vector, in_space

_KPA = 1e-3  # in MPa
_BESIDE_POST = 1000  # a column so near a gable post takes none of that wall
_DOWN = np.array([0.0, 0.0, -1.0])
_shares = lru_cache(maxsize=256)(on_stations)  # the zones of all winds have few diagrams


@dataclass
class Load:
    """In global axes."""

    nodal: np.ndarray  # by node
    line: np.ndarray  # by element

    def __add__(self, other: "Load") -> "Load":
        return Load(self.nodal + other.nodal, self.line + other.line)

    def __rmul__(self, factor: float) -> "Load":
        return Load(factor * self.nodal, factor * self.line)


@frozen
class _Wall:
    """By upright: its place along the wall, and its loads under 1 N/mm of the wall's height."""

    stations: tuple[float, ...]
    nodes: np.ndarray  # foot, top and both heads
    on_wall: np.ndarray  # on the last three
    on_parapet: np.ndarray
    heights: np.ndarray  # with the parapet
    elements: list[list[int]]


class Cladding:
    def __init__(self, geometry: Geometry, scheme: Scheme, mesh: SchemeMesh) -> None:
        self._geometry, self._scheme, self._mesh = geometry, scheme, mesh
        lines = [list(dict.fromkeys(line)) for line in reversed(scheme.roof_lines)]
        self._nodes = np.array([mesh.nodes(line) for line in lines])  # by frame and point
        self._frames = tuple(-line[0][1] for line in lines)
        points = [complex(x, z + scheme.roof_reach) for x, _, z in lines[0]]
        self._xs = tuple(point.real for point in points)
        runs = np.diff(points)
        self._tangents = runs.imag / runs.real
        points[0] -= scheme.side_reach * complex(1, self._tangents[0])
        points[-1] += scheme.side_reach * complex(1, self._tangents[-1])
        job, top = geometry.job, max(point.imag for point in points)
        parapets = {"start": "gable", "end": "gable", "left": "left", "right": "right"}
        self._parapets = {
            side: 1000 * (job.parapet_m or 0) * (parapets[side] in job.parapet_sides)
            for side in SIDES
        }
        height = max(top + self._parapets["start"], points[0].imag + max(self._parapets.values()))
        roof = Roof(tuple(points), (points[0].real, points[-1].real), min(geometry.bays), height)
        self.shell = Shell(roof, -scheme.gable_reach, geometry.length + scheme.gable_reach)
        self._walls = {side: self._wall(side) for side in SIDES}

    def nothing(self) -> Load:
        mesh = self._mesh.mesh
        return Load(np.zeros(mesh.nodes.shape), 0 * mesh.depth_axes)

    def on_plan(self, zone: Zone) -> Load:
        return self._on_roof(zone, np.tile(_DOWN, (len(self._tangents), 1)))

    def roof_weight(self) -> Load:
        """Of 1 kPa on its slopes."""
        return self._on_roof(self.shell.whole, np.hypot(1, self._tangents)[:, None] * _DOWN)

    def wall_weight(self) -> Load:
        """Of 1 kPa. A wall hangs outside its columns, which is a couple between their ends."""
        load, mesh = self.nothing(), self._mesh.mesh
        for side, wall in self._walls.items() if not self._geometry.job.roof_only else ():
            widths = _KPA * on_stations(self.shell.along_wall(side, 1), wall.stations)
            reach = self._scheme.side_reach if side in SIDES[:2] else self._scheme.gable_reach
            for weight, (foot, top, *_), elements in zip(
                widths * wall.heights, wall.nodes, wall.elements, strict=True
            ):
                if not elements:
                    load.nodal[foot] += weight * _DOWN
                    continue
                load.line[elements] += weight / mesh.lengths[elements].sum() * _DOWN
                couple = weight * reach / (mesh.nodes[top, 2] - mesh.nodes[foot, 2])
                load.nodal[[foot, top]] += np.outer([couple, -couple], INWARDS[side])
        return load

    def pressed(self, pressures: Pressures) -> Load:
        inwards = np.outer(self._tangents, [1, 0, 0]) + _DOWN
        along = np.outer(np.hypot(1, self._tangents), [0, -pressures.friction, 0])
        load = self._on_roof(self.shell.whole, along)
        for zone in pressures.roof:
            load += self._on_roof(zone, inwards)
        return load + self._on_walls(pressures.walls, pressures.parapets)

    def inflated(self) -> Load:
        """By 1 kPa from inside."""
        walls = {side: self.shell.along_wall(side, 1) for side in SIDES}
        return -1 * self.pressed(Pressures((self.shell.whole,), walls, {}))

    def _on_roof(self, zone: Zone, ways: np.ndarray) -> Load:
        """`ways` is by panel: the force of a unit load on a unit of its plan."""
        near, far = _panel_shares(zone.across, self._xs)
        across = np.vstack([near[:, None] * ways, np.zeros(3)])
        across[1:] += far[:, None] * ways
        load, along = self.nothing(), _shares(zone.along, self._frames)
        load.nodal[self._nodes] = _KPA * along[:, None, None] * across
        return load

    def _on_walls(self, walls: Mapping[Side, Diagram], parapets: Mapping[Side, Diagram]) -> Load:
        load, rises = self.nothing(), np.abs(self._mesh.mesh.axes[:, 0, 2])
        for side, wall in self._walls.items():
            lines = _KPA * _shares(walls[side], wall.stations)
            above = _KPA * _shares(parapets.get(side, ()), wall.stations)
            forces = lines[:, None] * wall.on_wall + above[:, None] * wall.on_parapet
            np.add.at(load.nodal, wall.nodes[:, 1:], forces[..., None] * INWARDS[side])
            for line, elements in zip(lines, wall.elements, strict=True):
                load.line[elements] += line * np.outer(rises[elements], INWARDS[side])
        return load

    def _uprights(self, side: Side) -> list[Upright]:
        geometry = self._geometry
        if not geometry.job.roof_only:
            given = self._scheme.walls[side]
            posts = [upright.foot for upright in given if not upright.bars]
            return [
                upright
                for upright in given
                if not upright.bars
                or all(abs(upright.foot[0] - post[0]) > _BESIDE_POST for post in posts)
            ]
        # Others' walls end at the bearings; what stands above them leans on the top chords.
        if side in ("left", "right"):
            eaves = geometry.spans[0].top[0] if side == "left" else geometry.spans[-1].top[-1]
            heads = [in_space(eaves, y) for y in geometry.ys]
        else:
            y = geometry.ys[0 if side == "start" else -1]
            heads = [in_space(span.top_at(x), y) for span in geometry.spans for x in span.held]
        return [Upright(head, head) for head in dict.fromkeys(heads)]

    def _wall(self, side: Side) -> _Wall:
        def place(point: Vector) -> float:
            return -point[1] if side in ("left", "right") else point[0]

        uprights = sorted(self._uprights(side), key=lambda upright: place(upright.foot))
        stations = tuple(place(upright.foot) for upright in uprights)
        points, whole = self.shell.roof.points, self.shell.along_wall(side, 1)
        outline = tuple(Patch(a.real, b.real, a.imag, b.imag) for a, b in pairwise(points))
        if side in ("left", "right"):
            outline = self.shell.along_wall(side, points[0 if side == "left" else -1].imag)
        levels = on_stations(outline, stations) / on_stations(whole, stations)
        job, parapet = self._geometry.job, self._parapets[side]
        floor = 1000 * job.clear_height_m if job.roof_only else 0
        ends = [(at.foot, at.top or at.foot, at.head, at.second_head or at.head) for at in uprights]
        on_wall, on_parapet = [], []
        for upright, level in zip(uprights, levels, strict=True):
            on_wall.append(_leaning(upright, upright.top[2] if upright.top else floor, level))
            on_parapet.append(_leaning(upright, level, level + parapet))
        return _Wall(
            stations,
            np.array([self._mesh.nodes(four) for four in ends]),
            np.array(on_wall),
            np.array(on_parapet),
            levels + parapet - floor,
            [self._mesh.elements_of(upright.bars) for upright in uprights],
        )


@lru_cache(maxsize=256)
def _panel_shares(diagram: Diagram, xs: tuple[float, ...]) -> tuple[np.ndarray, np.ndarray]:
    """What each panel passes to its start and to its end, with the overhangs."""
    (near, far), shares = lever_shares(diagram, xs), on_stations(diagram, xs)
    near[0], far[-1] = shares[0], shares[-1]
    return near, far


def _leaning(upright: Upright, bottom: float, top: float) -> tuple[float, float, float]:
    """What the top, or a post's foot, and each head take of 1 N/mm between two levels."""
    lower = (upright.top or upright.foot)[2]
    force, rise = max(top - bottom, 0), upright.head[2] - lower
    on_head = force * ((bottom + top) / 2 - lower) / rise if rise > 0 else force
    return force - on_head, on_head / 2, on_head / 2
