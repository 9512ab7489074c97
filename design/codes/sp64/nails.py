"""A nail in shear (8.13, 8.16, tables 18 and 20). The code's cm and kN are turned to mm and N."""

from design.calculation import Formula, Trace
from design.codes.lookup import between
from design.codes.sp64.materials import GradedTimber
from design.codes.timber.materials import SPECIES

_SPLITTING_SPECIES, _SPLITTING_PITCH = ("aspen", "alder", "poplar"), 1.5  # 8.25, note 1
_THIN_PART = (0.35, 0.5, 0.6, 0.7, 0.8, 0.9, 1), (0.8, 0.58, 0.48, 0.43, 0.39, 0.37, 0.35)

_BENDING = Formula(
    "T_b = min(31 * d**2 + 0.12 * a**2, 50 * d**2) * sqrt(m_n * m)", "N", "nail_bending", "nail"
)
_BEARING = Formula("T_c = min(12 * a * d, 7.5 * c * d) * m_n * m", "N", "nail_bearing", "nail")
_SINGLE_BEARING = Formula(
    "T_c = min(15 * k_n * a * d, 5.5 * c * d) * m_n * m", "N", "nail_bearing", "nail"
)


def seam(
    trace: Trace, timber: GradedTimber, *, a: float, c: float, d: float, is_double: bool
) -> float:
    """`a` is the outer or the thinner part, and `c` the middle or the thicker."""
    # 8.16 gives no rise for a stronger species, so only a weaker one's factor is taken.
    m_n = min(1, SPECIES[timber.species][0])
    inputs = {"a": a, "c": c, "d": d, "m_n": m_n, "m": timber.factor(trace)}
    bending = trace.step(_BENDING, **inputs)
    if is_double:
        return min(bending, trace.step(_BEARING, **inputs))
    return min(bending, trace.step(_SINGLE_BEARING, k_n=between(a / c, *_THIN_PART), **inputs))


def pitch_factor(species: str) -> float:
    return _SPLITTING_PITCH if species in _SPLITTING_SPECIES else 1
