"""Inspects a build's sheets/*.dxf as a drawing checker (нормоконтроль) would.

Uses nothing of the product. No findings means legible and well-formed, not complete.
"""

import cmath
import json
import math
import re
from functools import lru_cache

import ezdxf
import ezdxf.path
import numpy as np
import shapely
from ezdxf.disassemble import recursive_decompose

FORMATS = {(210, 297), (297, 420), (420, 594), (594, 841), (841, 1189)}
FORMATS |= {(297, 630), (297, 841), (420, 891), (420, 1189), (594, 1261), (841, 1783)}
SCALES = {1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200, 400, 500, 800, 1000}
SCALES |= {0.1, 0.2, 0.25, 0.4, 0.5}
LOST_IN_LIBRECAD = {"ATTRIB", "ATTDEF", "MULTILEADER", "MLEADER", "WIPEOUT", "ACAD_TABLE"}
STROKES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LEADER"}
NOT_A_LABEL = re.compile(r"\b(None|nan|inf|TODO)\b|\?\?|\{\w+\}|\d[.,]\d{7,}")
CELL_MM, LEAST_FILL = 40, 0.5


def text_width(text, height):
    """Nominal advance widths of GOST 2.304 type B, without any margin."""
    total = 0.0
    for char in re.sub("%%[cdp]", "0", text):
        if char in ".,:;!|'iIl()1":
            total += 0.4
        elif char == " ":
            total += 0.5
        else:
            total += 0.8 if char.isupper() or char in "жмтфшщыюmw" else 0.68
    return max(total - 0.2, 0.1) * height


def text_box(entity):
    """Return (string, height, outline) of a TEXT or MTEXT."""
    dxf = entity.dxf
    if entity.dxftype() == "MTEXT":
        lines, height = entity.plain_text().split("\n"), dxf.char_height
        width = max(text_width(line, height) for line in lines)
        depth = height * (1 + (len(lines) - 1) * 5 / 3 * dxf.line_spacing_factor)
        row, column = divmod(dxf.attachment_point - 1, 3)
        anchor, angle, across, up = dxf.insert, entity.get_rotation(), column / 2, 1 - row / 2
    else:
        lines, height = [dxf.text], dxf.height
        width, depth = text_width(dxf.text, height) * dxf.width, height
        _, anchor, end = entity.get_placement()
        angle, across = dxf.rotation, {1: 0.5, 2: 1, 4: 0.5}.get(dxf.halign, 0)
        up = 0.5 if dxf.halign == 4 else {2: 0.5, 3: 1}.get(dxf.valign, 0)
        if end is not None:
            width, angle = anchor.distance(end), (end - anchor).angle_deg
    corners = [
        complex((x - across) * width, (y - up) * depth) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))
    ]
    turn, at = cmath.rect(1, math.radians(angle)), complex(anchor.x, anchor.y)
    box = shapely.polygons([(p.real, p.imag) for p in (at + turn * one for one in corners)])
    return " ".join(lines).strip(), height, box


def stroke(entity):
    if entity.dxftype() == "LEADER":
        points = [(x, y) for x, y, *_ in entity.vertices]
    elif entity.dxftype() == "LINE":
        points = [entity.dxf.start.xyz[:2], entity.dxf.end.xyz[:2]]
    elif entity.dxftype() == "LWPOLYLINE" and not entity.has_arc:
        points = entity.get_points("xy")
        points += points[:1] * entity.closed
    else:
        points = [(p.x, p.y) for p in ezdxf.path.make_path(entity).flattening(0.05)]
    return shapely.linestrings(points) if len(points) > 1 else None


def where(shape):
    return f"at {shape.centroid.x:.0f},{shape.centroid.y:.0f}"


