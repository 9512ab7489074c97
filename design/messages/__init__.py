"""The message catalogue: every word a user reads, in Russian and English.

An entry is `name = [russian, english]`, with `str.format` fields, and its key is `file.name`.
A table's captions are a list in each language, which `Translator.each` gives.
A package keeps its own files of the same names in a folder here. Entries under a heading such as
`["steel_beam timber_beam"]` hold for those kinds of job alone: see `scoped`.
"""

import re
import string
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, Literal

Language = Literal["ru", "en"]
LANGUAGES: tuple[Language, ...] = ("ru", "en")
_ENTRY_STARTS = re.compile(r'\n(?=[\w"\[])')  # the further lines of an entry are indented


@dataclass(frozen=True)
class Message:
    """Words whose language is chosen later. A field may hold another message, or a list."""

    key: str
    fields: Mapping[str, Any] = field(default_factory=dict)

    def text(self, lang: Language) -> str:
        return Translator(lang)(self.key, **self.fields)


def message(key: str, /, **fields: Any) -> Message:
    return Message(key, fields)


@dataclass(frozen=True)
class Guess(Message):
    """What was read into the input. It is told first, from a job or from a list of warnings."""

    is_decisive: bool = True  # a wrong guess would change the design, so it is a warning too


def guess(key: str, /, *, is_decisive: bool = True, **fields: Any) -> Guess:
    return Guess(key, fields, is_decisive)


def scoped(group: str, name: str, kind: str) -> Message:
    """A kind's own wording of an entry, or else the common one."""
    own = f"{group}.{kind}.{name}"
    return Message(own if entry(own) else f"{group}.{name}")


@lru_cache(maxsize=8192)
def entry(key: str) -> list[Any]:
    """Empty if there is none. Parsing is slow, so nothing but this entry is parsed."""
    group, _, name = key.partition(".")
    for source in sources(group):
        if toml := entries_of(source).get(name):
            return _parsed(toml)
    return []


@cache
def entries_of(source: Path) -> dict[str, str]:
    """Each as it is written."""
    entries, kinds = {}, [""]
    for toml in _ENTRY_STARTS.split("\n" + source.read_text("utf-8"))[1:]:
        if toml.startswith("["):
            kinds = [f"{kind}." for kind in toml.partition("]")[0].strip('["').split()]
            continue
        name = toml.partition(" = ")[0].strip('"')
        for kind in kinds:
            entries[kind + name] = toml
    return entries


def _parsed(toml: str) -> list[Any]:
    texts: list[Any] = tomllib.loads(toml).popitem()[1]
    return texts


@cache
def sources(group: str) -> list[Path]:
    """The files of a group, the common one first."""
    folder, name = Path(__file__).parent, f"{group}.toml"
    return [*folder.glob(name), *sorted(folder.glob(f"*/{name}"))]


@cache
def catalogue(group: str) -> dict[str, list[Any]]:
    return {
        name: _parsed(toml) for file in sources(group) for name, toml in entries_of(file).items()
    }


class Translator(string.Formatter):
    """Turns keys, messages and numbers into text of one language."""

    def __init__(self, lang: Language) -> None:
        self.lang = lang

    def __call__(self, key: str | Message, /, **fields: Any) -> str:
        if isinstance(key, Message):
            return self(key.key, **key.fields)
        if self.lang == "ru" and isinstance(reason := fields.get("reason"), str):
            known = (ru for ru, en in catalogue("reason").values() if reason.startswith(en))
            fields["reason"] = next(known, reason)
        return self.vformat(self._entry(key), (), fields)

    def each(self, key: str, /, **fields: Any) -> list[str]:
        return [self.vformat(text, (), fields) for text in self._entry(key)]

    def _entry(self, key: str) -> Any:
        if not (texts := entry(key)):
            raise KeyError(key)
        return texts[LANGUAGES.index(self.lang)]

    def number(self, value: float, spec: str = "g") -> str:
        text = format(value, spec)
        if text.startswith("-") and float(text) == 0:
            text = text[1:]
        return text.replace(".", ",") if self.lang == "ru" else text

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return self(value)
        if isinstance(value, list | tuple):
            return ", ".join(self.format_field(item, format_spec) for item in value)
        if isinstance(value, float):
            return self.number(value, format_spec or "g")
        return format(value, format_spec)
