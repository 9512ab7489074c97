"""Checks a column or a rafter at every section, and reports each check where it is worst."""

import math
from dataclasses import fields
from functools import cached_property

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.codes.sp20 import deflection, wind
from design.codes.steel import axial, bending, webs, welds
from design.codes.steel.welds import Joint
from design.frozen import frozen
from design.light_steel.frame.basis import Basis
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.statics import LEAST_CRITICAL_FACTOR, Statics
from design.search import check_worst
from design.steel import tapered
from design.steel.members import check_axes
from design.steel.tapered import GROUPS, Cut, Rules
from design.steel.welded import ArrayTrace

STEEPEST_TAPER, PURLIN_BEARING = 0.27, 150
_STOCKY_WEB, _LOCAL_SHARE = 2.5, 0.2

_PURLIN = Formula("F = q * a", "N", "frame_purlin_load", "statics")
_SIDE = Formula("lambda_y = l_y / sqrt(I_y / A)", "", "slenderness_out", "statics")
_IN_PLANE = Formula("lambda_x = mu * h / sqrt(I / A)", "", "slenderness_in", "second_order")


@frozen
class Member:
    name: str  # column or rafter
    basis: Basis
    layout: Layout
    statics: Statics

    @property
    def elements(self) -> slice:
        return self.layout.mesh.members[self.name]

    @cached_property
    def r_y(self) -> float:
        return self.basis.steel(self.layout.section(self.name)).r_y

    @property
    def deepest(self) -> Profile:
        return self.layout.plates.section(float(self.cuts.h.max()))

    @property
    def braced_length(self) -> float:
        job = self.layout.job
        if self.name == "column":
            return min(job.column_bracing_m * 1e3, self.layout.column_length)
        return min(job.bracing_m * 1e3, job.span)

    @cached_property
    def cuts(self) -> Cut:
        """By case, element and end."""
        plates, depths = self.layout.plates, self.layout.mesh.depths[self.elements, ::2]
        moments, forces = (
            found[:, self.elements] for found in (self.statics.moments, self.statics.forces)
        )
        purlins = self.layout.job.top_bracing_m * 1e3 if self.name == "rafter" else math.inf
        braced = np.where(moments > 0, min(purlins, self.braced_length), self.braced_length)
        sizes = depths, plates.area(depths), plates.inertia(depths)
        return Cut(*sizes, forces.real, np.abs(moments), np.abs(forces.imag), braced)

    def side_buckling(self, trace: Trace) -> tuple[float, float]:
        """λy and φy of the deepest section."""
        area, inertia = float(self.cuts.area.max()), self.layout.plates.side_inertia
        slender = trace.step(_SIDE, l_y=self.braced_length, I_y=inertia, A=area)
        return slender, axial.phi_at(trace, self.basis.edition, slender, self.r_y, "c")

    @cached_property
    def rules(self) -> Rules:
        phi_y = self.side_buckling(Trace())[1]
        return Rules(self.layout.plates, self.r_y, phi_y, self.basis.edition.lateral_factor)

    @cached_property
    def ratios(self) -> dict[str, np.ndarray]:
        found = {}
        for name, check in GROUPS.items():
            check(trace := ArrayTrace(), self.rules, self.cuts)
            found[name] = trace.ratios
        return found

    @cached_property
    def worst(self) -> np.ndarray:
        """By element and end."""
        return np.asarray(np.max(list(self.ratios.values()), axis=(0, 1)))

    @property
    def belt(self) -> Joint:
        plates = self.layout.plates
        return self.basis.tee(plates.web, plates.flange, self.basis.automatic)

    @property
    def belt_leg(self) -> int:
        return self.belt.legs[0]


def record_sections(trace: Trace, member: Member) -> None:
    plates, nodes = member.layout.plates, member.layout.mesh.nodes[member.elements.start :]
    for name, ratios in member.ratios.items():
        case, element, end = at = np.unravel_index(ratios.argmax(), ratios.shape)
        arrays = (getattr(member.cuts, field.name) for field in fields(Cut))
        cut = Cut(*(float(np.broadcast_to(array, ratios.shape)[at]) for array in arrays))
        place = nodes[element + end]
        trace.say(
            f"say.frame_at_{member.name}",
            at=float(place.imag if member.name == "column" else place.real) / 1e3,
            depth=cut.h,
            number=member.statics.combination_of(int(case)),
            axial=cut.axial / 1e3,
            moment=float(member.statics.moments[:, member.elements][at]) / 1e6,
            shear=cut.shear / 1e3,
        )
        plates.area(cut.h, trace)
        plates.inertia(cut.h, trace)
        GROUPS[name](trace, member.rules, cut)


