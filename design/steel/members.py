"""The checks of a member of one section: a tie, a strut, a beam and a beam-column.

Forces are magnitudes. Pairs of lengths and moments are about x, the strong axis, and then about y.
The lengths are effective ones.
"""

from collections.abc import Sequence
from functools import lru_cache

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.codes.editions import Edition
from design.codes.steel import axial, beam_columns, bending, columns, webs
from design.frozen import frozen

MOSTLY_BENT = 20  # m_ef, past which SP 16 clause 9.2.2 checks a member as a bent one

BENT_STRESS = Formula("sigma = N / A + M / W", "MPa", "normal_stress", "axial_bending")
_EDGE_STRESS = Formula(
    "sigma = N / A + M_x / W_x + M_y / W_y", "MPa", "normal_stress", "axial_bending"
)
_FLANGE_FORCE = Formula("N = (b_f * t_f + 0.25 * h_w * t_w) * R_y", "N", "flange_force", "held")
_FLANGE_SLENDERNESS = Formula("lambda_ = sqrt(12) * l_ef / b_f", "", "column_slenderness", "held")


@frozen
class Buckling:
    """About the governing axis."""

    slenderness: float
    lambda_bar: float
    phi: float
    capacity: float
    slenderness_limit: float

    def plate_relief(self, trace: Trace, force: float) -> float:
        """The limits on plates grow only where slenderness, not the force, settles the section."""
        use = self.slenderness / self.slenderness_limit
        return axial.plate_relief(trace, force, self.capacity, use)


Axis = tuple[float, axial.Curve]  # a slenderness, and its buckling curve


def check_tie(
    trace: Trace,
    *,
    force: float,
    area: float,
    r_y: float,
    slenderness: float,
    limit: float = axial.TENSION_SLENDERNESS_LIMIT,
    gamma_c: float = 1,
    is_detailing: bool = True,
) -> None:
    """`area` is net. `is_detailing` keeps the slenderness out of the member's utilisation."""
    axial.check_strength(trace, force, area, r_y, gamma_c)
    clause = "tension_slenderness"
    trace.check("slenderness", slenderness, limit, "", clause, is_detailing=is_detailing)


def check_axes(
    trace: Trace,
    edition: Edition,
    axes: Sequence[Axis],
    *,
    force: float,
    area: float,
    r_y: float,
    gamma_c: float = 1,
    name: str = "column_buckling",
    clause: str = "buckling",
) -> tuple[float, float, float]:
    """Buckling about the worst of `axes`. Return its capacity, λ̄ and φ."""
    found = []
    for slenderness, curve in axes:
        lambda_bar = axial.reduced_slenderness(trace, slenderness, r_y)
        found.append((axial.phi(trace, edition, lambda_bar, r_y, curve), lambda_bar))
    phi, lambda_bar = min(found)
    capacity = axial.buckling_capacity(trace, phi=phi, area=area, r_y=r_y, gamma_c=gamma_c)
    trace.check(name, force, capacity, "N", clause)
    return capacity, lambda_bar, phi


def check_buckling(
    trace: Trace,
    edition: Edition,
    axes: Sequence[Axis],
    *,
    force: float,
    area: float,
    r_y: float,
    gamma_c: float = 1,
    limit: float | None = None,
) -> Buckling:
    """A strut of any section. `limit` replaces a main column's limit on slenderness."""
    capacity, lambda_bar, phi = check_axes(
        trace, edition, axes, force=force, area=area, r_y=r_y, gamma_c=gamma_c
    )
    limit = limit or axial.slenderness_limit(trace, force, capacity, is_main=True)
    greatest = max(slenderness for slenderness, _ in axes)
    trace.check("slenderness", greatest, limit, "", "compression_slenderness", is_detailing=True)
    return Buckling(greatest, lambda_bar, phi, capacity, limit)


