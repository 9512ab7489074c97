"""How documents name sections, steels and levels."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import groupby

from design.messages import Translator
from design.model.records import Bolt, Nut
from design.model.shapes import Bar, Shape
from design.model.takeoff import Stock
from drawing.lettering import ANGLE, CHANNEL, HOLLOW, I_BEAM

_SIGNS = (
    (r"I\d+|\d+[БШК][\d.]+", I_BEAM),
    (r"[\d.]+а?[УП]", CHANNEL),
    (r"\d+x\d+x[\d.]+", HOLLOW),
)


def plain_section(say: Translator, name: str) -> str:
    """`L80x5.5` as L80×5,5 and `-200x8` as —200×8, in letters that any font has."""
    name = name.replace("x", "×").replace("-", "—")
    return name.replace(".", ",") if say.lang == "ru" else name


def section(say: Translator, name: str) -> str:
    """The same with the profile's sign, for sheets."""
    sign = next((sign for pattern, sign in _SIGNS if re.fullmatch(pattern, name)), "")
    return sign + plain_section(say, name.removeprefix("I")).replace("L", ANGLE)


def bolt_set(say: Translator, bolt: Bolt | Nut) -> str:
    if isinstance(bolt, Nut):
        return say("sheet.nut_set", d=bolt.size.diameter)
    kind = "anchor" if bolt.is_anchor else "friction" if bolt.size.is_high_strength else "bolt"
    return say(f"sheet.{kind}_set", d=bolt.size.diameter, length=bolt.length)


def bolt_grade(say: Translator, bolt: Bolt | Nut) -> str:
    """An anchor's grade is its steel."""
    is_anchor = isinstance(bolt, Bolt) and bolt.is_anchor
    return bolt.grade if is_anchor else say("spec.grade", grade=bolt.grade)


def part_size(say: Translator, shape: Shape) -> str:
    """A bar's section or a plate's thickness."""
    return section(say, shape.name) if isinstance(shape, Bar) else f"—t{shape.thickness:g}"


def holes(say: Translator, count: int, diameter: float, length: float) -> str:
    """A slotted hole is longer than it is wide."""
    if length > diameter:
        return say("detail.slotted_holes", count=count, d=float(diameter), length=round(length))
    return say("sheet.holes" if count > 1 else "sheet.hole", count=count, d=float(diameter))


def skew_ends(say: Translator, bar: Bar) -> str:
    longest, shortest = map(round, bar.edge_lengths)
    first, last = (90 - math.degrees(end.angle) for end in bar.ends)
    return say("detail.skew_ends", longest=longest, shortest=shortest, first=first, last=last)


def scaled(say: Translator, title: str, scale: float) -> str:
    """A view's title with its scale."""
    if scale < 1:
        return say("sheet.enlarged", name=title, times=1 / scale)
    return say("sheet.scaled", name=title, scale=float(scale))


def level(say: Translator, millimetres: float) -> str:
    return say.number(millimetres / 1000, "+.3f" if round(millimetres) else ".3f")


def force(say: Translator, newtons: float) -> str:
    return say.number(newtons / 1000, "+.1f") if abs(newtons) >= 50 else "0"


def roles(say: Translator, names: tuple[str, ...]) -> str:
    return ", ".join(say(f"role.{name}") for name in names).capitalize()


def ordered_steel(name: str, z_class: int | None) -> str:
    """A grade or a size, with its class against lamellar tearing."""
    return f"{name} Z{z_class}" if z_class else name


def tearing_notes(say: Translator, z_classes: Mapping[Stock, int]) -> list[str]:
    products = [
        ordered_steel(f"{section(say, stock.size)} {stock.steel}".removesuffix(" -"), z_class)
        for stock, z_class in z_classes.items()
    ]
    return [say("order.z_note", products=products)] if products else []


def ranges(names: Sequence[str]) -> list[str]:
    """Three or more numbers in a row are given by the first and the last."""
    found = []
    for _, numbered in groupby(
        enumerate(names), lambda item: int(item[1]) - item[0] if item[1].isdecimal() else item[1]
    ):
        run = [name for _, name in numbered]
        found += run if len(run) < 3 else [f"{run[0]}-{run[-1]}"]
    return found
