"""Forms from schemas: a job goes through one unchanged, whatever its kind."""

import re
import tomllib
from typing import Literal

import pytest
from pydantic import Field

from design.errors import JobError, OutputError
from design.job import Count, FileName, Job, Number, Table
from design.kinds import KINDS, parse_job
from design.messages import Translator, catalogue
from plugin.forms import bridge
from plugin.forms.draft import Draft
from plugin.forms.entries import STRAY, entries_of, keys_of
from plugin.forms.fields import form_from, form_of
from plugin.forms.samples import samples
from plugin.forms.values import Shape, typed
from plugin.job_file import load_keys
from plugin.starter import starter_job
from tests.jobs import ROOT, SAMPLES, SMALL, as_toml


class Load(Table):
    node: str
    force_kn: Number = 0
    factors: dict[str, Number] = Field(default_factory=dict)


class Invented(Job):
    size: Literal[1, 2] = 1
    is_free: bool = False
    either: Number | str = 0
    spans: tuple[Count, ...] = ()
    points: dict[str, tuple[Number, Number]] = Field(default_factory=dict)
    loads: tuple[Load, ...] = ()
    cases: dict[str, Load] = Field(default_factory=dict)
    pairs: tuple[tuple[str, str], ...] = ()
    drawing: FileName | None = None


INVENTED = form_from("invented", Invented.model_json_schema(), "", Translator("en"))


def draft_of(keys):
    return Draft.opened(as_toml(keys).encode())


def faults_of(draft):
    return bridge.reply({"do": "preview", "lang": "en", "draft": draft})["faults"]


@pytest.mark.parametrize("kind", KINDS)
def test_the_starter_and_samples_of_a_kind_pass_through_its_form(kind):
    texts = [one.path.read_text("utf-8") for one in samples().get(kind, {}).values()]
    for text in (starter_job(kind), *texts):
        draft = Draft.opened(text.encode())
        assert STRAY not in draft.entries
        assert parse_job(draft.job_keys()) == parse_job(tomllib.loads(text))
        assert draft.text() == text


@pytest.mark.parametrize("kind", KINDS)
def test_every_field_is_labelled_in_words(kind):
    for field in form_of(kind, "ru").fields.values():
        assert field.label != field.key.rpartition(".")[2]
        assert all(column.label != column.key for column in field.columns)


def test_a_kind_that_nobody_wrote_a_form_for():
    keys = {
        "kind": "invented",
        "size": 2,
        "is_free": True,
        "either": "auto",
        "spans": [6, 9],
        "points": {"A": [0, 1.5], "2": [3, -0.25]},
        "loads": [{"node": "A", "force_kn": 1.5, "factors": {"dead": 1, "snow": 0.9}}],
        "cases": {"Wind": {"node": "2"}},
        "pairs": [["A", "2"]],
        "drawing": "in/axes.dxf",
    }
    entries = entries_of(keys, INVENTED)
    assert entries["loads"] == [{"node": "A", "force_kn": "1.5", "factors": "dead = 1; snow = 0.9"}]
    assert entries["points"][0] == {"#name": "A", "#value": "0; 1.5"}
    assert STRAY not in entries
    assert keys_of(entries, INVENTED) == keys
    controls = [INVENTED.fields[key].control for key in ("size", "is_free", "cases", "drawing")]
    assert controls == ["choice", "choice", "grid", "file"]


@pytest.mark.parametrize(
    "misfit",
    [{"spam": 1}, {"size": [1]}, {"spans": []}, {"loads": [{"nod": "A"}]}, {"title_block": "x"}],
)
def test_what_fits_no_field_is_kept(misfit):
    keys = {"kind": "invented", **misfit}
    entries = entries_of(keys, INVENTED)
    assert list(entries) == [STRAY]
    assert keys_of(entries, INVENTED) == keys


@pytest.mark.parametrize(
    ("text", "shape", "value"),
    [
        (" 2,4 ", Shape("number"), 2.4),
        ("−1 200", Shape("number"), -1200),
        ("6 6", Shape("number"), "6 6"),
        ("nan", Shape("number"), "nan"),
        ("0012", Shape("string"), "0012"),
        ("1,5; 2, 3", Shape("number", "list"), [1.5, 2, 3]),
        ("L70x4,5,L75x6", Shape("string", "list"), ["L70x4,5", "L75x6"]),
    ],
)
def test_text_as_people_type_it(text, shape, value):
    assert typed(text, shape) == value


