"""A moment splice of two rolled beams on bolted end plates."""

KINDS = {"end_plate": "kind"}
