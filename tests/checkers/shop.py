"""Reads a build's NC1 and cutting files as a machine would, and compares them with model.ifc.

Uses nothing of the product. Each face of an NC1 file must be a slice of the IFC solid, turned
but never mirrored.
"""

import itertools
import re
from collections import Counter
from dataclasses import dataclass, field

import ezdxf
import ezdxf.path
import ifcopenshell
import ifcopenshell.util.placement
import numpy as np
import shapely

from tests.checkers.ifc import STEEL_CLASSES, STEEL_KG_MM3, is_steel, net_weight, tessellate

TOLERANCE_MM = 0.25
UNDER_FACETS_MM = 0.4  # a mesh of a round bar lies within its true surface
FACET_DEPTH = 0.004  # in diameters, of the 26 facets of a hole's mesh
TURNS = [
    turn
    for order in itertools.permutations(np.eye(3))
    for signs in itertools.product((1, -1), repeat=3)
    if np.linalg.det(turn := np.array(order) * signs) > 0
]


@dataclass
class Piece:
    header: list
    contours: dict = field(default_factory=dict)
    holes: list = field(default_factory=list)  # face, x, y and diameter
    slots: list = field(default_factory=list)  # face, and its points with their radii
    bends: list = field(default_factory=list)
    stamps: list = field(default_factory=list)  # face, the box of its letters, and its text

    @property
    def code(self):
        return self.header[7]

    @property
    def sizes(self):
        """Length, height, flange width, flange and web thicknesses, radius."""
        return [float(one) for one in self.header[8:14]]

    def face(self, name):
        length, height, width = self.sizes[:3]
        whole = shapely.box(0, 0, length, height if name in "vh" else width)
        if self.code in ("RO", "RU"):
            whole = shapely.box(0, 0, length, np.pi * height)
        outline = shapely.Polygon(self.contours[name]) if name in self.contours else whole
        slots = [slot(points) for face, points in self.slots if face == name]
        return drilled(outline, [hole[1:] for hole in self.holes if hole[0] == name], slots)


def slot(points):
    """From points that each may start half a circle, anticlockwise if its radius is positive."""
    ring = []
    for (x, y, radius), (*end, _) in itertools.pairwise(points):
        start, middle = complex(x, y), complex(x + end[0], y + end[1]) / 2
        assert not radius or abs(abs(start - middle) - abs(radius)) < 0.02
        turns = np.exp(1j * np.sign(radius) * np.linspace(0, np.pi, 24, endpoint=False))
        ring += list(middle + (start - middle) * turns) if radius else [start]
    return shapely.Polygon([(at.real, at.imag) for at in ring])


def drilled(outline, holes, slots):
    circles = [shapely.Point(x, y).buffer(diameter / 2) for x, y, diameter in holes]
    return outline - shapely.union_all([shapely.Polygon(), *circles, *slots])


def read_nc1(data):
    *lines, last, end = data.decode("ascii").split("\r\n")
    first, *lines = (line for line in lines if not line.startswith("**"))
    assert (first, last, end) == ("ST", "EN", "")
    assert all(line.startswith("  ") for line in lines[:24])
    piece, block = Piece([line.strip() for line in lines[:24]]), None
    for line in lines[24:]:
        if not line.startswith("  "):
            block = line
            piece.slots += [["", []]] if block == "IK" else []
            continue
        face, figures = line[2], [float(one) for one in re.findall(r"-?\d+\.\d+", line)]
        if block == "SI":
            (x, y, _), (height, text) = figures[:3], line.split()[-2:]
            box = shapely.box(x, y, x + len(text) * int(height), y + int(height))
            piece.stamps.append((face, box, text))
        elif block == "IK":
            piece.slots[-1] = face, [*piece.slots[-1][1], figures]
        elif block == "AK":
            piece.contours.setdefault(face, []).append(tuple(figures[:2]))
        else:
            {"BO": piece.holes, "KA": piece.bends}[block].append((face, *figures))
    for face, points in piece.contours.items():
        assert points[0] == points[-1] and len(set(points)) == len(points) - 1
        assert shapely.LinearRing(points).is_ccw == (face != "o")
        assert shapely.Polygon(points).is_valid
    return piece


def read_cut(path):
    document = ezdxf.readfile(path)
    audit, space = document.audit(), document.modelspace()
    (contour,), circles = space.query("LWPOLYLINE[layer=='CONTOUR']"), space.query("CIRCLE")
    slots = [
        shapely.Polygon([at.vec2 for at in ezdxf.path.make_path(line).flattening(0.02)])
        for line in space.query("LWPOLYLINE[layer=='HOLES']")
    ]
    assert not audit.errors and not audit.fixes and document.units == ezdxf.units.MM
    assert contour.closed and len(space) == 1 + len(circles) + len(slots)
    assert max(map(abs, document.header["$EXTMIN"])) < 1
    holes = [(*one.dxf.center.vec2, 2 * one.dxf.radius) for one in circles]
    return drilled(shapely.Polygon(contour.get_points("xy")), holes, slots)


def are_alike(one, other, tolerance=TOLERANCE_MM):
    return (one ^ other).buffer(-tolerance / 2).is_empty


def sliced(solid, level):
    found = shapely.Polygon()
    for ring in solid.slice(level).to_polygons():
        found ^= shapely.Polygon(ring).buffer(0)
    return found


