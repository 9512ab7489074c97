"""Collects parts, fasteners, members and connections, and closes them into a numbered model."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Protocol

from design.catalog.steels import Steel
from design.codes.steel.welds import Welding, butt_joint
from design.frozen import changed, frozen
from design.model.canonical import posed_bar, posed_plate
from design.model.numbering import number
from design.model.placing import Placing
from design.model.records import (
    NO_FORCES,
    Assembly,
    Bolt,
    Category,
    Connection,
    Forces,
    Grid,
    Member,
    Model,
    Nut,
    Part,
    Weld,
)
from design.model.shapes import Bar, SlottedHole
from design.model.space import WORLD, Frame, Vector, add, scaled
from design.model.welded import Seams, WeldedPlates
from design.plane import Point, unit

AXIS_LETTERS = "АБВГДЕЖИКЛМНПРСТУФШЭЮЯ"
_MOST_LETTERS = 3


def axis_letter(index: int) -> str:
    """А, Б, ... Я, then АА, ББ: GOST R 21.101. After ЯЯЯ, which fills a bubble, come А4, Б4."""
    rounds, place = divmod(index, len(AXIS_LETTERS))
    letter = AXIS_LETTERS[place]
    return letter * (rounds + 1) if rounds < _MOST_LETTERS else f"{letter}{rounds + 1}"


class PlateSupply(Protocol):
    """A grade, and the steel that a plate of it is really made of."""

    @property
    def grade(self) -> str: ...

    def steel(self, thickness: float, /) -> Steel: ...


@frozen
class _Slot:
    """An assembly that is being filled here."""

    key: str
    prefix: str
    role: str


class ModelBuilder:
    """A piece that repeats is made once, in a builder of its own, and then placed many times.

    Marks and positions are numbered in the order in which assemblies are opened or placed.
    """

    def __init__(self) -> None:
        self._order: dict[str, _Slot | tuple[Assembly, Placing]] = {}
        self._contents: dict[str, list[str]] = defaultdict(list)
        self._owners: dict[str, str] = {}
        self._closed: list[tuple[Assembly, Placing | None]] | None = None
        self._site_welds: list[Weld] = []  # once it is closed
        self.parts: dict[str, Part] = {}  # those made or merged here, not the placed ones
        self.welds: list[Weld] = []
        self.bolts: list[Bolt] = []
        self.nuts: list[Nut] = []
        self.members: list[Member] = []
        self.connections: list[Connection] = []

    def assembly(self, key: str, prefix: str, role: str) -> str:
        """`prefix` is the letters of its mark. The one assembly of a piece may have no key."""
        self._order.setdefault(key, _Slot(key, prefix, role))
        return key

    def add(self, assembly: str, part: Part) -> str:
        assert self._closed is None and part.key not in self.parts, part.key
        self._contents[assembly].append(part.key)
        self.parts[part.key], self._owners[part.key] = part, assembly
        return part.key

    def owner(self, part: str) -> str:
        return self._owners[part]

    def members_by_part(self) -> dict[str, str]:
        return {key: member.key for member in self.members for key in member.parts}

    def plate(
        self,
        assembly: str,
        key: str,
        role: str,
        middle: Frame,
        outline: Sequence[Point],
        thickness: float,
        steel: str | PlateSupply,
        drillings: Sequence[tuple[Point, float]] = (),
        *,
        slots: Sequence[SlottedHole] = (),
        category: Category = "plate",
    ) -> str:
        """The outline is on the axes of `middle`, which lies halfway through the thickness."""
        face = Frame(add(middle.origin, middle.z, -thickness / 2), middle.x, middle.y)
        shape, frame = posed_plate(face, outline, thickness, drillings, slots)
        grade = steel if isinstance(steel, str) else steel.steel(thickness).grade
        asked = "" if isinstance(steel, str) or steel.grade == grade else steel.grade
        return self.add(assembly, Part(key, role, category, shape, frame, grade, asked_steel=asked))

    def bar(
        self,
        assembly: str,
        key: str,
        role: str,
        frame: Frame,
        bar: Bar,
        steel: str,
        *,
        category: Category = "member",
    ) -> str:
        """The bar runs along z of `frame`, from its origin."""
        return self.add(assembly, Part(key, role, category, *posed_bar(bar, frame), steel))

    def seam(
        self,
        key: str,
        parts: tuple[str, str],
        root: tuple[Vector, Vector],
        legs: tuple[Vector, Vector],
        leg: float,
        joint: str,
        welding: Welding,
        *,
        is_continuous: bool = False,
    ) -> None:
        """One run, made in the shop. A butt weld's `leg` is the thickness that it goes through."""
        self.welds.append(
            Weld(key, parts, *root, legs, round(leg), joint, welding, is_continuous=is_continuous)
        )

    def tee(
        self,
        key: str,
        parts: tuple[str, str],
        root: tuple[Vector, Vector],
        stem: Vector,
        across: Vector,
        thickness: float,
        leg: int,
        welding: Welding,
        *,
        is_continuous: bool = False,
        names: tuple[str, str] = ("-a", "-b"),
        through: str = "Т8",
    ) -> None:
        """Weld both faces of a plate that stands along `stem`. `root` is in its middle plane.

        With no `leg` it is welded right through, by the joint `through`.
        """
        if not leg:
            start, end = (add(point, across, -thickness / 2) for point in root)
            self.seam(key, parts, (start, end), (across, stem), thickness, through, welding)
            return
        for side, name in zip((-1, 1), names, strict=True):
            start, end = (add(point, across, side * thickness / 2) for point in root)
            legs = stem, scaled(across, side)
            fillet = (start, end), legs, leg, "Т3", welding
            self.seam(key + name, parts, *fillet, is_continuous=is_continuous)

    def welded_i(
        self,
        assembly: str,
        member: Member,
        plates: WeldedPlates,
        steel: PlateSupply,
        seams: Seams,
        category: Category,
    ) -> None:
        """A plain or tapered member as plates for the shop to cut, welded all along.

        The member is given without its parts.
        """
        left, right = plates.edges
        origin, along = left[0], unit(left[1] - left[0])
        middle = Frame(plates.point(origin), plates.vector(along), plates.vector(along * 1j))
        corners = [(corner - origin) / along for corner in (*left, *reversed(right))]
        holes = [((at - origin) / along, size) for at, size in plates.web_holes]
        web = corners, plates.section.web, steel, holes
        self.plate(assembly, plates.web, plates.roles[0], middle, *web, category=category)
        for index, flange in enumerate(plates.flanges):
            (start, end), thickness = plates.face(index), plates.section.flange
            centre = plates.point(start + plates.outwards(index) * thickness / 2)
            middle = Frame(centre, plates.vector(unit(end - start)), scaled(plates.plane.z, -1))
            for key, side in plates.sides(index).items():
                outline = [*(point.conjugate() for point in side), *reversed(side)]
                holes = [
                    hole for hole in flange.holes if side[0].real < hole[0].real < side[-1].real
                ]
                sizes = outline, thickness, steel, holes
                self.plate(assembly, key, plates.roles[1], middle, *sizes, category=category)
                self._weld_flange(plates, index, key, middle, seams)
        self.members.append(replace(member, parts=plates.keys))

    def _weld_flange(
        self, plates: WeldedPlates, index: int, key: str, middle: Frame, seams: Seams
    ) -> None:
        """One of its plates: to the web, and to the main plate."""
        flange, sides, section = plates.flanges[index], plates.sides(index), plates.section
        name, parts, across = flange.seam or f"{plates.web}+{key}", (plates.web, key), middle.y
        first, last = map(plates.point, plates.seam(index, sides[key]))
        stem = plates.vector(-plates.outwards(index))
        leg = 0 if flange.is_penetrated else seams.leg
        fillets = (first, last), stem, across, section.web, leg, seams.welding
        self.tee(name, parts, *fillets, is_continuous=True, names=seams.names)
        if key != flange.key:
            at = sides[key][-1 if sides[key][0].real < sides[flange.key][0].real else 0]
            centre = add(middle.point((at.real, 0, 0)), stem, -section.flange / 2)
            root = add(centre, across, -at.imag), add(centre, across, at.imag)
            welding = seams.butts or seams.welding
            butt = section.flange, butt_joint(welding.process, section.flange), welding
            self.seam(f"{key}+butt", (key, flange.key), root, (stem, middle.x), *butt)

    def rate(
        self, parts: Iterable[str], force: float, utilisation: float, moment: float | None = None
    ) -> None:
        """What the BIM model says of a member's parts. Tension is positive."""
        for key in parts:
            part = self.parts[key]
            self.parts[key] = changed(part, force=force, utilisation=utilisation, moment=moment)

    def member(
        self,
        key: str,
        role: str,
        start: Vector,
        end: Vector,
        parts: Iterable[str],
        forces: Forces = NO_FORCES,
        utilisation: float | None = None,
    ) -> str:
        self.members.append(Member(key, role, start, end, tuple(parts), forces, utilisation))
        return key

    def connect(
        self,
        key: str,
        role: str,
        work_point: Vector,
        members: Iterable[str],
        parts: Iterable[str] = (),
        forces: Forces = NO_FORCES,
        name: str = "",
    ) -> None:
        """The first member is the one that carries the others."""
        self.connections.append(
            Connection(key, role, work_point, tuple(members), tuple(parts), forces, name)
        )

    def place(self, piece: "ModelBuilder", key: str, frame: Frame = WORLD) -> str:
        """Set a finished piece in `frame`. Each of its keys gains `key` and a slash in front."""
        placing = Placing(key, frame)
        for assembly, inner in piece._assemblies():
            both = placing.after(inner) if inner else placing
            self._order[both.key(assembly.key)] = assembly, both
        self.welds += map(placing.weld, piece._site_welds)
        self._take_records(piece, placing)
        return key

    def merge(self, model: Model, key: str = "", frame: Frame = WORLD) -> None:
        """Take in a whole model, so that parts can still be added to its assemblies."""
        placing = Placing(key, frame)
        for assembly in map(placing.assembly, model.assemblies):
            self.assembly(assembly.key, assembly.prefix, assembly.role)
            for part in assembly.parts:
                self.add(assembly.key, part)
            self.welds += assembly.welds
        self.welds += map(placing.weld, model.site_welds)
        self._take_records(model, placing)

    def weld_on(
        self, assembly: str, piece: "ModelBuilder", placing: Placing, host: Callable[[str], str]
    ) -> list[str]:
        """Add a piece of fittings to an assembly, and return their keys.

        `host` gives the key of each part that the piece's welds name and that is not its own.
        """
        for weld in piece.welds:
            own, other = weld.parts
            parts = placing.key(own), placing.key(other) if other in piece.parts else host(other)
            self.welds.append(changed(placing.weld(weld), parts=parts))
        return [self.add(assembly, placing.part(part)) for part in piece.parts.values()]

    def _take_records(self, source: "ModelBuilder | Model", placing: Placing) -> None:
        self.bolts += map(placing.bolt, source.bolts)
        self.nuts += source.nuts
        self.members += map(placing.member, source.members)
        self.connections += map(placing.connection, source.connections)

    def _assemblies(self) -> list[tuple[Assembly, Placing | None]]:
        """Made once, so that all the places of a piece share its records."""
        if self._closed is None:
            shop_welds = defaultdict(list)
            for weld in self.welds:
                if weld.on_site:
                    self._site_welds.append(weld)
                else:
                    shop_welds[self._owners[weld.parts[0]]].append(weld)
            self._closed = []
            for key, entry in self._order.items():
                if isinstance(entry, _Slot):
                    parts = tuple(self.parts[name] for name in self._contents[key])
                    own = Assembly(key, entry.prefix, entry.role, parts, tuple(shop_welds[key]))
                    self._closed.append((own, None))
                else:
                    self._closed.append(entry)
        return self._closed

    def _distinct(self) -> list[Assembly]:
        return list({id(assembly): assembly for assembly, _ in self._assemblies()}.values())

    def numbers(self) -> dict[Assembly, Assembly]:
        """Each distinct assembly, and the same with its mark and positions."""
        distinct = self._distinct()
        return dict(zip(distinct, number(distinct), strict=True))

    def finish(
        self,
        grid: Grid,
        level: float,
        copies: int = 1,
        numbers: Mapping[Assembly, Assembly] | None = None,
    ) -> Model:
        """A share of a larger structure is given the `numbers` of the whole."""
        distinct = self._distinct()
        found = [numbers[assembly] for assembly in distinct] if numbers else number(distinct)
        numbered = dict(zip(map(id, distinct), found, strict=True))
        assemblies = tuple(
            placing.assembly(numbered[id(assembly)]) if placing else numbered[id(assembly)]
            for assembly, placing in self._assemblies()
        )
        return Model(
            assemblies=assemblies,
            site_welds=tuple(weld for weld in self.welds if weld.on_site),
            bolts=tuple(self.bolts),
            grid=grid,
            level=level,
            copies=copies,
            members=tuple(self.members),
            connections=tuple(self.connections),
            nuts=tuple(self.nuts),
        )
