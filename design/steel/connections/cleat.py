"""A cleat for purlins or girts: a plate that stands on its host, with a rib behind it.

Two rails meet on the plate's front, each on one bolt. The rib lies over the host's web, or on the
middle of a tube's face, and takes the whole moment.
"""

from collections.abc import Sequence
from dataclasses import replace

from design.calculation import Formula, Trace
from design.catalog.materials import bolt_size
from design.catalog.profiles import Profile
from design.codes.steel import bending, bolts, welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.records import Bolt, Weld
from design.model.space import Frame, Vector, add, cross3, scaled
from design.plane import rectangle, round_down
from design.search import first_passing, passing
from design.steel.supply import Supply

BOLT, GRADE = bolt_size(16), "8.8"
WIDTH, GAUGE, EDGE = 160, 40, 40  # a hole is `GAUGE` from the middle and `EDGE` from the tip
END_GAP = 5  # from the middle to a rail's end
LONGEST_RIB = 200
_RIB_LENGTHS, _THICKNESSES = (80, 120, 160, LONGEST_RIB), (8, 10, 12, 16)
_HANDY_LEG = 6  # of one pass: a longer rib costs less than more
_SNIPE, _NOSE, _WING = 15, 20, 120

_MOMENT = Formula("M = T * h + N * e", "Nmm", "cleat_moment", "statics")
_PRYING = Formula("P = N * e / c", "N", "cleat_bolt_pull", "statics")
_BOTH = Formula("k = sqrt((N / N_bs)**2 + (P / N_bt)**2)", "", "cleat_bolt_use", "bolts")
_WINGS = Formula("M = (T / 2 + P) * c", "Nmm", "cleat_moment", "statics")
_RIB = Formula(
    "sigma = sqrt((N + 6 * M / l)**2 + 3 * T**2) / (t * l)",
    "MPa",
    "reduced_stress",
    "reduced_stress",
)
_RIB_BACK = Formula("N_w = sqrt(T**2 + (N + 1.5 * M / l)**2)", "N", "weld_force", "statics")
_ON_WEB = Formula("sigma = (N + 6 * M / l) / (t_w * l)", "MPa", "web_local_stress", "local_stress")
_ON_FACE = Formula("N_u = R_y * t**2 * (2 * l / b + 4)", "N", "face_capacity", "practice")
_RIB_FORCE = Formula("N_r = N / 2 + 1.5 * M / l", "N", "cleat_rib_force", "statics")


@frozen
class CleatLoad:
    """Of both rails together."""

    leaning: float  # on the plate's front
    pull: float  # away from the host, or towards it
    lever: float = 0  # from the plate to the line of the pull


@frozen
class Cleat:
    reach: float  # from the host to the holes
    foot: int  # the length of the plate's weld
    plate: Metal
    rib: int  # its length on the host
    legs: tuple[int, int] = (0, 0)  # on the host, and between rib and plate

    @property
    def height(self) -> float:
        return self.reach + EDGE

    @property
    def back(self) -> float:
        """How far it stands behind its front."""
        return self.plate.thickness + self.rib


def check_rail_bolt(
    trace: Trace, supply: Supply, force: float, lever: float, plies: Sequence[Metal]
) -> float:
    """A rail's one bolt, which also keeps it from rolling. Return the bolt's tension."""
    edition, spacing = supply.edition, bolts.Spacing(None, GAUGE - END_GAP, EDGE)
    trace.say("say.rail_bolt", d=BOLT.diameter, grade=GRADE)
    ply = min(plies, key=lambda ply: ply.thickness * ply.steel.r_un)
    bolts.check_bolt(trace, edition, GRADE, BOLT, force, 1, ply, spacing)
    if not lever:
        return 0.0
    tension = trace.step(_PRYING, N=force, e=lever, c=EDGE)
    shear = bolts.shear_capacity(Trace(), edition, BOLT, GRADE, planes=1, count=1)
    held = bolts.tension_capacity(trace, edition, BOLT, GRADE)
    use = trace.step(_BOTH, N=force, N_bs=shear, P=tension, N_bt=held)
    trace.check("cleat_bolt", use, 1, "", "bolts")
    return tension


