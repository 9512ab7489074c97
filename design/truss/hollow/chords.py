"""Builds the chords: their bars, the flanges and plates between those, and the caps on the ends."""

from dataclasses import dataclass, replace

from design.catalog.tubes import Tube
from design.codes.steel import bolts
from design.model.records import Bolt, Forces
from design.model.space import Frame, add, in_space, scaled
from design.plane import Point, centred, dot, round_up, unit
from design.steel.connections import tube_flange
from design.steel.connections.tube_flange import RIB_SNIPE, Cut, Flange
from design.steel.order import group_of
from design.truss.hollow import face_plates
from design.truss.hollow.context import End, TubeDetailing
from design.truss.hollow.lattice import across_splice
from design.truss.hollow.members import THINNEST_CAP
from design.truss.hollow.shifts import work_points
from design.truss.hollow.splices import Splice
from design.truss.job import TrussJob
from design.truss.layout import Member
from design.truss.rows import Role

_CAP_LEDGE = 7
_LEAST_TAIL, _PAST_PLATE = 30, 25  # of a chord, beyond the last foot or plate on it
_RIB_NOSE = 20


@dataclass
class ChordBar:
    """A `ChordLength` as it is built."""

    key: str
    assembly: str
    tube: Tube
    stops: tuple[str, str]
    start: Point
    end: Point
    panels: list[Member]
    ends: dict[str, End]

    @property
    def along(self) -> Point:
        return unit(self.end - self.start)

    def covers(self, point: Point) -> bool:
        return self.start.real - 1 <= point.real <= self.end.real + 1


def lay_chord(detailing: TubeDetailing, role: Role) -> list[ChordBar]:
    lattice, scheme, bars = detailing.lattice, detailing.scheme, []
    landed = work_points(lattice.faces, lattice.points)
    stations = {it.name: it.station for it in scheme.splicing.splices if it.panel}

    def point(panel: Member, stop: str) -> Point:
        if stop not in stations:
            return landed.get((panel.id, stop), lattice.points[stop])
        start, end = point(panel, panel.start), point(panel, panel.end)
        return start + (end - start) * stations[stop] / scheme.layout.length(panel)

    for length in (length for length in scheme.lengths if length.role == role):
        key, stops, panels = length.key, length.stops, list(length.panels)
        ends = point(panels[0], stops[0]), point(panels[-1], stops[1])
        assembly = detailing.assembly(length.piece)
        bars.append(ChordBar(key, assembly, lattice.sections[key], stops, *ends, panels, {}))
    return bars


def needs_pretension(job: TrussJob) -> bool:
    """SP 16 clause 15.9.5: every flange of a structure of group 1."""
    return group_of(job, "members") == 1


def _cuts(detailing: TubeDetailing, splice: Splice, bars: tuple[ChordBar, ChordBar]) -> list[Cut]:
    """With the greatest moment and shear of the panels that it joins."""
    statics = detailing.lattice.statics
    demands = [statics.demands[panel.id] for panel in (bars[0].panels[-1], bars[1].panels[0])]
    bent = [cut for demand in demands for cut in demand.cuts] or [
        Cut(f.force, f.moment, f.shear) for demand in demands for f in demand.flexures
    ]
    if splice.panel:
        return [Cut(force, 0, 0) for force in statics.forces[splice.panel.id]] + bent
    normal = unit(bars[0].along + bars[1].along)
    crossing = across_splice(detailing.lattice, splice.name, normal)
    shear = max(shear for _, shear in crossing) + max((cut.shear for cut in bent), default=0)
    plain = [Cut(force, 0, shear) for force, _ in crossing]
    return plain + [replace(cut, shear=shear) for cut in bent]


