"""Holes for the gussets of struts in a tie: SP 16 clause 13.2 wants them bolted on."""

from collections.abc import Sequence

from design.calculation import Calculation, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.tubes import Tube
from design.codes.steel import axial, bolts
from design.messages import Message, message
from design.model.drilling import drilled
from design.model.records import Member
from design.model.space import Vector, Y, add, cross3, dot3
from design.plane import round_down
from design.search import check_worst, passes, passing
from design.steel.connections.gusset_checks import check_tube_wall
from design.steel.connections.lug import PITCH
from design.steel.connections.tube_end import BOLT_GRADE
from design.truss import layout
from design.truss.detailing.context import Detailing
from design.truss.detailing.pieces import SIDES
from design.truss.pairs import Pair
from design.truss.rows import Role

_CHAPTER = "strut_holes"
_SIZES = bolt_size(16), bolt_size(12)  # the second for a narrow leg, or a fully used one
PLATE_LENGTH = 100  # of those by others on a tube's two walls
_LEAST_EDGE = 1.5  # in holes

Place = tuple[Member, Vector]  # a length of chord, and a point on its axis


def _gauge(pair: Pair, size: BoltSize) -> int:
    farthest = round_down(pair.outstand - _LEAST_EDGE * size.hole, 5)
    return min(bolts.angle_gauge(pair.outstand), farthest)


def _panels(detailing: Detailing, role: Role, place: Place) -> list[layout.Member]:
    """Those of its length of chord that the holes lie in."""
    (member, at), points = place, detailing.truss.points

    def station(point: Vector) -> float:
        return dot3(add(point, member.start, -1), member.axis)

    found = []
    for panel in (panel for panel in detailing.layout.members if panel.role == role):
        near, far = sorted(station(detailing.space(points[node])) for node in panel.ends)
        shared = min(far, member.length) - max(near, 0)  # a tube may be spliced within a panel
        if shared > 2 * PITCH and near - PITCH < station(at) < far + PITCH:
            found.append(panel)
    return found


def _check(
    trace: Trace, detailing: Detailing, hole: tuple[layout.Member, float], size: BoltSize
) -> None:
    """One hole in each angle, or in each side of a tube, weakens a panel at that x."""
    panel, x = hole
    truss, basis, edition = detailing.truss, detailing.basis, detailing.basis.edition
    section, demand = truss.sections[panel.id], truss.statics.demands[panel.id]
    metal = (
        basis.angle(section) if isinstance(section, Pair) else basis.wall(section, is_chord=True)
    )
    pull = demand.force
    r_y, gamma_c, force = metal.steel.r_y, edition.truss_member_factor, truss.restraints[panel.role]
    net = section.whole_area - 2 * size.hole * metal.thickness
    if isinstance(section, Tube):  # its holes are on the neutral axis
        bent = (abs(it.force) + it.moment * net / section.modulus for it in demand.flexures)
        pull = max(pull, max(bent, default=0))
    elif demand.flexures:  # the force that would use it as much
        pull = max(pull, truss.utilisation[panel.id] * section.whole_area * r_y * gamma_c)
    fields = {"section": section.name, "d": size.diameter, "grade": BOLT_GRADE}
    fields |= {"pull": pull / 1e3, "force": force / 1e3}
    if isinstance(section, Pair):
        trace.say("say.drilled_tie", gauge=_gauge(section, size), **fields)
    else:
        trace.say("say.drilled_tube", length=PLATE_LENGTH, **fields)
    axial.check_strength(trace, pull, net, r_y, gamma_c * edition.net_section_factor)
    if not isinstance(section, Pair):  # the strut pulls along the bolts, or presses on the wall
        pulled = bolts.tension_capacity(trace, edition, size, BOLT_GRADE)
        trace.check("foot_bolts", force / 2, pulled, "N", "bolts")
        check_tube_wall(trace, metal, section.depth, force, PLATE_LENGTH)
        truss.check_drilled(trace, panel.role, x, size.hole)
        return
    gauge = _gauge(section, size)
    washer = section.thickness + section.rolled.root_radius + size.diameter
    trace.check("bolt_room", washer, gauge, "mm", "practice", is_detailing=True)
    spacing = bolts.Spacing(PITCH, section.outstand - gauge, PITCH)
    bolts.check_bolt(trace, edition, BOLT_GRADE, size, force / 2, 2, metal, spacing)


def _drill(detailing: Detailing, place: Place, section: Pair | Tube, size: BoltSize) -> None:
    """Through the outstanding leg of each angle, or through both sides of a tube."""
    (member, at), parts = place, detailing.builder.parts
    for part in (parts[key] for key in member.parts):
        z = round(part.frame.local_point(at)[2])
        if isinstance(section, Pair):
            depth, axis = section.thickness, cross3(member.axis, Y)
            gauge = float(_gauge(section, size))
            is_along_x = abs(dot3(part.frame.x, Y)) > abs(dot3(part.frame.y, Y))
            across = [(gauge, depth / 2) if is_along_x else (depth / 2, gauge)]
        else:
            depth, axis, (x, y, _) = section.wall, Y, part.frame.local_vector(Y)
            across = [(x * r, y * r) for r in ((section.width - depth) * way / 2 for way in SIDES)]
        places = ((x, y, z + way * PITCH / 2) for x, y in across for way in SIDES)
        parts[part.key] = drilled(part, map(part.frame.point, places), axis, size.hole, depth)


def drill_ties(detailing: Detailing, role: Role, places: Sequence[Place]) -> bool:
    """Whether the chord has taken the holes. One that they would overload is blamed instead."""
    panels = [_panels(detailing, role, place) for place in places]
    every = [(panel, at[0]) for (_, at), some in zip(places, panels, strict=True) for panel in some]

    def check(trace: Trace, size: BoltSize) -> None:
        check_worst(trace, every, lambda trace, hole: _check(trace, detailing, hole, size))

    if not (places and all(panels)):
        return False
    if not (size := next(passing(_SIZES, check), None)):
        weak = (hole[0] for hole in every if not passes(_check, detailing, hole, _SIZES[-1]))
        detailing.blamed |= {panel.group for panel in weak}
        return False
    check(detailing.calculation.chapter(_CHAPTER, message("say.strut_holes")), size)
    for place, (panel, *_) in zip(places, panels, strict=True):
        _drill(detailing, place, detailing.truss.sections[panel.id], size)
    return True


def drilled_for(calculation: Calculation) -> list[object]:
    """The diameters of the bolts that the chords have such holes for."""
    entries = calculation.chapters[_CHAPTER].entries if _CHAPTER in calculation.chapters else []
    said = (
        it
        for it in entries
        if isinstance(it, Message) and it.key in ("say.drilled_tie", "say.drilled_tube")
    )
    return list(dict.fromkeys(sentence.fields["d"] for sentence in said))
