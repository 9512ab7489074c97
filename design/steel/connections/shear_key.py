"""The key under a base plate, which takes the shear where friction cannot."""

from dataclasses import replace

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.codes.steel import bending, welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.plane import round_down, round_up
from design.steel.supply import Supply

_ROUND_PLATE, _ROUND_STUB, _UNDER_KEY = 30, 50, 30  # room in the pocket, for the concrete

_PRESSURE = Formula("q = H / (b * h)", "MPa", "key_pressure", "concrete")
_MOMENT = Formula("M_k = H * (g + h / 2)", "Nmm", "key_moment", "statics")
_STRESS = Formula("sigma = M_k / W", "MPa", "normal_stress", "bending")
_COUPLE = Formula("N_w = sqrt(H**2 + (2 * M_k / t)**2)", "N", "weld_force", "fillet_moment")


def pocket_round(
    length: float, width: float, depth: int, *, is_stub: bool = False
) -> tuple[float, float, int]:
    """For a key of these sizes overall."""
    if is_stub:
        side = round_up(max(length, width) + 2 * _ROUND_STUB, 50)
        return side, side, depth + _UNDER_KEY
    length, width = (round_up(size + 2 * _ROUND_PLATE, 10) for size in (length, width))
    return length, width, depth + _UNDER_KEY


@frozen
class PlateKey:
    """Across the base, for shear along it."""

    width: float
    depth: int  # in the concrete, below the grout
    thickness: int
    is_penetrated: bool = False  # else it has a fillet on each face
    leg: int = 0

    @property
    def pocket(self) -> tuple[float, float, int]:
        """Along the base, across it, and down from the top of the concrete."""
        return pocket_round(self.thickness, self.width, self.depth)


@frozen
class StubKey:
    """A piece of an I. It is checked about its weak axis, so it serves both ways."""

    section: Profile
    depth: int
    leg: int = 0

    @property
    def weld_length(self) -> int:
        return round_down(self.section.width, 10)

    @property
    def pocket(self) -> tuple[float, float, int]:
        return pocket_round(self.section.height, self.section.width, self.depth, is_stub=True)


Key = PlateKey | StubKey


def key_moment(trace: Trace, key: Key, shear: float, grout: float) -> float:
    return trace.step(_MOMENT, H=shear, g=grout, h=key.depth)


def check_key(
    trace: Trace, supply: Supply, key: Key, shear: float, plate: Metal, grout: float, r_b: float
) -> Key:
    """Return it with the leg of its welds."""
    if isinstance(key, PlateKey):
        name, metal = f"{key.width:g}×{key.thickness}", supply.plate(key.thickness)
        face, modulus = key.width, key.width * key.thickness**2 / 6
    else:
        section = key.section
        name, metal = section.name, supply.flange(section)
        face, modulus = min(section.width, section.height), section.modulus_y
    trace.say("say.shear_key", section=name, depth=key.depth, force=shear / 1000)
    pressure = trace.step(_PRESSURE, H=shear, b=face, h=key.depth)
    trace.check("key_bearing", pressure, r_b, "MPa", "concrete")
    moment, r_y = key_moment(trace, key, shear, grout), metal.steel.r_y
    trace.check("key_bending", trace.step(_STRESS, M_k=moment, W=modulus), r_y, "MPa", "bending")
    if isinstance(key, StubKey):
        bending.check_web_shear(trace, shear, section.height, section.web, r_y, peak=1)
        length = key.weld_length
        force = welds.force_with_moment(trace, length, along=shear, moment=moment)
    elif key.is_penetrated:
        return key
    else:
        length, force = round(key.width), trace.step(_COUPLE, H=shear, M_k=moment, t=key.thickness)
    joint = supply.joint(metal, plate)
    leg = welds.design_leg(trace, joint, force, runs=2, length=length, say="say.key_welds")
    return replace(key, leg=leg)
