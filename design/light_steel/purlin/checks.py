"""All the checks of one profile on a line."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.steels import DENSITY_KG_MM3, GRAVITY
from design.frozen import frozen
from design.light_steel.basis import E
from design.light_steel.cold_formed import effective, proportions
from design.light_steel.cold_formed.assess import Chapters
from design.light_steel.cold_formed.eurocode import EFFECTIVE_MODULUS
from design.light_steel.cold_formed.member import Member
from design.light_steel.purlin import supports
from design.light_steel.purlin.free_flange import check_free_flange, side_factors
from design.light_steel.purlin.job import HOLE, LEAST_LAP, PurlinJob
from design.light_steel.purlin.line import PER_SPAN, Array, Line, Response
from design.light_steel.purlin.loads import Loads, loads_on
from design.light_steel.purlin.model import gauge

_MOST_SLENDER_WEB = 200  # for the formulas of crippling

_NET = Formula("W_n = (I_eff - d_0 * t * a**2 / 2) / y", "mm3", "purlin_net", "thin_bending")
_STRESS = Formula("sigma = M / (n * W)", "MPa", "purlin_stress", "held_flange")
_WITH_SHEAR = Formula(
    "u = sigma / f_y + max(0, 2 * V / V_b - 1)**2", "", "thin_interaction", "with_shear"
)
_WITH_REACTION = Formula(
    "u = sigma / f_y + R / (n * R_w)", "", "thin_interaction", "support_interaction"
)
_LAP_FORCE = Formula("P = M / (2 * a)", "N", "purlin_lap_force", "statics")


@frozen
class Statics:
    """A line's answers to a unit load on each span, with tight laps and with slipped ones."""

    line: Line

    @cached_property
    def _units(self) -> list[Response]:
        slips = (False, True) if self.line.lap else (False,)
        return [self.line.solve(np.eye(self.line.spans), 1, has_slipped=slip) for slip in slips]

    def deflection(self, cases: Array, inertia: float) -> float:
        moved = np.tensordot(cases, self._units[-1].deflections, 1)
        return float(np.abs(moved).max()) / (E * inertia)

    def response(self, cases: Array) -> Response:
        tight = self.line.solve(cases, 1)
        if not self.line.lap:
            return tight
        slipped = self.line.solve(cases, 1, has_slipped=True)
        return Response(
            np.vstack([tight.moments, slipped.moments]),
            np.vstack([tight.shears, slipped.shears]),
            np.vstack([tight.deflections, slipped.deflections]),
        )

    def least_modulus(self, cases: Array, f_y: float) -> float:
        """A bound for the search."""
        moments = np.tensordot(cases, self._units[-1].moments, 1) / self.line.plies[:, None]
        return float(np.abs(moments).max()) / f_y


@frozen
class Assessed:
    response: Response
    stresses: Array
    lap_force: float
    values: dict[str, float]


def line_loads(trace: Trace, job: PurlinJob, member: Member) -> Loads:
    laps = 2 * job.lap * (job.spans - 1) / (job.span * job.spans)
    return loads_on(trace, job, member.gross.area * (1 + laps) * DENSITY_KG_MM3 * GRAVITY)


