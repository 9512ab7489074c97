"""Builds a column about its own axis: the shaft, the base and the cap."""

from dataclasses import replace
from functools import partial

from design.building.framing import seats
from design.building.framing.seats import RIB_SNIPE, Cap
from design.catalog.profiles import Profile
from design.frozen import frozen
from design.model.builder import ModelBuilder
from design.model.records import Forces, Member
from design.model.shapes import Bar
from design.model.space import ORIGIN, Frame, Vector, X, Y, Z, scaled
from design.model.welded import Flange, Seams, WeldedPlates, web_edges
from design.plane import centred, rectangle
from design.steel.connections.base_parts import add_anchors, add_base_plate
from design.steel.connections.moment_base import MomentBase, Traverses, anchor_plate_width
from design.steel.supply import Supply

MEMBER, CAP = "member", "cap"
_SIDES = {-1: "a", 1: "b"}


@frozen
class Column:
    section: Profile
    base: MomentBase
    cap: Cap
    holes: tuple[tuple[complex, float], ...]  # in the cap
    levels: tuple[float, float]  # under the base plate, and on the cap
    forces: Forces
    reactions: Forces
    utilisation: float

    @property
    def clear(self) -> tuple[float, float]:
        head = self.cap.thickness + self.cap.rib_height
        return self.levels[0] + self.base.height, self.levels[1] - head


