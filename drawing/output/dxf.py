"""One sheet as a DXF R2010: paper millimetres in model space, editable text and dimensions."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import ezdxf
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VSF_LOCK_ZOOM

from design.job import DxfReader
from drawing.output.dxf_tags import (
    FIRST_HANDLE,
    LINETYPES,
    Blank,
    Entities,
    Names,
    Needs,
    dimension_style,
)
from drawing.output.plot_setup import plot_in_black
from drawing.paper import (
    CLOUD,
    EXTENSION_GAP,
    OVERSHOOT,
    PATTERNS,
    PENS,
    SMALL,
    TICK,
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


def dxf_bytes(sheet: Sheet, reader: DxfReader = "librecad") -> bytes:
    entities = Entities(sheet.ink, Names(), reader)
    return entities.in_blank(blank(Needs.of(sheet), reader, Names()))


def blank(needs: Needs, reader: DxfReader, names: Names) -> Blank:
    with no_clock():
        document = _document(needs, reader, names)
        text = _text_of(document)
    assert int(document.entitydb.next_handle(), 16) < FIRST_HANDLE
    space, table = document.modelspace(), document.block_records.head
    return Blank.of(text, space.block_record_handle, table.dxf.handle)


def saved(document: Drawing) -> bytes:
    return _text_of(document).encode("utf-8").replace(b"\n", b"\r\n")


def _text_of(document: Drawing) -> str:
    # ezdxf would register these in the order of a set, which differs from run to run.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue()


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


def _document(needs: Needs, reader: DxfReader, names: Names) -> Drawing:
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
    if needs.has_clouds:
        document.layers.add(names.layer(CLOUD), color=1)
    _add_dimension_style(document, names.style)
    header = {
        "$LWDISPLAY": 1,
        "$MEASUREMENT": 1,
        "$TEXTSTYLE": names.style,
        "$DIMTXSTY": names.style,
    }
    for name, value in header.items():
        document.header[name] = value
    width, height = size = needs.size
    middle = width / 2, height / 2
    space = document.modelspace()
    set_extents(document, (0, 0), size)
    space.reset_limits((0, 0), size)
    document.set_modelspace_vport(height * 1.05, middle)
    layout = document.paperspace("Layout1")
    layout.page_setup(size=size, margins=(0, 0, 0, 0), units="mm")
    port = layout.add_viewport(
        middle, size, middle, height, dxfattribs={"layer": names.layer("KM-FRAME")}
    )
    if reader != "librecad":
        port.dxf.flags |= VSF_LOCK_ZOOM
        plot_in_black(document, width, height)
    return document


def _add_dimension_style(document: Drawing, text_style: str) -> None:
    """That of full size. A sheet copies it for each of its scales."""
    sizes = {"dimtxt": SMALL, "dimtsz": TICK / 2**1.5, "dimasz": TICK / 2, "dimgap": 0.9}
    lines = {"dimexe": OVERSHOOT, "dimexo": EXTENSION_GAP, "dimtofl": 1, "dimtmove": 2}
    figures = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimdec": 0, "dimtxsty": text_style}
    document.dimstyles.new(dimension_style(1), {"dimlfac": 1, **sizes, **lines, **figures})
    document.dimstyles.get(dimension_style(1)).copy_to_header(document)
