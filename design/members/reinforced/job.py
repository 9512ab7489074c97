"""The keys that a reinforced beam and column share, and what their edition decides."""

from typing import Self

from pydantic import Field, model_validator

from design.calculation import Trace
from design.codes import snip_concrete, sp63
from design.codes.editions import SP16
from design.codes.snip_concrete import bending
from design.codes.snip_concrete.materials import Concrete, Rebar
from design.codes.sp63 import strength
from design.codes.sp63.strength import HeavyConcrete
from design.job import Count
from design.members.book import Book
from design.members.edition import SNIP_CONCRETE, SP63, ConcreteCode, EditionJob
from design.members.job import refuse
from design.members.reinforced.cage import ConcreteClass, DurationFactor, RebarClass
from design.messages import message

USUAL_COVER = 20  # indoors, in dry or normal air (SP 63, table 10.1)


def needs_new_steel(key: str, name: str | None) -> None:
    if name and name not in strength.STEELS:
        refuse(key, message("fault.not_in_edition", code=SP63, name=name, choices=strength.STEELS))


def xi_limit(trace: Trace, concrete: Concrete, r_b: float, steel: Rebar) -> float:
    if isinstance(concrete, HeavyConcrete):
        return strength.xi_limit(trace, steel)
    return bending.xi_limit(trace, r_b, steel, concrete.gamma_b2)


class ReinforcedJob(EditionJob):
    IN_FORCE = SP63

    code: ConcreteCode = SNIP_CONCRETE
    concrete: ConcreteClass
    rebar: RebarClass
    gamma_b2: DurationFactor = 0.9
    cover_mm: Count | None = Field(None, ge=15, le=50)

    @property
    def material(self) -> Concrete:
        return (HeavyConcrete if self.is_in_force else Concrete)(self.concrete, self.gamma_b2)

    @property
    def cover(self) -> int:
        """To every bar, stirrups included. Nought leaves it to the rules of the SNiP."""
        return self.cover_mm or USUAL_COVER if self.is_in_force else 0

    @model_validator(mode="after")
    def _materials_suit_the_edition(self) -> Self:
        if self.is_in_force:
            needs_new_steel("rebar", self.rebar)
            self.at_most("gamma_b2", 1)
        return self

    def book(self) -> Book:
        clauses = sp63.CLAUSES if self.is_in_force else snip_concrete.CLAUSES
        book = self.open_book({**SP16.clauses, **clauses})
        if self.is_in_force:
            book.assume("assumed.cover", cover=self.cover)
        elif self.rebar in strength.STEELS:
            book.warn("warn.new_rebar", name=self.rebar)
        return book
