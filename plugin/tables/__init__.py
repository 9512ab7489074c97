"""Reads a table as users save it; docs/tables.md says what that covers.

table = read_table(path, [Column("node", ("узел", "№")), Column("x"), Column("y")])
metres = table.scale("x", LENGTH_M) or 1.0
xs = dict(table.each(lambda row: (row.text("node"), row.number("x") * metres)))
"""

from plugin.tables.header import Header
from plugin.tables.headings import FORCE_KN, LENGTH_M, Column, Heading
from plugin.tables.reader import Sheets, read_table, read_tables
from plugin.tables.rows import Row, Table

__all__ = [
    "FORCE_KN",
    "LENGTH_M",
    "Column",
    "Header",
    "Heading",
    "Row",
    "Sheets",
    "Table",
    "read_table",
    "read_tables",
]
