"""Picks the height, the panels and the web that a job leaves out: the lightest that ships."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, get_args

from design.errors import Fault, JobError, RefusedError
from design.messages import message
from design.plane import round_to
from design.result import Result
from design.truss.job import GABLES, LEAST_HEIGHT_M, TrussJob, Web

KEYS = ("web", "height_m", "panels")
# The usual value stands first in each.
_PANELS_M = (3, 2, 1.5)
_SPANS_PER_DEPTH = (10, 14, 12, 8, 7)
_SPANS_PER_POINTED_DEPTH = (5, 8, 6, 4)
_LEAST_SLOPE, _LEAST_PANELS, _HEIGHT_STEP = 0.025, 4, 50
_TOO_LARGE = ("warn.transport_length", "warn.transport_height")

Keys = tuple[tuple[str, Any], ...]


def left_out(job: TrussJob) -> list[str]:
    return [key for key in KEYS if getattr(job, key) is None and job.outline != "custom"]


def _heights(job: TrussJob) -> list[float]:
    assert job.span_m
    span, end = job.span_m, job.end_height_m or 0
    if job.outline == "parallel" and end:
        return [end]
    ratios = _SPANS_PER_DEPTH if end or job.outline == "parallel" else _SPANS_PER_POINTED_DEPTH
    least = end + _LEAST_SLOPE * span / (2 if job.outline in GABLES else 1)
    # A monopitch truss is as deep as the others at midspan, not at its high end.
    heights = [span / ratio for ratio in ratios]
    heights = [2 * h - end for h in heights] if job.outline == "monopitch" and end else heights
    heights = [max(height, least, LEAST_HEIGHT_M) for height in heights]
    return [round_to(height * 1000, _HEIGHT_STEP) / 1000 for height in heights]


def _options(job: TrussJob) -> dict[str, Sequence[Any]]:
    assert job.span_m
    step = 2 if job.outline in GABLES else 1
    counts = [max(_LEAST_PANELS, round_to(job.span_m / panel, step)) for panel in _PANELS_M]
    webs = sorted(get_args(Web), key=lambda web: web != "warren")
    if job.bearing == "top" and job.panels == 2:
        webs = ["warren"]
    options: dict[str, Sequence[Any]] = {"web": webs, "height_m": _heights(job), "panels": counts}
    return {key: list(dict.fromkeys(options[key])) for key in left_out(job)}


def _refuse_named_nodes(job: TrussJob) -> None:
    """A node's number means nothing until the web and the panels are known."""
    names_nodes = job.own.loads or any("-" in key for key in job.sections)
    needed = [key for key in left_out(job) if job.own.forces or (names_nodes and key != "height_m")]
    if needed:
        raise JobError(
            [Fault(message("fault.missing", help=message(f"key.{key}")), key) for key in needed]
        )


def _ships(result: Result) -> bool:
    return not any(warning.key in _TOO_LARGE for warning in result.calculation.warnings)


def _rank(result: Result | Exception) -> tuple[int, float]:
    if isinstance(result, Exception):
        return 3, 0
    if not result.ok:
        return 2, max(check.ratio for check in result.checks)
    return not _ships(result), float(result.values["truss_mass_kg"])


def lightest(job: TrussJob, design: Callable[[TrussJob], Result]) -> Result:
    """Each key is varied in turn from the best so far; if none serves, once more."""
    _refuse_named_nodes(job)
    options = _options(job)
    tried: dict[Keys, Result | Exception] = {}

    def attempt(keys: dict[str, Any]) -> tuple[int, float]:
        if (items := tuple(keys.items())) not in tried:
            # The job's own sections are of its own profile.
            freed: dict[str, Any] = {"sections": {}, "stock": None} if "profile" in keys else {}
            try:
                tried[items] = design(job.model_copy(update=keys | freed))
            except (JobError, RefusedError) as refusal:
                tried[items] = refusal
        return _rank(tried[items])

    best = {key: values[0] for key, values in options.items()}
    for _ in range(2):
        for key, values in options.items():
            best = min((best | {key: value} for value in values), key=attempt)
        if not attempt(best)[0]:
            break
    chosen = tried[tuple(best.items())]
    if isinstance(chosen, Exception):
        raise chosen
    other = {"profile": "hollow" if job.profile == "angles" else "angles"}
    for web in dict.fromkeys((best.get("web", job.web), "warren" if "web" in best else job.web)):
        attempt(best | other | {"web": web})
    _compare(job, chosen, tried)
    return replace(chosen, values={**best, **chosen.values})


def _compare(job: TrussJob, chosen: Result, tried: dict[Keys, Result | Exception]) -> None:
    trace = chosen.calculation.chapter("alternatives", message("say.alternatives"))
    trace.say("say.picked", keys=left_out(job))
    for keys, result in sorted(tried.items(), key=lambda item: _rank(item[1])):
        variant = job.model_copy(update=dict(keys))
        if isinstance(result, Exception):
            outcome = message("say.variant_refused")
        elif result.governing and not result.ok:
            outcome = message("say.variant_fails", check=result.governing.title)
        else:
            key = "say.variant_mass" if _ships(result) else "say.variant_too_large"
            key = "say.variant_chosen" if result is chosen else key
            outcome = message(key, mass=result.values["truss_mass_kg"])
        trace.say(
            "say.variant",
            profile=message("say.of_angles" if variant.profile == "angles" else "say.of_tubes"),
            outcome=outcome,
            **{key: getattr(variant, key) for key in KEYS},
        )
