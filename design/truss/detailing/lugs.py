"""The plates on a lone truss's chords to which others bolt the struts that hold it.

One lies on each side: lapped on the heel of an angle, or standing on the wall of a tube. A tie has
holes in their place.
"""

import math
from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from design.calculation import Trace
from design.catalog.steels import plate_steel
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.messages import message
from design.model.records import Bolt, Member, Part
from design.model.shapes import Bar
from design.model.solids import corners
from design.model.space import Frame, Vector, Y, add, cross3, dot3, scaled
from design.model.surroundings import Surroundings
from design.plane import rectangle, round_up
from design.steel.connections.gusset_checks import check_tube_wall
from design.steel.connections.lug import BOLT, END, PITCH, Lug, design_lug
from design.truss.detailing.context import Detailing, sideways
from design.truss.detailing.pieces import SIDES
from design.truss.detailing.strut_holes import drill_ties
from design.truss.layout import CHORDS
from design.truss.restraints import held_nodes
from design.truss.rows import Role

ROLE = "lug"
_WIDTH, _OFF_HEEL, _CLEARANCE = 100, 20, 20
_REACH = _CLEARANCE + 2 * END + PITCH  # past the chord
_BESIDE_PURLIN = 250
_SHIFTS = range(0, 1000, 10)


def lugged_nodes(detailing: Detailing, role: Role) -> list[str]:
    """Purlins or a deck hold the top chord, unless the job gives a spacing of struts."""
    job, layout = detailing.truss.job, detailing.layout
    is_held_by_roof = role == "top_chord" and not job.top_bracing_m
    if is_held_by_roof or not job.restraint_lugs:
        return []
    return [node for node in held_nodes(detailing.truss, role) if node not in layout.supports]


@frozen
class _Chord:
    """A length of chord, on axes that have x along it, y outwards and z across the truss."""

    member: Member
    parts: tuple[Part, ...]
    frame: Frame
    low: Vector
    high: Vector

    @property
    def is_tube(self) -> bool:
        return len(self.parts) == 1

    @property
    def is_tie(self) -> bool:
        return self.member.forces.tension > self.member.forces.compression

    @property
    def wall(self) -> float:
        shape = self.parts[0].shape
        assert isinstance(shape, Bar)
        return shape.section.thicknesses[1]

    def level(self, thickness: float) -> float:
        """Of a lug's middle."""
        return 0 if self.is_tube else self.high[1] + thickness / 2


def _chords(detailing: Detailing, role: Role) -> Iterator[_Chord]:
    builder = detailing.builder
    for member in (member for member in builder.members if member.role == role):
        out = cross3(member.axis, Y)
        out = scaled(out, math.copysign(1, out[2]) * (1 if role == "top_chord" else -1))
        frame, parts = (
            Frame(member.start, member.axis, out),
            [builder.parts[k] for k in member.parts],
        )
        local = np.array([frame.local_point(at) for part in parts for at in corners(part)])
        yield _Chord(
            member, tuple(parts), frame, tuple(local.min(axis=0)), tuple(local.max(axis=0))
        )


def _free_shifts(around: Surroundings, chord: _Chord, x: float, shifts: list[float]) -> list[float]:
    """Those from `x` at which a lug meets nothing. Gussets may stand between a pair of angles."""
    half, level, gap = _WIDTH / 2 + _CLEARANCE, chord.level(0), -chord.low[2]
    first, last = chord.low[0] + half - _CLEARANCE, chord.high[0] - half + _CLEARANCE
    if not (shifts := [shift for shift in shifts if first <= x + shift <= last]):
        return []
    near = gap if chord.is_tube else _inner_edge(chord)
    frame = Frame(chord.frame.point((x, level, 0)), chord.frame.x, chord.frame.y)
    shapes = around.section(frame, near, gap + _REACH, _SHIFTS[-1] + 2 * half)
    others = shapely.STRtree([s for key, s in shapes.items() if key not in chord.member.parts])
    middles = np.array(shifts)
    boxes = shapely.box(middles - half, -_CLEARANCE * chord.is_tube, middles + half, _CLEARANCE)
    return [float(shift) for shift in np.delete(middles, others.query(boxes, "intersects")[0])]


def _is_off_bolts(bolts: Iterable[Bolt], chord: _Chord, x: float) -> bool:
    """Those of a flange lie along a tube's wall, and need their own length to be put in."""
    reaches = (
        (chord.frame.local_point(bolt.middle), bolt.grip / 2 + bolt.length) for bolt in bolts
    )
    return not chord.is_tube or all(
        abs(at[0] - x) >= reach + _WIDTH / 2 + _CLEARANCE
        for at, reach in reaches
        if abs(at[1]) < chord.high[1]
    )


def _inner_edge(chord: _Chord) -> float:
    """From the truss's plane to a lug."""
    return float(np.abs(corners(chord.parts[0])[:, 1]).min()) + _OFF_HEEL * (not chord.is_tube)


