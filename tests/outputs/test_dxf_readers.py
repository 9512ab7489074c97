"""A sheet for LibreCAD, and the same for AutoCAD and nanoCAD."""

import io
import re

import ezdxf
import pytest

import kmdraft
from drawing.output.dxf import dxf_bytes
from drawing.paper import DIM, DIM_NTS, Dimension, Sheet, Text
from drawing.sheet.packing import FORMATS
from plugin.cli import main
from tests.jobs import SMALL, as_toml

FLAG_LOCKED, FLAG_PLOT_STYLES = 16384, 32


def read(data):
    return ezdxf.read(io.StringIO(data.decode("utf-8"), newline=None))


def sheet_of(ink, width=420, height=297):
    return Sheet("test", "", 1, "", width, height, ink)


def shown(dimension):
    """What a reader writes when it redraws the dimension."""
    factor = dimension.doc.dimstyles.get(dimension.dxf.dimstyle).dxf.dimlfac
    return dimension.dxf.text.replace("<>", f"{dimension.get_measurement() * factor:.0f}")


def block_text(dimension):
    return dimension.get_geometry_block().query("TEXT")[0]


@pytest.fixture(scope="module")
def live(tmp_path_factory):
    folder = tmp_path_factory.mktemp("live")
    (folder / "job.toml").write_text(as_toml(SMALL | {"dxf_reader": "LibreCAD"}), "utf-8")
    flags = ["-o", str(folder / "out"), "--only", "dxf", "--dxf-reader", "AutoCAD"]
    assert main(["build", str(folder / "job.toml"), *flags]) == 0
    return [ezdxf.readfile(path) for path in sorted((folder / "out").rglob("*.dxf"))]


def test_live_dimensions_measure_their_own_figures_where_those_stand(live):
    dimensions = [entity for sheet in live for entity in sheet.modelspace().query("DIMENSION")]
    true = [entity for entity in dimensions if entity.dxf.layer == DIM]
    assert len(true) > 100
    assert [entity.dxf.text for entity in true if "<>" not in entity.dxf.text] == []
    for entity in dimensions:
        text = block_text(entity)
        assert shown(entity) == text.dxf.text
        gap = entity.dxf.text_midpoint.distance(text.dxf.align_point)
        assert gap == pytest.approx(text.dxf.height / 2, abs=1e-3)
    for sheet in live:
        audit = sheet.audit()
        assert not audit.errors and not audit.fixes


@pytest.mark.parametrize(
    ("figure", "length", "layer", "stored"),
    [
        ("320", 32.0, DIM, "<>"),
        ("321", 32.03, DIM, "<>"),
        ("4×80=320", 32.0, DIM, "4×80=<>"),
        ("5000", 32.0, DIM_NTS, "5000"),
        ("h", 32.0, DIM, "h"),
    ],
)
def test_only_a_true_length_is_left_to_the_reader(figure, length, layer, stored):
    text = Text(figure, 16 + 11j, 2.5, layer, 1, 0.5)
    sheet = sheet_of([Dimension(0j, complex(length), 10j, 1, text, 10, layer)])
    fixed, live = (
        read(dxf_bytes(sheet, reader)).modelspace()[0] for reader in ("librecad", "nanocad")
    )
    assert (fixed.dxf.text, live.dxf.text, shown(live)) == (figure, stored, figure)


@pytest.mark.parametrize("paper", FORMATS, ids=lambda paper: paper.name)
def test_the_layout_plots_in_black_on_an_iso_paper_that_holds_it(paper):
    document = read(dxf_bytes(sheet_of([], paper.width, paper.height), "autocad"))
    layout = document.paperspace("Layout1")
    setup = layout.dxf_layout.dxf
    name, *size = re.fullmatch(
        r"ISO_full_bleed_(\w+)_\((.+)_x_(.+)_MM\)", setup.paper_size
    ).groups()
    assert name == paper.name or "×" in paper.name
    assert [float(side) for side in size] == [setup.paper_width, setup.paper_height]
    width, height = map(float, size[::-1] if setup.plot_rotation else size)
    assert width >= paper.width and height >= paper.height
    assert setup.current_style_sheet == "monochrome.ctb"
    assert setup.plot_layout_flags & FLAG_PLOT_STYLES and document.header["$PSTYLEMODE"] == 1
    assert layout.viewports()[-1].dxf.flags & FLAG_LOCKED


def test_the_header_holds_the_extents():
    header = read(dxf_bytes(sheet_of([]))).header
    assert (header["$EXTMIN"], header["$EXTMAX"]) == ((0, 0, 0), (420, 297, 0))


def test_the_job_names_its_reader_and_an_unknown_one_is_refused(tmp_path):
    plate = {"kind": "thin_plate", "width_mm": 300, "thickness_mm": 1, "yield_mpa": 240}
    for keys, is_black in (({}, False), ({"dxf_reader": "nanoCAD"}, True)):
        sheet = kmdraft.build(plate | keys, tmp_path, only="dxf").files[0]
        assert (b"monochrome.ctb" in sheet.read_bytes()) == is_black
    with pytest.raises(kmdraft.JobError, match="dxf_reader"):
        kmdraft.build(plate, tmp_path, dxf_reader="other")
