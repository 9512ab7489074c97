"""Ink as DXF entities, in ready tags, and their places in a blank drawing.

ezdxf checks and exports every attribute of every entity, which costs a third of a build. It makes
the blank, and the tests audit what stands here.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import field, replace
from functools import lru_cache
from itertools import count

from design.frozen import changed, frozen
from design.job import DxfReader
from design.plane import Point, dot
from drawing.paper import CLOUD, DIM_NTS, Circle, Dimension, Fill, Ink, Sheet, Stroke, Text

# LibreCAD picks a font by the style's name and AutoCAD by its file; both match linetypes by name.
STYLE, FONT_FILE = "lc_opengost-br", "isocpeur.ttf"
LINETYPES = {"solid": "Continuous", "dashed": "DASHED2", "chain": "CENTER2"}
_OWN_BLOCK, _PINNED_TEXT = 32, 128  # flags of a DIMENSION's type
_MIDDLE_CENTRE, _ANONYMOUS = 5, 1
FIRST_HANDLE = 0x1000  # the blank has those below it
# The tags round a point's x and y, by the code of its x.
_COORDINATES = {n: (f" {n}\n", f"\n {n + 10}\n", f"\n {n + 20}\n0.0\n") for n in range(10, 15)}
_LAST_NUMBER = re.compile(r"(.*?)(\d+)")
_SAFE_ROUNDING, _CHAIN_ROUNDING = 0.49, 1.01  # mm of the model
# A blank falls apart at the next free handle, at the counts and the ends of the tables of dimension
# styles and of blocks, at the end of the blocks and at the start of the entities.
_PLACES = re.compile(
    r"(.*?\$HANDSEED\n  5\n)\w+(.*?\nTABLE\n  2\nDIMSTYLE\n.*? 70\n)(\d+)(.*?\n  2\nM1-1\n.*?)"
    r"(  0\nENDTAB\n  0\nTABLE\n  2\nBLOCK_RECORD\n.*? 70\n)(\d+)(.*?)"
    r"(  0\nENDTAB\n.*?\nBLOCKS\n.*?)(  0\nENDSEC\n.*?\nENTITIES\n)(.*)",
    re.DOTALL,
)
_STYLE_START = "  0\nDIMSTYLE\n105\n"

_Record = tuple[str, str, str]  # its kind, its handle, and the tags that follow its owner's


@frozen
class Names:
    """Of the text style, its font and the layers: ours, or an office's."""

    style: str = STYLE
    font: str = FONT_FILE
    layers: Mapping[str, str] = field(default_factory=dict)

    def layer(self, ours: str) -> str:
        return self.layers.get(ours, ours)


def names_of(font: str, layers: Mapping[str, str]) -> Names:
    stem, _, extension = font.rpartition(".")
    # LibreCAD knows a font only by the style's name, and shows no Russian in one that it lacks.
    return Names(stem if extension.lower() == "lff" else STYLE, font or FONT_FILE, layers)


def dimension_style(scale: float) -> str:
    return f"M1-{scale:g}".replace(".", "_")


@frozen
class Needs:
    """What the blank drawing of a sheet must provide for."""

    size: tuple[int, int]
    has_clouds: bool

    @classmethod
    def of(cls, sheet: Sheet) -> "Needs":
        return cls((sheet.width, sheet.height), any(item.layer == CLOUD for item in sheet.ink))


@frozen
class Blank:
    """A drawing with nothing in its model space, and the handles of what will own the ink."""

    pieces: tuple[str, ...]
    model_space: str
    block_table: str

    @classmethod
    def of(cls, text: str, model_space: str, block_table: str) -> "Blank":
        found = _PLACES.fullmatch(text)
        assert found, "ezdxf has laid its file out otherwise"
        return cls(found.groups(), model_space, block_table)


