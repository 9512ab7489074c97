"""Nails in shear through three equal boards. The code's cm and kN are turned to mm and N."""

from design.calculation import Formula, Trace
from design.codes.lookup import between
from design.codes.snip_timber.materials import SPECIES, Timber
from design.codes.sp64 import nails as sp64
from design.codes.sp64.materials import GradedTimber
from design.frozen import frozen

LEAST_EMBEDMENT, END_DISTANCE, ROW_DISTANCE = 4, 15, 4  # in diameters

_LAST = Formula(
    "a_2 = min(l - 2 * t - 2 * 2, t) - 1.5 * d", "mm", "nail_last_board", "nail_embedment"
)
_MIDDLE = Formula("c = min(l - t - 2 - 1.5 * d, t)", "mm", "nail_middle_board", "nail_embedment")
_BENDING = Formula(
    "T_b = min(25 * d**2 + 0.1 * a**2, 40 * d**2) * sqrt(m)", "N", "nail_bending", "nail"
)
_BEARING = Formula("T_c = min(8 * a * d, 5 * c * d) * m", "N", "nail_bearing", "nail")
_SINGLE_BEARING = Formula("T_c = 3.5 * c * d * m", "N", "nail_bearing", "nail")


@frozen
class Nail:
    embedment: float  # in the last board
    middle: float  # its working length in the middle board
    seams: tuple[float, ...]  # what each working seam carries


def nail(trace: Trace, timber: Timber, thickness: float, diameter: float, length: float) -> Nail:
    sizes = {"l": length, "t": thickness, "d": diameter}
    last = trace.step(_LAST, **sizes)
    is_double = last >= LEAST_EMBEDMENT * diameter
    trace.say("say.nail_two_seams" if is_double else "say.nail_one_seam", least=4.0 * diameter)
    middle = thickness if is_double else trace.step(_MIDDLE, **sizes)
    seams = []
    for number, outer in enumerate([thickness, last] if is_double else [thickness], 1):
        trace.say("say.nail_seam", number=number)
        inputs = {"a": outer if is_double else min(outer, middle), "c": middle, "d": diameter}
        if isinstance(timber, GradedTimber):
            inputs["c"] = thickness
            seams.append(sp64.seam(trace, timber, is_double=is_double, **inputs))
            continue
        factor = SPECIES[timber.species][0] * timber.service_factor
        factor *= timber.conditions.on_strength(trace)
        bending = trace.step(_BENDING, m=factor, **inputs)
        bearing = trace.step(_BEARING if is_double else _SINGLE_BEARING, m=factor, **inputs)
        seams.append(min(bending, bearing))
    return Nail(last, middle, tuple(seams))


def pitch_along_grain(thickness: float, diameter: float) -> float:
    return diameter * between(thickness / diameter, (4, 10), (25, 15))
