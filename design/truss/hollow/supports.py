"""A support: a short stub of tube under the node, on a base plate with four anchors."""

import math
from collections.abc import Callable, Iterator
from dataclasses import fields, replace

from design.catalog.materials import bolt_size
from design.catalog.profiles import Profile
from design.catalog.steels import Steel, grades, plate_thicknesses
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.model.records import Forces
from design.model.space import Frame, X, Y, scaled
from design.plane import round_up
from design.steel.connections import tube_flange
from design.steel.connections.base import Anchors, Base, Fields
from design.steel.connections.base_parts import add_base_plate
from design.steel.connections.tube_flange import Cut, Flange
from design.steel.supply import Supply
from design.truss.detailing import base_design, supports
from design.truss.detailing.base_checks import travel
from design.truss.detailing.pieces import SIDES, Shoe, Support
from design.truss.hollow.context import End, TubeDetailing
from design.truss.hollow.faces import STUB
from design.truss.hollow.members import check_member, stub_demand

_GROWTHS = range(0, 520, 20)  # of a plate's sides, past what its anchors need
_LEAST_STUB = 70  # clear, for the welder
_OVER_PLATE = 30  # of a member that passes over the plate and its washers
_BESIDE_WELD = 15


@frozen
class Stub:
    node: str
    assembly: str
    head: End  # under the chord


# Sets the level of the truss, and gives what builds each support with `add_stub`.
Seating = Callable[[TubeDetailing], Callable[[Stub], Support]]


@frozen
class _BasePlates(Supply):
    """A plate without ribs may be thicker than a strong steel is rolled: it takes a milder one."""

    @classmethod
    def of(cls, supply: Supply) -> "_BasePlates":
        return cls(**{key.name: getattr(supply, key.name) for key in fields(Supply)})

    def _supply(self, thickness: float) -> Supply:
        ladder = grades(self.edition.key, "sheet")
        for grade in reversed(ladder[: ladder.index(self.grade) + 1]):
            if plate_thicknesses(self.edition.key, grade, thickness):
                break
        return replace(self, grade=grade)

    def plate(self, thickness: float) -> Metal:
        return Supply.plate(self._supply(thickness), thickness)

    def steel(self, product: Profile | float) -> Steel:
        return super().steel(product) if isinstance(product, Profile) else self.plate(product).steel

    def thicknesses(self, least: float = 0) -> list[int]:
        mildest = replace(self, grade=grades(self.edition.key, "sheet")[0])
        return Supply.thicknesses(mildest, least)


def _anchors(detailing: TubeDetailing, diameter: int) -> Anchors:
    """In two rows beside the truss, so that nothing stands over their nuts."""
    group = base_design.anchor_group(detailing, bolt_size(diameter))
    sections = detailing.lattice.sections
    widest = max(tube.width for tube in sections.values())
    x = round_up(max(8 * diameter, group.washer + 20), 10) / 2
    y = max(
        sections[STUB].width / 2 + _BESIDE_WELD + group.washer / 2, widest / 2 + 2 * diameter, x
    )
    places = tuple(complex(a * x, b * round_up(y, 5)) for a in SIDES for b in SIDES)
    return replace(group, places=places)


def least_drop(detailing: TubeDetailing, length: float) -> int:
    """From the node to the plate: the chord, and a member that falls from it, pass over it."""
    sections, depths = detailing.lattice.sections, []
    resting = (face for face in detailing.lattice.faces if face.node in detailing.layout.supports)
    for face in resting:
        cosine, sine = face.along.real, abs(face.along.imag)
        level = face.level(sections)
        depths.append((level + sections[STUB].depth / 2 * sine) / cosine + _LEAST_STUB)
        depths.append((level + length / 2 * sine) / cosine + _OVER_PLATE)
        for landing in (it for it in face.landings if it.member and it.direction.imag < 0):
            way, start = landing.direction, face.along * landing.shift
            run = length / 2 - math.copysign(start.real, way.real * landing.shift)
            under = (run * -way.imag + sections[landing.key].depth / 2) / abs(way.real)
            depths.append(under - start.imag + _OVER_PLATE)
    return round_up(max(depths), 10)


