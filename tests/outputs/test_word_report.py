"""report.docx, read back as XML and as LibreOffice prints it."""

import io
import re
import subprocess

import docx
import pypdf
from PIL import Image

import kmdraft
from tests.jobs import SMALL, keys_of, require
from tests.outputs.word import assert_equations_add_up, body_of, equations, text_of


def test_it_has_the_steps_of_the_html_report_as_equations_that_add_up(built):
    folder = built("truss-24m")
    steps = (folder / "report.html").read_text("utf-8").count('<tr class="step">')
    assert assert_equations_add_up(folder / "report.docx") == steps > 50


def test_symbols_keep_their_indices(built):
    first = {
        symbol: formula for symbol, formula, *_ in equations(built("truss-24m") / "report.docx")
    }
    assert first["N_b"] == "φ*A*R_y*γ_c"


def test_it_is_a4_with_headings_tables_and_inked_pictures(built):
    document = docx.Document(built("truss-24m") / "report.docx")
    page = document.sections[0]
    assert (round(page.page_width.mm), round(page.page_height.mm)) == (210, 297)
    headings = [one.text for one in document.paragraphs if one.style.name == "Heading 1"]
    assert [heading[2:] for heading in headings] == [
        *("Основания расчёта", "Исходные данные", "Нагрузки", "Схемы и усилия", "Результаты"),
        *("Расчёт", "Заключение", "Нормативные документы"),
    ]
    assert ["Пролёт, м", "24"] in [
        [cell.text for cell in row.cells] for row in document.tables[0].rows
    ]
    assert len(document.inline_shapes) == 3
    room = page.page_width - page.left_margin - page.right_margin
    assert all(shape.width <= 1.001 * room for shape in document.inline_shapes)
    for part in document.part.package.image_parts:
        assert Image.open(io.BytesIO(part.blob)).convert("L").getextrema()[0] < 80


def test_a_failed_design_names_its_remedy_and_a_users_text_stays_text(tmp_path):
    site = '<w:br/> & "Ко"'
    job = keys_of("truss-15m", sections={"top_chord": "L63x5"}, title_block={"site": site})
    kmdraft.build(job, tmp_path, only="docx", lang="en")
    text = text_of(body_of(tmp_path / "report.docx"))
    assert "Remedy: use a larger section" in text
    assert site in text


def test_libreoffice_prints_every_equation(tmp_path):
    require("soffice")
    kmdraft.build(SMALL, tmp_path, only="docx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "report.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    pages = [page.extract_text() for page in pypdf.PdfReader(tmp_path / "report.pdf").pages]
    text = "".join(pages)
    assert len(pages) <= 16 and "Изм." not in pages[0]
    assert ["Листов" in page for page in pages[1:]] == [True] + [False] * (len(pages) - 2)
    assert all("Изм." in page and "РР" in page for page in pages[1:])
    listed = re.search(r"Заключение\.+(\d+)", pages[1])
    assert "Заключение" in pages[int(listed[1]) - 1]
    assert "¿" not in text  # its sign for a formula that it cannot read
    assert text.count("=") >= 3 * len(equations(tmp_path / "report.docx"))
