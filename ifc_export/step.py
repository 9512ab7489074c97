"""An IFC file as STEP text (ISO 10303-21). An entity is written as it is made, and is not kept.

IfcOpenShell gives the schema. Its own file would hold a large model in memory ten times over.
"""

import io
import re
from array import array
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

import ifcopenshell.ifcopenshell_wrapper as wrapper

Entity = Any  # its number in the file; or the text of a value that has none, such as an IfcLabel
Spelling = Callable[[Any], str]

_ESCAPED = re.compile(r"([^ -~\U00010000-\U0010ffff]+)|[\U00010000-\U0010ffff]+")


def entities() -> "array[int]":
    """A list of them that takes four bytes for each."""
    return array("I")


@lru_cache(maxsize=4096)
def quoted(text: str) -> str:
    def in_hex(found: re.Match[str]) -> str:
        width = 2 if found[1] else 4
        codes = "".join(f"{ord(letter):0{2 * width}X}" for letter in found[0])
        return f"\\X{width}\\{codes}\\X0\\"

    return "'{}'".format(_ESCAPED.sub(in_hex, text.replace("\\", "\\\\").replace("'", "''")))


def _real(value: float) -> str:
    digits, _, exponent = repr(float(value)).partition("e")
    digits = digits.rstrip("0") if "." in digits else f"{digits}."
    return f"{digits}E{exponent}" if exponent else digits


def _reference(entity: Entity) -> str:
    return entity if isinstance(entity, str) else f"#{entity}"


_LOGICAL = {True: ".T.", False: ".F."}.__getitem__
_SIMPLE: dict[str, Spelling] = {
    "string": quoted,
    "real": _real,
    "number": _real,
    "integer": "{:d}".format,
    "boolean": _LOGICAL,
    "logical": _LOGICAL,
}


def _spelling(declared: Any) -> Spelling:
    """How a value of a type of the schema is written."""
    while isinstance(declared, wrapper.named_type | wrapper.type_declaration):
        declared = declared.declared_type()
    if isinstance(declared, wrapper.simple_type):
        return _SIMPLE[declared.declared_type()]
    if isinstance(declared, wrapper.enumeration_type):
        return {item: f".{item}." for item in declared.enumeration_items()}.__getitem__
    if isinstance(declared, wrapper.aggregation_type):
        item = _spelling(declared.type_of_element())
        return lambda values: f"({','.join(map(item, values))})"
    return _reference


class _Form(NamedTuple):
    """The attributes of a class of entities, in their order."""

    places: dict[str, int]
    spellings: Sequence[Spelling]
    blanks: Sequence[str]
    is_numbered: bool = True


@cache
def _form(kind: str, schema: str = "IFC4") -> _Form:
    declared: Any = wrapper.schema_by_name(schema).declaration_by_name(kind)
    if not isinstance(declared, wrapper.entity):
        return _Form({}, [_spelling(declared)], ["$"], is_numbered=False)
    attributes: Any = declared.all_attributes()
    return _Form(
        {attribute.name(): place for place, attribute in enumerate(attributes)},
        [_spelling(attribute.type_of_attribute()) for attribute in attributes],
        ["*" if is_derived else "$" for is_derived in declared.derived()],
    )


def _fields(form: _Form, values: Sequence[Any], named: dict[str, Any]) -> list[str]:
    fields = list(form.blanks)
    for place, value in (*enumerate(values), *((form.places[n], v) for n, v in named.items())):
        if value is not None:
            fields[place] = form.spellings[place](value)
    return fields


def pattern(kind: str, /, *varying: str, **named: Any) -> str:
    """For many entities that differ only in their GlobalIds and in the entities at `varying`.

    Fill it by the % operator, in the order of the attributes, and give it to `StepFile.write`.
    """
    form = _form(kind)
    fields = [field.replace("%", "%%") for field in _fields(form, (), named)]
    for name in varying:
        fields[form.places[name]] = "#%d"
    return f"{kind.upper()}('%s',{','.join(fields[1:])})"


class StepFile:
    def __init__(self, name: str, view: str, system: str, schema: str = "IFC4") -> None:
        self._bytes, self._count, self._schema = io.BytesIO(), 0, schema
        self._text = io.TextIOWrapper(self._bytes, "ascii", newline="")
        self._text.write(
            "ISO-10303-21;\nHEADER;\n"
            f"FILE_DESCRIPTION(('ViewDefinition [{view}]'),'2;1');\n"
            f"FILE_NAME({quoted(name)},'1970-01-01T00:00:00',(''),(''),"
            f"'kmdraft',{quoted(system)},'');\n"
            f"FILE_SCHEMA(('{schema}'));\nENDSEC;\nDATA;\n"
        )

    def new(self, kind: str, /, *values: Any, **named: Any) -> Entity:
        form = _form(kind, self._schema)
        text = f"{kind.upper()}({','.join(_fields(form, values, named))})"
        return self.write(text) if form.is_numbered else text

    def write(self, text: str) -> Entity:
        self._count += 1
        self._text.write(f"#{self._count}={text};\n")
        return self._count

    def finish(self) -> bytes:
        """They are the buffer's own bytes, and no copy of them."""
        self._text.write("ENDSEC;\nEND-ISO-10303-21;\n")
        self._text.detach()
        return self._bytes.getvalue()
