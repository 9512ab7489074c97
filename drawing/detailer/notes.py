"""The notes that every welded steel set carries."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from design.codes.steel.toughness import IMPACT_ENERGY
from design.codes.steel.welds import Welding
from design.model.numbering import in_runs
from design.model.records import Model
from design.model.shapes import Bar
from design.model.takeoff import LIGHT_MARK_KG, Mark, mirror_pairs, stock_of
from design.steel import order as steel_order
from drawing import words
from drawing.annotation.welds import STANDARDS
from drawing.cautions import cautions, not_checked
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block
from drawing.sheet.tables import notes


def steels(steel_set: SteelSet, shown: Model | None = None) -> str:
    """Of the whole model, or of what one sheet shows."""
    model = shown or steel_set.model
    notes = _grades(steel_set, model), _toughness(steel_set, model)
    return " ".join([*notes, *_tearing(steel_set, model), *_strip(steel_set, model)])


def _strip(steel_set: SteelSet, model: Model) -> list[str]:
    grades = sorted({part.steel for part in model.parts.values() if part.is_galvanised})
    return [steel_set.say("note.galvanised", grades=grades)] if grades else []


def _tearing(steel_set: SteelSet, model: Model) -> list[str]:
    used, classes = set(map(stock_of, model.parts.values())), steel_set.result.z_classes
    return words.tearing_notes(steel_set.say, {it: z for it, z in classes.items() if it in used})


def precautions(steel_set: SteelSet, marks: Sequence[Mark]) -> list[str]:
    """Against brittle fracture, for those of the marks that need them."""
    found = (
        (note, [mark.name for mark in marks if mark.name in names])
        for note, names in steel_set.result.precautions.items()
    )
    return [steel_set.say(f"order.{note}", marks=in_runs(names)) for note, names in found if names]


def _toughness(steel_set: SteelSet, model: Model) -> str:
    say, job = steel_set.say, steel_set.job
    grades = {part.steel for part in model.parts.values()}
    groups = [
        say("order.group", group=group, uses=[say(f"order.{use}") for use in uses])
        for group, uses in steel_order.groups(job, model).items()
    ]
    tests = [
        say("order.test", steel=grade, temperature=f"{test:+}" if test else test)
        for grade, test in steel_set.impact_tests.items()
        if grade in grades
    ]
    temperature = steel_order.design_temperature(job)
    return say(
        "order.note", temperature=temperature, groups=groups, energy=IMPACT_ENERGY, tests=tests
    )


def _grades(steel_set: SteelSet, model: Model) -> str:
    say = steel_set.say
    shapes, plates = set(), defaultdict(set)
    for part in model.parts.values():
        if part.is_galvanised or part.is_rail:
            continue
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
    if not plates:
        return say("note.shape_steels", shapes=sorted(shapes))
    return say("note.steels", shapes=sorted(shapes), plates=sheet)


def _process(steel_set: SteelSet, welding: Welding) -> str:
    standard = steel_set.say("code.gost", number=STANDARDS[welding.process])
    return steel_set.say(
        f"note.{welding.process}", consumable=welding.consumable, standard=standard
    )


def welding(steel_set: SteelSet, shown: Model | None = None) -> str:
    found = dict.fromkeys((weld.on_site, weld.welding) for weld in (shown or steel_set.model).welds)
    notes = []
    for on_site in sorted({on_site for on_site, _ in found}):
        ways = [_process(steel_set, how) for where, how in found if where == on_site]
        notes.append(
            steel_set.say(f"note.{'site' if on_site else 'shop'}_welds", how="; ".join(ways))
        )
    return " ".join(notes)


def weld_signs(steel_set: SteelSet) -> str:
    say, first = steel_set.say, steel_set.job.office.first_sheet
    if steel_set.welds.uses_hatches:
        return say("note.hatch_signs", km=steel_set.km, first=first)
    standard = say("code.gost", number=STANDARDS[steel_set.job.welding])
    return say("note.leader_signs", standard=standard, km=steel_set.km, first=first)


def coating(steel_set: SteelSet) -> str:
    return steel_set.say(
        "note.coating", system=steel_set.job.coating or steel_set.say("note.usual_coating")
    )


def closing(steel_set: SteelSet) -> list[str]:
    """Fabrication, inspection, coating, warnings, and what the calculation leaves out."""
    say = steel_set.say
    usual = [say("note.fabrication"), say("note.inspection"), coating(steel_set)]
    if steel_set.job.office.replace_notes:
        usual = usual[-1:] if steel_set.job.coating else []
    return [
        *usual,
        *precautions(steel_set, steel_set.marks),
        *cautions(steel_set.result, say),
        *not_checked(steel_set.result, say),
    ]


def general(steel_set: SteelSet, own: Sequence[str]) -> Block:
    items = [*own, steels(steel_set), welding(steel_set), *closing(steel_set)]
    return notes(items, steel_set.say("sheet.general_notes"))


def nodes(steel_set: SteelSet, own: Sequence[str]) -> Block:
    say = steel_set.say
    items = [
        say("detail.node_references", kmd=steel_set.kmd, first=steel_set.job.office.first_sheet),
        weld_signs(steel_set),
        say("detail.like_welds"),
    ]
    return notes([*items, say("detail.unplaced"), *own])


def shop(steel_set: SteelSet, marks: Sequence[Mark], own: Sequence[str]) -> Block:
    """They speak of these marks alone, so that a change to another leaves the sheet as it was."""
    say = steel_set.say
    shown = replace(steel_set.model, assemblies=tuple(m.assembly for m in marks), site_welds=())
    is_welded = bool(shown.welds)
    welds = [
        welding(steel_set, shown),
        weld_signs(steel_set),
        say("detail.like_welds"),
        say("detail.weld_starts"),
        say("detail.unplaced"),
    ]
    items = [
        say("detail.mark_references", km=steel_set.km, first=steel_set.job.office.first_sheet),
        *([] if all(part.is_rail for part in shown.parts.values()) else [steels(steel_set, shown)]),
        *(welds if is_welded else []),
        *([say("detail.mirror_marks")] if len(mirror_pairs(marks)) < len(marks) else []),
        *own,
        say("note.fabrication"),
        *([say("note.inspection")] if is_welded else []),
        *precautions(steel_set, marks),
        coating(steel_set),
    ]
    return notes(items)


def parts(steel_set: SteelSet) -> Block:
    return notes([steel_set.say("note.plates"), steel_set.say("detail.part_counts")])


def lists(steel_set: SteelSet, has_diagram: bool) -> Block:
    say = steel_set.say
    light = say("detail.light_marks", mass=LIGHT_MARK_KG)
    diagram = (
        [say("detail.assembly_note", km=steel_set.km), say("layout.levels")] if has_diagram else []
    )
    return notes([*diagram, say("note.plates"), say("detail.part_counts"), light])
