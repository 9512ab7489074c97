"""What the sheets of a truss must say, read back from the DXF files."""

import os
import re
import subprocess

import ezdxf
import pypdf
import pytest

import kmdraft
from design.messages import Translator
from design.model.shapes import Plate
from drawing.detailer import shop_tables
from drawing.detailer.parts import is_plain
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Text
from tests.checkers import sheets
from tests.jobs import SMALL, checked, require, result_json

LAYERS = {"FRAME", "OUTLINE", "HIDDEN", "AXIS", "WELD", "DIM", "DIM-NTS", "LEADER", "TEXT", "TABLE"}


def entities(folder, name, query):
    paths = sorted((folder / "sheets").glob(f"*{name}*.dxf"))
    return [entity for path in paths for entity in ezdxf.readfile(path).modelspace().query(query)]


def strings(folder, name, kind="TEXT"):
    return [entity.dxf.text for entity in entities(folder, name, kind)]


def test_samples_are_clean(built, sample):
    assert sheets.inspect(built(sample)) == []
    assert {entity.dxf.layer for entity in entities(built(sample), "km", "*")} <= {
        f"KM-{n}" for n in LAYERS
    }


def test_the_checker_can_fail(built, tmp_path):
    (tmp_path / "sheets").mkdir()
    (tmp_path / "result.json").write_text("{}")
    document = ezdxf.readfile(next((built("truss-15m") / "sheets").glob("*nodes.dxf")))
    document.modelspace().query("DIMENSION")[0].dxf.text = "9999"
    document.saveas(tmp_path / "sheets" / "01.dxf")
    assert [kind for kind, _ in sheets.inspect(tmp_path)] == ["dimension lies"]


def test_the_two_sets_are_numbered_apart(built):
    paths = sorted((built("truss-24m") / "sheets").glob("*.dxf"))
    stamps = []
    for path in paths:
        texts = list(ezdxf.readfile(path).modelspace().query("TEXT"))
        code = next(text.dxf.text for text in texts if text.dxf.text.startswith("2026-014-"))
        caption = next(t.dxf.align_point for t in texts if t.dxf.text == "Стадия")
        cell = caption + ezdxf.math.Vec3(15, -8)
        number = min(texts, key=lambda text: (text.dxf.insert - cell).magnitude).dxf.text
        stamps.append((code, int(number)))
    km = sum("-km-" in path.name for path in paths)
    wanted = [("2026-014-КМ", n + 1) for n in range(km)]
    assert stamps == wanted + [("2026-014-КМД", n + 1) for n in range(len(paths) - km)]


def test_every_node_weld_is_labelled_with_its_leg_and_length(built, sample):
    written = set(strings(built(sample), "km-nodes"))
    for weld in checked(sample).model.welds:
        if weld.key.startswith("node-"):
            assert (str(weld.leg) if weld.is_closed else f"{weld.leg}-{weld.length}") in written


def test_every_node_is_drawn_or_named_as_a_repeat(built, sample):
    folder = built(sample)
    heads = [
        e.dxf.text for e in entities(folder, "km-nodes", "TEXT[height==5]") if e.dxf.text.isdigit()
    ]
    remarks = [
        text for text in strings(folder, "km-nodes") if text.startswith(("зеркально", "такие"))
    ]
    named = heads + re.findall(r"\d+", " ".join(remarks))
    assert sorted(named) == sorted(result_json(folder)["truss"]["nodes"])


def test_every_part_is_labelled_on_a_view_and_every_shaped_plate_is_drawn(built, sample):
    folder, model = built(sample), checked(sample).model
    on_leaders = {
        position
        for entity in entities(folder, "kmd", "TEXT[height==3.5]")
        for position in entity.dxf.text.split(", ")
    }
    titles = " ".join(strings(folder, "kmd-parts"))
    figures = set(strings(folder, "kmd-parts", "DIMENSION"))
    for part in model.parts.values():
        if len(model.owners[part.key].parts) > 1:
            assert part.position in on_leaders
        if part.category == "plate" and not is_plain(part.shape):
            assert f"Поз. {part.position} (" in titles
            blank = part.shape if isinstance(part.shape, Plate) else part.shape.blank
            assert {f"{blank.length:.0f}", f"{blank.width:.0f}"} <= figures


