"""Numbers and geometry: no output format and no printing."""
