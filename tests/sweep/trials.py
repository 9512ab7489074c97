"""Builds one random job and inspects what it wrote.

A tests folder offers jobs in `random_jobs.py`: `RANDOM_JOBS` maps a kind, or `kind/variant`, to a
function from a seed to valid job keys, and `INSPECTIONS` may map it to a function from the
output folder to further findings.
"""

import importlib
import json
import re
import shutil
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import kmdraft
from design.kinds import parse_job
from design.model.records import Model
from plugin.documents import DEFAULT_FORMATS, FORMATS
from tests.jobs import ROOT, as_toml
from tests.sweep import nonsense

CLEAN, FAILS, REFUSED, FAULT = "clean", "fails a check", "refused", "FAULT"
_UNFILLED = re.compile(r"\b(None|nan|NaN|inf)\b|\{\w+\}|Message\(")


@dataclass(frozen=True)
class Trial:
    name: str
    seed: int
    folder: Path
    depth: str = "default"  # or "design", or "all" for the formats written on request too


@cache
def offered(table):
    sources = sorted((ROOT / "tests").glob("*/random_jobs.py"))
    modules = [importlib.import_module(f"tests.{one.parent.name}.random_jobs") for one in sources]
    return {name: one for module in modules for name, one in getattr(module, table, {}).items()}


def run(trial):
    """The outcome and its reasons. The folder is kept, with the job, only for a fault."""
    keys = offered("RANDOM_JOBS")[trial.name](trial.seed)
    trial.folder.mkdir(parents=True, exist_ok=True)
    job = trial.folder / "job.toml"
    job.write_text(as_toml(keys), "utf-8")
    outcome, reasons = _judged(trial, keys, job)
    if outcome != FAULT:
        shutil.rmtree(trial.folder)
    return outcome, reasons


def is_mostly_refused(outcomes):
    """A sweep of such jobs proves nothing, for it designs next to none."""
    return 2 * outcomes.count(REFUSED) > len(outcomes)


def _judged(trial, keys, job):
    try:
        parse_job(keys)
    except kmdraft.JobError as error:
        return FAULT, [f"the random job is not valid: {error}"]
    lang = "en" if trial.seed % 5 == 4 else "ru"
    only = {"design": ["json"], "default": DEFAULT_FORMATS, "all": FORMATS}[trial.depth]
    try:
        result = kmdraft.build(job, trial.folder, only=only, lang=lang, force=True).result
    except kmdraft.JobError as error:
        # Labels that find no room are our failure, not an engineering reason.
        is_ours = any(fault.cause.key == "fault.undrawable" for fault in error.faults)
        return FAULT if is_ours else REFUSED, [error.faults[0].cause.text("en")]
    findings = [*_findings(trial, result), *nonsense.findings(result, keys, trial.folder)]
    if findings:
        return FAULT, findings
    return (CLEAN, []) if result.ok else (FAILS, [result.governing.title.text("en")])


def _findings(trial, result):
    folder = trial.folder
    written = json.loads((folder / "result.json").read_text("utf-8"))
    if written["ok"] != all(check["ratio"] <= 1 + 1e-9 for check in written["checks"]):
        yield "result.json: ok disagrees with the ratios"
    words = [
        *written["warnings"],
        *written["not_checked"],
        *(c["title"] for c in written["checks"]),
    ]
    if (report := folder / "report.html").exists():
        markup = r"<(style|script)\b.*?</\1>|<[^>]*>"
        words.append(re.sub(markup, " ", report.read_text("utf-8"), flags=re.DOTALL))
    for found in filter(None, map(_UNFILLED.search, words)):
        yield f"unfilled text: {found.string[max(0, found.start() - 40) : found.end() + 20]}"
    if not result.ok or trial.depth == "design":
        return
    from tests.checkers import (
        bolts,
        drawn_views,
        erection,
        flavours,
        ifc,
        located,
        sheets,
        shop,
        welds,
    )

    inspections = [sheets.inspect] if (folder / "sheets").exists() else []
    inspections += [ifc.inspect, welds.inspect] if (folder / "model.ifc").exists() else []
    # A lone purlin is bolted to cleats that are not in its model.
    has_joints = (folder / "model.ifc").exists() and result.kind != "cold_formed_purlin"
    inspections += [bolts.inspect] if has_joints else []
    inspections += [shop.inspect] if (folder / "nc1").exists() else []
    inspections += [flavours.inspect] if (folder / "model-rv.ifc").exists() else []
    own = offered("INSPECTIONS")
    inspections += [own[name] for name in {trial.name, result.kind} if name in own]
    if result.kind == "truss_node":  # it has parts to cut, but no mark to assemble
        drawn = map(drawn_views.read, (folder / "sheets").glob("*.dxf"))
        yield from located.part_findings(list(drawn), result.model)
    elif isinstance(result.model, Model) and (folder / "sheets").exists():
        yield from located.findings(folder, result.model)
    if result.kind == "building":
        yield from erection.findings(result.model)
    for inspect in inspections:
        for finding in inspect(folder):
            yield finding if isinstance(finding, str) else ": ".join(map(str, finding))
