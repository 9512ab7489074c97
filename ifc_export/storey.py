"""What the writers of all materials share: one storey, and the types of its elements."""

from collections.abc import Iterable, MutableSequence
from dataclasses import dataclass, field
from typing import Any

from design.job import Job
from design.messages import Translator
from design.model.records import Grid
from ifc_export.bodies import Bodies
from ifc_export.document import Document, Entity
from ifc_export.properties import Properties
from ifc_export.step import entities


@dataclass(kw_only=True)
class ElementType:
    key: str
    entity: Entity
    body: Entity
    shape: Entity = None  # bolts, welds and stirrups are so many that they share even this
    elements: MutableSequence[Entity] = field(default_factory=entities)


class StoreyWriter:
    def __init__(self, job: Job, say: Translator, level: float, grid: Grid) -> None:
        self._say, self._document = say, Document(job)
        self._bodies, self._properties = Bodies(self._document), Properties(self._document)
        self._storey, self._floor = self._document.storey(say, level)
        self._grid = self._document.grid(grid, say("role.grid"), self._floor)
        self._contents = entities()

    def _new_type(
        self, kind: str, key: str, body: Entity, *, shares_shape: bool, **named: Any
    ) -> ElementType:
        entity = self._document.rooted(f"{kind}Type", key, RepresentationMaps=[body], **named)
        shape = self._bodies.occurrence(body) if shares_shape else None
        return ElementType(key=key, entity=entity, body=body, shape=shape)

    def _written(self, types: Iterable[ElementType]) -> bytes:
        document = self._document
        self._contents.insert(0, self._grid)
        document.rooted(
            "IfcRelContainedInSpatialStructure",
            "storey:contents",
            RelatedElements=self._contents,
            RelatingStructure=self._storey,
        )
        for of_type in types:
            document.rooted(
                "IfcRelDefinesByType",
                f"{of_type.key}:elements",
                RelatedObjects=of_type.elements,
                RelatingType=of_type.entity,
            )
        self._properties.finish()
        return document.finish()
