"""Proves that the printed dimensions let every part of a truss be cut and put in its place."""

import kmdraft
from design.model.shapes import Bar, BentPlate
from design.plane import dot
from tests.checkers.chains import plate_needs, read, unmet


def node_needs(truss, model, node):
    def elevation(part):
        corners = [
            part.frame.point((p.real, p.imag, z))
            for p in part.shape.outline
            for z in (0, part.shape.depth)
        ]
        return [complex(x, z - truss.detail.axis_level) for x, _, z in corners]

    def edges(part, way):
        corners = elevation(part)
        return [pick(corners, key=lambda point: dot(point, way)) for pick in (min, max)]

    needs = []
    for arm in node.arms:
        bar = arm.bar
        needs.append((f"heel of {bar.key}", bar.heel, [arm.at(0, bar.heel_offset)]))
        if node.name in bar.setbacks:
            needs.insert(0, (f"end of {bar.key}", arm.direction, [arm.at(arm.setback)]))
    for key, part in model.parts.items():
        if not key.startswith(node.prefix) or part.role == "washer":
            continue
        ways = [complex(axis[0], axis[2]) for axis in (part.frame.x, part.frame.y, part.frame.z)]
        if part.role == "cover":
            arm = node.chord_arms[0]
            needs.append((key, arm.direction, edges(part, arm.direction)))
        elif part.role == "seat":
            needs.append((key, ways[2], edges(part, ways[2])))
        elif part.role == "seat_rib":
            seat = model.parts[key.removesuffix("-rib")]
            along = complex(seat.frame.z[0], seat.frame.z[2])
            needs.append((key, along, edges(part, along)))
        else:
            # A rib and a key stand on the support's axis.
            ways = (
                [1j]
                if part.role in ("rib", "shear_key")
                else [way for way in ways if abs(way) > 0.99]
            )
            needs += [(f"{key} along {way:.2f}", way, edges(part, way)) for way in ways]
    return needs


def bar_needs(bar, is_loose):
    stations = [bar.first, bar.last, *(spacer.station for spacer in bar.spacers)]
    stations += [] if is_loose else [bar.axis_length]
    return [(f"{at:.0f} along it", bar.along, [bar.at(at)]) for at in stations]


def has_chain(views, sheets, offsets, way):
    needs = [(f"{offset:g}", way, [way * offset]) for offset in offsets]
    return any(
        not unmet(views, sheets, [0j], [(n, w, [p * s for p in ps]) for n, w, ps in needs])
        for s in (1, -1)
    )


def findings(folder, result):
    views, words = read(folder)
    truss, model = result.structure, result.model
    for part in {part.position: part for part in model.parts.values()}.values():
        shape = part.shape.blank if isinstance(part.shape, BentPlate) else part.shape
        if f"{shape.length:.0f}" not in words:
            yield f"item {part.position}: its length is in no specification"
        if not isinstance(shape, Bar):
            for need in unmet(views, ("plates", "-node.dxf"), shape.outline, plate_needs(shape)):
                yield f"item {part.position} cannot be marked out: {need}"
        for size in {hole.diameter for hole in shape.holes}:
            if not any(f"Ø{size:g}" in word for word in words):
                yield f"item {part.position}: no note gives its holes of {size:g} mm"
    for node in truss.detail.nodes.values():
        for need in unmet(views, ("node",), [node.centre], node_needs(truss, model, node), (1, -1)):
            yield f"node {node.name} does not locate {need}"
    if result.kind == "truss":
        for bar in truss.detail.bars:
            yield from _bar_findings(views, words, truss, bar)


def _bar_findings(views, words, truss, bar):
    shop, is_loose = ("kmd-mark", "kmd-site"), not bar.assembly.startswith("piece")
    start = bar.at(bar.first, bar.heel_offset) if is_loose else bar.origin
    anchors = [
        start,
        bar.at(bar.first, bar.heel_offset),
        bar.at(bar.first, bar.toe_offset),
    ]
    for need in unmet(views, shop, anchors, bar_needs(bar, is_loose), (1, -1)):
        yield f"{bar.key} is not located: {need}"
    for at, gauge, _ in bar.holes:
        from_end = min(at - bar.first, bar.last - at)
        pitch = 2 * gauge + truss.basis.gusset_thickness
        if not (has_chain(views, shop, [from_end], 1) and has_chain(views, shop, [pitch], 1j)):
            yield f"{bar.key}: its holes are not located"
    if bar.spacers and not has_chain(views, shop, [bar.heel_offset, bar.toe_offset], 1j):
        yield f"{bar.key}: no section places its spacers"
    for member in bar.members:
        step = truss.points[member.end] - truss.points[member.start]
        legs = [round(abs(step.real)), round(abs(step.imag))]
        if all(legs) and not all({str(leg + slip) for slip in (-1, 0, 1)} & words for leg in legs):
            yield f"{member.id}: nothing gives its slope"


def inspect(folder):
    """For the sweep, which keeps the job beside its output."""
    return list(findings(folder, kmdraft.check(folder / "job.toml")))
