"""Which views go on which sheets of the КЖ set."""

from collections.abc import Sequence
from dataclasses import replace

from design.messages import Translator
from design.model.concrete import Welded
from design.result import Result
from drawing.annotation.symbols import in_a_column, in_a_row
from drawing.paper import Block, Sheet
from drawing.sets.concrete.tables import products_specification
from drawing.sets.ribbed_floor import notes, tables
from drawing.sets.ribbed_floor.album import FloorAlbum, stretches
from drawing.sets.ribbed_floor.beam_elevation import beam_elevation
from drawing.sets.ribbed_floor.beam_sections import BeamView, beam_section, beam_views, hanger_node
from drawing.sets.ribbed_floor.formwork import formwork_section
from drawing.sets.ribbed_floor.plans import formwork_plan, mesh_plan
from drawing.sets.ribbed_floor.products import cage_drawing, mesh_drawing
from drawing.sets.ribbed_floor.slab_sections import slab_cuts, slab_section
from drawing.sheet.binding import Leaf, bind, sheet_list
from drawing.sheet.history import sheet_number
from drawing.sheet.packing import Page, best_page, one_page

_PLAN_ROOMS = 520 + 290j, 760 + 400j, 380 + 200j, 260 + 150j, 1100 + 600j
_MESH_PLAN_ROOMS = 520 + 230j, 380 + 170j, 760 + 300j, 260 + 120j
_BEAM_ROOMS = 760, 560, 1100, 380, 260
_MESH_LAYOUT, _SECTIONS, _MESHES = 3, 4, 5  # sheet numbers
_MOST_MESHES, _MOST_CAGES = 18, 4  # on a sheet


def _products(album: FloorAlbum, role: str, most: int) -> list[list[Welded]]:
    """Those of each sheet."""
    found = [item for item in album.model.counts_in(album.first(role)) if isinstance(item, Welded)]
    return [found[run.start : run.stop] for run in stretches(len(found), most)] if found else []


def sheets(result: Result, say: Translator) -> list[Sheet]:
    album, set_mark = FloorAlbum(result, say), say("concrete.set_mark")
    slab, beam, main = map(album.first, ("slab", "beam", "main_beam"))
    meshes, cages = _products(album, "slab", _MOST_MESHES), _products(album, "beam", _MOST_CAGES)
    assert album.design.beam.bars and album.design.main.bars
    beams = beam_views(
        beam, album.design.beam.bars, album.beam_axes, slab_cuts(album)[-1].number + 1
    )
    mains = beam_views(main, album.design.main.bars, album.main_axes, beams[-1].cuts[-1][0] + 1)
    first_cage = _MESHES + len(meshes) + len(beams)
    places = {slab.mark: _MESH_LAYOUT, beam.mark: _MESHES + len(meshes)}
    places[main.mark] = first_cage + len(cages)
    for first, groups in ((_MESHES, meshes), (first_cage, cages)):
        for place, group in enumerate(groups, first):
            places |= {album.model.positions[item]: place for item in group}
    sheet_of = {name: sheet_number(set_mark, place) for name, place in places.items()}

    def leaves_of(name: str, mark: str, *pages: Page) -> list[Leaf]:
        stem, title = f"kzh-{name.replace('_', '-')}", say(f"floor.{name}_sheet", mark=mark)
        return [Leaf(f"{stem}-{n + 1}" if n else stem, title, page) for n, page in enumerate(pages)]

    def beam_leaves(name: str, views: Sequence[BeamView]) -> list[Leaf]:
        mark = views[0].member.mark
        found = leaves_of(name, mark, *(_beam_page(album, view, sheet_of) for view in views))
        titles = (
            say("floor.beam_part_sheet", mark=mark, first=view.axes[0][0], last=view.axes[-1][0])
            for view in views
        )
        parts = [replace(leaf, title=title) for leaf, title in zip(found, titles, strict=True)]
        return parts if len(views) > 1 else found

    references = sheet_number(set_mark, _SECTIONS), sheet_number(set_mark, _MESHES)
    leaves = [
        *leaves_of("formwork", "", _formwork_page(album)),
        *leaves_of("mesh_layout", slab.mark, _layout_page(album, sheet_of, references)),
        *leaves_of("slab_sections", slab.mark, _sections_page(album)),
        *leaves_of("meshes", slab.mark, *(_mesh_page(album, group) for group in meshes)),
        *beam_leaves("beam", beams),
        *leaves_of("cages", beam.mark, *(_cage_page(album, group) for group in cages)),
        *beam_leaves("main_beam", mains),
    ]
    title = say("sheet.general_data")
    lists = [
        sheet_list(say, set_mark, [title, *(leaf.title for leaf in leaves)], (15, 140, 30)),
        tables.document_list(album),
    ]
    blocks = [
        Block.of(in_a_column(lists, 12)),
        tables.floor_specification(album, sheet_of),
        Block.of(tables.consumption(album).ink),
        notes.general(album),
    ]
    # One gap only: spreading would move the list of sheets from its corner.
    leaves.insert(0, Leaf("kzh-general", title, one_page(blocks, gaps=(10,))))
    return bind(say, result.job.title_block, set_mark, leaves)


def _formwork_page(album: FloorAlbum) -> Page:
    beside = [
        formwork_section(album, 1, 400),
        formwork_section(album, 2, 400),
        notes.formwork(album),
    ]
    return best_page([formwork_plan(album, room), *beside] for room in _PLAN_ROOMS)


def _layout_page(album: FloorAlbum, sheet_of: dict[str, int], references: tuple[int, int]) -> Page:
    beside = [
        tables.member_specification(album, album.first("slab"), sheet_of),
        notes.meshes(album, *references),
    ]
    return best_page(
        [mesh_plan(album, room, is_main=True), mesh_plan(album, room, is_main=False), *beside]
        for room in _MESH_PLAN_ROOMS
    )


def _sections_page(album: FloorAlbum) -> Page:
    return one_page(
        [*(slab_section(album, cut) for cut in slab_cuts(album)), notes.slab_sections(album)]
    )


def _mesh_page(album: FloorAlbum, meshes: Sequence[Welded]) -> Page:
    beside = [
        products_specification(album.say, album.model, meshes),
        notes.welded(album, has_cages=False),
    ]
    return one_page([*(mesh_drawing(album, mesh) for mesh in meshes), *beside])


def _cage_page(album: FloorAlbum, cages: Sequence[Welded]) -> Page:
    placed = album.first("beam").reinforcement
    views = [
        cage_drawing(album, next(laid for laid in placed if laid.item is cage)) for cage in cages
    ]
    bent = tables.bending_schedules(album, [row.bar for cage in cages for row in cage.rows])
    beside = [
        products_specification(album.say, album.model, cages),
        *bent,
        notes.welded(album, has_cages=True),
    ]
    return one_page([*views, *beside])


def _beam_page(album: FloorAlbum, view: BeamView, sheet_of: dict[str, int]) -> Page:
    details = [beam_section(album, view, *cut) for cut in view.cuts]
    beside = [notes.beam(album, view, sheet_of[view.member.mark])]
    if view.is_first:
        details += [hanger_node(album, view)] if view.bars.forces.carried else []
        bent = tables.bending_schedules(album, list(album.model.counts_in(view.member)))
        beside = [tables.member_specification(album, view.member, sheet_of), *bent, *beside]
    # The sections keep their order in one row, unless no sheet is then well filled.
    elevations = (beam_elevation(album, view, room) for room in _BEAM_ROOMS)
    groupings = [Block.of(in_a_row(details, 14))], details
    return best_page([side, *group, *beside] for side in elevations for group in groupings)
