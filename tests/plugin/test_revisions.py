"""A set is issued, edited by hand and revised."""

import html
import re
import shutil
import zipfile
from pathlib import Path

import ifcopenshell
import pytest

import kmdraft
from design.job import TitleBlock
from design.messages import Translator
from design.model.numbering import registered
from design.model.register import Register, continuing
from drawing.paper import Block, Text
from drawing.sheet.binding import Leaf, bind, sheet_list
from drawing.sheet.history import SheetPlan, sheet_number
from drawing.sheet.packing import one_page
from drawing.sheet.revising import Issue, issued
from plugin.cli import main
from plugin.forms.archive import unpack
from tests.checkers import sheets
from tests.jobs import SMALL, SMALL_BUILDING, as_toml, keys_of, result_json
from tests.plugin.drafter import NOTE, add_note, notes_on, texts_on

BLOCK = {"designation": "12-26", "developed_by": "Иванов", "date": "01.26"}
FIRST = SMALL | {"title_block": BLOCK}
HEAVIER = FIRST | {"design_load_kpa": 12, "title_block": BLOCK | {"date": "02.26"}}
MORE = HEAVIER | {"coating": "Эмаль ХВ-124", "title_block": BLOCK | {"date": "03.26"}}
FAILING = FIRST | {"design_load_kpa": 90, "stock": ["L50x5"]}
RELEASED = Path(__file__).with_name(
    "released_set.zip"
)  # a bolted joint, as the first release wrote it


