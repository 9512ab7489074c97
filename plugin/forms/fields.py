"""A kind's form, from its JSON schema, its starter job and the message catalogue."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from design.frozen import frozen
from design.kinds import find_kind
from design.messages import Language, Translator, entry, scoped
from drawing.report.inputs import option_label
from plugin.forms.values import Shape, shown

Schema = dict[str, Any]

# A grid that stands for a table of named values keeps them in these columns.
NAME, VALUE = "#name", "#value"
_NOT_ASKED = ("kind", "format")
_SCALARS = ("number", "integer", "boolean", "string")


@frozen
class Field:
    key: str  # its path in the job, with dots; a column's key in its row
    label: str
    shape: Shape
    control: str = "text"  # or choice, file, grid
    help: str = ""
    required: bool = False
    default: str = ""
    options: tuple[tuple[str, str], ...] = ()  # value and label; a text only suggests them
    columns: tuple["Field", ...] = ()
    example: str = ""  # a value within its limits

    @property
    def is_map(self) -> bool:
        return bool(self.columns) and self.columns[0].key == NAME


@frozen
class Section:
    key: str  # of the table that it shows
    title: str  # none for the main sections, which are always open
    fields: tuple[Field, ...]


@frozen
class Form:
    kind: str
    sections: tuple[Section, ...]

    @property
    def fields(self) -> dict[str, Field]:
        return {field.key: field for section in self.sections for field in section.fields}


@cache
def form_of(kind: str, lang: Language) -> Form:
    name, found = find_kind(kind)
    return form_from(name, found.schema.model_json_schema(), found.starter, Translator(lang))


def form_from(kind: str, schema: Schema, starter: str, say: Translator) -> Form:
    """The starter's keys come first, grouped as its blank lines group them."""
    reader = _Reader(kind, schema, say)
    own, *tables = reader.sections(schema, "")
    left = {field.key: field for field in own.fields if field.key not in _NOT_ASKED}
    paragraphs = re.split(r"^(?:# )?\[", starter, flags=re.M)[0].split("\n\n")
    named = [re.findall(r"^(?:# )?(\w+) *=", paragraph, re.M) for paragraph in paragraphs]
    named.append([key for key, field in left.items() if field.required])
    groups = [
        tuple(left.pop(key) for key in keys if key in left and not left[key].columns)
        for keys in named
    ]
    grids = [Section(key, field.label, (field,)) for key, field in left.items() if field.columns]
    files = tuple(field for field in left.values() if field.control == "file")
    rest = tuple(field for field in left.values() if field.control not in ("file", "grid"))
    sections = [
        *(Section("", "", group) for group in groups),
        Section("", say("ui.more"), rest),
        Section("", say("ui.data_files"), files),
        *grids,
        *sorted(tables, key=lambda table: table.key not in schema.get("required", ())),
    ]
    return Form(kind, tuple(section for section in sections if section.fields))


class _Reader:
    def __init__(self, kind: str, schema: Schema, say: Translator) -> None:
        self._kind, self._definitions, self._say = kind, schema.get("$defs", {}), say

    def sections(self, table: Schema, path: str) -> Iterator[Section]:
        """A table's own fields, then the tables within it."""
        members = {key: self._plain(schema) for key, schema in table["properties"].items()}
        inner = {key: schema for key, schema in members.items() if "properties" in schema}
        prefix = f"{path}." if path else ""
        fields = tuple(
            replace(
                self._field(key, schema),
                key=prefix + key,
                required=key in table.get("required", ()),
            )
            for key, schema in members.items()
            if key not in inner
        )
        yield Section(path, self._words(path.rpartition(".")[2])[0], fields)
        for key, schema in inner.items():
            yield from self.sections(schema, prefix + key)

    def _plain(self, schema: Schema | bool) -> Schema:
        """With its reference followed, and without the choice of null."""
        if not isinstance(schema, dict):
            return {}
        rest = {key: value for key, value in schema.items() if key not in ("$ref", "anyOf")}
        if "$ref" in schema:
            return {**self._definitions[schema["$ref"].rpartition("/")[2]], **rest}
        ways = [self._plain(way) for way in schema.get("anyOf", ()) if way.get("type") != "null"]
        return {**ways[0], **rest} if len(ways) == 1 else rest

    def _words(self, key: str) -> tuple[str, str]:
        words = scoped("key", key, self._kind)
        label, _, about = (self._say(words) if entry(words.key) else key).partition(":")
        return label, about.strip()

    def _field(self, key: str, schema: Schema, in_grid: bool = False) -> Field:
        label, about = self._words(key)
        if not in_grid and (columns := self._columns(schema)):
            return Field(key, label, Shape("any"), "grid", about, columns=columns)
        shape, options = self._shape(schema), self._options(schema)
        control = "choice" if options and "examples" not in schema else "text"
        if control == "choice" and all(value in about for value, _ in options):
            about = "" if all(value != words for value, words in options) else about
        default = schema.get("default")
        return Field(
            key,
            label,
            shape,
            "file" if schema.get("format") == "file" else control,
            "; ".join(filter(None, (about, self._how_to_type(schema, shape)))),
            default="" if default in (None, [], {}) else shown(default, shape) or "",
            options=options,
            example=options[-1][0] if options else str(schema.get("maximum", schema.get("le", 1))),
        )

    def _columns(self, schema: Schema) -> tuple[Field, ...]:
        if schema.get("type") == "array":
            return self._cells(self._plain(schema.get("items", {})))
        if schema.get("type") != "object":
            return ()
        value = self._named_value(schema)
        names = self._options(self._plain(schema.get("propertyNames", {})))
        name = Field(NAME, self._say("ui.name"), Shape("string"), options=names)
        single = replace(self._field(VALUE, value, True), label=self._say("ui.value"))
        return name, *(self._cells(value) or (single,))

    def _named_value(self, schema: Schema) -> Schema:
        patterns = schema.get("patternProperties", {}).values()
        return self._plain(next(iter(patterns), schema.get("additionalProperties", {})))

    def _cells(self, row: Schema) -> tuple[Field, ...]:
        needed = row.get("required", ())
        return tuple(
            replace(self._field(key, self._plain(cell), True), required=key in needed)
            for key, cell in row.get("properties", {}).items()
        )

    def _shape(self, schema: Schema) -> Shape:
        kind = schema.get("type")
        if kind in _SCALARS:
            return Shape(kind)
        items = []
        if kind == "array":
            items = [
                self._plain(item) for item in schema.get("prefixItems") or [schema.get("items")]
            ]
        elif kind == "object" and "properties" not in schema:
            items = [self._named_value(schema)]
        kinds = {item.get("type") for item in items}
        if len(kinds) == 1 and (only := kinds.pop()) in _SCALARS:
            return Shape(only, "list" if kind == "array" else "pairs")
        return Shape("any")

    def _options(self, schema: Schema) -> tuple[tuple[str, str], ...]:
        values = schema.get("enum") or schema.get("examples") or ()
        values = (True, False) if schema.get("type") == "boolean" else values
        names = [shown(value, Shape("string")) or "" for value in values if value is not None]
        return tuple((name, option_label(name, self._kind, self._say)) for name in names)

    def _how_to_type(self, schema: Schema, shape: Shape) -> str:
        if shape.many:
            return self._say(f"ui.type_{shape.many}")
        # A validator that wraps a number makes pydantic keep its own names for the limits.
        low, high = schema.get("minimum", schema.get("ge")), schema.get("maximum", schema.get("le"))
        if low is None or high is None:
            return ""
        low, high = (self._say.number(limit, ".10g") for limit in (low, high))
        return self._say("ui.range", low=low, high=high)
