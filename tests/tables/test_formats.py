"""XLS, web pages and Excel's XML."""

import struct
from datetime import date

import pytest
import xlwt

from kmdraft import JobError
from plugin.tables import FORCE_KN, read_table
from tests.tables.saving import EXPORTS, as_html, as_xls, as_xml
from tests.tables.test_reader import COLUMNS, HEAD, RIGHT


@pytest.fixture
def read(tmp_path):
    def forces(contents):
        path = tmp_path / "f.xls"
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        table = read_table(path, COLUMNS)
        scale = table.scale("force", FORCE_KN) or 1
        return table.each(lambda row: (row.text("member"), row.measure("force", FORCE_KN, scale)))

    return forces


@pytest.mark.parametrize("save", [as_xls, as_html, as_xml])
def test_every_format_reads_alike(read, save):
    sheets = {"notes": [["a", "b"], ["c", "d"]], "Лист": [["Ферма"], ["Стержень", "N"], *RIGHT]}
    assert read(save(sheets)) == RIGHT


def test_a_unit_after_a_number_overrides_the_heading(read):
    found = read("member;N, тс\nA;2\nB;-1 500,5 кН\nC;200кгс\nD;1,250 кН")
    assert [force for _, force in found] == pytest.approx([19.6133, -1500.5, 1.96133, 1.25])


def test_merged_cells_and_hidden_sheets_of_xls(read):
    def change(book):
        book.get_sheet(0).merge(1, 2, 0, 0)
        book.get_sheet(0).write(2, 1, 2)
        book.get_sheet(1).visibility = 1

    data = as_xls({"a": [HEAD, ["A", 1]], "b": [HEAD, ["B", 3]]}, change)
    assert read(data) == [("A", 1), ("A", 2)]


def test_the_bare_records_of_an_old_exporter(read):
    def label(row, column, text):
        body = struct.pack("<HH3xB", row, column, len(text)) + text.encode("cp1251")
        return struct.pack("<HH", 4, len(body)) + body

    cells = label(0, 0, "Стержень") + label(0, 1, "N") + label(1, 0, "В1") + label(1, 1, "2,5")
    assert read(struct.pack("<4H", 9, 4, 2, 16) + cells + b"\n\0\0\0") == [("В1", 2.5)]


def test_a_page_with_spans_and_a_table_for_its_layout(read):
    page = """<!DOCTYPE html><script>'<table>'</script><TABLE><TR><TD><table>
        <tr><th rowspan=2>Стержень<th colspan=2>Значение<tr><th>Q<th>N<br>(кН)
        <tr><td rowspan=2>В&#49;<td>0<td><b>&minus;1&nbsp;200</b>,5<!-- 7 -->
        <tr><td>0<td x:num="20.488">20,49</table></TABLE>"""
    assert read(page) == [("В1", -1200.5), ("В1", 20.488)]


def test_a_tag_with_very_many_attributes_is_read(read):
    attributes = " ".join(f"a{number}=1" for number in range(100_000))
    assert read(f"<table {attributes}><tr><td>member<td>N<tr><td><o:p>A</o:p><td>1") == [("A", 1)]


def test_unclosed_tags_do_not_swallow_cells(read):
    rows = "".join(f"<tr><td><font size=2>A<td><p><b>{force}" for force in range(300))
    assert read(f"<table><tr><th>member<th>N{rows}</table>") == [("A", n) for n in range(300)]


def test_skipped_and_merged_cells_of_xml(read):
    data = as_xml({"a": [["member", "x", "force"], ["A", 1], [2]]}).decode()
    data = data.replace(
        '<Cell><Data ss:Type="Number">', '<Cell ss:Index="3"><Data ss:Type="Number">'
    )
    data = data.replace('<Cell><Data ss:Type="String">A', '<Cell ss:MergeDown="1"><Data>A')
    assert read(data) == [("A", 1), ("A", 2)]


def dated():
    style = xlwt.easyxf(num_format_str="DD.MM")
    return as_xls(
        {"a": [HEAD, ["A"]]}, lambda b: b.get_sheet(0).write(1, 1, date(2026, 5, 1), style)
    )


def sparse():
    def change(book):
        for row in range(1, 8000):
            book.get_sheet(0).write(row, 255, 1)

    return as_xls({"a": [HEAD]}, change)


def ringed():
    """Each short sector is followed by the first."""
    data = bytearray((EXPORTS / "forces.xls").read_bytes())
    start = 512 * (1 + struct.unpack_from("<i", data, 60)[0])
    data[start : start + 512] = bytes(512)
    return bytes(data)


ENTITY = b'?><!DOCTYPE Workbook [<!ENTITY a "1">]>'
REFUSALS = {
    "the date 01.05.2026": dated,
    "over 2000000 cells": sparse,
    "damaged or": ringed,
    "is damaged": lambda: as_xml({"a": [HEAD, ["A", 1]]}).replace(b"?>", ENTITY),
    "is no table": lambda: as_xml({"a": [HEAD, ["A", 1]]})[:-30],
    "file is damaged": lambda: as_html({"a": [HEAD, ["A", 1]]}) + b"<div>" * 3000,
    "holds no table": lambda: "<html><frameset><frame src='sheet001.htm'>",
    "over 1000000 tags": lambda: "<table>" + "<td>" * 1_000_000,
    "over 200 sheets": lambda: as_html(dict.fromkeys(range(201), (HEAD, HEAD))),
    "over 500 columns": lambda: "<table><tr><td>member<td>N<tr><td colspan=999999>A<td>1",
    "over 20000 rows": lambda: as_html({"a": [HEAD, *[["A", 1]] * 20_001]}),
    "sheet 'b', row 2.*'м' measures a length": lambda: as_xls({"a": [], "b": [HEAD, ["A", "1 м"]]}),
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_refusal_names_its_cause(read, cause):
    with pytest.raises(JobError, match=cause):
        read(REFUSALS[cause]())
