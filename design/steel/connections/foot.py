"""A foot plate that carries gussets, and is bolted to the side of a tie: SP 16 clause 13.2.

One row of bolts runs along the tie, through it and the plate of the other side. The axes have x
along the tie from the work point, y out of its side, and z up from the row.
"""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize
from design.codes.steel import bolts, welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.model.space import Vector
from design.steel.connections.gusset_checks import check_tube_under_plate
from design.steel.connections.tube_end import BOLT_GRADE
from design.steel.supply import Supply

PITCH, END, BESIDE_FIN = 100, 50, 45  # between bolts, past the last, and to the first
WELD_ROOM = 6  # for the weld on each face of a flat gusset
_NECK = 25  # from the work point to a flat gusset's edge
_WASHER = 0.94  # its radius, in diameters of the bolt
_GUSSET = 8  # the thinnest

_PULL = Formula("N_t = P + M_x / c", "N", "foot_bolt_pull", "statics")
_BOTH = Formula("k = sqrt((N_s / N_bs)**2 + (N_t / N_bt)**2)", "", "bolt_use", "bolt_interaction")
_SLIP = Formula("k = N_s / N_bh + N_t / P_b", "", "bolt_use", "friction")
_PLATE = Formula("M_u = R_y * b * t**2 / 4", "Nmm", "foot_moment", "practice")
_LEGS = Formula("M_u = 2 * R_y * t**2 / 4 * (l + 4 * a)", "Nmm", "wall_capacity", "practice")


@frozen
class Side:
    """The upright leg of a pair of angles, or a tube's wall. Heights are from the row of bolts."""

    wall: Metal
    is_tube: bool
    face: float  # from the truss's plane
    low: float  # of the plate
    high: float  # of the wall
    root: float  # where a leg leaves its flange; a tube's bottom
    drop: int  # to the top of a flat gusset
    thickest: int  # flat gusset

    @property
    def lever(self) -> float:
        """To the nearer edge on which the plate bears."""
        return min(-self.low, self.high)


@frozen
class Foot:
    size: BoltSize
    thickness: int

    @property
    def grade(self) -> str:
        return bolts.HIGH_STRENGTH if self.size.is_high_strength else BOLT_GRADE


class Arm(NamedTuple):
    """A bar on a flat gusset that lies towards `hand` along x or, with no hand, on the fin."""

    hand: int
    way: Vector


class Loads:
    """The forces of a foot's bars that may govern. Each is by case and axis."""

    def __init__(self, arms: Sequence[Arm], axial: np.ndarray, notional: np.ndarray) -> None:
        """Both are by combination and bar. One bar at a time takes its notional force either way,
        and so do two diagonals that pull one way along the tie."""
        hands, ways = np.array([arm.hand for arm in arms]), np.array([arm.way for arm in arms])
        parts = [ways[:, 0], ways[:, 1], ways[:, 2], *(ways[:, 1] * (hands == h) for h in (-1, 1))]
        parts = [part for part in parts if np.abs(part).max() > 0.01]
        blends = np.array([*product((-1, 0, 1), repeat=len(parts))]) @ np.array(parts)
        rows = np.unique(np.r_[(blends @ axial.T).argmax(axis=1), notional.argmax(axis=0)])
        signs = np.vstack([np.eye(len(arms)), hands])
        cases = np.vstack([axial[rows] + sign * notional[rows] for sign in (*signs, *-signs)])
        self.on = {
            hand: cases[:, hands == hand] @ ways[hands == hand] for hand in {*hands.tolist()}
        }
        self.whole = cases @ ways


class BoltRow:
    """What each bolt takes, by case, as the plate and its gussets move as one body."""

    def __init__(self, side: Side, loads: Loads, stations: Sequence[float]) -> None:
        self.side, self.loads, self.xs = side, loads, np.array(stations, dtype=float)
        self._middle = self.xs.mean()
        self._shares = (self.xs - self._middle) / ((self.xs - self._middle) ** 2).sum()
        self._arm = side.drop + side.thickest / 2  # of a flat gusset, under the row

    def _under(self, hand: int) -> np.ndarray:
        """The bolts of a gusset."""
        if hand:
            return np.asarray(self.xs * hand > 0)
        return np.isin(self.xs, [self.xs[self.xs < 0].max(), self.xs[self.xs > 0].min()])

    @cached_property
    def normal(self) -> np.ndarray:
        along, out, _ = self.loads.whole.T
        moment = along * self.side.face - out * self._middle
        return np.asarray(out[:, None] / len(self.xs) + np.outer(moment, self._shares))

    @cached_property
    def tipping(self) -> np.ndarray:
        """The moment about the row. A fin's bars meet on a tube's wall, or between two angles."""
        found = np.zeros_like(self.normal)
        for hand, (_, out, up) in ((hand, force.T) for hand, force in self.loads.on.items()):
            moment = out * self._arm if hand else up * self.side.face * (not self.side.is_tube)
            found += np.outer(np.abs(moment), (under := self._under(hand)) / under.sum())
        return found

    @cached_property
    def shear(self) -> np.ndarray:
        (along, _, up), count = np.abs(self.loads.whole.T), len(self.xs)
        turning = np.outer(along * self._arm + up * abs(self._middle), np.abs(self._shares))
        return np.asarray(np.hypot(along[:, None] / count, up[:, None] / count + turning))

    @cached_property
    def bending(self) -> float:
        """The greatest in the plate, from a bolt to the weld of its gusset."""
        levers = np.abs(self.xs)
        for hand in self.loads.on.keys() - {0}:
            levers[self._under(hand)] = self.side.drop
        return float((self.normal.clip(0) * (levers - WELD_ROOM) + self.tipping).max())

    def neck(self, hand: int) -> tuple[float, float]:
        """The greatest shear and moment in the plate between a flat gusset and the fin."""
        (along, out, _), under, x = self.loads.on[hand].T, self._under(hand), hand * _NECK / 2
        held = self.normal[:, under]
        moment = along * self.side.face - out * x - held @ (self.xs[under] - x)
        return float(np.abs(out - held.sum(axis=1)).max()), float(np.abs(moment).max())

    def weld(self, hand: int) -> tuple[float, float]:
        """The length of a flat gusset's edge, and the greatest reduced force on it."""
        (along, out, _), xs = self.loads.on[hand].T, self.xs[self._under(hand)] * hand
        start, end = max(xs.min() - END, _NECK), xs.max() + END - WELD_ROOM
        moment = np.abs(along * self.side.face - out * hand * (start + end) / 2)
        return end - start, float(np.hypot(along, abs(out) + 6 * moment / (end - start)).max())


