"""Writes a model's marks, parts, welds and bolts as IFC elements."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from functools import cache, partial
from typing import Any

from design.frozen import frozen
from design.job import Job
from design.messages import Translator
from design.model import takeoff
from design.model.records import Assembly, Bolt, Model, Part, Weld
from design.model.solids import frame_along
from design.model.space import ORIGIN, Frame, Vector, X, Y, add, cross3, dot3
from ifc_export.document import Entity
from ifc_export.properties import Owners, Values, part_sets
from ifc_export.step import pattern
from ifc_export.storey import ElementType, StoreyWriter

_PREDEFINED = {
    "top_chord": "CHORD",
    "bottom_chord": "CHORD",
    "support_brace": "BRACE",
    "brace": "BRACE",
    "support_post": "POST",
    "post": "POST",
    "diagonal": "BRACE",
    "frame_diagonal": "BRACE",
    "strut": "STRUT",
    "deck_beam": "JOIST",
}
_ASSEMBLIES = {"truss": "TRUSS", "girder": "GIRDER"}
_BY_CATEGORY = {"beam": "BEAM", "column": "COLUMN", "member": "MEMBER", "plate": "SHEET"}


def ifc_bytes(
    model: Model, job: Job, say: Translator, tell: Callable[[float], None] = lambda share: None
) -> bytes:
    """`tell` hears what share of a large model is written."""
    writer, blocks = _Writer(model, job, say), model.blocks
    for done, erect in enumerate(blocks):
        tell(done / len(blocks))
        writer.add(erect())
    return writer.finish()


@frozen
class _Likeness:
    """What elements that differ only in their places have in common."""

    pattern: str
    lists: list[Owners]  # those of their type, their sets and their material
    body: Entity = None
    shape: Entity = None  # if they share even this


class _Writer(StoreyWriter):
    def __init__(self, model: Model, job: Job, say: Translator) -> None:
        super().__init__(job, say, model.level, model.grid)
        self._on_floor = self._floor, (0, 0, model.level)
        self._types: dict[str, ElementType] = {}
        self._known: dict[Hashable, _Likeness] = {}
        self._role = cache(lambda role: say(f"role.{role}"))
        self._along = cache(partial(frame_along, ORIGIN))
        self._masses = {mark.name: mark.mass_kg for mark in takeoff.marks(model)}
        self._roles: dict[str, set[str]] = defaultdict(set)
        for part in model.parts.values():
            self._roles[part.position].add(part.role)

    def add(self, block: Model) -> None:
        self._contents.extend(map(self._assembly, block.assemblies))
        self._contents.extend(self._weld(weld, *self._on_floor) for weld in block.site_welds)
        self._contents.extend(map(self._bolt, block.bolts))

    def finish(self) -> bytes:
        return self._written(self._types.values())

    def _assembly(self, assembly: Assembly) -> Entity:
        """It stands where its first part does, so that like marks share their parts' axes."""
        document, key = self._document, f"assembly:{assembly.key}"
        x, y, z = assembly.parts[0].frame.origin
        datum = round(x, 4), round(y, 4), round(z, 4)
        placement = document.placement(Frame(datum, X, Y), *self._on_floor)
        if (like := self._known.get(alike := (Assembly, assembly.mark, assembly.role))) is None:
            like = self._known[alike] = self._like_assemblies(key, assembly)
        entity = document.write(like.pattern % (document.global_id(key), placement))
        like.lists[0].append(entity)
        parts = [self._part(part, placement, datum) for part in assembly.parts]
        parts += [self._weld(weld, placement, datum) for weld in assembly.welds]
        document.aggregate(key, entity, parts)
        return entity

    def _part(self, part: Part, parent: Entity, datum: Vector) -> Entity:
        alike = part.position, part.category, part.role, part.force, part.moment, part.utilisation
        if (like := self._known.get(alike)) is None:
            like = self._known[alike] = self._like_parts(part)
        return self._element(part.key, like, self._document.placement(part.frame, parent, datum))

    def _weld(self, weld: Weld, parent: Entity, datum: Vector) -> Entity:
        alike = weld.joint, weld.leg, weld.length, weld.welding.consumable, weld.on_site
        if (like := self._known.get(alike)) is None:
            like = self._known[alike] = self._like_welds(weld)
        runs_forward = dot3(cross3(*weld.legs), add(weld.end, weld.start, -1)) > 0
        frame = Frame(weld.start if runs_forward else weld.end, *weld.legs)
        return self._element(weld.key, like, self._document.placement(frame, parent, datum))

    def _bolt(self, bolt: Bolt) -> Entity:
        alike = Bolt, bolt.size, bolt.grip, bolt.grade, bolt.purpose, bolt.is_anchor
        if (like := self._known.get(alike)) is None:
            like = self._known[alike] = self._like_bolts(bolt)
        turn = self._along(bolt.axis)
        placement = self._document.placement(Frame(bolt.seat, turn.x, turn.y), *self._on_floor)
        return self._element(bolt.key, like, placement)

    def _element(self, key: str, like: _Likeness, placement: Entity) -> Entity:
        document, shape = self._document, like.shape or self._bodies.occurrence(like.body)
        guid = document.global_id(f"element:{key}")
        element = document.write(like.pattern % (guid, placement, shape))
        for owners in like.lists:
            owners.append(element)
        return element

    def _like_assemblies(self, key: str, assembly: Assembly) -> _Likeness:
        role, known = self._role(assembly.role), _ASSEMBLIES.get(assembly.role)
        text = pattern(
            "IfcElementAssembly",
            "ObjectPlacement",
            Name=f"{role} {assembly.mark}",
            Tag=assembly.mark,
            ObjectType=None if known else role,
            AssemblyPlace="FACTORY",
            PredefinedType=known or "USERDEFINED",
        )
        mass = self._masses[assembly.mark]
        values = ("Mark", "IfcLabel", assembly.mark), ("Mass", "IfcMassMeasure", mass)
        return _Likeness(text, [self._properties.owners(key, "KM_Mark", values)])

    def _type(self, kind: str, key: str, body: Callable[[], Entity], **named: Any) -> ElementType:
        key = f"type:{kind}:{key}"
        if key not in self._types:
            is_shared = kind.endswith("Fastener")
            self._types[key] = self._new_type(kind, key, body(), shares_shape=is_shared, **named)
        return self._types[key]

    def _likeness(
        self, kind: str, key: str, of_type: ElementType, sets: Mapping[str, Values], **named: Any
    ) -> _Likeness:
        """`key` is that of the first such element."""
        lists = [self._properties.owners(key, name, values) for name, values in sets.items()]
        text = pattern(kind, "ObjectPlacement", "Representation", **named)
        return _Likeness(text, [of_type.elements, *lists], of_type.body, of_type.shape)

    def _like_parts(self, part: Part) -> _Likeness:
        kind, shape = f"Ifc{part.category.title()}", part.shape
        of_type = self._type(
            kind,
            part.position,
            lambda: self._bodies.part(shape),
            Name=f"{shape.name}, {shape.length:g}",
            Tag=part.position,
            PredefinedType=self._predefined(part),
        )
        named = {"Name": f"{self._role(part.role)} {shape.name}", "Tag": part.position}
        like = self._likeness(kind, part.key, of_type, part_sets(part), **named)
        like.lists.append(self._properties.made_of(part.steel))
        return like

    def _predefined(self, part: Part) -> str:
        """By the part's role, if all parts of its position agree on it."""
        found = {_PREDEFINED.get(role) for role in self._roles[part.position]}
        agreed = found.pop() if len(found) == 1 and part.category != "plate" else None
        return agreed or _BY_CATEGORY[part.category]

    def _like_welds(self, weld: Weld) -> _Likeness:
        kind, name = "IfcFastener", f"{weld.joint} {weld.leg}-{weld.length}"
        body = partial(self._bodies.weld, weld)
        of_type = self._type(kind, name, body, Name=name, PredefinedType="WELD")
        values = (
            ("Joint", "IfcLabel", weld.joint),
            ("Leg", "IfcPositiveLengthMeasure", weld.leg),
            ("Length", "IfcPositiveLengthMeasure", weld.length),
            ("Consumable", "IfcLabel", weld.welding.consumable),
            ("OnSite", "IfcBoolean", weld.on_site),
        )
        name = f"{self._role('weld')} {name}"
        return self._likeness(kind, weld.key, of_type, {"KM_Weld": values}, Name=name)

    def _like_bolts(self, bolt: Bolt) -> _Likeness:
        kind, name = "IfcMechanicalFastener", f"M{bolt.size.diameter}x{bolt.length} {bolt.grade}"
        sizes = {"NominalDiameter": bolt.size.diameter, "NominalLength": bolt.length}
        of_type = self._type(
            kind,
            f"{name}:{bolt.grip}",
            lambda: self._bodies.bolt(bolt),
            Name=name,
            PredefinedType="ANCHORBOLT" if bolt.is_anchor else "BOLT",
            **sizes,
        )
        name = f"{self._role(bolt.purpose)} {name}"
        return self._likeness(kind, bolt.key, of_type, {}, Name=name, **sizes)
