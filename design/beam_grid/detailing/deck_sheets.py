"""The deck's sheets: one strip between each two beams, welded to both on site."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, product

from design.beam_grid.detailing.floor_beams import bar_start, deck_beam_lines
from design.beam_grid.detailing.piece import SIDES, loose_plate, side_name
from design.beam_grid.detailing.site import Site, carrier_key, deck_beam_key
from design.beam_grid.joints import Level, Lowered
from design.model.records import Assembly
from design.model.space import X, Y, Z, add, scaled
from design.plane import rectangle, round_to

_LONGEST = 8000
_END_GAP, _CLEAR_OF_COVER = 10, 10
_Run = tuple[str, float, float]  # the part under a weld, and the weld's ends


@dataclass(frozen=True)
class _Sheet:
    key: str
    edges: tuple[float, float]  # across the strip
    ends: tuple[float, float]  # along it
    welds: tuple[list[_Run], list[_Run]]  # along each edge


def edge_gap(site: Site) -> int:
    """Between two strips: room for both welds."""
    return 2 * site.frame.deck_leg + 2


def girder_leg(site: Site) -> int:
    """Of the deck's welds to a girder, whose flange is thicker than a deck beam's."""
    joint = site.frame.joint
    return joint.deck_leg if isinstance(joint, Lowered) else site.frame.deck_leg


def _cover(site: Site) -> tuple[float, float] | None:
    """How far the deck keeps from a splice that stands through it: along the girder and across."""
    splice = site.girder.splice
    if splice is None or site.duty.joint == "stacked":
        return None
    flanges = splice.flanges
    return flanges.half_length + _CLEAR_OF_COVER, flanges.outer_width / 2 + _CLEAR_OF_COVER


def _holds_splice(site: Site, start: float, end: float) -> bool:
    return 0 < ((site.duty.splice or 0) - start) % site.basis.length < end - start


def _normal_sheets(site: Site) -> Iterator[_Sheet]:
    width, half, cover, joint = site.basis.width, edge_gap(site) / 2, _cover(site), site.frame.joint
    flange = bar_start(site) + (joint.cope_length if isinstance(joint, Level) else 0)
    count = math.ceil(width / _LONGEST)
    cuts = [round_to(width * index / count, 10) for index in range(count + 1)]
    strips = list(enumerate(pairwise(site.carrier_lines)))
    for (line, (left, right)), across in product(strips, range(site.job.bays_across)):
        inset = cover[1] if cover and _holds_splice(site, left, right) else 0
        y = across * width
        for index, (start, end) in enumerate(pairwise(cuts)):
            first, last = max(start + _END_GAP / 2, inset), min(end - _END_GAP / 2, width - inset)
            run = y + max(first, flange), y + min(last, width - flange)
            one, other = ([(f"{carrier_key(at, across)}/bar", *run)] for at in (line, line + 1))
            key, edges = f"deck-{line}-{across}-{index}", (left + half, right - half)
            yield _Sheet(key, edges, (y + first, y + last), (one, other))


def _complex_sheets(site: Site) -> Iterator[_Sheet]:
    half, cover, width = edge_gap(site) / 2, _cover(site), site.basis.width
    beams = {y: line for line, y in enumerate(deck_beam_lines(site))}
    girders = (
        range(0, site.job.bays_across * width + 1, width) if site.duty.joint == "lowered" else ()
    )
    strips = list(enumerate(pairwise(sorted([*beams, *girders]))))
    for (strip, lines), (span, (left, right)) in product(
        strips, enumerate(pairwise(site.carrier_lines))
    ):
        start, end = left + _END_GAP / 2, right - _END_GAP / 2
        beside = girder_leg(site) + 1
        pieces: list[tuple[float, float, float]] = [(start, end, beside)]
        if cover and _holds_splice(site, left, right) and any(y not in beams for y in lines):
            x = left + ((site.duty.splice or 0) - left) % site.basis.length
            near, far = x - cover[0], x + cover[0]
            pieces = [
                (start, near, beside),
                (near + _END_GAP, far - _END_GAP, cover[1]),
                (far, end, beside),
            ]
        for index, (first, last, from_girder) in enumerate(pieces):
            low, high = (half if y in beams else from_girder for y in lines)
            one, other = (
                [(f"{deck_beam_key(beams[y], span)}/bar", first, last)]
                if y in beams
                else [
                    (site.flange_at(a + 1, y // width), a, b)
                    for a, b in site.flange_runs(first, last)
                ]
                for y in lines
            )
            key, edges = f"deck-{strip}-{span}-{index}", (lines[0] + low, lines[1] - high)
            yield _Sheet(key, edges, (first, last), (one, other))


def lay_deck(site: Site) -> None:
    thickness, is_normal = site.floor.thickness, site.floor.grid == "normal"
    across, along = (X, Y) if is_normal else (Y, X)
    sheets: Callable[[Site], Iterator[_Sheet]] = _normal_sheets if is_normal else _complex_sheets

    @cache
    def pattern(width: float, length: float) -> Assembly:
        outline = rectangle(0, 0, width, length)
        return loose_plate(
            site.basis, site.basis.beams, "deck", thickness, (across, along), outline
        )

    for sheet in sheets(site):
        (low, high), (start, end) = sheet.edges, sheet.ends
        corner = add(add((0, 0, site.under_deck + thickness / 2), across, low), along, start)
        site.place(pattern(high - low, end - start), sheet.key, corner)
        for side, edge, runs in zip(SIDES, sheet.edges, sheet.welds, strict=True):
            for index, (support, start, end) in enumerate(runs):
                root = add(add((0, 0, site.under_deck), across, edge), along, start)
                key, parts = (
                    f"{sheet.key}-{side_name(side)}{index}",
                    (f"{sheet.key}/plate", support),
                )
                legs = Z, scaled(across, side)
                site.weld(
                    key,
                    parts,
                    root,
                    scaled(along, end - start),
                    legs,
                    girder_leg(site) if support.startswith("girder") else site.frame.deck_leg,
                    is_continuous=True,
                )
