"""Finds designs that pass every check and would still make an engineer laugh."""

from collections import defaultdict

import kmdraft
from design.codes.sp20.snow import GROUND_SNOW_KPA
from design.model.records import Model
from design.model.shapes import Bar
from tests.jobs import as_toml

# A plate over the usual thickness may be so many times as thick as the thickest part that it joins.
USUAL_PLATE, PLATE_RATIO, BENT_ACROSS_RATIO = 20, 3, 5
_BENT_ACROSS = ("base", "cap", "end_plate", "anchor_plate", "flange")  # in the roles of such plates
_RIDERS = ("seat", "seat_rib", "washer")  # they stand on a plate, and excuse no thickness
LEAST_LEG, GREATEST_LEG, LEG_RATIO = 3, 20, 1.2
BOLT_TO_PLY, GRIP_TO_BOLT, ANCHOR_LENGTH_TO_BOLT = 5, 8, 50
THINNEST_HOT_ROLLED = 4  # bolts in thinner sheet follow other rules
LOAD_RISE, GREATEST_FALL = 1.1, 0.03
_PRESSING_LOADS = ("design_load_kpa", "live_load_kpa", "load_kn_m", "snow_kpa")


def findings(result, keys, folder):
    if isinstance(result.model, Model):
        model = result.model
        yield from dict.fromkeys([*thick_plates(model), *odd_welds(model), *odd_bolts(model)])
        yield from falling_mass(model, keys, folder)


def _thickness(part):
    if not isinstance(part.shape, Bar):
        return part.shape.thickness
    section = part.shape.section
    return max(section.thicknesses)


def thick_plates(model):
    joined = defaultdict(list)
    for fastening in (*model.welds, *model.bolts):
        for key in fastening.parts:
            others = [model.parts[other] for other in fastening.parts if other != key]
            joined[key] += [_thickness(part) for part in others if part.role not in _RIDERS]
    for key, others in joined.items():
        part = model.parts[key]
        is_bent_across = any(word in part.role for word in _BENT_ACROSS)
        ratio = BENT_ACROSS_RATIO if is_bent_across else PLATE_RATIO
        if isinstance(part.shape, Bar) or not others:
            continue
        if part.shape.thickness > max(USUAL_PLATE, ratio * max(others)):
            yield f"nonsense: {part.role} {part.shape.name} joins at most {max(others):g} mm"


def odd_welds(model):
    for weld in model.welds:
        parts = [model.parts[key] for key in weld.parts]
        thinner = min(map(_thickness, parts))
        greatest = min(GREATEST_LEG, LEG_RATIO * thinner + 1e-6)
        if not weld.is_butt and not LEAST_LEG <= weld.leg <= greatest:
            roles = " and ".join(part.role for part in parts)
            yield f"nonsense: a leg of {weld.leg} on {thinner:g} mm, between {roles}"


def odd_bolts(model):
    for bolt in model.bolts:
        diameter = bolt.size.diameter
        ply = max(_thickness(model.parts[key]) for key in bolt.parts)
        if ply >= THINNEST_HOT_ROLLED and diameter > BOLT_TO_PLY * ply:
            yield f"nonsense: {bolt.purpose} M{diameter} through plies of at most {ply:g} mm"
        shapes = (model.parts[key].shape for key in bolt.parts)
        tubes = (it.section for it in shapes if isinstance(it, Bar) and it.section.is_closed)
        # The air inside a tube is no ply.
        plies = bolt.grip - sum(tube.height - 2 * tube.web for tube in tubes)
        if plies > (ANCHOR_LENGTH_TO_BOLT if bolt.is_anchor else GRIP_TO_BOLT) * diameter:
            yield f"nonsense: {bolt.purpose} M{diameter} grips {bolt.grip:g} mm"


def heavier(keys):
    """The job under more load, or None. The roof's weight stays: it holds the roof down."""
    changes = {key: round(keys[key] * LOAD_RISE, 4) for key in _PRESSING_LOADS if keys.get(key)}
    if region := keys.get("snow_region"):
        changes |= {"snow_region": None, "snow_kpa": round(GROUND_SNOW_KPA[region] * LOAD_RISE, 4)}
    if not changes:
        return None
    return {key: value for key, value in (keys | changes).items() if value is not None}


def _mass(model):
    return sum(part.shape.net_mass for part in model.parts.values())


def falling_mass(model, keys, folder):
    if not (more := heavier(keys)):
        return
    job = folder / "heavier.toml"
    job.write_text(as_toml(more), "utf-8")
    try:
        other = kmdraft.check(job).model
    except kmdraft.JobError:
        return
    if other and _mass(other) < (1 - GREATEST_FALL) * _mass(model):
        yield f"nonsense: {_mass(model):.0f} kg fall to {_mass(other):.0f} under {job.name}"
