"""What a welded structure's steel must be ordered to, by group and design temperature."""

from collections.abc import Iterator

from design.calculation import Calculation
from design.catalog.steels import grades
from design.codes.editions import EDITIONS, MSN
from design.codes.steel import toughness
from design.job import SteelJob
from design.messages import message
from design.model import takeoff
from design.model.records import Assembly, Model
from design.model.shapes import Bar

_TUBE_BRACING = (
    *("roof_strut", "chord_tie", "eaves_strut", "fly_brace"),
    *("top_brace", "bottom_brace", "vertical_brace", "wall_brace"),
)
# Each use of steel, with its group and the roles of the marks that it covers.
_USES = {
    "girders": (1, ("girder", "flange_cover", "web_cover")),
    "crane_beams": (1, ("crane_beam", "crane_end_beam")),
    "truss_gussets": (1, ()),
    "beams": (2, ("secondary_beam", "deck_beam")),
    "members": (2, ()),
    "columns": (3, ("column",)),
    "rails": (3, ("purlin", "sag_rod", "girt", "header", "gable_post", "jamb")),
    "deck": (3, ("deck",)),
    "bracing": (3, ("diagonal", "frame_diagonal", "strut", "gusset", "foot_plate", *_TUBE_BRACING)),
}
_USE_OF_MARK = {role: use for use, (_, roles) in _USES.items() for role in roles}
_STEEL_KEYS = {
    "girders": "girder_steel",
    "truss_gussets": "gusset_steel",
    "beams": "beam_steel",
    "deck": "beam_steel",
    "columns": "column_steel",
    "bracing": "column_steel",
}
_UNSTRESSED_MARKS = "washer", "packer"
_MILD_ELECTRODES = "Э42", "Э42А", "Э46", "Э46А"  # SP 16 table Г.1 keeps them from the cold


def is_bracing(mark: Assembly) -> bool:
    return _USE_OF_MARK.get(mark.role) == "bracing"


def bears_cranes(mark: Assembly) -> bool:
    return _USE_OF_MARK.get(mark.role) == "crane_beams"


def design_temperature(job: SteelJob) -> float:
    given = job.design_temperature_c
    return toughness.USUAL_TEMPERATURE if given is None else given


def group_of(job: SteelJob, use: str) -> int:
    return toughness.group_of(EDITIONS[job.code], _USES[use][0], job.gamma_n)


def _parts(job: SteelJob, model: Model) -> Iterator[tuple[str, str, int]]:
    """The use, the grade and the group of each distinct part."""
    for mark in takeoff.marks(model):
        for row in () if mark.assembly.role in _UNSTRESSED_MARKS else mark.rows:
            if row.part.is_galvanised or row.part.is_rail:
                continue
            other = "truss_gussets" if "gusset" in row.roles else "members"
            use, shape = _USE_OF_MARK.get(mark.assembly.role, other), row.part.shape
            group = group_of(job, use)
            if not isinstance(shape, Bar):
                group = toughness.group_at(EDITIONS[job.code], group, shape.thickness)
            yield use, row.part.steel, group


def groups(job: SteelJob, model: Model) -> dict[int, list[str]]:
    """The uses that the model has, by group."""
    present = {use for use, _, _ in _parts(job, model)}
    found: dict[int, list[str]] = {}
    for use in _USES:
        if use in present:
            found.setdefault(group_of(job, use), []).append(use)
    return found


def impact_tests(job: SteelJob, model: Model) -> dict[str, int]:
    """The test temperature of each grade, for the hardest use that it is put to."""
    edition, temperature = EDITIONS[job.code], design_temperature(job)
    found: dict[str, int] = {}
    for grade, group in sorted({(grade, group) for _, grade, group in _parts(job, model)}):
        found.setdefault(grade, toughness.impact_temperature(edition, grade, group, temperature))
    return found


def _key_of(job: SteelJob, use: str) -> str:
    """The job's key for the steel of a use."""
    return key if (key := _STEEL_KEYS.get(use, "")) in type(job).model_fields else "steel"


def check_steels(calculation: Calculation, job: SteelJob, model: Model) -> None:
    """Each grade in each of its uses, for the hardest group there."""
    edition, temperature = EDITIONS[job.code], design_temperature(job)
    hardest: dict[tuple[str, str], int] = {}
    for use, grade, group in _parts(job, model):
        hardest[use, grade] = min(group, hardest.get((use, grade), group))
    trace = calculation.chapter("steel_choice", message("order.chapter", temperature=temperature))
    for (use, grade), group in sorted(hardest.items(), key=lambda item: (item[1], item[0])):
        fields = {"steel": grade, "use": message(f"order.{use}")}
        trace.say("order.use", group=group, **fields)
        better = next(
            other
            for other in grades(edition.key, "shape")
            if toughness.first_group(MSN, other, temperature) <= group
        )
        remedy = message("order.remedy", key=_key_of(job, use), better=better, **fields)
        first = toughness.first_group(edition, grade, temperature)
        suits = trace.check(
            "steel_group", first, group, "", "steel_choice", is_detailing=True, advice=remedy
        )
        if (
            suits
            and edition.key == "snip"
            and toughness.first_group(MSN, grade, temperature) > group
        ):
            calculation.warn("order.doubtful", better=better, **fields)


def warn_of_fasteners(calculation: Calculation, job: SteelJob, model: Model) -> None:
    """Of electrodes, anchors and bolts that do not suit the cold."""
    if design_temperature(job) >= toughness.USUAL_TEMPERATURE:
        return
    manual = {weld.welding.consumable for weld in model.welds if weld.welding.process == "manual"}
    for electrode in sorted(manual):
        is_mild = EDITIONS[job.code].key == "sp16" and electrode in _MILD_ELECTRODES
        if is_mild or electrode in ("Э42", "Э46", "Э50"):
            calculation.warn("order.cold_electrode", electrode=electrode)
    if any(bolt.is_anchor for bolt in model.bolts):
        calculation.warn("order.cold_anchors")
    if any(bolt.grade == "5.8" for bolt in model.bolts):
        calculation.warn("order.cold_bolts")
