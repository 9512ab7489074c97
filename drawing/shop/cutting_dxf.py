"""A plate at full size for a cutting table: a closed contour and its holes, and nothing else."""

from ezdxf.filemanagement import new

from design.model.cuts import flanks
from design.model.shapes import Plate
from design.plane import bounds, xy
from drawing.output.dxf import no_clock, saved, set_extents


def cutting_dxf_bytes(plate: Plate) -> bytes:
    with no_clock():
        document = new("R2000", setup=False, units=4)
        document.layers.add("CONTOUR", color=7)
        document.layers.add("HOLES", color=1)
        space = document.modelspace()
        for centre, diameter in plate.drillings:
            at = round(centre.real, 2), round(centre.imag, 2)
            space.add_circle(at, diameter / 2, {"layer": "HOLES"})
        for slot in plate.slots:
            # A bulge of 1 is half a circle.
            points = [(*at, i % 2) for i, at in enumerate(xy(flanks(*slot)))]
            space.add_lwpolyline(points, "xyb", close=True, dxfattribs={"layer": "HOLES"})
        space.add_lwpolyline(xy(plate.outline), "xy", close=True, dxfattribs={"layer": "CONTOUR"})
        left, bottom, right, top = bounds(plate.outline)
        set_extents(document, (left, bottom), (right, top))
        middle = (left + right) / 2, (bottom + top) / 2
        document.set_modelspace_vport(1.2 * max(plate.length, plate.width), middle)
        return saved(document)
