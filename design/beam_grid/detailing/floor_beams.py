"""The rolled beams, and what holds each on its supports."""

from functools import cache
from itertools import pairwise, product

from design.beam_grid import beams
from design.beam_grid.beams import END_GAP
from design.beam_grid.detailing.girders import fin_side
from design.beam_grid.detailing.piece import SIDES, Piece, Work, minus, side_name
from design.beam_grid.detailing.site import Site, carrier_key, deck_beam_key, lines_of
from design.beam_grid.floors import Row
from design.beam_grid.girder.duty import SEAT_PLAY, STACKED_END
from design.beam_grid.girder.stiffeners import PROJECTION
from design.beam_grid.joints import (
    STACKED_BOLTS,
    STACKED_WELD_START,
    EndPlate,
    Level,
    Lowered,
    Stacked,
    web_run,
)
from design.calculation import Trace
from design.model.records import Assembly
from design.model.shapes import Cope, Hole
from design.model.space import Frame, X, Y, Z, scaled
from design.plane import Point, rectangle, round_down


def _work(site: Site, row: Row, role: str) -> Work:
    design = beams.spans(Trace(), site.basis, row.duty, row.section)[0]
    return Work(site.uses[role], moment=design.greatest_moment)


def _end_plate(site: Site) -> EndPlate | None:
    joint = site.frame.joint
    return None if isinstance(joint, Level) else joint.end_plate


def bar_start(site: Site) -> float:
    """From a girder's axis to the end of the rolled bar."""
    joint, plate = site.frame.joint, _end_plate(site)
    if isinstance(joint, Level):
        return joint.end
    face = STACKED_END if isinstance(joint, Stacked) else site.plates.middle.web / 2 + SEAT_PLAY
    return face + (plate.metal.thickness if plate else 0)


def _flange_depth(site: Site, joint: Stacked) -> float:
    """The thickest metal that a hole in a sloping flange goes through."""
    assert joint.size
    return round(site.duty.beam.flange_at((joint.gauge - joint.size.hole) / 2), 1)


def _carrier(site: Site) -> Assembly:
    """A beam between the girders, along y from the axis of the first."""
    section, joint, width = site.duty.beam, site.frame.joint, site.basis.width
    role = "secondary_beam" if site.floor.secondary_beams else "deck_beam"
    piece, start = Piece(site.basis, site.basis.beams, role), bar_start(site)
    length, top = width - 2 * start, section.height / 2
    holes: list[Hole] = []
    copes = []
    if isinstance(joint, Level):
        holes = [
            Hole((0, top - row, y - start), X, joint.size.hole, section.web)
            for column in joint.columns
            for y in (column, width - column)
            for row in joint.rows
        ]
        copes = [
            Cope(z, z + joint.cope_length, 1, joint.cope_depth)
            for z in (0, length - joint.cope_length)
        ]
    elif isinstance(joint, Stacked) and joint.size:
        depth = _flange_depth(site, joint)
        holes = [
            Hole((side * joint.gauge / 2, depth / 2 - top, y - start), Y, joint.size.hole, depth)
            for y in (STACKED_BOLTS, width - STACKED_BOLTS)
            for side in SIDES
        ]
    frame = Frame((0, start, site.carrier_top - top), minus(X), Z)
    work = _work(site, site.floor.carriers, role)
    piece.bar("bar", role, "beam", section, frame, length, holes=holes, copes=copes, work=work)
    if plate := _end_plate(site):
        for end, y in ((-1, start), (1, width - start)):
            _add_end_plate(site, piece, plate, end, y)
    return piece.done()


def _lowered_bolts(site: Site, joint: Lowered) -> list[Point]:
    """x and z."""
    return [
        complex(side * joint.gauge / 2, site.carrier_top - row)
        for row in joint.rows
        for side in SIDES
    ]


def _add_end_plate(site: Site, piece: Piece, plate: EndPlate, end: int, y: float) -> None:
    section, joint, top = site.duty.beam, site.frame.joint, site.carrier_top
    bottom, holes = top - section.height, []
    if isinstance(joint, Lowered):
        bottom, holes = (
            bottom - PROJECTION,
            [(at, joint.size.hole) for at in _lowered_bolts(site, joint)],
        )
    thickness = plate.metal.thickness
    # The top stops a little short, so that it never stands proud of the flange.
    outline = rectangle(
        -plate.width / 2, bottom, plate.width / 2, bottom + round_down(top - bottom, 5)
    )
    at = 0, y + end * thickness / 2, 0
    key = piece.plate(
        f"end-{side_name(end)}", "end_plate", thickness, (X, Z), outline, at=at, holes=holes
    )
    run = web_run(section)
    start = 0, y, top - (section.height + run) / 2
    piece.tee(("bar", key), start, scaled(Z, run), scaled(Y, -end), X, section.web, plate.leg)


