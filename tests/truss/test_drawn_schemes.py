"""Schemes as drafters draw them: halves, scales, dimensions, other planes and spaces."""

import cmath
import contextlib
import random

import ezdxf
import pytest

import kmdraft
from design.messages import Guess, Translator
from design.truss.own.scheme import own_layout
from plugin.forms.draft import Draft
from plugin.forms.preview import preview
from plugin.job_file import job_from
from plugin.named_files import Folder
from tests.plugin.test_fuzzed_input import ROUNDS, damaged
from tests.truss import shapes
from tests.truss.shapes import add_line, every, fink, mirrored, panelled, path

# 18 m, with no post at midspan.
HALF = [
    *path(6 + 0j, 0j, 1.8j, 3 + 2.05j, 6 + 2.3j, 9 + 2.55j, 6 + 0j, 3 + 2.05j, 0j),
    *path(6 + 2.3j, 6 + 0j, 9 + 0j),
]
GABLE = mirrored(HALF, 18)
PRATT = panelled(every(3, 6), [1.5, 1.8, 2.1, 2.4, 2.1, 1.8, 1.5])
PRATT_HALF = [(a, b) for a, b in PRATT if max(a.real, b.real) <= 9]
HUNG = [(3.15j, 24 + 3.15j), (1.5 + 0j, 22.5 + 0j)]
HUNG += path(*(complex(1.5 * i, 0 if i % 2 else 3.15) for i in range(17)))


class Sheet:
    """Takes metres, and draws them at `scale` units to the metre."""

    def __init__(self, folder, lines=(), scale=1000, units=4, version="R2010"):
        self.document = ezdxf.new(version, setup=["linetypes"], units=units)
        self.space, self.scale, self.file = self.document.modelspace(), scale, folder / "a.dxf"
        self.lines(lines)

    def at(self, point):
        return point.real * self.scale, point.imag * self.scale

    def lines(self, lines, **attributes):
        for a, b in lines:
            self.space.add_line(self.at(a), self.at(b), dxfattribs=attributes)
        return self

    def axis(self, x):
        return self.lines([(x - 0.8j, x + 3.6j)], linetype="CENTER", layer="Оси")

    def text(self, text, point):
        self.space.add_text(text).set_placement(self.at(point))
        return self

    def dimension(self, start, end, **options):
        points = map(self.at, (start - 1j, start, end))
        self.space.add_linear_dim(*points, dimstyle="Standard", **options).render()
        return self

    def read(self, form="asc", **keys):
        self.document.saveas(self.file, fmt=form)
        job = job_from(shapes.COMMON | {"geometry_file": str(self.file)} | keys, Folder())
        layout, self.told = own_layout(job)
        return layout

    def decisive(self):
        return [said.key for said in self.told if isinstance(said, Guess) and said.is_decisive]

    def refusal(self, **keys):
        with pytest.raises(kmdraft.JobError) as caught:
            self.read(**keys)
        return str(caught.value)


def tabled(lines):
    """The members' ends, which owe nothing to the reader of drawings."""
    return members(own_layout(job_from(shapes.as_tables(lines), Folder()))[0])


def members(layout):
    ends = ([layout.nodes[node] for node in member.ends] for member in layout.members)
    return sorted(sorted((round(p.real), round(p.imag)) for p in pair) for pair in ends)


def test_a_plain_scheme_has_its_span_told_and_no_warning(tmp_path):
    sheet = Sheet(tmp_path, GABLE).axis(0).axis(9).axis(18)
    assert members(sheet.read()) == tabled(GABLE)
    assert sheet.decisive() == []
    assert "The span is 18 m" in " ".join(said.text("en") for said in sheet.told)


def test_a_truss_hangs_from_the_longer_top_chord(tmp_path):
    sheet = Sheet(tmp_path, HUNG)
    assert (sheet.read().span, sheet.decisive()) == (24000, ["guess.raised_supports"])
    assert (sheet.read(supports={2: "pin", 9: "roller"}).span, sheet.decisive()) == (21000, [])


