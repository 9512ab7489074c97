"""The two runways: their beams, where they lie, and the room that the cranes need."""

from dataclasses import replace
from typing import NoReturn

from design.building.geometry import UNDER_STRUT, Geometry
from design.calculation import Calculation, Trace
from design.codes.editions import SP16
from design.codes.sp20.deflection import span_ratio
from design.crane_beam.beam import CraneBeam
from design.crane_beam.job import CraneBeamJob
from design.crane_beam.kind import design_beam
from design.crane_beam.sizing import Runway
from design.errors import JobError, refuse
from design.frozen import frozen
from design.job import validated
from design.plane import round_down, round_up
from design.steel.supply import Supply

SIDE_GAP, TOP_GAP = 75, 100  # from a crane to the columns, and to the deflected roof
_RAIL_OFFSETS = 750, 1000  # from an axis: in one span, and where the columns are set in
_FARTHEST_RAIL, _SHALLOWEST_COLUMN = 1250, 300
_BESIDE_FLANGE = 120  # the shelf of a tie, and a gap
_SHALLOWEST_BRACKET, _DEPTH_TO_REACH, _SHEAR_PER_MM = 300, 0.5, 1000
_GREATEST_PULL = 550e3  # of a bracket's top plate: more would make it far thicker than its column
_OVER_STRUT, _LOWEST_STRUT = 450, 2000


def _refuse_key(key: str, cause: str, /, **fields: object) -> NoReturn:
    refuse(f"crane.{key}", cause, **fields)


@frozen
class Side:
    """One runway."""

    name: str
    row: int
    inwards: int  # along x, from its columns
    axis: float  # of its columns
    rail: float

    @property
    def reach(self) -> float:
        return abs(self.rail - self.axis)


