"""What purlins ask of the plates that they lean on, whether a truss's seats or cleats."""

from design.frozen import frozen

HOLE_LEVEL = 80  # over the top of the chord, for a rolled purlin


@frozen
class Seating:
    """A building with thin purlins asks for more than these defaults."""

    is_turned: bool = False  # with its rib uphill, under a Z
    hole: int = HOLE_LEVEL
    push: float = 0  # on the plate's face at the holes, at least