def test_the_preview_draws_the_span(tmp_path):
    sheet = Sheet(tmp_path, fink())
    sheet.read()
    keys = {key: str(value) for key, value in shapes.COMMON.items()} | {"geometry_file": "a.dxf"}
    draft = Draft(kind="truss", entries=keys, files={"a.dxf": str(sheet.file)})
    shown = preview(draft, Translator("en"))
    assert ">12000<" in shown["pictures"][0]["svg"]
    assert any("The span is 12 m" in line for line in shown["guesses"])


@pytest.mark.parametrize("has_grid_axis", [False, True])
@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(
    ("half", "whole", "axis"),
    [
        (HALF, GABLE, 9),
        ([*HALF[:-1], (6 + 0j, 9.4 + 0j)], GABLE, 9),
        ([*fink()[:5], (4 + 0j, 6 + 0j)], fink(), 6),
    ],
    ids=["gable", "overshoot", "fink"],
)
def test_an_open_half_is_mirrored(tmp_path, half, whole, axis, side, has_grid_axis):
    lines = [tuple(complex(side * p.real, p.imag) for p in line) for line in half]
    sheet = Sheet(tmp_path, lines).axis(side * axis)
    if has_grid_axis:
        sheet.axis(0)
    assert (members(sheet.read()), sheet.decisive()) == (tabled(whole), ["guess.half"])
    assert members(sheet.read(geometry_layers="0")) == tabled(whole)


def test_a_closed_half_needs_a_word(tmp_path):
    sheet = Sheet(tmp_path, PRATT_HALF).axis(9)
    assert 'geometry_shows = "left_half"' in sheet.refusal()
    assert 'geometry_shows = "left_half"' in sheet.refusal(geometry_layers="0")
    assert sheet.read(geometry_shows="whole").span == 9000
    assert members(sheet.read(geometry_shows="left_half")) == tabled(PRATT)
    assert members(sheet.text("Ось симметрии", 9.2 + 3j).read()) == tabled(PRATT)


def test_a_closed_half_between_two_axes_is_a_warning(tmp_path):
    sheet = Sheet(tmp_path, PRATT_HALF).axis(0).axis(9)
    assert (sheet.read().span, sheet.decisive()) == (9000, ["guess.whole"])


def test_a_half_may_end_in_the_middle_of_a_panel(tmp_path):
    lines = panelled([0, 3, 6], [2] * 3) + [(6 + y, 7.5 + y) for y in (0j, 2j)]
    lines += [(6 + y, 7.5 + 1j) for y in (0j, 2j)]
    assert Sheet(tmp_path, lines).axis(7.5).read().span == 15000
    # Without the crossed braces the middle panel is open, and no shorter truss is made of it.
    assert "mechanism" in Sheet(tmp_path, lines[:-2]).refusal(geometry_shows="left_half")


@pytest.mark.parametrize("scale", [20, 50, 100, 200, 400, 500])
def test_a_paper_scale_is_never_guessed_from_size(tmp_path, scale):
    sheet = Sheet(tmp_path, GABLE, 1000 / scale)
    assert "geometry_scale" in sheet.refusal()
    assert members(sheet.read(geometry_scale=f"1:{scale}")) == tabled(GABLE)


@pytest.mark.parametrize("scale", [50, 100, 400])
@pytest.mark.parametrize("sign", ["typed", "factor", "figures", "span"])
def test_dimensions_tell_a_paper_scale(tmp_path, scale, sign):
    sheet = Sheet(tmp_path, GABLE, 1000 / scale)
    if sign == "typed":
        sheet.dimension(0j, 18 + 0j, text="6х3000=18000")
    elif sign == "factor":
        sheet.dimension(0j, 6 + 0j, override={"dimlfac": scale})
    elif sign == "span":
        sheet.text("18000", 8.6 - 1j)
    for x in (2.7, 8.7, 14.7) if sign == "figures" else ():
        sheet.text("6000", x - 1j)
    assert members(sheet.read()) == tabled(GABLE)
    assert sheet.decisive() == ["guess.scale_by_dimensions"]


