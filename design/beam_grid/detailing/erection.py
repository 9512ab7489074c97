"""The platform being erected: its pieces' keys and places, and the bolts and welds on site."""

from collections.abc import Mapping
from itertools import pairwise

from design.beam_grid.arrangement import closing_offset
from design.beam_grid.detailing.piece import Piece
from design.beam_grid.floors import Row
from design.beam_grid.girder.checks import Girder
from design.beam_grid.gussets import cap_bolt_offset
from design.beam_grid.structure import Frame
from design.beam_grid.sway import cap_level, girder_top
from design.catalog.materials import BoltSize
from design.codes.steel.bolts import HIGH_STRENGTH
from design.codes.steel.welds import LEAST_LENGTH
from design.model import space
from design.model.builder import ModelBuilder
from design.model.records import Bolt, Weld
from design.model.space import Vector, X, Y, add

_CLEAR_OF_JOINT = 50


def column_key(along: int, across: int) -> str:
    return f"column-{along}-{across}"


def girder_key(along: int, across: int, half: int) -> str:
    return f"girder-{along}-{across}-{half}"


def carrier_key(line: int, across: int) -> str:
    """Of a beam on the girders. Lines are counted along the whole platform."""
    return f"beam-{line}-{across}"


def deck_beam_key(line: int, span: int) -> str:
    """Of a deck beam of a complex grid."""
    return f"joist-{line}-{span}"


def lines_of(row: Row, bays: int) -> list[int]:
    """Where a row's beams stand over the whole platform, with the two that close it."""
    length, offset = row.spacing.length, closing_offset(row)
    inner = (bay * length + at for bay in range(bays) for at in row.spacing.places)
    return [offset, *inner, bays * length - offset]


class Erection(ModelBuilder):
    def __init__(self, frame: Frame, uses: Mapping[str, float]) -> None:
        """`uses` holds the utilisation of each element of the calculation."""
        super().__init__()
        self.frame, self.uses, self.girder = frame, uses, frame.girder
        self.plates = frame.girder.plates
        self.duty, self.basis = self.plates.duty, self.plates.duty.basis
        self.floor, self.job = self.duty.floor, self.basis.job
        self.girder_top, self.cap_level = girder_top(frame.girder), cap_level(frame.girder)
        self.cap_bolts = cap_bolt_offset(frame.columns)
        self.carrier_lines = lines_of(self.floor.carriers, self.job.bays_along)
        self.pieces: dict[str, Piece] = {}

    def put(self, piece: Piece, key: str, shift: Vector) -> str:
        self.pieces[key] = piece
        return self.place(piece, key, space.Frame(shift, X, Y))

    def fittings(self, key: str, *starts: str) -> list[str]:
        """The parts of a placed piece whose own keys start so."""
        return [f"{key}/{part}" for part in self.pieces[key].parts if part.startswith(starts)]

    @property
    def girder_bottom(self) -> float:
        return self.girder_top - self.plates.middle.height

    @property
    def under_deck(self) -> float:
        return self.basis.deck_level - self.floor.thickness

    @property
    def carrier_top(self) -> float:
        on_top = self.floor.deck_beams.section.height if self.floor.secondary_beams else 0
        return self.under_deck - on_top

    def girder_in(self, across: int) -> Girder:
        edge = self.girder.edge
        return edge if edge and across in (0, self.job.bays_across) else self.girder

    def half_at(self, x: float) -> int:
        """Which piece of a girder is at `x` from its left axis."""
        return int(bool(self.duty.splice) and x > (self.duty.splice or 0))

    def flange_at(self, x: float, across: int, flange: str = "top") -> str:
        """The key of the flange plate at `x` along the platform."""
        if self.plates.is_rolled:
            return self.girder_part(x, across, "web")
        bay, x = divmod(x, self.basis.length)
        butt, length = self.girder_in(across).plates.butt, self.basis.length
        stretch = (
            "middle" if not butt or butt < x < length - butt else "left" if x <= butt else "right"
        )
        return f"{girder_key(int(bay), across, self.half_at(x))}/{flange}-{stretch}"

    def flange_runs(self, start: float, end: float, across: int) -> list[tuple[float, float]]:
        """The stretches of one top flange plate each, clear of the girders' ends and splices."""
        length, splice = self.basis.length, self.duty.splice
        butt = self.girder_in(across).plates.butt
        own = [(0, _CLEAR_OF_JOINT), *([(splice, _CLEAR_OF_JOINT)] if splice else [])]
        own += [(butt, 0), (length - butt, 0)] if butt else []
        bays = range(int(start // length), int(end // length) + 2)
        stops = sorted((bay * length + at, gap) for bay in bays for at, gap in own)
        runs = [
            (max(start, a + before), min(end, b - after))
            for (a, before), (b, after) in pairwise(stops)
        ]
        return [(first, last) for first, last in runs if last - first >= LEAST_LENGTH]

    def girder_at(self, x: float, across: int) -> str:
        bay, x = divmod(x, self.basis.length)
        return girder_key(int(bay), across, self.half_at(x))

    def girder_part(self, x: float, across: int, part: str) -> str:
        return f"{self.girder_at(x, across)}/{part}"

    def bolt(
        self,
        key: str,
        parts: tuple[str, ...],
        size: BoltSize,
        seat: Vector,
        axis: Vector,
        grip: float,
        purpose: str,
    ) -> None:
        grade = HIGH_STRENGTH if size.is_high_strength else self.job.bolt_grade
        self.bolts.append(Bolt(key, parts, size, grade, seat, axis, round(grip, 1), purpose))

    def weld(
        self,
        key: str,
        parts: tuple[str, str],
        start: Vector,
        run: Vector,
        legs: tuple[Vector, Vector],
        leg: int,
        *,
        is_continuous: bool = False,
    ) -> None:
        """A lap weld."""
        ends, how = (start, add(start, run)), self.basis.site
        self.welds.append(Weld(key, parts, *ends, legs, leg, "Н1", how, True, False, is_continuous))
