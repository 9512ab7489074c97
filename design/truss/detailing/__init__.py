"""From sized members to parts, welds and bolts."""
