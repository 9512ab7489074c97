"""Centrally compressed brick piers with sides of 300 mm or more, plain or with meshes."""

from typing import Literal

from design.calculation import Formula, Trace
from design.codes.lookup import among
from design.errors import RefusedError
from design.frozen import frozen
from design.messages import message

BrickType = Literal["ceramic", "silicate", "dry pressed"]

MORTARS = (4, 10, 25, 50, 75, 100, 150, 200)
# R in MPa by the brick's grade, for each mortar that the table pairs with it.
BRICKS = {
    35: (0.45, 0.6, 0.7, 0.8, 0.9),
    50: (0.6, 0.7, 0.9, 1.0, 1.1),
    75: (0.7, 0.9, 1.1, 1.3, 1.4, 1.5),
    100: (0.9, 1.0, 1.3, 1.5, 1.7, 1.8, 2.0),
    125: (1.1, 1.2, 1.4, 1.7, 1.9, 2.0, 2.2),
    150: (1.2, 1.3, 1.5, 1.8, 2.0, 2.2, 2.4, 2.6),
    200: (1.4, 1.6, 1.8, 2.2, 2.5, 2.7, 3.0, 3.2),
    250: (1.6, 1.9, 2.2, 2.5, 2.8, 3.0, 3.3, 3.6),
    300: (1.8, 2.2, 2.5, 2.8, 3.0, 3.3, 3.6, 3.9),
}
# α for mortars M4, M10, and M25 or stronger.
_ELASTIC = {
    "ceramic": (500, 750, 1000),
    "silicate": (350, 500, 750),
    "dry pressed": (350, 500, 500),
}
_SLENDERNESS = (4, 6, 8, 10, 12, 14, 16, 18, 22, 26, 30, 34, 38, 42, 46, 50, 54)
TABLE_END = _SLENDERNESS[-1]
_PHI: dict[float, tuple[float, ...]] = {
    1000: (1.00, 0.96, 0.92, 0.88, 0.84, 0.79, 0.74, 0.70, 0.61, 0.52, 0.45,
           0.38, 0.31, 0.25, 0.18, 0.15, 0.12),
    750: (1.00, 0.95, 0.90, 0.84, 0.79, 0.73, 0.68, 0.63, 0.53, 0.45, 0.39,
          0.32, 0.26, 0.21, 0.16, 0.13, 0.1),
    500: (0.98, 0.91, 0.85, 0.79, 0.72, 0.66, 0.59, 0.53, 0.43, 0.36, 0.32,
          0.26, 0.21, 0.17, 0.13, 0.1, 0.08),
    350: (0.94, 0.88, 0.80, 0.72, 0.64, 0.57, 0.50, 0.45, 0.35, 0.29, 0.25,
          0.21, 0.17, 0.14, 0.1, 0.08, 0.06),
    200: (0.90, 0.81, 0.70, 0.60, 0.51, 0.43, 0.37, 0.32, 0.24, 0.20, 0.17,
          0.14, 0.12, 0.09, 0.07, 0.05, 0.04),
}  # fmt: skip
GREATEST_SLENDERNESS, GREATEST_MESH_SLENDERNESS, LEAST_MESH_MORTAR = 30, 15, 50
LEAST_MESH_PERCENT = 0.1
THICKEST_CROSSING_BAR = 6  # 9.83
_FREE_TOP = 0.7
# β by mortar, for bricks of M50 or stronger and for weaker ones.
_BETAS = {4: (15, 14), 10: (20, 17), 25: (22, 20), 50: (25, 22)}

_AREA = Formula("A = b * h", "mm2", "area", "statics")
_R = Formula("R = R_0 * gamma_c * k_m", "MPa", "masonry_resistance", "resistance")
_LAMBDA = Formula("lambda_h = l_0 / min(b, h)", "", "member_slenderness", "slenderness")
_PERCENT = Formula("mu = 100 * 2 * (pi * d**2 / 4) / (c * s)", "percent", "mesh_percent", "mesh")
_R_MESH = Formula(
    "R_sk = min(R + 2 * mu * gamma_cs * R_s / 100, 2 * R)", "MPa", "mesh_resistance", "mesh"
)
_ALPHA_MESH = Formula(
    "alpha_sk = alpha * 2 * R / (2 * R + 2 * mu * gamma_cs * R_sn / 100)",
    "",
    "mesh_elastic",
    "elastic",
)
_CAPACITY = Formula("N_u = phi * R * A", "N", "buckling_capacity", "compression")
_PROPORTION = Formula("beta_u = k_p * k_top * beta", "", "masonry_proportion", "proportion")


