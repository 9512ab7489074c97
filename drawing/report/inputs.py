"""A job's keys and values in words: no key and no option's English name is left in them."""

from collections.abc import Mapping

from design.messages import Translator, catalogue, scoped
from design.result import Result
from drawing.report.formulas import figure

_CODE_WORDS = {"SP ": "СП ", "SNiP ": "СНиП ", "MSN ": "МСН "}


def input_rows(result: Result, say: Translator) -> list[tuple[str, str]]:
    rows = (
        (label(say, key, result.kind), shown(say, value, result.kind))
        for key, value in result.job.inputs().items()
    )
    return [row for row in rows if row[1]]


def label(say: Translator, key: str, kind: str) -> str:
    """Of a key. The name of a member or a role, in a table of named values, is worded too."""
    words = scoped("key", key, kind)
    is_known = words.key.partition(".")[2] in catalogue("key")
    return say(words).partition(":")[0] if is_known else option_label(key, kind, say)


def option_label(name: str, kind: str, say: Translator) -> str:
    for group in ("option", "choice", "role"):
        words = scoped(group, name if group == "option" else name.replace(" ", "_"), kind)
        if words.key.partition(".")[2] in catalogue(group):
            return say(words)
    return name


def shown(say: Translator, value: object, kind: str, digits: int = 8) -> str:
    if isinstance(value, Mapping):
        pairs = (
            (label(say, str(key), kind), shown(say, item, kind)) for key, item in value.items()
        )
        return "; ".join(f"{name}: {item}" for name, item in pairs if item)
    if isinstance(value, list | tuple):
        has_tables = any(isinstance(item, Mapping) for item in value)
        return (". " if has_tables else ", ").join(shown(say, item, kind) for item in value)
    if isinstance(value, bool):
        return say("report.flag_on" if value else "report.flag_off")
    if isinstance(value, float):
        return figure(say, value, digits)
    if isinstance(value, str):
        for latin, russian in _CODE_WORDS.items() if say.lang == "ru" else ():
            if value.startswith(latin):
                return russian + value.removeprefix(latin)
        return option_label(value, kind, say)
    return say.format_field(value, "")
