"""What AutoCAD needs to plot a sheet in black at 1:1, with no setting up."""

from ezdxf.document import Drawing

_PLOTTER, _PLOT_STYLE = "DWG To PDF.pc3", "monochrome.ctb"
# As that plotter lists them, smallest first: it has the largest ones upright only.
_PAPERS = (
    ("A4", 210, 297),
    ("A3", 420, 297),
    ("A2", 594, 420),
    ("A1", 841, 594),
    ("A0", 841, 1189),
    ("2A0", 1189, 1682),
    ("4A0", 1682, 2378),
)
_QUARTER_TURN = 1


def plot_in_black(document: Drawing, width: int, height: int) -> None:
    """A long format of GOST 2.301 has no ISO name, and takes the smallest paper that holds it."""
    name, across, up, is_turned = next(
        (name, across, up, is_turned)
        for name, across, up in _PAPERS
        for is_turned in (False, True)
        if width <= (up if is_turned else across) and height <= (across if is_turned else up)
    )
    sheet = document.paperspace("Layout1")
    sheet.dxf_layout.dxf.update(
        {
            "plot_configuration_file": _PLOTTER,
            "paper_size": f"ISO_full_bleed_{name}_({across:.2f}_x_{up:.2f}_MM)",
            "paper_width": across,
            "paper_height": up,
            "plot_rotation": _QUARTER_TURN if is_turned else 0,
        }
    )
    for layout in (sheet, document.modelspace()):
        layout.dxf_layout.dxf.current_style_sheet = _PLOT_STYLE
        layout.use_plot_styles(True)
        layout.print_lineweights(True)
    sheet.show_plot_styles(True)
