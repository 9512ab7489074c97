"""What a web member that is welded straight to a chord's face can carry.

`gap` is half the clear gap to the neighbour that balances it in a K node, and None in any other.
"""

import math

from design.calculation import Formula, Trace
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.steel.welds import Joint
from design.frozen import frozen

LEAST_WIDTH_SHARE = 0.6
SLENDEREST_CHORD, SLENDEREST_BRANCH = 45, 60  # a side over the wall
LEAST_DEGREES = 30
K_GAP_SHARE, _K_WIDTH_SHARE = 0.25, 0.9
SIDE_WALL_SHARE = 0.85
_TENSION_FACTOR = 1.2


def _formula(equation: str, unit: str, name: str) -> Formula:
    return Formula(equation, unit, name, "tube_node")


_FOOT = _formula("b = d_b / sin(alpha)", "mm", "tube_foot")
_LEDGE = _formula("f = (D - d) / 2", "mm", "tube_ledge")
_CHORD_FACTOR = _formula("gamma_D = min(1, 1.5 - F / (A * R_y))", "", "tube_chord_factor")
_DEMAND = _formula("N_e = N + k * M / d_b", "N", "tube_demand")
_FACE_K = _formula(
    "N_f = gamma_d * gamma_D * R_y * t**2 * (b + g + sqrt(2 * D * f))"
    " / ((0.4 + 1.8 * g / b) * f * sin(alpha))",
    "N",
    "tube_face",
)
_FACE_Y = _formula(
    "N_f = gamma_d * gamma_D * R_y * t**2 * (b + 2 * sqrt(2 * D * f)) / (f * sin(alpha))",
    "N",
    "tube_face",
)
_UNEVEN = _formula(
    "rho = 1 + 0.01 * max(0, 3 + 5 * d / D - 0.1 * d_b / t_d) * D / t", "", "tube_uneven"
)
_BRANCH_K = _formula(
    "N_d = gamma_d * k * R_yd * A_d * 2 * (2 + d / d_b)"
    " / (3 * (1 + d / d_b) * (1.4 + 0.018 * D / t) * sin(alpha))",
    "N",
    "tube_branch",
)
_BRANCH_Y = _formula(
    "N_d = gamma_d * k * R_yd * A_d * 2 / ((1 + d / d_b) * rho * sin(alpha))", "N", "tube_branch"
)
_WELD_STRENGTH = Formula(
    "q_w = k_f * min(beta_f * R_wf, beta_z * 0.45 * R_un)", "N/mm", "tube_weld_strength", "fillet"
)
_WELD_K = _formula(
    "N_w = q_w * (2 * b + d) / ((1.06 + 0.014 * D / t) * sin(alpha))", "N", "tube_weld"
)
_WELD_Y = _formula("N_w = 4 * q_w * d_b / (rho * sin(alpha))", "N", "tube_weld")
_SIDE_WALL = _formula(
    "N_s = 2 * gamma_t * k * R_y * t * d_b / sin(alpha)**2", "N", "tube_side_wall"
)
_THIN_WALL = _formula("k = 3.6 * (t / h)**2 * E / R_y", "", "tube_wall_factor")
_MIDDLING_WALL = _formula(
    "k = min(1, 0.9 + 670 * (t / h)**2 - 170 * R_y / E)", "", "tube_wall_factor"
)


@frozen
class Face:
    """Of a chord, or the plate that is welded on it."""

    width: float  # the chord's
    thickness: float
    r_y: float


@frozen
class Branch:
    width: float
    depth: float  # in the truss's plane
    wall: float
    area: float
    r_y: float
    angle: float  # to the chord, in radians

    @property
    def foot(self) -> float:
        return self.depth / math.sin(self.angle)


def is_close(face: Face, branch: Branch, gap: float) -> bool:
    """Whether the node can be of type K."""
    return branch.width <= _K_WIDTH_SHARE * face.width and gap <= K_GAP_SHARE * branch.foot


