"""A self-drilling screw that fixes a thin sheet to a thicker one: EN 1993-1-3, table 8.2."""

from design.calculation import Formula, Trace
from design.frozen import frozen

_THICK_SHEET = 1  # mm: from here a screw in a thick enough support does not tilt

_TILTING = Formula("alpha = min(2.1, 3.2 * sqrt(t / d))", "", "screw_tilting", "thin_bolts")
_HELD = Formula(
    "alpha = alpha_0 + (2.1 - alpha_0) * min(1, (t_1 / t - 1) / 1.5)",
    "",
    "screw_tilting",
    "thin_bolts",
)
_BEARING = Formula("F_b = alpha * f_u * d * t / 1.25", "N", "screw_bearing", "thin_bolts")
_THROUGH = Formula("F_p = 0.5 * d_w * t * f_u / 1.25", "N", "screw_through", "thin_bolts")
_OUT = Formula("F_o = k * d * t * f_u / 1.25", "N", "screw_out", "thin_bolts")
_SHANK = Formula("F_v = F_k / 1.25", "N", "screw_shank", "thin_bolts")
_TOGETHER = Formula(
    "u = F_t / min(F_p, F_o, F_v) + F_s / min(F_b, F_v)", "", "thin_interaction", "thin_bolts"
)


@frozen
class Screw:
    diameter: float
    washer: float
    thread_pitch: float
    strength: float  # characteristic, of its shank in shear and in tension, which its maker gives


@frozen
class Ply:
    thickness: float
    f_u: float


def bearing(trace: Trace, screw: Screw, sheet: Ply, support: Ply) -> float:
    """With the screw's tilting. It is that of the thinner ply, in the weaker steel."""
    thin, thick = sorted((sheet.thickness, support.thickness))
    alpha = trace.step(_TILTING, t=thin, d=screw.diameter)
    if thin >= _THICK_SHEET:
        alpha = trace.step(_HELD, alpha_0=alpha, t_1=thick, t=thin)
    f_u = min(sheet.f_u, support.f_u)
    return trace.step(_BEARING, alpha=alpha, f_u=f_u, d=screw.diameter, t=thin)


def check_screw(
    trace: Trace, screw: Screw, sheet: Ply, support: Ply, *, pull: float, push: float
) -> None:
    """`sheet` lies under the head. The pull is that of wind, which repeats."""
    through = trace.step(_THROUGH, d_w=screw.washer, t=sheet.thickness, f_u=sheet.f_u)
    trace.check("screw_pull_through", pull, through, "N", "thin_bolts")
    threads = 0.45 if support.thickness < screw.thread_pitch else 0.65
    out = trace.step(_OUT, k=threads, d=screw.diameter, t=support.thickness, f_u=support.f_u)
    trace.check("screw_pull_out", pull, out, "N", "thin_bolts")
    borne = bearing(trace, screw, sheet, support)
    trace.check("screw_bearing", push, borne, "N", "thin_bolts")
    shank = trace.step(_SHANK, F_k=screw.strength)
    trace.check("screw_shear", push, shank, "N", "thin_bolts")
    used = trace.step(_TOGETHER, F_t=pull, F_p=through, F_o=out, F_v=shank, F_s=push, F_b=borne)
    trace.check("purlin_screws", used, 1, "", "thin_bolts")
