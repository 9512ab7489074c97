"""The slab of a pad footing under a square pedestal: its thickness and its bottom mesh."""

from functools import partial

from design.calculation import Formula, Trace
from design.catalog.rebar import BAR_DIAMETERS
from design.codes.snip_concrete import bending, shear
from design.codes.snip_concrete.materials import Concrete, rebar
from design.codes.sp63 import shear as sp63_shear
from design.codes.sp63 import strength
from design.codes.sp63.details import anchorage_length, least_anchorage
from design.codes.sp63.materials import in_service
from design.codes.sp63.service import ServiceSection
from design.frozen import frozen
from design.members.reinforced.cage import STEEL_AREA, Bars
from design.members.reinforced.job import xi_limit
from design.members.report import Draft, lightest
from design.model.concrete import Bar, ConcreteModel
from design.search import check_worst

COVER, _END_COVER, _LEAST_SHARE = 40, 25, 0.0005
THICKNESSES, _PITCHES = range(300, 3001, 50), (200, 150, 100)

_REACTION = Formula("p_s = N / (b * l)", "MPa", "pad_reaction", "statics")
_EDGE_REACTION = Formula("p_e = p_s + 6 * M / (b * l**2)", "MPa", "pad_edge_reaction", "statics")
_CORNER_REACTION = Formula(
    "p_c = p_s + 6 * M_l / (b * l**2) + 6 * M_b / (l * b**2)", "MPa", "pad_edge_reaction", "statics"
)
_SLOPED_MOMENT = Formula(
    "M = max(0, p_e - 4 * M_0 * c / (b * l**3)) * b * c**2 / 2", "Nmm", "member_moment", "statics"
)
# Where the soil presses less than the slab and its fill weigh, the ledge hangs from the pedestal.
_HOGGING = Formula(
    "M = max(0, 6 * M_0 / (b * l**2) - p_s) * b * c**2 / 2", "Nmm", "pad_hogging", "statics"
)
_PLAIN = Formula("M_u = R_bt * b * h**2 / 6", "Nmm", "member_moment_capacity", "plain_bending")
# Half of each moment goes into punching, against a square contour's modulus of 4 / 3 side².
_PUNCH_WITH_MOMENT = Formula(
    "F_M = F + min(F / 2, 1.5 * (M_l + M_b) / (a + h_0))", "N", "pad_punching_moment", "punching"
)
_PUNCH = Formula(
    "F = N - p_s * min(b, a + 2 * h_0) * min(l, a + 2 * h_0)", "N", "pad_punching_force", "punching"
)
_FACE_PUNCH = Formula(
    "F = p_s * (b * max(0, l - a - 2 * h_0) / 2 - max(0, b - a - 2 * h_0)**2 / 4)",
    "N",
    "pad_face_force",
    "face_punching",
)
_LEDGE_SHEAR = Formula("Q = p_s * b * max(0, c - C)", "N", "member_shear", "statics")
_LEDGE_MOMENT = Formula("M = p_s * b * c**2 / 2", "Nmm", "member_moment", "statics")


@frozen
class Layer:
    """The bars that run one way."""

    bars: Bars
    pitch: int
    level: float

    def places(self, side: float) -> list[float]:
        """Across a side, from its edge."""
        first = (side - (self.bars.count - 1) * self.pitch) / 2
        return [first + number * self.pitch for number in range(self.bars.count)]


@frozen
class Pad:
    width: int
    length: int  # the longer side, along which the lower layer runs
    pedestal: int
    thickness: int
    layers: tuple[Layer, ...]
    concrete_model: ConcreteModel | None = None


@frozen
class PadLoad:
    """Design loads on the base. Each pair is along the length, then along the width."""

    force: float
    moments: tuple[float, float] = (0, 0)
    shears: tuple[float, float] = (0, 0)


