"""From a job to a result: floor, girder, joint, columns and bracing, then the model."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from design.beam_grid import advice, arrangement, beams, deck, floors, other_bays, summary
from design.beam_grid.basis import Basis, basis_of
from design.beam_grid.cautions import warn
from design.beam_grid.cross_frames import DEPTH_CHECKS, END_FLANGE_CHECKS
from design.beam_grid.detailing.assemble import assemble
from design.beam_grid.floors import Floor
from design.beam_grid.girder import rolled
from design.beam_grid.girder.checks import Girder, Plates, check_plates, detail
from design.beam_grid.girder.search import edge_plates, girder_of
from design.beam_grid.job import THICKEST_DECK, BeamGridJob
from design.beam_grid.joints import design_joint
from design.beam_grid.refusals import refuse_unrolled
from design.beam_grid.structure import Frame, Platform
from design.beam_grid.supports import design_supports
from design.beam_grid.sway_path import check_floor_path
from design.calculation import Calculation, Check, Trace
from design.catalog.steels import FLAT_WIDTHS
from design.errors import Fault, JobError
from design.messages import Message, message
from design.plane import round_up
from design.result import Result

_COMPARED = 3  # variants of each type of grid in the report
_DEEPER = 50, 150, 300  # mm
_THICKER_FLANGES, _THICKER_DECKS = 3, 2  # that are tried
_HEAVIER = 8  # rolled sections that are tried for the cross frames
_NOT_CHECKED = "loads", "foundations", "extras"


def design_beam_grid(job: BeamGridJob) -> Result:
    basis = basis_of(job)
    refuse_unrolled(basis)
    calculation, platform = _with_second_tries(basis)
    if not platform.frame:
        _advise(calculation, advice.sure_remedy(platform.basis))
    elif not calculation.ok:
        _advise(calculation, advice.column_remedy(calculation, basis, _is_sound))
    model = assemble(platform.frame, calculation) if platform.frame and calculation.ok else None
    warn(calculation, platform, model)
    not_checked = (
        *(message(f"platform.unchecked_{name}") for name in _NOT_CHECKED),
        message("warn.unchecked_erection"),
        message("warn.unchecked_service"),
    )
    return Result(job, calculation, summary.values(platform, model), model, not_checked, platform)


def _with_second_tries(basis: Basis) -> tuple[Calculation, Platform]:
    """A girder that does not suit its frames or its splice gives way, if the job allows."""
    calculation = Calculation(basis.edition.clauses, basis.job.kind)
    platform = _design(calculation, basis)
    failed = {check.name for check in calculation.checks if not check.ok}
    for keys in _second_tries(platform.plates, failed) if platform.plates else ():
        other = basis.with_keys(**keys)
        if "girder" in keys:
            return _with_second_tries(other)
        found = _design(again := calculation.blank(), other)
        if again.ok or (found.frame and not platform.frame):
            return again, found
    return calculation, platform


def _is_sound(basis: Basis) -> bool:
    try:
        refuse_unrolled(basis)
        return _with_second_tries(basis)[0].ok
    except JobError:
        return False


def _second_tries(plates: Plates, failed: set[str]) -> Iterator[Mapping[str, object]]:
    """As the job's keys. A rolled girder that was not asked for ends as a welded one."""
    basis, section = plates.duty.basis, plates.middle
    job = basis.job
    if "splice_room" in failed and not (job.deck_thickness_mm or job.deck_beams_per_bay):
        # A deck that is thicker than usual lets its beams stand further apart.
        decks = basis.beams.thicknesses(deck.thicknesses(basis)[-1] + 1)[:_THICKER_DECKS]
        yield from ({"deck_thickness_mm": t} for t in decks if t <= THICKEST_DECK)
    if not plates.is_rolled:
        if failed & DEPTH_CHECKS and not job.girder_web_height_mm:
            for extra in _DEEPER:
                yield {"girder_web_height_mm": round_up(section.web_height + extra, 50)}
        if failed & {*END_FLANGE_CHECKS} and not job.girder_flange_thickness_mm:
            for thicker in basis.girders.thicknesses(section.flange + 1)[:_THICKER_FLANGES]:
                yield {
                    "girder_flange_thickness_mm": thicker,
                    "girder_flange_width_mm": section.width,
                }
        return
    if failed & {*DEPTH_CHECKS, *END_FLANGE_CHECKS}:
        heavier = [
            {"girder_section": other.name}
            for other in rolled.sections(basis)
            if other.mass_per_metre > section.mass_per_metre
            and other.height <= arrangement.greatest_height(plates.duty)
            and (job.girder_type or rolled.is_worth(other, section))
        ]
        yield from heavier[:_HEAVIER]
    if failed and not job.girder_type:
        yield {"girder": "welded"}