def check_room(trace: Trace, side: Side, size: BoltSize, *, is_lifted: bool) -> None:
    """A washer clears the flat gusset's weld. A bar that lifts the plate bears towards the toe."""
    washer = math.floor(_WASHER * size.diameter) + WELD_ROOM
    trace.check("foot_room", washer, side.drop, "mm", "practice", is_detailing=True)
    holes = 1.3 if size.is_high_strength else 1.5 if is_lifted else 1.2
    trace.check("foot_edge", holes * size.hole, side.high, "mm", "bolt_spacing", is_detailing=True)


def _check_bolts(trace: Trace, supply: Supply, foot: Foot, row: BoltRow) -> None:
    size, edition, count, side = foot.size, supply.edition, len(row.xs), row.side
    pulls = row.normal.clip(0) + row.tipping / side.lever
    most = bolts.tension_capacity(trace, edition, size, foot.grade)
    if size.is_high_strength:
        at = np.unravel_index(pulls.argmax(), pulls.shape)
    else:
        shear = bolts.shear_capacity(trace, edition, size, foot.grade, planes=1, count=count)
        at = np.unravel_index(np.hypot(row.shear / shear, pulls / most).argmax(), pulls.shape)
    own = {"P": max(float(row.normal[at]), 0), "M_x": float(row.tipping[at])}
    pull = trace.step(_PULL, c=side.lever, **own)
    if size.is_high_strength:
        trace.check("foot_bolts", pull, most, "N", "bolts")
        slip = bolts.friction_capacity(
            trace, size, "brushed", planes=1, count=count, is_dynamic=True
        )
        shears, means = row.shear.max(axis=1), pulls.mean(axis=1)  # clause 14.3.6
        case = (shears / slip + means / most).argmax()
        use = trace.step(_SLIP, N_s=shears[case], N_bh=slip, N_t=means[case], P_b=most)
        trace.check("foot_slip", float(use), 1, "", "friction")
        return
    use = trace.step(_BOTH, N_s=float(row.shear[at]), N_bs=shear, N_t=pull, N_bt=most)
    trace.check("foot_bolts", use, 1, "", "bolt_interaction")
    spacing = bolts.Spacing(float(np.diff(row.xs).min()), min(side.lever, END), side.lever)
    for ply in (side.wall, supply.plate(foot.thickness)):
        bearing = bolts.bearing_capacity(trace, edition, size, ply.steel, ply.thickness, spacing)
        trace.check("one_bolt_bearing", float(row.shear.max()), bearing, "N", "bolts")


def check_foot(trace: Trace, supply: Supply, foot: Foot, row: BoltRow, torque: float) -> None:
    """`torque` is what the bars of both sides leave about the root of the angles' legs."""
    side, plate, t = row.side, supply.plate(foot.thickness), foot.thickness
    fields = {"d": foot.size.diameter, "grade": foot.grade, "wall": side.wall.thickness}
    trace.say("say.foot", t=t, count=len(row.xs), **fields)
    check_room(trace, side, foot.size, is_lifted=bool(np.abs(row.loads.whole[:, 2]).max() > 1))
    _check_bolts(trace, supply, foot, row)
    r_y, height = plate.steel.r_y, side.lever - side.low
    strength = trace.step(_PLATE, R_y=r_y, b=min(height, PITCH), t=t)
    trace.check("foot_plate", row.bending, strength, "Nmm", "practice")
    for hand in sorted(row.loads.on.keys() - {0}):
        if 0 in row.loads.on:
            shear, moment = row.neck(hand)
            trace.check("foot_neck", shear, 0.58 * r_y * height * t / 2, "N", "practice")
            strength = trace.step(_PLATE, R_y=r_y, b=height, t=t)
            trace.check("foot_plate", moment, strength, "Nmm", "practice")
        (length, force), joint = row.weld(hand), supply.joint(supply.plate(_GUSSET), plate)
        leg = welds.design_leg(
            Trace(), joint, force, runs=2, length=length, say="say.gusset_wall_weld"
        )
        trace.check("foot_room", leg, WELD_ROOM, "mm", "practice", is_detailing=True)
    length = float(np.ptp(row.xs)) + 2 * END
    if side.is_tube:
        force = float(np.abs(row.normal).sum(axis=1).max())
        check_tube_under_plate(trace, side.wall, 2 * side.high, plate, height, force, length)
    else:
        sizes = {"R_y": side.wall.steel.r_y, "t": side.wall.thickness, "a": -side.root}
        trace.check("host_wall", torque, trace.step(_LEGS, l=length, **sizes), "Nmm", "practice")
