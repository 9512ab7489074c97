"""The pair of bolts that holds each end of a girder on a column's cap."""

from collections.abc import Iterable

from design.beam_grid.column.sizing import Column
from design.beam_grid.girder.checks import Girder
from design.calculation import Trace
from design.catalog.materials import BoltSize, bolt_size
from design.codes.steel import bolts
from design.frozen import frozen
from design.plane import round_up

DIAMETERS = 20, 24, 30  # a larger one only where more crosses do not help
FROM_WEB = 60  # from a girder's axis
_PACKING_FACTOR = 1.1  # SP 16 clause 14.2.14: a tenth more bolts through a packer
_LEAST_EDGE = 1.5  # in holes


@frozen
class CapBolts:
    size: BoltSize
    offset: int  # from the column's axis, along the girder

    @property
    def room(self) -> int:
        """Round a bolt, for its nut and a spanner."""
        return 2 * self.size.diameter

    @property
    def end(self) -> int:
        """From a bolt to the end of the cap."""
        return self.room + 5


def cap_bolts(columns: Iterable[Column], diameter: int) -> CapBolts:
    """They stand clear of the widest head."""
    reach = max(column.reach("x") for column in columns)
    return CapBolts(bolt_size(diameter), round_up(reach + 2 * diameter, 10))


def check_cap_bolts(trace: Trace, girder: Girder, pair: CapBolts, force: float) -> None:
    plates, basis, size = girder.plates, girder.plates.duty.basis, pair.size
    trace.say("platform.girder_bolts", count=2, d=size.diameter, force=force / 1000)
    to_toe = min(pair.end, plates.end_width / 2 - FROM_WEB)
    if size.diameter > DIAMETERS[0]:  # every girder has room for the smallest
        root = plates.middle.web / 2 + (girder.flange_leg or plates.middle.root_radius)
        for needed, room in ((_LEAST_EDGE * size.hole, to_toe), (root + size.diameter, FROM_WEB)):
            trace.check("bolt_room", needed, room, "mm", "bolt_spacing", is_detailing=True)
    flange = basis.girders.flange(plates.middle)
    spacing = bolts.Spacing(2 * FROM_WEB, to_toe, to_toe)
    basis.check_bolt(trace, size, _PACKING_FACTOR * force / 2, 2, flange, spacing)
