"""What a girder carries, and how the beams meet it."""

from functools import cached_property

from design.beam_grid import beams
from design.beam_grid.basis import Basis, weight_of
from design.beam_grid.floors import Floor, is_spliced
from design.beam_grid.job import BeamJoint
from design.beam_grid.spans import Spacing, Span
from design.catalog.profiles import Profile
from design.frozen import frozen
from design.plane import round_up
from design.search import passes

DEFLECTION_RATIO = 400
DETAILS_FACTOR = 1.2  # stiffeners, ribs and the splice, over the mass of the midspan section
FLANGE_HOLE = 19  # the largest that a stacked beam's bolt needs
STACKED_END = 10  # from the girder's axis to the end of a beam on top of it
SEAT_PLAY = 2  # between a lowered beam's end plate and the girder's web
THICKEST_END_PLATE = 20
_BARE_SEATS = range(30, 91, 10)  # the longest fits the narrowest flange
_CLEAR_OF_BEAM = 250
_SHORTEST_FIN = 130  # with two bolts


@frozen
class GirderDuty:
    basis: Basis
    floor: Floor
    joint: BeamJoint
    is_edge: bool = False  # else the most loaded girder

    @property
    def strip(self) -> float:
        """The width of floor that it carries."""
        widths = self.basis.widths
        return max(widths[0], widths[-1]) / 2 if self.is_edge else self.basis.girder_strip

    @property
    def spacing(self) -> Spacing:
        return self.floor.carriers.spacing

    @property
    def beam(self) -> Profile:
        return self.floor.carriers.section

    @cached_property
    def splice(self) -> int | None:
        """Its distance from the left axis."""
        return self.spacing.free_middle if is_spliced(self.basis) else None

    @property
    def butt_clearance(self) -> float:
        """From a beam's axis to a butt weld in the girder's flange."""
        return min(self.spacing.pitch / 2, self.beam.width / 2 + _CLEAR_OF_BEAM)

    @property
    def above(self) -> float:
        """From the top of the deck to the top of the girder."""
        stack = sum(row.section.height for row in self.floor.rows)
        return self.floor.thickness + (stack if self.joint == "stacked" else 0)

    @property
    def has_loaded_web(self) -> bool:
        """Deck beams stand on the flange with no stiffener under each."""
        return self.joint == "stacked" and self.floor.grid == "normal"

    @property
    def has_loaded_stiffeners(self) -> bool:
        """Secondary beams stand on the flange, each over a pair of stiffeners."""
        return self.joint == "stacked" and self.floor.grid == "complex"

    @property
    def has_stiffeners_at_beams(self) -> bool:
        """Under each secondary beam, or beside its seat."""
        return self.floor.grid == "complex"

    @cached_property
    def beam_reaction(self) -> float:
        return self.floor.carriers.span(self.basis).reaction

    @cached_property
    def bare_seat(self) -> int | None:
        """The length of a stacked beam that must bear; None if its web needs an end plate."""
        given = self.basis, self.beam, self.beam_reaction
        return next((seat for seat in _BARE_SEATS if passes(beams.check_seat, *given, seat)), None)

    @property
    def least_fin(self) -> float:
        """The length of web that a level beam must hang on."""
        return max(_SHORTEST_FIN, self.beam.height / 2)

    @property
    def end_plate_width(self) -> int:
        """Of a lowered beam."""
        return max(160, round_up(self.beam.width, 10))

    @property
    def seat_width(self) -> int:
        return self.end_plate_width + 40

    def offset(self, web: float) -> float:
        """From the girder's axis to a beam's reaction, at most. A level beam hinges on the web."""
        if self.joint == "stacked":
            return STACKED_END + (self.bare_seat or THICKEST_END_PLATE) / 2
        return web / 2 + (SEAT_PLAY + THICKEST_END_PLATE / 2 if self.joint == "lowered" else 0)

    @cached_property
    def one_sided_strip(self) -> float:
        """The width of fully loaded floor that weighs what a girder has with one side loaded."""
        half, dead = self.basis.width / 2, self.basis.factored(0, self.floor.dead)
        return min(self.strip, half + (self.strip - half) * dead / self.pressures[0])

    @cached_property
    def pressures(self) -> tuple[float, float]:
        """Design and characteristic."""
        live, dead = self.basis.live, self.floor.dead
        return self.basis.factored(live, dead), live + dead

    def spans(self, mass_per_metre: float, strip: float | None = None) -> tuple[Span, Span]:
        """Under design loads and under characteristic ones."""
        own, strip = DETAILS_FACTOR * weight_of(mass_per_metre), strip or self.strip
        (design, service), loaded = self.pressures, self.spacing.loaded
        return loaded(self.basis.factored(0, own), design * strip), loaded(own, service * strip)

    def reaction(self, mass_per_metre: float, strip: float | None = None) -> float:
        """With the extra beam that closes the platform's end."""
        strip = strip or self.strip
        closing = self.basis.factored(0, weight_of(self.beam.mass_per_metre) * strip)
        return self.spans(mass_per_metre, strip)[0].reaction + closing
