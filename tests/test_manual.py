"""The manual keeps step with the code, its links lead somewhere, and its examples work."""

import argparse
import inspect
import re
import shutil
import subprocess
import sys
import tomllib
from collections import Counter

import pytest

import kmdraft
from design.job import TitleBlock
from design.kinds import KINDS, parse_job
from design.messages import Translator, catalogue
from drawing.sheet.binding import designation
from plugin.cli import _parser
from plugin.documents import CHOICES
from tests.checkers import ifc, located, sheets, welds
from tests.job_tables import TABLES
from tests.jobs import ROOT, SAMPLES, checked, result_json
from tests.manual import differences
from tests.sheets.shed import shed

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
    for path in sorted([*ROOT.glob("README*.md"), *(ROOT / "docs").rglob("*.md")])
}
UNIT = r"_(?:m|mm|m2|m3|cm2|cm3|cm4|kn|knm|kn_m|kpa|mpa|kg|deg|hz)"


def test_every_job_key_stands_in_a_table_with_its_default_and_range():
    assert differences(PAGES, TABLES) == []


@pytest.mark.parametrize(
    ("page", "right", "wrong", "fault"),
    [
        ("job-keys", "| `welding` |", "| `welder` |", "truss.welding is in no table"),
        ("job-keys", "| `welding` |", "| `welder` |", "* has no key welder"),
        ("job-keys", "| `manual` |", "| `mechanised` |", "welding is manual, not mechanised"),
        ("job-keys", "| `site` | empty |", "| `site` | required |", "is optional, not required"),
        ("job-keys", "0.8 to 1.5", "0.8 to 2", "building.gamma_n is not from 0.8 to 2"),
        ("kinds/truss", "| `steel` | required |", "| `steel` | С245 |", "is required, not С245"),
        ("kinds/crane-beam", "| 80; 0.8 |", "| 80; 1 |", "crane.buffer_height_m is 0.8, not 1"),
        ("kinds/building", "| `wall` |", "| `side` |", "building.openings.wall is in no table"),
    ],
)
def test_a_wrong_table_is_found(page, right, wrong, fault):
    name = f"docs/{page}.md"
    found = differences(PAGES | {name: PAGES[name].replace(right, wrong, 1)}, TABLES)
    assert any(fault in line for line in found)


def test_every_key_or_value_that_the_text_names_exists():
    known = {key for table in TABLES.values() for key in table.model_fields}
    known |= {name.rpartition(".")[2] for name in catalogue("value")}
    for path in (*(ROOT / "design").rglob("*.py"), *(ROOT / "plugin/batch").glob("*.py")):
        known |= {*re.findall(rf'"(\w+{UNIT})"', path.read_text("utf-8"))}
    named = {name for text in PAGES.values() for name in re.findall(rf"`(\w+{UNIT})[` ]", text)}
    assert len(named) > 300
    assert named - known == set()


def test_every_kind_and_format_is_named():
    kinds = "".join(text for name, text in PAGES.items() if name.startswith("docs/kinds"))
    assert [kind for kind in KINDS if not re.search(f'[`"]{kind}[`"]', kinds)] == []
    formats = PAGES["docs/commands.md"] + PAGES["docs/shop-data.md"]
    assert [name for name in CHOICES if f"`{name}`" not in formats] == []


def test_every_kind_s_page_keeps_one_order():
    order = ["What it makes", "A job", "Keys", "What is checked, and how", "What is not checked"]
    # The other pages go on from one of these, or take several small kinds in turn.
    whole = {name: text for name, text in PAGES.items() if f"## {order[0]}\n" in text}
    assert len(whole) > 12
    for name, text in whole.items():
        assert re.findall(r"^## (.*)", text, re.MULTILINE) in (order, [*order, "Results"]), name


def test_the_job_on_a_kind_s_page_is_valid():
    jobs = re.findall(r"## A job\n\n```toml\n(.*?)```", "".join(PAGES.values()), re.DOTALL)
    assert len({parse_job(tomllib.loads(job)).kind for job in jobs}) > 12


def options_by_command():
    """`bridge` is for the workbench, and every command has --help and --lang."""
    actions = _parser(Translator("en"), "")._actions
    (commands,) = (a.choices for a in actions if isinstance(a, argparse._SubParsersAction))
    return {
        name: [a for a in parser._actions if a.option_strings and a.dest not in ("help", "lang")]
        for name, parser in commands.items()
        if name != "bridge"
    }


def flags_in(text):
    return set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text))


def test_the_synopsis_has_every_command_with_its_flags():
    synopsis = PAGES["docs/commands.md"].split("```")[1]
    stated = {
        name: flags_in(rest)
        for name, rest in re.findall(r"^kmdraft (\w\S*)(.*(?:\n .*)*)", synopsis, re.MULTILINE)
    }
    assert stated == {
        name: {option.option_strings[0] for option in options}
        for name, options in options_by_command().items()
    }


