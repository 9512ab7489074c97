"""One column for each place that differs in load: inner, edge and corner."""

from dataclasses import replace

from design.beam_grid.column.anchorage import choose_anchors, uplift
from design.beam_grid.column.ends import (
    Backing,
    Head,
    TraverseBase,
    design_base,
    design_head,
    shaft_weld,
    with_torque,
)
from design.beam_grid.column.shaft import Checked, Shaft, candidates, check_shaft
from design.beam_grid.girder.checks import Girder
from design.beam_grid.sway import Loading, Place, cap_level
from design.calculation import Trace
from design.frozen import frozen
from design.search import first_passing, passes

_CLEAR_SHAFT = 100  # between the head and the base


@frozen
class Column:
    loading: Loading
    checked: Checked
    head: Head
    base: TraverseBase
    backing: Backing

    @property
    def place(self) -> Place:
        return self.loading.place

    @property
    def shaft(self) -> Shaft:
        return self.checked.shaft

    @property
    def uplift(self) -> float:
        return uplift(Trace(), self.loading)

    @property
    def greatest_force(self) -> float:
        return self.checked.force + self.loading.lift

    def reach(self, axis: str) -> float:
        """From the axis to the outermost plate of head or traverse."""
        on_faces = max(self.head.face_plate.thickness, self.base.traverse.thickness)
        return self.shaft.size_along(axis) / 2 + (20 if self.shaft.u_axis == axis else on_faces)


def check_column(
    traces: tuple[Trace, Trace, Trace],
    girder: Girder,
    loading: Loading,
    shaft: Shaft,
    backing: Backing | None = None,
) -> Column:
    """The traces are for shaft, head and base."""
    basis, backing = girder.plates.duty.basis, backing or Backing()
    length = cap_level(girder) - basis.base_level
    checked = check_shaft(traces[0], basis, shaft, loading, length)
    head = design_head(traces[1], basis, shaft, loading.load, girder.bearing_rib.width, backing)
    head = with_torque(traces[1], basis, shaft, head, loading.torque)
    force, anchors = checked.force + loading.lift, choose_anchors(basis, shaft, loading)
    base = design_base(traces[2], basis, shaft, force, uplift(Trace(), loading), anchors, backing)
    if shaft.section.is_welded:
        leg = shaft_weld(traces[0], basis, shaft.section, force, head, base)
        checked = replace(checked, leg=leg)
    needed = head.cap.thickness + max(head.rib_height + 10, head.face_height) + _CLEAR_SHAFT
    needed += base.footing.thickness + base.traverse_height
    traces[0].check("column_room", needed, length, "mm", "practice", is_detailing=True)
    backing = replace(backing, head=head.rib_height) if head.is_backed_under_rib else backing
    return Column(loading, checked, head, base, backing)


def choose_column(girder: Girder, loading: Loading) -> Column:
    """The cheapest that passes; failing all, the nearest to passing."""
    basis = girder.plates.duty.basis
    length = cap_level(girder) - basis.base_level
    falling: list[Shaft] = []
    standing: list[tuple[float, Shaft]] = []  # whose ends fail, and by how much
    for shaft in candidates(basis, loading, length):
        if not passes(check_shaft, basis, shaft, loading, length):
            falling.append(shaft)
            continue
        trace = Trace()
        design_head(trace, basis, shaft, loading.load, girder.bearing_rib.width, Backing())
        if trace.ok:
            # A base that fails is no reason for a heavier shaft, unless its welds are at fault.
            column = check_column((trace, trace, Trace()), girder, loading, shaft)
            if trace.ok and column.base.has_sound_welds:
                return column
        standing.append((trace.worst, shaft))
    if standing:
        shaft = min(standing, key=lambda entry: entry[0])[1]
    else:
        shaft = first_passing(
            falling, lambda trace, shaft: check_shaft(trace, basis, shaft, loading, length)
        )
    return check_column((Trace(), Trace(), Trace()), girder, loading, shaft)
