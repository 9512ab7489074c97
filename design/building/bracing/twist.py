"""Bars that lie above or below a chord's shear centre twist it, and bend the web at its node."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from design.building.bracing.layout import BracingLayout
from design.building.bracing.links import End, Host, Line, Link
from design.building.bracing.places import Places, gusset_depth
from design.building.forces import Forces
from design.building.frames import Frames, in_span
from design.building.framing.chord_pulls import pulls_along
from design.building.geometry import Geometry
from design.building.scheme import Bar
from design.calculation import Calculation, Formula, Trace
from design.catalog.materials import BoltSize
from design.catalog.steels import plate_steel
from design.frozen import frozen
from design.messages import message
from design.model.solids import corners
from design.model.space import Vector, Y, cross3, direction, in_space
from design.search import check_worst
from design.steel.torsion import check_twist, in_torsion

_USUAL_WALL, _SPARE_TRAVEL = 8, 15
_FARTHEST_HEAD = 1000  # from a gable post to a line that holds it
_PAST_LINE = 1.1  # on a slope a line is further from its node
_OVER_FLANGE = 70  # to a fly brace's foot
_CHORDS = "top_chord", "bottom_chord"

# A fibre's distance from the axis, in depths, and its share of the stress out of the plane.
_TUBE_FIBRES, _ANGLE_FIBRES = ((0.5, 1.0),), ((0.75, 0.15), (0.3, 1.0))

_NORMAL = Formula("sigma = N / A + M / W + M_y / W_y", "MPa", "normal_stress", "axial_bending")

# By line and frame: each end there, with its pull along y and along z, by combination.
Pulls = Mapping[tuple[Line, int], list[tuple[End, np.ndarray, np.ndarray]]]


def pulls_on_chords(bars: Mapping[tuple[int, Link], Bar], forces: Forces) -> Pulls:
    found = defaultdict(list)
    for (bay, link), bar in bars.items():
        way, axial = direction(bar.start, bar.end), forces.axial(bar)
        for end, force in ((link.start, axial[:, 0]), (link.end, -axial[:, -1])):
            if end.is_on_frame and end.line.host != "column":
                found[end.line, bay + round(end.share)].append(
                    (end, force * way[1], force * way[2])
                )
    return found


def _head_lever(frames: Frames, forces: Forces, line: Line, frame: int) -> float | None:
    """How far from the chord's top a gable post may push, if one does."""
    geometry = frames.basis.geometry
    if line.host != "top" or geometry.job.roof_only or 0 < frame < len(geometry.bays):
        return None
    posts = geometry.stations("start")
    if min(abs(x - line.at.real) for x in posts) > _FARTHEST_HEAD:
        return None
    node = forces.mesh.node(in_space(line.at, geometry.ys[frame]))
    moved = forces.weights @ forces.response.movements[:, node, 2]
    return float(np.ptp([0, *moved])) / 2 + _SPARE_TRAVEL


def rafter_torques(
    layout: BracingLayout, frames: Frames, forces: Forces, pulls: Pulls
) -> Iterator[tuple[float, float]]:
    """Between a gable post's head and the bars under it; each with the arm of its fly brace."""
    depth = gusset_depth(frames, 0)
    for (line, frame), ends in pulls.items():
        if line not in layout.eaves:
            push = float(np.abs(np.sum([along for _, along, _ in ends], axis=0)).max())
            rafter = 2 * (frames.roof_level(line.at.real) - line.at.imag)
            lever = depth + (_head_lever(frames, forces, line, frame) or 0)
            yield push * lever, rafter - depth - _OVER_FLANGE


def _torque(
    places: Places, forces: Forces, pulls: Pulls, line: Line, frame: int, notional: np.ndarray
) -> np.ndarray:
    """By combination."""
    parts, is_top = places.chord(line), line.host == "top"
    face = places.frames.roof_level(line.at.real) if is_top else corners(parts[0])[:, 2].min()
    is_tube = places.geometry.job.frame == "hollow_truss"
    centre = line.at.imag if is_tube else face + in_torsion(parts)[1] * (-1 if is_top else 1)
    lever = _head_lever(places.frames, forces, line, frame)
    about, ends = centre if lever is None else face, pulls[line, frame]
    arms = [places.point(end).imag - about for end, _, _ in ends]
    own = sum(
        places.stand_off(end) * up - arm * along
        for (end, along, up), arm in zip(ends, arms, strict=True)
    )
    pushed = np.abs(np.sum([along for _, along, _ in ends], axis=0)) * (lever or 0)
    held = notional * max(abs(places.point(end).imag - centre) for end, _, _ in ends)
    return np.asarray(np.abs(own) + pushed + held)


