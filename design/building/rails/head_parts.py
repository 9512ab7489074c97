"""Stands a gable post under its sliding head. A post on a ridge has an arm to each of two."""

from collections.abc import Mapping, Sequence

from design.building.rails.hosts import FrameFaces, Outline
from design.building.rails.post_parts import add_post
from design.building.rails.posts import Footing, Posts, Standing
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.cuts import Hole
from design.model.records import Bolt, Forces, Weld
from design.model.shapes import Bar
from design.model.space import Frame, Vector, X, Z, add, scaled
from design.plane import rectangle, round_down
from design.steel.connections.cleat import GRADE
from design.steel.connections.sliding_head import Arm, SlidingHead

_UNDER_ARM = 15  # of an ear, for the weld


def foot_runs(hosts: list[Outline]) -> list[tuple[float, float]]:
    """Across each part under a fin, between the rounded corners of a tube."""
    runs = []
    for host in hosts:
        shape, (low, high) = host.part.shape, host.ys
        corner = (
            shape.section.root_radius if isinstance(shape, Bar) and shape.section.is_closed else 0
        )
        runs.append((-round_down(-low - corner, 1), round_down(high - corner, 1)))
    return [(float(low), float(high)) for low, high in runs]


@frozen
class Heads:
    """Of the post `key`. `members` is by the key of a part."""

    builder: ModelBuilder
    key: str
    posts: Posts
    head: SlidingHead
    faces: FrameFaces
    members: Mapping[str, str]

    def stand(
        self,
        footing: Footing,
        where: tuple[Standing, float, float],
        fins: Sequence[float],
        arm: Arm | None,
    ) -> str:
        """A single fin moves up to the post's side. Return the key of the tube."""
        (post, place, _), section, t = where, self.posts.section, self.head.plate.thickness
        arm = arm if fins[1:] else None
        ways = [1 if fin < place else -1 for fin in fins]
        xs = fins if arm else [place - ways[0] * (section.width + t) / 2]
        rise = self.posts.basis.job.roof_slope * t / 2
        level = round(self.faces.on_top(xs[0])[0].across(xs[0]) + rise, 1)
        bottom = post.foot + footing.base.thickness
        height = round(level - self.head.drop - bottom)
        holes = () if arm else self._holes(height)
        shaft = add_post(self.builder, self.key, "gable_post", self.posts, footing, where, holes)
        for x, way, hand in zip(xs, ways, ("", "-2"), strict=False):
            frame, inwards = Frame((x, self.faces.y, level), post.wall.out, Z), scaled(X, way)
            parts = [self._add_fin(f"{self.key}/fin{hand}", frame, inwards)]
            face = add(frame.point((self.head.reach, bottom + height - level, 0)), inwards, t / 2)
            held, depth = shaft, section.width
            if arm:
                parts += self._add_arm(hand, arm, shaft, Frame(face, inwards, frame.x))
                held, depth = parts[-1], t
            for number, side in enumerate((-1, 1)):
                seat = add(add(face, frame.x, side * self.head.pitch / 2), inwards, -t)
                key, joined, size = f"{parts[0]}/bolt{number}", (parts[0], held), self.head.size
                self.builder.bolts.append(
                    Bolt(key, joined, size, GRADE, seat, inwards, t + depth, "head_bolt")
                )
            under = self.faces.prefix + self.faces.member_under(complex(x, level), self.members)
            wind, members = self.posts.greatest.head / len(xs), [self.members[under], self.key]
            self.builder.connect(
                f"{self.key}/head{hand}",
                "post_head",
                frame.origin,
                members,
                parts,
                Forces(wind, wind),
            )
        return shaft

    def _holes(self, level: float) -> tuple[Hole, ...]:
        """Through both side walls, `level` above the tube's foot."""
        post, head = self.posts.section, self.head
        return tuple(
            Hole(
                (x * (post.width - post.web) / 2, y * head.pitch / 2, level),
                X,
                head.size.hole,
                post.web,
            )
            for x in (-1, 1)
            for y in (-1, 1)
        )

    def _add_fin(self, key: str, fin: Frame, inwards: Vector) -> str:
        """`fin` lies on the chord's middle and top, with x outwards and y up."""
        builder, head, hosts = self.builder, self.head, self.faces.on_top(fin.origin[0])
        runs, t, shop = foot_runs(hosts), head.plate.thickness, self.posts.basis.supply.shop
        outline = head.outline(max(abs(end) for run in runs for end in run))
        assembly, steel = builder.owner(hosts[0].part.key), head.plate.steel.grade
        builder.plate(assembly, key, "head_fin", fin, outline, t, steel, slots=head.slots)
        face = add(fin.origin, inwards, t / 2)
        for number, (host, run) in enumerate(zip(hosts, runs, strict=True)):
            start, end = (add(face, (0, y, 0)) for y in run)
            joined, legs = (key, host.part.key), (scaled(inwards, -1), Z)
            builder.welds.append(
                Weld(f"{key}/{number}", joined, start, end, legs, round(t), "Т8", shop)
            )
        return key

    def _add_arm(self, hand: str, arm: Arm, shaft: str, fin: Frame) -> list[str]:
        """`fin` lies on the fin's face between the bolts, with x towards the post and y level."""
        builder, head, supply = self.builder, self.head, self.posts.basis.supply
        key, ear, t = f"{self.key}/arm{hand}", f"{self.key}/ear{hand}", head.plate.thickness
        thickness, half = arm.plate.thickness, arm.width / 2
        middle = Frame(add(add(fin.origin, fin.x, t), Z, -arm.lever), fin.x, fin.y)
        outline, steel = rectangle(0, -half, arm.length, half), arm.plate.steel.grade
        builder.plate(self.key, key, "head_arm", middle, outline, thickness, steel)
        wide, low = max(half, head.pitch / 2 + head.tip), arm.lever + thickness / 2 + _UNDER_ARM
        holes = [(complex(side * head.pitch / 2), head.size.hole) for side in (-1, 1)]
        upright = Frame(add(fin.origin, fin.x, t / 2), fin.y, Z)
        outline = rectangle(-wide, -low, wide, head.edge)
        builder.plate(self.key, ear, "head_arm", upright, outline, t, head.plate.steel.grade, holes)
        for part, leg, x, way in zip((shaft, ear), arm.legs, (arm.length, 0), (-1, 1), strict=True):
            root = (middle.point((x, -half, 0)), middle.point((x, half, 0)))
            stem = scaled(fin.x, way)
            builder.tee(f"{key}/{way:+}", (key, part), root, stem, Z, thickness, leg, supply.shop)
        return [key, ear]
