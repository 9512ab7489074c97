"""Seeded jobs of every member kind, from the ordinary to the ends of each range."""

import random
from itertools import count

from design.catalog.materials import bolt_sizes
from design.catalog.profiles import series, series_names
from design.codes.snip_concrete.materials import CONCRETES, REBARS
from design.codes.snip_timber.materials import SERVICE_CLASSES, SPECIES
from design.codes.sp15.piers import BRICKS, MORTARS
from design.codes.sp22.tables import CLAYS, SOILS, STONY
from design.members.edition import SP15, SP22, SP63, SP64
from tests.jobs import STEELS


class Dice(random.Random):
    def pick(self, *options):
        return self.choice(options)

    def size(self, least, greatest):
        """Evenly on a logarithmic scale."""
        return round(least * (greatest / least) ** self.random(), 2)

    def maybe(self, chance, **keys):
        return keys if self.random() < chance else {}


def _steel(dice):
    code = dice.pick(*STEELS)
    return {"code": code, "steel": dice.pick(*STEELS[code]), **dice.maybe(0.3, gamma_c=0.9)}


def _rolled(dice):
    name = dice.pick(*series_names())
    return _steel(dice) | {"series": name} | dice.maybe(0.3, section=dice.pick(*series(name)))


def _timber(dice):
    keys = {"timber": dice.pick(*SPECIES), "service_class": dice.pick(*SERVICE_CLASSES)}
    sawn = {"width_mm": dice.pick(50, 100, 140, 200), "height_mm": dice.pick(150, 225, 400)}
    sizes = dice.pick({}, {}, sawn, {"width_mm": 75}, {"shape": "log"}, {"diameter_mm": 240})
    return keys | {"grade": dice.pick(2, 3)} | sizes


def _beam(dice, longest, heaviest):
    span, load = dice.size(0.6, longest), dice.size(heaviest / 60, heaviest)
    ends = {side: round(span * dice.size(0.17, 0.4), 2) for side in ("left", "right")}
    scheme = dice.pick(
        {},
        {"support": "cantilever"},
        {"right_overhang_m": ends["right"]},
        {f"{side}_overhang_m": size for side, size in ends.items()} | {"permanent_share": 0.3},
    )
    span = max(0.3, round(span / 3, 2)) if "support" in scheme else span
    length = span + sum(size for key, size in scheme.items() if "overhang" in key)
    points = [
        {"at_m": round(length * dice.pick(0, 1, *[dice.random()] * 4), 2), "force_kn": force}
        | {"service_force_kn": force * 0.8, "long_term_force_kn": force / 2}
        for force in (dice.size(load / 3, load * 3) for _ in range(dice.pick(0, 0, 1, 3, 12)))
    ]
    return {
        "span_m": span,
        **scheme,
        "load_kn_m": load,
        **dice.maybe(0.7, service_load_kn_m=load * 0.8, long_term_load_kn_m=load / 2),
        **dice.maybe(0.5, self_weight_kn_m=0.2),
        **dice.maybe(0.4, unbraced_length_m=dice.size(0.5, 8)),
    } | (
        {"point_loads": points, "service_load_kn_m": load, "long_term_load_kn_m": 0}
        if points
        else {}
    )


def box_section(dice):
    channels = {"section": dice.pick(*series("GOST 8240 П")), "series": "GOST 8240 П"}
    webs = {"height_mm": 600, "web_height_mm": dice.pick(520, 570, 600), "web_thickness_mm": 10}
    plates = {"width_mm": 300, "flange_width_mm": dice.pick(280, 340), "flange_thickness_mm": 15}
    plates |= webs | {"web_height_mm": 570}
    make_up = {"make_up": dice.pick("two_channels", "channels_and_webs", "four_plates")}
    given = dice.pick({}, {}, make_up, channels, channels | webs, plates)
    return {"required_ix_cm4": dice.size(20, 5e4 if given else 5e6), **given}


