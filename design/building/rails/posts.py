"""Chooses and checks the posts that girts hang on: gable posts, jambs and eaves posts."""

from collections.abc import Sequence
from functools import cached_property

from design.building.rails.girts import SWAY_RATIO, Girts, tubes
from design.building.rails.purlins import WEIGHT_OF_KG_M
from design.building.rails.wall_layout import Wall
from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.sp20 import factors
from design.codes.sp20.deflection import check_deflection
from design.codes.steel import bending, welds
from design.frozen import frozen
from design.model.records import Forces
from design.search import check_worst, first_passing, utilisation
from design.steel import rails
from design.steel.connections.base import Base, Reaction
from design.steel.connections.cleat import Cleat, design_cleat
from design.steel.connections.column_base import Foot, design_column_base

GIRT_GAP = 10  # between a girt and the face behind it
LAP, BRACKET = 900, 10  # between an eaves post's two brackets, and their thickness
_LEAST_WALL, _LEAST_SIDE = 4, 100  # to weld cleats to
_CLADDING_REACH = 50  # from the girts to the middle of the cladding

# Dunkerley's sum for the share s of the weight that is above the head, and the rest, which the
# girts spread over the length: its μ is 0.725 by table 30, and a little more for so few rows.
_LENGTH = Formula(
    "l_ef = sqrt((1 - s) * (0.75 * l)**2 + s * (l + 2 * a)**2)", "mm", "post_length", "post_length"
)
_FOOT = Formula("N_w = sqrt(G**2 + (2 * H)**2) + 4 * H * h_k / h", "N", "weld_force", "statics")
_SPANNING = Formula("M = max(q * l**2 / 8, M_c) + M_e", "Nmm", "rail_moment", "statics")
_HEAD = Formula("H = q * l / 2 + Q_c + (M_c + G * e) / l", "N", "post_reaction", "statics")
_TIP = Formula("f = M * a * (a / 4 + l / 3) / (E * I)", "mm", "rail_deflection", "statics")
_ON_BRACKET = Formula("H = Q_c + (M_c + G * e) / l", "N", "post_reaction", "statics")
_TUBE_FACE = Formula("N_u = 10 * R_y * t**2 * b_1 / b", "N", "face_capacity", "practice")


@frozen
class Standing:
    """One post: its lower support, its upper one, and the wall that it carries."""

    wall: Wall
    foot: float
    head: float
    top: float
    width: float
    from_corner: float  # to the near edge of that width

    @property
    def length(self) -> float:
        return self.head - self.foot


@frozen
class PostForces:
    """Design values."""

    weight: float
    least_weight: float
    moment: float
    head: float  # the reactions, across the wall
    foot: float

    @property
    def in_shaft(self) -> Forces:
        return Forces(compression=self.weight, shear=self.head, moment=self.moment)


@frozen
class Footing:
    base: Base
    leg: int  # of the weld round the post


