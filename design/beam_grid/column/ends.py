"""A column's head, which takes the girders' ribs, and its base."""

from dataclasses import replace
from functools import cache

from design.beam_grid.basis import Basis, check_weld, weld_for
from design.beam_grid.column.anchorage import FROM_TRAVERSE, WASHER
from design.beam_grid.column.shaft import Shaft
from design.calculation import Formula, Trace
from design.catalog.materials import concretes
from design.catalog.profiles import Profile
from design.codes.steel import bending, welds
from design.codes.steel.welds import Fillet, Metal
from design.frozen import frozen
from design.plane import round_up
from design.search import first_passing
from design.steel.connections import base as bases
from design.steel.connections.base import Anchors, Base, Fields, Reaction
from design.steel.ribs import check_end_bearing, check_on_edge, check_thickness

RIB_CORNER = 15
LEAST_OVERHANG = 130  # of a base plate beyond the walls: room for the anchors
_LEAST_HEIGHT = 300  # of a traverse, a cap rib or a face plate
_TALLEST_RIB = 1400
_WELDING_ROOM = 150  # between a diaphragm and the stiffener under the cap rib
_PAST_DIAPHRAGM = 20

_COUPLE = Formula("F = T / h", "N", "cap_couple", "statics")
_HANDED_ON = Formula("T = N * A_1 / A", "N", "flange_weld_force", "flange_welds")
_TRAVERSE_SHEAR = Formula("Q = q * B / 2 * c", "N", "traverse_shear", "statics")
_TRAVERSE_MOMENT = Formula(
    "M = q * B / 2 * max(c**2 / 2, l**2 / 8 - c**2 / 2)", "Nmm", "traverse_moment", "statics"
)


@frozen
class Backing:
    """The diaphragms behind the gussets. The plates that cover them are at least as thick."""

    head: int = 0  # from the cap down to the top of one
    foot: int = 0  # from the base plate up to the top of the other
    thickness: int = 10


@frozen
class Head:
    cap: Metal
    rib: Metal
    rib_height: int
    rib_leg: int
    face_plate: Metal  # closes each open face; in a battened column, its end batten
    face_height: int
    is_backed_under_rib: bool  # else the rib parts the diaphragm in two
    couple_leg: int = 0  # of the welds that take the girders' torque


@frozen
class TraverseBase:
    footing: Base  # the plate and its anchors. Its length is along u, as the traverses run
    traverse: Metal
    traverse_height: int
    wall_leg: int
    plate_leg: int
    has_sound_welds: bool  # between the shaft and the traverses


def with_torque(trace: Trace, basis: Basis, shaft: Shaft, head: Head, torque: float) -> Head:
    """A couple on the cap's welds to the two plates or walls that lie along the girders."""
    if shaft.is_battened:
        metal, arm, run = shaft.wall(basis.columns), 2 * shaft.wall_face, shaft.wall_run
    else:
        metal = head.face_plate
        arm = shaft.v_size
        run = round(min(shaft.u_size, 2 * head.face_height))
    force, joint = trace.step(_COUPLE, T=torque, h=arm), basis.joint(metal, head.cap)
    leg = weld_for(trace, joint, force, runs=1, length=run, what="couple_weld")
    return replace(head, couple_leg=leg)


def design_head(
    trace: Trace,
    basis: Basis,
    shaft: Shaft,
    force: float,
    loaded_width: float,
    backing: Backing,
) -> Head:
    """The girders' ribs bear through the cap on a milled rib, and that hangs on webs."""
    supply, section = basis.columns, shaft.section
    cap = supply.plate(25 if force < 2.5e6 else 30)
    web = supply.web(section)
    is_solid = not shaft.is_battened
    span = shaft.v_size if is_solid else shaft.inside
    loaded = loaded_width + 2 * cap.thickness
    cut = section.web + 2 * RIB_CORNER if is_solid else 2 * RIB_CORNER
    bearing = min(loaded, span) - cut if is_solid else min(loaded, span - cut)
    planes = 2 if is_solid else 4  # of web in shear

    def check(own: Trace, thickness: int, others: Trace) -> tuple[Metal, Fillet]:
        """A thicker rib cures only what `own` records."""
        rib = supply.plate(thickness)
        joint = basis.joint(rib, web)
        in_shear = max(
            force / (planes * web.thickness * 0.58 * web.steel.r_y),
            1.5 * force / (2 * thickness * 0.58 * rib.steel.r_y),
            _LEAST_HEIGHT,
        )
        fillet = welds.size_flank(joint, force, runs=4, handy_length=in_shear)
        fillet = Fillet(fillet.leg, max(fillet.length, round_up(in_shear, 10)))
        needed = fillet.length + RIB_CORNER
        # A steep diagonal's gusset may take it further down, which is no fault of the web.
        if needed < backing.head:
            fillet = Fillet(fillet.leg, round_up(backing.head - RIB_CORNER, 10))
        height = fillet.length + RIB_CORNER
        own.say("platform.cap_rib", cap=cap.thickness, height=height, t=thickness)
        others.check("rib_height", needed, _TALLEST_RIB, "mm", "practice", is_detailing=True)
        check_end_bearing(own, force, bearing * thickness, rib)
        if is_solid:
            check_thickness(own, section.outstand, rib)
        bending.check_web_shear(own, force / 2, fillet.length, thickness, rib.steel.r_y)
        moment = force * (2 * span - min(loaded, span)) / 8
        check_on_edge(own, moment, rib, height)
        others.say("platform.column_web_shear")
        bending.check_web_shear(
            others, force / planes, height, web.thickness, web.steel.r_y, peak=1
        )
        check_weld(others, joint, fillet, force, runs=4, what="rib_weld", is_flank=True)
        return rib, fillet

    stock = supply.thicknesses(max(14, web.thickness))
    rib, fillet = check(trace, first_passing(stock, lambda own, t: check(own, t, Trace())), trace)
    height = fillet.length + RIB_CORNER
    is_under_rib = height < backing.head + _WELDING_ROOM
    covered = (height if is_under_rib else backing.head) + backing.thickness + _PAST_DIAPHRAGM
    face_height = round_up(max(covered, _LEAST_HEIGHT, 0.8 * shaft.width), 10)
    face = supply.plate(backing.thickness)
    return Head(cap, rib, height, fillet.leg, face, face_height, is_under_rib)


