"""Where the bolts of a joint stand: a full grid, as close as the plates' strength allows."""

from design.catalog.materials import BoltSize
from design.catalog.steels import Steel
from design.codes.steel import bolts
from design.frozen import frozen
from design.members.steel.bolt_job import MOST_BOLTS, BoltedJointJob
from design.plane import round_down, round_up

_USUAL_THINNEST = 16


@frozen
class Pattern:
    """`lines` run along the force, `gauge` apart, each with `rows` bolts at `pitch`."""

    size: BoltSize
    lines: int
    rows: int
    pitch: int
    gauge: int
    end: int
    edge: float

    @property
    def count(self) -> int:
        return self.lines * self.rows

    @property
    def width(self) -> float:
        return 2 * self.edge + (self.lines - 1) * self.gauge

    @property
    def run(self) -> int:
        """From the first bolt of a line to the last."""
        return (self.rows - 1) * self.pitch

    @property
    def lap(self) -> int:
        return self.run + 2 * self.end

    @property
    def centres(self) -> list[complex]:
        """From a corner of the lap, row by row."""
        return [
            complex(self.end + row * self.pitch, self.edge + line * self.gauge)
            for row in range(self.rows)
            for line in range(self.lines)
        ]

    @property
    def spread(self) -> int:
        """From the first line to the last."""
        return (self.lines - 1) * self.gauge


def _laid(
    job: BoltedJointJob, steel: Steel, size: BoltSize, lines: int, rows: int, net: float
) -> Pattern:
    least = bolts.least_spacing(job.edition, size, steel)
    pitch, end, edge = (round_up(distance, 5) for distance in least)
    if end > (farthest := bolts.greatest_edge(size, job.thinnest_outer)):
        end = max(round_down(farthest, 1), round_up(least[1], 1))
    # A bolt of an eccentric group may bear towards a side edge too.
    edge = job.edge_mm or (end if job.is_eccentric else edge)
    width = job.width_mm or round_up(net + lines * size.hole, 10)
    gauge = job.gauge_mm or pitch
    if lines > 1 and not job.gauge_mm:
        widest = round_down(bolts.greatest_pitch(size, job.thinnest_outer), 5)
        even = (round_down if job.width_mm else round_up)((width - 2 * edge) / (lines - 1), 5)
        gauge = max(pitch, min(widest, even))
    rest = (width - (lines - 1) * gauge) / 2
    found = rest if job.width_mm else job.edge_mm or max(edge, round_up(rest, 5))
    return Pattern(size, lines, rows, job.pitch_mm or pitch, gauge, job.end_mm or end, found)


def _rank(grid: tuple[BoltSize, int, int]) -> tuple[int, ...]:
    size, lines, rows = grid
    steel = lines * rows * size.diameter**2
    return size.diameter < _USUAL_THINNEST, steel, abs(lines - rows), lines


def patterns(job: BoltedJointJob, steel: Steel, net_widths: list[float]) -> list[Pattern]:
    """The least steel in bolts first, then the squarest grid. Each at every one of `net_widths`."""
    given = job.bolt_diameter_mm
    sizes = [job.sizes[given]] if given else job.sizes.values()
    counts = [job.bolt_count] if job.bolt_count else range(2, MOST_BOLTS + 1)
    grids = [
        (size, lines, count // lines)
        for size in sizes
        for count in counts
        for lines in ([job.bolt_lines] if job.bolt_lines else range(1, 13))
        # Left to choose, a long single file of bolts is no joint.
        if count % lines == 0
        and (job.bolt_count or job.bolt_lines or lines * lines * 6 >= count >= lines * lines / 3)
    ]
    laid = (
        _laid(job, steel, *grid, net) for grid in sorted(grids, key=_rank) for net in net_widths
    )
    return list(dict.fromkeys(laid))
