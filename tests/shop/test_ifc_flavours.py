from dataclasses import replace

import ifcopenshell
import ifcopenshell.util.element as element
import pytest

import kmdraft
from design.messages import Translator
from design.model.concrete import concrete_model_of
from ifc_export import writer
from ifc_export.concrete import ifc_bytes
from ifc_export.ifc2x3 import ifc2x3_bytes
from ifc_export.reference_view import reference_view_bytes
from tests.checkers import flavours, ifc_rules
from tests.jobs import SAMPLES, SMALL
from tests.light_steel.jobs import run


@pytest.mark.parametrize("name", ["truss", "rolled", "worked"])
def test_both_are_valid_and_hold_the_same_structure(request, name):
    # The schema's rules take half a minute for each folder.
    assert flavours.inspect(request.getfixturevalue(name), rules=name != "worked") == []


def test_the_plates_of_a_welded_member_have_its_quantities():
    result = run("frame_unikon", steel="С345", service_load_kn_m=10)
    written = writer.ifc_bytes(result.model, result.job, Translator("en"))
    model = ifcopenshell.file.from_string(written.decode("ascii"))
    assert ifc_rules.inspect(model, names_its_view=False) == []
    sets = [element.get_psets(beam) for beam in model.by_type("IfcBeam")]
    assert 11_000 < max(found["Qto_BeamBaseQuantities"]["Length"] for found in sets) < 12_200


def test_the_rules_find_what_breaks_them(rolled):
    model = ifcopenshell.open(rolled / "model.ifc")
    model.header.file_name.originating_system = "kmdraft"
    model.by_type("IfcQuantityLength")[0].Name = "Width"
    model.create_entity("IfcCartesianPoint", (1.0, 2.0, 3.0))
    assert [rule for rule, _ in ifc_rules.inspect(model)] == ["IFC106", "QTY001", *["header"] * 2]


def test_profiles_keep_their_names(rolled):
    def profiles(name):
        found = ifcopenshell.open(rolled / name).by_type("IfcProfileDef")
        return {one.ProfileName: one.is_a() for one in found if one.ProfileName}

    assert profiles("model-2x3.ifc") == profiles("model.ifc")
    assert profiles("model-2x3.ifc")["30Б1"] == "IfcIShapeProfileDef"
    assert profiles("model-rv.ifc")["160x120x5"] == "IfcArbitraryProfileDefWithVoids"


def test_ifc2x3_keeps_what_it_has_no_attribute_for(truss):
    model = ifcopenshell.open(truss / "model-2x3.ifc")
    sets = element.get_psets(model.by_type("IfcProject")[0])
    assert sets["ePSet_MapConversion"]["Eastings"] == 7_400_000
    assert sets["ePSet_ProjectedCRS"]["Name"] == "EPSG:28407"
    assert "BOLT" in {one.ElementType for one in model.by_type("IfcMechanicalFastenerType")}


def test_a_flavour_can_be_asked_for_alone_and_repeats(tmp_path):
    alone = kmdraft.build(SMALL, tmp_path / "a", only="IFC2X3,ifc-rv").files
    kmdraft.build(SMALL, tmp_path / "b", only="ifc,ifc2x3,ifc-rv")
    assert [path.name for path in alone] == ["model-rv.ifc", "model-2x3.ifc", "result.json"]
    assert all(path.read_bytes() == (tmp_path / "b" / path.name).read_bytes() for path in alone)
    assert b"ReferenceView_V1.2" in alone[0].read_bytes()


def test_reinforcement_and_pockets_survive(tmp_path):
    """One bar, stirrup, mesh and cage of a floor, with its walls."""
    result = kmdraft.check(SAMPLES / "ribbed-floor-welded.toml")
    model, seen = concrete_model_of(result.structure), set()

    def first_of_each_form(member):
        fresh = {one.item.form: one for one in member.reinforcement if one.item.form not in seen}
        seen.update(fresh)
        return replace(member, reinforcement=tuple(fresh.values()))

    members = map(first_of_each_form, model.members)
    kept = tuple(one for one in members if one.reinforcement or one.pockets)
    source = ifc_bytes(replace(model, members=kept), result.job, Translator("ru"))
    (tmp_path / "model.ifc").write_bytes(source)
    for name, convert in (("model-rv.ifc", reference_view_bytes), ("model-2x3.ifc", ifc2x3_bytes)):
        (tmp_path / name).write_bytes(convert(source, name))
    assert {"mesh", "cage"} <= seen and b"IFCARCINDEX" in source and b"IFCOPENING" in source
    assert flavours.inspect(tmp_path) == []
