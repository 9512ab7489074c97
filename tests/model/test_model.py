import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from design.catalog.sections import find_angle
from design.model.canonical import mirror_image, posed_bar, posed_plate
from design.model.numbering import number
from design.model.records import Assembly, Part
from design.model.shapes import Bar, Hole, Plate
from design.model.solids import corners
from design.model.space import ORIGIN, Frame, X, Y
from design.model.takeoff import shipping_mass
from design.plane import rectangle

FLAT = Frame(ORIGIN, X, Y)
GUSSET = (0j, 300 + 0j, 300 + 80j, 120 + 200j, 200j)


def bar_with_hole_at(distance):
    return posed_bar(Bar(find_angle("L75x6"), 1000, (Hole((3, 40, distance), X, 19, 6),)), FLAT)[0]


@pytest.mark.parametrize("turn", [1, 1j, -1, -1j])
@pytest.mark.parametrize("flip", [False, True])
def test_a_plate_is_one_part_however_it_lies_and_stays_where_it_was(turn, flip):
    outline = [(point.conjugate() if flip else point) * turn + 35 - 70j for point in GUSSET]
    plate, frame = posed_plate(FLAT, outline, 8)
    assert plate == posed_plate(FLAT, GUSSET, 8)[0]
    placed = corners(Part("p", "gusset", "plate", plate, frame, "С255")).round(6) + 0.0
    assert set(map(tuple, placed.tolist())) == {
        (p.real, p.imag, z) for p in outline for z in (0, 8)
    }


def test_only_an_off_centre_hole_gives_an_angle_a_hand():
    assert mirror_image(bar_with_hole_at(500)) == bar_with_hole_at(500)
    assert mirror_image(bar_with_hole_at(100)) == bar_with_hole_at(900) != bar_with_hole_at(100)


def test_equal_parts_share_a_position_and_equal_assemblies_a_mark():
    plate = Plate(rectangle(0, 0, 200, 100), 8)

    def assembly(key, shift, steel="С255"):
        shapes = bar_with_hole_at(100), bar_with_hole_at(900), plate
        frames = (Frame((x, 0, 0), X, Y) for x in np.array([0, 200, 400 + shift]) + 5000 * key)
        parts = tuple(
            Part("k", "post", "member", s, f, steel) for s, f in zip(shapes, frames, strict=True)
        )
        return Assembly(str(key), "Ф", "truss", parts, ())

    found = number([assembly(0, 0), assembly(1, 0), assembly(2, 10), assembly(3, 0, "С345")])
    assert [one.mark for one in found] == ["Ф1", "Ф1", "Ф2", "Ф3"]
    assert [[part.position for part in found[i].parts] for i in (2, 3)] == [
        ["1т", "1н", "2"],
        ["3т", "3н", "4"],
    ]


def test_net_masses_by_hand():
    drilled = Plate(rectangle(0, 0, 260, 260), 20, ((60 + 60j, 40), (60 + 200j, 40)))
    assert drilled.net_mass == pytest.approx(10.613 - 2 * 0.1973, abs=0.001)
    assert Bar(find_angle("L75x6"), 2500).net_mass == pytest.approx(17.225)


@pytest.mark.parametrize(
    ("parts", "mark"), [(0.5, 1), (18.2, 19), (98.9, 100), (101, 105), (410.9, 415), (418.2, 420)]
)
def test_shipping_mass_by_hand(parts, mark):
    assert shipping_mass(parts) == mark


@given(st.integers(1, 200_000))
def test_the_weld_row_is_never_negative(tenths):
    assert 0 <= shipping_mass(tenths / 10) - tenths / 10 <= tenths / 1000 + 5
