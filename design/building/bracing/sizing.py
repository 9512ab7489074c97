"""The tubes of the bracing and their ends. Like bars of equal bays are one family."""

import math

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile, series
from design.catalog.steels import ELASTIC_MODULUS
from design.catalog.stock import cached_by_stock, stocked
from design.codes.steel import axial, beam_columns
from design.frozen import frozen
from design.search import first_passing, passing
from design.steel import members
from design.steel.connections.tube_end import TubeEnd, cap_width, design_tube_end
from design.steel.supply import Supply

TUBES = "GOST 30245"
_SIDES = 60, 80, 100, 120, 140, 160, 180, 200, 250, 300  # few, and always in stock
_THINNEST_WALL, _ROOF_SLENDERNESS = 3, 200
_UNDER_PURLIN = 5  # from a cap up to a purlin
_HALF_TONGUE = 4

_EULER = Formula("N_cr = pi**2 * E * A / lambda_**2", "N", "brace_critical", "statics")
_STRESS = Formula(
    "sigma = N / A + M / W / max(0.01, 1 - N_c / N_cr)", "MPa", "normal_stress", "axial_bending"
)


@frozen
class Duty:
    """The greatest forces of a family, notional ones included."""

    length: float
    tension: float = 0
    compression: float = 0
    moment: float = 0
    shear: float = 0
    is_in_wall: bool = False
    headroom: float = 0  # from the face of its gussets up to the purlins, if it lies under them
    roll: float = 0  # the most that it may be turned about its axis there
    gusset: float = 0  # the thickest that is welded to it
    is_friction: bool = False  # its bolts must not slip

    def drop(self, tube: Profile) -> int:
        """A tube too deep for the room under the purlins is set lower on its caps."""
        if not self.headroom:
            return 0
        corner = cap_width(tube) / 2 * (math.cos(self.roll) + math.sin(self.roll))
        return max(0, round(corner + _UNDER_PURLIN - _HALF_TONGUE - self.headroom))


@cached_by_stock
def stock(supply: Supply) -> list[Profile]:
    """Lightest first."""
    return stocked(
        tube
        for tube in series(TUBES).values()
        if tube.width == tube.height in _SIDES
        and tube.web >= _THINNEST_WALL
        and tube.web.is_integer()
        and supply.is_rolled(tube)
    )


def _check_tube(trace: Trace, supply: Supply, duty: Duty, tube: Profile) -> float:
    """Return λ̄."""
    r_y, force, area = supply.steel(tube).r_y, max(duty.compression, 1), tube.area
    greatest = max(duty.tension, force)
    moment = duty.moment + greatest * duty.drop(tube)
    slenderness = duty.length / tube.gyration_x
    limit = float(_ROOF_SLENDERNESS)
    if duty.is_in_wall:
        capacity = axial.phi_at(Trace(), supply.edition, slenderness, r_y, "a") * area * r_y
        limit = axial.slenderness_limit(trace, force, capacity, is_main=False)
    buckling = members.check_buckling(
        trace, supply.edition, [(slenderness, "a")], force=force, area=area, r_y=r_y, limit=limit
    )
    members.check_plates(trace, tube, r_y, force, buckling)
    critical = trace.step(_EULER, E=ELASTIC_MODULUS, A=area, lambda_=slenderness)
    stress = trace.step(
        _STRESS, N_c=force, N_cr=critical, N=greatest, A=area, M=moment, W=tube.modulus_x
    )
    trace.check("brace_strength", stress, r_y, "MPa", "axial_bending")
    m = beam_columns.eccentricity(trace, moment, force, area, tube.modulus_x)
    eta = beam_columns.shape_factor(tube, buckling.lambda_bar, m)
    # Past table Д.3 the force is so small beside the moment that the stress above governs.
    if beam_columns.tabulated("solid", buckling.lambda_bar, eta * m):
        phi = beam_columns.phi_e(trace, "solid", buckling.lambda_bar, buckling.phi, m, eta)
        members.check_eccentric(trace, "column_in_plane", "eccentric", force, phi, area, r_y)
    return buckling.lambda_bar


def check_brace(trace: Trace, supply: Supply, duty: Duty, tube: Profile) -> TubeEnd:
    return design_tube_end(
        trace,
        supply,
        tube,
        lambda_bar=_check_tube(trace, supply, duty, tube),
        force=max(duty.tension, duty.compression),
        shear=duty.shear,
        drop=duty.drop(tube),
        roll=duty.roll,
        is_friction=duty.is_friction,
    )


def lightest(supply: Supply, duty: Duty, least: Profile | None = None) -> Profile:
    """The first that passes, from `least` up."""
    tubes = [
        tube
        for tube in stock(supply)
        if duty.length <= _ROOF_SLENDERNESS * tube.gyration_x
        and (not least or tube.area >= least.area)
        and (not duty.gusset or supply.can_weld(supply.plate(duty.gusset), supply.web(tube)))
    ]
    strong = passing(tubes, lambda trace, tube: _check_tube(trace, supply, duty, tube))

    def check(trace: Trace, tube: Profile) -> None:
        check_brace(trace, supply, duty, tube)

    return next(passing(strong, check), None) or first_passing(stock(supply)[-3:], check)
