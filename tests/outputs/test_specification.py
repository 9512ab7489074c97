import csv
from collections import defaultdict

import ezdxf
import ifcopenshell
import ifcopenshell.util.element as element
import openpyxl
import pytest

import kmdraft
from design.messages import Translator
from drawing.specification.csv_file import csv_bytes
from drawing.specification.tables import Table
from tests.jobs import SMALL, result_json


def number(text):
    return float(text.replace(",", "."))


def csv_tables(folder):
    data = (folder / "specification.csv").read_bytes()
    assert data.startswith(b"\xef\xbb\xbf")
    chunks = data.decode("utf-8-sig").split("\r\n\r\n")[1:]
    tables = [list(csv.reader(chunk.splitlines(), delimiter=";")) for chunk in chunks]
    return {rows[0][0]: rows[2:] for rows in tables}


def masses_on_sheets(folder):
    """Position → the figures in the "шт." column of the metal specifications."""
    masses = defaultdict(set)
    for path in (folder / "sheets").glob("*kmd*.dxf"):
        cells = [
            (*t.dxf.align_point.vec2, t.dxf.text)
            for t in ezdxf.readfile(path).query("TEXT[halign==1]")
        ]
        for x, top, _ in (cell for cell in cells if cell[2] == "шт."):
            column = {y: text for at, y, text in cells if abs(at - x) < 0.1 and y < top}
            for at, y, text in cells:
                if abs(at - (x - 87.5)) < 0.1 and y in column and text.isdigit():
                    masses[text].add(number(column[y]))
    return masses


def test_a_part_weighs_the_same_everywhere(built, sample):
    folder = built(sample)
    marks = result_json(folder)["marks"]
    listed = {row["position"]: row["mass_each_kg"] for mark in marks for row in mark["parts"]}
    rows = list(openpyxl.load_workbook(folder / "specification.xlsx")["Детали"].values)[2:-1]
    assert {row[1]: row[7] for row in rows} == listed
    assert {row[1]: number(row[7]) for row in csv_tables(folder)["Детали"][:-1]} == listed
    model = ifcopenshell.open(folder / "model.ifc")
    for part in (*model.by_type("IfcMember"), *model.by_type("IfcPlate")):
        (quantities,) = element.get_psets(part, qtos_only=True).values()
        assert quantities["NetWeight"] == listed[part.Tag]
    assert masses_on_sheets(folder) == {
        position.rstrip("тн"): {kg} for position, kg in listed.items()
    }


def test_totals_agree_and_count_every_truss(built):
    folder = built("truss-24m")
    tables, marks = csv_tables(folder), result_json(folder)["marks"]
    assert list(tables) == ["Детали", "Марки", "Металлопрокат", "Болты", "Швы"]
    net = sum(m["count"] * row["count"] * row["mass_each_kg"] for m in marks for row in m["parts"])
    assert (
        number(tables["Детали"][-1][-1])
        == number(tables["Металлопрокат"][-1][-1])
        == pytest.approx(7 * net)
    )
    assert number(tables["Марки"][-1][-1]) == pytest.approx(
        7 * sum(m["mass_of_all_kg"] for m in marks)
    )


def test_text_never_becomes_a_formula(tmp_path):
    kmdraft.build(SMALL | {"title_block": {"designation": "=1+1"}}, tmp_path, only="xlsx")
    cells = [
        c
        for sheet in openpyxl.load_workbook(tmp_path / "specification.xlsx")
        for row in sheet
        for c in row
    ]
    assert all(cell.value.startswith("=SUM(") for cell in cells if cell.data_type == "f")
    text = csv_bytes("=1+1", [Table("t", ["@a"], [["-1"]])], Translator("ru")).decode("utf-8-sig")
    assert text.split()[:4] == ["'=1+1", "t", "'@a", "'-1"]
