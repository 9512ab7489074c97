"""Which views go on which sheets of the КЖ set."""

from collections.abc import Sequence

from design.messages import Translator
from design.model.concrete import Welded
from design.result import Result
from drawing.annotation.symbols import in_a_column, in_a_row
from drawing.paper import Block, Sheet
from drawing.sets.ribbed_floor import notes, tables
from drawing.sets.ribbed_floor.beam_elevation import beam_elevation
from drawing.sets.ribbed_floor.beam_sections import BeamView, beam_section, hanger_node
from drawing.sets.ribbed_floor.formwork import formwork_section
from drawing.sets.ribbed_floor.kit import FloorKit
from drawing.sets.ribbed_floor.plans import formwork_plan, mesh_plan
from drawing.sets.ribbed_floor.products import cage_drawing, mesh_drawing
from drawing.sets.ribbed_floor.slab_sections import slab_cuts, slab_section
from drawing.sheet.binding import Leaf, bind, sheet_list
from drawing.sheet.history import sheet_number
from drawing.sheet.packing import Page, best_page, one_page

_PLAN_ROOMS = 520 + 290j, 760 + 400j, 380 + 200j, 260 + 150j, 1100 + 600j
_MESH_PLAN_ROOMS = 520 + 230j, 380 + 170j, 760 + 300j, 260 + 120j
_BEAM_ROOMS = 760, 560, 1100
_MESH_LAYOUT, _MESHES, _BEAM = 3, 5, 6  # sheet numbers


def sheets(result: Result, say: Translator) -> list[Sheet]:
    kit = FloorKit(result, say)
    slab, beam, main = map(kit.first, ("slab", "beam", "main_beam"))
    meshes = [one for one in kit.model.counts_in(slab) if isinstance(one, Welded)]
    cages = [one for one in kit.model.counts_in(beam) if isinstance(one, Welded)]
    sheet_of = {slab.mark: _MESH_LAYOUT, beam.mark: _BEAM, main.mark: _BEAM + 1 + bool(cages)}
    sheet_of |= {kit.model.positions[one]: _MESHES for one in meshes}
    sheet_of |= {kit.model.positions[one]: _BEAM + 1 for one in cages}
    set_mark = say("concrete.set_mark")
    sheet_of = {name: sheet_number(set_mark, place) for name, place in sheet_of.items()}
    assert kit.design.beam.bars and kit.design.main.bars
    first = BeamView.of(beam, kit.design.beam.bars, kit.beam_axes, slab_cuts(kit)[-1].number + 1)
    second = BeamView.of(main, kit.design.main.bars, kit.main_axes, first.cuts[-1][0] + 1)

    def leaf(name: str, page: Page, mark: str) -> Leaf:
        return Leaf(f"kzh-{name.replace('_', '-')}", say(f"floor.{name}_sheet", mark=mark), page)

    leaves = [
        leaf("formwork", _formwork_page(kit), ""),
        leaf("mesh_layout", _layout_page(kit, sheet_of), slab.mark),
        leaf("slab_sections", _sections_page(kit), slab.mark),
        leaf("meshes", _mesh_page(kit, meshes), slab.mark),
        leaf("beam", _beam_page(kit, first, sheet_of), beam.mark),
        *([leaf("cages", _cage_page(kit, cages), beam.mark)] if cages else []),
        leaf("main_beam", _beam_page(kit, second, sheet_of), main.mark),
    ]
    title = say("sheet.general_data")
    lists = [
        sheet_list(say, set_mark, [title, *(one.title for one in leaves)], (15, 140, 30)),
        tables.document_list(kit),
    ]
    blocks = [
        Block.of(in_a_column(lists, 12)),
        tables.floor_specification(kit, sheet_of),
        Block.of(tables.consumption(kit).ink),
        notes.general(kit),
    ]
    # One gap only: spreading would move the list of sheets from its corner.
    leaves.insert(0, Leaf("kzh-general", title, one_page(blocks, gaps=(10,))))
    return bind(say, result.job.title_block, set_mark, leaves)


def _formwork_page(kit: FloorKit) -> Page:
    beside = [formwork_section(kit, 1, 400), formwork_section(kit, 2, 400), notes.formwork(kit)]
    return best_page([formwork_plan(kit, room), *beside] for room in _PLAN_ROOMS)


def _layout_page(kit: FloorKit, sheet_of: dict[str, int]) -> Page:
    beside = [tables.member_specification(kit, kit.first("slab"), sheet_of), notes.meshes(kit)]
    return best_page(
        [mesh_plan(kit, room, is_main=True), mesh_plan(kit, room, is_main=False), *beside]
        for room in _MESH_PLAN_ROOMS
    )


def _sections_page(kit: FloorKit) -> Page:
    return one_page([*(slab_section(kit, cut) for cut in slab_cuts(kit)), notes.slab_sections(kit)])


def _mesh_page(kit: FloorKit, meshes: Sequence[Welded]) -> Page:
    beside = [tables.welded_specification(kit, meshes), notes.welded(kit, has_cages=False)]
    return one_page([*(mesh_drawing(kit, one) for one in meshes), *beside])


def _cage_page(kit: FloorKit, cages: Sequence[Welded]) -> Page:
    placed = kit.first("beam").reinforcement
    views = [cage_drawing(kit, next(one for one in placed if one.item is cage)) for cage in cages]
    bent = tables.bent_bars(kit, [row.bar for cage in cages for row in cage.rows])
    beside = [tables.welded_specification(kit, cages), *bent, notes.welded(kit, has_cages=True)]
    return one_page([*views, *beside])


def _beam_page(kit: FloorKit, view: BeamView, sheet_of: dict[str, int]) -> Page:
    details = [beam_section(kit, view, *cut) for cut in view.cuts]
    details += [hanger_node(kit, view)] if view.bars.forces.carried else []
    beside = [
        tables.member_specification(kit, view.member, sheet_of),
        *tables.bent_bars(kit, list(kit.model.counts_in(view.member))),
        notes.beam(kit, view),
    ]
    # The sections keep their order in one row, unless no sheet is then well filled.
    elevations = (beam_elevation(kit, view, room) for room in _BEAM_ROOMS)
    groupings = [Block.of(in_a_row(details, 14))], details
    return best_page([one, *group, *beside] for one in elevations for group in groupings)