def steel_column(dice):
    keys = {"length_m": dice.size(0.8, 12), "force_kn": dice.size(10, 4000)}
    job = _rolled(dice) | keys | dice.maybe(0.3, length_y_m=2, actual_length_m=dice.size(1, 20))
    moments = dice.maybe(0.4, moment_x_knm=dice.size(1, 200))
    moments |= dice.maybe(0.3, moment_y_knm=dice.size(1, 60), shear_kn=dice.size(1, 20))
    built = dice.maybe(0.4, shaft=dice.pick("battened", "laced"))
    if built:  # it needs the length of six panels
        job["length_m"] = max(job["length_m"], 3)
    if "8240" in job["series"]:
        return job | built | (moments if built else {})
    return job | moments | ({} if "30245" in job["series"] else built)


def steel_beam(dice):
    return _rolled(dice) | _beam(dice, 15, 80) | dice.maybe(0.4, bearing_mm=150)


def steel_shell(dice):
    diameter = round(dice.size(500, 12_000))
    keys = {"diameter_mm": diameter, "length_m": round(diameter * dice.size(0.4, 3) / 1000, 2)}
    loads = dice.maybe(0.5, force_kn=dice.size(10, 5000))
    loads |= dice.maybe(0.5, outer_pressure_kpa=dice.size(0.5, 100))
    wall = dice.maybe(0.3, thickness_mm=8) | dice.maybe(0.3, corrosion_mm=1, closed_ends=False)
    job = _steel(dice) | keys | loads | wall | {"pressure_kpa": dice.size(10, 1000)}
    shape = dice.pick("cylinder", "cylinder", "cone", "sphere")
    if shape == "cone":
        job["small_diameter_mm"] = round(diameter * dice.size(0.4, 0.95))
    foreign = {"cone": ("closed_ends",), "sphere": ("closed_ends", "length_m", "force_kn")}
    return {key: job[key] for key in job if key not in foreign.get(shape, ())} | {"shape": shape}


def butt_weld(dice):
    keys = {"thickness_mm": dice.pick(4, 6, 10, 16, 20, 25, 40), "force_kn": dice.size(5, 3000)}
    options = {"action": "compression", "inspection": "physical", "run_off_tabs": True}
    options |= {"width_mm": dice.pick(100, 242.5, 1500), "welding": "mechanised"}
    return _steel(dice) | keys | {key: options[key] for key in options if dice.random() < 0.3}


def fillet_weld(dice):
    thickness = dice.pick(5, 6, 8, 12, 20)
    keys = {"thickness_mm": thickness, "base_thickness_mm": dice.pick(6, 10, 14, 20)}
    lap = {"joint": "lap", "weld_count": dice.pick(1, 2, 2, 3, 4, 8)}
    job = {
        **_steel(dice),
        **keys,
        **dice.pick({"joint": "angles"}, lap, lap | {"length_mm": dice.pick(60, 200, 600)}),
        **dice.maybe(0.5, width_mm=thickness * dice.pick(6, 12, 20)),
        **dice.maybe(0.3, leg_mm=dice.pick(5, 6)),
        **dice.pick({}, {"electrode": "Э42"}, {"welding": "mechanised"}),
        "force_kn": dice.size(10, 900),
    }
    if job.get("weld_count") in (2, 4) and "width_mm" in job:
        job |= dice.maybe(0.7, moment_knm=dice.size(0.5, 20), shear_kn=dice.size(2, 100))
    return job


