"""The platform's two cross sections, with the callouts of its nodes."""

from collections.abc import Iterator, Mapping

from design.beam_grid.detailing.erection import lines_of
from design.beam_grid.sway import place_of
from design.model.records import Assembly, Part
from design.model.space import Vector
from drawing.annotation.dimensions import beyond
from drawing.annotation.leaders import Label, leader
from drawing.annotation.symbols import level_mark, titled
from drawing.paper import LEADER, NORMAL, Block, Circle
from drawing.sets.beam_grid.bays import bays_of
from drawing.sets.beam_grid.kit import PlatformKit, camera
from drawing.views.model_view import ModelView, Scene, whole

_MEMBERS = "column", "girder", "secondary_beam", "deck_beam", "strut", "diagonal", "frame_diagonal"
_TOO_FINE = "cap_rib", "diaphragm", "fin", "beam_seat", "end_plate"
_BRACES = "strut", "diagonal", "frame_diagonal"
_CALLOUT = 3.5


def cut_places(kit: PlatformKit) -> tuple[float, float]:
    """Cut 2 looks at axis 1 from past the first beam; cut 1 at the second row from before it."""
    rows, width = kit.floor.rows, kit.basis.width
    first = kit.floor.carriers.spacing.places[0]
    x = max(first + kit.duty.spacing.pitch / 2, 700)
    while x < kit.frame.cross_frame.geometry.offset + 250:
        x += kit.duty.spacing.pitch
    if not kit.floor.secondary_beams:
        return x, width - 700
    return x, width - rows[0].spacing.between[0] - rows[0].spacing.pitch / 4


class Section:
    """Along the girders (`index` 0) or across them (1). The projection serves every scale."""

    def __init__(self, kit: PlatformKit, index: int) -> None:
        self._kit, self._index = kit, index
        self._bays = bays_of(kit, with_bracing=True)[index]
        x, y = cut_places(kit)
        far = kit.counts[index] * self._bays.size + 1000
        box = ((-1000, y, -1e6), (far, kit.basis.width + 300, 1e6))
        box = box if index == 0 else ((-1000, -1000, -1e6), (x, far, 1e6))
        self._members: dict[str, tuple[Assembly, list[Part]]] = {}
        for part in kit.parts_in(box, (*_MEMBERS, "deck", "gusset", "web_cover")):
            owner = kit.model.owners[part.key]
            shift = self._bays.shift(owner.parts[0].centre[index])
            is_across = part.role in _BRACES and abs(part.frame.z[index]) < 1e-6
            if (
                shift is not None
                and part.role not in _TOO_FINE
                and not is_across
                and (index == 0 or owner.role != "web_cover")
            ):
                moved = part.moved(self._along(shift))
                self._members.setdefault(owner.key, (owner, []))[1].append(moved)
        subjects = [whole(part) for _, parts in self._members.values() for part in parts]
        view = camera("-y", (0, y, 0)) if index == 0 else camera("+x", (x, 0, 0))
        self._scene = Scene(view, subjects, is_section=True)

    @property
    def size(self) -> complex:
        return complex(self._bays.length, self._kit.basis.deck_level - self._kit.basis.base_level)

    def _along(self, at: float, level: float = 0) -> Vector:
        return (at, 0, level) if self._index == 0 else (0, at, level)

    def _node_places(self, scale: float) -> Iterator[tuple[str, float, float]]:
        """Each node that this section shows: where along it, and at what level."""
        kit, basis, axis, size = self._kit, self._kit.basis, "xy"[self._index], self._bays.size
        for step in (0, 1):
            place = place_of(basis, *((step, 1) if axis == "x" else (0, step)))
            yield f"base-{place}", step * size, basis.base_level
            yield f"head-{place}", step * size, kit.cap_level
        bracing = kit.frame.bracings[axis]
        cross, bay = bracing.cross, bracing.cross.braced[0]
        start = self._bays.shown.index(bay) * size
        reach = cross.rise * (bracing.setback + 5 * scale)
        yield f"foot-{axis}", start + size - reach.real, cross.low + reach.imag
        yield f"head-{axis}", start + size - reach.real, cross.high - reach.imag
        yield f"centre-{axis}", start + size / 2, (cross.low + cross.high) / 2
        if axis == "y":
            yield "strut-y", self._bays.length - bracing.strut_start - 200, cross.high
            shape = kit.frame.cross_frame.geometry
            yield "frame-end", size - 200, shape.low
            yield "frame-centre", size / 2, (shape.low + shape.high) / 2
            yield "edge_joint", 0, kit.girder_top
            yield "joint", size, kit.girder_top
        else:
            yield (
                "splice",
                kit.duty.splice or 0,
                kit.girder_top - kit.girder.plates.middle.height / 2,
            )
            yield (
                "butt",
                kit.girder.plates.butt or 0,
                kit.girder_top - kit.girder.plates.middle.height,
            )
            yield "deck_beam", lines_of(kit.floor.carriers, 1)[-2], basis.deck_level

    def block(self, scale: float, nodes: Mapping[str, tuple[str, int]]) -> Block:
        """`nodes` holds the number and the sheet of each node."""
        kit = self._kit
        view, basis = ModelView(self._scene, scale), kit.basis
        places = {
            key: view.at(self._along(at, level))
            for key, at, level in self._node_places(scale)
            if key in nodes
        }
        view.draw(Circle(at, _CALLOUT, LEADER) for at in places.values())
        low, high = basis.base_level / scale, basis.deck_level / scale
        view.draw(line for lines in self._bays.lines(scale, 1, (low, high + 2)) for line in lines)
        self._bays.draw(view, 1, low, beyond(view.extent(), -1j) + 8)
        bottom = kit.girder_top - kit.girder.plates.middle.height
        for level in (basis.deck_level, bottom, basis.base_level):
            level_mark(view, complex(self._bays.length, level) / scale, 1, kit.level(level), 14)
        for key, at in places.items():
            number, sheet = nodes[key]
            leader(
                view,
                [at],
                Label(number, kit.say("sheet.on_sheet", n=sheet), "none", NORMAL),
                rim=_CALLOUT,
            )
        self._name_members(view)
        name = kit.say("sheet.section", n=self._index + 1)
        return Block.of(titled(view.ink, kit.say("sheet.scaled", name=name, scale=float(scale))))

    def _name_members(self, view: ModelView) -> None:
        """Every column and girder, and one of each other mark."""
        spots: dict[tuple[str, str], list[complex]] = {}
        for key, (owner, parts) in self._members.items():
            if owner.role in _MEMBERS:
                shapes = view.projection.silhouettes.get(parts[0].key, [])
                own = key if owner.role in ("column", "girder") else ""
                middles = [
                    complex(one.centroid.x, one.centroid.y) / view.scale for one in shapes[:1]
                ]
                spots.setdefault((owner.mark, own), []).extend(middles)
        for (mark, _), found in spots.items():
            if found:
                leader(view, found[:: max(1, len(found) // 6)], Label(mark))
