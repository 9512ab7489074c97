"""The bracing's gussets on the columns, and where the bars stop short of them.

Points are in the plane of a cross: x from the column's axis towards the bay, y for the level.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Literal

from design.beam_grid.basis import Basis, weld_for
from design.beam_grid.bracing import Cross, Strut
from design.beam_grid.cap_bolts import CapBolts
from design.beam_grid.column import backing
from design.beam_grid.column.ends import Backing
from design.beam_grid.column.sizing import Column
from design.beam_grid.sway import Place
from design.calculation import Trace
from design.codes.steel import bending, welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import Point, clipped, dot, rectangle, round_down, round_up
from design.search import first_passing

# At a column's foot; at its head, for a diagonal (and the strut) or for the strut alone.
Where = Literal["foot", "head", "strut"]

EDGE_GAP = 20  # between a gusset and the cap or the base plate, for their welds
_CLEARANCE = 20
_FAR = 1e5


@frozen
class Edge:
    """Where a gusset is welded to the column."""

    face: float
    low: float
    high: float
    leg: int
    on_wall: bool  # else on a traverse or a face plate
    # With a diaphragm behind: the legs from the host to its supports, and from that to the walls.
    backing_legs: tuple[int, int] | None = None


@frozen
class Bracing:
    cross: Cross
    strut: Strut | None
    setback: int  # from a work point to the end of a diagonal
    centre_setback: int
    strut_start: int  # from a column's axis to the end of the strut's fin
    edges: Mapping[tuple[Place, Where], Edge]

    @property
    def bar_length(self) -> int:
        """Of each half of a diagonal. Rounding goes into the middle of the cross."""
        return round_down(self.cross.length / 2 - self.setback - self.centre_setback, 5)


def _host(basis: Basis, column: Column, axis: str, where: Where) -> tuple[float, Metal]:
    shaft = column.shaft
    if shaft.u_axis == axis:
        return shaft.wall_face, shaft.wall(basis.columns)
    plate = column.base.traverse if where == "foot" else column.head.face_plate
    return shaft.v_size / 2 + plate.thickness, plate


def _design_edge(
    trace: Trace,
    basis: Basis,
    column: Column,
    cross: Cross,
    strut: Strut | None,
    where: Where,
    top: float,
    *,
    is_final: bool,
) -> Edge:
    """It starts at the cap or the base plate. Once the diaphragm is set, it ends on that."""
    face, host = _host(basis, column, cross.axis, where)
    slope = cross.rise.imag / cross.rise.real
    crossing = cross.low + face * slope if where == "foot" else cross.high - face * slope
    # Each force: where it meets the edge, and its parts along the edge and across it.
    forces = [] if where == "strut" else [(crossing, cross.push * slope, cross.push)]
    forces += [(cross.high, 0.0, strut.force)] if strut and where != "foot" else []
    at_foot, joint, gusset = where == "foot", basis.joint(cross.gusset, host), cross.gusset
    floor = basis.base_level + column.base.footing.thickness + EDGE_GAP
    ceiling = top - column.head.cap.thickness - EDGE_GAP
    is_in_line = backing.is_in_line(column.shaft, cross.axis, at_foot=at_foot)
    on_wall = column.shaft.u_axis == cross.axis

    def check(trace: Trace, length: int) -> Edge:
        low = floor if at_foot else ceiling - length
        cases = [
            (along, across, across * abs(at - low - length / 2)) for at, along, across in forces
        ]
        along, across, moment = max(
            cases, key=lambda c: c[0] ** 2 + (c[1] + 6 * c[2] / length) ** 2
        )
        trace.say(f"platform.gusset_{where}", length=length, t=gusset.thickness)
        pull = welds.force_with_moment(trace, length, along=along, across=across, moment=moment)
        bending.check_web_shear(trace, pull, length, gusset.thickness, gusset.steel.r_y, peak=1)
        leg = weld_for(trace, joint, pull, runs=2, length=length, what="gusset_weld")
        edge = Edge(face, low, low + length, leg, on_wall)
        if is_in_line:
            backing.check_in_line(trace, basis, column, across + 6 * moment / length, length)
        elif is_final:
            at = max((at - low for at, _, _ in forces), key=lambda at: abs(at - length / 2))
            legs = backing.check_diaphragm(
                trace,
                basis,
                column,
                (gusset, host),
                force=cross.push,
                at=at,
                length=length,
                gusset_leg=leg,
                on_wall=on_wall,
            )
            return replace(edge, backing_legs=legs)
        return edge

    if is_final and not is_in_line:
        held = column.backing
        return check(trace, (held.foot if at_foot else held.head + held.thickness) - EDGE_GAP)
    margin = strut.fin_height // 2 if strut and not at_foot else 0
    if where != "strut":
        margin = max(margin, round_up(cross.half_width / cross.rise.real, 10), 100)
    reach = max(at - floor if at_foot else ceiling - at for at, _, _ in forces)
    least = round_up(reach + margin, 10)
    return check(trace, first_passing(range(least, least + 400, 20), check))


def backing_for(
    basis: Basis, column: Column, members: Sequence[tuple[Cross, Strut | None]], top: float
) -> Backing:
    """Where the diaphragms must stand for the gussets of both crosses."""
    reaches: dict[Where, list[float]] = {"foot": [], "head": []}
    thicknesses = []
    for (cross, strut), where in product(members, reaches):
        is_in_line = backing.is_in_line(column.shaft, cross.axis, at_foot=where == "foot")
        # A battened column's cap rib must be as long as the gusset that it backs.
        if column.shaft.is_battened or not is_in_line:
            edge = _design_edge(Trace(), basis, column, cross, strut, where, top, is_final=False)
            reaches[where].append(edge.high - edge.low + EDGE_GAP)
            thicknesses.append(round(cross.gusset.thickness))
    return Backing(round(max(reaches["head"])), round(max(reaches["foot"])), max(thicknesses))


def _past(start: Point, along: Point, half_width: float, zones: Sequence[Sequence[Point]]) -> float:
    """How far from `start` a band must begin to miss every zone."""
    across, reach = along * 1j, 0.0
    for zone in zones:
        for side in (across, -across):
            zone = zone and clipped(zone, side, dot(start, side) + half_width)
        reach = max([reach, *(dot(point - start, along) for point in zone)])
    return reach


def lay_out(
    trace: Trace,
    basis: Basis,
    columns: Mapping[Place, Column],
    cross: Cross,
    strut: Strut | None,
    top: float,
    on_cap: CapBolts,
) -> Bracing:
    """All bars of one direction are alike, so they stop where the largest column needs them to."""
    axis, rise, half = cross.axis, cross.rise, cross.half_width
    reach = max(column.reach(axis) for column in columns.values()) + _CLEARANCE
    shaft = rectangle(0, -_FAR, reach, _FAR)
    at_foot, at_head = [shaft], [shaft]
    for column in columns.values():
        base, is_along = column.base, column.shaft.u_axis == axis
        above = base.footing.thickness + (base.traverse_height if is_along else 0) + _CLEARANCE
        side = (base.footing.length if is_along else base.footing.width) / 2 + _CLEARANCE
        at_foot.append(rectangle(0, -_FAR, side, basis.base_level + above))
    if strut:
        depth = strut.fin_height / 2 + _CLEARANCE
        at_head.append(rectangle(0, cross.high - depth, _FAR, _FAR))
    else:
        at_head.append(rectangle(0, top - 100, on_cap.offset + on_cap.room + _CLEARANCE, _FAR))
    setback = max(
        _past(1j * cross.low, rise, half, at_foot),
        _past(1j * cross.high, rise.conjugate(), half, at_head),
    )
    sharpest = min(rise.imag / rise.real, rise.real / rise.imag)
    wheres: list[Where] = ["foot", "head", "strut"] if strut else ["foot", "head"]
    edges = {}
    for where in wheres:
        uses = {}
        for place, column in columns.items():
            # A place with no cross beside it has no gusset for one.
            if where == "strut" or column.loading.sways[axis].push:
                own = replace(cross, push=column.loading.sways[axis].push)
                given = basis, column, own if where != "strut" else cross, strut, where, top
                edges[place, where] = _design_edge(silent := Trace(), *given, is_final=True)
                uses[silent.worst, place] = given
        # The report shows the most used gusset of each kind.
        _design_edge(trace, *uses[max(uses)], is_final=True)
    bracing = Bracing(
        cross,
        strut,
        round_up(setback, 10),
        round_up(half / sharpest, 10),
        round_up(reach, 10),
        edges,
    )
    needed = 2 * cross.bolts.lap + 100
    trace.check("brace_room", needed, bracing.bar_length, "mm", "practice", is_detailing=True)
    return bracing
