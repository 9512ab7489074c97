"""The cranes as a system of the building."""

from collections.abc import Mapping
from functools import cache, partial

import numpy as np

from design.building.cranes import parts, rails
from design.building.cranes.bracket import Bracket, BracketDesign, check_seats
from design.building.cranes.loads import CraneLoads
from design.building.cranes.tie import Tie, design_tie
from design.building.cranes.track import SIDE_GAP, TOP_GAP, Side, Track
from design.building.forces import Action, Forces
from design.building.frames import take_chapters
from design.building.framing.column_checks import lightest_column
from design.building.framing.columns import DEPTHS
from design.building.framing.truss_frames import TrussFrames
from design.building.scheme import Scheme
from design.building.system import System
from design.calculation import Calculation, Trace, governing
from design.catalog.profiles import Profile
from design.crane_beam.beam_parts import MARK, BeamParts
from design.crane_beam.model import clamped_beam
from design.messages import Message, message
from design.model import records
from design.model.builder import ModelBuilder
from design.model.placing import Placing
from design.model.space import Frame, X, Y, scaled


class Cranes(System):
    """Their loads, and not the frame's analysis, size the beams."""

    def __init__(self, frames: TrussFrames, track: Track) -> None:
        self.frames, self.track = frames, track
        self.geometry, self.supply = frames.geometry, frames.basis.supply
        self.loads = CraneLoads(self.geometry, track)
        self._designs: dict[Side, tuple[Bracket, Tie]] = {}
        for side in track.sides:
            columns, deepest = frames.of_row[side.row], track.deepest_column(side)
            least = columns.fixed.height if columns.fixed else 2 * columns.inset
            if least > deepest:
                track.refuse_gauge(side, least)
            columns.depths = columns.depths[0], min(columns.depths[1], deepest)
            columns.check_fittings = partial(self._check_bracket, side)

    def add_bars(self, scheme: Scheme) -> None:
        loads, last = self.loads, len(self.geometry.bays)
        for side in self.track.sides:
            for frame in range(last + 1):
                rail = loads.on_rail(side, frame)
                scheme.link((side.axis, *rail[1:]), rail)
                for way in (-1,) * (frame > 0) + (1,) * (frame < last):
                    scheme.link(loads.on_column(side, frame), loads.bearing(side, (frame, way)))
        scheme.carry_cranes(loads.weights(), list(loads.cases()), list(loads.sways()))

    def resize(self, scheme: Scheme, forces: Forces) -> None:
        """The columns are chosen with their brackets."""

    def _beside_bracket(self, side: Side, forces: Forces) -> Action:
        found, track = forces.of(self.frames.of_row[side.row].name), self.track
        level = found.at + self.geometry.base_level
        is_near = (track.strut < level) & (level < track.crane.rail_level)
        named = found.axial, found.moment, found.side_moment, found.shear
        axial, moment, side_moment, shear = (float(np.abs(f[:, is_near]).max()) for f in named)
        return Action(axial, moment, side_moment, shear, 0)

    def _check_bracket(self, side: Side, trace: Trace, column: Profile, forces: Forces) -> Bracket:
        design = BracketDesign(self.track, self.supply, column, side.reach)
        return design.check(trace, self._beside_bracket(side, forces))

    def _refuse_cramped(self, calculation: Calculation, forces: Forces, side: Side) -> None:
        """If a deeper column than the cranes leave room for would pass."""
        columns = self.frames.of_row[side.row]
        checks = (
            c for c in calculation.checks if c.element in (columns.name, f"{columns.name}_bracket")
        )
        if not (columns.fixed or columns.inset or all(check.ok for check in checks)):
            free = lightest_column(self.supply, columns.duty(forces, self.frames.groups), DEPTHS)
            if free.height > columns.depths[1]:
                self.track.refuse_gauge(side, free.height)

    def check(self, calculation: Calculation, forces: Forces) -> None:
        track, found = self.track, dict[str, tuple[Bracket, Tie]]()
        for length, own in track.calculations.items():
            take_chapters(calculation, own, "runway" + f"_{length}" * (len(track.runways) > 1), ())
        for side in track.sides:
            name, column = self.frames.of_row[side.row].name, self.frames.column_section(side.row)
            if name not in found:
                trace = calculation.chapter(f"{name}_bracket", message("role.crane_bracket"))
                bracket = self._check_bracket(side, trace, column, forces)
                check_seats(trace, track, side.reach)
                trace = calculation.chapter(f"{name}_tie", message("role.crane_tie"))
                found[name] = bracket, design_tie(trace, self.supply, track, bracket)
                self._refuse_cramped(calculation, forces, side)
            self._designs[side] = found[name]
        trace, crane = calculation.chapter("crane_room", message("say.crane_room")), track.crane
        headroom = self.geometry.job.clear_height_m * 1000 - forces.sag - crane.rail_level
        trace.check("crane_side_gap", SIDE_GAP, self.side_gap, "mm", "practice", is_detailing=True)
        top_gap = headroom - crane.height
        trace.check("crane_top_gap", TOP_GAP, top_gap, "mm", "crane_headroom", is_detailing=True)

    def bracket(self, side: Side) -> Bracket:
        return self._designs[side][0]

    @property
    def side_gap(self) -> float:
        faces = (s.reach - self.frames.column_section(s.row).height / 2 for s in self.track.sides)
        return min(faces) - self.track.crane.overhang

    def build(self, builder: ModelBuilder, calculation: Calculation, forces: Forces) -> None:
        @cache
        def beam(length: int, stops: tuple[bool, bool]) -> BeamParts:
            worst = governing(self.track.calculations[length].checks)
            return clamped_beam(self.track.runways[length], stops, worst.ratio if worst else 0)

        ys, last = self.geometry.ys, len(self.geometry.bays) - 1
        for side in self.track.sides:
            # A beam's own y points to its columns.
            axes = scaled(Y, side.inwards), scaled(X, -side.inwards)
            for bay, length in enumerate(self.geometry.bays):
                stops = (bay == last, bay == 0) if side.inwards > 0 else (bay == 0, bay == last)
                start, piece = ys[bay + (side.inwards > 0)], beam(length, stops)
                place = Frame((side.rail, start, self.track.top), *axes)
                builder.place(piece.builder, _bay_key(side, bay), place)
            self._support(builder, side, (piece.top, piece.bottom))
            rails.lay_rail(builder, self.track, side, ys)

    def _support(self, builder: ModelBuilder, side: Side, flanges: tuple[str, str]) -> None:
        track, (bracket, tie) = self.track, self._designs[side]
        support = parts.Support(track, self.supply, bracket, tie)
        shafts = {member.key: member.parts for member in builder.members}
        reaction = track.beam.reaction(Trace())
        carried = records.Forces(shear=reaction, moment=reaction * (side.reach - support.face))
        for frame, y in enumerate(self.geometry.ys):
            column = self.frames.column_member(frame, side.row)
            web, *plates = shafts[column]
            far, near = plates[:: side.inwards] or (web, web)
            key = f"{builder.owner(web)}/bracket"
            placing = Placing(
                key, Frame((side.axis, y, 0), scaled(X, side.inwards), scaled(Y, side.inwards))
            )
            hosts = {parts.WEB: web, parts.NEAR: near, parts.FAR: far}
            fittings, members = support.weld_on(builder, placing, hosts), [column]
            for bay, way in ((frame - 1, side.inwards), (frame, -side.inwards)):
                if 0 <= bay < len(self.geometry.bays):
                    beam = _bay_key(side, bay)
                    top, bottom = (f"{beam}/{flange}" for flange in flanges)
                    fittings.append(support.hold(builder, placing, way, beam, (top, bottom)))
                    fittings += [f"{beam}/rib{int(way < 0)}-{face}" for face in ("in", "out")]
                    members.append(f"{beam}/{MARK}")
            builder.connect(
                key, "crane_support", (side.axis, y, track.seat), members, fittings, carried
            )

    def values(self) -> Mapping[str, float | str]:
        track = self.track
        return {"crane_beam_section": track.beam.section.name, "crane_gauge_m": track.gauge / 1000}

    def not_checked(self) -> list[Message]:
        return [message("building.unchecked_rail")]


def _bay_key(side: Side, bay: int) -> str:
    return f"runway-{side.name}/bay-{bay + 1}"
