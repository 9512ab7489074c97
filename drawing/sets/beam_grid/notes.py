"""The notes of a platform's sheets."""

from design.beam_grid.basis import HORIZONTAL_FACTOR
from design.beam_grid.joints import Lowered
from design.calculation import Trace
from design.codes.steel import bolts
from design.steel.connections.base import GROUT
from drawing.sets.beam_grid.bays import bays_of
from drawing.sets.beam_grid.kit import PlatformKit, with_role


def general(kit: PlatformKit) -> list[str]:
    say, basis, job = kit.say, kit.basis, kit.basis.job
    loads = {"live": job.live_load_kpa, "factor": basis.live_factor, "gamma_n": job.gamma_n}
    level = {"force": basis.horizontal_kn, "factor": HORIZONTAL_FACTOR}
    return [
        say("platform.note_basis", code=basis.edition.title, kmd=kit.kmd),
        say("platform.note_loads", **loads),
        say("platform.note_horizontal", **level),
        say("platform.note_stability"),
        say("platform.note_bolts", grade=job.bolt_grade),
        *_friction(kit),
        say("platform.note_foundations", concrete=job.concrete),
    ]


def _friction(kit: PlatformKit) -> list[str]:
    if not (splice := kit.girder.splice):
        return []
    surface = kit.basis.job.splice_surface
    fields = {"d": splice.size.diameter, "force": bolts.pretension(Trace(), splice.size) / 1000}
    how = kit.say(f"platform.surface_{surface}")
    return [kit.say("platform.note_friction", surface=how, mu=bolts.SURFACES[surface][0], **fields)]


def _condensed(kit: PlatformKit, *, with_bracing: bool) -> list[str]:
    rows = bays_of(kit, with_bracing=with_bracing)
    items = [] if all(bays.is_whole for bays in rows) else [kit.say("platform.note_condensed")]
    braced = [
        [f"{bays.names[bay]}-{bays.names[bay + 1]}" for bay in own]
        for bays, own in zip(rows, kit.braced, strict=True)
    ]
    if with_bracing:
        items.append(kit.say("platform.note_braced", along=braced[0], across=braced[1]))
    return items


def _keys(kit: PlatformKit) -> list[str]:
    keys = [footing.key for footing in kit.frame.footings.values() if footing.key]
    if not keys:
        return []
    marks = [mark.name for mark in kit.marks if with_role(mark.assembly, "shear_key")]
    side, _, depth = map(max, zip(*(key.pocket for key in keys), strict=True))
    return [kit.say("platform.note_keys", marks=marks, side=side, depth=depth)]


def columns(kit: PlatformKit) -> list[str]:
    items = [
        kit.say("note.see_general"),
        kit.say("platform.note_anchors", grout=GROUT),
        *_keys(kit),
        kit.say("platform.note_crosses"),
    ]
    return [*items, *_condensed(kit, with_bracing=True)]


def _cross_frames(kit: PlatformKit) -> str:
    frame, names = kit.frame.cross_frame, [name for name, _ in kit.model.grid.along]
    mark = next(mark.name for mark in kit.marks if mark.assembly.role == "frame_diagonal")
    bays = [f"{names[bay]}-{names[bay + 1]}" for bay in frame.bays]
    return kit.say("platform.note_frames", mark=mark, offset=frame.geometry.offset, bays=bays)


def beams(kit: PlatformKit) -> list[str]:
    items = [
        kit.say("note.see_general"),
        kit.say("platform.note_forces"),
        kit.say("platform.note_beams"),
        _cross_frames(kit),
    ]
    return [*items, *_condensed(kit, with_bracing=False)]


def deck(kit: PlatformKit) -> list[str]:
    leg = kit.frame.deck_leg
    laying = kit.say("platform.note_deck", leg=leg, gap=2 * leg + 2)
    if isinstance(joint := kit.frame.joint, Lowered) and joint.deck_leg != leg:
        fields = {"leg": joint.deck_leg, "gap": 2 * joint.deck_leg + 2}
        laying += " " + kit.say("platform.note_deck_on_girders", **fields)
    return [kit.say("note.see_general"), laying, *_condensed(kit, with_bracing=False)]


def sections(kit: PlatformKit) -> list[str]:
    return [
        kit.say("note.see_general"),
        kit.say("platform.note_sections"),
        *_condensed(kit, with_bracing=True),
    ]


def nodes(kit: PlatformKit) -> list[str]:
    return [kit.say("platform.note_milled"), *_washers(kit)]


def _washers(kit: PlatformKit) -> list[str]:
    has_slope = (
        kit.duty.joint == "stacked"
        and kit.duty.beam.slope
        and getattr(kit.frame.joint, "size", None)
    )
    return [kit.say("platform.note_taper_washers")] if has_slope else []


def shop(kit: PlatformKit) -> dict[str, list[str]]:
    """By the role of a mark."""
    girder, beam = ["shop_girder"], ["shop_beam"]
    girder += ["butts"] if kit.girder.plates.butt else []
    girder += ["unpainted"] if kit.girder.splice else []
    carrier = "secondary_beam" if kit.floor.secondary_beams else "deck_beam"
    names = {"column": ["shop_column"], "girder": girder, carrier: beam}
    return {role: [kit.say(f"platform.note_{name}") for name in own] for role, own in names.items()}
