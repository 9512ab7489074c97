"""The design of a gusset for tubes: its plate, its welds, and the wall that it stands on."""

import math
from collections.abc import Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.steels import plate_steel
from design.codes.steel import axial, bending, welds
from design.codes.steel.welds import Metal
from design.model.records import Part
from design.model.shapes import Bar, flange_thickness
from design.search import check_worst, passing, worst_ratio
from design.steel.connections.gusset import FAR, Lap, Site, Wall, find_wall
from design.steel.connections.gusset_parts import Gusset
from design.steel.connections.gusset_shape import (
    GussetShape,
    Option,
    Strip,
    welded_edge,
)
from design.steel.supply import Supply

_THICKEST = 25
_EXTRAS, _TUBE_EXTRAS, _RIBBED_EXTRAS = (0, 40, 80), (0, 40, 80, 130, 200), (0, 60, -60, -100, -140)
_LAST_EXTRAS = 300, 400, 500  # on a tube, where a bar that runs along it leaves no room for ribs
_RIB_DEPTHS = 70, 100, 130, 160
_SWAY = 1.2  # μ of a plate that is fixed at its weld and kept straight by the tube
_STRESSED_TUBE = 0.7  # what a tube's own compression leaves of its wall's strength

_STRIP = Formula("lambda_ = mu * l * sqrt(12) / t", "", "column_slenderness", "practice")
_PULL = Formula("F = N + 4 * M / l", "N", "wall_pull", "statics")
# Yield lines round a line load, `a` and `b` from the wall's supports.
_SPANNING = Formula(
    "F_u = k * R_y * t**2 / 4 * (a + b) * (2 * l / (a * b) + 8 / sqrt(a * b))",
    "N",
    "wall_capacity",
    "practice",
)
_OUTSTANDING = Formula("F_u = R_y * t**2 / 4 * (l / a + 4)", "N", "wall_capacity", "practice")
# A plate across the whole of a tube's wall bears on the two walls behind its ends.
_ACROSS_TUBE = Formula("F_u = k * R_y * t * (2 * t_g + 10 * t)", "N", "wall_capacity", "practice")
_FOLDED = Formula("F_p = R_y * t**2 * l / h", "N", "foot_capacity", "practice")
_RIBS = Formula("F_r = 2 * R_y * t * h**2 / 4 / e", "N", "ribs_capacity", "practice")


class _Actions(NamedTuple):
    """On the welded edge, by combination."""

    along: np.ndarray
    across: np.ndarray
    moment: np.ndarray


def _metal(supply: Supply, part: Part, thickness: float) -> Metal:
    return Metal(thickness, plate_steel(supply.edition.key, part.steel, thickness))


def _actions(laps: Sequence[Lap], face: float, middle: float) -> _Actions:
    force = np.sum([lap.axial * lap.along for lap in laps], axis=0)
    along = np.sum([lap.notional * abs(lap.along.imag) for lap in laps], axis=0)
    across = np.max([lap.notional * abs(lap.along.real) for lap in laps], axis=0)
    moment = abs(force.real * middle - force.imag * face) + across * abs(middle) + along * abs(face)
    return _Actions(abs(force.imag) + along, abs(force.real) + across, moment)


def _check_strips(trace: Trace, supply: Supply, t: int, strips: Sequence[Strip]) -> None:
    r_y = supply.steel(t).r_y

    def check(trace: Trace, strip: Strip) -> None:
        slenderness = trace.step(_STRIP, mu=_SWAY, l=strip.length, t=t)
        phi = axial.phi_at(trace, supply.edition, slenderness, r_y, "c")
        capacity = axial.buckling_capacity(trace, phi=phi, area=strip.width * t, r_y=r_y, gamma_c=1)
        trace.check("gusset_strip", strip.force, capacity, "N", "buckling")

    check_worst(trace, strips, check)


