"""The weight of soil in ground water. In kN and m."""

from design.calculation import Formula, Trace

WATER, _GRAINS = 10, 26.5  # the grains of quartz sand; those of clays are heavier
_LEAST_WHOLE_WEIGHT = 13  # a soil that is given as lighter has its buoyancy taken off already

_BY_VOIDS = Formula(
    "gamma_sb = min(gamma, (gamma_s - gamma_w) / (1 + e))",
    "",
    "soil_buoyant_weight",
    "ground_water",
)
_BY_WEIGHT = Formula("gamma_sb = gamma - gamma_w", "", "soil_buoyant_weight", "ground_water")
_MEAN = Formula(
    "gamma_II = (gamma * (z - z_w) + gamma_sb * z_w) / z", "", "soil_mean_weight", "ground_water"
)


def bearing_depth(width: float) -> float:
    """Of the layer under a base whose properties count."""
    return width / 2 if width < 10 else 4 + 0.1 * width


def buoyant_weight(trace: Trace, weight: float, void_ratio: float | None) -> float:
    if void_ratio:
        return trace.step(_BY_VOIDS, gamma=weight, gamma_s=_GRAINS, gamma_w=WATER, e=void_ratio)
    if weight < _LEAST_WHOLE_WEIGHT:
        return weight
    return trace.step(_BY_WEIGHT, gamma=weight, gamma_w=WATER)


def mean_weight(
    trace: Trace, weight: float, buoyant: float, layer: tuple[float, float], water: float
) -> float:
    """Of a layer between two depths, with the water at the depth `water`."""
    top, bottom = layer
    if water >= bottom:
        return weight
    sunk = bottom - max(top, water)
    return trace.step(_MEAN, gamma=weight, gamma_sb=buoyant, z=bottom - top, z_w=sunk)