class Posts:
    """A group with one section. Each is pinned at its foot and held at its head."""

    def __init__(
        self,
        girts: Girts,
        standing: Sequence[Standing],
        *,
        widest: float = 1e9,
        fixed: Profile | None = None,
    ) -> None:
        self.girts, self.basis, self.standing = girts, girts.basis, list(dict.fromkeys(standing))
        stock = tubes(self.basis.supply, _LEAST_WALL)
        stock = [tube for tube in stock if _LEAST_SIDE <= tube.width <= widest]
        self.section = fixed or first_passing(self._likely(stock), self._check_all)

    def _likely(self, stock: list[Profile]) -> list[Profile]:
        longest = max(self._buckling_length(Trace(), post) for post in self.standing)
        least = longest / rails.POST_SLENDERNESS
        return [tube for tube in stock if tube.gyration_y >= least] or stock[-1:]

    def _check_all(self, trace: Trace, section: Profile) -> None:
        for check in (self.check, self.cleat, self._check_supports):
            if trace.ok:
                check(trace, section)

    def _check_supports(self, trace: Trace, section: Profile) -> None:
        self.footing(trace, section)

    def footing(self, trace: Trace, section: Profile) -> Footing:
        """The anchors stand outside the tube. Two walls take the shear and the key's moment."""
        supply, forces = self.basis.supply, self._greatest(section)
        foot = Foot(section.height, section.width, section.flange, section.web)
        reactions = [Reaction(force, forces.foot) for force in (forces.weight, forces.least_weight)]
        concrete = self.basis.job.support_concrete
        base = design_column_base(trace, supply, concrete, foot, reactions, is_fixed=True)
        sizes = {"h_k": base.key_arm, "h": section.height}
        force = trace.step(_FOOT, G=forces.weight, H=forces.foot, **sizes)
        joint = supply.joint(supply.web(section), base.plate)
        flat = section.width - 2 * section.root_radius
        return Footing(base, welds.design_leg(trace, joint, force, runs=4, length=flat))

    def cleat(self, trace: Trace, section: Profile) -> Cleat:
        girts, reach = self.girts, GIRT_GAP + self.girts.section.height / 2
        return design_cleat(
            trace, self.basis.supply, section, girts.thinnest_wall, girts.cleat_load, reach
        )

    def _weights(self, section: Profile, post: Standing) -> tuple[float, float]:
        job, height = self.basis.job, post.top - max(post.foot, 0)
        cladding = job.wall_load_kpa / 1000 * post.width * height
        steel = self.girts.weight(post.wall) * post.width * height
        steel += section.mass_per_metre * WEIGHT_OF_KG_M * (post.top - post.foot)
        most = job.roof_load_factor * cladding + factors.STEEL_WEIGHT * steel
        return job.gamma_n * most, factors.RELIEVING_WEIGHT * (cladding + steel)

    def _wind(self, trace: Trace, post: Standing) -> float:
        """Design, in N/mm."""
        area = post.width * (post.top - post.foot)
        pressure = self.girts.peak.on_wall(trace, area, post.width, post.from_corner)
        return self.basis.job.gamma_n * pressure * post.width

    def _overhang(self, post: Standing) -> tuple[float, float]:
        """The shear and the moment at the head from 1 N/mm above it, and as much on a parapet."""
        whole, parapet = post.top - post.head, max(0, post.top - max(post.head, post.wall.roof))
        return whole + parapet, whole**2 / 2 + parapet * (whole - parapet / 2)

    def _lever(self, section: Profile) -> float:
        return section.height / 2 + GIRT_GAP + self.girts.section.height + _CLADDING_REACH

    def forces(self, trace: Trace, section: Profile, post: Standing) -> PostForces:
        q, (weight, least) = self._wind(trace, post), self._weights(section, post)
        shear, moment = (q * unit for unit in self._overhang(post))
        lever, length = self._lever(section), post.length
        of_row = self.girts.cleat_load.leaning * lever
        bent = trace.step(_SPANNING, q=q, l=length, M_c=moment, M_e=of_row)
        head = trace.step(_HEAD, q=q, l=length, Q_c=shear, M_c=moment, G=weight, e=lever)
        return PostForces(weight, least, bent, head, head - shear)

    def _check_sway(self, trace: Trace, section: Profile, post: Standing) -> None:
        load = self.girts.peak.mean_on_wall(post.width, post.from_corner) * post.width
        rails.check_sag(trace, load, post.length, section.inertia_x, SWAY_RATIO)

    def _above_head(self, post: Standing) -> float:
        """The share of its weight."""
        return (post.top - post.head) / (post.top - post.foot)

    def _buckling_length(self, trace: Trace, post: Standing) -> float:
        return trace.step(_LENGTH, s=self._above_head(post), l=post.length, a=post.top - post.head)

    def _check_post(self, trace: Trace, section: Profile, post: Standing) -> None:
        supply = self.basis.supply
        trace.say(
            "say.wall_post", section=section.name, height=post.top - post.foot, strip=post.width
        )
        forces, r_y = self.forces(trace, section, post), supply.steel(section).r_y
        rails.check_post(
            trace,
            supply.edition,
            section,
            r_y,
            force=forces.weight,
            moment=forces.moment,
            length=self._buckling_length(trace, post),
        )
        bending.check_shear(trace, forces.head, section, r_y)
        self._check_sway(trace, section, post)

    def check(self, trace: Trace, section: Profile) -> None:
        check_worst(trace, self.standing, lambda t, post: self._check_post(t, section, post))

    @cached_property
    def utilisation(self) -> float:
        return utilisation(self.check, self.section)

    @cached_property
    def greatest(self) -> PostForces:
        return self._greatest(self.section)

    def _greatest(self, section: Profile) -> PostForces:
        found = [self.forces(Trace(), section, post) for post in self.standing]
        return PostForces(
            max(forces.weight for forces in found),
            min(forces.least_weight for forces in found),
            max(forces.moment for forces in found),
            max(forces.head for forces in found),
            max(forces.foot for forces in found),
        )


class EavesPosts(Posts):
    """Cantilevers that carry a side wall above its columns. Each stands off its column's outer
    flange on two level plates, at its `foot` and its `head`."""

    def forces(self, trace: Trace, section: Profile, post: Standing) -> PostForces:
        q, (weight, least) = self._wind(trace, post), self._weights(section, post)
        shear, moment = (q * unit for unit in self._overhang(post))
        lever = self._lever(section) + section.height / 2
        bent = trace.step(_SPANNING, q=q, l=post.length, M_c=moment, M_e=weight * lever)
        shear += q * post.length
        head = trace.step(_ON_BRACKET, Q_c=shear, M_c=moment, G=weight, e=lever, l=post.length)
        return PostForces(weight, least, bent, head, head - shear)

    def _above_head(self, post: Standing) -> float:
        return 1

    def _check_sway(self, trace: Trace, section: Profile, post: Standing) -> None:
        load = self.girts.peak.mean_on_wall(post.width, post.from_corner) * post.width
        free, moment = post.top - post.head, load * self._overhang(post)[1]
        sway = trace.step(_TIP, M=moment, a=free, l=post.length, E=E, I=section.inertia_x)
        check_deflection(trace, sway, 2 * free, SWAY_RATIO)

    def _check_supports(self, trace: Trace, section: Profile) -> None:
        self.check_face(trace, section)

    def check_face(self, trace: Trace, section: Profile, couple: float = 0) -> int:
        """The tube at a bracket. Return the leg of the welds, which take `couple` too."""
        supply, width = self.basis.supply, bracket_width(section)
        force = max(self.forces(Trace(), section, post).head for post in self.standing)
        r_y = supply.steel(section).r_y
        held = trace.step(_TUBE_FACE, R_y=r_y, t=section.web, b_1=width, b=section.width)
        trace.check("under_cleat", force, held, "N", "practice")
        joint = supply.joint(supply.plate(BRACKET), supply.web(section))
        return welds.design_leg(trace, joint, force + couple, runs=2, length=width)


def bracket_width(post: Profile) -> int:
    """The flat of the tube's face."""
    return int((post.width - 2 * post.root_radius) // 10 * 10)