def bolted_joint(dice):
    surface = dice.pick("blasted", "brushed", "untreated")
    bolts = dice.pick({"surface": surface}, {"bolt_grade": "5.6"}, {"bolt_grade": "10.9"}, {})
    diameters = bolt_sizes(is_high_strength="surface" in bolts)
    job = {
        **_steel(dice),
        **bolts,
        "shear_planes": dice.pick(1, 2),
        "thickness_mm": dice.pick(6, 10, 16, 20),
        "cover_thickness_mm": dice.pick(6, 8, 12, 20),
        **dice.maybe(0.5, bolt_diameter_mm=dice.pick(*diameters)),
        **dice.pick(
            {}, {}, {"bolt_count": dice.pick(1, 4, 7, 24)}, {"bolt_lines": dice.pick(1, 3)}
        ),
        **dice.maybe(0.15, width_mm=dice.pick(125, 200, 400)),
        **dice.maybe(0.3, tension_kn=dice.size(10, 600)),
        "force_kn": dice.size(10, 2500),
        **dice.maybe(0.25, moment_knm=dice.size(1, 80), shear_kn=dice.size(5, 300)),
    }
    return job | ({"bolt_count": 2} if "moment_knm" in job and job.get("bolt_count") == 1 else {})


def timber_post(dice):
    return _timber(dice) | {"length_m": dice.size(0.5, 7), "force_kn": dice.size(2, 500)}


def timber_beam(dice):
    return _timber(dice) | _beam(dice, 7, 10)


def timber_chord(dice):
    loads = {"force_kn": dice.size(2, 200), "load_kn_m": dice.pick(0, dice.size(0.2, 8), 2)}
    return timber_post(dice) | loads | dice.maybe(0.3, unbraced_length_m=1.5)


def nailed_joint(dice):
    thickness = dice.pick(19, 25, 32, 40, 50, 60)
    return {
        "timber": dice.pick(*SPECIES),
        "thickness_mm": thickness,
        "nail_diameter_mm": dice.pick(3, 3.5, 4, 5, 6),
        "nail_length_mm": thickness * dice.pick(2, 3, 3, 4) + 20,
        "force_kn": dice.size(0.5, 60),
        **dice.maybe(0.25, nail_count=dice.pick(2, 7, 16, 90)),
        **dice.maybe(0.25, width_mm=dice.pick(50, 100, 175)),
        **dice.maybe(0.3, long_term_share=0.9, made_on_site=False),
    }


def timber_truss(dice):
    span = dice.size(6, 15)
    return {
        "timber": dice.pick("pine", "spruce", "larch", "fir"),
        "grade": dice.pick(1, 2),
        "span_m": span,
        "spacing_m": dice.pick(0.6, 1, 1.5, 2, 3),
        "roof_kpa": dice.size(0.1, 0.8),
        "snow_kpa": dice.pick(0, 0.5, 1, 1.5, 2.5),
        **dice.maybe(0.5, rise_m=round(span / dice.size(3.6, 5.9), 2)),
        **dice.maybe(0.3, panels=dice.pick(4, 6)),
        **dice.maybe(0.4, ceiling_kpa=0.3),
        **dice.maybe(0.3, uplift_kpa=dice.size(0.2, 0.8)),
        **(
            dice.maybe(0.4, joints="nailed")
            or dice.maybe(0.2, bolt_diameter_mm=dice.pick(12, 16, 20))
        ),
    }


def _concrete(dice):
    return {"concrete": dice.pick(*CONCRETES), "rebar": dice.pick(*REBARS)}


def rc_column(dice):
    width, height = dice.pick(200, 300, 350, 400, 600, 900), dice.pick(200, 300, 400, 500, 1200)
    force = round(width * height * dice.size(4, 25) / 1000)
    return {
        **_concrete(dice),
        **dice.maybe(0.8, width_mm=width, height_mm=height),
        **dice.maybe(0.3, bar_count=dice.pick(4, 6, 8, 12, 20), bar_diameter_mm=dice.pick(16, 25)),
        "length_m": round(min(width, height) * dice.size(4, 19.9) / 1000, 2),
        "force_kn": force,
        **dice.maybe(0.8, long_term_force_kn=round(force * dice.random())),
        **dice.maybe(0.5, cast_upright=True),
    }


