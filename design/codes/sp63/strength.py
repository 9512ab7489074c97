"""Design resistances, and the normal section of a beam with or without compression bars."""

from design.calculation import Formula, Trace
from design.codes.snip_concrete.bending import NormalSection
from design.codes.snip_concrete.materials import CONCRETES, REBARS, Concrete, Rebar
from design.codes.sp63.materials import STEEL_MODULUS, in_service
from design.frozen import frozen

STEELS = tuple(name for name, steel in REBARS.items() if steel.is_new)
LEAST_SHARE = 0.001  # of bars in a bent member (10.3.6)
# Table 6.8 repeats the Rb of the SNiP, and its Rbt but for these classes.
_TENSION = {"B10": 0.56, "B30": 1.15, "B45": 1.5, "B50": 1.6, "B55": 1.7, "B60": 1.8}

_R_B = Formula("R_b = gamma_b1 * R_b0", "MPa", "snip_concrete_resistance", "concrete")
_R_BT = Formula("R_bt = gamma_b1 * R_bt0", "MPa", "snip_concrete_tension", "concrete")
XI_LIMIT = Formula("xi_R = 0.8 / (1 + R_s / (0.0035 * E_s))", "", "snip_xi_limit", "new_xi_limit")
_TOP_FORCE = Formula("N_sc = R_sc * A_sc", "N", "sp63_top_force", "rc_bending")
_BALANCED = Formula("A_s1 = A_s - N_sc / R_s", "mm2", "sp63_balanced_steel", "rc_bending")
_WITH_TOP = Formula("M_u2 = M_u + N_sc * (h_0 - a_c)", "Nmm", "sp63_with_top_bars", "rc_bending")
_COUPLE = Formula("M_u = R_s * A_s * (h_0 - a_c)", "Nmm", "member_moment_capacity", "rc_bending")
_REST = Formula("M_1 = max(0, M - N_sc * (h_0 - a_c))", "Nmm", "sp63_rest_moment", "rc_bending")
_BOTH = Formula("A_s2 = A_s + min(N_sc, M / (h_0 - a_c)) / R_s", "mm2", "sp63_both", "rc_bending")


class HeavyConcrete(Concrete):
    """Its `gamma_b2` is the factor for the duration of load, which this code calls γb1."""

    def in_compression(self, trace: Trace) -> float:
        return trace.step(_R_B, gamma_b1=self.gamma_b2, R_b0=CONCRETES[self.name][0])

    def in_tension(self, trace: Trace) -> float:
        basic = _TENSION.get(self.name, CONCRETES[self.name][1])
        return trace.step(_R_BT, gamma_b1=self.gamma_b2, R_bt0=basic)

    @property
    def modulus(self) -> float:
        return in_service(self.name).modulus


def xi_limit(trace: Trace, steel: Rebar) -> float:
    return trace.step(XI_LIMIT, R_s=steel.r_s, E_s=STEEL_MODULUS)


@frozen
class DoublyReinforced(NormalSection):
    """The compression bars and as much tension steel make a couple; the rest works as before."""

    top_area: float
    top_axis: float
    r_sc: float

    def _couple(self, trace: Trace) -> dict[str, float]:
        force = trace.step(_TOP_FORCE, R_sc=self.r_sc, A_sc=self.top_area)
        return {"N_sc": force, "h_0": self.h_0, "a_c": self.top_axis, "R_s": self.r_s}

    @property
    def _single(self) -> NormalSection:
        sizes = self.b, self.h_0, self.b_f, self.h_f
        return NormalSection(*sizes, self.r_b, self.r_s, self.xi_limit)

    def _reaches_top_bars(self, xi: float) -> bool:
        return min(xi, self.xi_limit) * self.h_0 >= 2 * self.top_axis

    def limit_moment(self, trace: Trace) -> float:
        moment = self._single.limit_moment(trace)
        if not self._reaches_top_bars(self.xi_limit):
            return moment
        return trace.step(_WITH_TOP, M_u=moment, **self._couple(trace))

    def capacity(self, trace: Trace, area: float) -> tuple[float, float]:
        if not self._reaches_top_bars(self._single.capacity(Trace(), area)[1]):
            trace.say("say.top_bars_idle")
            return self._single.capacity(trace, area)
        couple = self._couple(trace)
        if (rest := trace.step(_BALANCED, A_s=area, **couple)) <= 0:
            return trace.step(_COUPLE, A_s=area, **couple), 0.0
        moment, xi = self._single.capacity(trace, rest)
        return trace.step(_WITH_TOP, M_u=moment, **couple), xi

    def required_area(self, trace: Trace, moment: float) -> tuple[float, float]:
        if not self._reaches_top_bars(self._single.required_area(Trace(), moment)[1]):
            return self._single.required_area(trace, moment)
        couple = self._couple(trace)
        area, xi = self._single.required_area(trace, trace.step(_REST, M=moment, **couple))
        return trace.step(_BOTH, A_s=area, M=moment, **couple), xi
