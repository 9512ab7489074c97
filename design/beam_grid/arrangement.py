"""Chooses the floor, the joint and the girder together: the lightest floor that can be built."""

import heapq
import math
from itertools import islice

from design.beam_grid import floors
from design.beam_grid.basis import Basis
from design.beam_grid.floors import Floor, Row
from design.beam_grid.girder import rolled, search
from design.beam_grid.girder.checks import Girder, Plates
from design.beam_grid.girder.duty import GirderDuty
from design.beam_grid.girder.search import Choice
from design.beam_grid.girder.splice import design_splice
from design.beam_grid.job import BeamJoint
from design.beam_grid.joints import design_joint
from design.calculation import Trace
from design.catalog.profiles import Profile
from design.frozen import frozen
from design.plane import round_up
from design.search import passes

# Stacking is the simplest joint, and is taken unless it costs the girder more than this.
_STACKING_PREMIUM = 1.05
_DETAILS_PREMIUM = 1.15  # what details may add to a girder before a heavier floor is tried
_SYMMETRY_PREMIUM = 1.02  # what a floor may weigh more, to have the splice at midspan
_MOST_FLOORS = 200  # for which a girder is sought
# Sections tried for a floor: many for the first few, and few once success is unlikely.
_MANY_TRIES, _FEW_TRIES, _FIRST_FLOORS = 300, 8, 3


@frozen
class Arrangement:
    girder: Girder | None
    passed_over: tuple[Floor, ...]  # lighter floors for which no fair girder or no joint was found


def closing_offset(row: Row) -> int:
    """From the platform's edge axis to the extra beam that closes the deck there."""
    if row.duty.under:
        return round_up(max(row.section.width, 160) / 2 + 70, 10)
    return round_up(row.section.width / 2 + 40, 10)


def check_closing(trace: Trace, floor: Floor) -> None:
    for row in floor.rows:
        needed = closing_offset(row) + row.section.width + 20
        trace.check(
            "closing_beam", needed, row.spacing.places[0], "mm", "practice", is_detailing=True
        )


def check_beside_girder(trace: Trace, plates: Plates) -> None:
    section, (narrowest, widest) = plates.middle, search.flange_range(plates.duty)
    if least := search.least_height(plates.duty):
        trace.check("girder_side", least, section.height, "mm", "practice", is_detailing=True)
    if narrowest:
        trace.check("deck_ledge", narrowest, section.width, "mm", "practice", is_detailing=True)
    if plates.duty.joint == "lowered":
        trace.check("beside_girder", section.width, widest, "mm", "practice", is_detailing=True)


def duties(basis: Basis, floor: Floor) -> list[GirderDuty]:
    """Stacked first."""
    beside: BeamJoint = "level" if floor.grid == "normal" else "lowered"
    joints: list[BeamJoint] = (
        [basis.job.beam_joint] if basis.job.beam_joint else ["stacked", beside]
    )
    return [GirderDuty(basis, floor, joint) for joint in joints]


def greatest_height(duty: GirderDuty) -> float:
    return round(duty.basis.job.construction_depth_m * 1000, 6) - duty.above


def _splice_is_cramped(plates: Plates) -> bool:
    """The covers' length hardly depends on the section, so a wide miss is final."""
    duty = plates.duty
    if not duty.splice:
        return False
    splice = design_splice(Trace(), duty, plates.middle, plates.spans[0], 6)
    return splice.reach + duty.beam.width / 2 > duty.spacing.pitch / 2


def lightest_girder(
    duty: GirderDuty, stock: Choice, heaviest: float = math.inf, tries: int = _MANY_TRIES
) -> Girder | None:
    """Up to an area, with flanges of one width."""
    catalogue, highest = search.Catalogue(duty, stock), greatest_height(duty)
    first = next(catalogue.lightest_first(highest, heaviest), None)
    is_cramped = first and _splice_is_cramped(Plates(duty, first, first.width))
    sections = islice(
        catalogue.lightest_first(highest, heaviest), _FEW_TRIES if is_cramped else tries
    )
    found = filter(None, (search.girder_of(Plates(duty, each, each.width)) for each in sections))
    # A seat needs depth of the girder; the other joints depend on the beam.
    return next(filter(_has_joint, found) if duty.joint == "lowered" else found, None)


