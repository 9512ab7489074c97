"""A pad under moments, sideways forces and uplift, and under a basement. In kN, m and kPa."""

import math

from design.calculation import Formula, Trace
from design.codes.sp22.tables import CLAYS
from design.frozen import frozen

_SOFT_SOIL = 150  # under this resistance the least pressure must be a quarter of the greatest
_DEEPEST_BASEMENT, _FLOOR_WEIGHT = 2, 22

_DEPTH = Formula("d_1 = h_s + h_cf * gamma_cf / gamma_d", "m", "soil_reduced_depth", "soil_formula")
_EDGE = Formula("p_max = p + 6 * M / (b * l**2)", "kPa", "soil_edge_pressure", "edge_pressure")
_CORNER = Formula("p_c = p_l + p_b - p", "kPa", "soil_corner_pressure", "edge_pressure")
_WEIGHT = Formula("G = (20 * d - 10 * h_w) * b * l", "kN", "pad_weight", "statics")
# The eccentricities against the kern, as forces: the pad must press on the soil everywhere.
_KERN = Formula("N_e = k_e * (M_l / l + M_b / b)", "kN", "pad_kern_force", "contact")
_UPLIFT = Formula("F = gamma_f * N_t", "kN", "pad_uplift", "statics")
_PUSH = Formula("F = gamma_f * sqrt(Q_l**2 + Q_b**2)", "kN", "pad_push", "sliding")
_GRIP = Formula(
    "F_u = gamma_c * (max(0, N + 0.9 * G) * tan_phi + c_I * b * l) / 1.15",
    "kN",
    "pad_grip",
    "sliding",
)


@frozen
class BaseLoad:
    """Service loads on the plane of the base. Each pair is along the length, then the width."""

    force: float  # downwards, without the pad and its fill
    moments: tuple[float, float]
    shears: tuple[float, float]


def basement_depths(
    trace: Trace, depth: float, basement: float, floor: float, weight: float
) -> tuple[float, float]:
    """d1 and db of formula (5.7). `basement` runs from the ground to the top of the floor."""
    inputs = {"h_cf": floor, "gamma_cf": _FLOOR_WEIGHT, "gamma_d": weight}
    reduced = trace.step(_DEPTH, h_s=depth - basement - floor, **inputs)
    return (depth, 0) if reduced > depth else (reduced, min(basement, _DEEPEST_BASEMENT))


def own_weight(trace: Trace, sides: tuple[float, float], depth: float, sunk: float) -> float:
    """Of the pad and its fill, less the buoyancy of the height `sunk`."""
    return trace.step(_WEIGHT, b=sides[0], l=sides[1], d=depth, h_w=sunk)


def check_edges(
    trace: Trace, load: BaseLoad, sides: tuple[float, float], mean: float, resistance: float
) -> float:
    """Returns the greatest pressure."""
    edges = [
        trace.step(_EDGE, p=mean, M=moment, b=across, l=along)
        for moment, (across, along) in zip(load.moments, (sides, sides[::-1]), strict=True)
        if moment
    ]
    trace.check("edge_pressure", max(edges), 1.2 * resistance, "kPa", "edge_pressure")
    if len(edges) == 1:
        return edges[0]
    corner = trace.step(_CORNER, p=mean, p_l=edges[0], p_b=edges[1])
    trace.check("corner_pressure", corner, 1.5 * resistance, "kPa", "edge_pressure")
    return corner


def check_contact(
    trace: Trace,
    load: BaseLoad,
    sides: tuple[float, float],
    weight: float,
    *,
    resistance: float,
    has_heavy_cranes: bool,
) -> None:
    is_trapezoid = has_heavy_cranes or resistance < _SOFT_SOIL
    trace.say("say.trapezoid_pressure" if is_trapezoid else "say.triangle_pressure")
    moments = {"M_l": load.moments[0], "M_b": load.moments[1]}
    needed = trace.step(_KERN, k_e=10 if is_trapezoid else 6, b=sides[0], l=sides[1], **moments)
    trace.check("pad_contact", needed, load.force + weight, "kN", "contact")


def check_uplift(trace: Trace, load: BaseLoad, weight: float, factor: float) -> None:
    pull = trace.step(_UPLIFT, gamma_f=factor, N_t=-load.force)
    trace.check("pad_uplift", pull, 0.9 * weight, "kN", "statics")


def check_sliding(
    trace: Trace,
    load: BaseLoad,
    sides: tuple[float, float],
    *,
    weight: float,
    factor: float,
    soil: str,
    strength: tuple[float, float],
) -> None:
    """On the base alone. `strength` is the cohesion and the angle of friction for deformations."""
    is_clay = soil in CLAYS
    angle = math.radians(strength[1] / (1.15 if is_clay else 1.1))
    grip = trace.step(
        _GRIP,
        gamma_c=0.85 if is_clay else 0.9 if soil == "silty sand" else 1,
        N=load.force * (0.9 if load.force > 0 else factor),
        G=weight,
        tan_phi=math.tan(angle),
        c_I=strength[0] / 1.5,
        b=sides[0],
        l=sides[1],
    )
    push = trace.step(_PUSH, gamma_f=factor, Q_l=load.shears[0], Q_b=load.shears[1])
    trace.check("pad_sliding", push, grip, "kN", "sliding")
