"""Pairs of stiffeners on slender webs. Only MSN lets a frame do without them."""

import math
from itertools import pairwise

from design.calculation import Trace
from design.codes.steel import webs
from design.frozen import frozen
from design.light_steel.basis import E
from design.light_steel.frame.members import Member
from design.plane import round_up

# The λ̄w over which a web needs them: SP 16, 9.4.4 with 7.3.3, and 8.5.9.
_BARE_WEB = {"column": 2.3, "rafter": 3.2}
_SLENDER_WEB = 3.2
_ALLOWANCE = {"column": 40}  # over hw / 30; a rafter has that of its edition's beams
_PITCH_STEP, _CLEAR_OF_JOINT = 10, 400


@frozen
class Stiffeners:
    """Those of one member."""

    outstand: int
    thickness: int
    leg: int
    places: list[list[float]]  # by segment: shares of its length from its start


def _segments(member: Member) -> list[tuple[float, float, float]]:
    """Between the plates that already stiffen the web: the length, and its height at each end."""
    layout, flanges = member.layout, 2 * member.layout.plates.flange
    if member.name == "column":
        low, high = (layout.depths[place] - flanges for place in ("column_base", "column_top"))
        return [(layout.column_length, low, high)]
    secant = layout.secant
    return [
        ((b.x - a.x) * secant, a.depth / secant - flanges, b.depth / secant - flanges)
        for a, b in pairwise(layout.stations)
    ]


def _panels(
    length: float, deep: float, shallow: float, bare: float, slender: float
) -> list[tuple[float, float]]:
    """From the deep end, while the web is higher than `bare`: each panel's length and its limit."""
    panels: list[tuple[float, float]] = []
    done = 0.0
    while (height := deep + (shallow - deep) * done / length) > bare:
        heights = 2 if height >= slender else 2.5
        # The limit is taken at the panel's mean height.
        limit = heights * height / (1 + heights * (deep - shallow) / (2 * length))
        if (rest := length - done) <= limit:
            return [*panels, (rest, limit)]
        pitch = min(limit, max(rest - _CLEAR_OF_JOINT, rest / 2)) // _PITCH_STEP * _PITCH_STEP
        panels.append((pitch, limit))
        done += pitch
    return panels


def design_stiffeners(trace: Trace, member: Member) -> Stiffeners | None:
    basis, web = member.basis, member.layout.plates.web
    if basis.allows_bare_webs:
        return None
    unit_height, segments = web * math.sqrt(E / member.r_y), _segments(member)
    limits = _BARE_WEB[member.name] * unit_height, _SLENDER_WEB * unit_height
    places, panels = [], []
    for length, start, end in segments:
        own = _panels(length, max(start, end), min(start, end), *limits)
        reached = [sum(pitch for pitch, _ in own[: n + 1]) / length for n in range(len(own))]
        shares = [share for share in reached if not math.isclose(share, 1)]
        places.append(shares if start >= end else [1 - share for share in reversed(shares)])
        panels += own
    if not any(places):
        return None
    height = max(max(start, end) for _, start, end in segments)
    least = height / 30 + _ALLOWANCE.get(member.name, basis.edition.stiffener_allowance)
    outstand = round_up(least, 5)
    thinnest = webs.stiffener_thickness(outstand, member.r_y)
    thickness = basis.thicknesses(thinnest)[0]
    leg = basis.tee(thickness, max(web, member.layout.plates.flange)).legs[0]
    trace.say(
        "say.frame_stiffeners",
        limit=_BARE_WEB[member.name],
        count=sum(map(len, places)),
        outstand=outstand,
        thickness=thickness,
    )
    pitch, limit = max(panels, key=lambda panel: panel[0] / panel[1])
    clause = f"{member.name}_stiffeners"
    trace.check("frame_stiffener_pitch", pitch, limit, "mm", clause, is_detailing=True)
    trace.check("frame_stiffener_width", least, outstand, "mm", clause, is_detailing=True)
    trace.check("frame_stiffener_thickness", thinnest, thickness, "mm", clause, is_detailing=True)
    return Stiffeners(outstand, thickness, leg, places)
