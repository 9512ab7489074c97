"""Every long bar and mesh can be cut and put in its place from the dimensions on its sheet."""

from collections import defaultdict

import pytest

from tests.checkers import drawn_views
from tests.jobs import checked

NAME = "ribbed-floor-19x49"


def unlocated(model, beam, figures):
    """A bar is located by the distance from one of its ends to an axis; the beam is symmetric."""
    run = beam.frame.x
    axes = model.grid.across if abs(run[0]) > 0.5 else model.grid.along
    stations = [(at - beam.frame.origin[abs(run[0]) < 0.5]) * sum(run) for _, at in axes]
    bars = [one for one in beam.reinforcement if one.item.form in ("straight", "hooked")]
    assert len(bars) > 10
    for one in bars:
        reach = [one.frame.point(point)[0] for point in one.item.corners]
        spare = one.item.diameter / 2 + 1  # a hook is measured to its outer face
        gaps = (abs(end - at) for end in (min(reach), max(reach)) for at in stations)
        if not any(abs(gap - figure) <= spare for gap in gaps for figure in figures):
            yield model.positions[one.item]


@pytest.mark.parametrize(("sheet", "index"), [("kzh-beam", 0), ("kzh-main-beam", 1)])
def test_each_long_bar_is_tied_to_an_axis(built, sheet, index):
    model = checked(NAME).structure.concrete_model
    beams = [some[0] for some in model.marks.values() if some[0].category == "beam"]
    beam = sorted(beams, key=lambda one: "main" in one.role)[-index]
    figures = {
        round(abs((step.end - step.start).real) * step.scale)
        for path in (built(NAME) / "sheets").glob(f"*{sheet}*.dxf")
        for view in drawn_views.read(path)[0]
        for step in view.steps
        if abs(step.along.imag) < 1e-4
    }
    assert list(unlocated(model, beam, figures)) == []
    assert list(unlocated(model, beam, {figure for figure in figures if figure < 1000}))


def edges_of(slab, mesh):
    """The building's axis that a mesh's working bars run along, and their ends on it."""
    bar = next(row.bar for row in mesh.item.rows if row.role == "working")
    ends = [slab.frame.point(mesh.frame.point(end)) for end in (bar.corners[0], bar.corners[-1])]
    axis = int(abs(ends[0][1] - ends[1][1]) > 1)
    return axis, sorted(end[axis] for end in ends)


@pytest.mark.parametrize("name", ["ribbed-floor-sp63", "ribbed-floor-welded"])
def test_each_mesh_of_the_first_two_bays_is_tied_to_an_axis(built, name):
    """A chain that starts on the first axis has a tick at its edge. Rolls run wall to wall."""
    model = checked(name).structure.concrete_model
    slab, ticks = model.members[0], [set(), set()]
    (path,) = (built(name) / "sheets").glob("*mesh-layout.dxf")
    for view in drawn_views.read(path)[0]:
        chains = defaultdict(set)
        for step in view.steps:
            axis = int(abs(step.along.real) < 0.5)
            ends = [(end.real, end.imag)[axis] * step.scale for end in (step.start, step.end)]
            chains[axis] |= set(ends)
        for axis, places in chains.items():
            ticks[axis] |= {round(place - min(places)) for place in places}
    tested = 0
    for mesh in slab.reinforcement:
        axis, ends = edges_of(slab, mesh)
        third = (model.grid.across, model.grid.along)[axis][2][1]
        if mesh.role != "main_mesh" and sum(ends) / 2 <= third:
            assert any(abs(tick - ends[0]) <= 1 for tick in ticks[axis]), mesh.key
            tested += 1
    assert tested > 10
