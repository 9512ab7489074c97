"""Sets the girders on the columns, and bolts their halves and their ribs together."""

from functools import cache
from itertools import product

from design.beam_grid.detailing.cross_frames import framed_sides
from design.beam_grid.detailing.girders import (
    GirderPiece,
    GirderVariant,
    rib_bolts,
)
from design.beam_grid.detailing.piece import SIDES, loose_plate, minus, side_name
from design.beam_grid.detailing.site import Site, column_key, girder_key
from design.beam_grid.girder.splice import Splice
from design.beam_grid.girder.stiffeners import PROJECTION
from design.beam_grid.gussets import CAP_BOLT_Y
from design.beam_grid.sway import RIB_GAP, place_of
from design.beam_grid.sway_path import HOLDING_BOLT
from design.catalog.materials import bolt_size
from design.model.records import Assembly
from design.model.space import Vector, X, Y, Z, scaled
from design.plane import Point, bounds, rectangle

# Thinner than the gap that it fills, so that the rib and not the flange bears on the column.
_PACKER = PROJECTION - 2
_PACKER_EDGE = 40


def erect_girders(site: Site) -> None:
    job, basis = site.job, site.basis
    pattern = cache(lambda variant: GirderPiece(site, variant).build())
    last = job.bays_along - 1
    for across, along in product(range(job.bays_across + 1), range(job.bays_along)):
        sides = tuple(side for side in SIDES if 0 <= across + side <= job.bays_across)
        closes = along == 0, along == last
        ends = [(closes[0], False), (False, closes[1])] if site.girder.splice else [closes]
        for half, own in enumerate(ends):
            shift = along * basis.length, across * basis.width, 0
            site.place(
                pattern(GirderVariant(half, own, sides, framed_sides(site, across))),
                girder_key(along, across, half),
                shift,
            )


def join_girders(site: Site) -> None:
    job, splice = site.job, site.girder.splice
    covers = _covers(site, splice) if splice else {}
    hole = bolt_size(HOLDING_BOLT).hole
    on_cap = _packer(site, _PACKER, (X, Y), [CAP_BOLT_Y * 1j * side for side in SIDES], hole)
    between = _packer(site, RIB_GAP, (Y, Z), rib_bolts(site), hole)
    for across, along in product(range(job.bays_across + 1), range(job.bays_along)):
        if splice:
            _splice(site, splice, covers, along, across)
        for end in SIDES:
            _hold_down(site, on_cap, along, across, end)
        if along:
            _join_ribs(site, between, along, across)


def _packer(
    site: Site, thickness: int, plane: tuple[Vector, Vector], holes: list[Point], size: int
) -> Assembly:
    left, bottom, right, top = bounds(holes)
    edge = _PACKER_EDGE
    outline = rectangle(left - edge, bottom - edge, right + edge, top + edge)
    drilled = [(at, size) for at in holes]
    return loose_plate(site.basis, site.basis.beams, "packer", thickness, plane, outline, drilled)


def _covers(site: Site, splice: Splice) -> dict[str, Assembly]:
    flanges, web = splice.flanges, splice.web

    def cover(
        role: str, thickness: float, half: int, low: float, high: float, bolts: list[Point]
    ) -> Assembly:
        both = [complex(side * at.real, at.imag) for at in bolts for side in SIDES]
        holes = [(at, splice.size.hole) for at in both if low < at.imag < high]
        plane = (X, Z) if role == "web_cover" else (X, Y)
        outline = rectangle(-half, low, half, high)
        return loose_plate(site.basis, site.basis.girders, role, thickness, plane, outline, holes)

    def on_flange(low: float, high: float) -> Assembly:
        return cover(
            "flange_cover", flanges.metal.thickness, flanges.half_length, low, high, flanges.bolts
        )

    near, far = flanges.inner_edge, flanges.inner_edge + flanges.inner_width
    return {
        "outer": on_flange(-flanges.outer_width / 2, flanges.outer_width / 2),
        "a": on_flange(-far, -near),
        "b": on_flange(near, far),
        "web": cover(
            "web_cover",
            web.metal.thickness,
            web.half_length,
            -web.height / 2,
            web.height / 2,
            web.bolts,
        ),
    }


