"""Trusses unlike the generated ones, under the checkers."""

import pytest

import kmdraft
from tests.checkers import ifc, located, sheets, welds
from tests.jobs import checked
from tests.truss.shapes import SHAPES, shape_job

PLAINER = ("bowstring", "unequal-panels", "sloping", "inclined-ends")


@pytest.mark.parametrize("name", [name for name in SHAPES if name not in PLAINER])
def test_a_custom_truss_is_clean(name, tmp_path):
    build = kmdraft.build(shape_job(name), tmp_path, only="dxf,ifc")
    assert build.ok
    assert [one for checker in (sheets, ifc, welds) for one in checker.inspect(tmp_path)] == []
    if name in ("polygonal", "canopy", "crossed"):
        assert located.findings(tmp_path, build.result.model) == []


@pytest.mark.parametrize("name", PLAINER)
def test_the_whole_roof_reaches_the_supports(name):
    keys = shape_job(name, roof_load_kpa=None, snow_region=None, design_load_kpa=2)
    result = kmdraft.check(keys)
    assert result.ok
    assert result.values["reaction_kn"] == pytest.approx(2 * 6 * result.values["span_m"] / 2)


@pytest.mark.parametrize("name", ["truss-fink", "truss-canopy", "truss-forces"])
def test_the_samples_pass_and_balance(name):
    assert checked(name).ok
    assert "warn.imbalance" not in [warning.key for warning in checked(name).warnings]


def test_a_support_under_a_level_top_chord_is_drawn(tmp_path):
    """Its purlin seat faces the section, which leaves the seat out."""
    assert kmdraft.build(shape_job("underslung", camber_mm=0), tmp_path, only="dxf").ok
    assert list(sheets.inspect(tmp_path)) == []
