"""The fixed base of an I column: a bare plate or, where that would be heavy, two traverses.

The traverses lie on the tips of the flanges. An anchor plate bridges them at each end, and its two
anchors pass outside the base plate. The web lies along the plate.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.profiles import Profile
from design.codes.steel import anchors, bending, welds
from design.codes.steel.welds import Fillet
from design.frozen import frozen
from design.plane import round_up
from design.search import first_passing, passes, passing
from design.steel.connections import base as bases
from design.steel.connections.base import Base, Fields, Reaction
from design.steel.connections.column_base import Foot, design_column_base, four_anchors, with_stub
from design.steel.members import BENT_STRESS
from design.steel.supply import Supply

_PLAINLY_BARE, _THICKEST_BARE, _THICKEST_PLATE = 30, 40, 50
_TRAVERSE_COST = 1.1  # of their base, for its cutting and welding
_OVERHANGS, _LEDGES = range(150, 700, 50), (30, 60, 90, 120)
_HEIGHTS, _TRAVERSE_THICKNESS = range(250, 850, 50), 12
_PAST_WASHER, _PAST_PLATE = 25, 10
_ANCHOR_LENGTH = 30  # in diameters, to weigh one

_WEB_FLOW = Formula(
    "T = sqrt((sigma * t_w)**2 + (Q / h_w)**2)", "N/mm", "frame_flow", "fillet_moment"
)
_ON_TIP = Formula("N_w = N / 2 + M / h", "N", "weld_force", "statics")
_PRESSED = Formula("M = q * B * c**2 / 4", "Nmm", "traverse_moment", "statics")
_PULLED = Formula("M = P * c", "Nmm", "traverse_moment", "statics")
_OVERHUNG = Formula("M = P * c", "Nmm", "anchor_plate_moment", "statics")
_UNDER = Formula("T = q * B / 2", "N/mm", "frame_flow", "statics")


@frozen
class Traverses:
    height: int
    thickness: int
    plate: int  # the thickness of the anchor plates
    tip_leg: int = 0  # to the flanges
    foot_leg: int = 0


@frozen
class MomentBase:
    base: Base
    traverses: Traverses | None = None
    web_leg: int = 0  # nought for full penetration, which a bare plate gives the flanges too

    @property
    def height(self) -> int:
        """From the underside of the plate to the top of the anchors."""
        group = self.base.anchors
        above = group.washer_thickness + 3 * group.size.diameter
        return self.base.thickness + self.base.chair + above


def anchor_plate_width(base: Base) -> int:
    return base.anchors.washer + 2 * _PAST_WASHER


def _laid_out(
    supply: Supply, concrete: str, column: Profile, size: BoltSize, overhang: int, ledge: int
) -> Base:
    length = round_up(column.height + 2 * overhang, 10)
    width = round_up(column.width + 2 * (_TRAVERSE_THICKNESS + ledge), 10)
    group = four_anchors(size, 0)
    along = length / 2 - group.washer / 2 - _PAST_WASHER
    across = round_up(max(width + size.diameter + 2 * _PAST_PLATE, anchors.least_spacing(size)), 10)
    group = replace(four_anchors(size, complex(along, across / 2)), welded_sides=(-1, 1))
    fields = Fields(
        anchor_lever=0,
        anchor_spread=0,
        ledge=(width - column.width) / 2 - _TRAVERSE_THICKNESS,
        on_three_sides=(column.width, (length - column.height) / 2),
        on_four_sides=(column.web_height, column.outstand),
    )
    return Base(supply, concrete, length, width, group, fields, chair=_HEIGHTS[0])


def _plates(
    supply: Supply, concrete: str, column: Profile, reactions: Sequence[Reaction]
) -> Iterator[Base]:
    """The smallest first, each with the least anchors that hold."""
    sizes = [*map(bolt_size, anchors.DIAMETERS[1:]), *anchors.HEAVY_SIZES]
    shapes = [(overhang, ledge) for overhang in _OVERHANGS for ledge in _LEDGES]
    shapes.sort(key=lambda s: (column.height + 2 * s[0]) * (column.width + 4 * s[1]))
    key = with_stub(_laid_out(supply, concrete, column, sizes[0], *shapes[0]), reactions).key
    for overhang, ledge in shapes:
        options = (_laid_out(supply, concrete, column, size, overhang, ledge) for size in sizes)
        roomy = [replace(b, key=key) for b in options if anchor_plate_width(b) + 20 <= overhang]
        yield first_passing(roomy, lambda trace, base: bases.check_anchors(trace, base, reactions))


def _check_traverses(
    trace: Trace, base: Base, column: Profile, reactions: Sequence[Reaction], sizes: Traverses
) -> Traverses:
    """They take the whole load: no credit is taken for the column's own welds."""
    supply, height, metal = base.supply, sizes.height, base.supply.plate(sizes.thickness)
    pressure = bases.check_bearing(Trace(), base, reactions)
    pull, overhang = bases.anchor_tension(Trace(), base, reactions), base.length - column.height
    trace.say("say.moment_traverses", height=height, thickness=sizes.thickness)
    moment = max(
        trace.step(_PRESSED, q=pressure, B=base.width, c=overhang / 2),
        trace.step(_PULLED, P=pull, c=base.anchors.arm - column.height / 2),
    )
    r_y, modulus = metal.steel.r_y, sizes.thickness * height**2 / 6
    bending.check_bending(trace, moment, modulus, r_y, name="traverse_bending")
    shear = max(pull, pressure * base.width * overhang / 4)
    bending.check_web_shear(trace, shear, height, sizes.thickness, r_y)

    loads = ({"N": abs(r.force), "M": bases.tilt(Trace(), base, r)} for r in reactions)
    load = max(loads, key=lambda load: _ON_TIP.evaluate({**load, "h": column.height}))
    force = trace.step(_ON_TIP, h=column.height, **load)
    joint = supply.joint(supply.flange(column), metal)
    tips = welds.size_leg(joint, force, runs=2, length=height)
    trace.say("say.traverse_tips", leg=tips.leg, length=height)
    welds.check_fillet(trace, joint, tips, force, runs=2, is_flank=True)

    joint, length = supply.joint(metal, base.plate), round(base.length)
    force = trace.step(_UNDER, q=pressure, B=base.width) * (length - 10)
    feet = Fillet(welds.size_leg(joint, force, runs=1, length=length).leg, length)
    trace.say("say.traverse_feet", leg=feet.leg, length=length)
    welds.check_fillet(trace, joint, feet, force, runs=1)
    return replace(sizes, tip_leg=tips.leg, foot_leg=feet.leg)


