"""Heavy concrete in service, its least class, and its casting."""

from design.calculation import Formula, Trace
from design.frozen import frozen

LEAST_CLASS = 15
STEEL_MODULUS = 200_000
SHORT_TERM_STRAIN = 0.0015
_TALLEST_LIFT, _UPRIGHT = 1500, 0.85

# Rb,ser and Rbt,ser (table 6.7), Eb (6.11), and creep in damp, normal and dry air (6.12).
_CLASSES = {
    "B7.5": (5.5, 0.70, 16_000, (2.8, 3.9, 5.6)),  # the creep of B10, where the table starts
    "B10": (7.5, 0.85, 19_000, (2.8, 3.9, 5.6)),
    "B12.5": (9.5, 1.00, 21_500, (2.8, 3.9, 5.6)),
    "B15": (11.0, 1.10, 24_000, (2.4, 3.4, 4.8)),
    "B20": (15.0, 1.35, 27_500, (2.0, 2.8, 4.0)),
    "B25": (18.5, 1.55, 30_000, (1.8, 2.5, 3.6)),
    "B30": (22.0, 1.75, 32_500, (1.6, 2.3, 3.2)),
    "B35": (25.5, 1.95, 34_500, (1.5, 2.1, 3.0)),
    "B40": (29.0, 2.10, 36_000, (1.4, 1.9, 2.8)),
    "B45": (32.0, 2.25, 37_000, (1.3, 1.8, 2.6)),
    "B50": (36.0, 2.45, 38_000, (1.2, 1.6, 2.4)),
    "B55": (39.5, 2.60, 39_000, (1.1, 1.5, 2.2)),
    "B60": (43.0, 2.75, 39_500, (1.0, 1.4, 2.0)),
}
_LONG_TERM_STRAINS = (0.0024, 0.0028, 0.0034)  # εb1,red of table 6.10

_CAST = Formula("R_b = gamma_b3 * R_b", "MPa", "sp63_cast_resistance", "casting")


@frozen
class ServiceConcrete:
    r_b: float
    r_bt: float
    modulus: float
    creep: float
    long_term_strain: float


def in_service(name: str, humidity: float = 60) -> ServiceConcrete:
    """`humidity` is that of the air, in per cent."""
    r_b, r_bt, modulus, creep = _CLASSES[name]
    air = 0 if humidity > 75 else 1 if humidity >= 40 else 2
    return ServiceConcrete(r_b, r_bt, modulus, creep[air], _LONG_TERM_STRAINS[air])


def class_number(name: str) -> float:
    return float(name.removeprefix("B"))


def check_class(trace: Trace, name: str) -> None:
    trace.check(
        "least_class", LEAST_CLASS, class_number(name), "", "least_class", is_detailing=True
    )


def cast_resistance(trace: Trace, r_b: float, lift: float) -> float:
    """Of concrete that is cast upright in a lift of this height."""
    return trace.step(_CAST, gamma_b3=_UPRIGHT, R_b=r_b) if lift > _TALLEST_LIFT else r_b
