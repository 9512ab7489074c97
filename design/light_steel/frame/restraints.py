"""What holds a frame out of its plane. Others design it, for the forces found here."""

import math

import numpy as np

from design.calculation import Trace
from design.frozen import frozen
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.members import Member
from design.plane import Point
from design.steel.members import restraint_force


@frozen
class Restraints:
    """The force across the frame, either way, at each point."""

    brace: float  # on each flange
    purlin: float


def braces(layout: Layout) -> list[Point]:
    """On the left half's inner flange: at the knee, the ridge, and evenly between."""
    step, xs = layout.job.bracing_m * 1e3, [station.x for station in layout.stations]
    levels = [layout.roof(station.x) - station.depth for station in layout.stations]
    base, knee = complex(-layout.outer), complex(xs[0], levels[0])
    count = math.ceil(layout.column_length / step)
    column = [base + (knee - base) * n / count for n in range(1, count)]
    along = np.linspace(xs[0], xs[-1], 1 + math.ceil((xs[-1] - xs[0]) * layout.secant / step))
    return [*column, *(complex(x, np.interp(x, xs, levels)) for x in along)]


def _force(trace: Trace, member: Member, spacing: float) -> float:
    trace.say(f"say.frame_restraint_{member.name}", spacing=spacing)
    return restraint_force(trace, member.basis.edition, member.deepest, member.r_y, spacing)


def restraint_forces(trace: Trace, column: Member, rafter: Member) -> Restraints:
    brace = max(_force(trace, member, member.braced_length) for member in (column, rafter))
    purlins = min(rafter.layout.job.purlin_spacing_m * 1e3, rafter.braced_length)
    return Restraints(brace, _force(trace, rafter, purlins))
