"""The one source of geometry: parts, welds and bolts, their numbering and take-off."""
