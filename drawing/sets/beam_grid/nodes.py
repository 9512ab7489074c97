"""Every distinct node of a platform, each at one place where it occurs."""

from collections.abc import Iterator

from design.beam_grid.detailing.site import column_key, lines_of
from design.beam_grid.gussets import cap_bolt_offset
from design.beam_grid.joints import Lowered
from design.beam_grid.sway import Place, place_of
from design.model.records import Part
from drawing.annotation.leaders import Label, leader
from drawing.annotation.ruler import ABOVE, BELOW, LEFT, RIGHT, Ruler
from drawing.paper import Block
from drawing.sets.beam_grid.bracing_nodes import bracing_nodes
from drawing.sets.beam_grid.kit import PlatformKit, hole_centres, with_role
from drawing.sets.beam_grid.measures import extremes, within
from drawing.sets.beam_grid.node_views import Drafted, Node, NodeView
from drawing.sets.beam_grid.shop_columns import SHAFT, plan_measure

_FLOOR = "girder", "deck_beam", "secondary_beam", "deck"


def node_blocks(kit: PlatformKit) -> dict[str, Block]:
    """By what each shows; a block's name is the node's number."""
    drafts: list[Drafted] = [_base(kit, place) for place in kit.frame.columns]
    drafts += [_head(kit, place) for place in kit.frame.columns]
    drafts += [*_beam_joints(kit), *_girder_nodes(kit), *bracing_nodes(kit)]
    return {
        key: node.block(number, title, views)
        for number, (key, title, node, views) in enumerate(drafts, 1)
    }


def _crossing(kit: PlatformKit, place: Place) -> tuple[int, int]:
    return next(at for at in ((0, 0), (0, 1), (1, 0), (1, 1)) if place_of(kit.basis, *at) == place)


def _title(kit: PlatformKit, what: str, place: Place) -> str:
    return kit.say(f"platform.{what}", place=kit.say(f"platform.{place}"), section="")


def _base(kit: PlatformKit, place: Place) -> Drafted:
    column, (along, across) = kit.frame.columns[place], _crossing(kit, place)
    (plate,) = with_role(kit.assemblies[column_key(along, across)], "base_plate")
    origin = along * kit.basis.length, across * kit.basis.width, kit.basis.base_level
    x, y, _ = (high - at + 40 for high, at in zip(kit.box(plate)[1], origin, strict=True))
    top = column.base.plate.thickness + column.base.traverse_height
    own = *SHAFT, "base_plate", "traverse", "washer", "shear_key"

    def keeps(part: Part) -> bool:
        return part.role in own

    node = Node(kit, origin, ((-x, -y, -400), (x, y, top + 140)), ("column", "washer"), own, keeps)

    def elevation(ruler: Ruler) -> None:
        ruler.chain(
            LEFT,
            extremes(ruler, LEFT, with_role(node.parts, "base_plate", "traverse", "shear_key")),
        )
        ruler.level(RIGHT, extremes(ruler, RIGHT, [plate], [0])[0], kit.level(origin[2]))
        node.grid_axes(ruler)

    def plan(ruler: Ruler) -> None:
        plan_measure(node.at(z=top), with_role(node.parts, *SHAFT), [plate])(ruler)
        text = kit.say(
            "platform.plate_holes", count=len(plate.shape.holes), d=plate.shape.holes[0].diameter
        )
        leader(
            ruler.view,
            [ruler.view.at(at) for at in hole_centres([plate])],
            Label(text, tip="arrow"),
        )

    viewer = "-y" if column.shaft.u_axis == "x" else "+x"
    views = [NodeView(viewer, elevation, dashed=SHAFT), NodeView("+z", plan, top + 70)]
    return f"base-{place}", _title(kit, "base", place), node, views


