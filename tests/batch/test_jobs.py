"""From a table's rows to job keys."""

import pytest
import xlsxwriter

from design.kinds import KINDS, parse_job
from kmdraft import JobError
from plugin.batch.columns import keys_of
from plugin.batch.jobs import OWN_COLUMNS, folder_name, read_jobs
from plugin.job_file import parsed_keys
from plugin.starter import starter_job
from tests.jobs import SAMPLES

BASE = SAMPLES / "truss-24m.toml"


@pytest.fixture
def jobs(tmp_path):
    def read(text, base=BASE, encoding="utf-8"):
        (tmp_path / "jobs.csv").write_bytes(text.encode(encoding))
        return read_jobs(tmp_path / "jobs.csv", base)

    return read


def said(job):
    return " ".join(fault.cause.text("en") for fault in job.faults)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,span_m,roof_load_kpa,title_block.site\nA,18.5,0.980665,Цех\n", "utf-8"),
        ("Фермы;;;\n\nИМЯ;Пролёт, м;ROOF_LOAD_KPA;site\n;;;\nA;18,5;0,980665;Цех\n", "cp1251"),
        (
            "Имя\tпролет, мм\troof_load, кгс/м2\tПредприятие или объект\nA\t18 500\t100\tЦех",
            "utf-16",
        ),
        (
            "name;span;roof_load;site;# mine;note\n;cm;kN/m2;;;\nA;1850;0.980665;Цех;1;2",
            "utf-8-sig",
        ),
        ("name;span_m;roof_load_kpa;site\nA;18 500 мм;100 кг/м2;Цех", "cp1251"),
    ],
)
def test_a_row_reads_the_same_however_it_is_headed_and_saved(jobs, text, encoding):
    (job,) = jobs(text, encoding=encoding)
    valid = parse_job(job.keys)
    assert (job.name, job.faults, valid.span_m, valid.roof_load_kpa) == ("A", (), 18.5, 0.980665)
    assert (valid.title_block.site, valid.title_block.designation) == ("Цех", "2026-014")


def test_a_workbook_gives_numbers_as_text_where_a_key_is_text(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "jobs.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["№", "panels", "designation", "snow_region", "gamma_n"])
        sheet.write_row(1, 0, [7, 6, 2026, 3, 1.1])
    (job,) = read_jobs(tmp_path / "jobs.xlsx", BASE)
    valid = parse_job(job.keys)
    assert (job.name, valid.panels, valid.snow_region, valid.gamma_n) == ("7", 6, "III", 1.1)
    assert valid.title_block.designation == "2026"


def test_rows_do_not_leak_into_each_other_and_may_drop_a_base_key(jobs):
    first, second = jobs("snow_region;snow_kpa;site\ndefault;1,8;Склад\n;;-\n;;Цех")[:2]
    assert ("snow_region" not in first.keys, first.keys["snow_kpa"]) == (True, 1.8)
    assert second.keys["snow_region"] == "IV"
    assert second.keys["title_block"]["site"] == "Ремонтный цех"


@pytest.mark.parametrize(
    "cell", ["L50x5 L80x5,5", "L50x5; L80x5,5", "L50x5, L80x5,5", "['L50x5', 'L80x5.5']"]
)
def test_lists_and_free_keys(jobs, cell):
    (job,) = jobs(f"stock\tSections.Top_Chord\tsections.2-9\n{cell}\t100x7\t2L63x5")
    valid = parse_job(job.keys)
    assert valid.stock == ("L50x5", "L80x5.5")
    assert valid.sections == {"top_chord": "L100x7", "2-9": "L63x5"}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kinds_starter_fits_in_a_row(jobs, kind):
    def inline(value):
        if isinstance(value, dict):
            return "{" + ", ".join(f"'{k}' = {inline(v)}" for k, v in value.items()) + "}"
        if isinstance(value, list):
            return f"[{', '.join(map(inline, value))}]"
        return str(value).lower() if isinstance(value, bool) else repr(value)

    keys, cells = parsed_keys(starter_job(kind)), {}
    for name, value in keys.items():
        inner = value.items() if isinstance(value, dict) else []
        cells |= (
            {f"{name}.{key}": one for key, one in inner} if value == dict(inner) else {name: value}
        )
    row = [value if isinstance(value, str) else inline(value) for value in cells.values()]
    (job,) = jobs("\t".join(cells) + "\n" + "\t".join(row), None)
    assert (said(job), parse_job(job.keys)) == ("", parse_job(keys))
    own = {word for column in OWN_COLUMNS for word in (column.name, *column.aliases)}
    assert own & set(keys_of(kind)) <= {"kind", "name"}


@pytest.mark.parametrize(
    ("text", "base", "words"),
    [
        ("span_m;spacng_m\n18;3", BASE, "column B 'spacng_m': unknown key; did you mean spacing_m"),
        ("span_m;panels\n18;6", None, "no kind is given"),
        ("span_m\n" + "18\n" * 5001, BASE, "over 5000 rows"),
        ("span_m\n18", SAMPLES / "absent.toml", "absent.toml"),
    ],
    ids=["misspelt", "no kind", "long", "no base"],
)
def test_a_fault_of_the_whole_table_is_raised(jobs, text, base, words):
    with pytest.raises(JobError, match=words):
        jobs(text, base)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name;span_m\nA;18\nB;много", "row 3, column B 'span_m'"),
        ("name;span_m\nA;18\na;24", "the name 'a' is taken by row 2"),
        ("span_m;Пролёт, мм\n18;\n18;24000", "span_m is given twice"),
        ("name;span_m, кН\nA;\nB;18", "unknown unit 'кН'"),
        ("name;panels, м\nA;\nB;6", "unknown unit 'м'"),
        ("name;kind\nA;truss\nB;trus", "row 3, column B 'kind'"),
        ("name;base\nA;\nB;absent.toml", "absent.toml"),
    ],
)
def test_a_fault_of_one_row_stays_there(jobs, text, words):
    good, bad = jobs(text)
    assert said(good) == ""
    assert words in said(bad)


