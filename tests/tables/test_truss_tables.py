"""The forms that a truss's tables take. The king-post truss's forces are found by hand."""

import cmath

import pytest

import kmdraft
from design.truss.own.forces import imported_forces
from design.truss.own.scheme import own_layout
from plugin.job_file import job_from
from plugin.named_files import Folder
from tests.tables.saving import as_csv, as_xlsx
from tests.truss.test_own_tables import KING, KING_FORCES

BOTH = {"combinations": [{"name": "I", "factors": {"1": 1, "2": 1}}]}


@pytest.fixture
def load(tmp_path):
    def job(key, sheets, **keys):
        data = as_xlsx(sheets) if isinstance(sheets, dict) else as_csv({"": sheets})
        (tmp_path / "table").write_bytes(data)
        others = {name: value for name, value in KING.items() if name != key}
        others |= {} if key == "forces" else {"design_load_kpa": 2}
        return job_from(others | {f"{key}_file": "table"} | keys, Folder(tmp_path))

    return job


@pytest.fixture
def rafter(load):
    def forces_and_warnings(sheets, **keys):
        job = load("forces", sheets, **keys)
        found = imported_forces(job, own_layout(job)[0])
        said = (*job.guesses, *found.warnings)
        warnings = " ".join(w.text("en") for w in said if getattr(w, "is_decisive", True))
        return [round(force / 1000, 2) for force in found.statics.forces["A-D"]], warnings

    return forces_and_warnings


def table(*header, cells=lambda n: [n], title=()):
    return [*([line] for line in title), header, *([m, *cells(n)] for m, n in KING_FORCES.items())]


def times(factor, **options):
    return table("ЭЛМ", "N, кН", cells=lambda n: [n * factor], **options)


@pytest.mark.parametrize(
    ("title", "keys", "force"),
    [
        ("Единицы измерения усилий: кгс", {}, -0.49),
        (" - Силы: кГ", {}, -0.49),
        ("Силы: Н", {}, -0.05),
        ("Forces: N", {}, -0.05),
        ("Units: kN, m", {}, -50),
        ("Усилия N от крана 5 т, кН", {}, -50),
        ("Усилия в поясах Н и В, в т. ч. от ветра", {"force_units": "kN"}, -50),
        ("Усилия N", {"force_units": "кгс"}, -0.49),
        ("Нагрузка, т/м", {"force_units": "N"}, -0.05),
    ],
)
def test_the_unit_of_the_forces(rafter, title, keys, force):
    assert rafter(table("ЭЛМ", "N", title=[title]), **keys)[0] == [force]


def test_cells_with_units_need_no_other(rafter):
    assert rafter(table("ЭЛМ", "N", cells=lambda n: [f"{n * 1000} Н" if n else 0])) == ([-50], "")


@pytest.mark.parametrize(
    "sheets",
    [
        {"1": times(1), "2": times(2)},
        {"Загружение 1": times(1), "Загружение 2": times(2)},
        {"a": times(1, title=["Загружение 1"]), "b": times(2, title=["Загружение № 2"])},
        [*times(1, title=["Загружение 1"]), ["Загружение 2"], *times(2)],
        table("ЭЛМ", "L1, кН", "L2", cells=lambda n: [n, 2 * n]),
    ],
)
def test_cases_are_added_up_or_refused(rafter, sheets):
    assert rafter(sheets, **BOTH) == ([-150], "")
    with pytest.raises(kmdraft.JobError, match="give combinations"):
        rafter(sheets)


def test_which_sheets_are_read(rafter):
    assert rafter({"РСН 1": times(1), "РСН 2": times(2)}) == ([-50, -100], "")
    assert rafter({"Ф1": times(1), "Ф2": times(2)}, forces_sheet="ф2") == ([-100], "")
    assert rafter({"a": times(1)[:3], "b": times(1)[:1] + times(1)[3:]}) == ([-50], "")
    mixed = {"Загружение 1": times(1), "Загружение 2": times(2), "Сочетание": times(4)}
    assert (rafter(mixed)[0], rafter(mixed, **BOTH)[0]) == ([-200], [-150])


