"""A built-up box section with a required moment of inertia. Geometry only."""

import math
from functools import partial
from typing import Annotated, Any, Self, get_args

from pydantic import Field, model_validator

from design.calculation import Formula, Trace
from design.catalog.profiles import SERIES_ALIASES, find_profile, series, series_names
from design.catalog.steels import DENSITY_KG_MM3
from design.codes.citations import MECHANICS
from design.codes.editions import SP16
from design.errors import refuse, refused_as
from design.job import Number, SteelName, Text, choice, one_of
from design.kinds import Kind
from design.members.job import Length, MemberJob
from design.members.report import Report
from design.members.starters import starter
from design.members.steel.boxes import Box, MakeUp, lightest_box
from design.members.steel.models import box_seam, boxed, with_model
from design.messages import message
from design.model.records import Forces
from design.result import Result

Size = Annotated[Number, Field(ge=20, le=3500)]
Thickness = Annotated[Number, Field(ge=2, le=100)]
_ALIASES = {
    alias: name for alias, name in SERIES_ALIASES.items() if name in series_names("channel")
}
_WEB_KEYS = "height_mm", "web_height_mm", "web_thickness_mm"
_FLANGE_KEYS = "width_mm", "flange_width_mm", "flange_thickness_mm"
_NO_STEEL = "-"
_CLAUSES = {**MECHANICS, "lamellar": SP16.clauses["lamellar"]}
_BENT = Forces(moment=math.inf)  # by a moment that the job does not give

_TRIAL = Formula("h = k * I_req**0.25", "mm", "box_trial_height", "practice")
_MODULUS_X = Formula("W_x = 2 * I_x / h", "mm3", "member_modulus", "statics")
_MODULUS_Y = Formula("W_y = 2 * I_y / b", "mm3", "member_modulus", "statics")


class BoxSectionJob(MemberJob):
    required_ix_cm4: Number = Field(ge=10, le=2e7)
    make_up: Annotated[MakeUp, choice(MakeUp)] | None = None
    series: Annotated[str, one_of(lambda: series_names("channel"), _ALIASES)] = "GOST 8240 У"
    section: Text | None = Field(None, min_length=1, max_length=30)
    height_mm: Size | None = None
    width_mm: Size | None = None
    web_height_mm: Size | None = None
    web_thickness_mm: Thickness | None = None
    flange_width_mm: Size | None = None
    flange_thickness_mm: Thickness | None = None
    length_m: Length | None = None
    steel: SteelName | None = None

    @property
    def length(self) -> int:
        """One metre, if none is given."""
        return round(1000 * (self.length_m or 1))

    def inputs(self) -> dict[str, Any]:
        return {key: value for key, value in super().inputs().items() if key != "gamma_n"}

    @model_validator(mode="after")
    def _is_one_make_up(self) -> Self:
        self.excludes("section", *_FLANGE_KEYS)
        self.excludes("make_up", "section", *_WEB_KEYS, *_FLANGE_KEYS)
        self.needs_all_or_none(*_WEB_KEYS, *(() if self.section else _FLANGE_KEYS))
        self.at_most("web_height_mm", self.height_mm or 0)
        self.at_most("flange_thickness_mm", (self.height_mm or 0) / 4)
        self.at_most("web_thickness_mm", (self.width_mm or math.inf) / 4)
        return self


def _given(job: BoxSectionJob, report: Report) -> Box:
    web, height = (job.web_height_mm or 0, job.web_thickness_mm or 0), job.height_mm or 0
    if job.section:
        with refused_as("section"):
            channel = find_profile(job.section, job.series)
        if not height:
            return Box.of_channels(channel)
        job.at_least("height_mm", 2 * channel.width)
        box, gaps = Box.with_webs(channel, height, web), [height - 2 * channel.width - web[0]]
    else:
        flange = job.flange_width_mm or 0, job.flange_thickness_mm or 0
        box = Box(height, job.width_mm or 0, None, web, flange)
        gaps = [height - 2 * flange[1] - web[0], box.width - 2 * web[1] - flange[0]]
        if max(gaps) < -1e-6:
            refuse("web_height_mm", "fault.plates_overlap", height=height - 2 * flange[1])
    if max(gaps) > 1e-6:
        report.warn("warn.box_open", gap=max(gaps) / 2)
    return box


def _searched(job: BoxSectionJob, trace: Trace, required: float) -> Box:
    channels = list(series(job.series).values())
    make_ups = [job.make_up] if job.make_up else get_args(MakeUp)
    boxes = [lightest_box(make_up, channels, required) for make_up in make_ups]
    for box in boxes:
        sizes = {"height": box.height, "width": box.width}
        sizes |= {"area": box.area / 100, "inertia": box.inertia / 1e4}
        key = "say.box_found" if box.inertia >= required else "say.box_not_found"
        trace.say(key, make_up=message(f"choice.{box.make_up}"), **sizes)
    return min(boxes, key=lambda box: (max(0, required - box.inertia), box.area))


def design(job: BoxSectionJob) -> Result:
    report, required = Report(job, _CLAUSES), job.required_ix_cm4 * 1e4
    trace = report.chapter("box_choice")
    low, high = (trace.step(_TRIAL, k=k, I_req=required) for k in (3.2, 3.5))
    box = (
        _given(job, report) if job.has("section", "height_mm") else _searched(job, trace, required)
    )
    trace = report.chapter("box_properties")
    area, about_x, about_y = box.properties(trace)
    report.values["make_up"] = box.make_up
    if box.channel:
        report.values["section"] = box.channel.name
    sizes = box.height, *box.web, box.width, *box.flange
    report.values |= {
        key: size for key, size in zip((*_WEB_KEYS, *_FLANGE_KEYS), sizes, strict=True) if size
    }
    report.values |= {
        "area_cm2": area / 100,
        "ix_cm4": about_x / 1e4,
        "iy_cm4": about_y / 1e4,
        "wx_cm3": trace.step(_MODULUS_X, I_x=about_x, h=box.height) / 1e3,
        "wy_cm3": trace.step(_MODULUS_Y, I_y=about_y, b=max(box.width, box.flange[0])) / 1e3,
        "radius_x_cm": math.sqrt(about_x / area) / 10,
        "radius_y_cm": math.sqrt(about_y / area) / 10,
        "mass_kg_m": area * DENSITY_KG_MM3 * 1000,
        "trial_height_min_mm": low,
        "trial_height_max_mm": high,
    }
    trace.check("box_inertia", job.required_ix_cm4, about_x / 1e4, "cm4", "statics")
    report.omit("box_strength")
    result = report.result(box)
    if any(warning.key == "warn.box_open" for warning in result.warnings):
        return result
    build = partial(boxed, box, job.length, job.steel or _NO_STEEL)
    return with_model(result, job, build, _BENT, seams=[box_seam(box, job.length)])


KIND = Kind(BoxSectionJob, design, starter("box_section"))
