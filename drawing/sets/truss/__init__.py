"""The КМ and КМД sets of a truss."""