@pytest.mark.parametrize(
    ("name", "folder"),
    [
        ("Ферма Ф-1", "Ферма Ф-1"),
        ("../../etc", "_.._etc"),
        ("C:\\Windows", "C__Windows"),
        ("..", ""),
        ("nul.txt", "_nul.txt"),
        ("Summary.xlsx", "_Summary.xlsx"),
        ("я" * 300, "я" * 60),
    ],
    ids=range(7),
)
def test_a_name_becomes_a_safe_folder(name, folder):
    assert folder_name(name) == folder


def test_a_row_with_nothing_but_a_name_is_told_from_a_job(jobs):
    found = jobs("name;span_m;Remarks;Примечание\nA;18;x;y\nСоставил инженер")
    assert [job.is_bare for job in found] == [False, True]


def test_a_list_of_numbers_is_told_from_a_decimal_comma(jobs):
    node = SAMPLES / "truss-node.toml"
    one, two = jobs('name;load_kn\nА;12,5\nБ;"12,5; 8"', node)
    assert (one.keys["name"], one.keys["load_kn"], two.keys["load_kn"]) == ("А", [12.5], [12.5, 8])
    assert parse_job(jobs("name;load_kn\nУзел 12 нижнего пояса;5", node)[0].keys).load_kn == (5,)
    assert "a fraction or a list" in said(*jobs('name,load_kn\nА,"12,5"', node))


def test_a_base_jobs_file_is_found_from_its_own_folder(jobs):
    (job,) = jobs("spacing_m\n4", SAMPLES / "truss-fink.toml")
    assert job.folder.find(job.keys["geometry_file"]).resolve() == SAMPLES / "truss-fink.dxf"


def test_a_name_is_the_folder_of_any_kind_and_the_key_of_a_kind_that_has_it(jobs):
    beam, truss = jobs("kind;Марка\nsteel_beam;Б2\ntruss;Ф3", None)
    assert (beam.name, beam.keys["name"]) == ("Б2", "Б2")
    assert (truss.name, truss.keys) == ("Ф3", {"kind": "truss"})


def test_numbers_under_no_heading_stop_the_batch_unless_they_count_the_rows(jobs):
    assert len(jobs(";name;span_m;\n1;A;18;ask the client\n2;B;24;\n")) == 2
    with pytest.raises(JobError) as raised:
        jobs("name;span_m;\nA;18;1,2\nB;24;0,8\n")
    assert "column C has numbers but no heading" in raised.value.faults[0].cause.text("en")
