"""The signature curve of one profile, and the local and distortional stresses read from it."""

import numpy as np

from design.analysis.finite_strip import Minimum, StripModel
from design.calculation import Trace
from design.frozen import frozen
from design.light_steel.basis import NU, E
from design.light_steel.cold_formed import hand
from design.light_steel.cold_formed.profile import Profile
from design.plane import Point

_LENGTHS = 50
_LONGEST_LOCAL = 1.5  # half-wave, over the widest flat


@frozen
class Signature:
    """Factors are stresses in MPa; in bending, at the centreline of the flange."""

    model: StripModel
    lengths: list[float]
    stresses: list[float]
    local: Minimum
    distortional: Minimum | None  # a plain flange has no such mode

    @property
    def critical_stresses(self) -> list[float]:
        return [dip.factor for dip in (self.local, self.distortional) if dip]


def strip_model(profile: Profile, *, is_bent: bool, is_coarse: bool = False) -> StripModel:
    """A lipped C gets 20 strips."""
    web = [4, 2, 2, 4] if profile.groove_depth else [8]
    side = [2, 4] if profile.c else [4]
    nodes: list[Point] = [profile.folds[0]]
    for wall, count in zip(profile.walls, [*side, *web, *side[::-1]], strict=True):
        strips = count // 2 if is_coarse else count
        nodes += [wall.start + (wall.end - wall.start) * (n + 1) / strips for n in range(strips)]
    stresses = [2 * node.imag / profile.h if is_bent else 1 for node in nodes]
    return StripModel(nodes, profile.t, stresses, modulus=E, poisson=NU)


def usual_lengths(profile: Profile, *, is_bent: bool) -> list[float]:
    """Where to read the local and the distortional stress if the curve has no dip for them."""
    web = (0.55 * profile.h) if is_bent else 0.77 * profile.web_flat
    if not profile.c:
        return [max(web, 2.2 * profile.b)]
    if is_bent:
        return [max(web, 0.85 * profile.b), hand.distortional_length_in_bending(profile)]
    return [max(web, 0.85 * profile.b), hand.distortional_length(Trace(), profile)]


def signature(profile: Profile, *, is_bent: bool) -> Signature:
    model, usual = strip_model(profile, is_bent=is_bent), usual_lengths(profile, is_bent=is_bent)
    longest = max(30 * max(profile.h, profile.b), 4 * usual[-1])
    lengths = np.geomspace(usual[0] / 5, longest, _LENGTHS).tolist()
    stresses = model.factors(lengths)
    dips = model.minima(lengths, stresses)
    read = [Minimum(*pair) for pair in zip(usual, model.factors(usual), strict=True)]

    def lowest(found: list[Minimum]) -> Minimum:
        return min(found, key=lambda dip: dip.factor)

    if not profile.c:
        return Signature(model, lengths, stresses, lowest(dips or read), None)
    limit = _LONGEST_LOCAL * max(profile.h if is_bent else profile.web_flat, profile.b)
    short = [dip for dip in dips if dip.length <= limit][:1]
    long = [dip for dip in dips if dip not in short]
    # A groove's own dip may hide that of the flange.
    long += read[1:] if profile.groove_depth or not long else []
    return Signature(model, lengths, stresses, lowest(short or read[:1]), lowest(long))
