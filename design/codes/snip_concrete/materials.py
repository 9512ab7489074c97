"""Design resistances of heavy concrete and of bars, in MPa."""

from design.calculation import Formula, Trace
from design.frozen import frozen

# Rb, Rbt, and Eb of natural hardening.
CONCRETES = {
    "B7.5": (4.5, 0.48, 16_000),
    "B10": (6.0, 0.57, 18_000),
    "B12.5": (7.5, 0.66, 21_000),
    "B15": (8.5, 0.75, 23_000),
    "B20": (11.5, 0.90, 27_000),
    "B25": (14.5, 1.05, 30_000),
    "B30": (17.0, 1.20, 32_500),
    "B35": (19.5, 1.30, 34_500),
    "B40": (22.0, 1.40, 36_000),
    "B45": (25.0, 1.45, 37_500),
    "B50": (27.5, 1.55, 39_000),
    "B55": (30.0, 1.60, 39_500),
    "B60": (33.0, 1.65, 40_000),
}

_R_B = Formula("R_b = gamma_b2 * R_b0", "MPa", "snip_concrete_resistance", "concrete")
_R_BT = Formula("R_bt = gamma_b2 * R_bt0", "MPa", "snip_concrete_tension", "concrete")


@frozen
class Concrete:
    name: str
    gamma_b2: float

    def in_compression(self, trace: Trace) -> float:
        return trace.step(_R_B, gamma_b2=self.gamma_b2, R_b0=CONCRETES[self.name][0])

    def in_tension(self, trace: Trace) -> float:
        return trace.step(_R_BT, gamma_b2=self.gamma_b2, R_bt0=CONCRETES[self.name][1])

    @property
    def modulus(self) -> float:
        return CONCRETES[self.name][2]


@frozen
class Rebar:
    r_s: float
    r_sc: float
    r_sw: float
    is_new: bool = False  # a class that SNiP lacks, with the resistances of SP 63.13330.2018
    is_smooth: bool = False


REBARS = {
    "A-I": Rebar(225, 225, 175, is_smooth=True),
    "A-II": Rebar(280, 280, 225),
    "A-III": Rebar(365, 365, 290),
    "A240": Rebar(210, 210, 170, is_new=True, is_smooth=True),
    "A400": Rebar(340, 340, 280, is_new=True),
    "A500C": Rebar(435, 400, 300, is_new=True),
}
_THIN_A_III = Rebar(355, 355, 285)


def rebar(name: str, diameter: float = 10) -> Rebar:
    return _THIN_A_III if name == "A-III" and diameter < 10 else REBARS[name]


def plain_rebar(beside: str) -> str:
    """The smooth steel of stirrups, in the same generation of names as the main bars."""
    return "A240" if REBARS[beside].is_new else "A-I"
