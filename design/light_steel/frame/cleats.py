"""What a lone frame offers to its restraints: ribs with holes for stays, and purlins' cleats."""

import math
from collections.abc import Callable
from itertools import count, pairwise

import numpy as np

from design.calculation import Trace
from design.frozen import frozen
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.members import Member
from design.light_steel.frame.plating import SNIPE, Plating, Rib
from design.light_steel.frame.restraints import Restraints
from design.model.builder import ModelBuilder
from design.model.space import Frame, Y, add, in_space, scaled
from design.model.surroundings import Surroundings
from design.plane import Point, round_down, unit
from design.steel.connections.cleat import Cleat, CleatLoad, add_cleat, design_cleat
from design.steel.connections.lug import BOLT, END, Lug, design_lug

_RIB_WIDTH, _FROM_FLANGE = 90, 60
_BESIDE_WEB, _DEEPEST = 25, 3000
_RIB_CLEAR, _CLEAT_CLEAR = 130, 250  # of other plates: for a wrench, and for a purlin or a rib
_PURLIN_HOLES, _PURLIN_WEB = 80, 6  # their height, and a plate no stronger than a usual purlin's
_STEP = 10


@frozen
class Cleats:
    rib: Lug
    purlin: Cleat


def _purlin_spacing(layout: Layout) -> float:
    return min(layout.job.purlin_spacing_m, layout.job.bracing_m) * 1e3


def design_cleats(trace: Trace, rafter: Member, forces: Restraints) -> Cleats:
    """A purlin leans on its cleat with the slope's share of the load, and lifts it in a wind."""
    layout, supply, loading = rafter.layout, rafter.basis, rafter.statics.loading
    plates, spacing = layout.plates, _purlin_spacing(layout)
    # A stay's force spreads over so much of a rib, and of its welds to the web.
    width, web = 2 * _FROM_FLANGE, supply.plate(plates.web)
    rib = design_lug(
        trace, supply, web, force=forces.brace, count=1, width=width, run=width - SNIPE
    )
    lengths = np.diff(layout.mesh.nodes).real[rafter.elements]
    lift = max(0.0, float((loading.design[:, rafter.elements].imag / lengths).max())) * spacing
    leaning = loading.heaviest * spacing * layout.job.roof_slope / layout.secant
    load = CleatLoad(leaning, math.hypot(lift, 2 * forces.purlin))
    host = plates.section(layout.stations[0].depth + 2 * plates.flange)
    rail = supply.plate(_PURLIN_WEB)
    return Cleats(rib, design_cleat(trace, supply, host, rail, load, _PURLIN_HOLES))


def _stations(length: float, pitch: float, is_free: Callable[[float], bool]) -> list[int]:
    """From end to end, nearly even, each at a free place, and no farther apart than `pitch`."""
    free = np.array([at for at in range(0, round(length), _STEP) if is_free(at)])
    if not len(free):
        return []
    for gaps in count(max(1, math.ceil((free[-1] - free[0]) / pitch))):
        ideal = np.linspace(free[0], free[-1], gaps + 1)
        found = sorted({int(free[np.abs(free - at).argmin()]) for at in ideal})
        if gaps > len(free) / _STEP or all(b - a <= pitch for a, b in pairwise(found)):
            break
    return found


class _Fitter:
    """On the left half of a frame. It finds the plates by rays."""

    def __init__(self, builder: ModelBuilder, rafter: Member, cleats: Cleats) -> None:
        self.builder, self.supply, self.cleats = builder, rafter.basis, cleats
        self.plates = rafter.layout.plates
        self.around = Surroundings(builder.parts.values())

    def free_along(self, start: Point, along: Point, clear: float) -> Callable[[float], bool]:
        """Of plates that cross a line beside the web."""
        frame = Frame(in_space(start, _BESIDE_WEB), in_space(along), Y)
        boxes = (shape.bounds for shape in self.around.section(frame, -1, 1, 1e5).values())
        taken = [
            (first - clear, last + clear) for first, low, last, high in boxes if low < 0 < high
        ]
        return lambda at: not any(first < at < last for first, last in taken)

    def add_ribs(self, key: str, inside: Point, inwards: Point) -> None:
        """A pair, welded to the outer flange and fitted to the inner. `inside` is on the web."""
        t, leg = self.cleats.rib.plate.thickness, self.cleats.rib.leg
        faces = [in_space(inside + way * 0.5j * t * inwards, _BESIDE_WEB) for way in (-1, 1)]
        (back, outer), (ahead, _) = (
            min(self.around.reach(face, in_space(way * inwards), _DEEPEST) for face in faces)
            for way in (-1, 1)
        )
        _, web = self.around.reach(in_space(inside, _BESIDE_WEB), scaled(Y, -1), _DEEPEST)
        length, plates = math.floor(back + ahead), self.plates
        held = min(_RIB_WIDTH, round_down((plates.width - plates.web) / 2, 5))
        places = _FROM_FLANGE, length - _FROM_FLANGE
        holes = [(complex(at, _RIB_WIDTH - END), BOLT.hole) for at in places]
        rib = Rib("stay_rib", length, _RIB_WIDTH, t, leg, held, holes, ("-a", "-b"))
        plating = Plating(self.builder, self.supply, self.builder.owner(web))
        plating.ribs(key, rib, inside - inwards * back, inwards, (web, plates.web), outer)

    def add_purlin_cleat(self, key: str, at: Point, uphill: Point) -> None:
        up = in_space(1j * uphill)
        _, flange = self.around.reach(add(in_space(at), up, _STEP), scaled(up, -1), _DEEPEST)
        pose = in_space(at), up, in_space(uphill)
        add_cleat(self.builder, flange, key, self.supply, self.cleats.purlin, pose)


def add_cleats(builder: ModelBuilder, rafter: Member, cleats: Cleats) -> None:
    layout, fitter = rafter.layout, _Fitter(builder, rafter, cleats)
    step, middle = layout.job.bracing_m * 1e3, layout.job.span / 2
    uphill, under = unit(complex(1, layout.job.roof_slope)), layout.plates.flange + 2 * SNIPE

    # The base holds a column's foot, and the first rib of the rafter holds the knee.
    foot = complex(layout.outer + under)
    is_free = fitter.free_along(foot, 1j, _RIB_CLEAR)
    height = round_down(layout.column_length, _STEP)
    levels = _stations(height + 1, step, lambda at: at in (0, height) or is_free(at))
    for number, at in enumerate(levels[1:-1]):
        fitter.add_ribs(f"column/stay{number}", foot + 1j * at, 1)
    start = layout.top(layout.inner) - 1j * uphill * under
    length = (middle - layout.inner) * layout.secant
    # A rib is square to the top, so its foot lies nearer to the upright plate ahead of it.
    lean = layout.job.roof_slope * max(station.depth for station in layout.stations)
    is_clear = fitter.free_along(start, uphill, _RIB_CLEAR)
    places = _stations(length - lean, step, lambda at: is_clear(at) and is_clear(at + lean))
    for number, at in enumerate(places):
        fitter.add_ribs(f"rafter/stay{number}", start + uphill * at, -1j * uphill)
    start = layout.top(layout.outer + cleats.purlin.back)
    is_bare = fitter.free_along(start + 1j * uphill * _STEP / 2, uphill, _CLEAT_CLEAR)
    length = (middle - start.real) * layout.secant - _CLEAT_CLEAR
    for number, at in enumerate(_stations(length, _purlin_spacing(layout), is_bare)):
        fitter.add_purlin_cleat(f"rafter/cleat{number}", start + uphill * at, uphill)
