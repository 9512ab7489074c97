"""The lightest girder, rolled or of standard plates: by its midspan section, then by its ends."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from design.beam_grid.basis import Basis
from design.beam_grid.floors import is_spliced
from design.beam_grid.girder import rolled, sidesway
from design.beam_grid.girder.checks import Girder, Plates, check_plates, detail
from design.beam_grid.girder.duty import DEFLECTION_RATIO, GirderDuty
from design.beam_grid.girder.panels import CLEAR_OF_BUTT
from design.beam_grid.girder.stiffeners import stiffener_outstand
from design.calculation import Trace
from design.catalog.profiles import Profile, welded_i
from design.catalog.steels import DENSITY_KG_MM3, FLAT_WIDTHS, SHEET_WIDTHS
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.steel.webs import GREATEST_SLENDERNESS
from design.frozen import frozen
from design.plane import round_down
from design.steel.supply import Supply

_LOWEST_WEB, _LOWEST_SPLICED_WEB = 300, 450
_NARROWEST_UNDER_DECK = 260  # leaves a ledge for the deck beside the splice's cover
_CLEAR_OF_FLANGE = 10
_LEAST_STEP = 40  # between two widths of a flange, to be worth a butt weld
_LEAST_SAVING = 0.03  # of an edge girder, to be worth a section of its own
_FULL_WIDTH = 1000  # of a flange, from the taper's end to midspan or the splice
_PAST_COVER = 50  # or from there to the covers, if the flange is wide for their sake alone
_BUTT_STEP = 50
_SEAT_ROOM = 170  # below a lowered beam, for its seat and the girder's flange


@frozen
class Stock:
    web_heights: tuple[int, ...]
    web_thicknesses: tuple[int, ...]
    flange_widths: tuple[int, ...]
    flange_thicknesses: tuple[int, ...]


Choice = Stock | tuple[Profile, ...]  # plates, or rolled sections


def stock_of(basis: Basis) -> Choice:
    if basis.job.girder_type == "rolled":
        return rolled.sections(basis)
    job, thicknesses = basis.job, basis.girders.thicknesses()

    def given_or(size: int | None, usual: Iterable[int]) -> tuple[int, ...]:
        return (size,) if size else tuple(usual)

    lowest = _LOWEST_SPLICED_WEB if is_spliced(basis) else _LOWEST_WEB
    return Stock(
        given_or(job.girder_web_height_mm, (h for h in FLAT_WIDTHS + SHEET_WIDTHS if h >= lowest)),
        given_or(job.girder_web_thickness_mm, (t for t in thicknesses if t <= 25)),
        given_or(job.girder_flange_width_mm, FLAT_WIDTHS),
        given_or(job.girder_flange_thickness_mm, (t for t in thicknesses if t >= 8)),
    )


def least_height(duty: GirderDuty) -> float:
    """What the beams that meet the girder's side need."""
    stack = sum(row.section.height for row in duty.floor.rows)
    return {"stacked": 0, "level": stack + 60, "lowered": stack + _SEAT_ROOM}[duty.joint]


def flange_range(duty: GirderDuty) -> tuple[float, float]:
    """Deck beams that are level with the girder must clear its flange."""
    if duty.joint != "lowered":
        return 0, np.inf
    row = duty.floor.deck_beams
    widest = 2 * (row.spacing.between[0] - _CLEAR_OF_FLANGE) - row.section.width
    return _NARROWEST_UNDER_DECK if duty.splice else 0, widest


class _Sections(NamedTuple):
    """In arrays, lightest first; of equal areas, the shallower."""

    sizes: np.ndarray
    height: np.ndarray
    area: np.ndarray
    inertia: np.ndarray
    moment: np.ndarray  # that each resists
    shear: np.ndarray
    slenderness: np.ndarray  # of the web or a flange, as a share of its limit


