"""Cross frames: two crossed angles between the girders, near each of their ends.

A girder stands on its column like a rocker. Each angle ties the top of one girder to the bottom of
the next, which its bolts hold on a braced column head. A frame holds both its girders, so every
other bay has them. Its plane has x from a girder's axis towards the bay, and y for the level.
"""

import math
from functools import cached_property

from design.beam_grid.arrangement import closing_offset
from design.beam_grid.basis import weld_for
from design.beam_grid.cap_bolts import FROM_WEB, CapBolts
from design.beam_grid.girder import sidesway
from design.beam_grid.girder.checks import Girder
from design.beam_grid.girder.stiffeners import Rib
from design.beam_grid.sway import cap_level, girder_top
from design.calculation import Formula, Trace
from design.catalog.sections import Angle
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.steel import axial, columns
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import Point, round_down, round_up, unit
from design.search import first_passing
from design.steel import members
from design.steel.connections import brace_end
from design.steel.connections.brace_end import BoltLine, gauge_of, net_area, usable_angles
from design.steel.ribs import check_on_edge

_CLEAR, _CLEAR_OF_NUT, _WELDING_ROOM = 20, 10, 80
_SLENDERNESS_LIMIT = 200
_ONE_LEG_FACTOR = 0.75  # γc of a single angle that is fixed by one leg
# A wider flange cures these.
END_FLANGE_CHECKS = "flange_sideways", "restraint_stiffness", "deck_held"
DEPTH_CHECKS = {"frame_room", "restraint_stiffness"}  # and a deeper girder, these
_STIFFNESS_MARGIN = 2  # over the ideal restraint, for a girder that is not quite upright

_FORCE = Formula("F = ((Q_fic + H) * h + T) / h_1", "N", "frame_force", "notional")
_DIAGONAL = Formula("N = F / cos_alpha", "N", "diagonal_force", "statics")
_FLANGE = Formula("sigma = 6 * F * a / (t * b**2) + R * x / W", "MPa", "flange_sideways", "statics")
# The bottom flange's tension confines its bending to this length.
_REACH = Formula(
    "c = min(L / 2, 1.4 * (E * t * b**3 / 12 * h_w / R)**(1 / 3))", "mm", "flange_reach", "statics"
)
_STIFFNESS = Formula(
    "K = E / (12 * d**2 * (c + d / 3) / (t * b**3) + l / A * (h / h_1 / cos_alpha)**2)",
    "N/mm",
    "restraint_stiffness",
    "statics",
)


_IN_SERIES = Formula("K_d = 1 / (1 / K + 1 / K_f)", "N/mm", "deck_stiffness", "statics")


@frozen
class Geometry:
    angle: Angle
    bay: int
    low: float  # the work points, on the girders' axes
    high: float
    offset: int  # along the girder, from the column's axis to the plates
    from_web: float  # from a girder's axis to the angles: clear of its stiffeners and bolts

    @property
    def gauge(self) -> int:
        return gauge_of(self.angle)

    @cached_property
    def rise(self) -> Point:
        return unit(complex(self.bay, self.high - self.low))

    @property
    def length(self) -> float:
        return math.hypot(self.bay, self.high - self.low)

    @property
    def arm(self) -> float:
        return max(self.high - self.low, 1)

    @property
    def bar_length(self) -> int:
        setback = (self.from_web + self.gauge * self.rise.imag) / self.rise.real
        return round_down(self.length - 2 * setback, 10)

    @property
    def setback(self) -> float:
        return (self.length - self.bar_length) / 2


@frozen
class CrossFrame:
    geometry: Geometry
    bays: tuple[int, ...]
    level_force: float
    bolts: BoltLine
    plate: Rib  # on each girder
    flange_run: int

    @property
    def force(self) -> float:
        return self.level_force / self.geometry.rise.real


def framed_bays(count: int) -> tuple[int, ...]:
    return tuple(sorted({*range(0, count, 2), count - 1}))