def _wall_capacity(
    trace: Trace, wall: Wall, metal: Metal, length: float, ribs: int, r_y: float
) -> float:
    """`r_y` is that of the ribs."""
    t, sizes = wall.thickness, {"R_y": metal.steel.r_y, "t": metal.thickness}
    k = _STRESSED_TUBE if wall.tube and (wall.part.force or 0) <= 0 else 1
    if wall.tube and wall.site.is_across:
        return trace.step(_ACROSS_TUBE, k=k, t_g=t, **sizes)
    width, corner = wall.width, wall.tube.root_radius if wall.tube else 0
    a, b = (max(t, gap + corner) for gap in (t / 2 - width.low, width.high - t / 2))
    if wall.tube or all(width.stops) or not any(width.stops):
        lever = a * b / (a + b)
        capacity = trace.step(_SPANNING, k=k, a=a, b=b, l=length, **sizes)
    else:
        lever, ribs = a if width.stops[0] else b, min(ribs, math.floor(max(width.outstands)))
        capacity = trace.step(_OUTSTANDING, a=lever, l=length, **sizes)
    if not ribs:
        return capacity
    added = trace.step(_RIBS, R_y=r_y, t=t, h=ribs, e=lever)
    if wall.tube:
        added = min(added, 2 * trace.step(_ACROSS_TUBE, k=k, t_g=t, **sizes))
    return capacity + added


def check_tube_wall(trace: Trace, wall: Metal, depth: float, force: float, length: float) -> None:
    """Under a plate that runs along the middle of it."""
    sizes = {"R_y": wall.steel.r_y, "t": wall.thickness, "a": depth / 2, "b": depth / 2}
    capacity = trace.step(_SPANNING, k=_STRESSED_TUBE, l=length, **sizes)
    trace.check("host_wall", force, capacity, "N", "practice")


def check_tube_under_plate(
    trace: Trace,
    wall: Metal,
    depth: float,
    plate: Metal,
    height: float,
    force: float,
    length: float,
) -> None:
    """The plate bends with the wall along its middle, or else is pressed in whole."""
    sizes = {"R_y": wall.steel.r_y, "t": wall.thickness, "l": length, "k": _STRESSED_TUBE}
    folded = trace.step(_SPANNING, a=depth / 2, b=depth / 2, **sizes)
    folded += trace.step(_FOLDED, R_y=plate.steel.r_y, t=plate.thickness, l=length, h=depth)
    beside = max((depth - height) / 2, 2 * wall.thickness)
    pressed = trace.step(_SPANNING, a=beside, b=beside, **sizes)
    trace.check("host_wall", force, min(folded, pressed), "N", "practice")


