"""The keys that the steel kinds share, and the sections to choose from."""

from collections.abc import Callable
from typing import Annotated

from pydantic import Field

from design.calculation import Trace
from design.catalog.profiles import (
    SERIES_ALIASES,
    Profile,
    find_profile,
    profile_steel,
    series,
    series_names,
)
from design.catalog.steels import Product, Steel, rolled_steel
from design.catalog.stock import stocked
from design.codes.editions import EDITIONS, SP16, Edition
from design.codes.steel import welds
from design.errors import refuse, refused_as
from design.frozen import frozen
from design.job import CodeName, ElectrodeName, Number, SteelName, Text, WeldingProcess, one_of
from design.members.beam_forces import Diagrams
from design.members.job import MemberJob
from design.members.report import Draft, Verify, lightest

Moment = Annotated[Number, Field(ge=-50_000, le=50_000)]  # its sign does not matter
Series = Annotated[str, one_of(series_names, SERIES_ALIASES)]
_PARALLEL = [name for name in series_names("ibeam") if name != "GOST 8239"]
_PARALLEL_ALIASES = {typed: name for typed, name in SERIES_ALIASES.items() if name in _PARALLEL}
ParallelSeries = Annotated[str, one_of(lambda: _PARALLEL, _PARALLEL_ALIASES)]  # of its flanges
# Two standards share names such as 35Б2. A name with no series is first sought in this one.
_FIRST_STANDARD = "GOST 26020"


class SteelMemberJob(MemberJob):
    code: CodeName = SP16.name
    steel: SteelName
    gamma_c: Number = Field(1.0, ge=0.5, le=1.2)

    @property
    def edition(self) -> Edition:
        return EDITIONS[self.code]

    def metal(self, product: Product, thickness: float, key: str = "steel") -> welds.Metal:
        """`key` is blamed if the steel is not rolled so."""
        found = rolled_steel(self.edition.key, self.steel, product, thickness)
        fields = {"code": self.code, "steel": self.steel, "thickness": thickness}
        steel = found or refuse(key, "fault.thickness_not_rolled", **fields)
        return welds.Metal(thickness, steel)

    def metal_in(self, key: str, product: Product = "sheet") -> welds.Metal:
        """In the thickness that a key gives."""
        return self.metal(product, getattr(self, key), key)


class WeldedJob(SteelMemberJob):
    electrode: ElectrodeName | None = None
    welding: WeldingProcess = "manual"

    def process(self, report: Draft, steel: Steel) -> welds.Welding:
        is_manual = self.welding == "manual"
        if not is_manual:
            self.excludes("electrode", "welding")
        electrode = self.electrode or welds.electrode_for(steel)
        found = welds.welding("manual" if is_manual else "mechanised", electrode)
        if self.electrode and not welds.electrode_suits(self.electrode, steel):
            report.warn("warn.electrode", electrode=self.electrode, steel=self.steel)
        report.values["electrode"] = found.consumable
        return found


@frozen
class SteelMember:
    profile: Profile
    length: int
    diagrams: Diagrams | None = None


class RolledJob(SteelMemberJob):
    series: Series | None = None
    section: Text | None = Field(None, min_length=1, max_length=30)

    def _steel_of(self, profile: Profile) -> Steel | None:
        return profile_steel(self.edition.key, self.steel, profile)

    def steel_of(self, profile: Profile) -> Steel:
        fields = {"code": self.code, "steel": self.steel, "section": profile.name}
        return self._steel_of(profile) or refuse("section", "fault.not_rolled", **fields)

    def r_y(self, profile: Profile) -> float:
        return self.steel_of(profile).r_y

    def _given(self, report: Draft, name: str) -> Profile:
        every = sorted(series_names(), key=lambda known: not known.startswith(_FIRST_STANDARD))
        with refused_as("section"):
            profile = find_profile(name, *([self.series] if self.series else every))
        twins = [other for other in every if series(other).get(profile.name, profile) != profile]
        if twins and not self.series:
            report.warn(
                "warn.shared_name", name=profile.name, standard=profile.standard, other=twins[0]
            )
        return profile

    def profile(
        self,
        report: Draft,
        usual: str,
        verify: Verify[Profile],
        suited: Callable[[list[Profile]], list[Profile]] = list,
    ) -> Profile:
        """The given section, or the lightest of the series, or of the `usual` one.

        `suited` keeps those that the method covers, or refuses.
        """
        if self.section:
            (found,) = suited([self._given(report, self.section)])
        else:
            name = self.series or usual
            if not (rolled := list(filter(self._steel_of, series(name).values()))):
                fields = {"code": self.code, "steel": self.steel, "section": name}
                refuse("steel", "fault.not_rolled", **fields)
            found = lightest(stocked(suited(rolled)), verify)
        report.values |= {"section": found.name, "standard": found.standard}
        report.values |= {"mass_kg_m": found.mass_per_metre, "resistance_mpa": self.r_y(found)}
        return found

    def describe(self, trace: Trace, profile: Profile) -> None:
        fields = {"name": profile.name, "standard": profile.standard, "flange": profile.flange}
        trace.say("say.rolled_member", steel=self.steel, r_y=self.r_y(profile), **fields)
