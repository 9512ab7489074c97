"""The kinds of job.

A package of `design` lists its kinds as `KINDS`: by name, the module that holds the `KIND`. That
module is loaded only when a job names it. A package with no `MENU_PLACE` comes last in menus.
"""

import importlib
import math
import pkgutil
from collections.abc import Callable, Mapping
from contextvars import copy_context
from dataclasses import replace
from pathlib import Path
from typing import Any

from design.catalog.stock import IN_STOCK, InStock
from design.catalog.tables import find_name
from design.codes.steel.toughness import GAMMA_N_OF_CLASS_3
from design.errors import Fault, JobError, refused_as
from design.frozen import frozen
from design.job import Job, SteelJob, validated
from design.messages import message
from design.model import takeoff
from design.model.records import Model
from design.model.register import NAMING, Naming
from design.result import Result
from design.russian_names import kind_named
from design.steel.brittle import check_brittleness
from design.steel.lamellar import check_tearing
from design.steel.order import check_steels, warn_of_fasteners
from design.steel.roles import PartRoles


def _homes() -> dict[str, tuple[str, str]]:
    """By kind, in the order of menus: its package, and its module there."""
    found = pkgutil.iter_modules([str(Path(__file__).parent)])
    packages = {
        name: importlib.import_module(f"design.{name}")
        for _, name, is_package in found
        if is_package
    }
    return {
        kind: (name, module)
        for name in sorted(
            packages, key=lambda name: getattr(packages[name], "MENU_PLACE", math.inf)
        )
        for kind, module in getattr(packages[name], "KINDS", {}).items()
    }


_HOMES = _homes()
KINDS = tuple(_HOMES)
NO_ROLES = PartRoles({})
TITLE_BLOCK = """
[title_block]
designation = "0000"
site = ""
building = ""
organisation = ""
"""  # that a starter ends with


@frozen
class Kind:
    schema: type[Job]
    design: Callable[[Any], Result]
    starter: str  # TOML lines; a line that starts with # shows an optional key
    roles: PartRoles = NO_ROLES  # of the parts of its steel model


def find_kind(name: object) -> tuple[str, Kind]:
    typed = str(name)
    with refused_as("kind"):
        known = typed if typed in KINDS else kind_named(typed, KINDS) or find_name(typed, KINDS)
    return known, importlib.import_module("design.{}.{}".format(*_HOMES[known])).KIND


def kind_of(keys: Mapping[str, Any]) -> tuple[str, Kind]:
    """That which a job's keys name, in any letter case. Raises `JobError`."""
    for key, name in keys.items():
        if key.strip().lower() == "kind":
            return find_kind(name)
    raise JobError([Fault(message("fault.no_kind", choices=list(KINDS)), "kind")])


def package_of(kind: str) -> str:
    return _HOMES[kind][0]


def parse_job(data: Mapping[str, Any]) -> Job:
    """Validate a job's keys, in any letter case. Raises `JobError` with every fault."""
    faults: list[Fault] = []
    keys = lower_keys(data, "", faults)
    try:
        name, kind = kind_of(keys)
        job = validated(kind.schema, {**keys, "kind": name})
    except JobError as error:
        raise JobError([*faults, *error.faults]) from None
    if faults:
        raise JobError(faults)
    return job


def lower_keys(table: Mapping[str, Any], prefix: str, faults: list[Fault]) -> dict[str, Any]:
    lowered: dict[str, Any] = {}
    for key, value in table.items():
        name = str(key).strip().lower()
        if name in lowered:
            faults.append(Fault(message("fault.repeated_key"), prefix + name))
        is_table = isinstance(value, Mapping) and not prefix
        lowered[name] = lower_keys(value, f"{name}.", faults) if is_table else value
    return lowered


def _in_office(kind: Kind, job: Job) -> Result:
    """With the office's stock and marks, in a context that ends with this design."""
    office = job.in_row(1).office
    stock = InStock(frozenset(office.stock_sections), frozenset(office.stock_plates_mm))
    IN_STOCK.set(stock)
    NAMING.set(Naming(office.mark_prefix, office.mark_letters))
    result = kind.design(job)
    if result.model and stock != InStock():
        products = takeoff.rolled_steel(takeoff.marks(result.model))
        bars = [p.size for p in products if not p.is_plate and p.size not in stock.sections]
        plates = [p.size for p in products if p.is_plate and p.rank[0] not in stock.plates]
        if lacking := (bars if stock.sections else []) + (plates if stock.plates else []):
            result.calculation.warn("profile.not_in_stock", sizes=list(dict.fromkeys(lacking)))
    return result


def with_fracture_rules(result: Result, model: Model, gamma_n: float) -> Result:
    """Against lamellar tearing and brittle fracture, at the welds of `model`."""
    is_vital = gamma_n >= GAMMA_N_OF_CLASS_3
    classes = check_tearing(result.calculation, model, is_vital=is_vital)
    return replace(
        result, z_classes=classes, precautions=check_brittleness(result.calculation, model)
    )


def design(job: Job) -> Result:
    kind = find_kind(job.kind)[1]
    result = copy_context().run(_in_office, kind, job)
    if isinstance(job, SteelJob) and result.model:
        check_steels(result.calculation, job, result.model)
        warn_of_fasteners(result.calculation, job, result.model)
        if not result.ok:
            return replace(result, model=None)
        stated = kind.roles.statements(result.model, result.checks)
        stating = replace(result, not_checked=(*result.not_checked, *stated))
        return with_fracture_rules(stating, result.model, getattr(job, "importance", job.gamma_n))
    return result
