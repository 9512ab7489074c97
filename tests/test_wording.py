"""The message catalogue and the docs keep step with the code."""

import re
import string
from collections import Counter

import pytest

import kmdraft
from design.job import tables_of
from design.kinds import KINDS, find_kind
from design.messages import catalogue, entries_of, scoped, sources
from tests.jobs import ROOT, checked

GROUPS = sorted({path.stem for path in (ROOT / "design" / "messages").rglob("*.toml")})
SOURCE = "\n".join(
    path.read_text("utf-8")
    for name in ("design", "drawing", "ifc_export", "plugin")
    for path in (ROOT / name).rglob("*.py")
)


@pytest.mark.parametrize("group", GROUPS)
def test_both_languages_have_the_same_fields_and_columns(group):
    def shape(text):
        if isinstance(text, list):
            return [shape(caption) for caption in text]
        return {field for _, field, *_ in string.Formatter().parse(text) if field}, text.count("|")

    assert [key for key, (ru, en) in catalogue(group).items() if shape(ru) != shape(en)] == []


@pytest.mark.parametrize("group", GROUPS)
def test_no_two_packages_word_the_same_key(group):
    counts = Counter(name for source in sources(group) for name in entries_of(source))
    assert [name for name, count in counts.items() if count > 1] == []


def test_every_key_in_the_code_is_in_the_catalogue():
    used = set(re.findall(rf"""["']({"|".join(GROUPS)})\.(\w+)["']""", SOURCE))
    used -= {("report", "html"), ("report", "css"), ("report", "docx")}
    checks = re.findall(r'\.check\(\s*"(\w+)"', SOURCE)
    used |= {(group, name) for name in checks for group in ("check", "remedy")}
    used |= {
        ("step", name)
        for name in re.findall(r'Formula\([^()]*(?:\(.*\))?[^()]*?"(\w+)",\s*"\w+",?\s*\)', SOURCE)
    }
    assert len(used) > 250
    known = {(group, name.rpartition(".")[2]) for group in GROUPS for name in catalogue(group)}
    assert sorted(used - known) == []


@pytest.mark.parametrize("kind", KINDS)
def test_every_job_key_has_help_and_docs(kind):
    docs = "".join(path.read_text("utf-8") for path in (ROOT / "docs").rglob("*.md"))
    schema = find_kind(kind)[1].schema
    keys = [key for table in (schema, *tables_of(schema).values()) for key in table.model_fields]
    assert [key for key in keys if scoped("key", key, kind).key[4:] not in catalogue("key")] == []
    assert [key for key in keys if f"`{key}`" not in docs] == []


def test_the_api_and_the_result_are_documented():
    api, *pages = (
        (ROOT / "docs" / name).read_text("utf-8")
        for name in ("api.md", "outputs.md", "kinds/truss.md")
    )
    outputs = "".join(pages)
    assert [name for name in kmdraft.__all__ if f"`{name}" not in api] == []
    result = checked("truss-24m").to_dict()
    assert [key for key in (*result, *result["values"]) if f"`{key}`" not in outputs] == []
