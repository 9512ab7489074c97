"""Copies a finished IFC4 model into a new file. A flavour overrides what it must change."""

from typing import Any

import ifcopenshell
import ifcopenshell.ifcopenshell_wrapper as wrapper

from ifc_export.step import Entity, StepFile


class Conversion:
    schema = "IFC4"
    view = ""

    def __init__(self, model: bytes, name: str) -> None:
        self.source: Any = ifcopenshell.file.from_string(model.decode("ascii"))
        system = self.source.header.file_name.originating_system
        self._file = StepFile(name, self.view, system, self.schema)
        self.declarations: Any = wrapper.schema_by_name(self.schema)
        self._copies: dict[int, Entity] = {}
        self._names: dict[str, tuple[str, ...]] = {}

    def finish(self) -> bytes:
        for entity in sorted(self.source, key=lambda entity: entity.id()):
            if not self.source.get_total_inverses(entity):
                self.copy(entity)
        return self._file.finish()

    def copy(self, value: Any) -> Any:
        """Any attribute's value. An entity is converted once."""
        if isinstance(value, tuple):
            return [self.copy(item) for item in value]
        if not isinstance(value, ifcopenshell.entity_instance):
            return value
        if not (number := value.id()):
            return self.measure(value.is_a(), value.wrappedValue)
        if number not in self._copies:
            self._copies[number] = self.converted(value)
        return self._copies[number]

    def measure(self, kind: str, value: Any) -> Entity:
        return self.new(kind, value)

    def converted(self, entity: Entity) -> Entity:
        return self.like(entity)

    def like(self, entity: Entity, kind: str = "", /, **changes: Any) -> Entity:
        """With those of the entity's attributes that `kind` has."""
        kind = kind or entity.is_a()
        names = entity.get_attribute_names()
        own = {name: entity.get_argument(place) for place, name in enumerate(names)}
        values = [
            changes[name] if name in changes else self.copy(own.get(name))
            for name in self.attributes(kind)
        ]
        return self.new(kind, *values)

    def attributes(self, kind: str) -> tuple[str, ...]:
        if kind not in self._names:
            found = self.declarations.declaration_by_name(kind).all_attributes()
            self._names[kind] = tuple(attribute.name() for attribute in found)
        return self._names[kind]

    def new(self, kind: str, /, *values: Any, **named: Any) -> Entity:
        return self._file.new(kind, *values, **named)