class Track:
    """Beams of all lengths have the section of the longest, so that their seats are level."""

    def __init__(self, geometry: Geometry, supply: Supply) -> None:
        job = self.job = geometry.job
        assert job.crane
        self.crane, self._geometry = job.crane, geometry
        self._refuse_frame()
        self.span = (self.crane.span or 1) - 1
        span, rows = geometry.spans[self.span], geometry.rows
        self._width = span.right - span.left
        usual = self._width - 2 * _RAIL_OFFSETS[len(geometry.spans) > 1]
        self.gauge = round(self.crane.gauge_m * 1000) if self.crane.gauge_m else round(usual)
        offset = (self._width - self.gauge) / 2
        if offset > _FARTHEST_RAIL:
            least = (self._width - 2 * _FARTHEST_RAIL) / 1000
            _refuse_key("gauge_m", "fault.too_small", value=self.gauge / 1000, limit=least)
        self.sides = (
            Side("left", self.span, 1, rows[self.span].foot.real, span.left + offset),
            Side("right", self.span + 1, -1, rows[self.span + 1].foot.real, span.right - offset),
        )
        self.runways: dict[int, Runway] = {}
        self.calculations: dict[int, Calculation] = {}
        for length in sorted(set(geometry.bays), reverse=True):
            self._design(length, supply)
        self._refuse_room()

    def _refuse_frame(self) -> None:
        job, count = self.job, len(self._geometry.spans)
        if job.code != SP16.name:
            refuse("code", "fault.crane_code", code=SP16.name)
        if count > 1 and not self.crane.span:
            _refuse_key("span", "fault.crane_span", count=count)
        if (self.crane.span or 1) > count:
            _refuse_key("span", "fault.too_great", value=self.crane.span, limit=count)

    def _design(self, length: int, supply: Supply) -> None:
        job, crane = self.job, self.crane
        keys = {
            **{key: getattr(job, key) for key in ("steel", "gamma_n", "design_temperature_c")},
            "kind": "crane_beam",
            "span_m": length / 1000,
            "braking_girder": False,
            "section": crane.beam,
            "rail": crane.rail,
            "rail_foot_mm": crane.rail_foot_mm,
            "crane": crane,
        }
        own = validated(CraneBeamJob, {k: value for k, value in keys.items() if value is not None})
        try:
            found = design_beam(own, supply, self.beam.section if self.runways else None)
        except JobError as error:
            renamed = {"section": "crane.beam"}
            raise JobError(
                replace(f, key=renamed.get(f.key, f.key)) for f in error.faults
            ) from None
        self.calculations[length], self.runways[length] = found

    @property
    def beam(self) -> CraneBeam:
        """The longest."""
        return self.runways[max(self.runways)].beam

    @property
    def top(self) -> float:
        """The level of the beams' top, as `seat` is of their underside."""
        return self.crane.rail_level - self.beam.basis.rail.height

    @property
    def seat(self) -> float:
        return self.top - self.beam.section.height

    @property
    def bracket_depth(self) -> int:
        reach, shear = max(side.reach for side in self.sides), self.beam.reaction(Trace())
        by_reach = reach * max(_DEPTH_TO_REACH, shear / _GREATEST_PULL)
        return round_up(max(_SHALLOWEST_BRACKET, by_reach, shear / _SHEAR_PER_MM), 50)

    @property
    def strut(self) -> int:
        return round_down(self.seat - self.bracket_depth - _OVER_STRUT, 50)

    @property
    def room(self) -> float:
        """From a rail's axis to its columns' face."""
        return max(self.crane.overhang + SIDE_GAP, self.beam.section.width / 2 + _BESIDE_FLANGE)

    def deepest_column(self, side: Side) -> float:
        return 2 * (side.inwards * (side.rail - side.axis) - self.room)

    def refuse_gauge(self, side: Side, depth: float) -> NoReturn:
        """With the gauge that leaves room for a column so deep."""
        limit = round_down(self.gauge - (depth - self.deepest_column(side)), 50) / 1000
        sizes = {"depth": depth, "room": self.room, "limit": limit}
        _refuse_key("gauge_m", "fault.crane_gauge", value=self.gauge / 1000, **sizes)

    @property
    def held_rows(self) -> list[int]:
        """The outer columns are all alike, and so are the inner ones."""
        last = len(self._geometry.spans)
        kinds = {side.row in (0, last) for side in self.sides}
        return [row for row in range(last + 1) if (row in (0, last)) in kinds]

    def with_struts(self, geometry: Geometry) -> Geometry:
        rows = (
            replace(axis, strut=self.strut * (row in self.held_rows))
            for row, axis in enumerate(geometry.rows)
        )
        return replace(geometry, rows=tuple(rows))

    def _refuse_room(self) -> None:
        job, crane = self.job, self.crane
        for side in self.sides:
            if self.deepest_column(side) < _SHALLOWEST_COLUMN:
                self.refuse_gauge(side, 2 * _SHALLOWEST_COLUMN)
        sag = self._width / span_ratio(self._width, is_low_room=job.is_low_room)
        above, clear = crane.height + TOP_GAP + sag, job.clear_height_m * 1000
        if crane.rail_level + above > clear:
            refuse(
                "clear_height_m",
                "fault.crane_headroom",
                height=crane.height / 1000,
                gap=TOP_GAP,
                least=round_up(crane.rail_level + above, 50) / 1000,
                rail=round_down(clear - above, 50) / 1000,
            )
        if self.strut < _LOWEST_STRUT:
            least = round_up(crane.rail_level + _LOWEST_STRUT - self.strut, 50) / 1000
            _refuse_key("rail_level_m", "fault.too_small", value=crane.rail_level_m, limit=least)
        highest = (self.strut - UNDER_STRUT) / 1000
        for number, opening in enumerate(job.openings if 0 in self.held_rows else (), 1):
            if opening.wall in ("left", "right") and opening.height_m > highest:
                fields = {"n": number, "value": opening.height_m, "limit": highest}
                refuse("openings", "fault.opening_under_crane", **fields)
