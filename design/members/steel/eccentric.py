"""A column or a branch of one section under a force with moments about both axes."""

from dataclasses import replace

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.tubes import tubes
from design.codes.editions import Edition
from design.codes.steel import axial, beam_columns, bending, columns
from design.frozen import frozen
from design.steel import members
from design.steel.members import MOSTLY_BENT, Buckling
from design.steel.tubes import check_box, check_walls

_BENT = Formula(
    "sigma = N / (phi * A) + M_x / (phi_b * W_x) + M_y / W_y",
    "MPa",
    "normal_stress",
    "two_way_lateral",
)


@frozen
class BeamColumn:
    """Pairs are about x, the strong axis, and then about y."""

    edition: Edition
    section: Profile
    r_y: float
    gamma_c: float
    force: float
    moments: tuple[float, float]
    lengths: tuple[float, float]

    @property
    def moduli(self) -> tuple[float, float]:
        return self.section.modulus_x, self.section.modulus_y

    def _axis(self, axis: int) -> tuple[float, float]:
        """λ̄ and φ."""
        gyration = (self.section.gyration_x, self.section.gyration_y)[axis]
        found = self.lengths[axis] / gyration, columns.curves(self.section)[axis]
        return members.reduced_axis(Trace(), self.edition, found, self.r_y)

    def _eccentricity(self, trace: Trace, axis: int) -> float:
        return beam_columns.eccentricity(
            trace, self.moments[axis], self.force, self.section.area, self.moduli[axis]
        )

    def _check_open(self, trace: Trace) -> None:
        section, (m_x, m_y) = self.section, self.moments
        is_bent = self._eccentricity(Trace(), 1) * beam_columns.weak_eta(section) > MOSTLY_BENT
        members.check_beam_column(
            trace,
            self.edition,
            section,
            self.r_y,
            force=self.force,
            moments=(m_x, 0 if is_bent else m_y),
            lengths=self.lengths,
            gamma_c=self.gamma_c,
        )
        if is_bent:
            phi_b = bending.lateral_factor(
                trace, self.edition, section, self.r_y, self.lengths[1], "braced"
            )
            phi = min(self._axis(axis)[1] for axis in (0, 1))
            known = members.edge_symbols(section, self.force, self.moments)
            stress = trace.step(_BENT, phi=phi, phi_b=min(phi_b, 1), **known)
            strength = self.r_y * self.gamma_c
            trace.check("column_two_moments", stress, strength, "MPa", "two_way_lateral")

    def _check_box(self, trace: Trace, axis: int) -> None:
        """Buckling about `axis`, with the stress of the other moment added."""
        section, other = self.section, 1 - axis
        face, side = (section.height, section.width) if axis else (section.width, section.height)
        (lambda_bar, phi), m = self._axis(axis), self._eccentricity(trace, axis)
        eta = beam_columns.shape_factor_by_share(
            face / (2 * (side - 2 * section.web)), lambda_bar, m
        )
        # Past the table the moment's stress is added to that of a strut.
        own = self.moments[axis] / self.moduli[axis]
        if eta * m <= MOSTLY_BENT and beam_columns.tabulated("solid", lambda_bar, eta * m):
            phi, own = beam_columns.phi_e(trace, "solid", lambda_bar, phi, m, eta), 0
        name, strut = "box_about_y" if axis else "box_about_x", (self.force, section.area, phi)
        bent = self.moments[other], self.moduli[other], self._axis(other)[0]
        check_box(trace, name, self.r_y, strut, bent, added=own, gamma_c=self.gamma_c)

    def check(self, trace: Trace) -> None:
        """Elastic strength, and buckling with the moments."""
        loads = self.r_y * self.gamma_c, self.force, self.moments
        members.check_edge_stress(trace, "column_strength", self.section, *loads)
        if not self.section.is_closed:
            self._check_open(trace)
            return
        for axis in (0, 1):
            self._check_box(trace, axis)

    def slenderness_limit(self, trace: Trace) -> float:
        """180 − 60α, where α is the use of the member with its moments."""
        self.check(trial := Trace())
        return axial.slenderness_limit(trace, self.force, self.force / trial.worst, is_main=True)

    def check_plates(self, trace: Trace, strut: Buckling) -> None:
        """At the lesser λ̄ of the strut and of a moment's plane, and with no relief."""
        section = self.section
        bent = [axis for axis in (0, 1) if self.moments[axis]]
        lambda_bar = min([strut.lambda_bar, *(self._axis(axis)[0] for axis in bent)])
        m_x = self._eccentricity(Trace(), 0)
        least = replace(strut, lambda_bar=lambda_bar)
        members.check_plates(trace, section, self.r_y, strut.capacity, least, m_x)
        for axis in bent if section.is_closed else ():
            depth, width = (
                (section.width, section.height) if axis else (section.height, section.width)
            )
            tube, m = (
                tubes()[f"{depth:g}x{width:g}x{section.web:g}"],
                self._eccentricity(Trace(), axis),
            )
            check_walls(trace, tube, self.r_y, lambda_bar, m=m)
