"""The three make-ups of a box section, their properties, and the lightest of each."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import product
from typing import Literal

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.steels import PLATE_THICKNESSES
from design.frozen import frozen
from design.plane import round_down, round_up

MakeUp = Literal["two_channels", "channels_and_webs", "four_plates"]

# A box that is chosen keeps these proportions: height over width, and a plate over its thickness.
_SQUATTEST, _TALLEST, _THINNEST = 1.5, 3.0, 50
_THICKNESSES, _LEAST_LAP, _STEP = (4, 5, *PLATE_THICKNESSES), 20, 10


def _formulas(area: str, about_x: str, about_y: str) -> tuple[Formula, ...]:
    return (
        Formula(f"A = {area}", "mm2", "area", "statics"),
        Formula(f"I_x = {about_x}", "mm4", "box_inertia_x", "statics"),
        Formula(f"I_y = {about_y}", "mm4", "box_inertia_y", "statics"),
    )


_WEBS_X, _WEBS_Y = "t_w * h_w**3 / 12", "h_w * t_w**3 / 12 + h_w * t_w * ((b - t_w) / 2)**2"
_FORMULAS = {
    "two_channels": _formulas("2 * A_1", "2 * I_x1", "2 * (I_y1 + A_1 * (b / 2 - z_0)**2)"),
    "channels_and_webs": _formulas(
        "2 * (A_1 + h_w * t_w)",
        f"2 * (I_y1 + A_1 * (h / 2 - z_0)**2 + {_WEBS_X})",
        f"2 * (I_x1 + {_WEBS_Y})",
    ),
    "four_plates": _formulas(
        "2 * (b_f * t_f + h_w * t_w)",
        f"2 * (b_f * t_f**3 / 12 + b_f * t_f * ((h - t_f) / 2)**2 + {_WEBS_X})",
        f"2 * (t_f * b_f**3 / 12 + {_WEBS_Y})",
    ),
}


@frozen
class Box:
    height: float
    width: float
    channel: Profile | None = None
    web: tuple[float, float] = 0, 0  # height and thickness
    flange: tuple[float, float] = 0, 0  # width and thickness

    @classmethod
    def of_channels(cls, channel: Profile) -> "Box":
        return cls(channel.height, 2 * channel.width, channel)

    @classmethod
    def with_webs(cls, channel: Profile, height: float, web: tuple[float, float]) -> "Box":
        return cls(height, channel.height + 2 * web[1], channel, web)

    @property
    def make_up(self) -> MakeUp:
        if not self.channel:
            return "four_plates"
        return "channels_and_webs" if self.web[0] else "two_channels"

    @property
    def area(self) -> float:
        rolled = self.channel.area if self.channel else 0
        return 2 * (math.prod(self.web) + math.prod(self.flange) + rolled)

    def properties(self, trace: Trace) -> list[float]:
        """The area, Ix and Iy."""
        inputs = dict(zip(("h_w", "t_w", "b_f", "t_f"), (*self.web, *self.flange), strict=True))
        inputs |= {"h": self.height, "b": self.width}
        if channel := self.channel:
            inputs |= {"A_1": channel.area, "z_0": channel.centroid}
            inputs |= {"I_x1": channel.inertia_x, "I_y1": channel.inertia_y}
        return [trace.step(formula, **inputs) for formula in _FORMULAS[self.make_up]]

    @property
    def inertia(self) -> float:
        return self.properties(Trace())[1]


def _with_webs(channels: list[Profile], required: float) -> Iterator[Box]:
    """The lowest that is enough, or else the tallest, for each channel and plate."""
    for channel, thickness in product(channels, _THICKNESSES):
        width, gap = channel.height + 2 * thickness, 2 * (channel.width - _LEAST_LAP)
        heights = range(
            round_up(max(_SQUATTEST * width, gap + 60), _STEP), int(_TALLEST * width) + 1, _STEP
        )
        webs = ((height, round_up(height - gap, _STEP)) for height in heights)
        boxes = [
            Box.with_webs(channel, h, (web, thickness))
            for h, web in webs
            if web <= _THINNEST * thickness
        ]
        if boxes and thickness <= 2 * channel.flange:
            enough = bisect_left(boxes, required, key=lambda box: box.inertia)
            yield boxes[min(enough, len(boxes) - 1)]


def _of_plates(required: float) -> Iterator[Box]:
    """The narrowest that is enough, or else the widest, for each web and flange thickness."""
    trial = 3.2 * required**0.25
    for t_w, t_f in product(_THICKNESSES, repeat=2):
        if not t_w <= t_f <= 2 * t_w:
            continue
        tallest = _THINNEST * t_w
        lowest = round_up(min(max(50, trial / 2), tallest), _STEP)
        for h_w in range(lowest, int(min(tallest, 2 * trial + 50)) + 1, _STEP):
            height = h_w + 2 * t_f
            per_width = t_f**3 / 12 + t_f * ((height - t_f) / 2) ** 2
            needed = (required / 2 - t_w * h_w**3 / 12) / per_width
            least = round_up(max(height / _TALLEST - 2 * t_w, 2 * _STEP), _STEP)
            widest = round_down(min(height / _SQUATTEST - 2 * t_w, _THINNEST * t_f), _STEP)
            if least <= widest:
                b_f = min(widest, max(least, round_up(needed, _STEP)))
                yield Box(height, b_f + 2 * t_w, None, (h_w, t_w), (b_f, t_f))


def lightest_box(make_up: MakeUp, channels: list[Profile], required: float) -> Box:
    """Or, if none is stiff enough, the stiffest."""
    if make_up == "two_channels":
        found = list(map(Box.of_channels, channels))
    elif make_up == "four_plates":
        found = list(_of_plates(required))
    else:
        found = list(_with_webs(channels, required))
    found.sort(key=lambda box: (box.area, -box.height))
    enough = next((box for box in found if box.inertia >= required), None)
    return enough or max(found, key=lambda box: box.inertia)
