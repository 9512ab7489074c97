"""Load cases on a frame's elements, and those of their combinations that can govern."""

import math

import numpy as np

from design.analysis.frame import TwoHingedFrame
from design.calculation import Formula, Trace
from design.catalog.steels import DENSITY_KG_MM3, GRAVITY
from design.codes.sp20 import snow, wind
from design.codes.sp20.factors import LIVE_DEFLECTION_SHARE, RELIEVING_WEIGHT, STEEL_WEIGHT
from design.frozen import frozen
from design.light_steel.frame.envelope import Envelope
from design.light_steel.frame.job import FrameJob
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.level_model import mirrored
from design.loads.cases import Case, Combination, governing
from design.messages import message

_DETAILS = 1.1  # end plates, welds and bolts, over the members
_SWAY_GROWTHS = (0, 0.5, 2)  # of the swaying moments under the heaviest load, in second order
_KEY_LEVERS = (-3, -1.5, -0.7, 1.5, 3)  # what the thrust adds to the anchors' pull and the pressure

_ROOF = Formula("g = g_r * sqrt(1 + i**2) * B", "kN/m", "frame_roof_load", "loads")
_SNOW = Formula("s = S_0 * B", "kN/m", "frame_snow_load", "snow")
_UNIFORM = Formula(
    "q = gamma_n * (gamma_f * g + 1.05 * g_0 + max(1.4 * s, p_d))",
    "kN/m",
    "frame_uniform_load",
    "loads",
)
_GIVEN = Formula("q = gamma_n * q_0", "kN/m", "frame_uniform_load", "loads")


@frozen
class Loading:
    """The frame is symmetric, so each combination stands for its mirror image too."""

    frame: TwoHingedFrame
    combinations: list[Combination]
    design: np.ndarray  # by combination and element
    service: np.ndarray  # the long-term load, then the mean winds that sway the frame
    uniform: float  # the whole design load on the rafter, N/mm
    heaviest: float  # the same where snow and wind make it greatest
    wind_height: float


def _frequency(frame: TwoHingedFrame, weights: np.ndarray) -> float:
    """Of sway, Hz, by Rayleigh's quotient with the elements' weights pushing sideways."""
    nodes = np.append(0, frame.movements(frame.turns(frame.solve(weights[None] + 0j).moments))[0])
    moved = (nodes[:-1] + nodes[1:]) / 2
    return (
        math.sqrt(GRAVITY * 1e3 * (weights @ moved.real) / (weights @ abs(moved) ** 2)) / math.tau
    )


def loading(trace: Trace, layout: Layout) -> Loading:
    job, mesh, envelope = layout.job, layout.mesh, Envelope(layout)
    runs, height = np.diff(mesh.nodes), envelope.height
    frame = mirrored(mesh.nodes, layout.plates.inertia(mesh.depths), job.span)
    weight = layout.plates.area(mesh.depths[:, 1]) * np.abs(runs) * DENSITY_KG_MM3 * GRAVITY
    own, roof = -1j * np.concatenate([weight, weight[::-1]]), -1j * envelope.plan
    spacing = job.spacing_m or 0
    if job.load_kn_m:
        trace.say("say.frame_given_load")
        uniform = trace.step(_GIVEN, gamma_n=job.gamma_n, q_0=job.load_kn_m)
        lasting = (job.load_kn_m if job.service_load_kn_m is None else job.service_load_kn_m) * roof
        dead, covering, masses = job.load_kn_m * roof, 0 * roof, [own, job.load_kn_m * roof]
    else:
        cover = trace.step(_ROOF, g_r=job.roof_load_kpa or 0, i=job.roof_slope, B=spacing)
        on_roof = snow.roof_snow(trace, job.ground_snow_kpa, layout.degrees)
        fallen = trace.step(_SNOW, S_0=on_roof, B=spacing)
        covering = cover * roof
        dead = job.roof_load_factor * covering + STEEL_WEIGHT * _DETAILS * own
        lasting = covering + _DETAILS * own
        masses = [lasting, lasting + fallen * roof]
    site = envelope.short_term(trace)
    lying, mean, gusts, inner = envelope.forces(site)
    if not job.load_kn_m:
        live = max((case.factor for case in site.cases if case.type == "live"), default=0)
        uniform = trace.step(
            _UNIFORM,
            gamma_n=job.gamma_n,
            gamma_f=job.roof_load_factor,
            g=cover,
            g_0=_DETAILS * float(weight[mesh.stations["panel"] + 1 :].sum()) / (job.span / 2),
            s=fallen,
            p_d=live * job.live_kpa * spacing,
        )
        lasting = lasting + _lasting_part(frame, site.cases, lying)

    relief = RELIEVING_WEIGHT * min(1, job.gamma_n) / job.gamma_n
    weights = [dead, relief * (covering + own), relief * (covering / 2 + own)]
    of_weights = site.shares[:, : len(weights)]
    of_cases = site.shares[:, len(weights) :] * [case.factor for case in site.cases]
    swaying = mean[[case.mean.left_wall != case.mean.right_wall for case in site.cases]]
    factors = _dynamic_factors(trace, job, frame, masses, height)
    is_laden = of_weights[:, 0] > 0 if job.load_kn_m else site.has_snow
    swung = np.where(is_laden, factors[1], factors[0])[:, None] * (of_cases @ gusts)
    design = job.gamma_n * (of_weights @ weights + of_cases @ (lying + mean + inner) + swung)
    kept = _telling(layout, frame, design)
    trace.say("load.pruned", count=len(design), kept=len(kept))
    rafters = envelope.rafters
    heaviest = float((-design[:, rafters].imag / envelope.plan[rafters]).max())
    listed = [site.combinations[row] for row in kept]
    return Loading(
        frame, listed, design[kept], np.array([lasting, *swaying]), uniform, heaviest, height
    )


