"""A splice of a hollow section: two bolted flanges on site, or one plate welded in the shop.

Points on a flange are from the tube's axis: x across the structure's plane and y in it.
"""

from collections.abc import Iterator, Sequence
from itertools import chain

from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.tubes import Tube
from design.codes.sp294.nodes import weld_strength
from design.codes.steel import bolts, welds
from design.codes.steel.welds import Fillet, Metal
from design.frozen import changed, frozen
from design.plane import Point, round_up
from design.search import first_passing, passing
from design.steel.connections.end_plate import SURFACE, WELD_MARGIN
from design.steel.connections.t_stub import check_t_stub
from design.steel.supply import Supply

PLAIN_GRADE = "8.8"
THICKEST, THICKEST_IN_SHOP = 40, 20
RIB_SNIPE = 15
_LEAST_PRESSED, _LEAST_PULLED, _LEAST_IN_SHOP = 12, 20, 10
_PRESSED_DIAMETER, _DIAMETERS = 16, (20, 24, 27, 30)
_RIB_THICKNESSES = 8, 10, 12
_RIB_DEPTHS = 1.5  # a rib's length, in depths of the tube

_PULL = Formula("T = max(0, N + 3 * M / h)", "N", "flange_pull", "statics")
_SIDE_PULL = Formula("T = max(0, N + 3 * M / h + 3 * M_y / b)", "N", "flange_pull", "statics")
_BOLTS = Formula("B = 0.9 * n * P_b", "N", "flange_bolts", "flange_joint")
_SLIP = Formula("Q_u = N_bh * (n - T / P_b)", "N", "flange_slip", "friction")
_WELDED = Formula("N_w = sqrt((abs(N) + M * A / W)**2 + Q**2)", "N", "weld_force", "fillet_moment")
_SIDE_WELDED = Formula(
    "N_w = sqrt((abs(N) + M * A / W + M_y * A / W_y)**2 + Q**2)", "N", "weld_force", "fillet_moment"
)
_FILLETS = Formula("N_u = q_w * l + n * q_r * 2 * (b - 10)", "N", "flange_welds", "fillet")
_RIB_FORCE = Formula("N_r = (N_w - q_w * l) / n", "N", "flange_rib_force", "statics")
_RIB_SHEAR = Formula("tau = N_r / (l * min(t_r, 2 * t))", "MPa", "flange_rib_shear", "shear")


@frozen
class Cut:
    """What crosses the splice in one combination."""

    force: float  # tension is positive
    moment: float
    shear: float
    side_moment: float = 0  # out of the structure's plane


@frozen
class Flange:
    tube: Tube
    wall: Metal
    depth: float  # of the tube, along the plate
    thickness: int
    size: BoltSize | None = None  # none in the shop
    rows: int = 2  # bolts beside each side wall
    is_all_round: bool = False  # with two more over the tube and two under it
    leg: int = 0  # nought for a weld through the whole wall
    rib: int = 0  # the thickness of four ribs, one on each wall
    rib_leg: int = 0
    is_pulled: bool = False
    is_pressed: bool = False  # anywhere in its section, in any combination

    @property
    def clear(self) -> int:
        """From a wall to a bolt: room for the weld and the wrench."""
        assert self.size
        return round_up(1.5 * self.size.diameter + 10, 5)

    @property
    def edge(self) -> int:
        assert self.size
        return round_up(1.5 * self.size.hole, 5)

    @property
    def pitch(self) -> int:
        assert self.size
        return round_up(max(3 * self.size.hole, (self.rib + 2 * self.clear) * bool(self.rib)), 10)

    @property
    def holes(self) -> list[Point]:
        if not self.size:
            return []
        x, y = self.tube.width / 2 + self.clear, round_up(self.depth / 2, 5) + self.clear
        levels = [(row - (self.rows - 1) / 2) * self.pitch for row in range(self.rows)]
        found = [complex(side * x, level) for side in (-1, 1) for level in levels]
        if self.is_all_round:
            found += [complex(a * self.pitch / 2, b * y) for a in (-1, 1) for b in (-1, 1)]
        return found

    @property
    def corner(self) -> Point:
        holes, edge = self.holes, self.edge if self.size else 0
        xs = [self.tube.width / 2 + WELD_MARGIN, *(at.real + edge for at in holes)]
        ys = [self.depth / 2 + WELD_MARGIN, *(at.imag + edge for at in holes)]
        return complex(round_up(max(xs), 5), round_up(max(ys), 5))

    @property
    def rib_size(self) -> tuple[int, int]:
        """Along the tube, and out from its wall."""
        longer = max(self.tube.depth, self.tube.width)
        return round_up(_RIB_DEPTHS * longer, 10), self.clear + self.edge - 5

    @property
    def volume(self) -> float:
        length, width = self.rib_size if self.rib else (0, 0)
        corner = self.corner
        return 4 * corner.real * corner.imag * self.thickness + 2.5 * length * width * self.rib