def _head(kit: PlatformKit, place: Place) -> Drafted:
    column, (along, across) = kit.frame.columns[place], _crossing(kit, place)
    origin = along * kit.basis.length, across * kit.basis.width, kit.cap_level
    x = cap_bolt_offset(kit.frame.columns) + 130
    y = max(column.shaft.size_along("y"), kit.girder.plates.end_width, 300) / 2 + 70
    head = column.head
    depth = head.cap.thickness + max(head.rib_height, head.face_height) + 90
    own = "cap", "cap_rib", "face_plate", "stiffener", "diaphragm", "bearing_rib", "packer"

    def keeps(part: Part) -> bool:
        is_girders = kit.model.owners[part.key].role == "girder"
        return part.role in (("web", "flange", "bearing_rib") if is_girders else (*own, *SHAFT))

    node = Node(
        kit, origin, ((-x, -y, -depth), (x, y, 340)), ("column", "girder", "packer"), own, keeps
    )
    cap, ribs = with_role(node.parts, "cap"), with_role(node.parts, "cap_rib")

    def along_girder(ruler: Ruler) -> None:
        down = [bolt.seat for bolt in node.bolts if bolt.axis[2]]
        ruler.chain(ABOVE, [*extremes(ruler, ABOVE, cap), *down, origin])
        faces = with_role(node.parts, "face_plate")
        flanges = [part for part in with_role(node.parts, "flange") if part.centre[2] > origin[2]]
        ruler.chain(
            LEFT, [*extremes(ruler, LEFT, [*cap, *faces]), *extremes(ruler, LEFT, flanges, [0])]
        )
        ruler.level(RIGHT, extremes(ruler, RIGHT, cap, [1])[0], kit.level(origin[2]))
        node.grid_axes(ruler)

    def across_girder(ruler: Ruler) -> None:
        ruler.chain(ABOVE, [*extremes(ruler, ABOVE, cap), *node.bolt_seats])
        level = [bolt.seat for bolt in node.bolts if bolt.axis[0]]
        ruler.chain(LEFT, [*extremes(ruler, LEFT, [*cap, *ribs]), *level])
        node.grid_axes(ruler)

    shaft = [part for part in with_role(node.parts, *SHAFT) if part.centre[2] < origin[2]]
    under_cap = -head.cap.thickness - 60
    views = [
        NodeView("-y", along_girder, dashed=("cap_rib",)),
        NodeView("+x", across_girder, x - 50, dashed=("cap_rib",)),
        NodeView("+z", plan_measure(node.at(z=under_cap), shaft), under_cap),
    ]
    return f"head-{place}", _title(kit, "head", place), node, views


def _beam_joints(kit: PlatformKit) -> Iterator[Drafted]:
    lines, beam, joint = lines_of(kit.floor.carriers, kit.counts[0]), kit.duty.beam, kit.frame.joint
    section, deck = kit.girder.plates.middle, kit.basis.deck_level
    # A beam under which the girder's flange is at its widest.
    x = min(lines[1 : kit.duty.spacing.count + 1], key=lambda at: abs(at - 0.35 * kit.basis.length))
    stack = kit.floor.thickness + sum(row.section.height for row in kit.floor.rows)
    depth = stack + (joint.seat_height + 110 if isinstance(joint, Lowered) else 170)
    half_x, half_y = (
        min(kit.duty.spacing.pitch / 2 - 60, beam.width / 2 + 150),
        section.width / 2 + 230,
    )
    own = "deck_beam", "secondary_beam", "deck", "fin", "beam_seat", "end_plate", "stiffener"

    def keeps(part: Part) -> bool:
        return part.role != "stiffener" or abs(part.centre[0] - x) < 1

    def draft(key: str, across: int) -> Drafted:
        reach = (-half_x, -half_y, -depth), (half_x, half_y, 30)
        node = Node(kit, (x, across * kit.basis.width, deck), reach, _FLOOR, own, keeps)
        beams = [
            part
            for part in with_role(node.parts, "deck_beam", "secondary_beam")
            if abs(part.centre[0] - x) < 1
        ]
        seats, sheets = with_role(node.parts, "beam_seat"), with_role(node.parts, "deck")

        def across_girder(ruler: Ruler) -> None:
            ends = extremes(ruler, BELOW, beams or with_role(node.parts, "secondary_beam"))
            upright = [bolt.seat for bolt in node.bolts if not bolt.axis[1]]
            ruler.chain(BELOW, [*ends, *upright, node.at(z=-depth)])
            level = [bolt.seat for bolt in node.bolts if not bolt.axis[2]]
            ruler.chain(
                RIGHT,
                [
                    *extremes(ruler, RIGHT, [*beams, *seats]),
                    *level,
                    *extremes(ruler, RIGHT, sheets, [1]),
                ],
            )
            ruler.level(LEFT, extremes(ruler, LEFT, sheets, [1])[0], kit.level(deck))
            node.grid_axes(ruler)

        def along_girder(ruler: Ruler) -> None:
            square = [bolt.seat for bolt in node.bolts if not bolt.axis[0]]
            ruler.chain(BELOW, [*square, *extremes(ruler, BELOW, seats or beams)])
            ruler.chain(ABOVE, extremes(ruler, ABOVE, sheets))
            node.grid_axes(ruler)

        views = [
            NodeView("+x", across_girder, half_x - 20),
            NodeView("+y", along_girder, half_y - 40),
        ]
        return key, kit.say(f"platform.node_{key}"), node, views

    if kit.counts[1] > 1:
        yield draft("joint", 1)
    yield draft("edge_joint", 0)
    if kit.floor.secondary_beams:
        yield _deck_beam(kit, x)


