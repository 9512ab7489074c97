"""A member's model holds what its sheet shows."""

import ifcopenshell
import numpy as np
import pytest
import shapely

import kmdraft
from design.model.concrete import Bar
from tests.checkers import ifc, welds
from tests.members.jobs import check, keys, written

WIDE = {"width_mm": 400, "height_mm": 900, "load_kn_m": 150, "flange_width_mm": 1200}
NARROW = {"width_mm": 120, "height_mm": 300, "span_m": 3, "load_kn_m": 8, "flange_width_mm": 300}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("rc-beam", {}),
        ("rc-beam", WIDE),
        ("rc-beam", NARROW),
        ("rc-column", {}),
        ("rc-column", {"height_mm": 800, "moment_knm": 700}),
    ],
)
def test_every_scheduled_bar_lies_under_cover(name, changes):
    body = check(name, **changes).structure
    cage, model = getattr(body, "cage", body), body.concrete_model
    (member,) = model.members
    assert list(model.counts().values()) == [bars.count for bars in cage.bars]
    section = shapely.Polygon([(at.real, at.imag) for at in cage.outline])
    for placed in member.reinforcement:
        ((bar, _, axis),) = placed.bars()
        x, y, z = np.array(axis).T
        cover = 14.9 if bar.form == "straight" else 19.9 + bar.diameter / 2
        assert shapely.contains_xy(section.buffer(-cover), x, z).all(), placed.key
        assert 15 <= y.min() <= y.max() <= cage.length - 15


@pytest.mark.parametrize(
    ("name", "entity"),
    [("rc-beam", "IfcBeam"), ("rc-column", "IfcColumn"), ("footing", "IfcFooting")],
)
def test_the_ifc_model_agrees_with_the_sheet(name, entity, tmp_path):
    kmdraft.build(keys(name), tmp_path, only="dxf,ifc,csv")
    assert ifc.inspect(tmp_path) == []
    model, sheet = ifcopenshell.open(tmp_path / "model.ifc"), written(tmp_path)
    (member,) = model.by_type(entity)
    volume = ifc.tessellate(model, [member])[member.id()].volume() / 1e9
    assert f"{volume:.3f} м3".replace(".", ",") in sheet
    for bar in model.by_type("IfcReinforcingBarType"):
        assert f"{bar.Name}, L={bar.BarLength:.0f}" in sheet


def test_a_link_is_cut_to_the_length_of_its_axis():
    """A straight of 280, two bends of 135° at a radius of 13, and two ends of 50."""
    assert Bar.link("A240", 6, 300, 20).length == 440


@pytest.mark.parametrize("shaft", ["battened", "laced"])
def test_a_column_s_ties_are_welded_to_its_flanges(shaft, tmp_path):
    job = {"kind": "steel_column", "steel": "С255", "length_m": 4, "force_kn": 600, "shaft": shaft}
    model = kmdraft.build(job, tmp_path, only="ifc").result.ifc_model
    roles = [part.role for part in model.parts.values()]
    assert len(model.welds) == 2 * roles.count("batten") + 6 * roles.count("lacing")
    assert welds.inspect(tmp_path) == []


BOX = {"required_ix_cm4": 900, "length_m": 2.5, "steel": "С255"}


@pytest.mark.parametrize(
    ("name", "changes", "fasteners"),
    [
        ("box-section", BOX | {"make_up": "two_channels"}, 0),
        ("box-section", BOX | {"make_up": "channels_and_webs"}, 0),
        ("box-section", BOX | {"make_up": "four_plates"}, 0),
        ("steel-shell", {}, 0),
        ("butt-weld", {}, 1),
        ("fillet-weld", {}, 4),
        ("bolted-joint", {}, 6),
    ],
)
def test_a_steel_calculator_has_a_sound_model(name, changes, fasteners, tmp_path):
    job = {"kind": "box_section"} | changes if changes else keys(name)
    result = kmdraft.build(job, tmp_path, only="ifc,csv").result
    assert [*ifc.inspect(tmp_path), *welds.inspect(tmp_path)] == []
    assert (tmp_path / "specification.csv").exists()
    model = result.ifc_model
    assert len(model.welds) + len(model.bolts) == fasteners
    if changes:
        mass = sum(part.mass_kg for part in model.parts.values())
        assert mass == pytest.approx(2.5 * result.values["mass_kg_m"], rel=0.01)
