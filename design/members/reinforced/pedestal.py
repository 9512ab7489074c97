"""The pedestal of a pad: its pressure on the slab, and the bars that it needs."""

from design.codes.snip_concrete.columns import (
    GREATEST_PERCENT,
    GREATEST_SLENDERNESS,
    LEAST_PERCENT,
    Column,
    slenderness,
)
from design.codes.snip_concrete.materials import rebar
from design.codes.sp63.details import check_local_compression
from design.codes.sp63.materials import cast_resistance
from design.members.book import Draft
from design.members.reinforced.pad import PadDesign
from design.plane import round_up

_CANTILEVER = 2  # the fill round it is not counted on


def least_side(height: float) -> int:
    return round_up(_CANTILEVER * height / GREATEST_SLENDERNESS, 100)


def verify_pedestal(book: Draft, slab: PadDesign, height: float) -> None:
    trace, side = book.chapter("pedestal"), slab.pedestal
    r_b, area = slab.concrete.in_compression(trace), side**2
    spread = min(3 * side, slab.width) * min(3 * side, slab.length)
    check_local_compression(trace, slab.force, r_b, loaded=area, spread=spread, is_even=True)
    if height <= 0:
        return
    slender = slenderness(trace, _CANTILEVER * height, side, side)
    trace.check("slenderness", slender, GREATEST_SLENDERNESS, "", "column", is_detailing=True)
    r_b, r_sc = cast_resistance(trace, r_b, height), rebar(slab.steel).r_sc
    column = Column(area, r_b, r_sc, slender, slab.long_term_share)
    trace.say("say.pedestal_steel", percent=GREATEST_PERCENT)
    capacity, _ = column.capacity(trace, area * GREATEST_PERCENT / 100)
    trace.check("pedestal_strength", slab.force, capacity, "N", "column")
    needed = max(column.required_area(slab.force), area * LEAST_PERCENT / 100) / 100
    book.values["pedestal_steel_cm2"] = needed
    book.assume("assumed.pedestal_bars", steel=slab.steel, area=needed)
