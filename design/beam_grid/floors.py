"""The variants of the floor: deck, pitches and rolled sections, for both types of grid."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product

from design.beam_grid import beams, deck
from design.beam_grid.basis import Basis, weight_of
from design.beam_grid.beams import LEAST_SECONDARY_WIDTH, Duty
from design.beam_grid.job import GridType
from design.beam_grid.spans import Spacing, Span
from design.calculation import Trace
from design.catalog.profiles import Profile
from design.catalog.steels import DENSITY_KG_MM3
from design.frozen import frozen
from design.search import passes

_DECK_PITCHES, _SECONDARY_PITCHES = (600, 1600), (2000, 5000)


@frozen
class Row:
    """Like beams, side by side."""

    spacing: Spacing
    duty: Duty
    section: Profile

    @property
    def kg_m2(self) -> float:
        return self.section.mass_per_metre * 1000 * self.spacing.count / self.spacing.length

    def span(self, basis: Basis) -> Span:
        """One beam under its design loads."""
        return beams.spans(Trace(), basis, self.duty, self.section)[0]


@frozen
class Floor:
    thickness: int
    deck_beams: Row
    secondary_beams: Row | None = None

    @property
    def grid(self) -> GridType:
        return "complex" if self.secondary_beams else "normal"

    @property
    def carriers(self) -> Row:
        """The beams that the girders carry."""
        return self.secondary_beams or self.deck_beams

    @property
    def rows(self) -> list[Row]:
        return [self.deck_beams, *filter(None, [self.secondary_beams])]

    @property
    def deck_kg_m2(self) -> float:
        return self.thickness * DENSITY_KG_MM3 * 1e6

    @property
    def kg_m2(self) -> float:
        return self.deck_kg_m2 + sum(row.kg_m2 for row in self.rows)

    @property
    def dead(self) -> float:
        """Characteristic, in MPa."""
        crowded = sum(row.kg_m2 * (row.spacing.crowding - 1) for row in self.rows)
        return weight_of(self.kg_m2 + crowded) / 1000


@frozen
class FloorPlan:
    """A floor before its sections are chosen."""

    thickness: int
    deck_beams: Spacing
    secondary_beams: Spacing | None

    def deck_duty(self, basis: Basis, secondary: Profile | None = None) -> Duty:
        length = self.secondary_beams.pitch if self.secondary_beams else basis.width
        seat = beams.seat_on(secondary) if secondary else None
        return Duty(length, self.deck_beams.pitch, deck.weight(self.thickness), seat=seat)

    def secondary_duty(
        self, basis: Basis, deck_beams: Row, least_width: float = LEAST_SECONDARY_WIDTH
    ) -> Duty:
        assert self.secondary_beams
        dead = Floor(self.thickness, deck_beams).dead
        under = deck_beams.spacing, deck_beams.section
        return Duty(basis.width, self.secondary_beams.pitch, dead, under, least_width=least_width)


def is_spliced(basis: Basis) -> bool:
    return basis.length > basis.job.transport_length_m * 1000


def respaced(basis: Basis, spacing: Spacing, axis: str, bay: int) -> Spacing:
    """For a smaller bay, at that pitch or closer. A splice wants an even count."""
    if bay == spacing.length:
        return spacing
    step = 2 if axis == "x" and is_spliced(replace(basis, length=bay)) else 1
    options = (Spacing(bay, number) for number in count(2, step))
    return next(option for option in options if option.pitch <= spacing.pitch)


def _spacings(
    basis: Basis, axis: str, pitches: tuple[int, int], fixed: int | None
) -> list[Spacing]:
    """Over the greatest bay."""
    length = max(bays := set(basis.bays(axis)))

    def crowded(spacing: Spacing) -> Spacing:
        ratios = (respaced(basis, spacing, axis, bay).count * length / bay for bay in bays)
        return replace(spacing, crowding=max(ratios) / spacing.count)

    counts = range(max(2, math.ceil(length / pitches[1])), length // pitches[0] + 1)
    return [crowded(Spacing(length, number)) for number in ([fixed] if fixed else counts)]


def _on_girder(basis: Basis, pitches: tuple[int, int], fixed: int | None) -> list[Spacing]:
    """An odd count moves the splice off midspan, and the longer piece must still travel."""
    found = _spacings(basis, "x", pitches, fixed)
    longest = max(basis.job.transport_length_m * 1000, basis.length / 2)
    if fixed or not is_spliced(basis):
        return found
    return [spacing for spacing in found if basis.length - spacing.free_middle <= longest]


def layouts(basis: Basis) -> Iterator[FloorPlan]:
    job, thicknesses = basis.job, deck.thicknesses(basis)
    if "normal" in job.grids:
        spacings = _on_girder(basis, _DECK_PITCHES, job.deck_beams_per_bay)
        yield from (FloorPlan(*pair, None) for pair in product(thicknesses, spacings))
    if "complex" in job.grids:
        across = _spacings(basis, "y", _DECK_PITCHES, job.deck_beams_per_bay)
        along = _on_girder(basis, _SECONDARY_PITCHES, job.secondary_beams_per_bay)
        yield from (FloorPlan(*sizes) for sizes in product(thicknesses, across, along))


def _lightest(basis: Basis, spacing: Spacing, duty: Duty, above: float = 0) -> Row | None:
    known = [section for section in beams.candidates(basis, duty) if section.mass_per_metre > above]
    section = next(beams.passing(basis, duty, known), None)
    return Row(spacing, duty, section) if section else None


def floors(basis: Basis) -> Iterator[Floor]:
    """Every layout whose deck passes, with its lightest beams."""
    for layout in layouts(basis):
        holds = passes(deck.check_deck, basis, layout.thickness, layout.deck_beams.pitch)
        row = _lightest(basis, layout.deck_beams, layout.deck_duty(basis)) if holds else None
        if row and not layout.secondary_beams:
            yield Floor(layout.thickness, row)
        elif row and (floor := _complex_floor(basis, layout, row)):
            yield floor


def lightest_first(basis: Basis) -> list[Floor]:
    return sorted(floors(basis), key=lambda floor: floor.kg_m2)


def _complex_floor(basis: Basis, layout: FloorPlan, unseated: Row) -> Floor | None:
    """The secondary beam sets the deck beams' seat, which may call for a heavier deck beam."""
    assert layout.secondary_beams
    duty = layout.secondary_duty(basis, unseated)
    for section in beams.passing(basis, duty, beams.candidates(basis, duty)):
        seated = layout.deck_duty(basis, section)
        if row := _lightest(basis, layout.deck_beams, seated, unseated.section.mass_per_metre - 1):
            duty = layout.secondary_duty(basis, row, section.width)
            secondary: Row | None = Row(layout.secondary_beams, duty, section)
            if row.section != unseated.section:
                secondary = _lightest(basis, layout.secondary_beams, duty)
            return Floor(layout.thickness, row, secondary) if secondary else None
    return None


