"""A job outside a table or a method's range is refused, with its key and the range."""

import pytest

import kmdraft
from tests.members.jobs import check

POINT = {"at_m": 1, "force_kn": 5}


@pytest.mark.parametrize(
    ("name", "changes", "key", "words"),
    [
        ("rc-column", {"length_m": 10.5, "code": None}, "length_m", "up to 20"),
        ("rc-column", {"length_m": 17.5}, "length_m", "up to 34.6"),
        ("rc-column", {"moment_knm": 9, "code": None}, "moment_knm", "SP 63.13330.2018"),
        ("rc-column", {"rebar": "A-III"}, "rebar", "A240, A400, A500C"),
        ("rc-beam", {"flange_thickness_mm": 40}, "flange_thickness_mm", "54"),
        ("footing", {"method": "table"}, "method", "formula"),
        ("footing", {"basement_depth_m": 1.5}, "depth_m", "is 2"),
        ("footing", {"basement_depth_m": 1, "water_depth_m": 0.5}, "water_depth_m", "is 1"),
        (
            "footing",
            {
                "soil": "sandy loam",
                "liquidity_index": 0.9,
                "friction_angle_deg": 18,
                "cohesion_kpa": 9,
            },
            "modulus_mpa",
            "missing",
        ),
        ("timber-beam", {"service_class": "А2"}, "service_class", "4а, 4б"),
        ("timber-beam", {"shape": "glulam", "code": None}, "shape", "SP 64.13330.2017"),
        ("timber-beam", {"layer_mm": 26}, "layer_mm", "glulam"),
        ("rc-column", {"bar_count": 5}, "bar_count", "4, 6"),
        ("rc-column", {"bar_diameter_mm": 24}, "bar_diameter_mm", "22, 25"),
        ("rc-column", {"long_term_force_kn": 4000}, "long_term_force_kn", "3300"),
        ("rc-beam", {"span_m": 1.5}, "span_m", "1.65"),
        ("rc-beam", {"moment_knm": 10}, "moment_knm", "load_kn_m"),
        ("rc-beam", {"flange_thickness_mm": None}, "flange_thickness_mm", "missing"),
        ("rc-beam", {"bar_count": 30}, "width_mm", "fit"),
        ("masonry-pier", {"length_m": 8}, "length_m", "up to 15"),
        ("masonry-pier", {"width_mm": 250}, "width_mm", "300"),
        ("masonry-pier", {"mortar": "M200"}, "mortar", "M4 to M150"),
        ("masonry-pier", {"mortar": "M25"}, "mortar", "M50"),
        ("masonry-pier", {"rebar": None}, "rebar", "missing"),
        ("footing", {"void_ratio": 1.05}, "void_ratio", "0.45 to 0.95"),
        ("footing", {"liquidity_index": 0.8}, "liquidity_index", "0 to 0.75"),
        ("footing", {"soil": "silty sand"}, "moisture", "missing"),
        ("footing", {"friction_angle_deg": 20}, "cohesion_kpa", "missing"),
        ("footing", {"soil": "peat"}, "soil", "sandy loam"),
        ("timber-post", {"grade": 1}, "grade", "2 and 3"),
        ("timber-beam", {"height_mm": 600}, "height_mm", "500"),
        ("timber-beam", {"spacing_m": None}, "spacing_m", "missing"),
        ("timber-beam", {"load_kn_m": 3}, "load_kpa", "load_kn_m"),
        ("timber-beam", {"long_term_load_kpa": 3}, "long_term_load_kpa", "2.7"),
        ("timber-beam", {"point_loads": [POINT]}, "point_loads", "service_force_kn"),
        ("nailed-joint", {"nail_length_mm": 60}, "nail_length_mm", "79.5"),
        ("steel-beam", {"right_overhang_m": None}, "point_loads.at_m", "6"),
        ("steel-beam", {"service_load_kn_m": None}, "service_load_kn_m", "missing"),
        ("steel-beam", {"support": "cantilever"}, "right_overhang_m", "cantilever"),
        ("steel-column", {"section": "31Ш1"}, "section", "30Ш1"),
        (
            "steel-column",
            {"code": "MSN 53-01-2013", "steel": "С235", "series": "GOST 26020 Ш"},
            "steel",
            "not rolled",
        ),
        ("steel-column", {"force_kn": None}, "force_kn", "missing"),
        ("butt-weld", {"thickness_mm": 60}, "thickness_mm", "not rolled"),
        ("butt-weld", {"width_mm": 24}, "width_mm", "34"),
        ("fillet-weld", {"length_mm": 100}, "length_mm", "angles"),
        ("bolted-joint", {"bolt_grade": 5.6}, "bolt_grade", "10.9"),
        (
            "bolted-joint",
            {"surface": None, "bolt_grade": "5,8", "tension_kn": 5},
            "bolt_grade",
            "5.6",
        ),
        ("bolted-joint", {"bolt_count": 5, "bolt_lines": 2}, "bolt_count", "divide"),
        ("box-section", {"height_mm": 400}, "web_height_mm", "missing"),
        (
            "box_section-four_plates",
            {"web_height_mm": 458, "flange_width_mm": 218},
            "web_height_mm",
            "440",
        ),
    ],
)
def test_it_is_refused(name, changes, key, words):
    with pytest.raises(kmdraft.JobError) as refusal:
        check(name, **changes)
    fault = refusal.value.faults[0]
    assert fault.key == key
    assert words in fault.text("en")
    assert fault.text("ru") != fault.text("en")
