"""Builds the bracing. Like bays are worked out once, for the forces of them all."""

import re
from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace

from design.building.bracing.bay import Bay, Node, nodes_of
from design.building.bracing.braces import Brace, piece_of
from design.building.bracing.feet import Feet
from design.building.bracing.foot_parts import FootParts
from design.building.bracing.like_nodes import LikeNodes
from design.building.bracing.links import Link
from design.building.bracing.places import Places
from design.building.frames import frame_key
from design.calculation import Calculation
from design.frozen import changed
from design.messages import message
from design.model.builder import ModelBuilder
from design.model.records import Part
from design.model.space import Y, add, scaled
from design.model.surroundings import Surroundings
from design.steel.connections.gusset import NoRoomError
from design.steel.connections.gusset_checks import design_gusset
from design.steel.connections.gusset_parts import Gusset, GussetParts
from design.steel.connections.tube_end import TubeEnd

_PLACE = re.compile(r"^(frame|bay)-(\d+)")
_PANELS = "frame_panel", "frame_diaphragm"  # no member's own, yet gussets and ribs stand on them


def bay_key(bay: int) -> str:
    return f"bay-{bay + 1}"


def _node_role(bay: Bay, node: Node) -> str:
    """After its bars other than the strut."""
    return f"{bay.at_node[node][-1][0].role}_node"


def _bolted(bay: Bay, node: Node) -> list[tuple[Link, int]]:
    return [(link, side) for link, side in bay.at_node[node] if not link.is_spare]


