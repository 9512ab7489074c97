"""A part as a DSTV NC1 file, by the standard's 7th edition of July 1998.

Its axes are right-handed: X runs along the part, Y up the web from the bottom flange `u` to the
top one `o`, and Z across the flanges from behind (`h`) to the front (`v`). A face's second
coordinate is Y on a web and Z on a flange.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import shapely
from shapely.geometry.polygon import orient

from design.catalog.profiles import Profile
from design.catalog.sections import Angle
from design.catalog.steels import DENSITY_KG_MM3
from design.model.shapes import Bar, BentPlate, Plate
from design.model.space import ORIGIN, Frame, X, Y, Z
from design.plane import Point, edges, points_of, polygon
from drawing.shop.items import Item, latin
from drawing.shop.stamp import stamp_on

_CODES = {"ibeam": "I", "channel": "U", "hollow": "M"}
_LONGEST_TEXT = 40

Drilling = tuple[str, Point, float]  # face, centre and diameter


def nc1_bytes(item: Item, order: str) -> bytes:
    shape = item.part.shape
    names = [order, item.position, "1", item.position, item.steel, str(item.count)]
    remarks = [" ".join(item.marks), "", "", ""]
    if isinstance(shape, Bar):
        header, blocks = _bar_header(shape), [*_cope_contours(shape), *_holes(_drillings(shape))]
        web_holes = [(at, size) for face, at, size in _drillings(shape) if face == "v"]
        stamp = stamp_on(_flat_web(shape), web_holes, item.position)
        remarks[1] = f"GOST {shape.section.standard}"
    else:
        plate = shape.blank if isinstance(shape, BentPlate) else shape
        drillings = [("v", at, diameter) for at, diameter in plate.drillings]
        header, blocks = _plate_header(plate), [*_contour("v", plate.outline), *_holes(drillings)]
        stamp = stamp_on(polygon(plate.outline), plate.drillings, item.position)
    blocks += ["SI", f"{_line('v', stamp.corner, 0)}{stamp.height:4d} {_text(item.position)}"]
    if isinstance(shape, BentPlate):
        middle, degrees = shape.length / 2, 2 * math.degrees(shape.fall)
        blocks += ["KA", "  " + _figures(middle, 0, middle, shape.width, degrees, 0)]
    square_ends = [_figures(0, places=3)] * 4
    fields = [*map(_text, names), *header, *square_ends, *map(_text, remarks)]
    lines = [
        "ST",
        f"** {item.position}.nc1",
        *(f"  {field}" for field in fields),
        *blocks,
        "EN",
        "",
    ]
    return "\r\n".join(lines).encode("ascii")


def _text(words: str) -> str:
    """Readers drop an empty line, and take one that starts with ** for a comment."""
    return latin(words).lstrip("* ")[:_LONGEST_TEXT].rstrip() or "-"


def _figures(*values: float, places: int = 2) -> str:
    return "".join(f"{round(value, places) + 0.0:10.{places}f}" for value in values)


def _header(name: str, code: str, sizes: Sequence[float], kg: float, paint: float) -> list[str]:
    """Sizes: length, height, flange width, flange and web thicknesses, and the root radius."""
    return [name, code, *map(_figures, sizes), *(_figures(one, places=3) for one in (kg, paint))]


def _plate_header(plate: Plate) -> list[str]:
    """The thickness stands in the web's line, and the flanges' lines are nought. Mass is per m²."""
    t = plate.thickness
    sizes = plate.length, plate.width, 0, 0, t, 0
    return _header(f"PL{t:g}*{plate.width:g}", "B", sizes, t * DENSITY_KG_MM3 * 1e6, 2)


def _bar_header(bar: Bar) -> list[str]:
    one = bar.section
    if isinstance(one, Angle):
        code, sizes = "L", (one.width, one.short_width, one.thickness, one.thickness)
        name = f"L{one.width:g}*{one.short_width:g}*{one.thickness:g}"
    else:
        code, sizes = _CODES[one.family], (one.height, one.width, one.flange, one.web)
        name = latin(one.name.replace("x", "*")).upper()
    paint = sum(abs(end - start) for start, end in edges(one.outline)) / 1000
    return _header(name, code, (bar.length, *sizes, one.root_radius), one.mass_per_metre, paint)


def _axes(bar: Bar) -> Frame:
    """The standard's axes in the bar's own. An angle's heel and a channel's back lie at Z = 0."""
    if isinstance(section := bar.section, Angle):
        return Frame(ORIGIN, Z, X)
    behind = 0 if section.family == "channel" else -section.width / 2
    return Frame((behind, -section.height / 2, bar.length), (0, 0, -1), Y)


def _drillings(bar: Bar) -> Iterator[Drilling]:
    axes, section = _axes(bar), bar.section
    for hole in bar.holes:
        x, y, z = axes.local_point(hole.centre)
        is_in_web = abs(axes.local_vector(hole.axis)[2]) > 0.5
        faces = "v" if is_in_web else "u"
        if isinstance(section, Profile) and not is_in_web:
            faces = _walls("uo", y, hole.depth, section.height)
        elif section.family == "hollow":
            faces = _walls("hv", z, hole.depth, section.width)
        yield from ((face, complex(x, y if is_in_web else z), hole.diameter) for face in faces)


def _walls(faces: str, centre: float, depth: float, across: float) -> str:
    """Which of two opposite walls a hole goes through."""
    return faces if depth > across / 2 else faces[centre > across / 2]


def _coped_faces(bar: Bar, section: Profile) -> dict[str, Any]:
    """The two webs of a hollow section share one contour."""
    length, height, width = bar.length, section.height, section.width
    web: Any = shapely.box(0, 0, length, height)
    flanges: dict[int, Any] = {side: shapely.box(0, 0, length, width) for side in (1, -1)}
    for cope in bar.copes:
        start, end = length - cope.end, length - cope.start
        low = height - cope.depth if cope.side > 0 else 0
        web -= shapely.box(start, low, end, low + cope.depth)
        flanges[cope.side] -= shapely.box(start, 0, end, width)
    return {"v": web, "o": flanges[1], "u": flanges[-1]}


def _cope_contours(bar: Bar) -> Iterator[str]:
    """The standard wants no contour where the header tells all."""
    if bar.copes and isinstance(bar.section, Profile):
        for face, shape in _coped_faces(bar, bar.section).items():
            yield from _contour(face, points_of(orient(shape).exterior)[:-1])


def _flat_web(bar: Bar) -> shapely.Geometry:
    """The face `v` between its fillets."""
    section = bar.section
    if isinstance(section, Angle):
        return shapely.box(0, section.thickness + section.root_radius, bar.length, section.width)
    corner = section.flange + section.root_radius
    flat = shapely.box(0, corner, bar.length, section.height - corner)
    web: shapely.Polygon = _coped_faces(bar, section)["v"]
    return flat.intersection(web)


def _contour(face: str, outline: Sequence[Point]) -> list[str]:
    """Anticlockwise as seen from outside, and closed by its first point.

    The top face is seen against its own axes, so its figures run clockwise.
    """
    outline = outline[::-1] if face == "o" else outline
    first = min(range(len(outline)), key=lambda index: (outline[index].imag, outline[index].real))
    return ["AK", *(_line(face, at, 0) for at in (*outline[first:], *outline[: first + 1]))]


def _holes(drillings: Iterable[Drilling]) -> list[str]:
    ordered = sorted(drillings, key=lambda one: (one[0], one[1].real, one[1].imag))
    return [
        line
        for face in dict.fromkeys(one[0] for one in ordered)
        for line in ("BO", *(_line(*one) for one in ordered if one[0] == face))
    ]


def _line(face: str, at: Point, size: float) -> str:
    """The letter after X says that the machine measures from the edge at zero."""
    return f"  {face}{_figures(at.real)}u{_figures(at.imag, size)}"
