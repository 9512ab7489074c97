"""Which views of a girder go on which sheets."""

from collections.abc import Iterator
from functools import partial

from design.messages import Translator
from design.model.concrete import Bar, Member, Welded
from design.precast.girder.design import Girder
from design.precast.girder.piece import Piece
from design.precast.girder.stirrups import IN_NOTCH
from design.result import Result
from drawing.annotation.symbols import in_a_row
from drawing.paper import Block
from drawing.sets.concrete.album import Album
from drawing.sets.concrete.tables import products_specification
from drawing.sets.diagrams import stacked
from drawing.sets.drafting import fitted
from drawing.sets.precast import notes, tables
from drawing.sets.precast.girder_diagrams import materials, scheme
from drawing.sets.precast.node import joint_node
from drawing.sets.precast.products import cage_drawing, embedded_drawing, loop_drawing
from drawing.sets.precast.views import formwork, reinforcement, section
from drawing.sets.specification import SpecRow, specification
from drawing.sheet.binding import Leaf, sheet_list
from drawing.sheet.history import sheet_number
from drawing.sheet.packing import Page, best_page
from drawing.specification.concrete import item_name, standard

_ROOMS = 340, 460, 260


def leaves(result: Result, say: Translator, set_mark: str) -> list[Leaf]:
    girder = result.structure_as(Girder)
    album = Album(say, girder.concrete_model)
    members = [album.model.marks[girder.mark(piece)][0] for piece in girder.pieces]
    sheet_of = {member.mark: sheet_number(set_mark, n) for n, member in enumerate(members, 2)}
    products = sheet_number(set_mark, len(members) + 2)
    found = [
        Leaf(
            "kzh-girder",
            say("precast.girder_sheet", mark=member.mark),
            best_page(_piece_views(album, girder, piece, member, products)),
            (member.key,),
        )
        for piece, member in zip(girder.pieces, members, strict=True)
    ]
    found.append(Leaf("kzh-products", say("precast.products_sheet"), _products(album, members)))
    title = say("precast.girder_general")
    insert = next(item for item in album.model.positions if isinstance(item, Bar) and item.use)
    seat = next(placed.item for placed in members[0].reinforcement if placed.role == "seat")
    names = say("precast.item", n=album.model.positions[insert]), album.model.positions[seat]
    beside = [
        joint_node(say, girder.joint, 0, *names),
        sheet_list(say, set_mark, [title, *(leaf.title for leaf in found)], (15, 140, 30)),
        _specification(album, members, insert, sheet_of),
        notes.general(result, say, _column_note(say, girder)),
    ]
    schemes = (
        fitted(girder.job.axes[-1], room, partial(scheme, say, girder), 25)
        for room in (380, 560, 760)
    )
    return [Leaf("kzh-general", title, best_page([view, *beside] for view in schemes)), *found]


def _column_note(say: Translator, girder: Girder) -> str:
    joint, statics = girder.joint, girder.statics
    return say(
        "precast.for_the_column",
        size=joint.column,
        reach=joint.reach,
        force=joint.reaction / 1000,
        pull=joint.pull / 1000,
        whole=statics.column_force(1) / 1000,
        bars=f"{girder.joint_bars.name} {joint.rebar}",
    )


def _specification(
    album: Album, members: list[Member], insert: Bar, sheet_of: dict[str, int]
) -> Block:
    say, model = album.say, album.model
    pieces = [
        SpecRow(
            member.mark,
            say("concrete.precast_girder"),
            len(model.marks[member.mark]),
            tables.mass_kg(member),
            say("floor.on_sheet", n=sheet_of[member.mark]),
        )
        for member in members
    ]
    joints = [member for member in model.members if member.role == "precast_joint"]
    source = standard(say, insert.steel, insert.diameter)
    volume = say("member_sheet.volume", value=sum(member.volume_m3 for member in joints))
    name, count = item_name(say, insert), model.counts()[insert]
    in_joints = [
        SpecRow(model.positions[insert], name, count, insert.mass_kg, source),
        SpecRow("", say("precast.filling", name=model.concrete), remark=volume),
    ]
    groups = (
        (say("precast.pieces"), pieces),
        (say("precast.joints", mark=joints[0].mark, count=len(joints)), in_joints),
    )
    return specification(say, say("precast.line_specification"), groups)


def _piece_views(
    album: Album, girder: Girder, piece: Piece, member: Member, products: int
) -> Iterator[list[Block]]:
    say, length, envelope = album.say, piece.span.length, piece.span.envelope
    places = float(envelope.x[envelope.sagging.argmax()]), length - 650, length - IN_NOTCH[0] - 30
    cuts = list(enumerate(places, 1))
    own = [say("precast.end_piece")] if piece.span.is_end else []
    beside = [
        Block.of(in_a_row([section(album, member, cut) for cut in cuts], 12)),
        tables.member_specification(album, member, products),
        *tables.consumption(album, member),
        notes.member_notes(say, girder.job, member, say("precast.notch_faces"), *own),
    ]

    def draw(scale: float) -> Block:
        rows = [formwork(album, member, scale).ink, reinforcement(album, member, cuts, scale)]
        return stacked([*rows, materials(say, piece, scale)], member.mark, 10)

    return ([fitted(length, room, draw, 15), *beside] for room in _ROOMS)


def _products(album: Album, members: list[Member]) -> Page:
    say, items = album.say, list(album.model.counts())
    welded = [item for item in items if isinstance(item, Welded)]
    long, weld = welded[0].rows[0], say("precast.tee_weld")
    parts = [
        embedded_drawing(album, part, weld, None if part.rows else long)
        for part in welded
        if part.plates
    ]
    loops = [
        loop_drawing(album, item) for item in items if isinstance(item, Bar) and item.form == "loop"
    ]
    end = next(placed.item for placed in members[0].reinforcement if placed.role == "end_plate")
    marks = {"mark": album.model.positions[end], "n": album.model.positions[long.bar]}
    own = say("precast.welded_cage"), say("precast.end_plate", **marks), say("precast.anchors")
    beside = [*parts, *loops, products_specification(say, album.model, welded)]
    beside.append(notes.product_notes(say, *own))
    length = max(at.real for member in members for at in member.prisms[0].outline)
    return best_page(
        [
            *(fitted(length, room, partial(cage_drawing, album, member), 15) for member in members),
            *beside,
        ]
        for room in _ROOMS
    )
