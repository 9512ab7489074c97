"""The notes of a building's sheets."""

from design.building.design import Building
from design.building.framing.tapered_frames import TaperedFrames
from design.messages import Translator
from drawing.sets.light_steel.frame import notes as of_frame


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
        *(say(note) for system in building.systems for note in system.notes()),
        say("building.erection"),
    ]


def nodes(building: Building, say: Translator) -> list[str]:
    if isinstance(frames := building.frames, TaperedFrames):
        return of_frame.nodes(frames.frame, say)
    return [say("building.penetration")] if building.geometry.rows else []


def shop(building: Building, say: Translator) -> dict[str, list[str]]:
    """By the role of a mark."""
    if isinstance(frames := building.frames, TaperedFrames):
        own = of_frame.shop(frames.frame, say)
        return {"frame_column": own, "frame_rafter": [*own, say("portal.flush_flange")]}
    is_of_angles = building.geometry.job.frame == "angle_truss"
    return {
        "column": [say("building.milled"), say("building.penetration")],
        "truss": [say("note.both_angles")] * is_of_angles,
    }
