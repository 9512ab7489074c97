"""The bracing of a building: struts, roof diagonals, vertical planes, walls and fly braces."""