class Entities:
    """The ink of one sheet. LibreCAD needs fixed figures in dimensions; others get live ones."""

    def __init__(self, ink: Iterable[Ink], names: Names, reader: DxfReader) -> None:
        self._names, self._has_live_dimensions = names, reader != "librecad"
        self._handles = map("{:X}".format, count(FIRST_HANDLE))
        self._block_records: list[_Record] = []
        self._blocks: list[str] = []
        self._scales: dict[str, float] = {}  # by the names of their dimension styles
        self._drawn = [
            self._dimension(item) if isinstance(item, Dimension) else self._plain(item)
            for item in ink
        ]
        self._scales.pop(dimension_style(1), None)
        self._styles = {scale: next(self._handles) for scale in self._scales.values()}
        self._free_handle = next(self._handles)
        del self._handles  # which could not be pickled

    def in_blank(self, blank: Blank) -> bytes:
        """The whole file."""
        head, tables, style_count, styles, *others = blank.pieces
        table_of_blocks, block_count, block_records, blocks, entities, rest = others
        pieces = (
            *(head, self._free_handle, tables, str(int(style_count) + len(self._styles))),
            *(styles, *self._style_records(styles), table_of_blocks),
            str(int(block_count) + len(self._block_records)),
            *(block_records, _owned(self._block_records, blank.block_table), blocks, *self._blocks),
            *(entities, _owned(self._drawn, blank.model_space), rest),
        )
        return "".join(pieces).encode("utf-8").replace(b"\n", b"\r\n")

    def _style_records(self, styles: str) -> Iterator[str]:
        """Each is the blank's last, that of full size, with another name and factor."""
        full_size = styles.rpartition(_STYLE_START)[2].partition("\n")[2]
        for scale, handle in self._styles.items():
            tags = full_size.replace(f"\n{dimension_style(1)}\n", f"\n{dimension_style(scale)}\n")
            tags = tags.replace("\n144\n1.0\n", f"\n144\n{float(scale)}\n")
            yield f"{_STYLE_START}{handle}\n{tags}"

    def _entity(self, kind: str, layer: str, body: str) -> _Record:
        tags = f"100\nAcDbEntity\n  8\n{self._names.layer(layer)}\n{body}"
        return kind, next(self._handles), tags

    def _plain(self, item: Stroke | Circle | Fill | Text) -> _Record:
        if isinstance(item, Text):
            return self._entity("TEXT", item.layer, _text(item, self._names.style))
        if isinstance(item, Fill):
            return self._entity("SOLID", item.layer, _solid(item))
        kind, body = _stroke(item) if isinstance(item, Stroke) else _circle(item)
        if pen := item.pen:
            body = f"  6\n{LINETYPES[pen.dashes]}\n370\n{round(pen.weight * 100)}\n{body}"
        return self._entity(kind, item.layer, body)

    def _block(self, ink: Iterable[Stroke | Text]) -> str:
        """Returns its name."""
        name, handle = f"*D{len(self._blocks) + 1}", next(self._handles)
        kinds = "100\nAcDbSymbolTableRecord\n100\nAcDbBlockTableRecord\n"
        entry = f"{kinds}  2\n{name}\n340\n0\n 70\n0\n280\n1\n281\n0\n"
        self._block_records.append(("BLOCK_RECORD", handle, entry))
        head = f"  2\n{name}\n 70\n{_ANONYMOUS}\n{_point(10, 0j)}  3\n{name}\n  1\n\n"
        records = [
            self._entity("BLOCK", "0", f"100\nAcDbBlockBegin\n{head}"),
            *map(self._plain, ink),
            self._entity("ENDBLK", "0", "100\nAcDbBlockEnd\n"),
        ]
        self._blocks.append(_owned(records, handle))
        return name

    def _dimension(self, dimension: Dimension) -> _Record:
        """AutoCAD shows a dimension's block and LibreCAD redraws it from its points: give both.

        The block holds the very lines and figure that the placer kept clear.
        """
        figure, style = dimension.figure, dimension_style(dimension.scale)
        self._scales.setdefault(style, dimension.scale)
        block = self._block([*dimension.strokes, changed(figure, layer=dimension.layer)])
        middle = figure.at + figure.along * 0.5j * figure.height
        if self._has_live_dimensions:
            dimension = _live(dimension)
        else:
            middle -= figure.along * _librecad_push(dimension)
        body = (
            f"100\nAcDbDimension\n280\n0\n  2\n{block}\n  3\n{style}\n"
            f"{_point(10, dimension.feet[1])}{_point(11, middle)}"
            f" 70\n{_OWN_BLOCK | _PINNED_TEXT}\n 71\n{_MIDDLE_CENTRE}\n"
            f"  1\n{_escaped(dimension.figure)}\n"
            f"100\nAcDbAlignedDimension\n{_point(13, dimension.start)}{_point(14, dimension.end)}"
            f" 50\n{round(figure.degrees, 7) + 0.0}\n100\nAcDbRotatedDimension\n"
        )
        return self._entity("DIMENSION", dimension.layer, body)