def file_findings(doc):
    audit = doc.audit()
    for entry in [*audit.errors, *audit.fixes]:
        yield "audit", entry.message
    if doc.units != 4:
        yield "units", "$INSUNITS is not millimetres"
    for entity in doc.modelspace():
        if entity.dxftype() in LOST_IN_LIBRECAD or getattr(entity, "attribs", None):
            yield "lost in LibreCAD", entity.dxftype()
        if entity.dxf.layer == "0":
            yield "on layer 0", entity.dxftype()
        if entity.dxftype() in ("TEXT", "MTEXT") and "opengost" not in entity.dxf.style:
            yield "no Cyrillic in LibreCAD", f"text style {entity.dxf.style}"


def frame_findings(strokes, texts):
    """The sheet edge runs from the origin; the frame and a title block stand inside it."""
    bounds = shapely.total_bounds([*strokes, *(box for *_, box in texts)])
    if not np.isfinite(bounds).all():
        yield "frame", "no finite drawing in model space"
        return
    left, bottom, width, height = (round(value) for value in bounds)
    if (left, bottom) != (0, 0) or (min(width, height), max(width, height)) not in FORMATS:
        yield "frame", f"drawing spans {left},{bottom} to {width},{height}: not a GOST 2.301 sheet"
        return
    tree = shapely.STRtree(strokes)

    def drawn(line):
        near = tree.geometries.take(tree.query(line, "dwithin", distance=0.1))
        return line.difference(shapely.union_all(shapely.buffer(near, 0.1))).length < 0.5

    frame = shapely.box(20, 5, width - 5, height - 5)
    if not drawn(frame.exterior):
        yield "frame", "no frame at 20, 5, 5, 5 mm"
    x = width - 190
    if not any(drawn(shapely.LineString([(x, 5), (x, y), (x + 185, y)])) for y in (60, 20)):
        yield "title block", "none of 185 x 55 or 185 x 15 in the corner"
    cells = [
        shapely.box(i, j, i + CELL_MM, j + CELL_MM).intersection(frame.buffer(-1))
        for i in range(20, width - 20, CELL_MM)
        for j in range(5, height - 20, CELL_MM)
    ]
    ink = shapely.STRtree([*strokes, *(box for *_, box in texts)])
    fill = len(set(ink.query(cells, "intersects")[0])) / len(cells)
    if fill < LEAST_FILL and max(width, height) > 297:
        yield "half-empty sheet", f"{fill:.0%} used"


def text_findings(strokes, texts):
    for string, height, box in texts:
        if height < 2.49 and (height < 1.79 or len(string) > 3):
            yield "text too small", f"'{string}' {height:.1f} mm {where(box)}"
        if NOT_A_LABEL.search(string):
            yield "not a label", f"'{string}'"
    cores = [box.buffer(-0.2, join_style="mitre") for *_, box in texts]
    if not cores:
        yield "no text", "the sheet has none"
        return
    for i, j in shapely.STRtree(cores).query(cores, "intersects").T:
        if i < j:
            yield "text on text", f"'{texts[i][0]}' and '{texts[j][0]}' {where(texts[i][2])}"
    for i in sorted(set(shapely.STRtree(strokes).query(cores, "intersects")[0])):
        yield "line through text", f"'{texts[i][0]}' {where(texts[i][2])}"


def stated_length(text):
    """The millimetres that '6000', '3×2000=6000' or 'L=6000' claim, else None."""
    match = re.fullmatch(r"(?:.*=)?\s*(\d+(?:[.,]\d+)?)\*?", text.strip())
    return float(match[1].replace(",", ".")) if match else None


