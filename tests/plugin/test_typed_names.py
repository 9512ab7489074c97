"""Kinds, options and materials as people type them."""

import tomllib

import pytest

from design.errors import JobError
from design.kinds import KINDS, find_kind, parse_job
from design.messages import Translator
from plugin.forms.draft import Draft
from plugin.forms.fields import option_label
from plugin.forms.outline import kind_title
from plugin.job_file import parsed_keys
from plugin.starter import starter_job
from tests.jobs import keys_of


def job(name, **keys):
    if name == "ribbed_floor":  # to EN 1992, whose classes a Russian name must be turned into
        return parse_job(keys_of("ribbed-floor-19x49") | keys)
    return parse_job(tomllib.loads(starter_job(name, "en")) | keys)


def refusal(name, **keys):
    with pytest.raises(JobError) as caught:
        job(name, **keys)
    return str(caught.value)


@pytest.mark.parametrize(
    ("kind", "key", "typed", "read"),
    [
        ("truss", "steel", "09Г2С", "С345"),
        ("truss", "steel", "09г2с-12 ГОСТ 19281-2014", "С345"),
        ("truss", "steel", "09G2S", "С345"),
        ("truss", "steel", "Ст3сп5", "С245"),
        ("truss", "steel", "ВСт3пс6-1", "С245"),
        ("truss", "steel", "сталь СтЗсп", "С245"),
        ("truss", "steel", "С345-3", "С345"),
        ("truss", "steel", "C255-4", "С255"),
        ("truss", "gusset_steel", "S355J2", "С345"),
        ("truss", "support_concrete", "C20/25", "B25"),
        ("ribbed_floor", "concrete", "В25", "C20/25"),
        ("ribbed_floor", "concrete", "B22,5", "C16/20"),
        ("ribbed_floor", "concrete", "B35", "C25/30"),
        ("ribbed_floor", "concrete", "B40 W6 F150", "C30/37"),
        ("ribbed_floor", "concrete", "М350", "C20/25"),
        ("ribbed_floor", "rebar", "А-III", "S400"),
        ("ribbed_floor", "rebar", "A400", "S400"),
        ("ribbed_floor", "rebar", "А500С", "S500"),
        ("ribbed_floor", "slab_rebar", "Вр-I", "S500 wire"),
        ("rc_beam", "rebar", "S400", "A400"),
    ],
)
def test_a_material_of_another_standard_is_read_and_told(kind, key, typed, read):
    parsed = job(kind, **{key: typed})
    (told,) = parsed.guesses
    assert getattr(parsed, key) == read
    assert f"'{typed}' is read as {read}" in told.text("en")


def test_a_material_of_the_code_is_no_guess():
    assert job("truss", steel="c 345").guesses == ()


@pytest.mark.parametrize(
    ("kind", "key", "typed"),
    [
        ("truss", "steel", "С354"),
        ("truss", "steel", "295-09Г2С"),
        ("truss", "steel", "40Х"),
        ("truss", "electrode", "Э43"),
        ("truss", "outline", "zzz"),
        ("truss", "colour", "red"),
        ("ribbed_floor", "concrete", "B10"),
        ("ribbed_floor", "concrete", "B250"),
        ("ribbed_floor", "concrete", "C25"),
        ("ribbed_floor", "rebar", "A300"),
        ("ribbed_floor", "rebar", "S450"),
        ("rc_beam", "rebar", "A-IV"),
        ("footing", "soil", "песок"),
    ],
)
def test_nothing_is_offered_that_is_far_or_of_another_strength(kind, key, typed):
    told = refusal(kind, **{key: typed})
    assert told.startswith(f"{key}: unknown")
    assert "nearest" not in told
    assert "did you mean" not in told


@pytest.mark.parametrize(
    ("key", "typed", "read"),
    [
        ("kind", "Ферма", "truss"),
        ("outline", "трапецеидальная", "trapezoidal"),
        ("web", "нисходящая", "descending"),
        ("web", "с восходящими раскосами", "ascending"),
        ("web", "треугольная", "warren"),
        ("web", "Треугольная со стойками", "warren_posts"),
        ("welding", "полуавтоматическая", "mechanised"),
        ("unequal_angles", "Да", True),
    ],
)
def test_russian_names(key, typed, read):
    assert getattr(job("truss", **{key: typed}), key) == read


@pytest.mark.parametrize("kind", KINDS)
def test_every_name_that_a_form_shows_is_read_back(kind):
    say = Translator("ru")
    assert find_kind(kind_title(kind, say))[0] == kind
    keys = job(kind).model_dump(exclude_none=True)
    for key, schema in find_kind(kind)[1].schema.model_json_schema()["properties"].items():
        options = [o for part in schema.get("anyOf", [schema]) for o in part.get("enum", ())]
        for option in options if key in keys else ():
            try:
                expected = job(kind, **{key: option})
            except JobError:
                continue  # it needs other keys
            assert job(kind, **{key: option_label(option, kind, say)}) == expected


def test_a_job_file_needs_no_quotes_round_a_quantity():
    text = """span_m = 24 000 мм # was = 18 м
roof_load_kpa = 0,8 кН/м2
coating = "layer = 2 mm"
site = '''
bay = 6 m
'''
loads = [{ node = 3, down_kn = 5 тс, right_kn = 1e3 }]
"""
    assert parsed_keys(text) == {
        "span_m": "24 000 мм",
        "roof_load_kpa": "0,8 кН/м2",
        "coating": "layer = 2 mm",
        "site": "bay = 6 m\n",
        "loads": [{"node": 3, "down_kn": "5 тс", "right_kn": 1000}],
    }


def test_a_form_takes_units_and_names():
    draft = Draft.opened(starter_job("truss", "en").encode())
    draft.entries |= {"span_m": "18000 мм", "steel": "09Г2С"}
    with draft.job() as parsed:
        assert (parsed.span_m, parsed.steel) == (18, "С345")