class _Piece:
    def __init__(self, column: Column, supply: Supply) -> None:
        self.column, self.section, self.supply = column, column.section, supply
        self.builder = ModelBuilder()
        self.plate = partial(self.builder.plate, self.builder.assembly("", "К", "column"))
        self.weld = partial(self.builder.seam, welding=supply.shop)
        self.foot = column.levels[0] + column.base.base.thickness
        self.neck = column.levels[1] - column.cap.thickness
        self.web = "web" if self.section.is_welded else "shaft"

    def flange(self, side: int) -> str:
        return f"flange-{_SIDES[side]}" if self.section.is_welded else "shaft"

    def add_shaft(self) -> None:
        section, column, builder = self.section, self.column, self.builder
        low, high = ((0.0, 0.0, level) for level in column.levels)
        member = Member(MEMBER, "column", low, high, (self.web,), column.forces, column.utilisation)
        if section.is_welded:
            self._add_plates(member)
        else:
            frame = Frame((0, 0, self.foot), scaled(Y, -1), X)
            bar, steel = Bar(section, self.neck - self.foot), self.supply.grade
            builder.bar("", "shaft", "shaft", frame, bar, steel, category="column")
            builder.members.append(member)
        builder.rate(builder.members[-1].parts, -column.forces.compression, column.utilisation)

    def _add_plates(self, member: Member) -> None:
        section, supply = self.section, self.supply
        plane, edges = Frame(ORIGIN, Z, scaled(X, -1)), web_edges(section, self.foot, self.neck)
        flanges = Flange(self.flange(-1)), Flange(self.flange(1))
        plates = WeldedPlates(section, plane, edges, self.web, flanges)
        leg = supply.least_leg(supply.web(section), supply.flange(section), how=supply.automatic)
        seams = Seams(leg, supply.automatic)
        self.builder.welded_i("", member, plates, supply, seams, "column")

    def _weld_web(self, plate: str, level: float, stem: Vector, leg: int) -> None:
        half, thickness = seats.web_run(self.section) / 2, self.section.web
        root, across = ((-half, 0, level), (half, 0, level)), Y if leg else scaled(Y, -1)
        fillets = root, stem, across, thickness, leg, self.supply.shop
        self.builder.tee(f"{plate}+web", (self.web, plate), *fillets)

    def add_base(self) -> None:
        design, section, builder = self.column.base, self.section, self.builder
        base, under = design.base, Frame((0, 0, self.column.levels[0]), X, Y)
        parts = add_base_plate(builder, "", "", base, under)
        self._weld_web("base", self.foot, Z, design.web_leg)
        for side, name in _SIDES.items():
            x, half = side * section.height / 2, section.width / 2 - 15 * bool(design.traverses)
            root = ((x, -half, self.foot), (x, half, self.foot))
            joined = (self.flange(side), "base")
            if design.traverses:
                leg = self.supply.least_leg(self.supply.flange(section), base.plate)
                self.weld(f"base+{name}", joined, root, (Z, scaled(X, side)), leg, "Т1")
            else:
                self.weld(f"base+{name}", joined, root, (scaled(X, -side), Z), section.flange, "Т8")
        if design.traverses:
            parts += self._add_traverses(design.traverses)
        for side, name in _SIDES.items():
            row = tuple(at for at in base.anchors.places if at.real * side > 0)
            parts += add_anchors(
                builder,
                f"anchor-plate-{name}" if design.traverses else "base",
                replace(base, anchors=replace(base.anchors, places=row)),
                under,
                lambda n, name=name: (f"washer-{name}{n}", f"anchor-{name}{n}"),  # type: ignore[misc]
            )
        builder.connect("base", "column_base", under.origin, [MEMBER], parts, self.column.reactions)

    def _add_traverses(self, sizes: Traverses) -> list[str]:
        base, section, parts = self.column.base.base, self.section, []
        top, half, inner = self.foot + sizes.height, base.length / 2, section.width / 2
        outer, reach = inner + sizes.thickness, anchor_plate_width(base) / 2
        for side, name in _SIDES.items():
            middle = Frame((0, side * (inner + outer) / 2, 0), X, Z)
            outline, key = rectangle(-half, self.foot, half, top), f"traverse-{name}"
            parts.append(self.plate(key, "traverse", middle, outline, sizes.thickness, self.supply))
            root = (-half, side * outer, self.foot), (half, side * outer, self.foot)
            self.weld(
                f"{key}+base", (key, "base"), root, (Z, scaled(Y, side)), sizes.foot_leg, "Т1"
            )
            for end, hand in _SIDES.items():
                x = end * section.height / 2
                root = (x, side * inner, self.foot), (x, side * inner, top)
                legs = scaled(Y, -side), scaled(X, end)
                self.weld(f"{key}+{hand}", (self.flange(end), key), root, legs, sizes.tip_leg, "Т1")
        across = abs(base.anchors.places[0].imag)
        leg = self.supply.least_leg(
            self.supply.plate(sizes.thickness), self.supply.plate(sizes.plate)
        )
        for end, hand in _SIDES.items():
            x, key = end * base.anchors.arm, f"anchor-plate-{hand}"
            middle = Frame((x, 0, top + sizes.plate / 2), X, Y)
            outline = rectangle(-reach, -across - reach, reach, across + reach)
            holes = tuple((1j * side * across, float(base.anchors.hole)) for side in _SIDES)
            parts.append(
                self.plate(key, "anchor_plate", middle, outline, sizes.plate, self.supply, holes)
            )
            for side, name in _SIDES.items():
                root = (x - reach, side * inner, top), (x + reach, side * inner, top)
                legs = scaled(Z, -1), scaled(Y, -side)
                self.weld(f"{key}+{name}", (f"traverse-{name}", key), root, legs, leg, "Т1")
        return parts

    def add_cap(self) -> None:
        cap, section, down = self.column.cap, self.section, scaled(Z, -1)
        outline = centred(cap.length, cap.width)
        middle = Frame((0, 0, self.neck + cap.thickness / 2), X, Y)
        self.plate(CAP, "cap", middle, outline, cap.thickness, self.supply, self.column.holes)
        metal = self.supply.plate(cap.thickness)
        web_leg = self.supply.least_leg(self.supply.web(section), metal)
        self._weld_web(CAP, self.neck, down, cap.leg if cap.rib_height else web_leg)
        toe, run = section.width / 2, seats.flange_run(section)
        for side, name in _SIDES.items():
            for way, hand in _SIDES.items():
                key, parts = f"cap+{name}{hand}", (self.flange(side), CAP)
                x = side * (section.web_height + section.flange * (not cap.rib_height)) / 2
                root = (x, way * (toe - run), self.neck), (x, way * toe, self.neck)
                if cap.rib_height:
                    self.weld(key, parts, root, (down, scaled(X, -side)), cap.leg, "Т1")
                else:
                    sizes = down, X, section.flange, cap.leg, self.supply.shop
                    self.builder.tee(key, parts, root, *sizes)
            if cap.rib_height:
                self._add_rib(side, f"rib-{name}")

    def _add_rib(self, side: int, key: str) -> None:
        cap, out, top, shop = self.column.cap, scaled(Y, side), self.neck, self.supply.shop
        near, low = self.section.web / 2, self.neck - cap.rib_height
        far, t = near + seats.rib_width(self.section), cap.rib_thickness
        corners = (near, low), (far, low), (far, top), (near + RIB_SNIPE, top)
        outline = (*(complex(*at) for at in corners), complex(near, top - RIB_SNIPE))
        self.plate(key, "cap_rib", Frame((0, 0, 0), out, Z), outline, t, self.supply)
        root = (0, side * near, low), (0, side * near, top - RIB_SNIPE)
        self.builder.tee(f"{key}+web", (key, self.web), root, out, X, t, cap.rib_leg, shop)
        root = (0, side * (near + RIB_SNIPE), top), (0, side * far, top)
        leg = self.supply.least_leg(self.supply.plate(t), self.supply.plate(cap.thickness))
        self.builder.tee(f"{key}+cap", (key, CAP), root, scaled(Z, -1), X, t, leg, shop)


def column_piece(column: Column, supply: Supply) -> ModelBuilder:
    piece = _Piece(column, supply)
    piece.add_shaft()
    piece.add_base()
    piece.add_cap()
    return piece.builder


def head_parts(column: Column) -> list[str]:
    return [CAP, *(f"rib-{name}" for name in _SIDES.values() if column.cap.rib_height)]
