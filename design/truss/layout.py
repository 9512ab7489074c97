"""The bare scheme of a truss: nodes, members, supports, and where its chords are spliced."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import field
from functools import cached_property
from itertools import pairwise

from design.analysis.truss import Rod, Solution, Support, solve
from design.catalog.tables import fold, nearest
from design.errors import RefusedError
from design.frozen import frozen
from design.messages import message
from design.plane import Point, unit
from design.truss.rows import MemberRow, Role, ends_of

CHORDS: tuple[Role, ...] = ("top_chord", "bottom_chord")
_EAVES = 500  # a shorter overhang is no cantilever


def name_order(name: str) -> tuple[int | str, ...]:
    """2 before 10, and B2 before B10."""
    return tuple(int(piece) if i % 2 else piece for i, piece in enumerate(re.split(r"(\d+)", name)))


def find_node(name: str, known: Iterable[str]) -> str:
    """In any letter case, and with Latin or Cyrillic twins."""
    spellings = {fold(node): node for node in known}
    if fold(name) not in spellings:
        near = nearest(name, spellings.values())
        raise RefusedError(message("fault.no_node", node=name, nearest=near))
    return spellings[fold(name)]


def web_role(*, is_post: bool, at_support: bool) -> Role:
    if is_post:
        return "support_post" if at_support else "post"
    return "support_brace" if at_support else "brace"


@frozen
class Member:
    start: str
    end: str
    role: Role
    run: str = ""  # names the web members that are made in one length
    is_light: bool = False  # in an end piece of a chord, which has a section of its own

    @property
    def ends(self) -> frozenset[str]:
        return frozenset((self.start, self.end))

    @property
    def group(self) -> str:
        """Names the members that share a section."""
        if self.is_light:
            return f"{self.role}_light"
        return self.role if self.is_chord else self.run or self.id

    @property
    def id(self) -> str:
        return f"{self.start}-{self.end}"

    @property
    def is_chord(self) -> bool:
        return self.role in CHORDS

    @property
    def is_main(self) -> bool:
        """A chord or a member that carries a support reaction."""
        return self.role not in ("brace", "post")

    def other(self, node: str) -> str:
        return self.end if node == self.start else self.start

    def axis(self, points: Mapping[str, Point]) -> Point:
        return unit(points[self.end] - points[self.start])


@frozen
class Cut:
    """A splice of both chords."""

    top: str
    bottom: str
    on_site: bool


@frozen
class Layout:
    """Millimetres, with x from the left support and y up from the lower one.

    Chord members run left to right and web members upwards.
    """

    nodes: Mapping[str, Point]
    members: tuple[Member, ...]
    top: tuple[str, ...]  # the nodes of each chord, left to right
    bottom: tuple[str, ...]
    supports: Mapping[str, Support]  # left, then right
    kinks: tuple[str, ...]  # where a chord turns, and so is spliced
    roof: tuple[str, ...]  # the nodes that take the roof's load
    cuts: tuple[Cut, ...] = ()
    lines: tuple[tuple[str, ...], ...] = ()  # straight lines of the web through inner nodes
    sources: Mapping[str, tuple[MemberRow, ...]] = field(default_factory=dict)  # by member
    joints: tuple[str, ...] = ()  # shop splices of a straight chord
    # The scheme's nodes that only divide a chord: which one, and their x.
    dividers: Mapping[str, tuple[Role, float]] = field(default_factory=dict)

    @cached_property
    def span(self) -> float:
        return max((self.nodes[node].real for node in self.supports), default=0)

    @cached_property
    def extent(self) -> tuple[float, float]:
        xs = [point.real for point in self.nodes.values()]
        return min(xs), max(xs)

    @cached_property
    def height(self) -> float:
        ys = [point.imag for point in self.nodes.values()]
        return max(ys) - min(ys)

    @cached_property
    def overhangs(self) -> dict[str, list[str]]:
        """By support, the nodes beyond it."""
        beyond = {
            support: [n for n, p in self.nodes.items() if (p - self.nodes[support]).real * way > 1]
            for support, way in zip(self.supports, (-1, 1), strict=False)
        }
        return {
            support: nodes
            for support, nodes in beyond.items()
            if any(abs((self.nodes[n] - self.nodes[support]).real) > _EAVES for n in nodes)
        }

    @cached_property
    def slope(self) -> float:
        """Of the steepest panel of the top chord."""
        steps = (self.nodes[b] - self.nodes[a] for a, b in pairwise(self.top))
        return round(max(abs(step.imag / step.real) for step in steps), 12)

    @cached_property
    def peaks(self) -> list[str]:
        """The top nodes from which the chord falls both ways."""
        ys = [self.nodes[node].imag for node in self.top]
        return [self.top[i] for i in range(1, len(ys) - 1) if ys[i] > max(ys[i - 1], ys[i + 1])]

    @cached_property
    def crossings(self) -> set[str]:
        counts = Counter(node for line in self.lines for node in line[1:-1])
        return {node for node, count in counts.items() if count > 1}

    @cached_property
    def unheld_nodes(self) -> list[str]:
        """Those that no chord and no unbroken member passes through."""
        return [
            node
            for node, members in self.members_at.items()
            if all(self.laps(member, node) and not member.is_chord for member in members)
        ]

    @property
    def is_indeterminate(self) -> bool:
        return len(self.members) > 2 * len(self.nodes) - 3

    @cached_property
    def members_at(self) -> dict[str, list[Member]]:
        found: dict[str, list[Member]] = {node: [] for node in self.nodes}
        for member in self.members:
            found[member.start].append(member)
            found[member.end].append(member)
        return found

    def member_between(self, node: str, other: str) -> Member:
        return next(member for member in self.members_at[node] if member.other(node) == other)

    def laps(self, member: Member, node: str) -> bool:
        """Whether it stops short of the node, and is welded to the gusset along heel and toe."""
        if member.role == "bottom_chord":
            return node in self.supports or node in self.top
        if member.run:
            return sum(other.run == member.run for other in self.members_at[node]) == 1
        return not member.is_chord

    def find_node(self, name: str, *others: str) -> str:
        return find_node(name, [*self.nodes, *others])

    def find_members(self, name: str) -> list[Member]:
        """By its name in the members' table, or by its end nodes. Nodes may divide it."""
        ends = sorted(map(fold, ends_of(name)))

        def is_called(member: Member) -> bool:
            return any(row.name and fold(row.name) == fold(name) for row in self._rows(member))

        def lies_between(member: Member) -> bool:
            pairs = [(row.start, row.end) for row in self._rows(member)]
            pairs += [(line[0], line[-1]) for line in self.lines if member.ends <= set(line)]
            return any(sorted(map(fold, pair)) == ends for pair in (member.ends, *pairs))

        tests = (is_called,) if len(ends) == 1 else (lies_between, is_called)
        for test in tests:
            if found := [member for member in self.members if test(member)]:
                return found
        near = [member.id for member in self.members if fold(member.start) in ends]
        near = near or [
            row.name for member in self.members for row in self._rows(member) if row.name
        ]
        near = near or [member.id for member in self.members]
        raise RefusedError(message("fault.no_member", nearest=near[:6]))

    def _rows(self, member: Member) -> tuple[MemberRow, ...]:
        return self.sources.get(member.id, ())

    @property
    def site_cuts(self) -> list[Cut]:
        return [cut for cut in self.cuts if cut.on_site]

    @cached_property
    def splices(self) -> dict[str, bool]:
        """Every node where a chord is spliced, and whether on site."""
        shop = dict.fromkeys((*self.kinks, *self.joints), False)
        return shop | {node: cut.on_site for cut in self.cuts for node in (cut.top, cut.bottom)}

    def inwards(self, point: Point) -> int:
        """The sign of x towards midspan; to the right at midspan itself."""
        return 1 if point.real <= self.span / 2 + 0.01 else -1

    def downhill(self, panels: Iterable[Member], inwards: int) -> int:
        """The sign of x down these panels of a chord; outwards if they are level."""
        rise = sum((self.nodes[panel.end] - self.nodes[panel.start]).imag for panel in panels)
        return -inwards if abs(rise) < 0.01 else -1 if rise > 0 else 1

    def is_at_midspan(self, node: str) -> bool:
        return self.mirror_nodes.get(node) == node

    def chord(self, role: Role) -> tuple[str, ...]:
        return self.top if role == "top_chord" else self.bottom

    def solve(
        self, cases: Iterable[Mapping[str, Point]], stiffness: Callable[[Member], float]
    ) -> list[Solution]:
        rods = [Rod(member.start, member.end, stiffness(member)) for member in self.members]
        numbered = {str(number): loads for number, loads in enumerate(cases)}
        return list(solve(self.nodes, rods, self.supports, numbered).values())

    def length(self, member: Member) -> float:
        return abs(self.nodes[member.end] - self.nodes[member.start])

    @cached_property
    def mirror_nodes(self) -> dict[str, str]:
        """Each node's image about midspan; empty unless nodes and members are symmetric."""
        images = {
            name: image
            for name, point in self.nodes.items()
            for image, other in self.nodes.items()
            if abs(self.span - point.conjugate() - other) < 0.01
        }
        roles = {member.ends: member.role for member in self.members}
        is_symmetric = len(images) == len(self.nodes) and all(
            roles.get(frozenset(images[node] for node in ends)) == role
            for ends, role in roles.items()
        )
        return images if is_symmetric else {}

    @cached_property
    def mirror_members(self) -> dict[str, str]:
        if not (images := self.mirror_nodes):
            return {}
        ids = {member.ends: member.id for member in self.members}
        return {name: ids[frozenset(images[node] for node in pair)] for pair, name in ids.items()}

    def restraints(self, role: Role, spacing: float | None) -> list[str]:
        """The fewest nodes of a chord that stand within `spacing` of each other on plan."""
        chord = self.chord(role)
        if spacing is None:
            return list(chord)
        xs = [self.nodes[node].real for node in chord]
        # From each node: the farthest node in reach, the next one at least.
        reach = [
            max([i + 1, *(j for j in range(i, len(xs)) if xs[j] - xs[i] <= spacing + 1)])
            for i in range(len(xs))
        ]
        # A chord is held at its ends, over the supports and where it turns sharply.
        axes = [self.nodes[node].real for node in self.supports]
        stops = [i for i, x in enumerate(xs) if x in axes or self._is_knee(chord[i])]
        held = [0]
        while held[-1] < len(xs) - 1:
            held.append(min([reach[held[-1]], *(i for i in stops if i > held[-1])]))
        left = [i for i in held if xs[i] <= self.span / 2 + 1]
        mirrored = sorted({*left, *(len(xs) - 1 - i for i in left)})
        if self.mirror_nodes:
            if not all(j <= reach[i] for i, j in pairwise(mirrored)):
                mirrored = sorted({*mirrored, (len(xs) - 1) // 2, len(xs) // 2})
            held = mirrored
        return [chord[i] for i in held]

    def _bay(self, left: float, right: float) -> float:
        """The length of the span, or of the overhang, that holds this stretch."""
        if right <= 0 or left >= self.span:
            return -self.extent[0] if right <= 0 else self.extent[1] - self.span
        return self.span

    def _is_knee(self, node: str) -> bool:
        """A kink of the bottom chord pushes or pulls on the web with nothing to steady it."""
        return node in self.kinks and node in self.bottom

    def lengths_out_of_plane(self, role: Role, spacing: float | None) -> dict[str, float]:
        """For each member of a chord: the stated spacing, or the run between restraints if more."""
        chord = self.chord(role)
        lengths: dict[str, float] = {}
        for first, last in pairwise(self.restraints(role, spacing)):
            run = list(pairwise(chord[chord.index(first) : chord.index(last) + 1]))
            length = sum(abs(self.nodes[b] - self.nodes[a]) for a, b in run)
            stated = min(spacing or 0, self._bay(self.nodes[first].real, self.nodes[last].real))
            lengths |= {f"{a}-{b}": max(length, stated) for a, b in run}
        return lengths
