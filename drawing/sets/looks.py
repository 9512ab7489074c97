"""Several views of one thing, among which every part, weld and bolt is named exactly once.

Each label goes to the first view in which its subject shows, or else to the first that holds it.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from design.model.records import Bolt, Part, Weld
from design.model.solids import Prism
from design.model.space import Frame, Vector, add, direction, dot3
from design.plane import centroid, edges, signed_area
from drawing.annotation.leaders import Label, leader
from drawing.annotation.placer import at_first_scale
from drawing.annotation.ruler import Ruler
from drawing.annotation.symbols import titled
from drawing.detailer.steel_set import SteelSet
from drawing.paper import NORMAL, Block
from drawing.views.model_view import ModelView, Scene, whole
from drawing.views.projection import Subject
from drawing.views.window import Window

_MOST_ANCHORS = 8
_BEHIND_CUT = 5  # mm: what lies nearer to a cut than this counts as cut away


@dataclass
class Look:
    name: str
    camera: Frame
    parts: Sequence[Part]
    scales: Sequence[float]
    measure: Callable[[Ruler], None]
    bolts: Sequence[Bolt] = ()
    window: Window | None = None
    is_section: bool = False
    dashed: Collection[str] = ()  # the roles whose hidden edges are drawn
    title_height: float = NORMAL
    note: str = ""  # under the title
    subjects: list[Subject] = field(default_factory=list)  # by default, the whole parts

    def __post_init__(self) -> None:
        self.subjects = self.subjects or [
            whole(part, shows_hidden=part.role in self.dashed) for part in self.parts
        ]

    @cached_property
    def scene(self) -> Scene:
        return Scene(
            self.camera, self.subjects, self.bolts, is_section=self.is_section, window=self.window
        )

    def _holds(self, point: Vector) -> bool:
        x, y, depth = self.camera.local_point(point)
        is_cut_away = self.is_section and depth > 0
        return not is_cut_away and (self.window is None or self.window.holds(complex(x, y)))

    def sort_out(self, points: Sequence[Vector]) -> list[int]:
        """For each point: 2 if it shows, 1 if it is hidden, 0 if it is outside the view."""
        if not points:
            return []
        ticks = [(point, add(point, self.camera.x, 0.05)) for point in points]
        traced = self.scene.projection.trace(ticks)
        return [
            self._holds(at) * (1 + bool(seen)) for at, (seen, _) in zip(points, traced, strict=True)
        ]

    def spots(self, prism: Prism) -> list[Vector]:
        """Points on the faces of a prism that are turned to the viewer, or on its cut."""
        frame, toward = prism.frame, prism.frame.local_vector(self.camera.z)
        found: list[Vector] = []
        if abs(toward[2]) > 0.5:
            z = prism.end if toward[2] > 0 else prism.start
            for piece in sorted(prism.convex_pieces, key=signed_area, reverse=True):
                middle = centroid(piece)
                sides = [(a + b) / 2 for a, b in edges(piece)]
                rings = [(point, share) for share in (0.5, 0.85) for point in (*sides, *piece)]
                inner = [middle + (point - middle) * share for point, share in rings]
                found += [
                    (at.real, at.imag, z) for at in (middle, *inner, *self._in_window(prism, piece))
                ]
        for a, b in sorted(edges(prism.outline), key=lambda edge: -abs(edge[1] - edge[0])):
            out = (b - a) * -1j / abs(b - a)
            if out.real * toward[0] + out.imag * toward[1] > 0.5:
                found += self._on_side(prism, a, b)
        points = [frame.point(at) for at in found]
        if not self.is_section:
            return points
        depths = [self.camera.local_point(at)[2] for at in points]
        return [
            add(at, self.camera.z, -max(0, depth + 0.01))
            for at, depth in zip(points, depths, strict=True)
        ]

    def _in_window(self, prism: Prism, piece: Sequence[complex]) -> list[complex]:
        """A large face may show only its corner in a window."""
        if self.window is None or prism.key not in self.scene.projection.silhouettes:
            return []
        found = []
        for shape in self.scene.projection.silhouettes[prism.key]:
            left, bottom, right, top = shape.bounds
            for a, b in ((0.2, 0.5), (0.8, 0.5), (0.5, 0.2), (0.5, 0.8), (0.1, 0.9), (0.9, 0.1)):
                flat = left + (right - left) * a, bottom + (top - bottom) * b, 0
                x, y, _ = prism.frame.local_point(self.camera.point(flat))
                at = complex(x, y)
                if all(((at - start) / (end - start)).imag > 0 for start, end in edges(piece)):
                    found.append(at)
        return found

    def _on_side(self, prism: Prism, a: complex, b: complex) -> list[Vector]:
        """Along whichever way the face is longer, as far as the view shows it."""
        middle = (prism.start + prism.end) / 2
        is_long = prism.end - prism.start > abs(b - a)
        ends: list[Vector] = (
            [((a + b).real / 2, (a + b).imag / 2, z) for z in (prism.start, prism.end)]
            if is_long
            else [(at.real, at.imag, middle) for at in (a, b)]
        )
        flat = (self.scene.projection.point(prism.frame.point(at)) for at in ends)
        first, last = (self.window and self.window.shares(*flat)) or (0, 1)
        span = add(ends[1], ends[0], -1)
        return [
            add(ends[0], span, first + (last - first) * x) for x in (0.5, 0.25, 0.75, 0.08, 0.92)
        ]

    def weld_points(self, weld: Weld) -> list[Vector]:
        """Three points on the face of the stretch that is in the view; none if none is."""
        lift = 0 if weld.is_butt else weld.leg / 2 + 0.5
        start, end = (add(root, add(*weld.legs), lift) for root in (weld.start, weld.end))
        ends = [self.camera.local_point(at) for at in (start, end)]
        flat = (complex(x, y) for x, y, _ in ends)
        shares = self.window.shares(*flat) if self.window else (0.0, 1.0)
        if shares is None or (self.is_section and min(z for *_, z in ends) > -_BEHIND_CUT):
            return []
        span, (first, last) = add(end, start, -1), shares
        points = [add(start, span, first + (last - first) * share) for share in (0.02, 0.5, 0.98)]
        if self.is_section and max(z for *_, z in ends) > 0:
            near, far = (z for *_, z in ends)
            points.append(add(add(start, span, near / (near - far)), self.camera.z, -0.01))
        return points


@dataclass
class _Labels:
    leaders: list[tuple[Label, list[Vector]]] = field(default_factory=list)
    named_welds: list[list[Weld]] = field(default_factory=list)
    other_welds: list[Weld] = field(default_factory=list)


def _assign_points(
    looks: Sequence[Look], labels: list[_Labels], points: Sequence[Mapping[Label, list[Vector]]]
) -> None:
    """`points` holds, for each look, where each label may point."""
    best: dict[Label, tuple[int, int, list[Vector]]] = {}
    for index, (look, offered) in enumerate(zip(looks, points, strict=True)):
        open_ = {label: some for label, some in offered.items() if best.get(label, (0,))[0] < 2}
        grades = iter(look.sort_out([at for some in open_.values() for at in some]))
        for label, some in open_.items():
            graded = [(next(grades), at) for at in some]
            top = max((grade for grade, _ in graded), default=0)
            if top > best.get(label, (0,))[0]:
                best[label] = top, index, [at for grade, at in graded if grade == top]
    for label, (_, index, anchors) in best.items():
        step = max(1, len(anchors) // _MOST_ANCHORS)
        labels[index].leaders.append((label, anchors[::step][:_MOST_ANCHORS]))


def _assign_welds(
    kit: SteelSet, looks: Sequence[Look], labels: list[_Labels], welds: Sequence[Weld]
) -> None:
    """The later views are the larger in scale, so they are asked first."""
    best: dict[object, tuple[int, int, list[Weld]]] = {}
    for index, look in reversed(list(enumerate(looks))):
        keys = {part.key for part in look.parts}
        held = [(weld, look.weld_points(weld)) for weld in welds if keys.issuperset(weld.parts)]
        grades = iter(look.sort_out([at for _, points in held for at in points]))
        found: dict[object, list[tuple[int, Weld]]] = defaultdict(list)
        for weld, points in held:
            grade = max([next(grades) for _ in points], default=0)
            roles = frozenset(kit.model.parts[key].role for key in weld.parts)
            found[kit.welds.symbol(weld), roles].append((grade, weld))
            if grade == 2 and abs(dot3(direction(weld.start, weld.end), look.camera.z)) > 0.95:
                labels[index].other_welds.append(weld)
        for like, graded in found.items():
            top = max(grade for grade, _ in graded)
            if top > best.get(like, (0,))[0]:
                best[like] = top, index, [weld for grade, weld in graded if grade == top]
    for _, index, like_welds in best.values():
        labels[index].named_welds.append(like_welds)


def annotated(
    kit: SteelSet,
    looks: Sequence[Look],
    name_part: Callable[[Part], Label | None],
    welds: Sequence[Weld],
) -> list[Block]:
    """One block for each look, under its title. The block's name is its scale."""
    labels = [_Labels() for _ in looks]
    offers = []
    for look in looks:
        offered: dict[Label, list[Vector]] = defaultdict(list)
        names = {part.key: name_part(part) for part in look.parts}
        for subject in look.subjects:
            shown = look.scene.projection.silhouettes.get(subject.prism.key)
            if shown and (label := names[subject.prism.key]) and len(offered[label]) < 120:
                offered[label] += look.spots(subject.prism)
        for bolt in look.bolts:
            ends = (
                add(bolt.seat, bolt.axis, -bolt.size.head_height),
                add(bolt.seat, bolt.axis, bolt.length),
            )
            faces = [add(at, look.camera.z, bolt.size.across_flats) for at in ends]
            offered[_bolt_label(kit, bolt)] += faces
        offers.append(offered)
    _assign_points(looks, labels, offers)
    _assign_welds(kit, looks, labels, welds)
    return [_block(kit, look, own) for look, own in zip(looks, labels, strict=True)]


