"""Copies of records in another frame and under another key."""

from design.frozen import changed
from design.model.records import Assembly, Bolt, Connection, Member, Part, Weld
from design.model.space import Frame, Vector, X, Y, add


class Placing:
    def __init__(self, prefix: str, frame: Frame) -> None:
        self.prefix, self.frame = prefix, frame
        self._is_turned = (frame.x, frame.y) != (X, Y)

    def point(self, point: Vector) -> Vector:
        return self.frame.point(point) if self._is_turned else add(point, self.frame.origin)

    def vector(self, vector: Vector) -> Vector:
        return self.frame.vector(vector) if self._is_turned else vector

    def after(self, inner: "Placing") -> "Placing":
        return Placing(self.key(inner.prefix), self.frame.placed(inner.frame))

    def key(self, key: str) -> str:
        return f"{self.prefix}/{key}" if self.prefix and key else self.prefix or key

    def _keys(self, keys: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(map(self.key, keys))

    def part(self, part: Part) -> Part:
        own = part.frame
        if self._is_turned:
            frame = self.frame.placed(own)
        else:
            frame = Frame(add(own.origin, self.frame.origin), own.x, own.y)
        return changed(part, key=self.key(part.key), frame=frame)

    def weld(self, weld: Weld) -> Weld:
        return changed(
            weld,
            key=self.key(weld.key),
            parts=(self.key(weld.parts[0]), self.key(weld.parts[1])),
            start=self.point(weld.start),
            end=self.point(weld.end),
            legs=tuple(map(self.vector, weld.legs)) if self._is_turned else weld.legs,
        )

    def bolt(self, bolt: Bolt) -> Bolt:
        return changed(
            bolt,
            key=self.key(bolt.key),
            parts=self._keys(bolt.parts),
            seat=self.point(bolt.seat),
            axis=self.vector(bolt.axis),
        )

    def member(self, member: Member) -> Member:
        return changed(
            member,
            key=self.key(member.key),
            parts=self._keys(member.parts),
            start=self.point(member.start),
            end=self.point(member.end),
        )

    def connection(self, connection: Connection) -> Connection:
        return changed(
            connection,
            key=self.key(connection.key),
            parts=self._keys(connection.parts),
            members=self._keys(connection.members),
            work_point=self.point(connection.work_point),
        )

    def assembly(self, assembly: Assembly) -> Assembly:
        return changed(
            assembly,
            key=self.key(assembly.key),
            parts=tuple(map(self.part, assembly.parts)),
            welds=tuple(map(self.weld, assembly.welds)),
        )