def with_heavier_carriers(basis: Basis, floor: Floor) -> Floor | None:
    row = floor.carriers
    if not (heavier := _lightest(basis, row.spacing, row.duty, row.section.mass_per_metre)):
        return None
    if floor.secondary_beams:
        return replace(floor, secondary_beams=heavier)
    return replace(floor, deck_beams=heavier)


def check_floor(trace: Trace, basis: Basis, floor: Floor) -> None:
    deck.check_deck(trace, basis, floor.thickness, floor.deck_beams.spacing.pitch)
    for row in floor.rows:
        beams.check_beam(trace, basis, row.duty, row.section)


def strongest(basis: Basis) -> Iterator[Floor]:
    """Every layout with the strongest beams there are, for a job that no floor satisfies."""

    def row(spacing: Spacing, duty: Duty) -> Row:
        return Row(
            spacing, duty, max(beams.candidates(basis, duty), key=lambda section: section.modulus_x)
        )

    for layout in layouts(basis):
        first = row(layout.deck_beams, layout.deck_duty(basis))
        second = None
        if layout.secondary_beams:
            second = row(layout.secondary_beams, layout.secondary_duty(basis, first))
            first = replace(first, duty=layout.deck_duty(basis, second.section))
        yield Floor(layout.thickness, first, second)
