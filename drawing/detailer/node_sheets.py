"""The sheets of nodes, in numerical order."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from drawing import pencil, words
from drawing.detailer import notes
from drawing.detailer.node_views import NodeViews
from drawing.detailer.nodes import Node
from drawing.detailer.steel_set import Drafting, SteelSet
from drawing.paper import Block, strings_of
from drawing.sheet.binding import Leaf
from drawing.sheet.packing import Page, fewest_pages, pages
from drawing.tasks import Task, start

_DRAWN_LARGE = range(6, 17)  # nodes: fewer share one sheet, and more would take too many

_Packed = tuple[Sequence[Block], list[Page]]


@dataclass(eq=False)
class _DrawnNode:
    """Its views are chosen in the process that draws it."""

    drafting: Drafting
    node: Node

    @cached_property
    def _views(self) -> NodeViews:
        return NodeViews(self.drafting.model, self.node, self.drafting.say, self.drafting.welds)

    def blocks(self, is_roomy: bool) -> list[Block]:
        """With its sections beside it, and under it."""
        return [self._views.block(is_roomy=is_roomy, is_upright=way) for way in (False, True)]


class NodeSheets:
    """Making it starts their drawing."""

    def __init__(self, steel_set: SteelSet) -> None:
        self._steel_set = steel_set
        self._subjects = [_DrawnNode(steel_set, node) for node in steel_set.nodes]
        self._is_roomy = len(self._subjects) in _DRAWN_LARGE
        self._tasks = self._started(self._is_roomy)

    def _started(self, is_roomy: bool) -> list[Task[list[Block]]]:
        """The largest first, so that no core is left waiting long for the last."""
        by_size = sorted(self._subjects, key=lambda subject: -len(subject.node.joint.welds))
        tasks = {subject: start(subject.blocks, is_roomy) for subject in by_size}
        return [tasks[subject] for subject in self._subjects]

    def leaves(self, first_cut: int, own_notes: Sequence[str]) -> tuple[list[Leaf], dict[str, int]]:
        """Also returns which of these sheets, from 0, each node is on."""
        if not self._subjects:
            return [], {}
        blocks, best = self._packed([notes.nodes(self._steel_set, own_notes)])
        write = pencil.pen(strings_of(blocks), {"cut": first_cut})
        leaves, sheet_of = [], dict[str, int]()
        for index, page in enumerate(best):
            names = [block.name for block in blocks if page.holds(block)]
            sheet_of |= dict.fromkeys(names, index)
            title = self._steel_set.say("sheet.nodes", names=words.ranges(names))
            leaves.append(Leaf("km-nodes", title, page.rewritten(write)))
        return leaves, sheet_of

    def _packed(self, on_each: list[Block]) -> _Packed:
        """The other size is drawn only if the first leaves a sheet half empty."""
        tried: list[_Packed] = []
        for is_first in (True, False):
            tasks = self._tasks if is_first else self._started(not self._is_roomy)
            best: _Packed | None = None
            for blocks in zip(*(task() for task in tasks), strict=True):
                if best and fewest_pages(blocks, on_each) >= len(best[1]):
                    continue
                tried.append((blocks, found := pages(blocks, on_each)))
                is_shorter = not best or len(found) < len(best[1])
                if is_shorter and all(page.is_well_filled for page in found):
                    best = blocks, found
            if best:
                return best
        return max(tried, key=lambda option: min(page.fill for page in option[1]))