def test_every_flag_is_explained_with_its_default():
    page = PAGES["docs/commands.md"]
    for option in (each for options in options_by_command().values() for each in options):
        assert [flag for flag in option.option_strings if f"`{flag}`" not in page] == []
        assert not option.default or f"`{option.option_strings[-1]}` | `{option.default}`" in page


def test_every_command_line_of_the_manual_is_one_that_kmdraft_takes():
    lines = re.findall(r"kmdraft ([a-z-]+) ([^`#\n]*)", "\n".join(PAGES.values()))
    known = {
        name: {"--lang", *(flag for option in options for flag in option.option_strings)}
        for name, options in options_by_command().items()
    }
    assert sum(name in known for name, _ in lines) > 20
    assert [line for line in lines if flags_in(line[1]) - known.get(line[0], set())] == []
    named = {
        flag
        for name, text in PAGES.items()
        if name != "docs/testing.md"
        for flag in re.findall(r"`(--[a-z-]+)", text)
    }
    assert named <= set().union(*known.values())


def test_the_api_page_gives_each_function_s_arguments():
    for name, stated in re.findall(r"^\| `(\w+)(\(.*?\))`", PAGES["docs/api.md"], re.MULTILINE):
        signature = inspect.signature(getattr(kmdraft, name))
        bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
        assert str(inspect.Signature(bare)).replace("'", '"') == stated


def test_an_empty_designation_leaves_the_letters_of_the_set_alone():
    assert designation(TitleBlock(), "КМ") == "КМ"


def anchors(text):
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_to_files_and_headings_and_every_page_is_linked():
    links = {
        ((ROOT / name).parent.joinpath(target).resolve() if target else ROOT / name, heading)
        for name, text in PAGES.items()
        for target, heading in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", text)
    }
    linked = {path for path, _ in links}
    assert [path for path in linked if not path.exists()] == []
    assert [(p.name, at) for p, at in links if at and at not in anchors(p.read_text("utf-8"))] == []
    files = (*(ROOT / name for name in PAGES), *(ROOT / "docs/images").iterdir())
    assert [path for path in files if path not in linked] == []


@pytest.mark.parametrize("name", ["README.md", "README.ru.md"])
def test_the_readme_s_job_is_the_sample_that_it_builds(name):
    job = parse_job(tomllib.loads(re.search(r"```toml\n(.*?)```", PAGES[name], re.DOTALL)[1]))
    assert job.inputs() == kmdraft.load_job(SAMPLES / "building-24x60.toml").inputs()


def test_both_readmes_give_the_commands_that_ci_runs():
    english, russian = (
        re.findall(r"^python3 .*", (ROOT / name).read_text("utf-8"), re.MULTILINE)
        for name in ("README.md", "README.ru.md")
    )
    assert english == russian
    assert english[1] in (ROOT / ".ci" / "run").read_text("utf-8")


def test_a_new_structure_gets_a_clean_set_with_no_drawing_code(tmp_path):
    for package in ("design", "drawing", "ifc_export", "plugin"):
        shutil.copytree(ROOT / package, tmp_path / package)
    page = (ROOT / "docs" / "adding-a-structure.md").read_text("utf-8")
    for name, text in re.findall(r"^`(\S+)`\n\n```\w+\n(.*?)```", page, re.DOTALL | re.MULTILINE):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
    shutil.copy(ROOT / "tests/sheets/shed.py", tmp_path / "design/shed/model.py")
    preview = (
        "from plugin.forms.preview import preview; from plugin.forms.samples import first_draft;"
        "from design.messages import Translator;"
        "assert preview(first_draft('shed', '', 'en'), Translator('en'))['ok']"
    )
    for arguments in (
        ("-m", "plugin", "new", "shed", "shed.toml"),
        ("-m", "plugin", "build", "shed.toml", "--only", "all"),
        ("-c", preview),
    ):
        subprocess.run([sys.executable, *arguments], cwd=tmp_path, check=True)
    written = {path.name for path in (tmp_path / "out").iterdir()}
    assert {"sheets.pdf", "model.ifc", "specification.xlsx", "report.docx", "nc1"} <= written
    assert [check.inspect(tmp_path / "out") for check in (sheets, ifc, welds)] == [[], [], []]
    assert located.findings(tmp_path / "out", shed()) == []
    names = {path.stem[3:] for path in (tmp_path / "out" / "sheets").iterdir()}
    assert names >= {"km-general", "km-plan", "km-sections", "km-nodes", "kmd-mark", "kmd-parts"}
    marks = result_json(tmp_path / "out")["marks"]
    counts = Counter(mark["mark"][0] for mark in marks for _ in range(mark["count"]))
    assert counts == {"К": 6, "Б": 3, "П": 3, "С": 2}


def test_the_api_and_the_result_are_documented():
    api, *pages = (
        (ROOT / "docs" / name).read_text("utf-8")
        for name in ("api.md", "outputs.md", "kinds/truss.md")
    )
    outputs = "".join(pages)
    assert [name for name in kmdraft.__all__ if f"`{name}" not in api] == []
    result = checked("truss-24m").to_dict()
    assert [key for key in (*result, *result["values"]) if f"`{key}`" not in outputs] == []
