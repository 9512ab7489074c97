"""The scene that both front ends show, against IfcOpenShell's own reading of each element."""

import ifcopenshell.geom
import numpy as np
import pytest

import kmdraft
from ifc_export.reader import read_scene
from plugin.forms.draft import Draft
from plugin.starter import starter_job
from tests.jobs import SMALL, keys_of

PLACEMENT = {"origin_x_m": 900, "origin_y_m": -40, "rotation_deg": 30}


def points_of(element, bodies):
    frames = [(bodies[body], np.reshape(rows, (3, 4))) for body, rows in element["pieces"]]
    return np.vstack(
        [
            np.reshape(body["points"], (-1, 3)) @ frame[:, :3].T + frame[:, 3]
            for body, frame in frames
        ]
    )


@pytest.mark.parametrize("kind", ["truss", "ribbed_floor"])
def test_elements_stand_where_the_ifc_puts_them(kind, tmp_path):
    keys = SMALL if kind == "truss" else Draft.opened(starter_job(kind).encode()).job_keys()
    result = kmdraft.build(keys | {"placement": PLACEMENT}, tmp_path, only="ifc").result
    scene, model = (
        read_scene(tmp_path / "model.ifc", "mesh"),
        ifcopenshell.open(tmp_path / "model.ifc"),
    )
    bodily = [one for one in model.by_type("IfcElement") if one.Representation]
    assert len(scene["elements"]) == len(bodily) - len(model.by_type("IfcOpeningElement"))

    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    by_shape = {(one["family"], one["name"][:2]): one for one in scene["elements"]}
    for element in by_shape.values():
        shape = ifcopenshell.geom.create_shape(settings, model.by_guid(element["id"]))
        theirs = 1000 * np.reshape(shape.geometry.verts, (-1, 3))
        ours = points_of(element, scene["bodies"])
        # A bar is drawn with six sides, which fall short of Ø32 by 16 (1 - cos 30°) = 2.14 mm.
        assert [*ours.min(0), *ours.max(0)] == pytest.approx(
            [*theirs.min(0), *theirs.max(0)], abs=2.2
        )

    rebar = sum(one["mass_kg"] for one in scene["elements"] if one["family"] == "rebar")
    assert rebar == pytest.approx(result.values.get("reinforcement_kg", 0), rel=0.002)


def test_a_timber_truss_shows_the_mass_of_its_gussets(tmp_path):
    kmdraft.build(keys_of("members/timber-truss"), tmp_path, only="ifc")
    elements = read_scene(tmp_path / "model.ifc", "mesh")["elements"]
    assert {element["mass_kg"] > 0 for element in elements if element["family"] == "plate"} == {
        True
    }
