"""A truss from tables, and forces from another program."""

import openpyxl
import pytest

import kmdraft
from tests.jobs import checked, keys_of
from tests.truss.shapes import COMMON, as_tables, fink, path, shape_job
from tests.truss.test_own_drawing import GENERATED

NO_ROOF = {"roof_load_kpa": None, "roof_load_factor": None, "snow_region": None}
# A king-post truss, 8 m by 3 m, under 60 kN at its apex: rafters 30 × 5/3, tie 30 × 4/3.
KING = {key: value for key, value in COMMON.items() if key not in NO_ROOF} | {
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
    "members": ["A-C", "A-D", "D-C", "B-D"],
}
KING_FORCES = {"A-C": 40, "A-D": -50, "D-C": -50, "B-D": 0}


def csv(file, rows, encoding="utf-8", separator=";"):
    file.write_text("\n".join(separator.join(map(str, row)) for row in rows), encoding)
    return str(file)


def king(tmp_path, header, rows, **keys):
    return kmdraft.check(KING | {"forces_file": csv(tmp_path / "f.csv", [*header, *rows])} | keys)


def forces(result):
    return {m["id"]: m["forces_kn"] for m in result.to_dict()["truss"]["members"]}


def warnings(result):
    return [warning for warning in result.warnings if warning.key != "warn.electrode"]


def refusal(keys):
    with pytest.raises(kmdraft.JobError) as caught:
        kmdraft.check(keys)
    return str(caught.value)


def comma(value, places):
    return f"{value:.{places}f}".replace(".", ",")


def test_the_24_m_truss_as_tables_with_imported_forces_is_the_generated_one(tmp_path):
    generated = checked("truss-24m").to_dict()
    scheme = generated["truss"]
    book = openpyxl.Workbook()
    book.active.title = "Узлы"
    book.active.append(["№ узла", "X", "Y", "Z"])
    for name, (x, y) in scheme["nodes"].items():
        book.active.append([int(name), x + 100, 0, y + 7.2])
    sheet = book.create_sheet("Элементы")
    sheet.append(["№ элем", "№№ узлов"])
    rows = [["Единицы измерения усилий: т"], [], ["№ элем", "№ сечен", "№ РСН", "N", "My", "Qz"]]
    for number, member in enumerate(scheme["members"], 1):
        sheet.append([number, f"{member['end']} {member['start']}"])
        for case, force in enumerate(member["forces_kn"].values(), 1):
            rows += [[number, at, case, comma(force / 9.80665, 3), "0,01", 0] for at in (1, 2)]
    book.save(tmp_path / "схема.xlsx")
    files = dict.fromkeys(("nodes_file", "members_file"), str(tmp_path / "схема.xlsx"))
    files["forces_file"] = csv(tmp_path / "усилия.csv", rows, "cp1251")
    result = kmdraft.check(keys_of("truss-24m", outline="custom", **GENERATED, **NO_ROOF, **files))
    assert result.to_dict()["marks"] == generated["marks"]
    assert result.values["truss_mass_kg"] == generated["values"]["truss_mass_kg"]
    assert result.values["reaction_kn"] == pytest.approx(generated["values"]["reaction_kn"], 1e-3)
    # Imported forces say nothing of wind, so they get no warning of it.
    generated = checked("truss-24m").warnings
    assert result.warnings == [warning for warning in generated if warning.key != "warn.suction"]


def test_a_generated_truss_takes_imported_forces_and_the_load_over_its_support():
    generated = checked("truss-15m")
    rows = [
        {"member": name, "force_kn": found["design"]} for name, found in forces(generated).items()
    ]
    result = kmdraft.check(keys_of("truss-15m", design_load_kpa=None, forces=rows))
    assert result.to_dict()["marks"] == generated.to_dict()["marks"]
    assert result.values["reaction_kn"] == pytest.approx(generated.values["reaction_kn"])


@pytest.mark.parametrize(
    ("header", "row", "keys"),
    [
        ([["Member", "N, kN"]], lambda name, n: [name, n], {}),
        ([["Стержень", "Усилие"]], lambda name, n: [name.lower(), n], {"force_units": "кН"}),
        ([["стержень", "N"], ["", "кгс"]], lambda name, n: [name, n / 0.00980665], {}),
        ([["end", "start", "L, м", "Расчётное, кН"]], lambda name, n: [*name.split("-"), 5, n], {}),
    ],
)
def test_forms_of_a_table_of_forces(tmp_path, header, row, keys):
    result = king(tmp_path, header, [row(*pair) for pair in KING_FORCES.items()], **keys)
    found = {name: one["design"] for name, one in forces(result).items()}
    assert found == pytest.approx({"A-D": -50, "D-C": -50, "A-B": 40, "B-C": 40, "B-D": 0})
    assert result.to_dict()["truss"]["loads_kn"]["design"]["D"] == pytest.approx([0, -60])
    assert warnings(result) == []