def _check(
    trace: Trace, supply: Supply, cleat: Cleat, host: Profile, rail: Metal, load: CleatLoad
) -> Cleat:
    plate, length, face = cleat.plate, cleat.rib - _SNIPE, supply.flange(host)
    forces = {"T": load.leaning, "N": load.pull}
    kn = {"leaning": load.leaning / 1000, "pull": load.pull / 1000}
    trace.say("say.cleat", t=plate.thickness, rib=cleat.rib, host=host.name, **kn)
    tension = check_rail_bolt(trace, supply, load.pull / 2, load.lever, (rail, plate))
    wing = trace.step(_WINGS, T=load.leaning, P=tension, c=GAUGE - plate.thickness / 2)
    bending.check_plate(trace, wing, min(cleat.height, _WING), plate, "cleat_bending")
    moment = trace.step(_MOMENT, h=cleat.reach, e=load.lever, **forces)
    stress = trace.step(_RIB, M=moment, l=length, t=plate.thickness, **forces)
    trace.check("cleat_rib", stress, plate.steel.r_y, "MPa", "reduced_stress")
    if host.is_closed:
        held = trace.step(_ON_FACE, R_y=face.steel.r_y, t=host.flange, l=length, b=host.width)
        force = trace.step(_RIB_FORCE, N=load.pull, M=moment, l=cleat.rib)
        trace.check("under_cleat", force, held, "N", "practice")
    else:
        stress = trace.step(_ON_WEB, N=load.pull, M=moment, t_w=host.web, l=length)
        trace.check("under_cleat", stress, supply.web(host).steel.r_y, "MPa", "local_stress")
    on_host = supply.joint(plate, face)
    force = welds.force_with_moment(
        trace, length, along=load.leaning, moment=moment, across=load.pull
    )
    foot = welds.design_leg(trace, on_host, force, runs=2, length=length)
    welds.check_fillet(trace, on_host, welds.Fillet(foot, cleat.foot), load.pull, runs=1)
    force = trace.step(_RIB_BACK, M=moment, l=length, **forces)
    back = welds.design_leg(
        trace, supply.joint(plate, plate), force, runs=2, length=cleat.height - _SNIPE - 10
    )
    return replace(cleat, legs=(foot, back))


def design_cleat(
    trace: Trace, supply: Supply, host: Profile, rail: Metal, load: CleatLoad, reach: float
) -> Cleat:
    """The lightest with small welds, if any has them. `rail` is the wall that a bolt bears on."""
    flat = host.width - 2 * host.root_radius * host.is_closed
    least = supply.weldable_plate(_THICKNESSES[0], supply.flange(host))
    stock = sorted({supply.thicknesses(max(least, t))[0] for t in _THICKNESSES})
    options = [
        Cleat(reach, round_down(min(WIDTH, flat), 10), supply.plate(thickness), rib)
        for thickness in stock
        for rib in _RIB_LENGTHS
    ]

    def check(trace: Trace, cleat: Cleat) -> Cleat:
        return _check(trace, supply, cleat, host, rail, load)

    def check_handy(trace: Trace, cleat: Cleat) -> None:
        least = supply.joint(cleat.plate, supply.flange(host)).least_leg
        trace.check(
            "greatest_leg", check(trace, cleat).legs[0], max(least, _HANDY_LEG), "mm", "practice"
        )

    return check(trace, next(passing(options, check_handy), None) or first_passing(options, check))


def add_cleat(
    builder: ModelBuilder,
    host: str,
    key: str,
    supply: Supply,
    cleat: Cleat,
    pose: tuple[Vector, Vector, Vector],
) -> list[str]:
    """On the part `host`. `pose` is the middle of the front's foot, the way that the plate stands,
    and the way that its front faces. The front has no weld, so a rail can lie in that corner."""
    (origin, stem, front), assembly = pose, builder.owner(host)
    t, steel, rib = cleat.plate.thickness, cleat.plate.steel.grade, f"{key}-rib"
    across, behind, corner = cross3(stem, front), scaled(front, -1), add(origin, front, -t)
    holes = [(complex(side * GAUGE, cleat.reach), BOLT.hole) for side in (-1, 1)]
    outline = rectangle(-WIDTH / 2, 0, WIDTH / 2, cleat.height)
    middle = Frame(add(origin, front, -t / 2), across, stem)
    builder.plate(assembly, key, "cleat", middle, outline, t, steel, holes)
    top = cleat.height - 10
    points = [_SNIPE + 0j, cleat.rib + 0j, complex(cleat.rib, _NOSE), complex(_NOSE, top)]
    points += [1j * top, 1j * _SNIPE]
    builder.plate(assembly, rib, "cleat_rib", Frame(corner, behind, stem), points, t, steel)
    ends = add(corner, across, -cleat.foot / 2), add(corner, across, cleat.foot / 2)
    foot, back = cleat.legs
    weld = Weld(f"{key}/foot", (key, host), *ends, (stem, behind), foot, "Т1", supply.shop)
    builder.welds.append(weld)
    root = add(corner, behind, _SNIPE), add(corner, behind, cleat.rib)
    builder.tee(f"{rib}/foot", (rib, host), root, stem, across, t, foot, supply.shop)
    root = add(corner, stem, _SNIPE), add(corner, stem, top)
    builder.tee(f"{rib}/back", (rib, key), root, behind, across, t, back, supply.shop)
    return [key, rib]


def rail_bolt(key: str, parts: tuple[str, str], at: Vector, front: Vector, grip: float) -> Bolt:
    """`at` is on the back of the cleat, where the head lies."""
    return Bolt(key, parts, BOLT, GRADE, at, front, grip, "rail_bolt")
