"""A braced lean-to shed with sloped purlins, made of the public records alone."""

from dataclasses import replace

from design.catalog.materials import bolt_size
from design.catalog.profiles import find_profile
from design.catalog.sections import find_angle
from design.codes.steel.welds import welding
from design.model.builder import ModelBuilder
from design.model.records import Bolt, Grid, Weld
from design.model.shapes import Bar, Hole
from design.model.space import Frame, X, Y, Z, add, cross3, direction, scaled
from design.plane import rectangle

COLUMN, RAFTER = find_profile("20К1", "GOST R 57837 К"), find_profile("30Б1", "GOST R 57837 Б")
PURLIN, BRACE = find_profile("16П", "GOST 8240 П"), find_angle("L75x6")
STEEL, WELDING, LEG = "С255", welding("manual", "Э46"), 6
SPAN, BAY, RISE, PLATE, HOLE = 4800, 4000, 1400, 8, 19
SLOPE_LENGTH = 5000


def shed(height=3000, bays=2):
    """`height` is that of the low eaves. The first bay is braced."""
    builder, ys = ModelBuilder(), [BAY * index for index in range(bays + 1)]
    eaves = {"А": (0, height), "Б": (SPAN, height + RISE)}
    for index, y in enumerate(ys):
        for line, (x, z) in eaves.items():
            column(builder, f"{line}{index}", (x, y, 0), z)
    slopes = [rafter(builder, index, (0, y, height)) for index, y in enumerate(ys)]
    for station in (400, 2500, 4600):
        purlin(builder, slopes, station)
    for line, (x, _) in eaves.items():
        brace(builder, line, (x, 0, 400), (x, BAY, 2400))
    across = tuple((line, x) for line, (x, _) in eaves.items())
    return builder.finish(Grid(across, tuple((str(n), y) for n, y in enumerate(ys, 1))), level=0)


def bolt_up(builder, key, parts, seats, axis, grip, purpose):
    for index, seat in enumerate(seats):
        bolt = Bolt(f"{key}/bolt{index}", parts, bolt_size(16), "5.8", seat, axis, grip, purpose)
        builder.bolts.append(bolt)


def fin(builder, mark, key, role, frame, outline, holes):
    """A plate that stands along x of `frame`, welded to the mark's bar by its edge at x = 0."""
    builder.plate(mark, key, role, frame, outline, PLATE, STEEL, [(at, HOLE) for at in holes])
    root = tuple(frame.point((0, at.imag, 0)) for at in outline if at.real == 0)
    builder.tee(f"{key}/weld", (key, mark), root, frame.x, frame.z, PLATE, LEG, WELDING)
    return key


def column(builder, key, foot, eaves):
    builder.assembly(key, "К", "column")
    bottom, base = add(foot, Z, 20), f"{key}/base"
    shaft = Frame(bottom, scaled(Y, -1), X)
    builder.bar(key, key, "shaft", shaft, Bar(COLUMN, eaves + 180), STEEL, category="column")
    builder.member(key, "column", foot, add(foot, Z, eaves), [key])
    anchors = [complex(x, y) for x in (-160, 160) for y in (-90, 90)]
    middle, outline = Frame(add(foot, Z, 10), X, Y), rectangle(-210, -150, 210, 150)
    builder.plate(key, base, "base_plate", middle, outline, 20, STEEL, [(a, 23) for a in anchors])
    web = add(bottom, X, -70), add(bottom, X, 70)
    builder.tee(f"{base}/web", (key, base), web, Z, Y, COLUMN.web, LEG, WELDING)
    for side in (-1, 1):
        face = add(bottom, X, side * COLUMN.height / 2)
        ends, legs = (add(face, Y, -95), add(face, Y, 95)), (Z, scaled(X, side))
        builder.welds.append(Weld(f"{base}/{side}", (key, base), *ends, legs, LEG, "Т1", WELDING))
    for index, at in enumerate(anchors):
        head = add(foot, (at.real, at.imag, -500))
        anchor = Bolt(
            f"{base}/anchor{index}", (base,), bolt_size(20), "09Г2С", head, Z, 520, "anchor"
        )
        builder.bolts.append(replace(anchor, is_anchor=True))
    builder.connect(base, "column_base", foot, [key], [base])


