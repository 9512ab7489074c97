"""Trusses pinned on fixed columns, or on walls by others."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from design.building.bracing.places import gusset_depth
from design.building.forces import Forces
from design.building.frames import IN_SPAN, Frames, frame_key, in_span, take_chapters
from design.building.framing import bearing_plates, column_parts, seats
from design.building.framing.chord_pulls import pulls_along
from design.building.framing.column_parts import Column
from design.building.framing.columns import Columns
from design.building.framing.hollow_trusses import HollowTrusses
from design.building.framing.trusses import Trusses
from design.building.geometry import Span
from design.building.scheme import Held, Scheme
from design.building.system import Basis
from design.calculation import Calculation, Trace
from design.catalog.profiles import Profile
from design.messages import Message, message
from design.model import records
from design.model.builder import ModelBuilder, axis_letter
from design.model.records import Bolt, Connection, Model
from design.model.space import Frame, X, Y, Z, in_space
from design.steel.connections.base import GROUT
from design.steel.connections.seating import Seating
from design.truss.hollow.structure import HollowDetail

if TYPE_CHECKING:
    from design.building.framing.angle_trusses import AngleTrusses

_PIN: Held = True, True, True, True, False, False
_ROLLER: Held = False, True, True, True, False, False
_USUAL_BASE, _USUAL_HEAD = 500, 300
ROOM, _BETWEEN_TRUSSES = "truss_room", 20  # for the errors of their lengths


def _of_angles() -> "type[AngleTrusses]":
    from design.building.framing.angle_trusses import AngleTrusses  # slow to load

    return AngleTrusses


class TrussFrames(Frames):
    def __init__(self, basis: Basis, outgrown: Mapping[str, float] | None = None) -> None:
        self.outgrown = outgrown or {}
        self.kind = HollowTrusses if basis.job.frame == "hollow_truss" else _of_angles()
        self.geometry = replace(basis.geometry, spans=self.kind.spliced(basis))
        self.basis = basis = replace(basis, geometry=self.geometry)
        rows = range(len(self.geometry.rows))
        groups = {"column": rows[:: max(1, len(rows) - 1)], "inner_column": rows[1:-1]}
        self.groups = [Columns(basis, name, some) for name, some in groups.items() if some]
        self.of_row = {row: group for group in self.groups for row in group.rows}
        self.of_span: list[Trusses[Any]] = []
        self.built: dict[str, Column] = {}
        self.plate: bearing_plates.BearingPlate | None = None  # between the spans of a roof alone

    @property
    def designs(self) -> list[Trusses[Any]]:
        return list(dict.fromkeys(self.of_span))

    @property
    def _bearings(self) -> list[seats.Bearing]:
        return [bearing for trusses in self.designs for bearing in trusses.bearings]

    def add_bars(self, scheme: Scheme) -> None:
        geometry, alike = self.geometry, dict[float, Trusses[Any]]()
        for number, span in enumerate(geometry.spans):
            if (length := span.right - span.left) not in alike:
                spans = [other for other in geometry.spans if other.right - other.left == length]
                name = f"{axis_letter(number)}-{axis_letter(number + 1)}"
                alike[length] = self.kind(self.basis, spans, name, scheme)
                alike[length].outgrown = self._outgrown_in(span)
            self.of_span.append(alike[length])
        for y in geometry.ys:
            for span, trusses in zip(geometry.spans, self.of_span, strict=True):
                trusses.add_bars(scheme, span, y)
                if not geometry.rows:
                    scheme.support(in_space(span.bottom[0], y), _PIN, "pin")
                    scheme.support(in_space(span.bottom[-1], y), _ROLLER, "roller")
            scheme.carry_roof([in_space(at, y) for span in geometry.spans for at in span.top])
            for row in range(len(geometry.rows)):
                bars = [self.of_row[row].add_bar(scheme, row, y, self.kind.footprint.height)]
                if row in (0, len(geometry.spans)):
                    scheme.carry_wall("right" if row else "left", bars)
                if y in (0, geometry.ys[-1]):
                    scheme.carry_wall("end" if y else "start", bars)

    def _bears_on(self, key: str, span: Span) -> str:
        """The role that a key of `outgrown` names in a span, if it names one there."""
        role = key.partition(IN_SPAN)[0]
        return role if key in (role, in_span(role, self.geometry, span)) else ""

    def _outgrown_in(self, span: Span) -> dict[str, float]:
        by_size = sorted(self.outgrown.items(), key=lambda pair: pair[1])
        return {self._bears_on(key, span): size for key, size in by_size}

    def stouter(self, growths: Mapping[str, float]) -> "TrussFrames | None":
        sizes = {}
        for key, growth in growths.items():
            role = key.partition(IN_SPAN)[0]
            if role != "column" and not getattr(self.basis.job.sections, role):
                own = (it for it in self.designs if self._bears_on(key, it.spans[0]))
                sizes[key] = growth * min(trusses.stoutness(role) for trusses in own)
        return TrussFrames(self.basis, {**self.outgrown, **sizes}) if sizes else None

    def check_drilled(self, trace: Trace, span: int, x: float, hole: int) -> None:
        truss, origin = self.of_span[span].truss, self.geometry.spans[span].bottom[0].real
        assert truss
        truss.check_drilled(trace, "bottom_chord", x - origin, hole)

    def seat_purlins(self, width: float, seating: Seating) -> None:
        for trusses in self.designs:
            trusses.job = trusses.job.under_purlins(width, seating)

    def _side_forces(self, forces: Forces) -> np.ndarray:
        """The greatest that any seat passes along the building, by combination."""
        found = [force for group in self.groups for force in group.side_forces(forces)]
        supports = (support.point for support in forces.scheme.supports)
        return np.asarray(np.abs(found or [forces.reactions(at)[:, 1] for at in supports]).max(0))

    def resize(self, scheme: Scheme, forces: Forces) -> None:
        sides = self._side_forces(forces)
        top, bottom = (pulls_along(self, forces, host) for host in ("top", "bottom"))
        for trusses in self.designs:
            depth = gusset_depth(self, self.of_span.index(trusses))
            couples = {at: pull * abs(depth - trusses.top_face) for at, pull in top.items()}
            couples |= {at: pull * trusses.bottom_arm for at, pull in bottom.items()}
            trusses.resize(scheme, forces, trusses.statics(forces, sides, couples))
        for group in self.groups:
            group.resize(scheme, forces, self.groups, self.kind.footprint, self._bearings)

    def check(self, calculation: Calculation, forces: Forces) -> None:
        for group in self.groups:
            group.check(calculation, forces, self.groups)
        for trusses in self.designs:
            take_chapters(calculation, trusses.calculation, trusses.name, ("loads", "truss"))
        if len(self.geometry.spans) > 1:
            trace = calculation.chapter(ROOM, message("say.truss_room", gap=_BETWEEN_TRUSSES))
            needed = max(trusses.overhang for trusses in self.designs) + _BETWEEN_TRUSSES / 2
            inset = self.geometry.spans[0].held[0]
            trace.check(ROOM, round(needed), inset, "mm", "practice", is_detailing=True)

    def build(self, builder: ModelBuilder, calculation: Calculation, forces: Forces) -> None:
        geometry, pieces = self.geometry, {}
        bearings = self._bearings
        seat = max((t.seat for t in self.designs if t.seat), key=lambda seat: seat.size.diameter)
        for group in self.groups:
            self.built[group.name] = column = group.design_ends(calculation, forces, bearings, seat)
            piece = column_parts.column_piece(column, self.basis.supply)
            pieces[group.name] = piece.finish(geometry.grid, 0)
        if not geometry.rows and len(geometry.spans) > 1:
            self.plate = self._design_plate(calculation)
        models = {trusses.name: self._unnumbered(trusses) for trusses in self.designs}
        for frame, y in enumerate(geometry.ys):
            for row, axis in enumerate(geometry.rows):
                place = Frame((axis.foot.real, y, 0), X, Y)
                builder.merge(pieces[self.of_row[row].name], self._column(frame, row), place)
            first = len(builder.connections)
            for number, span in enumerate(geometry.spans):
                key, place = self._truss(frame, number), Frame((span.bottom[0].real, y, 0), X, Y)
                builder.merge(models[self.of_span[number].name], key, place)
            if geometry.rows:
                self._seat(builder, frame, first)
            elif self.plate:
                self._join_spans(builder, frame, first, seat)

    def _design_plate(self, calculation: Calculation) -> bearing_plates.BearingPlate:
        span, basis = self.geometry.spans[0], self.basis
        trace = calculation.chapter(bearing_plates.ROLE, message("role.bearing_plate"))
        seated = [(trusses.seat, trusses.bearings) for trusses in self.designs if trusses.seat]
        inset, concrete = span.right - span.held[-1], basis.job.support_concrete
        return bearing_plates.design_plate(trace, basis.supply, concrete, inset, seated)

    def _join_spans(self, builder: ModelBuilder, frame: int, first: int, seat: seats.Seat) -> None:
        """A plate takes in the two support nodes on it."""
        assert self.plate
        supports = [joint for joint in builder.connections[first:] if joint.role == "support_node"]
        inner = sorted(supports, key=lambda joint: joint.work_point)[1:-1]
        builder.connections[first:] = [j for j in builder.connections[first:] if j not in inner]
        for row, span in enumerate(self.geometry.spans[1:], 1):
            key, seated = f"{frame_key(frame)}/bearing-{row + 1}", inner[2 * row - 2 : 2 * row]
            top = span.left, self.geometry.ys[frame], span.bottom[0].imag - seat.footprint.height
            plate = bearing_plates.add_plate(builder, key, self.basis.supply, self.plate, seat, top)
            builder.connect(
                f"{key}/joint", "trusses_on_plate", top, *_taken_in([], [plate], seated)
            )

    @staticmethod
    def _unnumbered(trusses: Trusses[Any]) -> Model:
        """The building numbers its nodes afresh."""
        assert trusses.model
        connections = tuple(replace(joint, name="") for joint in trusses.model.connections)
        return replace(trusses.model, connections=connections)

    def _column(self, frame: int, row: int) -> str:
        return f"{frame_key(frame)}/column-{row + 1}"

    def _truss(self, frame: int, span: int) -> str:
        return f"{frame_key(frame)}/span-{span + 1}"

    def _seat(self, builder: ModelBuilder, frame: int, first: int) -> None:
        """Bolt the trusses to the caps. A column's head takes in the support nodes on it."""
        joints = builder.connections[first:]
        supports = [joint for joint in joints if joint.role == "support_node"]
        builder.connections[first:] = [joint for joint in joints if joint.role != "support_node"]
        supports.sort(key=lambda joint: joint.work_point)
        for row, axis in enumerate(self.geometry.rows):
            key, column = self._column(frame, row), self.built[self.of_row[row].name]
            seated = supports[max(0, 2 * row - 1) : 2 * row + 1]
            for joint in seated:
                seat = self.of_span[supports.index(joint) // 2].seat
                assert seat
                builder.bolts += _seat_bolts(joint, f"{key}/{column_parts.CAP}", column, seat)
            top = axis.head.real, self.geometry.ys[frame], column.levels[1]
            parts = [f"{key}/{part}" for part in column_parts.head_parts(column)]
            joined = _taken_in([self.column_member(frame, row)], parts, seated)
            builder.connect(f"{key}/head", "truss_on_column", top, *joined)

    def column_section(self, row: int, z: float = 0) -> Profile:
        return self.of_row[row].section

    def column_member(self, frame: int, row: int) -> str:
        return f"{self._column(frame, row)}/{column_parts.MEMBER}"

    def column_clear(self, row: int) -> tuple[float, float]:
        if column := self.built.get(self.of_row[row].name):
            return column.clear
        axis = self.geometry.rows[row]
        return (
            axis.foot.imag + _USUAL_BASE,
            axis.head.imag - self.kind.footprint.height - _USUAL_HEAD,
        )

    def roof_level(self, x: float) -> float:
        span = self.geometry.span_at(x)
        face = self.of_span[self.geometry.spans.index(span)].top_face
        return span.top_at(x).imag + face * math.hypot(1, self.basis.job.roof_slope)

    def roof_width(self, span: int) -> float:
        return self.of_span[span].width

    def values(self) -> Mapping[str, float | str]:
        sections = {f"{group.name}_section": group.section.name for group in self.groups}
        height = max(trusses.layout.height for trusses in self.designs)
        return {**sections, "truss_height_m": height / 1000}

    @property
    def purlin_bearing(self) -> int:
        details = (trusses.truss.detail for trusses in self.designs if trusses.truss)
        return max((it.purlin_bearing for it in details if isinstance(it, HollowDetail)), default=0)

    def not_checked(self) -> list[Message]:
        return [message("warn.unchecked_tube_formulas")] * (self.kind is HollowTrusses)

    def notes(self) -> list[Message]:
        job, notes = self.basis.job, []
        for name, column in self.built.items():
            base, what = column.base.base, message(f"building.{name}s")
            fields = {"concrete": job.support_concrete, "grout": GROUT, "edge": base.edge}
            notes.append(message("building.bases", columns=what, **fields))
            if base.key:
                side, _, depth = base.key.pocket
                notes.append(message("building.pockets", columns=what, side=side, depth=depth))
        sizes = {
            (trusses.spans[0].right - trusses.spans[0].left) / 1000: trusses.seat.size.diameter
            for trusses in self.designs
            if trusses.seat
        }
        size = max(sizes.values())
        seated = "building.seated" if self.built else "building.by_others"
        notes.append(message(seated, d=size, grade=seats.GRADE))
        notes += [
            message("building.lesser_bolts", span=s, d=d) for s, d in sizes.items() if d < size
        ]
        if self.plate:
            fields = {"concrete": job.support_concrete, "thickness": self.plate.thickness}
            notes.append(message("building.bearing_plates", **fields))
        return notes


def _taken_in(
    members: list[str], parts: list[str], seated: list[Connection]
) -> tuple[list[str], list[str], records.Forces]:
    """Those of a support with the trusses' nodes on it, and the forces of the most loaded."""
    return (
        [*members, *(member for joint in seated for member in joint.members)],
        [*parts, *(part for joint in seated for part in joint.parts)],
        max((joint.forces for joint in seated), key=lambda forces: forces.compression),
    )


def _seat_bolts(joint: Connection, cap: str, column: Column, seat: seats.Seat) -> list[Bolt]:
    """Heads under the cap, and nuts on the seat."""
    x, y, _ = joint.work_point
    level, grip = column.levels[1] - column.cap.thickness, column.cap.thickness + seat.thickness
    parts = cap, f"{joint.key}/base"
    return [
        Bolt(
            f"{joint.key}/bolt-{number}",
            parts,
            seat.size,
            seats.GRADE,
            (x + at.real, y + at.imag, level),
            Z,
            grip,
            "seat_bolt",
        )
        for number, at in enumerate(seat.footprint.places, 1)
    ]
