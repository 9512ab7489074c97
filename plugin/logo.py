"""An office's logo as lines, which every sheet format can hold. The file is untrusted."""

import io
import math
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from design.errors import RefusedError
from design.job import Logo
from design.messages import message

GREATEST_KB, MOST_MEGAPIXELS, MOST_POINTS = 1024, 9, 12_000
_ROWS, _WIDEST = 90, 4  # of a picture's hatching, which at 13 mm is solid; widths to a height
_DARK = 176  # of 255
_CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "CIRCLE", "ARC", "ELLIPSE", "SPLINE", "HATCH"}
_MOST_TAGS, _GREATEST_DEGREE = 4 * MOST_POINTS, 11
_MOST_IN_SPLINE = 300
Lines = list[list[complex]]


def logo_from(data: bytes) -> Logo:
    """By its contents, whatever its name. Raises `RefusedError`."""
    try:
        lines = _picture(data) if data.startswith((b"\x89PNG", b"\xff\xd8")) else _drawing(data)
        points = np.array([at for line in lines for at in line])
        corner, height = complex(points.real.min(), points.imag.min()), np.ptp(points.imag)
    except RefusedError:
        raise
    except Exception:  # both libraries fail on a damaged file in many ways
        raise RefusedError(message("profile.bad_logo")) from None
    if len(points) > MOST_POINTS:
        raise _too_fine()
    if not (np.isfinite(points).all() and 0 < height < 1e12 and np.ptp(points.real) < 50 * height):
        raise RefusedError(message("profile.bad_logo"))
    return tuple(tuple(complex((at - corner) / height) for at in line) for line in lines)


def _too_fine() -> RefusedError:
    return RefusedError(
        message("profile.logo_too_fine", pixels=MOST_MEGAPIXELS, points=MOST_POINTS)
    )


def _picture(data: bytes) -> Lines:
    """What is dark in it, as level lines."""
    from PIL import Image

    with warnings.catch_warnings(action="ignore"):
        opened = Image.open(io.BytesIO(data), formats=["PNG", "JPEG"])
    if opened.width * opened.height > MOST_MEGAPIXELS * 1e6:
        raise _too_fine()
    white = Image.new("RGBA", opened.size, "white")
    grey = Image.alpha_composite(white, opened.convert("RGBA")).convert("L")
    grey = grey.crop(grey.point(lambda shade: shade < _DARK).getbbox())
    zoom = min(_ROWS / grey.height, _WIDEST * _ROWS / grey.width)
    size = max(1, round(grey.width * zoom)), max(2, round(grey.height * zoom))
    is_dark = np.asarray(grey.resize(size, Image.Resampling.BILINEAR)) < _DARK
    return [
        [complex(start, -row), complex(end, -row)]
        for row, dots in enumerate(is_dark)
        for start, end in np.flatnonzero(np.diff(dots, prepend=False, append=False)).reshape(-1, 2)
    ]


def _drawing(data: bytes) -> Lines:
    """Blocks are refused, since a small file can nest them without end."""
    from ezdxf import recover

    if data.count(b"\n") > 2 * _MOST_TAGS:
        raise _too_fine()
    lines: Lines = []
    count = 0
    for entity in recover.read(io.BytesIO(data))[0].modelspace():
        if entity.dxftype() not in _CURVES:
            raise RefusedError(message("profile.logo_entity", entity=entity.dxftype()[:30]))
        for line in _lines_of(entity):
            lines.append(line)
            if (count := count + len(line)) > MOST_POINTS:
                raise _too_fine()
    return lines


def _lines_of(entity: Any) -> Iterator[list[complex]]:
    from ezdxf import path

    boundaries = entity.paths if entity.dxftype() == "HATCH" else ()
    for curve in (entity, *(edge for loop in boundaries for edge in getattr(loop, "edges", ()))):
        degree = (
            curve.dxf.degree
            if curve is entity and entity.dxftype() == "SPLINE"
            else getattr(curve, "degree", 0)
        )
        sizes = (len(getattr(curve, name, ())) for name in ("fit_points", "control_points"))
        if degree > _GREATEST_DEGREE or max(sizes) > _MOST_IN_SPLINE:
            raise _too_fine()
    for whole in path.from_hatch(entity) if boundaries else [path.make_path(entity)]:
        for piece in whole.sub_paths():
            if len(piece):
                yield [complex(at.x, at.y) for at in piece.flattening(math.inf, 6)]
