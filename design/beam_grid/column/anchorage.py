"""What holds a column to its foundation: anchors against uplift, friction or a key in shear."""

from dataclasses import dataclass
from itertools import product

from design.beam_grid.basis import Basis, weld_for
from design.beam_grid.column.shaft import Shaft
from design.beam_grid.sway import BELOW_CAP, DEEPEST_KEY, GROUT, Loading
from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size, concretes
from design.catalog.profiles import Profile, series
from design.codes.steel import anchors, base_plates, bending, welds
from design.codes.steel.anchors import Anchorage
from design.codes.steel.welds import Metal
from design.plane import Point, round_down, round_up
from design.search import first_passing

WASHER = 70
FROM_TRAVERSE, _FROM_WALL = 55, 65
_HOLE_PLAY = 12
# Diameters and counts. Two stand corner to corner, where four would be too close.
_LAYOUTS = (24, 4), (20, 4), (24, 2), (30, 4), (30, 2), (36, 4), (36, 2)

_TENSION = Formula("P = max(0, V - 0.9 * G) / n", "N", "anchor_force", "statics")
_KEY_MOMENT = Formula("M = Q * (g + h / 2)", "Nmm", "key_bending", "statics")


@dataclass(frozen=True)
class Anchors:
    size: BoltSize
    places: tuple[Point, ...]  # u and v: beyond the walls, between the traverses
    tension: float  # of each

    @property
    def hole(self) -> int:
        return self.size.diameter + _HOLE_PLAY

    @property
    def spacing(self) -> float:
        return min(abs(at - self.places[0]) for at in self.places[1:])


@dataclass(frozen=True)
class Key:
    """A stub under the base plate of a column that has a diagonal's foot."""

    section: Profile
    depth: int  # in the foundation, below the grout
    leg: int


@dataclass(frozen=True)
class Footing:
    anchorage: Anchorage
    key: Key | None


def _tension(trace: Trace, loading: Loading, count: int) -> float:
    lift = max(sway.idle_lift for sway in loading.sways.values())
    return trace.step(_TENSION, V=lift, G=loading.dead, n=count)


def _check_anchors(trace: Trace, basis: Basis, chosen: Anchors) -> Anchorage:
    forces = {"spacing": chosen.spacing, "tension": chosen.tension}
    return anchors.design_anchorage(trace, basis.edition, chosen.size, basis.job.concrete, **forces)


def choose_anchors(basis: Basis, shaft: Shaft, loading: Loading) -> Anchors:
    u = round_up(shaft.u_size / 2 + _FROM_WALL, 5)
    v = round_down(shaft.v_size / 2 - FROM_TRAVERSE, 5)
    corners = [complex(a * u, b * v) for a, b in ((-1, -1), (1, 1), (-1, 1), (1, -1))]
    options = (
        Anchors(bolt_size(diameter), tuple(corners[:count]), _tension(Trace(), loading, count))
        for diameter, count in _LAYOUTS
    )
    return first_passing(options, lambda trace, option: _check_anchors(trace, basis, option))


def design_footing(
    trace: Trace,
    basis: Basis,
    shaft: Shaft,
    plate: Metal,
    chosen: Anchors,
    loading: Loading,
    length: float,
) -> Footing:
    """Friction holds the base where it can; uplift leaves it none."""
    trace.say("platform.anchor_data", count=len(chosen.places), d=chosen.size.diameter)
    _tension(trace, loading, len(chosen.places))
    anchorage = _check_anchors(trace, basis, chosen)
    # A column with no cross has only the shear that its head's moment makes.
    anchors.check_friction(trace, loading.own_push * BELOW_CAP / length, loading.holding)
    if loading.one_span:
        anchors.check_friction(trace, loading.head_moment / length, loading.one_span.force)
    # The shear at the base, and the least force that acts with it.
    cases = [
        case
        for sway in loading.sways.values()
        for case in (
            (sway.push, loading.load - sway.lift),
            (sway.idle_push, loading.holding - sway.idle_lift),
        )
        if sway.push
    ]
    if not cases:
        return Footing(anchorage, None)
    shear, force = max(cases, key=lambda case: case[0] / max(case[1], 1))
    if anchors.check_friction(Trace(), shear, force):
        anchors.check_friction(trace, shear, force)
        return Footing(anchorage, None)
    return Footing(anchorage, _key(trace, basis, shaft, plate, max(cases)[0]))


def _key(trace: Trace, basis: Basis, shaft: Shaft, plate: Metal, shear: float) -> Key:
    """It is checked about its weak axis, so it serves both ways."""
    supply, r_b = basis.columns, concretes()[basis.job.concrete]

    def check(trace: Trace, option: tuple[Profile, int]) -> Key:
        section, depth = option
        r_y, width = supply.steel(section).r_y, round_down(section.width, 10)
        trace.say("platform.shear_key", section=section.name, depth=depth, force=shear / 1000)
        base_plates.check_bearing(trace, shear, min(section.width, section.height) * depth, r_b)
        moment = trace.step(_KEY_MOMENT, Q=shear, g=GROUT, h=depth)
        bending.check_bending(trace, moment, 2 * section.inertia_y / section.width, r_y)
        bending.check_web_shear(trace, shear, section.height, section.web, r_y, peak=1)
        pull = welds.force_with_moment(trace, width, along=shear, moment=moment)
        joint = basis.joint(supply.flange(section), plate)
        return Key(
            section, depth, weld_for(trace, joint, pull, runs=2, length=width, what="key_weld")
        )

    rolled = [s for s in series(f"{basis.job.column_series[:-1]}К").values() if supply.is_rolled(s)]
    # It stays under the shaft, which takes its moment, and clear of the anchors.
    fitting = [s for s in rolled if s.height <= shaft.u_size + 30 and s.width <= shaft.v_size + 60]
    options = product(fitting or rolled[:1], range(100, DEEPEST_KEY + 1, 50))
    return check(trace, first_passing(options, check))
