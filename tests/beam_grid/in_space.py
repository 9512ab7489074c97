"""A platform as a body in space, in PyNite, held only by what its model holds.

Each girder is two flanges on a lattice, and stands on a ball on its column, so it can tip over.
Bracing and the deck are springs, and a cross has one diagonal, since the other goes slack.
"""

import math
from collections import defaultdict
from itertools import pairwise, product

import numpy as np
from Pynite import FEModel3D
from scipy.sparse.linalg import eigsh

from design.beam_grid.arrangement import closing_offset

E = 206e3
# PyNite has no warping, so a bar needs a great area or torsion constant not to buckle by twisting.
POST, LINK, LATTICE, UNTWISTED = (
    (1e8, 1e10, 1e10, 1e5),
    (1e8, 1e9, 1e9, 1e4),
    (1e5, 1e6, 1e6, 1e4),
    1e8,
)
WAYS = "DX", "DY", "DZ", "RX", "RY", "RZ"


class Body:
    """Our z is PyNite's Y."""

    def __init__(self):
        self.model, self._names = FEModel3D(), {}
        self.model.add_material("steel", E, E / 2.6, 0.3, 0)

    def node(self, at):
        x, y, z = at = tuple(round(value) for value in at)
        if at not in self._names:
            self._names[at] = self.model.add_node(str(len(self._names)), x, z, -y)
        return self._names[at]

    def bar(self, start, end, section, hinges=""):
        """`section`: the area, the inertias for bending across y and in the plane xz, torsion."""
        name = str(len(self.model.members))
        self.model.add_section(name, *section)
        self.model.add_member(name, self.node(start), self.node(end), "steel", name)
        freed = {f"R{axis}{end}": True for axis in "yz" for end in hinges}
        self.model.def_releases(name, **freed)

    def spring(self, start, end, area):
        name, stiffness = f"s{len(self.model.springs)}", E * area / math.dist(start, end)
        self.model.add_spring(name, self.node(start), self.node(end), stiffness)

    def least_factor(self):
        model = self.model
        model.analyze_linear(check_stability=False)
        free = [
            6 * node.ID + index
            for node in model.nodes.values()
            for index, way in enumerate(WAYS)
            if not getattr(node, f"support_{way}")
        ]
        elastic = model.Ke("Combo 1", check_stability=False).tocsc()[free][:, free]
        geometric = model.Kg("Combo 1", first_step=False).tocsc()[free][:, free]
        return 1 / eigsh(-geometric, 1, elastic, which="LA", v0=np.ones(len(free)))[0][0]


def column_inertias(column):
    """For bending across the girders, and along them. Battens count as rigid."""
    section = column.shaft.section
    if not (battens := column.checked.battens):
        return section.area, section.inertia_y, section.inertia_x
    whole = 2 * section.inertia_y + section.area * battens.distance**2 / 2
    return 2 * section.area, whole, 2 * section.inertia_x


def _bars(model, role):
    """The ends of each bar's axis."""
    for part in model.parts.values():
        if part.role == role:
            ends = [part.frame.point((0, 0, at)) for at in (0, part.shape.length)]
            yield part, *sorted(ends, key=lambda at: at[2])


def _nearest(at, lines):
    return min(lines, key=lambda line: abs(line - at))


def _around(at, lines):
    return next(ends for ends in pairwise(lines) if ends[0] <= at <= ends[1])


def _plates(frame, length):
    return frame.shorter.get(length, frame.girder).plates


def _frame_posts(frame, length):
    """The levels of the cross frames' work points, by their place along a girder."""
    posts = defaultdict(set)
    for (own, _), held in frame.cross_frames.items():
        shape = held.geometry
        for x in (shape.offset, length - shape.offset) if own == length else ():
            posts[x] |= {shape.low, shape.high}
    return posts


