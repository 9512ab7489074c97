"""Keeps a float's last digits, which differ between systems, out of every choice of a place."""

import numpy as np

from design.plane import Point

# A sum with this keeps 20 binary places, about a nanometre. No round decimal size lies halfway
# between two such steps.
_LARGE = 1.5 * 2.0**32
_LARGE_POINT = complex(_LARGE, _LARGE)


def snapped(point: Point) -> Point:
    return point + _LARGE_POINT - _LARGE_POINT


def all_snapped(values: np.ndarray) -> np.ndarray:
    """Real or complex."""
    large = _LARGE_POINT if values.dtype == complex else _LARGE
    return np.asarray(np.add(values, large, order="C") - large)
