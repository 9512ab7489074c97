"""Shapes a gusset round its bolts, and checks it."""

from collections.abc import Sequence

import shapely

from design.calculation import Formula, Trace
from design.frozen import frozen
from design.light_steel.truss.bolts import GUSSET_EDGE
from design.light_steel.truss.pairs import END_DISTANCE, HOLE
from design.light_steel.truss.runs import Arm
from design.plane import (
    EPSILON,
    Outline,
    Point,
    clipped,
    cross,
    dot,
    edges,
    points_of,
    polygon,
    rectangle,
    round_up,
    signed_area,
    xy,
)
from design.search import check_worst
from design.steel import members
from design.truss.basis import Basis
from design.truss.detailing.gusset_checks import REDUCED_STRESS
from design.truss.members import FAN

_FAR = 5000
_LEAST_CORNER = 1500  # mm²: a smaller one is not worth a cut
_LEAST_EDGE, _LEAST_SKEW = 25, 0.15  # of a cut: mm, and the sine of its angle to the box

_SPREAD = Formula("N_g = (b_ef - n_1 * d_0) * t_g * R_y", "N", "gusset_spread", "strength")
_TEAR_OUT = Formula(
    "N_v = (2 * 0.58 * (l - (n - 0.5) * d_0) + b) * t_g * R_y", "N", "tear_out", "practice"
)
_SLENDERNESS = Formula(
    "lambda_ = max(0.65 * (l_g + a), 1.2 * l_g) * sqrt(12) / t_g", "", "gusset_strut", "practice"
)
_ELASTIC = Formula("sigma = (N / l + 6 * M / l**2) / (k * t_g)", "MPa", "normal_stress", "statics")
_STRIP = Formula("sigma = N / ((l - 2 * M / N) * k * t_g)", "MPa", "normal_stress", "statics")
_SHEAR = Formula("tau = T / (l * k * t_g)", "MPa", "shear_stress", "statics")


@frozen
class Edge:
    """A straight piece of the outline that something is welded to."""

    middle: Point
    outwards: Point
    length: float

    @property
    def ends(self) -> tuple[Point, Point]:
        half = 0.5j * self.outwards * self.length
        return self.middle - half, self.middle + half


@frozen
class Outside:
    """A load that no member brings: it enters `at` an edge, and acts through the node."""

    at: Point
    forces: Sequence[Point]  # by combination


def outline_of(
    arms: Sequence[Arm], along: Point, seat: Edge | None, foot: Edge | None, margin: int
) -> Outline:
    """A box on the axis `along`, with its corners cut off square to the members."""
    centre, holes = arms[0].centre, [hole for arm in arms for hole in arm.holes]
    welded = [edge for edge in (seat, foot) if edge]
    ends = [end for edge in welded for end in edge.ends]

    def level(normal: Point) -> float:
        if given := [edge for edge in welded if abs(edge.outwards - normal) < 1e-6]:
            return dot(given[0].middle, normal)
        reach = max(dot(hole - centre, normal) for hole in holes) + margin
        reach = max([reach, *(dot(end - centre, normal) for end in ends)])
        return dot(centre, normal) + round_up(round(reach, 3), 5)

    shape: Outline = tuple(centre + along * at for at in rectangle(-_FAR, -_FAR, _FAR, _FAR))
    for normal in (*(along * 1j**turn for turn in range(4)), *(edge.outwards for edge in welded)):
        shape = clipped(shape, normal, level(normal))
    ways = [arm.direction * turn for arm in arms for turn in (1, 1j, -1j) if arm.group.is_lapped]
    ways += _beside(foot, holes) if foot else []
    ways = [way for way in ways if min(abs(dot(way, along)), abs(cross(way, along))) > _LEAST_SKEW]
    while True:
        cuts = [clipped(shape, way, level(way)) for way in ways]
        cuts = [cut for cut in cuts if min(abs(b - a) for a, b in edges(cut)) >= _LEAST_EDGE]
        best = min(
            cuts, key=lambda cut: round(signed_area([at - centre for at in cut])), default=shape
        )
        if polygon(shape).area - polygon(best).area < _LEAST_CORNER:
            return shape
        shape = best


def told_apart(holes: Sequence[Point]) -> list[Point]:
    """Holes that are all but in line go to whole millimetres, so that a chain can give each."""

    def snapped(levels: list[float]) -> list[float]:
        is_close = (any(EPSILON < abs(at - other) < 1 for other in levels) for at in levels)
        return [
            round(round(at, 3)) if near else at for at, near in zip(levels, is_close, strict=True)
        ]

    xs, ys = snapped([at.real for at in holes]), snapped([at.imag for at in holes])
    return list(map(complex, xs, ys))


def _beside(edge: Edge, holes: Sequence[Point]) -> list[Point]:
    """The normals of the lines from the ends of an edge that pass round the holes."""
    rim = shapely.multipoints(xy(holes)).buffer(GUSSET_EDGE)
    hull = shapely.orient_polygons(rim.union(shapely.multipoints(xy(edge.ends))).convex_hull)
    sides = edges(points_of(hull)[:-1])
    leaving = [(a, b) for a, b in sides if (a in edge.ends) != (b in edge.ends)]
    return [-1j * (b - a) / abs(b - a) for a, b in leaving]


