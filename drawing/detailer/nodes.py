"""The nodes of the КМ set: every distinct connection, with its views."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from design.model.congruence import Cloud, Points, part_points, weld_points
from design.model.numbering import unhanded
from design.model.records import Connection, Member, Model, Part
from design.model.shapes import Bar
from design.model.solids import corners
from design.model.space import Vector, Z, add
from drawing.detailer.geometry import is_parallel, is_square, on_axis, reach, station
from drawing.detailer.joints import Joint, end_at, joint_of
from drawing.detailer.offsets import Offset

_ARM = 1000  # mm of a member that stand for its direction
_PENETRATED = "Т8"


@dataclass
class Node:
    """A connection, with those that are the same as it or its mirror image.

    They may differ in what no figure of the node shows: where the carrying member ends, the
    walls of tubes, and whether a rail is spliced on its seat or runs through.
    """

    name: str
    connection: Connection
    joint: Joint
    same: list[Connection] = field(default_factory=list)
    mirrored: list[Connection] = field(default_factory=list)
    sizes: list[Offset] = field(default_factory=list)  # beside those that place its parts
    from_axis: int = 0  # in mm, where nothing that meets there tells its place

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
        """Of like connections the one in mid-length is drawn, with its rails spliced."""
        name, joint = connection.name, joints[connection.key]
        fullest = (
            bool(_ends_of(joint, joint.members[:1])) or is_past_web(joint),
            -len(rails_of(joint)),
        )
        return not name, name_order(name), roles.index(connection.role), *fullest

    for connection in sorted(firsts, key=order):
        joint = joints[connection.key]
        cloud = _cloud(joint, is_exact=bool(connection.name))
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
    for node in nodes:
        _drop_varying_ends(node, [joints[c.key] for c in node.connections if c.key in joints])
    return sorted(nodes, key=lambda node: name_order(node.name))


def _ends_of(joint: Joint, members: Sequence[Member]) -> frozenset[int]:
    """How far from the work point their parts end."""
    ends = (end for end in joint.ends if end.member in members)
    return frozenset(round(abs(end.station - station(end.member, joint.datum))) for end in ends)


def _drop_varying_ends(node: Node, joints: Sequence[Joint]) -> None:
    """A figure to a member's end would be false for the places where it ends elsewhere."""
    drawn = node.joint
    carriers = {_ends_of(joint, joint.members[:1]) for joint in joints}
    rails = {_ends_of(j, rails_of(j)) for j in joints if len(j.members) == len(drawn.members)}
    varying = drawn.members[:1] if len(carriers) > 1 else []
    if len(rails) > 1:
        varying += rails_of(drawn)
    drawn.ends = [end for end in drawn.ends if end.member not in varying]


def is_past_web(joint: Joint) -> bool:
    """Whether it lies where a built-up carrier's web has given way to a knee's panel."""
    carrier = joint.members[0]
    low, high = reach(corners(joint.parts_of(carrier)[0]), carrier.start, carrier.axis)
    at = station(carrier, joint.datum)
    return len(carrier.parts) > 2 and 0 < at < carrier.length and not low <= at <= high


def rails_of(joint: Joint) -> list[Member]:
    """The bars that lie in one line on a seat: a single one, or two end to end."""
    first, *carried = joint.members
    is_level = all(is_square(member.axis, Z) for member in joint.members)
    if not (joint.fittings and joint.bolts) or is_level or len(carried) > 2:
        return []
    are_rails = all(
        [part.category for part in joint.parts_of(member)] == ["beam"]
        and is_square(member.axis, first.axis)
        and is_parallel(member.axis, carried[0].axis)
        for member in carried
    )
    return carried if are_rails else []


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


def _cloud(joint: Joint, *, is_exact: bool) -> Cloud:
    features = [part_points(part, unhanded(part.position)) for part in joint.fittings]
    for weld in (weld for weld in joint.welds if not weld.is_continuous):
        points = weld_points(weld)
        if weld.joint == _PENETRATED:  # it is the same weld from either face
            lighter = min((joint.parts[key] for key in weld.parts), key=lambda part: part.mass_kg)
            points = replace(points, places=np.array([lighter.centre]))
        features.append(points)
    features += [
        Points(f"bolt {b.size.diameter}x{b.length}", np.array([b.middle])) for b in joint.bolts
    ]
    # Beams meet a girder alike at its end and along it, and so does what is bolted to a fitting.
    first, *carried = joint.members
    is_level = all(is_square(member.axis, Z) for member in joint.members)
    is_girder = is_level and bool(carried) and all(is_square(first.axis, m.axis) for m in carried)
    is_branch = bool(carried) and not any(is_parallel(first.axis, m.axis) for m in carried)
    is_rolled = all(isinstance(part.shape, Bar) for part in joint.parts_of(first))
    is_host = not is_exact and is_branch and is_rolled and bool(joint.bolts)
    rails = [] if is_exact else rails_of(joint)
    endless = [first, *rails] if is_girder or is_host else rails
    features += [
        Points("end", np.array([on_axis(end.member, end.station)]))
        for end in joint.ends
        if end.member not in endless
    ]
    joined = {key for weld in joint.welds for key in weld.parts}
    joined |= {key for bolt in joint.bolts for key in bolt.parts}
    for member in joint.members:
        at, side = joint.work_point(member), end_at(member, station(member, joint.datum))
        if member in endless:
            at, side = on_axis(member, station(member, joint.datum)), 0
        arms = [add(at, member.axis, -way * _ARM) for way in ((side,) if side else (-1, 1))]
        main = joint.parts[member.parts[0]]
        # A built-up member may change the plates that the joint does not touch.
        touched = (key for key in member.parts if key in joined or len(member.parts) == 1)
        name = f"{member.role} {sorted({joint.parts[key].shape.name for key in touched})}"
        if member in rails or (is_host and member is first and len(first.parts) == 1):
            name = f"{member is first} {_outside(main)}"
        # Two rails end to end count as one, unless their outsides differ.
        if member not in rails[1:] or name != features[-1].name:
            features.append(Points(name, np.array([at, *arms]), main.frame))
    return Cloud(features)


def _outside(part: Part) -> str:
    """Tubes that differ only in their walls take the same fittings in the same places."""
    shape = part.shape
    is_tube = isinstance(shape, Bar) and shape.section.family == "hollow"
    return shape.name.rpartition("x")[0] if is_tube else shape.name
