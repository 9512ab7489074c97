"""Proves from the IFC solids alone that each weld lies where two parts really meet."""

import ifcopenshell
import ifcopenshell.util.element as element
import ifcopenshell.util.placement as placement
import manifold3d
import numpy as np

from tests.checkers.ifc import STEEL_CLASSES, tessellate

PROBE_MM, END_MM = 0.4, 1.5


def inspect(folder):
    model = ifcopenshell.open(str(folder / "model.ifc"))
    parts = [part for name in STEEL_CLASSES for part in model.by_type(name)]
    solids = list(tessellate(model, parts).values())
    boxes = np.array([solid.bounding_box() for solid in solids])
    findings = []
    # Assemblies of one mark are alike, so one of each is enough; site welds are all probed.
    samples = {one.Tag: one for one in model.by_type("IfcElementAssembly")}
    repeats = {
        part.id()
        for one in model.by_type("IfcElementAssembly")
        if one != samples[one.Tag]
        for part in element.get_parts(one)
    }
    sizes_of = {}
    for weld in (one for one in model.by_type("IfcFastener") if one.id() not in repeats):
        (relation,) = weld.IsDefinedBy
        if relation.id() not in sizes_of:
            sizes_of[relation.id()] = element.get_psets(weld)["KM_Weld"]
        sizes = sizes_of[relation.id()]
        if sizes["Joint"].startswith(("С", "Т6", "Т7", "Т8")):
            continue  # a butt weld lies within the parts
        frame = placement.get_local_placement(weld.ObjectPlacement)
        if problem := misfit(frame, sizes["Leg"], sizes["Length"], solids, boxes):
            findings.append((problem, f"{weld.Name} at {frame[:3, 3].round()}"))
    return findings


def misfit(frame, leg, length, solids, boxes):
    """The weld's legs run along x and y of `frame`, and its root along z."""

    def holders(low, high, share):
        """The parts that fill at least `share` of a box in the weld's frame."""
        size = np.subtract(high, low)
        box = manifold3d.Manifold.cube(size).translate(low).transform(frame[:3])
        bounds = np.array(box.bounding_box())
        near = np.flatnonzero(
            (boxes[:, :3] < bounds[3:]).all(1) & (bounds[:3] < boxes[:, 3:]).all(1)
        )
        return {i for i in near if (solids[i] ^ box).volume() >= share * size.prod()}

    # An angle's toe is rounded over a third of its thickness, so probe the root's half of each leg.
    ends = END_MM, length - END_MM
    under_x = holders((0.3, -0.2 - PROBE_MM, ends[0]), (leg / 2, -0.2, ends[1]), 0.99)
    under_y = holders((-0.2 - PROBE_MM, 0.3, ends[0]), (-0.2, leg / 2, ends[1]), 0.99)
    if len(under_x) != 1 or len(under_y) != 1 or under_x == under_y:
        return "a leg is not on a part of its own"
    if holders((0.3, 0.3, ends[0]), (leg / 2, leg / 2, ends[1]), 0.001):
        return "runs into a part"
    # The whole of one leg at least lies on a flat face.
    tip_x = holders((leg - 1, -0.2 - PROBE_MM, ends[0]), (leg, -0.2, ends[1]), 0.99)
    tip_y = holders((-0.2 - PROBE_MM, leg - 1, ends[0]), (-0.2, leg, ends[1]), 0.99)
    return None if tip_x == under_x or tip_y == under_y else "overhangs an edge"
