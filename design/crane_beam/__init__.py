"""The two runways of a bridge crane: simple spans with their stops, seats and rail clamps."""

KINDS = {"crane_beam": "kind"}
