"""The notes on a truss's sheets."""

import math

from design.loads.notes import roof_note, snow_source, wind_note
from design.truss.detailing import lugs
from design.truss.detailing.base_checks import ROLLER_FRICTION
from design.truss.detailing.seat_design import PURLIN_BOLT
from design.truss.detailing.splices import BOLT_GRADE
from design.truss.layout import CHORDS
from design.truss.load_cases import own_cases, point_loads
from design.truss.places import Place
from design.truss.restraints import held_nodes
from design.truss.roof_loads import roof_of
from design.truss.suction import suction_note
from drawing.paper import Block
from drawing.sets.truss import tube_notes
from drawing.sets.truss.truss_set import TrussSet
from drawing.sheet.tables import notes

_MOST_LISTED = 6


def _loads(truss_set: TrussSet) -> str:
    say, job = truss_set.say, truss_set.truss.job
    if job.own.forces:
        return say("note.imported_forces", spacing=job.spacing_m, gamma_n=job.gamma_n)
    if not job.has_roof_load:
        return say("note.no_roof_load", spacing=job.spacing_m, gamma_n=job.gamma_n)
    common = {"total": truss_set.truss.statics.loading.design_kpa, "gamma_n": job.gamma_n}
    if job.design_load_kpa is not None:
        return say("note.given_load", spacing=job.spacing_m, **common)
    return say(
        "note.loads",
        spacing=job.spacing_m,
        roof=job.roof_load_kpa,
        factor=job.roof_load_factor,
        snow=job.ground_snow_kpa,
        region=snow_source(job),
        **common,
    )


def _further_loads(truss_set: TrussSet) -> list[str]:
    say, job = truss_set.say, truss_set.truss.job
    items = [say("note.wind", value=job.wind_uplift_kpa)] if job.wind_uplift_kpa else []
    if job.roof_load_kpa is not None and not job.own.forces:
        items.insert(0, say(roof_note(job)))
    if job.basic_wind_kpa:
        items.append(say(wind_note(job, roof_of(job, truss_set.layout).height)))
    if (bearable := truss_set.result.values.get("bearable_suction_kpa")) is not None:
        items.append(say(suction_note(truss_set.truss, float(bearable))))
    for case in [] if job.own.forces else own_cases(job, truss_set.layout):
        row = case.row
        parts = [
            say(f"note.{key}", value=kpa)
            for key, kpa in (("on_roof", row.roof_kpa), ("on_ceiling", row.ceiling_kpa))
            if kpa
        ]
        alike: dict[complex, list[str]] = {}
        for node, force in point_loads(job, truss_set.layout).get(row.name, {}).items():
            if isinstance(node, Place) and node.is_couple:
                parts.append(say("note.couple", moment=force.real / 1e6, place=node.split()[-1]))
            elif force:
                alike.setdefault(force / 1000, []).append(node)
        if len(alike) > _MOST_LISTED:
            parts.append(say("note.loads_in_report"))
            alike.clear()
        for force, nodes in alike.items():
            key = "note.slanting_load" if force.real else "note.point_load"
            parts.append(say(key, down=-force.imag, right=force.real, nodes=nodes))
        fields = {"name": row.name, "factor": row.factor, "loads": "; ".join(parts)}
        items.append(say("note.load_case", duration=say(f"say.{row.duration}"), **fields))
    if job.combinations:
        make_up = truss_set.truss.statics.loading.make_up
        listed = "; ".join(f"{name}: {say(terms)}" for name, terms in make_up.items())
        if len(listed) > 100 * _MOST_LISTED:
            listed = say("note.in_report")
        items.append(say("note.combinations", listed=listed))
    return items


def restraints(truss_set: TrussSet) -> str:
    truss, fields = truss_set.truss, dict[str, object]()
    for name, role in zip(("top", "bottom"), CHORDS, strict=True):
        fields[name] = held_nodes(truss.job, truss_set.layout, role)
        fields[f"{name}_force"] = truss.restraints[role] / 1000
    note = truss_set.say("note.restraints", **fields)
    has_lugs = any(part.role == lugs.ROLE for part in truss_set.model.parts.values())
    return f"{note} {truss_set.say('note.lugs')}" if has_lugs else note


def seats(truss_set: TrussSet) -> list[str]:
    seat = truss_set.detail.seat
    say, job, statics = truss_set.say, truss_set.truss.job, truss_set.truss.statics
    items = [say("note.seats", d=PURLIN_BOLT, **seat.load.in_kn)] if seat else []
    items += tube_notes.purlin_bearing(truss_set)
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
    say, concrete, items = truss_set.say, truss_set.truss.job.support_concrete, list[str]()
    for node, support in truss_set.detail.supports.items():
        group, shift = support.base.anchors, support.anchor_shift
        if not items:
            fields = {
                "reaction": truss_set.truss.statics.bearing() / 1000,
                "edge": support.base.edge,
            }
            items.append(say("note.anchors", d=group.size.diameter, concrete=concrete, **fields))
        own = {"node": node, "thrust": support.thrust / 1000, "embedment": support.base.embedment}
        if truss_set.layout.supports[node] == "pin":
            words = [say("note.pin", **own)]
        else:
            travel = math.ceil(support.travel)
            words = [say("note.roller", travel=travel, friction=ROLLER_FRICTION, **own)]
        if key := support.base.key:
            words.append(say("note.key", depth=key.pocket[2], concrete=concrete))
        if shift:
            is_outwards = (
                shift * (truss_set.layout.nodes[node].real - truss_set.layout.span / 2) > 0
            )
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
    items = [
        say(
            "note.tube_basis" if truss_set.is_hollow else "note.basis",
            code=truss.basis.edition.title,
            span=truss_set.layout.span / 1000,
            count=truss_set.model.copies,
        ),
        _loads(truss_set),
        *_further_loads(truss_set),
        say("note.supports", level="; ".join(truss_set.base_levels)),
        *supports(truss_set),
        restraints(truss_set),
        *seats(truss_set),
        *_camber(truss_set, "note.camber"),
        *(tube_notes.making(truss_set.say, truss_set.truss) if truss_set.is_hollow else splices),
    ]
    return items


def scheme(truss_set: TrussSet) -> Block:
    say = truss_set.say
    items = [
        say("note.see_general"),
        say("note.forces"),
        say("note.tube_sizes" if truss_set.is_hollow else "note.member_welds"),
    ]
    return notes([*items, *unequal_angles(truss_set), *_camber(truss_set, "note.camber")])


def _welds(truss_set: TrussSet) -> list[str]:
    if truss_set.is_hollow:
        return tube_notes.making(truss_set.say, truss_set.truss)
    return [truss_set.say("note.both_angles")]


def nodes(truss_set: TrussSet) -> list[str]:
    camber = _camber(truss_set, "note.camber_built_in")
    return [
        *_welds(truss_set),
        *supports(truss_set)[1:],
        *unequal_angles(truss_set),
        *camber,
    ]


def shop(truss_set: TrussSet) -> list[str]:
    camber = _camber(truss_set, "note.camber_built_in")
    return [*_welds(truss_set), *unequal_angles(truss_set), *camber]
