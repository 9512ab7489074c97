"""The bill of materials as XLSX and CSV."""

from collections.abc import Collection
from typing import TYPE_CHECKING

from design.messages import Translator

if TYPE_CHECKING:
    from drawing.specification.tables import Table


def table_files(
    stem: str, heading: str, tables: "list[Table]", formats: Collection[str], say: Translator
) -> dict[str, bytes]:
    """By name, those of the two files that are among the `formats`."""
    files, heading = {}, heading.replace(" .", ".")  # where the job has no designation
    if "xlsx" in formats:
        from drawing.specification.workbook import xlsx_bytes

        files[f"{stem}.xlsx"] = xlsx_bytes(heading, tables, say)
    if "csv" in formats:
        from drawing.specification.csv_file import csv_bytes

        files[f"{stem}.csv"] = csv_bytes(heading, tables, say)
    return files
