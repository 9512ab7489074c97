"""The shop drawing of a mark: enough, with the drawings of its parts, to make it."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from design.frozen import frozen
from design.messages import Translator
from design.model.numbering import position_order
from design.model.records import Assembly, Member, Part
from design.model.shapes import Hole
from design.model.space import add
from design.plane import Point
from drawing import words
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import CrowdedError, at_first_scale
from drawing.annotation.symbols import in_a_column, in_a_row, titled
from drawing.annotation.welds import WeldNotation
from drawing.detailer.chains import Chains
from drawing.detailer.geometry import is_parallel
from drawing.detailer.joints import Joint, Lacking
from drawing.detailer.local_views import mark_cut
from drawing.detailer.mark_chains import LongChains
from drawing.detailer.mark_joints import lay_out
from drawing.detailer.mark_likeness import sectioned_parts
from drawing.detailer.mark_plan import LocalView, MarkPlan
from drawing.detailer.mark_scales import scale_pairs
from drawing.detailer.mark_slope import slope_scheme
from drawing.detailer.views import CrowdedJointsError, View
from drawing.paper import LARGE, NORMAL, Block
from drawing.scales import scale_to_fit, scales_between
from drawing.views.model_view import ModelView

_ROOM_OF_SECTION, _MOST_ROOM = 130, 300  # mm of paper: as a rule, and to share a scale
_USUAL_SECTION, _SMALLEST_SECTION = 10, 15  # scales
_SMALL_LATTICE, _MOST_FITTINGS = 20, 4  # at that scale, a node with more is seldom legible
_MOST_APART = 2  # joints drawn apart before a larger scale is tried

_Attempt = tuple[tuple[float, float], tuple[Joint, ...]]  # the scales, and the joints drawn apart


@frozen
class MarkViews:
    main: Block  # the elevation and any second long view, in line
    others: list[Block]  # sections and joints drawn apart
    is_lying: bool  # a straight bar: the axis of each view is the x axis of its ink


class MarkDrafter:
    """Draws a mark as often as the packing asks, and does not try again what found no room."""

    def __init__(
        self,
        assembly: Assembly,
        members: Sequence[Member],
        say: Translator,
        notation: WeldNotation,
        heading: tuple[str, str],
        hole_note: Callable[[Part, Hole], str] = lambda part, hole: "",
        lacking: Lacking | None = None,
    ) -> None:
        """`heading` is the title and the note under it. `hole_note` adds to a hole's label."""
        self._layout, self._heading = lay_out(assembly, members, lacking or {}), heading
        self._new_plan = partial(
            MarkPlan, self._layout, say, notation, hole_note=hole_note, drawn={}
        )
        self._scheme = slope_scheme(self._layout, heading[0], say)
        self._crowded: dict[_Attempt, CrowdedError] = {}
        self._long_views: dict[_Attempt, tuple[MarkPlan, Block]] = {}

    def views(self, zoom: float = 1) -> MarkViews:
        *earlier, last = scale_pairs(self._layout, zoom)
        for scales in earlier:
            with suppress(CrowdedError):
                # Such a lattice would grow far more than its nodes drawn apart take.
                most = math.inf if self._is_lattice_at_one(scales) else _MOST_APART
                return self._at(scales, most, zoom)
        return self._at(last, math.inf, zoom)

    def _is_lattice_at_one(self, scales: tuple[float, float]) -> bool:
        return not self._layout.is_straight and scales[0] == scales[1]

    def _at(self, scales: tuple[float, float], most_apart: float, zoom: float) -> MarkViews:
        is_lattice = len(self._layout.members) > 1
        is_small = is_lattice and scales[0] >= _SMALL_LATTICE
        joints = self._layout.joints if is_small else ()
        apart = tuple(joint for joint in joints if len(joint.fittings) > _MOST_FITTINGS)
        while True:
            try:
                return self._attempt((scales, apart), zoom)
            except CrowdedJointsError as error:
                more = [j for j in error.joints if j in self._layout.joints and j not in apart]
                apart = (*apart, *more)
                if not more or len(apart) > most_apart:
                    raise

    def _attempt(self, attempt: _Attempt, zoom: float) -> MarkViews:
        if attempt in self._crowded:
            raise self._crowded[attempt]
        if attempt not in self._long_views:
            scales, apart = attempt
            plan = self._new_plan(scales, list(apart))
            plan.name_views(self._heading[0])
            try:
                self._long_views[attempt] = plan, _long_views(plan, self._heading)
            except CrowdedError as error:
                self._crowded[attempt] = error.with_traceback(None)
                raise
        views = _with_local_views(*self._long_views[attempt], zoom)
        return replace(views, others=[*self._scheme, *views.others])


