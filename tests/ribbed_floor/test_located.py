"""Every long bar of a beam can be cut and put in its place from the dimensions on its sheet."""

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
