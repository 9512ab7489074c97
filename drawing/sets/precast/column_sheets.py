"""Which views of a column go on which sheets."""

from functools import partial

from design.messages import Translator
from design.model.concrete import Bar, Member, Welded
from design.precast.column.design import Column
from design.precast.plates import WELDING
from design.result import Result
from drawing.annotation.symbols import in_a_row
from drawing.paper import Block
from drawing.sets.concrete.album import Album
from drawing.sets.concrete.bending import Sketch, bending_schedule, bent_bar
from drawing.sets.concrete.tables import products_specification
from drawing.sets.diagrams import stacked
from drawing.sets.drafting import fitted
from drawing.sets.precast import notes, tables
from drawing.sets.precast.column_views import corbel_node, layout, socket_node, splice_node
from drawing.sets.precast.node import joint_node
from drawing.sets.precast.products import cage_drawing, embedded_drawing, loop_drawing
from drawing.sets.precast.views import formwork, reinforcement, section
from drawing.sheet.binding import Leaf, sheet_list
from drawing.sheet.history import sheet_number
from drawing.sheet.packing import Page, best_page

_ROOMS = 430, 620, 330


def leaves(result: Result, say: Translator, set_mark: str) -> list[Leaf]:
    column = result.structure_as(Column)
    album = Album(say, column.concrete_model)
    (member,) = album.model.members
    found = [
        Leaf(
            "kzh-column",
            say("precast.column_sheet", mark=member.mark),
            _column_page(album, column, member, sheet_number(set_mark, 3)),
        ),
        Leaf("kzh-products", say("precast.products_sheet"), _products(album, column, member)),
    ]
    title, elsewhere = say("precast.column_general"), say("precast.girder_set")
    beside = [
        joint_node(
            say, column.job.joint, column.corbel.depth, elsewhere, say("precast.girder_seat")
        ),
        socket_node(say, column),
        splice_node(say, column),
        sheet_list(say, set_mark, [title, *(leaf.title for leaf in found)], (15, 140, 30)),
        notes.general(result, say),
    ]
    draw = partial(layout, say, column, member)
    page = best_page([fitted(column.length, room, draw, 25), *beside] for room in (300, 200))
    return [Leaf("kzh-general", title, page), *found]


def _position(album: Album, member: Member, role: str) -> str:
    return album.model.positions[
        next(placed.item for placed in member.reinforcement if placed.role == role)
    ]


def _column_page(album: Album, column: Column, member: Member, products: int) -> Page:
    say, seat = album.say, column.seats[0]
    cuts = [(1, (column.embedment + seat) / 2), (2, float(column.corbel_stirrups(seat)[0] - 10))]
    own = (
        say("precast.column_casting"),
        say("precast.column_outlets", n=_position(album, member, "outlet")),
    )
    beside = [
        Block.of(in_a_row([section(album, member, cut) for cut in cuts], 12)),
        corbel_node(album, column, member),
        tables.member_specification(album, member, products),
        *tables.consumption(album, member),
        notes.member_notes(say, column.job, member, *own),
    ]

    def draw(scale: float) -> Block:
        rows = formwork(album, member, scale).ink, reinforcement(album, member, cuts, scale)
        return stacked(rows, member.mark, 10)

    return best_page([fitted(column.length, room, draw, 20), *beside] for room in _ROOMS)


def _sketch(album: Album, bar: Bar) -> tuple[str, Sketch]:
    label, sketch = bent_bar(album.say, album.model.positions[bar], bar)
    if bar.form == "hooked":
        return label, Sketch((0j, 1 + 0j, 2 + 1j), (sketch.figures[0], f"{sketch.figures[1]}; 45°"))
    return label, sketch


def _products(album: Album, column: Column, member: Member) -> Page:
    say, weld = album.say, column.corbel.weld
    cage, part = (item for item in album.model.counts() if isinstance(item, Welded))
    bent = dict.fromkeys(row.bar for row in cage.rows if row.bar.mandrel)
    fields = {"leg": weld.leg, "length": weld.length, "electrode": WELDING.consumable}
    welds = say("precast.corbel_welds", mark=album.model.positions[part], **fields)
    beside = [
        embedded_drawing(album, part, say("precast.lap_weld")),
        loop_drawing(album, column.loops.bar),
        products_specification(say, album.model, [cage, part], say("precast.products")),
        bending_schedule(say, [_sketch(album, bar) for bar in bent]),
        notes.product_notes(say, say("precast.tied_cage"), welds),
    ]
    draw = partial(cage_drawing, album, member)
    return best_page([fitted(column.length, room, draw, 20), *beside] for room in _ROOMS)