def rc_beam(dice):
    width = dice.pick(100, 150, 200, 250, 300, 400, 700)
    height = dice.pick(150, 250, 400, 500, 650, 800, 1400)
    moment = round(width * height**2 * dice.size(0.2, 4) / 1e6, 2)
    span = round(min(18, max(0.6, height * dice.size(4, 16) / 1000)), 2)
    forces = {"moment_knm": moment, "shear_kn": round(4 * moment / span, 1)}
    uniform = {"span_m": span, "load_kn_m": round(8 * moment / span**2, 2)}
    return {
        **_concrete(dice),
        "width_mm": width,
        "height_mm": height,
        **dice.maybe(0.3, flange_width_mm=width * dice.pick(2, 5), flange_thickness_mm=60),
        **dice.maybe(0.5, bar_axis_mm=dice.pick(35, 40, 52.5, 60)),
        **dice.maybe(
            0.3, bar_count=dice.pick(1, 2, 3, 5, 8), bar_diameter_mm=dice.pick(12, 20, 28)
        ),
        **dice.pick(uniform, uniform, forces, {"moment_knm": moment}, forces | {"span_m": span}),
    }


def masonry_pier(dice):
    brick = dice.pick(*BRICKS)
    mortar = dice.pick(*MORTARS[: len(BRICKS[brick])])
    sides = {"width_mm": dice.pick(380, 510, 600, 1030), "height_mm": dice.pick(380, 640, 1550)}
    return {
        "brick": f"M{brick}",
        "mortar": f"M{mortar}",
        "brick_type": dice.pick("ceramic", "silicate", "dry pressed"),
        **dice.pick({}, sides, {"width_mm": 510}),
        **dice.maybe(0.6 * (mortar >= 50), rebar=dice.pick("Вр-I", "Вр-I", "A-I")),
        "length_m": dice.size(1, 7),
        "force_kn": dice.size(40, 2500),
    }


def footing(dice):
    soil = dice.pick(*SOILS)
    tested = {"friction_angle_deg": dice.pick(0, 15, 28, 43), "cohesion_kpa": dice.pick(2, 20, 60)}
    method = dice.pick(
        {"method": "table", "density": "medium"}, tested, tested if soil in STONY else {}
    )
    return {
        "soil": soil,
        **method,
        "void_ratio": dice.pick(0.65, 0.65, 0.7 if soil in CLAYS else 0.65),
        **({"liquidity_index": dice.pick(0, 0.25, 0.4, 0.7)} if soil in CLAYS else {}),
        "moisture": dice.pick("low", "moist", "saturated"),
        "unit_weight_kn_m3": dice.size(16, 21),
        "depth_m": dice.size(0.5, 5),
        **dice.maybe(0.3, length_to_height=dice.size(1, 6)),
        **dice.pick({}, {}, {"width_m": 1.5}, {"width_m": dice.size(0.6, 5), "length_m": 3}),
        "service_force_kn": dice.size(20, 8000),
        **dice.maybe(0.3, **_concrete(dice)),
        **dice.maybe(0.2, thickness_mm=600),
        **dice.maybe(0.3, water_depth_m=dice.size(0.2, 6)),
    }


def _timber_in_force(dice, job):
    keys = {"code": SP64, "service_class": dice.pick("1", "2", "3", "4а", "4б")}
    keys |= dice.maybe(0.5, load_duration=dice.pick("long term", "snow", "wind"))
    keys |= {"timber": "pine"} if job["timber"] == "weymouth pine" else {}
    if "thickness_mm" not in job and not job.keys() & {"shape", "diameter_mm"}:
        keys |= dice.maybe(0.4, shape="glulam", layer_mm=dice.pick(19, 33, 42))
    return keys | dice.maybe(0.2, service_life_years=75)


