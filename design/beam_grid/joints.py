"""How a beam meets a girder: on its flange, level with its top, or lowered onto a seat."""

from collections.abc import Iterator
from dataclasses import replace

from design.beam_grid import beams, deck
from design.beam_grid.basis import Basis, check_weld, weld_for
from design.beam_grid.girder.checks import Plates
from design.beam_grid.girder.duty import STACKED_END, THICKEST_END_PLATE
from design.beam_grid.girder.stiffeners import PROJECTION, web_run
from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.perforated import tee_of
from design.catalog.profiles import Profile
from design.codes.steel import bending, bolts, welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import round_down, round_up
from design.search import first_passing, passes
from design.steel import members
from design.steel.ribs import check_end_bearing, check_on_edge

STACKED_BOLTS = 70  # from the girder's axis
STACKED_WELD_START = 30
_THINNEST_END_PLATE = 10
_SEAT_SPARE = 6  # of a seat's thickness over the end plate's: the play, and a beam cut short
_USUAL_SEAT, _SEAT_TO_WEB = 20, 3  # a seat is no thicker than the greater
_SEAT_FACTOR = 1.3  # practice: the end plate may bear unevenly

_BOLT_FORCE = Formula(
    "N = sqrt((R / n + R * e * x / S)**2 + (H / n + R * e * z / S)**2)",
    "N",
    "splice_bolt_force",
    "statics",
)
_SHARE = Formula("Q = min(1, 3 * a / l) * Q_fic", "N", "restraint_force", "held")
_ECCENTRIC = Formula("M = R * e", "Nmm", "weld_moment", "statics")


@frozen
class EndPlate:
    width: int
    metal: Metal
    leg: int


@frozen
class Stacked:
    """Two bolts through the flanges; where they do not fit or hold, two site welds."""

    size: BoltSize | None
    gauge: int
    site_weld: welds.Fillet | None
    end_plate: EndPlate | None


@frozen
class Level:
    """The web is bolted to a fin. Places are from the girder's axis, and down from its top."""

    size: BoltSize
    end: int
    columns: tuple[int, ...]
    rows: tuple[int, ...]
    cope_length: int
    cope_depth: int
    fin: Metal
    fin_edge: int
    fin_bottom: int
    leg: int = 0


@frozen
class Lowered:
    """The end plate bears on a seat; the bolts only hold it. Rows are down from the beam's top."""

    size: BoltSize
    gauge: int
    rows: tuple[int, ...]
    end_plate: EndPlate
    seat: Metal
    seat_width: int
    seat_height: int
    seat_leg: int
    deck_leg: int  # of the deck to the girder


Joint = Stacked | Level | Lowered


def _under_deck(trace: Trace, plates: Plates, stretch: float) -> float:
    """What holds a stretch of a flange that the deck holds all along, directly or by its beams."""
    shear = members.flange_shear(trace, plates.middle, plates.r_y, 1)
    return trace.step(_SHARE, a=stretch, l=plates.duty.basis.length, Q_fic=shear)


def _restraint(trace: Trace, plates: Plates) -> float:
    """What one beam's end takes to hold the girder's flange: an edge girder has but one.

    The beam nearest to a cross frame also brings it the horizontal load of half the girder.
    """
    duty, girder, basis = plates.duty, plates.middle, plates.duty.basis
    trace.say("platform.girder_held")
    if duty.floor.grid == "complex":
        held = members.restraint_force(trace, basis.edition, girder, plates.r_y, duty.spacing.pitch)
    else:
        held = _under_deck(trace, plates, duty.spacing.pitch)
    trace.say("platform.sway_fixing", force=basis.horizontal_at_end / 1000)
    return held + basis.horizontal_at_end


def design_joint(trace: Trace, plates: Plates) -> Joint:
    kind, reaction = plates.duty.joint, plates.duty.beam_reaction
    trace.say(f"platform.joint_{kind}", force=reaction / 1000)
    if kind == "stacked":
        return _stacked(trace, plates, reaction)
    return (_level if kind == "level" else _lowered)(trace, plates, reaction)


def _end_plate(
    trace: Trace, basis: Basis, beam: Profile, width: int, reaction: float, projection: float
) -> EndPlate:
    """Its thickness answers for its bearing alone."""

    def check(trace: Trace, thickness: int) -> None:
        trace.say("platform.end_plate", width=width, t=thickness)
        metal = basis.beams.plate(thickness)
        check_end_bearing(trace, reaction, width * thickness, metal, projection)

    # On a seat, a plate that is thicker than it need be calls for a thicker seat.
    thickest_unasked = _USUAL_SEAT - _SEAT_SPARE if projection else THICKEST_END_PLATE
    stock = basis.beams.thicknesses(min(max(_THINNEST_END_PLATE, beam.web), thickest_unasked))
    check(trace, chosen := first_passing((t for t in stock if t <= THICKEST_END_PLATE), check))
    metal = basis.beams.plate(chosen)
    joint, length = basis.joint(basis.beams.web(beam), metal), web_run(beam)
    leg = weld_for(trace, joint, reaction, runs=2, length=length, what="end_plate_weld")
    return EndPlate(width, metal, leg)


