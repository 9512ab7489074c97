"""The end of a tube: a cap, and a tongue that is bolted to a gusset in single shear."""

import math
from collections.abc import Sequence
from itertools import product

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.codes.steel import welds
from design.codes.steel.bolts import HIGH_STRENGTH
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.records import Weld
from design.model.shapes import Bar
from design.model.space import ORIGIN, Frame, Vector, X, Y, Z, add, scaled
from design.plane import rectangle, round_up
from design.search import first_passing
from design.steel.connections.brace_end import BoltLine, design_bolt_line, design_friction_line
from design.steel.supply import Supply

BOLT_GRADE = "8.8"
CAP_GAP = 20  # from the gusset's edge to the cap, for the tongue's weld
_CAP_MARGIN, _THINNEST = 10, 8
_UNDER_WELD = 4  # of a cap, beside the tongue
_CAP_WELDS = 0.8  # γc: a cap loads its welds unevenly

_TONGUE = Formula(
    "sigma = N / ((b - d) * t) + (N * t / 2 + Q * l) / (b * t**2 / 4)",
    "MPa",
    "tongue_stress",
    "axial_bending",
)
_CAP = Formula(
    "N_u = R_y * t_f**2 * b / (d - 3 * t_g) + R_yd * t_d * d", "N", "cap_capacity", "practice"
)
_TUBE = Formula("sigma = N / A + N * e / W", "MPa", "normal_stress", "axial_bending")
_TUBE_LIMIT = Formula(
    "sigma_u = min(1, max(0.6, 0.54 + 0.15 * lambda_bar)) * R_y", "MPa", "lap_limit", "practice"
)


@frozen
class TubeEnd:
    """The same at both ends of a square tube."""

    tube: Profile
    bolts: BoltLine
    width: int  # of the tongue, and of the square cap
    plate: Metal  # both
    tongue_leg: int
    tube_leg: int
    drop: int = 0  # of the tube's axis from the tongue's middle, away from the gusset
    trim: int = 0  # of each end of the tongue's welds

    @property
    def is_friction(self) -> bool:
        return self.bolts.size.is_high_strength

    @property
    def grade(self) -> str:
        return HIGH_STRENGTH if self.is_friction else BOLT_GRADE

    @property
    def tongue_length(self) -> int:
        return self.bolts.lap + CAP_GAP

    @property
    def length(self) -> float:
        """From the tongue's tip to the tube."""
        return self.tongue_length + self.plate.thickness

    @property
    def axis_offset(self) -> float:
        """From the face that lies on the gusset to the tube's axis."""
        return self.plate.thickness / 2 + self.drop


def cap_width(tube: Profile) -> int:
    return round_up(tube.width + 2 * _CAP_MARGIN, 10)


def _past_cap(width: int, offset: float, roll: float) -> int:
    """How far a line as long as a cap, `offset` from its middle, juts out once the cap turns."""
    turn = min(roll, math.asin(min(1, 2 * offset / width)))
    past = offset * math.tan(turn) - width / 2 * (1 / math.cos(turn) - 1)
    return math.ceil(past) if past > 1 else 0


def check_cap(trace: Trace, tube: Profile, wall: Metal, plate: Metal, force: float) -> None:
    """It spans from the tongue, which is as thick, to the tube's walls."""
    sizes = {"t_f": plate.thickness, "t_g": plate.thickness, "b": cap_width(tube), "t_d": tube.web}
    # The formula has no meaning for a tongue a third as thick as the tube.
    side = max(tube.width, 4 * plate.thickness)
    capacity = trace.step(_CAP, R_y=plate.steel.r_y, R_yd=wall.steel.r_y, d=side, **sizes)
    trace.check("tube_cap", force, capacity, "N", "practice")


