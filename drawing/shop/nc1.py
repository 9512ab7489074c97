"""A part as a DSTV NC1 file, by the standard's 7th edition of July 1998."""

import math
import textwrap
from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from design.catalog.rounds import Round
from design.catalog.steels import DENSITY_KG_MM3
from design.model.cuts import flanks
from design.model.shapes import Bar, BentPlate, Plate
from design.plane import Point, bounds, edges, polygon, rings_of
from drawing.shop.faces import Face, faces_of, saw_angles
from drawing.shop.items import OrderItem, latin
from drawing.shop.stamp import stamp_on

_CODES = {
    "angle": "L",
    "unequal_angle": "L",
    "ibeam": "I",
    "welded": "I",
    "channel": "U",
    "hollow": "M",
    "round_tube": "RO",
    "round_bar": "RU",
    "cold_formed_c": "C",
    "cold_formed_z": "SO",
    "crane_rails": "SO",
}
_LONGEST_TEXT = 40


def nc1_bytes(item: OrderItem, order: str) -> bytes:
    shape = item.part.shape
    names = [order, item.position, "1", item.position, item.steel, str(item.count)]
    # Cut anywhere, a list that ends in B12 would name B1.
    marks = textwrap.shorten(latin(" ".join(item.marks)), _LONGEST_TEXT, break_on_hyphens=False)
    remarks = [marks, "", "", ""]
    if isinstance(shape, Bar):
        remarks[3] = "BLANK: CUT THE WEB TO THE DRAWING" if shape.openings else ""
        shape = shape.blank
        header, faces = _bar_header(shape), faces_of(shape)
        flat, has_contours = _flat_web(shape, faces["v"]), bool(shape.notches or any(shape.skews))
        remarks[1] = f"GOST {shape.section.standard}"
        remarks[2] = "SKEW ENDS: SEE CONTOURS" * any(shape.skews)
    else:
        plate = shape.blank if isinstance(shape, BentPlate) else shape
        holes = [*((at, diameter, 0j) for at, diameter in plate.drillings), *plate.slots]
        flat, has_contours = polygon(plate.outline), True
        header, faces = _plate_header(plate), {"v": Face(flat, holes)}
    # The standard wants no contour where the header tells all.
    blocks = [*(_contours(faces) if has_contours else ()), *_holes(faces)]
    taken = [(at, diameter + abs(travel)) for at, diameter, travel in faces["v"].holes]
    stamp = stamp_on(flat, taken, item.position)
    blocks += ["SI", f"{_line('v', stamp.corner, 0)}{stamp.height:4d} {_text(item.position)}"]
    blocks += _slotted_holes(faces)
    if isinstance(shape, BentPlate):
        middle, degrees = shape.length / 2, 2 * math.degrees(shape.fall)
        blocks += ["KA", "  " + _figures(middle, 0, middle, shape.width, degrees, 0)]
    ends = [_figures(angle, places=3) for angle in _header_angles(shape)]
    fields = [*map(_text, names), *header, *ends, *map(_text, remarks)]
    lines = [
        "ST",
        f"** {item.position}.nc1",
        *(f"  {field}" for field in fields),
        *blocks,
        "EN",
        "",
    ]
    return "\r\n".join(lines).encode("ascii")


def _header_angles(shape: Bar | Plate | BentPlate) -> list[float]:
    """Only where no reader can take them wrongly; the contours give every cut.

    The sign of a flange's angle is unconfirmed, but a plain tube is the same turned over.
    """
    if isinstance(shape, Bar) and not isinstance(shape.section, Round):
        angles = [round(angle, 3) for angle in saw_angles(shape)]
        is_plain_tube = shape.section.void and not shape.holes and not shape.notches
        if not any(angles[2:]) or (is_plain_tube and not any(angles[:2])):
            return angles
    return [0] * 4


def _text(words: str) -> str:
    """Readers drop an empty line, and take one that starts with ** for a comment."""
    return latin(words).lstrip("* ")[:_LONGEST_TEXT].rstrip() or "-"


def _figures(*values: float, places: int = 2) -> str:
    return "".join(f"{round(value, places) + 0.0:10.{places}f}" for value in values)


def _header(name: str, code: str, sizes: Sequence[float], kg: float, paint: float) -> list[str]:
    """Sizes: length, height, flange width, flange and web thicknesses, and the root radius."""
    return [
        name,
        code,
        *map(_figures, sizes),
        *(_figures(value, places=3) for value in (kg, paint)),
    ]


def _plate_header(plate: Plate) -> list[str]:
    """The thickness stands in the web's line, and the flanges' lines are nought. Mass is per m²."""
    t = plate.thickness
    sizes = plate.length, plate.width, 0, 0, t, 0
    return _header(f"PL{t:g}*{plate.width:g}", "B", sizes, t * DENSITY_KG_MM3 * 1e6, 2)


def _bar_header(bar: Bar) -> list[str]:
    section, code = bar.section, _CODES[bar.section.family]
    left, bottom, right, top = bounds(bar.outline)
    height, width = top - bottom, right - left
    name = latin(section.name.replace("x", "*").replace("Ø", code).replace(", 2-", "/")).upper()
    if code == "L":
        height, width = width, height
        name = f"L{height:g}*{width:g}*{section.thicknesses[0]:g}"
    sizes = bar.length, height, width, *section.thicknesses, section.root_radius
    paint = sum(abs(end - start) for start, end in edges(section.outline)) / 1000
    return _header(name.lstrip("-"), code, sizes, section.mass_per_metre, paint)


def _flat_web(bar: Bar, face: Face) -> BaseGeometry:
    """The face `v` between its fillets."""
    corner = bar.section.thicknesses[0] + bar.section.root_radius
    top = shapely.bounds(face.contour)[3] - corner * (_CODES[bar.section.family] != "L")
    return shapely.intersection(face.contour, shapely.box(0, corner, bar.length, top))


def _contours(faces: dict[str, Face]) -> Iterator[str]:
    """Anticlockwise as seen from outside, and closed by their first points.

    The top face is seen against its own axes, so its figures run clockwise.
    """
    for name in sorted(faces, key="vhou".index):
        (ring,) = rings_of(faces[name].contour)
        ring = ring[::-1] if name == "o" else ring
        first = ring.index(min(ring, key=lambda at: (at.imag, at.real)))
        yield "AK"
        yield from (_line(name, at, 0) for at in (*ring[first:], *ring[: first + 1]))


def _holes(faces: dict[str, Face]) -> Iterator[str]:
    for name in sorted(faces):
        holes = sorted((at.real, at.imag, d) for at, d, travel in faces[name].holes if not travel)
        yield from ["BO"] if holes else []
        yield from (_line(name, complex(x, y), diameter) for x, y, diameter in holes)


def _slotted_holes(faces: dict[str, Face]) -> Iterator[str]:
    """As inner contours, which run against the outer ones. A radius starts an arc."""
    for name, face in faces.items():
        for at, diameter, travel in (hole for hole in face.holes if hole[2]):
            hand = 1 if name == "o" else -1
            ring = flanks(at, diameter, travel)[::hand]
            yield "IK"
            for index, point in enumerate((*ring, ring[0])):
                yield _line(name, point, hand * diameter / 2 * (index % 2))


def _line(face: str, at: Point, size: float) -> str:
    """The letter after X says that the machine measures from the edge at zero."""
    return f"  {face}{_figures(at.real)}u{_figures(at.imag, size)}"
