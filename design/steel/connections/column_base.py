"""The base of an I column on a bare plate, with four anchors. The web lies along the plate.

A pinned base has them between the flanges, and a fixed one beyond the flanges.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from design.calculation import Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.profiles import series
from design.codes.steel import anchors
from design.frozen import frozen
from design.plane import Point, round_up
from design.search import first_passing
from design.steel.connections import base as bases
from design.steel.connections.base import ALL_ROUND, LEAST_PLATE, Anchors, Base, Fields, Reaction
from design.steel.connections.shear_key import PlateKey, StubKey, pocket_round
from design.steel.supply import Supply

_OVERHANGS, _USUAL_THICKNESS = (20, 40, 60, 90, 120, 160, 200), 40
_LONGEST_OVERHANG = 120  # along the web
_KEY_MARGIN, _LEAST_KEY_DEPTH = 30, 100
_STUB_DEPTHS = 100, 150, 200
_CLEAR = 8  # between a washer or a hole and the column or the key
_COVER = 10  # of concrete between an anchor and a pocket
THICKEST_SIDE_KEY = 40  # a pinned base has room for one under its web
_WELDING_ROOM = 20  # round a washer that is welded


@frozen
class Foot:
    """The column's lowest section."""

    depth: float
    width: float
    flange: float
    web: float

    @property
    def clear(self) -> float:
        return self.depth - 2 * self.flange


def four_anchors(size: BoltSize, at: Point) -> Anchors:
    places = -at, -at.conjugate(), at.conjugate(), at
    thickness = 14 if size.diameter <= 24 else 20
    return Anchors(size, places, round_up(1.5 * size.diameter, 2), _washer(size), thickness)


def _washer(size: BoltSize) -> int:
    return round_up(2.9 * size.diameter, 10)


def _fields(foot: Foot, length: float, width: float, lever: float, spread: float) -> Fields:
    ledge = max(length - foot.depth, width - foot.width) / 2
    return Fields(lever, spread, ledge, on_three_sides=(foot.clear, (width - foot.web) / 2))


def _keyed(base: Base, reactions: Sequence[Reaction]) -> Base:
    shear, width = max(abs(reaction.shear) for reaction in reactions), base.width - _KEY_MARGIN
    depth = max(_LEAST_KEY_DEPTH, round_up(shear / (width * base.r_b), 10))
    stock = base.supply.thicknesses(LEAST_PLATE)
    keys = (PlateKey(width, depth, thickness, is_penetrated=True) for thickness in stock)
    return bases.with_key(base, keys, reactions)


def _past_pocket(size: BoltSize, thickness: int) -> float:
    """From the middle of a plate key to the nearest anchor that can be cast in beside it."""
    return (pocket_round(thickness, 0, 0)[0] + size.diameter) / 2 + _COVER


def _pinned(
    supply: Supply,
    concrete: str,
    foot: Foot,
    reactions: Sequence[Reaction],
    size: BoltSize,
    overhang: int,
) -> Base:
    """It always has a key, and the anchors stand as close to its pocket as they may."""
    side, apart = _washer(size), anchors.least_spacing(size) / 2
    past_web = max(1.7 * foot.web + side / 2 + _CLEAR, _past_pocket(size, THICKEST_SIDE_KEY))
    across = round_up(max(past_web, apart), 5)
    length = foot.depth + 2 * min(overhang, _LONGEST_OVERHANG)
    width = round_up(max(foot.width + 2 * overhang, 2 * across + side + 20), 10)
    base = _keyed(
        Base(supply, concrete, length, width, four_anchors(size, 0), Fields(0, 0)), reactions
    )
    assert isinstance(base.key, PlateKey)
    along = round_up(max(apart, _past_pocket(size, base.key.thickness)), 5)
    lever = across - foot.web / 2
    fields = _fields(foot, length, width, lever, lever + along)
    return replace(base, anchors=four_anchors(size, complex(along, across)), fields=fields)


def _fixed(
    supply: Supply,
    concrete: str,
    foot: Foot,
    reactions: Sequence[Reaction],
    size: BoltSize,
    overhang: int,
) -> Base:
    """An anchor bends the plate from the flange, over a 45° spread that ends at its edges."""
    room = _washer(size) / 2 + _WELDING_ROOM
    along = round_up(foot.depth / 2 + room, 5)
    across = round_up(max(foot.width / 4, anchors.least_spacing(size) / 2), 5)
    length = round_up(max(foot.depth + 2 * overhang, 2 * (along + room)), 10)
    width = round_up(max(foot.width + 2 * overhang, 2 * (across + room)), 10)
    # An anchor that stands wide of the flange hangs on its corner.
    lever = abs(complex(along - foot.depth / 2, max(0, across - foot.width / 2)))
    spread = min(lever, across) + min(lever, width / 2 - across)
    group = replace(four_anchors(size, complex(along, across)), welded_sides=ALL_ROUND)
    base = Base(supply, concrete, length, width, group, _fields(foot, length, width, lever, spread))
    return _keyed(base, reactions) if bases.needs_key(base, reactions) else base


def with_stub(base: Base, reactions: Sequence[Reaction]) -> Base:
    """For shear in any direction: the lightest stub of an I, if friction will not do."""
    if not bases.needs_key(base, reactions):
        return replace(base, key=None)
    keys = (
        StubKey(section, depth)
        for section in series("GOST R 57837 К").values()
        if base.supply.is_rolled(section) and section.width < base.width - _KEY_MARGIN
        for depth in _STUB_DEPTHS
    )
    return bases.with_key(base, keys, reactions)


def design_column_base(
    trace: Trace,
    supply: Supply,
    concrete: str,
    foot: Foot,
    reactions: Sequence[Reaction],
    *,
    is_fixed: bool,
    has_side_shear: bool = False,
) -> Base:
    """The smallest plate that holds at a usual thickness, else at any, else the nearest miss."""
    laid_out = _fixed if is_fixed else _pinned

    def sized() -> Iterator[Base]:
        thick = []
        for overhang in _OVERHANGS:
            sizes = map(bolt_size, anchors.DIAMETERS)
            options = (laid_out(supply, concrete, foot, reactions, s, overhang) for s in sizes)
            if has_side_shear:
                options = (with_stub(option, reactions) for option in options)
            base = first_passing(options, lambda t, base: bases.check_anchors(t, base, reactions))
            base = bases.with_thickness(base, reactions)
            if base.thickness <= _USUAL_THICKNESS:
                yield base
            else:
                thick.append(base)
        yield from thick

    def check(trace: Trace, base: Base) -> Base:
        base = bases.check_shear(trace, base, reactions)
        bases.check_plate(trace, base, reactions)
        if not is_fixed:
            needed = 2 * (base.anchors.arm + _CLEAR) + base.anchors.washer
            trace.check(
                "frame_anchor_room", needed, foot.clear, "mm", "practice", is_detailing=True
            )
        return bases.anchored(trace, base, reactions)

    return check(trace, first_passing(sized(), check))