def _splice(
    site: Site, splice: Splice, covers: dict[str, Assembly], along: int, across: int
) -> None:
    section, prefix = site.plates.middle, f"splice-{along}-{across}"
    x, y = along * site.basis.length + (site.duty.splice or 0), across * site.basis.width
    thickness, middle = splice.flanges.metal.thickness, (site.girder_top + site.girder_bottom) / 2
    for name, way in (("top", 1), ("bottom", -1)):
        face = middle + way * section.height / 2
        keys = {}
        for cover in ("outer", "a", "b"):
            lift = thickness / 2 if cover == "outer" else -section.flange - thickness / 2
            keys[cover] = site.place(
                covers[cover], f"{prefix}-{name}-{cover}", (x, y, face + way * lift)
            )
        for hand, (index, at) in product(SIDES, enumerate(splice.flanges.bolts)):
            seat = x + hand * at.real, y + at.imag, face + way * thickness
            inner = keys["a" if at.imag < 0 else "b"]
            parts = (
                f"{keys['outer']}/plate",
                site.flange_at(seat[0], across, name),
                f"{inner}/plate",
            )
            key, grip = f"{prefix}-{name}-{side_name(hand)}{index}", section.flange + 2 * thickness
            site.bolt(key, parts, splice.size, seat, scaled(Z, -way), grip, "splice_bolt")
    thickness = splice.web.metal.thickness
    offset = (section.web + thickness) / 2
    near, far = (
        site.place(covers["web"], f"{prefix}-web-{side_name(side)}", (x, y + side * offset, middle))
        for side in SIDES
    )
    for hand, (index, at) in product(SIDES, enumerate(splice.web.bolts)):
        seat = x + hand * at.real, y - section.web / 2 - thickness, middle + at.imag
        parts = f"{near}/plate", site.girder_part(seat[0], across, "web"), f"{far}/plate"
        key, grip = f"{prefix}-web-{side_name(hand)}{index}", section.web + 2 * thickness
        site.bolt(key, parts, splice.size, seat, Y, grip, "splice_bolt")


def _hold_down(site: Site, packer: Assembly, along: int, across: int, end: int) -> None:
    column, section = along + (end > 0), site.plates.middle
    x, y = column * site.basis.length - end * site.cap_bolts, across * site.basis.width
    key = f"packer-{along}-{across}{side_name(end)}"
    site.place(packer, key, (x, y, site.cap_level + _PACKER / 2))
    cap = site.frame.columns[place_of(site.basis, column, across)].head.cap
    parts = site.flange_at(x, across, "bottom"), f"{key}/plate", f"{column_key(column, across)}/cap"
    grip, size = section.flange + PROJECTION + cap.thickness, bolt_size(HOLDING_BOLT)
    for side in SIDES:
        seat = x, y + side * CAP_BOLT_Y, site.girder_bottom + section.flange
        site.bolt(f"{key}-{side_name(side)}", parts, size, seat, minus(Z), grip, "girder_bolt")


def _join_ribs(site: Site, packer: Assembly, along: int, across: int) -> None:
    x, y = along * site.basis.length, across * site.basis.width
    key = site.place(packer, f"packer-{along}-{across}", (x, y, 0))
    parts = (
        site.girder_part(x - 1, across, "rib-b"),
        f"{key}/plate",
        site.girder_part(x, across, "rib-a"),
    )
    grip = 2 * site.girder.bearing_rib.metal.thickness + RIB_GAP
    for index, at in enumerate(rib_bolts(site)):
        seat = x - grip / 2, y + at.real, at.imag
        site.bolt(f"{key}-{index}", parts, bolt_size(HOLDING_BOLT), seat, X, grip, "girder_bolt")