def _stacked_end(trace: Trace, plates: Plates, reaction: float) -> EndPlate | None:
    """None where the bare web, and the girder's flange under it, carry the reaction."""
    basis, beam, girder = plates.duty.basis, plates.duty.beam, plates.middle

    def check_bare(trace: Trace, seat: int) -> None:
        beams.check_seat(trace, basis, beam, reaction, seat)
        flange, overhang = basis.girders.flange(girder), STACKED_END + seat - girder.web / 2
        beams.check_outstand_under(
            trace, flange, reaction, seat=seat, overhang=overhang, width=beam.width
        )

    if (seat := plates.duty.bare_seat) and passes(check_bare, seat):
        check_bare(trace, seat)
        return None
    return _end_plate(trace, basis, beam, round_down(beam.width, 10), reaction, 0)


def _weaker(*plies: Metal) -> Metal:
    """In bearing under a bolt. The beams' steel may be stronger than the girders'."""
    return min(plies, key=lambda ply: ply.thickness * ply.steel.r_un)


def _stacked(trace: Trace, plates: Plates, reaction: float) -> Stacked:
    basis, beam = plates.duty.basis, plates.duty.beam
    plate, push = _stacked_end(trace, plates, reaction), _restraint(trace, plates)
    flanges = basis.beams.flange(beam), basis.girders.flange(plates.middle)
    end = STACKED_BOLTS - STACKED_END - (plate.metal.thickness if plate else 0)
    end = min(end, plates.end_width / 2 - STACKED_BOLTS)

    def check_bolts(trace: Trace, size: BoltSize) -> None:
        trace.say("platform.fin_bolts", count=2, d=size.diameter, grade=basis.job.bolt_grade)
        ply = _weaker(*flanges)
        spacing = bolts.Spacing(bolts.greatest_pitch(size, ply.thickness), end, end)
        basis.check_bolt(trace, size, push / 2, 2, ply, spacing)

    for size in map(bolt_size, (16, 12)):
        least = beam.web + 2 * beam.root_radius + 1.16 * size.across_flats
        most = min(beam.width - 2.4 * size.hole, max(least + 10, 0.6 * beam.width))
        if (gauge := round_down(most, 10)) >= max(least, 50) and passes(check_bolts, size):
            check_bolts(trace, size)
            return Stacked(size, gauge, None, plate)
    joint = basis.joint(*flanges, "rounded", basis.site)
    joint = replace(joint, least_leg=basis.least_leg(*flanges, "rounded", basis.site))
    room = round_down(plates.end_width / 2 - STACKED_WELD_START - 10, 10)
    fillet = welds.size_flank(joint, push, runs=2, handy_length=room)
    fillet = welds.Fillet(fillet.leg, min(max(fillet.length, 60), room))
    check_weld(trace, joint, fillet, push, runs=2, what="holding_welds", is_flank=True)
    return Stacked(None, 0, fillet, plate)


