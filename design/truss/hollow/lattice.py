"""Fits chosen sections together: the gaps, the plates, and the moments that they leave."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property

from design.calculation import Trace
from design.catalog.tubes import Tube
from design.frozen import changed, frozen
from design.plane import Point, cross, dot, unit
from design.search import first_within, worst_ratio
from design.steel.order import design_temperature
from design.truss.basis import Basis
from design.truss.camber import cambered_nodes
from design.truss.demand import Demand, Flexure
from design.truss.detailing.pieces import SEAT_FROM_NODE, ridge_seat
from design.truss.hollow import face_plates, nodes
from design.truss.hollow.faces import ChordFace, Sections, plan_faces
from design.truss.hollow.shifts import aimed, on_points, plumbed, work_points
from design.truss.hollow.splices import ChordLength, Splicing
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Layout, Member
from design.truss.load_cases import summed
from design.truss.loads import Loading
from design.truss.own.tidying import between_corners, straighten
from design.truss.places import Place
from design.truss.statics import (
    Statics,
    chord_flexures,
    too_stocky,
    with_flexures,
    with_rigid_joints,
)

_ROUNDS = 3  # of choosing gaps and plates, which turn the members and so change each other
_LIKE_PLACES = 10  # past which two faces differ only by round-off


@frozen
class Scheme:
    """All that is settled before any section is."""

    job: TrussJob
    basis: Basis
    layout: Layout
    statics: Statics
    service: Loading  # for the deflection
    splicing: Splicing
    is_imported: bool
    holes: Mapping[str, int]  # by node: the size of those that a building will drill in its chord
    # What its searches have found of each tube. A later one need not find it again.
    verdicts: dict[tuple[str, Tube], bool] = field(default_factory=dict, compare=False)
    plate_prices: dict[object, float] = field(default_factory=dict, compare=False)
    landing_ratios: dict[object, float] = field(default_factory=dict, compare=False)
    lattices: dict[object, "Lattice"] = field(default_factory=dict, compare=False)

    @cached_property
    def faces(self) -> list[ChordFace]:
        return plan_faces(self.layout, self.statics, self.splicing)

    @cached_property
    def lengths(self) -> list[ChordLength]:
        return [length for role in CHORDS for length in self.splicing.lengths(self.layout, role)]

    @cached_property
    def node_loads(self) -> dict[str, dict[str, Point]]:
        """By combination: those that give exactly its forces, even those of an envelope."""
        layout, statics, found = self.layout, self.statics, {}
        for number, name in enumerate(statics.loading.combinations):
            found[name] = loads = dict.fromkeys(layout.nodes, 0j)
            for member in layout.members:
                pull = member.axis(layout.nodes) * statics.forces[member.id][number]
                loads[member.start] -= pull
                loads[member.end] += pull
        return found

    def room(self, face: ChordFace) -> dict[int, float]:
        """Along the chord from a node: its panels, or less where one is spliced."""
        found = {}
        for panel in face.panels:
            way, length = 1 if panel.start == face.node else -1, self.layout.length(panel)
            stations = [it.station for it in self.splicing.splices if it.panel == panel]
            found[way] = min([length, *(1.5 * (s if way > 0 else length - s) for s in stations)])
        return found

    def downhill(self, node: str) -> list[int]:
        """The sides of a top node on which its seats stand. Equal halves have one each."""
        layout = self.layout
        if node in layout.peaks or (node in self.splicing.apexes and layout.is_at_midspan(node)):
            return [-1, 1]
        panels = [m for m in layout.members_at[node] if m.role == "top_chord"]
        return [layout.downhill(panels, layout.inwards(layout.nodes[node]))]


@frozen
class Lattice:
    scheme: Scheme
    sections: Sections
    points: dict[str, Point]  # the nodes as built
    faces: tuple[ChordFace, ...]

    @cached_property
    def stocky(self) -> list[Member]:
        return too_stocky(self.scheme.layout, self.sections, design_temperature(self.scheme.job))

    @cached_property
    def statics(self) -> Statics:
        """With the moments."""
        return _bent(self)

    def check_chord(self, trace: Trace, face: ChordFace) -> None:
        scheme, tube = self.scheme, self.sections[face.chord]
        loads = nodes.gap_loads(face, scheme.statics.forces)
        nodes.check_chord(trace, scheme.basis, tube, loads, scheme.holes.get(face.node, 0))

    def check_landings(self, trace: Trace, face: ChordFace) -> dict[str, int]:
        nodes.check_room(trace, face, self.sections, self.scheme.room(face))
        return nodes.check_landings(trace, self.scheme.basis, face, self.sections, self.end_moments)

    def check_face(self, trace: Trace, face: ChordFace) -> dict[str, int]:
        self.check_chord(trace, face)
        return self.check_landings(trace, face)

    def _kind_of(self, face: ChordFace) -> object:
        """All that `check_landings` reads, seen from the nearer support: mirror faces are alike."""
        way = face.side or (1 if 2 * self.points[face.node].real < self.scheme.layout.span else -1)
        landings, room = face.landings[::way], self.scheme.room(face)
        figures = [
            *(room.get(side, 0) for side in (-way, way)),
            *(self.end_moments.get(it.key, 0) for it in landings),
            *(way * figure for it in landings for figure in (it.shift, face.lean(it))),
        ]
        return (
            (self.sections[face.chord], face.plate, bool(face.side)),
            tuple(round(figure, _LIKE_PLACES) for figure in figures),
            frozenset(zip(*(it.forces for it in landings), strict=True)),
            *((self.sections[it.key], it.is_chord, it.cases_from(way)) for it in landings),
        )

    def landing_ratio(self, face: ChordFace) -> float:
        """The worst on a face."""
        if (kind := self._kind_of(face)) not in (known := self.scheme.landing_ratios):
            known[kind] = worst_ratio(self.check_landings, face)
        return known[kind]

    @cached_property
    def landing_ratios(self) -> list[float]:
        return [self.landing_ratio(face) for face in self.faces]

    @cached_property
    def face_ratios(self) -> list[float]:
        """The same, with the chord under them."""
        pairs = zip(self.faces, self.landing_ratios, strict=True)
        return [max(ratio, worst_ratio(self.check_chord, face)) for face, ratio in pairs]

    @property
    def failed_faces(self) -> list[ChordFace]:
        return [face for face, ratio in zip(self.faces, self.face_ratios, strict=True) if ratio > 1]

    @cached_property
    def end_moments(self) -> dict[str, float]:
        """Of the web, where its joints count as rigid."""
        is_bent = any(not member.is_chord for member in self.stocky)
        demands = (self.statics if is_bent else self.scheme.statics).demands
        landings = (landing for face in self.faces for landing in face.landings)
        return {
            it.key: demands[it.member.id].moment for it in landings if it.member and not it.is_chord
        }

    @property
    def plates_mass(self) -> float:
        mass = 0.0
        for face in (face for face in self.faces if face.plate):
            start, end = face_plates.plate_ends(face, self.sections)
            mass += face_plates.plate_mass(self.sections[face.chord], face.plate, end - start)
        return mass


def _couples(scheme: Scheme, faces: Sequence[ChordFace]) -> list[dict[str, Point]]:
    """By combination: of the shifts, and of a purlin that a splice keeps off its node."""
    layout, statics = scheme.layout, scheme.statics
    found: list[dict[str, Point]] = [{} for _ in statics.loading.combinations]

    def add(node: str, side: int, face: ChordFace, couples: Sequence[float]) -> None:
        place = Place.on(layout, face.panels[side > 0], layout.nodes[node].real, is_couple=True)
        for loads, couple in zip(found, couples, strict=True):
            loads[place] = loads.get(place, 0) + complex(couple)

    for face in faces:
        add(face.node, face.side, face, face.couples())
    spliced = {face.node: face for face in faces if face.side and face.role == "top_chord"}
    for node, face in spliced.items() if scheme.job.purlin_spacing_m != 0 else ():
        sides = scheme.downhill(node)
        for side in sides:
            arm = side * (ridge_seat(scheme.job.purlin_width_mm) - SEAT_FROM_NODE) / len(sides)
            add(node, side, face, [cross(arm, load) for load in statics.purlin_loads(node)])
    return found


def _added(given: Demand, own: Demand) -> Demand:
    """An imported table knows nothing of the shifts, so their worst is added to each row."""
    middle = max((abs(flexure.middle) for flexure in own.flexures), default=0)
    shear = max((flexure.shear for flexure in own.flexures), default=0)
    summed = tuple(
        Flexure(f.force, f.moment + own.moment, 0, abs(f.middle) + middle, f.shear + shear)
        for f in given.flexures
    )
    cuts = (changed(c, moment=c.moment + own.moment, shear=c.shear + shear) for c in given.cuts)
    return replace(given, flexures=(*summed, *own.flexures), cuts=tuple(cuts))


def _bent(lattice: Lattice) -> Statics:
    """The chords take the nodes' moments as continuous beams."""
    scheme = lattice.scheme
    layout, statics, loading = scheme.layout, scheme.statics, scheme.statics.loading
    applied = _couples(scheme, lattice.faces)
    if loading.applied:
        applied = [summed((1, a), (1, b)) for a, b in zip(applied, loading.applied, strict=True)]
    flexures = chord_flexures(layout, applied, statics.forces)
    bare = {name: replace(demand, flexures=()) for name, demand in statics.demands.items()}
    loading = replace(loading, applied=applied, combinations=scheme.node_loads)
    found = replace(statics, loading=loading, demands=with_flexures(bare, flexures))
    demands = with_rigid_joints(layout, found, lattice.sections, lattice.stocky).demands
    if scheme.is_imported:
        demands = {name: _added(statics.demands[name], own) for name, own in demands.items()}
    return replace(statics, demands=demands)