def fits_unrolled(posed, piece):
    """Along lines of the wall, from a seam at 45°, metal is where the face has it."""
    length, diameter, _, wall = piece.sizes[:4]
    face, centred = piece.face("v"), posed.translate((0, -diameter / 2, -diameter / 2))
    for degrees in (20, 45, 110, 135, 200, 225, 290, 315):
        half = sliced(centred.rotate((degrees - 45, 0, 0)).rotate((-90, 0, 0)), 0)
        radii = diameter / 2 - UNDER_FACETS_MM, diameter / 2 - max(wall - 0.1, UNDER_FACETS_MM)
        runs = [half & shapely.LineString([(0, r), (length, r)]) for r in radii]
        metal = shapely.union_all([shapely.transform(run, lambda at: at * (1, 0)) for run in runs])
        around = np.radians(degrees) * diameter / 2
        stated = face & shapely.LineString([(0, around), (length, around)])
        stated = shapely.transform(stated, lambda at: at * (1, 0))
        if not (metal.buffer(1).covers(stated) and stated.buffer(1).covers(metal)):
            return False
    return True


def is_made_by(solid, piece, flange_behind=1):
    length, height, width, flange, web, radius = piece.sizes
    code = piece.code
    size = length, height, web if code == "B" else width
    # Each face: whether it is a web, and the depths of its wall's two surfaces.
    behind = {"I": (width - web) / 2, "SO": (width - web) / 2, "M": width - web}.get(code, 0)
    if unequal := re.fullmatch(r"Z\d+\*(\d+)\*(\d+)\*\d+\*[\d.]+", piece.header[6]):
        behind = float(unequal[flange_behind]) - web  # only its name gives the two flanges
    faces = {"v": (True, behind, behind + web)}
    faces |= {"u": (False, 0, flange)} if code not in ("B", "RO", "RU") else {}
    faces |= {"o": (False, height - flange, height)} if code in ("I", "U", "M", "C", "SO") else {}
    faces |= {"h": (True, 0, web)} if code == "M" else {}
    if {hole[0] for hole in (*piece.holes, *piece.slots)} - set(faces):
        return False
    corner = radius if code in ("M", "C", "SO") else 0
    facets = FACET_DEPTH * max((hole[-1] for hole in piece.holes), default=0)

    def fits(posed, name, is_web, low, high):
        if code in ("RO", "RU"):
            return fits_unrolled(posed, piece)
        depths = low + 0.05, high - 0.05
        lying = posed if is_web else posed.rotate((-90, 0, 0))
        found = shapely.union_all([sliced(lying, d if is_web else -d) for d in depths])
        flat = shapely.box(0, corner, length, (height if is_web else width) - corner)
        if code == "SO" and not is_web:
            flat &= shapely.box(0, found.bounds[1] + corner, length, found.bounds[3] - corner)
        if code == "U" and not is_web and "SKEW" in piece.header[22]:
            flat &= shapely.box(0, 0, length, width - radius)  # a rounded toe has less of a bevel
        return are_alike(found & flat, piece.face(name) & flat, max(TOLERANCE_MM, facets))

    for turn in TURNS:
        posed = solid.transform(np.hstack([turn, np.zeros((3, 1))]))
        low, high = np.reshape(posed.bounding_box(), (2, 3))
        if np.allclose(high - low, size, atol=TOLERANCE_MM, rtol=0):
            posed = posed.translate(-low)
            if all(fits(posed, name, *where) for name, where in faces.items()):
                return True
    return bool(unequal) and flange_behind == 1 and is_made_by(solid, piece, 2)


def part_findings(folder, part, solid, piece):
    name = piece.header[3]
    if [text for face, box, text in piece.stamps if piece.face(face).covers(box)] != [name]:
        yield "no stamp on whole metal", name
    placed = ifcopenshell.util.placement.get_local_placement(part.ObjectPlacement)
    if piece.bends:
        kg = piece.face("v").area * piece.sizes[4] * STEEL_KG_MM3
        if abs(kg - net_weight(part)) > 0.06 or solid.genus() != len(piece.holes):
            yield "blank differs from the model", name
    elif "BLANK" in piece.header[23]:  # of a perforated beam, which loses only its two ends
        if not 1 < piece.sizes[0] * float(piece.header[14]) / 1000 / net_weight(part) < 1.2:
            yield "blank differs from the model", name
    elif not is_made_by(solid.transform(np.linalg.inv(placed)[:3]), piece):
        yield "NC1 differs from the model", name
    if piece.code == "B" and (folder / "cut").exists():
        (path,) = (folder / "cut").glob(f"{name}-*.dxf")
        if not are_alike(read_cut(path), piece.face("v")):
            yield "cutting contour differs", name
        if not path.stem.startswith(f"{name}-t{piece.sizes[4]:g}-".replace(".", "_")):
            yield "thickness differs", path.name
        if f"-{piece.header[4]}-{piece.header[5]}pcs" not in path.stem:
            yield "steel or count differs", path.name


def inspect(folder):
    """Return (kind, detail) pairs."""
    model = ifcopenshell.open(str(folder / "model.ifc"))
    parts = [p for name in STEEL_CLASSES for p in model.by_type(name) if is_steel(p)]
    names = [part.Tag.translate(str.maketrans("тн", "tn")) for part in parts]
    pieces = {path.stem: read_nc1(path.read_bytes()) for path in (folder / "nc1").iterdir()}
    if set(pieces) != set(names):
        return [("positions differ", str(sorted(set(pieces) ^ set(names))))]
    samples = dict(zip(names, parts, strict=True))
    solids = tessellate(model, list(samples.values()))
    findings = [
        finding
        for name, part in samples.items()
        for finding in part_findings(folder, part, solids[part.id()], pieces[name])
    ]
    copies = {int(pieces[name].header[5]) / count for name, count in Counter(names).items()}
    return findings + [("counts differ", str(copies))] * (len(copies) > 1)
