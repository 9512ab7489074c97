"""Platforms for tests."""

from functools import cache

import kmdraft
from tests.jobs import keys_of

SMALL = {"bay_width_m": 4, "bays_along": 1, "bays_across": 1, "deck_level_m": 5}
# Each joint, with each type of column.
JOINTS = {
    "stacked": SMALL | {"bay_length_m": 13, "grid": "normal", "beam_joint": "stacked"},
    "level": SMALL
    | {"bay_length_m": 7, "bays_along": 2, "beam_joint": "level", "column": "welded"},
    "lowered": SMALL
    | {"bay_length_m": 13, "bays_across": 2, "beam_joint": "lowered", "column": "battened"},
    "stacked twice": SMALL
    | {"bay_length_m": 8, "grid": "complex", "beam_joint": "stacked", "column": "rolled"},
}


UNEQUAL = JOINTS["lowered"] | {"bay_lengths_m": (13, 7), "bay_widths_m": (4, 2.7)}
_LISTED = {
    "bay_lengths_m": ("bay_length_m", "bays_along"),
    "bay_widths_m": ("bay_width_m", "bays_across"),
}


def keys(**changes):
    """A list of bays takes the place of their size and count."""
    replaced = [key for name in changes for key in _LISTED.get(name, ())]
    job = keys_of("beam-grid-16x6", **changes)
    return {key: value for key, value in job.items() if key not in replaced}


@cache
def designed(**changes):
    return kmdraft.check(keys(**changes))