def _straightened(
    scheme: Scheme, points: Mapping[str, Point], faces: Sequence[ChordFace]
) -> dict[str, Point]:
    """A chord that lands on the other runs straight from its shifted end."""
    layout, at, found = scheme.layout, work_points(faces, points), dict(points)
    for role in CHORDS:
        ends = {
            node: at[member.id, node]
            for node in (layout.chord(role)[0], layout.chord(role)[-1])
            for member in layout.members_at[node]
            if member.role == role and at.get((member.id, node), points[node]) != points[node]
        }
        if ends:
            moved = found | ends
            straighten(moved, between_corners(layout.chord(role), [*scheme.splicing.at_nodes]))
            found = moved | {node: points[node] for node in ends}
    return found


def _settled(
    scheme: Scheme, sections: Sections, cambered: Mapping[str, Point], faces: Sequence[ChordFace]
) -> Lattice:
    points = dict(cambered)
    for _ in range(3):
        faces = plumbed(faces, sections, points)
        points = _straightened(scheme, cambered, faces)
        at = work_points(faces, points)
        turned = [on_points(face, _passed(face, points, at), scheme.splicing) for face in faces]
        faces = aimed(turned, points)
    return Lattice(scheme, sections, points, tuple(faces))


def _passed(
    face: ChordFace, points: Mapping[str, Point], landed: Mapping[tuple[str, str], Point]
) -> dict[str, Point]:
    """The nodes as a face's own chord passes through them."""
    ends = ((panel.id, node) for panel in face.panels for node in (panel.start, panel.end))
    return {node: landed.get((key, node), points[node]) for key, node in ends}


