"""The marks and positions that a set has used, from which its next revision is numbered."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import field, fields, is_dataclass

import numpy as np

from design.catalog.section import Section
from design.frozen import frozen
from design.model.congruence import Cloud, Points
from design.model.space import ORIGIN, Frame, Vector

_PLACES = 4  # of a size, in an identity
# A name, its points, and the x and y of its frame if it has one.
Thing = tuple[str, list[Vector], tuple[Vector, Vector] | None]


@frozen
class KnownMark:
    name: str
    prefix: str
    things: list[Thing]

    @classmethod
    def of(cls, name: str, prefix: str, things: list[Points]) -> "KnownMark":
        def stored(thing: Points) -> Thing:
            places = [(x, y, z) for x, y, z in thing.places.round(2).tolist()]
            return thing.name, places, (thing.frame.x, thing.frame.y) if thing.frame else None

        return cls(name, prefix, list(map(stored, things)))

    def cloud(self) -> Cloud:
        return Cloud(
            [
                Points(name, np.array(places), Frame(ORIGIN, *axes) if axes else None)
                for name, places, axes in self.things
            ]
        )


@frozen
class Register:
    """It keeps those that earlier revisions dropped, so that no number is used twice."""

    positions: dict[str, str] = field(default_factory=dict)  # by a part's identity
    marks: list[KnownMark] = field(default_factory=list)


@frozen
class Naming:
    """What an office makes of the letters of our marks."""

    before: str = ""
    letters: Mapping[str, str] = field(default_factory=dict)

    def __call__(self, prefix: str) -> str:
        return self.before + self.letters.get(prefix, prefix)


# A kind closes its model deep in its design, and names marks in its warnings. So these reach
# the numbering past it, and no kind has code for revisions.
EARLIER: ContextVar[Register] = ContextVar("earlier", default=Register())  # noqa: B039
NAMING: ContextVar[Naming] = ContextVar("naming", default=Naming())  # noqa: B039


@contextmanager
def continuing(earlier: Register) -> Iterator[None]:
    """Models that are closed within it keep the numbers of all that is as it was."""
    token = EARLIER.set(earlier)
    try:
        yield
    finally:
        EARLIER.reset(token)


def identity(*records: object) -> str:
    """The same for equal shapes in any run. An empty field counts for nothing."""
    import hashlib  # slow to load, and a `check` needs none

    return hashlib.sha256(ascii(_plain(records)).encode("ascii")).hexdigest()[:20]


def _plain(value: object) -> object:
    if isinstance(value, Section):
        return value.name, value.standard, _plain(value.area)
    if isinstance(value, complex):
        return _plain((value.real, value.imag))
    if isinstance(value, int | float):
        return round(float(value), _PLACES) + 0.0
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    if is_dataclass(value):
        given = ((f.name, getattr(value, f.name)) for f in fields(value) if f.compare)
        return [(name, _plain(item)) for name, item in given if item]
    return value


def last_number(names: list[str], letters: str) -> int:
    """The greatest number that follows these letters in any of the names."""
    rests = (name.removeprefix(letters) for name in names if name.startswith(letters))
    return max((int(rest) for rest in rests if rest.isdecimal()), default=0)