def _deck_beam(kit: PlatformKit, x: int) -> Drafted:
    row, below = kit.floor.deck_beams, kit.duty.beam
    y = row.spacing.between[0] if kit.duty.joint == "lowered" else row.spacing.places[0]
    half_x, half_y = below.width / 2 + 110, row.section.width / 2 + 90
    reach = (
        (-half_x, -half_y, -kit.floor.thickness - row.section.height - 110),
        (half_x, half_y, 20),
    )
    node = Node(kit, (x, y, kit.basis.deck_level), reach, _FLOOR[1:], _FLOOR[1:])

    def measure(ruler: Ruler) -> None:
        ruler.chain(ABOVE, extremes(ruler, ABOVE, with_role(node.parts, "deck")))
        ruler.chain(LEFT, extremes(ruler, LEFT, with_role(node.parts, "deck", "deck_beam")))
        node.grid_axes(ruler)

    views = [NodeView("-y", measure, half_y - 10), NodeView("+x", measure, half_x - 30)]
    return "deck_beam", kit.say("platform.node_deck_beam"), node, views


def _girder_nodes(kit: PlatformKit) -> Iterator[Drafted]:
    plates, splice = kit.girder.plates, kit.girder.splice
    half, height = plates.middle.width / 2 + 30, plates.middle.height
    y = kit.basis.width
    if splice and kit.duty.splice:
        x, own = splice.reach + 110, ("flange_cover", "web_cover")
        reach = (-x, -half, -height - 130), (x, half, 130)
        node = Node(
            kit,
            (kit.duty.splice, y, kit.girder_top),
            reach,
            ("girder", *own),
            own,
            lambda part: part.role in (*own, "web", "flange"),
        )
        in_web = [bolt.seat for bolt in node.bolts if bolt.axis[1]]
        in_top = [bolt.seat for bolt in node.bolts if bolt.axis[2] < 0]
        covers, flanges = with_role(node.parts, "web_cover"), with_role(node.parts, "flange")
        outer = [max(with_role(node.parts, "flange_cover"), key=lambda part: part.centre[2])]

        def elevation(ruler: Ruler) -> None:
            ruler.chain(BELOW, [*extremes(ruler, BELOW, covers), *in_web])
            ruler.chain(ABOVE, extremes(ruler, ABOVE, flanges))
            ruler.chain(LEFT, [*extremes(ruler, LEFT, covers), *in_web])
            ruler.with_overall(LEFT, extremes(ruler, LEFT, [*flanges, *covers]))

        def from_above(ruler: Ruler) -> None:
            for side in (BELOW, LEFT):
                ruler.with_overall(side, [*extremes(ruler, side, outer), *in_top])

        def section(ruler: Ruler) -> None:
            low = [
                part
                for part in with_role(node.parts, "flange_cover")
                if part.centre[2] < kit.girder_top - height / 2
            ]
            ruler.chain(
                BELOW, extremes(ruler, BELOW, sorted(low, key=lambda part: part.centre[2])[1:])
            )

        views = [
            NodeView("-y", elevation),
            NodeView("+x", section, x - 40),
            NodeView("+z", from_above, 110),
        ]
        yield "splice", kit.say("platform.node_splice"), node, views
    if plates.butt:
        reach = (-250, -half, -plates.middle.flange + 1), (plates.taper + 250, half, 20)
        butt = Node(
            kit,
            (plates.butt, y, kit.girder_top),
            reach,
            ("girder",),
            ("flange",),
            lambda part: part.role == "flange",
        )

        def plan(ruler: Ruler) -> None:
            narrow, wide = sorted(butt.parts, key=lambda part: part.centre[0])
            ruler.chain(LEFT, extremes(ruler, LEFT, [narrow]))
            ruler.chain(RIGHT, extremes(ruler, RIGHT, [wide]))
            ends = butt.at(y=-plates.end_width / 2), butt.at(plates.taper, -plates.middle.width / 2)
            ruler.chain(BELOW, within(ruler, BELOW, ends))

        yield "butt", kit.say("platform.node_butt", x=plates.butt), butt, [NodeView("+z", plan)]
