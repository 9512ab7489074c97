"""Every joint of a frame: the base, the knee with its panel, the waist, a splice, the ridge."""

import math
from collections.abc import Callable
from itertools import pairwise

from design.calculation import Formula, Trace
from design.frozen import frozen
from design.light_steel.basis import E
from design.light_steel.frame.base import design_base
from design.light_steel.frame.basis import Basis
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.statics import Statics
from design.search import first_passing
from design.steel.connections.base import Base
from design.steel.connections.end_plate import EndPlate, MemberEnd, design_end_plate
from design.steel.connections.web_weld import web_flow, web_weld
from design.steel.welded import SectionForces

_STOCKY_PANEL, _LOWEST_PANEL = 3.5, 120

_PANEL_SHEAR = Formula("tau = M / (z_c * z_r * t)", "MPa", "shear_stress", "end_plate")
_PANEL_SLENDERNESS = Formula(
    "lambda_bar_w = min(z_c, z_r) / t * sqrt(R_y / E)", "", "web_slenderness", "frame_web"
)
_PANEL_STRENGTH = Formula(
    "tau_u = 0.58 * R_y * min(1, 10.3 * (1 + 0.76 / mu**2) / lambda_bar_w**2)",
    "MPa",
    "frame_panel_strength",
    "panel",
)


@frozen
class Joints:
    """A leg of nought stands for full penetration."""

    base: Base
    base_leg: int  # of the column's web
    bolted: dict[str, EndPlate]  # by station
    panel: float  # the thickness of the knee's web
    panel_legs: tuple[int, ...]  # to the end plate, the diaphragm, the top flange and the back
    haunch_leg: int  # of the rafter's web to the knee
    waist_plate: int
    waist_leg: int


def _across(statics: Statics, element: int, normal: complex) -> SectionForces:
    """At an element's end, across a plate with that normal and along it."""
    run = statics.frame.runs[element]
    forces = statics.forces[:, element, 1] * run / abs(run) / normal
    return SectionForces(forces.real, statics.moments[:, element, 1], forces.imag)


def _check_panel(trace: Trace, basis: Basis, layout: Layout, moment: float, t: float) -> float:
    r_y, flange = basis.steel(t).r_y, layout.plates.flange
    # The panel is lowest at its outer side.
    low = layout.stations[0].depth - layout.job.roof_slope * layout.depths["column_top"]
    clear = low - 2 * flange
    trace.check("frame_panel_room", _LOWEST_PANEL, clear, "mm", "practice", is_detailing=True)
    arms = {"z_c": layout.depths["column_top"] - flange, "z_r": max(low - flange, flange), "t": t}
    stress = trace.step(_PANEL_SHEAR, M=moment, **arms)
    sides = sorted((arms["z_c"], layout.stations[0].depth - flange))
    slender = trace.step(_PANEL_SLENDERNESS, z_c=sides[0], z_r=sides[1], t=t, R_y=r_y, E=E)
    trace.check(
        "frame_panel_slenderness", slender, _STOCKY_PANEL, "", "frame_web", is_detailing=True
    )
    limit = trace.step(_PANEL_STRENGTH, R_y=r_y, mu=sides[1] / sides[0], lambda_bar_w=slender)
    trace.check("frame_panel", stress, limit, "MPa", "end_plate")
    return stress * t


def _panel_thickness(basis: Basis, layout: Layout, moment: float) -> float:
    least = max(layout.plates.web, layout.least_panel)
    return first_passing(
        (least, *basis.thicknesses(least)),
        lambda trace, thickness: _check_panel(trace, basis, layout, moment, thickness),
    )


def _knee_end(layout: Layout, statics: Statics, panel: float) -> MemberEnd:
    top = layout.depths["column_top"]
    lean = abs(top - layout.depths["column_base"]) / layout.column_length
    forces = _across(statics, layout.mesh.stations["joint"], 1j)
    return MemberEnd(layout.plates, top, lean, forces, panel, is_flush=True)


def _rafter_ends(layout: Layout, statics: Statics) -> dict[str, MemberEnd]:
    slope, stations, ends = layout.job.roof_slope, layout.stations, {}
    soffits = [abs(slope - (b.depth - a.depth) / (b.x - a.x)) for a, b in pairwise(stations)]
    for index, station in enumerate(stations):
        forces = _across(statics, layout.mesh.stations[station.name], 1)
        skew = max(slope, *soffits[max(0, index - 1) : index + 1])
        ends[station.name] = MemberEnd(
            layout.plates, station.depth, skew, forces, layout.plates.web
        )
    return ends


def design_joints(
    chapter: Callable[[str], Trace], basis: Basis, layout: Layout, statics: Statics
) -> Joints:
    plates, ends = layout.plates, _rafter_ends(layout, statics)
    base, base_leg = design_base(chapter("base"), basis, layout, statics)

    def welded(trace: Trace, end: MemberEnd, plate: float) -> int:
        return web_weld(
            trace, basis, plates.web, plate, web_flow(trace, plates, end.depth, end.forces)
        )

    trace = chapter("knee")
    moment = statics.greatest_moment(layout.mesh.stations["panel"])
    panel = _panel_thickness(basis, layout, moment)
    bolted = {"knee": design_end_plate(trace, basis, _knee_end(layout, statics, panel))}
    trace.say("say.frame_panel", thickness=float(panel))
    flow = _check_panel(trace, basis, layout, moment, panel)
    outer_leg, inner_legs = web_weld(trace, basis, panel, plates.flange, flow), []
    for sentence, end, plate in (
        ("say.frame_panel_foot", bolted["knee"].end, bolted["knee"].thickness),
        ("say.frame_panel_side", ends["knee"], plates.flange),
    ):
        pull = web_flow(Trace(), plates, end.depth, end.forces)
        trace.say(sentence, along=flow, across=pull)
        inner_legs.append(web_weld(trace, basis, panel, plate, math.hypot(flow, pull)))
    panel_legs = *inner_legs, outer_leg, outer_leg
    trace.say("say.frame_haunch")
    haunch_leg = welded(trace, ends["knee"], plates.flange)

    waist_plate = basis.thicknesses(max(12, plates.flange))[0]
    waist_leg = 0
    if "waist" in ends:
        chapter("waist").say("say.frame_end_welds")
        waist_leg = welded(chapter("waist"), ends["waist"], waist_plate)
    for name in ("splice", "ridge"):
        if name in ends:
            usual = bolted["knee"].size.diameter
            bolted[name] = design_end_plate(chapter(name), basis, ends[name], usual)
    return Joints(base, base_leg, bolted, panel, panel_legs, haunch_leg, waist_plate, waist_leg)
