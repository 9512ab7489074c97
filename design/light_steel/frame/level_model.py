"""The classical model: upright columns, a level rafter and a uniform load."""

import math
from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from design.analysis.frame import TwoHingedFrame
from design.calculation import Formula, Trace
from design.frozen import frozen
from design.light_steel.basis import E
from design.light_steel.frame.job import FrameJob
from design.steel.welded import Plates

_ELEMENTS = 24  # of each straight taper

_FREE = Formula("M_0 = q * L**2 / 8", "Nmm", "frame_free_moment", "statics")
_KNEE = Formula("M_k = alpha * M_0", "Nmm", "frame_knee_moment", "statics")
_MIDSPAN = Formula("M_m = M_0 - M_k", "Nmm", "frame_midspan_moment", "statics")
_THRUST = Formula("H = M_k / h", "N", "frame_thrust", "statics")
_COLUMN = Formula("N = q * L / 2", "N", "frame_column_force", "statics")
_LENGTH = Formula("mu = pi / h * sqrt(E * I / N_cr)", "", "frame_length_factor", "statics")


@frozen
class LevelFrame:
    nodes: np.ndarray
    moments: np.ndarray
    load: float
    values: dict[str, float]


def mirrored(nodes: np.ndarray, inertia: np.ndarray, span: float) -> TwoHingedFrame:
    """The whole frame, from the nodes and the elements of its left half."""
    whole = np.concatenate([nodes, span - nodes[-2::-1].conj()])
    return TwoHingedFrame(whole, E * np.concatenate([inertia, inertia[::-1, ::-1]]))


def length_factor(trace: Trace, height: float, inertia: float, critical: float) -> float:
    return trace.step(_LENGTH, h=height, E=E, I=inertia, N_cr=critical)


def solve(
    trace: Trace, job: FrameJob, load: float, sizes: Mapping[str, float], plates: Plates | None
) -> LevelFrame:
    """`sizes` vary linearly between their places: depths or, with no plates, roots of inertia."""
    span, height = job.span, job.height
    waist = [job.waist_from_knee_m * 1e3] if job.waist_from_knee_m else []
    corners = [0j, *(complex(x, height) for x in (0, *waist, span / 2))]
    base, top, *rafter = (sizes[place] for place in job.places)
    half = np.concatenate([np.linspace(a, b, _ELEMENTS + 1)[1:] for a, b in pairwise(corners)])
    shares = (np.arange(_ELEMENTS)[:, None] + [0, 0.5, 1]) / _ELEMENTS
    size = np.concatenate([a + (b - a) * shares for a, b in [(base, top), *pairwise(rafter)]])
    inertia = plates.inertia(size) if plates else size**2
    frame = mirrored(np.append(0, half), inertia, span)
    response = frame.solve(-1j * load * frame.runs.real[None])

    free = trace.step(_FREE, q=load, L=span)
    trace.say("say.frame_integrals")
    knee = trace.step(_KNEE, alpha=float(-response.moments[0, _ELEMENTS] / free), M_0=free)
    values = {
        "knee_moment_knm": knee / 1e6,
        "midspan_moment_knm": trace.step(_MIDSPAN, M_0=free, M_k=knee) / 1e6,
        "thrust_kn": trace.step(_THRUST, M_k=knee, h=height) / 1e3,
    }
    force = trace.step(_COLUMN, q=load, L=span)
    values["column_force_kn"] = force / 1e3
    real = response.forces[0].real.mean(axis=1)
    factors, _ = frame.buckling(np.array([real, force * (frame.runs.real == 0)]))
    for factor, suffix in zip(factors.tolist(), ("", "_no_thrust"), strict=True):
        trace.say(f"say.frame_buckling{suffix}")
        mu = length_factor(trace, height, float(inertia[_ELEMENTS - 1, -1]), factor * force)
        values[f"effective_length_factor{suffix}"] = mu
    return LevelFrame(frame.nodes, response.moments[0], load, values)


def as_given(trace: Trace, job: FrameJob) -> LevelFrame:
    assert job.load_kn_m
    if job.has_inertias:
        roots = {at: math.sqrt(getattr(job, f"{at}_inertia_cm4") * 1e4) for at in job.places}
        return solve(trace, job, job.load_kn_m, roots, None)
    assert job.flange_width_mm and job.flange_thickness_mm and job.web_thickness_mm
    plates = Plates(job.flange_width_mm, job.flange_thickness_mm, job.web_thickness_mm)
    depths = {place: getattr(job, f"{place}_depth_mm") for place in job.places}
    return solve(trace, job, job.load_kn_m, depths, plates)
