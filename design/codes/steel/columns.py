"""Centrally compressed columns: solid, and of two branches on battens."""

from dataclasses import dataclass

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.editions import Edition
from design.codes.steel import axial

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


@dataclass(frozen=True)
class Buckling:
    """About the governing axis."""

    slenderness: float
    lambda_bar: float
    phi: float
    capacity: float
    slenderness_limit: float


@dataclass(frozen=True)
class Battens:
    distance: float  # between the axes of the branches
    pitch: float
    height: float
    thickness: float


def curves(section: Profile) -> tuple[axial.Curve, axial.Curve]:
    """About x and about y."""
    if section.family == "hollow":
        return "a", "a"
    if section.family == "channel":
        return "c", "c"
    return "a" if section.family == "ibeam" and section.height > 500 else "b", "c"


def check_buckling(
    trace: Trace,
    edition: Edition,
    axes: list[tuple[float, axial.Curve]],
    *,
    area: float,
    r_y: float,
    force: float,
    gamma_c: float = 1,
    limit: float | None = None,
) -> Buckling:
    """`axes` holds a slenderness and a curve each. `limit` replaces that of a main column."""
    found = []
    for slenderness, curve in axes:
        lambda_bar = axial.reduced_slenderness(trace, slenderness, r_y)
        found.append((axial.phi(trace, edition, lambda_bar, r_y, curve), lambda_bar))
    phi, lambda_bar = min(found)
    capacity = axial.buckling_capacity(trace, phi=phi, area=area, r_y=r_y, gamma_c=gamma_c)
    trace.check("column_buckling", force, capacity, "N", "buckling")
    limit = limit or axial.slenderness_limit(trace, force, capacity, is_main=True)
    greatest = max(slenderness for slenderness, _ in axes)
    trace.check("slenderness", greatest, limit, "", "compression_slenderness", is_detailing=True)
    return Buckling(greatest, lambda_bar, phi, capacity, limit)


def check_solid(
    trace: Trace,
    edition: Edition,
    section: Profile,
    r_y: float,
    *,
    force: float,
    lengths: tuple[float, float],
    gamma_c: float = 1,
    limit: float | None = None,
) -> Buckling:
    """`lengths` are effective, about x and about y. See also `check_plates`."""
    gyrations = section.gyration_x, section.gyration_y
    axes = [
        (trace.step(_SLENDERNESS, l_ef=length, i=gyration), curve)
        for length, gyration, curve in zip(lengths, gyrations, curves(section), strict=True)
    ]
    return check_buckling(
        trace, edition, axes, area=section.area, r_y=r_y, force=force, gamma_c=gamma_c, limit=limit
    )


def check_plates(
    trace: Trace, section: Profile, r_y: float, force: float, buckling: Buckling, m_x: float = 0
) -> None:
    """Local stability of the web and the flanges, with the whole section at work.

    A relative eccentricity `m_x` lowers the flanges' limit, as in table 23.
    """
    lambda_bar, family = buckling.lambda_bar, section.family
    rule = "wall" if family in ("hollow", "channel") else "stocky" if lambda_bar <= 2 else "slender"
    actual = trace.step(_WEB, h_ef=section.flat_web, t_w=section.web, R_y=r_y, E=E)
    # The limits grow only where slenderness, and not the force, settles the section.
    use = buckling.slenderness / buckling.slenderness_limit
    relief = axial.plate_relief(trace, force, buckling.capacity, use)
    limit = trace.step(_WEB_LIMIT[rule], k=relief, lambda_bar=lambda_bar)
    trace.check("column_web", actual, limit, "", "column_web", is_detailing=True)
    if family != "hollow":
        c_0, c_1 = (0.43, 0.08) if family == "channel" else (0.36, 0.10)
        axial.check_outstand(
            trace,
            outstand=section.outstand - section.root_radius,
            thickness=section.flange,
            r_y=r_y,
            lambda_bar=lambda_bar,
            factors=(c_0 - 0.015 * min(m_x, 5), c_1 - 0.007 * min(m_x, 5)),
            relief=relief,
        )


def branch_limit(edition: Edition, r_y: float) -> float:
    """The greatest slenderness of a branch between battens."""
    return 1.4 * (E / r_y) ** 0.5 if edition.has_buckling_curves else 40


def check_battened(
    trace: Trace,
    edition: Edition,
    branch: Profile,
    battens: Battens,
    r_y: float,
    *,
    force: float,
    length: float,
) -> Buckling:
    """About the material axis and the free one."""
    material = trace.step(_SLENDERNESS, l_ef=length, i=branch.gyration_x)
    free = free_slenderness(trace, edition, branch, battens, r_y, length)
    axes: list[tuple[float, axial.Curve]] = [(material, "b"), (free, "b")]
    return check_buckling(trace, edition, axes, area=2 * branch.area, r_y=r_y, force=force)


def free_slenderness(
    trace: Trace, edition: Edition, branch: Profile, battens: Battens, r_y: float, length: float
) -> float:
    b, pitch = battens.distance, battens.pitch
    gyration = trace.step(_FREE_GYRATION, i_1=branch.gyration_y, b=b)
    whole = trace.step(_SLENDERNESS, l_ef=length, i=gyration)
    single = trace.step(_SLENDERNESS, l_ef=pitch - battens.height, i=branch.gyration_y)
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
