"""Peak wind on what carries the cladding: SP 20, clause 11.2 and scheme В.1.17. Lengths in mm."""

from design.calculation import Formula, Trace
from design.codes.sp20 import wind
from design.frozen import frozen
from design.loads.site import Site

_NET = Formula("w = w_e - gamma_f * c_i * w_m", "kPa", "net_peak_wind", "wind")


def _end_share(reach: float, span: float) -> float:
    """How much of a simple beam's load a zone at its end stands for, by its midspan moment."""
    part = min(1.0, max(0.0, reach / span))
    return max(part, 1 - 2 * (1 - part) ** 2)


def _mixed(inside: float, zone: float, share: float) -> float:
    return inside + (zone - inside) * share


@frozen
class PeakWind:
    site: Site
    height: float
    least_side: float  # of the plan

    @property
    def mean(self) -> float:
        """Characteristic, at c = 1, in MPa."""
        site = self.site
        kpa = wind.mean_pressure(Trace(), site.basic_wind_kpa, site.terrain, self.height / 1000)
        return kpa / 1000

    def design(self, trace: Trace, c_p: float, area: float) -> float:
        """The design pressure in MPa, on a member that gathers it from `area`."""
        terrain, height = self.site.terrain, self.height / 1000
        kpa = wind.peak_pressure(trace, self.mean * 1000, terrain, height, c_p, area / 1e6)
        return wind.LOAD_FACTOR * kpa / 1000

    def net(self, trace: Trace, c_p: float, area: float) -> float:
        """The same, with the mean pressure inside (В.1.9), which has no gusts (11.1.2)."""
        outside = self.design(trace, c_p, area)
        greatest, least = self.site.inner_coefficients
        inside = {"c_i": least if c_p > 0 else greatest, "w_m": self.mean * 1000}
        return trace.step(_NET, w_e=outside * 1000, gamma_f=wind.LOAD_FACTOR, **inside) / 1000

    def on_wall(self, trace: Trace, area: float, width: float, from_corner: float = 0) -> float:
        """The greater of pressure and suction, on a member whose `width` starts `from_corner`."""
        share = _end_share(wind.PEAK_STRIP * self.least_side - from_corner, width)
        suction = _mixed(wind.PEAK_WALL, wind.PEAK_WALL_CORNER, share)
        return max(abs(self.net(trace, c_p, area)) for c_p in (wind.PEAK_PRESSURE, suction))

    def mean_on_wall(self, width: float, from_corner: float) -> float:
        """For a deflection: the mean wind with the pressure inside, characteristic, in MPa."""
        (reach, corner), (_, beyond), _ = wind.SIDE_WALL
        share = _end_share(reach * 2 * self.height - from_corner, width)
        greatest, least = self.site.inner_coefficients
        outwards = greatest - _mixed(beyond, corner, share)
        return self.mean * max(outwards, wind.WINDWARD_WALL - least)

    def roof_coefficient(self, from_eaves: float, strip: float, span: float) -> float:
        """Of a purlin in an end bay, whose `strip` of roof starts `from_eaves`."""
        edge, corner = wind.PEAK_STRIP * self.least_side, wind.PEAK_CORNER * self.least_side
        in_edge, in_corner = (min(1, max(0, (x - from_eaves) / strip)) for x in (edge, corner))
        at_eaves = _mixed(wind.PEAK_ROOF_EDGE, wind.PEAK_ROOF_CORNER, _end_share(corner, span))
        beside = _mixed(wind.PEAK_ROOF, wind.PEAK_ROOF_CORNER, _end_share(edge, span))
        inside = _mixed(wind.PEAK_ROOF, wind.PEAK_ROOF_EDGE, _end_share(edge, span))
        return in_edge * at_eaves + (in_corner - in_edge) * beside + (1 - in_corner) * inside
