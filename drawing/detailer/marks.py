"""The shop drawing of a mark: enough, with the drawings of its parts, to make it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from design.messages import Translator
from design.model.numbering import position_order
from design.model.records import Assembly, Member, Part
from design.model.shapes import Hole
from design.model.space import add
from design.plane import Point
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import CrowdedError, at_first_scale
from drawing.annotation.symbols import in_a_column, in_a_row, titled
from drawing.annotation.welds import WeldNotation
from drawing.detailer.chains import Chains
from drawing.detailer.geometry import is_parallel
from drawing.detailer.joints import Joint
from drawing.detailer.local_views import mark_cut
from drawing.detailer.mark_chains import LongChains
from drawing.detailer.mark_joints import lay_out
from drawing.detailer.mark_likeness import sectioned_parts
from drawing.detailer.mark_plan import LocalView, MarkPlan
from drawing.detailer.mark_scales import scale_pairs
from drawing.detailer.views import CrowdedJointError, View
from drawing.paper import LARGE, NORMAL, Block
from drawing.scales import scale_to_fit, scales_between
from drawing.views.model_view import ModelView

_ROOM_OF_SECTION = 130  # mm of paper
_USUAL_SECTION, _SMALLEST_SECTION = 10, 15  # scales
_MOST_APART = 2  # joints drawn apart before a larger scale is tried


@dataclass(frozen=True)
class MarkViews:
    main: Block  # the elevation and any second long view, in line
    others: list[Block]  # sections and joints drawn apart
    cuts: int  # how many section numbers it took


def mark_views(
    assembly: Assembly,
    members: Sequence[Member],
    say: Translator,
    notation: WeldNotation,
    heading: tuple[str, str],
    first_cut: int,
    hole_note: Callable[[Part, Hole], str] = lambda part, hole: "",
    zoom: float = 1,
) -> MarkViews:
    """`heading` is the title and the note under it. `hole_note` adds to a hole's label."""
    layout = lay_out(assembly, members)
    *earlier, last = scale_pairs(layout, zoom)
    for scales in (*earlier, last):
        apart: list[Joint] = []
        while len(apart) <= _MOST_APART or scales is last:
            try:
                plan = MarkPlan(layout, say, notation, scales, apart, first_cut, hole_note)
                return _blocks(plan, heading)
            except CrowdedError as error:
                joint = error.joint if isinstance(error, CrowdedJointError) else None
                if joint in layout.joints and joint not in apart:
                    apart.append(joint)
                elif scales is last:
                    raise
                else:
                    break
    raise AssertionError("the last scale either succeeds or raises")


def _add_own(plan: MarkPlan, view: View, canvas: ModelView, chains: Chains) -> None:
    def body_of(joint: Joint) -> list[Point]:
        return view.body(canvas, view.annotations[joint])

    LongChains(plan.layout, plan.ratio, canvas, chains, body_of).draw()
    for local in plan.locals:
        joint = local.joint
        at = canvas.at(add(joint.datum, view.annotations[joint].shift))
        if local.is_section:
            mark_cut(canvas, body_of(joint), local.view.camera, at, local.name)
        else:
            leader(
                canvas,
                [at],
                Label(plan.say("detail.apart", name=local.name), tip="arrow", height=NORMAL),
            )


def _blocks(plan: MarkPlan, heading: tuple[str, str]) -> MarkViews:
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
    blocks = [Block.of(titled(canvas.ink, title, LARGE, f"{note}. {scales}"))]
    is_lying = not others or is_parallel(others[0].camera.x, first.camera.x)
    for view in others:
        name = say("sheet.from_above" if is_lying else "detail.from_right")
        blocks.append(Block.of(titled(view.draw(plan.scale, plan.notation).ink, name, NORMAL)))
    # GOST 21.502: a view lies on the side that it is seen from.
    ink = in_a_column(blocks[::-1], in_line=True) if is_lying else in_a_row(blocks, in_line=True)
    cuts = sum(local.is_section for local in plan.locals)
    return MarkViews(Block.of(ink, title), _local_blocks(plan), cuts)


def _local_blocks(plan: MarkPlan) -> list[Block]:
    """All at one scale, but for one that has no room for its labels there."""
    sizes = [local.view.size for local in plan.locals]
    largest = min(plan.scale, _USUAL_SECTION)
    common = scale_to_fit(*((size, _ROOM_OF_SECTION) for size in sizes), (1, 1), largest=largest)
    common = min(common, _SMALLEST_SECTION)

    def block(local: LocalView, scale: float) -> Block:
        ink = local.view.draw(scale, plan.notation).ink
        name = f"{local.name}-{local.name}" if local.is_section else local.name
        title = plan.say("sheet.scaled", name=name, scale=float(scale))
        return Block.of(titled(ink, title, NORMAL, _serving(plan, local)))

    return [
        at_first_scale(
            scales_between(common if local.is_section else min(common, _USUAL_SECTION), 2),
            partial(block, local),
        )
        for local in plan.locals
    ]


def _serving(plan: MarkPlan, local: LocalView) -> str:
    if len(local.serves) < 2:
        return ""
    parts = sectioned_parts(local.joint, plan.layout.camera)
    positions = sorted({part.position for part in parts}, key=position_order)
    return plan.say("detail.for_every", positions=positions, count=len(local.serves))
