"""What each kind's welds ask of the order and the shop stands in its report and on its sheets."""

import pytest

import kmdraft
from design.messages import Translator
from drawing.paper import Text
from drawing.sets import sheets_of
from tests.jobs import keys_of

BUTT, CROSSED, STRETCHED = "butt_tabs", "crossed_welds", "stretched_welds"
LACED = {"kind": "steel_column", "steel": "С255", "length_m": 6, "force_kn": 900, "shaft": "laced"}
BOX = {"kind": "box_section", "required_ix_cm4": 900, "steel": "С355", "height_mm": 600}
BOX |= {"width_mm": 400, "web_height_mm": 500, "web_thickness_mm": 20, "flange_thickness_mm": 50}
SHELL = {"kind": "steel_shell", "steel": "С255", "diameter_mm": 2000, "length_m": 3}
PLATES = {"kind": "butt_weld", "steel": "С255", "thickness_mm": 10, "width_mm": 520}


@pytest.mark.parametrize(
    ("job", "notes", "classes"),
    [
        (LACED, [], {}),
        (LACED | {"moment_y_knm": 60, "shear_kn": 15}, [STRETCHED], {}),
        (keys_of("members/steel-beam"), [], {}),
        (keys_of("members/bolted-joint"), [], {}),
        (keys_of("members/fillet-weld"), [STRETCHED], {}),
        # 0.4 Ry = 96 MPa: on 10 × 500 mm of weld that is 480 kN, and in a wall of 10 mm, 965 kPa.
        (PLATES | {"force_kn": 470}, [BUTT], {}),
        (PLATES | {"force_kn": 490}, [STRETCHED, BUTT], {}),
        (PLATES | {"force_kn": 900, "action": "compression"}, [BUTT], {}),
        (SHELL | {"thickness_mm": 10, "pressure_kpa": 950}, [BUTT, CROSSED], {}),
        (SHELL | {"thickness_mm": 10, "pressure_kpa": 980}, [STRETCHED, BUTT, CROSSED], {}),
        # The webs stand on the flanges' faces, and then meet them edge to edge.
        (BOX | {"flange_width_mm": 400}, [STRETCHED], {"t50": 25}),
        (BOX | {"flange_width_mm": 360}, [STRETCHED], {}),
        (keys_of("end-plate"), [STRETCHED], {"t20": 35}),
        (keys_of("perforated-beam"), [STRETCHED, BUTT], {}),
        (keys_of("truss-node"), [STRETCHED], {}),
        (keys_of("crane-beam-12m"), [STRETCHED], {}),
    ],
    ids=lambda value: value.get("kind", "") if isinstance(value, dict) else "",
)
def test_the_rules_reach_the_report_and_the_sheets(job, notes, classes):
    result, say = kmdraft.check(job), Translator("en")
    assert list(result.precautions) == notes
    assert {stock.size: z for stock, z in result.z_classes.items()} == classes
    chapters = result.calculation.chapters
    assert ("brittle" in chapters, "lamellar" in chapters) == (bool(notes), bool(classes))
    inks = (ink for sheet in sheets_of(result, say) for ink in sheet.ink)
    written = " ".join(ink.string for ink in inks if isinstance(ink, Text))
    for note in (BUTT, CROSSED, STRETCHED):
        assert (say(f"order.{note}", marks="")[:30] in written) == (note in notes)
    assert all(f"Z{z}" in written for z in classes.values())
