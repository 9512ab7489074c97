"""The gables' posts. They stand outside the end frames, each beside a node that bracing holds."""

import math
from dataclasses import astuple, replace

import numpy as np

from design.building.forces import Forces
from design.building.frames import Frames
from design.building.geometry import Geometry
from design.building.rails import head_parts
from design.building.rails.girt_parts import Hanger, Hangers
from design.building.rails.girts import Girts
from design.building.rails.hosts import FrameFaces, Outline
from design.building.rails.posts import Posts, Standing
from design.building.rails.purlins import SERIES
from design.building.rails.wall_layout import Wall
from design.building.system import Basis
from design.calculation import Calculation, Formula, Trace
from design.catalog.profiles import Profile
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.messages import message
from design.model.builder import ModelBuilder
from design.model.shapes import Bar, flange_thickness
from design.model.space import Vector, in_space
from design.plane import round_down, round_up
from design.search import check_worst, first_passing
from design.steel.connections.sliding_head import (
    HeadLoad,
    Perch,
    SlidingHead,
    check_head,
    check_post_at_head,
    design_arm,
    heads_for,
)
from design.steel.supply import Supply
from design.steel.torsion import check_twist, in_torsion

OFFSET = 500  # from an end frame's axis to its posts', at least
_BETWEEN_BASES = 50
_PAST_PURLIN = 20  # from a node to a fin, beside the purlin's width
_HEIGHT_TO_WIDTH, _LEAST_WIDTH = 60, 140  # the room that a post is given
_SPARE_TRAVEL = 10
_HALF_FIN, _OFF_STEP = 5, 50  # of a usual fin, and how far it moves off the end of a cover

_CHORD = Formula("sigma = N / A + k * M_y * b / (2 * I_y)", "MPa", "normal_stress", "axial_bending")
_TORQUE = Formula("T = H * e", "Nmm", "chord_torque", "statics")


@frozen
class Place:
    """A post stands beside its one fin, or on a ridge between two."""

    x: float
    fins: tuple[float, ...]

    def fins_beside(self, post: Profile) -> tuple[float, ...]:
        """A single fin moves up to the post's side."""
        if self.fins[1:]:
            return self.fins
        return (self.x + math.copysign(post.width / 2 + _HALF_FIN, self.fins[0] - self.x),)

    def stepped(self) -> "Place":
        """With its fins a little further from their node."""
        if self.fins[1:]:
            return Place(self.x, (self.fins[0] - _OFF_STEP, self.fins[1] + _OFF_STEP))
        step = math.copysign(_OFF_STEP, self.x - self.fins[0])
        return Place(self.x + step, (self.fins[0] + step,))


def post_room(basis: Basis) -> float:
    height = basis.geometry.ridge_level - basis.geometry.base_level
    fixed = basis.fixed("gable_post", SERIES["hollow"])
    return fixed.width if fixed else round_up(max(_LEAST_WIDTH, height / _HEIGHT_TO_WIDTH), 20)


def post_places(geometry: Geometry, purlin: Profile, room: float, past_ridge: float) -> list[Place]:
    """Uphill of each node's purlin, or between the two purlins of a ridge."""
    found = []
    for node in (
        geometry.spans[0].top[0].real,
        *geometry.gable_posts,
        geometry.spans[-1].top[-1].real,
    ):
        ridge = geometry.span_at(node).ridge.real
        if node == ridge:
            reach = round_up(past_ridge, 10)
            found.append(Place(node, (node - reach, node + reach)))
            continue
        way = 1 if node < ridge else -1
        fin = node + way * round_up(purlin.width + _PAST_PURLIN, 10)
        found.append(Place(ridge - way * round_down(abs(ridge - fin) - room / 2, 50), (fin,)))
    return found


class GablePosts(Posts):
    """Each must also take the bolts of its head."""

    def _check_supports(self, trace: Trace, section: Profile) -> None:
        check_post_at_head(trace, self.basis.supply, section, self._greatest(section).head)
        if trace.ok:
            super()._check_supports(trace, section)


