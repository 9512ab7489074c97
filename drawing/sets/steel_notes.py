"""The notes that every welded steel set carries."""

from collections import defaultdict

from design import steel_order
from design.codes.steel.toughness import IMPACT_ENERGY
from design.codes.steel.welds import Welding
from design.model.shapes import Bar
from drawing.annotation.welds import STANDARDS
from drawing.sets.cautions import cautions
from drawing.sets.kit import Kit


def steels(kit: Kit) -> str:
    return f"{_grades(kit)} {_toughness(kit)}"


def _toughness(kit: Kit) -> str:
    say, job, model = kit.say, kit.job, kit.model
    groups = [
        say("order.group", group=group, uses=[say(f"order.{use}") for use in uses])
        for group, uses in steel_order.groups(job, model).items()
    ]
    tests = [
        say("order.test", steel=grade, temperature=f"{test:+}" if test else test)
        for grade, test in steel_order.impact_tests(job, model).items()
    ]
    temperature = steel_order.design_temperature(job)
    return say(
        "order.note", temperature=temperature, groups=groups, energy=IMPACT_ENERGY, tests=tests
    )


def _grades(kit: Kit) -> str:
    say = kit.say
    shapes, plates = set(), defaultdict(set)
    for part in kit.model.parts.values():
        if isinstance(part.shape, Bar):
            shapes.add(part.steel)
        else:
            plates[part.steel].add(round(part.shape.thickness))
    sheet = "; ".join(
        say("note.plate_steel", steel=steel, sizes=sorted(sizes))
        for steel, sizes in sorted(plates.items())
    )
    if not shapes:
        return say("note.plate_steels", plates=sheet)
    return say("note.steels", shapes=sorted(shapes), plates=sheet)


def _process(kit: Kit, welding: Welding) -> str:
    standard = kit.say("code.gost", number=STANDARDS[welding.process])
    return kit.say(f"note.{welding.process}", consumable=welding.consumable, standard=standard)


def welding(kit: Kit) -> str:
    found = dict.fromkeys((weld.on_site, weld.welding) for weld in kit.model.welds)
    notes = []
    for on_site in sorted({on_site for on_site, _ in found}):
        ways = [_process(kit, how) for where, how in found if where == on_site]
        notes.append(kit.say(f"note.{'site' if on_site else 'shop'}_welds", how="; ".join(ways)))
    return " ".join(notes)


def weld_signs(kit: Kit) -> str:
    if kit.welds.uses_hatches:
        return kit.say("note.hatch_signs", km=kit.km)
    standard = kit.say("code.gost", number=STANDARDS[kit.job.welding])
    return kit.say("note.leader_signs", standard=standard, km=kit.km)


def coating(kit: Kit) -> str:
    return kit.say("note.coating", system=kit.job.coating or kit.say("note.usual_coating"))


def closing(kit: Kit) -> list[str]:
    """Fabrication, inspection, coating, warnings, and what the calculation leaves out."""
    say = kit.say
    left_out = "; ".join(say(item) for item in kit.result.not_checked)
    return [
        say("note.fabrication"),
        say("note.inspection"),
        coating(kit),
        *cautions(kit.result, say),
        say("note.not_checked", items=left_out),
    ]