def _concrete_in_force(dice, job):
    keys = {"code": SP63, "rebar": dice.pick("A400", "A500C", "A500C", "A240")}
    keys |= dice.maybe(0.3, cover_mm=dice.pick(25, 30))
    if job["kind"] == "rc_beam":
        keys |= {"flange_thickness_mm": 70} if "flange_width_mm" in job else {}
        return keys | dice.maybe(0.2, top_bar_diameter_mm=dice.pick(12, 20))
    moment = round(job["force_kn"] * dice.size(0.01, 0.3), 1)
    keys |= dice.maybe(0.6, moment_knm=moment, **dice.maybe(0.6, shear_kn=round(moment / 3, 1)))
    return keys | dice.maybe(
        0.2, length_m=round(1.6 * job["length_m"], 2), length_y_m=job["length_m"]
    )


def _masonry_in_force(dice, job):
    return {"code": SP15, **dice.maybe(0.6, eccentricity_mm=dice.size(10, 250))}


def _soil_in_force(dice, job):
    force = job["service_force_kn"]
    sideways = {"service_moment_knm": round(force * dice.size(0.03, 0.5), 1)}
    sideways |= dice.maybe(0.6, service_shear_kn=round(force * dice.size(0.01, 0.1), 1))
    sideways |= dice.maybe(0.3, service_moment_y_knm=round(force * dice.size(0.02, 0.3), 1))
    lighter = [{"service_force_kn": round(force * dice.pick(0.5, -0.05), 1), **sideways}]
    wind = {"n_kn": [-0.4 * force, 0], "qx_kn": 0.05 * force, "my_knm": 0.2 * force}
    cases = [{"type": "dead", "n_kn": force / 2}, {"type": "snow", "n_kn": [0, force / 2]}]
    return {
        "code": SP22,
        "method": "formula",
        "rebar": dice.pick("A400", "A500C"),
        "modulus_mpa": dice.size(6, 40),
        **dice.maybe(job["soil"] in STONY, friction_angle_deg=38, cohesion_kpa=1),
        **dice.pick(
            {},
            sideways,
            sideways,
            {"combinations": lighter},
            {"load_cases": [*cases, {"type": "wind", **wind}]},
        ),
        **dice.maybe(0.4 * (job["depth_m"] > 2), basement_depth_m=1.4, water_depth_m=3),
    }


def _seeded(make, in_force=None):
    def job(seed):
        dice = Dice(seed)
        keys = {"kind": make.__name__, **make(dice), **dice.maybe(0.2, gamma_n=1.1)}
        return keys | (in_force(dice, keys) if in_force and seed % 3 else {})

    return job


def _is_tall(job):
    return job.get("actual_length_m", job["length_m"]) > 3


def _only(make, test):
    """The jobs of a kind that are of one variant."""
    return lambda seed: next(filter(test, map(make, count(1000 * (seed + 1)))))


_BENT_KEYS = {"moment_x_knm", "moment_y_knm", "shaft"}
_VARIANTS = (
    (
        "steel_column/moments",
        lambda job: {"moment_x_knm", "moment_y_knm"} == job.keys() & _BENT_KEYS,
    ),
    ("steel_column/laced", lambda job: job.get("shaft") == "laced" and _is_tall(job)),
    ("steel_column/battened", lambda job: job.get("shaft") == "battened" and _is_tall(job)),
    ("fillet_weld/moment", lambda job: "moment_knm" in job),
    ("bolted_joint/moment", lambda job: "moment_knm" in job),
)
_STEEL = box_section, steel_column, steel_beam, steel_shell, butt_weld, fillet_weld, bolted_joint
_TIMBER = timber_post, timber_beam, timber_chord, nailed_joint
_IN_FORCE = {
    **dict.fromkeys(_TIMBER, _timber_in_force),
    **dict.fromkeys((rc_column, rc_beam), _concrete_in_force),
    masonry_pier: _masonry_in_force,
    footing: _soil_in_force,
}
RANDOM_JOBS = {
    make.__name__: _seeded(make, _IN_FORCE.get(make))
    for make in (*_STEEL, *_IN_FORCE, timber_truss)
}
RANDOM_JOBS |= {name: _only(RANDOM_JOBS[name.partition("/")[0]], test) for name, test in _VARIANTS}
