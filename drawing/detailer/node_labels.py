"""What a node's labels say of its parts, so that they hold for all its places."""

from collections.abc import Iterable, Sequence
from functools import partial

from design.messages import Translator
from design.model.numbering import position_order, unhanded
from design.model.records import Member, Model, Part
from design.model.shapes import Bar
from drawing import words
from drawing.annotation.leaders import Label
from drawing.detailer import labels
from drawing.detailer.geometry import is_parallel
from drawing.detailer.nodes import Node, name_order, rails_of
from drawing.detailer.views import View

_MOST_MARKS = 3  # in a label; more are named by their letters


class PartLabels:
    def __init__(self, model: Model, node: Node, say: Translator) -> None:
        self.model, self.node, self.joint, self.say = model, node, node.joint, say
        self._rails = [] if node.connection.name else rails_of(node.joint)

    def share(self, views: Sequence[View]) -> None:
        joint, shown = self.joint, {key for view in views for key in view.prisms}
        for member in (member for member in joint.members if member not in self._rails[1:]):
            parts = [part for part in joint.parts_of(member) if part.key in shown]
            # A node on a knee may show none of the rafter's own plates, but only the knee's.
            mates = self.model.owners[member.parts[0]].parts
            near = [part.key for part in mates if part.key in shown and part not in joint.fittings]
            labels.share_parts(joint, parts, partial(self._shaft_label, member), views, near)
        labels.share_parts(joint, joint.fittings, self._fitting_label, views)

    def _marks(self, parts: Iterable[Part]) -> str:
        owners = {self.model.owners[part.key].mark: self.model.owners[part.key] for part in parts}
        marks = sorted(set(map(unhanded, owners)) if len(owners) > 1 else owners, key=name_order)
        if len(marks) > _MOST_MARKS:
            marks = sorted({unhanded(mark).rstrip("0123456789") for mark in owners})
        return ", ".join(marks)

    def _source(self, parts: list[Part]) -> str:
        """Their positions, and their marks where the node joins several."""
        drawn = (part for part in parts if part in self.joint.fittings)
        owners = {self.model.owners[part.key].key for part in (*self.joint.shafts, *drawn)}
        positions = sorted({part.position for part in parts}, key=position_order)
        if len(positions) > _MOST_MARKS or len(self.model.owners[parts[0].key].parts) == 1:
            return self._marks(parts)
        text = self.say("sheet.position", n=positions)
        return f"{text} ({self._marks(parts)})" if len(owners) > 1 else text

    def _counterparts(self, member: Member) -> list[Part]:
        """The parts of this member in all the node's places. A named node speaks for itself."""
        if self.node.connection.name:
            return self.joint.parts_of(member)
        index = self.joint.members.index(member)
        places = slice(1, None) if member in self._rails else slice(index, index + 1)
        members = (
            self.model.members_by_key[key]
            for connection in self.node.connections
            for key in connection.members[places]
        )
        like = (m for m in members if m.role == member.role or self._may_vary(member))
        return [self.model.parts[key] for m in like for key in m.parts]

    def _may_vary(self, member: Member) -> bool:
        """Whether the node's other places may have another section in this member's place."""
        first, *carried = self.joint.members
        is_host = member is first and not any(is_parallel(m.axis, first.axis) for m in carried)
        return member in self._rails or (
            is_host and len(member.parts) == 1 and bool(self.joint.bolts)
        )

    def _shaft_label(self, member: Member, part: Part) -> Label:
        parts = self.joint.parts_of(member)
        others = self._counterparts(member)
        if self.node.sizes:
            return Label(words.section(self.say, part.shape.name), self._marks(others))
        if not isinstance(part.shape, Bar):
            sizes = dict.fromkeys(words.part_size(self.say, other.shape) for other in parts)
            is_general = {words.part_size(self.say, other.shape) for other in others} == set(sizes)
            return Label(self._marks(others), ", ".join(sizes) if is_general else "")
        if self._may_vary(member):
            names = sorted({other.shape.name for other in others})
            sections = ", ".join(words.section(self.say, name) for name in names)
            return Label(sections, self._source(others))
        count = sum(other.shape.name == part.shape.name for other in parts)
        section = (str(count) if count > 1 else "") + words.section(self.say, part.shape.name)
        return Label(section, self._source([p for p in others if p.shape.name == part.shape.name]))

    def _fitting_label(self, part: Part) -> Label:
        keys = (key for connection in self.node.connections for key in connection.parts)
        like = [
            other
            for other in map(self.model.parts.__getitem__, keys)
            if unhanded(other.position) == unhanded(part.position)
        ]
        source, owner = self._source(like), self.model.owners[part.key]
        count = sum(self.model.owners[p.key].mark == owner.mark for p in self.joint.fittings)
        if source == owner.mark and len(owner.parts) == 1 and count > 1:  # for the erector
            source = self.say("detail.mark_count", mark=source, count=count)
        return Label(words.part_size(self.say, part.shape), source)