def _check_anchor_plate(
    trace: Trace, base: Base, column: Profile, pull: float, thickness: int
) -> None:
    """Each end overhangs a traverse. The moment is greatest between them, clear of the holes."""
    lever = abs(base.anchors.places[0].imag) - (column.width + _TRAVERSE_THICKNESS) / 2
    moment, plate = trace.step(_OVERHUNG, P=pull, c=lever), base.supply.plate(thickness)
    bending.check_plate(trace, moment, anchor_plate_width(base), plate, "anchor_plate")


def _traverses(base: Base, column: Profile, reactions: Sequence[Reaction]) -> Traverses:
    supply, pull = base.supply, bases.anchor_tension(Trace(), base, reactions)
    plate = first_passing(
        supply.thicknesses(bases.LEAST_PLATE),
        lambda trace, thickness: _check_anchor_plate(trace, base, column, pull, thickness),
    )
    stock = supply.thicknesses_between(_TRAVERSE_THICKNESS, bases.LEAST_PLATE)
    options = sorted(((h, t) for h in _HEIGHTS for t in stock), key=lambda size: size[0] * size[1])
    return first_passing(
        (Traverses(height, thickness, plate) for height, thickness in options),
        lambda trace, sizes: _check_traverses(trace, base, column, reactions, sizes),
    )


def _volume(base: Base, traverses: Traverses | None = None) -> float:
    """Of its steel. An anchor costs twice its weight."""
    size, sizes = base.anchors.size, traverses or Traverses(0, 0, 0)
    plates = base.length * (base.width * base.thickness + 2 * sizes.height * sizes.thickness)
    bridges = 2 * anchor_plate_width(base) * (base.width + 2 * base.anchors.washer) * sizes.plate
    return plates + bridges + 2 * 4 * size.area * _ANCHOR_LENGTH * size.diameter


