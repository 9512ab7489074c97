"""Snow and wind on a whole building: each zone where it lies. Lengths are in mm, loads in kPa.

A place on the roof or a side wall is counted along the building from the gable "start", and one
on a gable is its x.
"""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import Literal, NamedTuple

from design.calculation import Trace
from design.codes.sp20 import wind
from design.frozen import frozen
from design.loads.cases import Case
from design.loads.roof import Diagram, Patch, Roof, mirrored, part_of, uniform
from design.loads.site import Site
from design.loads.snow import roof_cases, slope_cases
from design.loads.wind import ON_PARAPET, across_shape, along_zones, laid, mean_wind, side_zones
from design.messages import Message, message

Side = Literal["left", "right", "start", "end"]
SIDES: tuple[Side, ...] = ("left", "right", "start", "end")
_OPPOSITE: dict[Side, Side] = {"left": "right", "right": "left", "start": "end", "end": "start"}


class Zone(NamedTuple):
    """A load on the roof: the product of two diagrams."""

    across: Diagram
    along: Diagram


@frozen
class Shell:
    roof: Roof  # its `bay` is the shortest
    start: float  # the gables' places
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def whole(self) -> Zone:
        return Zone(self.along_wall("start", 1), self.along_wall("left", 1))

    def along_wall(self, side: Side, value: float) -> Diagram:
        is_gable = side in ("start", "end")
        ends = (self.roof.left, self.roof.right) if is_gable else (self.start, self.end)
        return (uniform(*ends, value),)

    def measured_from(self, side: Side, diagram: Diagram) -> Diagram:
        """Place a diagram that starts at that wall and runs away from it."""
        edge = (self.roof.left, self.roof.right, self.start, self.end)[SIDES.index(side)]
        turned = mirrored(diagram) if side in ("right", "end") else diagram
        return tuple(Patch(at.start + edge, at.end + edge, at.at_start, at.at_end) for at in turned)


@frozen
class Pressures:
    """Square to each surface and inwards."""

    roof: tuple[Zone, ...]
    walls: Mapping[Side, Diagram]
    parapets: Mapping[Side, Diagram]  # on both their faces
    friction: float = 0  # on the roof, from "start" to "end"


@frozen
class Wind:
    """From one side, with one variant of the roof's coefficients."""

    side: Side
    mean: Pressures
    gusts: Pressures
    cases: tuple[tuple[Case, float], ...]  # each with its inner pressure, which acts outwards


def lying_cases(trace: Trace, site: Site, shell: Shell) -> list[tuple[Case, Zone]]:
    """Snow and the live load, downwards on plan."""
    cases = roof_cases(
        trace, site.model_copy(update={"building_length_m": shell.length / 1000}), shell.roof
    )
    found = []
    gables: dict[Side, Message] = {
        "start": message("load.at_first_axis"),
        "end": message("load.at_last_axis"),
    }
    for case in cases + slope_cases(cases, shell.roof):
        if not case.from_gable:
            found.append((case, Zone(case.on_plan, shell.whole.along)))
            continue
        for side, place in gables.items():
            title = message("load.at_end", load=case.title, side=place)
            along = shell.measured_from(side, part_of(case.from_gable, 0, shell.length))
            named = replace(case, name=f"{case.name}_{side}", title=title)
            found.append((named, Zone(shell.whole.across, along)))
    return found


def winds(trace: Trace, site: Site, shell: Shell) -> list[Wind]:
    """No roof disc is counted on, so gusts are those on one bay, or on a whole gable."""
    if not site.basic_wind_kpa:
        return []
    roof = shell.roof
    bay, width, height = roof.bay / 1000, roof.width / 1000, roof.height / 1000
    (greatest, least), mean = site.inner_coefficients, mean_wind(trace, site, height)

    def gusts(*surfaces: tuple[float, float]) -> list[float]:
        return [wind.gust_pressure(trace, mean, site.terrain, height, size) for size in surfaces]

    def blown(name: str, title: Message, side: Side, zones: list[Zone], e: float) -> Wind:
        cases = []
        for inside, inner in (("in", greatest), ("out", least)):
            whole = message("load.with_inner", wind=title, inner=inner)
            cases.append((Case(f"{name}_{inside}", "wind", wind.LOAD_FACTOR, whole), inner * mean))
        steady, gusty = (_pressures(shell, side, zones, e, kpa) for kpa in ([mean] * 3, swings))
        return Wind(side, steady, gusty, tuple(cases))

    found = []
    e = wind.zone_size(shell.length, roof.height)
    trace.say("load.shell_across", e=e / 1000)
    swings = gusts((bay, width), (bay, height), (0.4 * width, height))
    for side, variant in product(SIDES[:2], ("lifting", "pressing")):
        title = message(f"load.wind_{variant}", side=message(f"load.from_{side}"))
        zones = _across(shell, side, e, is_lifting=variant == "lifting")
        found.append(blown(f"wind_{side}_{variant}", title, side, zones, e))

    e = wind.zone_size(roof.width, roof.height)
    trace.say("load.shell_along", e=e / 1000)
    swings = gusts((width, bay), (width, height), (0.4 * bay, height))
    for side in SIDES[2:]:
        title = message("load.wind_from", side=message(f"load.from_{side}"))
        zones = [
            Zone(
                (uniform(strip.start, strip.end, 1),),
                shell.measured_from(side, laid(bands, shell.length)),
            )
            for strip, bands in along_zones(roof, e)
        ]
        found.append(blown(f"wind_{side}", title, side, zones, e))
    return found


def _across(shell: Shell, side: Side, e: float, *, is_lifting: bool) -> list[Zone]:
    facing = shell.roof if side == "left" else shell.roof.mirrored()
    first, last = shell.start + wind.CORNER * e, shell.end - wind.CORNER * e
    middle = (uniform(first, last, 1),)
    corners = (uniform(shell.start, first, 1), uniform(last, shell.end, 1))
    zones = []
    for corner, along in enumerate((middle, corners)):
        shape = across_shape(facing, e, corner, is_lifting=is_lifting).roof
        zones.append(Zone(shape if side == "left" else mirrored(shape), along))
    return zones


def _pressures(
    shell: Shell, side: Side, zones: list[Zone], e: float, kpa: list[float]
) -> Pressures:
    """`kpa` is at c = 1 on the roof, on the walls that face the wind, and on those along it."""
    on_roof, on_face, on_flank = kpa
    is_across = side in ("left", "right")
    depth = shell.roof.width if is_across else shell.length
    flank = shell.measured_from(side, part_of(laid(side_zones(e), depth), 0, depth, on_flank))
    walls, parapets = dict.fromkeys(SIDES, flank), dict.fromkeys(SIDES, flank)
    for wall, c, sign in ((side, wind.WINDWARD_WALL, 1), (_OPPOSITE[side], wind.LEEWARD_WALL, -1)):
        walls[wall] = shell.along_wall(wall, c * on_face)
        parapets[wall] = shell.along_wall(wall, sign * ON_PARAPET * on_face)
    roof = tuple(
        Zone(zone.across, part_of(zone.along, shell.start, shell.end, on_roof)) for zone in zones
    )
    friction = {"start": 1, "end": -1}.get(side, 0) * wind.ROOF_FRICTION * on_roof
    return Pressures(roof, walls, parapets, friction)