@frozen
class _Node:
    """That which is nearest to a line, in one frame."""

    line: Line
    point: Vector
    bars: list[Bar]
    post: str  # the role of the upright one; none at a seat


def _node(geometry: Geometry, bars: list[Bar], line: Line) -> _Node:
    """`bars` are those of a frame."""
    span = geometry.spans[line.index]
    x = min(span.held, key=lambda x: abs(x - line.at.real))
    point = in_space(span.top_at(x) if line.host == "top" else span.bottom_at(x), bars[0].start[1])
    met = [bar for bar in bars if min(math.dist(point, at) for at in (bar.start, bar.end)) < 1]
    is_end = x in (span.held[0], span.held[-1])
    post = "post" if not is_end else "support_post" if line.host == "top" else ""
    return _Node(line, point, met, post)


def _web_moment(forces: Forces, node: _Node, r_y: float) -> float:
    """What the web members have to spare, out of the plane."""
    moment = 0.0
    for bar in (bar for bar in node.bars if bar.role not in _CHORDS):
        section, own = forces.scheme.sections[bar.group], forces.on(bar)
        spare = max(0, r_y - max(own.tension, own.compression) / section.area)
        moment += abs(direction(bar.start, bar.end)[2]) * 2 * section.i_weak / section.width * spare
    return moment


def _stresses(
    places: Places, forces: Forces, node: _Node, couple: np.ndarray, *, in_all_frames: bool = False
) -> Iterator[dict[str, np.ndarray | float]]:
    """The fields of the chord's normal stress beside the node, for each panel and fibre."""
    part, geometry = places.chord(node.line)[0], places.geometry
    depth = float(np.ptp(corners(part) @ cross3(part.frame.z, Y)))
    fibres = _TUBE_FIBRES if geometry.job.frame == "hollow_truss" else _ANGLE_FIBRES
    for bar in (bar for bar in node.bars if bar.role in _CHORDS):
        section = forces.scheme.sections[bar.group]
        own = forces.of(bar.group) if in_all_frames else forces.on(bar)
        near = np.abs(own.at - math.dist(bar.start, node.point)) < geometry.off_node * _PAST_LINE
        force, moment, side = (
            np.abs(found[:, near]).max(axis=1) for found in (own.axial, own.moment, own.side_moment)
        )
        for reach, share in fibres:
            yield {
                "N": force,
                "A": section.area,
                "M": moment + couple,
                "W": section.i_strong / (reach * depth),
                "M_y": side,
                "W_y": 2 * section.i_weak / (share * section.width),
            }


@frozen
class _Twisted:
    """A chord beside a node, in one combination."""

    torque: float
    modulus: float
    stress: dict[str, float]


def _twisted(
    places: Places, forces: Forces, node: _Node, torque: np.ndarray, couple: np.ndarray
) -> Iterator[_Twisted]:
    """In the combinations of the greatest torque and of the greatest reduced stress."""
    modulus = in_torsion(places.chord(node.line))[0]
    for fields in _stresses(places, forces, node, couple):
        sigma = fields["N"] / fields["A"] + fields["M"] / fields["W"]
        reduced = (sigma + fields["M_y"] / fields["W_y"]) ** 2 + 3 * (torque / modulus) ** 2
        for row in (torque.argmax(), reduced.argmax()):
            own = {k: float(np.broadcast_to(v, torque.shape)[row]) for k, v in fields.items()}
            yield _Twisted(float(torque[row]), modulus, own)


def _at_holes(
    places: Places, forces: Forces, node: _Node, couple: np.ndarray, size: BoltSize
) -> Iterator[dict[str, float]]:
    """The same through a bolt of a foot plate, in the worst combination of any frame."""
    lost = 2 * size.hole * places.chord_side(node.line).side.wall.thickness
    for fields in _stresses(places, forces, node, couple, in_all_frames=True):
        fields["A"] -= lost
        if places.geometry.job.frame == "hollow_truss":  # the holes are in its outer fibres
            width = 2 * places.chord_side(node.line).side.face
            fields["W_y"] -= lost * width / 2
        sigma = fields["N"] / fields["A"] + fields["M"] / fields["W"]
        row = np.argmax(sigma + fields["M_y"] / fields["W_y"])
        yield {k: float(np.broadcast_to(v, couple.shape)[row]) for k, v in fields.items()}


