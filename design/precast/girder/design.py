"""The choice of a girder's section and bars, and all its checks."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import starmap

from design.calculation import Trace
from design.codes.snip_concrete.shear import Web
from design.codes.sp63 import ribs
from design.codes.sp63.strength import HeavyConcrete
from design.frozen import frozen
from design.members.report import Draft, lightest
from design.model.concrete import ConcreteModel
from design.precast.girder.bars import Beam, Run
from design.precast.girder.ends import ANCHOR_BARS, FRICTION, Seat, check_seat_bond
from design.precast.girder.job import GirderJob
from design.precast.girder.piece import Piece, Span
from design.precast.girder.section import BOTTOM_GAP, TOP_GAP, Section, axis_of
from design.precast.girder.statics import Statics, design_loads
from design.precast.girder.stirrups import Uprights
from design.precast.joint import JOINT_BARS, SEATS, Joint
from design.search import first_passing, passes

_WIDTHS, _DEPTHS = range(200, 601, 50), (*range(400, 800, 50), *range(800, 1201, 100))
_PROPORTIONS = 0.33, 0.54  # width over depth
_SLENDEREST = 14  # span over depth, of a section that is chosen
_UPRIGHT_BARS = 6, 8, 10, 12, 14, 16
_HANDY_PITCH = 150
_HANDY_XI, _USUAL_AXIS = 0.35, 60  # under the elastic moments


@frozen
class Girder:
    job: GirderJob
    statics: Statics
    beam: Beam
    section: Section
    joint: Joint
    joint_bars: Run
    seat: Seat
    pieces: tuple[Piece, ...]  # the end one, and the inner one if there is any
    concrete_model: ConcreteModel | None = None

    def mark(self, piece: Piece) -> str:
        number = 1 if piece.span.is_end else 2
        return f"{self.job.name}-{number}" if self.job.name else f"Р{number}"


def _check_hinge(trace: Trace, beam: Beam, moment: float, depth: float) -> None:
    job = beam.job
    xi = ribs.required_steel(trace, job.mix, job.steel, moment, beam.width, beam.width, depth)[1]
    if job.redistribution_percent:
        trace.check("hinge", xi, ribs.PLASTIC_DEPTH_RATIO, "", "redistribution", is_detailing=True)


def _check_support(beam: Beam, statics: Statics, trace: Trace, bars: Run) -> float:
    """At a column's face. Returns the long-term width of cracks."""
    moment, whole, lasting = statics.face_moments
    depth = beam.effective_depth([bars])
    trace.say("precast.support_bars", bars=bars.name, depth=depth)
    _check_hinge(trace, beam, moment, depth)
    trace.check("support_bending", moment, beam.resistance(trace, [bars]), "Nmm", "rc_bending")
    return beam.in_service([bars]).check_cracks(trace, whole, lasting)[1]


def _uprights(beam: Beam, runs: list[Run], spans: list[Span], longs: list[Run]) -> Uprights:
    """The thinnest that can be welded to the long bars and need not crowd."""
    job, depth = beam.job, beam.depth - max(run.inset for run in runs)
    web = Web(beam.width, depth, HeavyConcrete(job.concrete, 1), job.mix.fcd, job.mix.fctd)
    r_sw = ribs.STEELS[job.stirrup_rebar or job.rebar].fywd
    least = max(run.diameter for run in runs) / 4
    options = [Uprights(web, runs[0].count, d, r_sw) for d in _UPRIGHT_BARS if d >= least]

    def check(trace: Trace, option: tuple[Uprights, int]) -> None:
        for span, long in zip(spans, longs, strict=True):
            span.try_pitch(option[0], long, trace, option[1])

    handy = [(option, _HANDY_PITCH) for option in options if option.diameter <= 12]
    return first_passing([*handy, *((option, 100) for option in options)], check)[0]


def _check_gaps(trace: Trace, piece: Piece, top: tuple[Run, ...]) -> None:
    section, long = piece.section, piece.bottom[0].diameter
    check = partial(trace.check, "bar_gaps", unit="mm", clause="bar_gaps", is_detailing=True)
    check(max(TOP_GAP, section.top), section.least_gap(section.top, top[0].diameter))
    check(max(BOTTOM_GAP, long), section.least_gap(long, 0))


def _reinforced(piece: Piece, joint_bars: Run) -> Piece:
    """With the lightest top bars that pass."""

    def check(trace: Trace, top: tuple[Run, ...]) -> None:
        piece.check_materials(trace, True, top)
        _check_gaps(trace, piece, top)

    options = sorted(
        piece.top_options(joint_bars), key=lambda top: sum(r.area * (r.end - r.start) for r in top)
    )
    return replace(piece, bottom=piece.curtailed_bottom(), top=first_passing(options, check))


def _check_seat(trace: Trace, joint: Joint, seat: Seat, section: Section, longs: list[Run]) -> None:
    job = seat.job
    joint.check_bearing(trace, job.mix.fcd)
    height = joint.depth - joint.notch_depth - job.cover_mm
    seat.check(trace, joint.pull, height, section)
    thinnest = min(longs, key=lambda run: run.diameter)
    check_seat_bond(trace, job, thinnest, seat.length, joint.reaction)


