"""Chooses the cheapest beam that passes, and records its checks."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from design.calculation import Calculation, Trace
from design.catalog.profiles import Profile, series, welded_i
from design.catalog.steels import FLAT_WIDTHS
from design.catalog.stock import stocked
from design.codes.steel import crane_webs
from design.codes.steel.welds import Fillet
from design.crane_beam import beam as flanges
from design.crane_beam import ribs, web
from design.crane_beam.basis import Basis
from design.crane_beam.beam import CraneBeam
from design.crane_beam.braking import braking_girder, check_braking
from design.errors import RefusedError, refused_as
from design.frozen import frozen
from design.messages import message
from design.search import passes
from design.steel.ribs import CORNER_CUT

END_GAP, BEARING = 10, 130  # from a column's axis: to the beam's end, and to its bearing ribs
_SHORTEST_PANEL, _LONGEST_PANEL = 900, 2000  # the first panel holds an end stop
_LONGEST_UNBRAKED = 9000  # past it, as under heavy cranes, a braking girder is the custom
_WEB_HEIGHTS = (*range(400, 1000, 50), *range(1000, 1601, 100))
_WEBS, _FLANGES, _WIDEST_FLANGE = (8, 20), (12, 40), 630
_SERIES = "GOST R 57837 Ш", "GOST R 57837 К", "GOST R 57837 Б"
# The cost of a tonne against that of a plain rolled beam.
_WELDED_COST, _BRAKED_COST = 1.15, 1.1


@frozen
class Runway:
    beam: CraneBeam
    seam: int  # the leg of a welded beam's flange seams
    bearing_rib: ribs.Rib
    stiffener: ribs.Rib | None
    stop_rib: ribs.Rib | None
    stop_weld: Fillet | None


def _welded(basis: Basis) -> Iterator[Profile]:
    plates = basis.supply.thicknesses()
    webs, thicknesses = ([t for t in plates if low <= t <= top] for low, top in (_WEBS, _FLANGES))
    least = flanges.least_flange(basis, is_braked=False)
    widths = [width for width in FLAT_WIDTHS if least <= width <= _WIDEST_FLANGE]
    for height, t_w, width, t_f in product(_WEB_HEIGHTS, webs, widths, thicknesses):
        is_usual = t_w < t_f <= 3 * t_w and height / 5 <= width <= min(height, 30 * t_f)
        if is_usual and height <= 160 * t_w:
            yield welded_i(height, t_w, width, t_f)


def _given(basis: Basis, name: str) -> Profile:
    job = basis.job
    with refused_as("section"):
        if job.beam_type == "welded":
            raise RefusedError(message("fault.crane_section"))
        section = basis.supply.find_rolled(name, *_SERIES)
        least = flanges.least_flange(basis, is_braked=bool(job.braking_girder))
        if section.width < least or section.web_height < 4 * CORNER_CUT[1]:
            sizes = {"width": least, "height": 4 * CORNER_CUT[1]}
            raise RefusedError(message("fault.crane_small", section=section.name, **sizes))
    return section


def _sections(basis: Basis) -> list[Profile]:
    job = basis.job
    if job.section:
        return [_given(basis, job.section)]
    least = flanges.least_flange(basis, is_braked=False)
    rolled = stocked(
        section
        for name in _SERIES * (job.beam_type != "welded")
        for section in series(name).values()
        if basis.supply.is_rolled(section) and section.flange <= _FLANGES[1]
        if section.web_height >= 4 * CORNER_CUT[1] and section.width >= least
    )
    return rolled if job.beam_type == "rolled" else [*rolled, *_welded(basis)]


def _cost(beam: CraneBeam) -> float:
    factor = (_WELDED_COST if beam.section.is_welded else 1) * (_BRAKED_COST if beam.braking else 1)
    return beam.mass_per_metre * factor


def _stiffened(beam: CraneBeam) -> Iterator[CraneBeam]:
    """Fewest stiffeners first."""
    span = beam.basis.span
    if not beam.section.is_welded and not beam.basis.is_heavy:
        yield beam
    for panels in range(-(-span // _LONGEST_PANEL), span // _SHORTEST_PANEL + 1):
        yield replace(beam, panels=panels)


def _check_braking(trace: Trace, beam: CraneBeam) -> None:
    if beam.braking:
        spread = crane_webs.wheel_spread(Trace(), beam.section, beam.basis.rail)
        check_braking(trace, beam.basis, beam.braking, spread)


def _fitted(chapter: Callable[[str], Trace], beam: CraneBeam) -> Runway:
    stop = beam.basis.stop
    return Runway(
        beam,
        seam=web.flange_seam(chapter("web"), beam),
        bearing_rib=ribs.bearing_rib(chapter("bearing_rib"), beam, BEARING - END_GAP),
        stiffener=ribs.stiffener(chapter("stiffener"), beam) if beam.panels > 1 else None,
        stop_rib=ribs.stop_rib(chapter("stop_rib"), beam, stop) if stop else None,
        stop_weld=ribs.stop_weld(chapter("end_stop"), beam, stop) if stop else None,
    )


# Each check with its chapter. The first list does not depend on the stiffeners.
_OF_SECTION = (
    ("crane_beam", flanges.check_room),
    ("crane_beam", flanges.check_flanges),
    ("crane_beam", flanges.check_stiffness),
    ("stop_rib", web.check_under_stop),
    ("braking_girder", _check_braking),
)
_OF_PANELS = (
    ("fatigue", flanges.check_fatigue),
    ("fatigue", web.check_web_fatigue),
    ("web", web.check_web_stability),
    ("web", web.check_web_strength),
)


def _check_fittings(trace: Trace, beam: CraneBeam) -> None:
    _fitted(lambda _: trace, beam)


def _passing(beam: CraneBeam) -> CraneBeam | None:
    if not all(passes(check, beam) for _, check in _OF_SECTION):
        return None
    for stiffened in _stiffened(beam):
        if all(passes(check, stiffened) for _, check in _OF_PANELS):
            return stiffened if passes(_check_fittings, stiffened) else None
    return None


def _cheapest(basis: Basis, sections: list[Profile], *, is_braked: bool) -> CraneBeam | None:
    least = flanges.least_flange(basis, is_braked=is_braked)
    moment = basis.loads.vertical * basis.greatest_moment
    for section in sections:
        r_y = basis.supply.flange(section).steel.r_y
        if section.width >= least and section.modulus_x * r_y >= moment:
            girder = braking_girder(basis, section) if is_braked else None
            if found := _passing(CraneBeam(basis, section, girder)):
                return found
    return None


def choose(basis: Basis) -> CraneBeam:
    """Failing all, the strongest, whose checks then say what is wrong."""
    wish = basis.job.braking_girder
    sections = sorted(_sections(basis), key=lambda s: _cost(CraneBeam(basis, s, None)))
    braked = None if wish is False else _cheapest(basis, sections, is_braked=True)
    if braked and (basis.is_heavy or basis.span > _LONGEST_UNBRAKED):
        return braked
    plain = None if wish else _cheapest(basis, sections, is_braked=False)
    if found := [beam for beam in (plain, braked) if beam]:
        return min(found, key=_cost)
    is_wide = max(s.width for s in sections) >= flanges.least_flange(basis, is_braked=True)
    is_braked = is_wide if wish is None else wish
    least = flanges.least_flange(basis, is_braked=is_braked)
    strongest = max(sections, key=lambda s: (s.width >= least, s.modulus_x * s.web))
    beam = CraneBeam(basis, strongest, braking_girder(basis, strongest) if is_braked else None)
    return list(_stiffened(beam))[-1]


def with_section(basis: Basis, section: Profile) -> CraneBeam:
    """With no braking girder."""
    beam = CraneBeam(basis, section, None)
    return _passing(beam) or list(_stiffened(beam))[-1]


def record(calculation: Calculation, beam: CraneBeam) -> Runway:
    def chapter(name: str) -> Trace:
        return calculation.chapter(name, message(f"role.{name}"))

    basis = beam.basis
    chapter("crane_beam").say(
        "crane.beam",
        section=beam.section.name,
        rail=basis.job.rail_name,
        load=beam.line_load,
        net=beam.net_modulus / 1000,
        side=beam.net_side_modulus / 1000,
    )
    if basis.stop:
        basis.check_stop(chapter("end_stop"), basis.stop)
    for name, check in (*_OF_SECTION, *_OF_PANELS):
        check(chapter(name), beam)
    runway = _fitted(chapter, beam)
    basis.check_fixings(chapter("crane_fixings"), basis.bolt)
    for name in [name for name, found in calculation.chapters.items() if not found.entries]:
        del calculation.chapters[name]
    return runway
