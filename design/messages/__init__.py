"""The message catalogue: every word a user reads, in Russian and English.

An entry of the TOML files here is `key = [russian, english]`, with `str.format` fields.
"""

import string
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal

Language = Literal["ru", "en"]
LANGUAGES: tuple[Language, ...] = ("ru", "en")


@dataclass(frozen=True)
class Message:
    """Words whose language is chosen later. A field may hold another message, or a list."""

    key: str
    fields: Mapping[str, Any] = field(default_factory=dict)

    def text(self, lang: Language) -> str:
        return Translator(lang)(self.key, **self.fields)


def message(key: str, /, **fields: Any) -> Message:
    return Message(key, fields)


@cache
def catalogue(group: str) -> dict[str, list[str]]:
    """One file of the catalogue. A key starts with its file's name."""
    source = Path(__file__).with_name(f"{group}.toml")
    return tomllib.loads(source.read_text("utf-8"))


class Translator(string.Formatter):
    """Turns keys, messages and numbers into text of one language."""

    def __init__(self, lang: Language) -> None:
        self.lang = lang

    def __call__(self, key: str | Message, /, **fields: Any) -> str:
        if isinstance(key, Message):
            return self(key.key, **key.fields)
        group, _, name = key.partition(".")
        return self.vformat(catalogue(group)[name][LANGUAGES.index(self.lang)], (), fields)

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