class _Erection:
    def __init__(
        self, builder: ModelBuilder, calculation: Calculation, feet: Feet, like: LikeNodes
    ) -> None:
        self.like, self.designed, places = like, dict[Hashable, Gusset](), feet.places
        self.feet = FootParts(builder, feet)
        self.builder, self.calculation, self.places = builder, calculation, places
        self.supply, self.geometry = places.frames.basis.supply, places.geometry
        self.member_of = builder.members_by_part()
        for joint in builder.connections:
            panels = (key for key in joint.parts if key in builder.parts)
            self.member_of |= {
                k: joint.members[-1] for k in panels if builder.parts[k].role in _PANELS
            }
        self.parts: dict[str, list[Part]] = defaultdict(list)
        for key, part in builder.parts.items():
            self.parts[key.partition("/")[0]].append(part)
        self.bolts = list(builder.bolts)
        self.uses: dict[str, float] = {}  # of the most used gusset of each kind
        self.pieces: dict[tuple[str, TubeEnd, int, float], ModelBuilder] = {}

    def lay(
        self, number: int, braces: Sequence[Brace], cramped: Collection[Node] = ()
    ) -> tuple[Bay, dict[Node, GussetParts]] | None:
        """Once more if any gussets fail, with more room at those."""
        frames = frame_key(number), frame_key(number + 1)
        parts = [part for frame in frames for part in self.parts[frame]]
        around = Surroundings(parts, (b for b in self.bolts if b.key.partition("/")[0] in frames))
        hosts = {part.key: part for part in parts if part.key in self.member_of}
        self.places.fit(
            {brace.link.start.line: brace.end for brace in braces if brace.link.is_strut},
            max((brace.end.width for brace in braces if brace.link.role == "fly_brace"), default=0),
        )
        ends = (node.end for it in braces for node in nodes_of(it.link) if node.is_on_foot)
        feet = {
            (line, share): self.feet.stand_in(around, (line, number + round(share)), 2 * share - 1)
            for line, share in dict.fromkeys((end.line, end.share) for end in ends)
        }
        bay = Bay(self.places, number, bay_key(number), braces, around, hosts, feet)
        room = self.calculation.chapter("bracing_room", message("say.bracing_room"))
        bay.set_back(room, cramped)
        gussets = {}
        found = {node: self.calculation.blank() for node in bay.at_node}
        for node in bay.at_node if room.ok else ():
            try:
                gussets[node] = self._design(found[node], bay, node)
            except NoRoomError:
                room.say(
                    "say.no_wall",
                    role=message(f"role.{_node_role(bay, node)}"),
                    x=node.end.line.at.real,
                )
                room.check("gusset_room", 1, 0, "mm", "practice", is_detailing=True)
        failed = [node for node in gussets if not found[node].ok]
        if failed and room.ok and not cramped:
            return self.lay(number, braces, failed)
        for node in gussets:
            self._report(found[node], _node_role(bay, node))
        return (bay, gussets) if room.ok else None

    def _report(self, own: Calculation, role: str) -> None:
        """The report shows the most used gusset of each kind."""
        use = max(check.ratio for check in own.checks if not (check.is_detailing and check.ok))
        if use > self.uses.get(role, -1):
            self.uses[role], self.calculation.chapters[role] = use, own.chapters[role]

    def _design(self, own: Calculation, bay: Bay, node: Node) -> GussetParts:
        site, ends, role = bay.site(node), bay.at_node[node], _node_role(bay, node)
        pulls, kind = self.like.pulls(bay.number, ends), self.like.kind(bay.number, ends)
        laps = bay.laps(node, site, pulls)
        trace = own.chapter(role, message(f"role.{role}"))
        net, like = bay.net_pull(node, laps, pulls[0]), self.designed.get(kind)
        self.designed[kind] = gusset = design_gusset(trace, self.supply, site, laps, net, like)
        made = GussetParts(gusset, self.supply)
        for part in made.parts.values():
            bay.around.add(part, f"{bay.key}/{node.name}/{part.key}")
        return made

    def erect(self, bay: Bay, gussets: dict[Node, GussetParts], number: int) -> None:
        builder, key = self.builder, bay_key(number)
        shift = scaled(Y, self.geometry.ys[number] - self.geometry.ys[bay.number])

        def here(name: str) -> str:
            return _PLACE.sub(
                lambda found: f"{found[1]}-{int(found[2]) + number - bay.number}", name
            )

        carrying = {node.end.line for node in gussets if not node.end.is_on_frame}
        for link, laid in ((link, laid) for link, laid in bay.laid.items() if not link.is_spare):
            brace, name, frame = laid.brace, f"{key}/{link.name}", laid.frame
            piece = self._piece(brace, laid.length, laid.roll)
            frame = replace(frame, origin=add(frame.origin, shift))
            if link.is_strut and link.start.line in carrying:
                builder.merge(piece.finish(self.geometry.grid, 0), name, frame)
            else:
                builder.place(piece, name, frame)
            lowered = add(shift, laid.normal, -brace.end.axis_offset)
            start, end = (add(point, lowered) for point in laid.points)
            builder.member(
                name, link.role, start, end, [f"{name}/tube"], brace.forces, brace.utilisation
            )
            self.member_of[f"{name}/tube"] = name
        for node, made in gussets.items():
            spot = node.end.line, number + round(node.end.share)
            if node.is_on_foot:
                self.feet.plate(spot, 2 * node.end.share - 1)
            gusset, parts = made.gusset, made.add(builder, f"{key}/{node.name}", shift, here)
            members, plate = list[str](), parts[0]
            if not (ends := _bolted(bay, node)):
                continue
            for link, side in ends:
                members.append(name := f"{key}/{link.name}")
                parts += [f"{name}/tongue{side}", f"{name}/cap{side}"]
                bolts = bay.laid[link].bolts(side, name, plate, gusset.wall.thickness)
                builder.bolts += [changed(bolt, seat=add(bolt.seat, shift)) for bolt in bolts]
            last = ends[-1][0]
            if node.is_on_foot:
                self.feet.join(spot, members, parts, last.role, bay.laid[last].brace.forces)
                continue
            at = add(gusset.wall.site.frame.origin, shift)
            builder.connect(
                f"{key}/{node.name}",
                f"{last.role}_node",
                at,
                [self.member_of[here(gusset.wall.part.key)], *members],
                parts,
                bay.laid[last].brace.forces,
            )

    def _piece(self, brace: Brace, length: int, roll: float) -> ModelBuilder:
        role, forces = brace.link.role, brace.forces
        if (key := (role, brace.end, length, roll)) not in self.pieces:
            self.pieces[key] = piece = piece_of(self.supply, role, brace.end, length, roll)
            force = max(forces.tension, -forces.compression, key=abs)
            piece.parts["tube"] = replace(
                piece.parts["tube"], force=force, utilisation=brace.utilisation
            )
        return self.pieces[key]


def detail_bays(
    builder: ModelBuilder, calculation: Calculation, places: Places, bays: Sequence[Sequence[Brace]]
) -> Feet:
    feet = Feet(places, bays)
    if feet.sides and not feet.design(calculation):
        return feet
    # A spare bar of a bottom chord needs only its holes.
    bays = [
        [it for it in braces if not (it.link.is_spare and it.link.start.line.host == "bottom")]
        for braces in bays
    ]
    erection = _Erection(builder, calculation, feet, LikeNodes(places.geometry, bays))
    alike = defaultdict(list)
    for number, braces in enumerate(bays):
        alike[places.geometry.bays[number], *(brace.link for brace in braces)].append(number)
    plans: dict[int, tuple[Bay, dict[Node, GussetParts]] | None] = {}
    for numbers in alike.values():
        plans |= dict.fromkeys(numbers, erection.lay(numbers[0], bays[numbers[0]]))
    for number in range(len(bays)) if calculation.ok else ():
        if plan := plans[number]:
            erection.erect(*plan, number)
    if calculation.ok:
        erection.feet.bolt_on()
    return feet
