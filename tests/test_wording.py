"""The message catalogue keeps step with the code: no key is missing, and no entry is dead."""

import argparse
import errno
import inspect
import os
import re
import sys
import tomllib
from collections import Counter
from fnmatch import filter as matching

import pytest

from design.kinds import KINDS, package_of
from design.messages import LANGUAGES, catalogue, entries_of, scoped, sources
from tests.job_tables import TABLES
from tests.jobs import ROOT
from tests.message_keys import GROUPS, Keys, entry, fields_of, product_modules
from tests.source_texts import ANY

# Of two names joined by `or`, one is never taken.
NEVER_ASKED = ("platform.*_base", "platform.*_footing")


def missing(keys):
    found = [key for key in keys.spelt if ANY not in key and not entry(key)]
    every = [f"{group}.{name}" for group in GROUPS for name in catalogue(group)]
    patterns = (key for key in keys.spelt if ANY in key and key not in NEVER_ASKED)
    found += [pattern for pattern in patterns if not matching(every, pattern)]
    for group, names in ("step", keys.steps), ("role", keys.roles), ("unit", keys.units):
        found += [f"{group}.{name}" for name in names if name not in catalogue(group)]
    for name, module in keys.checks:
        package = module.split(".")[1]
        kinds = [kind for kind in KINDS if package_of(kind) == package] or KINDS
        for group in ("check", "remedy"):
            if not any(entry(scoped(group, name, kind).key) for kind in kinds):
                found.append(f"{group}.{name}")
    return sorted(set(found))


def front_ends():
    folders = ROOT / "plugin/web/static", ROOT / "plugin/freecad/workbench"
    return "".join(path.read_text("utf-8") for folder in folders for path in folder.glob("*.*"))


def dead(keys):
    """Each group is asked for in its own way."""
    scripts = front_ends()
    said = {*re.findall(r"""["'`](\w+)["'`]""", scripts), *re.findall(r"[{,] (\w+): ", scripts)}
    heads = tuple(re.findall(r"""["`](\w+_)\$?\{""", scripts))
    job_keys = {key for table in TABLES.values() for key in table.model_fields}
    # Values are named by keywords, by job keys, or by a formula's symbols in lower case.
    symbols = {word.lower() for word in keys.words}
    is_used = {
        "step": lambda name: name in keys.steps,
        "check": keys.is_word,
        "remedy": lambda name: keys.is_word(name) and name in _bare_names("check"),
        "value": lambda name: name in job_keys or name in symbols or keys.is_word(name),
        "key": lambda name: name in job_keys,
        "ui": lambda name: name in said or name.startswith(heads),
        "kind": lambda name: name.removeprefix("family_") in {*KINDS, *map(package_of, KINDS)},
        "report": lambda name: name == "units",
        **dict.fromkeys(("reason", "usage", "document"), lambda name: True),  # tested below
    }
    return [
        f"{group}.{name}"
        for group in GROUPS
        for name in sorted(_bare_names(group))
        if not is_used.get(group, lambda name: False)(name)
        and (group in ("step", "check", "key") or not keys.asks_for(group, name))
    ]


def _bare_names(group):
    """Without the kinds that word them their own way."""
    parted = (name.partition(".") for name in catalogue(group))
    return {rest if head in KINDS and rest else head + dot + rest for head, dot, rest in parted}


def test_the_source_and_the_catalogue_have_the_same_keys():
    """One test, so that the source is read once."""
    keys = Keys(product_modules())
    assert min(len(keys.checks), len(keys.steps), len(keys.roles), len(keys.spelt)) > 50
    found = {"missing": missing(keys), "unfilled": [*keys.lacking_fields()], "dead": dead(keys)}
    assert not any(found.values()), found


FAULTY = """
TOPICS = ("lanterns", "ghosts")
SPAN = Formula("l = a", "furlong", "ghost_step", "statics")

def _check_plate(trace, name):
    trace.check(name, 1, 2, "mm", "practice")

def design(trace, builder):
    _check_plate(trace, "strength" if trace else "ghost_check")
    _check_plate(trace, "settlement")
    builder.assembly("key", "Ф", "ghost_role")
    trace.say("fault.too_great", value=1)
    trace.say(f"say.ghost_{trace.name}")
    return [message(f"warn.unchecked_{topic}") for topic in TOPICS]
"""


