"""The bare scheme of a truss: nodes, members, supports, and where its chords are spliced."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from design.analysis.truss import Support
from design.plane import Point
from design.truss.job import Role

CHORDS: tuple[Role, ...] = ("top_chord", "bottom_chord")


@dataclass(frozen=True)
class Member:
    start: str
    end: str
    role: Role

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


@dataclass(frozen=True)
class Cut:
    """A splice of both chords."""

    top: str
    bottom: str
    on_site: bool


@dataclass(frozen=True)
class Layout:
    """Millimetres, y up. Chord members run left to right and web members upwards."""

    nodes: Mapping[str, Point]
    members: tuple[Member, ...]
    top: tuple[str, ...]  # the nodes of each chord, left to right
    bottom: tuple[str, ...]
    ridge: str | None
    cuts: tuple[Cut, ...]

    @property
    def span(self) -> float:
        return self.nodes[self.bottom[-1]].real

    @property
    def supports(self) -> dict[str, Support]:
        return {self.bottom[0]: "pin", self.bottom[-1]: "roller"}

    @property
    def site_cuts(self) -> list[Cut]:
        return [cut for cut in self.cuts if cut.on_site]

    @cached_property
    def splices(self) -> dict[str, bool]:
        """Every node where a chord is spliced, and whether on site."""
        shop = {self.ridge: False} if self.ridge else {}
        return shop | {node: cut.on_site for cut in self.cuts for node in (cut.top, cut.bottom)}

    def is_at_midspan(self, node: str) -> bool:
        return self.mirror_nodes.get(node) == node

    def chord(self, role: Role) -> tuple[str, ...]:
        return self.top if role == "top_chord" else self.bottom

    def length(self, member: Member) -> float:
        return abs(self.nodes[member.end] - self.nodes[member.start])

    @cached_property
    def mirror_nodes(self) -> dict[str, str]:
        """Each node's image about midspan; empty unless nodes and members are symmetric."""
        images = {
            name: image
            for chord in (self.top, self.bottom)
            for name, image in zip(chord, reversed(chord), strict=True)
            if abs(self.nodes[name] + self.nodes[image].conjugate() - self.span) < 0.01
        }
        pairs = {frozenset((member.start, member.end)) for member in self.members}
        is_symmetric = len(images) == len(self.nodes) and all(
            frozenset(images[node] for node in pair) in pairs for pair in pairs
        )
        return images if is_symmetric else {}

    @cached_property
    def mirror_members(self) -> dict[str, str]:
        if not (images := self.mirror_nodes):
            return {}
        ids = {frozenset((member.start, member.end)): member.id for member in self.members}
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
        held = [0]
        while held[-1] < len(xs) - 1:
            held.append(reach[held[-1]])
        left = [i for i in held if xs[i] <= self.span / 2 + 1]
        mirrored = sorted({*left, *(len(xs) - 1 - i for i in left)})
        if self.mirror_nodes:
            if not all(j <= reach[i] for i, j in pairwise(mirrored)):
                mirrored = sorted({*mirrored, (len(xs) - 1) // 2, len(xs) // 2})
            held = mirrored
        return [chord[i] for i in held]

    def lengths_out_of_plane(self, role: Role, spacing: float | None) -> dict[str, float]:
        """For each member of a chord: the stated spacing, or the run between restraints if more."""
        chord = self.chord(role)
        lengths: dict[str, float] = {}
        for first, last in pairwise(self.restraints(role, spacing)):
            run = list(pairwise(chord[chord.index(first) : chord.index(last) + 1]))
            length = sum(abs(self.nodes[b] - self.nodes[a]) for a, b in run)
            lengths |= {f"{a}-{b}": max(length, min(spacing or 0, self.span)) for a, b in run}
        return lengths
