"""Wind on the roof and the side walls of one frame, wherever it stands in the building.

Frames are alike, so each case takes the worst place: next to a gable, or in the middle.
"""

import math
from dataclasses import replace
from itertools import pairwise, product

from design.calculation import Trace
from design.codes.sp20 import wind
from design.frozen import frozen
from design.loads.cases import Case, Pressure
from design.loads.roof import Diagram, Roof, Slope, mirrored, on_frames, part_of, uniform
from design.loads.site import Site
from design.messages import Message, message

ON_PARAPET = wind.WINDWARD_WALL - wind.LEEWARD_WALL  # on both its faces
_END_FRAME, _NEXT_FRAME = 0, 1


@frozen
class _Exposure:
    """Pressures at c = 1, kPa."""

    mean: float
    roof_gusts: float
    wall_gusts: float


def mean_wind(trace: Trace, site: Site, height: float) -> float:
    """In kPa at c = 1. The height is in metres."""
    greatest, least = site.inner_coefficients
    trace.say("load.wind_site", terrain=site.terrain, height=height, most=greatest, least=least)
    return wind.mean_pressure(trace, site.basic_wind_kpa, site.terrain, height)


def wind_cases(trace: Trace, site: Site, roof: Roof) -> list[Case]:
    if not site.basic_wind_kpa:
        return []
    bay, width, height = roof.bay / 1000, roof.width / 1000, roof.height / 1000
    (greatest, least), mean = site.inner_coefficients, mean_wind(trace, site, height)

    def exposure(way: str, e: float, *surfaces: tuple[float, float]) -> _Exposure:
        trace.say(f"load.gusts_{way}", e=e)
        gusts = (wind.gust_pressure(trace, mean, site.terrain, height, size) for size in surfaces)
        return _Exposure(mean, *gusts)

    cases = []
    e = wind.zone_size(site.building_length_m or math.inf, height)
    across = exposure("across", e, (bay, width), (bay, height))
    for side, variant in product(("left", "right"), ("lifting", "pressing")):
        facing = roof if side == "left" else roof.mirrored()
        corner = _taken([(wind.CORNER * e * 1000, 1), (math.inf, 0)], roof.bay, _NEXT_FRAME)
        shape = across_shape(facing, e * 1000, corner, is_lifting=variant == "lifting")
        if side == "right":
            shape = Pressure(
                mirrored(shape.roof), shape.right_wall, shape.left_wall, -shape.parapet
            )
        way = message(f"load.wind_{variant}", side=message(f"load.from_{side}"))
        _record(trace, way, shape)
        for inside, inner in (("in", greatest), ("out", least)):
            title = message("load.with_inner", wind=way, inner=inner)
            case = Case(f"wind_{side}_{variant}_{inside}", "wind", wind.LOAD_FACTOR, title)
            cases.append(_blown(case, roof, shape, across, inner))

    e = wind.zone_size(width, height)
    along = exposure("along", e, (width, bay), (0.4 * bay, height))
    for name, frame in (("wind_along", _NEXT_FRAME), ("wind_gable", _END_FRAME)):
        way, shape = message(f"load.{name}"), _along(roof, e * 1000, frame)
        _record(trace, way, shape)
        title = message("load.with_inner", wind=way, inner=greatest)
        case = Case(name, "wind", wind.LOAD_FACTOR, title, is_at_gable=frame == _END_FRAME)
        inner = greatest / 2 if case.is_at_gable else greatest
        cases.append(_blown(case, roof, shape, along, inner))
    return cases


def given_suction(roof: Roof, kpa: float) -> Case:
    suction = Pressure((uniform(roof.left, roof.right, -kpa),))
    return Case("wind", "wind", wind.LOAD_FACTOR, message("load.suction"), mean=suction)


def _record(trace: Trace, way: Message, shape: Pressure) -> None:
    zones = [
        message("load.zone", c=zone.at_start, start=zone.start / 1000, end=zone.end / 1000)
        for zone in sorted(shape.roof)
    ]
    walls = {"left": shape.left_wall, "right": shape.right_wall}
    trace.say("load.wind_shape", wind=way, zones=zones, **walls)


