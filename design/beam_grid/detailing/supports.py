"""Stands the columns on their anchors, and braces them."""

from functools import cache
from itertools import product

from design.beam_grid.bracing import Strut
from design.beam_grid.column.anchorage import WASHER
from design.beam_grid.detailing.battened_column import BattenedColumn
from design.beam_grid.detailing.columns import (
    AXES,
    ColumnVariant,
    gusset_key,
    plan_axes,
)
from design.beam_grid.detailing.gusset_shapes import centre_gusset, strut_start
from design.beam_grid.detailing.piece import SIDES, Piece, Work, loose_plate, minus, side_name
from design.beam_grid.detailing.site import Site, column_key
from design.beam_grid.detailing.solid_column import SolidColumn
from design.beam_grid.gussets import Bracing, Where
from design.beam_grid.sway import GROUT, place_of
from design.model.records import Assembly, Bolt
from design.model.shapes import Hole
from design.model.space import Frame, Vector, X, Y, Z, add, cross3, scaled
from design.plane import Point, rectangle

ANCHOR_STEEL = "Ст3пс2"
_WASHER_THICKNESS = 16
_FIN_CLEARANCE = 20  # between a gusset's end and the strut's cap
_NORMALS = {"x": Y, "y": X}  # the side of its gussets that a diagonal lies on


def _variant(site: Site, along: int, across: int) -> ColumnVariant:
    job = site.job
    gussets: list[tuple[str, int, Where]] = []
    for axis, index, count in (("x", along, job.bays_along), ("y", across, job.bays_across)):
        for side in SIDES:
            bay = index - (side < 0)
            if bay in site.frame.bracings[axis].cross.braced:
                gussets += [(axis, side, "foot"), (axis, side, "head")]
            elif axis == "y" and 0 <= bay < count:
                gussets.append((axis, side, "strut"))
    girders = tuple(side for side in SIDES if 0 <= along + side <= job.bays_along)
    return ColumnVariant(place_of(site.basis, along, across), girders, tuple(gussets))


def _crossings(site: Site) -> list[tuple[int, int]]:
    """Inner ones first, so that the first mark is the most loaded."""
    found = product(range(site.job.bays_along + 1), range(site.job.bays_across + 1))
    order = list(site.frame.columns)
    return sorted(found, key=lambda at: order.index(place_of(site.basis, *at)))


def erect_columns(site: Site) -> None:
    piece = BattenedColumn if site.job.column == "battened" else SolidColumn
    pattern = cache(lambda variant: piece(site, variant).build())
    for along, across in _crossings(site):
        shift = along * site.basis.length, across * site.basis.width, 0
        site.place(pattern(_variant(site, along, across)), column_key(along, across), shift)


def anchor_columns(site: Site) -> None:
    basis, half = site.basis, WASHER / 2
    outline = rectangle(-half, -half, half, half)
    washers = {
        place: loose_plate(
            basis,
            basis.columns,
            "washer",
            _WASHER_THICKNESS,
            (X, Y),
            outline,
            [(0j, column.anchors.size.hole)],
        )
        for place, column in site.frame.columns.items()
    }
    for along, across in _crossings(site):
        column, name = site.frame.columns[place_of(basis, along, across)], column_key(along, across)
        washer, size = washers[column.place], column.anchors.size
        embedment = site.frame.footings[column.place].anchorage.embedment
        plate, (u, v) = column.base.plate, plan_axes(column.shaft)
        leg = basis.least_leg(basis.columns.plate(_WASHER_THICKNESS), plate, "cut", basis.site)
        for index, at in enumerate(column.anchors.places):
            on_plate = (
                along * basis.length,
                across * basis.width,
                basis.base_level + plate.thickness,
            )
            centre = add(add(on_plate, u, at.real), v, at.imag)
            key = site.place(
                washer, f"washer-{along}-{across}-{index}", add(centre, Z, _WASHER_THICKNESS / 2)
            )
            parts, depth = (f"{key}/plate", f"{name}/base"), embedment + GROUT + plate.thickness
            seat, grip = add(centre, Z, -depth), depth + _WASHER_THICKNESS
            site.bolts.append(
                Bolt(f"{key}-anchor", parts, size, ANCHOR_STEEL, seat, Z, grip, "anchor", True)
            )
            for side in SIDES:
                start, legs = add(add(centre, u, side * half), v, -half), (Z, scaled(u, side))
                site.weld(f"{key}-{side_name(side)}", parts, start, scaled(v, WASHER), legs, leg)


