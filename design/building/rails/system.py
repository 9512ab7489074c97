"""The rails as a system of the building. Their own loads size them, not the frame's analysis."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from design.building.forces import Forces
from design.building.frames import Frames
from design.building.rails import purlin_parts
from design.building.rails.fixings import fixings_note, roof_fixings
from design.building.rails.gables import OFFSET, post_room
from design.building.rails.hosts import FrameFaces
from design.building.rails.posts import GIRT_GAP
from design.building.rails.purlin_loads import PurlinLoads
from design.building.rails.purlins import COLD_SHAPES, Purlins
from design.building.rails.seats import add_pads, check_seats
from design.building.rails.walls import Walls
from design.building.scheme import Scheme
from design.building.system import Basis, System
from design.calculation import Calculation
from design.loads.peak import PeakWind
from design.messages import Message, message
from design.model.builder import ModelBuilder
from design.steel.connections.cleat import design_cleat
from design.steel.roles import PartRoles

ROLES = PartRoles(
    {
        "purlin": "purlin/rail_strength purlin/purlin_bending",
        "side_plate": "purlin/weld_metal",
        "sag_rod": "sag_rod/strength",
        "girt": "*girt/rail_strength",
        "header": "*header/rail_strength",
        "gable_post": "gable_post/column_in_plane",
        "jamb": "*jamb/column_in_plane",
        "eaves_post": "eaves_post/column_in_plane",
        "post_bracket": "eaves_post/cleat_bending",
        "head_fin": "gable_post_head/head_fin",
        "head_arm": "gable_post_arm/head_arm",
        "cleat": "*/cleat_bending",
        "cleat_rib": "*/cleat_rib",
    },
    ("purlin_pad",),
)
_ROOFING = 400  # from the top chord's axis to the top of the roofing, for the wind's height
_BARE_OVERHANG = 250  # of a purlin, past an end truss that has no gable posts
_USUAL_RIB, _PAST_SEAT = 100, 50  # behind a seat, and from that to a post's fin
_BESIDE_POST = 10  # from the room of a post on a ridge to the purlins
_EAVES_POST = 200  # what one adds to a side wall's distance, before it is chosen


def _footing_notes(walls: Walls) -> list[Message]:
    """One for all kinds of posts, with what the most exacting of their bases needs."""
    loads = [
        message(
            "note.post_loads",
            post=message(f"role.{role}"),
            weight=posts.greatest.weight / 1000,
            shear=posts.greatest.foot / 1000,
        )
        for role, posts, _ in walls.footings
    ]
    bases = [footing.base for _, _, footing in walls.footings]
    widest = max(bases, key=lambda base: base.edge)
    sizes = {"concrete": widest.concrete, "grout": widest.grout, "edge": widest.edge}
    found = [message("note.post_footings", loads=loads, **sizes)]
    if arms := [base.key_arm for base in bases if base.key]:
        found.append(message("note.post_pockets", arm=max(arms)))
    return found


def _purlins(basis: Basis, loads: PurlinLoads) -> Purlins:
    if basis.job.purlins not in COLD_SHAPES:
        return Purlins(basis, loads)
    from design.building.rails.cold_purlins import ColdPurlins  # slow to load

    return ColdPurlins(basis, loads)


class Rails(System):
    def __init__(self, basis: Basis, frames: Frames) -> None:
        self.basis, self.frames, geometry = basis, frames, basis.geometry
        parapet = geometry.eaves_level + 1000 * (basis.job.parapet_m or 0)
        height = max(geometry.ridge_level, parapet) + _ROOFING
        self.peak = PeakWind(basis.job, height, min(geometry.width, geometry.length))
        self.purlins = _purlins(basis, PurlinLoads(geometry, self.peak))
        self.walls: Walls | None = None
        is_post_on_ridge = any(span.ridge.real in geometry.gable_posts for span in geometry.spans)
        self._toes = (post_room(basis) / 2 + _BESIDE_POST) * is_post_on_ridge

    def _choose_walls(self, seats_reach: float = 0, stepped: Collection[int] = ()) -> Walls | None:
        """`seats_reach` is that of the built seats and their ribs from a ridge."""
        job, purlin = self.basis.job, self.purlins.section
        if not job.roof_only:
            seat = purlin_parts.beside_ridge(self.purlins, job.frame, self._toes)
            leaning = seat + max(_USUAL_RIB, purlin.height * self.purlins.sin)
            past_ridge = max(leaning, seats_reach) + _PAST_SEAT
            taken = replace(purlin, width=max(purlin.width, self.purlins.seat_room))
            walls = Walls(self.frames, self.peak, taken, past_ridge, stepped)
            walls.gables.analysed = (self.walls or walls).gables.analysed
            self.walls = walls
        return self.walls

    def add_bars(self, scheme: Scheme) -> None:
        geometry, frames = self.basis.geometry, self.frames
        eaves = geometry.spans[0].top[0]
        roof = frames.roof_level(eaves.real) - eaves.imag + self.purlins.section.height
        width = purlin_parts.seated_width(self.purlins, self._toes)
        frames.seat_purlins(width, self.purlins.seating)
        scheme.weigh("purlins", roof_kpa=self.purlins.weight_kpa)
        if not (walls := self._choose_walls()):
            scheme.enclose(side=_BARE_OVERHANG, gable=_BARE_OVERHANG, roof=roof)
            return
        gables = walls.gables
        sides, ends = (GIRT_GAP + walls.girts_of(w).section.height for w in walls.all[::2])
        has_posts = geometry.job.frame != "tapered" or geometry.job.parapet_m
        sides += eaves.real - frames.outer_face(-1) + _EAVES_POST * bool(has_posts)
        scheme.enclose(side=sides, gable=gables.reach + ends, roof=roof)
        scheme.weigh("girts", wall_kpa=walls.weight_kpa)
        for wall in gables.walls:
            y = gables.frame_y(wall) + wall.out[1] * OFFSET
            for station, place in enumerate(gables.places):
                foot = place.x, y, float(geometry.base_level)
                scheme.carry_post(wall.name, foot, *gables.head_points(wall, station))

    def resize(self, scheme: Scheme, forces: Forces) -> None:
        """Nothing of theirs follows from the frame's forces."""

    def check(self, calculation: Calculation, forces: Forces) -> None:
        purlins = self.purlins
        trace = calculation.chapter("purlin", message("role.purlin"))
        purlins.check(trace, purlins.choice)
        if needed := self.frames.purlin_bearing:
            trace.check("purlin_bearing", needed, purlins.section.width, "mm", "practice")
        if purlins.section.family == "ibeam":
            purlins.check_side_plate(trace)
        if not purlins.is_cold_formed:  # which check their own screws
            roof_fixings(calculation.chapter("roof_fixings", message("say.roof_fixings")), purlins)
        if purlins.rods:
            purlins.check_rod(
                calculation.chapter("sag_rod", message("role.sag_rod")), purlins.thread
            )

    def _seats(
        self, builder: ModelBuilder, calculation: Calculation, faces: FrameFaces
    ) -> list[purlin_parts.Seat]:
        purlins, supply = self.purlins, self.basis.supply
        trace = calculation.chapter("purlin_seat", message("role.purlin_seat"))
        if seats := purlin_parts.truss_seats(purlins, faces):
            check_seats(trace, builder, purlins, [faces.prefix + seat.name for seat in seats])
            pad = add_pads(builder, purlins, seats)
            return [replace(seat, foot=seat.at(0, pad), hole=seat.hole - pad) for seat in seats]
        # A tapered frame has the same plates in its columns and its rafters.
        rafter, web = self.frames.column_section(0), purlins.bolted_wall(purlins.section)
        cleat = design_cleat(trace, supply, rafter, web, purlins.end_load, purlins.seating.hole)
        found = purlin_parts.rafter_seats(purlins, faces, cleat, self._toes)
        purlin_parts.add_rafter_cleats(builder, purlins, cleat, found)
        return [seat for seat, _ in found]

    def build(self, builder: ModelBuilder, calculation: Calculation, forces: Forces) -> None:
        """The walls are chosen anew, since their levels follow the frames' final faces."""
        ys = self.basis.geometry.ys
        ends = [FrameFaces(builder, frame, ys[frame]) for frame in (0, len(ys) - 1)]
        seats, overhang = self._seats(builder, calculation, ends[0]), _BARE_OVERHANG
        reach = max(ends[0].seats_reach(span.ridge.real) for span in self.basis.geometry.spans)
        walls = self._choose_walls(reach)
        if walls and (stepped := walls.gables.on_steps(ends[0])):
            walls = self._choose_walls(reach, stepped)
        if walls:
            walls.check(calculation)
            walls.build(builder, calculation, forces, ends)
            overhang = round(walls.gables.reach)
        purlin_parts.PurlinLayer(builder, self.purlins, seats, overhang).lay(ends[0])

    def values(self) -> Mapping[str, float | str]:
        purlins, found = self.purlins, {}
        if walls := self.walls:
            found = {
                "girt_section": walls.girts["girt"].section.name,
                "gable_post_section": walls.gables.posts.section.name,
            }
        return {"purlin_section": purlins.section.name, "sag_rods_per_bay": purlins.rods, **found}

    def notes(self) -> list[Message]:
        purlins = self.purlins
        pitch = max(float(strips.max()) for strips in (s[1:-1] for s in purlins.loads.strips))
        found = [message("note.roofing_fixed", pitch=round(pitch))]
        found += purlins.own_notes() or [fixings_note(purlins)]
        found += self._rod_notes()
        if walls := self.walls:
            found.append(message("note.walls_fixed", pitch=round(walls.spacing)))
            found.append(message("note.sliding_heads", travel=walls.gables.travel))
            found += _footing_notes(walls)
        return found

    def shop_notes(self) -> dict[str, list[Message]]:
        posts = self.walls.footings if self.walls else []
        penetrated = [role for role, _, footing in posts if footing.base.key]
        penetrated += ["truss"] * bool(posts)  # for the posts' fins
        found = {role: [message("building.penetration")] for role in penetrated}
        if self.purlins.is_cold_formed:
            found["purlin"] = self.purlins.own_notes()[:1]
        return found | {"sag_rod": self._rod_notes()}

    def _rod_notes(self) -> list[Message]:
        sizes = {"d": self.purlins.thread.diameter, "thread": 2 * purlin_parts.ROD_END}
        return [message("note.sag_rods", **sizes)] if self.purlins.rods else []