def test_a_note_tells_the_scale_of_a_small_scheme_only(tmp_path):
    for units_per_metre in (10, 1000):
        sheet = Sheet(tmp_path, GABLE, units_per_metre).text("Схема Ф1 М 1:100", 5j)
        assert sheet.read().span == 18000


def test_dimensions_that_deny_a_full_size_scheme_refuse_it(tmp_path):
    sheet = Sheet(tmp_path, GABLE, 2000).dimension(0j, 18 + 0j, text="18000")
    assert "geometry_scale = 0.5" in sheet.refusal()
    assert sheet.read(geometry_scale=0.5).span == 18000
    assert sheet.read(geometry_units="mm").span == 36000


def test_metres_under_a_header_in_millimetres_are_a_warning(tmp_path):
    sheet = Sheet(tmp_path, GABLE, 1)
    assert (sheet.read().span, sheet.decisive()) == (18000, ["guess.metres"])
    assert (sheet.read(geometry_units="m").span, sheet.decisive()) == (18000, [])


def exploded(points, way, reach, mark):
    """A chain of dimensions from `points`, whose line lies `reach` along `way` from the first."""
    level = ((points[0] / way).real + reach) * way
    corners = [level + (point / way).imag * 1j * way for point in points]
    along = (corners[-1] - corners[0]) / abs(corners[-1] - corners[0])
    lines = [(point, corner + 0.15 * way) for point, corner in zip(points, corners, strict=True)]
    if mark == "tick":
        lines += [(corners[0] - 0.15 * along, corners[-1] + 0.15 * along)]
        return lines + [(c - (0.1 + 0.1j) * along, c + (0.1 + 0.1j) * along) for c in corners]
    for a, b in path(*corners):
        barbs = [0.3 + 0.05j, 0.3 - 0.05j] if mark == "arrow" else []
        lines += [(a, b), *((a, a + barb * along) for barb in barbs)]
        lines += [(b, b - barb * along) for barb in barbs]
    return lines


@pytest.mark.parametrize("mark", ["tick", "arrow", "none"])
@pytest.mark.parametrize(
    "chains",
    [
        [([0j, 6 + 0j, 12 + 0j, 18 + 0j], -1j, 1.2)],
        [([0j, 6 + 0j, 12 + 0j, 18 + 0j], -1j, 0.8), ([0j, 18 + 0j], -1j, 1.6)],
        [([1.8j, 3 + 2.05j, 6 + 2.3j, 9 + 2.55j], 1j, 2)],
        [([0j, 1.8j], -1, 1)],
        [([1.8j, 9 + 2.55j], cmath.rect(1, cmath.phase(9 + 0.75j)) * 1j, 1)],
    ],
    ids=["below", "two-rows", "above", "height", "along-the-slope"],
)
def test_exploded_dimensions_are_left_out(tmp_path, chains, mark):
    sheet = Sheet(tmp_path, GABLE + [line for chain in chains for line in exploded(*chain, mark)])
    if mark == "none" and chains[0][1] == -1:
        assert "geometry_layers" in sheet.refusal()  # it might be a panel that lacks its brace
    else:
        assert members(sheet.read()) == tabled(GABLE)


def test_an_end_panel_without_its_brace_is_not_taken_for_a_dimension(tmp_path):
    lines = [line for line in panelled(every(3, 6), [2] * 7) if line != (2j, 3 + 0j)]
    lines += [(-0.2 + 0j, 0j), (-0.2 + 2j, 2j)]
    assert "mechanism" in Sheet(tmp_path, lines).refusal()


def test_a_binary_file_escapes_its_layers(tmp_path):
    sheet = Sheet(tmp_path, version="R2000").lines(GABLE, layer="Ферма")
    assert members(sheet.read("bin", geometry_layers="ферма")) == tabled(GABLE)
    assert b"\\U+0424" in sheet.file.read_bytes()


