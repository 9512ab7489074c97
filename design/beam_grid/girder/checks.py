"""Every check of a girder of given plates, and the sizing of its details."""

import math
from functools import cached_property
from itertools import pairwise

from design.beam_grid.basis import weld_for
from design.beam_grid.girder import panels, sidesway, stiffeners, twist
from design.beam_grid.girder.duty import DEFLECTION_RATIO, DETAILS_FACTOR, FLANGE_HOLE, GirderDuty
from design.beam_grid.girder.splice import Splice, design_splice
from design.beam_grid.girder.stiffeners import Rib
from design.beam_grid.spans import Span
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile, welded_i
from design.codes.sp20.deflection import check_deflection
from design.codes.steel import bending, webs, welds
from design.frozen import frozen
from design.plane import round_to, round_up
from design.search import check_worst, first_passing, passes

TAPER = 5  # a flange widens by 1 in 5 on each side
_WELD_RUN = 1000
_LEAST_CORNER = 20

_NET_MODULUS = Formula(
    "W_n = (I - A_d * y**2 * A / (A - A_d)) / (h / 2 + A_d * y / (A - A_d))",
    "mm3",
    "holed_modulus",
    "bending",
)
_SHEAR_FLOW = Formula(
    "T = l * sqrt((Q * S_f / I)**2 + V**2)", "N", "flange_weld_force", "flange_welds"
)


@frozen
class Plates:
    """A girder's sections: at midspan and, from `butt` outwards, at its ends."""

    duty: GirderDuty
    middle: Profile
    end_width: float
    far_butt: int | None = None  # where the narrow ends reach past their usual sixth

    @property
    def is_rolled(self) -> bool:
        return self.middle.family != "welded"

    @property
    def corner(self) -> int:
        """The cut that clears a plate of the flange's weld or root fillet."""
        return max(_LEAST_CORNER, round_up(self.middle.root_radius, 5))

    @cached_property
    def ends(self) -> Profile:
        if self.end_width == (middle := self.middle).width:
            return middle
        return welded_i(middle.web_height, middle.web, self.end_width, middle.flange)

    @cached_property
    def butt(self) -> int | None:
        """From an axis to where the flanges change: near a sixth of the span, clear of beams."""
        if self.end_width == self.middle.width:
            return None
        if self.far_butt:
            return self.far_butt
        spacing, wanted = self.duty.spacing, self.duty.basis.length / 6
        clearance = self.duty.butt_clearance
        beam = min(spacing.places, key=lambda at: abs(at - wanted))
        if abs(beam - wanted) >= clearance:
            return round_to(wanted, 50)
        is_before = wanted <= beam and beam - clearance >= 600
        return round_to(beam - clearance if is_before else beam + clearance, 5)

    @property
    def taper(self) -> float:
        return TAPER * (self.middle.width - self.end_width) / 2

    def section_at(self, x: float) -> Profile:
        from_end = min(x, self.duty.basis.length - x)
        return self.ends if self.butt and from_end < self.butt + self.taper else self.middle

    @cached_property
    def spans(self) -> tuple[Span, Span]:
        return self.duty.spans(self.middle.mass_per_metre)

    @property
    def reaction(self) -> float:
        return self.duty.reaction(self.middle.mass_per_metre)

    @property
    def r_y(self) -> float:
        return self.duty.basis.girders.steel(self.middle).r_y

    @property
    def web_r_y(self) -> float:
        return self.duty.basis.girders.web(self.middle).steel.r_y

    @property
    def deflection(self) -> float:
        narrow = self.butt + self.taper / 2 if self.butt else 0
        return self.spans[1].deflection(self.middle.inertia_x, self.ends.inertia_x, narrow)

    @property
    def local_load(self) -> tuple[float, float]:
        """A beam's force on a web with no stiffener there, and the length that it spreads over."""
        duty = self.duty
        force = 0 if duty.has_stiffeners_at_beams else max(self.spans[0].forces)
        if duty.joint == "level":
            return force, duty.least_fin
        return force, duty.beam.width + 2 * self.middle.root_depth

    @cached_property
    def one_sided(self) -> Span:
        """With the live load on one side alone."""
        return self.duty.spans(self.middle.mass_per_metre, self.duty.one_sided_strip)[0]

    def torque(self, x: float) -> float:
        """In an edge girder, whose beams are all on one side."""
        duty = self.duty
        share = min(1, duty.basis.width / 2 / duty.one_sided_strip)
        of_beams = self.one_sided.shear(x) - self.one_sided.uniform * (duty.basis.length / 2 - x)
        return share * of_beams * duty.offset(self.middle.web)


