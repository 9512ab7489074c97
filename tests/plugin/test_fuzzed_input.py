"""Damaged and senseless files end in a `JobError` that can be worded, never in a traceback.

KMDRAFT_FUZZ_ROUNDS sets how many files of each sort are tried.
"""

import io
import os
import random
import re
import shutil
import zipfile

import pytest
import xlsxwriter

import kmdraft
from design.kinds import KINDS, parse_job
from design.messages import LANGUAGES
from plugin.batch.columns import keys_of
from plugin.batch.jobs import read_jobs
from plugin.job_file import job_from
from plugin.named_files import Folder
from plugin.starter import starter_job
from plugin.tables import Column, read_table
from tests.jobs import SAMPLES
from tests.tables.saving import EXPORTS, as_html, as_xls, as_xml, sheets_in

ROUNDS = int(os.environ.get("KMDRAFT_FUZZ_ROUNDS", "40"))
WORDS = [
    *("", "0", "-0", "-1", "1e308", "1e-320", "1e999", "nan", "inf", "9" * 400, "9" * 5000, "0x10"),
    *(
        "true",
        "[]",
        "[[]]",
        "[1, 'a']",
        "{}",
        "{a = 1}",
        "[{}]",
        "[" * 2000,
        "1979-05-27",
        "07:32:00",
    ),
    *("''", "'a'", '"\\u0000"', '"{0}"', '"{x"', "'%s'", "1,5", "1 000", "1.2.3", "٣", "²", "½"),
    *(
        '"',
        "'",
        ";",
        ",",
        "\t",
        "\n",
        "\r",
        "=",
        "#",
        ".",
        "\\",
        "\0",
        "\ufeff",
        "\u2028",
        "я" * 300,
    ),
]
ROWS = [
    ["name", "kind", "Пролёт, м", "panels", "stock", "sections.post", "site", "base"],
    ["Ф1", "truss", 18.5, 6, "L50x5 L63x5", "L63x5", "Цех", ""],
    ["Ф2", "", "24,5", "8", "", "default", "=1+1", ""],
]


def damaged(data, rng):
    for _ in range(rng.randint(1, 4)):
        pieces = list(re.finditer(rb"[\w.]+", data)) or [re.match(b"", data)]
        start, end = rng.choice(pieces).span()
        put = rng.choice(
            [
                *(rng.choice(WORDS).encode() for _ in range(4)),
                rng.randbytes(rng.randint(1, 3)),
                rng.choice(pieces)[0],
                data[start:end] * 2,
            ]
        )
        data = data[:start] + put + (data[end:] if rng.random() > 0.03 else b"")
    return data


def survives(read, path, data):
    path.write_bytes(data)
    try:
        read(path)
    except kmdraft.JobError as error:
        assert error.faults and all(error.text(lang) for lang in LANGUAGES)
        return False
    return True


def read_batch(path):
    for job in read_jobs(path, SAMPLES / "truss-24m.toml"):
        if job.faults:
            raise kmdraft.JobError(job.faults)
        parse_job(job.keys)


@pytest.mark.parametrize("kind", KINDS)
def test_a_job_file(tmp_path, kind):
    rng, path = random.Random(kind), tmp_path / "job.toml"
    text = re.sub(r"(?m) +# .*", "", starter_job(kind))
    assert survives(kmdraft.load_job, path, text.encode())
    for _ in range(ROUNDS):
        survives(kmdraft.load_job, path, damaged(text.encode(), rng))
        key = rng.choice(list(keys_of(kind)))
        rest = re.sub(rf"(?m)^({key} =.*|\[{key.partition('.')[0]}\])$", "", text)
        survives(kmdraft.load_job, path, f"{key} = {rng.choice(WORDS)}\n{rest}".encode())


def test_a_text_table(tmp_path):
    rng, path = random.Random(0), tmp_path / "jobs.csv"
    text = "\n".join(";".join(map(str, row)) for row in ROWS).encode()
    assert survives(read_batch, path, text)
    assert {survives(read_batch, path, damaged(text, rng)) for _ in range(3 * ROUNDS)} == {
        True,
        False,
    }


def test_a_workbook(tmp_path):
    rng, path, stream = random.Random(0), tmp_path / "jobs.xlsx", io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        sheet = book.add_worksheet()
        sheet.merge_range("B2:B3", "truss")
        for number, row in enumerate(ROWS):
            sheet.write_row(number, 0, row)
    assert survives(read_batch, path, stream.getvalue())
    packed = zipfile.ZipFile(stream)
    for _ in range(ROUNDS):
        survives(read_batch, path, damaged(stream.getvalue(), rng))
        victim = rng.choice([*packed.namelist(), *["xl/worksheets/sheet1.xml"] * 9])
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as repacked:
            for name in packed.namelist():
                data = packed.read(name)
                repacked.writestr(name, damaged(data, rng) if name == victim else data)
        survives(read_batch, path, copy.getvalue())


@pytest.mark.parametrize("save", [as_xls, as_html, as_xml])
def test_a_table_of_another_format(tmp_path, save):
    def read(path):
        table = read_table(path, [Column("name"), Column("panels")])
        table.each(lambda row: (row.text("name"), row.number("panels")))

    rng, path, data = random.Random(0), tmp_path / "jobs.xls", save({"jobs": ROWS})
    assert survives(read, path, data)
    for _ in range(ROUNDS):
        survives(read, path, damaged(data, rng))
        # A binary file is soon refused once its length changes.
        flipped = bytearray(data)
        for _ in range(rng.randint(1, 6)):
            flipped[rng.randrange(len(data))] = rng.choice([0, 1, 127, 255, rng.randrange(256)])
        survives(read, path, bytes(flipped))


def test_a_report_of_nodes_members_and_forces(tmp_path):
    rng, path = random.Random(0), tmp_path / "report.html"
    data = as_html(sheets_in(EXPORTS / "one-workbook.xlsx"))
    job = {"kind": "truss", "outline": "custom", "spacing_m": 6, "steel": "С255"}
    job |= dict.fromkeys(("nodes_file", "members_file", "forces_file"), str(path))

    def read(_):
        job_from(job, Folder())

    assert survives(read, path, data)
    for _ in range(ROUNDS // 2):
        survives(read, path, damaged(data, rng))


@pytest.mark.parametrize("name", ["truss-fink.dxf", "truss-forces.csv"])
def test_a_file_that_a_job_names(tmp_path, name):
    rng, path, data = random.Random(0), tmp_path / name, (SAMPLES / name).read_bytes()
    job = shutil.copy((SAMPLES / name).with_suffix(".toml"), tmp_path)
    assert survives(lambda _: kmdraft.load_job(job), path, data)
    for number in range(ROUNDS):
        # Most of a DXF is tables, so every other round goes for its lines.
        start = max(0, data.find(b"ENTITIES")) * (number % 2)
        end = data.find(b"ENDSEC", start) if start else len(data)
        harmed = data[:start] + damaged(data[start:end], rng) + data[end:]
        survives(lambda _: kmdraft.load_job(job), path, harmed)
