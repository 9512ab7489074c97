"""Species, service classes, sawn sizes and design resistances of solid timber."""

import math

from design.calculation import Formula, Trace
from design.codes.sp64.conditions import SITE_TENSION, Conditions
from design.frozen import frozen

# Factors on pine: along the grain, across it, and in shear.
SPECIES = {
    name: factors
    for names, factors in (
        (("pine", "spruce", "european larch"), (1.0, 1.0, 1.0)),
        (("larch",), (1.2, 1.2, 1.0)),
        (("siberian cedar",), (0.9, 0.9, 0.9)),
        (("krasnoyarsk cedar", "weymouth pine"), (0.65, 0.65, 0.65)),
        (("fir",), (0.8, 0.8, 0.8)),
        (("oak",), (1.3, 2.0, 1.3)),
        (("ash", "maple", "hornbeam"), (1.3, 2.0, 1.6)),
        (("acacia",), (1.5, 2.2, 1.8)),
        (("birch", "beech"), (1.1, 1.6, 1.3)),
        (("elm",), (1.0, 1.6, 1.0)),
        (("alder", "lime", "aspen", "poplar"), (0.8, 1.0, 0.8)),
    )
    for name in names
}
SERVICE_CLASSES = dict(
    zip(
        ("А1", "А2", "А3", "Б1", "Б2", "Б3", "В1", "В2", "В3", "Г1", "Г2", "Г3", *"1234"),
        (1, 1, 0.9, 1, 1, 0.9, 0.9, 0.85, 0.85, 0.85, 0.75, 0.75, 1, 0.9, 0.85, 0.75),
        strict=True,
    )
)
GREATEST_SIDE = 500
BOARD_WIDTHS = (100, 125, 150, 175, 200, 225, 250)
# GOST 24454-80 as advised for structures: each thickness with its greatest width.
_WIDEST = {19: 150} | dict.fromkeys((22, 25, 32, 40, 44), 225)
_WIDEST |= dict.fromkeys((50, 60, 75, 100, 125, 150, 175, 200, 250), 250)
SAWN_SIZES = tuple((t, b) for t, top in _WIDEST.items() for b in BOARD_WIDTHS if t <= b <= top)
GLULAM_WIDTHS = (90, 115, 140, 165, 190, 215, 240)  # the boards, planed
LOG_DIAMETERS = (100, 110, 120, 130, *range(140, 401, 20))

# MPa by grade: by the smaller side of a sawn section, and for logs, which have no grade 1.
_ALONG = ((110, (14, 13, 8.5)), (130, (15, 14, 10)), (math.inf, (16, 15, 11)))
_LOGS, _SHEAR, _TENSION = {2: 16, 3: 10}, {1: 1.8, 2: 1.6, 3: 1.6}, {1: 10, 2: 7}
_SUPPORT_BEARING = 3

_R = Formula("R = R_0 * m_n * m_b * m", "MPa", "timber_resistance", "resistance")
_R_SHEAR = Formula("R_sh = R_0 * m_n * m_b * m", "MPa", "timber_shear_resistance", "resistance")
_R_TENSION = Formula(
    "R_t = R_0 * m_n * m_b * m * m_site", "MPa", "timber_tension_resistance", "resistance"
)
_R_ACROSS = Formula("R_90 = R_0 * m_n * m_b * m", "MPa", "timber_bearing_resistance", "resistance")


@frozen
class TimberSection:
    """A rectangle, or a log whose diameter is both sides."""

    width: float
    height: float
    is_log: bool = False

    @property
    def area(self) -> float:
        return self.width * self.height * (math.pi / 4 if self.is_log else 1)

    @property
    def inertia(self) -> float:
        return self.area * self.height**2 / (16 if self.is_log else 12)


@frozen
class Timber:
    species: str
    grade: int
    service_class: str
    conditions: Conditions

    @property
    def service_factor(self) -> float:
        return SERVICE_CLASSES[self.service_class]

    @property
    def modulus(self) -> float:
        return 10_000 * self.service_factor * self.conditions.on_modulus

    def _factored(
        self, trace: Trace, formula: Formula, basic: float, column: int, **more: float
    ) -> float:
        m_n, m = SPECIES[self.species][column], self.conditions.on_strength(trace)
        return trace.step(formula, R_0=basic, m_n=m_n, m_b=self.service_factor, m=m, **more)

    def along_grain(self, trace: Trace, section: TimberSection) -> float:
        """In bending and in compression."""
        side = min(section.width, section.height)
        sawn = next(row for top, row in _ALONG if side <= top)[self.grade - 1]
        return self._factored(trace, _R, _LOGS[self.grade] if section.is_log else sawn, 0)

    def in_shear(self, trace: Trace) -> float:
        return self._factored(trace, _R_SHEAR, _SHEAR[self.grade], 2)

    def in_tension(self, trace: Trace, *, is_made_on_site: bool) -> float:
        m_site = SITE_TENSION if is_made_on_site else 1
        return self._factored(trace, _R_TENSION, _TENSION[self.grade], 0, m_site=m_site)

    def on_support(self, trace: Trace) -> float:
        return self._factored(trace, _R_ACROSS, _SUPPORT_BEARING, 1)