def _in_space(axis: str, point: Point) -> Vector:
    return add((0, 0, point.imag), AXES[axis], point.real)


def _arm(bracing: Bracing, side: int, where: Where) -> tuple[Point, Point]:
    """Where a half diagonal starts, at the column on that side of the bay, and its direction."""
    cross = bracing.cross
    rise = cross.rise if where == "foot" else cross.rise.conjugate()
    along = rise if side < 0 else -rise.conjugate()
    origin = complex(cross.bay * (side > 0), cross.low if where == "foot" else cross.high)
    return origin + along * bracing.setback, along


def _stations(bracing: Bracing) -> list[int]:
    """Of a half diagonal's holes: first those at the column."""
    near = bracing.cross.bolts.places
    return [*near, *(bracing.bar_length - at for at in near)]


def _diagonal(site: Site, bracing: Bracing, side: int, where: Where) -> Assembly:
    """With its heel on top, so that dust does not lie in the angle."""
    cross, normal = bracing.cross, _NORMALS[bracing.cross.axis]
    start, along = _arm(bracing, side, where)
    if cross3(normal, _in_space(cross.axis, along))[2] > 0:
        start, along = start + along * bracing.bar_length, -along
    leg = cross3(normal, _in_space(cross.axis, along))
    heel = add(
        add(_in_space(cross.axis, start), leg, -cross.gauge), normal, cross.gusset.thickness / 2
    )
    thickness = cross.angle.thickness
    holes = [
        Hole((cross.gauge, thickness / 2, at), Y, cross.bolts.size.hole, thickness)
        for at in _stations(bracing)
    ]
    piece = Piece(site.basis, site.basis.columns, "diagonal", cross.axis, side, where)
    work, frame = (
        Work(site.uses[f"bracing_{cross.axis}"], force=cross.force),
        Frame(heel, leg, normal),
    )
    piece.bar(
        "bar", "diagonal", "member", cross.angle, frame, bracing.bar_length, holes=holes, work=work
    )
    return piece.done()


def _bay_ends(axis: str, bay: int, row: int) -> list[tuple[int, int]]:
    return [(bay + end, row) if axis == "x" else (row, bay + end) for end in (0, 1)]


def erect_crosses(site: Site, axis: str) -> None:
    basis, job, bracing = site.basis, site.job, site.frame.bracings[axis]
    cross, normal, thickness = bracing.cross, _NORMALS[axis], bracing.cross.gusset.thickness
    wheres: tuple[Where, ...] = "foot", "head"
    arms = {
        (side, where): _diagonal(site, bracing, side, where)
        for side, where in product(SIDES, wheres)
    }
    centre = loose_plate(
        basis, basis.columns, "gusset", thickness, (AXES[axis], Z), *centre_gusset(bracing)
    )
    middle = _in_space(axis, complex(cross.bay, cross.low + cross.high) / 2)
    rows = job.bays_across if axis == "x" else job.bays_along
    for bay, row in product(cross.braced, range(rows + 1)):
        ends, name = _bay_ends(axis, bay, row), f"cross-{axis}-{bay}-{row}"
        shift = ends[0][0] * basis.length, ends[0][1] * basis.width, 0
        site.place(centre, f"{name}-centre", add(shift, middle))
        for (side, where), pattern in arms.items():
            key = site.place(pattern, f"{name}-{side_name(side)}-{where}", shift)
            gusset = f"{column_key(*ends[side > 0])}/{gusset_key(axis, -side, where)}"
            start, along = _arm(bracing, side, where)
            for index, at in enumerate(_stations(bracing)):
                seat = add(add(shift, _in_space(axis, start + along * at)), normal, -thickness / 2)
                parts = (
                    gusset if index < cross.bolts.count else f"{name}-centre/plate",
                    f"{key}/bar",
                )
                grip = thickness + cross.angle.thickness
                site.bolt(
                    f"{key}-{index}", parts, cross.bolts.size, seat, normal, grip, "brace_bolt"
                )


