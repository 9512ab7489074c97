"""A girder with load on one side: the beams bear off its web, and twist it.

The floor holds the top flange sideways, so the bottom flange swings out. Its own stiffness, its
tension and the section's torsion resist that; the beams' joints are given no credit. The ends
cannot twist, and are free to warp.
"""

from collections.abc import Callable

import numpy as np

from design.beam_grid.spans import Span
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E
from design.catalog.steels import SHEAR_MODULUS
from design.frozen import frozen

_PIECES = 24  # of half the span

_STRESS = Formula("sigma = M / W + 6 * M_f / (t_f * b_f**2)", "MPa", "normal_stress", "twist")


@frozen
class Station:
    x: float
    section: Profile
    moment: float
    flange_moment: float  # in the plane of the bottom flange


def stations(
    span: Span, section_at: Callable[[float], Profile], torque_at: Callable[[float], float]
) -> tuple[list[Station], float]:
    """Of the left half, and the twist at midspan in radians.

    For the rate of twist θ, by linear elements: (G It + M h) θ − (E If h² θ′)′ = T.
    """
    run = span.length / 2 / _PIECES
    places = [run * (index + 0.5) for index in range(_PIECES)]
    sections, moments = [section_at(x) for x in places], [span.moment(x) for x in places]
    lever = sections[0].height - sections[0].flange
    flanges = np.array([E * section.flange * section.width**3 / 12 for section in sections])
    warping = flanges * lever**2 / run
    torsion = SHEAR_MODULUS * np.array([section.torsion for section in sections])
    twisting = (torsion + lever * np.array(moments)) * run

    def at_nodes(of_pieces: np.ndarray) -> np.ndarray:
        """Each node takes from the pieces beside it. θ is zero at midspan, which is left out."""
        return np.asarray(of_pieces + np.append(0, of_pieces[:-1]))

    coupling = np.diag((twisting / 6 - warping)[:-1], 1)
    stiffness = np.diag(at_nodes(warping + twisting / 3)) + coupling + coupling.T
    torques = np.array([torque_at(x) for x in places])
    rates = np.append(np.linalg.solve(stiffness, at_nodes(torques * run / 2)), 0)
    bending = np.abs(flanges * lever * np.diff(rates) / run).tolist()
    found = list(map(Station, places, sections, moments, bending))
    return found, float(run * (rates.sum() - rates[0] / 2))


def check_flange(trace: Trace, station: Station, r_y: float) -> None:
    section = station.section
    moments = {"moment": station.moment / 1e6, "sideways": station.flange_moment / 1e6}
    trace.say("platform.twisted_section", x=station.x / 1000, **moments)
    stress = trace.step(
        _STRESS,
        M=station.moment,
        W=section.modulus_x,
        M_f=station.flange_moment,
        t_f=section.flange,
        b_f=section.width,
    )
    trace.check("girder_twist", stress, r_y, "MPa", "twist")
