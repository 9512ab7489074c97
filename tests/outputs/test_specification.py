import csv
from collections import defaultdict
from dataclasses import replace

import ezdxf
import ifcopenshell
import ifcopenshell.util.element as element
import openpyxl
import pytest

import kmdraft
from design.catalog.materials import bolt_sizes
from design.catalog.sections import find_angle
from design.messages import Translator
from design.model import takeoff
from design.model.shapes import Bar, Plate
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
    assert list(tables) == ["Детали", "Марки", "Металлопрокат", "Болты", "Швы", "Окраска"]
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


def test_the_area_to_paint_and_the_mass_of_a_bolt():
    model = kmdraft.check(SMALL).model
    part = next(iter(model.parts.values()))
    plate = replace(part, shape=Plate((0j, 500 + 0j, 500 + 200j, 200j), 10))
    angle = replace(part, shape=Bar(find_angle("L100x8"), 2000))
    assert takeoff.paint_area([plate]) == pytest.approx(2 * 0.5 * 0.2 + 1.4 * 0.01)
    assert takeoff.paint_area([angle]) == pytest.approx(4 * 0.1 * 2)
    bolt = replace(model.bolts[0], size=bolt_sizes()[20], grip=28, is_anchor=False)
    # Recalled from GOST 7798, 5915 and 11371: M20×60, its nut and a washer, in grams.
    assert bolt.length == 60
    assert takeoff.bolt_mass(bolt) * 1000 == pytest.approx(219 + 71 + 2 * 17, rel=0.03)