def _lightest_traversed(
    supply: Supply, concrete: str, column: Profile, reactions: Sequence[Reaction]
) -> tuple[Base, Traverses]:
    def holds(trace: Trace, base: Base) -> None:
        bases.check_anchors(trace, base, reactions)
        bases.check_plate(trace, base, reactions)
        trace.check("base_plate_bending", base.thickness, _THICKEST_PLATE, "mm", "practice")

    def fitted(base: Base) -> tuple[bool, float, Base, Traverses]:
        sizes = _traverses(base, column, reactions)
        fails = not passes(_check_traverses, base, column, reactions, sizes)
        return fails, _volume(base, sizes), base, sizes

    # A longer plate has lighter anchors, so the smallest for each size of them is weighed.
    plates, smallest = list[Base](), dict[BoltSize, Base]()
    for base in _plates(supply, concrete, column, reactions):
        if base.anchors.size not in smallest:
            plates.append(bases.with_thickness(base, reactions))
            if passes(holds, plates[-1]):
                smallest[base.anchors.size] = plates[-1]
    options = map(fitted, smallest.values() or [first_passing(plates, holds)])
    return min(options, key=lambda option: option[:2])[2:]


def _with_traverses(
    trace: Trace, column: Profile, reactions: Sequence[Reaction], base: Base, sizes: Traverses
) -> MomentBase:
    pull, plate = bases.anchor_tension(Trace(), base, reactions), sizes.plate
    base = bases.check_shear(trace, replace(base, chair=sizes.height + plate), reactions)
    bases.check_plate(trace, base, reactions)
    sizes = _check_traverses(trace, base, column, reactions, sizes)
    _check_anchor_plate(trace, base, column, pull, plate)
    leg = base.supply.least_leg(base.supply.web(column), base.plate)
    return MomentBase(bases.anchored(trace, base, reactions), sizes, leg)


def _bare(
    trace: Trace, supply: Supply, concrete: str, column: Profile, reactions: Sequence[Reaction]
) -> MomentBase:
    foot = Foot(column.height, column.width, column.flange, column.web)
    base = design_column_base(
        trace, supply, concrete, foot, reactions, is_fixed=True, has_side_shear=True
    )
    section = {"A": column.area, "W": column.modulus_x}
    loads = ({"N": abs(r.force), "M": bases.tilt(Trace(), base, r), **section} for r in reactions)
    trace.say("say.column_foot")
    stress = trace.step(BENT_STRESS, **max(loads, key=BENT_STRESS.evaluate))
    strength = welds.butt_strength(trace, supply.steel(column), is_tension=True, is_tested=True)
    trace.check("flange_butt", stress, strength, "MPa", "butt")
    shear = max(abs(reaction.shear) for reaction in reactions)
    flow = trace.step(_WEB_FLOW, sigma=stress, t_w=column.web, Q=shear, h_w=column.web_height)
    joint = supply.joint(supply.web(column), base.plate)
    for leg in passing(joint.legs, lambda trace, leg: welds.check_seam(trace, joint, leg, flow)):
        welds.check_seam(trace, joint, leg, flow)
        return MomentBase(base, None, leg)
    return MomentBase(base)


def design_moment_base(
    trace: Trace, supply: Supply, concrete: str, column: Profile, reactions: Sequence[Reaction]
) -> MomentBase:
    """A reaction's shear is the resultant of both directions."""
    bare = _bare(trial := Trace(), supply, concrete, column, reactions)
    is_bare = trial.ok and bare.base.thickness <= _THICKEST_BARE
    if not is_bare or bare.base.thickness > _PLAINLY_BARE:
        traversed = _lightest_traversed(supply, concrete, column, reactions)
        other = _with_traverses(trial := Trace(), column, reactions, *traversed)
        is_lighter = _TRAVERSE_COST * _volume(other.base, other.traverses) < _volume(bare.base)
        if not is_bare or (trial.ok and is_lighter):
            return _with_traverses(trace, column, reactions, *traversed)
    return _bare(trace, supply, concrete, column, reactions)