def _offset(girder: Girder, half_width: float, on_cap: CapBolts, *, is_under: bool) -> int:
    """The free place that is nearest to the column."""
    duty, length = girder.plates.duty, girder.plates.duty.basis.length
    beams = closing_offset(duty.floor.carriers), *duty.spacing.places
    # A beam above the frame is in its way only by its fixings and stiffeners.
    beam = (duty.seat_width if duty.joint == "lowered" else duty.beam.width) / 2 + _CLEAR
    taken = [(at, max(beam, _WELDING_ROOM) if is_under else beam + half_width) for at in beams]
    taken += [(min(at, length - at), _WELDING_ROOM) for at in girder.places]
    taken += [(0, girder.bearing_rib.metal.thickness + 2 * _CLEAR + half_width)]
    taken += [(on_cap.offset, on_cap.room + _CLEAR_OF_NUT), (girder.plates.butt or 0, 100)]
    places = range(100, length // 3, 10)
    return next((at for at in places if all(abs(at - x) >= room for x, room in taken)), 0)


def _geometry(girder: Girder, bay: int, angle: Angle, on_cap: CapBolts) -> Geometry:
    """Beside the floor's beams; under them if that brings it much nearer to the column."""
    duty, section, top = girder.plates.duty, girder.plates.middle, girder_top(girder)
    margin = round_up(gauge_of(angle) + _CLEAR, 5)
    low = top - section.height + section.flange + margin

    from_web = max(FROM_WEB + on_cap.room, section.web / 2 + girder.stiffener.width + 10)

    def below(depth: float, *, is_under: bool) -> Geometry:
        high = low + round_down(top - max(section.flange, depth) - margin - low, 5)
        offset = _offset(girder, angle.width + 10, on_cap, is_under=is_under)
        return Geometry(angle, bay, low, high, offset, from_web)

    deck_beams = duty.floor.deck_beams.section.height if duty.joint == "lowered" else 0
    beside = below(deck_beams, is_under=duty.joint == "stacked")
    if duty.joint != "level":
        return beside
    under = below(duty.beam.height, is_under=True)
    is_better = under.high - low > section.height / 4 and under.offset < beside.offset / 1.5
    return under if is_better else beside


def design_cross_frame(trace: Trace, girder: Girder, bay: int, on_cap: CapBolts) -> CrossFrame:
    """For the most loaded girder. The load leans on it from the deck, and twists it."""
    basis, reaction = girder.plates.duty.basis, girder.plates.reaction
    # A girder's end is a stiff rocker, so φ is 1.
    notional = columns.notional_shear(trace, reaction, 1, girder.plates.r_y)
    applied, torque = basis.horizontal_at_end, girder.plates.torque(0)
    height = basis.deck_level - cap_level(girder)

    def level_force(trace: Trace, shape: Geometry) -> float:
        return trace.step(_FORCE, Q_fic=notional, H=applied, T=torque, h=height, h_1=shape.arm)

    def check_angle(trace: Trace, angle: Angle) -> tuple[Geometry, BoltLine]:
        shape = _geometry(girder, bay, angle, on_cap)
        steel = brace_end.angle_steel(basis.columns, angle)
        trace.say("platform.frame_data", offset=shape.offset, steel=steel.grade, r_y=steel.r_y)
        force = trace.step(_DIAGONAL, F=level_force(trace, shape), cos_alpha=shape.rise.real)
        # Both angles may be in compression, so neither holds the other out of their plane.
        axes: list[tuple[float, axial.Curve]] = [
            (shape.length / 2 / angle.least_gyration, "c"),
            (shape.length / angle.gyration, "c"),
        ]
        sizes = {"area": angle.area, "r_y": steel.r_y, "force": force, "gamma_c": _ONE_LEG_FACTOR}
        members.check_buckling(trace, basis.edition, axes, limit=_SLENDERNESS_LIMIT, **sizes)
        line = brace_end.design_angle_end(trace, basis.columns, basis.job.bolt_grade, angle, force)
        axial.check_strength(trace, force, net_area(angle, line), steel.r_y, 1)
        return shape, line

    angle = first_passing(usable_angles(basis.columns), check_angle)
    shape, line = check_angle(trace, angle)
    # The bolts of one angle must clear the other.
    room = shape.high - shape.low if shape.offset else 0
    needed = (
        (shape.gauge + 25) / shape.rise.real / (1 - 2 * (shape.setback + line.lap) / shape.length)
    )
    trace.check("frame_room", needed, room, "mm", "practice", is_detailing=True)
    on_flange = ((notional + applied) * height + torque) / girder.plates.middle.web_height
    _check_girder_end(trace, girder, shape, on_flange)
    return _with_plate(trace, girder, shape, line, level_force(Trace(), shape))


def _check_girder_end(trace: Trace, girder: Girder, shape: Geometry, force: float) -> None:
    """Its flanges bend sideways between the frame, the column and the first beam."""
    plates, basis = girder.plates, girder.plates.duty.basis
    flange = {"t": plates.ends.flange, "b": plates.end_width}
    first, height = plates.duty.spacing.places[0], basis.deck_level - cap_level(girder)
    depth = plates.middle.height
    trace.say("platform.frame_flanges")
    # The end overhangs the frame; and the deck pushes at the first beam.
    for push, lever, x in (
        (force, shape.offset, shape.offset),
        (basis.horizontal_at_end, abs(first - shape.offset), first),
    ):
        section = (girder.edge or girder).plates.section_at(x)
        loads = {"F": push, "a": lever, "R": plates.reaction, "x": x}
        stress = trace.step(
            _FLANGE, W=section.modulus_x, t=section.flange, b=section.width, **loads
        )
        trace.check("flange_sideways", stress, plates.r_y, "MPa", "bending")
    needed = trace.step(sidesway.NEEDED, k=_STIFFNESS_MARGIN, R=plates.reaction, h=depth)
    sizes = {"L": basis.length, "h_w": plates.ends.web_height, **flange}
    reach = trace.step(_REACH, E=E, R=plates.reaction, **sizes)
    stiffness = trace.step(
        _STIFFNESS,
        E=E,
        d=shape.offset,
        c=reach,
        l=shape.length,
        A=shape.angle.area,
        h=height,
        h_1=shape.arm,
        cos_alpha=shape.rise.real,
        **flange,
    )
    trace.check("restraint_stiffness", needed, stiffness, "N/mm", "practice")
    on_top = sidesway.flange_stiffness(
        trace, plates.duty, plates.end_width, plates.ends.flange, shape.offset
    )
    if on_top < math.inf:
        needed = trace.step(sidesway.NEEDED, k=sidesway.SYSTEM_FACTOR, R=plates.reaction, h=depth)
        whole = trace.step(_IN_SERIES, K=stiffness, K_f=on_top)
        trace.check("deck_held", needed, whole, "N/mm", "practice")


def _with_plate(
    trace: Trace, girder: Girder, shape: Geometry, line: BoltLine, force: float
) -> CrossFrame:
    """The plate stands between the flanges like a stiffener, and takes both angles' ends."""
    basis, section = girder.plates.duty.basis, girder.plates.ends
    supply, reach = basis.girders, (shape.setback + line.places[-1]) * shape.rise.real + line.end
    width = round_up(reach - section.web / 2, 10)

    def check_bent(trace: Trace, plate: Metal) -> None:
        moment = force * (girder_top(girder) - shape.high)
        check_on_edge(trace, moment, plate, width)

    stock = supply.thicknesses(max(10, shape.angle.thickness, width / 25))
    plate = first_passing(map(supply.plate, stock), check_bent)
    trace.say("platform.frame_plate", width=width, t=plate.thickness)
    brace_end.check_bolt_line(
        trace, basis.columns, basis.job.bolt_grade, line, force / shape.rise.real, plate
    )
    check_bent(trace, plate)
    run = round_down(min(width, section.outstand) - girder.plates.corner, 5)
    joint = basis.joint(plate, supply.flange(section))
    flange_leg = weld_for(trace, joint, force, runs=2, length=run, what="frame_flange_weld")
    joint = basis.joint(plate, supply.web(section))
    length = section.web_height - 2 * girder.plates.corner
    along = 2 * force * shape.rise.imag / shape.rise.real
    web_leg = weld_for(trace, joint, along, runs=2, length=length, what="rib_weld")
    bays = framed_bays(basis.job.bays_across)
    return CrossFrame(shape, bays, force, line, Rib(width, plate, web_leg, flange_leg), run)
