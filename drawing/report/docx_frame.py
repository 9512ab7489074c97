"""The frame of a text document and its title blocks, forms 5 and 6 of GOST R 21.101-2026."""

from collections.abc import Sequence
from typing import NamedTuple

from design.job import short_date
from design.messages import Translator
from drawing.font import text_width
from drawing.report.docx_xml import field, paragraph, run, twips
from drawing.report.items import Cover

_LEFT_COLUMNS = 10, 10, 10, 10, 15, 10
_POINTS_PER_MM = 72 / 25.4
_STAMP_CAPITAL = 2.1  # mm: of the style's 8 points, with something in hand


class _Cell(NamedTuple):
    row: int
    column: int
    runs: str
    rows: int = 1
    columns: int = 1
    style: str = "Stamp"


def frame(say: Translator) -> str:
    """A paragraph for a header, with shapes that are placed on the page."""
    shapes, top = [_box(20, 5, 185, 287)], 292
    for caption, length in zip(say.each("sheet.side_stamp"), (25, 35, 25), strict=True):
        top -= length
        words = (
            '<v:textbox style="layout-flow:vertical;mso-layout-flow-alt:bottom-to-top" '
            f'inset="0.8mm,0,0,0"><w:txbxContent>{paragraph("Stamp", run(caption))}</w:txbxContent>'
            "</v:textbox>"
        )
        shapes += [_box(8, top, 5, length, words), _box(13, top, 7, length)]
    return paragraph("Stamp", *shapes)


def _box(left: float, top: float, width: float, height: float, inside: str = "") -> str:
    sizes = {"margin-left": left, "margin-top": top, "width": width, "height": height}
    place = "".join(f"{name}:{size * _POINTS_PER_MM:.2f}pt;" for name, size in sizes.items())
    return (
        '<w:r><w:pict><v:rect xmlns:v="urn:schemas-microsoft-com:vml" filled="f" '
        'strokeweight="1.5pt" '
        f'style="position:absolute;{place}z-index:-1;mso-position-horizontal-relative:page;'
        f'mso-position-vertical-relative:page">{inside}</v:rect></w:pict></w:r>'
    )


def form_5(say: Translator, cover: Cover) -> str:
    block, rows = cover.block, cover.block.signatures(say)
    # It has one free row, where form 3 has two.
    del rows[3 if any(rows[2]) else 2]
    cells = _change_captions(say, 2)
    for row, (role, name) in enumerate(rows, 3):
        cells += [
            _Cell(row, 0, _narrowed(role, 20), columns=2, style="StampLeft"),
            _Cell(row, 2, _narrowed(name, 20), columns=2, style="StampLeft"),
            _Cell(row, 5, _narrowed(short_date(block.date) if name else "", 10)),
        ]
    values = run(block.stage), field("PAGE", "2"), field("NUMPAGES")
    for column, caption, value in zip(
        (7, 8, 9), say.each("report.stamp_columns"), values, strict=True
    ):
        cells += [_Cell(3, column, run(caption)), _Cell(4, column, value)]
    cells += [
        _Cell(0, 6, run(cover.designation), 3, 4, "StampLarge"),
        _Cell(3, 6, run(cover.title, '<w:sz w:val="22"/>'), 5),
        _Cell(5, 7, run(block.organisation), 3, 3),
    ]
    return _stamp(say, (*_LEFT_COLUMNS, 70, 15, 15, 20), 8, cells, thick_under=(1, 2))


def form_6(say: Translator, cover: Cover) -> str:
    cells = [
        *_change_captions(say, 2),
        _Cell(0, 6, run(cover.designation), 3, style="StampLarge"),
        _Cell(0, 7, run(say.each("report.stamp_columns")[1])),
        _Cell(1, 7, field("PAGE", "3"), 2),
    ]
    return _stamp(say, (*_LEFT_COLUMNS, 110, 10), 3, cells, thick_under=(1,))


def _change_captions(say: Translator, row: int) -> list[_Cell]:
    captions = zip(say.each("sheet.change_columns"), _LEFT_COLUMNS, strict=True)
    return [_Cell(row, column, _narrowed(*caption)) for column, caption in enumerate(captions)]


def _narrowed(text: str, room: float) -> str:
    share = min(1, (room - 1) / max(1, text_width(text, _STAMP_CAPITAL) * 1.3))
    return run(text, f'<w:w w:val="{int(100 * share)}"/>')


def _stamp(
    say: Translator,
    widths: Sequence[int],
    rows: int,
    cells: list[_Cell],
    thick_under: Sequence[int],
) -> str:
    """A table on the frame's bottom line, and the format's name below it."""
    covering = {(cell.row + down, cell.column): cell for cell in cells for down in range(cell.rows)}
    lines = []
    for row in range(rows):
        inner, column = "", 0
        while column < len(widths):
            cell = covering.get((row, column), _Cell(row, column, ""))
            is_first, is_left = cell.row == row, column < len(_LEFT_COLUMNS)
            merge = ('<w:vMerge w:val="restart"/>' if is_first else "<w:vMerge/>") * (cell.rows > 1)
            top = not is_left or row == 0 or row - 1 in thick_under
            bottom = not is_left or row == rows - 1 or row in thick_under
            edges = {"top": top, "left": True, "bottom": bottom, "right": True}
            borders = "".join(
                f'<w:{edge} w:val="single" w:sz="{12 if is_thick else 4}"/>'
                for edge, is_thick in edges.items()
            )
            width = twips(sum(widths[column : column + cell.columns]))
            inner += (
                f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>'
                f'<w:gridSpan w:val="{cell.columns}"/>{merge}<w:tcBorders>{borders}</w:tcBorders>'
                f'<w:vAlign w:val="center"/></w:tcPr>'
                f"{paragraph(cell.style, cell.runs * is_first)}</w:tc>"
            )
            column += cell.columns
        height = f'<w:trHeight w:val="{twips(5)}" w:hRule="exact"/>'
        lines.append(f"<w:tr><w:trPr>{height}</w:trPr>{inner}</w:tr>")
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    margins = '<w:left w:w="20" w:type="dxa"/><w:right w:w="20" w:type="dxa"/>'
    below = f'<w:spacing w:line="{twips(4)}" w:lineRule="exact"/><w:jc w:val="right"/>'
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{twips(sum(widths))}" w:type="dxa"/><w:jc w:val="center"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(lines)}</w:tbl>"
        + paragraph("Stamp", run(say("sheet.format", name="A4")), layout=below)
    )
