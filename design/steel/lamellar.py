"""Lamellar tearing, by SP 16 clauses 13.3 to 13.5: which products are ordered to a Z class.

The class goes to a whole product, one size in one steel, so that a shop cannot mix its plates up.
"""

from collections.abc import Iterator

import shapely

from design.calculation import Calculation, Formula, Trace
from design.frozen import frozen
from design.messages import message
from design.model.records import NO_FORCES, Model, Part, Weld
from design.model.shapes import Bar
from design.model.takeoff import Stock, stock_of
from design.plane import polygon
from design.steel.order import bears_cranes

_THICK, _VERY_THICK = 25, 40  # at risk if pulled; at risk under any tee weld
_FLANGES = "frame_end_plate", "tube_flange", "division_plate"  # at any thickness: 15.9.10
_USUAL, _BEST = 25, 35
_RIGID, _PENETRATED = 5, 3  # table 37. Nothing is taken off for preheating or the order of runs.
_DYNAMIC = 1.1  # on the risk, under cranes
_INSIDE = 2  # mm from an edge, past which a weld stands on a face
_RISK = Formula("psi = k * (psi_f + 0.2 * s + 0.3 * a + psi_r)", "", "tearing_risk", "lamellar")


@frozen
class FaceWeld:
    """A tee or corner weld on the face of a part."""

    part: Part
    weld: Weld
    is_pulled: bool
    is_dynamic: bool

    def risk(self, trace: Trace) -> float:
        """Formula (174), in per cent."""
        form = _PENETRATED * self.weld.is_butt
        sizes = {"s": _thickness(self.part), "a": self.weld.leg}
        k = _DYNAMIC if self.is_dynamic else 1
        return trace.step(_RISK, k=k, psi_f=form, psi_r=_RIGID, **sizes)

    def z_class(self, is_vital: bool) -> int:
        return _BEST if is_vital or self.is_pulled or self.risk(Trace()) > _USUAL else _USUAL


def _thickness(part: Part) -> float:
    shape = part.shape
    return max(shape.section.thicknesses) if isinstance(shape, Bar) else shape.thickness


def _is_on_face(part: Part, weld: Weld) -> bool:
    """As against the edge or the end of the part that stands on the other."""
    x, y, z = part.frame.local_point(weld.middle)
    if isinstance(part.shape, Bar):
        return _INSIDE < z < part.shape.depth - _INSIDE
    if weld.is_butt:
        return abs(part.frame.local_vector(weld.legs[1])[2]) > 0.5
    outline, point = polygon(part.shape.outline), shapely.Point(x, y)
    return bool(outline.contains(point) and outline.exterior.distance(point) > _INSIDE)


def _is_pulled(model: Model, weld: Weld) -> bool:
    """A connection pulls if it has tension or a moment, or does not state its forces."""
    if (joint := model.connection_of(weld)) is None:
        return False
    return bool(joint.forces.tension or joint.forces.moment) or joint.forces == NO_FORCES


def _at_risk(model: Model) -> Iterator[FaceWeld]:
    suspects = {
        key for key, it in model.parts.items() if _thickness(it) >= _THICK or it.role in _FLANGES
    }
    for weld in model.welds if suspects else ():
        if weld.joint[0] not in "ТУ" or suspects.isdisjoint(weld.parts):
            continue
        is_pulled = _is_pulled(model, weld)
        for part in (model.parts[key] for key in weld.parts if key in suspects):
            if (is_pulled or _thickness(part) > _VERY_THICK) and _is_on_face(part, weld):
                yield FaceWeld(part, weld, is_pulled, bears_cranes(model.owners[part.key]))


def _by_product(model: Model) -> dict[Stock, list[FaceWeld]]:
    found: dict[Stock, list[FaceWeld]] = {}
    for face in _at_risk(model):
        found.setdefault(stock_of(face.part), []).append(face)
    return dict(sorted(found.items()))


def check_tearing(calculation: Calculation, model: Model, *, is_vital: bool) -> dict[Stock, int]:
    """The class of each product that needs one. `is_vital`: the structure is of class КС-3."""
    classes = {}
    for stock, faces in _by_product(model).items():
        trace = calculation.chapter("lamellar", message("order.tearing"))
        classes[stock] = z = max(face.z_class(is_vital) for face in faces)
        trace.say("order.z_product", size=stock.size, steel=stock.steel, z=z)
        risk = max(faces, key=lambda face: face.risk(Trace())).risk(trace)
        if risk > z:
            calculation.warn("order.preheat", size=stock.size, steel=stock.steel, risk=risk)
    return classes