def platform_in_space(result, *, without=()):
    frame, basis, model = result.structure.frame, result.structure.basis, result.model
    plates, body, xs, ys = frame.girder.plates, Body(), basis.lines["x"], basis.lines["y"]
    along, across = basis.job.bays_along, basis.job.bays_across
    cross, base = frame.bracings["x"].cross, basis.base_level
    cap = cross.high + 200
    levels = [base, *np.linspace(cross.low, cross.high, 5), cap]
    for i, j in product(range(along + 1), range(across + 1)):
        place = ("inner", "edge", "corner")[(i in (0, along)) + (j in (0, across))]
        for low, high in pairwise(levels):
            section = *column_inertias(frame.columns[place]), UNTWISTED
            body.bar((xs[i], ys[j], low), (xs[i], ys[j], high), section)
        body.model.def_support(body.node((xs[i], ys[j], base)), *[True] * 3, False, True)
    top = _girders(body, result, cap)

    for part, _, _ in _bars(model, "strut"):
        x, y, _ = part.centre
        ends = ((_nearest(x, xs), at, cross.high) for at in _around(y, ys))
        body.spring(*ends, part.shape.section.area)
    for part, _, _ in _bars(model, "diagonal"):
        x, y, _ = part.centre
        if part.key.endswith("a-foot/bar"):
            is_along = abs(part.frame.z[1]) < 1e-6
            own_xs = _around(x, xs) if is_along else [_nearest(x, xs)] * 2
            own_ys = [_nearest(y, ys)] * 2 if is_along else _around(y, ys)
            ends = zip(own_xs, own_ys, (cross.low, cross.high), strict=True)
            body.spring(*ends, part.shape.section.area)
    for part, lower, upper in () if "frames" in without else _bars(model, "frame_diagonal"):
        (left, right), (near, far) = _around(part.centre[0], xs), _around(part.centre[1], ys)
        shape, axis = (
            frame.cross_frames[right - left, far - near].geometry,
            _nearest(part.centre[0], xs),
        )
        x = axis + math.copysign(shape.offset, part.centre[0] - axis)
        ends = ((x, _nearest(at[1], ys), z) for at, z in ((lower, shape.low), (upper, shape.high)))
        body.spring(*ends, part.shape.section.area)
    closing = closing_offset(plates.duty.floor.carriers)
    lines = {closing, xs[-1] - closing}
    for x, length in zip(xs, basis.lengths, strict=False):
        lines |= {x + at for at in _plates(frame, length).duty.spacing.places}
        if plates.duty.joint == "lowered":  # the deck is welded to the girders
            lines |= {x + at for at in _frame_posts(frame, length)}
    lines = sorted(lines)
    for near, far in pairwise(ys):
        for x in lines:
            body.spring((x, near, top), (x, far, top), plates.duty.beam.area)
        for first, second in pairwise(lines):
            body.spring((first, near, top), (second, far, top), 5000)
    return body


def _girders(body, result, cap):
    """Return the level of the top flanges."""
    frame, basis = result.structure.frame, result.structure.basis
    plates = frame.girder.plates
    section = plates.middle
    bottom, top = cap + 20 + section.flange / 2, cap + 20 + section.height - section.flange / 2
    closing = closing_offset(plates.duty.floor.carriers)
    for i, j in product(range(basis.job.bays_along), range(basis.job.bays_across + 1)):
        x0, y, length = basis.lines["x"][i], basis.lines["y"][j], basis.lengths[i]
        plates, ribs, frames = (
            _plates(frame, length),
            (10, length - 10),
            _frame_posts(frame, length),
        )
        closes = [closing] * (i == 0) + [length - closing] * (i == basis.job.bays_along - 1)
        stations = sorted({*ribs, *frames, *closes, *plates.duty.spacing.places})
        for near, far in pairwise(stations):
            own = plates.section_at((near + far) / 2)
            b, t = own.width, own.flange
            area = b * t + own.web_height * own.web / 6
            flange = area, t * b**3 / 12, 3e7, own.torsion / 2
            for z in (bottom, top):
                body.bar((x0 + near, y, z), (x0 + far, y, z), flange)
            # The diagonals fall towards midspan, as the web's tension does.
            high, low = (near, far) if near + far < length else (far, near)
            body.bar((x0 + high, y, top), (x0 + low, y, bottom), LATTICE, "ij")
        for x in stations:
            posts = [bottom, *sorted(frames.get(x, ())), top]
            for low, high in pairwise(posts):
                body.bar((x0 + x, y, low), (x0 + x, y, high), POST)
        for x, axis in zip(ribs, (0, length), strict=True):
            body.bar((x0 + axis, y, cap), (x0 + x, y, bottom), LINK, "i")
        strip = sum(basis.beside("y", j)) / 2
        span = plates.duty.spans(section.mass_per_metre, strip)[0]
        for x, force in zip(span.places, span.forces, strict=True):
            whole = force + span.uniform * length / len(span.places)
            body.model.add_node_load(body.node((x0 + x, y, top)), "FY", -whole)
    return top
