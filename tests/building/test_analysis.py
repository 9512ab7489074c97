"""A designed building's `analysis` in PyNite, and what each kind of brace does for it."""

import copy
import io
from dataclasses import replace
from functools import cache

import ezdxf
import numpy as np
import pytest
from pytest import approx

import kmdraft
from design.analysis.space_frame import MechanismError
from design.building.analyse import analyse
from design.building.mesh import SchemeMesh
from design.building.scheme import Scheme
from design.calculation import Calculation
from design.codes.editions import SP16
from design.messages import Translator
from design.truss.members import check_member
from design.truss.pairs import find_pair
from plugin.documents import documents
from tests.checkers import pynite_frame
from tests.jobs import checked

KEYS = {
    "kind": "building",
    "spans_m": [18],
    "bay_m": 5,
    "bays": 4,
    "clear_height_m": 4.8,
    "roof_load_kpa": 0.3,
    "snow_region": "III",
    "wind_region": "II",
    "steel": "С255",
}
# The truss has a light roof in a gale, so that its bottom chords need holding too.
FRAMES = {"angle_truss": {"roof_load_kpa": 0.1, "wind_region": "VI", "terrain": "A"}, "tapered": {}}
CASES = ("steel", "wind_left_lifting_in", "wind_end_out")
BRACES = {
    "angle_truss": (
        *("roof_strut", "chord_tie", "eaves_strut"),
        *("top_brace", "bottom_brace", "vertical_brace", "wall_brace"),
    ),
    "tapered": ("roof_strut", "top_brace", "wall_brace"),
}


@cache
def designed(frame):
    return kmdraft.check(KEYS | {"frame": frame} | FRAMES[frame])


@pytest.mark.parametrize("frame", FRAMES)
def test_pynite_finds_our_reactions_and_forces(frame):
    result = designed(frame)
    analysis, forces = result.to_dict()["analysis"], result.structure.analysis.forces
    combination = max(analysis["combinations"], key=len)
    model = pynite_frame.solved(analysis, CASES, [combination])
    for case in CASES:
        for node, ours in analysis["cases"][case]["reactions_kn"].items():
            assert pynite_frame.reactions(model, node, case) == approx(ours, abs=0.01)
    row = forces.names.index(combination)
    for bar in forces.scheme.bars[::7]:
        theirs = model.members[analysis["members"][forces.mesh.elements[bar][0]]["id"]]
        ours, middle = forces.on(bar), theirs.L() / 2
        assert -theirs.axial(middle, combination) == approx(ours.axial[row, 1] / 1e3, abs=0.01)
        for axis, moments in (("Mz", ours.moment), ("My", ours.side_moment)):
            moment = theirs.moment(axis, middle, combination)
            assert abs(moment) == approx(abs(moments[row, 1]) / 1e6, abs=0.01)


def stands(result, without=""):
    """A truss's chords are hinged wherever their effective lengths take them as held."""
    geometry = result.structure.geometry
    held = {x for span in geometry.spans if span.bottom for x in span.held}

    def hinged(bar):
        ends = bar.start, bar.end
        is_chord = bar.role in ("top_chord", "bottom_chord")
        return replace(bar, pinned=tuple(at[0] in held for at in ends)) if is_chord else bar

    scheme = copy.copy(result.structure.analysis.forces.scheme)
    scheme.bars = [hinged(bar) for bar in scheme.bars if bar.role != without]
    try:
        return analyse(result.job, geometry, scheme).values["buckling_factor"] >= 1.3
    except MechanismError:
        return False


@pytest.mark.parametrize("frame", FRAMES)
def test_the_building_stands_and_fails_without_any_kind_of_brace(frame):
    result = designed(frame)
    bars = result.structure.analysis.forces.scheme.bars
    assert {bar.role for bar in bars if bar.start[1] != bar.end[1]} - {"link"} == set(BRACES[frame])
    assert stands(result)
    assert [role for role in BRACES[frame] if stands(result, without=role)] == []


@pytest.mark.parametrize("frame", FRAMES)
def test_all_the_steel_that_is_drawn_is_weighed(frame):
    result = designed(frame)
    reactions = result.extras["analysis"]["cases"]["steel"]["reactions_kn"].values()
    weighed = sum(reaction[2] for reaction in reactions) * 1000 / 9.81
    assert 0.97 < weighed / result.values["total_mass_kg"] < 1.15


def test_a_chord_buckles_sooner_if_bracing_bends_it_sideways():
    truss = checked("truss-24m").structure
    chord = next(d for d in truss.statics.demands.values() if d.member.role == "top_chord")
    demand = replace(chord, length_out=6000, side_bending=((300e3, 4e6),))
    calculation = Calculation(SP16.clauses)
    basis = replace(truss.basis, gusset_thickness=10)
    check_member(calculation.chapter("chord", None), basis, demand, find_pair("L125x8"))
    (check,) = (check for check in calculation.checks if check.name == "sideways_buckling")
    # A = 3938, iy = 54.6 and Wy = 90,400. With Ry = 250, λ̄ = 3.83, m = 0.581 and φe = 0.402.
    assert check.capacity == approx(0.402 * 3938 * 250, rel=0.01)
    assert "sideways_buckling" in [check.name for check in designed("angle_truss").checks]


def test_the_centre_lines_lie_on_a_layer_for_each_section():
    result = designed("angle_truss")
    analysis = result.extras["analysis"]
    text = documents(result, {"axes"}, Translator("en")).files["axes.dxf"].decode("ascii")
    lines = list(ezdxf.read(io.StringIO(text, newline=None)).modelspace())
    layers = set()
    for line, member in zip(lines, analysis["members"], strict=True):
        ends = [analysis["nodes"][member[end]] for end in ("start", "end")]
        assert np.array([line.dxf.start, line.dxf.end]) == approx(np.array(ends))
        layers.add((line.dxf.layer, member["section"]))
    assert len(layers) == len(dict(layers)) == len({section for _, section in layers})
    assert documents(checked("truss-24m"), {"axes"}, Translator("en")).warnings


def test_a_brace_is_not_joined_to_a_point_of_its_chord_that_lies_just_off_its_end():
    """The point is 13 mm along the chord, and so 9 mm from the axis of a brace at 45°."""
    scheme = Scheme()
    chord = scheme.bar((0, 0, 0), (3000, 0, 0), role="top_chord", group="chord")
    ends = (0, 0, 0), (3000, 3000, 0)
    brace = scheme.bar(*ends, role="top_brace", group="brace", pinned=(True, True))
    scheme.carry_roof([(13, 0, 0)])
    elements = SchemeMesh(scheme).elements
    assert (len(elements[chord]), len(elements[brace])) == (2, 1)
