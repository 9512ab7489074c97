"""Gives equal parts one position and equal assemblies one mark; mirror images are т and н.

In a revision, what is as it was keeps its number, and all else gets one that was never used.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from design.frozen import changed
from design.model.canonical import mirror_image
from design.model.congruence import Cloud, Points, part_points, welds_points
from design.model.records import Assembly
from design.model.register import EARLIER, NAMING, KnownMark, Register, identity, last_number
from design.model.shapes import Bar, Shape

SO, OPPOSITE = "т", "н"
_NUMBERED = re.compile(rf"(\D*)([1-9][0-9]*)[{SO}{OPPOSITE}]?")


@dataclass
class _Mark:
    name: str
    cloud: Cloud
    has_mirror: bool = False


def number(assemblies: Sequence[Assembly]) -> tuple[Assembly, ...]:
    positions = _positions(assemblies)
    known: dict[object, list[_Mark]] = defaultdict(list)
    earlier: dict[object, list[_Mark]] = defaultdict(list)
    for issued in EARLIER.get().marks:
        cloud = issued.cloud()
        earlier[issued.prefix, cloud.contents].append(_Mark(issued.name, cloud))
    names = [unhanded(issued.name) for issued in EARLIER.get().marks]
    found: list[tuple[Assembly, _Mark, str]] = []
    for assembly in assemblies:
        parts = tuple(
            changed(part, position=positions[part.shape, part.steel]) for part in assembly.parts
        )
        positioned = changed(assembly, parts=parts)
        cloud = Cloud(_things(positioned))
        group = assembly.prefix, cloud.contents
        same = _issued(earlier[group], cloud, positioned)
        mark, hand = (same, "") if same else _first_like(cloud, known[group])
        if mark is None:
            letters = NAMING.get()(assembly.prefix)
            names.append(f"{letters}{last_number(names, letters) + 1}")
            known[group].append(mark := _Mark(names[-1], cloud))
        mark.has_mirror |= hand == OPPOSITE
        found.append((positioned, mark, hand))
    return tuple(
        changed(assembly, mark=mark.name + hand * mark.has_mirror) for assembly, mark, hand in found
    )


def _issued(marks: Sequence[_Mark], cloud: Cloud, assembly: Assembly) -> _Mark | None:
    """The records of older sets place a butt weld on a face."""
    clouds = [cloud, Cloud(_things(assembly, butt_depth=0))] if marks else []
    return next((mark for own in clouds for mark in marks if own.fits(mark.cloud)), None)


def _things(assembly: Assembly, butt_depth: float = 0.5) -> list[Points]:
    parts = (part_points(part, unhanded(part.position)) for part in assembly.parts)
    return [*parts, *welds_points(assembly.welds, butt_depth)]


def registered(earlier: Register, assemblies: Sequence[Assembly]) -> Register:
    """With the numbers of these added."""
    samples = {assembly.mark: assembly for assembly in assemblies}
    parts = {part.position: part for assembly in samples.values() for part in assembly.parts}
    positions = {identity(part.shape, part.steel): name for name, part in parts.items()}
    known = {mark.name for mark in earlier.marks}
    marks = [
        KnownMark.of(name, assembly.prefix, _things(assembly))
        for name, assembly in samples.items()
        if name not in known
    ]
    return Register(earlier.positions | positions, [*earlier.marks, *marks])


def _first_like(cloud: Cloud, marks: Sequence[_Mark]) -> tuple[_Mark | None, str]:
    for hand in (SO, OPPOSITE):
        for mark in marks:
            if cloud.fits(mark.cloud, is_mirrored=hand == OPPOSITE):
                return mark, hand
    return None, SO


def unhanded(name: str) -> str:
    """A position or a mark without its т or н."""
    return name.rstrip(SO + OPPOSITE)


def in_runs(marks: Iterable[str]) -> list[str]:
    """For a note: without т and н, and with Ф1, Ф2, Ф3 as Ф1–Ф3.

    A mark that a user typed in another form stays as it is.
    """
    numbers: dict[str, set[int]] = defaultdict(set)
    found = []
    for name in marks:
        if numbered := _NUMBERED.fullmatch(name):
            numbers[numbered[1]].add(int(numbered[2]))
        else:
            found.append(name)
    for letters, some in numbers.items():
        for _, pairs in groupby(enumerate(sorted(some)), lambda pair: pair[1] - pair[0]):
            run = [f"{letters}{number}" for _, number in pairs]
            found += [f"{run[0]}–{run[-1]}"] if run[2:] else run
    return found


def _positions(assemblies: Sequence[Assembly]) -> dict[tuple[Shape, str], str]:
    """Numbers run through the whole set: in each assembly the bars first, then the plates."""
    kinds = dict.fromkeys(
        (part.shape, part.steel)
        for assembly in assemblies
        for part in sorted(assembly.parts, key=lambda part: not isinstance(part.shape, Bar))
    )
    earlier = EARLIER.get().positions
    positions = {
        kind: earlier[name] for kind in kinds if earlier and (name := identity(*kind)) in earlier
    }
    last = last_number(list(map(unhanded, earlier.values())), "")
    for shape, steel in kinds:
        if (shape, steel) in positions:
            continue
        last += 1
        image = mirror_image(shape) if isinstance(shape, Bar) else shape
        if image != shape and (image, steel) in kinds and (image, steel) not in positions:
            positions[shape, steel], positions[image, steel] = f"{last}{SO}", f"{last}{OPPOSITE}"
        else:
            positions[shape, steel] = str(last)
    return positions


def position_order(position: str) -> tuple[int, bool]:
    """By the number that it starts with."""
    return int(unhanded(position.split()[0])), position.endswith(OPPOSITE)