def _check_under_purlins(trace: Trace, member: Member, stress: float, spread: float) -> None:
    """A purlin may stand anywhere between stiffeners. No panel counts as longer than 2 heights."""
    plates, cuts, r_y = member.layout.plates, member.cuts, member.r_y
    heights = cuts.h - 2 * plates.flange
    # The moment that would stress the web's edge as the moment and the compression do.
    moments = cuts.moment + np.maximum(cuts.axial, 0) * 2 * cuts.inertia / (cuts.area * heights)
    envelopes = heights.ravel(), moments.max(axis=0).ravel(), cuts.shear.max(axis=0).ravel()

    def check(trace: Trace, place: list[float]) -> None:
        height, moment, shear = place
        section = plates.section(height + 2 * plates.flange)
        loads = {"moment": moment, "shear": shear, "local": stress, "spread": spread}
        webs.check_panel(trace, section, r_y, 2 * height, **loads)

    # Each element's end is the next one's start.
    places = np.column_stack(envelopes)[[*range(0, heights.size, 2), -1]].tolist()
    trace.say("say.frame_under_purlins")
    check_worst(trace, places, check)


def check_plates(trace: Trace, member: Member) -> None:
    """What holds for the whole member: slenderness, the plates' proportions, the flange welds."""
    layout, plates, r_y, cuts = member.layout, member.layout.plates, member.r_y, member.cuts
    trace.say("say.frame_whole_member", length=member.braced_length)
    slender, phi_y = member.side_buckling(trace)
    force = max(1.0, float(cuts.axial.max()))
    capacity = phi_y * float(cuts.area.min()) * r_y
    limit = axial.slenderness_limit(trace, force, capacity, is_main=True)
    trace.check("frame_side_slenderness", slender, limit, "", "compression_slenderness")
    webs.check_flange(trace, member.deepest, r_y)
    web = webs.web_slenderness(trace, member.deepest, r_y)
    trace.check(
        "frame_web_slenderness", web, webs.GREATEST_SLENDERNESS, "", "frame_web", is_detailing=True
    )
    flow, local = float(tapered.flow(Trace(), plates, cuts).max()), 0.0
    if member.name == "rafter":
        load = trace.step(
            _PURLIN, q=member.statics.loading.heaviest, a=layout.job.purlin_spacing_m * 1e3
        )
        spread = PURLIN_BEARING + 2 * (plates.flange + member.belt_leg)
        stress = bending.check_local_stress(trace, load, spread, plates.web, r_y)
        if web > _STOCKY_WEB:
            trace.check("frame_purlin", stress, _LOCAL_SHARE * r_y, "MPa", "frame_web")
        if not member.basis.allows_bare_webs:
            _check_under_purlins(trace, member, stress, spread)
        local = load / spread
    trace.say("say.frame_belts", leg=member.belt_leg, along=flow, across=local)
    welds.check_seam(trace, member.belt, member.belt_leg, math.hypot(flow, local))


def check_stiffness(trace: Trace, column: Member) -> None:
    """All that deeper sections anywhere would help."""
    job, statics, cuts, r_y = column.layout.job, column.statics, column.cuts, column.r_y
    trace.check(
        "frame_critical", LEAST_CRITICAL_FACTOR, statics.critical_factor, "", "critical_factor"
    )
    area, inertia = float(cuts.area[-1, -1]), float(cuts.inertia[-1, -1])
    slender = trace.step(_IN_PLANE, mu=statics.length_factor, h=job.height, I=inertia, A=area)
    force = max(1.0, float(cuts.axial.max()))
    capacity, _, _ = check_axes(
        trace,
        column.basis.edition,
        [(slender, "b")],
        force=force,
        area=area,
        r_y=r_y,
        name="frame_in_plane",
    )
    limit = axial.slenderness_limit(trace, force, capacity, is_main=True)
    trace.check("frame_slenderness", slender, limit, "", "compression_slenderness")
    is_factored = job.load_kn_m and job.service_load_kn_m is None
    trace.say("say.frame_deflection_given" if is_factored else "say.frame_deflection")
    ratio = job.deflection_ratio or deflection.span_ratio(job.span, is_low_room=job.height_m <= 6)
    deflection.check_deflection(trace, statics.deflection, job.span, ratio)
    if job.basic_wind_kpa:
        trace.check(
            "frame_sway", statics.sway, job.height / wind.sway_ratio(job.height_m), "mm", "sway"
        )


def check_taper(trace: Trace, layout: Layout) -> None:
    trace.check(
        "frame_taper", layout.steepest_taper, STEEPEST_TAPER, "", "practice", is_detailing=True
    )
