"""Proves that the printed dimensions let every part of a platform be cut and put in its place."""

import numpy as np

from design.model import takeoff
from design.model.shapes import Bar
from design.model.solids import corners
from drawing.detailer.parts import is_plain
from tests.checkers.chains import dot, is_parallel, plate_needs, read, unmet


def findings(folder, result):
    views, words = read(folder)
    marks = takeoff.marks(result.model)
    for part in {row.part.position: row.part for mark in marks for row in mark.rows}.values():
        shape = part.shape
        if f"{shape.length:.0f}" not in words:
            yield f"item {part.position}: its length is in no specification"
        if isinstance(shape, Bar):
            yield from (f"item {part.position}: {one}" for one in _bar_ends(views, shape))
        elif not is_plain(shape):
            for need in unmet(views, ("plates",), shape.outline, plate_needs(shape)):
                yield f"item {part.position} cannot be marked out: {need}"
        for size in {hole.diameter for hole in shape.holes}:
            if not any(f"Ø{size:g}" in word for word in words):
                yield f"item {part.position}: no size of its holes"
    large = [mark for mark in marks if mark.assembly.role in ("column", "girder")]
    files = sorted({name for name, _ in views if "kmd-column" in name or "kmd-girder" in name})
    for mark, name in zip(large, files, strict=True):
        own = [chains for (file, _), chains in views.items() if file == name]
        yield from (f"{mark.name}: {one} is not located" for one in _unlocated(mark.assembly, own))


def _distances(views, way):
    """Between any two points that a chain joins."""
    found = set()
    for chains in views:
        places = {round(dot(point, way), 1) for point in chains.points(way)}
        ends = [(a, b) for a, b, along, _ in chains.dimensions if is_parallel(along, way)]
        joined = [{round(dot(point, way), 1) for point in pair} for pair in ends]
        for place in places:
            touching = [one for one in joined if place in one]
            joined = [one for one in joined if place not in one] + [set().union(*touching)]
        found |= {abs(a - b) for one in joined for a in one for b in one}
    return np.array([0, *found])


def _bar_ends(views, bar):
    own = [chains for (file, _), chains in views.items() if "kmd-beams" in file]
    along, up = (_distances(own, way) for way in (1, 1j))
    stations = [hole.centre[2] for hole in bar.holes] + [cope.end for cope in bar.copes]
    for at in {min(z, bar.length - z) for z in stations}:
        if np.abs(along - at).min() > 1:
            yield f"nothing gives {at:g} from its end"
    for depth in {cope.depth for cope in bar.copes}:
        if np.abs(up - depth).min() > 1:
            yield "nothing gives the depth of its cope"


def _unlocated(assembly, views):
    """On each axis a part is centred, abuts a part that it is welded to, or has a dimension."""
    faces = {
        part.key: np.array([corners(part).min(axis=0), corners(part).max(axis=0)])
        for part in assembly.parts
    }
    main = next(part for part in assembly.parts if part.role in ("base_plate", "web"))
    every = np.vstack(list(faces.values()))
    datums = np.vstack([every.min(axis=0), every.max(axis=0), faces[main.key].mean(axis=0)])
    datums = np.vstack([datums, faces[main.key]])
    level, upright = _distances(views, 1), _distances(views, 1j)
    printed = level, np.concatenate([level, upright]), upright
    for part in assembly.parts:
        mates = {key for weld in assembly.welds if part.key in weld.parts for key in weld.parts}
        for axis, name in enumerate("xyz"):
            own = faces[part.key][:, axis]
            is_centred = abs(own.mean() - datums[2, axis]) < 0.6
            abuts = any(
                np.abs(own - faces[mate][::-1, axis]).min() < 0.6 for mate in mates - {part.key}
            )
            needed = np.abs(own[:, None] - datums[:, axis]).ravel()
            if not (is_centred or abuts or np.abs(printed[axis][:, None] - needed).min() <= 1):
                yield f"{part.key} along {name}"