def _seated(
    job: GirderJob, statics: Statics, section: Section, bars: Run, longs: list[Run]
) -> tuple[Joint, Seat]:
    reaction, lever = statics.corbel_force, section.depth - bars.inset
    joint = Joint(
        column=job.column_size_mm,
        width=section.width,
        depth=section.depth,
        concrete=job.concrete,
        rebar=job.rebar,
        count=bars.count,
        diameter=bars.diameter,
        pitch=section.pitch,
        axis=bars.inset,
        seat=SEATS[0],
        moment=statics.face_moment,
        reaction=reaction,
        pull=max(FRICTION * reaction, statics.joint_sagging / lever),
    )

    def check(trace: Trace, option: tuple[Joint, Seat]) -> None:
        option[0].check(trace)
        _check_seat(trace, *option, section, longs)

    options = (
        (replace(joint, seat=length), Seat(job, length, rows, diameter))
        for length in SEATS
        for rows in ((2, 3) if length > SEATS[0] else (2,))
        for diameter in ANCHOR_BARS
    )
    return first_passing(options, check)


def _arranged(beam: Beam, statics: Statics, bars: Run) -> Girder:
    """Round these bars of the joints."""
    job, ladders = beam.job, bars.count
    spans = [Span(beam, statics, is_end) for is_end in statics.kinds]
    bottoms = [span.bottom_bars(ladders) for span in spans]
    longs = [runs[0] for runs in bottoms]
    centres = [
        replace(runs[0], inset=round(beam.depth - beam.effective_depth(runs))) for runs in bottoms
    ]
    uprights = _uprights(beam, [bars, *centres], spans, longs)
    thickest = max(run.diameter for run in (bars, *longs))
    section = Section(
        beam.width, beam.depth, ladders, job.cover_mm, bars.diameter, thickest, uprights.diameter
    )
    joint, seat = _seated(job, statics, section, bars, longs)
    pieces = (
        _reinforced(
            Piece(span, section, span.stirrups(uprights, runs[0]), seat.length, runs, ()), bars
        )
        for span, runs in zip(spans, bottoms, strict=True)
    )
    return Girder(job, statics, beam, section, joint, bars, seat, tuple(pieces))


def verify(report: Draft, girder: Girder) -> None:
    job, statics, beam = girder.job, girder.statics, girder.beam
    trace = report.chapter("girder_loads")
    design_loads(trace, job, beam.width, beam.depth)
    moments = {"elastic": statics.elastic.moments.max(), "limit": statics.plastic.moments.max()}
    trace.say("precast.patterns", count=2**job.spans, **{k: v / 1e6 for k, v in moments.items()})
    crack = _check_support(beam, statics, report.chapter("girder_support"), girder.joint_bars)
    report.values["support_crack_mm"] = crack
    for piece in girder.pieces:
        mark, name = girder.mark(piece), "end" if piece.span.is_end else "inner"
        found = piece.span.check_middle(report.part("piece_middle", mark), piece.bottom)
        report.values |= {f"{name}_{key}": value for key, value in found.items()}
        trace = report.part("piece_materials", mark)
        for is_top in (False, True):
            piece.check_materials(trace, is_top, piece.runs(is_top))
        _check_gaps(trace, piece, piece.top)
        piece.check_shear(report.part("piece_shear", mark))
        piece.check_handling(report.part("handling", mark))
    girder.joint.check(trace := report.chapter("precast_joint"))
    longs = [piece.bottom[0] for piece in girder.pieces]
    _check_seat(trace, girder.joint, girder.seat, girder.section, longs)


def _sizes(job: GirderJob) -> list[tuple[int, int]]:
    """Lightest first. One that the job fixes is tried whatever its proportions."""
    widths = [job.width_mm] if job.width_mm else [b for b in _WIDTHS if b <= job.widest]
    depths = [job.depth_mm] if job.depth_mm else _DEPTHS
    least = 0 if job.depth_mm else 1000 * max(job.span_m, job.end_span_m or 0) / _SLENDEREST
    sizes = sorted(
        ((b, h) for b in widths for h in depths if h >= least), key=lambda size: size[0] * size[1]
    )
    handy = [(b, h) for b, h in sizes if _PROPORTIONS[0] <= b / h <= _PROPORTIONS[1]]
    others = [(b, h) for b, h in sizes if (b, h) not in handy and b >= h / 4]
    return handy + others or sizes


def _is_handy(beam: Beam, statics: Statics) -> bool:
    """Whether the section is roomy enough for an engineer to choose it."""
    mix, depth = beam.job.mix, beam.depth - _USUAL_AXIS
    sagging = max(envelope.sagging.max() for envelope in statics.design.values())
    hogging = statics.face_moment * statics.elastic.moments.max() / statics.plastic.moments.max()
    return ribs.depth_ratio(Trace(), mix, max(sagging, hogging), beam.width, depth) <= _HANDY_XI


def _candidates(job: GirderJob) -> Iterator[Girder]:
    """The handy ones, then those with the thickest bars; the greatest is tried in any case."""
    sizes, fallbacks = _sizes(job), []
    greatest = max(sizes, key=lambda size: size[0] * size[1] ** 2)
    for size in sizes:
        beam, statics = Beam(job, *size), Statics(job, *size)
        is_handy, check = _is_handy(beam, statics), partial(_check_support, beam, statics)
        if not (is_handy or size == greatest):
            continue
        for ladders in (2,) if beam.width < 300 else (2, 3) if beam.width < 450 else (3, 4):
            options = (Run("top_support", ladders, d, axis_of(d, job.cover_mm)) for d in JOINT_BARS)
            bars = first_passing(options, check)
            if is_handy and bars.diameter < JOINT_BARS[-1]:
                yield _arranged(beam, statics, bars)
            elif size == greatest or passes(check, bars):
                fallbacks.append((beam, statics, bars))
    yield from starmap(_arranged, fallbacks)


def chosen(job: GirderJob) -> Girder:
    return lightest(_candidates(job), verify)
