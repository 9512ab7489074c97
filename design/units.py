"""A number with a unit typed after it, converted to the unit that a key's suffix names.

A kilogram or a tonne in a force is its weight, as engineers say it: 80 кг/м2 is 0.785 kPa.
"""

import re
import unicodedata

from design.errors import RefusedError
from design.frozen import frozen
from design.messages import message

KILOGRAM_FORCE_N = 9.80665
_LONGEST_TEXT = 80


@frozen
class Unit:
    """Its size in newtons and millimetres, and the powers of both."""

    size: float
    force: int = 0
    length: int = 0
    other: str = ""  # what it measures, if neither

    @property
    def dimension(self) -> tuple[int, int, str]:
        return self.force, self.length, self.other


def _sizes(table: dict[str, float]) -> dict[str, float]:
    return {name: size for names, size in table.items() for name in names.split()}


_LENGTHS = _sizes(
    {
        "mm мм": 1,
        "cm см": 10,
        "dm дм": 100,
        "m м метр метра метров metre metres meter meters": 1000,
    }
)
_FORCES = _sizes(
    {
        "n н": 1,
        "dan дан": 10,
        "kn кн": 1e3,
        "mn мн": 1e6,
        "kg kgf кг кгс": KILOGRAM_FORCE_N,
        "t tf т тс тн тонн тонна тонны tonne tonnes": 1000 * KILOGRAM_FORCE_N,
    }
)
_PRESSURES = _sizes({"pa па": 1e-6, "kpa кпа": 1e-3, "mpa мпа": 1, "gpa гпа": 1e3})
_COUNT, _ANGLE, _TEMPERATURE = (Unit(1, other=name) for name in ("count", "angle", "temperature"))
_NAMED = {
    **{name: Unit(size, force=1, length=-2) for name, size in _PRESSURES.items()},
    **dict.fromkeys(("шт", "штук", "pcs"), _COUNT),
    **dict.fromkeys(("°", "deg", "degrees", "град", "градусы", "градуса", "градусов"), _ANGLE),
    **dict.fromkeys(("°c", "°с", "c", "с"), _TEMPERATURE),
}
# The suffixes of keys, each before those that it ends with, and their units.
_SUFFIXES = {
    **{name: name.replace("_", "/") for name in ("kn_m3", "kn_m2", "kg_m3", "kg_m2", "kn_m")},
    **{name: name for name in ("knm", "kn", "kg", "t", "kpa", "mpa", "deg", "c")},
    **{name: name for name in ("m", "cm", "mm", "m2", "cm2", "mm2", "m3", "cm3", "cm4", "mm4")},
}

# Latin letters that a Russian keyboard's user mixes in, as in "кH".
_AS_CYRILLIC = str.maketrans("acekmhtp", "асекмнтр")
_RUNNING_METRE = re.compile(r"п(?:ог)?\.?м\.?|м\.?п\.?")
_SQUARE_OR_CUBIC = re.compile(r"(кв|куб)\.?(мм|см|м)|(мм|см|м)\.?(кв|куб)")
_COMPOUND = re.compile(
    rf"(?:({'|'.join(_FORCES)})([/*]?))?(?:({'|'.join(_LENGTHS)})([234]?))?",
)
_QUANTITY = re.compile(r"([-+−–]?[\d\s.,'’]*\d[.,]?(?:[eE][-+]?\d{1,3})?)\s*((?:°|[^\W\d_]).*)")


def find_unit(name: str) -> Unit | None:
    """In either alphabet and any letter case: кН/м², kgf/cm2, тс·м."""
    text = unicodedata.normalize("NFKC", name.replace("º", "°")).lower()
    text = re.sub(r"[\s^]", "", text).rstrip(".")
    return _spelt(text) or _spelt(text.translate(_AS_CYRILLIC))


def _spelt(text: str) -> Unit | None:
    if text in _NAMED:
        return _NAMED[text]
    text = _RUNNING_METRE.sub("м", text)
    text = _SQUARE_OR_CUBIC.sub(
        lambda found: (found[2] or found[3]) + ("2" if "кв" in found[0] else "3"), text
    )
    found = _COMPOUND.fullmatch(re.sub(r"[·⋅∙•×xх.-]", "*", text))
    if not text or not found or (found[2] and not found[3]):
        return None
    force, sign, length, exponent = found.groups("")
    power = int(exponent or bool(length)) * (-1 if sign == "/" else 1)
    size = _FORCES.get(force, 1) * _LENGTHS.get(length, 1) ** power
    return Unit(size, force=bool(force), length=power)


def unit_of_key(key: str) -> str:
    """`kn/m` for `dead_load_kn_m`; empty for a key that holds a pure number."""
    return next((unit for end, unit in _SUFFIXES.items() if f"_{key}".endswith(f"_{end}")), "")


def factor(unit: str, key: str) -> float:
    """From a unit to that of a key, or of a bare suffix such as `kn`. Raises `RefusedError`."""
    given, wanted = find_unit(unit), find_unit(unit_of_key(key)) or _COUNT
    if wanted is _TEMPERATURE and given is _ANGLE:
        return 1.0
    measure = _measure(wanted)
    if given is None:
        raise RefusedError(message("units.unknown", unit=unit[:20], wanted=message(measure)))
    if given.dimension != wanted.dimension:
        fields = {"given": message(_measure(given)), "wanted": message(measure)}
        raise RefusedError(message("units.wrong_dimension", unit=unit[:20], **fields))
    return given.size / wanted.size


_MEASURES = {
    (0, 1, ""): "units.length",
    (0, 2, ""): "units.area",
    (0, 3, ""): "units.volume",
    (0, 4, ""): "units.inertia",
    (1, 0, ""): "units.force",
    (1, 1, ""): "units.moment",
    (1, -1, ""): "units.line_load",
    (1, -2, ""): "units.pressure",
    (1, -3, ""): "units.unit_weight",
    _COUNT.dimension: "units.pure_number",
    _ANGLE.dimension: "units.angle",
    _TEMPERATURE.dimension: "units.temperature",
}


def _measure(unit: Unit) -> str:
    return _MEASURES.get(unit.dimension, "units.other")


def split_quantity(text: str) -> tuple[str, str]:
    """The figures as typed, and the unit after them. Other text comes back whole, with no unit."""
    found = _QUANTITY.fullmatch(text.strip()) if len(text) <= _LONGEST_TEXT else None
    if found and not re.fullmatch(r"[eE][-+]?\d+", found[2]):
        return found[1].strip(), found[2]
    return text, ""


def converted(number: float, unit: str, key: str) -> float:
    """To twelve figures, so that 24000 mm is 24 m exactly. Raises `RefusedError`."""
    return float(f"{number * factor(unit, key):.12g}") if unit else number


def quantity(text: str, key: str) -> float:
    """A typed number, with or without a unit, in the key's unit. Raises `RefusedError`."""
    figures, unit = split_quantity(text)
    try:
        number = float(re.sub("[−–]", "-", re.sub(r"\s", "", figures)).replace(",", "."))
    except ValueError:
        raise RefusedError(message("fault.not_number", value=text[:60])) from None
    return converted(number, unit, key)