def design_tube_end(
    trace: Trace,
    supply: Supply,
    tube: Profile,
    *,
    force: float,
    shear: float,
    lambda_bar: float,
    drop: int = 0,
    roll: float = 0,
    is_friction: bool = False,
) -> TubeEnd:
    """The lap's moment is shared by the tongue and the gusset. `shear` bends the tongue too."""
    width, wall = cap_width(tube), supply.web(tube)

    def check(trace: Trace, thickness: int) -> TubeEnd:
        plate = supply.plate(thickness)
        r_y = plate.steel.r_y
        trace.say("say.tube_end", width=width, t=thickness)
        widest_hole = (width - 2) / 3
        if is_friction:
            line = design_friction_line(trace, supply, math.hypot(force, shear), widest_hole)
        else:
            line = design_bolt_line(trace, supply, BOLT_GRADE, force, plate, widest_hole)
        sizes: dict[str, float] = {"b": width, "d": line.size.hole, "t": thickness, "l": line.lap}
        stress = trace.step(_TONGUE, N=force, Q=shear, **sizes)
        trace.check("tongue", stress, r_y, "MPa", "axial_bending")
        check_cap(trace, tube, wall, plate, force)
        stress = trace.step(_TUBE, N=force, A=tube.area, e=thickness + drop, W=tube.modulus_x)
        limit = trace.step(_TUBE_LIMIT, lambda_bar=lambda_bar, R_y=wall.steel.r_y)
        trace.check("tube_at_lap", stress, limit, "MPa", "practice")
        trim = _past_cap(width, drop + thickness / 2 + _UNDER_WELD, roll)
        joint, run = supply.joint(plate, plate), width - 2 * trim
        tongue_leg = welds.design_leg(
            trace, joint, force, runs=2, length=run, say="say.tongue_weld", gamma_c=_CAP_WELDS
        )
        joint, girth = supply.joint(wall, plate), 2 * (tube.width - 2 * tube.root_radius)
        tube_leg = welds.design_leg(
            trace, joint, force, runs=2, length=girth, say="say.cap_weld", gamma_c=_CAP_WELDS
        )
        return TubeEnd(tube, line, width, plate, tongue_leg, tube_leg, drop, trim)

    stock = supply.thicknesses_between(_THINNEST, max(tube.width / 4, _THINNEST))
    return check(trace, first_passing(stock, check))


def add_tube(
    builder: ModelBuilder,
    assembly: str,
    role: str,
    supply: Supply,
    end: TubeEnd,
    length: int,
    roll: float = 0,
) -> None:
    """Along x from the tip of a tongue to that of the other. The gussets lie on top, on z = 0.

    The parts are `tube`, and `cap` and `tongue` with 0 or 1 for the end. The tube and its caps
    are turned by `roll` about its axis.
    """
    across, up = (0, math.cos(roll), math.sin(roll)), (0, -math.sin(roll), math.cos(roll))
    tube, t, half = end.tube, end.plate.thickness, end.width / 2
    steel, axis = end.plate.steel.grade, add(ORIGIN, Z, -end.axis_offset)
    frame, bar = Frame(add(axis, X, end.length), across, up), Bar(tube, length - 2 * end.length)
    builder.bar(assembly, "tube", role, frame, bar, supply.grade)
    holes = [(complex(place), end.bolts.size.hole) for place in end.bolts.places]
    for number, inwards in enumerate((X, scaled(X, -1))):
        tip: Vector = number * length, 0, -t / 2
        tongue, cap = f"tongue{number}", f"cap{number}"
        outline = rectangle(0, -half, end.tongue_length, half)
        frame = Frame(tip, inwards, Y)
        builder.plate(assembly, tongue, "tongue", frame, outline, t, steel, holes)
        face = add(add(tip, Z, -end.drop), inwards, end.length)
        frame = Frame(add(face, inwards, -t / 2), across, up)
        outline = rectangle(-half, -half, half, half)
        builder.plate(assembly, cap, "tube_cap", frame, outline, t, steel)
        root = add(tip, inwards, end.tongue_length)
        ends = add(root, Y, end.trim - half), add(root, Y, half - end.trim)
        stem = scaled(inwards, -1)
        builder.tee(f"{tongue}-weld", (tongue, cap), ends, stem, Z, t, end.tongue_leg, supply.shop)
        keys = [f"{cap}-weld{count}" for count in range(4)]
        weld_to_cap(
            builder, supply, keys, ("tube", cap), tube, (face, inwards, across, up), end.tube_leg
        )


def weld_to_cap(
    builder: ModelBuilder,
    supply: Supply,
    keys: Sequence[str],
    parts: tuple[str, str],
    tube: Profile,
    pose: tuple[Vector, Vector, Vector, Vector],
    leg: int,
) -> None:
    """All round. `pose` is the middle of the tube's end, and the ways of its length and sides."""
    face, inwards, across, up = pose
    sides = (across, up, tube.width, tube.height), (up, across, tube.height, tube.width)
    for key, ((out, along, depth, run), side) in zip(keys, product(sides, (-1, 1)), strict=True):
        middle, flat = add(face, out, side * depth / 2), run / 2 - tube.root_radius
        ends = (add(middle, along, -flat), add(middle, along, flat))
        legs = (inwards, scaled(out, side))
        builder.welds.append(Weld(key, parts, *ends, legs, leg, "Т1", supply.shop, is_closed=True))
