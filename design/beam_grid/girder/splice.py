"""The girder's site splice: covers on pretensioned bolts that work by friction."""

import math
from itertools import chain

from design.beam_grid.girder.duty import GirderDuty
from design.beam_grid.spans import Span
from design.calculation import Formula, Trace
from design.catalog.materials import BoltSize, bolt_size
from design.catalog.profiles import Profile
from design.codes.steel import bolts
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import round_down, round_up
from design.search import first_passing

GAP = 10  # between the girder's halves
DECK_LEDGE = 30  # of bare flange beside the outer cover, where the deck rests on the girder
_CLEAR_OF_NUTS = 70
_WIDEST_STEP = 100  # between the lines of bolts in a flange
_GREATEST_INSET = 30  # of the outermost lines, past the least edge distance

_WEB_MOMENT = Formula("M_w = M * t_w * h_w**3 / (12 * I)", "Nmm", "splice_web_moment", "statics")
_FLANGE_FORCE = Formula("N_f = (M - M_w) / (h - t_f)", "N", "splice_flange_force", "statics")
_ROW_FORCE = Formula("N = N_f * (n - n_0 - 0.5 * n_1) / n", "N", "force_at_holes", "friction_net")
_WEB_BOLT = Formula(
    "N = sqrt(((M_w + Q * e) * y / (m * S))**2 + (Q / (m * k))**2)",
    "N",
    "splice_bolt_force",
    "statics",
)
_WEB_STRESS = Formula(
    "sigma = 6 * M_w * (1 - 0.5 / m) / (A_c * h)", "MPa", "normal_stress", "friction_net"
)


@frozen
class FlangeCovers:
    """One outer cover and two inner ones. Places are from the splice and from the web's plane."""

    metal: Metal
    outer_width: int
    inner_edge: int
    inner_width: int
    rows: tuple[int, ...]
    lines: tuple[int, ...]
    half_length: int

    @property
    def bolts(self) -> list[complex]:
        """Of one half. The farthest row has two, which spares the flange's net section."""
        return [
            complex(x, y * side)
            for x in self.rows
            for y in (self.lines[:1] if x == self.rows[-1] else self.lines)
            for side in (-1, 1)
        ]


@frozen
class WebCovers:
    metal: Metal
    height: int
    columns: tuple[int, ...]
    levels: tuple[float, ...]  # from the middle of the web
    half_length: int

    @property
    def bolts(self) -> list[complex]:
        return [complex(x, z) for x in self.columns for z in self.levels]


@frozen
class Splice:
    size: BoltSize
    flanges: FlangeCovers
    web: WebCovers
    moment: float
    shear: float

    @property
    def reach(self) -> int:
        return max(self.flanges.half_length, self.web.half_length)