@pytest.mark.parametrize("degrees", [0, 30, 90, 135, 200])
def test_any_vertical_plane(tmp_path, degrees):
    sheet, way = Sheet(tmp_path), cmath.rect(1000, cmath.pi * degrees / 180)

    def draw(lines, offset):
        for line in lines:
            plan = [(point.real + 1j * offset) * way + 7000 for point in line]
            ends = [(p.real, p.imag, end.imag * 1000) for p, end in zip(plan, line, strict=True)]
            sheet.space.add_line(*ends)

    draw(GABLE, 0)
    assert members(sheet.read()) == tabled(GABLE)
    draw(GABLE, 6)
    assert members(sheet.read()) == tabled(GABLE)
    draw(PRATT, 12)
    assert "3 upright planes" in sheet.refusal()


def test_a_scheme_in_paper_space(tmp_path):
    sheet = Sheet(tmp_path)
    sheet.space = sheet.document.layout("Layout1")
    assert members(sheet.lines(GABLE).read()) == tabled(GABLE)
    add_line(sheet.document.modelspace(), 0j, 100 + 0j)
    assert members(sheet.read()) == tabled(GABLE)
    sheet.space = sheet.document.layouts.new("Лист 2")
    assert "Layout1, Лист 2" in sheet.lines(PRATT).refusal()


def test_multilines(tmp_path):
    sheet = Sheet(tmp_path)
    for line in GABLE:
        sheet.space.add_mline([sheet.at(end) for end in line]).set_scale_factor(100)
    assert members(sheet.read()) == tabled(GABLE)


@pytest.mark.parametrize("kind", ["arc", "bulge", "spline"])
def test_a_curved_chord_is_refused_by_name(tmp_path, kind):
    sheet = Sheet(tmp_path, fink())
    if kind == "arc":
        sheet.space.add_arc((6000, 0), 6000, 0, 180)
    elif kind == "bulge":
        sheet.space.add_lwpolyline([(0, 0, -0.6), (12000, 0, 0)], "xyb")
    else:
        sheet.space.add_spline([(0, 0), (6000, 4000), (12000, 0)])
    assert "(0, 0), (12000, 0) a member is drawn as an arc" in sheet.refusal()


@pytest.mark.parametrize("gap", [0.1, 0.4])
def test_an_eccentric_node_is_refused_by_name(tmp_path, gap):
    lines = [line for line in HUNG if line != (1.5 + 0j, 3 + 3.15j)]
    assert "Eccentric" in Sheet(tmp_path, [*lines, (1.5 + 0j, 3 - gap + 3.15j)]).refusal()


def test_a_load_between_nodes_bends_the_bottom_chord():
    lines = [line for line in fink() if line != (4 + 0j, 8 + 0j)] + path(4 + 0j, 6 + 0j, 8 + 0j)
    result = kmdraft.check(shapes.as_tables(lines, loads=[{"node": 8, "down_kn": 20}]))
    # Two equal spans run up to the splice, with a force in the middle of one.
    assert result.values["chord_moment_knm"] == pytest.approx(13 / 64 * 1.2 * 20 * 4)


def test_the_limit_of_lines_holds_for_multilines_in_paper_space(tmp_path):
    sheet = Sheet(tmp_path)
    sheet.document.blocks.new("zigzag").add_mline([(i, i % 2) for i in range(60)])
    for _ in range(100):
        sheet.document.layout("Layout1").add_blockref("zigzag", (0, 0))
    assert "over 5000 lines" in sheet.refusal()


def test_a_damaged_drawing_is_read_or_refused(tmp_path):
    sheet = Sheet(tmp_path, HALF + exploded([0j, 6 + 0j], -1j, 1, "tick"), 10).axis(9)
    sheet.text("М 1:100", 4j).dimension(0j, 6 + 0j, text="6000")
    sheet.space.add_mline([(0, 0), (60, 0)])
    sheet.space.add_arc((0, 0), 5, 0, 90)
    assert sheet.read().span == 18000
    data, chance = sheet.file.read_bytes(), random.Random(0)
    start = data.index(b"ENTITIES")
    end = data.index(b"ENDSEC", start)
    for _ in range(ROUNDS):
        sheet.file.write_bytes(data[:start] + damaged(data[start:end], chance) + data[end:])
        with contextlib.suppress(kmdraft.JobError):
            own_layout(job_from(shapes.COMMON | {"geometry_file": str(sheet.file)}, Folder()))