def _pull(trace: Trace, tube: Tube, cut: Cut) -> float:
    given = {"N": cut.force, "M": cut.moment, "h": tube.depth}
    if cut.side_moment:
        return trace.step(_SIDE_PULL, M_y=cut.side_moment, b=tube.width, **given)
    return trace.step(_PULL, **given)


def _weld_force(trace: Trace, tube: Tube, cut: Cut) -> float:
    given = {"N": cut.force, "M": cut.moment, "Q": cut.shear, "A": tube.area, "W": tube.modulus}
    if cut.side_moment:
        return trace.step(_SIDE_WELDED, M_y=cut.side_moment, W_y=tube.modulus_out, **given)
    return trace.step(_WELDED, **given)


def _is_pressed(tube: Tube, cut: Cut) -> bool:
    return cut.force < tube.area * (cut.moment / tube.modulus + cut.side_moment / tube.modulus_out)


def _governing(tube: Tube, cuts: Sequence[Cut]) -> list[Cut]:
    """Those of the greatest pull, force on the welds and shear."""
    return [
        max(cuts, key=lambda cut: _pull(Trace(), tube, cut)),
        max(cuts, key=lambda cut: _weld_force(Trace(), tube, cut)),
        max(cuts, key=lambda cut: cut.shear),
    ]


def _check_bolts(trace: Trace, supply: Supply, flange: Flange, cuts: Sequence[Cut]) -> None:
    size, tube, count = flange.size, flange.tube, len(flange.holes)
    assert size
    shear, plate = max(cut.shear for cut in cuts), supply.plate(flange.thickness)
    if not flange.is_pulled:
        spacing = bolts.Spacing(flange.pitch, flange.edge, flange.edge)
        edition = supply.edition
        bolts.check_bolt(trace, edition, PLAIN_GRADE, size, shear / count, count, plate, spacing)
        return
    pull = _pull(trace, tube, max(cuts, key=lambda cut: _pull(Trace(), tube, cut)))
    pretension = bolts.pretension(trace, size)
    held = trace.step(_BOLTS, n=count, P_b=pretension)
    trace.check("flange_bolts", pull, held, "N", "flange_joint")
    # With bolts on two sides only, the plate yields at the inner face of the wall.
    if flange.is_all_round:
        span, length = flange.clear - 0.8 * flange.leg, 2 * (tube.depth + tube.width)
    else:
        span = flange.clear + tube.wall
        # Beside a deep tube the yield lines close round the bolts, short of the plate's ends.
        round_bolts = 4 * span + 1.25 * flange.edge + (flange.rows - 1) * flange.pitch
        length = 2 * min(2 * flange.corner.imag, 1.5 * tube.depth, round_bolts)
    names = "flange_bending", "flange_prying"
    check_t_stub(trace, names, plate, pull, held=held, length=length, span=span, edge=flange.edge)
    each = bolts.friction_capacity(trace, size, SURFACE, planes=1, count=count)
    slip = trace.step(_SLIP, N_bh=each, n=count, T=pull, P_b=pretension)
    trace.check("flange_slip", shear, slip, "N", "friction")


def check_welds(trace: Trace, supply: Supply, flange: Flange, cuts: Sequence[Cut]) -> None:
    tube, plate = flange.tube, supply.plate(flange.thickness)
    topic = "say.flange_fillet" if flange.leg else "say.flange_butt"
    trace.say("say.flange_ribs" if flange.rib else topic, leg=flange.leg, rib=flange.rib)
    force = _weld_force(trace, tube, max(cuts, key=lambda cut: _weld_force(Trace(), tube, cut)))
    if not flange.leg:
        steel = min(flange.wall.steel, plate.steel, key=lambda steel: steel.r_y)
        strength = welds.butt_strength(trace, steel, is_tension=flange.is_pulled, is_tested=True)
        trace.check("flange_weld", force, strength * tube.area, "N", "butt")
        return
    joint, length = supply.joint(flange.wall, plate), tube.perimeter
    strength = weld_strength(trace, joint, flange.leg)
    welds.check_size(trace, joint, Fillet(flange.leg, round(length)))
    if not flange.rib:
        trace.check("flange_weld", force, strength * length, "N", "fillet")
        return
    rib, (reach, width) = supply.plate(flange.rib), (side - RIB_SNIPE for side in flange.rib_size)
    foot = supply.joint(rib, plate)
    welds.check_size(trace, foot, Fillet(flange.rib_leg, width))
    each = min(weld_strength(trace, foot, flange.rib_leg), flange.rib * rib.steel.r_y / 2)
    held = trace.step(_FILLETS, q_w=strength, l=length, n=4, q_r=each, b=width)
    trace.check("flange_weld", force, held, "N", "fillet")
    share = max(0, trace.step(_RIB_FORCE, N_w=force, q_w=strength, l=length, n=4))
    lever = RIB_SNIPE + width / 2
    along = welds.force_with_moment(trace, reach, along=share, moment=share * lever)
    side = supply.joint(rib, flange.wall)
    welds.check_fillet(trace, side, Fillet(flange.leg, reach), along, runs=2)
    stress = trace.step(_RIB_SHEAR, N_r=along, l=reach, t_r=flange.rib, t=tube.wall)
    r_y = min(rib.steel.r_y, flange.wall.steel.r_y)
    trace.check("flange_rib", stress, 0.58 * r_y, "MPa", "shear")


