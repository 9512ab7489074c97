"""The notes of a building's sheets."""

from typing import Any

from design.building.design import Building
from design.building.framing.hollow_trusses import HollowTrusses
from design.building.framing.tapered_frames import TaperedFrames
from design.building.framing.truss_frames import TrussFrames
from design.building.framing.trusses import Trusses
from design.messages import Translator
from design.truss.detailing.splices import BOLT_GRADE
from drawing.sets import tube_notes
from drawing.sets.building import cranes
from drawing.sets.light_steel.frame import notes as of_frame


def _making(trusses: Trusses[Any], say: Translator) -> list[str]:
    truss, model = trusses.truss, trusses.model
    assert truss and model
    if not isinstance(trusses, HollowTrusses):
        return [say("note.both_angles")]

    def place(splice: str) -> str:
        joint = next(joint for joint in model.connections if joint.name == splice)
        is_top = model.members_by_key[joint.members[0]].role == "top_chord"
        key = "building.top_splice_at" if is_top else "building.bottom_splice_at"
        reach = round(joint.work_point[0] / 1000, 1)
        return say(key, span=trusses.name, reach=reach)

    return tube_notes.making(say, truss, place)


def _of_trusses(building: Building, say: Translator) -> list[str]:
    designs = building.frames.designs if isinstance(building.frames, TrussFrames) else []
    return list(dict.fromkeys(note for trusses in designs for note in _making(trusses, say)))


def _of_splices(building: Building, say: Translator) -> list[str]:
    geometry = building.geometry
    if geometry.job.frame != "angle_truss":
        return _of_trusses(building, say)
    is_spliced = any(span.splices for span in geometry.spans)
    return [say("note.site_splice", grade=BOLT_GRADE)] if is_spliced else []


def general(building: Building, say: Translator) -> list[str]:
    geometry, frames = building.geometry, building.frames
    basis = say(
        "building.basis",
        width=geometry.width / 1000,
        length=geometry.length / 1000,
        code=frames.basis.supply.edition.title,
    )
    scheme = (
        "roof_only" if not geometry.rows else "trusses" if geometry.spans[0].bottom else "frames"
    )
    return [
        f"{basis} {say(f'building.scheme_{scheme}')}",
        *map(say, building.analysis.notes()),
        *(of_frame.nodes(frames.frame, say) if isinstance(frames, TaperedFrames) else []),
        *_of_splices(building, say),
        *(say(note) for system in building.systems for note in system.notes()),
        *cranes.general_notes(building, say),
        say("building.erection"),
    ]


def nodes(building: Building, say: Translator) -> list[str]:
    if isinstance(frames := building.frames, TaperedFrames):
        return of_frame.nodes(frames.frame, say)
    of_columns = [say("building.penetration")] if building.geometry.rows else []
    return [*of_columns, *_of_trusses(building, say), *cranes.node_notes(building, say)]


def shop(building: Building, say: Translator) -> dict[str, list[str]]:
    """By the role of a mark."""
    own = (item for system in building.systems for item in system.shop_notes().items())
    found = _of_frames(building, say)
    for role, notes in own:
        found[role] = list(dict.fromkeys([*found.get(role, []), *map(say, notes)]))
    for role, texts in cranes.shop_notes(building, say).items():
        found[role] = [*found.get(role, []), *texts]
    return found


def _of_frames(building: Building, say: Translator) -> dict[str, list[str]]:
    if isinstance(frames := building.frames, TaperedFrames):
        return of_frame.shop(frames.frame, say)
    return {
        "column": [say("building.milled"), say("building.penetration")],
        "truss": _of_trusses(building, say),
    }
