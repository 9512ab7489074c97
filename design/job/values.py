"""The types of a key's value, and the table that holds keys."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, get_args

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    ValidationInfo,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from design.catalog.material_names import stand_in
from design.catalog.tables import find_name, fold
from design.errors import RefusedError
from design.frozen import frozen
from design.messages import guess, message
from design.russian_names import option_named
from design.units import quantity

FLAGS = {"да": True, "истина": True, "нет": False, "ложь": False}


def _number(value: Any, info: ValidationInfo) -> Any:
    if isinstance(value, bool):
        raise RefusedError(message("fault.not_number", value=str(value).lower()))
    if isinstance(value, str):
        return quantity(value, info.field_name or "")
    return value


def plain_text(value: Any) -> Any:
    if isinstance(value, int) and not isinstance(value, bool):
        return str(value)
    if not isinstance(value, str):
        return value
    text = " ".join(unicodedata.normalize("NFC", value).split())
    for char in text:
        if unicodedata.category(char) in ("Cc", "Cs", "Cn"):
            raise RefusedError(message("fault.control_character", code=f"U+{ord(char):04X}"))
    return text


Number = Annotated[float, BeforeValidator(_number)]
Count = Annotated[int, BeforeValidator(_number)]
Text = Annotated[str, BeforeValidator(plain_text)]
# A path from the job's folder. A form offers an upload for it.
FileName = Annotated[str, Field(max_length=260, json_schema_extra={"format": "file"})]


@frozen
class Offered:
    """Names that a form offers for a key: the `examples` of its JSON schema."""

    known: Callable[[], Iterable[str]]

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return {**handler(schema), "examples": list(self.known())}


def tell_guess(info: ValidationInfo, words: str, **fields: Any) -> None:
    """The context of a job's validation is the list of its guesses."""
    if info.context is not None:
        info.context.append(guess(words, key=info.field_name, **fields))


@frozen
class _OneOf:
    known: Callable[[], Iterable[str]]
    aliases: tuple[tuple[str, str], ...]

    def _validate(self, value: Any, info: ValidationInfo) -> str:
        typed, known = str(value), list(self.known())
        spellings = {fold(name): name for name in known} | dict(self.aliases)
        if name := spellings.get(fold(typed)) or option_named(typed, known):
            return name
        if name := stand_in(typed, known):
            tell_guess(info, "guess.material", typed=typed[:60], name=name)
            return name
        return find_name(typed, known, is_graded=True)

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        return core_schema.with_info_before_validator_function(self._validate, handler(source))

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return {**handler(schema), "enum": list(self.known())}


def one_of(known: Callable[[], Iterable[str]], aliases: Mapping[str, str] | None = None) -> Any:
    """A validator that takes any usual spelling of a known name: the schema's `enum`."""
    return _OneOf(known, tuple((fold(alias), name) for alias, name in (aliases or {}).items()))


@frozen
class _OneOfEdition(_OneOf):
    by_code: tuple[tuple[str, tuple[str, ...]], ...]

    def _validate(self, value: Any, info: ValidationInfo) -> str:
        names = dict(self.by_code).get(info.data.get("code", ""), tuple(self.known()))
        aliases = tuple(pair for pair in self.aliases if pair[1] in names)
        return _OneOf(lambda: names, aliases)._validate(value, info)


def one_of_edition(by_code: Mapping[str, Iterable[str]], aliases: Mapping[str, str]) -> Any:
    """As `one_of`, among the names of the job's `code`, which must be an earlier key."""
    listed = tuple((code, tuple(names)) for code, names in by_code.items())
    every = [name for _, names in listed for name in names]
    return _OneOfEdition(lambda: every, one_of(list, aliases).aliases, listed)


def choice(literal: Any, aliases: Mapping[str, str] | None = None) -> Any:
    return one_of(lambda: get_args(literal), aliases)


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _flags_in_russian(cls, keys: Any) -> Any:
        if not isinstance(keys, Mapping):
            return keys
        flags = {
            key: FLAGS.get(keys[key].strip().lower(), keys[key])
            for key, field in cls.model_fields.items()
            if isinstance(keys.get(key), str) and field.annotation in (bool, bool | None)
        }
        return {**keys, **flags}
