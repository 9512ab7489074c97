"""A column's shaft: a solid I, or two branches on battens.

Both are two walls between two faces. `u` runs from wall to wall and `v` from face to face: the
walls are a solid column's flanges, or the webs of the branches.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from design.beam_grid.basis import Basis, weight_of, weld_for
from design.beam_grid.job import CHANNELS, COLUMN_PLATES, ColumnType, column_profile
from design.beam_grid.sway import BELOW_CAP, Case, Loading
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile, series, series_names, welded_i
from design.catalog.steels import FLAT_WIDTHS
from design.catalog.stock import cached_by_stock, stocked
from design.codes.steel import columns, webs, welds
from design.codes.steel.columns import Battens
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import round_down, round_to, round_up
from design.search import check_worst, first_passing
from design.steel import battened, members
from design.steel.members import Buckling
from design.steel.ribs import check_on_edge
from design.steel.supply import Supply

BATTEN_LAP = 50
_DETAILS_FACTOR = 1.4  # head, base and battens, over the mass of the shaft
LEAST_FACE = 195  # leaves room for the anchors between the traverses
_LEAST_CLEAR = 150
_UNSTIFFENED_WEB = 2.3  # λ̄w from which a column's web would need stiffeners

_FORCE = Formula("N = R + gamma_n * 1.05 * k * g * l", "N", "column_force", "loads")


@frozen
class Shaft:
    section: Profile
    width: int = 0  # over both branches; 0 for a solid column

    @property
    def is_battened(self) -> bool:
        return self.width > 0

    @property
    def mass_per_metre(self) -> float:
        return self.section.mass_per_metre * (1 + self.is_battened)

    @property
    def u_size(self) -> float:
        return self.width or self.section.height

    @property
    def v_size(self) -> float:
        return self.section.height if self.is_battened else self.section.width

    @property
    def wall_thickness(self) -> float:
        return self.section.web if self.is_battened else self.section.flange

    @property
    def wall_face(self) -> float:
        """From the axis to a wall's outer face."""
        is_recessed = self.is_battened and self.section.is_symmetric
        return self.u_size / 2 - (self.section.outstand if is_recessed else 0)

    @property
    def wall_run(self) -> int:
        """How much of a wall's outer face is flat."""
        is_recessed = self.wall_face < self.u_size / 2
        return round_down(self.section.flat_web if is_recessed else self.v_size - 20, 10)

    @property
    def inside(self) -> float:
        """Between the walls."""
        return 2 * (self.wall_face - self.wall_thickness)

    @property
    def clear(self) -> float:
        """Between the branches' flanges."""
        return self.width - 2 * self.section.width

    @property
    def branch_distance(self) -> float:
        section = self.section
        return self.width - (section.width if section.is_symmetric else 2 * section.centroid)

    @property
    def corner_edge(self) -> welds.Edge:
        """What a weld between a corner of the shaft and a plate on its face lies on."""
        return "rounded" if self.wall_face < self.u_size / 2 else "none"

    def wall(self, supply: Supply) -> Metal:
        return supply.web(self.section) if self.is_battened else supply.flange(self.section)

    def size_along(self, axis: str) -> float:
        """A solid column has its web along the girders, and a battened one its branches' webs."""
        return self.u_size if self.u_axis == axis else self.v_size

    @property
    def u_axis(self) -> str:
        return "y" if self.is_battened else "x"


@frozen
class Checked:
    shaft: Shaft
    force: float
    buckling: Buckling
    notional_shear: float
    battens: Battens | None
    leg: int  # of a batten's welds, or of a welded I's once its ends are designed


def _battens(basis: Basis, shaft: Shaft, length: float) -> Battens:
    section = shaft.section
    height = round_to(0.55 * min(shaft.width, shaft.branch_distance + 50), 10)
    limit = columns.branch_limit(basis.edition, basis.columns.steel(section).r_y)
    clear = min(limit * section.gyration_y, max(length / 6 - height, height))
    thickness = basis.columns.thicknesses(max(8, shaft.clear / 50, height / 30))[0]
    return Battens(shaft.branch_distance, round_down(clear + height, 10), height, thickness)


def check_shaft(
    trace: Trace, basis: Basis, shaft: Shaft, loading: Loading, length: float
) -> Checked:
    section, supply = shaft.section, basis.columns
    steel, own = supply.steel(section), weight_of(shaft.mass_per_metre)
    # The head overhangs the bracing, so that piece counts twice.
    effective = length + BELOW_CAP
    trace.say("platform.column_data", steel=steel.grade, r_y=steel.r_y, length=effective / 1000)
    force = trace.step(
        _FORCE, R=loading.load, gamma_n=basis.job.gamma_n, k=_DETAILS_FACTOR, g=own, l=length
    )
    battens = _battens(basis, shaft, length) if shaft.is_battened else None
    if battens:
        buckling = battened.check_strut(
            trace, basis.edition, section, battens, steel.r_y, force=force, length=effective
        )
    else:
        lengths = effective, effective
        buckling = members.check_strut(
            trace, basis.edition, section, steel.r_y, force=force, lengths=lengths
        )
    weight = force - loading.load
    groups = {name: loading.cases(case) for name, case in loading.gravities.items()}
    cases = [case for group in groups.values() for case in group]
    modulus = section.modulus_x / section.area
    m_x = max(case.moments[0] / (case.force + weight) for case in cases) / modulus
    stiffest = max(supply.web(section).steel.r_y, supply.flange(section).steel.r_y)
    members.check_plates(trace, section, stiffest, force + loading.lift, buckling, m_x)
    notional = columns.notional_shear(trace, force, buckling.phi, steel.r_y)
    for name, group in groups.items():

        def check(trace: Trace, case: Case, name: str = name) -> None:
            whole, (along, across) = case.force + weight, case.moments
            trace.say(f"platform.{name}", force=whole / 1e3, along=along / 1e6, across=across / 1e6)
            given: dict[str, Any] = {"r_y": steel.r_y, "force": whole, "moments": case.moments}
            if battens:
                battened.check_beam_column(
                    trace, basis.edition, section, battens, length=effective, **given
                )
            else:
                members.check_beam_column(
                    trace, basis.edition, section, lengths=(effective, effective), **given
                )

        check_worst(trace, group, check)
    leg = 0
    if battens:
        greatest = notional * (force + loading.lift) / force
        shear = max(greatest, *(case.moments[1] / length for case in cases))
        leg = _check_batten(trace, basis, shaft, battens, shear)
    return Checked(shaft, force, buckling, notional, battens, leg)


