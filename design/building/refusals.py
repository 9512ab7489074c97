"""Rules that tie a building's keys together."""

from design.building.geometry import Geometry, least_end_height
from design.building.job import BuildingJob
from design.errors import refuse
from design.frozen import frozen
from design.plane import round_down, round_up

_BESIDE_OPENING = 450  # half a column and a jamb
_OVER_OPENING = 600  # a lintel, and a strut above it


@frozen
class BlockLimits:
    """SP 16, table 44."""

    length: int
    width: int
    to_bracing: int  # from the block's end


def block_limits(job: BuildingJob) -> BlockLimits:
    if job.heated:
        metres = (160, 110, 60) if job.is_severely_cold else (230, 150, 90)
    else:
        metres = (140, 90, 50) if job.is_severely_cold else (200, 120, 75)
    return BlockLimits(*(size * 1000 for size in metres))


def refuse_job(job: BuildingJob) -> None:
    if job.wind_kpa is None and not job.wind_region:
        refuse("wind_region", "fault.frame_no_wind")
    limits, length, width = block_limits(job), sum(job.bay_lengths) / 1000, sum(job.spans_m)
    if length > limits.length / 1000:
        key = "bays_m" if job.bays_m else "bays"
        refuse(key, "fault.block_too_long", value=length, limit=limits.length / 1000)
    if width > limits.width / 1000:
        refuse("spans_m", "fault.block_too_wide", value=width, limit=limits.width / 1000)


def refuse_geometry(geometry: Geometry) -> None:
    job, first = geometry.job, geometry.spans[0]
    end_height = (first.top[0] - first.bottom[0]).imag if first.bottom else 0
    if job.truss_height_m and (lacking := least_end_height(job) - end_height) > 1:
        least = round_up(job.truss_height_m * 1000 + lacking, 50) / 1000
        refuse("truss_height_m", "fault.too_small", value=job.truss_height_m, limit=least)
    taken = set()
    for number, opening in enumerate(job.openings, 1):
        stations, place = geometry.stations(opening.wall), (opening.wall, opening.bay)
        if opening.bay >= len(stations):
            limit = len(stations) - 1
            refuse("openings", "fault.opening_bay", n=number, value=opening.bay, limit=limit)
        if place in taken:
            refuse("openings", "fault.opening_twice", n=number)
        taken.add(place)
        bay = abs(stations[opening.bay] - stations[opening.bay - 1])
        if opening.width_m > (widest := round_down(bay - 2 * _BESIDE_OPENING, 50) / 1000):
            refuse("openings", "fault.opening_wide", n=number, value=opening.width_m, limit=widest)
        if opening.height_m > (highest := round(job.clear_height_m - _OVER_OPENING / 1000, 3)):
            fields = {"value": opening.height_m, "limit": highest}
            refuse("openings", "fault.opening_high", n=number, **fields)
