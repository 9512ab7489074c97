"""The bracing as a system of the building."""

import math
from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from design.building.bracing.braces import Brace, Pulls
from design.building.bracing.detailing import detail_bays
from design.building.bracing.foot_parts import fixing_notes
from design.building.bracing.layout import FLY_REACH, BracingLayout
from design.building.bracing.links import End, Host, Link
from design.building.bracing.notional import notional_shears, shared
from design.building.bracing.places import Places, gusset_depth
from design.building.bracing.sizing import TUBES, Duty, check_brace, lightest
from design.building.bracing.twist import check_chords, pulls_on_chords, rafter_torques
from design.building.forces import Forces
from design.building.frames import Frames
from design.building.scheme import Bar, Scheme
from design.building.system import Basis, System
from design.calculation import Calculation, Trace
from design.catalog.profiles import Profile
from design.codes.steel.bolts import HIGH_STRENGTH, pretension
from design.errors import refuse
from design.messages import Message, message
from design.model import records
from design.model.builder import ModelBuilder
from design.steel.connections.foot import Foot
from design.steel.connections.tube_end import BOLT_GRADE, TubeEnd
from design.steel.roles import PartRoles

# Each role's key in the job's `sections`, and the members whose notional shear it takes.
_ROLES: dict[str, tuple[str, Host]] = {
    "roof_strut": ("strut", "top"),
    "chord_tie": ("strut", "bottom"),
    "eaves_strut": ("strut", "column"),
    "top_brace": ("roof_brace", "top"),
    "bottom_brace": ("roof_brace", "bottom"),
    "vertical_brace": ("vertical_brace", "bottom"),
    "wall_brace": ("wall_brace", "column"),
    "fly_brace": ("", "flange"),
}
# Under cranes, SP 16 clause 15.11.1 leaves class B bolts to the top chords and the trusses' planes.
_HELD_BY_FRICTION = "chord_tie", "bottom_brace", "eaves_strut", "wall_brace"
ROLES = PartRoles(
    {
        **{role: f"{role}*/brace_strength" for role in _ROLES},
        "tongue": "*/tongue",
        "tube_cap": "*/tube_cap",
        "brace_gusset": "*/gusset_strip",
        "gusset_rib": "*/host_wall",
        "foot_plate": "*/foot_plate",
    },
    ("packer",),
)
_FITTINGS_KG = 14  # caps, tongues and gussets of a bar with a side of 100 mm
_OFF_FLY = 250  # of a rafter's depth, the least that a fly brace does not rise through


@dataclass
class _Family:
    """Like bars in bays of one length."""

    role: str
    bay: int  # that length
    links: list[tuple[int, Link]] = field(default_factory=list)
    tube: Profile | None = None
    end: TubeEnd | None = None
    use: float = 0


