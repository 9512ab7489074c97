"""Shares the callouts of nodes among plans and sections, so that they do not gather in knots."""

from collections.abc import Iterator, Sequence

from design.model.space import Vector
from drawing.detailer.framing import Framing
from drawing.detailer.layout_plans import PlanView
from drawing.detailer.layout_sections import SectionView
from drawing.detailer.layout_views import Callout
from drawing.detailer.nodes import Node

_KNOT = 600  # mm: callouts nearer than this crowd each other
_MOST_CALLED = 4  # places of a node in one view; more are called out once
_MOST_TRIED = 40  # places of a node in one view, from the first axes on
# How well a view shows a node, best first.
_IN_PLANE, _WITH_CUT_MEMBERS, _FROM_ABOVE, _WITHOUT_CARRIER, _IN_PART = range(5)

_PlanOrSection = PlanView | SectionView


class NodePlaces:
    """Where the views show one node."""

    def __init__(self, framing: Framing, node: Node, sheet: str) -> None:
        self.name, self.sheet = node.name, sheet
        self.places = sorted(
            ((framing.place(c.work_point), c.members) for c in node.connections),
            key=lambda place: [round(at) for at in place[0]],
        )
        self._shown: dict[_PlanOrSection, tuple[float, list[Vector]]] = {}

    def find_in(self, view: _PlanOrSection, keys: set[str]) -> None:
        """`keys` are those of the view's elements."""
        rank: float
        if isinstance(view, PlanView):
            shares = [len(keys.intersection(members)) / len(members) for _, members in self.places]
            best = max(shares)
            rank = _FROM_ABOVE if best == 1 else _IN_PART + 1 - best
            places = [at for (at, _), n in zip(self.places, shares, strict=True) if n == best > 0]
        else:
            lying = {element.key for element in view.lying}
            near = [
                (at, members)
                for at, members in self.places
                if abs(at[view.index] - view.at) <= view.section.reach
                # The carrier may be left out, as a chord is from a plane of bracing.
                and (keys.issuperset(members) or (members[1:] and lying.issuperset(members[1:])))
            ]
            rank = _IN_PLANE if near and lying.issuperset(near[0][1]) else _WITH_CUT_MEMBERS
            rank = rank if near and keys.issuperset(near[0][1]) else _WITHOUT_CARRIER
            places = [at for at, _ in near]
        spots = ((view.spot(at), at) for at in reversed(places))
        distinct = {(round(spot.real), round(spot.imag)): at for spot, at in spots}
        if distinct:
            self._shown[view] = rank, sorted(distinct.values())[:_MOST_TRIED]

    @property
    def is_shown(self) -> bool:
        return bool(self._shown)

    def call_once(self, nodes: Sequence["NodePlaces"]) -> None:
        """In the least crowded of the places that show all its members, if there are any."""

        def options() -> Iterator[tuple[tuple[float, ...], _PlanOrSection, Vector]]:
            for view, (rank, places) in list(self._shown.items()):
                # A purlin's seat on a truss's node would be taken for that node.
                own = [at for node in nodes for at in node.places_in_plane(view)]
                if rank == _WITH_CUT_MEMBERS:
                    self._shown[view] = rank, [at for at in places if not _crowd(view, at, own)]
                for at in places:
                    is_mistaken = at not in self._shown[view][1]
                    yield (rank >= _IN_PART, _crowd(view, at) + is_mistaken, rank), view, at

        _, self._first, at = min(options(), key=lambda option: option[0])
        self._first.callouts.append(Callout(self.name, self.sheet, at))

    def places_in_plane(self, view: _PlanOrSection) -> list[Vector]:
        rank, places = self._shown.get(view, (_IN_PART, []))
        return places if rank == _IN_PLANE else []

    def call_again(self) -> None:
        """Wherever there is room: in that view, and in the sections, once their bays are chosen."""
        has_own_plane = self._shown[self._first][0] == _IN_PLANE
        for view, (rank, places) in self._shown.items():
            is_edge_on = has_own_plane and rank == _WITHOUT_CARRIER  # as a truss's node is
            is_section = isinstance(view, SectionView) and not (view.is_wall or is_edge_on)
            drawn = [at for at in places if view.is_drawn(at)]
            most = _MOST_CALLED if len(drawn) <= _MOST_CALLED else int(view is not self._first)
            if is_section or view is self._first:
                for at in [at for at in drawn if not _crowd(view, at)][:most]:
                    if not _crowd(view, at):
                        view.callouts.append(Callout(self.name, self.sheet, at))


def _crowd(view: _PlanOrSection, place: Vector, others: Sequence[Vector] | None = None) -> int:
    """How many of the other places, or of the view's callouts, lie near."""
    others = [callout.place for callout in view.callouts] if others is None else others
    return sum(abs(view.spot(at) - view.spot(place)) < _KNOT for at in others)
