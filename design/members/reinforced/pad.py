"""The slab of a pad footing under a square pedestal: its thickness and its bottom mesh."""

from dataclasses import dataclass

from design.calculation import Formula, Trace
from design.catalog.rebar import BAR_DIAMETERS
from design.codes.snip_concrete import bending, shear
from design.codes.snip_concrete.materials import Concrete, rebar
from design.codes.sp63.details import anchorage_length
from design.codes.sp63.materials import in_service
from design.codes.sp63.service import ServiceSection
from design.members.book import Draft, lightest
from design.members.reinforced.cage import Bars
from design.members.reinforced.column import STEEL_AREA

COVER, _END_COVER, _LEAST_SHARE = 40, 25, 0.0005
_THICKNESSES, _PITCHES = range(300, 3001, 50), (200, 150, 100)

_REACTION = Formula("p_s = N / (b * l)", "MPa", "pad_reaction", "statics")
_PUNCH = Formula(
    "F = N - p_s * min(b, a + 2 * h_0) * min(l, a + 2 * h_0)", "N", "pad_punching_force", "punching"
)
_FACE_PUNCH = Formula(
    "F = p_s * (b * max(0, l - a - 2 * h_0) / 2 - max(0, b - a - 2 * h_0)**2 / 4)",
    "N",
    "pad_face_force",
    "punching",
)
_LEDGE_SHEAR = Formula("Q = p_s * b * max(0, c - h_0)", "N", "member_shear", "statics")
_LEDGE_MOMENT = Formula("M = p_s * b * c**2 / 2", "Nmm", "member_moment", "statics")


@dataclass(frozen=True)
class Layer:
    """The bars that run one way."""

    bars: Bars
    pitch: int
    level: float


@dataclass(frozen=True)
class Pad:
    width: int
    length: int  # the longer side, along which the lower layer runs
    pedestal: int
    thickness: int
    layers: tuple[Layer, ...]


@dataclass(frozen=True)
class PadDesign:
    width: int
    length: int
    pedestal: int
    force: float
    concrete: Concrete
    steel: str
    load_factor: float  # the force over the service force
    long_term_share: float

    def _sides(self, index: int) -> tuple[int, int]:
        """Along a layer's bars, and across them."""
        return (self.width, self.length) if index else (self.length, self.width)

    def _verify_layer(self, book: Draft, thickness: int, index: int, layer: Layer) -> None:
        trace, (along, across) = book.chapter(f"pad_layer_{index + 1}"), self._sides(index)
        depth, ledge, bars = thickness - layer.level, (along - self.pedestal) / 2, layer.bars
        trace.say(
            "say.pad_layer",
            count=bars.count,
            diameter=bars.diameter,
            pitch=layer.pitch,
            ledge=ledge,
            depth=depth,
        )
        inputs = {"p_s": self.force / (along * across), "b": across, "c": ledge, "h_0": depth}
        steel, r_b = rebar(self.steel), self.concrete.in_compression(trace)
        limit = bending.xi_limit(Trace(), r_b, steel, self.concrete.gamma_b2)
        section = bending.NormalSection(across, depth, across, 0, r_b, steel.r_s, limit)
        area = trace.step(STEEL_AREA, n=bars.count, d=bars.diameter)
        moment = trace.step(_LEDGE_MOMENT, **inputs)
        strength, r_bt = section.capacity(trace, area)[0], self.concrete.in_tension(Trace())
        trace.check("member_bending", moment, strength, "Nmm", "rc_bending")
        needed = anchorage_length(
            trace,
            bars.diameter,
            r_s=steel.r_s,
            r_bt=r_bt,
            is_smooth=steel.is_smooth,
            used=moment / strength,
        )
        trace.check(
            "bar_anchorage",
            needed,
            max(ledge - _END_COVER, ledge / 2),
            "mm",
            "anchorage",
            is_detailing=True,
        )
        service = moment / self.load_factor
        ServiceSection(
            b=across,
            h=thickness,
            h_0=depth,
            b_f=across,
            h_f=0,
            area=area,
            diameter=bars.diameter,
            is_smooth=steel.is_smooth,
            concrete=in_service(self.concrete.name),
        ).check_cracks(trace, service, self.long_term_share * service)
        trace.check(
            "least_steel",
            _LEAST_SHARE * across * depth,
            area,
            "mm2",
            "steel_share",
            is_detailing=True,
        )
        capacity = shear.concrete_shear(trace, r_bt, across, depth)
        trace.check(
            "inclined_section", trace.step(_LEDGE_SHEAR, **inputs), capacity, "N", "inclined"
        )

    def verify(self, book: Draft, pad: Pad) -> None:
        trace = book.chapter("punching")
        depth = pad.thickness - sum(layer.level for layer in pad.layers) / 2
        sizes = {"N": self.force, "b": self.width, "l": self.length}
        sizes |= {"p_s": trace.step(_REACTION, **sizes), "a": self.pedestal, "h_0": depth}
        force, r_bt = trace.step(_PUNCH, **sizes), self.concrete.in_tension(trace)
        capacity = shear.punching_capacity(trace, r_bt, self.pedestal, depth)
        trace.check("pad_punching", max(force, 0), capacity, "N", "punching")
        if self.length > self.width:
            # The faces that look along an oblong pad take more than their quarter.
            force = trace.step(_FACE_PUNCH, **sizes)
            capacity = shear.face_punching_capacity(trace, r_bt, self.pedestal, self.width, depth)
            trace.check("face_punching", force, capacity, "N", "punching")
        for index, layer in enumerate(pad.layers):
            self._verify_layer(book, pad.thickness, index, layer)

    def _layer(self, thickness: int, index: int, under: int) -> Layer:
        along, across = self._sides(index)
        diameters = [one for one in BAR_DIAMETERS if one >= (10 if along <= 3000 else 12)]
        options = [
            Layer(
                Bars(self.steel, d, (across - 100) // pitch + 1, along - 2 * _END_COVER),
                pitch,
                COVER + under + d / 2,
            )
            for pitch in _PITCHES
            for d in diameters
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
            map(self._reinforced, [thickness] if thickness else _THICKNESSES), self.verify
        )