def check_beam(
    chapter: Chapters, job: PurlinJob, member: Member, statics: Statics, loads: Loads
) -> Assessed:
    """The profile between its supports, without its bolts and screws."""
    profile, line, f_y = member.profile, statics.line, job.f_y
    response = statics.response(loads.cases)

    trace = chapter("section")
    check_proportions(trace, job, member)
    bent = effective.in_bending(trace, profile, f_y).of
    fibre = {"I_eff": bent.inertia_x, "y": profile.h / 2 + abs(bent.centroid.imag)}
    whole = trace.step(EFFECTIVE_MODULUS, **fibre)
    net = trace.step(_NET, d_0=HOLE, t=profile.t, a=gauge(profile), **fibre)
    moduli = np.where(line.is_holed, net, whole)

    trace = chapter("strength")
    trace.say("say.purlin_analysis")
    moments, shears = np.abs(response.moments), np.abs(response.shears)
    stresses = moments / (line.plies[:, None] * moduli)
    _, element, end = worst = np.unravel_index(stresses.argmax(), stresses.shape)
    stress = trace.step(
        _STRESS,
        M=float(moments[worst]),
        n=float(line.plies[element]),
        W=float(moduli[element, end]),
    )
    trace.check("purlin_bending", stress, f_y, "MPa", "held_flange")
    over_supports = float(moments[:, ::PER_SPAN, 0].max()) if job.spans > 1 else 0.0
    lap_force = trace.step(_LAP_FORCE, M=over_supports, a=line.lap) if line.lap else 0.0
    web = supports.shear_resistance(trace, profile, f_y)
    trace.check("purlin_shear", max(float(shears.max()), lap_force), web, "N", "thin_shear")
    at = (stresses / f_y + np.maximum(2 * shears / web - 1, 0) ** 2).argmax()
    if (shear := float(shears.flat[at])) > web / 2:
        used = trace.step(_WITH_SHEAR, sigma=float(stresses.flat[at]), f_y=f_y, V=shear, V_b=web)
        trace.check("purlin_bending_shear", used, 1, "", "with_shear")
    sag = statics.deflection(loads.service_cases, bent.inertia_x)
    trace.check("purlin_deflection", sag, job.span / job.deflection_ratio, "mm", "sag")

    check_free_flange(
        chapter("free_flange"),
        member,
        line,
        cases=np.tile(loads.cases, (len(moments) // len(loads.cases), 1)),
        bending=response.moments,
        moduli=moduli,
        screw_spacing=job.screw_spacing_mm,
    )
    values = {
        "moment_knm": float(moments.max()) / 1e6,
        "shear_kn": float(shears.max()) / 1e3,
        "effective_modulus_mm3": whole,
        "effective_inertia_mm4": bent.inertia_x,
        "deflection_mm": sag,
    }
    return Assessed(response, stresses, lap_force, values)


def assess(chapter: Chapters, job: PurlinJob, member: Member, statics: Statics) -> Assessed:
    loads, profile = line_loads(chapter("loads"), job, member), member.profile
    beam = check_beam(chapter, job, member, statics, loads)
    trace, reactions = chapter("supports"), beam.response.reactions
    pressing, lifting = max(float(reactions.max()), 0), max(-float(reactions.min()), 0)
    if job.support_width_mm:
        _check_crippling(trace, job, member, reactions, beam.stresses)
    else:
        trace.say("say.purlin_hung")
    on_bolts = max(lifting, beam.lap_force, 0 if job.support_width_mm else pressing)
    supports.check_bolts(trace, job, profile.t, on_bolts)
    pull, push = supports.check_screws(chapter("screws"), job, profile, loads, side_factors(member))
    values = {
        "load_kn_m": loads.down,
        "uplift_kn_m": loads.up,
        "in_plane_load_kn_m": loads.along,
        **beam.values,
        "reaction_kn": pressing / 1e3,
        "uplift_reaction_kn": lifting / 1e3,
        "screw_tension_kn": pull / 1e3,
        "screw_shear_kn": push / 1e3,
    }
    return replace(beam, values=values)


def check_proportions(trace: Trace, job: PurlinJob, member: Member) -> None:
    profile = member.profile
    proportions.check(trace, profile)
    if job.lap:
        least = LEAST_LAP * profile.outer[0]
        trace.check("purlin_lap", least, job.lap, "mm", "practice", is_detailing=True)
    if job.support_width_mm:
        slender = profile.h / profile.t
        trace.check("purlin_web", slender, _MOST_SLENDER_WEB, "", "single_web", is_detailing=True)


def _check_crippling(
    trace: Trace, job: PurlinJob, member: Member, reactions: Array, stresses: Array
) -> None:
    pressing = np.maximum(reactions, 0)
    web = supports.crippling_resistance(trace, job, member.profile, is_end=True)
    trace.check("purlin_end_web", float(pressing[:, [0, -1]].max()), web, "N", "single_web")
    if job.spans == 1:
        return
    web = supports.crippling_resistance(trace, job, member.profile, is_end=False)
    inner, over, plies = pressing[:, 1:-1], stresses[:, PER_SPAN::PER_SPAN, 0], 2 if job.lap else 1
    trace.check("purlin_inner_web", float(inner.max()), plies * web, "N", "single_web")
    at = (over / job.f_y + inner / (plies * web)).argmax()
    acting = {"sigma": float(over.flat[at]), "R": float(inner.flat[at])}
    used = trace.step(_WITH_REACTION, f_y=job.f_y, n=plies, R_w=web, **acting)
    trace.check("purlin_support", used, 1.25, "", "support_interaction")
