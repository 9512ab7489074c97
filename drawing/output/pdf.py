"""All sheets as one vector PDF with searchable text."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from typing import Any

import fontpkg_fira_sans_condensed
from reportlab import rl_config
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from drawing.output.flatten import CAPITAL_HEIGHT, pen_of, plain
from drawing.paper import PATTERNS, Circle, Fill, Sheet, Stroke, Text

_POINTS_PER_MM = 72 / 25.4
# A unit circle as four Bézier curves: its start, then two handles and an end for each.
_HANDLE = 0.5523
_ROUND = [1, *(at * 1j**turn for turn in range(4) for at in (1 + _HANDLE * 1j, _HANDLE + 1j, 1j))]
rl_config.useA85 = 0  # binary streams are smaller, and spare a slow encoding


@cache
def _font() -> TTFont:
    path = fontpkg_fira_sans_condensed.ROOT / "files" / "FiraSansCondensed-Light.ttf"
    font = TTFont("kmdraft-sheet", str(path))
    pdfmetrics.registerFont(font)
    return font


def missing_letters(sheets: Iterable[Sheet]) -> list[str]:
    """Those that the PDF's font lacks, and would print as boxes."""
    texts = (item for sheet in sheets for item in sheet.ink if isinstance(item, Text))
    letters = {letter for text in texts for letter in text.string}
    return sorted(letter for letter in letters if ord(letter) not in _font().face.charToGlyph)


def pdf_bytes(sheets: Sequence[Sheet]) -> bytes:
    stream = io.BytesIO()
    font: Any = _font().fontName  # reportlab's stubs take this argument for a number
    canvas = Canvas(stream, invariant=1, pageCompression=1, initialFontName=font)
    canvas.setTitle(sheets[0].designation)
    canvas.setCreator("kmdraft")
    canvas.setAuthor("")
    canvas.setSubject("")
    typeset = cache(partial(_typeset, canvas))  # most words and figures come again
    for index, sheet in enumerate(sheets):
        canvas.setPageSize((sheet.width * _POINTS_PER_MM, sheet.height * _POINTS_PER_MM))
        canvas.bookmarkPage(str(index))
        canvas.addOutlineEntry(f"{sheet.designation} {sheet.number}. {sheet.title}", str(index))
        canvas.scale(_POINTS_PER_MM, _POINTS_PER_MM)
        canvas.setLineCap(1)
        canvas.setLineJoin(1)
        canvas.addLiteral("\n".join(_operators(sheet, typeset)))
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def _operators(sheet: Sheet, typeset: Callable[[str, float], tuple[float, str]]) -> Iterator[str]:
    current = None
    for item in plain(sheet.ink):
        if isinstance(item, Text):
            yield _placed(item, *typeset(item.string, item.height))
            continue
        if not isinstance(item, Fill) and (pen := pen_of(item)) is not current and pen != current:
            yield f"{pen.weight:g} w [{' '.join(map(str, PATTERNS[pen.dashes]))}] 0 d"
            current = pen
        yield _path(item)


def _path(item: Stroke | Fill | Circle) -> str:
    """reportlab's own paths format their numbers several times slower."""
    points = (
        [item.centre + item.radius * out for out in _ROUND]
        if isinstance(item, Circle)
        else item.points
    )
    first, *rest = [f"{point.real:z.3f} {point.imag:z.3f}" for point in points]
    if isinstance(item, Circle):
        arcs = (" ".join(rest[start : start + 3]) for start in range(0, len(rest), 3))
        return f"{first} m {' c '.join(arcs)} c s"
    paint = "f" if isinstance(item, Fill) else "s" if item.closed else "S"
    return f"{first} m {' l '.join(rest)} l {paint}"


def _placed(text: Text, natural: float, letters: str) -> str:
    stretch = min(1.1, text.width / natural) if natural else 1
    start, along = text.at - text.along * natural * stretch * text.align, complex(text.along)
    axes = " ".join(f"{way.real:z.5f} {way.imag:z.5f}" for way in (along * stretch, along * 1j))
    return f"q {axes} {start.real:z.3f} {start.imag:z.3f} cm {letters} Q"


def _typeset(canvas: Canvas, string: str, height: float) -> tuple[float, str]:
    """Its natural width, and what writes it at the origin."""
    run = canvas.beginText()
    run.setFont(_font().fontName, height / CAPITAL_HEIGHT)
    run.textOut(string)
    return run.getX(), run.getCode()