def _owned(records: Iterable[_Record], owner: str) -> str:
    return "".join(
        [f"  0\n{kind}\n  5\n{own}\n330\n{owner}\n{rest}" for kind, own, rest in records]
    )


def _live(dimension: Dimension) -> Dimension:
    """With the reader's own measurement in place of the length that ends the figure.

    A chain rounds its running lengths so as to add up, and a figure may then differ by one from
    the rounded measurement. The end point moves by that fraction of a millimetre of the model.
    """
    found = _LAST_NUMBER.fullmatch(dimension.figure.string)
    run = dot(dimension.end - dimension.start, dimension.along)
    if not found or dimension.layer == DIM_NTS:
        return dimension
    error = int(found[2]) - abs(run) * dimension.scale
    if abs(error) > _CHAIN_ROUNDING:
        return dimension
    shift = math.copysign(1, run) * error / dimension.scale if abs(error) > _SAFE_ROUNDING else 0
    figure = replace(dimension.figure, string=f"{found[1]}<>")
    return replace(dimension, end=dimension.end + dimension.along * shift, figure=figure)


def _librecad_push(dimension: Dimension) -> float:
    """How far LibreCAD moves even a pinned figure along, if it is wider than its dimension."""
    figure, (start, end) = dimension.figure, dimension.feet
    # Advances of its GOST font in heights of a capital, each with a gap of 0.3.
    letters = sum({"1": 0.5, "4": 0.8, "8": 0.76}.get(char, 0.7) for char in figure.string)
    width, length = (letters - 0.3) * figure.height, abs(end - start)
    is_wider = width > length - 1e-3  # one that just fills its dimension is pushed too
    return (width + length) / 2 + 0.9 if is_wider else 0


def _circle(circle: Circle) -> tuple[str, str]:
    return "CIRCLE", f"100\nAcDbCircle\n{_point(10, circle.centre)} 40\n{float(circle.radius)}\n"


def _solid(fill: Fill) -> str:
    """A triangle repeats its last corner."""
    corners = map(_point, range(10, 14), (*fill.points, fill.points[-1]))
    return f"100\nAcDbTrace\n{''.join(corners)}"


def _stroke(stroke: Stroke) -> tuple[str, str]:
    points = stroke.points
    if len(points) == 2:
        return "LINE", f"100\nAcDbLine\n{_point(10, points[0])}{_point(11, points[1])}"
    head = f"100\nAcDbPolyline\n 90\n{len(points)}\n 70\n{int(stroke.closed)}\n"
    vertices = [f" 10\n{_figure(at.real)}\n 20\n{_figure(at.imag)}\n" for at in points]
    return "LWPOLYLINE", head + "".join(vertices)


def _text(text: Text, style: str) -> str:
    tags = f"100\nAcDbText\n{_point(10, text.extent[0])} 40\n{float(text.height)}\n"
    tags += f"  1\n{_escaped(text)}\n"
    if text.along != 1:
        tags += f" 50\n{round(text.degrees, 5) + 0.0}\n"
    tags += f"  7\n{style}\n"
    if text.squeeze != 1:
        tags += f" 41\n{round(text.squeeze, 3)}\n"
    if text.align:
        tags += f" 72\n{round(2 * text.align)}\n{_point(11, text.at)}"
    return f"{tags}100\nAcDbText\n"


def _escaped(text: Text) -> str:
    """A line break would end the tag. DXF writes a caret as "^ ", since ^J is a line feed."""
    return " ".join(text.string.splitlines()).replace("^", "^ ")


@lru_cache(maxsize=4096)
def _figure(coordinate: float) -> str:
    """Lines meet and stand in rows, so most coordinates come again soon."""
    digits = f"{coordinate:z.5f}".rstrip("0")
    return digits + "0" if digits[-1] == "." else digits


def _point(code: int, at: Point) -> str:
    x, y, z = _COORDINATES[code]
    return f"{x}{_figure(at.real)}{y}{_figure(at.imag)}{z}"
