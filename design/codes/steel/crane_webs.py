"""The top of a web under a crane's wheel: SP 16 clauses 8.2.2, 8.3.3 and 12.2."""

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.frozen import frozen

_WELDED_WEB_FATIGUE = 75  # Rv of a compressed top zone

_SPREAD = Formula(
    "l_ef = 3.25 * ((I_r + b_f * t_f**3 / 12) / t_w)**(1 / 3)", "mm", "wheel_spread", "wheel_spread"
)
_LOCAL = Formula("sigma_loc = F / (l_ef * t_w)", "MPa", "web_local_stress", "crane_web")
_TORQUE = Formula("M_t = F * 0.2 * b_r + 0.75 * Q_t * h_r", "Nmm", "rail_torque", "crane_web")
_TWIST = Formula(
    "sigma_fy = M_t * t_w * a / (0.75 * (I_t + b_f * t_f**3 / 3) * h_w)",
    "MPa",
    "web_twist_stress",
    "crane_web",
)
_SIGMA = Formula("sigma_x = M / W_n", "MPa", "normal_stress", "crane_web")
_TAU = Formula("tau = Q / (t_w * h_w)", "MPa", "shear_stress", "crane_web")
_REDUCED = Formula(
    "sigma_ef = 0.87 * sqrt((sigma_x + 0.25 * sigma_loc)**2"
    " - (sigma_x + 0.25 * sigma_loc) * sigma_loc + sigma_loc**2 + 3 * (tau + 0.3 * sigma_loc)**2)",
    "MPa",
    "reduced_stress",
    "crane_web",
)
_ALONG = Formula("sigma = sigma_x + 0.25 * sigma_loc", "MPa", "normal_stress", "crane_web")
_ACROSS = Formula("sigma = sigma_loc + sigma_fy", "MPa", "normal_stress", "crane_web")
_SHEAR = Formula(
    "tau_sum = tau + 0.3 * sigma_loc + 0.25 * sigma_fy", "MPa", "shear_stress", "crane_web"
)
_REPEATED = Formula(
    "sigma_v = 0.5 * sqrt(sigma_x**2 + 0.36 * tau**2) + 0.4 * sigma_loc + 0.5 * sigma_fy",
    "MPa",
    "reduced_stress",
    "web_fatigue",
)


@frozen
class Rail:
    height: float
    base: float
    inertia: float
    torsion: float
    mass_per_metre: float


# GOST 4121. Where its editions differ, the lesser stiffness and the greater mass.
RAILS = {
    "КР70": Rail(120, 120, 1082e4, 253e4, 52.8),
    "КР80": Rail(130, 130, 1523e4, 387e4, 64.2),
    "КР100": Rail(150, 150, 2805e4, 765e4, 89.1),
    "КР120": Rail(170, 170, 4794e4, 1310e4, 118.3),
}
LATIN_RAILS = {name.replace("КР", "KR"): name for name in RAILS}


@frozen
class UnderWheel:
    local: float  # σloc,y
    twist: float  # σfy


def wheel_spread(trace: Trace, section: Profile, rail: Rail) -> float:
    plates = {"b_f": section.width, "t_f": section.flange, "t_w": section.web}
    return trace.step(_SPREAD, I_r=rail.inertia, **plates)


def under_wheel(
    trace: Trace, section: Profile, rail: Rail, panel: float, force: float, side_force: float = 0
) -> UnderWheel:
    spread, web = wheel_spread(Trace(), section, rail), section.web
    local = trace.step(_LOCAL, F=force, l_ef=spread, t_w=web)
    torque = trace.step(_TORQUE, F=force, b_r=rail.base, Q_t=side_force, h_r=rail.height)
    plates = {"b_f": section.width, "t_f": section.flange, "t_w": web, "h_w": section.web_height}
    return UnderWheel(local, trace.step(_TWIST, M_t=torque, a=panel, I_t=rail.torsion, **plates))


def beam_stresses(
    trace: Trace, section: Profile, net_modulus: float, moment: float, shear: float
) -> tuple[float, float]:
    sigma = trace.step(_SIGMA, M=moment, W_n=net_modulus)
    return sigma, trace.step(_TAU, Q=shear, t_w=section.web, h_w=section.web_height)


def check_heavy_duty(
    trace: Trace, stresses: tuple[float, float], wheel: UnderWheel, r_y: float
) -> None:
    """Formulas (63) to (66), for a simple span."""
    (sigma, tau), local, twist = stresses, wheel.local, wheel.twist
    reduced = trace.step(_REDUCED, sigma_x=sigma, sigma_loc=local, tau=tau)
    trace.check("web_reduced_stress", reduced, r_y, "MPa", "crane_web")
    along = trace.step(_ALONG, sigma_x=sigma, sigma_loc=local)
    trace.check("wheel_along", along, r_y, "MPa", "crane_web")
    across = trace.step(_ACROSS, sigma_loc=local, sigma_fy=twist)
    trace.check("wheel_across", across, r_y, "MPa", "crane_web")
    shear = trace.step(_SHEAR, tau=tau, sigma_loc=local, sigma_fy=twist)
    trace.check("wheel_shear", shear, 0.58 * r_y, "MPa", "crane_web")


def check_web_fatigue(trace: Trace, stresses: tuple[float, float], wheel: UnderWheel) -> None:
    sigma, tau = stresses
    used = trace.step(
        _REPEATED, sigma_x=sigma, tau=tau, sigma_loc=wheel.local, sigma_fy=wheel.twist
    )
    trace.check("web_fatigue", used, _WELDED_WEB_FATIGUE, "MPa", "web_fatigue")
