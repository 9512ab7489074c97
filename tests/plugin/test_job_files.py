import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kmdraft
from tests.jobs import SAMPLES, SMALL, as_toml, keys_of

CLEAN = (SAMPLES / "truss-24m.toml").read_text("utf-8").replace("²", "2")


def faults(job):
    with pytest.raises(kmdraft.JobError) as caught:
        kmdraft.check(job)
    return {fault.key: fault.cause.text("en") for fault in caught.value.faults}


@pytest.mark.parametrize(
    "data",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "cp1251")
        ),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("2.2", "2,2").replace("0.9", '"0,9"').encode(),
        CLEAN.replace("span_m", "Span_M").replace("[title_block]", "[TITLE_BLOCK]").encode(),
        CLEAN.replace("С255", "c 255")
        .replace('"IV"', '"iv"')
        .replace("warren_posts", "Warren-Posts")
        .encode(),
        CLEAN.replace('"IV"', "4").replace("panels = 8", "panels = 8.0").encode(),
    ],
    ids=lambda _: "",
)
def test_a_job_reads_the_same_however_it_was_saved(data, tmp_path):
    (tmp_path / "job.toml").write_bytes(data)
    assert kmdraft.load_job(tmp_path / "job.toml") == kmdraft.load_job(SAMPLES / "truss-24m.toml")


def test_names_are_taken_as_people_type_them():
    keys = {"code": "снип ii-23-81*", "electrode": "э42a", "support_concrete": "в12,5"}
    job = kmdraft.check(SMALL | keys | {"stock": ["l80Х5,5", "∟ 75×75×6", "50*5"]}).job
    assert (job.code, job.electrode, job.support_concrete) == ("SNiP II-23-81", "Э42А", "B12.5")
    assert job.stock == ("L80x5.5", "L75x6", "L50x5")


def test_all_faults_come_at_once_with_file_and_line(tmp_path):
    path = tmp_path / "job.toml"
    keys = SMALL | {
        "span_m": 24000,
        "steel": "С999",
        "panels": 5,
        "hieght_m": 2,
        "stock": ["L76x6"],
    }
    del keys["spacing_m"]
    path.write_text(as_toml(keys), "utf-8")
    with pytest.raises(kmdraft.JobError) as caught:
        kmdraft.load_job(path)
    lines = {fault.key: fault.line for fault in caught.value.faults}
    assert lines == {
        "span_m": 4,
        "panels": 6,
        "spacing_m": None,
        "steel": 8,
        "hieght_m": 9,
        "stock": 10,
    }
    assert f"{path}:4: span_m: 24000 is too great" in str(caught.value)
    assert "did you mean 24?" in str(caught.value)
    assert "did you mean height_m?" in str(caught.value)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"kind": "trus"}, "kind", "nearest is truss"),
        ({"kind": None}, "kind", "missing"),
        ({"format": 2}, "format", "greatest valid value is 1"),
        ({"height_m": float("nan")}, "height_m", "finite"),
        ({"spacing_m": float("inf")}, "spacing_m", "finite"),
        ({"span_m": 10**400}, "span_m", "number"),
        ({"span_m": True}, "span_m", "not a number"),
        ({"span_m": "long"}, "span_m", "not a number"),
        ({"panels": 7.5}, "panels", "whole"),
        ({"roof_load_kpa": -1}, "roof_load_kpa", "least valid value is 0"),
        ({"end_height_m": None}, "end_height_m", "missing"),
        ({"end_height_m": 4}, "end_height_m", "less than height_m"),
        ({"outline": "triangular"}, "end_height_m", "leave the key out"),
        ({"snow_region": None}, "snow_region", "no snow"),
        ({"snow_kpa": 2}, "snow_region", "snow_kpa"),
        ({"design_load_kpa": 2}, "roof_load_kpa", "design_load_kpa"),
        ({"roof_load_kpa": None}, "roof_load_kpa", "no load"),
        ({"steel": "С275"}, "steel", "they are in SNiP II-23-81."),
        ({"steel": "С355", "stock": ["L50x4"]}, "stock", "not rolled"),
        ({"sections": {"topchord": "L75x66"}}, "sections.topchord", "nearest is L75x6"),
        ({"sections": {"chord": "L75x6"}}, "sections.chord", "top_chord"),
        ({"sections": {"1-9": "L75x6"}}, "sections.1-9", "1-2, 1-6, 1-7"),
        ({"sections": {"1-2": "L90x6", "2-3": "L90x7"}}, "sections.2-3", "one section"),
        ({"title_block": {"steel": "С255"}}, "title_block.steel", "belongs above"),
        ({"title_block": {"site": "x" * 161}}, "title_block.site", "160"),
        ({"title_block": {"site": "a\x07"}}, "title_block.site", "U+0007"),
    ],
)
def test_a_fault_names_its_key_and_cause(changes, key, words):
    assert words in faults(keys_of("truss-24m", **changes))[key]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"kind = truss\n", "job.toml:1: not valid TOML"),
        (b"a = " + b"[" * 5000, "not valid TOML"),
        (b"PK\x03\x04\0\0\0\0", "not a text file"),
        (b"#" * 300_000, "over 256 KB"),
        (None, "cannot read"),
    ],
    ids=["syntax", "nesting", "binary", "large", "absent"],
)
def test_a_broken_file_is_refused(data, words, tmp_path):
    if data:
        (tmp_path / "job.toml").write_bytes(data)
    with pytest.raises(kmdraft.JobError, match=words):
        kmdraft.load_job(tmp_path / "job.toml")


ANYTHING = st.one_of(st.floats(), st.integers(), st.booleans(), st.text(max_size=8), st.dates())


@settings(max_examples=150)
@given(
    st.sampled_from(sorted(type(kmdraft.load_job(SAMPLES / "truss-15m.toml")).model_fields)),
    st.one_of(
        ANYTHING,
        st.lists(ANYTHING, max_size=2),
        st.dictionaries(st.text(max_size=4), ANYTHING, max_size=2),
    ),
)
def test_any_value_gives_a_result_or_a_fault_in_both_languages(key, value):
    try:
        assert kmdraft.check(SMALL | {key: value}).to_json()
    except kmdraft.JobError as error:
        assert key in error.text("ru")
        assert key in error.text("en")
