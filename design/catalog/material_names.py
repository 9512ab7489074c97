"""The names that materials go by outside the code in use, each read as one that is no stronger."""

import re
from collections.abc import Iterable

from design.catalog.tables import fold

# Patterns are matched against `fold`, in which С, Т, К, Р, Х, Н, В and А are Latin.
_CATEGORY = r"(?:1[0-5]|[1-9])?"
_ST3 = r"[BV]?(?:CT|ST)\.?[3З]"
_STANDARD = re.compile(r"^(?:CTAЛЬ|STEEL|БETOH|KЛACC)+|(?:ПO)?(?:ГOCT|GOST).*")
# The grades of GOST 27772 that take the place of those of GOST 380 and GOST 19281.
_STEELS = {
    rf"{_ST3}(?:(?:KП|KP)2?[12]?|(?:ПC|PS)2)?": "С235",
    rf"{_ST3}[ГG]?(?:CП|ПC|SP|PS)(?:[1-6][12]?)?": "С245",
    rf"(?:[0O]9|12)[ГG]2[CS]Д?{_CATEGORY}|345[0O]9Г2C{_CATEGORY}|15XCHД{_CATEGORY}": "С345",
    rf"10XCHД{_CATEGORY}": "С390",
    r"S235(?:J[R02])?": "С235",
    r"S275(?:J[R02])?": "С255",
    r"S355(?:J[R02]|K2)?": "С345",
}
_GRADE_WITH_CATEGORY = re.compile(r"C?(\d{3})Б?[1-6]?")

_CUBE_STRENGTHS = (7.5, 10, 12.5, 15, 20, 22.5, 25, 27.5, 30, 35, 37, 40, 45, 50, 55, 60)
_CONCRETE_MARKS = {100: 7.5, 150: 10, 200: 15, 250: 20, 300: 22.5, 350: 25, 400: 30, 450: 35}
_CONCRETE_CLASS = re.compile(r"(?:B|C\d\d?/)(\d\d?(?:\.5)?)(?:[.;]?[WFП]\d{1,4})*")
_LEAST_SHARE = 0.85  # a class that is weaker still is no stand-in

# Each row is one yield strength. A name is read as the first of its row that the kind has.
_BARS = (
    ("S240", "A240", "A240C", "A-I", "A-1"),
    ("S400", "A400", "A400C", "A-III", "A-3"),
    ("S500", "A500C", "A500", "A500СП"),
)
_WIRES = ("В500", "В500С", "Вр500", "Вр-I", "Вр-1")


def _bare(name: str) -> str:
    return _STANDARD.sub("", fold(name[:100]))


def steel_grade(name: str) -> str | None:
    """For a name of another standard, such as 09Г2С."""
    bare = _bare(name)
    return next((grade for form, grade in _STEELS.items() if re.fullmatch(form, bare)), None)


def grade_without_category(name: str) -> str | None:
    """С345 for С345-3, or for «сталь С345 ГОСТ 27772-2015»."""
    found = _GRADE_WITH_CATEGORY.fullmatch(_bare(name))
    return f"С{found[1]}" if found else None


def stand_in(name: str, known: Iterable[str]) -> str | None:
    """The concrete or the bars among `known` that a class of another code may be taken as."""
    choices = list(known)
    return _concrete(_bare(name), choices) or _bars(_bare(name), choices)


def _cube_strength(spelling: str) -> float:
    """0 for what is no class of concrete."""
    found = _CONCRETE_CLASS.fullmatch(spelling)
    return float(found[1]) if found and float(found[1]) in _CUBE_STRENGTHS else 0


def _concrete(spelling: str, known: list[str]) -> str | None:
    marks = {f"M{mark}": strength for mark, strength in _CONCRETE_MARKS.items()}
    cube = marks.get(spelling) or _cube_strength(spelling)
    strengths = {name: _cube_strength(fold(name)) for name in known}
    weaker = [name for name in known if 0 < _LEAST_SHARE * cube <= strengths[name] <= cube]
    return max(weaker, key=strengths.__getitem__, default=None)


def _bars(spelling: str, known: list[str]) -> str | None:
    if spelling in map(fold, _WIRES):
        return "S500 wire" if "S500 wire" in known else None
    row = next((row for row in _BARS if spelling in map(fold, row)), ())
    return next((name for name in row if name in known), None)
