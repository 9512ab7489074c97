"""The cross frames, as the bracing and the rails see them."""

from abc import abstractmethod
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from design.building.geometry import Geometry, Span
from design.building.system import Basis, System
from design.calculation import Calculation, Chapter, Check, Trace
from design.catalog.profiles import Profile
from design.steel.connections.seating import Seating

# The members that carry the fittings of each chapter of the calculation.
_CARRIERS = {
    **dict.fromkeys(("roof_strut_node", "top_brace_node", "top_chord_twist"), "top_chord"),
    **dict.fromkeys(("gable_post_head", "purlin_seat"), "top_chord"),
    **dict.fromkeys(("chord_tie_node", "bottom_brace_node", "bottom_chord_twist"), "bottom_chord"),
    **dict.fromkeys(("vertical_brace_node", "foot_plate", "bottom_chord_holes"), "bottom_chord"),
    "wall_brace_node": "column",
    "post_twist": "post",
    "support_post_twist": "support_post",
}
IN_SPAN = "-span-"
_GROWTH_POWER, _GREATEST_GROWTH = 0.7, 1.7  # strength grows faster than size


def overloaded(checks: Iterable[Check]) -> dict[str, float]:
    """By role: how much thicker the members should be whose fittings fail.

    A chapter `in_span` gives a role in that span.
    """
    growths = {}
    for check in sorted((check for check in checks if not check.ok), key=lambda it: it.ratio):
        name, sign, span = check.element.partition(IN_SPAN)
        if name in _CARRIERS:
            growth = min(check.ratio**_GROWTH_POWER, _GREATEST_GROWTH)
            growths[_CARRIERS[name] + sign + span] = growth
    return growths


def in_span(name: str, geometry: Geometry, span: Span) -> str:
    """For the trusses of that length alone, if the building has others."""
    lengths = {other.right - other.left for other in geometry.spans}
    return f"{name}{IN_SPAN}{span.right - span.left:.0f}" if len(lengths) > 1 else name


def frame_key(frame: int) -> str:
    return f"frame-{frame + 1}"


def take_chapters(whole: Calculation, own: Calculation, name: str, but: Collection[str]) -> None:
    """Move a truss's calculation into the building's, with `name` before each element."""
    for chapter in own.chapters.values():
        if chapter.element not in but:
            element = f"{name}/{chapter.element}"
            entries = [
                replace(entry, element=element) if isinstance(entry, Check) else entry
                for entry in chapter.entries
            ]
            whole.chapters[element] = Chapter(element, chapter.title, entries)


class Frames(System):
    """Its answers follow the present sections. Every frame of the building is alike."""

    basis: Basis

    @abstractmethod
    def column_section(self, row: int, z: float = 0) -> Profile:
        """Its web lies in the frame's plane."""

    @abstractmethod
    def column_member(self, frame: int, row: int) -> str:
        """The key of its `Member`, whose parts are a rolled I, or a web and two flanges."""

    @abstractmethod
    def column_clear(self, row: int) -> tuple[float, float]:
        """The levels between which a column is free of its base's and its head's fittings."""

    @abstractmethod
    def roof_level(self, x: float) -> float:
        """Of the upper face of the top chord or the rafter."""

    @abstractmethod
    def roof_width(self, span: int) -> float:
        """Of the widest chord or of the rafter, along the building."""

    @abstractmethod
    def stouter(self, growths: Mapping[str, float]) -> "Frames | None":
        """New frames, with members of these roles thicker than now; none if none may grow."""

    def check_drilled(self, trace: Trace, span: int, x: float, hole: int) -> None:
        """A truss's node, with holes in its bottom chord at that x."""

    def seat_purlins(self, width: float, seating: Seating) -> None:
        """Leave room at the ridge for two purlins so wide, if the frame has seats of its own."""

    @property
    def purlin_bearing(self) -> int:
        """The least width of a purlin's flange that the top chord's walls can bear."""
        return 0

    def outer_face(self, side: int) -> float:
        """The x of the columns' upright outer faces: -1 is the left side and 1 the right."""
        row = 0 if side < 0 else len(self.basis.geometry.spans)
        foot = self.basis.geometry.rows[row].foot
        return foot.real + side * self.column_section(row, foot.imag).height / 2