def test_the_scheme_has_lengths_left_and_forces_right(built):
    texts = entities(built("truss-15m"), "km-scheme", "TEXT")
    sloping = {text.dxf.text: text.dxf.rotation for text in texts if text.dxf.rotation}
    assert sloping["-164,6"] == pytest.approx(-21.8, abs=0.01)
    assert any(t.dxf.text == "2693" and abs(t.dxf.rotation - 21.8) < 0.01 for t in texts)
    assert not any(t.dxf.text == "-164,6" and t.dxf.rotation > 0 for t in texts)


def test_the_plan_has_every_axis_and_the_level(built):
    written = strings(built("truss-24m"), "km-plan")
    assert {*"1234567АБ", "Низ опорных плит на отм. +7,200"} <= set(written)
    assert written.count("Ф1") >= 14


def test_the_pdf_is_searchable_and_has_every_sheet(built):
    folder = built("truss-24m")
    pages = pypdf.PdfReader(folder / "sheets.pdf").pages
    assert len(pages) == len(list((folder / "sheets").glob("*.dxf")))
    assert all("Ремонтный цех" in page.extract_text() and not page.images for page in pages)


def test_english_sheets_keep_cyrillic_only_in_names(tmp_path):
    kmdraft.build(SMALL, tmp_path, only="dxf", lang="en")
    texts = [text.replace("Ст3пс2", "") for text in strings(tmp_path, "km")]
    assert not [text for text in texts if re.search("[а-я]{2}", text)]


def test_users_text_stays_text_and_fits_its_cell(tmp_path):
    hostile = r"%%c \P ^J %<x>% \U+0410 <script> =1+1"
    limits = {
        "designation": 50,
        "building": 90,
        "organisation": 60,
        "stage": 5,
        "checked_by": 14,
        "date": 5,
    }
    block = {key: "Ш" * limit for key, limit in limits.items()} | {"site": hostile}
    kmdraft.build(SMALL | {"title_block": block, "coating": "Щ" * 300}, tmp_path)
    texts = entities(tmp_path, "km-plan", "TEXT")
    assert hostile.replace(" ", "") in "".join(text.plain_text() for text in texts).replace(" ", "")
    assert sheets.inspect(tmp_path) == []
    assert "<script>" not in (tmp_path / "report.html").read_text("utf-8")


def test_letters_that_the_pdf_lacks_are_reported(tmp_path):
    build = kmdraft.build(SMALL | {"title_block": {"site": "Цех 工"}}, tmp_path, only="pdf")
    assert "工" in build.warnings[-1].text("en")


def test_librecad_prints_each_sheet_at_its_size(built, tmp_path):
    require("librecad")
    folder = built("truss-15m")
    ours = pypdf.PdfReader(folder / "sheets.pdf").pages
    for path, page in zip(sorted((folder / "sheets").glob("*.dxf")), ours, strict=True):
        command = ["librecad", "dxf2pdf", "-a", "-m", "-t", tmp_path, path]
        environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
        subprocess.run(command, env=environment, timeout=120, check=True, capture_output=True)
        (printed,) = pypdf.PdfReader(tmp_path / f"{path.stem}.pdf").pages
        assert list(map(float, printed.mediabox)) == pytest.approx(list(page.mediabox), abs=2)
        assert len(printed.get_contents().get_data()) > 50_000


def test_a_seat_seen_at_a_slant_is_not_dimensioned(built):
    """At a pointed support the section sees the seat's 80 mm foreshortened by cos α."""
    figures = strings(built("truss-15m"), "km-nodes", "DIMENSION")
    assert not {"74", "76"} & set(figures)
    assert "80" in figures


def test_a_one_piece_truss_shows_its_camber_as_a_dimension(tmp_path):
    flat = {"outline": "parallel", "height_m": 0.9, "panels": 4, "camber_mm": 77}
    kmdraft.build(SMALL | flat, tmp_path, only="dxf")
    upright = [e.dxf.text for e in entities(tmp_path, "kmd-mark", "DIMENSION") if e.dxf.angle == 90]
    assert "77" in upright


def test_a_long_metal_specification_goes_on_in_a_second_table(monkeypatch):
    monkeypatch.setattr(shop_tables, "_MOST_ROWS", 15)
    kit = SteelSet(checked("truss-24m"), Translator("ru"))
    first, second = (
        [item.string for item in block.ink if isinstance(item, Text)]
        for block in shop_tables.metal_specification(kit, kit.marks[:1], "С255")
    )
    assert {row.part.position.rstrip("тн") for row in kit.marks[0].rows} <= {*first, *second}
    assert str(kit.marks[0].mass_kg) in set(second) - set(first)
