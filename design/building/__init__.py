"""A single-storey steel building: frames, bracing and cladding rails, analysed as one."""

KINDS = {"building": "kind"}