def erect_carriers(site: Site) -> None:
    pattern, width, joint = _carrier(site), site.basis.width, site.frame.joint
    for (line, x), across in product(enumerate(site.carrier_lines), range(site.job.bays_across)):
        site.place(pattern, carrier_key(line, across), (x, across * width, 0))
    for (line, x), across in product(
        enumerate(site.carrier_lines), range(site.job.bays_across + 1)
    ):
        met = {
            side: carrier_key(line, across - (side < 0))
            for side in SIDES
            if 0 <= across + side <= site.job.bays_across
        }
        if isinstance(joint, Lowered):
            _bolt_lowered(site, joint, met, x, across)
            continue
        for side, beam in met.items():
            if isinstance(joint, Level):
                _bolt_level(site, joint, beam, x, across, side)
            else:
                _fix_stacked(site, joint, beam, x, across, side)


def _fix_stacked(site: Site, joint: Stacked, beam: str, x: int, across: int, side: int) -> None:
    y, level = across * site.basis.width, site.girder_top
    parts = f"{beam}/bar", site.flange_at(x, across)
    for hand in SIDES:
        key = f"{beam}-{side_name(-side)}{side_name(hand)}"
        if joint.size:
            depth = site.duty.beam.flange_at(joint.gauge / 2)
            seat = x + hand * joint.gauge / 2, y + side * STACKED_BOLTS, level + depth
            grip = depth + site.plates.middle.flange
            site.bolt(key, parts, joint.size, seat, minus(Z), grip, "beam_bolt")
        elif fillet := joint.site_weld:
            start = x + hand * site.duty.beam.width / 2, y + side * STACKED_WELD_START, level
            run = scaled(Y, side * fillet.length)
            site.weld(key, parts, start, run, (Z, scaled(X, hand)), fillet.leg)


def _bolt_level(site: Site, joint: Level, beam: str, x: int, across: int, side: int) -> None:
    local, web = x % site.basis.length, site.duty.beam.web
    way, grip = fin_side(site, local), web + joint.fin.thickness
    parts = f"{beam}/bar", site.girder_part(x, across, f"fin-{local}{side_name(side)}")
    for index, (column, row) in enumerate(product(joint.columns, joint.rows)):
        seat = x - way * web / 2, across * site.basis.width + side * column, site.girder_top - row
        key = f"{beam}-{side_name(-side)}{index}"
        site.bolt(key, parts, joint.size, seat, scaled(X, way), grip, "beam_bolt")


def _bolt_lowered(site: Site, joint: Lowered, met: dict[int, str], x: int, across: int) -> None:
    """One set of bolts holds the beams on both sides of the web."""
    faces = [bar_start(site) if side in met else site.plates.middle.web / 2 for side in SIDES]
    plates = (f"{beam}/end-{side_name(-side)}" for side, beam in met.items())
    parts, prefix = (site.girder_part(x, across, "web"), *plates), f"{[*met.values()][-1]}-{across}"
    for index, at in enumerate(_lowered_bolts(site, joint)):
        seat = x + at.real, across * site.basis.width - faces[0], at.imag
        site.bolt(f"{prefix}-{index}", parts, joint.size, seat, Y, sum(faces), "beam_bolt")


def deck_beam_lines(site: Site) -> list[int]:
    """In a complex grid. A girder that is level with them takes the place of one."""
    row, bays = site.floor.deck_beams, site.job.bays_across
    if site.duty.joint == "stacked":
        return lines_of(row, bays)
    return [bay * site.basis.width + at for bay in range(bays) for at in row.spacing.between]


def erect_deck_beams(site: Site) -> None:
    """Of a complex grid: a piece between each two secondary beams, welded to them on site."""
    row, basis, below = site.floor.deck_beams, site.basis, site.duty.beam
    section, work = row.section, _work(site, row, "deck_beam")

    @cache
    def pattern(span: int) -> Assembly:
        piece = Piece(basis, basis.beams, "deck_beam", span)
        frame = Frame((END_GAP / 2, 0, site.under_deck - section.height / 2), Y, Z)
        piece.bar("bar", "deck_beam", "beam", section, frame, span - END_GAP, work=work)
        return piece.done()

    leg, seat = beams.holding_leg(basis, section, below), beams.seat_on(below)
    spans = list(enumerate(pairwise(site.carrier_lines)))
    for (line, y), (span, ends) in product(enumerate(deck_beam_lines(site)), spans):
        key = site.place(pattern(ends[1] - ends[0]), deck_beam_key(line, span), (ends[0], y, 0))
        for end, hand in product(SIDES, SIDES):
            parts = f"{key}/bar", f"{carrier_key(span + (end > 0), y // basis.width)}/bar"
            start = (
                ends[end > 0] - end * END_GAP / 2,
                y + hand * section.width / 2,
                site.carrier_top,
            )
            name = f"{key}-{side_name(end)}{side_name(hand)}"
            site.weld(name, parts, start, scaled(X, -end * seat), (Z, scaled(Y, hand)), leg)