def test_sheets_named_for_their_loads_beside_a_sheet_of_node_loads(rafter):
    sheets = {"Постоянная": times(1), "Снег": times(2), "x": [["№", "Узел", "P, кН"], [1, "D", 6]]}
    combinations = [{"name": "I", "factors": {"постоянная": 1, "снег": 1}}]
    assert rafter(sheets, combinations=combinations) == ([-150], "")
    with pytest.raises(kmdraft.JobError, match="give combinations"):
        rafter(sheets)


TWICE = table("ЭЛМ", "N, кН", "РСН", cells=lambda n: [n, 1])


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        (table("ЭЛМ", "Постоянная, кН"), r"one load case \(Постоянная\)"),
        (table("ЭЛМ", "N, кН", "Загружение", cells=lambda n: [n, 1]), "one load case"),
        (table("ЭЛМ", "N, кН", "Сочетание", cells=lambda n: [n, "Dead"]), "one load case"),
        (times(1, title=["Усилия от загружения 1"]), "one load case"),
        ({"Собственный вес": times(1)}, "one load case"),
        ({"a": TWICE, "b": TWICE}, "name the right one in forces_sheet"),
        (table("ЭЛМ", "Снег везде, кН", "Снег слева"), "column C.*the column is empty"),
        (table("ЭЛМ", "I, кН", "II, кН"), "column C.*the column is empty"),
        (table("ЭЛМ", "I, кН", "II", cells=lambda n: [n, n or "нет"]), "'нет' is not a number"),
        (table("ЭЛМ", "I, кН", "Снег", cells=lambda n: [n, "" if n else "нет"]), "not a number"),
        (table("ЭЛМ", "N", cells=lambda n: [f"{n} кН" if n < 0 else n]), "unit of force is not"),
        (table("ЭЛМ", "N, кгс", cells=lambda n: [f"{n}.488" if n else 0]), "fraction or thousands"),
        ({"a": table("ЭЛМ", "N, Н", cells=lambda n: [f"{n},488" if n else 0])}, "or thousands"),
    ],
)
def test_nothing_is_dropped_in_silence(rafter, sheets, words):
    with pytest.raises(kmdraft.JobError, match=words):
        rafter(sheets)


@pytest.mark.parametrize(
    ("sheets", "moment"),
    [
        (table("ЭЛМ", "N, кН", "Момент", cells=lambda n: [n, 3]), "3.00"),
        (table("ЭЛМ", "N, кН", "M, кН·см", cells=lambda n: [n, 300]), "3.00"),
        # Pinned ends show no moment: 2 kN × 5 m / 4.
        (table("ЭЛМ", "N, кН", "My", "Qz", cells=lambda n: [n, 0, 2]), "2.50"),
    ],
)
def test_a_tables_moments_are_designed_for(rafter, sheets, moment):
    assert f"designed with the table's moments, up to {moment} kN·m" in rafter(sheets)[1]


@pytest.mark.parametrize(
    ("sheets", "keys", "words"),
    [
        (table("ЭЛМ", "Снег, кН"), {}, "If they are of one load case"),
        (times(1, title=["Усилия от постоянной нагрузки"]), {}, "If they are of one load case"),
        (table("ЭЛМ", "N, кН", "Снег, кН", cells=lambda n: [n, n]), {}, "not read: C (Снег"),
        (table("ЭЛМ", "I, кН", "II", cells=lambda n: [n, "см. выше"]), {}, "not read: C (II)"),
        (table("ЭЛМ", "I, кН", "", cells=lambda n: [n, n]), {}, "not read: C."),
        (table("ЭЛМ", "N, кН", "My", cells=lambda n: [n, 0.4]), {}, "0.40 kN·m"),
        ({"1": times(1), "2": times(1), "3": times(1)}, BOTH, "cases 3 of the table"),
        ({"РСН 1": times(1), "Снег слева": times(2)}, {}, "'Снег слева' have such a table"),
        ({"Усилия": times(1), "Усилия (2)": times(2)}, {}, "'Усилия (2)' have such a table"),
    ],
)
def test_a_doubt_is_a_warning(rafter, sheets, keys, words):
    assert words in rafter(sheets, **keys)[1]


