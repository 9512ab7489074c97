"""What bridge cranes add to a building's sheets."""

from collections.abc import Sequence

from design.building.bracing.system import Bracing
from design.building.cranes import rails, tie
from design.building.cranes.roles import RAIL
from design.building.cranes.system import Cranes
from design.building.cranes.track import TOP_GAP
from design.building.design import Building
from design.catalog import crane_rails
from design.crane_beam.model import clamp_gap
from design.messages import Translator
from design.model.space import Vector, in_space
from design.plane import Point, mirrored, rectangle
from design.steel.connections.tube_end import BOLT_GRADE
from drawing import words
from drawing.detailer.layout_views import Equipment, Plan
from drawing.sets.crane_beam.sheets import crane_fields, friction_note

ROLES = "crane_beam", "crane_end_beam", "rail_clamp", "crane_tie", RAIL
_BRIDGE_SHARE, _TROLLEY = 0.45, 2400  # of the crane's height; the trolley's length in the picture


def _of(building: Building) -> Cranes | None:
    return next((system for system in building.systems if isinstance(system, Cranes)), None)


def _cranes(cranes: Cranes, say: Translator) -> str:
    track, crane = cranes.track, cranes.track.crane
    own = {"mass": crane.crane_t, "trolley": crane.trolley_t, "buffer": crane.buffer_height_m}
    return say("building.cranes", gauge=track.gauge / 1000, **own, **crane_fields(crane, say))


def _room(cranes: Cranes, say: Translator) -> str:
    crane = cranes.track.crane
    sizes = {"height": crane.height, "overhang": crane.overhang}
    return say("building.crane_room", side=cranes.side_gap, top=TOP_GAP, **sizes)


def _rail(cranes: Cranes, say: Translator) -> str:
    basis = cranes.track.beam.basis
    sizes = {"base": basis.rail.base, "gap": clamp_gap(basis)}
    order = {"steel": crane_rails.STEEL, "standard": crane_rails.STANDARD}
    return say("building.rail_order", rail=basis.job.rail_name, **order, **sizes)


def _laying(cranes: Cranes, say: Translator) -> str:
    axis, inset = cranes.geometry.grid.along[0][0], rails.rail_inset(cranes.track)
    return say("building.rail_laying", inset=inset, axis=axis, off=rails.OFF_AXIS)


def _runway_bolts(cranes: Cranes, say: Translator) -> list[str]:
    sliding = say("building.sliding_ties", d=tie.BOLT.diameter, grade=BOLT_GRADE)
    return [friction_note(cranes.track.beam, say), sliding]


def node_notes(building: Building, say: Translator) -> list[str]:
    """Only under cranes has the bracing two kinds of bolt."""
    if not (cranes := _of(building)):
        return []
    bracing = (system for system in building.systems if isinstance(system, Bracing))
    bolting = [say(note) for system in bracing for note in system.bolting()]
    return bolting + _runway_bolts(cranes, say)


def general_notes(building: Building, say: Translator) -> list[str]:
    if not (cranes := _of(building)):
        return []
    return [note(cranes, say) for note in (_cranes, _room, _rail)] + _runway_bolts(cranes, say)


def shop_notes(building: Building, say: Translator) -> dict[str, list[str]]:
    """By the role of a mark."""
    if not (cranes := _of(building)):
        return {}
    beam = [say("crane.fitted"), friction_note(cranes.track.beam, say)]
    return {
        "crane_beam": beam,
        "crane_end_beam": [*beam, say("crane.stop_welds")],
        "rail_clamp": [_rail(cranes, say)],
        RAIL: [_rail(cranes, say)],
        "crane_tie": [say("building.bare_faces")],
        "column": [say("building.bracket_welding")],
    }


def plans(building: Building, say: Translator) -> list[Plan]:
    if not (cranes := _of(building)):
        return []
    track = cranes.track
    top = say("crane.plan_note", level=words.level(say, track.top))
    head = say("building.rail_level", level=words.level(say, track.crane.rail_level))
    of_beams = [_cranes(cranes, say), say("building.runway_alignment", gauge=track.gauge)]
    return [
        Plan(say("crane.plan"), ("column", "crane_beam"), top, of_beams),
        Plan(say("building.rail_plan"), ("column", RAIL), head, [_laying(cranes, say)]),
    ]


def _outline(cranes: Cranes, y: float, say: Translator) -> Equipment:
    """The room that the bridge and the trolley may take, and the brackets."""
    track, crane = cranes.track, cranes.track.crane
    left, right = (side.rail for side in track.sides)
    middle, half = complex((left + right) / 2, crane.rail_level), track.gauge / 2 + crane.overhang
    deck = 1j * _BRIDGE_SHARE * crane.height
    rings: list[Sequence[Point]] = [
        [middle + at for at in mirrored([half, half + deck])],
        [middle + at for at in mirrored([_TROLLEY / 2 + deck, _TROLLEY / 2 + 1j * crane.height])],
    ]
    for side in track.sides:
        bracket = cranes.bracket(side)
        reaches = bracket.column.height / 2, bracket.reach + bracket.seat / 2
        near, far = (side.axis + side.inwards * reach for reach in reaches)
        rings.append(rectangle(near, track.seat - bracket.depth, far, track.seat))
    points: list[Vector] = [(x, y, crane.rail_level) for x in (left, right)]
    return Equipment(
        say("building.crane_label", capacity=crane.capacity_t, duty=crane.duty),
        [[in_space(at, y) for at in ring] for ring in rings],
        points,
    )


def outlines(building: Building, y: float, say: Translator) -> list[Equipment]:
    """For the cross-section at `y`."""
    return [_outline(cranes, y, say)] if (cranes := _of(building)) else []


def levels(building: Building) -> list[float]:
    """Of the brackets' top, the rail's head and the crane's top."""
    if not (cranes := _of(building)):
        return []
    crane = cranes.track.crane
    return [cranes.track.seat, crane.rail_level, crane.rail_level + crane.height]