def _level_options(plates: Plates) -> Iterator[Level]:
    """Fewest and smallest bolts first."""
    basis, beam, girder = plates.duty.basis, plates.duty.beam, plates.middle
    end = round_up(girder.web / 2 + 15, 5)
    depth = round_up(max(girder.flange + 10, beam.root_depth + 2), 5)
    fin = basis.girders.plate(basis.girders.thicknesses(max(8, beam.web + 2))[0])
    for columns in (1, 2):
        for size in map(bolt_size, (16, 20, 24)):
            steel = max(fin.steel, basis.beams.steel(beam), key=lambda steel: steel.r_yn)
            pitch, edge, _ = (
                round_up(x, 5) for x in bolts.least_spacing(basis.edition, size, steel)
            )
            top, bottom = depth + edge, round_down(beam.height - beam.root_depth - 3, 5) - edge
            places = tuple(end + edge + pitch * column for column in range(columns))
            fin_edge = places[-1] + edge
            cope = round_up(max(girder.width / 2, fin_edge) + 10 - end, 5)
            for count in range(2, max(2, (bottom - top) // pitch + 1) + 1):
                widest = min((bottom - top) / (count - 1), bolts.greatest_pitch(size, beam.web))
                step = max(pitch, round_down(widest, 5))
                rows = tuple(top + step * row for row in range(count))
                yield Level(size, end, places, rows, cope, depth, fin, fin_edge, rows[-1] + edge)


def _coped_modulus(beam: Profile, depth: float) -> float:
    """Of the tee that a cope leaves, at its cut edge."""
    centroid, inertia = tee_of(beam, beam.height - depth)
    return inertia / (beam.height - depth - centroid)


def _level(trace: Trace, plates: Plates, reaction: float) -> Level:
    """The hinge is at the face of the girder's web."""
    basis, beam, girder = plates.duty.basis, plates.duty.beam, plates.middle
    steel, push = basis.beams.steel(beam), _restraint(trace, plates)

    def check(trace: Trace, level: Level) -> int:
        count, size = len(level.rows) * len(level.columns), level.size
        trace.say("platform.fin_bolts", count=count, d=size.diameter, grade=basis.job.bolt_grade)
        room = beam.height - beam.root_depth
        trace.check("bolt_room", level.fin_bottom, room, "mm", "bolt_spacing", is_detailing=True)
        x, z = ((places[-1] - places[0]) / 2 for places in (level.columns, level.rows))
        centre = complex(level.columns[0] + x, level.rows[0] + z)
        polar = sum(abs(complex(a, b) - centre) ** 2 for a in level.columns for b in level.rows)
        arm = centre.real - girder.web / 2
        force = trace.step(_BOLT_FORCE, R=reaction, H=push, n=count, e=arm, x=x, z=z, S=polar)
        edge = level.rows[0] - level.cope_depth  # the same on each side of the bolts
        spacing = bolts.Spacing(level.rows[1] - level.rows[0], edge, edge)
        basis.check_bolt(
            trace, size, force, count, _weaker(basis.beams.web(beam), level.fin), spacing
        )
        trace.say("platform.cope", length=level.cope_length, depth=level.cope_depth)
        net = beam.height - level.cope_depth - len(level.rows) * size.hole
        bending.check_web_shear(trace, reaction, net, beam.web, steel.r_y, peak=1)
        moment = trace.step(
            _ECCENTRIC, R=reaction, e=level.end + level.cope_length - girder.web / 2
        )
        modulus = _coped_modulus(beam, level.cope_depth)
        bending.check_bending(trace, moment, modulus, steel.r_y, name="coped_section")
        height = level.fin_bottom - girder.flange
        trace.say("platform.fin", height=height, t=level.fin.thickness)
        least = plates.duty.least_fin
        trace.check("fin_length", least, height, "mm", "local_stress", is_detailing=True)
        net = height - len(level.rows) * size.hole
        bending.check_web_shear(
            trace, reaction, net, level.fin.thickness, level.fin.steel.r_y, peak=1
        )
        run, moment = height - plates.corner, trace.step(_ECCENTRIC, R=reaction, e=arm)
        check_on_edge(trace, moment, level.fin, run)
        pull = welds.force_with_moment(trace, run, along=reaction, moment=moment, across=push)
        joint = basis.joint(level.fin, basis.girders.web(girder))
        return weld_for(trace, joint, pull, runs=2, length=run, what="fin_weld")

    chosen = first_passing(_level_options(plates), check)
    return replace(chosen, leg=check(trace, chosen))


def _lowered(trace: Trace, plates: Plates, reaction: float) -> Lowered:
    duty, girder = plates.duty, plates.middle
    basis, beam = duty.basis, duty.beam
    trace.say("platform.girder_as_deck_beam")
    plate = _end_plate(trace, basis, beam, duty.end_plate_width, reaction, PROJECTION)
    seat = basis.girders.plate(basis.girders.thicknesses(plate.metal.thickness + _SEAT_SPARE)[0])
    joint = basis.joint(seat, basis.girders.web(girder), "cut")
    above = duty.floor.deck_beams.section.height + beam.height + PROJECTION
    room = girder.height - girder.flange - 40 - above
    force = _SEAT_FACTOR * reaction
    fillet = welds.size_flank(joint, force, runs=2, handy_length=min(room, 300))
    fillet = welds.Fillet(fillet.leg, max(fillet.length, 100))
    trace.say("platform.seat", width=duty.seat_width, t=seat.thickness, factor=_SEAT_FACTOR)
    thickest = max(_USUAL_SEAT, _SEAT_TO_WEB * girder.web)
    trace.check("seat_thickness", seat.thickness, thickest, "mm", "practice", is_detailing=True)
    check_end_bearing(trace, reaction, plate.width * plate.metal.thickness, seat)
    leg = check_weld(trace, joint, fillet, force, runs=2, what="seat_weld", is_flank=True)
    trace.check("seat_room", fillet.length, room, "mm", "practice", is_detailing=True)
    first = round_up(beam.root_depth + 30, 10)
    second = round_down(beam.height - first, 10)
    rows = (first, second) if second - first >= 60 else (round_down(beam.height / 2, 5),)
    trace.say("platform.holding_bolts", count=2 * len(rows), d=20)
    size, design = bolt_size(20), plates.spans[0]
    net, shear = girder.web_height - len(rows) * size.hole, design.shear(design.places[0])
    bending.check_web_shear(trace, shear, net, girder.web, plates.web_r_y)
    trace.say("platform.girder_held")
    push = _under_deck(trace, plates, deck.WELD_RUN)
    push += basis.horizontal_at_end * deck.WELD_RUN / (basis.length / 2)
    deck_leg = deck.deck_weld(
        trace, basis, duty.floor.thickness, basis.girders.flange(girder), push
    )
    return Lowered(size, 90, rows, plate, seat, duty.seat_width, fillet.length, leg, deck_leg)