def _lasting_part(
    frame: TwoHingedFrame, cases: list[Case], lying: np.ndarray
) -> np.ndarray | float:
    """Table Д.1: the share of the snow or of the live load, as it bends the span most."""
    parts = [
        (LIVE_DEFLECTION_SHARE if case.type == "live" else snow.LONG_TERM_SHARE) * loads
        for case, loads in zip(cases, lying, strict=True)
        if case.on_plan and "uneven" not in case.name
    ]
    xs, span = frame.nodes.real[:-1] + frame.runs.real / 2, frame.nodes[-1].real
    levers = np.minimum(xs, span - xs)
    return max(parts, key=lambda loads: float(-loads.imag @ levers), default=0.0)


def _dynamic_factors(
    trace: Trace, job: FrameJob, frame: TwoHingedFrame, masses: list[np.ndarray], height: float
) -> list[float]:
    """Of the gusts, on the bare frame and on the laden one."""
    if not job.basic_wind_kpa:
        return [1, 1]
    factors = []
    for state, loads in zip(("bare", "laden"), masses, strict=True):
        value = _frequency(frame, -loads.imag)
        factor = wind.dynamic_factor(trace, job.basic_wind_kpa, job.terrain, height / 1e3, value)
        trace.say("load.frequency", state=message(f"load.{state}"), value=value, factor=factor)
        factors.append(factor)
    return factors


def _telling(layout: Layout, frame: TwoHingedFrame, design: np.ndarray) -> list[int]:
    """The first combination, and those that give a flange, a web or a base its greatest force."""
    response, count = frame.solve(design), len(layout.mesh.depths)
    moments = np.stack(
        [response.moments[:, 1 : count + 1], response.moments[:, -2 : count - 1 : -1]]
    )
    forces = np.stack(
        [response.forces[:, :count, 1], response.forces[:, : count - 1 : -1, 0].conj()]
    )
    bases = np.stack([response.reactions[:, :1], -response.reactions[:, 1:].conj()])
    weights = np.maximum(bases.imag.sum(axis=0), 0)
    sway = (moments - moments[::-1]) / 2 * weights / max(weights.max(), 1)
    depths = layout.mesh.depths[:, 2]
    effects = [forces.real, forces.imag, bases.real, bases.imag]
    effects += [bases.imag + lever * np.abs(bases.real) for lever in _KEY_LEVERS]
    for growth in _SWAY_GROWTHS:
        flanges = (moments + growth * sway) / depths
        effects += [flanges, flanges + forces.real / 2, flanges - forces.real / 2]
    both = np.concatenate(effects, axis=2)
    return sorted({0} | governing(np.hstack([both.max(axis=0), -both.min(axis=0)])))
