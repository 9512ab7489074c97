"""The rail of one runway: lengths that lie between its end stops, under the beams' clamps."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from design.building.cranes.roles import RAIL
from design.building.cranes.track import Side, Track
from design.catalog.crane_rails import LONGEST, STEEL, crane_rail
from design.crane_beam.beam_parts import STOP_BACK
from design.model.builder import ModelBuilder
from design.model.records import Connection
from design.model.shapes import Bar
from design.model.space import Frame, X, Z
from design.plane import round_up

OFF_AXIS = 1500  # the least from a joint to a frame, where the beams' ends turn
_SHORT_OF_STOP, _SHORTEST, _STEP = 20, 3000, 50


def rail_inset(track: Track) -> int:
    """From a gable's axis to the rail's end."""
    stop = track.beam.basis.stop
    assert stop
    return round_up(STOP_BACK + stop.height + _SHORT_OF_STOP, _STEP)


def rail_ends(axes: Sequence[int], inset: int, longest: float) -> list[int]:
    """Its two ends and the joints between, each as far on as it may be. `axes` rise from 0."""
    places = [
        at
        for before, after in pairwise(axes)
        for at in range(before + OFF_AXIS, after - OFF_AXIS + 1, _STEP)
    ]
    ends, last = [inset], axes[-1] - inset
    while last - ends[-1] > longest:
        ahead = [at for at in places if ends[-1] < at <= last - _SHORTEST]
        if not ahead:
            break
        ends.append(max((at for at in ahead if at <= ends[-1] + longest), default=ahead[0]))
    return [*ends, last]


def lay_rail(builder: ModelBuilder, track: Track, side: Side, ys: Sequence[float]) -> None:
    """The nodes of the clamps that are already there take it in."""
    basis, job, runway = track.beam.basis, track.job, f"runway-{side.name}"
    sizes = {"height": basis.rail.height, "base": basis.rail.base, "foot": track.crane.rail_foot_mm}
    section = crane_rail(basis.job.rail_name, **sizes)
    longest = min(LONGEST, job.stock_length, round(job.transport_length_m * 1000))
    ends, keys = rail_ends([round(ys[0] - y) for y in ys], rail_inset(track), longest), []
    for number, (near, far) in enumerate(pairwise(ends), 1):
        keys.append(key := builder.assembly(f"{runway}/rail-{number}", "РЛ", RAIL))
        start, end = ((side.rail, ys[0] - at, track.top) for at in (near, far))
        bar, frame = Bar(section, far - near), Frame(start, X, Z)
        builder.bar(key, f"{key}/bar", RAIL, frame, bar, STEEL, category="beam")
        builder.member(key, RAIL, start, end, [f"{key}/bar"])

    def with_rail(joint: Connection) -> Connection:
        if joint.role != "rail_fixing" or not joint.key.startswith(runway):
            return joint
        at = ys[0] - joint.work_point[1]
        over = (key for key, (a, b) in zip(keys, pairwise(ends), strict=True) if a <= at <= b)
        return replace(joint, members=(*joint.members, *over))

    builder.connections[:] = map(with_rail, builder.connections)
