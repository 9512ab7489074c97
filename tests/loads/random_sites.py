"""Seeded surroundings for the random jobs of any kind that has a roof."""

import random


def surroundings(seed):
    pick = random.Random(f"site {seed}").choice
    step = {"step_height_m": pick([0.6, 2, 9]), "step_upper_roof_m": pick([6, 24, 90])}
    return pick(
        [
            {},
            {"valley_side": pick(["left", "right", "both"])},
            {"parapet_m": pick([0.5, 1, 2]), "parapet_side": pick(["all", "eaves", "left"])},
            step | {"step_side": pick(["left", "right", "gable"])},
            {"walls": "open", "building_length_m": pick([9, 18, 60])},
        ]
    )
