"""Sizes a chord splice: the cover on the chord and, on site, the covers over the split gusset.

In the shop the gusset is whole and shares the force with the cover by area. On site the force
across the cut is shared between the two kinds of cover by the lever rule.
"""

import math

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.codes.steel import welds
from design.codes.steel.welds import Fillet
from design.frozen import frozen
from design.plane import Point, dot, round_down, round_up
from design.search import first_passing
from design.truss.detailing.context import GUSSETS, PAST_SEAT, Detailing
from design.truss.detailing.pieces import SEAT_FROM_NODE, Z_FLANGE, Arm, NodePlan, ridge_seat
from design.truss.detailing.side_covers import SideCovers, SplitNode
from design.truss.pairs import Pair

HOLE_FROM_END = 45
_STOUT_COVER = 25  # a thicker one tells that the lighter chord is too narrow for the splice

_BY_AREA = Formula(
    "sigma = 1.2 * N / (b_c * t_c + 2 * b * t_g)", "MPa", "splice_stress", "practice"
)
_COVER_BY_AREA = Formula("N_c = sigma * b_c * t_c", "N", "cover_force", "practice")
_COVER_CAPACITY = Formula("N_t = (b_c - n * d) * t_c * R_y", "N", "strength_capacity", "strength")
_BEND_MOMENT = Formula("M = N_c * a * sin_beta / 2", "Nmm", "bend_moment", "statics")
_BEND = Formula(
    "k = (N_c / (b_c * t_c * R_y))**2 + 6 * M / (1.47 * b_c * t_c**2 * R_y)",
    "",
    "bend_ratio",
    "axial_bending",
)
_AT_HOLES = Formula("N_x = N_c * x / l + 0.6 * N", "N", "force_at_holes", "practice")
_NET_CHORD = Formula(
    "N_t = 2 * (A_1 - d * t) * R_y * gamma_c", "N", "strength_capacity", "strength"
)


_PACKING_SHEAR = Formula("tau = N_c / (2 * t * l)", "MPa", "shear_stress", "statics")
_AT_STEP = Formula("N_t = 1.2 * 2 * A_1 * R_y", "N", "strength_capacity", "practice")


@frozen
class Packing:
    """Under the cover on the lighter chord. The cover's whole force passes through it."""

    width: int
    thickness: int
    cover_leg: int
    chord_leg: int


@frozen
class Splice:
    width: int
    thickness: int
    is_wide: bool  # welded along the chord's toes; a narrow cover is welded along its own edges
    fillet: Fillet
    force: float
    bolt: BoltSize | None
    side_covers: SideCovers | None
    packing: Packing | None


def heel_corner(node: NodePlan) -> Point:
    """Where the heel lines of the two chord lengths meet."""
    first, other = (arm.bar for arm in node.chord_arms)
    return node.centre + node.cover_offset * (first.heel + other.heel) / (
        1 + dot(first.heel, other.heel)
    )


def fall_of(node: NodePlan) -> float:
    """Half the chord's turn; positive where the heels are on the outside of it."""
    first, other = node.chord_arms
    return -math.asin(dot(first.direction, other.bar.heel) / abs(first.bar.heel + other.bar.heel))


def _weld_margins(angle: Pair) -> float:
    return 2 * (1.2 * angle.thickness + 5)


def narrow_width(detailing: Detailing, angle: Pair) -> int:
    return round_down(2 * angle.outstand + detailing.gap - _weld_margins(angle), 10)


def _weld_under_seat(detailing: Detailing, node: NodePlan) -> int:
    """A cover is welded down as far as a seat stands on it."""
    if not detailing.seat or node.name not in detailing.layout.top:
        return 0
    corner, lengths = heel_corner(node), []
    taken = max(detailing.seat.length, Z_FLANGE * detailing.truss.job.seating.is_turned)
    for arm in node.chord_arms:
        face = arm.reach(corner) + ridge_seat(detailing.truss.job.purlin_width_mm)
        if node.name not in detailing.layout.peaks:
            face = SEAT_FROM_NODE + max(0, round_up(arm.reach(corner), 5))
        lengths.append(face + taken + PAST_SEAT - arm.setback)
    return round_up(max(lengths), 10)


