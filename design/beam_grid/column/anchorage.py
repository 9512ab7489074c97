"""What holds a column to its foundation: anchors against uplift, friction or a key in shear.

The column is hinged at the key, so the shear bends the shaft and does not tilt the plate.
"""

from itertools import product

from design.beam_grid.basis import Basis
from design.beam_grid.column.shaft import Shaft
from design.beam_grid.sway import BELOW_CAP, DEEPEST_KEY, Loading
from design.calculation import Formula, Trace
from design.catalog.materials import bolt_size
from design.catalog.profiles import series
from design.codes.steel import anchors
from design.plane import round_down, round_up
from design.search import first_passing
from design.steel.connections import base as bases
from design.steel.connections.base import Anchors, Base, Reaction
from design.steel.connections.shear_key import StubKey

WASHER, _WASHER_THICKNESS = 70, 16
FROM_TRAVERSE, _FROM_WALL = 55, 65
_HOLE_PLAY = 12
_CLEAR_OF_TRAVERSES = -1, 1  # the sides of a washer that a welder can reach
# Diameters and counts. Two stand corner to corner, where four would be too close.
_LAYOUTS = (24, 4), (20, 4), (24, 2), (30, 4), (30, 2), (36, 4), (36, 2)

_UPLIFT = Formula("U = max(0, V - 0.9 * G)", "N", "base_uplift", "statics")


def uplift(trace: Trace, loading: Loading) -> float:
    lift = max(sway.idle_lift for sway in loading.sways.values())
    return trace.step(_UPLIFT, V=lift, G=loading.dead)


def choose_anchors(basis: Basis, shaft: Shaft, loading: Loading) -> Anchors:
    """Beyond the walls, between the traverses."""
    u = round_up(shaft.u_size / 2 + _FROM_WALL, 5)
    v = round_down(shaft.v_size / 2 - FROM_TRAVERSE, 5)
    corners = tuple(complex(a * u, b * v) for a, b in ((-1, -1), (1, 1), (-1, 1), (1, -1)))
    washer = WASHER, _WASHER_THICKNESS, _CLEAR_OF_TRAVERSES

    def check(trace: Trace, group: Anchors) -> None:
        forces = {"spacing": group.spacing, "tension": uplift(trace, loading) / len(group.places)}
        anchors.design_anchorage(trace, basis.edition, group.size, basis.job.concrete, **forces)

    options = (Anchors(bolt_size(d), corners[:n], d + _HOLE_PLAY, *washer) for d, n in _LAYOUTS)
    return first_passing(options, check)


def design_footing(
    trace: Trace, basis: Basis, shaft: Shaft, base: Base, loading: Loading, length: float
) -> Base:
    """Friction holds the base where it can; uplift leaves it none."""
    # A column with no cross has only the shear that its head's moment makes.
    anchors.check_friction(trace, loading.own_push * BELOW_CAP / length, loading.holding)
    if loading.one_span:
        anchors.check_friction(trace, loading.head_moment / length, loading.one_span.force)
    # The least force at the base, with the shear that acts with it.
    pushed = [
        reaction
        for sway in loading.sways.values()
        for reaction in (
            Reaction(loading.load - sway.lift, sway.push),
            Reaction(loading.holding - sway.idle_lift, sway.idle_push),
        )
    ]
    if bases.needs_key(base, pushed):
        base = bases.with_key(base, _keys(basis, shaft), pushed)
    base = bases.check_shear(trace, base, pushed)
    trace.say("platform.anchor_data")
    return bases.anchored(trace, base, [Reaction(-uplift(trace, loading))])


def _keys(basis: Basis, shaft: Shaft) -> list[StubKey]:
    stock = series(f"{basis.job.column_series[:-1]}К").values()
    rolled = [section for section in stock if basis.columns.is_rolled(section)]
    # It stays under the shaft, which takes its moment, and clear of the anchors.
    fitting = [s for s in rolled if s.height <= shaft.u_size + 30 and s.width <= shaft.v_size + 60]
    depths = range(100, DEEPEST_KEY + 1, 50)
    return [StubKey(*option) for option in product(fitting or rolled[:1], depths)]