def _across(plate: shapely.Polygon, first: Point, last: Point) -> list[Point]:
    return points_of(plate.intersection(shapely.LineString(xy([first, last]))))


def _free_length(arm: Arm, others: Sequence[Arm]) -> float:
    """From its end along its axis to a chord or the node; less if a chord lies beside."""
    first = arm.run.at(arm.run.tips[arm.is_last])
    chords = [it.run.body for it in others if it.group.panels[0].is_chord and it is not arm]
    metal, axis = shapely.union_all(chords), shapely.LineString(xy([first, arm.centre]))
    beside = metal.distance(shapely.Point(axis.coords[0]))
    return float(min(axis.difference(metal).length, 2 * beside))


def check_lap(
    trace: Trace, basis: Basis, arm: Arm, arms: Sequence[Arm], plate: shapely.Polygon
) -> None:
    """The force fans out at 30° from the farthest bolts to the first ones (Whitmore)."""
    rows, first, gusset = arm.run.pair.rows, arm.stations[0], basis.gusset
    length, sizes = abs(arm.stations[-1] - first), {"t_g": gusset.thickness, "d_0": HOLE}
    forces, r_y = [dot(pull, arm.direction) for pull, _ in arm.loads], gusset.steel.r_y
    half = rows[-1] + length * FAN
    ends = _across(plate, arm.run.at(first, -half), arm.run.at(first, half))
    width = abs(ends[-1] - ends[0])
    held = trace.step(_SPREAD, b_ef=width, n_1=len(rows), R_y=r_y, **sizes)
    trace.check("gusset_spread", max(map(abs, forces)), held, "N", "strength")
    if max(forces) > 0:
        between = max(0, 2 * rows[-1] - HOLE)
        block = {"l": length + GUSSET_EDGE, "n": len(arm.stations), "b": between}
        held = trace.step(_TEAR_OUT, R_y=r_y, **block, **sizes)
        trace.check("gusset_tear_out", max(forces), held, "N", "practice")
    if min(forces) < 0:
        # The strip is a strut from the first bolts, and may also sway where no webs clamp it.
        free = _free_length(arm, arms)
        slenderness = trace.step(_SLENDERNESS, l_g=free, a=END_DISTANCE, t_g=gusset.thickness)
        members.check_axes(
            trace,
            basis.edition,
            [(slenderness, "c")],
            force=-min(forces),
            area=width * gusset.thickness,
            r_y=r_y,
            name="gusset_buckling",
        )


def _cuts(arms: Sequence[Arm]) -> list[tuple[Point, Point]]:
    """Each is a point, and the normal towards the side whose loads are summed."""
    cuts = []
    for arm in arms:
        if arm.group.is_lapped:
            cuts += [(arm.run.at(arm.stations[0]), arm.direction), (arm.centre, arm.direction)]
        else:
            rows = arm.run.pair.rows
            cuts += [(arm.run.at(0, rows[-(way > 0)]), 1j * way * arm.run.axis) for way in (-1, 1)]
            cuts.append((arm.centre, arm.direction))
    return cuts


def check_sections(
    trace: Trace,
    basis: Basis,
    arms: Sequence[Arm],
    outside: Sequence[Outside],
    plate: shapely.Polygon,
) -> None:
    """Straight cuts through the node and its lines of bolts, with the bolts' forces on one side.

    A force that lies within a cut may be carried by the strip that is even about it.
    """
    centre, gusset, cases = arms[0].centre, basis.gusset, []
    holes = [(hole, arm, len(arm.holes)) for arm in arms for hole in arm.holes]
    for at, normal in _cuts(arms):
        foot = centre + normal * dot(at - centre, normal)
        first, *_, last = _across(plate, foot - 1j * normal * _FAR, foot + 1j * normal * _FAR)
        length, middle = abs(last - first), (first + last) / 2
        crossed = sum(abs(dot(hole - at, normal)) < HOLE / 2 for hole, _, _ in holes)
        beyond = [row for row in holes if dot(row[0] - at, normal) > -0.1]
        for index in range(len(arms[0].loads)):
            forces = [(hole, arm.loads[index][0] / count) for hole, arm, count in beyond]
            forces += [(centre, it.forces[index]) for it in outside if dot(it.at - at, normal) > 1]
            total = sum((force for _, force in forces), 0j) / normal
            moment = sum(cross(point - middle, force) for point, force in forces)
            net = 1 - crossed * HOLE / length
            cases.append((abs(total.real), abs(total.imag), abs(moment), length, net))

    def check(trace: Trace, case: tuple[float, ...]) -> None:
        force, shear, moment, length, net = case
        sizes = {"l": length, "k": net, "t_g": gusset.thickness}
        formula = _STRIP if 0 < 3 * moment < force * length else _ELASTIC
        sigma = trace.step(formula, N=force, M=moment, **sizes)
        stress = trace.step(REDUCED_STRESS, sigma=sigma, tau=trace.step(_SHEAR, T=shear, **sizes))
        trace.check("gusset_section", stress, gusset.steel.r_y, "MPa", "reduced_stress")

    trace.say("say.channel_gusset_cuts")
    check_worst(trace, cases, check)
