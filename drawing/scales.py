"""The scales of GOST 2.302, as the number after the colon."""

SCALES = (1000, 800, 500, 400, 200, 100, 75, 50, 40, 25, 20, 15, 10, 5, 4, 2.5, 2, 1)
_ENLARGEMENTS = 0.5, 0.25, 0.1


def scales_between(smallest: float, largest: float) -> list[float]:
    """From the smallest picture to the largest."""
    return [scale for scale in SCALES if largest <= scale <= smallest]


def scale_to_fit(*fits: tuple[float, float], largest: float = 5) -> float:
    """The largest at which each size fits its room on paper."""
    least = max(largest, *(size / room for size, room in fits))
    return min((scale for scale in SCALES if scale >= least), default=SCALES[0])


def scales_from(first: float, count: int = 4) -> list[float]:
    """`first` and the next larger pictures, for a view whose labels find no room."""
    return [scale for scale in (*SCALES, *_ENLARGEMENTS) if scale <= first][:count]


def scales_to_try(size: float, room: float) -> list[float]:
    """The largest at which the size fits the room, an enlargement too, and all larger ones."""
    scales = [*SCALES, *_ENLARGEMENTS]
    fitting = sum(size / scale <= room for scale in scales)
    return scales[max(0, fitting - 1) :]