def _add_own(plan: MarkPlan, view: View, canvas: ModelView, chains: Chains) -> None:
    def body_of(joint: Joint) -> list[Point]:
        return view.body(canvas, view.annotations[joint])

    LongChains(plan.layout, plan.ratio, canvas, chains, body_of).draw()
    for local in (local for local in plan.locals if local.is_section):
        at = canvas.at(add(local.joint.datum, view.annotations[local.joint].shift))
        mark_cut(canvas, body_of(local.joint), local.view.camera, at, local.name)
    _call_details(plan, view, canvas, chains)


def _call_details(plan: MarkPlan, view: View, canvas: ModelView, _: Chains) -> None:
    """Each on the long view that looks the same way."""
    for local in plan.locals:
        if not local.is_section and is_parallel(local.view.camera.z, view.camera.z):
            at = canvas.at(add(local.joint.datum, view.annotations[local.joint].shift))
            name = plan.say("detail.apart", name=local.name)
            leader(canvas, [at], Label(name, tip="arrow", height=NORMAL))


def _long_views(plan: MarkPlan, heading: tuple[str, str]) -> Block:
    say, (first, *others) = plan.say, plan.long_views
    canvas = first.draw(
        plan.scale, plan.notation, lambda c, chains: _add_own(plan, first, c, chains)
    )
    title, note = heading
    if plan.ratio < 1:
        scales = say(
            "detail.shortened" if plan.layout.is_straight else "detail.two_scales",
            axes=float(plan.axis_scale),
            sections=float(plan.scale),
        )
    else:
        scales = say("sheet.scale", scale=float(plan.scale))
    blocks = [Block.of(titled(canvas.ink, title, LARGE, f"{note.rstrip('.')}. {scales}"))]
    is_lying = plan.layout.is_lying
    for view in others:
        name = say("sheet.from_above" if is_lying else "detail.from_right")
        canvas = view.draw(plan.scale, plan.notation, partial(_call_details, plan, view))
        blocks.append(Block.of(titled(canvas.ink, name, NORMAL)))
    # GOST 21.502: a view lies on the side that it is seen from.
    ink = in_a_column(blocks[::-1], in_line=True) if is_lying else in_a_row(blocks, in_line=True)
    main = Block.of(ink, title)
    return Block.of(main.at(complex(0, blocks[0].corner.imag)), title) if is_lying else main


def _with_local_views(plan: MarkPlan, main: Block, zoom: float) -> MarkViews:
    is_lying = plan.layout.is_lying
    cuts = [local for local in plan.locals if local.is_section]
    sections = _sections(plan, cuts, max(zoom, 1))
    if is_lying:  # with equal headroom, sections in a row have their axes in line
        top = max((block.corner.imag + block.height for block in sections), default=0)
        sections = [replace(block, height=top - block.corner.imag) for block in sections]
    scales_apart = scales_between(min(plan.scale, _USUAL_SECTION), 2)
    apart = (local for local in plan.locals if not local.is_section)
    details = [at_first_scale(scales_apart, partial(_local, plan, local)) for local in apart]
    return MarkViews(main, [*details, *sections], is_lying)


def _sections(plan: MarkPlan, cuts: list[LocalView], zoom: float) -> list[Block]:
    """At the first scale that has room for the labels of them all."""
    size = max((cut.view.size for cut in cuts), default=1)
    largest = min(plan.scale, _USUAL_SECTION / zoom)
    first = min(_SMALLEST_SECTION, scale_to_fit((size, _ROOM_OF_SECTION * zoom), largest=largest))
    shared = scales_between(first, min(first, max(2, size / _MOST_ROOM)))
    try:
        return at_first_scale(shared, lambda scale: [_local(plan, cut, scale) for cut in cuts])
    except CrowdedError:  # a small section must grow further than a large one can
        scales = scales_between(shared[-1], 2)
        return [at_first_scale(scales, partial(_local, plan, cut)) for cut in cuts]


def _local(plan: MarkPlan, local: LocalView, scale: float) -> Block:
    name = f"{local.name}-{local.name}" if local.is_section else local.name
    title = words.scaled(plan.say, name, scale)
    view, drawn = local.view, plan.drawn
    key, note = (local.joint, view.camera, local.is_section, scale), view.annotations[local.joint]
    if key not in drawn or drawn[key][0] != note:
        drawn[key] = note, view.draw(scale, plan.notation).ink
    return Block.of(titled(drawn[key][1], title, NORMAL, _serving(plan, local)))


def _serving(plan: MarkPlan, local: LocalView) -> str:
    if len(local.serves) < 2:
        return ""
    parts = sectioned_parts(local.joint, plan.layout.camera)
    positions = sorted({part.position for part in parts}, key=position_order)
    return plan.say("detail.for_every", positions=positions, count=len(local.serves))
