"""Random platforms for the sweep."""

import random

from tests.jobs import STEELS, allowed_steel

# Inspection is slow, so long rows are rare and narrow.
BAYS = [(1, 1)] * 9 + [(2, 1), (1, 2)] * 3 + [(2, 2), (3, 1), (1, 7), (7, 1)]
GROUPS = {"beam_steel": 2, "girder_steel": 1, "column_steel": 3}
SERIES = ("GOST R 57837 Б", "GOST 26020 Б", "GOST 8239", "GOST R 57837 Ш", "GOST 26020 Ш")


def assignment(seed):
    """From the ranges of a course assignment. Its steels are those of SNiP."""
    pick = random.Random(seed).choice
    return {
        "kind": "beam_grid",
        "code": "SNiP II-23-81",
        "bay_length_m": pick([13, 14, 15, 16, 18, 20]),
        "bay_width_m": pick([4.5, 5, 5.5, 6, 6.5]),
        "bays_along": 3,
        "bays_across": 3,
        "deck_level_m": pick([7, 7.5, 8, 8.5, 9, 10]),
        "construction_depth_m": pick([1.6, 1.8, 2.2, 2.4]),
        "live_load_kpa": pick(range(18, 33, 2)),
        "deck_deflection_ratio": pick([150, 200]),
        "beam_steel": pick(["С255", "С275", "С285"]),
        "girder_steel": pick(["С345", "С285", "С375"]),
        "column_steel": pick(["С255", "С275", "С285"]),
        "column": pick(["solid", "battened"]),
        "concrete": pick(["B10", "B15"]),
    }


def any_platform(seed):
    chance = random.Random(seed)
    pick = chance.choice
    code, length = pick(list(STEELS)), pick([4, 6, 7.5, 9, 10.8, 12, 13.33, 15, 18, 21, 24])
    job = {
        "kind": "beam_grid",
        "code": code,
        "bay_length_m": length,
        "bay_width_m": pick([2, 3, 4, 4.75, 6, 7, 9, 12]),
        **dict(zip(("bays_along", "bays_across"), pick(BAYS), strict=True)),
        "deck_level_m": pick([4.2, 5, 6, 8.4, 12, 16]),
        "construction_depth_m": round(0.4 + length * pick([0.08, 0.1, 0.14]), 2),
        "live_load_kpa": pick([1.5, 4, 8, 12, 20, 28, 40]),
        "deck_deflection_ratio": pick([120, 150, 200]),
        **{
            key: allowed_steel(code, pick(STEELS[code][1:]), group) for key, group in GROUPS.items()
        },
        "column": pick(["solid", "rolled", "welded", "battened"]),
        "concrete": pick(["B10", "B15", "B25"]),
        "beam_series": pick(SERIES),
        "column_series": pick(["GOST R 57837 К", "GOST 26020 К", "GOST R 57837 Ш"]),
        "welding": pick(["manual", "mechanised"]),
        "weld_notation": pick(["leaders", "leaders", "hatches"]),
    }
    job |= pick([{}, {}, {"grid": "normal"}, {"beam_joint": "level"}, {"grid": "complex"}])
    is_light = job["live_load_kpa"] * job["bay_width_m"] * length**2 < 8000
    return job | pick([{}, {"girder": "welded"}, {"girder": "rolled"} if is_light else {}])


def unequal_bays(seed):
    job, chance = any_platform(seed), random.Random(-seed - 1)
    for key, size, count, least in (
        ("bay_lengths_m", "bay_length_m", "bays_along", 4),
        ("bay_widths_m", "bay_width_m", "bays_across", 2),
    ):
        greatest, shares = (
            job.pop(size),
            chance.sample([0.5, 0.67, 0.8, 0.95, 1], min(job.pop(count), 2)),
        )
        job[key] = [greatest, *(max(least, round(greatest * share, 1)) for share in shares)]
        chance.shuffle(job[key])
    return job


RANDOM_JOBS = {
    "beam_grid": any_platform,
    "beam_grid/assignment": assignment,
    "beam_grid/unequal": unequal_bays,
}
