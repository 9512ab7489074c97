"""The nodes of the КМ set: every distinct connection, with its views."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from design.model.congruence import Cloud, Points, part_points, weld_points
from design.model.numbering import unhanded
from design.model.records import Connection, Model
from design.model.space import Vector, Z, add
from drawing.detailer.geometry import is_square, on_axis, station
from drawing.detailer.joints import Joint, end_at, joint_of

_ARM = 1000  # mm of a member that stand for its direction


@dataclass
class Node:
    """A connection, with those that are the same as it or its mirror image."""

    name: str
    connection: Connection
    joint: Joint
    same: list[Connection] = field(default_factory=list)
    mirrored: list[Connection] = field(default_factory=list)

    @property
    def connections(self) -> list[Connection]:
        return [self.connection, *self.same, *self.mirrored]


def name_order(name: str) -> tuple[int, str]:
    """Numbers go by their value."""
    return len(name), name


def distinct_nodes(model: Model) -> list[Node]:
    """In numerical order. Connections with no name are numbered role by role."""
    roles = list(dict.fromkeys(connection.role for connection in model.connections))
    named = {connection.name for connection in model.connections}
    numbers = (str(n) for n in range(1, 2 * len(model.connections) + 1) if str(n) not in named)
    known: dict[Hashable, list[tuple[Cloud, Node]]] = defaultdict(list)
    nodes = []
    # A large grid repeats a few connections many thousand times: each is compared only once.
    repeats: dict[Hashable, list[Connection]] = defaultdict(list)
    for connection in model.connections:
        repeats[_arrangement(model, connection)].append(connection)
    shifted = {first.key: others for first, *others in repeats.values()}
    firsts = [connections[0] for connections in repeats.values()]
    joints = {connection.key: joint_of(model, connection) for connection in firsts}

    def order(connection: Connection) -> tuple[object, ...]:
        """Of like connections the one in mid-length is drawn."""
        name, ends = connection.name, joints[connection.key].ends
        is_at_end = any(end.member.key == connection.members[0] for end in ends)
        return not name, name_order(name), roles.index(connection.role), is_at_end

    for connection in sorted(firsts, key=order):
        joint = joints[connection.key]
        cloud = _cloud(joint)
        alike = known[connection.role, cloud.contents]
        for other, node in alike:
            turns = list(cloud.turns_onto(other, is_upright=True))
            is_unturned = any(turn[0, 0] > 0.999 for turn in turns)
            if not is_unturned and cloud.fits(other, is_upright=True, is_mirrored=True):
                node.mirrored += [connection, *shifted[connection.key]]
                break
            if turns:
                node.same += [connection, *shifted[connection.key]]
                break
        else:
            nodes.append(
                Node(connection.name or next(numbers), connection, joint, shifted[connection.key])
            )
            alike.append((cloud, nodes[-1]))
    return sorted(nodes, key=lambda node: name_order(node.name))


def _arrangement(model: Model, connection: Connection) -> Hashable:
    """The same for connections that differ only by a shift."""

    def place(point: Vector) -> tuple[int, ...]:
        return tuple(round(a - b) for a, b in zip(point, connection.work_point, strict=True))

    members = [model.members_by_key[key] for key in connection.members]
    parts = (model.parts[key] for key in (*connection.parts, *(m.parts[0] for m in members)))
    return (
        connection.role,
        connection.name,
        len(model.fasteners[connection.key]),
        *((model.owners[m.parts[0]].mark, place(m.start), place(m.end)) for m in members),
        *((p.position, place(p.frame.origin), p.frame.x, p.frame.y) for p in parts),
    )


def _cloud(joint: Joint) -> Cloud:
    things = [part_points(part, unhanded(part.position)) for part in joint.fittings]
    things += [weld_points(w) for w in joint.welds if not w.is_continuous]
    things += [
        Points(f"bolt {b.size.diameter}x{b.length}", np.array([b.middle])) for b in joint.bolts
    ]
    # Beams meet a girder alike at its end and along it.
    first, *carried = joint.members
    is_level = all(is_square(member.axis, Z) for member in joint.members)
    is_girder = is_level and bool(carried) and all(is_square(first.axis, m.axis) for m in carried)
    girder = first if is_girder else None
    things += [
        Points("end", np.array([on_axis(end.member, end.station)]))
        for end in joint.ends
        if end.member is not girder
    ]
    joined = {key for weld in joint.welds for key in weld.parts}
    joined |= {key for bolt in joint.bolts for key in bolt.parts}
    for member in joint.members:
        at, side = joint.work_point(member), end_at(member, station(member, joint.datum))
        side = 0 if member is girder else side
        at = on_axis(member, station(member, joint.datum)) if member is girder else at
        arms = [add(at, member.axis, -way * _ARM) for way in ((side,) if side else (-1, 1))]
        main = joint.parts[member.parts[0]]
        # A built-up member may change the plates that the joint does not touch.
        touched = (key for key in member.parts if key in joined or len(member.parts) == 1)
        name = f"{member.role} {sorted({joint.parts[key].shape.name for key in touched})}"
        things.append(Points(name, np.array([at, *arms]), main.frame))
    return Cloud(things)