def _places(
    detailing: Detailing, around: Surroundings, chords: list[_Chord], node: str
) -> list[tuple[_Chord, float]]:
    """At the node or, where that is taken, on both sides of it, so that no length grows."""
    at, role = detailing.space(detailing.truss.points[node]), chords[0].member.role
    has_purlin = role == "top_chord" and not chords[0].is_tube
    shifts = [way * s for s in _SHIFTS if s >= _BESIDE_PURLIN * has_purlin for way in (1.0, -1.0)]
    free = [
        (shift * math.copysign(1, chord.frame.x[0]), (chord, local[0] + shift))
        for chord in chords
        if abs((local := chord.frame.local_point(at))[1]) < _WIDTH
        for shift in _free_shifts(around, chord, local[0], shifts)
    ]
    free.sort(key=lambda option: abs(option[0]))
    found: list[tuple[_Chord, float]] = []
    for way in (1, -1):
        options = (place for to_right, place in free if to_right * way >= 0)
        place = next((p for p in options if _is_off_bolts(detailing.builder.bolts, *p)), None)
        if place and place not in found:
            found.append(place)
    return found


def _overlap(first: tuple[_Chord, float], second: tuple[_Chord, float]) -> bool:
    return first[0] is second[0] and abs(first[1] - second[1]) < _WIDTH + _CLEARANCE


def _add_pair(detailing: Detailing, key: str, chord: _Chord, x: float, lug: Lug) -> None:
    builder, t, frame = detailing.builder, lug.plate.thickness, chord.frame
    toe, near = chord.high[2], _inner_edge(chord)
    length = round_up(toe - near + _REACH, 5)
    holes = [(complex(length - END - PITCH * n), BOLT.hole) for n in (0, 1)]
    for side in SIDES:
        out, name = sideways(side), f"{key}{side:+}"
        host = max(chord.parts, key=lambda part: dot3(part.centre, out)).key
        root = add(frame.point((x, chord.level(t), 0)), out, near)
        outline, middle = rectangle(0, -_WIDTH / 2, length, _WIDTH / 2), Frame(root, out, frame.x)
        detailing.add_plate(builder.owner(host), name, ROLE, middle, outline, t, holes)
        start, end = (add(root, frame.x, way * _WIDTH / 2) for way in (-1, 1))
        if chord.is_tube:
            builder.tee(
                name, (name, host), (start, end), out, frame.y, t, lug.leg, detailing.basis.shop
            )
            continue
        for edge, reach, way in (("heel", 0, -1), ("toe", toe - near, 1)):
            first, last = (add(add(at, frame.y, -t / 2), out, reach) for at in (start, end))
            legs = scaled(frame.y, -way), scaled(out, way)
            detailing.weld(f"{name}/{edge}", (name, host), (first, last), legs, lug.leg, "Н1")


def _design(trace: Trace, detailing: Detailing, chords: list[_Chord], role: Role) -> Lug:
    basis, force = detailing.basis, detailing.truss.restraints[role]
    thinnest = min(chords, key=lambda chord: chord.wall)
    steel = plate_steel(basis.edition.key, thinnest.parts[0].steel, thinnest.wall)
    wall = Metal(thinnest.wall, steel)
    trace.say("say.held_member", what=message(f"role.{role}"))
    if thinnest.is_tube:
        check_tube_wall(trace, wall, thinnest.high[1] - thinnest.low[1], force, _WIDTH)
    return design_lug(trace, basis, wall, force=force, count=2, width=_WIDTH, run=_WIDTH)


def add_lugs(detailing: Detailing) -> None:
    """Where none will do, the truss still stands, and a warning leaves the fixing to others."""
    calculation = detailing.calculation
    for role in CHORDS:
        if not (nodes := lugged_nodes(detailing, role)):
            continue
        around, chords = Surroundings(detailing.builder.parts.values()), [*_chords(detailing, role)]
        places = {node: _places(detailing, around, chords, node) for node in nodes}
        distinct: list[tuple[_Chord, float]] = []
        for place in (place for found in places.values() for place in found):
            distinct += [] if any(_overlap(place, other) for other in distinct) else [place]
        on_ties = [(it.member, it.frame.point((x, 0, 0))) for it, x in distinct if it.is_tie]
        is_drilled = drill_ties(detailing, role, on_ties)
        _design(trial := Trace(), detailing, chords, role)
        served = {
            node: [at for at in found if (is_drilled if at[0].is_tie else trial.ok)]
            for node, found in places.items()
        }
        if missed := [node for node in nodes if not served[node]]:
            calculation.warn("warn.no_lug", nodes=missed)
        welded = {
            f"lug-{role}-{node}-{number}": place
            for node, found in served.items()
            for number, place in enumerate(found)
            if any(place is kept for kept in distinct) and not place[0].is_tie
        }
        if welded:
            lug = _design(calculation.chapter("lugs", message("say.lugs")), detailing, chords, role)
            for key, place in welded.items():
                _add_pair(detailing, key, *place, lug)