def fit(scheme: Scheme, sections: Sections, rise: float, *, may_close: bool) -> Lattice:
    if (key := (rise, may_close, *sections.items())) not in scheme.lattices:
        scheme.lattices[key] = _fitted(scheme, sections, rise, may_close=may_close)
    return scheme.lattices[key]


def _fitted(scheme: Scheme, sections: Sections, rise: float, *, may_close: bool) -> Lattice:
    """Each face gets the first of its options that holds, or else the nearest."""
    cambered = cambered_nodes(replace(scheme.layout, cuts=scheme.splicing.camber_kinks), rise)
    lattice = _settled(scheme, sections, cambered, scheme.faces)
    for _ in range(_ROUNDS):
        faces, ratio_on, is_mended = list(lattice.faces), lattice.landing_ratio, True
        failed = [index for index, ratio in enumerate(lattice.landing_ratios) if ratio > 1]
        if not failed:
            break
        for index in failed:
            options = nodes.options(scheme.basis, faces[index], sections, may_close=may_close)
            faces[index] = first_within(options, ratio_on)
            is_mended &= ratio_on(faces[index]) <= 1
        lattice = _settled(scheme, sections, cambered, faces)
        if not is_mended:
            break
    return lattice


def across_splice(lattice: Lattice, node: str, normal: Point) -> list[tuple[float, float]]:
    """The force and the shear that each side of a spliced node passes, in each combination."""
    faces = [face for face in lattice.faces if face.node == node]
    found = []
    for side, panel in zip((-1, 1), faces[0].panels, strict=True):
        along = unit(lattice.points[panel.other(node)] - lattice.points[node])
        landings = [it for face in faces if face.side == side for it in face.landings]
        for number, force in enumerate(lattice.statics.forces[panel.id]):
            total = force * along + sum(it.forces[number] * it.direction for it in landings)
            found.append((side * dot(total, normal), abs(cross(normal, total))))
    return found
