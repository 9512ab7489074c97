"""Local stability of an elastic beam: its flange, its web and its stiffeners."""

import math

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.editions import Edition
from design.codes.lookup import among, between
from design.codes.steel import axial

GREATEST_SLENDERNESS = 5.5  # of a web with no longitudinal stiffener
_UNSTIFFENED, _UNSTIFFENED_LOADED = 3.2, 2.5

_C_CR = (0.8, 1, 2, 4, 6, 10, 30), (30.0, 31.5, 33.3, 34.6, 34.8, 35.1, 35.5)
_C_CR_LONG = (0.9, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0), (37.0, 39.2, 45.2, 52.8, 62.0, 72.6, 84.7)
_ASPECTS = (0.5, 0.6, 0.67, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0)
_C_1 = {
    0.10: (56.7, 46.6, 41.8, 34.9, 28.5, 24.5, 21.7, 19.5, 17.7, 16.2),
    0.15: (38.9, 31.3, 27.9, 23.0, 18.6, 16.2, 14.6, 13.6, 12.7, 12.0),
    0.20: (33.9, 26.7, 23.5, 19.2, 15.4, 13.3, 12.1, 11.3, 10.7, 10.2),
    0.25: (30.6, 24.9, 20.3, 16.2, 12.9, 11.1, 10.0, 9.4, 9.0, 8.7),
    0.30: (28.9, 21.6, 18.5, 14.5, 11.3, 9.6, 8.7, 8.1, 7.8, 7.6),
    0.35: (28.0, 20.6, 17.4, 13.4, 10.2, 8.6, 7.7, 7.2, 6.9, 6.7),
    0.40: (27.4, 20.0, 16.8, 12.7, 9.5, 7.9, 7.0, 6.6, 6.3, 6.1),
}
_C_2 = {
    1.0: (1.56,) * 10,
    2.0: (1.64, 1.64, 1.64, 1.67, 1.76, 1.82, 1.84, 1.85, 1.85, 1.85),
    4.0: (1.66, 1.67, 1.69, 1.75, 1.88, 2.01, 2.09, 2.12, 2.12, 2.12),
    6.0: (1.67, 1.68, 1.70, 1.77, 1.92, 2.08, 2.19, 2.26, 2.26, 2.26),
    10.0: (1.68, 1.69, 1.71, 1.78, 1.96, 2.14, 2.28, 2.38, 2.38, 2.38),
    30.0: (1.68, 1.70, 1.72, 1.80, 1.99, 2.20, 2.38, 2.52, 2.52, 2.52),
}

_OUTSTAND = Formula("lambda_bar_f = b_ef / t_f * sqrt(R_y / E)", "", "outstand", "girder_flange")
WEB_SLENDERNESS = Formula(
    "lambda_bar_w = h_ef / t_w * sqrt(R_y / E)", "", "web_slenderness", "panel"
)
_STRIP = Formula("lambda_ = sqrt(12) * h_ef / t_w", "", "column_slenderness", "bare_web")
_SIGMA = Formula("sigma = M * h_ef / (2 * I)", "MPa", "web_edge_stress", "panel")
_TAU = Formula("tau = Q / (h_ef * t_w)", "MPa", "shear_stress", "panel")
_DELTA = Formula("delta = 0.8 * b_f / h_ef * (t_f / t_w)**3", "", "web_restraint", "panel")
_SIGMA_CR = Formula("sigma_cr = c_cr * R_y / lambda_bar_w**2", "MPa", "web_critical", "panel")
_LOCAL_CR = Formula(
    "sigma_loc_cr = c_1 * c_2 * R_y / lambda_bar_w**2", "MPa", "web_critical_local", "panel"
)
_TAU_CR = Formula(
    "tau_cr = 10.3 * (1 + 0.76 / mu**2) * 0.58 * E * (t_w / d)**2",
    "MPa",
    "web_critical_shear",
    "panel",
)
_PANEL = Formula("u = sqrt((sigma / sigma_cr)**2 + (tau / tau_cr)**2)", "", "panel_use", "panel")
_PANEL_LOCAL = Formula(
    "u = sqrt((sigma / sigma_cr + sigma_loc / sigma_loc_cr)**2 + (tau / tau_cr)**2)",
    "",
    "panel_use",
    "panel",
)


def check_flange(trace: Trace, section: Profile, r_y: float) -> None:
    """No credit is taken for a stress below Ry."""
    actual = trace.step(_OUTSTAND, b_ef=section.outstand, t_f=section.flange, R_y=r_y, E=E)
    trace.check("flange_outstand", actual, 0.5, "", "girder_flange", is_detailing=True)


