"""A steel model's whole КМ and КМД sets."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field

from design.model.records import Part
from drawing.annotation.symbols import in_a_column
from drawing.detailer import general_tables, notes
from drawing.detailer.legend import legend
from drawing.detailer.node_sheets import node_leaves
from drawing.detailer.shop_sheets import shop_leaves
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block, Sheet
from drawing.sheet.binding import Leaf, bind
from drawing.sheet.packing import best_page

_ROW_HEIGHTS = 8, 6, 5, 10, 12  # of the rolled steel, tried until the sheet is well filled


_FIRST_NODE_CUT = 3  # the layouts take the numbers before it


@dataclass(frozen=True)
class KindSheets:
    """What a kind adds to the sheets that its model gives."""

    general_notes: Sequence[str] = ()  # the basis, the loads, what others must provide
    node_notes: Sequence[str] = ()
    shop_notes: Mapping[str, Sequence[str]] = field(default_factory=dict)  # by a mark's role
    general_tables: Sequence[Block] = ()
    # Sheets that stand before the nodes, given the sheet number of each node.
    diagrams: Callable[[Mapping[str, int]], Sequence[Leaf]] = lambda node_sheets: ()
    # The columns of the rolled steel's table, with the roles of their marks. Default: by role.
    steel_columns: Mapping[str, Collection[str]] = field(default_factory=dict)


def steel_sheets(steel_set: SteelSet, own: KindSheets) -> list[Sheet]:
    say, model = steel_set.say, steel_set.model
    nodes, pages = node_leaves(steel_set, _FIRST_NODE_CUT, own.node_notes)

    def before_nodes(count: int) -> list[Leaf]:
        return list(own.diagrams({name: 2 + count + page for name, page in pages.items()}))

    # Callouts name sheets that follow these. A digit moves no label, so twice is enough.
    first = before_nodes(2)
    first = first if len(first) == 2 else before_nodes(len(first))
    roles = dict.fromkeys(assembly.role for assembly in model.assemblies)
    columns = {
        caption: [part for mark in model.assemblies if mark.role in held for part in mark.parts]
        for caption, held in (own.steel_columns or {say(f"role.{r}"): [r] for r in roles}).items()
    }
    beside = [*own.general_tables, notes.general(steel_set, own.general_notes)]
    kmd = shop_leaves(steel_set, own.shop_notes)
    return bound_sets(
        steel_set, [*first, *nodes], kmd, (say("detail.rolled_steel"), columns), beside
    )


def bound_sets(
    steel_set: SteelSet,
    km: Sequence[Leaf],
    kmd: Sequence[Leaf],
    steel: tuple[str, Mapping[str, Sequence[Part]]],
    beside: Sequence[Block],
) -> list[Sheet]:
    """`steel` is the title of the rolled steel's table, and the parts of each of its columns."""
    say, title = steel_set.say, steel_set.say("sheet.general_data")
    lists = [
        general_tables.sheet_list(
            steel_set, say("sheet.sheet_list"), [title, *(one.title for one in km)]
        ),
        general_tables.document_list(steel_set, len(kmd)),
    ]
    first = Block.of(in_a_column(lists, 12)), legend(steel_set)
    options = (
        [*first, general_tables.rolled_steel(steel_set, *steel, row), *beside]
        for row in _ROW_HEIGHTS
    )
    # One gap only: spreading would move the list of sheets from its corner.
    general = Leaf("km-general", title, best_page(options, gaps=(10,)))
    block = steel_set.job.title_block
    return [
        *bind(say, block, say("sheet.km"), [general, *km]),
        *bind(say, block, say("sheet.kmd"), kmd),
    ]
