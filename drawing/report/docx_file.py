"""The calculation report as a Word document whose equations can be edited."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from html import escape

from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.shared import Mm

from design.calculation import Check, Step
from design.messages import Message, Translator
from design.result import Result
from drawing.paper import Block
from drawing.report import equations, outline, raster
from drawing.report.docx_styles import TEXT_HEIGHT, TEXT_WIDTH, blank_document
from drawing.report.items import Bullets, Grid, Heading, Item, Summary, Verdict, Working

_TWIPS = round(TEXT_WIDTH / 25.4 * 1440)
_LETTERS = 76  # across the page in a table, in a font as wide as any that may stand in for ours
_MARGINS = (
    '<w:tblCellMar><w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/></w:tblCellMar>'
)
_BOLD, _FAILED = "<w:b/>", '<w:b/><w:color w:val="C0392B"/>'
_SHADE = '<w:shd w:val="clear" w:color="auto" w:fill="E8ECF1"/>'


def docx_bytes(result: Result, say: Translator) -> bytes:
    report = outline.Outline(result, say)
    writer = _Writer(report.title, say)
    writer.append(_paragraph("Title", _run(report.title)))
    for item in (*filter(None, [report.subtitle]), *report.items()):
        writer.write(item)
    stream = io.BytesIO()
    writer.document.save(stream)
    return _without_clock(stream)


def _without_clock(stream: io.BytesIO) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(stream) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _run(text: str, look: str = "") -> str:
    look = f"<w:rPr>{look}</w:rPr>" if look else ""
    return f'<w:r>{look}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def _paragraph(style: str, *runs: str) -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{"".join(runs)}</w:p>'


def _layout(header: Sequence[str], rows: Sequence[Sequence[str]]) -> tuple[list[int], int]:
    """The columns' widths, and the size in half points at which no word must break.

    Each column has room for its longest word, and a share of the rest by its longest cell.
    """
    columns = list(zip(*([header] if header else []), *rows, strict=True))
    words = [3 + max(len(word) for cell in one for word in cell.split(" ")) for one in columns]
    wishes = [min(60, max(map(len, one))) + 1 for one in columns]
    spare = max(0, _LETTERS - sum(words))
    shares = [word + spare * wish / sum(wishes) for word, wish in zip(words, wishes, strict=True)]
    size = max(12, min(20, 20 * _LETTERS // sum(words)))
    return [int(_TWIPS * share / sum(shares)) for share in shares], size


def _table(header: Sequence[str], rows: Sequence[Sequence[str]], looks: Sequence[str] = ()) -> str:
    widths, size = _layout(header, rows)

    def row(cells: Sequence[str], look: str, is_header: bool = False) -> str:
        look += f'<w:sz w:val="{size}"/>' * (size < 20)
        inner = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{_SHADE * is_header}</w:tcPr>'
            f"{_paragraph('TableText', _run(cell, look))}</w:tc>"
            for cell, width in zip(cells, widths, strict=True)
        )
        return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_header}</w:trPr>{inner}</w:tr>"

    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    body = "".join(map(row, rows, looks or [""] * len(rows)))
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{_TWIPS}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/>{_MARGINS}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
        f"{row(header, _BOLD, True) if header else ''}{body}</w:tbl>"
    )


class _Writer:
    """Writes text as XML: the library's paragraph objects are too slow for a thousand steps."""

    def __init__(self, title: str, say: Translator) -> None:
        self.document, self._say, self._pictures = blank_document(title, say.lang), say, 0
        self._end = self.document.element.body[-1]

    def append(self, *blocks: str) -> None:
        for element in list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{''.join(blocks)}</w:body>")):
            self._end.addprevious(element)

    def write(self, item: Item) -> None:
        say = self._say
        match item:
            case str():
                self.append(_paragraph("Normal", _run(item)))
            case Heading(text):
                self.append(_paragraph("Heading1", _run(text)))
            case Verdict(text, ok):
                self.append(_paragraph("Normal", _run(text, _BOLD if ok else _FAILED)))
            case Bullets(items):
                self.append(*(_paragraph("ListBullet", _run(one)) for one in items))
            case Grid(rows, header) if rows:
                self.append(_table(header, rows))
            case Summary(header, worst):
                cells = [(name, say(c.title), say.number(c.ratio, ".3f")) for _, name, c in worst]
                self.append(_table(header[:3], cells, [_FAILED * (not c.ok) for *_, c in worst]))
            case Block():
                self._picture(item)
            case Working(_, heading, entries):
                lines = (line for entry in entries for line in self._entry(entry))
                self.append(_paragraph("Heading2", _run(heading)), *lines)

    def _picture(self, block: Block) -> None:
        width, height = (side + 2 * raster.MARGIN for side in (block.width, block.height))
        shrink = min(1, TEXT_WIDTH / width, (TEXT_HEIGHT - 30) / height)
        run = self.document.add_paragraph(style="Picture").add_run()
        shape = run.add_picture(io.BytesIO(raster.block_png(block, shrink)), Mm(width * shrink))
        shape._inline.docPr.set("descr", block.name)
        for side in "TBLR":
            shape._inline.set(f"dist{side}", "0")
        self._pictures += 1
        word = self._say("report.figure_caption")
        number = f'<w:fldSimple w:instr="SEQ {word}">{_run(str(self._pictures))}</w:fldSimple>'
        self.append(_paragraph("Caption", _run(f"{word} "), number, _run(f" — {block.name}")))

    def _entry(self, entry: Step | Check | Message) -> Iterator[str]:
        say = self._say
        if isinstance(entry, Message):
            yield _paragraph("Remark", _run(say(entry)))
            return
        clause = "<w:r><w:tab/></w:r>" + _run(say(entry.clause), '<w:rStyle w:val="Clause"/>')
        if isinstance(entry, Step):
            yield _paragraph("Step", _run(say(f"step.{entry.formula.name}")), clause)
            runs = (
                _run(piece) if isinstance(piece, str) else f"<m:oMath>{piece.xml}</m:oMath>"
                for piece in equations.pieces(say, entry)
            )
            # An equation alone in its paragraph would be centred.
            yield _paragraph("Equation", *runs, _run(outline.step_units(say, entry) or " "))
            return
        text = outline.comparison(say, entry)
        if not entry.is_detailing:
            text += f"; {say('report.ratio')} {say.number(entry.ratio, '.3f')}"
        if not entry.ok:
            text += f". {say('report.remedy', remedy=entry.remedy)}"
        look = _BOLD if entry.ok else _FAILED
        yield _paragraph("Step", _run(say(entry.title), look), clause)
        yield _paragraph("Equation", _run(text, look))
