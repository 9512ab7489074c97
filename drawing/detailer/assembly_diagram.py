"""The assembly diagram of the КМД set: shipping marks, and the loose ones at each site joint."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

from design.model.records import Connection, Model
from drawing.annotation.placer import at_first_scale
from drawing.detailer.framing import Framing
from drawing.detailer.layout_sections import SectionView
from drawing.detailer.layout_views import Callout, Section
from drawing.detailer.nodes import name_order
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block
from drawing.scales import scale_to_fit, scales_from

_ROOMS = 250 + 120j, 360 + 170j, 520 + 240j  # of paper for a view, in the order to try
_SMALLEST_CLEAR = 100  # the scale past which its labels stand in knots
_MOST_ENLARGED = 6  # steps of scale, for a view that is crowded


def assembly_diagrams(
    steel_set: SteelSet, framing: Framing, sections: Sequence[Section]
) -> Iterator[list[Block]]:
    """In each size to try: the first section, and any other that shows a further loose mark."""
    views: list[SectionView] = []
    named: set[str] = set()
    loose = _loose_marks(steel_set.model)
    for section in sections:
        view = SectionView(framing, section, "", steel_set.say, is_assembly=True)
        joints = _site_joints(steel_set, view, loose)
        marks = {mark for _, joint in joints for mark in loose[joint.key]}
        if marks - named or (not views and len({e.assembly.key for e in view.lying}) > 1):
            _call_out(view, joints, loose)
            views.append(view)
            named |= marks
    if not views:
        yield []
        return

    @cache
    def block(view: SectionView, scale: float) -> Block:
        return at_first_scale(scales_from(scale, _MOST_ENLARGED), view.block)

    width, height = max(v.size.real for v in views), max(v.size.imag for v in views)
    scales = (scale_to_fit((width, room.real), (height, room.imag), largest=25) for room in _ROOMS)
    for scale in sorted(dict.fromkeys(scales), key=lambda scale: scale > _SMALLEST_CLEAR):
        yield [block(view, scale) for view in views]


def _loose_marks(model: Model) -> dict[str, list[str]]:
    """By connection, one for each piece. A piece that several name goes with the first."""
    found: dict[str, list[str]] = {}
    counted: set[str] = set()
    for connection in model.connections:
        owners = {model.owners[key].key: model.owners[key].mark for key in connection.parts}
        keys = [key for key in owners if not model.members_of[key] and key not in counted]
        found[connection.key] = sorted((owners[key] for key in keys), key=name_order)
        counted.update(keys)
    return found


def _site_joints(
    steel_set: SteelSet, view: SectionView, loose: dict[str, list[str]]
) -> list[tuple[str, Connection]]:
    """With their nodes' names: those that have loose marks, or join marks that lie in the plane."""
    owners = {element.key: element.assembly.key for element in view.lying}
    return [
        (node.name, joint)
        for node in steel_set.nodes
        for joint in node.connections
        if any(key in owners for key in joint.members)
        and abs(view.framing.place(joint.work_point)[view.index] - view.at) <= view.section.reach
        and (loose.get(joint.key) or _joins_marks([owners.get(key) for key in joint.members]))
    ]


def _joins_marks(owners: list[str | None]) -> bool:
    return None not in owners and len(set(owners)) > 1


def _call_out(
    view: SectionView, joints: list[tuple[str, Connection]], loose: dict[str, list[str]]
) -> None:
    """Loose marks at every place that is drawn; a node that has none, once."""
    callouts: dict[object, Callout] = {}
    # A rail's clamps are many, and one connection stands for them all.
    model = view.framing.model
    uncalled = Counter({assembly.mark: count for assembly, count in model.shipped})
    for joint in model.connections:
        for mark in loose[joint.key]:
            uncalled[mark] -= model.times(joint)
    for name, joint in joints:
        counts = Counter(loose[joint.key]).items()
        is_typical = any(uncalled[mark] for mark, _ in counts)
        node = view.say("layout.typical_node" if is_typical else "layout.node", name=name)
        place = view.framing.place(joint.work_point)
        marks = ", ".join(f"{mark}×{count}" if count > 1 else mark for mark, count in counts)
        callout = Callout(marks, node, place) if marks else Callout(node, "", place)
        callouts.setdefault((name, view.spot(place)) if marks else name, callout)
    # The bays are chosen so as to show the first place of each callout.
    firsts = {(callout.above, callout.below): callout for callout in reversed(callouts.values())}
    view.callouts = list(firsts.values())
    view.choose_bays()
    view.callouts = [callout for callout in callouts.values() if view.is_drawn(callout.place)]
