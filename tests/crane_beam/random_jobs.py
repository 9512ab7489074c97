"""Random crane runways for the sweep."""

import random

# Capacity, trolley and crane in tonnes; wheel base and width in metres.
CRANES = (
    (2, 0.3, 4, 2.1, 2.7),
    (5, 2, 13, 3.7, 4.7),
    (10, 2.4, 15.8, 4.4, 5.4),
    (16, 3.7, 21.7, 4.4, 5.6),
    (20, 6.3, 25.5, 4.4, 5.6),
    (32, 8.7, 35, 5.1, 6.3),
    (50, 13.5, 48.5, 5.6, 6.86),
)


def varied_runway(seed):
    pick = random.Random(seed).choice
    capacity, trolley, crane, base, width = CRANES[seed % len(CRANES)]
    nearest = pick([0.88, 0.92, 0.96])  # the trolley's share on the near rail
    wheel = 9.81 * ((crane - trolley) / 4 + nearest * (capacity + trolley) / 2)
    job = {
        "kind": "crane_beam",
        "span_m": pick([3, 4.5, 5.555, 6, 6, 6, 7.5, 9, 12, 12]),
        "bays": pick([1, 2, 3, 5]),
        "steel": pick(["С255", "С255", "С345", "С355", "С390"]),
        "gamma_n": pick([1, 1, 1.1]),
        "beam_type": pick([None, None, "welded", "rolled" if capacity <= 20 else None]),
        "braking_girder": pick([None, None, None, True]),
        "braking_width_m": pick([0.5, 0.5, 0.75, 1.25]),
        "rail": pick([None, None, "КР80", "КР100"]),
        "end_stops": pick([True, True, False]),
        "welding": pick(["manual", "mechanised"]),
        "crane": {
            "count": pick([1, 2, 2]),
            "capacity_t": capacity,
            "duty": pick(["2К", "3К", "5К", "5К", "6К", "7К", "8К"]),
            "rail_level_m": pick([5, 8.15, 12.65]),
            "gauge_m": pick([10.5, 16.5, 22.5, 28.5]),
            "wheel_load_kn": round(wheel, 1),
            "wheel_base_m": base,
            "width_m": width,
            "trolley_t": trolley,
            "crane_t": crane,
            "speed_m_min": pick([30, 60, 80, 100]),
            "buffer_height_m": pick([0.3, 0.8, 1.1]),
            "floor_operated": capacity <= 5,
        },
    }
    return {key: value for key, value in job.items() if value is not None}


RANDOM_JOBS = {"crane_beam": varied_runway}