def test_forces_that_do_not_balance_name_their_nodes(tmp_path):
    header, rows = [["member", "N, kN"]], (KING_FORCES | {"B-D": 12}).items()
    (warning,) = warnings(king(tmp_path, header, rows))
    assert (warning.fields["node"], warning.fields["y"]) == ("B", pytest.approx(12))
    assert warnings(king(tmp_path, header, rows, loads=[{"node": "B", "down_kn": 12}])) == []
    found = warnings(king(tmp_path, header, (KING_FORCES | {"A-D": -60}).items()))
    assert {warning.fields["node"] for warning in found} == {"A", "D"}


def test_compression_given_as_positive_is_noticed(tmp_path):
    result = king(tmp_path, [["member", "N, kN"]], [(m, -n) for m, n in KING_FORCES.items()])
    assert warnings(result)[0].key == "warn.force_signs"


def test_single_load_cases_must_be_combined(tmp_path):
    header = [["Элемент", "Загружение", "N, кН"]]
    rows = [[m, case, n * k] for m, n in KING_FORCES.items() for case, k in ((1, 1), (2, 2))]
    with pytest.raises(kmdraft.JobError, match="give combinations"):
        king(tmp_path, header, rows)
    combinations = [{"name": "main", "factors": {"1": 1, "2": 0.9}}]
    result = king(tmp_path, header, rows, combinations=combinations, gamma_n=1.1)
    assert forces(result)["A-D"] == {"main": pytest.approx(-50 * 2.8 * 1.1)}


def test_an_envelope_keeps_both_extremes(tmp_path):
    rows = [[m, max(n, -n / 5), min(n, -n / 5)] for m, n in KING_FORCES.items()]
    result = king(tmp_path, [["member", "Nmax, kN", "Nmin, kN"]], rows)
    assert forces(result)["A-B"] == {"greatest": 40, "least": -8}
    assert warnings(result)[0].key == "warn.envelope"


def test_columns_of_single_cases_are_not_taken_for_combinations(tmp_path):
    header = [["Элемент", "Стержень", "Постоянная, кН", "Снег"]]
    rows = [["пояс", m, n, 2 * n] for m, n in KING_FORCES.items()]
    with pytest.raises(kmdraft.JobError, match="give combinations"):
        king(tmp_path, header, rows)
    combinations = [{"name": "I", "factors": {"постоянная": 1, "снег": 1}}]
    assert forces(king(tmp_path, header, rows, combinations=combinations))["A-D"] == {"I": -150}


def test_a_column_of_compression_needs_no_signs(tmp_path):
    header = [["Стержень", "От F=1", "Растяжение, кН", "Сжатие, кН"]]
    rows = [[m, n / 60, max(n, 0) or "", max(-n, 0) or "—"] for m, n in KING_FORCES.items()]
    found = forces(king(tmp_path, header, rows))
    assert (found["A-D"]["greatest"], found["A-B"]["greatest"]) == (-50, 40)


def test_stated_sections_are_checked_and_the_rest_are_chosen(tmp_path):
    header = [["member", "N, kN", "Сечение"]]

    def with_rafters(left, right):
        stated = {"A-D": left, "D-C": right}
        return king(tmp_path, header, [[m, n, stated.get(m, "")] for m, n in KING_FORCES.items()])

    assert not with_rafters("2L50x5", "2L50x5").ok
    result = with_rafters("2 уголка 125х8", "┐┌ 110 x 110 x 7")
    assert result.structure.sections["D-C"].name == "L125x8"
    assert result.structure.sections["A-B"].width < 70
    assert "warn.one_section" in [warning.key for warning in result.warnings]


