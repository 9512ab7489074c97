"""A welded I. Its depth, and so each property, may be a number or an array."""

from dataclasses import dataclass
from functools import cache, reduce
from types import CodeType
from typing import Any

import numpy as np

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile, tapered_i, welded_i
from design.frozen import frozen

_AREA = Formula("A = 2 * b * t_f + (h - 2 * t_f) * t_w", "mm2", "frame_area", "statics")
_INERTIA = Formula(
    "I = (b * h**3 - (b - t_w) * (h - 2 * t_f)**3) / 12", "mm4", "frame_inertia", "statics"
)
_ON_ARRAYS = {
    "__builtins__": {},
    "sqrt": np.sqrt,
    "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}


@cache
def _compiled(expression: str) -> CodeType:
    return compile(expression, "formula", "eval")


class ArrayTrace(Trace):
    """Runs formulas on many sections at once, and keeps the worst ratio of each."""

    def __init__(self) -> None:
        super().__init__()
        self.ratios: Any = 0.0

    def step(self, formula: Formula, /, **inputs: Any) -> Any:
        return eval(_compiled(formula.expression), _ON_ARRAYS, inputs)

    def check(self, name: str, demand: Any, capacity: Any, *_: Any, **__: Any) -> bool:
        self.ratios = np.maximum(self.ratios, demand / capacity)
        return True


_SILENT = Trace()


@frozen
class SectionForces:
    """At one section, in every case. Compression is positive."""

    axial: np.ndarray
    moment: np.ndarray
    shear: np.ndarray


@dataclass(frozen=True, order=True)
class Plates:
    width: float
    flange: float
    web: float

    @property
    def symbols(self) -> dict[str, float]:
        return {"b": self.width, "t_f": self.flange, "t_w": self.web}

    def section(self, depth: float) -> Profile:
        return welded_i(depth - 2 * self.flange, self.web, self.width, self.flange)

    def tapered(self, start: float, end: float) -> Profile:
        """Between two depths."""
        heights = start - 2 * self.flange, end - 2 * self.flange
        return tapered_i(heights, self.web, self.width, self.flange)

    def area(self, depth: Any, trace: Trace = _SILENT) -> Any:
        return trace.step(_AREA, h=depth, **self.symbols)

    def inertia(self, depth: Any, trace: Trace = _SILENT) -> Any:
        return trace.step(_INERTIA, h=depth, **self.symbols)

    @property
    def side_inertia(self) -> float:
        """Of the flanges alone."""
        return self.flange * self.width**3 / 6