def _shoe(detailing: TubeDetailing, group: Anchors, growth: int, thickness: int) -> Shoe:
    stub = detailing.lattice.sections[STUB]
    corner = max(group.places, key=lambda p: p.real + p.imag)
    length = 2 * corner.real + group.washer + max(travel(detailing), 20)
    length = round_up(max(length, stub.depth + 4 * _BESIDE_WELD) + growth, 10)
    width = round_up(2 * corner.imag + group.washer + 20 + growth / 2, 10)
    beyond = max(0, corner.real + travel(detailing) / 2 - stub.depth / 2)
    lever = math.hypot(beyond, corner.imag - stub.width / 2)
    # The plate's corners overhang both ways, so the stub's sides count for nine tenths.
    ledge = max(length - 0.9 * stub.depth, width - 0.9 * stub.width) / 2
    plate_fields = Fields(
        lever, min(2 * lever, length / 2), ledge, on_four_sides=(stub.depth, stub.width)
    )
    concrete, statics = detailing.truss.job.support_concrete, detailing.truss.statics
    supply = _BasePlates.of(detailing.basis)
    base = Base(supply, concrete, length, width, group, plate_fields, 0, thickness)
    return Shoe(base, 0, 0, least_drop(detailing, length), max(statics.bearing(), statics.uplift()))


def add_stub(detailing: TubeDetailing, stub: Stub, drop: int, plate: str, thickness: int) -> None:
    """With its checks and its weld to the `plate`, whose top is `drop` under the node."""
    basis, tube, node = detailing.basis, detailing.lattice.sections[STUB], stub.node
    key, wall = f"node-{node}/stub", basis.wall(tube, is_chord=False)
    trace, demand = detailing.open_chapter(node), stub_demand(detailing.scheme.statics, drop)
    trace.say("say.support_stub", section=tube.name, height=drop)
    check_member(trace, basis, demand, tube)
    cuts = [Cut(flexure.force, flexure.moment, flexure.shear) for flexure in demand.flexures]
    bare = Flange(tube, wall, tube.depth, thickness, is_pulled=bool(demand.tension))
    foot_weld = tube_flange.welded(plates := _BasePlates.of(basis), bare, cuts)
    tube_flange.check_welds(trace, plates, foot_weld, cuts)
    foot = End(detailing.lattice.points[node] - 1j * drop, 1j, 1j)
    detailing.add_tube(stub.assembly, key, STUB, tube, (foot, stub.head), wall.steel.grade)
    detailing.weld_round(f"{key}/foot", (key, plate), tube, foot, foot_weld.leg)
    axis = detailing.space(foot.point), detailing.space(detailing.lattice.points[node])
    forces = Forces(demand.tension, demand.compression, cuts[0].shear, demand.moment)
    detailing.join(node, detailing.builder.member(key, STUB, *axis, [key], forces))
    statics = detailing.truss.statics
    detailing.forces[node] = Forces(statics.uplift(node), statics.bearing(node), cuts[0].shear)


def on_concrete(detailing: TubeDetailing) -> Callable[[Stub], Support]:
    def options(diameter: int, thickness: int) -> Iterator[Shoe]:
        group = _anchors(detailing, diameter)
        return (_shoe(detailing, group, growth, thickness) for growth in _GROWTHS)

    shoe = base_design.design_shoe(detailing, options)

    def add_support(stub: Stub) -> Support:
        support = supports.checked_support(detailing, stub.node, shoe)
        base, centre = support.base, detailing.lattice.points[stub.node]
        inwards, foot = detailing.inwards(centre), centre - 1j * (shoe.drop + base.thickness)
        under = Frame(detailing.space(foot), scaled(X, inwards), scaled(Y, inwards))
        parts = add_base_plate(detailing.builder, stub.assembly, f"node-{stub.node}/", base, under)
        add_stub(detailing, stub, shoe.drop, parts[0], base.thickness)
        washers = supports.anchor(detailing, stub.node, support, parts[0], under)
        detailing.fitted(stub.node, *parts, *washers)
        return support

    return add_support
