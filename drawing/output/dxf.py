"""One sheet as a DXF R2010: paper millimetres in model space, editable text and dimensions."""

import io
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VSF_LOCK_ZOOM

from design.job import DxfReader
from drawing.output.dxf_tags import FONT_FILE, LINETYPES, STYLE, Entities, Names
from drawing.output.plot_setup import plot_in_black
from drawing.paper import (
    CLOUD,
    EXTENSION_GAP,
    OVERSHOOT,
    PATTERNS,
    PENS,
    SMALL,
    TICK,
    Dimension,
    Sheet,
)

_COLOURS = {
    "KM-HIDDEN": 8,
    "KM-AXIS": 1,
    "KM-WELD": 6,
    "KM-DIM": 3,
    "KM-DIM-NTS": 30,
    "KM-LEADER": 4,
}
_options_lock = threading.Lock()


def dxf_bytes(
    sheet: Sheet,
    reader: DxfReader = "librecad",
    font: str = "",
    layers: Mapping[str, str] | None = None,
) -> bytes:
    """LibreCAD needs fixed figures in dimensions; the other readers get live ones."""
    stem, _, extension = font.rpartition(".")
    # LibreCAD knows a font only by the style's name, and shows no Russian in one that it lacks.
    names = Names(stem if extension.lower() == "lff" else STYLE, font or FONT_FILE, layers or {})
    with no_clock():
        document = _document(sheet, reader, names)
        space = Entities(document.modelspace(), names, has_live_dimensions=reader != "librecad")
        for item in sheet.ink:
            if isinstance(item, Dimension):
                _add_dimension(document, space, item)
            else:
                space.add(item)
        return saved(document)


def saved(document: Drawing) -> bytes:
    # ezdxf would register these in the order of a set, which differs from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO(newline="\r\n")
    document.write(stream)
    return stream.getvalue().encode("utf-8")


def set_extents(document: Drawing, low: tuple[float, float], high: tuple[float, float]) -> None:
    """ezdxf copies them to the header itself, but not if a corner is the origin."""
    document.modelspace().reset_extents((*low, 0), (*high, 0))
    document.header["$EXTMIN"], document.header["$EXTMAX"] = (*low, 0), (*high, 0)


@contextmanager
def no_clock() -> Iterator[None]:
    """ezdxf's one switch for constant dates and GUIDs is global, so it is set only briefly."""
    options = ezdxf.options  # type: ignore[attr-defined]
    with _options_lock:
        before, options.write_fixed_meta_data_for_testing = (
            options.write_fixed_meta_data_for_testing,
            True,
        )
        try:
            yield
        finally:
            options.write_fixed_meta_data_for_testing = before


def _document(sheet: Sheet, reader: DxfReader, names: Names) -> Drawing:
    document = new("R2010", setup=False, units=4)
    if names.style in document.styles:
        document.styles.get(names.style).dxf.font = names.font
    else:
        document.styles.add(names.style, font=names.font)
    for dashes, pattern in PATTERNS.items():
        if pattern:
            signed = [length * (-1) ** index for index, length in enumerate(pattern)]
            document.linetypes.add(LINETYPES[dashes], [sum(pattern), *signed])
    for name, pen in PENS.items():
        weight, linetype = round(pen.weight * 100), LINETYPES[pen.dashes]
        document.layers.add(
            names.layer(name), color=_COLOURS.get(name, 7), linetype=linetype, lineweight=weight
        )
    if any(item.layer == CLOUD for item in sheet.ink):
        document.layers.add(names.layer(CLOUD), color=1)
    _dimension_style(document, 1, names.style)
    document.dimstyles.get("M1-1").copy_to_header(document)
    header = {
        "$LWDISPLAY": 1,
        "$MEASUREMENT": 1,
        "$TEXTSTYLE": names.style,
        "$DIMTXSTY": names.style,
    }
    for name, value in header.items():
        document.header[name] = value
    size, middle = (sheet.width, sheet.height), (sheet.width / 2, sheet.height / 2)
    space = document.modelspace()
    set_extents(document, (0, 0), size)
    space.reset_limits((0, 0), size)
    document.set_modelspace_vport(sheet.height * 1.05, middle)
    layout = document.paperspace("Layout1")
    layout.page_setup(size=size, margins=(0, 0, 0, 0), units="mm")
    port = layout.add_viewport(
        middle, size, middle, sheet.height, dxfattribs={"layer": names.layer("KM-FRAME")}
    )
    if reader != "librecad":
        port.dxf.flags |= VSF_LOCK_ZOOM
        plot_in_black(document, sheet.width, sheet.height)
    return document


def _dimension_style(document: Drawing, scale: float, style: str) -> str:
    name = f"M1-{scale:g}".replace(".", "_")
    if name not in document.dimstyles:
        sizes = {"dimtxt": SMALL, "dimtsz": TICK / 2**1.5, "dimasz": TICK / 2, "dimgap": 0.9}
        lines = {"dimexe": OVERSHOOT, "dimexo": EXTENSION_GAP, "dimtofl": 1, "dimtmove": 2}
        figures = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimdec": 0, "dimtxsty": style}
        document.dimstyles.new(name, {"dimlfac": scale, **sizes, **lines, **figures})
    return name


def _add_dimension(document: Drawing, space: Entities, dimension: Dimension) -> None:
    """AutoCAD shows a dimension's block and LibreCAD redraws it from its points: give both.

    The block holds the very lines and figure that the placer kept clear.
    """
    block = document.blocks.new_anonymous_block("D")
    drawn = Entities(block, space.names)
    for stroke in dimension.strokes:
        drawn.add(stroke)
    drawn.add(replace(dimension.figure, layer=dimension.layer))
    space.add_dimension(
        dimension, block.name, _dimension_style(document, dimension.scale, space.names.style)
    )
