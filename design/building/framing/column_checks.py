"""A fixed column that a truss is pinned to: what it carries, its checks, and its choice."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import takewhile

import numpy as np

from design.building.forces import Action, BarForces
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile, series, welded_i
from design.catalog.stock import stocked
from design.codes.steel import axial, bending
from design.frozen import frozen
from design.search import check_worst, first_passing, passing
from design.steel.members import check_beam_column, check_edge_stress, check_plates, check_strut
from design.steel.supply import Supply

SERIES = tuple(f"GOST R 57837 {letter}" for letter in "БШК")
NARROWEST = 170  # of a flange that takes cleats and gussets
_LEAST_FORCE = 1000
_GREATEST_SIDE_ECCENTRICITY = 15  # within table Д.3
_WELDED_COST = 1.25  # of a tonne, against a rolled one
_WELDED_WIDTHS = 250, 300, 360, 400, 450, 500, 560
_WELDED_FLANGES, _WELDED_WEBS = (12, 16, 20, 25, 30, 36), (8, 10, 12, 14, 16, 20)

_LENGTH_FACTOR = Formula(
    "mu = 2 * sqrt(max(1, I * N_s / (N * I_s)))", "", "sway_length_factor", "sway_length"
)


@frozen
class Duty:
    """Of like columns. The sums are over the columns of one frame."""

    actions: Sequence[Action]
    height: float
    force_sum: float
    other_inertia: float  # of the columns that are not like these
    count: int  # of those that are
    least_inertia: float = 0  # for the drift
    unheld: float = 0  # the longest tier, if struts hold it between its ends

    @property
    def compression(self) -> float:
        return max(_LEAST_FORCE, *(-action.axial for action in self.actions))


def middle_moments(column: BarForces, tiers: Sequence[tuple[float, float]]) -> np.ndarray:
    """By combination: the greatest in the middle third of a tier, or half of its greatest."""
    at, moments, found = column.at, column.moment, []
    for start, end in tiers:
        low, high = start + (end - start) / 3, end - (end - start) / 3
        for place in (low, high):
            after = int(np.searchsorted(at, place))
            share = (place - at[after - 1]) / (at[after] - at[after - 1])
            found.append(moments[:, after - 1] * (1 - share) + moments[:, after] * share)
        found += list(moments[:, (low < at) & (at < high)].T)
    return np.asarray(np.abs([*found, *moments.T / 2]).max(axis=0))


def actions_of(columns: Sequence[BarForces], tiers: Sequence[tuple[float, float]]) -> list[Action]:
    """Buckling is of a whole column, so its greatest forces count together wherever they act."""

    def greatest(name: str) -> np.ndarray:
        return np.stack([np.abs(getattr(column, name)).max(axis=1) for column in columns], axis=1)

    axial_force = np.stack([column.axial.min(axis=1) for column in columns], axis=1)
    others = map(greatest, ("shear", "side_shear", "torque", "side_moment", "moment"))
    whole = BarForces(np.zeros(len(columns)), axial_force, *others)
    middles = np.stack([middle_moments(column, tiers) for column in columns], axis=1)
    found = [
        action._replace(middle_moment=float(middles[action.combination].max()))
        for action in whole.governing()
    ]
    # Other combinations may govern out of the plane. In it they are then no worse than those.
    return found + [
        action._replace(middle_moment=action.moment)
        for action in replace(whole, moment=middles).governing()
        if action.combination not in {known.combination for known in found}
    ]


def check_column(trace: Trace, supply: Supply, section: Profile, duty: Duty) -> None:
    edition, r_y, force = supply.edition, supply.steel(section).r_y, duty.compression
    inertias = {"I": section.inertia_x, "I_s": duty.other_inertia + duty.count * section.inertia_x}
    mu = trace.step(_LENGTH_FACTOR, N=force, N_s=duty.force_sum, **inertias)
    lengths = mu * duty.height, duty.unheld or duty.height
    trace.say("say.column_lengths", across=lengths[0] / 1000, along=lengths[1] / 1000)
    buckling = check_strut(trace, edition, section, r_y, force=force, lengths=lengths)
    if not trace.ok:
        return

    def say(trace: Trace, action: Action) -> None:
        moments = {"moment": action.moment / 1e6, "side": action.side_moment / 1e6}
        trace.say("say.column_action", force=-action.axial / 1e3, **moments)

    def strength(trace: Trace, action: Action) -> None:
        say(trace, action)
        moments = action.moment, action.side_moment
        check_edge_stress(trace, "strength", section, r_y, abs(action.axial), moments)

    def stability(trace: Trace, action: Action) -> None:
        # A larger force is on the safe side, and keeps a column that mostly bends in the tables.
        least = (
            action.side_moment * section.area / (section.modulus_y * _GREATEST_SIDE_ECCENTRICITY)
        )
        say(trace, action)
        if action.middle_moment is not None:
            trace.say("say.middle_moment", moment=action.middle_moment / 1e6)
        check_beam_column(
            trace,
            edition,
            section,
            r_y,
            force=max(-action.axial, least, _LEAST_FORCE),
            moments=(action.moment, action.side_moment),
            lengths=lengths,
            middle_moment=action.middle_moment,
        )

    check_worst(trace, duty.actions, strength)
    bending.check_shear(trace, max(action.shear for action in duty.actions), section, r_y)
    check_worst(trace, duty.actions, stability)
    moment = max(action.moment for action in duty.actions)
    check_plates(
        trace, section, r_y, force, buckling, moment * section.area / (force * section.modulus_x)
    )


@cache
def _rolled() -> list[Profile]:
    found = (section for name in SERIES for section in series(name).values())
    return sorted(found, key=lambda section: section.mass_per_metre)


def _welded(supply: Supply, depths: tuple[float, float]) -> Iterator[Profile]:
    stock = supply.thicknesses()
    sizes = [
        (depth - 2 * flange, web, width, flange)
        for depth in range(math.ceil(depths[0] / 100) * 100, int(depths[1]) + 1, 100)
        for width in _WELDED_WIDTHS
        for flange in _WELDED_FLANGES
        for web in _WELDED_WEBS
        if web <= flange <= 3 * web and width <= depth and {web, flange} <= set(stock)
    ]
    sizes.sort(key=lambda size: size[0] * size[1] + 2 * size[2] * size[3])
    return (welded_i(*size) for size in sizes)


def cost_per_metre(section: Profile) -> float:
    return section.mass_per_metre * (_WELDED_COST if section.is_welded else 1)


def lightest_column(
    supply: Supply,
    duty: Duty,
    depths: tuple[float, float],
    check_head: Callable[[Trace, Profile], None] = lambda *_: None,
) -> Profile:
    """The cheapest, rolled or welded. `depths` are the least and the greatest."""
    moment = max(action.moment for action in duty.actions)

    def check(trace: Trace, section: Profile) -> None:
        trace.check("deflection", duty.least_inertia, section.inertia_x, "", "deflection")
        limit = axial.UNLOADED_SLENDERNESS_LIMIT
        slenderness = (duty.unheld or duty.height) / section.gyration_y
        trace.check("slenderness", slenderness, limit, "", "practice")
        strength = section.modulus_x * supply.steel(section).r_y
        trace.check("strength", moment, strength, "Nmm", "bending")
        if trace.ok:
            check_column(trace, supply, section, duty)
        if trace.ok:
            check_head(trace, section)

    rolled = stocked(
        section
        for section in _rolled()
        if depths[0] <= section.height <= depths[1]
        and section.width >= NARROWEST
        and supply.is_rolled(section)
    )
    welded = _welded(supply, depths)
    if not (found := next(passing(rolled, check), None)):
        return first_passing(welded, check)
    cheaper = takewhile(lambda section: cost_per_metre(section) < found.mass_per_metre, welded)
    return next(passing(cheaper, check), found)
