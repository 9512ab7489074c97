"""Collects parts, welds and bolts, and closes them into a numbered model."""

from collections import defaultdict

from design.model.numbering import number
from design.model.records import Assembly, Bolt, Grid, Model, Part, Weld

AXIS_LETTERS = "АБВГДЕЖИКЛМНПРСТУФШЭЮЯ"


def axis_letter(index: int) -> str:
    """А, Б, ... Я, then АА, ББ: GOST R 21.101."""
    repeats, place = divmod(index, len(AXIS_LETTERS))
    return AXIS_LETTERS[place] * (repeats + 1)


class ModelBuilder:
    def __init__(self) -> None:
        self._assemblies: dict[str, tuple[str, str]] = {}
        self._parts: dict[str, list[Part]] = defaultdict(list)
        self._owners: dict[str, str] = {}
        self.welds: list[Weld] = []
        self.bolts: list[Bolt] = []

    def assembly(self, key: str, prefix: str, role: str) -> str:
        self._assemblies[key] = prefix, role
        return key

    def add(self, assembly: str, part: Part) -> str:
        self._parts[assembly].append(part)
        self._owners[part.key] = assembly
        return part.key

    def finish(self, grid: Grid, level: float, copies: int = 1) -> Model:
        shop_welds = defaultdict(list)
        for weld in self.welds:
            if not weld.on_site:
                shop_welds[self._owners[weld.parts[0]]].append(weld)
        assemblies = [
            Assembly(key, prefix, role, tuple(self._parts[key]), tuple(shop_welds[key]))
            for key, (prefix, role) in self._assemblies.items()
        ]
        site_welds = tuple(weld for weld in self.welds if weld.on_site)
        return Model(number(assemblies), site_welds, tuple(self.bolts), grid, level, copies)
