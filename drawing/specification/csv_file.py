"""The specification as one CSV that Excel opens by double click in the document's language."""

import csv
import io

from design.messages import Translator
from drawing.specification.tables import Table, Value


def csv_bytes(heading: str, tables: list[Table], say: Translator) -> bytes:
    def cell(value: Value) -> str:
        if not isinstance(value, str):
            return say.number(value, ".10g")
        return f"'{value}" if value.startswith(("=", "+", "-", "@")) else value

    rows: list[list[Value]] = [[heading]]
    for table in tables:
        rows += [[], [table.name], [*table.header], *table.rows, table.totals(say("sheet.total"))]
    stream = io.StringIO()
    writer = csv.writer(stream, delimiter=";" if say.lang == "ru" else ",")
    writer.writerows([cell(value) for value in row] for row in rows)
    # Without the byte-order mark Excel reads the file as Windows-1251.
    return stream.getvalue().encode("utf-8-sig")
