"""Lines of text with signs in them. Few CAD fonts have the signs, so they are drawn as lines."""

import re
from functools import lru_cache

from design.plane import Point
from drawing.font import text_width
from drawing.paper import TEXT, Ink, Stroke, Text

ANGLE, LEG, I_BEAM, CHANNEL, HOLLOW = "∟", "◺", "⌶", "⊏", "□"

# Each sign's width and lines, in heights of a capital.
_SIGNS: dict[str, tuple[float, list[tuple[Point, ...]]]] = {
    ANGLE: (0.75, [(1j, 0j, 0.75)]),
    I_BEAM: (0.6, [(0j, 0.6), (0.3, 0.3 + 1j), (1j, 0.6 + 1j)]),
    CHANNEL: (0.5, [(0.5, 0j, 1j, 0.5 + 1j)]),
    HOLLOW: (0.9, [(0.05j, 0.9 + 0.05j, 0.9 + 0.95j, 0.95j, 0.05j)]),
    LEG: (1.0, [(0j, 1j, 1.0, 0j)]),
}
_SIGN_GAP = 0.25
# CAD programs read %%c, \P and the like as commands; a break between runs keeps them text.
_RUN_BREAK = re.compile(f"([{''.join(_SIGNS)}])|(?<=%)(?=[%<])|(?<=\\\\)")
_MAY_BREAK = re.compile(f"[{''.join(_SIGNS)}%\\\\]")  # far quicker to rule out
_RUN_GAP = 0.2
_PLUMB = 1e-3  # the sine of a lean that counts as none


def _runs(string: str) -> list[str]:
    if not _MAY_BREAK.search(string):
        return [string] if string else []
    return [run for run in _RUN_BREAK.split(string) if run]


def _run_width(run: str, height: float) -> float:
    if run in _SIGNS:
        return (_SIGNS[run][0] + 2 * (_SIGN_GAP - _RUN_GAP)) * height
    return text_width(run, height)


@lru_cache(maxsize=8192)
def line_width(string: str, height: float) -> float:
    runs = _runs(string)
    return sum(_run_width(run, height) for run in runs) + _RUN_GAP * height * max(0, len(runs) - 1)


def line(
    string: str,
    at: Point,
    height: float,
    *,
    along: Point = 1,
    align: float = 0,
    squeeze: float = 1,
    layer: str = TEXT,
) -> list[Ink]:
    runs = _runs(string)
    if len(runs) == 1 and runs[0] not in _SIGNS:
        return [Text(string, at, height, layer, along, align, squeeze)]
    ink: list[Ink] = []
    cursor = at - along * align * line_width(string, height) * squeeze
    for index, run in enumerate(runs):
        width = _run_width(run, height) * squeeze
        if run in _SIGNS:
            corner = cursor + along * (_SIGN_GAP - _RUN_GAP) * height * squeeze
            for points in _SIGNS[run][1]:
                shape = (complex(p.real * squeeze, p.imag) * height * along for p in points)
                ink.append(Stroke(tuple(corner + point for point in shape), TEXT))
        elif run.strip():
            # The first run hangs on what follows it, so a narrower font leaves no hole.
            side = 1 if index == 0 else 0
            ink.append(
                Text(run, cursor + along * width * side, height, layer, along, side, squeeze)
            )
        cursor += along * (width + _RUN_GAP * height * squeeze)
    return ink


def wrap(string: str, width: float, height: float) -> list[str]:
    """Break at spaces and line feeds, and inside a word only if it is wider than a line."""
    lines: list[str] = []
    for paragraph in string.split("\n"):
        current = ""
        for word in paragraph.split(" "):
            if current and line_width(f"{current} {word}", height) <= width:
                current += f" {word}"
                continue
            lines += [current] if current else []
            current = word
            while len(current) > 1 and line_width(current, height) > width:
                fits = (
                    n
                    for n in range(len(current), 0, -1)
                    if line_width(current[:n], height) <= width
                )
                count = next(fits, 1)
                lines.append(current[:count])
                current = current[count:]
        lines.append(current)
    return lines


def readable(direction: Point) -> Point:
    """The same line, pointing so that text along it reads from below or from the right."""
    is_backwards = direction.imag < 0 if abs(direction.real) <= _PLUMB else direction.real < 0
    return -direction if is_backwards else direction