def by_size(node: NodePlan) -> list[Arm]:
    """The chord's two lengths, the lighter first."""
    return sorted(node.chord_arms, key=lambda arm: not arm.member.is_light)


def design_splice(detailing: Detailing, node: NodePlan) -> Splice:
    """The first cover that passes or, if none does, the nearest; the chord then takes the blame."""
    lighter, heavier = by_size(node)
    may_be_wide = lighter.member.role == "bottom_chord" and lighter.bar.angle is heavier.bar.angle
    split = SplitNode(detailing, node) if detailing.layout.splices[node.name] else None
    # A wide cover under the chord is welded from above, but along the toes, which take a small
    # leg. A narrow one has stouter welds along its own edges, and needs no holes in the chord.
    kinds = (True, False) if may_be_wide else (False,)
    covers = (_thinnest(detailing, node, split, is_wide=is_wide) for is_wide in kinds)
    cover = first_passing(covers, lambda trace, it: it.fasten(trace, it.check_plate(trace)))
    with detailing.recording(node.name, lighter.member.group) as trace:
        splice = cover.fasten(trace, cover.check_plate(trace))
    if split and splice.side_covers:
        with detailing.recording(node.name, GUSSETS) as trace:
            split.check(trace, splice.side_covers, splice.thickness, splice.force)
    return splice


