"""The perforated beam as a kind of job."""

from dataclasses import replace

from design.catalog.profiles import Profile, find_profile, series
from design.catalog.stock import stocked
from design.codes.steel import perforated
from design.codes.steel.perforated import LEAST_ROLLED, LEAST_SPAN_TO_WEB, STRONGEST_STEEL
from design.errors import refuse, refused_as
from design.frozen import frozen
from design.job import STOCK_LENGTH
from design.kinds import TITLE_BLOCK, Kind
from design.members.beam_forces import Diagrams
from design.members.report import Report, mind_stock
from design.model.records import Forces
from design.perforated_beam.job import PerforatedBeamJob
from design.perforated_beam.layout import OpeningLayout, height_range
from design.perforated_beam.model import ROLE, beam_model
from design.perforated_beam.sizing import choose
from design.result import Result
from design.steel.roles import PartRoles
from design.steel.supply import Supply, welding_of


@frozen
class PerforatedBeam:
    layout: OpeningLayout
    diagrams: Diagrams


def _candidates(job: PerforatedBeamJob, supply: Supply) -> list[Profile]:
    """Lightest first. The first rule that leaves none is refused with its range."""
    key = "section" if job.section else "series"
    with refused_as(key):
        given = [find_profile(job.section, job.series)] if job.section else []
    offered = given or series(job.series).values()
    if not (deep := [size for size in offered if size.height >= LEAST_ROLLED]):
        refuse(key, "fault.shallow_rolled", least=LEAST_ROLLED)
    if not (rolled := list(filter(supply.is_rolled, deep))):
        fields = {"code": job.code, "steel": job.steel, "section": job.section or job.series}
        refuse("steel", "fault.not_rolled", **fields)
    if not (mild := [size for size in rolled if supply.steel(size).r_yn <= STRONGEST_STEEL]):
        refuse("steel", "fault.perforated_steel", limit=STRONGEST_STEEL)
    ranges = {size: span for size in mild if (span := height_range(size, job.span))[0] <= span[1]}
    if not ranges:
        refuse(key, "fault.perforated_span", ratio=LEAST_SPAN_TO_WEB)
    height = job.height_mm
    if not (
        found := [size for size, (low, high) in ranges.items() if low <= (height or low) <= high]
    ):
        low, high = min(ranges.values(), key=lambda span: abs(sum(span) / 2 - (height or 0)))
        refuse("height_mm", "fault.perforated_height", least=low, greatest=high)
    return given or list(stocked(found))


def _values(layout: OpeningLayout) -> dict[str, float | str]:
    section = layout.section
    return {
        "section": section.name,
        "height_mm": section.height,
        "opening_height_mm": section.opening_height,
        "post_mm": section.post,
        "pitch_mm": section.pitch,
        "opening_count": len(layout.centres) - len(layout.filled),
        "blank_length_mm": section.blank(layout.length)[1],
        "ix_cm4": section.inertia_x / 1e4,
    }


def _describe(report: Report, layout: OpeningLayout, steel: str, r_y: float) -> None:
    section, trace = layout.section, report.chapter("cutting")
    fields = {"name": section.name, "standard": section.standard, "flange": section.flange}
    trace.say("say.rolled_member", steel=steel, r_y=r_y, **fields)
    report.values |= _values(layout)
    trace.say("perforated.cutting", end=layout.end_post, **report.values)
    centroid, inertia = section.tee
    trace.say("perforated.tee", height=section.tee_height, y=centroid, inertia=inertia / 1e4)
    mind_stock(report, section.blank(layout.length)[1], STOCK_LENGTH)


def design(job: PerforatedBeamJob) -> Result:
    supply = Supply(*welding_of(job, job.steel), job.steel)
    sizer, layout = choose(job, supply, _candidates(job, supply))
    report, diagrams = Report(job, perforated.clauses(supply.edition)), sizer.loading.diagrams
    _describe(report, layout, job.steel, sizer.steel.r_y)
    sizer.loading.record(report)
    rib = sizer.verify(report, layout)
    report.omit("rib_supports", "vibration", "perforated_actions")
    result = report.result(PerforatedBeam(layout, diagrams))
    if (use := report.utilisation) is None:
        return result
    forces = Forces(shear=sizer.reaction, moment=diagrams.moment)
    return replace(result, model=beam_model(supply, layout, rib, forces, use, job.count))


_STARTER = """\
kind = "perforated_beam"
# code = "SP 16.13330.2017"
steel = "С345"
series = "GOST R 57837 Б"
# section = "40Б2"
# height_mm = 560
# post_mm = 200

span_m = 11.6
# count = 8
# unbraced_length_m = 2

load_kn_m = 14
service_load_kn_m = 11
long_term_load_kn_m = 7
# point_loads = [{ at_m = 4, force_kn = 24, service_force_kn = 20, long_term_force_kn = 10 }]
# bearing_mm = 100
# deflection_ratio = 200
# gamma_n = 1.0
"""

_ROLES = PartRoles(
    {
        ROLE: "openings/tee_flange",
        "web_infill": "posts/post_shear",
        "bearing_rib": "end_rib/rib_buckling",
    }
)
KIND = Kind(PerforatedBeamJob, design, _STARTER + TITLE_BLOCK, _ROLES)
