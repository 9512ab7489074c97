"""The checks of a chord's face with all that lands on it."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import get_args

import numpy as np

from design.calculation import Formula, Recorder, Trace
from design.catalog.tubes import Tube
from design.codes.sp294 import nodes
from design.codes.steel import welds
from design.codes.steel.welds import Fillet
from design.messages import message
from design.plane import dot
from design.search import check_worst, first_passing
from design.steel import tubes
from design.truss.basis import Basis
from design.truss.hollow.face_plates import PLATE, check_plate, plates_for, widest_on_plate
from design.truss.hollow.faces import Case, ChordFace, Gaps, Landing, Sections, least_gap
from design.truss.hollow.shifts import shifted

# Under 30° the weld in the acute corner only seals the tube. A chord has long welds at its sides.
_FLATTEST_WEB, _FLATTEST_CHORD = 25, 10
RANGE_CHECKS = ("tube_narrow", "tube_wide", "tube_slender", "tube_flat", "tube_overlap")
_NEARLY_FLAT = 0.75  # of the start of a round corner
_FARTHEST_SHIFT, _LEAST_FAR_SHIFT = 1.5, 250  # in depths of the chord; mm
_PANEL_SHARE = 0.5  # that the members of one node may cover

_ROUND_WELD = Formula("N_w = q_w * (2 * b + n * d)", "N", "tube_round_weld", "fillet")
_EN_K_NODE = Formula(
    "N_EN = 8.9 * gamma_D * R_y * t**2 * sqrt(D / (2 * t)) * (d + d_b) / (2 * D * sin(alpha))",
    "N",
    "tube_en_face",
    "en_k_node",
)
_CAPPED = Formula("N_u = min(N_f, max(N_EN, N_Y))", "N", "tube_capped_face", "practice")
_IN_GAP = Formula(
    "sigma = sqrt((N / A)**2 + 3 * (Q / (2 * t * (h - 2 * t)))**2)",
    "MPa",
    "reduced_stress",
    "reduced_stress",
)


def flattest(landing: Landing) -> int:
    return _FLATTEST_CHORD if landing.is_chord else _FLATTEST_WEB


def widths_for(chord: Tube, wall: float) -> tuple[float, float]:
    """Of a member with this wall. Its side welds start on the flat of the face."""
    ledge = max(chord.wall + wall, chord.radius + wall / 2 - _NEARLY_FLAT)
    return nodes.LEAST_WIDTH_SHARE * chord.width, chord.width - 2 * ledge


def _detailing(trace: Trace, name: str, demand: float, limit: float, unit: str = "mm") -> bool:
    clause = "practice" if name in ("tube_flat", "tube_overlap") else "tube_node"
    return trace.check(name, demand, limit, unit, clause, is_detailing=True)


def _check_range(trace: Trace, face: ChordFace, chord: Tube, landing: Landing, tube: Tube) -> bool:
    least, greatest = widths_for(chord, tube.wall)
    if face.plate:
        greatest = min(greatest, widest_on_plate(chord, tube.wall))
    side = max(tube.depth, tube.width)
    _detailing(trace, "tube_narrow", least, tube.width)
    _detailing(trace, "tube_wide", tube.width, greatest)
    _detailing(trace, "tube_slender", side / tube.wall, nodes.SLENDEREST_BRANCH, "")
    _detailing(trace, "tube_flat", flattest(landing), math.degrees(face.angle(landing)), "")
    return tube.width < chord.width


def within_en(
    trace: Trace,
    face: nodes.Face,
    branch: nodes.Branch,
    held: float,
    *,
    is_pulled: bool,
    gamma: float,
) -> float:
    """Under a wide member the K formula gives twice what EN 1993-1-8 does, so it is capped."""
    alone = nodes.face_capacity(Trace(), face, branch, None, is_pulled=is_pulled, gamma=gamma)
    sizes = {"t": face.thickness, "D": face.width, "d": branch.width, "d_b": branch.depth}
    limit = trace.step(_EN_K_NODE, gamma_D=gamma, R_y=face.r_y, alpha=branch.angle, **sizes)
    return trace.step(_CAPPED, N_f=held, N_EN=limit, N_Y=alone)


def check_landing(
    trace: Trace,
    basis: Basis,
    face: ChordFace,
    chord: Tube,
    landing: Landing,
    tube: Tube,
    *,
    gaps: Mapping[int, float],
    moment: float = 0,
) -> int:
    """`gaps` are clear, to the neighbour before it (-1) and after it (1). Return the weld's leg.

    A trial, which records nothing, takes the greatest leg.
    """
    if not _check_range(trace, face, chord, landing, tube):
        return 0
    wall = basis.wall(chord, is_chord=True)
    under = basis.plate(face.plate) if face.plate else wall
    own = basis.wall(tube, is_chord=landing.is_chord)
    flat = nodes.Face(chord.width, under.thickness, under.steel.r_y)
    angle, joint = face.angle(landing), basis.joint(own, under)
    branch = nodes.Branch(tube.width, tube.depth, tube.wall, tube.area, own.steel.r_y, angle)

    def half_gap(case: Case) -> float | None:
        gap = min((gaps[way] / 2 for way in case.partners), default=math.inf)
        return max(gap, 0) if nodes.is_close(flat, branch, gap) else None

    def check_metal(trace: Trace, case: Case) -> None:
        gap, is_pulled = half_gap(case), case.force > 0
        kind = "say.tube_y_node" if gap is None else "say.tube_k_node"
        trace.say(kind, force=case.force / 1e3, gap=2 * (gap or 0))
        pressed = case.greatest_compression if gap is None else case.compression
        gamma = nodes.chord_factor(trace, pressed, chord.area, wall.steel.r_y)
        force = nodes.demand(trace, case.force, moment, 1.7 if gap is None else 1.5, branch)
        held = nodes.face_capacity(trace, flat, branch, gap, is_pulled=is_pulled, gamma=gamma)
        if gap is not None:
            held = within_en(trace, flat, branch, held, is_pulled=is_pulled, gamma=gamma)
        trace.check("tube_face", force, held, "N", "tube_node")
        force = nodes.demand(trace, case.force, moment, 0.5, branch)
        held = nodes.branch_capacity(trace, flat, branch, gap, is_pulled=is_pulled)
        trace.check("tube_branch", force, held, "N", "tube_node")

    def check_weld(trace: Trace, leg: int) -> None:
        strength = nodes.weld_strength(trace, joint, leg)

        def unevenly(trace: Trace, case: Case) -> None:
            force = nodes.demand(trace, case.force, moment, 0.5, branch)
            held = nodes.weld_capacity(trace, flat, branch, half_gap(case), strength)
            trace.check("tube_weld", force, held, "N", "tube_node")

        check_worst(trace, landing.cases, unevenly)
        across = 1 if math.degrees(angle) < nodes.LEAST_DEGREES else 2
        held = trace.step(_ROUND_WELD, q_w=strength, b=branch.foot, n=across, d=tube.width)
        force = nodes.demand(trace, max(map(abs, landing.forces)), moment, 3, branch)
        trace.check("tube_round_weld", force, held, "N", "fillet")
        welds.check_size(trace, joint, Fillet(leg, round(tube.perimeter)))

    check_worst(trace, landing.cases, check_metal)
    is_wide = tube.width > nodes.SIDE_WALL_SHARE * chord.width
    if (push := -min(landing.forces)) > 0 and (is_wide or face.plate):
        sizes = {"depth": chord.depth, "wall": chord.wall, "length": tube.depth}
        held = nodes.side_wall_capacity(trace, r_y=wall.steel.r_y, angle=angle, **sizes)
        trace.check("tube_side_wall", push, held, "N", "tube_node")
    is_trial = not isinstance(trace, Recorder)
    leg = joint.legs[-1] if is_trial else first_passing(joint.legs, check_weld)
    trace.say("say.tube_weld", leg=leg)
    check_weld(trace, leg)
    return leg


def _check_placed(
    trace: Trace, basis: Basis, face: ChordFace, index: int, sections: Sections, moment: float
) -> int:
    chord, clear = sections[face.chord], face.clear_gaps(sections)
    landing = face.landings[index]
    tube = sections[landing.key]
    trace.say(
        "say.tube_landing",
        member=landing.key if landing.member else message(f"role.{landing.key}"),
        section=tube.name,
        angle=math.degrees(face.angle(landing)),
        shift=landing.shift,
    )
    gaps = {way: clear[at] for way, at in ((-1, index - 1), (1, index)) if 0 <= at < len(clear)}
    if 1 in gaps:
        least = least_gap(tube, sections[face.landings[index + 1].key])
        _detailing(trace, "tube_overlap", least, gaps[1])
    if landing.shift:
        farthest = max(_LEAST_FAR_SHIFT, _FARTHEST_SHIFT * chord.depth)
        _detailing(trace, "tube_overlap", abs(landing.shift), farthest)
    return check_landing(trace, basis, face, chord, landing, tube, gaps=gaps, moment=moment)


def check_landings(
    trace: Trace, basis: Basis, face: ChordFace, sections: Sections, moments: Mapping[str, float]
) -> dict[str, int]:
    """Return the legs by member, and the plate's under `PLATE`."""
    legs = {
        landing.key: _check_placed(trace, basis, face, index, sections, moments.get(landing.key, 0))
        for index, landing in enumerate(face.landings)
    }
    return legs | ({PLATE: check_plate(trace, basis, face, sections)} if face.plate else {})


