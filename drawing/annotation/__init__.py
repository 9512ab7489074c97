"""Dimensions, leaders and symbols, and the placer that keeps them apart."""
