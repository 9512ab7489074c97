"""What a gusset lands on.

A gusset in line with a web or a rib pulls on that. Any other spans from the cap or the base plate
to a diaphragm behind the plate that it stands on, and that plate's own bending is not counted.
"""

from design.beam_grid.basis import Basis, check_weld, weld_for
from design.beam_grid.column.shaft import Shaft
from design.beam_grid.column.sizing import Column
from design.calculation import Formula, Trace
from design.codes.steel import bending
from design.codes.steel.welds import Fillet, Metal
from design.plane import round_down, round_up

_SUPPORT = Formula("P = H * max(a, l - a) / l", "N", "backing_force", "statics")
_SPREAD = Formula("b = t_g + 2 * k_f + 5 * t", "mm", "backing_width", "practice")


def corner_cut(column: Column) -> int:
    """Of a solid column's diaphragm, to clear the root of the flange and the cap rib's weld."""
    clear = max(column.shaft.section.root_radius, column.checked.leg + 5, past_rib_weld(column))
    return round_up(clear, 5)


def past_rib_weld(column: Column) -> int:
    """The cut of a diaphragm's corner, if the cap rib parts it in two."""
    return 0 if column.head.is_backed_under_rib else round_up(column.head.rib_leg + 3, 5)


def _side_run(column: Column) -> int:
    """The shortest weld by which a diaphragm hands its force to the shaft."""
    shaft = column.shaft
    if not shaft.is_battened:
        return round_down(shaft.section.outstand - corner_cut(column), 10)
    half = (shaft.section.flat_web - 10 - column.head.rib.thickness) / 2
    half -= past_rib_weld(column)
    return round_down(min(shaft.clear - 10, half), 10)


def is_in_line(shaft: Shaft, axis: str, *, at_foot: bool) -> bool:
    """A solid column's web, or the rib under a battened column's cap, lies behind the gusset."""
    return shaft.u_axis == axis and not (shaft.is_battened and at_foot)


def check_in_line(trace: Trace, basis: Basis, column: Column, pull: float, length: int) -> None:
    """`pull` is the even force that equals the edge's peak stress."""
    section, supply = column.shaft.section, basis.columns
    behind = column.head.rib if column.shaft.is_battened else supply.web(section)
    trace.say("platform.backed_in_line", t=behind.thickness)
    bending.check_local_stress(trace, pull, length, behind.thickness, behind.steel.r_y)
    if column.shaft.is_battened:
        joint, leg = basis.joint(behind, supply.web(section)), column.head.rib_leg
    elif section.is_welded:
        joint = basis.joint(behind, supply.flange(section), how=basis.automatic)
        leg = column.checked.leg
    else:
        return
    check_weld(trace, joint, Fillet(leg, length), pull, runs=2, what="rib_weld")


def check_diaphragm(
    trace: Trace,
    basis: Basis,
    column: Column,
    plates: tuple[Metal, Metal],
    *,
    force: float,
    at: float,
    length: float,
    gusset_leg: int,
    on_wall: bool,
) -> tuple[int, int]:
    """`plates` are the gusset and its host, and `force` acts `at` from the end of its edge.

    Return the legs: of the host's welds to both supports, and of the diaphragm's to the walls.
    """
    (gusset, host), supply = plates, basis.columns
    diaphragm = supply.plate(column.backing.thickness)
    trace.say("platform.backed_by_diaphragm", host=host.thickness, t=diaphragm.thickness)
    support = trace.step(_SUPPORT, H=force, a=at, l=length)
    spread = trace.step(_SPREAD, t_g=gusset.thickness, k_f=gusset_leg, t=host.thickness)
    thinner = min(diaphragm, gusset, key=lambda metal: metal.thickness)
    bending.check_local_stress(trace, support, spread, thinner.thickness, thinner.steel.r_y)
    # The host is sheared across its thickness, on the end's two sides and before it.
    bending.check_web_shear(trace, support, 2 * spread, host.thickness, host.steel.r_y, peak=1)
    # The weld runs on past the spread, so it loses no craters. A wall is welded on both sides.
    joint, runs = basis.joint(diaphragm, host), 2 if on_wall else 1
    leg = weld_for(trace, joint, support, runs=runs, length=spread + 10, what="backing_weld")
    side, wall = _side_run(column), column.shaft.wall(supply)
    bending.check_web_shear(
        trace, support / 2, side, diaphragm.thickness, diaphragm.steel.r_y, peak=1
    )
    joint = basis.joint(diaphragm, wall)
    return leg, weld_for(trace, joint, support, runs=4, length=side, what="backing_side_weld")
