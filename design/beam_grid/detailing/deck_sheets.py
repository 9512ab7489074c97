"""The deck's sheets: one strip between each two beams, welded to both on site."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise, product

from design.beam_grid.detailing.erection import Erection, carrier_key, deck_beam_key
from design.beam_grid.detailing.floor_beams import bar_start, deck_beam_lines
from design.beam_grid.detailing.piece import SIDES, Piece, loose_plate, side_name
from design.beam_grid.joints import Level, Lowered
from design.frozen import frozen
from design.model.records import Forces
from design.model.space import X, Y, Z, add, scaled
from design.plane import rectangle, round_to

_LONGEST = 8000
_END_GAP, _CLEAR_OF_COVER = 10, 10
_Run = tuple[str, float, float]  # the part under a weld, and the weld's ends


@frozen
class _Sheet:
    key: str
    bay: tuple[int, int]
    lines: tuple[float, float]  # of its supports
    edges: tuple[float, float]  # across the strip
    ends: tuple[float, float]  # along it
    welds: tuple[list[_Run], list[_Run]]  # along each edge


def edge_gap(erection: Erection) -> int:
    """Between two strips: room for both welds."""
    return 2 * erection.frame.deck_leg + 2


def girder_leg(erection: Erection) -> int:
    """Of the deck's welds to a girder, whose flange is thicker than a deck beam's."""
    joint = erection.frame.joint
    return joint.deck_leg if isinstance(joint, Lowered) else erection.frame.deck_leg


def _cover(
    erection: Erection, start: float, end: float, across: int = 1
) -> tuple[float, float, float] | None:
    """Of a splice that stands through the deck there: the gap's ends, and its half width."""
    along = erection.locate(start)[0]
    bay = erection.in_bay(along)
    splice, x = bay.girder.splice, erection.xs[along] + (bay.duty.splice or 0)
    own = bay.girder_in(across).splice
    if splice is None or own is None or erection.duty.joint == "stacked" or not start < x < end:
        return None
    half = max(splice.flanges.half_length, own.flanges.half_length) + _CLEAR_OF_COVER
    return x - half, x + half, own.flanges.outer_width / 2 + _CLEAR_OF_COVER


def _normal_sheets(erection: Erection) -> Iterator[_Sheet]:
    half, joint = edge_gap(erection) / 2, erection.frame.joint
    flange = bar_start(erection) + (joint.cope_length if isinstance(joint, Level) else 0)
    strips = erection.within("x", erection.carrier_lines[:-1])
    for (line, left, along), across in product(strips, erection.bays["y"]):
        right = erection.carrier_lines[line + 1]
        inset = cover[2] if (cover := _cover(erection, left, right)) else 0
        y, width = erection.ys[across], erection.basis.widths[across]
        count = math.ceil(width / _LONGEST)
        cuts = [round_to(width * index / count, 10) for index in range(count + 1)]
        for index, (start, end) in enumerate(pairwise(cuts)):
            first, last = max(start + _END_GAP / 2, inset), min(end - _END_GAP / 2, width - inset)
            run = y + max(first, flange), y + min(last, width - flange)
            near, far = ([(f"{carrier_key(at, across)}/bar", *run)] for at in (line, line + 1))
            key, edges = f"deck-{line}-{across}-{index}", (left + half, right - half)
            ends = y + first, y + last
            yield _Sheet(key, (along, across), (left, right), edges, ends, (near, far))