def add_splice(detailing: TubeDetailing, splice: Splice, bars: tuple[ChordBar, ChordBar]) -> Flange:
    tube, stouter = sorted((bar.tube for bar in bars), key=lambda tube: tube.wall)
    centre, name = bars[0].end, splice.name
    normal, cuts = unit(bars[0].along + bars[1].along), _cuts(detailing, splice, bars)
    is_under_deck = splice.role == "top_chord" and detailing.truss.job.purlin_spacing_m == 0
    flange = tube_flange.design_flange(
        detailing.basis,
        tube,
        detailing.basis.wall(tube, is_chord=True),
        tube.depth / dot(normal, bars[0].along),
        cuts,
        on_site=splice.on_site,
        is_tight=needs_pretension(detailing.truss.job) or detailing.is_under_cranes,
        has_room=bool(splice.panel) and not is_under_deck,
    )
    trace = detailing.open_chapter(name)
    tube_flange.check_flange(trace, detailing.basis, flange, cuts)
    if stouter is not tube:
        wall = detailing.basis.wall(stouter, is_chord=True)
        tube_flange.check_welds(
            trace, detailing.basis, replace(flange, tube=stouter, wall=wall), cuts
        )
    outline = centred(2 * flange.corner.real, 2 * flange.corner.imag)
    thickness = flange.thickness
    plates = []
    holes = [(at, float(flange.size.hole)) for at in flange.holes if flange.size]
    for way, hand, bar in zip((-1, 1), ("left", "right"), bars, strict=True):
        middle = centre + way * normal * thickness / 2 * splice.on_site
        key = f"node-{name}/flange-{hand}" if splice.on_site else f"node-{name}/division"
        if key not in plates:
            role = "tube_flange" if splice.on_site else "division_plate"
            frame = detailing.across(middle, normal)
            detailing.add_plate(bar.assembly, key, role, frame, outline, thickness, holes)
            plates.append(key)
        face = middle + way * normal * thickness / 2
        bar.ends[name] = end = End.on(face, way * normal, centre, way * bar.along)
        detailing.weld_round(f"{key}/{hand}", (bar.key, key), bar.tube, end, flange.leg)
        if flange.rib:
            detailing.fitted(name, *_add_ribs(detailing, flange, key, bar, end))
    detailing.fitted(name, *plates)
    detailing.join(name, *(bar.key for bar in bars))
    frame = detailing.across(centre, normal)
    for number, at in enumerate(flange.holes):
        assert flange.size
        grade = bolts.HIGH_STRENGTH if flange.is_pulled else tube_flange.PLAIN_GRADE
        seat, key = frame.point((at.real, at.imag, -thickness)), f"node-{name}/bolt-{number + 1}"
        detailing.builder.bolts.append(
            Bolt(
                key, tuple(plates), flange.size, grade, seat, frame.z, 2 * thickness, "flange_bolt"
            )
        )
    rows = ((cut.force, -cut.force, cut.shear, cut.moment) for cut in cuts)
    detailing.forces[name] = Forces(*(max(0, *values) for values in zip(*rows, strict=True)))
    return flange


def _add_ribs(
    detailing: TubeDetailing, flange: Flange, plate: str, bar: ChordBar, end: End
) -> list[str]:
    (length, width), builder, keys = flange.rib_size, detailing.builder, []
    outline = [RIB_SNIPE + 0j, length + 0j, complex(length, _RIB_NOSE / 2)]
    outline += [complex(_RIB_NOSE, width), 1j * width, 1j * RIB_SNIPE]
    frame, along = detailing.across(end.point, end.axis), in_space(end.axis)
    walls = (frame.x, bar.tube.width), (frame.y, bar.tube.depth)
    faces = ((scaled(way, sign), side) for way, side in walls for sign in (-1, 1))
    for number, (out, side) in enumerate(faces):
        key, rib = f"{plate}-rib-{number + 1}", Frame(add(frame.origin, out, side / 2), along, out)
        keys.append(detailing.add_plate(bar.assembly, key, "flange_rib", rib, outline, flange.rib))
        for name, other, way, stem, reach, leg in (
            ("wall", bar.key, along, out, length, flange.leg),
            ("flange", plate, out, along, width, flange.rib_leg),
        ):
            root = add(rib.origin, way, RIB_SNIPE), add(rib.origin, way, reach)
            shop = detailing.basis.shop
            builder.tee(f"{key}/{name}", (key, other), root, stem, rib.z, flange.rib, leg, shop)
    return keys


def add_cap(detailing: TubeDetailing, bar: ChordBar, node: str, least: float) -> None:
    """`least` is how far past its end node the chord must run for what stands on it."""
    way, sections = -1 if node == bar.stops[0] else 1, detailing.lattice.sections
    reaches = [least, _LEAST_TAIL]
    for face in (face for face in detailing.lattice.faces if face.node == node):
        edges = (edge for landing in face.landings for edge in face.foot(landing, sections))
        reaches.append(max(way * edge for edge in edges) + _LEAST_TAIL)
        if face.plate:
            reaches.append(way * face_plates.plate_ends(face, sections)[way > 0] + _PAST_PLATE)
    out = way * bar.along
    point = (bar.end if way > 0 else bar.start) + out * round_up(max(reaches), 5)
    bar.ends[node] = end = End(point, -out, -out)
    basis, key = detailing.basis, f"node-{node}/cap-{bar.panels[0].role}"
    wall = detailing.basis.wall(bar.tube, is_chord=True)
    thickness = basis.thicknesses(max(THINNEST_CAP, bar.tube.wall / 2))[0]
    leg = basis.least_leg(wall, basis.plate(thickness))
    ledge = max(_CAP_LEDGE, leg + 3)
    outline = centred(bar.tube.width + 2 * ledge, bar.tube.depth + 2 * ledge)
    frame = detailing.across(point + out * thickness / 2, out)
    detailing.add_plate(bar.assembly, key, "chord_cap", frame, outline, thickness)
    detailing.weld_round(key, (bar.key, key), bar.tube, end, leg)
    detailing.fitted(node, key)


def add_bar(detailing: TubeDetailing, bar: ChordBar) -> None:
    role = bar.panels[0].role
    ends = bar.ends[bar.stops[0]], bar.ends[bar.stops[1]]
    steel = detailing.basis.wall(bar.tube, is_chord=True).steel.grade
    detailing.add_tube(bar.assembly, bar.key, role, bar.tube, ends, steel)
    detailing.add_member(bar.key, (bar.start, bar.end), [bar.key], bar.panels)
