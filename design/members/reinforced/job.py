"""The keys that a reinforced beam and column share, and what their edition decides."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from design.calculation import Trace
from design.catalog.rebar import BAR_DIAMETERS
from design.codes import snip_concrete, sp63
from design.codes.editions import SP16
from design.codes.snip_concrete import bending
from design.codes.snip_concrete.materials import CONCRETES, REBARS, Concrete, Rebar
from design.codes.sp63 import strength
from design.codes.sp63.strength import HeavyConcrete
from design.concrete.rules import STEEL_NAMES
from design.errors import RefusedError, refuse
from design.job import Count, Number, one_of
from design.members.edition import SNIP_CONCRETE, SP63, ConcreteCode, EditionJob
from design.members.report import Report
from design.messages import message

USUAL_COVER = 20  # indoors, in dry or normal air (SP 63, table 10.1)
USUAL_LONG_TERM_SHARE = 0.85  # of a service load, for cracks and deflection
_OLD_NAMES = {"A300": "A-II", "A-1": "A-I", "A-2": "A-II", "A-3": "A-III"}


def _rolled(diameter: int) -> int:
    if diameter not in BAR_DIAMETERS:
        raise RefusedError(message("fault.no_such_bar", choices=BAR_DIAMETERS))
    return diameter


ConcreteClass = Annotated[str, one_of(lambda: CONCRETES)]
RebarClass = Annotated[str, one_of(lambda: REBARS, STEEL_NAMES | _OLD_NAMES)]
Diameter = Annotated[Count, AfterValidator(_rolled)]


def needs_new_steel(key: str, name: str | None) -> None:
    if name and name not in strength.STEELS:
        refuse(key, "fault.not_in_edition", code=SP63, name=name, choices=strength.STEELS)


def xi_limit(trace: Trace, concrete: Concrete, r_b: float, steel: Rebar) -> float:
    if isinstance(concrete, HeavyConcrete):
        return strength.xi_limit(trace, steel)
    return bending.xi_limit(trace, r_b, steel, concrete.gamma_b2)


class ReinforcedJob(EditionJob):
    IN_FORCE = SP63

    code: ConcreteCode = SNIP_CONCRETE
    concrete: ConcreteClass
    rebar: RebarClass
    gamma_b2: Number = Field(0.9, ge=0.5, le=1.1)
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

    def open_report(self) -> Report:
        clauses = sp63.CLAUSES if self.is_in_force else snip_concrete.CLAUSES
        report = self.report_with({**SP16.clauses, **clauses})
        if self.is_in_force:
            report.assume("assumed.cover", cover=self.cover)
        elif self.rebar in strength.STEELS:
            report.warn("warn.new_rebar", name=self.rebar)
        return report