def _base_plate(
    basis: Basis, shaft: Shaft, traverse: float, anchors: Anchors, reactions: list[Reaction]
) -> Base:
    """The lightest. Its fields are the ledges, those beyond the walls and those between them."""
    concrete, inner = basis.job.concrete, shaft.v_size + 2 * traverse
    area = max(reaction.force for reaction in reactions) / concretes()[concrete]
    across = shaft.v_size if shaft.is_battened else shaft.section.outstand
    options = []
    for ledge in range(50, 301, 20):
        width = round_up(inner + 2 * ledge, 10)
        length = round_up(max(area / width, shaft.u_size + 2 * LEAST_OVERHANG), 10)
        fields = Fields(
            anchor_lever=FROM_TRAVERSE,
            anchor_spread=2 * FROM_TRAVERSE + WASHER,
            ledge=(width - inner) / 2,
            on_three_sides=(shaft.v_size, length / 2 - shaft.wall_face),
            on_four_sides=(shaft.inside, across),
        )
        base = Base(basis.columns, concrete, length, width, anchors, fields)
        options.append(bases.with_thickness(base, reactions))
    options.sort(key=lambda base: base.length * base.width * base.thickness)
    return first_passing(options, lambda trace, base: bases.check_plate(trace, base, reactions))


def design_base(
    trace: Trace,
    basis: Basis,
    shaft: Shaft,
    force: float,
    uplift: float,
    anchors: Anchors,
    backing: Backing,
) -> TraverseBase:
    """The whole force goes through welds: from the shaft to the traverses, and on to the plate."""
    supply, reactions = basis.columns, [Reaction(force), Reaction(-uplift)]
    plate_for = cache(lambda traverse: _base_plate(basis, shaft, traverse, anchors, reactions))

    def check(trace: Trace, thickness: int, others: Trace) -> TraverseBase:
        """A thicker traverse cures nothing that `others` records."""
        traverse = supply.plate(thickness)
        footing = plate_for(thickness)
        bases.check_plate(others, footing, reactions)
        plate, length, width = footing.plate, footing.length, footing.width
        pressure = bases.check_bearing(Trace(), footing, reactions)
        joint = basis.joint(supply.flange(shaft.section), traverse, shaft.corner_edge)
        fillet = welds.size_flank(joint, force, runs=4, handy_length=1.2 * shaft.u_size)
        overhang, loads = (length - shaft.u_size) / 2, {"q": pressure, "B": width}
        in_shear = 1.5 * pressure * width / 2 * overhang / (thickness * 0.58 * traverse.steel.r_y)
        covered = backing.foot + _PAST_DIAPHRAGM
        height = round_up(max(fillet.length, _LEAST_HEIGHT, covered, in_shear), 10)
        trace.say("platform.traverses", height=height, t=thickness)
        fillet = Fillet(fillet.leg, height)
        # The traverse limits this weld's leg only while it is the thinner of the two.
        is_thinner, sound = thickness < shaft.section.flange, Trace()
        for record in (trace if is_thinner else others, sound):
            check_weld(record, joint, fillet, force, runs=4, what="traverse_weld", is_flank=True)
        shear = trace.step(_TRAVERSE_SHEAR, c=overhang, **loads)
        bending.check_web_shear(trace, shear, height, thickness, traverse.steel.r_y)
        moment = trace.step(_TRAVERSE_MOMENT, c=overhang, l=shaft.u_size, **loads)
        check_on_edge(trace, moment, traverse, height)
        # Each traverse: one run outside, two inside beyond the shaft; each loses its craters.
        run = length + 2 * overhang - 20
        joint = basis.joint(traverse, plate)
        leg = weld_for(trace, joint, force, runs=2, length=run, what="plate_weld")
        return TraverseBase(footing, traverse, height, fillet.leg, leg, sound.ok)

    stock = [t for t in supply.thicknesses(backing.thickness) if t <= max(28, backing.thickness)]
    return check(trace, first_passing(stock, lambda own, t: check(own, t, Trace())), trace)


def shaft_weld(
    trace: Trace, basis: Basis, section: Profile, force: float, head: Head, base: TraverseBase
) -> int:
    """The leg of a welded I's four welds.

    They hand the flanges' share of the force from the web beside the cap rib, and the web's share
    to the flanges beside the traverses. The notional shear asks far less of them.
    """
    flanges = 2 * section.width * section.flange
    area, length = max(
        (flanges, head.rib_height),
        (section.area - flanges, base.traverse_height),
        key=lambda zone: zone[0] / (zone[1] - 10),
    )
    share = trace.step(_HANDED_ON, N=force, A_1=area, A=section.area)
    metals = basis.columns.web(section), basis.columns.flange(section)
    joint = basis.joint(*metals, how=basis.automatic)
    return weld_for(trace, joint, share, runs=4, length=length, what="flange_weld")
