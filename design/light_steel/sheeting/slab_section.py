"""One metre's width of a hardened slab in sagging. Depths are measured from its top."""

import math

from design.calculation import Formula, Trace
from design.frozen import frozen
from design.light_steel.basis import E
from design.light_steel.sheeting.catalog import Sheeting

BAR_MODULUS = 200_000.0


@frozen
class Slab:
    sheet: Sheeting
    topping: float
    bar_area: float = 0
    bar_depth: float = 0

    @property
    def depth(self) -> float:
        return self.topping + self.sheet.height

    @property
    def sheet_depth(self) -> float:
        return self.depth - self.sheet.centroid

    @property
    def ribs_width(self) -> float:
        return 1000 * self.sheet.rib_width / self.sheet.pitch

    def concrete_above(self, x: float) -> tuple[float, float]:
        """The area, and its first moment about the top."""
        sheet, flat, rib = self.sheet, min(x, self.topping), max(0, x - self.topping)
        wide = 1000 * sheet.opening / sheet.pitch
        taper = 1000 * (sheet.opening - sheet.narrow) / (sheet.pitch * sheet.height)
        in_ribs = wide * rib - taper * rib**2 / 2
        own = wide * rib**2 / 2 - taper * rib**3 / 3
        return 1000 * flat + in_ribs, 500 * flat**2 + in_ribs * self.topping + own

    def sheet_areas(self) -> tuple[float, float]:
        """Of the top flanges and the webs. Laps and grooves go to keep the tabled centroid."""
        sheet = self.sheet
        webs = 2000 / sheet.pitch * sheet.thickness * math.hypot(sheet.height, sheet.web_run)
        return sheet.area * sheet.centroid / sheet.height - webs / 2, webs


@frozen
class Bending:
    compressed: float
    working_depth: float  # to the resultant of the tension
    resistance: float


_SHEET_FORCE = Formula("T = sigma_a * A", "N", "composite_sheet_force", "practice")
_BAR_FORCE = Formula("T_s = R_s * A_s", "N", "composite_bar_force", "practice")
_DEPTH = Formula("x = (T + T_s) / (1000 * f_cd)", "mm", "composite_zone", "practice")
_WORKING = Formula("h_0 = (T * y_a + T_s * y_s) / (T + T_s)", "mm", "composite_depth", "practice")
_IN_TOPPING = Formula("M_u = (T + T_s) * (h_0 - x / 2)", "Nmm", "composite_resistance", "practice")
_CONCRETE_FORCE = Formula("C_b = f_cd * A_b", "N", "composite_concrete_force", "practice")
_PRESSED_FORCE = Formula("C_a = sigma_a * A_c", "N", "composite_pressed_force", "practice")
_IN_RIBS = Formula(
    "M_u = (T + T_s) * h_0 - C_b * y_b - C_a * y_c", "Nmm", "composite_resistance", "practice"
)


def bending(trace: Trace, slab: Slab, *, steel: float, bars: float, concrete: float) -> Bending:
    """Rigid-plastic, given the stresses that the sheet, the bars and the concrete take."""
    pull = (trace if slab.bar_area else Trace()).step(_BAR_FORCE, R_s=bars, A_s=slab.bar_area)
    if steel * slab.sheet.area + pull > 1000 * slab.topping * concrete:
        return _axis_in_ribs(trace, slab, steel, pull, concrete)
    trace.say("say.composite_in_topping")
    force = trace.step(_SHEET_FORCE, sigma_a=steel, A=slab.sheet.area)
    x = trace.step(_DEPTH, T=force, T_s=pull, f_cd=concrete)
    if not force + pull:
        return Bending(0, slab.sheet_depth, 0)
    depth = trace.step(_WORKING, T=force, y_a=slab.sheet_depth, T_s=pull, y_s=slab.bar_depth)
    return Bending(x, depth, trace.step(_IN_TOPPING, T=force, T_s=pull, h_0=depth, x=x))


def _axis_in_ribs(trace: Trace, slab: Slab, steel: float, pull: float, concrete: float) -> Bending:
    sheet, (flange, webs) = slab.sheet, slab.sheet_areas()

    def depth_at(pressed: float) -> float:
        """The axis stays in the top flanges until all of them are compressed."""
        return slab.topping + sheet.height * max(0, pressed - flange) / webs

    low, high = 0.0, flange + webs
    for _ in range(50):
        pressed = (low + high) / 2
        push = concrete * slab.concrete_above(depth_at(pressed))[0]
        is_short = push < steel * (sheet.area - 2 * pressed) + pull
        low, high = (pressed, high) if is_short else (low, pressed)
    x = depth_at(pressed)
    trace.say("say.composite_in_ribs", depth=x)
    area, moment = slab.concrete_above(x)
    own = pressed * slab.topping + max(0, pressed - flange) * (x - slab.topping) / 2
    stretched = sheet.area - pressed
    force = trace.step(_SHEET_FORCE, sigma_a=steel, A=stretched)
    level = (sheet.area * slab.sheet_depth - own) / stretched
    depth = trace.step(_WORKING, T=force, y_a=level, T_s=pull, y_s=slab.bar_depth)
    resistance = trace.step(
        _IN_RIBS,
        C_b=trace.step(_CONCRETE_FORCE, f_cd=concrete, A_b=area),
        C_a=trace.step(_PRESSED_FORCE, sigma_a=steel, A_c=pressed),
        T=force,
        T_s=pull,
        h_0=depth,
        y_b=moment / area,
        y_c=own / pressed,
    )
    return Bending(x, depth, resistance)


def inertias(slab: Slab, ratio: float) -> tuple[float, float]:
    """Uncracked and cracked, in steel units. `ratio` is the steel's modulus over the concrete's."""
    steel = [(slab.sheet.area, slab.sheet_depth), (slab.bar_area * BAR_MODULUS / E, slab.bar_depth)]

    def about_centroid(x: float) -> tuple[float, float]:
        flat, rib = min(x, slab.topping), max(0, x - slab.topping)
        blocks = [(1000 * flat, flat / 2, flat), (slab.ribs_width * rib, flat + rib / 2, rib)]
        areas = [*steel, *((area / ratio, level) for area, level, _ in blocks)]
        centroid = sum(area * level for area, level in areas) / sum(area for area, _ in areas)
        own = slab.sheet.inertia + sum(area / ratio * size**2 / 12 for area, _, size in blocks)
        return centroid, own + sum(area * (level - centroid) ** 2 for area, level in areas)

    x, uncracked = about_centroid(slab.depth)
    for _ in range(12):
        x, cracked = about_centroid(x)
    return uncracked, cracked
