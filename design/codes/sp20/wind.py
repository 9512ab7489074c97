"""Wind on a building: section 11 and schemes В.1.2 and В.1.9. Lengths are in metres.

A positive coefficient presses on the surface.
"""

from design.calculation import Formula, Trace
from design.codes.lookup import among, between

LOAD_FACTOR = 1.4
PRESSURE_KPA = {
    "Ia": 0.17,
    "I": 0.23,
    "II": 0.30,
    "III": 0.38,
    "IV": 0.48,
    "V": 0.60,
    "VI": 0.73,
    "VII": 0.85,
}
_HEIGHTS = (5, 10, 20, 40, 60, 80, 100, 150, 200, 250, 300)
# Tables 11.2 and 11.4: k and ζ at those heights.
TERRAINS = {
    "A": (
        (0.75, 1.0, 1.25, 1.5, 1.7, 1.85, 2.0, 2.25, 2.45, 2.65, 2.75),
        (0.85, 0.76, 0.69, 0.62, 0.58, 0.56, 0.54, 0.51, 0.49, 0.47, 0.46),
    ),
    "B": (
        (0.5, 0.65, 0.85, 1.1, 1.3, 1.45, 1.6, 1.9, 2.1, 2.3, 2.5),
        (1.22, 1.06, 0.92, 0.80, 0.74, 0.70, 0.67, 0.62, 0.58, 0.56, 0.54),
    ),
    "C": (
        (0.4, 0.4, 0.55, 0.8, 1.0, 1.15, 1.25, 1.55, 1.8, 2.0, 2.2),
        (1.78, 1.78, 1.50, 1.26, 1.14, 1.06, 1.00, 0.90, 0.84, 0.80, 0.76),
    ),
}
# Table 11.6: ν by ρ, at these χ.
_CHI = (5, 10, 20, 40, 80, 160, 350)
_CORRELATION: dict[float, tuple[float, ...]] = {
    0.1: (0.95, 0.92, 0.88, 0.83, 0.76, 0.67, 0.56),
    5: (0.89, 0.87, 0.84, 0.80, 0.73, 0.65, 0.54),
    10: (0.85, 0.84, 0.81, 0.77, 0.71, 0.64, 0.53),
    20: (0.80, 0.78, 0.76, 0.73, 0.68, 0.61, 0.51),
    40: (0.72, 0.72, 0.70, 0.67, 0.63, 0.57, 0.48),
    80: (0.63, 0.63, 0.61, 0.59, 0.56, 0.51, 0.44),
    160: (0.53, 0.53, 0.52, 0.50, 0.47, 0.44, 0.38),
}
# Figure 11.1 and table 11.5 for a clad steel frame, δ = 0.3.
_PERIODS = (0.02, 0.03, 0.05, 0.075, 0.10, 0.15, 0.20, 0.30)
_DYNAMIC_FACTORS = (1.32, 1.40, 1.54, 1.67, 1.77, 1.92, 2.04, 2.21)
_LIMITING_PERIOD = 0.023

# Table В.2. A side wall's zones end at these multiples of e from the windward corner.
WINDWARD_WALL, LEEWARD_WALL = 0.8, -0.5
SIDE_WALL = ((0.2, -1.0), (1.0, -0.8), (float("inf"), -0.5))
# Figure В.4, in multiples of e.
EDGE_STRIP, CORNER, NEAR_GABLE = 0.1, 0.25, 0.5
# Tables В.3а and В.3б at these slopes. G+ and H+ are the second variant, in which F is as G.
_SLOPES = (0, 15, 30, 45, 60, 75)
_ACROSS = {
    "F": (-1.8, -0.9, -0.5, 0.7, 0.7, 0.8),
    "G": (-1.3, -0.8, -0.5, 0.7, 0.7, 0.8),
    "H": (-0.7, -0.3, -0.2, 0.6, 0.7, 0.8),
    "G+": (-1.3, 0.2, 0.7, 0.7, 0.7, 0.8),
    "H+": (-0.7, 0.2, 0.4, 0.6, 0.7, 0.8),
    "I": (-0.5, -0.4, -0.4, -0.2, -0.2, -0.2),
    "J": (-0.5, -1.0, -0.5, -0.3, -0.3, -0.3),
}
_ALONG = {
    "F": (-1.8, -1.3, -1.1, -1.1, -1.1, -1.1),
    "G": (-1.3, -1.3, -1.4, -1.4, -1.2, -1.2),
    "H": (-0.7, -0.6, -0.8, -0.9, -0.8, -0.8),
    "I": (-0.5, -0.5, -0.5, -0.5, -0.5, -0.5),
}
ROOF_FRICTION = 0.02  # В.1.2, under wind along the ridge
# В.1.9: the greatest and the least inner pressure.
INNER = {"closed": (0.2, -0.2), "open": (0.8, -0.5)}
# В.1.17: peak coefficients. A strip is e/10 deep, and a roof's corner reaches e/5 along each edge.
PEAK_PRESSURE, PEAK_WALL, PEAK_WALL_CORNER = 1.2, -1.2, -2.2
PEAK_ROOF, PEAK_ROOF_EDGE, PEAK_ROOF_CORNER = -1.5, -2.4, -3.4
PEAK_STRIP, PEAK_CORNER = 0.1, 0.2
# Table 11.8: ν of pressure and of suction on these areas, m².
_PEAK_AREAS = (2, 5, 10, 20)
_PEAK_CORRELATION = {True: (1.0, 0.9, 0.8, 0.75), False: (1.0, 0.85, 0.75, 0.65)}

