"""The colours of the report's pictures."""

TENSION, COMPRESSION, IDLE = "#1f5fbf", "#c0392b", "#777777"
BANDS = (1, COMPRESSION), (0.85, "#d68910"), (0.5, "#1e8449")  # by the utilisation they are over


def utilisation_colour(ratio: float) -> str:
    return next((colour for above, colour in BANDS if ratio > above), IDLE)
