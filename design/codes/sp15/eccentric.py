"""A rectangular pier of solid brick whose force is off centre along its side `h`."""

from design.calculation import Formula, Trace
from design.codes.sp15 import piers
from design.codes.sp15.piers import Masonry, Mesh, Strength
from design.frozen import frozen

MESH_ECCENTRICITY = 0.17  # of the side: meshes count only within the kern (7.32)
_GREATEST, _UNCRACKED = 0.45, 0.35  # of the side: 0.9 y (7.10) and 0.7 y (7.8)
_BENDING_TENSION = {4: 0.02, 10: 0.04, 25: 0.08, 50: 0.12}  # Rtb by mortar, table 6.11
_CRACK_FACTOR = 2  # table 8.1, for 50 years

_DEPTH = Formula("h_c = h - 2 * e_0", "mm", "masonry_zone", "eccentric")
_PHI = Formula("phi_1 = (phi + phi_c) / 2", "", "phi", "eccentric")
_OMEGA = Formula("omega = min(1.45, 1 + e_0 / h)", "", "masonry_omega", "eccentric")
_R_MESH = Formula(
    "R_skb = min(R + 2 * mu * gamma_cs * R_s / 100 * (1 - 4 * e_0 / h), 2 * R)",
    "MPa",
    "mesh_resistance",
    "eccentric_mesh",
)
_CAPACITY = Formula("N_u = phi_1 * R * b * h_c * omega", "N", "buckling_capacity", "eccentric")
_OPENING = Formula(
    "N_crc = gamma_r * R_tb * b * h / (6 * e_0 / h - 1)", "N", "masonry_cracks", "open_joints"
)


@frozen
class EccentricPier:
    masonry: Masonry
    mesh: Mesh | None
    b: float
    h: float
    effective_height: float
    height: float
    eccentricity: float

    def check(self, trace: Trace, force: float, central: Strength) -> float:
        """Returns the greatest force."""
        sizes = {"b": self.b, "h": self.h, "e_0": self.eccentricity}
        limit = self.h * (MESH_ECCENTRICITY if self.mesh else _GREATEST)
        clause = "eccentric_mesh" if self.mesh else "eccentricity_limit"
        if not trace.check("eccentricity", self.eccentricity, limit, "mm", clause):
            return 0.0
        depth = trace.step(_DEPTH, **sizes)
        whole, part = self.effective_height / self.h, self.height / depth
        trace.check("slenderness", part, piers.TABLE_END, "", "slenderness", is_detailing=True)
        phi, phi_c = (
            piers.buckling_factor(central.elastic, slenderness) for slenderness in (whole, part)
        )
        trace.say("say.eccentric_phi", whole=whole, part=part, phi=phi, phi_c=phi_c)
        resistance = central.plain_resistance
        if self.mesh:
            steel = {"R_s": self.mesh.steel.r_s, "gamma_cs": self.mesh.steel.service_factor}
            resistance = trace.step(
                _R_MESH, R=resistance, mu=central.mesh_percent, **steel, **sizes
            )
        factors = {"phi_1": trace.step(_PHI, phi=phi, phi_c=phi_c)}
        factors["omega"] = trace.step(_OMEGA, **sizes)
        capacity = trace.step(_CAPACITY, R=resistance, h_c=depth, **factors, **sizes)
        if force:
            trace.check("eccentric_masonry", force, capacity, "N", "eccentric")
        if self.eccentricity <= _UNCRACKED * self.h:
            return capacity
        r_tb = _BENDING_TENSION[min(self.masonry.mortar, max(_BENDING_TENSION))]
        uncracked = trace.step(_OPENING, gamma_r=_CRACK_FACTOR, R_tb=r_tb, **sizes)
        if force:
            trace.check("open_joints", force, uncracked, "N", "open_joints")
        return min(capacity, uncracked)
