"""Gives equal parts one position and equal assemblies one mark; mirror images are т and н."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from design.model.canonical import mirror_image
from design.model.congruence import Cloud, part_points, weld_points
from design.model.records import Assembly
from design.model.shapes import Bar, Shape

SO, OPPOSITE = "т", "н"


@dataclass
class _Mark:
    name: str
    cloud: Cloud
    has_mirror: bool = False


def number(assemblies: Sequence[Assembly]) -> tuple[Assembly, ...]:
    positions = _positions(assemblies)
    known: dict[object, list[_Mark]] = defaultdict(list)
    counts: Counter[str] = Counter()
    found: list[tuple[Assembly, _Mark, str]] = []
    for assembly in assemblies:
        parts = tuple(
            replace(part, position=positions[part.shape, part.steel]) for part in assembly.parts
        )
        cloud = Cloud(
            [*(part_points(part, unhanded(part.position)) for part in parts)]
            + [weld_points(weld) for weld in assembly.welds]
        )
        alike = known[assembly.prefix, cloud.contents]
        mark, hand = _first_like(cloud, alike)
        if mark is None:
            counts[assembly.prefix] += 1
            alike.append(mark := _Mark(f"{assembly.prefix}{counts[assembly.prefix]}", cloud))
        mark.has_mirror |= hand == OPPOSITE
        found.append((replace(assembly, parts=parts), mark, hand))
    return tuple(
        replace(assembly, mark=mark.name + hand * mark.has_mirror) for assembly, mark, hand in found
    )


def _first_like(cloud: Cloud, marks: Sequence[_Mark]) -> tuple[_Mark | None, str]:
    for hand in (SO, OPPOSITE):
        for mark in marks:
            if cloud.fits(mark.cloud, is_mirrored=hand == OPPOSITE):
                return mark, hand
    return None, SO


def unhanded(name: str) -> str:
    """A position or a mark without its т or н."""
    return name.rstrip(SO + OPPOSITE)


def _positions(assemblies: Sequence[Assembly]) -> dict[tuple[Shape, str], str]:
    """Numbers run through the whole set: in each assembly the bars first, then the plates."""
    kinds = dict.fromkeys(
        (part.shape, part.steel)
        for assembly in assemblies
        for part in sorted(assembly.parts, key=lambda part: not isinstance(part.shape, Bar))
    )
    positions: dict[tuple[Shape, str], str] = {}
    last = 0
    for shape, steel in kinds:
        if (shape, steel) in positions:
            continue
        last += 1
        image = mirror_image(shape) if isinstance(shape, Bar) else shape
        if image != shape and (image, steel) in kinds:
            positions[shape, steel], positions[image, steel] = f"{last}{SO}", f"{last}{OPPOSITE}"
        else:
            positions[shape, steel] = str(last)
    return positions


def position_order(position: str) -> tuple[int, bool]:
    """By the number that it starts with."""
    return int(unhanded(position.split()[0])), position.endswith(OPPOSITE)