class Bracing(System):
    def __init__(self, basis: Basis, frames: Frames) -> None:
        self.basis, self.frames = basis, frames
        self.layout = BracingLayout(frames)
        self._bars: dict[tuple[int, Link], Bar] = {}
        self._families: dict[str, _Family] = {}
        self._feet: set[Foot] = set()
        self._couple = 0.0  # the greatest that a fly brace puts on a strut
        lengths = basis.geometry.bays
        for bay, links in enumerate(self.layout.bays):
            for link in links:
                group = self._group(bay, link)
                family = self._families.setdefault(group, _Family(link.role, lengths[bay]))
                family.links.append((bay, link))

    def _group(self, bay: int, link: Link) -> str:
        lengths = self.basis.geometry.bays
        return link.role + (f"_{lengths[bay]}" if len(set(lengths)) > 1 else "")

    def _fixed(self, family: _Family) -> Profile | None:
        key = _ROLES[family.role][0]
        tube = self.basis.fixed(key, TUBES) if key else None
        if tube and tube.width != tube.height:
            side = max(tube.width, tube.height)
            refuse(
                f"sections.{key}", "fault.square_tube", nearest=f"{side:g}x{side:g}x{tube.web:g}"
            )
        return tube

    @property
    def _knee_depth(self) -> float:
        return self.frames.column_section(0, self.basis.geometry.rows[0].head.imag).height

    def _length(self, family: _Family) -> float:
        if family.role == "fly_brace":
            return math.hypot(FLY_REACH, self._knee_depth - _OFF_FLY)
        return max(link.length(family.bay) for _, link in family.links)

    def _assign(self, scheme: Scheme, group: str, duty: Duty, least: Profile | None) -> None:
        family = self._families[group]
        family.tube = tube = self._fixed(family) or lightest(self.basis.supply, duty, least)
        fittings = _FITTINGS_KG * (tube.width / 100) ** 2
        if family.role == "fly_brace":
            geometry, mass = self.basis.geometry, tube.mass_per_metre + fittings
            kpa = len(family.links) * mass * 1e4 / (geometry.width * geometry.length)
            scheme.weigh(group, roof_kpa=kpa)
        else:
            scheme.assign(group, tube, 1 + fittings / (tube.mass_per_metre * duty.length / 1000))

    def add_bars(self, scheme: Scheme) -> None:
        for group, family in self._families.items():
            for bay, link in family.links if family.role != "fly_brace" else ():
                start, end = (at.point(self.basis.geometry, bay) for at in (link.start, link.end))
                self._bars[bay, link] = scheme.bar(
                    start, end, role=family.role, group=group, pinned=(True, True)
                )
            self._assign(scheme, group, Duty(self._length(family)), None)

    def _served(self, host: Host) -> int:
        """How many frames one braced bay holds."""
        layout = self.layout
        braced = min(map(len, layout.wall_bays)) if host == "column" else len(layout.roof_bays)
        return math.ceil(len(self.basis.geometry.ys) / braced)

    def _notional(self, forces: Forces, trace: Trace | None = None) -> dict[Host, np.ndarray]:
        hosts = dict.fromkeys(_ROLES[family.role][1] for family in self._families.values())
        found: dict[Host, np.ndarray] = {
            host: notional_shears(trace or Trace(), self.frames, forces, host)
            for host in hosts
            if host != "flange"
        }
        if self.layout.is_tapered:
            # A fly brace holds the inner flange, and the twist of the bars, by bending its strut.
            ends = 0, len(self.basis.geometry.bays) - 1
            bars = {place: bar for place, bar in self._bars.items() if place[0] in ends}
            pulls, single = pulls_on_chords(bars, forces), float(found["top"].max())
            twists = list(rafter_torques(self.layout, self.frames, forces, pulls))
            found["flange"] = found["top"] + max(torque / arm for torque, arm in twists)
            couples = (single * arm + torque for torque, arm in twists)
            self._couple = max(single * self._knee_depth, *couples)
        return found

    def _share(self, family: _Family, link: Link) -> float:
        """Its notional force over that of one member."""
        if family.role == "fly_brace":
            return self._length(family) / FLY_REACH
        held = shared(Trace(), 1, self._served(_ROLES[family.role][1]))
        # The two bars of a V share the force, and each spans half the bay.
        return held * link.length(family.bay) / family.bay

    def _duty(self, group: str, forces: Forces, notional: dict[Host, np.ndarray]) -> Duty:
        family, layout = self._families[group], self.layout
        role, single = family.role, notional[_ROLES[family.role][1]]
        added = single[:, None] * max(self._share(family, link) for _, link in family.links)
        if role == "fly_brace":
            return Duty(self._length(family), float(added.max()), float(added.max()))
        found = forces.of(group)
        moment = float(np.hypot(found.moment, found.side_moment).max())
        shear = found.greatest_shear
        if role == "roof_strut" and layout.is_tapered:
            # The last bay has two fly braces.
            moment, shear = moment + self._couple, shear + 2 * self._couple / family.bay
        spans = range(len(self.basis.geometry.spans))
        is_under_purlins = role in ("roof_strut", "top_brace")
        return Duty(
            length=self._length(family),
            tension=float((found.axial + added).max(initial=0)),
            compression=float((added - found.axial).max(initial=0)),
            moment=moment,
            shear=shear,
            is_in_wall=role in ("wall_brace", "eaves_strut"),
            headroom=min(gusset_depth(self.frames, span) for span in spans) * is_under_purlins,
            roll=layout.greatest_roll if role == "roof_strut" else 0,
            is_friction=bool(self.basis.job.crane) and role in _HELD_BY_FRICTION,
        )

    def _carriers(self, group: str) -> set[str]:
        """The families of the struts on which these bars end."""
        links = self._families[group].links
        heads = {(bay, link.end.line) for bay, link in links if not link.end.is_on_frame}
        return {
            self._group(bay, strut)
            for bay in {bay for bay, _ in heads}
            for strut in self.layout.bays[bay]
            if strut.is_strut and (bay, strut.start.line) in heads
        }

    def resize(self, scheme: Scheme, forces: Forces) -> None:
        notional = self._notional(forces)
        gussets: dict[str, float] = defaultdict(float)  # the thickest on each family of struts
        for group in sorted(self._families, key=lambda group: not self._carriers(group)):
            family, duty = self._families[group], self._duty(group, forces, notional)
            least = None if forces.may_shrink else family.tube
            self._assign(scheme, group, replace(duty, gusset=gussets[group]), least)
            assert family.tube
            for strut in self._carriers(group):
                end = check_brace(Trace(), self.basis.supply, duty, family.tube)
                gussets[strut] = max(gussets[strut], end.plate.thickness)

    def check(self, calculation: Calculation, forces: Forces) -> None:
        trace = calculation.chapter("restraints", message("say.restraints"))
        notional = self._notional(forces, trace)
        for host, single in notional.items():
            if host != "flange":
                shared(trace, float(single.max()), self._served(host))
        for group, family in self._families.items():
            assert family.tube
            duty, role = self._duty(group, forces, notional), message(f"role.{family.role}")
            title = message("say.members", role=role, section=family.tube.name)
            trace = calculation.chapter(group, title)
            trace.say(
                "say.brace_data",
                length=duty.length,
                tension=duty.tension / 1e3,
                compression=duty.compression / 1e3,
                moment=duty.moment / 1e6,
            )
            family.end = check_brace(trace, self.basis.supply, duty, family.tube)
            family.use = calculation.utilisation(group)

    def build(self, builder: ModelBuilder, calculation: Calculation, forces: Forces) -> None:
        notional = self._notional(forces)
        nothing = np.zeros((len(forces.combinations), 2))
        axial = {place: forces.axial(bar)[:, [0, -1]] for place, bar in self._bars.items()}
        pulls: dict[tuple[int, End], np.ndarray] = defaultdict(lambda: nothing[:, 0])
        for (bay, link), bar in self._bars.items():
            cosine = abs(bar.end[1] - bar.start[1]) / bar.length
            for side, end in enumerate((link.start, link.end)):
                pulls[bay, end] = pulls[bay, end] + axial[bay, link][:, side] * cosine
        duties = {group: self._duty(group, forces, notional) for group in self._families}

        def brace(bay: int, link: Link) -> Brace:
            family, duty = self._families[group := self._group(bay, link)], duties[group]
            assert family.end
            single, own = notional[_ROLES[family.role][1]], axial.get((bay, link), nothing)
            added = single * self._share(family, link) * (not link.is_spare)
            behind = pulls[bay - 1, link.end], pulls[bay + 1, link.start]
            ends = tuple(Pulls(own[:, side], added, single, behind[side]) for side in (0, 1))
            greatest = records.Forces(duty.tension, duty.compression)
            return Brace(link, family.end, greatest, family.use, ends)

        bays = [
            [brace(n, link) for link in links] for n, links in enumerate(self.layout.with_spares)
        ]
        flat = (f.end for f in self._families.values() if f.role == "bottom_brace" and f.end)
        tongue = round(max((end.plate.thickness for end in flat), default=0))
        places = Places(self.frames, self.layout, builder, tongue)
        feet = detail_bays(builder, calculation, places, bays)
        self._feet = {foot for foot, _ in feet.chosen.values()}
        if not self.layout.is_tapered:
            places.fit({b.link.start.line: b.end for b in bays[0] if b.link.is_strut}, 0)
            pulled = pulls_on_chords(self._bars, forces)
            holes = {line: foot.size for line, (foot, _) in feet.chosen.items()}
            check_chords(calculation, places, forces, pulled, notional, holes)

    def values(self) -> dict[str, float | str]:
        return {
            f"{role}_section": ", ".join(
                dict.fromkeys(
                    f.tube.name for f in self._families.values() if f.role == role and f.tube
                )
            )
            for role in dict.fromkeys(family.role for family in self._families.values())
        }

    def bolting(self) -> list[Message]:
        """How its joints are made up on site."""
        ends = (family.end for family in self._families.values() if family.end)
        sizes = {end.bolts.size for end in ends if end.is_friction}
        footing = fixing_notes(self.basis.job) if self._feet else []
        sizes |= {foot.size for foot in self._feet if foot.size.is_high_strength}
        if not sizes:
            return [message("say.bracing_bolts", grade=BOLT_GRADE), *footing]
        tensions = [
            message("say.bolt_tension", d=size.diameter, force=pretension(Trace(), size) / 1000)
            for size in sorted(sizes, key=lambda size: size.diameter)
        ]
        return [
            message("say.friction_bracing", grade=HIGH_STRENGTH, tensions=tensions),
            message("say.other_bracing_bolts", grade=BOLT_GRADE),
            *footing,
        ]

    def notes(self) -> list[Message]:
        first = self.layout.roof_bays[0] + 1
        return [*self.bolting(), message("say.bracing_erection", first=first, second=first + 1)]

    def shop_notes(self) -> dict[str, list[Message]]:
        job = self.basis.job
        sealed = {"truss": fixing_notes(job)} if job.frame == "hollow_truss" else {}
        if not job.crane:
            return sealed
        return {
            "column": [message("say.bare_column_gussets")],
            "truss": [message("say.bare_chord")],
            "foot_plate": [message("say.bare_feet")],
            **{role: [message("say.bare_tongues")] for role in _HELD_BY_FRICTION},
            **sealed,
        }
