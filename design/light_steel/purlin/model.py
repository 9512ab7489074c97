"""The pieces of a line with their holes and bolts. It runs along x, with its axis at level 0."""

import math
from dataclasses import replace

from design.catalog.cold_formed import ColdFormed, cold_formed
from design.catalog.materials import bolt_size
from design.light_steel.cold_formed.profile import Profile
from design.light_steel.purlin.job import BOLT, BOLT_CLASS, END_DISTANCE, END_GAP, HOLE, PurlinJob
from design.model.builder import ModelBuilder
from design.model.records import Bolt, Forces, Grid, Model
from design.model.shapes import Bar, Hole
from design.model.space import ORIGIN, Frame, X, add, scaled
from design.plane import round_down

CLEAT = 8  # its thickness, for the length of the bolts
_TO_FLANGE = 45  # from a hole: room for a washer and a spanner


def gauge(profile: Profile) -> int:
    """Between the two rows of holes."""
    return round_down(round(profile.outer[0], 6) - 2 * _TO_FLANGE, 10)


def section_of(job: PurlinJob, profile: Profile) -> ColdFormed:
    """A lapped Z has a wider upper flange, so that the next piece nests in it upside down."""
    (height, flange, lip), t = (round(size, 6) for size in profile.outer), profile.t
    plain = cold_formed("Z" if job.shape == "z" else "C", height, flange, lip, t, profile.radius)
    if not job.lap:
        return plain
    extra = math.ceil(2 * t) + 1
    area = plain.area + extra * t
    return replace(
        plain,
        name=f"Z{height:g}x{flange + extra:g}x{flange:g}x{lip:g}x{t:g}",
        folds=(*plain.folds[:-2], *(fold + extra for fold in plain.folds[-2:])),
        area=area,
        mass_per_metre=plain.mass_per_metre * area / plain.area,
    )


def pieces(job: PurlinJob) -> list[tuple[int, int]]:
    """Where each starts and ends."""
    first, last = END_GAP, job.span * job.spans - END_GAP
    if not job.lap:
        return [(first, last)]
    return [
        (max(first, n * job.span - job.lap), min(last, (n + 1) * job.span + job.lap))
        for n in range(job.spans)
    ]


def purlin_model(job: PurlinJob, profile: Profile, forces: Forces, utilisation: float) -> Model:
    builder, section, t = ModelBuilder(), section_of(job, profile), profile.t
    axes = [n * job.span for n in range(job.spans + 1)]
    setback = END_GAP + END_DISTANCE
    seats = [setback, *axes[1:-1], axes[-1] - setback]
    laps = [axis + side * job.lap_arm for axis in axes[1:-1] for side in (-1, 1) if job.lap]
    cos, sin = round(math.cos(job.pitch), 12), math.sin(job.pitch)
    upslope, out = (0.0, cos, sin), (0.0, -sin, cos)
    rows = [side * gauge(profile) / 2 for side in (-1, 1)]
    held: dict[int, list[str]] = {at: [] for at in sorted([*seats, *laps])}
    webs: dict[str, float] = {}
    for index, (start, end) in enumerate(pieces(job)):
        key, hand = f"piece{index + 1}", -1 if index % 2 else 1
        nest = t / 2 if job.lap else 0
        webs[key] = -hand * nest
        origin = add(add(scaled(X, start), upslope, webs[key]), out, hand * nest)
        own = [at for at in held if start < at < end]
        holes = tuple(Hole((0, y - nest, at - start), X, HOLE, t) for at in own for y in rows)
        builder.assembly(key, "П" if job.use == "purlin" else "РС", job.use)
        frame = Frame(origin, scaled(upslope, hand), scaled(out, hand))
        bar = Bar(section, end - start, holes)
        builder.bar(key, key, job.use, frame, bar, job.grade, category="beam")
        ends = axes[index : index + 2] if job.lap else (axes[0], axes[-1])
        first, last = (add(ORIGIN, X, at) for at in ends)
        builder.member(key, job.use, first, last, [key], forces, utilisation)
        for at in own:
            held[at].append(key)
    for number, (at, keys) in enumerate(held.items(), 1):
        cleat = CLEAT if at in seats else 0
        middle = sum(webs[key] for key in keys) / len(keys)
        # A cleat stands on the side of the web that has no lower flange.
        back = middle - t * len(keys) / 2 - (0 if job.shape == "z" else cleat)
        for row, y in enumerate(rows, 1):
            seat = add(add(scaled(X, at), out, y), upslope, back)
            grip, size = cleat + t * len(keys), bolt_size(BOLT)
            name = f"bolts{number}/{row}"
            builder.bolts.append(
                Bolt(name, tuple(keys), size, BOLT_CLASS, seat, upslope, grip, "rail_bolt")
            )
    grid = Grid(tuple((str(n), at) for n, at in enumerate(axes, 1)), (("А", 0),))
    return builder.finish(grid, level=0, copies=job.lines)
