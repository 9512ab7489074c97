"""The clauses on centrally compressed columns: solid, and of two branches on battens."""

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.editions import Edition
from design.codes.steel import axial
from design.frozen import frozen

_SLENDERNESS = Formula("lambda_ = l_ef / i", "", "column_slenderness", "effective_length")
_WEB = Formula("lambda_bar_w = h_ef / t_w * sqrt(R_y / E)", "", "web_slenderness", "column_web")
_WEB_LIMITS = {
    "stocky": "1.3 + 0.15 * lambda_bar**2",
    "slender": "min(2.3, 1.2 + 0.35 * lambda_bar)",
    "wall": "min(1.6, max(1.2, 1 + 0.2 * lambda_bar))",
}
_WEB_LIMIT = {
    name: Formula(f"lambda_bar_uw = k * ({limit})", "", "web_slenderness_limit", "column_web")
    for name, limit in _WEB_LIMITS.items()
}
_FREE_GYRATION = Formula("i_y = sqrt(i_1**2 + b**2 / 4)", "mm", "free_gyration", "battened")
_STIFFNESS = Formula("n = I_1 * b / (t_s * h_s**3 / 12 * l_b)", "", "batten_ratio", "battened")
_EFFECTIVE = Formula(
    "lambda_ef = sqrt(lambda_y**2 + max(1, 0.82 * (1 + n)) * lambda_1**2)",
    "",
    "effective_slenderness",
    "battened",
)
_NOTIONAL = Formula(
    "Q_fic = 7.15e-6 * (2330 - E / R_y) * N / phi", "N", "notional_shear", "notional"
)
_BATTEN_SHEAR = Formula("F_s = Q_fic * l_b / (2 * b)", "N", "batten_shear", "notional")
_BATTEN_MOMENT = Formula("M_s = Q_fic * l_b / 4", "Nmm", "batten_moment", "notional")


@frozen
class Battens:
    distance: float  # between the axes of the branches
    pitch: float
    height: float
    thickness: float


def curves(section: Profile) -> tuple[axial.Curve, axial.Curve]:
    """About x and about y."""
    if section.is_closed:
        return "a", "a"
    if not section.is_symmetric:
        return "c", "c"
    return "a" if not section.is_welded and section.height > 500 else "b", "c"


def check_web(trace: Trace, section: Profile, r_y: float, lambda_bar: float, relief: float) -> None:
    """Local stability, with the whole section at work."""
    is_wall = section.is_closed or not section.is_symmetric
    rule = "wall" if is_wall else "stocky" if lambda_bar <= 2 else "slender"
    actual = trace.step(_WEB, h_ef=section.flat_web, t_w=section.web, R_y=r_y, E=E)
    limit = trace.step(_WEB_LIMIT[rule], k=relief, lambda_bar=lambda_bar)
    trace.check("column_web", actual, limit, "", "column_web", is_detailing=True)


def slenderness(trace: Trace, length: float, gyration: float) -> float:
    return trace.step(_SLENDERNESS, l_ef=length, i=gyration)


def branch_limit(edition: Edition, r_y: float) -> float:
    """The greatest slenderness of a branch between battens."""
    return 1.4 * (E / r_y) ** 0.5 if edition.has_buckling_curves else 40


def free_gyration(trace: Trace, branch: Profile, distance: float) -> float:
    return trace.step(_FREE_GYRATION, i_1=branch.gyration_y, b=distance)


def free_slenderness(
    trace: Trace, edition: Edition, branch: Profile, battens: Battens, r_y: float, length: float
) -> float:
    b, pitch = battens.distance, battens.pitch
    whole = slenderness(trace, length, free_gyration(trace, branch, b))
    single = slenderness(trace, pitch - battens.height, branch.gyration_y)
    limit = branch_limit(edition, r_y)
    trace.check("branch_slenderness", single, limit, "", "battened", is_detailing=True)
    sizes = {"b": b, "t_s": battens.thickness, "h_s": battens.height, "l_b": pitch}
    ratio = trace.step(_STIFFNESS, I_1=branch.inertia_y, **sizes)
    return trace.step(_EFFECTIVE, lambda_y=whole, n=ratio, lambda_1=single)


def notional_shear(trace: Trace, force: float, phi: float, r_y: float) -> float:
    return trace.step(_NOTIONAL, E=E, R_y=r_y, N=force, phi=phi)


def batten_forces(trace: Trace, notional: float, battens: Battens) -> tuple[float, float]:
    """The shear and the moment in one batten."""
    shear = trace.step(_BATTEN_SHEAR, Q_fic=notional, l_b=battens.pitch, b=battens.distance)
    return shear, trace.step(_BATTEN_MOMENT, Q_fic=notional, l_b=battens.pitch)
