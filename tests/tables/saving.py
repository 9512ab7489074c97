"""Sheets, as `{name: rows}`, saved in each format that is read."""

import io
from html import escape
from pathlib import Path

import openpyxl
import xlwt

EXPORTS = Path(__file__).parent / "exports"


def sheets_in(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def _text(cell):
    return "" if cell is None else escape(str(cell))


def as_csv(sheets):
    (rows,) = sheets.values()
    return "\n".join(";".join("" if c is None else str(c) for c in row) for row in rows).encode()


def as_xlsx(sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def as_xls(sheets, change=lambda book: None):
    book, stream = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(number, column, cell)
    change(book)
    book.save(stream)
    return stream.getvalue()


def as_html(sheets):
    page = "<html><head><meta charset=windows-1251></head><body>"
    for name, rows in sheets.items():
        lines = ("<tr>" + "".join(f"<td>{_text(cell)}</td>" for cell in row) for row in rows)
        page += f"<h2>{name}</h2><table>{''.join(lines)}</table>"
    return page.encode("cp1251")


def as_xml(sheets):
    def cell(value):
        kind = "Number" if isinstance(value, int | float) else "String"
        return f'<Cell><Data ss:Type="{kind}">{_text(value)}</Data></Cell>'

    space = "urn:schemas-microsoft-com:office:spreadsheet"
    book = f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">'
    for name, rows in sheets.items():
        lines = "".join(f"<Row>{''.join(map(cell, row))}</Row>" for row in rows)
        book += f'<Worksheet ss:Name="{name}"><Table>{lines}</Table></Worksheet>'
    return f"{book}</Workbook>".encode()
