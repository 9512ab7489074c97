"""The effective section of one profile at yield: EN 1993-1-3, 5.5."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from design.analysis.thin_walled import Moments, Wall, moments
from design.calculation import Formula, Trace
from design.frozen import frozen
from design.light_steel.basis import NU, E
from design.light_steel.cold_formed.profile import Profile
from design.light_steel.plates import OUTSTAND_K, effective_share

_PASSES, _SETTLED = 40, 1e-5

_HALF = Formula("b_e = 0.5 * rho * b", "mm", "thin_edge_strip", "plate")
_OUTSTAND = Formula("b_e = rho * b", "mm", "thin_effective_width", "plate")
_LIP_K = Formula("k = 0.5 + 0.83 * (c / b - 0.35)**(2 / 3)", "", "thin_k", "edge_stiffener")
_LIP = Formula("c_e = rho * c", "mm", "thin_effective_width", "edge_stiffener")
_EDGE_AREA = Formula("A_s = t * (b_e + c_e)", "mm2", "thin_stiffener_area", "edge_stiffener")
_EDGE_INERTIA = Formula(
    "I_s = b_e * t**3 / 12 + t * c_e**3 / 3 - (t * c_e**2 / 2)**2 / A_s",
    "mm4",
    "thin_stiffener_inertia",
    "edge_stiffener",
)
_EDGE_ARM = Formula("b_1 = b - t * b_e**2 / (2 * A_s)", "mm", "thin_edge_arm", "edge_stiffener")
_EDGE_SPRING = Formula(
    "K = E * t**3 / (4 * (1 - nu**2) * (b_1**2 * h + b_1**3 + 0.5 * k_f * b_1**2 * h))",
    "MPa",
    "thin_spring",
    "edge_stiffener",
)
_WEB_SPRING = Formula(
    "K = 4 * E * t**3 / ((1 - nu**2) * h**3)", "MPa", "thin_spring", "web_stiffener"
)
_SLENDERNESS = Formula(
    "lambda_bar_d = sqrt(f_y * A_s / (2 * sqrt(K * E * I_s)))", "", "thin_lambda_d", "distortion"
)
_CHI = Formula("chi_d = min(1, 1.47 - 0.723 * lambda_bar_d)", "", "thin_chi_d", "distortion")
_CHI_SLENDER = Formula("chi_d = 0.66 / lambda_bar_d", "", "thin_chi_d", "distortion")
_PSI = Formula("psi = 1 - h / h_c", "", "thin_psi", "plate")
_WEB_K = Formula("k = 7.81 - 6.29 * psi + 9.78 * psi**2", "", "thin_k", "plate")
_WEB_WIDTH = Formula("h_e = rho * h_c", "mm", "thin_effective_width", "plate")


@frozen
class Effective:
    walls: tuple[Wall, ...]

    @cached_property
    def of(self) -> Moments:
        return moments(self.walls)


_Pass = Callable[[Trace, float], tuple[float, list[Wall]]]


def _settled(trace: Trace, one_pass: _Pass, start: float) -> list[Wall]:
    """Repeat a pass until it returns the value it was given. Only the last is recorded."""
    value = start
    for _ in range(_PASSES):
        before, value = value, one_pass(Trace(), value)[0]
        if abs(value - before) <= _SETTLED * abs(before):
            break
    return one_pass(trace, value)[1]


def _distortion(trace: Trace, f_y: float, area: float, inertia: float, spring: float) -> float:
    slender = trace.step(_SLENDERNESS, f_y=f_y, A_s=area, K=spring, E=E, I_s=inertia)
    return trace.step(_CHI if slender < 1.38 else _CHI_SLENDER, lambda_bar_d=slender)


def _edge_strip(trace: Trace, width: float, t: float, stress: float) -> float:
    return trace.step(_HALF, rho=effective_share(trace, width, t, stress), b=width)


def _upper_flange(trace: Trace, profile: Profile, f_y: float, k_f: float) -> list[Wall]:
    """`k_f` is 1 if the other flange is compressed too, else 0."""
    h, b, c, t = profile.h, profile.b, profile.c, profile.t
    root, tip = 0.5j * h, 0.5j * h + b
    trace.say("say.thin_flange")
    if not profile.has_working_lip:
        rho = effective_share(trace, b, t, f_y, k=OUTSTAND_K, is_outstand=True)
        return [Wall(root, root + trace.step(_OUTSTAND, rho=rho, b=b), t)]
    at_web = Wall(root, root + _edge_strip(trace, b, t, f_y), t)

    def stiffener(trace: Trace, chi: float) -> tuple[float, list[Wall]]:
        trace.say("say.thin_edge_stiffener", stress=chi * f_y)
        b_e = _edge_strip(trace, b, t, chi * f_y)
        k = trace.step(_LIP_K, c=c, b=b) if c / b > 0.35 else 0.5
        rho = effective_share(trace, c, t, chi * f_y, k=k, is_outstand=True)
        c_e = trace.step(_LIP, rho=rho, c=c)
        area = trace.step(_EDGE_AREA, t=t, b_e=b_e, c_e=c_e)
        inertia = trace.step(_EDGE_INERTIA, b_e=b_e, t=t, c_e=c_e, A_s=area)
        arm = trace.step(_EDGE_ARM, b=b, t=t, b_e=b_e, A_s=area)
        spring = trace.step(_EDGE_SPRING, E=E, t=t, nu=NU, b_1=arm, h=h, k_f=k_f)
        chi = _distortion(trace, f_y, area, inertia, spring)
        return chi, [Wall(tip - b_e, tip, chi * t), Wall(tip, tip - 1j * c_e, chi * t)]

    return [at_web, *_settled(trace, stiffener, 1)]


def _upper_web(trace: Trace, profile: Profile, f_y: float) -> list[Wall]:
    t, top = profile.t, 0.5j * profile.h
    trace.say("say.thin_web")
    at_flange = Wall(top - 1j * _edge_strip(trace, profile.web_flat, t, f_y), top, t)
    if not profile.groove_depth:
        return [at_flange]
    apex, edge = profile.upper_half[:2]

    def stiffener(trace: Trace, chi: float) -> tuple[float, list[Wall]]:
        trace.say("say.thin_web_stiffener", stress=chi * f_y)
        end = edge + 1j * _edge_strip(trace, profile.web_flat, t, chi * f_y)
        half = moments([Wall(apex, edge, t), Wall(edge, end, t)])
        spring = trace.step(_WEB_SPRING, E=E, t=t, nu=NU, h=profile.h)
        chi = _distortion(trace, f_y, 2 * half.area, 2 * half.inertia_y, spring)
        return chi, [Wall(apex, edge, chi * t), Wall(edge, end, chi * t)]

    return [*_settled(trace, stiffener, 1), at_flange]


def _lower(profile: Profile, walls: Sequence[Wall]) -> list[Wall]:
    twin = profile.opposite
    return [Wall(twin(wall.start), twin(wall.end), wall.thickness) for wall in walls]


def in_compression(trace: Trace, profile: Profile, f_y: float) -> Effective:
    upper = [*_upper_web(trace, profile, f_y), *_upper_flange(trace, profile, f_y, k_f=1)]
    return Effective((*_lower(profile, upper), *upper))


def _between(walls: Sequence[Wall], low: float, high: float) -> Iterator[Wall]:
    """The parts of rising walls between two levels."""
    for wall in walls:
        first, last = max(low, wall.start.imag), min(high, wall.end.imag)
        if first < last:
            run = (wall.end - wall.start) / (wall.end - wall.start).imag
            ends = (wall.start + run * (level - wall.start.imag) for level in (first, last))
            yield Wall(next(ends), next(ends), wall.thickness)


def in_bending(trace: Trace, profile: Profile, f_y: float) -> Effective:
    """The upper flange is compressed. A groove lies near the neutral axis and is no stiffener."""
    h, t = profile.h, profile.t
    edge = profile.upper_half[2 if profile.groove_depth else 1 :]
    stretched = [Wall(a, b, t) for a, b in pairwise(edge[: 3 if profile.has_working_lip else 2])]
    flanges = [*_lower(profile, stretched), *_upper_flange(trace, profile, f_y, k_f=0)]
    web = profile.walls[len(edge) - 1 : 1 - len(edge)]

    def with_web(trace: Trace, compressed: float) -> tuple[float, list[Wall]]:
        trace.say("say.thin_web_in_bending", depth=compressed)
        psi = trace.step(_PSI, h=h, h_c=compressed)
        rho = effective_share(trace, h, t, f_y, k=trace.step(_WEB_K, psi=psi), psi=psi)
        width = trace.step(_WEB_WIDTH, rho=rho, h_c=compressed)
        walls = [
            *flanges,
            *_between(web, -h / 2, h / 2 - compressed + 0.6 * width),
            *_between(web, h / 2 - 0.4 * width, h / 2),
        ]
        return h / 2 - moments(walls).centroid.imag, walls

    return Effective(tuple(_settled(trace, with_web, h / 2)))