def web_slenderness(trace: Trace, section: Profile, r_y: float) -> float:
    return trace.step(WEB_SLENDERNESS, h_ef=section.flat_web, t_w=section.web, R_y=r_y, E=E)


def check_unstiffened(trace: Trace, section: Profile, r_y: float, *, is_loaded: bool) -> None:
    """That a web needs neither stiffeners nor a check of its panels, with local stress or none."""
    actual = web_slenderness(trace, section, r_y)
    limit = _UNSTIFFENED_LOADED if is_loaded else _UNSTIFFENED
    trace.check("unstiffened_web", actual, limit, "", "stocky_web", is_detailing=True)


def greatest_panel(section: Profile, r_y: float) -> float:
    return section.flat_web * (2 if web_slenderness(Trace(), section, r_y) >= _UNSTIFFENED else 2.5)


def least_stiffener(edition: Edition, web_height: float) -> float:
    """The outstand of each of a pair."""
    return web_height / 30 + edition.stiffener_allowance


def stiffener_thickness(outstand: float, r_y: float) -> float:
    return 2 * outstand * math.sqrt(r_y / E)


def bearing_rib_thickness(edition: Edition, outstand: float, r_y: float) -> float:
    """SP 16 has no rule of its own for it, so the limit on a stocky strut's flange serves."""
    limit = 0.44 if edition.key == "sp16" else 1 / 3
    return outstand * math.sqrt(r_y / E) / limit


def working_strip(web: float, r_y: float) -> float:
    """How much web, on each side, works with a stiffener as a strut."""
    return 0.65 * web * math.sqrt(E / r_y)


def check_bare_web(
    trace: Trace,
    edition: Edition,
    section: Profile,
    r_y: float,
    *,
    force: float,
    seat: float,
    gamma_c: float = 1,
) -> None:
    """A rolled web with no rib over its support, as a strut as wide as the bearing is long."""
    capacity = bare_web_capacity(trace, edition, section, r_y, seat, gamma_c)
    trace.check("bare_web", force, capacity, "N", "bare_web")


def bare_web_capacity(
    trace: Trace, edition: Edition, section: Profile, r_y: float, seat: float, gamma_c: float
) -> float:
    slenderness = trace.step(_STRIP, h_ef=section.flat_web, t_w=section.web)
    phi = axial.phi_at(trace, edition, slenderness, r_y, "c")
    return axial.buckling_capacity(
        trace, phi=phi, area=seat * section.web, r_y=r_y, gamma_c=gamma_c
    )


def check_panel(
    trace: Trace,
    section: Profile,
    r_y: float,
    length: float,
    *,
    moment: float,
    shear: float,
    local: float = 0,
    spread: float = 0,
) -> None:
    """`moment` and `shear` are the panel's means; `local` is σloc over the length `spread`."""
    height, web = section.flat_web, section.web
    common = {"R_y": r_y, "lambda_bar_w": web_slenderness(Trace(), section, r_y)}
    short, long = sorted((length, height))
    stresses = {
        "sigma": trace.step(_SIGMA, M=moment, h_ef=height, I=section.inertia_x),
        "tau": trace.step(_TAU, Q=shear, h_ef=height, t_w=web),
        "tau_cr": trace.step(_TAU_CR, mu=long / short, E=E, t_w=web, d=short),
    }
    delta = trace.step(_DELTA, b_f=section.width, h_ef=height, t_f=section.flange, t_w=web)
    c_cr, aspect = between(delta, *_C_CR), length / height
    if not local:
        use = trace.step(_PANEL, sigma_cr=trace.step(_SIGMA_CR, c_cr=c_cr, **common), **stresses)
        trace.check("web_panel", use, 1, "", "panel")
        return
    modes = [(c_cr, aspect)]
    if aspect > 0.8:
        # A long panel may buckle in two half waves or in one.
        long_c_cr = between(aspect, (0.8, *_C_CR_LONG[0]), (c_cr, *_C_CR_LONG[1]))
        modes = [(c_cr, aspect / 2 if aspect <= 1.33 else 0.67), (long_c_cr, aspect)]
    for c_cr, aspect in modes:
        c_1 = among(1.04 * spread / height, aspect, _ASPECTS, _C_1)
        c_2 = among(delta, aspect, _ASPECTS, _C_2)
        use = trace.step(
            _PANEL_LOCAL,
            sigma_cr=trace.step(_SIGMA_CR, c_cr=c_cr, **common),
            sigma_loc=local,
            sigma_loc_cr=trace.step(_LOCAL_CR, c_1=c_1, c_2=c_2, **common),
            **stresses,
        )
        trace.check("web_panel", use, 1, "", "panel")
