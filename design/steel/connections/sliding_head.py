"""A post's head that takes wind to a roof and no weight from it.

A fin stands across the top of a chord and reaches out to the post's side. Two bolts pass through
the post and through upright slots in the fin. It is plumb on a sloping chord, so its foot is
bevelled and welded through.

Points are on the fin: the real part runs out from the chord's middle, and the imaginary part up
from the chord's top.
"""

import math
from collections.abc import Iterator
from itertools import product

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.profiles import Profile
from design.codes.steel import axial, bolts, columns, welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import Outline, Point, round_down, round_to, round_up
from design.search import first_passing
from design.steel.connections.cleat import GRADE
from design.steel.supply import Supply

_DIAMETERS, _LEAST_FIN, _LEAST_NECK, _HEEL = (16, 20, 24), 10, 100, 60
_STOUT_FIN, _TALLEST_NECK, _UNDER_ROOFING = 18, 180, 20
_UNDER_NUTS = 45  # from the bolts down to an arm
_SLOT_BEARING = 0.6  # of a round hole's, across a slot
_LEAST_TIP = 1.5  # holes from a bolt to the edge that it pushes at, with a lower γb
_SWAYING = 1.2  # μ of a fin whose ends cannot turn, while one may move sideways
_SLENDER_POST = 0.2  # φ, at the limit of slenderness

_FIN = Formula(
    "sigma = H / (phi * h * t) + 6 * H * e / (t * h**2) + 3 * Q * l / (h * t**2)",
    "MPa",
    "normal_stress",
    "axial_bending",
)
_TWIST = Formula(
    "tau = H * (b + t_f) / (4 * (b - t) * (h - t) * t) + H / (2 * (h - t) * t)",
    "MPa",
    "shear_stress",
    "statics",
)
_UNDER = Formula("M_u = k * b * t**2 * R_y", "Nmm", "moment_resistance", "practice")
_FOOT = Formula(
    "sigma = sqrt((6 * H * e / b)**2 + 3 * (H + 3 * Q * l / b)**2) / (b * t)",
    "MPa",
    "reduced_stress",
    "butt",
)

_ARM = Formula(
    "sigma = sqrt((6 * H * l / (t * b**2))**2 + 3 * (3 * H * e / (b * t**2) + H / (b * t))**2)",
    "MPa",
    "reduced_stress",
    "reduced_stress",
)
_ARM_WELD = Formula(
    "N_w = H * sqrt(1 + 36 * (l**2 + e**2) / (b - 10)**2)", "N", "weld_force", "statics"
)
_CORNERS = Formula("M_u = R_y * t * (t_g + 5 * t) * b", "Nmm", "moment_resistance", "practice")


def _pitch(size: BoltSize) -> int:
    return round_up(2.5 * size.hole, 10)


def _bolt_room(post: Profile, size: BoltSize) -> tuple[float, float]:
    """The depth that two bolts need, for their nuts or for the fin's tip, and that of the post."""
    nuts = size.across_flats * 2 / math.sqrt(3) + 2 * post.root_radius
    return _pitch(size) + max(nuts, 2 * _LEAST_TIP * size.hole), post.height


@frozen
class Perch:
    """What the fin stands on."""

    metal: Metal
    width: float  # that is welded
    is_tube: bool


@frozen
class HeadLoad:
    wind: float
    weight: float  # on the post, which the head holds upright
    sinking: float  # how far the roof may move down and up
    rising: float

    @property
    def travel(self) -> int:
        return round_up(self.sinking + self.rising, 10)

    @property
    def drop(self) -> int:
        """The bolts travel about the chord's top, where they twist it least."""
        return round_to((self.sinking - self.rising) / 2, 5)


