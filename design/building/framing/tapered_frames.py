"""Two-hinged tapered frames. Their depths are settled first, and their plates follow the forces."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from design.building.forces import Forces
from design.building.frames import Frames, frame_key
from design.building.framing.side_keys import SideKeys
from design.building.framing.tapered_sizes import heavier_plates
from design.building.framing.tapered_statics import Half, Spatial, joined, spatial_forces
from design.building.scheme import PINNED, Scheme
from design.building.system import Basis
from design.calculation import Calculation, Formula, Trace
from design.catalog.profiles import Profile
from design.light_steel.frame.basis import basis_of
from design.light_steel.frame.kind import SteelFrame, check_frame
from design.light_steel.frame.layout import Layout
from design.light_steel.frame.loads import loading
from design.light_steel.frame.statics import analyse
from design.messages import Message, message
from design.model.builder import ModelBuilder
from design.model.space import Frame, X, Y, Z, in_space, scaled
from design.search import first_passing

_COLUMN_PRISMS, _RAFTER_PRISMS, _FITTINGS = 5, 8, 1.15
_PANEL_GROWTH = 1.4  # doubles its strength under a gusset
_OVER_ANCHORS, _UNDER_KNEE = 150, 150

_STRESS = Formula(
    "sigma = N / A + M_x * h / (2 * I) + M_y / W_y", "MPa", "normal_stress", "axial_bending"
)


class TaperedFrames(Frames):
    frame: SteelFrame  # once it is checked

    def __init__(self, basis: Basis, layout: Layout) -> None:
        self.basis, self.layout, self.supply = basis, layout, basis_of(layout.job)
        self.halves: list[Half] = []
        self.side_keys: SideKeys | None = None

    def add_bars(self, scheme: Scheme) -> None:
        geometry = self.basis.geometry
        (span,) = geometry.spans
        for y in geometry.ys:
            scheme.carry_roof([in_space(at, y) for at in span.top])
            for row, inwards, wall in zip(geometry.rows, (1, -1), ("left", "right"), strict=True):
                runs = {
                    "column": (row.foot, row.head, _COLUMN_PRISMS, "column", scaled(X, -inwards)),
                    "rafter": (row.head, span.ridge, _RAFTER_PRISMS, "top_chord", Z),
                }
                column, rafter = (
                    [
                        scheme.bar(
                            in_space(complex(near), y),
                            in_space(complex(far), y),
                            role=role,
                            group=f"{name}-{number}",
                            depth_axis=outwards,
                        )
                        for number, (near, far) in enumerate(pairwise(np.linspace(a, b, n + 1)))
                    ]
                    for name, (a, b, n, role, outwards) in runs.items()
                )
                self.halves.append(Half(column, rafter, inwards))
                scheme.support(column[0].start, PINNED)
                scheme.carry_wall("left" if wall == "left" else "right", column)
                if y in (0, geometry.ys[-1]):
                    scheme.carry_wall("end" if y else "start", column)
        self._assign(scheme)

    def stouter(self, growths: Mapping[str, float]) -> "TaperedFrames | None":
        """A post's fin stands on the flange, and the bracing's gussets on the web.

        A wall brace most often overloads the knee's panel, so that is thickened alone at first.
        """
        if not growths.keys() & {"top_chord", "column"}:
            return None
        plates, thicker = self.layout.plates, self.supply.thicknesses
        if "column" in growths and not self.layout.least_panel:
            panel = thicker(self.frame.joints.panel * min(growths["column"], _PANEL_GROWTH))[0]
            return TaperedFrames(self.basis, replace(self.layout, least_panel=panel))
        web = plates.web * growths.get("column", 1)
        flange = thicker(max(plates.flange * growths.get("top_chord", 1), web))[0]
        plates = replace(plates, flange=flange, web=thicker(max(web, flange / 2))[0])
        return TaperedFrames(self.basis, replace(self.layout, plates=plates))

    def _assign(self, scheme: Scheme) -> None:
        for name, count in (("column", _COLUMN_PRISMS), ("rafter", _RAFTER_PRISMS)):
            section = self.layout.section(name)
            for number in range(count):
                scheme.assign(f"{name}-{number}", section.at((number + 0.5) / count), _FITTINGS)

    def _check(
        self, chapter: Callable[[str], Trace], layout: Layout, spatial: Spatial
    ) -> SteelFrame:
        own = analyse(chapter("frame"), layout, loading(chapter("loads"), layout))
        chapter("frame").say("say.frame_in_building")
        frame = check_frame(chapter, self.supply, layout, joined(own, spatial))
        plates = layout.plates
        for member in (frame.column, frame.rafter):
            nodes = slice(member.elements.start, member.elements.stop + 1)
            depths = np.append(member.cuts.h[:, 0], member.cuts.h[-1, 1])
            known = {
                "N": np.abs(spatial.axial[:, nodes]),
                "M_x": np.abs(spatial.moment[:, nodes]),
                "M_y": spatial.side_moment[:, nodes],
                "h": depths,
                "A": plates.area(depths),
                "I": plates.inertia(depths),
                "W_y": 2 * plates.side_inertia / plates.width,
            }
            stresses = np.asarray(_STRESS.evaluate(known))
            worst = {
                name: float(np.broadcast_to(value, stresses.shape).flat[stresses.argmax()])
                for name, value in known.items()
            }
            trace = chapter(member.name)
            trace.say("say.frame_bent_sideways")
            trace.check(
                "strength", trace.step(_STRESS, **worst), member.r_y, "MPa", "axial_bending"
            )
        return frame

    def resize(self, scheme: Scheme, forces: Forces) -> None:
        spatial, present = spatial_forces(forces, self.layout, self.halves), self.layout.plates
        depth = float(self.layout.mesh.depths.mean())
        needed = present.inertia(depth) * max(forces.drift_ratio, forces.deflection_ratio)

        def check(trace: Trace, layout: Layout) -> None:
            if trace.check("deflection", needed, layout.plates.inertia(depth), "", "deflection"):
                self._check(lambda _: trace, layout, spatial)
            else:
                trace.worst += 1

        options = heavier_plates(self.supply, present, depth)
        self.layout = first_passing((replace(self.layout, plates=p) for p in options), check)
        self._assign(scheme)

    def check(self, calculation: Calculation, forces: Forces) -> None:
        def chapter(name: str) -> Trace:
            element = "frame_loads" if name == "loads" else name
            title = "say.lone_frame_loads" if name == "loads" else f"say.frame_chapter_{name}"
            # The bracing finds its own forces.
            return Trace() if name == "restraints" else calculation.chapter(element, message(title))

        spatial = spatial_forces(forces, self.layout, self.halves)
        self.frame = self._check(chapter, self.layout, spatial)
        feet = [half.column[0].start for half in self.halves]
        shears = {foot: float(np.abs(forces.reactions(foot)[:, 1]).max()) for foot in feet}
        self.side_keys = SideKeys(chapter("base"), self.frame.joints.base, shears)

    def build(self, builder: ModelBuilder, calculation: Calculation, forces: Forces) -> None:
        assert self.side_keys
        model, geometry = self.frame.model(), self.basis.geometry
        for number, y in enumerate(geometry.ys):
            builder.merge(model, frame_key(number), Frame((0, y, 0), X, Y))
            for row, side in zip(geometry.rows, ("left", "right"), strict=True):
                self.side_keys.add(builder, f"{frame_key(number)}/{side}", in_space(row.foot, y))

    def column_section(self, row: int, z: float = 0) -> Profile:
        height = z - self.basis.geometry.base_level
        return self.layout.section("column").at(height / self.layout.column_length)

    def column_member(self, frame: int, row: int) -> str:
        return f"{frame_key(frame)}/{'right' if row else 'left'}/column/member"

    def column_clear(self, row: int) -> tuple[float, float]:
        level = self.basis.geometry.base_level
        return level + _OVER_ANCHORS, level + self.layout.column_length - _UNDER_KNEE

    def roof_level(self, x: float) -> float:
        return self.basis.geometry.base_level + self.layout.roof(min(x, self.layout.job.span - x))

    def roof_width(self, span: int) -> float:
        return self.layout.plates.width

    def values(self) -> Mapping[str, float | str]:
        return self.layout.sizes

    def notes(self) -> list[Message]:
        return self.side_keys.notes() if self.side_keys else []