def welded(supply: Supply, flange: Flange, cuts: Sequence[Cut]) -> Flange:
    """Fillets; failing that fillets and ribs; failing that a weld through the wall."""
    plate = supply.plate(flange.thickness)
    legs = supply.joint(flange.wall, plate).legs
    options = [changed(flange, leg=leg) for leg in legs]
    options += [
        changed(flange, leg=legs[-1], rib=rib, rib_leg=leg)
        for rib in (_RIB_THICKNESSES if flange.is_all_round else ())
        for leg in supply.joint(supply.plate(rib), plate).legs
    ]
    return first_passing(
        [*options, flange], lambda trace, option: check_welds(trace, supply, option, cuts)
    )


def _bolted(supply: Supply, bare: Flange, *, has_room: bool) -> Iterator[Flange]:
    if not bare.is_pulled:
        thickness = supply.thicknesses(max(_LEAST_PRESSED, bare.thickness))[0]
        for diameter in (_PRESSED_DIAMETER, *_DIAMETERS):
            yield changed(bare, size=bolt_size(diameter), thickness=thickness)
        return
    for diameter in _DIAMETERS:
        size = bolt_size(diameter, is_high_strength=True)
        for thickness in supply.thicknesses(max(_LEAST_PULLED, diameter - 4)):
            flange = changed(bare, size=size, thickness=thickness)
            if thickness <= THICKEST:
                yield flange
                if bare.depth >= 2 * flange.pitch:
                    yield changed(flange, rows=3)
                if has_room:
                    yield changed(flange, is_all_round=True)


def design_flange(
    supply: Supply,
    tube: Tube,
    wall: Metal,
    depth: float,
    cuts: Sequence[Cut],
    *,
    on_site: bool,
    has_room: bool,
    is_tight: bool = False,
) -> Flange:
    """The lightest. `has_room` for bolts and ribs all round, which a node has not.

    One that `is_tight` is made as a pulled one whatever it carries.
    """
    bare = Flange(
        tube,
        wall,
        depth,
        supply.thicknesses(max(_LEAST_IN_SHOP, min(1.4 * tube.wall, THICKEST_IN_SHOP)))[0],
        is_pulled=(is_tight and on_site) or any(_pull(Trace(), tube, cut) for cut in cuts),
        is_pressed=any(_is_pressed(tube, cut) for cut in cuts),
    )
    cuts = _governing(tube, cuts)
    if not on_site:
        return welded(supply, bare, cuts)
    options = sorted(_bolted(supply, bare, has_room=has_room), key=lambda flange: flange.volume)
    # Bolts on two sides load the weld unevenly: a highly stressed tube is then welded through.
    greatest = max(_pull(Trace(), tube, cut) for cut in cuts)
    is_stressed = greatest > 0.5 * tube.area * wall.steel.r_y
    if has_room and is_stressed:
        options = [flange for flange in options if flange.is_all_round]

    def check(trace: Trace, flange: Flange) -> None:
        check_flange(trace, supply, flange, cuts)

    held = passing(options, lambda trace, flange: _check_bolts(trace, supply, flange, cuts))
    tried = chain([next(held, options[-1])], held)
    if is_stressed and not has_room:
        return first_passing(tried, check)
    return first_passing((welded(supply, flange, cuts) for flange in tried), check)


def check_flange(trace: Trace, supply: Supply, flange: Flange, cuts: Sequence[Cut]) -> None:
    if flange.size:
        fields = {"count": len(flange.holes), "d": flange.size.diameter}
        trace.say("say.flange", thickness=flange.thickness, **fields)
        _check_bolts(trace, supply, flange, cuts)
    else:
        trace.say("say.division_plate", thickness=flange.thickness)
    check_welds(trace, supply, flange, cuts)
