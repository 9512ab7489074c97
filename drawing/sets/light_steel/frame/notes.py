"""The notes of a frame's sheets."""

import math

from design.calculation import Trace
from design.codes.steel.bolts import HIGH_STRENGTH, pretension
from design.light_steel.frame.kind import SteelFrame
from design.light_steel.frame.members import PURLIN_BEARING
from design.loads.notes import roof_note, snow_source, wind_note
from design.messages import Translator
from design.steel.connections.base import GROUT
from drawing import words


def _loads(frame: SteelFrame, say: Translator) -> list[str]:
    job = frame.layout.job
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
        items.append(say(wind_note(job, frame.statics.loading.wind_height)))
    return items


def bracing(frame: SteelFrame, say: Translator) -> str:
    job = frame.layout.job
    purlins = min(job.purlin_spacing_m, job.bracing_m)
    forces = {
        "brace": math.ceil(frame.restraints.brace / 1e3),
        "purlin": math.ceil(frame.restraints.purlin / 1e3),
    }
    return say(
        "portal.bracing", step=job.bracing_m, purlins=purlins, bearing=PURLIN_BEARING, **forces
    )


def _bolting(frame: SteelFrame, say: Translator) -> str:
    sizes = {plate.size.diameter: plate.size for plate in frame.joints.bolted.values()}
    forces = [
        say("portal.pretension", d=d, force=pretension(Trace(), size) / 1e3)
        for d, size in sorted(sizes.items())
    ]
    return say("portal.bolting", grade=HIGH_STRENGTH, forces=forces)


def _bases(frame: SteelFrame, say: Translator) -> str:
    base, level = frame.joints.base, words.level(say, frame.layout.job.support_level_m * 1e3)
    assert base.key
    pocket = dict(zip(("length", "width", "depth"), base.key.pocket, strict=True))
    held = {"edge": base.edge, "arm": base.key_arm}
    concrete = frame.layout.job.support_concrete
    return say("portal.bases", level=level, grout=GROUT, concrete=concrete, **pocket, **held)


def _making(frame: SteelFrame, say: Translator) -> list[str]:
    stiffeners = frame.stiffeners.items()
    return [
        say("portal.end_plates"),
        say("portal.penetration"),
        *(say(f"portal.{member}_stiffeners", leg=pair.leg) for member, pair in stiffeners),
    ]


def shop(frame: SteelFrame, say: Translator, *further: str) -> dict[str, list[str]]:
    """By the role of a mark."""
    both = [*_making(frame, say), *further]
    return {"frame_column": both, "frame_rafter": [*both, say("portal.flush_flange")]}


def general(frame: SteelFrame, say: Translator) -> list[str]:
    job = frame.layout.job
    code = frame.column.basis.edition.title
    return [
        say("portal.basis", span=job.span_m, count=job.frames, code=code),
        *([say("portal.bare_webs")] if frame.column.basis.allows_bare_webs else []),
        *_loads(frame, say),
        _bases(frame, say),
        bracing(frame, say),
        *_making(frame, say),
        _bolting(frame, say),
    ]


def nodes(frame: SteelFrame, say: Translator) -> list[str]:
    return [say("portal.penetration"), _bolting(frame, say), _bases(frame, say)]