def _bolt_label(kit: SteelSet, bolt: Bolt) -> Label:
    kind = "anchor" if bolt.is_anchor else "friction" if bolt.size.is_high_strength else "bolt"
    sizes = {"d": bolt.size.diameter, "length": bolt.length, "hole": bolt.size.hole}
    above, below = kit.say(f"sheet.{kind}_label", grade=bolt.grade, **sizes).split("|")
    return Label(above, below, "arrow")


def _block(kit: SteelSet, look: Look, labels: _Labels) -> Block:
    def make(scale: float) -> Block:
        view = ModelView(look.scene, scale)
        filled = {key for bolt in look.bolts for key in bolt.parts}
        view.draw_holes(part for part in look.parts if part.key not in filled)
        seams = [kit.welds.draw(view, like) for like in labels.named_welds]
        named = {weld.key for like in labels.named_welds for weld in like}
        if others := [weld for weld in labels.other_welds if weld.key not in named]:
            kit.welds.draw(view, others)
        look.measure(Ruler(view))
        for like in seams:
            kit.welds.label_one(view, like)
        for label, anchors in labels.leaders:
            leader(view, [view.at(at) for at in anchors], label)
        title = kit.say("sheet.scaled", name=look.name, scale=float(scale))
        return Block.of(titled(view.ink, title, look.title_height, look.note), f"{scale:g}")

    return at_first_scale(look.scales, make)