def test_faults_of_each_sort_are_found():
    builder = "def assembly(self, key, prefix, role): ..."
    keys = Keys({"design.truss.faulty": FAULTY, "design.model.builder": builder})
    assert missing(keys) == [
        *("check.ghost_check", "check.settlement", "remedy.ghost_check", "remedy.settlement"),
        *("role.ghost_role", "say.ghost_*", "step.ghost_step", "unit.furlong"),
        "warn.unchecked_ghosts",
    ]
    assert [found[1:] for found in keys.lacking_fields()] == [("fault.too_great", ["limit"])]
    unused = dead(keys)
    assert {"warn.unchecked_hangers", "fault.too_small", "check.outstand"} <= {*unused}
    assert not {"warn.unchecked_lanterns", "fault.too_great", "check.strength"} & {*unused}


@pytest.mark.parametrize("group", GROUPS)
def test_both_languages_have_the_same_fields_and_columns(group):
    def shape(text):
        if isinstance(text, list):
            return [shape(caption) for caption in text]
        return fields_of(text), text.count("|")

    entries = catalogue(group)
    assert [key for key, texts in entries.items() if len(texts) != len(LANGUAGES)] == []
    assert [key for key, (ru, en) in entries.items() if shape(ru) != shape(en)] == []


@pytest.mark.parametrize("group", GROUPS)
def test_no_two_packages_word_the_same_key(group):
    counts = Counter(name for source in sources(group) for name in entries_of(source))
    assert [name for name, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("group", GROUPS)
def test_entries_read_one_by_one_are_those_of_the_whole_file(group):
    whole = {}
    for source in sources(group):
        for name, value in tomllib.loads(source.read_text("utf-8")).items():
            if isinstance(value, dict):
                whole |= {f"{kind}.{own}": value[own] for kind in name.split() for own in value}
            else:
                whole[name] = value
    assert catalogue(group) == whole


def test_a_heading_names_kinds():
    files = (path.read_text("utf-8") for group in GROUPS for path in sources(group))
    headings = (h for text in files for h in re.findall(r'^\["?([\w ]+)"?\]$', text, re.MULTILINE))
    assert {kind for heading in headings for kind in heading.split()} <= set(KINDS)


def test_a_check_has_a_remedy_for_every_kind_that_words_it():
    names = (name.rpartition(".") for name in catalogue("check"))
    assert [name for kind, _, name in names if kind and not _worded("remedy", name, kind)] == []


def _worded(group, name, kind):
    return entry(scoped(group, name, kind).key)


def test_every_kind_has_its_titles_and_every_job_key_its_help():
    titles = [key for kind in KINDS for key in (f"kind.{kind}", f"report.title_{kind}")]
    assert [key for key in titles if not entry(key)] == []
    assert [
        f"{path}.{key}"
        for path, table in TABLES.items()
        for key in table.model_fields
        if not _worded("key", key, path.partition(".")[0])
    ] == []


def test_every_document_is_cited():
    data = (path for end in ("csv", "toml") for path in (ROOT / "design").rglob(f"*.{end}"))
    texts = [path.read_text("utf-8") for path in data if path.name != "document.toml"]
    numbers = re.findall(
        r"(?:II|\d+)(?:[._-]\d+)*", " ".join([*texts, *product_modules().values()])
    )
    cited = {re.sub("[.-]", "_", number) + "_" for number in numbers}
    assert [n for n in catalogue("document") if not any(c.startswith(f"{n}_") for c in cited)] == []


@pytest.mark.skipif(
    sys.platform != "linux" or sys.version_info >= (3, 12), reason="others word them otherwise"
)
def test_every_translated_word_of_python_is_one_that_it_says():
    parser = inspect.getsource(argparse).replace("\\n", "\n")
    assert [name for name, (_, en) in catalogue("usage").items() if en not in parser] == []
    reasons = inspect.getsource(tomllib._parser) + " ".join(map(os.strerror, errno.errorcode))
    others = {"embedded_null", "expected_quote"}  # the interpreter's own; made by a format
    unsaid = {name for name, (_, en) in catalogue("reason").items() if en not in reasons}
    assert unsaid <= others
