"""Anchors against hand calculations."""

import pytest

from design.calculation import Trace
from design.catalog.materials import bolt_size
from design.codes.editions import SP16
from design.codes.steel import anchors


@pytest.mark.parametrize(
    ("spacing", "tension", "embedment"),
    # n × 24 × 0.66/0.75 × 190/145 = 27.67n, with n = 15, 20 and 10.
    [(192, 50e3, 420), (144, 50e3, 560), (192, 0, 280)],
)
def test_embedment_of_m24_in_b15(spacing, tension, embedment):
    trace = Trace()
    found = anchors.design_anchorage(
        trace, SP16, bolt_size(24), "B15", spacing=spacing, tension=tension
    )
    assert (found.embedment, found.edge, trace.ok) == (embedment, 144, True)


def test_anchors_closer_than_six_diameters_fail():
    anchors.design_anchorage(trace := Trace(), SP16, bolt_size(24), "B15", spacing=96, tension=0)
    assert trace.worst == pytest.approx(1.5)


def test_m24_holds_63_9_kn():
    # 190 × 353 / 1.05
    held = [anchors.check_tension(Trace(), SP16, bolt_size(24), pull) for pull in (63.8e3, 64e3)]
    assert held == [True, False]