@lru_cache(maxsize=4)
def _sections_of(supply: Supply, stock: Stock) -> _Sections:
    webs = stock.web_heights, stock.web_thicknesses
    flanges = stock.flange_widths, stock.flange_thicknesses
    sides = *webs, *flanges
    h, s, b, t = np.meshgrid(*sides, indexing="ij", sparse=True)
    web_r_y, flange_r_y = (
        np.reshape([supply.plate(size).steel.r_y for size in side.ravel().tolist()], side.shape)
        for side in (s, t)
    )
    slenderness = np.maximum(
        h / s * np.sqrt(web_r_y / E) / GREATEST_SLENDERNESS, (b - s) / t * np.sqrt(flange_r_y / E)
    )
    # Proportions are practice, and give way to sizes that the job fixes.
    suits = ((t >= s) & (t <= 3 * s)) | (s.size == t.size == 1)
    suits = suits & (((b >= h / 6) & (b <= h)) | (1 in (b.size, h.size)))
    suits = next(mask for mask in (suits & (slenderness <= 1), suits, suits | True) if mask.any())
    # By area, height and place in the grid, as one whole number, which is quick to sort.
    ranks = (h * s + 2 * b * t) * (h.max() + 2 * t.max() + 1) + h + 2 * t
    kept = np.sort(ranks[suits] * suits.size + np.flatnonzero(suits)) % suits.size
    slenderness, places = slenderness.ravel()[kept], np.unravel_index(kept, suits.shape)
    web_r_y, flange_r_y = web_r_y.ravel()[places[1]], flange_r_y.ravel()[places[3]]
    h, s, b, t = (np.array(side, float)[at] for side, at in zip(sides, places, strict=True))
    height, area = h + 2 * t, h * s + 2 * b * t
    inertia = (b * height**2 * height - (b - s) * h**2 * h) / 12
    moment = 2 * inertia / height * np.minimum(web_r_y, flange_r_y)
    sizes, shear = np.column_stack([h, s, b, t]).astype(int), h * s * 0.58 * web_r_y / 1.5
    return _Sections(sizes, height, area, inertia, moment, shear, slenderness)


@lru_cache(maxsize=4)
def _rolled_sections(supply: Supply, stock: tuple[Profile, ...]) -> _Sections:
    sizes = np.array([(each.web_height, each.web, each.width, each.flange) for each in stock])
    height, area, inertia, modulus, r_y = np.transpose(
        [
            (each.height, each.area, each.inertia_x, each.modulus_x, supply.steel(each).r_y)
            for each in stock
        ]
    )
    shear = sizes[:, 0] * sizes[:, 1] * 0.58 * r_y / 1.5
    return _Sections(sizes, height, area, inertia, modulus * r_y, shear, np.zeros(len(stock)))


class Catalogue:
    """The stock's sections, with a first estimate of how far one duty uses each."""

    def __init__(self, duty: GirderDuty, stock: Choice | None = None) -> None:
        supply = duty.basis.girders
        self._stock = stock = stock_of(duty.basis) if stock is None else stock
        self._all = known = (
            _sections_of(supply, stock)
            if isinstance(stock, Stock)
            else _rolled_sections(supply, stock)
        )
        (bare, light), (loaded, heavy) = duty.spans(0), duty.spans(1)
        mass = known.area * DENSITY_KG_MM3 * 1000

        def with_weight(without: float, with_one: float) -> np.ndarray:
            return np.asarray(without + (with_one - without) * mass)

        sag = with_weight(light.deflection(1), heavy.deflection(1)) / known.inertia
        (narrowest, widest), widths = flange_range(duty), known.sizes[:, 2]
        reactions = with_weight(duty.reaction(0), duty.reaction(1))
        self._uses = reduce(
            np.maximum,
            [
                with_weight(bare.greatest_moment, loaded.greatest_moment) / known.moment,
                sag * DEFLECTION_RATIO / bare.length,
                with_weight(bare.reaction, loaded.reaction) / known.shear,
                known.slenderness,
                sidesway.uses(duty, widths, known.sizes[:, 3], known.height, reactions),
                least_height(duty) / known.height,
                narrowest / widths,
                widths / widest,
            ],
        )

    def _at(self, indices: np.ndarray) -> Iterator[Profile]:
        if not isinstance(stock := self._stock, Stock):
            return (stock[index] for index in indices)
        return (welded_i(*self._all.sizes[index].tolist()) for index in indices)

    def lightest_first(self, highest: float, heaviest: float = np.inf) -> Iterator[Profile]:
        is_within = (self._all.height <= highest) & (self._all.area <= heaviest)
        return self._at(np.flatnonzero((self._uses <= 1 + 1e-9) & is_within))

    def least_height(self) -> float | None:
        heights = self._all.height[self._uses <= 1 + 1e-9]
        return float(heights.min()) if len(heights) else None

    def least_used(self, highest: float) -> Profile:
        """Within the height if any section is; else of the shallowest web."""
        within = np.flatnonzero(self._all.height <= max(highest, self._all.height.min() + 110))
        return next(self._at(within[[self._uses[within].argmin()]]))