def rafter(builder, index, low):
    """Returns its axes: x up the slope from the low work point, y square to the roof."""
    key, high, setback = f"rafter{index}", add(low, (SPAN, 0, RISE)), 160
    along = direction(low, high)
    slope = Frame(low, along, cross3(along, Y))
    rows = {"А": setback + 50, "Б": SLOPE_LENGTH - setback - 50}
    holes = [
        Hole((0, y, s - setback), X, HOLE, RAFTER.web) for s in rows.values() for y in (-50, 50)
    ]
    bar = Bar(RAFTER, SLOPE_LENGTH - 2 * setback, tuple(holes))
    builder.assembly(key, "Б", "rafter")
    start = Frame(add(low, along, setback), Y, slope.y)
    builder.bar(key, key, "rafter", start, bar, STEEL, category="beam")
    builder.member(key, "rafter", low, high, [key])
    for (line, station), point, side in zip(rows.items(), (low, high), (1, -1), strict=True):
        post, centres = f"{line}{index}", [slope.point((station, y, 0)) for y in (-50, 50)]
        root = add(point, (side * COLUMN.height / 2, (RAFTER.web + PLATE) / 2, 0))
        frame = Frame(root, scaled(X, side), scaled(Z, side))
        holes = [complex(*frame.local_point(centre)[:2]) for centre in centres]
        plate = fin(builder, post, f"{post}/fin", "fin", frame, rectangle(0, -30, 160, 150), holes)
        seats = [add(centre, Y, -RAFTER.web / 2) for centre in centres]
        bolt_up(builder, plate, (key, plate), seats, Y, RAFTER.web + PLATE, "beam_bolt")
        builder.connect(plate, "eaves", point, [post, key], [plate])
    return slope


def purlin(builder, slopes, station):
    key, first, overhang, gap = f"purlin{station}", slopes[0], 200, 10
    lift = (RAFTER.height + PURLIN.height) / 2 + gap
    points = [slope.point((station, lift, 0)) for slope in slopes]
    length = BAY * (len(slopes) - 1) + 2 * overhang
    places = [overhang + BAY * index + y for index in range(len(slopes)) for y in (-35, 35)]
    holes = tuple(Hole((PURLIN.web / 2, 0, z), X, HOLE, PURLIN.web) for z in places)
    builder.assembly(key, "П", "purlin")
    start = Frame(add(points[-1], Y, overhang), first.x, first.y)
    builder.bar(key, key, "purlin", start, Bar(PURLIN, length, holes), STEEL, category="beam")
    builder.member(key, "purlin", points[0], points[-1], [key])
    for index, (slope, point) in enumerate(zip(slopes, points, strict=True)):
        beam, rise = f"rafter{index}", PURLIN.height / 2 + gap
        frame = Frame(slope.point((station - PLATE / 2, RAFTER.height / 2, 0)), slope.y, Y)
        outline, holes = rectangle(0, -70, rise + 40, 70), [rise - 35j, rise + 35j]
        cleat = fin(builder, beam, f"{beam}/cleat{station}", "cleat", frame, outline, holes)
        seats = [add(add(point, Y, at.imag), slope.x, -PLATE) for at in holes]
        bolt_up(builder, cleat, (cleat, key), seats, slope.x, PLATE + PURLIN.web, "beam_bolt")
        builder.connect(cleat, "purlin_seat", point, [beam, key], [cleat])


def brace(builder, line, low, high):
    key, along, setback, gauge = f"brace{line}", direction(low, high), 180, 45
    span = (BAY**2 + (high[2] - low[2]) ** 2) ** 0.5
    length, across = round(span - 2 * setback), cross3(X, along)
    places = (40, 100), (length - 40, length - 100)
    thickness = BRACE.thickness
    holes = [Hole((gauge, thickness / 2, z), Y, HOLE, thickness) for end in places for z in end]
    start = add(low, along, (span - length) / 2)
    heel = add(add(start, across, -gauge), X, PLATE / 2)
    builder.assembly(key, "С", "diagonal")
    builder.bar(
        key, key, "diagonal", Frame(heel, across, X), Bar(BRACE, length, tuple(holes)), STEEL
    )
    builder.member(key, "diagonal", low, high, [key])
    for index, (point, side, end) in enumerate(zip((low, high), (1, -1), places, strict=True)):
        post, centres = f"{line}{index}", [add(start, along, z) for z in end]
        frame = Frame(add(point, Y, side * COLUMN.web / 2), scaled(Y, side), scaled(Z, side))
        holes = [complex(*frame.local_point(centre)[:2]) for centre in centres]
        outline = rectangle(0, -40, 290, 180)
        gusset = fin(builder, post, f"{post}/gusset", "gusset", frame, outline, holes)
        seats = [add(centre, X, -PLATE / 2) for centre in centres]
        bolt_up(builder, gusset, (gusset, key), seats, X, PLATE + thickness, "brace_bolt")
        builder.connect(gusset, "brace_end", point, [post, key], [gusset])