class Gables:
    def __init__(
        self,
        frames: Frames,
        walls: list[Wall],
        places: list[Place],
        girts: Girts,
        room: float,
        headroom: float,
    ) -> None:
        """`room` is the width that a post may have, and `headroom` the purlins' height."""
        self.headroom = headroom
        self.frames, self.basis, self.walls, self.places = frames, frames.basis, walls, places
        self.standing = [[self._post(wall, n) for n in range(len(wall.stations))] for wall in walls]
        fixed = self.basis.fixed("gable_post", SERIES["hollow"])
        every = [post for posts in self.standing for post in posts]
        self.posts = GablePosts(girts, every, widest=room, fixed=fixed)
        self.offset, self.travel = float(OFFSET), 0
        self.fins = [place.fins_beside(self.posts.section) for place in places]
        self.analysed = self.fins  # where the analysis has them, which is before the frames' detail

    def _post(self, wall: Wall, station: int) -> Standing:
        foot, head = self.basis.geometry.base_level, self.frames.roof_level(wall.stations[station])
        return Standing(wall, foot, head, wall.tops[station], *wall.strip_at(station))

    @property
    def reach(self) -> float:
        """From an end frame to the posts' outer faces."""
        return self.offset + self.posts.section.height / 2

    def on_steps(self, faces: FrameFaces) -> set[int]:
        """The posts whose fins would stand astride the end of a cover, and their mirror images."""
        found = {n for n, fins in enumerate(self.fins) if faces.has_step(fins[0], _OFF_STEP / 2)}
        return found | {len(self.places) - 1 - n for n in found}

    def frame_y(self, wall: Wall) -> float:
        return self.basis.geometry.ys[0 if wall.name == "start" else -1]

    def face(self, wall: Wall) -> float:
        return wall.out[1] * self.frame_y(wall) + self.reach

    def head_points(self, wall: Wall, station: int) -> list[Vector]:
        """On the axis of the top chord."""
        span = self.basis.geometry.span_at(self.places[station].x)
        return [in_space(span.top_at(fin), self.frame_y(wall)) for fin in self.analysed[station]]

    def _heads_of(self, stations: list[int]) -> list[Vector]:
        return [at for wall in self.walls for n in stations for at in self.head_points(wall, n)]

    def _head_load(self, forces: Forces, station: int) -> HeadLoad:
        """On one fin of a post or, so that they share a mark, of its mirror image."""
        alike = [station, len(self.places) - 1 - station]
        nodes = forces.mesh.nodes(self._heads_of(alike))
        moved = forces.weights @ forces.response.movements[:, nodes, 2]
        sinking, rising = (float(np.max(way * moved, initial=0)) + _SPARE_TRAVEL for way in (-1, 1))
        posts = self.posts
        found = [posts.forces(Trace(), posts.section, own[station]) for own in self.standing]
        wind = max(post.head for post in found) / len(self.places[station].fins)
        return HeadLoad(wind, max(post.weight for post in found), sinking, rising)

    def _chord_forces(self, forces: Forces, station: int, wind: float) -> dict[str, float]:
        """A head pushes its chord sideways, off the node. A rafter's top flange takes it all.

        A fin that stands off its analysed place adds the whole moment of that shift.
        """
        place, shift = self.places[station], abs(self.fins[station][0] - self.analysed[station][0])
        scheme, geometry, found = forces.scheme, self.basis.geometry, []
        k = 2 if geometry.job.frame == "tapered" else 1
        width = self.frames.roof_width(geometry.spans.index(geometry.span_at(place.x)))
        for x, y, _ in self._heads_of([station]):
            for bar in (bar for bar in scheme.bars if bar.role == "top_chord"):
                low, high = sorted((bar.start[0], bar.end[0]))
                if bar.start[1] == y and low <= x <= high:
                    section, own = scheme.sections[bar.group], forces.on(bar)
                    sizes = {"A": section.area, "I_y": section.i_weak, "b": width, "k": k}
                    for action in own.governing():
                        moment = abs(action.side_moment) + wind * shift
                        found.append({"N": abs(action.axial), "M_y": moment, **sizes})
        return max(found, key=_CHORD.evaluate)

    def stand(
        self,
        builder: ModelBuilder,
        calculation: Calculation,
        forces: Forces,
        ends: list[FrameFaces],
    ) -> list[Hangers]:
        """Add the posts. Return where each wall's cleats go."""
        posts, section, supply = self.posts, self.posts.section, self.basis.supply
        trace = calculation.chapter("gable_post", message("role.gable_post"))
        posts.check(trace, section)
        cleat = posts.cleat(trace, section)
        trace = calculation.chapter("gable_post_base", message("say.gable_post_base"))
        self.footing = footing = posts.footing(trace, section)
        clear = ends[0].half_base + footing.base.length / 2 + _BETWEEN_BASES
        self.offset = max(OFFSET, round_up(clear, 50))
        heads = self._design_heads(calculation, forces, ends[0])
        self.travel, found = heads[0].travel, []
        members = builder.members_by_part()
        arm = None
        if reaches := [place.fins[1] - place.x for place in self.places if place.fins[1:]]:
            trace = calculation.chapter("gable_post_arm", message("say.head_arms"))
            arm = design_arm(trace, supply, heads[0], section, posts.greatest.head / 2, reaches[0])
        for wall, standing, faces in zip(self.walls, self.standing, ends, strict=True):
            hangers: Hangers = {}
            for station, (place, post) in enumerate(zip(self.places, standing, strict=True)):
                key = f"wall-{wall.name}/post-{station + 1}"
                held = head_parts.Heads(builder, key, posts, heads[station], faces, members)
                where = post, place.x, self.face(wall) - section.height / 2
                shaft = held.stand(footing, where, place.fins, arm)
                hangers |= {(place.x, row): Hanger(shaft, key, cleat) for row in wall.rows}
            found.append(hangers)
        return found

    def _design_heads(
        self, calculation: Calculation, forces: Forces, faces: FrameFaces
    ) -> list[SlidingHead]:
        """They share a fin. Each has its bolts where they twist its own chord least."""
        supply, section, stations = self.basis.supply, self.posts.section, range(len(self.places))
        under = [faces.on_top(fins[0]) for fins in self.fins]
        perches = [_perch(supply, hosts) for hosts in under]
        loads = [self._head_load(forces, station) for station in stations]
        most = HeadLoad(*np.max([astuple(load) for load in loads], axis=0).tolist())
        bent = [self._chord_forces(forces, station, loads[station].wind) for station in stations]

        def check(trace: Trace, head: SlidingHead, station: int) -> None:
            check_head(trace, supply, head, section, perches[station], loads[station])

        def check_chord(trace: Trace, station: int) -> None:
            load, r_y = loads[station], perches[station].metal.steel.r_y
            stress = trace.step(_CHORD, **bent[station])
            trace.check("chord_at_head", stress, r_y, "MPa", "axial_bending")
            modulus, depth = in_torsion(host.part for host in under[station])
            torque = trace.step(_TORQUE, H=load.wind, e=load.travel / 2 + depth)
            check_twist(trace, torque, modulus, stress, r_y)

        def check_all(trace: Trace, head: SlidingHead) -> None:
            check_worst(trace, stations, lambda trace, station: check(trace, head, station))

        trace = calculation.chapter("gable_post_head", message("role.post_head"))
        heads = heads_for(supply, most, self.offset, section, self.headroom)
        head = first_passing(heads, check_all)
        check_all(trace, head)
        check_worst(trace, stations, check_chord)
        return [replace(head, drop=load.drop) for load in loads]


def _perch(supply: Supply, hosts: list[Outline]) -> Perch:
    part, width = hosts[0].part, sum(high - low for low, high in head_parts.foot_runs(hosts))
    shape = part.shape
    thickness = flange_thickness(shape)
    metal = Metal(thickness, replace(supply, grade=part.steel).steel(thickness))
    return Perch(metal, width, isinstance(shape, Bar) and shape.section.is_closed)
