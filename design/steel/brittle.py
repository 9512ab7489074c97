"""Brittle fracture, by SP 16 clause 13.2: what the welds of a model ask of the shop."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from design.calculation import Calculation
from design.messages import message
from design.model.numbering import in_runs
from design.model.records import Assembly, Member, Model, Weld
from design.model.solids import corners
from design.model.space import direction, dot3
from design.steel.order import is_bracing

_STRESSED = 0.4  # of Ry. A member's utilisation is never below its tensile stress over Ry.
_SHORT_OF_SPLICE = 25  # mm from a flank weld to the axis of a splice
_WIDEST_GAP, _IN_LINE = 100, 0.9  # between two spliced ends; the cosine of their axes
_TOUCH, _FROM_END = 3, 20  # mm: roots so near meet, and cross so far from an end of one
_ROUNDING = 0.6  # mm
_BRACING_LUG = "lug"  # to which others bolt their bracing

Precautions = dict[str, list[str]]  # the marks that each note of the `order` group is for


def _is_stretched(member: Member) -> bool:
    """One that states no utilisation counts as fully used."""
    is_pulled = member.forces.tension or member.forces.moment
    return bool(is_pulled) and (member.utilisation is None or member.utilisation > _STRESSED)


def has_crossing(welds: Sequence[Weld]) -> bool:
    """Whether a weld runs across another, or ends against its side."""
    if len(welds) < 2:
        return False
    starts = np.array([weld.start for weld in welds], dtype=float)
    runs = np.array([weld.end for weld in welds]) - starts
    lengths = np.linalg.norm(runs, axis=1)
    ways, middles = runs / lengths[:, None], starts + runs / 2
    cosines = ways @ ways.T
    reach = (lengths[:, None] + lengths) / 2 + _TOUCH
    is_near = np.abs(middles[:, None, 0] - middles[:, 0]) < reach
    first, second = np.nonzero(np.triu(is_near & (np.abs(cosines) < _IN_LINE)))
    gaps, cosine = starts[second] - starts[first], cosines[first, second]
    own, other = ((gaps * ways[index]).sum(axis=1) for index in (first, second))
    # The nearest points of the two lines, each kept on its weld.
    along = ((own - cosine * other) / (1 - cosine**2)).clip(0, lengths[first])
    across = ((cosine * own - other) / (1 - cosine**2)).clip(0, lengths[second])
    misses = gaps + across[:, None] * ways[second] - along[:, None] * ways[first]
    inside = np.maximum(
        np.minimum(along, lengths[first] - along), np.minimum(across, lengths[second] - across)
    )
    return bool(((np.linalg.norm(misses, axis=1) < _TOUCH) & (inside > _FROM_END)).any())


def splice_margins(model: Model) -> Iterator[tuple[str, float]]:
    """Each cover of two members' ends, and how far its flank welds stop from the splice's axis."""
    member_of = {key: member for member in model.members for key in member.parts}
    laps: dict[str, dict[str, list[Weld]]] = defaultdict(lambda: defaultdict(list))
    for weld in (weld for weld in model.welds if weld.joint.startswith("Н")):
        cover, part = sorted(weld.parts, key=member_of.__contains__)
        if cover not in member_of and part in member_of:
            laps[cover][part].append(weld)
    for cover, by_part in laps.items():
        for pair in combinations(by_part, 2):
            first, second = map(member_of.__getitem__, pair)
            if first is second or abs(dot3(axis := first.axis, second.axis)) < _IN_LINE:
                continue
            spans = {key: corners(model.parts[key]) @ axis for key in pair}
            behind, ahead = sorted(pair, key=lambda key: spans[key].mean())
            end, start = spans[behind].max(), spans[ahead].min()
            stations = [
                dot3(point, axis)
                for key in pair
                for weld in by_part[key]
                if abs(dot3(direction(weld.start, weld.end), axis)) > _IN_LINE
                for point in (weld.start, weld.end)
            ]
            if stations and abs(start - end) <= _WIDEST_GAP:
                yield cover, min(abs(at - (start + end) / 2) for at in stations)


def _has_welded_bracing(model: Model, mark: Assembly, braced: set[str]) -> bool:
    """A fitting of the bracing is welded to a tie, however lightly that is stressed.

    `braced` are the parts bolted to bracing.
    """
    members = model.members_of[mark.key]
    pulled = (it for it in members if it.forces.tension > it.forces.compression)
    ties = {key for member in pulled for key in member.parts}
    own = {key for member in members for key in member.parts}
    fittings = {key for weld in mark.welds if ties & set(weld.parts) for key in weld.parts} - own
    return any(key in braced or model.parts[key].role == _BRACING_LUG for key in fittings)


def _precautions(model: Model, marks: Sequence[Assembly]) -> Precautions:
    on_site = {key for weld in model.site_welds for key in weld.parts}
    stretched = set()
    for mark in model.assemblies:
        if mark.mark not in stretched:
            members = filter(_is_stretched, model.members_of[mark.key])
            if keys := {key for member in members for key in member.parts}:
                welded = (key for weld in mark.welds for key in weld.parts)
                if keys & on_site or not keys.isdisjoint(welded):
                    stretched.add(mark.mark)
    fasteners = [bolt.parts for bolt in model.bolts] + [weld.parts for weld in model.site_welds]
    braces = {part.key for mark in model.assemblies if is_bracing(mark) for part in mark.parts}
    shafts = {key for member in model.members for key in member.parts} - braces
    # A bolt that passes through the member itself holds the bracing without a weld.
    on_fittings = (parts for parts in fasteners if shafts.isdisjoint(parts))
    braced = {key for parts in on_fittings if not braces.isdisjoint(parts) for key in parts}
    main = [mark for mark in marks if not is_bracing(mark)]
    found = {
        "stretched_welds": [mark for mark in marks if mark.mark in stretched],
        "butt_tabs": [it for it in marks if any(w.joint.startswith("С") for w in it.welds)],
        "crossed_welds": [mark for mark in marks if has_crossing(mark.welds)],
        "welded_bracing": [mark for mark in main if _has_welded_bracing(model, mark, braced)],
    }
    return {note: [mark.mark for mark in some] for note, some in found.items() if some}


def check_brittleness(calculation: Calculation, model: Model) -> Precautions:
    """Records each precaution, and warns of a flank weld that comes too near a splice."""
    marks = list({assembly.mark: assembly for assembly in model.assemblies}.values())
    found, title = _precautions(model, marks), message("order.brittle")
    for note, names in found.items():
        calculation.chapter("brittle", title).say(f"order.{note}", marks=in_runs(names))
    if margins := list(splice_margins(model)):
        cover, margin = min(margins, key=lambda it: it[1])
        fields = {"margin": margin, "least": _SHORT_OF_SPLICE}
        calculation.chapter("brittle", title).say("order.splice_margin", **fields)
        if margin < _SHORT_OF_SPLICE - _ROUNDING:
            calculation.warn("order.near_splice", item=model.parts[cover].position, **fields)
    return found
