"""The tables of a web page, and the sheets of Excel 2003's XML. Both often go by the name .xls."""

import math
import re
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from lxml import etree

from design.messages import message
from plugin.tables.grids import (
    GREATEST_CELLS,
    GREATEST_COLUMNS,
    Cell,
    Grid,
    Line,
    guarded,
    limit_sheets,
    refusal,
    sheet_of,
    shown,
    tidy,
)

GREATEST_TAGS = 1_000_000
_MOST_TITLES = 20  # lines of the text above a table
_SPREADSHEET = "urn:schemas-microsoft-com:office:spreadsheet"
_SS = f"{{{_SPREADSHEET}}}"
_WORKBOOK = re.compile(r"<(\w+:)?Workbook[\s>]")
_BREAK = "\u2029"  # between paragraphs; a line end in the source is only a space
_BLOCKS = ("p", "div", "br", "li", "tr", "caption", "center", "h1", "h2", "h3", "h4", "h5", "h6")
_UNSEEN = ("script", "style", "title", "xml")
_TAGS = {*_BLOCKS, *_UNSEEN, "table", "td", "th"}
_ATTRIBUTES = {"colspan": "colspan", "rowspan": "rowspan", "x:num": "exact", "sdval": "exact"}
_CLOSES = {"td": ("td", "th"), "th": ("td", "th"), "tr": ("td", "th", "tr")}
_CONTROL = re.compile("[\0-\x1f]")
_DEEPEST = 250


def markup_sheets(text: str) -> list[Grid]:
    """Nothing that the file links to is opened, and no entity of its own is expanded."""
    if text.count("<") > GREATEST_TAGS:
        raise refusal("table.too_many_tags", limit=GREATEST_TAGS)
    data = re.sub(r"^\s*<\?xml[^>]*>", "", text).encode()
    options = {"encoding": "utf-8", "remove_comments": True, "remove_pis": True, "no_network": True}
    with guarded():
        if _WORKBOOK.search(text, 0, 2000) and _SPREADSHEET in text:
            if "<!DOCTYPE" in text:
                raise refusal("table.not_table")
            parser = etree.XMLParser(resolve_entities=False, **options)
            return _worksheets(etree.fromstring(data, parser))
        parser = etree.HTMLParser(target=_Page(), **options)
        page = etree.fromstring(data, parser)
        if parser.error_log.filter_from_fatals():  # it has stopped short of the end
            raise refusal("table.not_table")
        return _tables(page)


class _Page:
    """Keeps what a table needs, and closes cells and rows as a browser does.

    The parser's own tree does neither, and takes minutes over a tag with very many attributes.
    """

    def __init__(self) -> None:
        self._tree, self._open = etree.TreeBuilder(), list[str]()
        self._tree.start("page", {})

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag not in _TAGS:
            return
        for unclosed in _CLOSES.get(tag, ()):
            self.end(unclosed)
        if len(self._open) >= _DEEPEST:
            raise refusal("table.not_table")
        kept = {new: attributes[old] for old, new in _ATTRIBUTES.items() if old in attributes}
        self._tree.start(tag, kept)
        self._open.append(tag)

    def end(self, tag: str) -> None:
        for depth, name in enumerate(reversed(self._open), 1):
            if name == tag:
                for _ in range(depth):
                    self._tree.end(self._open.pop())
            if name in (tag, "table"):
                return

    def data(self, text: str) -> None:
        self._tree.data(_CONTROL.sub(" ", text))

    def close(self) -> Any:
        while self._open:
            self._tree.end(self._open.pop())
        return self._tree.end("page")


def _worksheets(book: Any) -> list[Grid]:
    sheets = book.findall(f"{_SS}Worksheet")
    limit_sheets(len(sheets))
    return [
        sheet_of(
            _worksheet_lines(sheet),
            sheet.get(f"{_SS}Name", ""),
            is_hidden="Hidden" in sheet.findtext("{*}WorksheetOptions/{*}Visible", ""),
        )
        for sheet in sheets
    ]


def _worksheet_lines(sheet: Any) -> Iterator[Line]:
    """Rows and cells that are left out are skipped by the next one's index."""
    number = 0
    carried: dict[int, tuple[Cell, int]] = {}
    for row in sheet.iterfind(f"{_SS}Table/{_SS}Row"):
        number = int(row.get(f"{_SS}Index", number + 1))
        cells: list[Cell] = []
        column = 0
        for cell in row.iterfind(f"{_SS}Cell"):
            column = int(cell.get(f"{_SS}Index", column + 1))
            if (value := _stored_value(cell)) != "":
                _put(cells, column - 1, value, number)
                if down := int(cell.get(f"{_SS}MergeDown", 0)):
                    carried[column - 1] = value, number + down
            column += int(cell.get(f"{_SS}MergeAcross", 0))
        yield number, _with_carried(cells, carried, number)
        number += int(row.get(f"{_SS}Span", 0))