_PEAK = Formula("w = w_m * (1 + zeta) * c_p * nu", "kPa", "peak_wind", "peak_wind")
_MEAN = Formula("w_m = w_0 * k", "kPa", "mean_wind", "wind")
_GUSTS = Formula("w_g = w_m * zeta * nu", "kPa", "wind_gusts", "wind_gusts")
_PERIOD = Formula("T_g = sqrt(1000 * w_0 * k * 1.4) / (940 * f_1)", "", "wind_period", "wind_gusts")


def mean_pressure(trace: Trace, basic_kpa: float, terrain: str, height: float) -> float:
    """(11.2) at c = 1."""
    return trace.step(_MEAN, w_0=basic_kpa, k=between(height, _HEIGHTS, TERRAINS[terrain][0]))


def gust_pressure(
    trace: Trace, mean_kpa: float, terrain: str, height: float, surface: tuple[float, float]
) -> float:
    """(11.5). `surface` is ρ and χ of table 11.7."""
    zeta = between(height, _HEIGHTS, TERRAINS[terrain][1])
    return trace.step(_GUSTS, w_m=mean_kpa, zeta=zeta, nu=among(*surface, _CHI, _CORRELATION))


def peak_pressure(
    trace: Trace, mean_kpa: float, terrain: str, height: float, c_p: float, area: float
) -> float:
    """(11.10), on a member that gathers wind from `area`. Suction is negative."""
    zeta = between(height, _HEIGHTS, TERRAINS[terrain][1])
    nu = between(area, _PEAK_AREAS, _PEAK_CORRELATION[c_p > 0])
    return trace.step(_PEAK, w_m=mean_kpa, zeta=zeta, c_p=c_p, nu=nu)


def dynamic_factor(
    trace: Trace, basic_kpa: float, terrain: str, height: float, frequency: float
) -> float:
    """ξ of (11.7), or 1 for a building whose first frequency is above the limit of 11.1.10."""
    k = between(0.8 * height, _HEIGHTS, TERRAINS[terrain][0])
    period = trace.step(_PERIOD, w_0=basic_kpa, k=k, f_1=frequency)
    return 1.0 if period < _LIMITING_PERIOD else between(period, _PERIODS, _DYNAMIC_FACTORS)


def zone_size(breadth: float, height: float) -> float:
    """e, of a building that is `breadth` across the wind."""
    return min(breadth, 2 * height)


def across_ridge(zone: str, slope_degrees: float) -> float:
    return between(slope_degrees, _SLOPES, _ACROSS[zone])


def along_ridge(zone: str, slope_degrees: float) -> float:
    return between(slope_degrees, _SLOPES, _ALONG[zone])


def sway_ratio(height_m: float) -> float:
    """Table Л.2, item 3: the height of a single-storey building over its limit of sway."""
    return between(height_m, (6, 15, 30), (150, 200, 300))


def hung_wall_sway_ratio(height_m: float) -> float:
    """Note 3 to that table: under hung walls the limit is 30 % greater, up to h/150."""
    return max(150, sway_ratio(height_m) / 1.3)