@frozen
class Masonry:
    brick: int
    mortar: int
    brick_type: BrickType
    is_plain_cement: bool


@frozen
class MeshSteel:
    name: str
    r_s: float
    r_sn: float
    service_factor: float
    elastic_factor: float  # on Rsn
    diameters: tuple[int, ...]


MESH_STEELS = {
    "Вр-I": MeshSteel("Вр-I", 410, 490, 0.6, 0.6, (3, 4, 5)),
    "A-I": MeshSteel("A-I", 225, 235, 0.75, 0.75, (6, 8)),
}
# SP 15.13330.2020, 6.22 and 6.24, with the strengths of SP 63.13330.2018.
SP15_MESH_STEELS = {
    "Вр-I": MeshSteel("Вр500", 415, 500, 0.6, 0.6, (3, 4, 5)),
    "A-I": MeshSteel("A240", 210, 240, 0.75, 1, (6, 8)),
}


@frozen
class Mesh:
    steel: MeshSteel
    diameter: int
    cell: float
    spacing: float


@frozen
class Strength:
    slenderness: float
    resistance: float
    elastic: float
    phi: float
    capacity: float
    mesh_percent: float
    plain_resistance: float  # without the meshes


def buckling_factor(elastic: float, slenderness: float) -> float:
    return among(elastic, slenderness, _SLENDERNESS, _PHI)


def strength(
    trace: Trace, masonry: Masonry, sides: tuple[float, float], length: float, mesh: Mesh | None
) -> Strength:
    b, h = sides
    area, column = trace.step(_AREA, b=b, h=h), MORTARS.index(masonry.mortar)
    basic = BRICKS[masonry.brick][column]
    k_m = mortar_factor(masonry.mortar, is_plain_cement=masonry.is_plain_cement)
    plain = resistance = trace.step(_R, R_0=basic, k_m=k_m, gamma_c=0.8 if area <= 0.3e6 else 1)
    elastic: float = _ELASTIC[masonry.brick_type][min(column, 2)]
    slenderness, percent = trace.step(_LAMBDA, l_0=length, b=b, h=h), 0.0
    limit = GREATEST_MESH_SLENDERNESS if mesh else GREATEST_SLENDERNESS
    if slenderness > limit:
        raise RefusedError(message("fault.member_too_slender", value=slenderness, limit=limit))
    if mesh:
        percent = trace.step(_PERCENT, d=mesh.diameter, c=mesh.cell, s=mesh.spacing)
        trace.check("least_mesh", LEAST_MESH_PERCENT, percent, "percent", "mesh", is_detailing=True)
        inputs = {"R": resistance, "mu": percent}
        steel = mesh.steel
        resistance = trace.step(_R_MESH, R_s=steel.r_s, gamma_cs=steel.service_factor, **inputs)
        elastic = trace.step(
            _ALPHA_MESH, alpha=elastic, R_sn=steel.r_sn, gamma_cs=steel.elastic_factor, **inputs
        )
        if elastic < min(_PHI):
            raise RefusedError(message("fault.dense_mesh", value=elastic, limit=min(_PHI)))
    phi = buckling_factor(elastic, slenderness)
    trace.say("say.masonry_phi", slenderness=slenderness, elastic=float(elastic), phi=phi)
    capacity = trace.step(_CAPACITY, phi=phi, R=resistance, A=area)
    return Strength(slenderness, resistance, elastic, phi, capacity, percent, plain)


def check_proportion(
    trace: Trace, brick: int, mortar: int, *, side: float, height: float, has_free_top: bool
) -> None:
    """The limit on a pier's height over its smaller side."""
    beta = _BETAS[min(mortar, max(_BETAS))][brick < 50]
    k_p = 0.75 if side >= 900 else 0.7 if side >= 700 else 0.65 if side >= 500 else 0.6
    limit = trace.step(_PROPORTION, k_p=k_p, k_top=_FREE_TOP if has_free_top else 1, beta=beta)
    trace.check("pier_proportion", height / side, limit, "", "proportion", is_detailing=True)


def mortar_factor(mortar: int, *, is_plain_cement: bool) -> float:
    """Table 6.1, note 2."""
    return 0.85 if is_plain_cement and mortar <= 50 else 1


def joint_thickness(diameter: int) -> int:
    """9.83: 4 mm over the steel in it. Thicker bars lie in separate joints."""
    return 4 + diameter * (2 if diameter <= THICKEST_CROSSING_BAR else 1)
