"""Details a fitted truss of hollow sections into a numbered model."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from design.model.records import NO_FORCES
from design.model.space import Frame, Y, in_space
from design.plane import Point, rectangle
from design.steel.connections.tube_flange import Flange
from design.truss.detailing.assemble import finish
from design.truss.detailing.context import sideways
from design.truss.detailing.pieces import SIDES
from design.truss.hollow import chords, face_plates, seats, supports
from design.truss.hollow.chords import ChordBar
from design.truss.hollow.context import End, TubeDetailing
from design.truss.hollow.faces import STUB, ChordFace
from design.truss.hollow.shifts import work_points
from design.truss.hollow.structure import HollowDetail
from design.truss.layout import CHORDS
from design.truss.rows import Role

Bars = Mapping[Role, Sequence[ChordBar]]


def _host(bars: Bars, face: ChordFace, centre: Point) -> ChordBar:
    return next(bar for bar in bars[face.role] if bar.covers(centre + 5 * face.side))


def _add_face_plate(detailing: TubeDetailing, face: ChordFace, host: ChordBar, leg: int) -> str:
    centre, sections = detailing.lattice.points[face.node], detailing.lattice.sections
    (start, end) = face_plates.plate_ends(face, sections)
    half = face_plates.plate_width(host.tube) / 2
    foot = centre + face.normal * host.tube.depth / 2
    key = f"node-{face.node}/plate-{'over' if face.normal.imag > 0 else 'under'}{face.side or ''}"
    frame = Frame(detailing.space(foot + face.normal * face.plate / 2), in_space(face.along), Y)
    outline = rectangle(start, -half, end, half)
    detailing.add_plate(host.assembly, key, face_plates.PLATE, frame, outline, face.plate)
    corners = [(start, -half), (end, -half), (end, half), (start, half), (start, -half)]
    outs = sideways(SIDES[0]), in_space(face.along), sideways(SIDES[1]), in_space(-face.along)
    for number, (ends, out) in enumerate(zip(pairwise(corners), outs, strict=True)):
        first, last = (detailing.space(foot + face.along * at, y) for at, y in ends)
        legs, parts = (in_space(face.normal), out), (key, host.key)
        detailing.weld(f"{key}/{number}", parts, (first, last), legs, leg, "Н1", is_closed=True)
    detailing.fitted(face.node, key)
    return key


def _land(
    detailing: TubeDetailing, bars: Bars, legs: Sequence[Mapping[str, int]]
) -> dict[tuple[str, str], End]:
    """Weld everything that lands on a chord. Return the ends, by member and node."""
    lattice, ends = detailing.lattice, {}
    at = work_points(lattice.faces, lattice.points)
    for face, sizes in zip(lattice.faces, legs, strict=True):
        node, centre = face.node, lattice.points[face.node]
        host = _host(bars, face, centre)
        under = (
            _add_face_plate(detailing, face, host, sizes[face_plates.PLATE])
            if face.plate
            else host.key
        )
        detailing.join(node, host.key)
        level = centre + face.normal * face.level(lattice.sections)
        for landing in face.landings:
            member = landing.member
            end = End.on(level, face.normal, at[landing.key, node], landing.direction)
            key = f"{member.role}-{landing.key}" if member else f"node-{node}/stub"
            if member and member.is_chord:
                guest = bars[member.role][0 if member.start == node else -1]
                key, guest.ends[node] = guest.key, end
            ends[landing.key, node], tube = end, lattice.sections[landing.key]
            detailing.weld_round(f"node-{node}/{key}", (key, under), tube, end, sizes[landing.key])
            detailing.join(node, *[key] * bool(member))
    return ends


def _add_web(detailing: TubeDetailing, ends: Mapping[tuple[str, str], End]) -> None:
    layout, lattice, scheme = detailing.layout, detailing.lattice, detailing.scheme
    at = work_points(lattice.faces, lattice.points)
    for member in (member for member in layout.members if not member.is_chord):
        tube, first = lattice.sections[member.id], scheme.splicing.piece_of(layout, member)
        steel = scheme.basis.wall(tube, is_chord=False).steel.grade
        for piece, name in enumerate(scheme.splicing.tubes_of(member), first):
            key, cuts = f"{member.role}-{name}", (ends[name, member.start], ends[name, member.end])
            detailing.add_tube(detailing.assembly(piece), key, member.role, tube, cuts, steel)
            detailing.add_member(
                key, (at[name, member.start], at[name, member.end]), [key], [member]
            )


def _connect(detailing: TubeDetailing, bars: Bars) -> None:
    splices = {splice.name: splice for splice in detailing.scheme.splicing.splices}
    points = {bar.stops[1]: bar.end for own in bars.values() for bar in own}
    points |= detailing.lattice.points
    for name in dict.fromkeys([*detailing.layout.nodes, *splices]):
        role = "support_node" if name in detailing.layout.supports else "node"
        if name in splices:
            role = "splice_node" if splices[name].on_site else "shop_splice_node"
        detailing.builder.connect(
            f"node-{name}",
            role,
            detailing.space(points[name]),
            dict.fromkeys(detailing.members[name]),
            detailing.fittings.get(name, ()),
            detailing.forces.get(name, NO_FORCES),
            name,
        )


def detail(
    detailing: TubeDetailing, legs: Sequence[Mapping[str, int]], seating: supports.Seating
) -> HollowDetail | None:
    """`legs` are those of each face. None if a check fails."""
    layout, lattice, job = detailing.layout, detailing.lattice, detailing.truss.job
    add_support = seating(detailing)
    bars = {role: chords.lay_chord(detailing, role) for role in CHORDS}
    splices = {splice.name: splice for splice in detailing.scheme.splicing.splices}
    flanges: dict[str, Flange] = {}
    for before, after in (pair for own in bars.values() for pair in pairwise(own)):
        name = before.stops[1]
        flanges[name] = chords.add_splice(detailing, splices[name], (before, after))
    ends = _land(detailing, bars, legs)
    spots = seats.find_spots(detailing, bars["top_chord"])
    seat, bearing = seats.design_seat(detailing, spots) if spots else (None, 0)
    for role, own in bars.items():
        for bar, node, way in ((own[0], own[0].stops[0], -1), (own[-1], own[-1].stops[1], 1)):
            least = seats.tail_for(spots, seat, bar, way) if seat else 0
            eaves = job.overhang_m * 1000 / bar.along.real * (role == "top_chord")
            if node not in bar.ends:
                chords.add_cap(detailing, bar, node, max(least, eaves))
        for bar in own:
            chords.add_bar(detailing, bar)
    _add_web(detailing, ends)
    for spot in spots:
        assert seat
        seats.add_seat(detailing, spot, seat)
    bases = {}
    for face in (f for f in lattice.faces if any(it.key == STUB for it in f.landings)):
        host, head = _host(bars, face, lattice.points[face.node]), ends[STUB, face.node]
        bases[face.node] = add_support(supports.Stub(face.node, host.assembly, head))
    if not detailing.calculation.ok:
        return None
    _connect(detailing, bars)
    bases = {node: bases[node] for node in layout.supports}
    return HollowDetail(finish(detailing), (), detailing.axis_level, bases, seat, flanges, bearing)
