"""The scales of GOST 2.302, as the number after the colon."""

SCALES = (1000, 800, 500, 400, 200, 100, 75, 50, 40, 25, 20, 15, 10, 5, 4, 2.5, 2, 1)


def scales_between(smallest: float, largest: float) -> list[float]:
    """From the smallest picture to the largest."""
    return [scale for scale in SCALES if largest <= scale <= smallest]


def scale_to_fit(*fits: tuple[float, float], largest: float = 5) -> float:
    """The largest at which each size fits its room on paper."""
    least = max(largest, *(size / room for size, room in fits))
    return min((scale for scale in SCALES if scale >= least), default=SCALES[0])
