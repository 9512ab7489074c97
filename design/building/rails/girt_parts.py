"""Hangs a wall's girts on the cleats of its columns, posts and jambs."""

from functools import cache
from itertools import pairwise

from design.building.rails.girts import Girts
from design.building.rails.hosts import add_member
from design.building.rails.posts import GIRT_GAP
from design.building.rails.wall_layout import Wall
from design.catalog.profiles import Profile
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.records import Forces
from design.model.shapes import Bar, Hole
from design.model.space import WORLD, Frame, X, Z, add, cross3, dot3
from design.steel.connections.cleat import BOLT, END_GAP, GAUGE, WIDTH, Cleat, add_cleat, rail_bolt


@frozen
class Hanger:
    """A face that one cleat stands on."""

    host: str
    member: str
    cleat: Cleat
    is_fitting: bool = False  # the host is not of the member's section, as a knee's back is not


Hangers = dict[tuple[float, float], Hanger]  # by place along the wall and level


@frozen
class Girt:
    """Places are along the wall. It has a bolt at each hole of a cleat that it covers."""

    key: str
    role: str
    section: Profile
    level: float
    supports: tuple[float, ...]
    start: float
    end: float

    @property
    def bolts(self) -> list[tuple[float, int]]:
        """By support and side."""
        sides = ((at, side) for at in self.supports for side in (-1, 1))
        return [(at, side) for at, side in sides if self.start < at + side * GAUGE < self.end]


def _piece(girts: Girts, role: str, bar: Bar, axis: tuple[float, float]) -> ModelBuilder:
    piece, (forces, use) = ModelBuilder(), girts.ratings[role]
    piece.assembly("", "РФ", role)
    piece.bar("", "bar", role, WORLD, bar, girts.basis.supply.grade, category="beam")
    add_member(piece, "", ((0, 0, axis[0]), (0, 0, axis[1])), "bar", forces, use)
    return piece


def _past_post(wall: Wall, next_bay: int, level: float) -> float:
    return -END_GAP if level in wall.rows_in(next_bay) else WIDTH / 2


def lay_out(wall: Wall, girts: Girts, corners: tuple[float, float]) -> list[Girt]:
    """`corners` are where the wall's first and last girts end. One that meets no other on a
    cleat, as under a gable's slope, covers it and takes both bolts."""
    found, doorways = [], {doorway.bay: doorway for doorway in wall.doorways}
    last = len(wall.stations) - 2
    for bay, (first, second) in enumerate(pairwise(wall.stations)):
        for number, level in enumerate(wall.rows_in(bay), 1):
            start = corners[0] if bay == 0 else first - _past_post(wall, bay - 1, level)
            end = corners[1] if bay == last else second + _past_post(wall, bay + 1, level)
            key, doorway = f"wall-{wall.name}/bay-{bay + 1}/girt-{number}", doorways.get(bay)
            if not doorway or level > doorway.header:
                found.append(Girt(key, "girt", girts.section, level, (first, second), start, end))
            elif level == doorway.header:
                supports = first, *doorway.jambs, second
                found.append(Girt(key, "header", girts.header, level, supports, start, end))
            else:
                near, far = doorway.jambs
                before = (first, near), start, near + WIDTH / 2
                after = (far, second), far - WIDTH / 2, end
                found.append(Girt(f"{key}a", "girt", girts.section, level, *before))
                found.append(Girt(f"{key}b", "girt", girts.section, level, *after))
    return found


def add_girts(
    builder: ModelBuilder,
    wall: Wall,
    girts: Girts,
    face: float,
    laid: list[Girt],
    hangers: Hangers,
) -> None:
    """`face` is that of the posts, outwards from the origin."""
    supply, axis = girts.basis.supply, face + GIRT_GAP + girts.section.height / 2
    way = round(dot3(cross3(Z, wall.out), wall.along))  # of a girt's own z
    forces = Forces(girts.cleat_load.pull, girts.cleat_load.pull, girts.cleat_load.leaning)
    made = cache(_piece)
    met: dict[tuple[float, float], list[tuple[Girt, int]]] = {}
    for girt in laid:
        section, origin = girt.section, girt.start if way > 0 else girt.end
        holes = tuple(
            Hole(
                (x * (section.width - section.web) / 2, 0, abs(at + side * GAUGE - origin)),
                X,
                BOLT.hole,
                section.web,
            )
            for at, side in girt.bolts
            for x in (-1, 1)
        )
        tips = min(girt.start, girt.supports[0]), max(girt.end, girt.supports[-1])
        near, far = sorted(way * (at - origin) for at in tips)
        piece = made(girts, girt.role, Bar(section, girt.end - girt.start, holes), (near, far))
        middle = wall.point(origin, axis, girt.level + section.width / 2)
        builder.place(piece, girt.key, Frame(middle, Z, wall.out))
        for at, side in girt.bolts:
            met.setdefault((at, girt.level), []).append((girt, side))
    for (at, level), ends in met.items():
        hanger = hangers[at, level]
        cleat, key = hanger.cleat, f"{hanger.member}/cleat-{wall.rows.index(level) + 1}"
        foot, t = wall.point(at, axis - cleat.reach, level), cleat.plate.thickness
        parts = add_cleat(builder, hanger.host, key, supply, cleat, (foot, wall.out, Z))
        parts += [hanger.host] * hanger.is_fitting
        for girt, side in ends:
            seat = add(wall.point(at + side * GAUGE, axis, level), Z, -t)
            joined, grip = (key, f"{girt.key}/bar"), t + girt.section.width
            builder.bolts.append(rail_bolt(f"{key}/bolt{side:+}", joined, seat, Z, grip))
        members = [hanger.member, *dict.fromkeys(girt.key for girt, _ in ends)]
        builder.connect(
            f"{key}/joint", "girt_seat", wall.point(at, axis, level), members, parts, forces
        )
