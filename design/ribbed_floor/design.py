"""From a job to a checked floor and its model."""

from design.calculation import Calculation, Formula, Trace, governing
from design.catalog.rebar import STEELS, STOCK_LENGTH, WIRE, WIRE_DIAMETERS
from design.codes.en1992.cover import indicative_strength
from design.concrete.rules import SP63, UNIT_WEIGHT
from design.errors import Fault, JobError
from design.frozen import frozen
from design.messages import message
from design.model.concrete import Bar, ConcreteModel, schedule
from design.result import Result
from design.ribbed_floor import summary
from design.ribbed_floor.assemble import assemble
from design.ribbed_floor.beams import BeamDesign, design_main, design_secondary
from design.ribbed_floor.comparison import Comparison, compare
from design.ribbed_floor.floor import Floor
from design.ribbed_floor.job import FloorJob
from design.ribbed_floor.sizing import choose_sizes
from design.ribbed_floor.slab import SlabDesign, design_slab

_LEAST_RIBBED = 400  # fyk
_LEAST_HEADROOM, _LEAST_RIB = 1800, 100
_TABLED_LOAD_SHARE = (1 + 5 / 4) / 6  # the idle span's share at q/g = 5

_COLUMN_FORCE = Formula(
    "N = n * (R * k + gamma_f * (g_m * l_m + g_c * H))", "N", "rc_column_force", "statics"
)


@frozen
class RibbedFloor:
    floor: Floor
    comparison: Comparison
    slab: SlabDesign
    beam: BeamDesign
    main: BeamDesign
    concrete_model: ConcreteModel | None  # None when a check fails


def design_floor(job: FloorJob) -> Result:
    calculation = Calculation(job.rules.clauses, job.kind)
    comparison = compare(job, calculation)
    if faults := _key_faults(job):
        raise JobError(faults)
    floor = choose_sizes(job, comparison)

    def chapter(name: str, **sizes: int) -> Trace:
        return calculation.chapter(name, message(f"floor.{name}_chapter", **sizes))

    slab = design_slab(chapter("slab", depth=floor.slab), floor)
    trace = chapter("beam", width=floor.beam.width, depth=floor.beam.depth)
    trace.check("ribbed_bars", _LEAST_RIBBED, floor.steel.fyk, "MPa", "ribbed", is_detailing=True)
    beam = design_secondary(trace, floor, slab.underside)
    trace = chapter("main_beam", width=floor.main.width, depth=floor.main.depth)
    main = design_main(trace, floor, beam)
    height = job.storey_height_m * 1000
    needed = floor.main.depth + _LEAST_HEADROOM
    trace.check("headroom", needed, height, "mm", "practice", is_detailing=True)
    trace = chapter("column", width=floor.column)
    trace.say("floor.column_note")
    force = trace.step(
        _COLUMN_FORCE,
        n=job.storeys,
        R=main.forces.carried,
        gamma_f=main.forces.load.combinations[0][0],
        k=floor.layout.per_bay,
        g_m=floor.main_weight,
        l_m=max(floor.layout.main_bays),
        g_c=UNIT_WEIGHT * floor.column**2,
        H=height,
    )
    widest = max(floor.main.width, floor.beam.width)
    trace.check("column_width", widest, floor.column, "mm", "practice", is_detailing=True)

    worst = {name: governing(chapter.checks) for name, chapter in calculation.chapters.items()}
    ratios = {name: check.ratio for name, check in worst.items() if check}
    model = assemble(floor, slab, beam, main, ratios) if calculation.ok else None
    _advise(calculation, floor, slab, beam, main)
    if model:
        _warn_of_long_bars(calculation, model)
    values = summary.values(floor, comparison, slab, beam, main) | {"column_force_kn": force / 1000}
    for face in ("bottom", "top"):
        length = floor.rules.basic_length(
            Trace(), floor.concrete, floor.steel.fyd, 1, is_top=face == "top"
        )
        values[f"anchorage_{face}_diameters"] = length
    cracks = "vibration" if job.is_to_sp63 else "cracks"
    topics = "columns", "walls", cracks, "torsion", "local_loads", "fire", "stability"
    left_out = tuple(message(f"floor.unchecked_{topic}") for topic in topics)
    values |= summary.quantities(model) if model else {}
    structure = RibbedFloor(floor, comparison, slab, beam, main, model)
    extras = {"reinforcement": schedule(model) if model else []}
    return Result(job, calculation, values, None, left_out, structure, extras)


def _key_faults(job: FloorJob) -> list[Fault]:
    """Sizes that contradict one another."""
    faults = []
    slab = job.slab_thickness_mm or 0
    for key, other, least in (
        ("beam_depth_mm", "slab_thickness_mm", slab + _LEAST_RIB),
        ("main_beam_depth_mm", "slab_thickness_mm", slab + _LEAST_RIB),
        ("beam_bearing_mm", "slab_bearing_mm", job.slab_bearing_mm),
        ("main_beam_bearing_mm", "slab_bearing_mm", job.slab_bearing_mm),
        ("wall_thickness_mm", "beam_bearing_mm", job.beam_bearing_mm),
        ("wall_thickness_mm", "main_beam_bearing_mm", job.main_beam_bearing_mm),
    ):
        if (value := getattr(job, key)) and value < least:
            faults.append(
                Fault(message("floor.less_than", value=value, other=other, least=least), key)
            )
    return faults


def _warn_of_long_bars(calculation: Calculation, model: ConcreteModel) -> None:
    bars = (item for item in model.positions if isinstance(item, Bar))
    if long := [model.positions[bar] for bar in bars if bar.length > STOCK_LENGTH]:
        calculation.warn("floor.long_bars", positions=long, length=STOCK_LENGTH)


def _advise(
    calculation: Calculation, floor: Floor, slab: SlabDesign, beam: BeamDesign, main: BeamDesign
) -> None:
    job, warn = floor.job, calculation.warn
    if not job.names_code:
        warn("floor.not_in_force", code=SP63)
    for role, design in (("beam", beam), ("main_beam", main)):
        if design.forces.lift:
            warn("floor.lifts", member=message(f"concrete.{role}"), force=design.forces.lift / 1000)
    if not job.is_to_sp63 and floor.concrete.fck < (wanted := indicative_strength(job.exposure)):
        warn("floor.weak_concrete", concrete=job.concrete, exposure=job.exposure, strength=wanted)
    if not floor.is_beam_elastic and floor.beam_load(Trace()).idle_share < _TABLED_LOAD_SHARE:
        warn("floor.heavy_imposed_load")
    if floor.column < floor.column_estimate:
        warn("floor.small_column", size=floor.column, estimate=floor.column_estimate)
    if slab.slab:
        if floor.slab_steel == STEELS[WIRE]:
            warn("floor.wire_not_working")
        if job.slab_axis_mm and (real := slab.slab.axis) > job.slab_axis_mm:
            warn("floor.deeper_axis", key="slab_axis_mm", axis=float(real))
    stirrups = {member.rib.stirrup for member in (beam, main) if member.bars}
    if floor.stirrup_steel == STEELS[WIRE] and stirrups - set(WIRE_DIAMETERS):
        warn("floor.bars_for_wire", key="stirrup_rebar")
    if bars := beam.bars:
        for face, runs in (("bottom", bars.spans[0].bottom), ("top", bars.supports[1].top)):
            key, real = f"beam_{face}_axis_mm", floor.beam.depth - beam.rib.effective_depth(runs)
            if (given := getattr(job, key)) and real > given + 0.5:
                warn("floor.deeper_axis", key=key, axis=real)
