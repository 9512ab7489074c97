"""The sheets of nodes, in numerical order."""

from collections.abc import Sequence

from drawing.detailer import notes
from drawing.detailer.node_views import NodeViews
from drawing.detailer.steel_set import SteelSet
from drawing.sheet.binding import Leaf
from drawing.sheet.packing import pages


def node_leaves(
    steel_set: SteelSet, first_cut: int, own_notes: Sequence[str]
) -> tuple[list[Leaf], dict[str, int]]:
    """Also returns which of these sheets, from 0, each node is on."""
    blocks, cut = [], first_cut
    for node in steel_set.nodes:
        views = NodeViews(steel_set.model, node, steel_set.say, steel_set.welds)
        blocks.append(views.block(cut))
        cut += len(views.sections)
    leaves = []
    sheet_of: dict[str, int] = {}
    for index, page in enumerate(
        pages(blocks, [notes.nodes(steel_set, own_notes)]) if blocks else []
    ):
        names = [block.name for block in blocks if page.holds(block)]
        sheet_of |= dict.fromkeys(names, index)
        leaves.append(Leaf("km-nodes", steel_set.say("sheet.nodes", names=names), page))
    return leaves, sheet_of