def _has_joint(girder: Girder) -> bool:
    return passes(design_joint, girder.plates)


def _best_girder(
    basis: Basis, floor: Floor, stock: Choice, tries: int
) -> tuple[Girder | None, bool]:
    """And whether a girder was found that only the beams' own ends let down."""
    best, lacks_joint = None, False
    for duty in duties(basis, floor):
        heaviest = best.plates.middle.area / _STACKING_PREMIUM if best else math.inf
        if girder := lightest_girder(duty, stock, heaviest, tries):
            if _has_joint(girder):
                best = girder
            else:
                lacks_joint = True
    if best and _has_joint(narrow := search.narrowed(best)):
        best = narrow
    return best, lacks_joint


def rolled_instead(welded: Girder) -> Girder | None:
    """For the same floor, where the job leaves the choice and the girder travels whole."""
    duty = welded.plates.duty
    if duty.basis.job.girder_type or duty.splice:
        return None
    known = rolled.sections(duty.basis)
    stock = tuple(section for section in known if rolled.is_worth(section, welded.plates.middle))
    return _best_girder(duty.basis, duty.floor, stock, _MANY_TRIES)[0] if stock else None


def _ranked_kg_m2(basis: Basis, floor: Floor) -> float:
    """An odd count of beams makes a girder's halves unlike, which doubles its marks."""
    is_lopsided = floors.is_spliced(basis) and floor.carriers.spacing.count % 2
    return floor.kg_m2 * (_SYMMETRY_PREMIUM if is_lopsided else 1)


def _girder_kg_m2(basis: Basis, section: Profile) -> float:
    return section.mass_per_metre * 1000 / basis.width


def _least_girder_kg_m2(basis: Basis, floor: Floor) -> float:
    """By the first estimate, with whichever joint allows the lightest."""
    firsts = (
        next(search.Catalogue(duty).lightest_first(greatest_height(duty)), None)
        for duty in duties(basis, floor)
    )
    return min(_girder_kg_m2(basis, section) for section in firsts if section)


def arrange(basis: Basis, variants: list[Floor], *, is_brief: bool = False) -> Arrangement:
    """A floor whose details force a much heavier girder gives way to one that is lighter in all."""
    queue = [(_ranked_kg_m2(basis, floor), order, floor) for order, floor in enumerate(variants)]
    heapq.heapify(queue)
    most, thorough = (len(variants) + 2, 0) if is_brief else (_MOST_FLOORS, _FIRST_FLOORS)
    tried: list[Floor] = []
    stock, searched = search.stock_of(basis), 0
    best, best_total, heaviest = None, math.inf, math.inf
    while queue and len(tried) < most and queue[0][0] < heaviest:
        _, order, floor = heapq.heappop(queue)
        closes = passes(check_closing, floor)
        tries = _MANY_TRIES if searched < thorough * (1 if best else 2) else _FEW_TRIES
        searched += closes
        girder, lacks_joint = _best_girder(basis, floor, stock, tries) if closes else (None, False)
        if girder:
            total = _ranked_kg_m2(basis, floor) + _girder_kg_m2(basis, girder.plates.middle)
            if total < best_total:
                best, best_total = Arrangement(girder, tuple(tried)), total
                heaviest = total - _DETAILS_PREMIUM * _least_girder_kg_m2(basis, floor)
        elif lacks_joint and (heavier := floors.with_heavier_carriers(basis, floor)):
            heapq.heappush(queue, (_ranked_kg_m2(basis, heavier), order, heavier))
        tried.append(floor)
    return best or Arrangement(None, tuple(tried))
