"""The calculation report as a Word document whose equations can be edited."""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.shared import Mm

from design.calculation import Step
from design.messages import Message, Translator, message
from drawing.paper import Block
from drawing.report import equations, outline, raster, wording
from drawing.report.docx_frame import form_5, form_6, frame
from drawing.report.docx_styles import TEXT_HEIGHT, TEXT_WIDTH, blank_document
from drawing.report.docx_xml import BOLD, TAB, field, paragraph, run, table, twips
from drawing.report.items import Bullets, Entry, Grid, Heading, Item, Summary, Verdict, Working

_FAILED = '<w:b/><w:color w:val="C0392B"/>'


def docx_bytes(report: outline.Outline, say: Translator) -> bytes:
    writer = _Writer(report, say)
    writer.title_page()
    writer.contents()
    for item in report.items:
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


def _elements(*blocks: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{''.join(blocks)}</w:body>"))


def _fill(margin: Any, xml: str) -> None:
    """A header or a footer."""
    margin.is_linked_to_previous = False
    margin._element[:] = _elements(xml)


class _Writer:
    """Writes text as XML: the library's paragraph objects are too slow for a thousand steps."""

    def __init__(self, report: outline.Outline, say: Translator) -> None:
        self.document = blank_document(f"{report.cover.title} {report.cover.designation}", say.lang)
        self._report, self._say, self._pictures = report, say, 0

    def append(self, *blocks: str) -> None:
        end = self.document.element.body[-1]
        for element in _elements(*blocks):
            end.addprevious(element)

    def title_page(self) -> None:
        """And the frames of the pages that follow it."""
        say, cover, block = self._say, self._report.cover, self._report.cover.block

        def line(style: str, text: str, before: float) -> str:
            return paragraph(style, run(text), layout=f'<w:spacing w:before="{twips(before)}"/>')

        if cover.logo:
            self._inline(cover.logo, 1.5)
        signed = [(role, name) for role, name in block.signatures(say) if name]
        year = re.search(r"\d{4}$|(?<=\.)\d\d$", block.date)
        self.append(
            line("Subtitle", block.organisation, 10),
            line("Subtitle", block.site, 35),
            line("Subtitle", block.building, 4),
            line("Title", cover.title, 20),
            line("Subtitle", say("report.document"), 4),
            line("Title", cover.designation, 8),
            line("Normal", "", 22),
            *(
                paragraph("Signature", run(role), TAB, run("_" * 18), TAB, run(name))
                for role, name in signed or block.signatures(say)[:2]
            ),
            line("Subtitle", f"20{year[0]}"[-4:] if year else "", 20),
        )
        pages = self.document.add_section()
        _fill(self.document.sections[0].header, frame(say))
        pages.different_first_page_header_footer = True
        for header in (pages.first_page_header, pages.header):
            _fill(header, frame(say))
        gap = paragraph("Stamp")
        _fill(pages.first_page_footer, gap + form_5(say, cover))
        _fill(pages.footer, gap + form_6(say, cover))

    def contents(self) -> None:
        self.append(paragraph("Title", run(self._say("report.contents"))))
        for item in self._report.items:
            if isinstance(item, Heading) and item.number:
                page = field(f"PAGEREF section{item.number} \\h")
                self.append(paragraph("Contents", run(str(item)), TAB, page))

    def write(self, item: Item) -> None:
        say = self._say
        if isinstance(item, Grid | Summary) and item.title and item.rows:
            self.append(paragraph("TableTitle", run(item.title)))
        match item:
            case str():
                self.append(paragraph("Normal", run(item)))
            case Heading(_, number) if number:
                start = f'<w:bookmarkStart w:id="{number}" w:name="section{number}"/>'
                end = f'<w:bookmarkEnd w:id="{number}"/>'
                self.append(paragraph("Heading1", start, run(str(item)), end))
            case Heading(text):
                self.append(paragraph("Heading2", run(text)))
            case Verdict(text, ok):
                self.append(paragraph("Normal", run(text, BOLD if ok else _FAILED)))
            case Bullets(items):
                self.append(*(paragraph("ListBullet", run(text)) for text in items))
            case Grid(rows, header) if rows:
                self.append(table(header, rows))
            case Summary(header, worst):
                cells = [
                    (name, say(check.title), say.number(check.ratio, ".3f"), others)
                    for _, name, check, others in worst
                ]
                looks = [_FAILED * (not check.ok) for _, _, check, _ in worst]
                self.append(table(header, cells, looks, greatest=18))
            case Block():
                self._picture(item)
            case Working(_, heading, entries):
                lines = (line for entry in entries for line in self._entry(entry))
                self.append(paragraph("Heading2", run(heading)) * bool(heading), *lines)

    def _picture(self, block: Block) -> None:
        width, height = (side + 2 * raster.MARGIN for side in (block.width, block.height))
        shrink = min(1, TEXT_WIDTH / width, (TEXT_HEIGHT - 30) / height)
        self._inline(block, shrink)
        self._pictures += 1
        word = self._say("report.figure_caption")
        number = field(f"SEQ {word}", str(self._pictures))
        self.append(paragraph("Caption", run(f"{word} "), number, run(f" — {block.name}")))

    def _inline(self, block: Block, shrink: float) -> None:
        width = block.width + 2 * raster.MARGIN
        holder = self.document.add_paragraph(style="Picture").add_run()
        shape = holder.add_picture(io.BytesIO(raster.block_png(block, shrink)), Mm(width * shrink))
        shape._inline.docPr.set("descr", block.name)
        for side in "TBLR":
            shape._inline.set(f"dist{side}", "0")

    def _entry(self, entry: Entry) -> Iterator[str]:
        say = self._say
        if isinstance(entry, Message):
            yield paragraph("Remark", run(self._report.words(entry)))
            return
        clause = TAB + run(wording.citation(say, entry), '<w:rStyle w:val="Clause"/>')
        if isinstance(entry, Step):
            yield paragraph("Step", run(say(f"step.{entry.formula.name}")), clause)
            runs = (
                run(piece) if isinstance(piece, str) else f"<m:oMath>{piece.xml}</m:oMath>"
                for piece in equations.pieces(say, entry)
            )
            # An equation alone in its paragraph would be centred.
            yield paragraph("Equation", *runs, run(wording.step_units(say, entry) or " "))
            return
        text = wording.comparison(say, entry)
        if not entry.is_detailing:
            text += f"; {say('report.ratio')} {say.number(entry.ratio, '.3f')}"
        if not entry.ok:
            text += f". {self._report.words(message('report.remedy', remedy=entry.remedy))}"
        look = BOLD if entry.ok else _FAILED
        yield paragraph("Step", run(say(entry.title), look), clause)
        yield paragraph("Equation", run(text, look))