def check_chords(
    calculation: Calculation,
    places: Places,
    forces: Forces,
    pulls: Pulls,
    notional: Mapping[Host, np.ndarray],
    holes: Mapping[Line, BoltSize],
) -> None:
    """Of trusses: each line at the gables, and at the inner frame that it twists most."""
    geometry, job, supply = places.geometry, places.geometry.job, places.frames.basis.supply
    torques: dict[tuple[Line, bool], dict[int, np.ndarray]] = defaultdict(dict)
    for line, frame in pulls:
        torque = _torque(places, forces, pulls, line, frame, notional[line.host])
        torques[line, 0 < frame < len(geometry.bays)][frame] = torque
    in_frames = defaultdict(list)
    for bar in forces.scheme.bars:
        if forces.scheme.sections[bar.group].width:
            in_frames[bar.start[1]].append(bar)
    along = pulls_along(places.frames, forces, "top") | pulls_along(places.frames, forces, "bottom")
    # Each length of span has its own chapters, so that only its own trusses are made stouter.
    chords: dict[tuple[str, str], list[_Twisted]] = defaultdict(list)
    webs: dict[tuple[str, str], list[tuple[float, float]]] = defaultdict(list)
    for (line, _), by_frame in torques.items():
        frame, torque = max(by_frame.items(), key=lambda pair: pair[1].max())
        node = _node(geometry, in_frames[y := geometry.ys[frame]], line)
        span = in_span("", geometry, geometry.spans[line.index])
        if node.post:
            spare = _web_moment(forces, node, supply.steel(_USUAL_WALL).r_y)
            webs[node.post, span].append((float(torque.max()), spare))
        # At a node of angles the torque goes straight into the gusset.
        if node.point[0] != line.at.real or job.frame == "hollow_truss":
            arm = abs(places.point(End(line, 0, "flat")) - line.at)
            couple = arm * along.get(in_space(line.at, y), 0 * torque)
            chords[f"{line.host}_chord", span] += _twisted(places, forces, node, torque, couple)
    drilled: dict[str, list[dict[str, float]]] = defaultdict(list)
    lines: dict[str, list[Line]] = defaultdict(list)
    for line, size in holes.items():
        pulled = [along.get(in_space(line.at, y), 0 * notional["bottom"]) for y in geometry.ys]
        couple = abs(places.point(End(line, 0, "flat")) - line.at) * np.max(pulled, axis=0)
        name = in_span("bottom_chord_holes", geometry, geometry.spans[line.index])
        lines[name].append(line)
        drilled[name] += _at_holes(
            places, forces, _node(geometry, in_frames[0], line), couple, size
        )
    r_y = plate_steel(supply.edition.key, job.chord_steel or job.steel, _USUAL_WALL).r_y

    def check_chord(trace: Trace, case: _Twisted) -> None:
        trace.say("say.bars_twist", torque=case.torque / 1e6)
        check_twist(trace, case.torque, case.modulus, trace.step(_NORMAL, **case.stress), r_y)

    def check_web(trace: Trace, case: tuple[float, float]) -> None:
        trace.say("say.web_holds_twist")
        trace.check("web_holds_twist", *case, "Nmm", "axial_bending")

    def check_holes(trace: Trace, stress: dict[str, float]) -> None:
        gamma_c = 1 if job.crane else supply.edition.net_section_factor
        trace.say("say.net_chord", gamma_c=gamma_c)
        trace.check("net_section", trace.step(_NORMAL, **stress), gamma_c * r_y, "MPa", "strength")

    def check_node(trace: Trace, line: Line) -> None:
        places.frames.check_drilled(trace, line.index, line.at.real, holes[line].hole)

    def chapter(role: str, span: str) -> Trace:
        title = message("say.twist_of", role=message(f"role.{role}"))
        return calculation.chapter(f"{role}_twist{span}", title)

    for name, stresses in drilled.items():
        trace = calculation.chapter(name, message("say.chord_holes"))
        check_worst(trace, stresses, check_holes)
        check_worst(trace, lines[name], check_node)
    for place, twisted in chords.items():
        check_worst(chapter(*place), twisted, check_chord)
    for place, moments in webs.items():
        check_worst(chapter(*place), moments, check_web)
