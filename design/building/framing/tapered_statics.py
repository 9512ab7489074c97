"""A tapered frame's own second-order forces, with those of the whole building as further cases."""

from collections.abc import Sequence
from dataclasses import fields
from typing import NamedTuple

import numpy as np

from design.building.forces import Forces
from design.building.scheme import Bar
from design.frozen import frozen
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.statics import Statics
from design.loads.cases import governing


class Half(NamedTuple):
    """The prisms of half a frame, from the base and from the knee."""

    column: Sequence[Bar]
    rafter: Sequence[Bar]
    inwards: int  # the sign of x


@frozen
class Spatial:
    """By case and node of the frame's mesh. Compression is positive."""

    axial: np.ndarray
    shear: np.ndarray
    moment: np.ndarray
    side_moment: np.ndarray
    reactions: np.ndarray  # inward + i·upward


@frozen
class JointStatics(Statics):
    spatial: Spatial

    @property
    def reactions(self) -> np.ndarray:
        own = super().reactions
        return np.vstack([own, np.column_stack([self.spatial.reactions] * 2)])

    def combination_of(self, case: int) -> int:
        """Nought stands for the building's."""
        is_own = case < len(self.moments) - len(self.spatial.moment)
        return super().combination_of(case) if is_own else 0


def _along(forces: Forces, bars: Sequence[Bar], shares: np.ndarray) -> np.ndarray:
    """By force, combination and place. `shares` are of the whole length of the bars."""
    found, starts = [forces.on(bar) for bar in bars], np.cumsum([0, *(bar.length for bar in bars)])
    at = np.concatenate([prism.at + start for prism, start in zip(found, starts, strict=False)])
    at += np.arange(len(at)) * 1e-6  # a node is the end of one element and the start of the next
    weights = np.array([np.interp(shares * starts[-1], at, unit) for unit in np.eye(len(at))])
    names = "axial", "shear", "moment", "side_moment"
    return np.array([np.hstack([getattr(f, name) for f in found]) @ weights for name in names])


def spatial_forces(forces: Forces, layout: Layout, halves: Sequence[Half]) -> Spatial:
    """Only the cases that give some section or the base its greatest force are kept."""
    mesh, knee = layout.mesh, layout.mesh.stations["panel"] + 1
    up = mesh.nodes[: knee + 1].imag / layout.knee.imag
    across = (mesh.nodes[knee + 1 :] - layout.knee).real / (mesh.nodes[-1] - layout.knee).real
    tables, reactions = [], []
    for half in halves:
        members = _along(forces, half.column, up), _along(forces, half.rafter, across)
        tables.append(np.concatenate(members, axis=2))
        held = forces.reactions(half.column[0].start)
        reactions.append(held[:, 0] * half.inwards + 1j * held[:, 2])
    (pull, shear, moment, side), base = np.concatenate(tables, axis=1), np.concatenate(reactions)
    flange = moment / np.append(mesh.depths[:, 0], mesh.depths[-1, 2])
    bent = np.abs(flange) + np.abs(pull) / 2 + 3 * np.abs(side) / layout.plates.width
    thrust = np.abs(base.real)
    at_base = np.column_stack([base.imag, thrust, base.imag + thrust, base.imag - thrust])
    effects = np.hstack([pull, shear, flange + pull / 2, flange - pull / 2, bent, at_base])
    kept = sorted(governing(np.hstack([effects, -effects])))
    return Spatial(-pull[kept], shear[kept], moment[kept], np.abs(side[kept]), base[kept])


def joined(own: Statics, spatial: Spatial) -> JointStatics:
    def at_ends(values: np.ndarray) -> np.ndarray:
        return np.stack([values[:, :-1], values[:, 1:]], axis=2)

    known = {field.name: getattr(own, field.name) for field in fields(own)}
    known["moments"] = np.concatenate([own.moments, at_ends(spatial.moment)])
    known["forces"] = np.concatenate([own.forces, at_ends(spatial.axial + 1j * spatial.shear)])
    return JointStatics(**known, spatial=spatial)
