"""Writes a timber truss: its planks, their steel connectors, and the bolts or nails."""

import cmath
import math
from collections.abc import Callable
from typing import Any

from design.catalog.materials import bolt_size
from design.job import Job
from design.messages import Translator
from design.model.solids import frame_along
from design.model.space import WORLD, Frame, X, Y
from design.model.timber import Dowel, Piece, TimberModel
from design.plane import signed_area
from ifc_export.document import Entity
from ifc_export.properties import Values
from ifc_export.storey import ElementType, StoreyWriter

_PREDEFINED = {
    "top_chord": "CHORD",
    "bottom_chord": "CHORD",
    "brace": "BRACE",
    "gusset": "BRACKET",
    "base_plate": "SHOE",
}
_NAIL_HEAD = 1.5  # thick, and twice as wide as the shank


def ifc_bytes(model: TimberModel, mark: str, job: Job, say: Translator) -> bytes:
    return _Writer(model, job, say).finish(mark)


class _Writer(StoreyWriter):
    def __init__(self, model: TimberModel, job: Job, say: Translator) -> None:
        super().__init__(job, say, 0, model.grid)
        self._model = model
        self._types: dict[object, ElementType] = {}
        self._placement = self._document.placement(WORLD, self._floor)

    def finish(self, mark: str) -> bytes:
        truss = self._document.rooted(
            "IfcElementAssembly",
            "assembly:truss",
            Name=f"{self._say('role.truss')} {mark}",
            Tag=mark,
            ObjectPlacement=self._placement,
            PredefinedType="TRUSS",
        )
        parts = [*map(self._piece, self._model.pieces), *map(self._dowel, self._model.dowels)]
        self._document.aggregate("assembly:truss", truss, parts)
        self._contents.append(truss)
        return self._written(self._types.values())

    def _element(
        self,
        kind: str,
        key: str,
        frame: Frame,
        alike: object,
        body: Callable[[], Entity],
        **named: Any,
    ) -> Entity:
        """Those that are `alike` share the type of the first."""
        document = self._document
        if (of_type := self._types.get(alike)) is None:
            of_type = self._new_type(kind, f"type:{key}", body(), shares_shape=True, **named)
            self._types[alike] = of_type
        del named["PredefinedType"]
        placement = document.placement(frame, self._placement)
        element = document.rooted(
            kind, f"element:{key}", ObjectPlacement=placement, Representation=of_type.shape, **named
        )
        of_type.elements.append(element)
        return element

    def _piece(self, piece: Piece) -> Entity:
        shape, say, give = piece.shape, self._say, self._properties.give
        element = self._element(
            "IfcMember" if piece.is_wood else "IfcDiscreteAccessory",
            piece.key,
            piece.frame,
            (piece.position, shape.slots),
            lambda: self._bodies.part(shape),
            Name=f"{say(f'role.{piece.role}')} {shape.name}",
            Tag=piece.position,
            PredefinedType=_PREDEFINED[piece.role],
        )
        if not piece.is_wood:
            values: Values = (
                ("Position", "IfcLabel", piece.position),
                ("Mass", "IfcMassMeasure", piece.mass_kg),
            )
            give(piece.key, element, "KM_Part", values)
            self._properties.make_of(element, piece.material)
            return element
        values = ("Reference", "IfcIdentifier", shape.name), ("LoadBearing", "IfcBoolean", True)
        give(piece.key, element, "Pset_MemberCommon", values)
        volume = round(signed_area(shape.outline) * shape.thickness / 1e9, 6)
        values = (
            ("Length", "IfcQuantityLength", float(shape.length)),
            ("GrossVolume", "IfcQuantityVolume", volume),
            ("NetWeight", "IfcQuantityWeight", piece.mass_kg),
        )
        give(piece.key, element, "Qto_MemberBaseQuantities", values)
        self._properties.make_of(element, say(f"choice.{piece.material.replace(' ', '_')}"), "wood")
        return element

    def _dowel(self, dowel: Dowel) -> Entity:
        key = "member_sheet.truss_bolt" if dowel.grip else "member_sheet.nail"
        return self._element(
            "IfcMechanicalFastener",
            dowel.key,
            frame_along(dowel.seat, dowel.axis),
            (dowel.diameter, dowel.length, dowel.grip),
            lambda: self._dowel_body(dowel),
            Name=self._say(key, diameter=dowel.diameter, length=dowel.length),
            PredefinedType="BOLT" if dowel.grip else "NAIL",
            NominalDiameter=float(dowel.diameter),
            NominalLength=float(dowel.length),
        )

    def _dowel_body(self, dowel: Dowel) -> Entity:
        def prism(sides: int, radius: float, start: float, end: float) -> Entity:
            outline = [cmath.rect(radius, math.tau * n / sides) for n in range(sides)]
            frame = Frame((0, 0, start), X, Y)
            return self._bodies.extrusion(self._bodies.profile(outline), end - start, frame)

        shank = prism(8, dowel.diameter / 2, 0, dowel.length)
        if not dowel.grip:
            return self._bodies.mapped([shank, prism(8, dowel.diameter, -_NAIL_HEAD, 0)])
        size = bolt_size(dowel.diameter)
        corner, nut = size.across_flats / math.sqrt(3), size.nut_height + size.washer_thickness
        ends = (-size.head_height, 0), (dowel.grip, dowel.grip + nut)
        return self._bodies.mapped([shank, *(prism(6, corner, *end) for end in ends)])
