"""A building's cold-formed purlins: a hand calculation, and how they lie on their cleats."""

import math
from functools import cache
from itertools import pairwise

import pytest
from manifold3d import Manifold
from pytest import approx

import kmdraft
from design.model.solids import corners
from tests.checkers import erection

SHED = {
    "kind": "building",
    **{"frame": "tapered", "spans_m": [9], "bay_m": 6, "bays": 2, "clear_height_m": 3.6},
    **{"roof_load_kpa": 0.2, "snow_region": "III", "wind_region": "II", "steel": "С255"},
    **{"purlins": "cold_z", "purlin_spacing_m": 1.5},
}


LIGHT = {"spans_m": [12], "bay_m": 4.5, "snow_region": "II", "purlin_spacing_m": None}
TRUSSES = {
    "angles": LIGHT | {"frame": "angle_truss"},
    "tubes": LIGHT | {"frame": "hollow_truss", "roof_slope": 0.2, "roof_only": True},
}


@cache
def checked(name):
    keys = SHED | TRUSSES.get(name, {})
    return kmdraft.check({key: value for key, value in keys.items() if value})


def purlins(model):
    return [part for part in model.parts.values() if part.role == "purlin"]


def test_the_bolt_takes_the_reaction_by_hand():
    """On a strip s: 1.4·1.1·1.5·s of snow, 1.2·0.2·s/cos α of roofing, and the purlin itself.

    The suction inside adds 0.9·1.4·0.2·0.3·0.5·s.
    """
    shed = checked("tapered")
    section = purlins(shed.model)[0].shape.section
    (span,) = shed.structure.geometry.spans
    pitch = max(last.real - first.real for first, last in pairwise(span.top))
    load = (2.31 + 0.2412 + 0.038) * pitch / 1000 + 1.05 * 9.81e-3 * section.mass_per_metre
    checks = {check.name: check for check in shed.checks if check.element == "purlin"}
    assert checks["purlin_shear"].demand == approx(3000 * load / math.sqrt(1.01), rel=0.02)
    assert checks["purlin_bolt_bearing"].demand >= checks["purlin_shear"].demand - 1
    assert checks["purlin_bolt_bearing"].capacity == approx(2 * 420 * 16 * section.thickness)
    assert checks["web_under_washer"].capacity == approx(30 * section.thickness * 420 / 1.25)
    # Z200x60x20x2 by thin walls: Ixy = 1.06e6 and Ix = 4.18e6 mm⁴, so k_h = 0.127 > sin α.
    # The hole is 130 mm up, less a pad's 12, under a flange at 200.
    assert section.name == "Z200x60x20x2"
    assert checks["web_at_cleat"].demand == approx(0.127 * 3000 * load * 200 / 118, rel=0.04)
    assert checks["web_at_cleat"].capacity == approx(2 * math.pi * 350 * 2**2 / 4)
    assert {"purlin_free_flange", "purlin_screws"} <= checks.keys()


@pytest.mark.parametrize("name", ["tapered", *TRUSSES])
def test_a_z_points_to_the_ridge_and_its_holes_meet_their_bolts(name):
    model = checked(name).model
    ridge = sum(part.centre[0] for part in purlins(model)) / len(purlins(model))
    for part in purlins(model):
        points = corners(part)
        toe = max(points, key=lambda point: point[2])
        assert (part.steel, part.shape.section.family) == ("350", "cold_formed_z")
        assert abs(toe[0] - ridge) < abs(points[:, 0].mean() - ridge) - 20
        holes = [part.frame.point(hole.centre) for hole in part.shape.holes]
        bolts = [bolt for bolt in model.bolts if part.key in bolt.parts]
        assert len(bolts) >= 2
        assert all(toe[2] - bolt.middle[2] < 100 for bolt in bolts)
        assert all(min(math.dist(bolt.middle, at) for at in holes) < 5 for bolt in bolts)
    assert any(part.role == "sag_rod" for part in model.parts.values())


def test_a_fixed_section_is_refused():
    with pytest.raises(kmdraft.JobError) as caught:
        kmdraft.check(SHED | {"sections": {"purlin": "20П"}})
    assert [fault.key for fault in caught.value.faults] == ["sections.purlin"]


@pytest.mark.parametrize("name", TRUSSES)
def test_a_trusses_seats_pads_and_fins_stand_whole_on_it_and_clear_of_the_z(name):
    """On the angles, the fins of the ridge's post would meet the ends of its cover."""
    model = checked(name).model
    solids = {key: erection.Solid(part) for key, part in model.parts.items()}
    site, roles = erection.Site(solids), ("seat", "seat_rib", "purlin_pad", "head_fin")
    fittings = [key for key, part in model.parts.items() if part.role in roles]
    fittings = [key for key in fittings if model.owners[key].key.startswith("frame-1/")]
    assert len(fittings) > 12
    for key in fittings:
        near = (site.solids[number] for number in site.near(solids[key].box))
        met = [it.part.key for it in near if erection.overlap(it.body, solids[key].body)]
        assert met == [key]
    for weld in (weld for weld in model.welds if weld.parts[0] in fittings):
        for end in (weld.start, weld.end):
            dot = Manifold.cube((2, 2, 2), center=True).translate(end)
            assert not (dot ^ solids[weld.parts[1]].body).is_empty(), weld.key