def design_gusset(
    trace: Trace,
    supply: Supply,
    site: Site,
    laps: Sequence[Lap],
    net: np.ndarray | None = None,
    like: Gusset | None = None,
) -> Gusset:
    """One `like` another if that will do, or else the thinnest, with ribs if its wall needs them.

    `net` is what is left to bend an open wall, where a gusset on its other face takes the rest.
    """
    wall_for = cache(lambda thickness: find_wall(site, laps, thickness))
    shape_for = cache(lambda option: GussetShape(wall_for(option.thickness), laps, option))
    actions_about = cache(partial(_actions, laps))

    def strength(
        trace: Trace, option: Option, rib_run: int = 0, toe: int = 0
    ) -> tuple[int, int, int]:
        """Return the legs to the wall, to the flange and to the ribs."""
        wall, plate = wall_for(option.thickness), supply.plate(option.thickness)
        edge = welded_edge(wall, laps, option.extra, option.ribs)
        start, r_y = edge[0] + wall.snipe * bool(wall.flange), plate.steel.r_y
        length, middle = max(edge[1] - start, 2 * wall.snipe), (start + edge[1]) / 2
        metal = _metal(supply, wall.part, wall.metal_thickness)
        found = actions_about(wall.face, middle)
        trace.say("say.tube_gusset", t=option.thickness, length=length, wall=metal.thickness)
        on_weld, flange_leg, rib_leg = found, 0, 0
        if flange := wall.flange:
            # The welds of the two edges turn the moment into a pair of forces along them.
            toe, shape = toe or math.floor(wall.free.outstands[0]), flange.shape
            lever = (toe + length) / 2 + wall.snipe
            about_corner = actions_about(wall.face, edge[0])
            couple = about_corner.moment / lever
            on_weld = _Actions(found.along, couple, 0 * couple)
            thickness = flange_thickness(shape)
            joint = supply.joint(plate, _metal(supply, flange, thickness))
            force = float(np.hypot(found.across, couple).max())
            # A welded flange may slope, and then takes a weld on one face only.
            runs, what = 2 if isinstance(shape, Bar) else 1, "say.gusset_flange_weld"
            flange_leg = welds.design_leg(
                trace, joint, force, runs=runs, length=toe - wall.snipe - wall.rounding, say=what
            )
        worst = np.hypot(on_weld.along, on_weld.across + 6 * on_weld.moment / length).argmax()
        along, across, moment = (float(forces[worst]) for forces in on_weld)
        force = welds.force_with_moment(trace, length, along=along, across=across, moment=moment)
        bending.check_web_shear(trace, force, length, option.thickness, r_y, peak=1)
        joint = supply.joint(plate, metal)
        leg = welds.design_leg(
            trace, joint, force, runs=2, length=length, say="say.gusset_wall_weld"
        )
        if not (flange or site.on_foot):  # a foot plate is checked with its bolts
            pulls, moments = found.across, found.moment
            if net is not None and not wall.tube:
                pulls, moments = net, net * abs(middle) + found.along * abs(wall.face)
            worst = (pulls + 4 * moments / length).argmax()
            lever = length * (2 if site.is_across else 1)  # a couple bears on the two walls
            pull = trace.step(_PULL, N=float(pulls[worst]), M=float(moments[worst]), l=lever)
            if option.ribs:
                trace.say("say.gusset_ribs", depth=option.ribs, t=option.thickness)
                joint, run = supply.joint(plate, plate), rib_run or option.ribs
                rib_leg = welds.design_leg(
                    trace, joint, pull / 2, runs=2, length=run, say="say.gusset_rib_weld"
                )
            capacity = _wall_capacity(trace, wall, metal, length, option.ribs, r_y)
            trace.check("host_wall", pull, capacity, "N", "practice")
        return leg, flange_leg, rib_leg

    def check(trace: Trace, option: Option) -> Gusset:
        shape = shape_for(option)
        leg, flange_leg, rib_leg = strength(trace, option, shape.rib_run, shape.toe)
        _check_strips(trace, supply, option.thickness, shape.strips)
        needed, room = shape.room
        trace.check("gusset_room", needed, room, "mm", "bolt_spacing", is_detailing=True)
        return Gusset(
            shape.wall,
            laps,
            supply.plate(option.thickness),
            shape.edge,
            shape.outline,
            leg=leg,
            flange_leg=flange_leg,
            ribs=shape.ribs,
            rib_depth=option.ribs,
            rib_leg=rib_leg,
            extra=option.extra,
            rib_run=shape.rib_run,
            toe=shape.toe,
        )

    least = max(lap.end.plate.thickness for lap in laps)
    stock = supply.thicknesses_between(least, max(_THICKEST, least))
    is_on_tube = wall_for(stock[0]).tube is not None
    usual, thick = stock[:3], stock[3:]
    options = [
        Option(t, extra, ribs)
        for some in (usual, thick)
        for depths in ((0,), () if site.is_across else _RIB_DEPTHS)
        for t in some
        for ribs in depths
        for extra in (_RIBBED_EXTRAS if ribs else _TUBE_EXTRAS if is_on_tube else _EXTRAS)
    ]
    options += [Option(t, extra) for extra in _LAST_EXTRAS for t in usual if is_on_tube]
    if site.on_foot:  # it stiffens the whole of that
        options = [Option(t, FAR) for t in stock if t <= max(site.on_foot, stock[0])]
    if like and not site.on_foot:
        options.insert(0, Option(like.wall.thickness, like.extra, like.rib_depth))
    chosen = next(passing(passing(options, strength), check), None)
    return check(trace, chosen or min(options, key=lambda option: worst_ratio(strength, option)))