def chord_factor(trace: Trace, compression: float, area: float, r_y: float) -> float:
    if compression <= 0.5 * area * r_y:
        return 1.0
    return trace.step(_CHORD_FACTOR, F=compression, A=area, R_y=r_y)


def demand(trace: Trace, force: float, moment: float, factor: float, branch: Branch) -> float:
    if not moment:
        return abs(force)
    return trace.step(_DEMAND, N=abs(force), k=factor, M=moment, d_b=branch.depth)


def wall_factor(trace: Trace, side: float, wall: float, r_y: float) -> float:
    margin = 4 * (wall / side) ** 2 - r_y / E
    if margin >= 0.0006:
        return 1.0
    return trace.step(_MIDDLING_WALL if margin > 0 else _THIN_WALL, t=wall, h=side, R_y=r_y, E=E)


def face_capacity(
    trace: Trace, face: Face, branch: Branch, gap: float | None, *, is_pulled: bool, gamma: float
) -> float:
    """`gamma` is the `chord_factor`."""
    known = {
        "b": trace.step(_FOOT, d_b=branch.depth, alpha=branch.angle),
        "f": trace.step(_LEDGE, D=face.width, d=branch.width),
        "gamma_d": _TENSION_FACTOR if is_pulled else 1.0,
        "gamma_D": gamma,
        "R_y": face.r_y,
        "t": face.thickness,
        "D": face.width,
        "alpha": branch.angle,
    }
    return trace.step(_FACE_Y, **known) if gap is None else trace.step(_FACE_K, g=gap, **known)


def _uneven(trace: Trace, face: Face, branch: Branch) -> float:
    sizes = {"d": branch.width, "d_b": branch.depth, "t_d": branch.wall}
    return trace.step(_UNEVEN, D=face.width, t=face.thickness, **sizes)


def branch_capacity(
    trace: Trace, face: Face, branch: Branch, gap: float | None, *, is_pulled: bool
) -> float:
    known = {
        "k": wall_factor(trace, max(branch.width, branch.depth), branch.wall, branch.r_y),
        "gamma_d": _TENSION_FACTOR if is_pulled else 1.0,
        "R_yd": branch.r_y,
        "A_d": branch.area,
        "d": branch.width,
        "d_b": branch.depth,
        "alpha": branch.angle,
    }
    if gap is None:
        return trace.step(_BRANCH_Y, rho=_uneven(trace, face, branch), **known)
    return trace.step(_BRANCH_K, D=face.width, t=face.thickness, **known)


def weld_strength(trace: Trace, joint: Joint, leg: int) -> float:
    """Of a millimetre of fillet, by its weaker section."""
    beta_f, beta_z = joint.welding.betas(leg)
    strengths = {"R_wf": joint.welding.r_wf, "R_un": joint.r_un}
    return trace.step(_WELD_STRENGTH, k_f=leg, beta_f=beta_f, beta_z=beta_z, **strengths)


def weld_capacity(
    trace: Trace, face: Face, branch: Branch, gap: float | None, strength: float
) -> float:
    known = {"q_w": strength, "alpha": branch.angle}
    if gap is None:
        return trace.step(_WELD_Y, d_b=branch.depth, rho=_uneven(Trace(), face, branch), **known)
    sizes = {"b": branch.foot, "d": branch.width, "D": face.width, "t": face.thickness}
    return trace.step(_WELD_K, **sizes, **known)


def side_wall_capacity(
    trace: Trace, *, depth: float, wall: float, r_y: float, length: float, angle: float
) -> float:
    """Of a chord's two side walls, under something `length` deep that presses on them."""
    factors = {
        "k": wall_factor(trace, depth, wall, r_y),
        "gamma_t": 0.8 if depth >= 25 * wall else 1,
    }
    return trace.step(_SIDE_WALL, R_y=r_y, t=wall, d_b=length, alpha=angle, **factors)
