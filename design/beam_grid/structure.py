"""The designed platform, as its detailing, its sheets and its report read it."""

from collections.abc import Mapping
from dataclasses import field

from design.beam_grid.basis import Basis
from design.beam_grid.cap_bolts import CapBolts
from design.beam_grid.column.sizing import Column
from design.beam_grid.cross_frames import CrossFrame
from design.beam_grid.floors import Floor
from design.beam_grid.girder.checks import Girder, Plates
from design.beam_grid.gussets import Bracing
from design.beam_grid.joints import Joint
from design.beam_grid.sway import Place
from design.frozen import frozen
from design.steel.connections.base import Base


@frozen
class Supports:
    """All that holds the girders."""

    columns: Mapping[Place, Column]
    footings: Mapping[Place, Base]
    bracings: Mapping[str, Bracing]  # by axis: x runs along the girders
    cross_frames: Mapping[tuple[int, int], CrossFrame]  # by a bay's length and width
    cap_bolts: CapBolts

    @property
    def cross_frame(self) -> CrossFrame:
        """That of the greatest bay."""
        return self.cross_frames[max(self.cross_frames)]


@frozen
class Frame(Supports):
    """All that stands under the floor."""

    girder: Girder
    joint: Joint
    deck_leg: int
    shorter: Mapping[int, Girder]  # by span, where bays differ


@frozen
class Platform:
    """A job that fails has only what was reached."""

    basis: Basis
    floor: Floor
    compared: list[Floor] = field(default_factory=list)  # the best variants, lightest first
    passed_over: tuple[Floor, ...] = ()
    plates: Plates | None = None
    frame: Frame | None = None
