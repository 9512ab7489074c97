"""Cast-in anchor bolts of Ст3 with an end plate: GOST 24379.1, type 2.1.

Strength is from SP 16, table Г.7. The rest follows the annex on anchor bolts of SP 43.13330,
which was read only in a translation.
"""

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize
from design.catalog.tables import read_table
from design.codes.editions import SP16, Edition
from design.frozen import frozen
from design.plane import round_up

DIAMETERS = 20, 24, 30, 36
# Past the sizes of structural bolts, for anchor chairs.
HEAVY_SIZES = (
    BoltSize(42, 65, 26, 34, 7, 1385, 1120, is_high_strength=False),
    BoltSize(48, 75, 30, 38, 8, 1809, 1472, is_high_strength=False),
    BoltSize(56, 85, 35, 45, 10, 2463, 2030, is_high_strength=False),
)
_OLDER_STRENGTH = 185  # MPa: the least that SNiP and MSN give to Ст3
_LOAD_FACTOR = 1.05  # k0 of a static load
# In diameters. An anchor may stand 2d closer if it goes 5d deeper.
_DEPTH, _UNLOADED_DEPTH, _DEEPER = 15, 10, 5
_SPACING, _CLOSE_SPACING, _EDGE = 8, 6, 6

_CAPACITY = Formula("N_a = R_ba * A_bn / k_0", "N", "anchor_bolt_capacity", "anchor_bolts")
_EMBEDMENT = Formula(
    "H = n * d * (0.66 / R_bt) * (R_ba / 145)", "mm", "anchor_embedment", "anchorage"
)
_FRICTION = Formula("Q_f = 0.25 * N", "N", "base_friction", "anchorage")


@frozen
class Anchorage:
    """What the support, which others design, must give to each anchor."""

    size: BoltSize
    embedment: int  # from the top of sound concrete to the end plate
    edge: int  # the least distance from its axis to the concrete's edge


def strength(edition: Edition, size: BoltSize) -> float:
    if size.diameter > DIAMETERS[-1]:
        return 180
    if edition is not SP16:
        return _OLDER_STRENGTH
    return 200 if size.diameter <= 20 else 190


def least_spacing(size: BoltSize) -> int:
    return _CLOSE_SPACING * size.diameter


def check_tension(trace: Trace, edition: Edition, size: BoltSize, tension: float) -> bool:
    """`tension` is that of one anchor, with any prying."""
    capacity = trace.step(
        _CAPACITY, R_ba=strength(edition, size), A_bn=size.net_area, k_0=_LOAD_FACTOR
    )
    return trace.check("anchor_tension", tension, capacity, "N", "anchor_bolts")


def design_anchorage(
    trace: Trace, edition: Edition, size: BoltSize, concrete: str, *, spacing: float, tension: float
) -> Anchorage:
    """Check one anchor and the distance to the nearest other one, and find the embedment."""
    if tension > 0:
        check_tension(trace, edition, size, tension)
    least = least_spacing(size)
    trace.check("anchor_spacing", least, spacing, "mm", "anchorage", is_detailing=True)
    diameters = _DEPTH if tension > 0 else _UNLOADED_DEPTH
    if spacing < _SPACING * size.diameter:
        diameters += _DEEPER
    r_bt = next(float(row["Rbt"]) for row in read_table("concretes") if row["name"] == concrete)
    depth = trace.step(
        _EMBEDMENT, n=diameters, d=size.diameter, R_bt=r_bt, R_ba=strength(edition, size)
    )
    # Strong concrete earns no less depth than an unloaded anchor has.
    embedment = round_up(max(depth, _UNLOADED_DEPTH * size.diameter), 10)
    anchorage = Anchorage(size, embedment, _EDGE * size.diameter)
    trace.say("say.anchorage", d=size.diameter, embedment=embedment, edge=anchorage.edge)
    return anchorage


def check_friction(trace: Trace, shear: float, compression: float) -> bool:
    """Shear under a base plate with the least force that acts with it. Preload is not counted."""
    held = trace.step(_FRICTION, N=max(compression, 0))
    return trace.check("base_friction", shear, held, "N", "anchorage")
