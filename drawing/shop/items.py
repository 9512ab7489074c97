"""The distinct parts of an order, and names for them that any machine reads."""

import re
import unicodedata
from collections import defaultdict

from design.frozen import frozen
from design.model.numbering import position_order
from design.model.records import Model, Part
from design.model.takeoff import part_counts

_RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ№×"
_TWINS = "a,b,v,g,d,e,e,zh,z,i,y,k,l,m,n,o,p,r,s,t,u,f,kh,ts,ch,sh,shch,,y,,e,yu,ya,i,yi,ye,g,N,x"
_LATIN = _TWINS.split(",")
_LETTERS = {
    **{
        ord(letter.upper()): twin.capitalize()
        for letter, twin in zip(_RUSSIAN, _LATIN, strict=True)
    },
    **{ord(letter): twin for letter, twin in zip(_RUSSIAN, _LATIN, strict=True)},
    **dict.fromkeys(map(ord, "–—−"), "-"),
}


@frozen
class OrderItem:
    part: Part  # any one of them
    count: int  # in the whole order
    marks: tuple[str, ...]

    @property
    def position(self) -> str:
        return latin(self.part.position)

    @property
    def steel(self) -> str:
        """С355 keeps its look: S355 would name a European steel."""
        return latin(self.part.steel.replace("С", "C"))


def items_of(model: Model) -> list[OrderItem]:
    equal: dict[str, list[Part]] = defaultdict(list)
    for part in model.parts.values():
        equal[part.position].append(part)
    counts = part_counts(model)
    return [
        OrderItem(
            parts[0],
            counts[parts[0].position] * model.copies,
            tuple(dict.fromkeys(model.owners[part.key].mark for part in parts)),
        )
        for parts in (equal[position] for position in sorted(equal, key=position_order))
    ]


def latin(text: str) -> str:
    """In printable ASCII."""
    plain = unicodedata.normalize("NFKD", text.translate(_LETTERS))
    return re.sub(
        r"[^ -~]", "_", "".join(sign for sign in plain if not unicodedata.combining(sign))
    )


def file_stem(*words: str) -> str:
    return "-".join(re.sub(r"\W", "_", latin(word)) for word in words)
