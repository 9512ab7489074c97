"""Cover (4.4.1) and the concrete that an exposure wants (annex E)."""

from design.calculation import Formula, Trace

STRUCTURAL_CLASSES = ("S1", "S2", "S3", "S4", "S5", "S6")
# Table 4.4N for S1 to S6, and the indicative fck of table E.1N.
_EXPOSURES = {
    "X0": ((10, 10, 10, 10, 15, 20), 12),
    "XC1": ((10, 10, 10, 15, 20, 25), 20),
    "XC2": ((10, 15, 20, 25, 30, 35), 25),
    "XC3": ((10, 15, 20, 25, 30, 35), 30),
    "XC4": ((15, 20, 25, 30, 35, 40), 30),
    "XD1": ((20, 25, 30, 35, 40, 45), 30),
    "XD2": ((25, 30, 35, 40, 45, 50), 30),
    "XD3": ((30, 35, 40, 45, 50, 55), 35),
    "XS1": ((20, 25, 30, 35, 40, 45), 30),
    "XS2": ((25, 30, 35, 40, 45, 50), 35),
    "XS3": ((30, 35, 40, 45, 50, 55), 35),
}
EXPOSURES = tuple(_EXPOSURES)

_NOMINAL = Formula("c_nom = c_min_dur + c_dev", "mm", "rc_cover", "cover")


def durable_cover(exposure: str, structural_class: str) -> int:
    return _EXPOSURES[exposure][0][STRUCTURAL_CLASSES.index(structural_class)]


def nominal_cover(trace: Trace, exposure: str, structural_class: str, deviation: int) -> int:
    """For bars no thicker than the durable cover. A thicker bar needs its own diameter."""
    durable = durable_cover(exposure, structural_class)
    return round(trace.step(_NOMINAL, c_min_dur=durable, c_dev=deviation))


def indicative_strength(exposure: str) -> int:
    return _EXPOSURES[exposure][1]
