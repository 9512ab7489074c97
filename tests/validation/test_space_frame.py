"""The space frame against closed solutions."""

import math

import numpy as np
import pytest

from design.analysis.space_frame import E, MechanismError, SpaceFrame
from design.building.mesh import SchemeMesh
from design.building.scheme import FIXED, Scheme

AREA, STRONG, WEAK = 5000, 8e7, 2e7
PINS = (True, True)


def framed(scheme):
    mesh = SchemeMesh(scheme)
    return mesh, SpaceFrame(mesh.mesh, np.tile([AREA, STRONG, WEAK, 1e6], (len(mesh.bars), 1)))


def unloaded(mesh):
    return np.zeros((1, len(mesh.mesh.nodes), 3)), np.zeros((1, len(mesh.bars), 3))


def cantilever():
    scheme = Scheme()
    scheme.bar((0, 0, 0), (0, 0, 6000), role="column", group="column")
    scheme.support((0, 0, 0), FIXED)
    scheme.carry_roof([(0, 0, 3000)])
    return framed(scheme)


def panel():
    """Two pinned posts and a beam, 4 m by 3 m."""
    scheme = Scheme()
    for x in (0, 4000):
        scheme.bar((x, 0, 0), (x, 0, 3000), role="post", group="all")
        scheme.support((x, 0, 0), (True, True, True, True, False, True))
    scheme.bar((0, 0, 3000), (4000, 0, 3000), role="beam", group="all", pinned=PINS)
    return framed(scheme)


def test_a_propped_cantilever_under_an_even_load():
    scheme = Scheme()
    scheme.bar((0, 0, 0), (0, 8000, 0), role="beam", group="beam", pinned=(False, True))
    scheme.support((0, 0, 0), FIXED)
    scheme.support((0, 8000, 0), FIXED)
    scheme.carry_roof([(0, 5000, 0)])
    mesh, frame = framed(scheme)
    nodal, line = unloaded(mesh)
    line[0, :, 2] = -10
    response = frame.solve(nodal, line)
    assert response.reactions[0, :2, 2] == pytest.approx([50e3, 30e3])
    assert response.forces[0, :, 0, 5] == pytest.approx([-10 * 8000**2 / 8, 90 * 8000**2 / 128])


def test_a_cantilever_buckles_about_its_weak_axis():
    _, frame = cantilever()
    euler = math.pi**2 * E * WEAK / 12000**2
    assert frame.buckling_factor(np.full(2, -1e5)) == pytest.approx(euler / 1e5, rel=1e-3)


@pytest.mark.parametrize(("share", "stands"), [(0.99, True), (1.01, False), (12, False)])
def test_a_cantilever_stands_only_below_eulers_load(share, stands):
    _, frame = cantilever()
    euler = math.pi**2 * E * WEAK / 12000**2
    assert frame.stands(np.full(2, -share * euler)) == stands


def test_a_mass_on_a_cantilever_sways_by_the_stiffness_of_each_axis():
    mesh, frame = cantilever()
    masses = np.zeros(3)
    masses[mesh.node((0, 0, 6000))] = 5
    for axis, inertia in enumerate((STRONG, WEAK)):
        expected = math.sqrt(3 * E * inertia / 6000**3 / 5) / (2 * math.pi)
        assert frame.frequency(masses, axis) == pytest.approx(expected)


def test_an_unbraced_panel_is_a_mechanism():
    with pytest.raises(MechanismError):
        panel()
