"""A pad footing."""
