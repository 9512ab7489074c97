"""Each connection is checked, sized and built in one place, for every kind that needs it."""
