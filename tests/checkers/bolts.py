"""Proves from the IFC solids alone that each bolt goes through holes and has room at its ends."""

import numpy as np

from tests.checkers.ifc import opened, tessellate

DEPTH_MM = 0.7  # mean; a head on a sloping flange stands on a taper washer that is not modelled


def _runs_into(bolt, other):
    common = bolt ^ other
    return common.volume() > 1 and 2 * common.volume() / common.surface_area() > DEPTH_MM


def inspect(folder):
    model, _, parts = opened(folder)
    if not parts or not (fasteners := model.by_type("IfcMechanicalFastener")):
        return []
    bolts = tessellate(model, fasteners)
    ids, solids = zip(*(parts | bolts).items(), strict=True)
    boxes = np.array([solid.bounding_box() for solid in solids]).T.copy()
    findings, clashes = [], {}
    for own, bolt in bolts.items():
        box = np.array(bolt.bounding_box())[:, None]
        near = np.flatnonzero(((boxes[:3] < box[3:]) & (box[:3] < boxes[3:])).all(axis=0))
        where = f"{model.by_id(own).Name} at {box[:3, 0].round()}"
        if sum(ids[index] in parts for index in near) < 2:
            findings.append(("bolt joins nothing", where))
        body, frame = bolts.poses[own]
        inverse = np.linalg.inv(frame)
        for index in (index for index in near if ids[index] != own):
            others = parts if ids[index] in parts else bolts
            pair = body, others.seen_from(inverse, ids[index])
            if pair not in clashes:
                clashes[pair] = _runs_into(bolt, solids[index])
            if clashes[pair]:
                findings.append(("bolt runs into", f"{model.by_id(ids[index]).Name}: {where}"))
    return findings
