"""Writers of laid-out sheets. Each loads its library only when imported."""