def turned(degrees):
    def place(x, y):
        plan = 100 + 50j + cmath.rect(x, cmath.pi * degrees / 180)
        return [round(plan.real, 3), round(plan.imag, 3), y]

    return place


@pytest.mark.parametrize(
    ("axes", "place"),
    [
        ("X Y Z", turned(30)),
        ("X Y Z", turned(-70)),
        ("X Y Z", turned(90)),
        ("X Y Z", lambda x, y: [x, y, 0]),
        ("X Y Z", lambda x, y: [6, y, x]),
        ("X Y Z", lambda x, y: [0.6 * x, y, 0.8 * x]),
        ("Y Z", lambda x, y: [x, y]),
        ("X Y", lambda x, y: [f"{x * 100} см", f"{y} м"]),
    ],
)
def test_a_truss_in_any_upright_plane(load, axes, place):
    rows = [["Узел", *axes.split()], *([name, *place(*at)] for name, at in KING["nodes"].items())]
    nodes = own_layout(load("nodes", rows))[0].nodes
    assert nodes == pytest.approx({"A": 0, "B": 4000, "C": 8000, "D": 4000 + 3000j})


def test_nodes_out_of_one_plane_are_refused(load):
    rows = [["Узел", *"XYZ"], ["A", 0, 0, 0], ["B", 4, 1, 0], ["C", 8, 0, 0], ["D", 4, 0, 3]]
    with pytest.raises(kmdraft.JobError, match="one upright plane"):
        load("nodes", rows)


@pytest.mark.parametrize(
    ("header", "roller", "pin", "braced"),
    [
        ([*"XYZ"], "--+", "+++", "-+-"),
        ([*"XYZ"], "011", "101", "010"),
        (["Связь X", "Связь Z"], ["", "да"], ["да", "да"], []),
        (["Связи"], ["Y Z"], ["X, Z, UY"], ["Y"]),
    ],
)
def test_restraints_give_the_supports(load, header, roller, pin, braced):
    marks = {"A": roller, "C": pin, "D": braced}
    rows = [
        [name, x * 100, 0, y * 100, *marks.get(name, "")] for name, (x, y) in KING["nodes"].items()
    ]
    job = load("nodes", [["Линейные размеры: см"], ["Узел", *"XYZ", *header], *rows])
    layout = own_layout(job)[0]
    assert (layout.supports, layout.span) == ({"A": "roller", "C": "pin"}, 8000)


def test_two_runs_of_coordinates_are_refused(load):
    rows = [[name, *at, *at] for name, at in KING["nodes"].items()]
    with pytest.raises(kmdraft.JobError, match="given twice"):
        load("nodes", [["Узел", *"XYXY"], *rows])


@pytest.mark.parametrize(
    "header",
    [
        [["ЭЛМ", "Узлы"]],
        [["ЭЛМ", "Узлы", "Узлы"]],
        [["ЭЛМ", "Узлы", ""], ["", 1, 2]],
        [["ЭЛМ", "Узлы", ""], ["", "начало", "конец"]],
    ],
)
def test_one_heading_over_two_columns_of_nodes(load, header):
    rows = [[f"{number}.0", *name.split("-")] for number, name in enumerate(KING["members"], 1)]
    members = load("members", [*header, *rows]).own.members
    assert [f"{member.start}-{member.end}" for member in members] == KING["members"]
    assert members[0].name == "1"


def test_loads_on_a_sheet_for_each_case(load):
    head = ["Узел", "P", "Загружение"]
    sheets = {"a": [head, ["D", "2 тс", "кран"]], "b": [head, ["B", "5 кН", "потолок"]]}
    loads = load("loads", sheets).own.loads
    assert [(row.case, row.down_kn) for row in loads] == [("кран", 19.6133), ("потолок", 5)]
    with pytest.raises(kmdraft.JobError, match="loads_sheet"):
        load("loads", {"a": sheets["a"], "b": sheets["a"]})
