"""Which key of a kind's job a heading names, and a cell as that key's value."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cache
from typing import Any

from design.errors import JobError
from design.frozen import frozen
from design.job.values import FLAGS
from design.kinds import find_kind
from design.messages import LANGUAGES, message, scoped
from design.units import unit_of_key
from plugin.job_file import parsed_keys
from plugin.tables import Column, Heading, Row
from plugin.tables.headings import Vocabulary, spelling, split_unit

Schema = Mapping[str, Any]


@frozen
class Key:
    path: tuple[str, ...]
    types: frozenset[str]  # of JSON Schema
    inner: frozenset[str] = frozenset()  # those of a list's items, or of a table's free keys
    labels: tuple[str, ...] = ()  # its short names, with their units

    @property
    def name(self) -> str:
        return ".".join(self.path)

    @property
    def suffix(self) -> str:
        return unit_of_key(self.path[-1]).replace("/", "_")

    @property
    def aliases(self) -> set[str]:
        bare = self.path[-1].removesuffix(f"_{self.suffix}")
        unitless = (label.rpartition(", ")[0] for label in self.labels if self.suffix)
        return {self.path[-1], bare, *self.labels, *unitless} - {""}


@cache
def keys_of(kind: str) -> dict[str, Key]:
    """By dotted name, with the keys of its tables."""
    root = find_kind(kind)[1].schema.model_json_schema()

    def options(schema: Any) -> list[Schema]:
        if not isinstance(schema, Mapping):
            return []
        if "$ref" in schema:
            return options(root["$defs"][schema["$ref"].rpartition("/")[2]])
        choices = schema.get("anyOf") or schema.get("oneOf") or schema.get("allOf")
        return [option for choice in choices for option in options(choice)] if choices else [schema]

    def types(schemas: list[Schema]) -> frozenset[str]:
        return frozenset(option.get("type", "string") for option in schemas) - {"null"}

    def walk(table: Schema, above: tuple[str, ...]) -> list[Key]:
        keys = []
        for name, schema in table.get("properties", {}).items():
            found, words = options(schema), scoped("key", name, kind)
            parts = (option.get("items") or option.get("additionalProperties") for option in found)
            inner = types([option for part in parts for option in options(part)])
            labels = tuple(words.text(lang).partition(":")[0] for lang in LANGUAGES)
            keys.append(Key((*above, name), types(found), inner, labels))
            keys += [key for option in found if not above for key in walk(option, (name,))]
        return keys

    return {key.name: key for key in walk(root, ())}


@cache
def vocabulary_of(kind: str) -> Vocabulary:
    """A short name that two keys share names neither."""
    keys = keys_of(kind).values()
    uses = Counter(word for key in keys for word in set(map(spelling, key.aliases)))
    return Vocabulary(
        Column(key.name, tuple(alias for alias in key.aliases if uses[spelling(alias)] == 1))
        for key in keys
    )


def key_of(heading: Heading, kind: str) -> Key | None:
    keys = keys_of(kind)
    if name := vocabulary_of(kind).read(heading.index, heading.text)[0]:
        return keys[name]
    table, _, free = (part.strip() for part in heading.text.partition("."))
    owner = keys.get(table.lower())
    if owner and free and "object" in owner.types and owner.inner:
        return Key((*owner.path, free.lower()), owner.inner)
    return None


def value_of(key: Key, row: Row, heading: Heading) -> Any:
    """Raises `JobError`. What is left as text is the schema's to judge."""
    factor = _factor(key, row, heading)

    def tidied(number: float) -> float | int:
        value = float(f"{number:.12g}")
        return int(value) if value.is_integer() and abs(value) < 1e15 else value

    text = row.text(heading)
    if key.types & {"array", "object"} and text.startswith(("[", "{")) and factor == 1:
        try:
            return parsed_keys(f"value = {text}")["value"]
        except JobError as error:
            raise row.error(error.faults[0].cause, heading) from None
    if key.types & {"number", "integer"}:
        try:
            return tidied(row.measure(heading, key.path[-1], factor))
        except JobError:
            if not key.types & {"string", "array"} or (factor != 1 and "array" not in key.types):
                raise
    if "array" in key.types and "string" not in key.types:
        are_numbers = bool(key.inner & {"number", "integer"})
        items = [item.strip() for item in _items(text, are_numbers) if item.strip()]
        if not are_numbers:
            return items
        # "6,5" is one number where commas are decimal, as in a file with semicolons.
        if items == [text] and "," in text and row.table.separator not in (";", "\t"):
            raise row.error(message("batch.ambiguous_list", value=text[:60]), heading)
        return [tidied(row.measured(item, heading, key.path[-1], factor)) for item in items]
    return FLAGS.get(text.lower(), text) if "boolean" in key.types else text


def _items(text: str, are_numbers: bool) -> list[str]:
    for separator in (";", r",(?!\d)"):
        if re.search(separator, text):
            return re.split(separator, text)
    # A unit stays with its number.
    return re.split(r"\s+(?![^\W\d]|°)", text) if are_numbers else text.split()


def _factor(key: Key, row: Row, heading: Heading) -> float:
    """From the column's unit to the key's."""
    exact = {spelling(name) for name in (key.name, key.path[-1], *key.labels)}
    if spelling(heading.text) in exact and heading.unit == split_unit(0, heading.text).unit:
        return 1.0
    own = {spelling(label.rpartition(", ")[2]) for label in key.labels if ", " in label}
    if heading.unit and spelling(heading.unit) in own:
        return 1.0
    return row.table.scale(heading, key.path[-1]) or 1.0