def _design(calculation: Calculation, basis: Basis) -> Platform:
    if next(floors.layouts(basis), None) is None:
        raise JobError([Fault(message("fault.no_layout"), "grid")])
    variants = floors.lightest_first(basis)
    if not variants:
        _record_floor(calculation, basis, floor := advice.nearest_floor(basis))
        return Platform(basis, floor)
    found = arrangement.arrange(basis, variants)
    floor = found.girder.plates.duty.floor if found.girder else advice.roomiest(variants)
    compared = {floor} | {
        variant
        for grid in basis.job.grids
        for variant in [variant for variant in variants if variant.grid == grid][:_COMPARED]
    }
    ranked = sorted(compared, key=lambda variant: (variant.kg_m2, variant.deck_beams.spacing.pitch))
    lighter = tuple(other for other in found.passed_over if other.kg_m2 <= floor.kg_m2)
    platform = Platform(basis, floor, ranked, lighter if found.girder else ())
    _record_floor(calculation, basis, floor)
    if found.girder is None:
        return replace(platform, plates=_explain_girder(calculation, basis, floor))
    other_bays.check_narrower_floors(calculation, basis, floor)
    plates = (arrangement.rolled_instead(found.girder) or found.girder).plates
    flange = basis.beams.flange(floor.deck_beams.section)
    leg = deck.deck_weld(calculation.chapter("deck", Message("")), basis, floor.thickness, flange)
    recorded = dict(calculation.chapters)
    # The cross frames bend the flanges sideways: if that fails, the ends are not narrowed so far.
    for wider in _wider_ends(plates):
        calculation.chapters = dict(recorded)
        frame = _record_frame(calculation, wider, leg)
        if all(check.ok or check.name not in END_FLANGE_CHECKS for check in calculation.checks):
            break
    return replace(platform, plates=frame.girder.plates, frame=frame)


def _wider_ends(plates: Plates) -> Iterator[Plates]:
    yield plates
    widths = [b for b in FLAT_WIDTHS if 1.1 * plates.end_width < b < plates.middle.width - 30]
    full = [plates.middle.width] if plates.butt else []
    for width in (*widths[::2], *full):
        if girder_of(wider := replace(plates, end_width=width)):
            yield wider


def _record_frame(calculation: Calculation, plates: Plates, deck_leg: int) -> Frame:
    girder = _record_girder(calculation, plates)
    if edge := edge_plates(girder):
        girder = replace(girder, edge=_record_girder(calculation, edge, girder))
    joint = design_joint(calculation.chapter("beam_joint", message("platform.joint")), plates)
    check_floor_path(calculation.chapter("sway_path", message("platform.sway_path")), girder, joint)
    shorter = dict(other_bays.shorter_girders(calculation, girder))
    supports = design_supports(calculation, [girder, *shorter.values()])
    return Frame(**vars(supports), girder=girder, joint=joint, deck_leg=deck_leg, shorter=shorter)


def _record_floor(calculation: Calculation, basis: Basis, floor: Floor) -> None:
    trace = calculation.chapter("loads", message("say.loads"))
    trace.say(
        "platform.loads",
        live=basis.job.live_load_kpa,
        factor=basis.live_factor,
        dead=floor.dead * 1000,
        gamma_n=basis.job.gamma_n,
    )
    trace = calculation.chapter("deck", message("platform.deck"))
    deck.check_deck(trace, basis, floor.thickness, floor.deck_beams.spacing.pitch)
    for name, row in zip(("deck_beam", "secondary_beam"), floor.rows, strict=False):
        title = message(f"platform.{name}", section=row.section.name, pitch=row.spacing.pitch)
        trace = calculation.chapter(name, title)
        beams.check_beam(trace, basis, row.duty, row.section)
    arrangement.check_closing(trace, floor)


def _record_girder(calculation: Calculation, plates: Plates, like: Girder | None = None) -> Girder:
    section, row = plates.middle, "edge_" if plates.duty.is_edge else ""
    title = message(f"platform.{row}girder", section=summary.plates_name(section))
    trace = calculation.chapter(f"{row}girder", title)
    check_plates(trace, plates)
    arrangement.check_beside_girder(trace, plates)
    depth, given = plates.duty.above + section.height, plates.duty.basis.job.construction_depth_m
    trace.check("construction_depth", depth, given * 1000, "mm", "practice", is_detailing=True)
    if not trace.ok:
        return detail(Trace(), plates)
    if not plates.duty.splice:
        return detail(trace, plates, like=like)
    at_splice = calculation.chapter(f"{row}splice", message(f"platform.{row}splice"))
    return detail(trace, plates, at_splice, like)


def _explain_girder(calculation: Calculation, basis: Basis, floor: Floor) -> Plates:
    plates = advice.nearest_plates(basis, floor)
    _record_girder(calculation, plates)
    if calculation.ok:
        design_joint(calculation.chapter("beam_joint", message("platform.joint")), plates)
    if calculation.ok:
        # A section that the search gave up before reaching: say so rather than build it unsought.
        calculation.chapter("girder", Message("")).check("girder_found", 1, 0, "", "practice")
    return plates


def _advise(calculation: Calculation, sure: Message | None) -> None:
    """Put a value that is known to do before the usual remedy of each failed check."""
    for chapter in calculation.chapters.values():
        for index, entry in enumerate(chapter.entries):
            if sure and isinstance(entry, Check) and not entry.ok:
                remedy = message("platform.advise", sure=sure, usual=entry.remedy)
                chapter.entries[index] = replace(entry, advice=remedy)
