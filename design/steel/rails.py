"""What carries cladding: a purlin or a girt bent both ways, its sag rods, and a tube post.

A rail is a simple span. Cladding is not counted as holding its flange: only sag rods are.
"""

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.editions import Edition
from design.codes.sp20.deflection import check_deflection
from design.codes.steel import axial, bending, columns, webs
from design.frozen import frozen
from design.steel.members import (
    check_edge_stress,
    check_plates,
    check_strut,
    reduced_axis,
)
from design.steel.tubes import check_box, check_in_plane

# A beam over equal spans, by the count of rods: its moments at a rod and between rods, in q·l²,
# and the force on a rod, in q·l.
_ON_RODS = {
    0: (0.0, 1 / 8, 0.0),
    1: (1 / 32, 9 / 512, 0.625),
    2: (1 / 90, 0.08 / 9, 1.1 / 3),
    3: (3 / 448, 0.0772 / 16, 2 / 7),
}
ROD_COUNTS = tuple(_ON_RODS)
_ROD_SERVICE = 0.9  # γc of a tie rod
_BOX_WALL_LIMIT = 1.5
_BOX_PLASTIC = 1.1  # c_x of table Е.1 for a tube that is no wider than it is deep
POST_SLENDERNESS = 180  # 210 − 60α with α = 0.5

_STRONG = Formula("M_x = q * l**2 / 8 + P * l / 4", "Nmm", "rail_moment", "statics")
_WEAK = Formula(
    "M_y = q * l**2 * max(k_1, (1 - s) * k_2 + s / 8)", "Nmm", "rail_side_moment", "statics"
)
_TWO_WAY = Formula("sigma = M_x / W_x + M_y / W_y", "MPa", "normal_stress", "twist")
_BOX_WALL = Formula(
    "lambda_bar_f = b_ef / t * sqrt(sigma / E)", "", "flange_slenderness", "girder_flange"
)
_SAG = Formula("f = 5 * q * l**4 / (384 * E * I)", "mm", "rail_deflection", "statics")


@frozen
class RailLoad:
    """Design values, as magnitudes, in N/mm."""

    normal: float  # square to the cladding
    lateral: float  # in its plane
    unheld: float = 0  # the share of `lateral` that the rods have nothing to pull against
    point: float = 0  # N, at midspan and square to the cladding


def rod_share(rods: int) -> float:
    """What the most loaded rod takes of a rail's whole lateral load."""
    return _ON_RODS[rods][2]


def _check_wall(trace: Trace, tube: Profile, side: float, stress: float) -> None:
    """Against local buckling, where bending presses it."""
    wall = trace.step(_BOX_WALL, b_ef=side - 2 * tube.root_radius, t=tube.web, sigma=stress, E=E)
    trace.check("flange_outstand", wall, _BOX_WALL_LIMIT, "", "girder_flange", is_detailing=True)


def check_rail(
    trace: Trace,
    edition: Edition,
    section: Profile,
    r_y: float,
    *,
    span: float,
    load: RailLoad,
    rods: int = 0,
) -> None:
    """Both greatest moments are taken at one section. A channel's twist is left to the cladding."""
    at_rod, between, _ = _ON_RODS[rods]
    strong = trace.step(_STRONG, q=load.normal, l=span, P=load.point)
    weak = trace.step(_WEAK, q=load.lateral, l=span, k_1=at_rod, k_2=between, s=load.unheld)
    bent = {"M_x": strong, "W_x": section.modulus_x, "M_y": weak, "W_y": section.modulus_y}
    trace.check("rail_strength", trace.step(_TWO_WAY, **bent), r_y, "MPa", "twist")
    bending.check_shear(trace, (load.normal * span + load.point) / 2, section, r_y)
    webs.check_unstiffened(trace, section, r_y, is_loaded=False)
    if section.is_closed:
        _check_wall(trace, section, section.width, strong / section.modulus_x)
        _check_wall(trace, section, section.height, weak / section.modulus_y)
        return
    bending.check_two_way_lateral(
        trace,
        edition,
        section,
        r_y,
        moments=(strong, weak),
        side_modulus=section.modulus_y,
        length=span / (rods + 1),
        bracing="braced" if rods else "uniform",
    )


def check_sag(trace: Trace, load: float, span: float, inertia: float, ratio: float) -> None:
    """Of a simple span under an even characteristic load."""
    check_deflection(trace, trace.step(_SAG, q=load, l=span, E=E, I=inertia), span, ratio)


def check_rod(trace: Trace, thread: BoltSize, r_y: float, force: float) -> None:
    axial.check_strength(trace, force, thread.net_area, r_y, _ROD_SERVICE)


def check_post(
    trace: Trace,
    edition: Edition,
    section: Profile,
    r_y: float,
    *,
    force: float,
    moment: float,
    length: float,
) -> None:
    """A tube that nothing holds between its ends, bent about its strong axis."""
    buckling = check_strut(
        trace, edition, section, r_y, force=force, lengths=(length, length), limit=POST_SLENDERNESS
    )
    check_plates(trace, section, r_y, force, buckling)
    area, modulus = section.area, section.modulus_x
    _check_wall(trace, section, section.width, force / area + moment / modulus)
    axis = length / section.gyration_x, columns.curves(section)[0]
    lambda_x, phi_x = reduced_axis(trace, edition, axis, r_y)
    bent, share = (moment, modulus, lambda_x), section.width / (2 * section.web_height)
    if not check_in_plane(trace, "column_in_plane", r_y, (force, area, phi_x), bent, share):
        check_edge_stress(trace, "column_in_plane", section, r_y, force, (moment, 0))
    check_box(trace, "column_out_of_plane", r_y, (force, area, buckling.phi), bent, c=_BOX_PLASTIC)