@frozen
class Girder:
    plates: Plates
    flange_leg: int  # 0 in a rolled girder
    places: tuple[int, ...]  # of the stiffeners
    stiffener: Rib
    bearing_rib: Rib
    splice: Splice | None
    edge: "Girder | None" = None  # of the edge rows, where they have their own flanges


def check_plates(trace: Trace, plates: Plates) -> None:
    """Strength, stiffness and overall stability: all that stiffeners do not change."""
    duty, middle, (design, _) = plates.duty, plates.middle, plates.spans
    supply = duty.basis.girders
    trace.say(
        "platform.girder_data",
        web=supply.web(middle).steel.grade,
        flanges=supply.flange(middle).steel.grade,
        r_y=plates.r_y,
        strip=duty.strip / 1000,
        force=max(design.forces) / 1000,
        factor=DETAILS_FACTOR,
        own=design.uniform,
    )
    trace.say(
        "platform.span_forces", moment=design.greatest_moment / 1e6, shear=plates.reaction / 1e3
    )
    _say_section(trace, "platform.middle_section", middle)
    bending.check_bending(trace, design.greatest_moment, middle.modulus_x, plates.r_y)
    webs.check_flange(trace, middle, supply.flange(middle).steel.r_y)
    slenderness = webs.web_slenderness(trace, middle, plates.web_r_y)
    limit = webs.GREATEST_SLENDERNESS
    trace.check("girder_web", slenderness, limit, "", "stiffeners", is_detailing=True)
    trace.say("say.shear_at_support")
    bending.check_web_shear(trace, plates.reaction, middle.web_height, middle.web, plates.web_r_y)
    trace.say("platform.sag", value=plates.deflection)
    check_deflection(trace, plates.deflection, design.length, DEFLECTION_RATIO)
    _check_under_beams(trace, plates)
    stretches = [(middle, design.greatest_moment)]
    if plates.butt:
        _check_change(trace, plates, plates.butt)
        stretches.append((plates.ends, design.moment(plates.butt + plates.taper / 2)))
    for section, moment in stretches:
        trace.say("platform.lateral", width=section.width, pitch=duty.spacing.pitch)
        bending.check_lateral(
            trace,
            duty.basis.edition,
            section,
            plates.r_y,
            moment=moment,
            length=duty.spacing.pitch,
            bracing="braced",
        )
    sidesway.check_top_flange(trace, duty, plates.ends, plates.reaction)
    if trace.ok:
        _check_twist(trace, plates)


def _check_twist(trace: Trace, plates: Plates) -> None:
    span, offset = plates.one_sided, plates.duty.offset(plates.middle.web)
    found, angle = twist.stations(span, lambda x: _width_at(plates, x), plates.torque)
    torque = plates.torque(0) / 1e6
    trace.say("platform.twist", offset=offset, torque=torque, angle=math.degrees(angle))
    check_worst(trace, found, lambda trace, station: twist.check_flange(trace, station, plates.r_y))


def _say_section(trace: Trace, key: str, section: Profile, **fields: float) -> None:
    sizes = {"inertia": section.inertia_x / 1e4, "modulus": section.modulus_x / 1e3}
    trace.say(key, width=section.width, area=section.area / 100, **sizes, **fields)


def _width_at(plates: Plates, x: float) -> Profile:
    """The true section, also within a taper."""
    if not plates.butt or not plates.butt < x < plates.butt + plates.taper:
        return plates.section_at(x)
    width, middle = plates.end_width + 2 * (x - plates.butt) / TAPER, plates.middle
    return welded_i(middle.web_height, middle.web, width, middle.flange)