def landing_ratios(
    basis: Basis, face: ChordFace, sections: Sections, moments: Mapping[str, float]
) -> dict[str, float]:
    ratios = {}
    for index, landing in enumerate(face.landings):
        _check_placed(trace := Trace(), basis, face, index, sections, moments.get(landing.key, 0))
        ratios[landing.key] = trace.worst
    return ratios


def check_room(
    trace: Trace, face: ChordFace, sections: Sections, room: Mapping[int, float]
) -> None:
    """`room` is the way to the next node or splice, before (-1) and after (1)."""
    for way, index in ((-1, 0), (1, -1)):
        reach = way * face.foot(face.landings[index], sections)[index]
        if way in room and reach > 0:
            _detailing(trace, "tube_overlap", reach, _PANEL_SHARE * room[way])


def gap_loads(
    face: ChordFace, forces: Mapping[str, tuple[float, ...]]
) -> list[tuple[float, float]]:
    """The chord's shear and force between the members, in the combinations that may govern."""
    pushes = [np.multiply(it.forces, dot(it.direction, face.normal)) for it in face.landings]
    along = [forces[panel.id] for panel in face.panels]
    loads = np.column_stack([np.abs(pushes).max(axis=0), np.abs(along).max(axis=0)]).tolist()
    kept: list[tuple[float, float]] = []
    for shear, force in sorted(loads, reverse=True):
        if not kept or force > kept[-1][1]:
            kept.append((shear, force))
    return kept