def test_each_fault_stands_beside_its_field():
    wrong = {"span_m": 6000, "spacng_m": 3, "sections": {"top_chord": "L1"}}
    draft = draft_of(SMALL | wrong | {"title_block": {"date": "19 декабря 2026"}})
    found = {fault["field"]: fault["text"] for fault in faults_of(draft)}
    assert found.keys() == {"span_m", STRAY, "sections", "title_block.date"}
    assert found["span_m"].endswith("did you mean 6?")
    assert found[STRAY].startswith("spacng_m: unknown key")


def test_a_name_given_twice_is_a_fault_and_not_a_lost_row():
    draft = draft_of(SMALL)
    draft.entries["sections"] = [{"#name": "post", "#value": one} for one in ("L50x5", "L63x5")]
    assert faults_of(draft) == [
        {"field": "sections", "label": "Fixed sections", "text": "'post' is given twice"}
    ]


def test_a_shorthand_table_is_edited_as_a_grid():
    draft = Draft.read(SAMPLES / "truss-canopy.toml")
    assert draft.entries["members"][0] == {"start": "1", "end": "5"}
    assert draft.entries["nodes"][6] == {"name": "7", "x_m": "12", "y_m": "1.6"}
    draft.entries["nodes"][6]["x_m"] = "12,5"
    assert parse_job(tomllib.loads(draft.text())).nodes[6].x_m == 12.5
    assert "# posts" in draft.text()


@pytest.mark.parametrize(
    "name", ["../a.dxf", "..\\a.dxf", "C:\\a.dxf", "ABSOLUTE", "nul.dxf", "a\0"]
)
def test_a_draft_reads_and_writes_no_file_outside_its_folder(name, tmp_path):
    draft, outside = Draft.read(SAMPLES / "truss-fink.toml"), tmp_path / "a.dxf"
    name = name.replace("ABSOLUTE", str(outside))
    draft.entries["geometry_file"], draft.files[name] = name, str(SAMPLES / "truss-fink.dxf")
    [fault] = bridge.reply({"do": "preview", "draft": draft, "scratch": tmp_path})["faults"]
    assert fault["field"] == "geometry_file"
    assert list(tmp_path.iterdir()) == []


def test_a_fault_in_a_named_file_stands_beside_its_field(tmp_path):
    draft, table = Draft.read(SAMPLES / "truss-forces.toml"), tmp_path / "other.csv"
    table.write_text("member;force, kN\n1-2;many\n")
    draft.files["truss-forces.csv"] = str(table)
    [fault] = faults_of(draft)
    assert fault["field"] == "forces_file"
    assert fault["text"].startswith("truss-forces.csv:2: ")


def test_a_job_is_saved_with_its_files_and_replaces_none(tmp_path):
    draft = Draft.read(SAMPLES / "truss-fink.toml")
    draft.write(tmp_path / "job.toml")
    assert (tmp_path / "truss-fink.dxf").read_bytes() == (SAMPLES / "truss-fink.dxf").read_bytes()
    (tmp_path / "truss-fink.dxf").write_text("mine")
    with pytest.raises(OutputError, match="another file of this name"):
        draft.write(tmp_path / "job.toml")
    assert (tmp_path / "truss-fink.dxf").read_text() == "mine"


def test_saving_keeps_comments_and_changes_only_what_was_edited():
    source = (SAMPLES / "truss-24m.toml").read_text("utf-8")
    draft = Draft.opened(source.encode("cp1251", "replace").replace(b"?", b"2"))
    assert draft.text() == source.replace("²", "2")
    draft.entries |= {"support_level_m": "8,4", "gamma_n": "1.1", "title_block.site": 'Цех "1" \\'}
    del draft.entries["trusses"]
    expected = load_keys(SAMPLES / "truss-24m.toml") | {"support_level_m": 8.4, "gamma_n": 1.1}
    expected["title_block"]["site"] = 'Цех "1" \\'
    del expected["trusses"]
    assert tomllib.loads(draft.text()) == expected
    assert re.search(r"support_level_m = 8.4 +# underside of the base plates", draft.text())


@pytest.mark.parametrize(
    "data", [b"span_m = 6", b"kind = 'trus'", b"kind = ", b"#" * 300_000], ids=len
)
def test_what_is_no_job_is_refused(data):
    with pytest.raises(JobError):
        Draft.opened(data)


def test_every_word_that_a_front_end_says_is_in_the_catalogue():
    folders = ROOT / "plugin" / "web" / "static", ROOT / "plugin" / "freecad" / "workbench"
    source = "".join(path.read_text("utf-8") for one in folders for path in one.glob("*.*"))
    used = set(re.findall(r"""(?:say\(|data-(?:word|label|about)=)["'](\w+)["']""", source))
    assert len(used) > 50
    assert used - catalogue("ui").keys() == set()