class _TrialCover:
    def __init__(
        self,
        detailing: Detailing,
        node: NodePlan,
        split: SplitNode | None,
        thickness: int,
        *,
        is_wide: bool,
    ) -> None:
        self.detailing, self.node, self.split = detailing, node, split
        self.thickness, self.is_wide = thickness, is_wide
        lighter, heavier = by_size(node)
        self.angle = angle = lighter.bar.angle
        self.main = heavier.bar.angle
        self.step = round(node.cover_offset - lighter.bar.heel_offset)
        demands = detailing.truss.statics.demands
        self.chord_force = max(demands[arm.member.id].force for arm in node.chord_arms)
        chord, cover = detailing.basis.angle(angle), detailing.basis.plate(thickness)
        if is_wide:
            self.width = round_up(
                2 * angle.outstand + detailing.gap + _weld_margins(angle) + 10, 10
            )
            self.joint = detailing.joint(chord, cover, "rounded", on_site=bool(split))
        else:
            self.width = min(narrow_width(detailing, each) for each in (angle, self.main))
            self.joint = detailing.joint(cover, chord, "cut", on_site=bool(split))
        self.packing_width = self.width
        # The joints of a stepped chord: the cover on the main length, and those of the packing.
        self.further: list[welds.Joint] = []
        if self.main is not angle:
            self.further = [
                detailing.joint(cover, detailing.basis.angle(self.main), "cut", on_site=True)
            ]
        if self.step:
            packing = detailing.basis.plate(self.step)
            self.width = round_down(self.width - 2 * (1.2 * min(self.step, thickness) + 5), 10)
            self.joint = self.further.pop()
            self.further += [detailing.joint(cover, packing, "cut", on_site=True)]
            self.further += [detailing.joint(packing, chord, "cut")]
        has_bolts = split and is_wide and angle.outstand >= 50
        self.bolt = bolt_size(12 if angle.outstand < 70 else 16) if has_bolts else None
        self.side_covers = split.covers_for(thickness) if split else None

    def check_plate(self, trace: Trace) -> float:
        """Return the cover's force."""
        detailing, node, bolt = self.detailing, self.node, self.bolt
        trace.say("say.cover", width=self.width, thickness=self.thickness)
        r_y = detailing.basis.plate(self.thickness).steel.r_y
        sizes = {"b_c": self.width, "t_c": self.thickness}
        if self.split and self.side_covers:
            force = self.split.cover_force(trace, self.side_covers, self.thickness)
            holes = {"n": 2, "d": bolt.hole} if bolt else {"n": 0, "d": 0}
            capacity = trace.step(_COVER_CAPACITY, R_y=r_y, **sizes, **holes)
            trace.check("cover_strength", force, capacity, "N", "strength")
        else:
            strip = {"b": self.angle.width, "t_g": detailing.gap}
            stress = trace.step(_BY_AREA, N=self.chord_force, **strip, **sizes)
            resistance = min(r_y, detailing.basis.gusset.steel.r_y)
            trace.check("cover_strength", stress, resistance, "MPa", "practice")
            force = trace.step(_COVER_BY_AREA, sigma=stress, **sizes)
        if abs(fall := fall_of(node)) > 1e-6:
            free = max(arm.setback - arm.reach(heel_corner(node)) for arm in node.chord_arms)
            moment = trace.step(_BEND_MOMENT, N_c=force, a=free, sin_beta=abs(math.sin(fall)))
            ratio = trace.step(_BEND, N_c=force, M=moment, R_y=r_y, **sizes)
            trace.check("cover_bend", ratio, 1, "", "axial_bending")
        return force

    def fasten(self, trace: Trace, force: float) -> Splice:
        """Its welds, and the chord at the holes of the erection bolts."""
        angle, bolt, basis = self.angle, self.bolt, self.detailing.basis
        least = max(4 * HOLE_FROM_END if bolt else 100, _weld_under_seat(self.detailing, self.node))
        fillet, *others = (
            welds.size_flank(joint, force, runs=2, handy_length=max(200, 3 * angle.width))
            for joint in (self.joint, *self.further)
        )
        length = max(least, *(found.length for found in (fillet, *others)))
        # With no packing the cover has one leg on both lengths.
        leg = fillet.leg if self.step else max(found.leg for found in (fillet, *others))
        fillet = Fillet(leg, length)
        legs = [found.leg if self.step else leg for found in others]
        trace.say("say.cover_weld", leg=fillet.leg, length=fillet.length)
        welds.check_fillet(trace, self.joint, fillet, force, runs=2, is_flank=True)
        packing = self._check_step(trace, force, length, legs)
        if bolt:
            trace.say("say.chord_at_holes")
            at_holes = trace.step(
                _AT_HOLES, N_c=force, x=HOLE_FROM_END, l=fillet.length, N=self.chord_force
            )
            capacity = trace.step(
                _NET_CHORD,
                A_1=angle.area,
                d=bolt.hole,
                t=angle.thickness,
                R_y=basis.angle(angle).steel.r_y,
                gamma_c=basis.edition.net_section_factor,
            )
            trace.check("net_section", at_holes, capacity, "N", "strength")
        sizes = self.width, self.thickness
        return Splice(*sizes, self.is_wide, fillet, force, bolt, self.side_covers, packing)

    def _check_step(
        self, trace: Trace, force: float, length: int, legs: list[int]
    ) -> Packing | None:
        if not self.further:
            return None
        trace.say("say.chord_step", light=self.angle.name, main=self.main.name, packing=self.step)
        r_y = self.detailing.basis.angle(self.angle).steel.r_y
        capacity = trace.step(_AT_STEP, A_1=self.angle.area, R_y=r_y)
        trace.check("chord_at_step", force, capacity, "N", "practice")
        limit = max(_STOUT_COVER, 2 * self.angle.thickness)
        trace.check("cover_at_step", self.thickness, limit, "mm", "practice", is_detailing=True)
        for joint, leg in zip(self.further, legs, strict=True):
            welds.check_fillet(trace, joint, Fillet(leg, length), force, runs=2, is_flank=True)
        if not self.step:
            return None
        stress = trace.step(_PACKING_SHEAR, N_c=force, t=self.step, l=length)
        r_s = 0.58 * self.detailing.basis.plate(self.step).steel.r_y
        trace.check("packing_shear", stress, r_s, "MPa", "shear")
        return Packing(self.packing_width, self.step, legs[0], legs[1])


def _thinnest(
    detailing: Detailing, node: NodePlan, split: SplitNode | None, *, is_wide: bool
) -> _TrialCover:
    """A cover grows only for its own strength, or while its thickness limits its welds' leg."""
    # Under a seat it is no thinner than the chord, on which the seat was sized.
    thickest = max(arm.bar.angle.thickness for arm in node.chord_arms)
    least = thickest if node.name in detailing.layout.top else 0
    for thickness in detailing.basis.thicknesses(least):
        cover = _TrialCover(detailing, node, split, thickness, is_wide=is_wide)
        plate, fastening = Trace(), Trace()
        cover.fasten(fastening, cover.check_plate(plate))
        if plate.ok and (fastening.ok or thickness >= 1.2 * thickest):
            break
    return cover
