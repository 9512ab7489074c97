"""Paragraphs, fields and tables as Word's XML. All text passes through `run`, which escapes it."""

from collections.abc import Sequence
from html import escape

from drawing.report.docx_styles import TEXT_WIDTH

BOLD, TAB = "<w:b/>", "<w:r><w:tab/></w:r>"
_LETTERS = 84  # across the page in a table, in a font as wide as any that may stand in for ours
_MARGINS = (
    '<w:tblCellMar><w:left w:w="60" w:type="dxa"/><w:right w:w="60" w:type="dxa"/></w:tblCellMar>'
)
_SHADE = '<w:shd w:val="clear" w:color="auto" w:fill="E8ECF1"/>'


def twips(millimetres: float) -> int:
    return round(millimetres / 25.4 * 1440)


def run(text: str, look: str = "") -> str:
    look = f"<w:rPr>{look}</w:rPr>" if look else ""
    return f'<w:r>{look}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def field(code: str, shown: str = "") -> str:
    return f'<w:fldSimple w:instr="{code}">{run(shown)}</w:fldSimple>'


def paragraph(style: str, *runs: str, layout: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}</w:pPr>{"".join(runs)}</w:p>'


def _layout(header: Sequence[str], rows: Sequence[Sequence[str]]) -> tuple[list[int], int]:
    """The columns' widths, and the size in half points at which no word must break.

    Each column has room for its longest word, and a share of the rest by its longest cell.
    """
    columns = list(zip(*([header] if header else []), *rows, strict=True))
    words = [3 + max(len(word) for cell in cells for word in cell.split(" ")) for cells in columns]
    wishes = [min(240, max(map(len, cells))) + 1 for cells in columns]
    spare = max(0, _LETTERS - sum(words))
    shares = [word + spare * wish / sum(wishes) for word, wish in zip(words, wishes, strict=True)]
    size = max(12, min(20, 20 * _LETTERS // sum(words)))
    return [int(twips(TEXT_WIDTH) * share / sum(shares)) for share in shares], size


def table(
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    looks: Sequence[str] = (),
    greatest: int = 20,
) -> str:
    widths, size = _layout(header, rows)
    size = min(size, greatest)

    def row(cells: Sequence[str], look: str, is_header: bool = False) -> str:
        look += f'<w:sz w:val="{size}"/>' * (size < 20)
        inner = "".join(
            f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{_SHADE * is_header}</w:tcPr>'
            f"{paragraph('TableText', run(cell, look), layout='<w:keepNext/>' * is_header)}</w:tc>"
            for cell, width in zip(cells, widths, strict=True)
        )
        return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_header}</w:trPr>{inner}</w:tr>"

    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    body = "".join(map(row, rows, looks or [""] * len(rows)))
    return (
        '<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/>'
        f'<w:tblW w:w="{twips(TEXT_WIDTH)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/>{_MARGINS}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
        f"{row(header, BOLD, True) if header else ''}{body}</w:tbl>"
    )