def _blown(case: Case, roof: Roof, shape: Pressure, exposure: _Exposure, inner: float) -> Case:
    """`shape` holds coefficients. An overhang's underside takes the pressure of its wall."""
    first, last = roof.walls
    soffits = (
        uniform(roof.left, first, -shape.left_wall),
        uniform(last, roof.right, -shape.right_wall),
    )

    def scaled(on_roof: float, on_walls: float) -> Pressure:
        return Pressure(
            part_of(shape.roof + soffits, roof.left, roof.right, on_roof),
            *(on_walls * c for c in (shape.left_wall, shape.right_wall, shape.parapet)),
        )

    outwards = -inner * exposure.mean
    return replace(
        case,
        mean=scaled(exposure.mean, exposure.mean),
        gusts=scaled(exposure.roof_gusts, exposure.wall_gusts),
        inner=Pressure((uniform(first, last, outwards),), outwards, outwards),
    )


def _pieces(roof: Roof, cuts: list[float]) -> list[Slope]:
    """The slopes, cut where a zone ends."""
    return [
        Slope(start, end, slope.tangent)
        for slope in roof.slopes
        for start, end in pairwise(
            sorted({slope.start, slope.end, *(x for x in cuts if slope.start < x < slope.end)})
        )
    ]


def laid(zones: list[tuple[float, float]], length: float) -> Diagram:
    """Zones that end at these distances from an edge, as far as `length`."""
    ends = [min(end, length) for end, _ in zones]
    stretches = zip([0, *ends], ends, zones, strict=False)
    return tuple(uniform(start, end, c) for start, end, (_, c) in stretches)


def _taken(zones: list[tuple[float, float]], bay: float, frame: int) -> float:
    """The coefficient that a frame takes of zones that start at the gable."""
    return float(on_frames(laid(zones, 2 * bay), bay, 2)[frame])


def across_shape(roof: Roof, e: float, corner: float, *, is_lifting: bool) -> Pressure:
    """From the left. The code draws gables alone: a roof that starts level or falling is taken
    as a flat one up to its first ridge. `corner` is the share of the eaves strip in zone F."""
    strip = wind.EDGE_STRIP * e
    patches = []
    for piece in _pieces(roof, [x + strip for x in (roof.left, *roof.ridges)]):
        behind = [piece.start - ridge for ridge in roof.ridges if ridge < piece.end]
        is_at_edge = piece.start < roof.left + strip - 1
        degrees = piece.degrees if piece.way > 0 else 0
        if piece.way < 0 and behind:
            c = wind.across_ridge("J" if behind[-1] < strip - 1 else "I", piece.degrees)
        elif not is_lifting:
            zone = "I" if piece.way <= 0 else "G+" if is_at_edge else "H+"
            c = wind.across_ridge(zone, piece.degrees)
        elif is_at_edge:
            at_corner, at_edge = (wind.across_ridge(zone, degrees) for zone in "FG")
            c = at_edge + corner * (at_corner - at_edge)
        else:
            c = wind.across_ridge("H", degrees)
        patches.append(uniform(piece.start, piece.end, c))
    return Pressure(tuple(patches), wind.WINDWARD_WALL, wind.LEEWARD_WALL, ON_PARAPET)


def along_zones(roof: Roof, e: float) -> list[tuple[Slope, list[tuple[float, float]]]]:
    """Each strip of the roof, with where its zones end from the gable and their coefficients."""
    first, last = roof.left + wind.CORNER * e, roof.right - wind.CORNER * e
    ends = (wind.EDGE_STRIP * e, wind.NEAR_GABLE * e, math.inf)
    strips = []
    for piece in _pieces(roof, [first, last]):
        names = "GHI" if first < (piece.start + piece.end) / 2 < last else "FHI"
        zones = [(x, wind.along_ridge(z, piece.degrees)) for x, z in zip(ends, names, strict=True)]
        strips.append((piece, zones))
    return strips


def side_zones(e: float) -> list[tuple[float, float]]:
    return [(share * e, c) for share, c in wind.SIDE_WALL]


def _along(roof: Roof, e: float, frame: int) -> Pressure:
    diagram = tuple(
        uniform(piece.start, piece.end, _taken(zones, roof.bay, frame))
        for piece, zones in along_zones(roof, e)
    )
    wall = _taken(side_zones(e), roof.bay, frame)
    return Pressure(diagram, wall, wall)
