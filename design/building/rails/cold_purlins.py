"""Purlins of cold-formed C or Z profiles: simple spans under screwed steel sheeting."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from design.building.rails.purlin_loads import PurlinLoads
from design.building.rails.purlins import COLD_SHAPES, SERIES, SIDE_PLATE, Choice, Pressed, Purlins
from design.building.system import Basis
from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize
from design.catalog.profiles import Profile, find_profile
from design.codes.sp20 import deflection, factors, wind
from design.codes.steel.welds import Metal
from design.errors import refuse
from design.light_steel import thin_bolts
from design.light_steel.cold_formed.member import Member
from design.light_steel.purlin import checks, supports
from design.light_steel.purlin.free_flange import side_factors
from design.light_steel.purlin.job import HOLE, PurlinJob
from design.light_steel.purlin.kind import usual_members
from design.light_steel.purlin.line import Line
from design.light_steel.purlin.loads import Loads
from design.light_steel.purlin.model import section_of
from design.messages import Message, message
from design.model.shapes import Bar
from design.model.space import Frame, scaled
from design.plane import round_down
from design.search import first_passing
from design.steel import rails
from design.steel.connections.cleat import BOLT, GRADE, CleatLoad
from design.steel.connections.seating import HOLE_LEVEL, Seating

_SIZES = (50, 15), (60, 20), (70, 20), (80, 25), (100, 25), (120, 30)  # a flange and its lip
_BETWEEN_RODS = 3000
# The sheeting's thickness, and the screws in each of its troughs, from the cheapest.
_FIXINGS = (0.7, 1), (0.7, 2), (0.8, 2), (0.9, 2), (1.0, 2), (1.0, 3), (1.2, 3), (1.5, 3)
_MOST_IN_CORNER, _TURNED_SEAT = 5, 160
_WASHER = 30  # of an M16
_OVER_BOLT, _PAD = 70, 12  # of a web, at least; the thickest pad that lifts it on a truss

_UNDER_WASHER = Formula("F_p = d_w * t * f_u / 1.25", "N", "rod_through", "thin_bolts")
# Laid with its upper flange to the ridge, a profile rolls uphill and the slope rolls it back.
_AT_BOLT = Formula("P = max(q_t, k_h * q, k_up * q_up) * l / 2 * h / y", "N", "web_push", "statics")
# Half a fan of yield lines, between the flanges and the profile's free end.
_WEB_FOLDS = Formula("P_u = pi * t**2 * f_y / 2", "N", "web_folds", "practice")


class ColdPurlins(Purlins):
    """To the layout, a profile is a channel of the same outer sizes; `as_made` gives the real one.

    The sheeting holds the upper flange and takes the load along the slope to the cleats. The sag
    rods only keep the purlins straight until it is fixed.
    """

    is_cold_formed = True

    def __init__(self, basis: Basis, loads: PurlinLoads) -> None:
        job = basis.job
        if job.sections.purlin:
            refuse("sections.purlin", "fault.excludes", other=f'purlins = "{job.purlins}"')
        self.faces_downhill = job.purlins == "cold_z"
        if self.faces_downhill and job.frame != "tapered":
            self.seat_room = _TURNED_SEAT
        ratio = deflection.span_ratio(loads.span, is_low_room=job.is_low_room)
        shape, span = COLD_SHAPES[job.purlins or ""], loads.span / 1000
        self.line = PurlinJob.model_construct(
            kind=job.kind, shape=shape, span_m=span, deflection_ratio=ratio
        )
        self._statics = checks.Statics(Line(loads.span, 1))
        self._members: dict[str, Member] = {}
        super().__init__(basis, loads)

    def _options(self) -> list[Choice]:
        """Lightest first, without those whose whole section is too weak."""
        members = [m for m in usual_members(self.line) if _flange(m) in _SIZES]
        least = self.loads.heaviest * self.cos * self.span**2 / 8 / self.line.f_y
        members = [member for member in members if member.modulus > least] or members[-1:]
        rods = min(math.ceil(self.span / _BETWEEN_RODS) - 1, rails.ROD_COUNTS[-1])
        return [Choice(self._as_channel(member), rods) for member in members]

    def _as_channel(self, member: Member) -> Profile:
        made = section_of(self.line, member.profile)
        self._members[made.name] = member
        return replace(
            find_profile("20П", SERIES["channel"]),
            name=made.name,
            height=made.height,
            width=made.width,
            web=made.thickness,
            flange=made.thickness,
            mass_per_metre=made.mass_per_metre,
            inertia_x=member.gross.inertia_x,
        )

    def as_made(self, bar: Bar, frame: Frame) -> tuple[Bar, Frame, str]:
        """A Z is turned end for end, so that its upper flange passes over the cleat."""
        section = section_of(self.line, self._members[bar.name].profile)
        turn, length = (-1, bar.length) if self.faces_downhill else (1, 0)
        holes = (
            replace(
                hole,
                centre=(0, hole.centre[1], length + turn * hole.centre[2]),
                diameter=HOLE if hole.diameter == BOLT.hole else hole.diameter,
            )
            for hole in bar.holes
        )
        origin = frame.point((section.thickness / 2, 0, length))
        made = Bar(section, bar.length, tuple(holes))
        return made, Frame(origin, scaled(frame.x, turn), frame.y), self.line.grade

    def pressed(self, choice: Choice) -> list[Pressed]:
        return super().pressed(replace(choice, rods=0))

    def _line_loads(self, trace: Trace, choice: Choice, c_p: float | None = None) -> Loads:
        loads = [case.load for case in self.pressed(choice)]
        down, along = max(it.normal for it in loads), max(it.lateral for it in loads)
        up = self.lifted(trace, choice.section, c_p).normal
        lasting = self.lasting(choice.section) * self.cos
        return Loads(down, up, along, np.array([[down], [-up]]), np.array([[lasting]]))

    def check(self, trace: Trace, choice: Choice) -> None:
        member, line = self._members[choice.section.name], self.line
        trace.say("say.cold_purlin", section=choice.section.name, span=self.span, grade=line.grade)
        loads = self._line_loads(trace, choice)
        trace.say("say.cold_purlin_loads", down=loads.down, up=loads.up, along=loads.along)
        checks.check_beam(lambda _: trace, line, member, self._statics, loads)
        self._check_screws(trace, choice)
        trace.say("say.cold_purlin_end", d=BOLT.diameter, grade=GRADE)
        force, t = self._end_load(choice).pull / 2, member.profile.t
        held = thin_bolts.bearing_by_en(trace, BOLT.diameter, t, line.f_u)
        trace.check("purlin_bolt_bearing", force, held, "N", "thin_bolts")
        held = thin_bolts.shear(trace, BOLT.diameter, GRADE)
        trace.check("purlin_bolt_shear", force, held, "N", "thin_bolts")
        push = self._push(trace, choice)
        trace.check(
            "web_at_cleat", push, trace.step(_WEB_FOLDS, t=t, f_y=line.f_y), "N", "practice"
        )
        held = trace.step(_UNDER_WASHER, d_w=_WASHER, t=t, f_u=line.f_u)
        trace.check("web_under_washer", push, held, "N", "thin_bolts")

    def _push(self, trace: Trace, choice: Choice) -> float:
        """Across the web at one bolt. The sheeting pulls the upper flange, about the lower one."""
        loads, section = self._line_loads(Trace(), choice), choice.section
        down, up = map(abs, side_factors(self._members[section.name]))
        forces = {"q_t": loads.along, "q": loads.down, "q_up": loads.up, "k_h": down, "k_up": up}
        sizes = {"l": self.span, "h": section.height, "y": _hole_level(section) - _PAD}
        return trace.step(_AT_BOLT, **forces, **sizes)

    @property
    def seating(self) -> Seating:
        return Seating(self.faces_downhill, _hole_level(self.section), self.end_load.leaning)

    def _check_screws(self, trace: Trace, choice: Choice) -> tuple[float, int, int]:
        """The sheeting's thickness, and the screws in a trough: as a rule, and in corners."""
        member = self._members[choice.section.name]
        usual = self._line_loads(Trace(), choice)
        corner = self._line_loads(Trace(), choice, wind.PEAK_ROOF_CORNER)

        def check(trace: Trace, loads: Loads, thickness: float, count: int) -> None:
            spacing = self.line.screw_spacing_mm / count
            keys = {"sheeting_thickness_mm": thickness, "screw_spacing_mm": spacing}
            job = self.line.model_copy(update=keys)
            supports.check_screws(trace, job, member.profile, loads, side_factors(member))

        def check_both(trace: Trace, fixing: tuple[float, int]) -> None:
            check(trace, usual, *fixing)
            check(trace, corner, fixing[0], _MOST_IN_CORNER)

        thickness, count = first_passing(_FIXINGS, check_both)
        counts = range(count, _MOST_IN_CORNER + 1)
        most = first_passing(counts, lambda trace, n: check(trace, corner, thickness, n))
        trace.say("say.cold_purlin_screws", thickness=thickness, count=count)
        check(trace, usual, thickness, count)
        trace.say("say.cold_purlin_corner", count=most, up=corner.up)
        check(trace, corner, thickness, most)
        return thickness, count, most

    def _end_load(self, choice: Choice) -> CleatLoad:
        """The bolt takes the whole reaction either way, so the thin web is not crushed."""
        load, pressing = super()._end_load(choice), self._line_loads(Trace(), choice).down
        return CleatLoad(2 * self._push(Trace(), choice), max(load.pull, pressing * self.span))

    def bolted_wall(self, section: Profile) -> Metal:
        """A plate: the rules of rolled steel do not hold for the web, which `check` covers."""
        return self.basis.supply.plate(SIDE_PLATE)

    @cached_property
    def rod_force(self) -> float:
        """Under the weight of the purlins and the loose roofing on the longest slope."""
        job, slopes = self.basis.job, []
        for strips in self.loads.strips:
            roofing, own = self._weights(self.section, strips)
            slopes.append(
                float((job.roof_load_factor * roofing + factors.STEEL_WEIGHT * own).sum())
            )
        along = job.gamma_n * max(slopes) * self.sin * self.span
        return rails.rod_share(self.rods) * along / self.cos

    def check_rod(self, trace: Trace, thread: BoltSize) -> None:
        super().check_rod(trace, thread)
        sizes = {"d_w": 2 * thread.diameter, "t": self.section.web, "f_u": self.line.f_u}
        trace.check(
            "rod_through", self.rod_force, trace.step(_UNDER_WASHER, **sizes), "N", "thin_bolts"
        )

    def own_notes(self) -> list[Message]:
        member, screw = self._members[self.section.name], supports.SCREW
        thickness, count, most = self._check_screws(Trace(), self.choice)
        loads = self._line_loads(Trace(), self.choice)
        in_plane = loads.along + abs(side_factors(member)[0]) * loads.down
        sizes = {"screw": screw.diameter, "washer": screw.washer, "shank": screw.strength / 1000}
        return [
            message("note.cold_purlins", radius=member.profile.radius),
            message(
                "note.cold_purlin_roofing",
                thickness=thickness,
                strength=supports.SHEETING_STRENGTH,
                trough=self.line.screw_spacing_mm,
                count=count,
                most=most,
                force=in_plane,
                **sizes,
            ),
        ]


def _hole_level(section: Profile) -> int:
    """As high as the cleat can reach, for a thin web cannot stand far above it."""
    return max(HOLE_LEVEL, round_down(section.height - _OVER_BOLT, 10))


def _flange(member: Member) -> tuple[int, int]:
    _, flange, lip = member.profile.outer
    return round(flange), round(lip)
