"""The notes on a truss's sheets."""

import math

from design.loads.notes import roof_note, snow_source, wind_note
from design.truss.detailing.base_checks import ROLLER_FRICTION
from design.truss.detailing.seat_design import PURLIN_BOLT
from design.truss.detailing.splices import BOLT_GRADE
from design.truss.layout import CHORDS
from design.truss.load_cases import own_cases, point_loads
from design.truss.restraints import held_nodes
from design.truss.roof_loads import roof_of
from design.truss.suction import suction_note
from drawing.paper import Block
from drawing.sets.truss.kit import TrussKit
from drawing.sheet.tables import notes

# These tell the engineer how the job was read, and mean nothing to the shop.
_MOST_LISTED = 6


def _loads(kit: TrussKit) -> str:
    say, job = kit.say, kit.truss.job
    if job.own.forces:
        return say("note.imported_forces", spacing=job.spacing_m, gamma_n=job.gamma_n)
    if not job.has_roof_load:
        return say("note.no_roof_load", spacing=job.spacing_m, gamma_n=job.gamma_n)
    common = {"total": kit.truss.statics.loading.design_kpa, "gamma_n": job.gamma_n}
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


def _further_loads(kit: TrussKit) -> list[str]:
    say, job = kit.say, kit.truss.job
    items = [say("note.wind", value=job.wind_uplift_kpa)] if job.wind_uplift_kpa else []
    if job.roof_load_kpa is not None and not job.own.forces:
        items.insert(0, say(roof_note(job)))
    if job.basic_wind_kpa:
        items.append(say(wind_note(job, roof_of(job, kit.layout).height)))
    if (bearable := kit.result.values.get("bearable_suction_kpa")) is not None:
        items.append(say(suction_note(kit.truss, float(bearable))))
    for case in [] if job.own.forces else own_cases(job, kit.layout):
        row = case.row
        parts = [
            say(f"note.{key}", value=kpa)
            for key, kpa in (("on_roof", row.roof_kpa), ("on_ceiling", row.ceiling_kpa))
            if kpa
        ]
        alike: dict[complex, list[str]] = {}
        for node, force in point_loads(job, kit.layout).get(row.name, {}).items():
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
        make_up = kit.truss.statics.loading.make_up
        listed = "; ".join(f"{name}: {say(terms)}" for name, terms in make_up.items())
        if len(listed) > 100 * _MOST_LISTED:
            listed = say("note.in_report")
        items.append(say("note.combinations", listed=listed))
    return items


def _restraints(kit: TrussKit) -> str:
    truss, fields = kit.truss, dict[str, object]()
    for name, role in zip(("top", "bottom"), CHORDS, strict=True):
        fields[name] = held_nodes(truss.job, kit.layout, role)
        fields[f"{name}_force"] = truss.restraints[role] / 1000
    return kit.say("note.restraints", **fields)


def seats(kit: TrussKit) -> list[str]:
    seat = kit.detail.seat
    return [kit.say("note.seats", d=PURLIN_BOLT, **seat.load.in_kn)] if seat else []


def supports(kit: TrussKit) -> list[str]:
    """What they have in common, then how each is set."""
    say, concrete, items = kit.say, kit.truss.job.support_concrete, list[str]()
    for node, support in kit.detail.supports.items():
        group, shift = support.base.anchors, support.anchor_shift
        if not items:
            fields = {"reaction": kit.truss.statics.bearing() / 1000, "edge": support.base.edge}
            items.append(say("note.anchors", d=group.size.diameter, concrete=concrete, **fields))
        own = {"node": node, "thrust": support.thrust / 1000, "embedment": support.base.embedment}
        if kit.layout.supports[node] == "pin":
            words = [say("note.pin", **own)]
        else:
            travel = math.ceil(support.travel)
            words = [say("note.roller", travel=travel, friction=ROLLER_FRICTION, **own)]
        if key := support.base.key:
            words.append(say("note.key", depth=key.pocket[2], concrete=concrete))
        if shift:
            is_outwards = shift * (kit.layout.nodes[node].real - kit.layout.span / 2) > 0
            way = "note.anchors_outwards" if is_outwards else "note.anchors_inwards"
            words.append(say(way, shift=abs(shift)))
        items.append(" ".join(words))
    return items


def _camber(kit: TrussKit, key: str) -> list[str]:
    return [kit.say(key, value=kit.truss.camber)] if kit.truss.camber else []


def unequal_angles(kit: TrussKit) -> list[str]:
    is_plain = all(pair.is_equal for pair in kit.truss.sections.values())
    return [] if is_plain else [kit.say("note.unequal_angles")]


def general(kit: TrussKit) -> list[str]:
    say, truss = kit.say, kit.truss
    splices = [say("note.site_splice", grade=BOLT_GRADE)] if kit.layout.site_cuts else []
    items = [
        say(
            "note.basis",
            code=truss.basis.edition.title,
            span=kit.layout.span / 1000,
            count=kit.model.copies,
        ),
        _loads(kit),
        *_further_loads(kit),
        say("note.supports", level="; ".join(kit.base_levels)),
        *supports(kit),
        _restraints(kit),
        *seats(kit),
        *_camber(kit, "note.camber"),
        *splices,
    ]
    return items


def plan(kit: TrussKit) -> Block:
    return notes([kit.say("note.see_general"), _restraints(kit)])


def scheme(kit: TrussKit) -> Block:
    say = kit.say
    items = [say("note.see_general"), say("note.forces"), say("note.member_welds")]
    return notes([*items, *unequal_angles(kit), *_camber(kit, "note.camber")])


def nodes(kit: TrussKit) -> list[str]:
    camber = _camber(kit, "note.camber_built_in")
    return [kit.say("note.both_angles"), *supports(kit)[1:], *unequal_angles(kit), *camber]


def shop(kit: TrussKit) -> list[str]:
    camber = _camber(kit, "note.camber_built_in")
    return [kit.say("note.both_angles"), *unequal_angles(kit), *camber]