@pytest.mark.parametrize(
    ("header", "rows", "words"),
    [
        ("N", KING_FORCES, "unit of force is not stated"),
        ("N, kN", {"A-C": 40}, "no force is given for members A-D, D-C, B-D"),
        ("N, kN", KING_FORCES | {"A-E": 1}, "f.csv:6: 'A-E': there is no such member"),
        ("N, kN", KING_FORCES | {"B-D": "много"}, "f.csv:5: "),
        ("N, kN", KING_FORCES | {"B-D": 1e9}, "too great"),
    ],
)
def test_a_doubtful_table_of_forces_is_refused(tmp_path, header, rows, words):
    file = csv(tmp_path / "f.csv", [["member", header], *rows.items()])
    assert words in refusal(KING | {"forces_file": file})


def test_tables_in_millimetres_with_supports_and_roles(tmp_path):
    nodes = [["Узел", "x", "y", "Опора"], ["А", 0, 0, "каток"], ["Б", "4 000", 0, ""]]
    nodes += [["В", "8 000", 0, "шарнир"], ["Г", "4 000", "3 000", ""]]
    members = [["начало", "конец", "роль"], ["A", "B", ""], ["а", "г", "Верхний пояс"]]
    members += [["Г", "В", ""], ["Б", "Г", "опорная стойка"]]
    files = {
        "nodes_file": csv(tmp_path / "n.txt", nodes, "utf-16", "\t"),
        "members_file": csv(tmp_path / "m.csv", members, "utf-8-sig", ","),
        "loads_file": csv(tmp_path / "l.csv", [["узел", "P, тс"], ["г", "5"]]),
    }
    keys = {key: value for key, value in KING.items() if key not in ("nodes", "members")}
    scheme = kmdraft.check(keys | files).to_dict()["truss"]
    assert scheme["nodes"] == {"А": [0, 0], "Б": [4, 0], "В": [8, 0], "Г": [4, 3]}
    assert scheme["supports"] == {"А": "roller", "В": "pin"}
    assert scheme["members"][-1]["role"] == "support_post"
    with_load, without = (scheme["loads_kn"][name]["Г"][1] for name in ("full+extra", "full"))
    assert with_load - without == pytest.approx(-5 * 9.80665 * 1.2)


def test_an_end_post_that_leans_outwards_stands_on_the_support():
    lines = path(0j, 6 + 0j, 6.3 + 2j, -0.3 + 2j, 0j, 3 + 2j, 6 + 0j)
    assert kmdraft.check(as_tables(lines)).to_dict()["truss"]["supports"] == {
        "1": "pin",
        "2": "roller",
    }


def test_a_role_turns_an_end_brace_into_a_chord():
    def role(**keys):
        return (
            kmdraft.check(shape_job("underslung", **keys))
            .structure.layout.member_between("1", "2")
            .role
        )

    assert (role(), role(roles={"2-1": "bottom_chord"})) == ("support_brace", "bottom_chord")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"members": [*KING["members"], "A-X"]}, "no node X"),
        ({"members": [*KING["members"], "D-A"]}, "member D-A is given twice"),
        ({"members": ["A-B", "A-D", "D-C", "B-D"]}, "node C (x = 8 m, y = 0 m"),
        ({"nodes": KING["nodes"] | {"E": [4, 3.005]}}, "nodes D, E stand at one point"),
        ({"nodes": KING["nodes"] | {"D": [4, 3000]}}, "up to 15 m high"),
        ({"nodes": KING["nodes"] | {"D": [4, 9]}}, "steeper than 60°"),
        ({"nodes": {"a-b": [0, 0]}}, "cannot name a node"),
        ({"nodes": []}, "needs geometry_file, or else nodes or nodes_file"),
        ({"supports": {"A": "pin", "C": "pin"}}, "a pin and a roller"),
        ({"supports": {"A": "pin", "D": "roller"}}, "node D (x = 4 m, y = 3 m"),
        ({"roles": {"B-D": "top_chord"}}, "cannot be top_chord"),
        ({"span_m": 8}, "span_m: cannot be given together"),
        ({"geometry_file": "a.dxf"}, "nodes: cannot be given together with geometry_file"),
        ({"loads": [{"node": "Z", "down_kn": 1}]}, "no node Z"),
    ],
)
def test_bad_tables_are_refused_with_the_cause(changes, words):
    assert words in refusal(KING | {"design_load_kpa": 2} | changes)


def test_a_member_in_several_elements_is_one():
    lines = [part for a, b in fink() for part in ((a, (a + b) / 2), ((a + b) / 2, b))]
    result = kmdraft.check(as_tables(lines))
    assert len(result.structure.layout.members) == 11
    assert result.warnings[0].key == "warn.dropped_nodes"
