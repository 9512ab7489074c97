"""What holds a frame out of its plane. Others design it, for the forces found here."""

import math
from dataclasses import dataclass

import numpy as np

from design.calculation import Formula, Trace
from design.codes.steel import axial
from design.codes.steel.columns import notional_shear
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.members import Member
from design.plane import Point

_FLANGE_FORCE = Formula(
    "N = (b * t_f + 0.25 * (h - 2 * t_f) * t_w) * R_y", "N", "frame_flange_force", "restraint"
)
_FLANGE_SLENDERNESS = Formula("lambda_y = sqrt(12) * l_ef / b", "", "slenderness_out", "restraint")


@dataclass(frozen=True)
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
    plates, r_y = member.layout.plates, member.r_y
    trace.say(f"say.frame_restraint_{member.name}", spacing=spacing)
    flange = trace.step(_FLANGE_FORCE, h=float(member.cuts.h.max()), R_y=r_y, **plates.symbols)
    slenderness = trace.step(_FLANGE_SLENDERNESS, l_ef=spacing, b=plates.width)
    reduced = axial.reduced_slenderness(trace, slenderness, r_y)
    phi = axial.phi(trace, member.basis.edition, reduced, r_y, "b")
    return notional_shear(trace, flange, phi, r_y)


def restraint_forces(trace: Trace, column: Member, rafter: Member) -> Restraints:
    brace = max(_force(trace, member, member.braced_length) for member in (column, rafter))
    purlins = min(rafter.layout.job.purlin_spacing_m * 1e3, rafter.braced_length)
    return Restraints(brace, _force(trace, rafter, purlins))
