"""A bearing rib as a strut, together with the strips of web that work with it."""

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.codes.steel import webs
from design.codes.steel.welds import Metal
from design.steel import members
from design.steel.supply import Supply

CORNER_CUT = 40, 60  # along the flange and along the web

_AREA = Formula("A = b * t + n * s * t_w", "mm2", "area", "bearing_stiffener")
_SLENDERNESS = Formula(
    "lambda_ = h_w / sqrt(t * b**3 / (12 * A))", "", "column_slenderness", "bearing_stiffener"
)


def check_strut(
    trace: Trace,
    supply: Supply,
    section: Profile,
    width: float,
    metal: Metal,
    force: float,
    *,
    web_sides: int,
    overhang: float = float("inf"),
) -> None:
    """`overhang` is the web beyond the rib, which limits the strips."""
    r_y = min(metal.steel.r_y, supply.web(section).steel.r_y)
    strip = min(webs.working_strip(section.web, r_y), overhang)
    plate = {"b": width, "t": metal.thickness}
    area = trace.step(_AREA, n=web_sides, s=strip, t_w=section.web, **plate)
    slenderness = trace.step(_SLENDERNESS, h_w=section.web_height, A=area, **plate)
    members.check_axes(
        trace,
        supply.edition,
        [(slenderness, "c")],
        force=force,
        area=area,
        r_y=r_y,
        name="rib_buckling",
        clause="bearing_stiffener",
    )