def check_strut(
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
    """An I, a channel or a tube. It needs `check_plates` too."""
    gyrations = section.gyration_x, section.gyration_y
    axes = [
        (columns.slenderness(trace, length, gyration), curve)
        for length, gyration, curve in zip(lengths, gyrations, columns.curves(section), strict=True)
    ]
    return check_buckling(
        trace, edition, axes, area=section.area, r_y=r_y, force=force, gamma_c=gamma_c, limit=limit
    )


def check_plates(
    trace: Trace, section: Profile, r_y: float, force: float, buckling: Buckling, m_x: float = 0
) -> None:
    """A strut's web and flanges. A relative eccentricity `m_x` lowers the flanges' limit."""
    relief = buckling.plate_relief(trace, force)
    columns.check_web(trace, section, r_y, buckling.lambda_bar, relief)
    if not section.is_closed:
        c_0, c_1 = (0.36, 0.10) if section.is_symmetric else (0.43, 0.08)
        axial.check_outstand(
            trace,
            outstand=section.outstand - section.root_radius,
            thickness=section.flange,
            r_y=r_y,
            lambda_bar=buckling.lambda_bar,
            factors=(c_0 - 0.015 * min(m_x, 5), c_1 - 0.007 * min(m_x, 5)),
            relief=relief,
        )


def check_beam(
    trace: Trace,
    edition: Edition,
    section: Profile,
    r_y: float,
    *,
    moment: float,
    shear: float,
    unbraced: float = 0,
    has_point_loads: bool = False,
) -> None:
    """A rolled I or channel with no stiffeners. `unbraced` is nought for a flange held all along.

    The shear is that at a simple support, where the web works alone.
    """
    bending.check_bending(trace, moment, section.modulus_x, r_y)
    trace.say("say.shear_at_support")
    bending.check_web_shear(trace, shear, section.web_height, section.web, r_y)
    webs.check_unstiffened(trace, section, r_y, is_loaded=has_point_loads)
    if unbraced:
        stretch = {"moment": moment, "length": unbraced}
        bending.check_lateral(trace, edition, section, r_y, bracing="braced", **stretch)


def edge_symbols(section: Profile, force: float, moments: tuple[float, float]) -> dict[str, float]:
    bent = {"M_x": moments[0], "W_x": section.modulus_x, "M_y": moments[1]}
    return {"N": force, "A": section.area, "W_y": section.modulus_y, **bent}


def check_edge_stress(
    trace: Trace,
    name: str,
    section: Profile,
    strength: float,
    force: float,
    moments: tuple[float, float],
) -> None:
    """Elastic, at the corner that the force and both moments stress alike."""
    stress = trace.step(_EDGE_STRESS, **edge_symbols(section, force, moments))
    trace.check(name, stress, strength, "MPa", "axial_bending")


def check_eccentric(
    trace: Trace,
    name: str,
    clause: str,
    force: float,
    phi: float,
    area: float,
    r_y: float,
    gamma_c: float = 1,
) -> None:
    capacity = axial.buckling_capacity(trace, phi=phi, area=area, r_y=r_y, gamma_c=gamma_c)
    trace.check(name, force, capacity, "N", clause)


def reduced_axis(trace: Trace, edition: Edition, axis: Axis, r_y: float) -> tuple[float, float]:
    """λ̄ and φ. The strut's own check has shown how φ is found."""
    lambda_bar = axial.reduced_slenderness(trace, axis[0], r_y)
    return lambda_bar, _phi(edition, lambda_bar, r_y, axis[1])


@lru_cache(maxsize=64)
def _phi(edition: Edition, lambda_bar: float, r_y: float, curve: axial.Curve) -> float:
    """A member asks for it again under each of its moments."""
    return axial.phi(Trace(), edition, lambda_bar, r_y, curve)


def check_beam_column(
    trace: Trace,
    edition: Edition,
    section: Profile,
    r_y: float,
    *,
    force: float,
    moments: tuple[float, float],
    lengths: tuple[float, float],
    gamma_c: float = 1,
    middle_moment: float | None = None,
) -> None:
    """An I or a channel. It is checked as a strut too.

    `middle_moment` is that of clause 9.2.6, out of the plane. By default it is the greatest.
    """
    area, (curve_x, curve_y) = section.area, columns.curves(section)
    lambda_x, phi_x = reduced_axis(trace, edition, (lengths[0] / section.gyration_x, curve_x), r_y)
    m_x = beam_columns.eccentricity(trace, moments[0], force, area, section.modulus_x)
    eta = beam_columns.shape_factor(section, lambda_x, m_x)
    if eta * m_x > MOSTLY_BENT:
        check_edge_stress(trace, "column_in_plane", section, r_y * gamma_c, force, moments)
    else:
        phi = beam_columns.phi_e(trace, "solid", lambda_x, phi_x, m_x, eta)
        check_eccentric(trace, "column_in_plane", "eccentric", force, phi, area, r_y, gamma_c)
    lambda_y, phi_y = reduced_axis(trace, edition, (lengths[1] / section.gyration_y, curve_y), r_y)
    if middle_moment is not None:
        m_x = beam_columns.eccentricity(trace, middle_moment, force, area, section.modulus_x)
    phi_b = 1.0
    if m_x > 5:
        phi_b = bending.lateral_factor(trace, edition, section, r_y, lengths[1], "braced")
    c = beam_columns.lateral_share(trace, m_x, phi_y, phi_b)
    phi = beam_columns.phi_out_of_plane(trace, c, phi_y)
    check_eccentric(trace, "column_out_of_plane", "beam_column", force, phi, area, r_y, gamma_c)
    if moments[1]:
        m_y = beam_columns.eccentricity(trace, moments[1], force, area, section.modulus_y)
        phi = beam_columns.phi_two_moments(trace, section, lambda_y, phi_y, m_y, c)
        check_eccentric(trace, "column_two_moments", "two_moments", force, phi, area, r_y, gamma_c)


def flange_shear(trace: Trace, section: Profile, r_y: float, phi: float) -> float:
    """The notional shear of a beam's compressed flange."""
    flange = {"b_f": section.width, "t_f": section.flange}
    force = trace.step(_FLANGE_FORCE, h_w=section.web_height, t_w=section.web, R_y=r_y, **flange)
    return columns.notional_shear(trace, force, phi, r_y)


def restraint_force(
    trace: Trace, edition: Edition, section: Profile, r_y: float, pitch: float
) -> float:
    """On each of the restraints of a compressed flange, which stand `pitch` apart."""
    slenderness = trace.step(_FLANGE_SLENDERNESS, l_ef=pitch, b_f=section.width)
    return flange_shear(trace, section, r_y, axial.phi_at(trace, edition, slenderness, r_y, "b"))
