"""A concrete beam's flange, its cracks and deflection, and its ends on the supports."""

from design.calculation import Trace
from design.catalog.rebar import bar_area
from design.codes.snip_concrete import shear
from design.codes.snip_concrete.materials import rebar
from design.codes.sp20.deflection import check_deflection, span_ratio
from design.codes.sp63 import details
from design.codes.sp63.materials import in_service
from design.codes.sp63.service import ServiceSection
from design.members.book import Draft
from design.members.reinforced.beam_cage import Layout, bearing
from design.members.reinforced.beam_job import RcBeamJob
from design.members.reinforced.cage import END_COVER

_WHOLE_LOAD_RATIO = 150  # the span over the deflection that no member may pass


def flange_width(job: RcBeamJob, trace: Trace) -> float:
    """What counts of it; a rectangle's is its web."""
    if not (job.flange_width_mm and job.flange_thickness_mm):
        return job.width_mm
    sizes = {"b": job.width_mm, "h": job.height_mm, "b_f": job.flange_width_mm}
    return details.flange_width(
        trace, h_f=job.flange_thickness_mm, span=job.span, is_in_slab=job.flange_in_slab, **sizes
    )


def state_assumptions(job: RcBeamJob, book: Draft) -> None:
    whole, lasting = job.service_moments
    if whole:
        moments = {"whole": whole / 1e6, "lasting": lasting / 1e6}
        book.assume("assumed.beam_service", humidity=job.air_humidity_percent, **moments)
    if not job.span:
        book.omit("rc_deflection")
    if not (given := job.flange_width_mm):
        return
    book.values["effective_flange_mm"] = width = flange_width(job, Trace())
    book.assume("assumed.slab_flange" if job.flange_in_slab else "assumed.free_flange", width=given)
    if not job.span and width > job.width_mm:
        book.assume("assumed.flange_span", span=3 * (width - job.width_mm) / 1000)
    if width < given:
        book.warn("warn.flange_cut", given=given, width=width)
    book.omit("rc_flange")


def verify_in_service(job: RcBeamJob, book: Draft, layout: Layout) -> None:
    if not (moments := job.service_moments)[0]:
        return
    section = ServiceSection(
        b=job.width_mm,
        h=job.height_mm,
        h_0=job.height_mm - layout.axis,
        b_f=flange_width(job, Trace()),
        h_f=job.flange_thickness_mm or 0,
        area=layout.count * bar_area(layout.diameter),
        diameter=layout.diameter,
        is_smooth=rebar(job.rebar).is_smooth,
        concrete=in_service(job.concrete, job.air_humidity_percent),
    )
    short, long = section.check_cracks(book.chapter("cracks"), *moments)
    book.values |= {"crack_width_mm": short, "long_term_crack_width_mm": long}
    if not job.span:
        return
    trace = book.chapter("long_term_deflection")
    lasting = section.long_term_deflection(trace, job.span, *moments)
    check_deflection(trace, lasting, job.span, span_ratio(job.span, is_low_room=job.low_room))
    trace = book.chapter("service_deflection")
    whole = section.whole_deflection(trace, job.span, *moments)
    check_deflection(trace, whole, job.span, _WHOLE_LOAD_RATIO)
    book.values |= {"deflection_mm": whole, "long_term_deflection_mm": lasting}


def verify_ends(job: RcBeamJob, book: Draft, layout: Layout, reaction: float) -> None:
    """Bars run 10 diameters past a support's face, or 5 if the concrete alone takes the shear."""
    if not job.span:
        return
    trace, length, concrete = book.chapter("bearing"), bearing(job, layout.diameter), job.material
    depth = job.height_mm - layout.axis
    unaided = shear.concrete_shear(Trace(), concrete.in_tension(Trace()), job.width_mm, depth)
    needed = layout.diameter * (5 if 0 < reaction <= unaided else 10)
    trace.check(
        "bar_anchorage", needed, length - END_COVER, "mm", "support_anchorage", is_detailing=True
    )
    if reaction:
        area, r_b = length * job.width_mm, concrete.in_compression(trace)
        details.check_local_compression(
            trace, reaction, r_b, loaded=area, spread=area, is_even=False
        )