def _check_under_beams(trace: Trace, plates: Plates) -> None:
    duty, design = plates.duty, plates.spans[0]
    force, spread = plates.local_load
    local = 0.0
    if duty.joint == "lowered":
        force, spread = max(design.forces), duty.seat_width
    if force:
        trace.say("platform.no_stiffener", force=force / 1000, length=spread)
        local = bending.check_local_stress(trace, force, spread, plates.middle.web, plates.web_r_y)
    else:
        # The beam that closes the deck has no stiffener, and half the first gap at most.
        force = design.forces[0] * design.places[0] / 2 / duty.spacing.strips[0]
        trace.say("platform.under_closing_beam", force=force / 1000, length=spread)
        bending.check_local_stress(trace, force, spread, plates.middle.web, plates.web_r_y)

    def reduced(trace: Trace, x: float) -> None:
        forces = {"moment": design.moment(x), "shear": design.shear(x)}
        _say_forces(trace, "platform.at_beam", x, **forces)
        section = _width_at(plates, x)
        bending.check_reduced_stress(trace, section, plates.web_r_y, local=local, **forces)

    def net(trace: Trace, x: float) -> None:
        section = _width_at(plates, x)
        _say_forces(trace, "platform.at_holes", x, design.moment(x), design.shear(x))
        modulus = trace.step(
            _NET_MODULUS,
            I=section.inertia_x,
            A=section.area,
            A_d=2 * FLANGE_HOLE * section.flange,
            y=(section.height - section.flange) / 2,
            h=section.height,
        )
        gamma_c = duty.basis.edition.net_section_factor
        bending.check_bending(trace, design.moment(x), modulus, plates.r_y, gamma_c, "net_section")

    check_worst(trace, design.left_places, reduced)
    if duty.joint == "stacked":
        check_worst(trace, design.left_places, net)


def _say_forces(trace: Trace, key: str, x: float, moment: float, shear: float) -> None:
    trace.say(key, x=x / 1000, moment=moment / 1e6, shear=abs(shear) / 1e3)


def _check_change(trace: Trace, plates: Plates, butt: int) -> None:
    design, ends = plates.spans[0], plates.ends
    forces = {"moment": design.moment(butt), "shear": design.shear(butt)}
    _say_section(trace, "platform.end_section", ends, x=butt / 1000)
    _say_forces(trace, "platform.at_butt", butt, **forces)
    steel = plates.duty.basis.girders.flange(ends).steel
    r_wy = min(plates.r_y, welds.butt_strength(trace, steel, is_tension=True, is_tested=False))
    bending.check_bending(trace, forces["moment"], ends.modulus_x, r_wy, name="flange_butt")
    bending.check_reduced_stress(trace, ends, plates.web_r_y, **forces)


def _flange_weld(trace: Trace, plates: Plates) -> int:
    basis, (force, spread) = plates.duty.basis, plates.local_load
    cases = [(plates.ends, plates.reaction)]
    cases += [(plates.middle, plates.spans[0].shear(plates.butt))] if plates.butt else []
    section, shear = max(
        cases, key=lambda case: case[1] * bending.flange_moment(case[0]) / case[0].inertia_x
    )
    pressure = force / spread if plates.duty.has_loaded_web else 0
    sizes = {"S_f": bending.flange_moment(section), "I": section.inertia_x}
    flow = trace.step(_SHEAR_FLOW, l=_WELD_RUN, Q=shear, V=pressure, **sizes)
    metals = basis.girders.web(section), basis.girders.flange(section)
    joint = basis.joint(*metals, how=basis.automatic)
    return weld_for(trace, joint, flow, runs=2, length=_WELD_RUN, what="flange_weld")


def _is_stocky(plates: Plates) -> bool:
    """A rolled web that needs stiffeners under secondary beams alone."""
    web = plates.middle, plates.web_r_y
    return plates.is_rolled and passes(webs.check_unstiffened, *web, is_loaded=True)


