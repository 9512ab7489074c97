"""A crane rail as a section, about the middle of its foot's underside."""

from functools import cached_property

from design.catalog.section import Section
from design.catalog.steels import DENSITY_KG_MM3
from design.frozen import frozen
from design.plane import Outline

STANDARD, STEEL, LONGEST = "4121-96", "63", 12_000
# Of a metre. The loads take the heavier rails of the standard's earlier edition.
_MASSES = {"КР70": 46.1, "КР80": 59.81, "КР100": 83.09, "КР120": 113.47}
_LEDGE = 20  # of the foot, under a clamp
_WEB_TO_HEAD, _ROOT_TO_HEIGHT = 0.33, 0.25


@frozen(kw_only=True)
class CraneRail(Section):
    """Its outline is simplified: the head is as deep as gives the rail its area."""

    height: float
    base: float
    head: float  # its width
    foot: float  # its thickness under a clamp

    @cached_property
    def outline(self) -> Outline:
        web, ledge = self.thicknesses[1] / 2, self.base / 2 - _LEDGE
        root = _ROOT_TO_HEIGHT * self.height
        rest = self.base * self.foot + (ledge + web) * (root - self.foot)
        rest += 2 * web * (self.height - root)
        neck = self.height - round((self.area - rest) / (self.head - 2 * web), 1)
        right = (
            *((self.base / 2, 0), (self.base / 2, self.foot), (ledge, self.foot)),
            *((web, root), (web, neck), (self.head / 2, neck), (self.head / 2, self.height)),
        )
        return *(complex(x, y) for x, y in right), *(complex(-x, y) for x, y in reversed(right))

    @property
    def thicknesses(self) -> tuple[float, float]:
        return self.foot, _WEB_TO_HEAD * self.head

    @property
    def rank(self) -> tuple[float, ...]:
        return (self.head,)


def crane_rail(name: str, *, height: float, base: float, foot: float) -> CraneRail:
    """The figure in its `name` is the width of its head."""
    return CraneRail(
        name=name,
        standard=STANDARD,
        family="crane_rails",
        area=_MASSES[name] / 1000 / DENSITY_KG_MM3,
        mass_per_metre=_MASSES[name],
        height=height,
        base=base,
        head=int(name.removeprefix("КР")),
        foot=foot,
    )