@frozen
class PadDesign:
    width: int
    length: int
    pedestal: int
    loads: tuple[PadLoad, ...]
    concrete: Concrete
    steel: str
    load_factor: float  # the force over the service force
    long_term_share: float

    @property
    def is_to_sp63(self) -> bool:
        return isinstance(self.concrete, strength.HeavyConcrete)

    def _sides(self, index: int) -> tuple[int, int]:
        """Along a layer's bars, and across them."""
        return (self.width, self.length) if index else (self.length, self.width)

    def _ledge(self, index: int, load: PadLoad) -> dict[str, float]:
        along, across = self._sides(index)
        sizes = {"l": along, "b": across, "c": (along - self.pedestal) / 2}
        return {"p_s": load.force / (along * across), "M_0": load.moments[index], **sizes}

    def _ledge_moment(self, trace: Trace, ledge: dict[str, float]) -> tuple[float, float]:
        """At the pedestal's face, and the greatest pressure on the ledge."""
        if not ledge["M_0"] and ledge["p_s"] >= 0:
            return trace.step(_LEDGE_MOMENT, **ledge), ledge["p_s"]
        edge = trace.step(_EDGE_REACTION, M=ledge["M_0"], **ledge)
        return trace.step(_SLOPED_MOMENT, p_e=edge, **ledge), max(0, edge)

    def _check_anchorage(
        self, trace: Trace, bars: Bars, used: float, ledge: float, depth: float
    ) -> None:
        steel, r_bt = rebar(self.steel), self.concrete.in_tension(Trace())
        length = partial(anchorage_length, r_s=steel.r_s, r_bt=r_bt, is_smooth=steel.is_smooth)
        needed = length(trace, bars.diameter, used=used)
        if self.is_to_sp63 and ledge > depth:
            needed = max(
                needed, least_anchorage(bars.diameter, length(Trace(), bars.diameter, used=1))
            )
        run = max(ledge - _END_COVER, ledge / 2)
        trace.check("bar_anchorage", needed, run, "mm", "anchorage", is_detailing=True)

    def _verify_layer(self, report: Draft, thickness: int, index: int, layer: Layer) -> None:
        trace = report.chapter(f"pad_layer_{index + 1}")
        bars, depth = layer.bars, thickness - layer.level
        ledges = [self._ledge(index, load) for load in self.loads]
        across, ledge = ledges[0]["b"], ledges[0]["c"]
        fields = {"count": bars.count, "diameter": bars.diameter, "pitch": layer.pitch}
        trace.say("say.pad_layer", ledge=ledge, depth=depth, **fields)
        steel, r_b = rebar(self.steel), self.concrete.in_compression(trace)
        limit = xi_limit(Trace(), self.concrete, r_b, steel)
        section = bending.NormalSection(across, depth, across, 0, r_b, steel.r_s, limit)
        area = trace.step(STEEL_AREA, n=bars.count, d=bars.diameter)
        worst = max(ledges, key=partial(self._ledge_moment, Trace()))
        moment = self._ledge_moment(trace, worst)[0]
        capacity, r_bt = section.capacity(trace, area)[0], self.concrete.in_tension(Trace())
        trace.check("member_bending", moment, capacity, "Nmm", "rc_bending")
        self._check_anchorage(trace, bars, moment / capacity, ledge, depth)
        service = moment / self.load_factor
        ServiceSection(
            b=across,
            h=thickness,
            h_0=depth,
            area=area,
            diameter=bars.diameter,
            is_smooth=steel.is_smooth,
            concrete=in_service(self.concrete.name),
        ).check_cracks(trace, service, self.long_term_share * service)
        least = (strength.LEAST_SHARE if self.is_to_sp63 else _LEAST_SHARE) * across * depth
        trace.check("least_steel", least, area, "mm2", "steel_share", is_detailing=True)
        if self.is_to_sp63:
            crack, capacity = sp63_shear.ledge_shear(trace, r_bt, across, depth, ledge)
        else:
            crack, capacity = depth, shear.concrete_shear(trace, r_bt, across, depth)
        pressure = max(self._ledge_moment(Trace(), option)[1] for option in ledges)
        force = trace.step(_LEDGE_SHEAR, p_s=pressure, b=across, c=ledge, C=crack)
        trace.check("inclined_section", force, capacity, "N", "inclined")
        if _HOGGING.evaluate(lightest_side := max(ledges, key=_HOGGING.evaluate)):
            hogging = trace.step(_HOGGING, **lightest_side)
            capacity = trace.step(_PLAIN, R_bt=r_bt, b=across, h=thickness)
            trace.check("pad_hogging", hogging, capacity, "Nmm", "plain_bending")

    def _check_punching(self, depth: float, trace: Trace, load: PadLoad) -> None:
        sizes = {"b": self.width, "l": self.length, "a": self.pedestal, "h_0": depth}
        sizes |= {"N": load.force, "M_l": load.moments[0], "M_b": load.moments[1]}
        sizes["p_s"] = trace.step(_REACTION, **sizes)
        force, r_bt = abs(trace.step(_PUNCH, **sizes)), self.concrete.in_tension(trace)
        if is_bent := any(load.moments):
            force = trace.step(_PUNCH_WITH_MOMENT, F=force, **sizes)
        capacity = shear.punching_capacity(trace, r_bt, self.pedestal, depth)
        trace.check("pad_punching", force, capacity, "N", "punching")
        if self.length > self.width or is_bent:
            # The faces that look along an oblong pad, or along a moment, take over their quarter.
            if is_bent:
                sizes["p_s"] = max(0, trace.step(_CORNER_REACTION, **sizes))
            force = trace.step(_FACE_PUNCH, **sizes)
            capacity = shear.face_punching_capacity(trace, r_bt, self.pedestal, self.width, depth)
            trace.check("face_punching", max(0, force), capacity, "N", "face_punching")

    def verify(self, report: Draft, pad: Pad) -> None:
        depth = pad.thickness - sum(layer.level for layer in pad.layers) / 2
        check_worst(report.chapter("punching"), self.loads, partial(self._check_punching, depth))
        for index, layer in enumerate(pad.layers):
            self._verify_layer(report, pad.thickness, index, layer)

    def _layer(self, thickness: int, index: int, under: int) -> Layer:
        along, across = self._sides(index)
        thinnest, length = 10 if along <= 3000 else 12, along - 2 * _END_COVER
        bars = [Bar.straight(self.steel, d, length) for d in BAR_DIAMETERS if d >= thinnest]
        options = [
            Layer(Bars(bar, (across - 100) // pitch + 1), pitch, COVER + under + bar.diameter / 2)
            for pitch in _PITCHES
            for bar in bars
        ]
        options.sort(key=lambda layer: layer.bars.count * layer.bars.diameter**2)
        return lightest(
            options, lambda draft, layer: self._verify_layer(draft, thickness, index, layer)
        )

    def _reinforced(self, thickness: int) -> Pad:
        lower = self._layer(thickness, 0, 0)
        layers = lower, self._layer(thickness, 1, lower.bars.diameter)
        return Pad(self.width, self.length, self.pedestal, thickness, layers)

    def chosen(self, thickness: int | None) -> Pad:
        return lightest(
            map(self._reinforced, [thickness] if thickness else THICKNESSES), self.verify
        )
