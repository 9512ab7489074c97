"""What a member must carry."""

from functools import cached_property
from typing import TYPE_CHECKING

from design.frozen import frozen
from design.truss.layout import Member

if TYPE_CHECKING:
    from design.steel.connections.tube_flange import Cut

_WEB_LENGTH_FACTOR = 0.8


@frozen
class Flexure:
    """A member's bending in one combination. All but the force are magnitudes."""

    force: float  # tension is positive
    sagging: float  # the greatest moment that compresses its upper face
    hogging: float
    middle: float  # the greatest in its middle third; positive if it sags
    shear: float

    @property
    def moment(self) -> float:
        return max(self.sagging, self.hogging)


@frozen
class Demand:
    """What a member must carry. Both forces are magnitudes over all combinations."""

    member: Member
    length: float
    length_out: float
    tension: float
    compression: float
    ends_on_gusset: bool
    on_site: bool  # it is shipped loose
    is_crossed: bool = False  # it ends where two braces cross
    flexures: tuple[Flexure, ...] = ()  # of the combinations that may govern, if it is bent
    sags: tuple[tuple[float, float], ...] = ()  # EI times a deflection, and its span
    side_bending: tuple[tuple[float, float], ...] = ()  # compression, and a moment out of the plane
    cuts: tuple["Cut", ...] = ()  # for its splices, where it bends both ways

    @cached_property
    def moment(self) -> float:
        return max((flexure.moment for flexure in self.flexures), default=0)

    @property
    def force(self) -> float:
        return max(self.tension, self.compression)

    @property
    def governing_force(self) -> float:
        return self.tension if self.tension >= self.compression else -self.compression

    @property
    def length_factor(self) -> float:
        return 1.0 if self.member.is_main or self.is_crossed else _WEB_LENGTH_FACTOR
