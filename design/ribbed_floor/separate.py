"""A slab of flat meshes: one at the bottom of each panel, and one on top of each beam."""

from functools import partial

import numpy as np

from design.calculation import Trace
from design.frozen import frozen
from design.plane import round_down, round_up
from design.ribbed_floor.strip import SHARES, THICKEST_ACROSS, Section, Strip
from design.ribbed_floor.weaves import Weave, ductile
from design.search import first_passing

_REACHES = 0.25, 0.3, 0.35, 0.4, 0.45  # of a top mesh from a beam's face, as shares of the span
_WIDEST_PITCH = 200


@frozen
class Meshes:
    """Those of a bay between main beams. Their working bars lie outermost."""

    end: Weave
    first: Weave  # over the first beam
    inner: Weave
    later: Weave  # over the other beams
    reach: int  # of the top ones, from a beam's face


def inset(strip: Strip, weave: Weave) -> float:
    """From a face to the centre of the working bars."""
    return max(strip.floor.job.slab_axis_mm or 0, strip.cover + weave.working.diameter / 2)


def _thickness(strip: Strip, *weaves: Weave) -> float:
    """From a face to the inner side of the deepest of these meshes."""
    return max(
        inset(strip, weave) + weave.working.diameter / 2 + weave.spreading.diameter
        for weave in weaves
    )


def _section(strip: Strip, place: str, moment: float, weave: Weave) -> Section:
    wires, d = weave.working, max(10, strip.floor.slab - inset(strip, weave))
    return Section(place, moment, wires.steel, wires.diameter, wires.area, d)


def _moments(strip: Strip, index: int) -> dict[str, float]:
    first = {"end_span": strip.end_moment, "first_support": strip.first_support}
    return first | dict.fromkeys(("inner_span", "inner_support"), strip.inner_moments[index])


def _worst(strip: Strip, meshes: Meshes, index: int) -> tuple[float, float]:
    """In hogging. Past the top meshes it is held by the bottom bars, at their own small depth."""
    spans = (
        (meshes.end, None, meshes.first),
        (meshes.inner, meshes.first, meshes.later),
        (meshes.inner, meshes.later, meshes.later),
    )
    found = []
    for number, span, _, hogging in strip.envelopes(index):
        (bottom, *tops), reach = spans[number], strip.reach_in(span, meshes.reach)
        wires, ones = bottom.working, np.ones_like(SHARES)
        held = strip.resistances(wires.steel, wires.force * ones, inset(strip, bottom) * ones)
        for top, distance in zip(tops, (SHARES * span, (1 - SHARES) * span), strict=True):
            if top:
                share = ((reach - distance) / strip.basic_length(top.working)).clip(0, 1)
                depths = (strip.floor.slab - inset(strip, top)) * ones
                held = np.maximum(
                    held, strip.resistances(wires.steel, top.working.force * share, depths)
                )
        at = np.argmax(hogging / held)
        found.append((float(hogging[at]), float(held[at])))
    return max(found, key=lambda pair: pair[0] / pair[1])


@frozen
class SeparateSlab:
    strip: Strip
    zones: tuple[Meshes, Meshes]  # at the walls, and between main beams
    top: Weave  # over the main beams and along the walls

    @property
    def bottom_diameter(self) -> int:
        return max(zone.end.working.diameter for zone in self.zones)

    @property
    def axis(self) -> float:
        return inset(self.strip, self.zones[0].end)

    @property
    def upper_layer(self) -> float:
        """The depth of the meshes over the secondary beams, under which those across them lie."""
        over = (weave for zone in self.zones for weave in (zone.first, zone.later))
        return _thickness(self.strip, self.top, *over)

    @property
    def underside(self) -> float:
        """A beam's steel lies under the bottom meshes, which run on to its middle."""
        under = (weave for zone in self.zones for weave in (zone.end, zone.inner))
        lowest = min(inset(self.strip, weave) - weave.working.diameter / 2 for weave in under)
        return self.strip.floor.slab - lowest

    def check(self, trace: Trace, index: int) -> None:
        strip, zone, top = self.strip, self.zones[index], self.top
        weaves = zone.end, zone.first, zone.inner, zone.later
        trace.say(f"floor.zone_{index}", meshes=", ".join(str(weave.working) for weave in weaves))
        for (place, moment), weave in zip(_moments(strip, index).items(), weaves, strict=True):
            strip.check_section(trace, _section(strip, place, moment, weave))
        trace.say("floor.reach", reach=zone.reach)
        trace.check("slab_envelope", *_worst(strip, zone, index), "Nmm", "bending")
        layers = self.upper_layer + top.working.diameter + top.spreading.diameter
        needed = layers + _thickness(strip, zone.end, zone.inner)
        trace.check("slab_layers", needed, strip.floor.slab, "mm", "cover", is_detailing=True)
        d = strip.floor.slab - inset(strip, zone.first)
        strip.check_ends(trace, zone.first.working, d, zone.end.working.diameter)


def _meshes(strip: Strip, index: int) -> Meshes:
    floor = strip.floor
    weaves = ductile(strip.weaves(THICKEST_ACROSS, min(_WIDEST_PITCH, 2 * floor.slab)))

    def check(place: str, moment: float, trace: Trace, weave: Weave) -> None:
        section = _section(strip, place, moment, weave)
        trace.check(
            "mesh_bending", strip.required(Trace(), moment, section.d), section.area, "", ""
        )
        strip.check_cracks(trace, section)

    end, first, inner, later = (
        first_passing(weaves, partial(check, *place)) for place in _moments(strip, index).items()
    )
    short, longest = floor.shortest_clear_slab, strip.inner
    if floor.is_slab_elastic:
        short = longest = max(strip.end, strip.inner)
    reaches = [
        min(round_up(share * longest, 50), round_down(short / 2 - 10, 50)) for share in _REACHES
    ]
    # The middle of a short span hogs, and its bottom bars may have to be stronger for that.
    stronger = weaves[weaves.index(inner) :] if floor.is_slab_elastic else [inner]
    options = (
        Meshes(max(end, bottom, key=weaves.index) if n else end, first, bottom, later, reach)
        for n, bottom in enumerate(stronger)
        for reach in reaches
    )
    return first_passing(
        options,
        lambda trace, meshes: trace.check("slab_envelope", *_worst(strip, meshes, index), "", ""),
    )


def choose_separate(strip: Strip) -> SeparateSlab:
    return SeparateSlab(strip, (_meshes(strip, 0), _meshes(strip, 1)), strip.top_weave())
