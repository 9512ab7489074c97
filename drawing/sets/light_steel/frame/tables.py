"""The tables and notes of a frame's sheets."""

import math

import numpy as np

from design.calculation import Trace
from design.codes.steel.bolts import HIGH_STRENGTH, pretension
from design.light_steel.frame.members import PURLIN_BEARING
from design.loads.notes import roof_note, snow_source, wind_note
from design.steel.connections.base import GROUT
from drawing import words
from drawing.paper import Block
from drawing.sets.light_steel.frame.kit import FrameKit
from drawing.sheet.tables import Cell, Row, notes, table


def element_list(kit: FrameKit) -> Block:
    say, plates, frame = kit.say, kit.layout.plates, kit.frame
    body: list[Row] = []
    for mark in kit.marks:
        if mark.assembly.role == "washer":
            continue
        if mark.assembly.role == "frame_column":
            element, depths = (
                kit.layout.mesh.stations["joint"],
                [kit.layout.depths[one] for one in ("column_base", "column_top")],
            )
        else:
            names = [
                name for name in kit.stations if f"{mark.assembly.key}/{name}" in kit.model.parts
            ]
            element = kit.layout.mesh.stations[names[0]]
            depths = [kit.stations[name].depth / kit.layout.secant for name in names]
        forces = frame.statics.at(element)
        figures = (
            np.abs(forces.shear).max() / 1e3,
            -forces.axial.max() / 1e3,
            np.abs(forces.moment).max() / 1e6,
        )
        make_up = say(
            "portal.make_up",
            depths="–".join(f"{depth:.0f}" for depth in depths),
            width=float(plates.width),
            flange=float(plates.flange),
            web=float(plates.web),
        )
        shown = (say.number(float(figure), ".0f") for figure in figures)
        note = say("portal.per_frame", count=mark.count)
        body.append(
            [mark.name, Cell(make_up, is_left=True), *shown, kit.layout.job.steel or "", note]
        )
    name, section, *_, forces_, a, n, m, steel, remark = say.each("sheet.element_columns")
    tall = [Cell(caption, rows=2) for caption in (name, section, steel, remark)]
    header: list[Row] = [[*tall[:2], Cell(forces_, 3), *tall[2:]], [a, n, m]]
    widths = 20, 70, 15, 15, 15, 25, 25
    return table(say("sheet.element_list"), widths, header, body, header_height=16)


def footing_loads(kit: FrameKit) -> Block:
    say, reactions = kit.say, kit.frame.statics.reactions.ravel() / 1e3
    picks = {
        "heaviest": reactions.imag.argmax(),
        "lightest": reactions.imag.argmin(),
        "outwards": reactions.real.argmax(),
        "inwards": reactions.real.argmin(),
    }
    distinct: dict[complex, str] = {}
    for name, at in picks.items():
        distinct.setdefault(complex(reactions[at].round(1)), name)
    body: list[Row] = [
        [
            Cell(say(f"portal.footing_{name}"), is_left=True),
            *(say.number(x, ".1f") for x in (load.imag, load.real)),
        ]
        for load, name in distinct.items()
    ]
    header = [say.each("portal.footing_columns")]
    return table(say("portal.footing_loads"), (95, 45, 45), header, body)


def _loads(kit: FrameKit) -> list[str]:
    say, job = kit.say, kit.layout.job
    if job.load_kn_m:
        items = [say("portal.given_load", load=job.load_kn_m, gamma_n=job.gamma_n)]
    else:
        fields = {
            "roof": job.roof_load_kpa,
            "factor": job.roof_load_factor,
            "snow": job.ground_snow_kpa,
            "region": snow_source(job),
        }
        items = [say("portal.loads", spacing=job.spacing_m, gamma_n=job.gamma_n, **fields)]
        items.append(say(roof_note(job)))
    if job.basic_wind_kpa:
        items.append(say(wind_note(job, kit.frame.statics.loading.wind_height)))
    return items


def _bracing(kit: FrameKit) -> str:
    job = kit.layout.job
    purlins = min(job.purlin_spacing_m, job.bracing_m)
    forces = {
        "brace": math.ceil(kit.frame.restraints.brace / 1e3),
        "purlin": math.ceil(kit.frame.restraints.purlin / 1e3),
    }
    return kit.say(
        "portal.bracing", step=job.bracing_m, purlins=purlins, bearing=PURLIN_BEARING, **forces
    )


def _bolting(kit: FrameKit) -> str:
    sizes = {plate.size.diameter: plate.size for plate in kit.joints.bolted.values()}
    forces = [
        kit.say("portal.pretension", d=d, force=pretension(Trace(), size) / 1e3)
        for d, size in sorted(sizes.items())
    ]
    return kit.say("portal.bolting", grade=HIGH_STRENGTH, forces=forces)


def _bases(kit: FrameKit) -> str:
    base, level = kit.joints.base, words.level(kit.say, kit.model.level)
    assert base.key
    pocket = dict(zip(("length", "width", "depth"), base.key.pocket, strict=True))
    held = {"edge": base.edge, "arm": base.key_arm}
    concrete = kit.layout.job.support_concrete
    return kit.say("portal.bases", level=level, grout=GROUT, concrete=concrete, **pocket, **held)


def shop_notes(kit: FrameKit) -> list[str]:
    say, stiffeners = kit.say, kit.frame.stiffeners.items()
    return [
        say("portal.end_plates"),
        say("portal.penetration"),
        *(say(f"portal.{member}_stiffeners", leg=pair.leg) for member, pair in stiffeners),
    ]


def general_notes(kit: FrameKit) -> list[str]:
    say, job = kit.say, kit.layout.job
    code = kit.frame.column.basis.edition.title
    return [
        say("portal.basis", span=job.span_m, count=job.frames, code=code),
        *([say("portal.bare_webs")] if kit.frame.column.basis.allows_bare_webs else []),
        *_loads(kit),
        _bases(kit),
        _bracing(kit),
        *shop_notes(kit),
        _bolting(kit),
    ]


def scheme_notes(kit: FrameKit) -> Block:
    say = kit.say
    return notes(
        [say("note.see_general"), say("portal.crosses"), _bracing(kit), say("portal.forces")]
    )


def node_notes(kit: FrameKit) -> list[str]:
    return [kit.say("portal.penetration"), _bolting(kit), _bases(kit)]