def check_chord(
    trace: Trace, basis: Basis, chord: Tube, loads: Sequence[tuple[float, float]], hole: int = 0
) -> None:
    """Under its `gap_loads`."""
    side = max(chord.depth, chord.width)
    trace.say("say.tube_chord", section=chord.name)
    _detailing(trace, "tube_slender", side / chord.wall, nodes.SLENDEREST_CHORD, "")
    check_gap(trace, basis, chord, loads, hole)


def check_gap(
    trace: Trace, basis: Basis, chord: Tube, loads: Sequence[tuple[float, float]], hole: int
) -> None:
    """Between the members of a node the sides carry their shear, less what a `hole` takes."""
    r_y = basis.wall(chord, is_chord=True).steel.r_y
    if hole:
        chord = replace(chord, area=chord.area - 2 * hole * chord.wall, depth=chord.depth - hole)
    tubes.check_shear(trace, chord, r_y, max(shear for shear, _ in loads))
    sizes = {"A": chord.area, "t": chord.wall, "h": chord.depth}
    cases = ({"Q": shear, "N": force, **sizes} for shear, force in loads)
    stress = trace.step(_IN_GAP, **max(cases, key=_IN_GAP.evaluate))
    trace.check("tube_gap", stress, 1.15 * r_y, "MPa", "reduced_stress")


def options(
    basis: Basis, face: ChordFace, sections: Sections, *, may_close: bool
) -> Iterator[ChordFace]:
    """In order of preference: a closer gap weighs nothing, though it bends the chord."""
    chord, landed = sections[face.chord], [sections[it.key] for it in face.landings]
    has_room = all(tube.width <= widest_on_plate(chord, tube.wall) for tube in landed)
    for plate in plates_for(basis, chord) if has_room else [0]:
        tried = []
        for gaps in get_args(Gaps)[: None if may_close else 1]:
            option = shifted(replace(face, gaps=gaps, plate=plate), sections)
            if (shifts := [landing.shift for landing in option.landings]) not in tried:
                tried.append(shifts)
                yield option
