"""The flat steel deck: a strip held at both edges, which works in bending and as a membrane."""

from design.beam_grid.basis import Basis, weld_for
from design.calculation import Formula, Trace
from design.catalog.steels import DENSITY_KG_MM3, ELASTIC_MODULUS, GRAVITY
from design.codes.steel import bending
from design.codes.steel.welds import Metal

_PLATE_MODULUS = ELASTIC_MODULUS / (1 - 0.3**2)
# Practice: the thicknesses for a characteristic load up to so many kPa.
_USUAL = ((10, (6, 8)), (20, (8, 10)), (30, (10, 12)), (50, (12, 14)))
_HEAVY = (12, 14, 16, 18, 20, 25)
WELD_RUN = 1000

_SPAN = Formula(
    "l_u = t * 4 * n_0 / 15 * (1 + 72 * E_1 / (n_0**4 * q_n))", "mm", "deck_span", "practice"
)
_FREE = Formula("f_0 = 5 * q * l**4 / (32 * E_1 * t**3)", "mm", "deck_free_sag", "statics")
_SAG = Formula("f = f_0 / (1 + alpha)", "mm", "deck_sag", "statics")
_STRESS = Formula(
    "sigma = pi**2 * E_1 * t**2 * alpha / (12 * l**2) + 0.75 * q * l**2 / (t**2 * (1 + alpha))",
    "MPa",
    "deck_stress",
    "statics",
)
_UNHELD = Formula("M = q * b * l**2 / 8", "Nmm", "deck_moment", "statics")
_THRUST = Formula("H = gamma_f * pi**2 / 4 * E_1 * t / n_0**2 * l", "N", "deck_thrust", "practice")


def thicknesses(basis: Basis) -> tuple[int, ...]:
    if basis.job.deck_thickness_mm:
        return (basis.job.deck_thickness_mm,)
    return next((usual for top, usual in _USUAL if basis.job.live_load_kpa <= top), _HEAVY)


def weight(thickness: float) -> float:
    """In MPa."""
    return thickness * DENSITY_KG_MM3 * GRAVITY


def _tension_ratio(free_sag: float, thickness: float) -> float:
    """α, the thrust over the strip's Euler force: the root of α (1 + α)² = 3 (f0 / t)²."""
    right = 3 * (free_sag / thickness) ** 2
    root = (right / 2 + 1 / 27 + (right**2 / 4 + right / 27) ** 0.5) ** (1 / 3)
    return float(root + 1 / (9 * root) - 2 / 3)


def check_deck(trace: Trace, basis: Basis, thickness: int, span: float) -> None:
    """The usual formula for the span is approximate, so the strip is also solved as a tie-beam."""
    ratio, plate = basis.job.deck_deflection_ratio, {"E_1": _PLATE_MODULUS, "t": thickness}
    service, design = basis.live + weight(thickness), basis.factored(basis.live, weight(thickness))
    steel = basis.beams.plate(thickness).steel
    trace.say("platform.deck_data", t=thickness, steel=steel.grade, r_y=steel.r_y, span=span)
    greatest = trace.step(_SPAN, n_0=ratio, q_n=service, **plate)
    trace.check("deck_span", span, greatest, "mm", "practice")
    trace.say("platform.deck_as_tie")
    free = trace.step(_FREE, q=service, l=span, **plate)
    sag = trace.step(_SAG, f_0=free, alpha=_tension_ratio(free, thickness))
    trace.check("deck_sag", sag, span / ratio, "mm", "practice")
    alpha = _tension_ratio(free * design / service, thickness)
    stress = trace.step(_STRESS, alpha=alpha, q=design, l=span, **plate)
    trace.check("deck_strength", stress, steel.r_y, "MPa", "axial_bending")
    trace.say("platform.deck_unheld")
    moment = trace.step(_UNHELD, q=design, b=WELD_RUN, l=span)
    reserve = bending.plate_reserve(design / (basis.job.gamma_n * service))
    sheet = basis.beams.plate(thickness)
    bending.check_plate(trace, moment, WELD_RUN, sheet, "deck_bending", reserve)


def deck_weld(trace: Trace, basis: Basis, thickness: int, flange: Metal, push: float = 0) -> int:
    """The leg of the site weld along a sheet's edge. `push` holds the flange, over `WELD_RUN`."""
    thrust = trace.step(
        _THRUST,
        gamma_f=basis.factored(1, 0),
        E_1=_PLATE_MODULUS,
        t=thickness,
        n_0=basis.job.deck_deflection_ratio,
        l=WELD_RUN,
    )
    joint = basis.joint(basis.beams.plate(thickness), flange, "cut", basis.site)
    return weld_for(trace, joint, thrust + push, runs=1, length=WELD_RUN, what="deck_weld")