def files_of(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def sheet(folder, name):
    return min(folder.glob(f"sheets/*{name}.dxf"))


def changes(folder):
    return html.unescape(re.sub("<[^>]+>", " ", (folder / "changes.html").read_text("utf-8")))


@pytest.fixture(scope="module")
def issues(tmp_path_factory):
    """The folder as it stood after each issue, with the drafter's edits."""
    root = tmp_path_factory.mktemp("issues")
    out, job = root / "out", root / "job.toml"
    kmdraft.build(FIRST, out, only="dxf,ifc")
    add_note(sheet(out, "kmd-mark"), retyped="Иванов")
    shutil.copytree(out, root / "0")
    keys = {key: value for key, value in HEAVIER.items() if key != "title_block"}
    job.write_text(f"{as_toml(keys)}\n[title_block]\n{as_toml(HEAVIER['title_block'])}", "utf-8")
    options = "--only", "dxf", "--revise", "Снег <b>", "--permit", "7-26"
    assert main(["build", str(job), "-o", str(out), *options]) == 0
    add_note(sheet(out, "km-nodes"))
    shutil.copytree(out, root / "1")
    kmdraft.build(MORE, out, only="dxf", revise="Окраска", clouds=True)
    return root / "0", root / "1", out


def test_each_earlier_set_is_kept_whole(issues):
    first, second, last = issues
    assert [result_json(folder)["revision"] for folder in issues] == [0, 1, 2]
    assert files_of(last / "superseded/01-revision-0") == files_of(first)
    own = {name: data for name, data in files_of(second).items() if "superseded" not in name}
    assert files_of(last / "superseded/02-revision-1") == own


def test_a_part_keeps_its_position_and_global_id_or_gets_a_new_position(issues):
    def parts(folder):
        rows = (part for mark in result_json(folder)["marks"] for part in mark["parts"])
        return {row["position"]: (row["section"], row["length_mm"], row["steel"]) for row in rows}

    def tags(folder):
        model = ifcopenshell.open(folder / "model.ifc")
        return {item.GlobalId: item.Tag for item in model.by_type("IfcBuildingElement")}

    old, new, last = map(parts, issues)
    kept, added = old.keys() & new.keys(), new.keys() - old.keys()
    assert kept and added and new == last
    assert all(old[position] == new[position] for position in kept)
    assert min(int(p.rstrip("тн")) for p in added) == max(int(p.rstrip("тн")) for p in old) + 1
    before, after = map(tags, issues[:2])
    assert kept == {tag for key, tag in before.items() if after.get(key) == tag}
    marks = [{mark["mark"] for mark in result_json(folder)["marks"]} for folder in issues]
    assert ("Ф1" in marks[0], "Ф1" in marks[1], "Ф2" in marks[1]) == (True, False, True)
    assert marks[1] == marks[2]


def test_an_unchanged_sheet_stays_with_its_edits_and_a_changed_one_gets_its_row(issues):
    _, second, last = issues
    assert sheet(last, "km-nodes").read_bytes() == sheet(second, "km-nodes").read_bytes()
    assert {"Зам.", "7-26", "02.26"} <= set(texts_on(sheet(second, "kmd-mark")))
    general = texts_on(sheet(last, "km-general"))
    assert {"Изм. 1; 2 (Зам.)", "Изм. 1 (Зам.)", "03.26"} <= set(general)
    assert b"KM-CLOUD" in sheet(last, "km-general").read_bytes()
    assert "Изм. 1 (Зам.)" in texts_on(sheet(second, "kmd-lists"))


def test_a_drafters_layers_are_carried_and_other_edits_listed(issues):
    for folder in issues[1:]:
        assert notes_on(sheet(folder, "kmd-mark")) == [NOTE]
    assert "Петров" not in texts_on(sheet(issues[1], "kmd-mark"))
    told = changes(issues[1])
    assert "надпись «Иванов»" in told and "Вписано «Петров»" in told
    assert "других объектов" not in told


def test_the_changes_say_why_and_what_to_stop_and_make_with_masses(issues):
    told = " ".join(changes(issues[1]).split())
    assert "Причина: Снег <b>" in told and "нагрузка, кПа 2 12" in told
    old, new = (result_json(folder)["marks"][0] for folder in issues[:2])
    for mark, other in ((old, new), (new, old)):
        mass = f"{mark['mass_of_all_kg']:.1f}".replace(".", ",")
        assert re.search(rf"{mark['mark']} Ферма {mark['count']} \S+ {mass} {other['mark']}", told)
    assert "Остановить" not in changes(issues[2])


def test_a_failed_revision_keeps_the_set_and_the_next_goes_on_from_it(issues, tmp_path):
    out = shutil.copytree(issues[1], tmp_path / "out")
    for _ in range(2):
        assert not kmdraft.build(FAILING, out, revise="Опечатка").ok
    assert not (out / "sheets").exists()
    with pytest.raises(kmdraft.OutputError, match="at revision 1"):
        kmdraft.build(FIRST, out, only="json")
    assert kmdraft.build(HEAVIER, out, only="json", revise="Верно").result.revision == 2
    assert files_of(out / "sheets") == files_of(issues[1] / "sheets")
    assert len(list((out / "superseded").iterdir())) == 2


def test_a_revised_set_is_clean(tmp_path):
    kmdraft.build(FIRST, tmp_path, only="dxf")
    kmdraft.build(HEAVIER, tmp_path, only="dxf,pdf", revise="Снег")
    assert sheets.inspect(tmp_path) == []


@pytest.mark.parametrize(
    ("job", "options", "words"),
    [
        (FIRST, {"revise": " "}, "give the reason"),
        (FIRST, {"revise": "x" * 501}, "500"),
        (FIRST, {"revise": "a\0"}, "U\\+0000"),
        (FIRST, {"clouds": True}, "together with --revise"),
        (FIRST, {"revise": "a", "lang": "en"}, "--lang"),
        (SMALL, {"revise": "a"}, "designation: the issued set has '12-26'"),
    ],
)
def test_a_refused_revision_changes_nothing(issues, job, options, words):
    before = files_of(issues[0])
    with pytest.raises(kmdraft.JobError, match=words):
        kmdraft.build(job, issues[0], **options)
    assert files_of(issues[0]) == before


def test_a_released_folder_is_refused_with_the_way_forward_which_works(tmp_path):
    out, job = tmp_path / "out", keys_of("members/bolted-joint")
    with pytest.raises(kmdraft.OutputError, match="no issued set"):
        kmdraft.build(job, out, revise="a")
    unpack(RELEASED, out)
    with pytest.raises(kmdraft.OutputError, match=r"Keep a copy.* Build the earlier job"):
        kmdraft.build(job, out, revise="a")
    assert kmdraft.build(job, out, only="dxf").superseded is None
    [drawn] = out.glob("sheets/*")
    drawn.write_bytes(b"not a drawing")
    built = kmdraft.build(
        job | {"title_block": job["title_block"] | {"site": "Цех"}}, out, only="dxf", revise="a"
    )
    assert (built.superseded / "sheets" / drawn.name).read_bytes() == b"not a drawing"
    assert "не читается как DXF" in changes(out)


@pytest.mark.parametrize("name", ["../up.txt", "/root.txt", "C:/a.txt", "set//root.txt"])
def test_an_archive_cannot_reach_outside_its_folder(tmp_path, name):
    with zipfile.ZipFile(tmp_path / "set.zip", "w") as archive:
        archive.writestr("set/result.json", "{}")
        archive.writestr(name, "x")
    with pytest.raises(kmdraft.JobError, match="not a set's archive"):
        unpack(tmp_path / "set.zip", tmp_path / "out")


def test_a_number_that_was_dropped_is_never_given_to_another_part():
    def design(register, **changed):
        with continuing(register):
            model = kmdraft.check(SMALL | changed).model
        kinds = {part.position: (part.shape, part.steel) for part in model.parts.values()}
        return registered(register, model.assemblies), kinds, [a.mark for a in model.assemblies]

    register, first, marks = design(Register())
    register, second, _ = design(register, height_m=1.7)
    register, third, _ = design(register, height_m=1.3)
    every = [*first.items(), *second.items(), *third.items()]
    assert len(set(every)) == len(dict(every)) == len({kind for _, kind in every})
    assert design(register)[1:] == (first, marks)


def test_sheets_keep_their_numbers_when_one_is_added_before_them_or_annulled():
    say = Translator("ru")

    def issue(earlier, revision, *marks):
        def draw():
            listed = sheet_list(say, "КМ", ["Данные", *marks], (15, 118, 50))
            last = Block.of([Text(f"см. лист {sheet_number('КМ', len(marks) + 1)}", 0j, 2.5)])
            leaves = [Leaf("general", "Данные", one_page([listed, last]))]
            for mark in marks:
                leaves.append(
                    Leaf("mark", mark, one_page([Block.of([Text(mark, 0j, 5)])]), (mark,))
                )
            return bind(say, TitleBlock(), "КМ", leaves)

        drawn, records = issued(draw, Issue(earlier, revision), "", SheetPlan())
        return drawn, records

    drawn, records = issue(issue((), 0, "Б1", "Б2")[1], 1, "К1", "Б2")
    assert [(r.title, r.number, r.remark(say)) for r in records] == [
        ("Данные", 1, "Изм. 1 (Зам.)"),
        ("К1", 4, "Изм. 1 (Нов.)"),
        ("Б2", 3, ""),
        ("Б1", 2, "Изм. 1 (Аннул.)"),
    ]
    words = {item.string for item in drawn[0].ink if isinstance(item, Text)}
    assert {"см. лист 3", "Изм. 1 (Аннул.)", "Изм. 1 (Нов.)"} <= words and "Б1" not in words
    assert [sheet.number for sheet in issue(records, 2, "К1", "Б2", "Б3")[0]] == [1, 4, 3, 5]


def test_a_building_goes_through_two_revisions_with_a_hand_edit_between(tmp_path):
    gated = SMALL_BUILDING | {
        "openings": [{"wall": "start", "bay": 1, "width_m": 1, "height_m": 2.1}]
    }

    def issue(job, reason=None):
        built = kmdraft.build(job, tmp_path, only="dxf", revise=reason)
        marks = {mark["mark"]: mark["parts"] for mark in result_json(tmp_path)["marks"]}
        if not reason:
            return marks, set()
        now, before = (files_of(folder / "sheets") for folder in (tmp_path, built.superseded))
        return marks, {name[3:-4] for name in now if now[name] == before.get(name)}

    first, _ = issue(SMALL_BUILDING)
    second, unchanged = issue(gated, "Дверь")
    kept = first.keys() & second.keys()
    assert len(kept) > 10 and second.keys() - kept
    assert all(first[mark] == second[mark] for mark in kept)
    assert "kmd-mark" in unchanged

    for name in ("km-general", "km-nodes"):
        add_note(sheet(tmp_path, name))
    third, unchanged = issue(gated | {"coating": "Эмаль"}, "Окраска")
    assert third == second
    assert {"km-plan", "km-nodes", "kmd-parts"} <= unchanged and "km-general" not in unchanged
    assert (
        notes_on(sheet(tmp_path, "km-general")) == notes_on(sheet(tmp_path, "km-nodes")) == [NOTE]
    )