def _check_panels(trace: Trace, plates: Plates, places: tuple[int, ...]) -> None:
    design = plates.spans[0]
    bounds = list(pairwise((0, *places, design.length)))
    if _is_stocky(plates):
        webs.check_unstiffened(trace, plates.middle, plates.web_r_y, is_loaded=True)
        bounds = []
    else:
        greatest = webs.greatest_panel(plates.middle, plates.web_r_y)
        longest = max(end - start for start, end in bounds)
        trace.check("stiffener_pitch", longest, greatest, "mm", "stiffeners", is_detailing=True)
    if plates.duty.joint == "lowered":
        miss = max(min(abs(at - x) for x in (0, *places, design.length)) for at in design.places)
        most = panels.greatest_miss(plates.duty)
        trace.check("stiffener_at_beam", miss, most, "mm", "stiffeners", is_detailing=True)
    is_symmetric = places == tuple(design.length - at for at in reversed(places))
    for number, (start, end) in enumerate(bounds, 1):
        if not is_symmetric or start < design.length / 2:
            _check_panel(trace, plates, number, start, end)


def _check_panel(trace: Trace, plates: Plates, number: int, start: float, end: float) -> None:
    """A panel longer than it is deep is judged by the worse of its two end squares."""
    design, (force, spread) = plates.spans[0], plates.local_load
    is_loaded = any(start < at < end for at in design.places)
    local = force / (spread * plates.middle.web) if is_loaded else 0

    def check(trace: Trace, stretch: tuple[float, float]) -> None:
        moment, shear = design.mean_forces(*stretch)
        where = {"n": number, "start": start / 1000, "end": end / 1000}
        trace.say("platform.panel", moment=moment / 1e6, shear=shear / 1e3, **where)
        # A wide plate that is shorter than the panel is given no credit.
        places = stretch if plates.far_butt else [sum(stretch) / 2]
        section = min(map(plates.section_at, places), key=lambda section: section.width)
        loads = {"local": local, "spread": spread}
        webs.check_panel(
            trace, section, plates.web_r_y, end - start, moment=moment, shear=shear, **loads
        )

    side = min(end - start, plates.middle.web_height)
    check_worst(trace, dict.fromkeys([(start, start + side), (end - side, end)]), check)


def _twisted(plates: Plates) -> tuple[float, float]:
    """The reaction and the torque at a support, with the live load on one side."""
    duty = plates.duty
    return duty.reaction(plates.middle.mass_per_metre, duty.one_sided_strip), plates.torque(0)


def detail(
    trace: Trace,
    plates: Plates,
    at_splice: Trace | None = None,
    like: Girder | None = None,
    *,
    ribs_as: Plates | None = None,
) -> Girder:
    """Size and check the welds, the splice, the stiffeners and the bearing ribs.

    `like` has the same web and ends under a greater load, and lends its stiffeners and ribs.
    The bearing rib is sized for `ribs_as`, where that is a longer girder.
    """
    duty, middle, design = plates.duty, plates.middle, plates.spans[0]
    leg = 0 if plates.is_rolled else _flange_weld(trace, plates)
    root = leg or math.ceil(middle.root_radius)
    splice, usual = None, like.splice if like else None
    if duty.splice:
        splice = design_splice(at_splice or trace, duty, middle, design, root, usual)
    if like:
        _check_panels(trace, plates, like.places)
        return Girder(plates, leg, like.places, like.stiffener, like.bearing_rib, splice)
    places: tuple[int, ...] = ()
    if duty.has_stiffeners_at_beams or not _is_stocky(plates):
        greatest = webs.greatest_panel(middle, plates.web_r_y)
        greatest = design.length if _is_stocky(plates) else greatest
        options = panels.layouts(duty, greatest, plates.butt, splice.reach if splice else 0)
        places = first_passing(options, lambda trace, option: _check_panels(trace, plates, option))
    _check_panels(trace, plates, places)
    force = max(design.forces)
    stiffener = stiffeners.stiffener(trace if places else Trace(), duty, plates.ends, force)
    held = ribs_as or plates
    rib = stiffeners.bearing_rib(trace, duty.basis, held.ends, held.reaction, _twisted(held))
    return Girder(plates, leg, places, stiffener, rib, splice)