def _stored_value(cell: Any) -> Cell:
    data = cell.find(f"{_SS}Data")
    if data is None:
        return message("table.no_result") if cell.get(f"{_SS}Formula") else ""
    kind, text = data.get(f"{_SS}Type"), tidy("".join(data.itertext()))
    if kind == "Error":
        return message("table.error_cell", value=text[:60])
    if kind == "Boolean":
        return "true" if text == "1" else "false"
    if kind == "DateTime":
        return date.fromisoformat(text[:10])
    number = _finite(text) if kind == "Number" else None
    return text if number is None else number


def _finite(text: str) -> float | None:
    try:
        return shown(float(text)) if math.isfinite(float(text)) else None
    except ValueError:
        return None


def _put(cells: list[Cell], index: int, value: Cell, number: int) -> None:
    if not 0 <= index < GREATEST_COLUMNS:
        raise refusal("table.too_wide", number, limit=GREATEST_COLUMNS)
    cells += [""] * (index + 1 - len(cells))
    cells[index] = value


def _with_carried(
    cells: list[Cell], carried: dict[int, tuple[Cell, int]], number: int
) -> list[Cell]:
    """`carried` holds, by column, a cell that is merged downwards and its last row."""
    for column, (value, bottom) in carried.items() if cells else ():
        if number <= bottom and value != "":
            _put(cells, column, value, number)
    return cells


def _tables(page: Any) -> list[Grid]:
    """Each is named by its number, and the text above it is its title."""
    etree.strip_elements(page, *_UNSEEN, with_tail=False)
    for block in page.iter(*_BLOCKS):
        block.tail = _BREAK + (block.tail or "")
        block.text = _BREAK + (block.text or "")
    grids: list[Grid] = []
    above: list[str] = []
    walk = etree.iterwalk(page, events=("start", "end"))
    for event, element in walk:
        if event == "end":
            above.append(element.tail or "")
        elif element.tag != "table" or not _holds_data(element):
            above.append(element.text or "")
        else:
            above += [_BREAK + _text(caption) for caption in element.iterfind("caption")]
            titles = list(filter(None, map(tidy, "".join(above).split(_BREAK))))
            grids.append(
                sheet_of(_table_lines(element, titles[-_MOST_TITLES:]), f"{len(grids) + 1}")
            )
            limit_sheets(len(grids))
            above = []
            walk.skip_subtree()
    if not grids:
        raise refusal("table.no_html_table")
    return grids


def _holds_data(table: Any) -> bool:
    """A table that holds another, or has one row or one column, only lays the page out."""
    if next(table.iterdescendants("table"), None) is not None:
        return False
    rows = list(table.iter("tr"))
    return len(rows) > 1 and any(len(row) > 1 for row in rows)


def _table_lines(table: Any, titles: list[str]) -> Iterator[Line]:
    for number, title in enumerate(titles, 1):
        yield number, [title]
    covered = 0
    carried: dict[int, tuple[Cell, int]] = {}
    # An empty row keeps the title from being read as the upper row of the header.
    for number, row in enumerate(table.iter("tr"), len(titles) + 1 + bool(titles)):
        cells: list[Cell] = []
        column = 0
        for cell in row.iter("td", "th"):
            while carried.get(column, ("", 0))[1] >= number:
                column += 1
            if (value := _shown_value(cell)) != "":
                _put(cells, column, value, number)
            across, down = (_span(cell.get(name, "")) for name in ("colspan", "rowspan"))
            if down > 1:
                for index in range(column, min(column + across, GREATEST_COLUMNS)):
                    carried[index] = value if index == column else "", number + down - 1
            column += across
        if (covered := covered + min(column, GREATEST_COLUMNS)) > GREATEST_CELLS:
            raise refusal("table.too_many_cells", limit=GREATEST_CELLS)
        yield number, _with_carried(cells, carried, number)


def _span(text: str) -> int:
    return max(1, int(text)) if re.fullmatch(r"\s*[0-9]{1,6}\s*", text) else 1


def _text(element: Any) -> str:
    return tidy("".join(element.itertext()))


def _shown_value(cell: Any) -> Cell:
    """Excel and LibreOffice keep a number's full value beside its rounded text."""
    text = _text(cell)
    exact = _finite(cell.get("exact", ""))
    if exact is not None:
        for decimal, group in (".,", ",."):
            read = _finite(re.sub(rf"[ {group}]", "", text).replace(decimal, "."))
            if read is not None and abs(read - exact) <= 0.5:
                return exact
    return text
