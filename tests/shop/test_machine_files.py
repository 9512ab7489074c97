"""NC1 and cutting files, read back."""

import math
import shutil
from dataclasses import replace

import pytest
from dstvparser.parsers.nc1_file_parser import NC1FileParser

import kmdraft
from design.messages import Translator
from drawing.shop.items import items_of, latin
from drawing.shop.nc1 import nc1_bytes
from plugin.documents import documents
from tests.checkers import shop
from tests.jobs import SMALL, result_json


def piece(folder, position):
    return shop.read_nc1((folder / "nc1" / f"{latin(str(position))}.nc1").read_bytes())


@pytest.mark.parametrize("name", ["truss", "rolled", "worked"])
def test_every_part_reads_back_as_the_models_solid(request, name):
    assert shop.inspect(request.getfixturevalue(name)) == []


@pytest.mark.parametrize(
    ("position", "right", "wrong"),
    [
        (1, (b" 40.00u", b"700.00u"), (b"960.00u", b"300.00u")),
        (2, (b"110.00", b" 25.00"), (b" 30.00", b"115.00")),
        (3, (b"920.00u",), (b"918.00u",)),
    ],
    ids=["mirrored angle", "mirrored flanges", "longer cope"],
)
def test_a_wrong_part_is_found(rolled, tmp_path, position, right, wrong):
    path = shutil.copytree(rolled, tmp_path / "out") / "nc1" / f"{position}.nc1"
    for old, new in zip(right, wrong, strict=True):
        assert old in path.read_bytes()
        path.write_bytes(path.read_bytes().replace(old, new))
    assert shop.inspect(tmp_path / "out") == [("NC1 differs from the model", str(position))]


def test_headers_hold_the_standards_sizes(rolled):
    """GOST 8510-86 and GOST 26020-83."""
    angle, beam = piece(rolled, 1), piece(rolled, 2)
    assert angle.header[3:8] == ["1", "C255", "1", "L100*63*8", "L"]
    assert (angle.sizes, angle.header[14]) == ([1000, 100, 63, 8, 8, 10], "9.870")
    assert angle.holes == [("u", 700, 35, 15), ("v", 40, 55, 19)]
    assert (beam.header[6:8], beam.sizes) == (["30B1", "I"], [1000, 296, 140, 8.5, 5.8, 15])
    assert [piece(rolled, position).code for position in (4, 5)] == ["U", "M"]


def test_another_parser_reads_a_coped_beam(rolled):
    beam = NC1FileParser(str(rolled / "nc1" / "2.nc1")).parse()
    assert (beam.profile_type, beam.material, beam.length) == ("I", "C255", 1000)
    assert list(beam.dimensions.values()) == [296, 140, 8.5, 5.8]
    holes = sorted((hole.face, hole.x, hole.y, hole.diameter) for hole in beam.holes)
    assert holes == [("o", 700, 110, 15), ("u", 400, 25, 15), ("v", 955, 208, 23)]
    # As in the standard's own example, the top flange runs clockwise and the bottom one does not.
    assert [at[:2] for at in beam.o_contour] == [(0, 0), (0, 140), (920, 140), (920, 0), (0, 0)]
    assert [at[:2] for at in beam.u_contour][:3] == [(120, 0), (1000, 0), (1000, 140)]


def test_another_parser_reads_every_part_of_a_truss(truss):
    parts = {
        part["position"]: part for mark in result_json(truss)["marks"] for part in mark["parts"]
    }
    for position, part in parts.items():
        read = NC1FileParser(str(truss / "nc1" / f"{latin(position)}.nc1")).parse()
        ours = piece(truss, position)
        assert read.length == pytest.approx(part["length_mm"], abs=0.51)
        assert [(hole.face, hole.x, hole.y, hole.diameter) for hole in read.holes] == ours.holes
        assert [at[:2] for at in read.v_contour] == ours.contours.get("v", [])
        if read.profile_type == "B":
            assert ours.sizes[2:5] == [0, 0, float(part["section"].rpartition("x")[2])]


def test_counts_are_for_the_whole_order(truss):
    counts = {}
    for mark in result_json(truss)["marks"]:
        for part in mark["parts"]:
            counts[part["position"]] = counts.get(part["position"], 0) + (
                7 * mark["count"] * part["count"]
            )
    assert {name: int(piece(truss, name).header[5]) for name in counts} == counts


def test_the_ridge_cover_is_a_blank_with_its_bend(truss):
    """The chords fall 1.2 m in 12 m each way."""
    (path,) = (truss / "cut").glob("*-bent.dxf")
    cover = piece(truss, path.name.partition("-")[0])
    (length, width), ((_, *line, degrees, _),) = cover.sizes[:2], cover.bends
    assert line == [length / 2, 0, length / 2, width]
    assert degrees == pytest.approx(2 * math.degrees(math.atan(0.1)), abs=0.01)


def test_a_users_text_cannot_break_the_header_and_builds_repeat(tmp_path):
    keys = SMALL | {"title_block": {"designation": "** Цех №5 – Ж/é 中"}}
    builds = [kmdraft.build(keys, tmp_path / name, only="nc1,cut,cutlist") for name in "ab"]
    assert piece(tmp_path / "a", "1т").header[0] == "Tsekh N5 - Zh/e _"
    first, second = ([path.read_bytes() for path in build.files] for build in builds)
    assert first == second
    assert (latin("3т"), latin("3н")) == ("3t", "3n")


def test_a_format_with_no_parts_is_not_passed_over():
    made = documents(replace(kmdraft.check(SMALL), model=None), {"cut", "ifc2x3"}, Translator("en"))
    assert [one.text("en").rpartition(": ")[2] for one in made.warnings] == ["ifc2x3.", "cut."]


def test_a_long_list_of_marks_is_cut_between_two_of_them():
    item = items_of(kmdraft.check(SMALL).model)[0]
    marks = tuple(f"Б{number}" for number in range(108, 130))
    lines = nc1_bytes(replace(item, marks=("Б12", "Б13", *marks)), "").decode().splitlines()
    assert "  B12 B13 B108 B109 B110 B111 B112 [...]" in lines
