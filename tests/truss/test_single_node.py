"""`kind = "truss_node"`."""

import ezdxf
import pytest

import kmdraft
from tests.checkers import ifc, sheets, welds
from tests.jobs import checked, keys_of
from tests.truss.random_jobs import node_of
from tests.truss.shapes import shape_job
from tests.truss.test_own_tables import refusal, warnings


def node(*members, **keys):
    rows = [{"direction_deg": way, "force_kn": force, "section": "L75x6"} for way, force in members]
    return {"kind": "truss_node", "steel": "С255", "members": rows} | keys


def roles(keys):
    return {m["id"]: m["role"] for m in kmdraft.check(keys).to_dict()["members"]}


def test_the_sample_support_node_is_one_clean_a3_sheet(built):
    folder = built("truss-node")
    (sheet,) = (folder / "sheets").glob("*.dxf")
    texts = {text.dxf.text for text in ezdxf.readfile(sheet).modelspace().query("TEXT")}
    assert {"Формат A3", "-164,6", "+152,8", "Фасонка"} <= {t.replace("−", "-") for t in texts}
    assert [one for checker in (sheets, ifc, welds) for one in checker.inspect(folder)] == []
    # Problem 1.42: a reaction of 73.6 kN, from a rounded node load.
    assert checked("truss-node").values["reaction_kn"] == pytest.approx(73.6, abs=0.4)


def test_a_ties_welds_by_hand():
    # 0.7 × 152.8 kN on two welds of βf kf Rwf = 0.7 × 4 × 180 N/mm: 106 mm, and 10 for the ends.
    tie = next(m for m in checked("truss-node").to_dict()["members"] if m["id"] == "1-2")
    assert tie["heel_weld"] == {"leg_mm": 4, "length_mm": 120}
    assert tie["toe_weld"] == {"leg_mm": 4, "length_mm": 60}


@pytest.mark.parametrize("name", ["1", "2", "7", "8", "13"])
def test_a_node_alone_has_the_gusset_that_it_has_in_its_truss(name):
    # In bars so long the top chord needs no splice at 7 and 13, which a lone node lacks.
    truss = kmdraft.check(keys_of("truss-24m", shop={"stock_length_m": 13}))
    thickness = truss.values["gusset_thickness_mm"]
    result = kmdraft.check(node_of(truss, name) | {"gusset_thickness_mm": thickness})
    alone, within = (one.model.parts[f"node-{name}/gusset"].shape for one in (result, truss))
    # In the truss the base plate is wider, for the roller's travel, and the gusset with it.
    bases = [one.structure.detail.supports.get(name) for one in (result, truss)]
    length = alone.length + ((bases[1].base.length - bases[0].base.length) / 2 if bases[0] else 0)
    assert (length, alone.width) == pytest.approx((within.length, within.width), abs=10)
    assert warnings(result) == []


@pytest.mark.parametrize(("shape", "name"), [("polygonal", "11"), ("crossed", "15")])
def test_a_kink_and_a_crossing_are_clean(shape, name, tmp_path):
    keys = node_of(kmdraft.check(shape_job(shape)), name) | {"has_purlin_seat": True}
    assert kmdraft.build(keys, tmp_path, only="dxf,ifc,html").ok
    assert [one for checker in (sheets, ifc, welds) for one in checker.inspect(tmp_path)] == []


def test_roles_follow_the_directions():
    assert roles(node((180, -90), (0, -90), (270, -20))) == {
        "2-1": "top_chord",
        "1-3": "top_chord",
        "4-1": "post",
    }
    found = roles(node((180, 50), (135, -70.7), (90, -10), is_support=True))
    assert found == {"2-1": "bottom_chord", "1-3": "support_brace", "1-4": "support_post"}


def test_forces_that_do_not_balance_give_a_warning_and_load_the_chords_welds():
    even, odd = (kmdraft.check(node((180, 100), (0, right), (90, 0))) for right in (100, 300))
    assert warnings(even) == []
    assert [(one.key, one.fields["x"]) for one in warnings(odd)] == [("warn.node_imbalance", 200)]
    assert odd.values["gusset_mass_kg"] > even.values["gusset_mass_kg"]


def test_buckling_is_checked_only_with_a_length():
    keys = node((180, -200), (0, -200), (270, -20))
    assert kmdraft.check(keys).not_checked[0].key == "warn.unchecked_buckling"
    keys["members"][0]["length_m"] = 4
    result = kmdraft.check(keys)
    assert (result.ok, result.model, result.governing.name) == (False, None, "buckling_in_plane")


def test_a_stated_gusset_is_never_thickened():
    keys = keys_of("truss-node", gusset_thickness_mm=None)
    assert kmdraft.check(keys).values["gusset_thickness_mm"] == 8
    assert kmdraft.check(keys | {"gusset_thickness_mm": 12}).values["gusset_thickness_mm"] == 12


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (node((0, 1), (5, 1)), "members number 1, 2 lie within 10°"),
        (node((0, 1), (90, [1, 2])), "the same number of combinations"),
        (node((0, 1), (270, 1), is_support=True), "pass through the support"),
        (node((0, 1), (None, 1)), "either direction_deg, or dx_m and dy_m"),
        (node((0, 1), (90, 1), gusset_thickness_mm=7), "the nearest is 6"),
        (node(members=[{"direction_deg": d, "force_kn": 1} for d in (0, 90)]), "give length_m"),
    ],
)
def test_a_bad_node_is_refused(keys, words):
    assert words in refusal(keys)


def test_a_ridge_s_mitred_stubs_are_given_their_angle(tmp_path):
    """Chords at 25° to the level meet on an upright cut, at 90 − 25 to their axes."""
    keys = node((205, -150), (335, -150), (270, 127))
    keys["members"][:2] = [row | {"section": "L110x7"} for row in keys["members"][:2]]
    kmdraft.build(keys, tmp_path / "node", only=["dxf"])
    (sheet,) = (tmp_path / "node" / "sheets").glob("*.dxf")
    texts = [text.dxf.text for text in ezdxf.readfile(sheet).modelspace().query("TEXT")]
    assert any("резать под 65,0° к оси" in text for text in texts)
