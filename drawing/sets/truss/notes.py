"""The notes on a truss's sheets."""

import math
from collections.abc import Sequence

from design.truss.detailing import lugs, strut_holes
from design.truss.detailing.seat_design import PURLIN_BOLT
from design.truss.detailing.splices import BOLT_GRADE
from design.truss.hollow.structure import HollowDetail, HollowTruss
from design.truss.layout import CHORDS
from design.truss.load_notes import load_notes
from design.truss.restraints import held_nodes
from design.truss.statics import ROLLER_FRICTION
from drawing.sets import tube_notes
from drawing.sets.truss.truss_set import TrussSet


def restraints(truss_set: TrussSet) -> str:
    truss, fields = truss_set.truss, dict[str, object]()
    for name, role in zip(("top", "bottom"), CHORDS, strict=True):
        fields[name] = held_nodes(truss, role)
        fields[f"{name}_force"] = truss.restraints[role] / 1000
    note = truss_set.say("note.restraints", **fields)
    has_lugs = any(part.role == lugs.ROLE for part in truss_set.model.parts.values())
    how = "note.tube_holes" if truss.job.profile == "hollow" else "note.strut_holes"
    drilled = (
        truss_set.say(how, d=d, length=strut_holes.PLATE_LENGTH)
        for d in strut_holes.drilled_for(truss_set.result.calculation)
    )
    on_lugs = [truss_set.say("note.lugs")] if has_lugs else []
    return " ".join([note, *drilled, *on_lugs])


def seats(truss_set: TrussSet) -> list[str]:
    detail, seat = truss_set.detail, truss_set.detail.seat
    say, job, statics = truss_set.say, truss_set.truss.job, truss_set.truss.statics
    items = [say("note.seats", d=PURLIN_BOLT, **seat.load.in_kn)] if seat else []
    if isinstance(detail, HollowDetail) and detail.purlin_bearing:
        items.append(say("note.purlin_bearing", length=detail.purlin_bearing))
    if job.purlin_spacing_m is not None:
        key = "note.purlins" if job.purlin_spacing_m else "note.deck"
        items.append(say(key, spacing=job.purlin_spacing_m))
    if job.overhang_m:
        items.append(say("note.eaves", reach=job.overhang_m))
    if statics.chord_moment:
        items.append(say("note.chord_moment", moment=statics.chord_moment / 1e6))
    return items


def supports(truss_set: TrussSet) -> list[str]:
    """What they have in common, then how each is set."""
    say, truss, items = truss_set.say, truss_set.truss, list[str]()
    layout, concrete = truss.layout, truss.job.support_concrete
    for node, support in truss_set.detail.supports.items():
        base = support.base
        if not items:
            sizes = {"d": base.anchors.size.diameter, "edge": base.edge, "concrete": concrete}
            items.append(say("note.anchors", reaction=truss.statics.bearing() / 1000, **sizes))
        own = {"node": node, "thrust": support.thrust / 1000, "embedment": base.embedment}
        if layout.supports[node] == "pin":
            words = [say("note.pin", **own)]
        else:
            travel = math.ceil(support.travel)
            words = [say("note.roller", travel=travel, friction=ROLLER_FRICTION, **own)]
        if base.key:
            words.append(say("note.key", depth=base.key.pocket[2], concrete=concrete))
        if shift := support.anchor_shift:
            is_outwards = shift * (layout.nodes[node].real - layout.span / 2) > 0
            way = "note.anchors_outwards" if is_outwards else "note.anchors_inwards"
            words.append(say(way, shift=abs(shift)))
        items.append(" ".join(words))
    return items


def _camber(truss_set: TrussSet, key: str) -> list[str]:
    return [truss_set.say(key, value=truss_set.truss.camber)] if truss_set.truss.camber else []


def unequal_angles(truss_set: TrussSet) -> list[str]:
    is_plain = truss_set.is_hollow or all(p.is_equal for p in truss_set.truss.sections.values())
    return [] if is_plain else [truss_set.say("note.unequal_angles")]


def general(truss_set: TrussSet) -> list[str]:
    say, truss = truss_set.say, truss_set.truss
    splices = [say("note.site_splice", grade=BOLT_GRADE)] if truss_set.layout.site_cuts else []
    basis = "note.tube_basis" if truss_set.is_hollow else "note.basis"
    sizes = {"span": truss.layout.span / 1000, "count": truss_set.model.copies}
    return [
        say(basis, code=truss.basis.edition.title, **sizes),
        *load_notes(truss, truss_set.result.values.get("bearable_suction_kpa"), say),
        say("note.supports", level=truss_set.base_levels),
        *supports(truss_set),
        restraints(truss_set),
        *seats(truss_set),
        *_camber(truss_set, "note.camber"),
        *(tube_notes.making(say, truss) if truss_set.is_hollow else splices),
    ]


def scheme(truss_set: TrussSet) -> list[str]:
    welds = "note.tube_sizes" if truss_set.is_hollow else "note.member_welds"
    is_stepped = isinstance(truss_set.truss, HollowTruss) and truss_set.truss.is_stepped
    items = map(truss_set.say, [welds, "note.tube_steps"] if is_stepped else [welds])
    return [*items, *unequal_angles(truss_set), *_camber(truss_set, "note.camber")]


def making(truss_set: TrussSet, further: Sequence[str] = ()) -> list[str]:
    """For the nodes and for the shop."""
    say, camber = truss_set.say, _camber(truss_set, "note.camber_built_in")
    welds = [say("note.both_angles")]
    if truss_set.is_hollow:
        welds = tube_notes.making(say, truss_set.truss)
    return [*welds, *further, *unequal_angles(truss_set), *camber]