def _check_batten(
    trace: Trace, basis: Basis, shaft: Shaft, battens: Battens, notional: float
) -> int:
    metal, height = basis.columns.plate(battens.thickness), battens.height
    trace.say("platform.battens", height=height, t=battens.thickness, pitch=battens.pitch)
    shear, moment = columns.batten_forces(trace, notional, battens)
    check_on_edge(trace, moment, metal, height)
    pull = welds.force_with_moment(trace, height, along=shear, moment=moment)
    joint = basis.joint(metal, basis.columns.flange(shaft.section), "cut")
    return weld_for(trace, joint, pull, runs=1, length=height, what="batten_weld")


class _Choice(NamedTuple):
    """All that the sections to choose from depend on."""

    supply: Supply
    column: ColumnType
    series: str
    section: str | None
    plates: tuple[int | None, ...]


def _welded(supply: Supply, given: tuple[int | None, ...]) -> list[Profile]:
    """As deep as they are wide, which leaves room for the welding head."""
    height, web, width, flange = given
    widths = [width] if width else [b for b in FLAT_WIDTHS if b <= 800]
    found = [
        welded_i(height or b, s, b, t)
        for b in widths
        for s in ([web] if web else [t for t in supply.thicknesses(8) if t <= 32])
        for t in ([flange] if flange else supply.thicknesses(8))
        if (web or flange) or (s <= t <= 2.5 * s and 12 <= b / t <= 45)
    ]
    return sorted(found, key=lambda section: section.area)


def _solid(choice: _Choice) -> list[Profile]:
    supply = choice.supply
    found = [] if choice.column == "rolled" else _welded(supply, choice.plates)
    if choice.column != "welded" and not any(choice.plates):
        rolled = series(choice.series).values()
        found += stocked(s for s in rolled if s.width >= LEAST_FACE and supply.is_rolled(s))

    def is_stocky(section: Profile) -> bool:
        r_y = supply.web(section).steel.r_y
        return webs.web_slenderness(Trace(), section, r_y) < _UNSTIFFENED_WEB

    # Welding three plates costs about as much as a tenth of their mass.
    return sorted(
        list(filter(is_stocky, found)) or found,
        key=lambda section: section.mass_per_metre * (1.1 if section.is_welded else 1),
    )


def _branches(choice: _Choice) -> list[Profile]:
    kindred = [name for name in series_names("ibeam") if name[:-1] == choice.series[:-1]]
    found = [
        section
        for name in (CHANNELS, *kindred)
        for section in series(name).values()
        if section.height >= LEAST_FACE and choice.supply.is_rolled(section)
    ]
    return sorted(found, key=lambda it: it.mass_per_metre * (1.1 if it.is_symmetric else 1))


@cached_by_stock
def _sections(choice: _Choice) -> list[tuple[Profile, float]]:
    """Cheapest first, each with its Ry."""
    if choice.section:
        sections = [column_profile(choice.section, choice.column, choice.series)]
    else:
        sections = _branches(choice) if choice.column == "battened" else _solid(choice)
    return [(section, choice.supply.steel(section).r_y) for section in sections]


def candidates(basis: Basis, loading: Loading, length: float) -> Iterator[Shaft]:
    """Cheapest first. The last is offered even if it is plainly too weak."""
    job, is_battened = basis.job, basis.job.column == "battened"
    plates = tuple(getattr(job, key) for key in COLUMN_PLATES)
    named = job.column, job.column_series, job.column_section
    sections = _sections(_Choice(basis.columns, *named, plates))
    force, last = loading.load + loading.lift, sections[-1][0]
    for section, r_y in sections:
        area = section.area * (1 + is_battened)
        gyration = section.gyration_x if is_battened else section.gyration_y
        squash, euler = area * r_y, area * 2.04e6 * (gyration / length) ** 2
        # Rankine's load is below any code's, but never by a third.
        if section is not last and 1.35 / (1 / squash + 1 / euler) < force:
            continue
        if not is_battened:
            yield Shaft(section)
            continue
        least = round_up(max(2 * section.width + _LEAST_CLEAR, section.height), 10)
        shafts = (Shaft(section, width) for width in range(least, least + 200, 20))
        yield first_passing(
            shafts, lambda trace, shaft: check_shaft(trace, basis, shaft, loading, length)
        )