def _complex_sheets(erection: Erection) -> Iterator[_Sheet]:
    half = edge_gap(erection) / 2
    beams = {y: line for line, y in enumerate(deck_beam_lines(erection))}
    girders = erection.ys if erection.duty.joint == "lowered" else ()
    supports, carriers = sorted([*beams, *girders]), erection.carrier_lines
    strips, spans = erection.within("y", supports[:-1]), erection.within("x", carriers[:-1])
    for (strip, _, across), (span, left, along) in product(strips, spans):
        lines, right = (supports[strip], supports[strip + 1]), carriers[span + 1]
        start, end = left + _END_GAP / 2, right - _END_GAP / 2
        beside = girder_leg(erection) + 1
        pieces: list[tuple[float, float, float]] = [(start, end, beside)]
        rows = [erection.bay_across(y) for y in lines if y not in beams]
        if rows and (cover := _cover(erection, left, right, rows[0])):
            near, far, inset = cover
            pieces = [
                (start, near, beside),
                (near + _END_GAP, far - _END_GAP, inset),
                (far, end, beside),
            ]
        for index, (first, last, from_girder) in enumerate(pieces):
            low, high = (half if y in beams else from_girder for y in lines)
            below, above = (
                [(f"{deck_beam_key(beams[y], span)}/bar", first, last)]
                if y in beams
                else [
                    (erection.flange_at(a + 1, erection.bay_across(y)), a, b)
                    for a, b in erection.flange_runs(first, last, erection.bay_across(y))
                ]
                for y in lines
            )
            key, edges = f"deck-{strip}-{span}-{index}", (lines[0] + low, lines[1] - high)
            yield _Sheet(key, (along, across), lines, edges, (first, last), (below, above))


def lay_deck(erection: Erection) -> None:
    thickness, is_normal = erection.floor.thickness, erection.floor.grid == "normal"
    across, along = (X, Y) if is_normal else (Y, X)
    sheets = _normal_sheets if is_normal else _complex_sheets

    @cache
    def pattern(width: float, length: float, before: float, span: float) -> Piece:
        """As a member it spans the strip, from `before` its edge."""
        outline = rectangle(0, 0, width, length)
        piece = loose_plate(erection.basis.beams, "deck", thickness, (across, along), outline)
        start = add(scaled(along, length / 2), across, -before)
        piece.member(
            "", "deck", start, add(start, across, span), ["plate"], Forces(), erection.uses["deck"]
        )
        return piece

    met: dict[tuple[str, float, float], list[str]] = defaultdict(list)
    level, on_girder = (0, 0, erection.under_deck), girder_leg(erection)
    sides = [(side_name(side), (Z, scaled(across, side))) for side in SIDES]
    for sheet in sheets(erection):
        erection.work_in(*sheet.bay)
        (low, high), (start, end), (first, last) = sheet.edges, sheet.ends, sheet.lines
        corner = add(add(add(level, Z, thickness / 2), across, low), along, start)
        erection.put(pattern(high - low, end - start, low - first, last - first), sheet.key, corner)
        plate, middle = f"{sheet.key}/plate", (start + end) / 2
        for (side, legs), line, edge, runs in zip(
            sides, sheet.lines, sheet.edges, sheet.welds, strict=True
        ):
            origin = add(level, across, edge)
            for index, (support, a, b) in enumerate(runs):
                key, ends = (
                    f"{sheet.key}-{side}{index}",
                    (add(origin, along, a), scaled(along, b - a)),
                )
                leg = on_girder if support.startswith("girder") else erection.frame.deck_leg
                erection.weld(key, (plate, support), *ends, legs, leg, is_continuous=True)
                if a < middle < b:
                    met[support.partition("/")[0], line, middle].append(sheet.key)
    # The deck's welds are alike all over it, so one joint of each kind stands for the rest.
    typical = {}
    for (support, line, middle), keys in reversed(met.items()):
        x, y = (line, middle) if is_normal else (middle, line)
        if erection.times(*(bay := (erection.locate(x)[0], erection.bay_across(y)))):
            typical[erection.pieces[support].role, len(keys)] = bay, (x, y), support, keys
    for bay, place, support, keys in typical.values():
        erection.work_in(*bay)
        point = *place, erection.basis.deck_level
        erection.connect(f"{keys[0]}-on-{support}", "deck_joint", point, [support, *keys])
