"""A job's keys and values in words: no key and no option's English name is left in them."""

import re
from collections.abc import Mapping
from typing import Any

from design.messages import Translator, entry, scoped
from design.result import Result
from drawing.report.formulas import figure

# Not a part of a file's name or of a formula, nor a user's word that the message quotes.
_KEY = re.compile(
    r"""(?<![\w./\\«'-])[\["]{0,2}(?P<name>(?:title_block\.|office\.)?[a-z][a-z0-9_]{2,})[\]"]{0,2}"""
    r"""(?![\w/\\»'(]|\.\w)(?: = (?P<value>"[a-z_]+"|true|false))?"""
)
# The user makes up their values, so none is to be taken for an option or a role.
_USERS_NAMES = frozenset({"name", "geometry_layers"})
_CODE_WORDS = {"GOST R ": "ГОСТ Р ", "GOST ": "ГОСТ ", "SP ": "СП ", "SNiP ": "СНиП "}


def importance(result: Result) -> float | None:
    """The factor that was applied. A job that may state its class works it out."""
    return getattr(result.job, "importance", getattr(result.job, "gamma_n", None))


def input_rows(result: Result, say: Translator) -> list[tuple[str, str]]:
    given = result.job.inputs()
    if "gamma_n" in given:
        given["gamma_n"] = importance(result)
    return _rows(say, given, result.kind)


def _rows(say: Translator, table: Mapping[Any, object], kind: str) -> list[tuple[str, str]]:
    rows = []
    for key, value in table.items():
        is_typed = key in _USERS_NAMES
        text = say.format_field(value, "") if is_typed else shown(say, value, kind)
        if text:
            rows.append((label(say, str(key), kind), text))
    return rows


def label(say: Translator, key: str, kind: str) -> str:
    """Of a key. The name of a member or a role, in a table of named values, is worded too."""
    words = scoped("key", key, kind)
    return say(words).partition(":")[0] if entry(words.key) else option_label(key, kind, say)


def option_label(name: str, kind: str, say: Translator) -> str:
    for group in ("option", "choice", "role"):
        words = scoped(group, name if group == "option" else name.replace(" ", "_"), kind)
        if entry(words.key):
            return say(words)
    for latin, russian in _CODE_WORDS.items() if say.lang == "ru" else ():
        if name.startswith(latin):
            return russian + name.removeprefix(latin)
    return name


def shown(say: Translator, value: object, kind: str, digits: int = 8) -> str:
    if isinstance(value, Mapping):
        return "; ".join(f"{name}: {item}" for name, item in _rows(say, value, kind))
    if isinstance(value, list | tuple):
        has_tables = any(isinstance(item, Mapping) for item in value)
        return (". " if has_tables else ", ").join(shown(say, item, kind) for item in value)
    if isinstance(value, bool):
        return say("report.flag_on" if value else "report.flag_off")
    if isinstance(value, float):
        return figure(say, value, digits)
    if isinstance(value, str):
        return option_label(value, kind, say)
    return say.format_field(value, "")


def worded(say: Translator, text: str, kind: str) -> str:
    """A message of ours, with the labels of the form in place of job keys and options' names."""

    def words(found: re.Match[str]) -> str:
        name, value = found["name"], found["value"]
        if say.lang != "ru" and "_" not in name and not value:
            return found[0]  # an English word as well
        known = label(say, name.rpartition(".")[2], kind)
        if known == name.rpartition(".")[2]:
            return found[0]
        quoted = say("report.quoted", text=known)
        if value is None:
            return quoted
        return (
            f"{quoted} = {say('report.quoted', text=option_label(value.strip(chr(34)), kind, say))}"
        )

    return _KEY.sub(words, text)
