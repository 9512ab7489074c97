"""Warnings about what a steel structure is made of, and of what is hard to ship."""

import math
from collections import defaultdict

import numpy as np

from design.calculation import Calculation
from design.catalog.steels import Steel
from design.codes.steel.welds import Welding, electrode_suits
from design.job import SteelJob
from design.model import takeoff
from design.model.numbering import in_runs
from design.model.records import Model
from design.model.shapes import Bar
from design.model.solids import corners

_OVERHANG_M = 0.05  # of end plates, past a transport length that the axes just keep


def warn_of_electrode(calculation: Calculation, welding: Welding, steel: Steel) -> None:
    if welding.process == "manual" and not electrode_suits(welding.consumable, steel):
        calculation.warn("warn.electrode", electrode=welding.consumable, steel=steel.grade)


def warn_of_stock(calculation: Calculation, job: SteelJob, model: Model) -> None:
    """Of parts that are longer than stock, and of plates that their steel is not rolled in."""
    raised = defaultdict(set)
    for part in (row.part for mark in takeoff.marks(model) for row in mark.rows):
        if (length := round(part.shape.length)) > job.stock_length:
            key = "warn.stock_length" if isinstance(part.shape, Bar) else "warn.long_plate"
            calculation.warn(key, position=part.position, length=length)
        if part.asked_steel:
            raised[part.asked_steel, part.steel].add(round(part.shape.depth))
    for (asked, steel), sizes in raised.items():
        calculation.warn("warn.plate_steel", asked=asked, steel=steel, thickness=sorted(sizes))


def warn_of_transport(
    calculation: Calculation, model: Model, longest_m: float, tallest_m: float = math.inf
) -> None:
    """A truss travels as it stands, and any other mark along its longest member."""
    too_long: dict[str, float] = {}
    too_tall: dict[str, float] = {}
    for mark in takeoff.marks(model):
        points = np.vstack([corners(part) for part in mark.assembly.parts]) / 1000
        sizes, members = np.ptp(points, axis=0), model.members_of[mark.assembly.key]
        length, height = sizes.max(), 0
        if mark.assembly.role == "truss":
            length, height = sizes[::2]
        elif members:
            length = np.ptp(points @ max(members, key=lambda member: member.length).axis)
        if length > longest_m + _OVERHANG_M:
            too_long[mark.name] = float(length)
        if height > tallest_m:
            too_tall[mark.name] = float(height)
    for key, found, limit in (
        ("warn.transport_length", too_long, longest_m),
        ("warn.transport_height", too_tall, tallest_m),
    ):
        if found:
            calculation.warn(key, marks=in_runs(found), value=max(found.values()), limit=limit)
