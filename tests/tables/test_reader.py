import csv
import io
import zipfile
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from kmdraft import JobError
from plugin.tables import FORCE_KN, Column, read_table

COLUMNS = [Column("member", ("стержень",)), Column("force", ("усилие", "N"))]
RIGHT = [("В1", -1234.5), ("Н1", 0.25), ("Р 2", 12.0)]
CLEAN = "member,force\nВ1,-1234.5\nН1,0.25\nР 2,12\n"


@pytest.fixture
def read(tmp_path):
    def forces(contents, **options):
        path = tmp_path / "усилия 1.csv"
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        table = read_table(path, COLUMNS, **options)
        factor = table.scale("force", FORCE_KN) or 1
        return table.each(lambda row: (row.text("member"), row.number("force") * factor))

    return forces


def workbook(*rows, change=lambda book: None):
    book, stream = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1251"])
@pytest.mark.parametrize("separator", [";", "\t", "|"])
def test_encodings_and_separators(read, encoding, separator):
    text = CLEAN.replace(",", separator).replace(".", ",").replace("\n", "\r\n")
    assert read(text.encode(encoding)) == RIGHT


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        'member, force\nВ1, "-1,234.5"\nН1, .25\nР 2, +12',
        "sep=;\nФ1, усилия\n\n СТЕРЖЕНЬ ;Усилие, кН;\nВ1;−1\xa0234,5;\n;;\nН1;2,5E-01\nР 2;12",
        "Усилие;Прим.;Стержень\nкН;;\n-1.234,5;a;В1\nУсилие;Прим.;Стержень\n0,25;;Н1\n12;;Р 2\n",
        'member;"force\n(kN)"\n# checked\nВ1;-1234.5\nН1;0,25\nР  2;12\nИтого;-1222,25\n',
    ],
)
def test_tables_as_they_are_typed(read, text):
    assert read(text) == RIGHT


@pytest.mark.parametrize(
    ("heading", "kilonewtons"),
    [
        ("N (тс)", 19.6133),
        ("force_tf", 19.6133),
        ("Усилие, кгс", 0.0196133),
        ("force [N]", 0.002),
        ("Усилие, Н", 0.002),
        ("Усилие N", 2),
        ("Усилие (N)", 2),
        ("Force N", 2),
    ],
)
def test_units_in_headings(read, heading, kilonewtons):
    assert read(f"member;{heading}\nA;2") == [("A", pytest.approx(kilonewtons))]


@pytest.mark.parametrize(("other", "value"), [("0,5", 1.234), ("1,000,000", 1234)])
def test_the_column_settles_a_comma_before_three_digits(read, other, value):
    assert read(f'member,force\nA,"1,234"\nB,"{other}"')[0] == ("A", value)


def test_a_name_like_a_total_is_kept(read):
    assert read("member;force\nSum;1\nA;2\nSum;3") == [("Sum", 1), ("A", 2), ("Sum", 3)]


def test_a_workbook_with_a_title_merged_cells_and_other_sheets(read):
    def change(book):
        book.active.merge_cells("A4:A5")
        book.create_sheet("notes", 0).append(["see the next sheet"])
        book.copy_worksheet(book["Sheet"]).sheet_state = "hidden"

    rows = [["Усилия"], [], ["Стержень", "N"], [7, 0.1 + 0.2], [None, "−1 200,5"]]
    assert read(workbook(*rows, change=change)) == [("7", 0.3), ("7", -1200.5)]


def test_a_sheet_is_chosen_by_name_or_not_at_all(read):
    def change(book):
        sheet = book.create_sheet("Усилия")
        sheet.append(["member", "force"])
        sheet.append(["B", 2])

    data = workbook(["member", "force"], ["A", 1], change=change)
    assert read(data, sheets=["усилия"]) == [("B", 2)]
    with pytest.raises(JobError, match="Sheet, Усилия"):
        read(data)


def bomb():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(41 * 2**20))
    return stream.getvalue()


HEAD = ["member", "force"]
REFUSALS = {
    "row 2, column B 'force': '1,234' may be": lambda: 'member,force\nA,"1,234"\nB,3',
    "row 3, column B 'force': 'x' is not a number": lambda: "member;force\n\nA;x",
    "'1e999' is not a number": lambda: "member;force\nA;1e999",
    "'1 2' is not a number": lambda: "member;force\nA;1 2",
    "row 2, column A 'member': the cell is empty": lambda: "member;force\n-;1",
    "row 2: there are more cells": lambda: "member,force\nA,1,5",
    ":2: a quotation mark opens": lambda: 'member;force;x\n"A;1;2\nB;2;3\nC;3;4',
    "unknown unit 'lbf'": lambda: "member;force (lbf)\nA;1",
    r"given twice: B \(force\), C \(N\)": lambda: "member;force;N\nA;1;2",
    "lacks the columns: force / усилие / N": lambda: "member;mass\nA;1",
    "no header row": lambda: "A;1\nB;2",
    "no rows": lambda: "member;force\n",
    "the date 01.05.2026": lambda: workbook(HEAD, ["A", date(2026, 5, 1)]),
    "no stored result": lambda: workbook(HEAD, ["A", "=1+1"]),
    "formula error #REF!": lambda: workbook(HEAD, ["A", "#REF!"]),
    "damaged": lambda: workbook(HEAD, ["A", 1])[:900],
    "is no table": lambda: b"\xd0\xcf\x11\xe0" + bytes(600),
    "over 10 MB": lambda: bytes(11 * 2**20),
    "unpacks to over 40 MB": bomb,
    "over 500 columns": lambda: "member;force\nA;1" + ";1" * 500,
    "over 20000 rows": lambda: "member;force\n" + "A;1\n" * 20_001,
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_a_refusal_names_the_file_the_place_and_the_cause(read, cause):
    with pytest.raises(JobError, match=f"усилия 1.csv.*{cause}"):
        read(REFUSALS[cause]())


@given(
    st.lists(st.floats(-1e7, 1e7).map(lambda one: round(one, 2)), min_size=1, max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from([",.", " ,", ".,", "'.", "\u202f,"]),
)
def test_any_grouping_and_decimal_sign(tmp_path_factory, values, separator, signs):
    path = tmp_path_factory.getbasetemp() / "grouped.csv"
    typed = [["A", f"{one:,.2f}".translate(str.maketrans(",.", signs))] for one in values]
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream, delimiter=separator).writerows([HEAD, *typed])
    assert read_table(path, COLUMNS).each(lambda row: row.number("force")) == values