def _strut(site: Site, bracing: Bracing, strut: Strut, start: int) -> Assembly:
    """Along y from a column's axis. It lies beside the gussets, opposite the diagonals."""
    tube, width, level = strut.section, site.basis.width, bracing.cross.high
    thickness, cap = bracing.cross.gusset.thickness, strut.cap.thickness
    piece = Piece(site.basis, site.basis.columns, "strut", start)
    fin_end = start + strut.bolts.lap + _FIN_CLEARANCE
    frame = Frame((-thickness, fin_end + cap, level), minus(X), Z)
    work = Work(site.uses["strut"], force=-strut.force)
    piece.bar("bar", "strut", "member", tube, frame, width - 2 * (fin_end + cap), work=work)
    half, wide = strut.fin_height / 2, tube.width / 2 + 10
    for end in SIDES:
        inward, at = scaled(Y, -end), (-thickness, width * (end > 0), level)
        holes = [(complex(start + place, 0), strut.bolts.size.hole) for place in strut.bolts.places]
        outline = rectangle(start, -half, fin_end, half)
        fin = piece.plate(
            f"fin-{side_name(end)}", "fin", thickness, (inward, Z), outline, at=at, holes=holes
        )
        outline, middle = rectangle(-wide, -half, wide, half), add(at, inward, fin_end + cap / 2)
        key = piece.plate(f"cap-{side_name(end)}", "end_plate", cap, (X, Z), outline, at=middle)
        root = add(add(at, inward, fin_end), Z, -half)
        piece.tee((fin, key), root, scaled(Z, 2 * half), minus(inward), X, thickness, strut.fin_leg)
        sides = (X, Z, tube.width, tube.height), (Z, X, tube.height, tube.width)
        for (out, along, depth, whole), side in product(sides, SIDES):
            length = whole - 2 * tube.root_radius
            corner = add(
                add(add(at, inward, fin_end + cap), out, side * depth / 2), along, -length / 2
            )
            name, legs = (
                f"{key}+bar-{'x' if out == X else 'z'}{side_name(side)}",
                (inward, scaled(out, side)),
            )
            piece.weld(
                name,
                ("bar", key),
                corner,
                scaled(along, length),
                legs,
                strut.tube_leg,
                is_closed=True,
            )
    return piece.done()


def erect_struts(site: Site) -> None:
    basis, bracing = site.basis, site.frame.bracings["y"]
    strut, thickness = bracing.strut, bracing.cross.gusset.thickness
    assert strut
    starts = [strut_start(bracing, is_braced=is_braced) for is_braced in (False, True)]
    pattern = cache(lambda start: _strut(site, bracing, strut, start))
    braced = bracing.cross.braced
    for bay, row in product(range(site.job.bays_across), range(site.job.bays_along + 1)):
        start, x = starts[bay in braced], row * basis.length
        key = site.place(pattern(start), f"strut-{bay}-{row}", (x, bay * basis.width, 0))
        for end, (index, at) in product(SIDES, enumerate(strut.bolts.places)):
            across = bay + (end > 0)
            seat = x + thickness / 2, across * basis.width - end * (start + at), bracing.cross.high
            parts = (
                f"{column_key(row, across)}/{gusset_key('y', -end, 'head')}",
                f"{key}/fin-{side_name(end)}",
            )
            name = f"{key}-{side_name(end)}{index}"
            site.bolt(name, parts, strut.bolts.size, seat, minus(X), 2 * thickness, "brace_bolt")
