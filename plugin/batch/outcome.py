"""What a batch remembers of a row: enough to write the summary without designing it again."""

from dataclasses import field, replace

from design.frozen import frozen
from design.messages import LANGUAGES, Language, Translator
from design.model import takeoff
from design.model.concrete import ConcreteModel, concrete_model_of, is_plate_steel, steel_masses
from design.model.records import Model
from design.result import Result
from drawing.specification.concrete import standard, volume
from drawing.words import bolt_grade, bolt_set, ordered_steel, plain_section

PASSED, FAILED, REFUSED = 0, 1, 2  # as the exit status of a build


@frozen
class Material:
    """One line of an order, in the documents' language."""

    group: int  # rolled sections come first, then plates, then reinforcement
    product: str
    standard: str
    steel: str
    rank: tuple[float, ...]
    size: str


@frozen
class Outcome:
    status: int
    verdict: dict[Language, str]  # the governing check and a remedy, or the faults
    kind: str = ""
    designation: str = ""
    governing: tuple[str, str, str, float] | None = None  # element, check, clause and ratio
    warnings: tuple[str, ...] = ()
    copies: int | None = None
    mass_kg: float | None = None  # the steel of one structure
    steel_kg: list[tuple[Material, float]] = field(default_factory=list)  # of all copies
    bolts: list[tuple[str, str, int]] = field(default_factory=list)  # name, grade and count
    concrete_m3: dict[str, float] = field(default_factory=dict)  # by class

    def warned(self, warning: str) -> "Outcome":
        return replace(self, warnings=(*self.warnings, warning))


def outcome_of(result: Result, warnings: tuple[str, ...], say: Translator) -> Outcome:
    verdict = {lang: " ".join(map(Translator(lang), result.verdict()[1:])) for lang in LANGUAGES}
    governing = None
    if worst := result.governing:
        element = say(result.heading(result.calculation.chapters[worst.element]))
        governing = element, say(worst.title), say(worst.clause), worst.ratio
    status, designation = PASSED if result.ok else FAILED, result.job.title_block.designation
    outcome = Outcome(status, verdict, result.kind, designation, governing, warnings)
    if steel := result.model or result.ifc_model:
        return _with_steel(outcome, result, steel, say)
    if result.ok and (model := concrete_model_of(result.structure)):
        return _with_concrete(outcome, model, say)
    return outcome


def _with_steel(outcome: Outcome, result: Result, model: Model, say: Translator) -> Outcome:
    def material(stock: takeoff.Stock) -> Material:
        steel = ordered_steel(stock.steel, result.z_classes.get(stock))
        names = say(f"role.{stock.family}"), say("code.gost", number=stock.standard), steel
        return Material(int(stock.is_plate), *names, stock.rank, plain_section(say, stock.size))

    copies, masses = model.copies, takeoff.rolled_steel(takeoff.marks(model))
    return replace(
        outcome,
        copies=copies,
        mass_kg=takeoff.total_mass(model),
        steel_kg=[(material(stock), round(kg * copies, 1)) for stock, kg in masses.items()],
        bolts=[
            (bolt_set(say, bolt), bolt_grade(say, bolt), count * copies)
            for bolt, count in takeoff.bolt_counts(model)
        ],
    )


def _with_concrete(outcome: Outcome, model: ConcreteModel, say: Translator) -> Outcome:
    """As in its specification, only the members that were designed count."""

    def material(name: str, size: int) -> Material:
        source = standard(say, name, size)
        if is_plate_steel(name):
            return Material(2, say("concrete.embedded"), source, name, (size,), f"t{size}")
        return Material(2, say("batch.rebar"), source, name, (size,), f"Ø{size}")

    steel = [(material(*stock), kg) for stock, kg in steel_masses(model.counts()).items()]
    designed = [mark for mark, found in model.marks.items() if found[0].reinforcement]
    return replace(
        outcome,
        copies=1,
        mass_kg=round(sum(kg for _, kg in steel), 1),
        steel_kg=steel,
        concrete_m3={model.concrete: sum(volume(model, mark) for mark in designed)},
    )
