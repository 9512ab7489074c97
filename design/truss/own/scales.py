"""How many millimetres of the truss a unit of its drawing stands for."""

import re
from collections import Counter
from collections.abc import Iterable
from statistics import median

import numpy as np

from design.errors import RefusedError
from design.frozen import frozen
from design.messages import Guess, guess, message
from design.plane import Point, bounds
from design.truss.own.drawn import Drawing, Segment, is_sloping

UNITS_MM = {"mm": 1, "cm": 10, "m": 1000}
LEAST_LENGTH, GREATEST_LENGTH, GREATEST_HEIGHT = 3000, 60_000, 15_000
_LEAST_BRACE, _USUAL_BRACE, _GREATEST_BRACE = 400, 3000, 30_000
# Past these, a truss that is read in metres against its header is as likely a scheme on paper.
_ORDINARY_LENGTH, _ORDINARY_MEMBER = 36_000, 5000
_LEAST_NOTED_LENGTH = 6000
_SCALES = (10, 15, 20, 25, 40, 50, 75, 100, 125, 150, 200, 250, 300, 400, 500, 800, 1000)
_AGREEMENT = 0.02
_MOST_FIGURES = 200
_SCALE_NOTE = re.compile(r"(?:\b[мm]\.?|масштаб|scale|\()\s*1\s*:\s*(\d{1,4})(?!\d)", re.I)


@frozen
class Scale:
    mm_per_unit: float
    guess: Guess | None = None


def likely_units(drawing: Drawing) -> str:
    """By the braces' size, since a file's header often states the wrong unit."""
    brace = _usual_brace(drawing)
    if drawing.header_units == "cm" and 50 < brace < 1000:
        return "cm"
    return "mm" if brace > 50 else "m"


def trial_scale(drawing: Drawing, units: str) -> float:
    """One at which the truss can be found, before its size is known."""
    brace = _usual_brace(drawing)
    if not brace or _LEAST_BRACE <= brace * UNITS_MM[units] <= _GREATEST_BRACE:
        return UNITS_MM[units]
    return _USUAL_BRACE / brace


def _usual_brace(drawing: Drawing) -> float:
    lengths = np.sort([abs(b - a) for a, b in drawing.lines if is_sloping((a, b))] or [0])
    return float(lengths[np.searchsorted(lengths.cumsum(), lengths.sum() / 2)])


def scale_of(drawing: Drawing, members: list[Segment], stated_units: str | None) -> Scale:
    """By the truss's size in the drawing, its dimensions and its notes. Raises `RefusedError`."""
    units = stated_units or likely_units(drawing)
    by_size = UNITS_MM[units]
    left, _, right, _ = bounds(end for member in members for end in member)
    length = (right - left) * by_size
    fits = LEAST_LENGTH <= length <= GREATEST_LENGTH
    if stated_units and fits:
        return Scale(by_size)
    dimensioned = _by_dimensions(drawing, members)
    if dimensioned and abs(dimensioned / by_size - 1) <= _AGREEMENT:
        return Scale(by_size, guess("guess.units", is_decisive=False, units=units))
    is_full_size = fits and (units != "m" or drawing.header_units == "m")
    if is_full_size and dimensioned:
        sizes = {"drawn": length / 1000, "stated": (right - left) * dimensioned / 1000}
        raise RefusedError(message("fault.other_dimensions", scale=dimensioned, **sizes))
    if is_full_size and units != "m":
        return Scale(by_size, guess("guess.units", is_decisive=False, units=units))
    if figured := dimensioned or _by_figures(drawing, members):
        is_same = figured == by_size
        return Scale(
            figured, guess("guess.scale_by_dimensions", is_decisive=not is_same, scale=figured)
        )
    noted = _by_note(drawing, right - left)
    if noted and not fits:
        return Scale(noted, guess("guess.scale_by_note", scale=noted))
    if not fits:
        sizes = {"length": length / 1000, "drawn": right - left}
        raise RefusedError(message("fault.drawing_size", units=units, **sizes))
    member = median(abs(b - a) for a, b in members) * by_size
    is_ordinary = length <= _ORDINARY_LENGTH and member <= _ORDINARY_MEMBER
    if noted not in (None, by_size) or (drawing.header_units == "mm" and not is_ordinary):
        raise RefusedError(message("fault.metres_or_paper", drawn=right - left))
    if is_full_size and is_ordinary:
        return Scale(by_size, guess("guess.units", is_decisive=False, units=units))
    return Scale(by_size, guess("guess.metres", drawn=right - left))


def _near(members: list[Segment], points: Iterable[Point]) -> bool:
    left, low, right, high = bounds(end for member in members for end in member)
    reach = (right - left) / 4
    return all(
        left - reach / 10 <= point.real <= right + reach / 10
        and low - reach <= point.imag <= high + reach
        for point in points
    )


def _by_dimensions(drawing: Drawing, members: list[Segment]) -> float | None:
    """What most of the length that is dimensioned on the truss agrees on."""
    votes = [
        # A figure under 100 is in metres. One that only repeats the length drawn tells no scale.
        (size.ratio * (1000 if size.figure < 100 else 1), size.figure / size.ratio, size.ratio != 1)
        for size in drawing.dimensions[:_MOST_FIGURES]
        if _near(members, size.ends)
    ]
    left, _, right, _ = bounds(end for member in members for end in member)
    least = max(sum(length for _, length, _ in votes) / 2, (right - left) / 10)
    for ratio, _, is_telling in sorted(votes, key=lambda vote: -vote[1]):
        agreed = sum(length for other, length, _ in votes if abs(other / ratio - 1) <= _AGREEMENT)
        if agreed > least:
            return _rounded(ratio) or float(f"{ratio:.6g}") if is_telling else None
    return None


def _rounded(ratio: float) -> float | None:
    return next((float(scale) for scale in _SCALES if abs(ratio / scale - 1) < 0.003), None)


def _by_figures(drawing: Drawing, members: list[Segment]) -> float | None:
    """Texts such as 6000 that stand midway between two nodes, or by the middle of a member."""
    figures = [
        (int(digits), point)
        for text, point in drawing.texts
        if re.fullmatch(r"[1-9][0-9]{3,4}", digits := text.replace(" ", ""))
    ]
    figures = [entry for entry in figures[:_MOST_FIGURES] if _near(members, [entry[1]])]
    xs = np.unique([end.real for member in members for end in member])
    votes: Counter[float] = Counter()
    for figure, point in figures:
        widths, middles = xs[:, None] - xs, (xs[:, None] + xs) / 2
        lengths = set(widths[abs(middles - point.real) < widths / 5].tolist())
        lengths |= {abs(b - a) for a, b in members if abs((a + b) / 2 - point) < abs(b - a) / 3}
        if len(figures) == 1:
            lengths &= {xs[-1] - xs[0]}
        votes.update({scale for length in lengths if (scale := _rounded(figure / length))})
    best = [scale for scale, count in votes.items() if count == max(votes.values())]
    return best[0] if len(best) == 1 and 2 * votes[best[0]] > len(figures) else None


def _by_note(drawing: Drawing, drawn_length: float) -> float | None:
    """The one scale, of those that are written, which gives a truss of a likely length."""
    noted = {float(found) for text, _ in drawing.texts for found in _SCALE_NOTE.findall(text)}
    likely = [n for n in noted if _LEAST_NOTED_LENGTH <= n * drawn_length <= GREATEST_LENGTH]
    return likely[0] if len(likely) == 1 else None