@frozen
class SlidingHead:
    reach: float  # to the post's axis
    post_depth: float
    travel: int
    drop: float  # from the chord's top to the bolts, in an unloaded roof
    size: BoltSize
    plate: Metal
    least_neck: int = _LEAST_NECK

    @property
    def pitch(self) -> int:
        return _pitch(self.size)

    @property
    def edge(self) -> int:
        return round_up(2 * self.size.hole, 5)

    @property
    def tip(self) -> float:
        """Past the outer bolt. It ends within the post's face, where the girts' cleats begin."""
        return min(self.edge, (self.post_depth - self.pitch) / 2)

    @property
    def neck(self) -> int:
        return max(self.least_neck, self.travel // 2 + self.edge)

    @property
    def slots(self) -> list[tuple[Point, float, Point]]:
        places = (self.reach + side * self.pitch / 2 for side in (-1, 1))
        return [(complex(place), self.size.hole, 1j * self.travel) for place in places]

    def outline(self, half_foot: float) -> Outline:
        near, far = self.reach - self.pitch / 2 - self.edge, self.reach + self.pitch / 2 + self.tip
        low = -self.travel / 2 - self.edge
        under = [complex(-half_foot), complex(near + low), complex(near, low), complex(far, low)]
        over = [complex(far, self.neck), complex(0, self.neck), complex(-half_foot, _HEEL)]
        return *under, *over


def _check_bolts(
    trace: Trace, supply: Supply, head: SlidingHead, post: Profile, wind: float
) -> None:
    t, spacing = head.plate.thickness, bolts.Spacing(head.pitch, head.tip, head.edge)
    plies = supply.web(post), Metal(_SLOT_BEARING * t, head.plate.steel)
    ply = min(plies, key=lambda ply: ply.thickness * ply.steel.r_un)
    bolts.check_bolt(trace, supply.edition, GRADE, head.size, wind / 2, 2, ply, spacing)
    needed, room = _bolt_room(post, head.size)
    trace.check("head_room", needed, room, "mm", "practice", is_detailing=True)
    twist = trace.step(_TWIST, H=wind, b=post.width, h=post.height, t=post.web, t_f=t)
    trace.check("post_twist", twist, 0.58 * supply.steel(post).r_y, "MPa", "shear")


def check_post_at_head(trace: Trace, supply: Supply, post: Profile, wind: float) -> None:
    """With the least bolts that will do, and a stout fin."""
    plate = supply.plate(supply.thicknesses(2 * _LEAST_FIN)[0])

    def check(trace: Trace, head: SlidingHead) -> None:
        _check_bolts(trace, supply, head, post, wind)

    heads = (SlidingHead(0, post.height, 0, 0, size, plate) for size in map(bolt_size, _DIAMETERS))
    check(trace, first_passing(heads, check))


def check_head(
    trace: Trace, supply: Supply, head: SlidingHead, post: Profile, perch: Perch, load: HeadLoad
) -> None:
    edition, t, r_y = supply.edition, head.plate.thickness, head.plate.steel.r_y
    fields = {"t": t, "d": head.size.diameter, "travel": head.travel}
    trace.say("say.sliding_head", force=load.wind / 1000, **fields)
    _check_bolts(trace, supply, head, post, load.wind)
    side = columns.notional_shear(trace, load.weight, _SLENDER_POST, r_y)
    length, lever = head.reach - perch.width / 2, load.travel / 2
    slenderness = columns.slenderness(trace, _SWAYING * length, t / math.sqrt(12))
    phi = axial.phi_at(trace, edition, slenderness, r_y, "c")
    forces = {"H": load.wind, "Q": side, "l": length}
    stress = trace.step(_FIN, phi=phi, h=head.neck, t=t, e=lever + head.neck / 2, **forces)
    trace.check("head_fin", stress, r_y, "MPa", "axial_bending")
    under = {"b": perch.width, "t": perch.metal.thickness, "R_y": perch.metal.steel.r_y}
    held = trace.step(_UNDER, k=5 if perch.is_tube else 2, **under)
    trace.check("under_head", load.wind * lever, held, "Nmm", "practice")
    stress = trace.step(_FOOT, e=lever, b=perch.width, t=t, **forces)
    strength = welds.butt_strength(trace, head.plate.steel, is_tension=True, is_tested=False)
    trace.check("head_weld", stress, strength, "MPa", "butt")


def heads_for(
    supply: Supply, load: HeadLoad, reach: float, post: Profile, headroom: float
) -> Iterator[SlidingHead]:
    """Lightest first. A stout fin rises towards the roofing before it thickens."""
    sizes = reach, post.height, load.travel, load.drop
    tallest = max(_LEAST_NECK, min(_TALLEST_NECK, round_down(headroom - _UNDER_ROOFING, 10)))
    for thickness in supply.thicknesses(_LEAST_FIN):
        necks = [_LEAST_NECK, tallest] if thickness >= _STOUT_FIN else [_LEAST_NECK]
        for neck, size in product(necks, map(bolt_size, _DIAMETERS)):
            yield SlidingHead(*sizes, size, supply.plate(thickness), neck)


@frozen
class Arm:
    """A level plate from a post's side to an ear, which is bolted to a fin."""

    length: float
    width: int
    plate: Metal
    lever: float  # from the bolts down to its middle
    legs: tuple[int, int]  # to the post and to the ear


def design_arm(
    trace: Trace, supply: Supply, head: SlidingHead, post: Profile, wind: float, reach: float
) -> Arm:
    """The fin is `reach` from the post's axis. The arm stays under the sinking purlins."""
    length = reach - post.width / 2 - 1.5 * head.plate.thickness
    width, wall = round_down(post.height - 2 * post.root_radius, 10), supply.web(post)

    def check(trace: Trace, thickness: int) -> Arm:
        plate, lever = supply.plate(thickness), max(_UNDER_NUTS, head.travel / 2) + thickness / 2
        trace.say("say.head_arm", width=width, t=thickness, force=wind / 1000)
        sizes = {"H": wind, "e": lever, "b": width}
        stress = trace.step(_ARM, l=length, t=thickness, **sizes)
        trace.check("head_arm", stress, plate.steel.r_y, "MPa", "reduced_stress")
        held = trace.step(_CORNERS, R_y=wall.steel.r_y, t=post.web, t_g=thickness, b=width)
        trace.check("under_cleat", wind * length, held, "Nmm", "practice")
        on_post, on_ear = (
            welds.design_leg(
                trace,
                supply.joint(plate, host),
                trace.step(_ARM_WELD, l=bent, **sizes),
                runs=2,
                length=width,
            )
            for host, bent in ((wall, length), (head.plate, 0))
        )
        return Arm(length, width, plate, lever, (on_post, on_ear))

    return check(trace, first_passing(supply.thicknesses(_LEAST_FIN), check))