def dimension_findings(dimensions):
    for dimension in dimensions:
        text, place = dimension.dxf.text, dimension.dxf.defpoint
        place = f"at {place.x:.0f},{place.y:.0f}"
        if not dimension.get_geometry_block():
            yield "dimension not rendered", place
        if "<>" in text or not text.strip():
            yield "dimension reads wrong in LibreCAD", f"no explicit text {place}"
        if dimension.dimtype not in (0, 1):
            continue
        scale = dimension.override().get("dimlfac", 1)
        if scale not in SCALES:
            yield "scale not in GOST 2.302", f"1:{scale:g} {place}"
        if dimension.dimtype == 1:
            measured = dimension.dxf.defpoint2.distance(dimension.dxf.defpoint3) * scale
        else:
            measured = dimension.get_measurement() * scale
        stated = stated_length(text)
        # A dimension across a break cannot measure true: it goes on KM-DIM-NTS.
        if (
            stated is not None
            and abs(stated - measured) > 1
            and dimension.dxf.layer != "KM-DIM-NTS"
        ):
            yield "dimension lies", f"'{text}' measures {measured:.1f} {place}"
        steps = re.fullmatch(r"(\d+)\s*[x×]\s*(\d+)\s*=\s*(\d+)", text.strip())
        if steps and abs(int(steps[1]) * int(steps[2]) - int(steps[3])) > int(steps[1]) / 2:
            yield "dimension lies", f"'{text}' {place}"
    untrue = sum(dimension.dxf.layer == "KM-DIM-NTS" for dimension in dimensions)
    if untrue > max(6, len(dimensions) / 3):
        yield "too many dimensions not to scale", f"{untrue} of {len(dimensions)}"


def leader_findings(leaders):
    if leaders:
        for i, j in shapely.STRtree(leaders).query(leaders, "crosses").T:
            point = leaders[i].intersection(leaders[j])
            ends = shapely.union(leaders[i].boundary, leaders[j].boundary)
            if i < j and not point.dwithin(ends, 0.3):
                yield "leaders cross", where(point)


@lru_cache(maxsize=24)
def _parsed(path, content):
    return ezdxf.readfile(path)


def opened(path):
    """Several inspections read one sheet."""
    return _parsed(path, path.read_bytes())


def _ink(doc):
    for entity in doc.modelspace():
        # A dimension's block is in the sheet's own coordinates unless it has an insertion point.
        is_in_place = entity.dxftype() == "DIMENSION" and not entity.dxf.hasattr("insert")
        block = entity.get_geometry_block() if is_in_place else None
        yield from recursive_decompose(block or [entity])


def read(path):
    doc = opened(path)
    texts, strokes, leaders = [], [], []
    for entity in _ink(doc):
        if entity.dxftype() in ("TEXT", "MTEXT") and entity.plain_text().strip():
            texts.append(text_box(entity))
        elif entity.dxftype() in STROKES and (line := stroke(entity)) is not None:
            strokes.append(line)
            if entity.dxf.layer == "KM-LEADER" and not line.is_closed and line.length > 6:
                leaders.append(line)
    return doc, texts, strokes, leaders


def inspect(folder):
    """Return (kind, detail) pairs."""
    paths = sorted((folder / "sheets").glob("*.dxf"))
    findings, words, dimension_count = [], [], 0
    for path in paths:
        doc, texts, strokes, leaders = read(path)
        dimensions = list(doc.modelspace().query("DIMENSION"))
        found = [*file_findings(doc), *frame_findings(strokes, texts)]
        found += [*text_findings(strokes, texts), *dimension_findings(dimensions)]
        found += leader_findings(leaders)
        findings += [(kind, f"{path.name}: {detail}") for kind, detail in found]
        words += [string for string, *_ in texts]
        dimension_count += len(dimensions)
    if not dimension_count:
        findings.append(("no dimensions", "no sheet holds a DIMENSION entity"))
    written = "\n".join(words)
    for mark in json.loads((folder / "result.json").read_text("utf-8")).get("marks", []):
        for needed in (mark["mark"], str(math.floor(mark["mass_kg"]))):
            # A typed mark with a CAD command in it is lettered in several runs.
            is_split = "\\" in needed or "%" in needed
            if needed not in written and not (
                is_split and "".join(needed.split()) in "".join(written.split())
            ):
                findings.append(("missing from the sheets", f"{needed} of mark {mark['mark']}"))
    return findings
