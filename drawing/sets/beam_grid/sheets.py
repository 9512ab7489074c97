"""What a platform adds to the sheets that its model gives."""

from design.beam_grid.structure import Platform
from design.beam_grid.summary import foundation_loads
from design.beam_grid.sway import girder_top
from design.messages import Translator
from design.result import Result
from drawing import words
from drawing.detailer import general_tables
from drawing.detailer.element_list import mark_range
from drawing.detailer.layout_views import Plan, Section, View
from drawing.detailer.sheets import KindSheets, steel_sheets
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block, Sheet
from drawing.sets.beam_grid.notes import PlatformNotes
from drawing.sheet.tables import Row, table

_STEEL_COLUMNS = {
    "columns": ("column", "washer"),
    "girders": ("girder", "flange_cover", "web_cover", "packer"),
    "beams": ("secondary_beam", "deck_beam"),
    "bracing": ("diagonal", "frame_diagonal", "strut", "gusset"),
    "decks": ("deck",),
}
_PAST_FRAMES = 200  # mm: a section across the girders is cut this far in front of a cross frame


def sheets(result: Result, say: Translator) -> list[Sheet]:
    steel_set = SteelSet(result, say)
    notes = PlatformNotes(steel_set, result.structure_as(Platform))
    own = KindSheets(
        general_notes=notes.general(),
        node_notes=notes.nodes(),
        shop_notes=notes.shop(),
        general_tables=[_foundation_table(notes)],
        views=_views(notes),
        element_remarks=notes.element_remarks(),
        steel_columns={say(f"platform.{name}"): roles for name, roles in _STEEL_COLUMNS.items()},
    )
    return steel_sheets(steel_set, own)


def _views(notes: PlatformNotes) -> list[View]:
    """Sections follow the first outer and the first inner axis each way."""
    say, grid = notes.say, notes.model.grid
    reach = max(each.geometry.offset for each in notes.frame.cross_frames.values()) + _PAST_FRAMES
    base, deck, top = (
        words.level(say, level)
        for level in (notes.basis.base_level, notes.basis.deck_level, girder_top(notes.girder))
    )
    return [
        Plan(
            say("layout.column_plan"),
            ("column", "strut", "diagonal"),
            say("sheet.plan_note", level=base),
            notes.columns(),
        ),
        Plan(
            say("platform.beam_plan"),
            ("column", "girder", "secondary_beam", "deck_beam", "frame_diagonal"),
            say("platform.beam_plan_note", deck=deck, top=top),
            notes.beams(),
        ),
        Plan(
            say("platform.deck_plan", level=deck),
            ("deck",),
            notes=notes.deck(),
            beside=[_deck_list(notes.steel_set)],
        ),
        *(Section(name) for name, _ in grid.along[:-1][:2]),
        *(Section(name, reach=reach) for name, _ in grid.across[:-1][:2]),
    ]


def _foundation_table(notes: PlatformNotes) -> Block:
    say = notes.say
    rows: list[list[str | float]] = [
        [
            f"{say(f'platform.{place}')}\n{mark_range(notes.column_marks(place))}",
            *(force / 1000 for force in loads),
        ]
        for place, loads in foundation_loads(notes.frame).items()
    ]
    return general_tables.foundation_loads(say, say.each("platform.foundation_columns"), rows)


def _deck_list(steel_set: SteelSet) -> Block:
    say = steel_set.say
    body: list[Row] = [
        [
            mark.name,
            words.section(say, shape.name),
            f"{shape.length:.0f}",
            str(mark.count),
            str(mark.mass_kg),
        ]
        for mark in steel_set.marks
        if mark.assembly.role == "deck"
        for shape in [mark.rows[0].part.shape]
    ]
    header = [say.each("platform.deck_columns")]
    return table(say("platform.deck_list"), (30, 50, 35, 35, 35), header, body, row_height=7)