class _Designer:
    def __init__(self, duty: GirderDuty, section: Profile, flange_leg: int, size: BoltSize) -> None:
        self._duty, self._section, self._size = duty, section, size
        self._supply, self._flange_leg = duty.basis.girders, flange_leg
        steels = self._supply.flange(section).steel, self._supply.plate(8).steel
        steel = max(steels, key=lambda steel: steel.r_yn)
        pitch, end, _ = bolts.least_spacing(duty.basis.edition, size, steel)
        self._pitch, self._end = round_up(pitch, 10), round_up(end, 5)
        self._edge = round_up(1.3 * size.hole, 5)

    def _rows(self, count: int) -> tuple[int, ...]:
        return tuple(GAP // 2 + self._end + self._pitch * row for row in range(count))

    def _capacity(self, trace: Trace, count: int) -> float:
        surface = self._duty.basis.job.splice_surface
        return bolts.friction_capacity(trace, self._size, surface, planes=2, count=count)

    def _area(self, width: float, thickness: float, holes: int) -> float:
        return bolts.friction_area(width * thickness, (width - holes * self._size.hole) * thickness)

    def flange_covers(self, trace: Trace, force: float) -> FlangeCovers:
        section = self._section
        half = round_down(section.width / 2, 5)
        outer = half - (DECK_LEDGE if self._duty.joint == "lowered" else 0)
        inner = round_up(section.web / 2 + self._flange_leg + 5, 5)
        first, last = inner + self._edge, outer - self._edge
        trace.check("splice_width", first, last, "mm", "bolt_spacing", is_detailing=True)
        most = max(3, 1 + math.ceil((last - first - 2 * _GREATEST_INSET) / _WIDEST_STEP))
        count = min(most, 1 + max(0, last - first) // self._pitch)
        step = round_down((last - first) / max(count - 1, 2), 5)
        step = min(max(step, self._pitch), _WIDEST_STEP)
        start = round_down((first + last - step * (count - 1)) / 2, 5)
        lines = tuple(start + step * line for line in range(count))

        def covers(rows: int, thickness: int) -> FlangeCovers:
            places = self._rows(rows)
            metal, length = self._supply.plate(thickness), places[-1] + self._end
            return FlangeCovers(metal, 2 * outer, inner, half - inner, places, lines, length)

        def slip(trace: Trace, rows: int) -> None:
            number = len(covers(rows, 8).bolts)
            trace.check("bolt_slip", force, number * self._capacity(trace, number), "N", "friction")

        rows = first_passing(range(2, 16), slip)
        options = (covers(rows, thickness) for thickness in self._supply.thicknesses(8))
        chosen = first_passing(
            options, lambda trace, covers: self._check_covers(trace, covers, force)
        )
        trace.say(
            "platform.flange_covers",
            outer=chosen.outer_width,
            inner=chosen.inner_width,
            t=chosen.metal.thickness,
            count=len(chosen.bolts),
            d=self._size.diameter,
        )
        slip(trace, rows)
        self._check_covers(trace, chosen, force)
        self._check_flange(trace, chosen, force)
        return chosen

    def _check_covers(self, trace: Trace, covers: FlangeCovers, force: float) -> None:
        section, thickness, holes = self._section, covers.metal.thickness, 2 * len(covers.lines)
        width = covers.outer_width + 2 * covers.inner_width
        needed = section.width * section.flange
        trace.check("cover_area", needed, width * thickness, "mm2", "practice", is_detailing=True)
        far = covers.inner_edge + covers.inner_width
        edge = max(covers.lines[0] - covers.inner_edge, far - covers.lines[-1])
        greatest = bolts.greatest_edge(self._size, thickness)
        trace.check("cover_edge", edge, greatest, "mm", "bolt_spacing", is_detailing=True)
        at_holes = trace.step(_ROW_FORCE, N_f=force, n=len(covers.bolts), n_0=0, n_1=holes)
        capacity = self._area(width, thickness, 2 * holes) * covers.metal.steel.r_y
        trace.check("cover_strength", at_holes, capacity, "N", "friction_net")

    def _check_flange(self, trace: Trace, covers: FlangeCovers, force: float) -> None:
        """At the farthest row of holes, and at the first full one."""
        section, number = self._section, len(covers.bolts)
        r_y = self._supply.flange(section).steel.r_y
        for passed, holes in [(0, 2), (2, 2 * len(covers.lines))][: len(covers.lines)]:
            at_holes = trace.step(_ROW_FORCE, N_f=force, n=number, n_0=passed, n_1=holes)
            capacity = self._area(section.width, section.flange, holes) * r_y
            trace.check("net_section", at_holes, capacity, "N", "friction_net")

    def web_covers(
        self, trace: Trace, margin: float, moment: float, shear: float, usual: list[WebCovers]
    ) -> WebCovers:
        section, size = self._section, self._size
        least = max(0.7 * section.web, 10 if section.web_height >= 1000 else 8)
        reach = max(section.web_height - 2 * margin - 2 * self._end, self._pitch)

        def covers(columns: int, rows: int, thickness: int) -> WebCovers:
            pitch = max(self._pitch, round_down(reach / (rows - 1), 5 if rows % 2 else 10))
            levels = tuple(pitch * (row - (rows - 1) / 2) for row in range(rows))
            places, height = self._rows(columns), pitch * (rows - 1) + 2 * self._end
            metal = self._supply.plate(thickness)
            return WebCovers(metal, height, places, levels, places[-1] + self._end)

        def check(trace: Trace, covers: WebCovers) -> None:
            columns, rows = len(covers.columns), len(covers.levels)
            plate = {"height": covers.height, "t": covers.metal.thickness}
            trace.say("platform.web_covers", columns=columns, rows=rows, d=size.diameter, **plate)
            room = section.web_height - 2 * margin
            trace.check("splice_height", covers.height, room, "mm", "practice", is_detailing=True)
            force = trace.step(
                _WEB_BOLT,
                M_w=moment,
                Q=shear,
                e=sum(covers.columns) / columns,
                y=covers.levels[-1],
                m=columns,
                S=sum(level**2 for level in covers.levels),
                k=rows,
            )
            trace.check("bolt_slip", force, self._capacity(trace, columns * rows), "N", "friction")
            web = self._supply.web(section)
            for height, thickness, steel, name in (
                (section.web_height, section.web, web.steel, "net_section"),
                (covers.height, 2 * covers.metal.thickness, covers.metal.steel, "cover_strength"),
            ):
                area = self._area(height, thickness, rows)
                stress = trace.step(_WEB_STRESS, M_w=moment, m=columns, A_c=area, h=height)
                trace.check(name, stress, steel.r_y, "MPa", "friction_net")

        most = math.floor(reach / self._pitch) + 1
        options = (
            covers(columns, rows, thickness)
            for columns in (2, 3)
            for thickness in self._supply.thicknesses(least)[:3]
            for fewest in [math.ceil(reach / bolts.greatest_pitch(size, thickness)) + 1]
            for rows in range(fewest, max(fewest, most) + 1)
        )
        check(trace, chosen := first_passing(chain(usual, options), check))
        return chosen


def design_splice(
    trace: Trace,
    duty: GirderDuty,
    section: Profile,
    span: Span,
    flange_leg: int,
    like: Splice | None = None,
) -> Splice:
    """With the bolts of `like`, so that a platform has one size and one pretension.

    And with its web covers if they do, so that the webs are drilled alike.
    """
    assert duty.splice
    moment = span.moment(duty.splice)
    # With the load on one half alone, a quarter of the whole reaction crosses midspan.
    shear = abs(span.shear(duty.splice)) + span.reaction / 4

    def design(trace: Trace, diameter: int) -> Splice:
        size = bolt_size(diameter, is_high_strength=True)
        designer = _Designer(duty, section, flange_leg, size)
        trace.say("platform.splice_forces", moment=moment / 1e6, shear=shear / 1e3)
        web = {"t_w": section.web, "h_w": section.web_height}
        in_web = trace.step(_WEB_MOMENT, M=moment, I=section.inertia_x, **web)
        force = trace.step(
            _FLANGE_FORCE, M=moment, M_w=in_web, h=section.height, t_f=section.flange
        )
        flanges = designer.flange_covers(trace, force)
        margin = flanges.metal.thickness + _CLEAR_OF_NUTS
        on_web = designer.web_covers(trace, margin, in_web, shear, [like.web] if like else [])
        splice = Splice(size, flanges, on_web, moment, shear)
        beside = duty.beam.width / 2 + (30 if duty.joint == "lowered" else 10)
        needed, room = splice.reach + beside, duty.spacing.pitch / 2
        trace.check("splice_room", needed, room, "mm", "practice", is_detailing=True)
        return splice

    if like:
        return design(trace, like.size.diameter)
    is_heavy = moment / section.height > 1.5e6
    return design(trace, first_passing((24, 20, 27) if is_heavy else (20, 24, 16), design))
