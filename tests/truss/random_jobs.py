"""Random custom trusses and single nodes for the sweep."""

import random
from itertools import accumulate, pairwise

import kmdraft
from tests.jobs import STEELS, allowed_steel, varied_truss
from tests.loads.random_sites import surroundings
from tests.truss import shapes


def _materials(pick):
    code = pick(list(STEELS))
    return {
        "code": code,
        "steel": allowed_steel(code, pick(STEELS[code]), 1),
        "welding": pick(["manual", "mechanised"]),
        "weld_notation": pick(["leaders", "leaders", "hatches"]),
    }


def _panelled(chance):
    pick, count = chance.choice, chance.randint(3, 9)
    widths = (
        [pick([2, 2.5, 3])] * count
        if pick("ee-") == "e"
        else chance.choices([1.8, 2.4, 3.1], k=count)
    )
    xs = [0, *accumulate(widths)]
    span, peak = xs[-1], xs[(count + 1) // 2]
    depth, rise = max(1.3, span / pick([7, 9, 12])), span * pick([0.05, 0.1, 0.2])
    gable = [min(x / peak, (span - x) / (span - peak)) for x in xs]
    arch = [4 * x * (span - x) / span**2 for x in xs]
    flat, slope = [0] * len(xs), [rise * x / span for x in xs]
    top, bottom = pick(
        [
            ([depth] * len(xs), flat),
            ([depth + rise * one for one in gable], flat),
            ([depth * 0.7 + rise * one for one in arch], flat),
            ([(depth + rise / 2) * one for one in arch], flat),
            ([depth + one for one in slope], slope),
            ([depth + rise * one for one in gable], [rise * one for one in gable]),
            ([depth] * len(xs), [depth, *flat[2:], depth]),
            ([0, *[depth] * (count - 1), 0], flat),
            ([depth * 1.3] * len(xs), [depth * 1.3 * (1 - one) for one in arch]),
        ]
    )
    is_deep = min(t - b for t, b in list(zip(top, bottom, strict=True))[1:-1]) > 2
    web = pick(["pratt", "howe", "warren", "cross", "k" if is_deep else "pratt"])
    feet = pick([(), (), (0, xs[-2]), (xs[1], xs[-2])]) if count > 4 else ()
    return shapes.panelled(xs, top, bottom, web), feet


def custom_truss(seed):
    chance = random.Random(seed)
    pick = chance.choice
    span = pick([12, 15, 18, 24])
    lines, feet = [
        (shapes.fink(span * 0.7, span * pick([0.15, 0.2, 0.25])), ()),
        (shapes.compound_fink(span, span * pick([0.2, 0.25, 0.3])), ()),
        (shapes.subdivided(span * 1.4, max(2.4, span * 0.18), pick([4, 6])), ()),
        *[_panelled(chance)] * 7,
    ][seed % 10]
    job = shapes.as_tables(lines, feet) | _materials(pick)
    job |= {
        "spacing_m": pick([3, 4, 6, 6]),
        "roof_load_kpa": pick([0.3, 0.6, 1, 2.5]),
        "snow_region": pick(["I", "II", "III", "IV", "V"]),
        "wind_uplift_kpa": pick([0, 0, 0.4, 0.8]),
        "unequal_angles": pick([False, False, True]),
        "trusses": pick([1, 3, 12]),
    }
    if seed % 2 and not job["wind_uplift_kpa"]:
        job |= surroundings(seed) | {"wind_region": ["I", "III", "V"][seed % 3]}
    if pick([False, True]):
        job["loads"] = [
            {"node": pick(["1", "2", "3"]), "down_kn": pick([10, 30, 50]), "case": "hoist"}
        ]
    return job


def irregular_truss(seed):
    """Nodes off any grid, kinks both ways, nodes inside the web, and heavy loads."""
    chance = random.Random(seed)
    pick, count = chance.choice, chance.randint(3, 7)
    xs = [0, *accumulate(chance.uniform(2, 4) for _ in range(count))]
    wave, depth = pick([0, 0.2, 0.6]), chance.uniform(1.8, 3.2)
    low = [complex(x, chance.uniform(-wave, wave) * pick([0, 1])) for x in xs]
    high = [
        (a + b) / 2 + complex(chance.uniform(-0.7, 0.7), depth + chance.uniform(-wave, wave))
        for a, b in pairwise(low)
    ]
    lines = [
        *pairwise(low),
        *pairwise(high),
        *zip(low[:-1], high, strict=True),
        *zip(low[1:], high, strict=True),
    ]
    if pick([False, True]):
        corners = low[1], low[2], high[1]
        lines += [(sum(corners) / 3, corner) for corner in corners]
    job = shapes.as_tables(lines, pick([(), (), (0, xs[-2])])) | _materials(pick)
    return job | {"roof_load_kpa": pick([0.5, 2, 5]), "transport_length_m": pick([9, 13.5])}


def loaded_truss(seed):
    """A generated truss with what an engineer may add to it."""
    pick, job = random.Random(-seed).choice, varied_truss(seed)
    job |= {"unequal_angles": True, "top_bracing_m": pick([3, 6])}
    job["load_cases"] = [{"name": "ceiling", "duration": "permanent", "ceiling_kpa": 0.3}]
    job["loads"] = [{"node": 2, "down_kn": pick([10, 40]), "right_kn": pick([0, 5])}]
    return job | ({"wind_uplift_kpa": pick([0.3, 0.7])} if "roof_load_kpa" in job else {})


def node_of(result, name):
    """The job of one node of a designed truss."""
    scheme, members = result.to_dict()["truss"], []
    for member in scheme["members"]:
        if name in (member["start"], member["end"]):
            to = member["end"] if member["start"] == name else member["start"]
            dx, dy = (
                b - a for a, b in zip(scheme["nodes"][name], scheme["nodes"][to], strict=True)
            )
            forces = list(member["forces_kn"].values())[:40]
            members.append(
                {"to": to, "dx_m": dx, "dy_m": dy, "force_kn": forces, "section": member["section"]}
            )
    job = {key: getattr(result.job, key) for key in ("code", "steel", "welding", "weld_notation")}
    return job | {
        "kind": "truss_node",
        "name": name,
        "members": members,
        "is_support": name in scheme["supports"],
    }


def single_node(seed):
    pick = random.Random(seed).choice
    keys = (custom_truss, varied_truss)[seed % 2](seed // 2)
    try:
        result = kmdraft.check(keys | {"transport_length_m": 50})
    except kmdraft.JobError:
        return single_node(seed + 1001)
    layout = result.structure.layout
    job = node_of(result, pick([*layout.nodes, *layout.supports, *layout.kinks]))
    for member in job["members"] if seed % 3 == 0 else ():
        del member["section"]
    return job | {"has_purlin_seat": pick([False, True])}


def bent_truss(seed):
    """Purlins off the nodes or a deck, eaves, either bearing, and a load between nodes."""
    pick, job = random.Random(-seed).choice, varied_truss(seed)
    job |= {"purlin_spacing_m": pick([0, 1, 1.5, 1.5, 2]), "overhang_m": pick([0, 0, 0.5, 1.2])}
    job |= {"bearing": pick(["bottom", "top"]), "unequal_angles": pick([False, False, True])}
    if job["panels"] == 2:  # it would hang with no bottom chord
        job["bearing"] = "bottom"
    if pick([False, False, True]):
        job["loads"] = [{"node": 1, "offset_m": 1, "down_kn": 5, "moment_knm": pick([0, 1])}]
    return job


def hollow_truss(seed):
    """Every outline and web with panels that suit its depth; each fifth is custom, each seventh
    takes its forces from a table."""
    pick, job = random.Random(-seed).choice, varied_truss(seed)
    if seed % 5 == 4:
        job = (custom_truss, irregular_truss)[seed % 2](seed)
    else:
        depth = job["height_m"] if job["outline"] == "parallel" else job.get("end_height_m")
        if job["outline"] == "triangular":
            job["height_m"] = round(job["span_m"] / pick([3, 3.5, 4]), 2)
        elif job["web"] != "warren":
            panels = max(job["panels"], round(job["span_m"] / (1.8 * depth)))
            job["panels"] = panels + panels % 2
        job["panels"] = max(4, job["panels"])
        job["spacing_m"], job["bearing"] = min(6, job["spacing_m"]), pick(["bottom", "top", "top"])
    job |= {"profile": "hollow", "chord_steel": pick([None, None, "С345"])}
    if seed % 7 == 3:
        return _with_forces(job)
    if seed % 5 != 4:
        job |= {"purlin_spacing_m": pick([None, None, 0, 1.5]), "overhang_m": pick([0, 0, 0, 0.6])}
        job |= {"wind_uplift_kpa": pick([None, None, 0.6])} if "roof_load_kpa" in job else {}
    return {key: value for key, value in job.items() if value is not None}


def _with_forces(job):
    job = {key: value for key, value in job.items() if value is not None}
    members = kmdraft.check(job | {"profile": "angles"}).to_dict()["truss"]["members"]
    rows = [
        {"member": member["id"], "combination": name, "force_kn": force}
        for member in members
        for name, force in list(member["forces_kn"].items())[:3]
    ]
    kept = ("wind", "loads", "snow", "roof_load", "design_load", "parapet", "step", "town")
    return {key: value for key, value in job.items() if not key.startswith(kept)} | {"forces": rows}


RANDOM_JOBS = {
    "truss/hollow": hollow_truss,
    "truss/bent": bent_truss,
    "truss_node": single_node,
    "truss/custom": custom_truss,
    "truss/irregular": irregular_truss,
    "truss/loaded": loaded_truss,
}