def girder_of(plates: Plates, like: Girder | None = None) -> Girder | None:
    """None unless every check passes."""
    check_plates(trace := Trace(), plates)
    girder = detail(trace, plates, like=like) if trace.ok else None
    return girder if trace.ok else None


def narrowed(girder: Girder) -> Girder:
    """With the narrowest end flanges that pass, down to half the width or h / 10."""
    duty, middle = girder.plates.duty, girder.plates.middle
    if girder.plates.is_rolled:
        return girder
    under_stiffeners = 2 * stiffener_outstand(duty.basis, middle) + middle.web
    least = max(middle.width / 2, middle.height / 10, under_stiffeners)
    for width in FLAT_WIDTHS:
        plates = Plates(duty, middle, width)
        is_allowed = least <= width <= middle.width - _LEAST_STEP and _has_room(plates)
        if is_allowed and (found := girder_of(plates)):
            return found
    return girder


def edge_plates(girder: Girder) -> Plates | None:
    """The narrowest flanges for the edge rows, if that saves steel.

    The web, the ends and the stiffeners stay, so that all beams, frames and columns still fit.
    """
    plates, basis = girder.plates, girder.plates.duty.basis
    duty, middle = replace(plates.duty, is_edge=True), plates.middle
    if duty.strip == plates.duty.strip or basis.job.girder_flange_width_mm:
        return None
    least = max(plates.end_width, flange_range(duty)[0])
    for width in (width for width in FLAT_WIDTHS if width >= least):
        section = welded_i(middle.web_height, middle.web, width, middle.flange)
        if not plates.butt or section.area > (1 - _LEAST_SAVING) * middle.area:
            break
        if 0 < width - plates.end_width < _LEAST_STEP:
            continue
        edge = girder_of(Plates(duty, section, plates.end_width), girder)
        if edge and not (edge.splice and girder.splice and edge.splice.reach > girder.splice.reach):
            return _with_longer_ends(edge, girder)
    return None


def _with_longer_ends(edge: Girder, inner: Girder) -> Plates:
    """Under half the load the narrow ends reach much further, often as far as the splice.

    The butts stay beyond a third of the span, which is as far as a cross frame may stand.
    """
    plates, duty = edge.plates, edge.plates.duty
    length, beams = duty.basis.length, duty.spacing.places
    wide = inner.splice.reach + _PAST_COVER if inner.splice else _FULL_WIDTH
    farthest = round_down((duty.splice or length / 2) - wide - plates.taper, _BUTT_STEP)
    stiffeners = [min(at, length - at) for at in edge.places]
    tried = length
    for butt in range(farthest, length // 3 + CLEAR_OF_BUTT, -_BUTT_STEP) if plates.butt else ():
        if (
            tried - butt >= length / 40
            and all(abs(butt - at) >= duty.butt_clearance for at in beams)
            and all(abs(butt - at) >= CLEAR_OF_BUTT for at in stiffeners)
        ):
            if girder_of(longer := replace(plates, far_butt=butt), inner):
                return longer
            tried = butt
    return plates


def _has_room(plates: Plates) -> bool:
    """The taper must end well before the splice, or before midspan."""
    middle = plates.duty.splice or plates.duty.basis.length / 2
    return (plates.butt or 0) + plates.taper + _FULL_WIDTH <= middle
