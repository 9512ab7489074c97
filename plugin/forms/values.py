"""A job's value as the text of one input, and back.

Text that does not read as its shape is passed on as it is, for the job's schema to refuse.
"""

import math
import re
import tomllib
from typing import Any

import tomlkit

from design.frozen import frozen

_NUMBER = re.compile(r"[-+]?(\d{1,15}\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", re.ASCII)
_GROUP_SPACE = re.compile(r"(?<=\d)\s(?=\d{3}(?!\d))")
# A comma between two digits is a decimal sign.
_SEPARATOR = re.compile(r"[;\n\t]|(?<!\d),|,(?!\d)")


@frozen
class Shape:
    item: str  # number, integer, boolean, string, or any: written as in TOML
    many: str = ""  # list: a; b. pairs: a = 1; b = 2


def shown(value: Any, shape: Shape) -> str | None:
    """None for a value that an input of this shape would not give back."""
    if shape.item == "any":
        is_bare = isinstance(value, str) and value and typed(value, shape) == value
        return value if is_bare else _as_toml(value)
    if not shape.many:
        return _scalar(value)
    if shape.many == "list" and isinstance(value, list | tuple):
        pieces = [_scalar(item) for item in value]
    elif shape.many == "pairs" and isinstance(value, dict):
        pieces = [_scalar(item) and f"{name} = {_scalar(item)}" for name, item in value.items()]
    else:
        return None
    text = "; ".join(filter(None, pieces))
    return text if text and len(typed(text, shape)) == len(value) else None


def typed(text: str, shape: Shape) -> Any:
    if not shape.many:
        return _item(text.strip(), shape.item)
    pieces = [piece.strip() for piece in _SEPARATOR.split(text) if piece.strip()]
    if shape.many == "list":
        return [_item(piece, shape.item) for piece in pieces]
    pairs = [piece.partition("=") for piece in pieces]
    table = {name.strip(): _item(value.strip(), shape.item) for name, _, value in pairs}
    return table if len(table) == len(pairs) else text


def _item(text: str, kind: str) -> Any:
    if kind == "string":
        return text
    if kind == "boolean":
        return {"true": True, "false": False}.get(text.lower(), text)
    digits = _GROUP_SPACE.sub("", text).replace(",", ".").replace("−", "-")
    if _NUMBER.fullmatch(digits):
        return int(digits) if digits.lstrip("+-").isdigit() else float(digits)
    if kind == "any":
        try:
            return tomllib.loads(f"value = {text}")["value"]
        except (ValueError, RecursionError):
            pass
    return text


def _scalar(value: Any) -> str | None:
    if isinstance(value, dict | list | tuple):
        return None
    if isinstance(value, float) and math.isfinite(value):
        return repr(value).removesuffix(".0")
    return str(value).lower() if isinstance(value, bool) else str(value)


def _as_toml(value: Any) -> str:
    if isinstance(value, dict):
        pairs = (
            f"{tomlkit.key(key).as_string()} = {_as_toml(item)}" for key, item in value.items()
        )
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_as_toml, value))}]"
    return str(tomlkit.item(value).as_string())
