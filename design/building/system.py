"""What the frames, the bracing and the cladding rails have in common."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TYPE_CHECKING

from design.building.geometry import Geometry
from design.building.job import BuildingJob
from design.calculation import Calculation
from design.catalog.profiles import Profile
from design.errors import refused_as
from design.frozen import frozen
from design.messages import Message
from design.model.builder import ModelBuilder
from design.steel.supply import Supply

if TYPE_CHECKING:
    from design.building.forces import Forces
    from design.building.scheme import Scheme


@frozen
class Basis:
    job: BuildingJob
    geometry: Geometry
    supply: Supply

    def fixed(self, key: str, *series: str) -> Profile | None:
        """The section that the job's `sections` gives under `key`, sought in these series."""
        if not (name := getattr(self.job.sections, key)):
            return None
        with refused_as(f"sections.{key}"):
            return self.supply.find_rolled(name, *series)


class System(ABC):
    """It keeps its present sections. Analysis and `resize` take turns until none changes."""

    @abstractmethod
    def add_bars(self, scheme: "Scheme") -> None:
        """Once: its bars with a first guess of their sections, its supports, and other weights."""

    @abstractmethod
    def resize(self, scheme: "Scheme", forces: "Forces") -> None:
        """Choose sections for these forces and assign them, recording nothing."""

    @abstractmethod
    def check(self, calculation: Calculation, forces: "Forces") -> None:
        """Record the checks of its members."""

    @abstractmethod
    def build(self, builder: ModelBuilder, calculation: Calculation, forces: "Forces") -> None:
        """Add its parts, and record the checks of its connections. All members have passed."""

    def values(self) -> Mapping[str, float | str]:
        return {}

    def notes(self) -> list[Message]:
        """For the general data: what it assumes of others, and what an erector must know."""
        return []

    def shop_notes(self) -> dict[str, list[Message]]:
        """For the shop's sheets, by the role of a mark."""
        return {}

    def not_checked(self) -> list[Message]:
        return []
