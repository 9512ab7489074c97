"""The notes of a platform's sheets."""

from design.beam_grid.basis import HORIZONTAL_FACTOR
from design.beam_grid.detailing.erection import column_key
from design.beam_grid.joints import Lowered
from design.beam_grid.structure import Platform
from design.beam_grid.sway import place_of
from design.calculation import Trace
from design.codes.steel import bolts
from design.steel.connections.base import GROUT
from drawing import words
from drawing.detailer.element_list import mark_range
from drawing.detailer.steel_set import SteelSet


class PlatformNotes:
    def __init__(self, steel_set: SteelSet, platform: Platform) -> None:
        assert platform.frame
        self.steel_set, self.say, self.model = steel_set, steel_set.say, steel_set.model
        self.basis, self.floor, self.frame = platform.basis, platform.floor, platform.frame
        self.girder = self.frame.girder

    def marks(self, role: str) -> list[str]:
        return [mark.name for mark in self.steel_set.marks if mark.assembly.role == role]

    def column_marks(self, place: str) -> list[str]:
        """Of the inner, the edge or the corner columns."""
        job = self.basis.job
        keys = {
            column_key(along, across)
            for along in range(job.bays_along + 1)
            for across in range(job.bays_across + 1)
            if place_of(self.basis, along, across) == place
        }
        return [assembly.mark for assembly in self.model.assemblies if assembly.key in keys]

    def general(self) -> list[str]:
        say, basis, job = self.say, self.basis, self.basis.job
        loads = {"live": job.live_load_kpa, "factor": basis.live_factor, "gamma_n": job.gamma_n}
        return [
            say("platform.note_basis", code=basis.edition.title, kmd=self.steel_set.kmd),
            say("platform.note_loads", **loads),
            say("platform.note_horizontal", force=basis.horizontal_kn, factor=HORIZONTAL_FACTOR),
            say("platform.note_stability"),
            say("platform.note_bolts", grade=job.bolt_grade),
            *self._friction(),
            say("platform.note_foundations", concrete=job.concrete),
        ]

    def _friction(self) -> list[str]:
        if not (splice := self.girder.splice):
            return []
        say, surface = self.say, self.basis.job.splice_surface
        fields = {"d": splice.size.diameter, "force": bolts.pretension(Trace(), splice.size) / 1000}
        how = say(f"platform.surface_{surface}")
        return [say("platform.note_friction", surface=how, mu=bolts.SURFACES[surface][0], **fields)]

    def columns(self) -> list[str]:
        say = self.say
        held = [
            say(
                "platform.anchorage",
                place=say(f"platform.{place}").lower(),
                depth=footing.embedment,
                edge=footing.edge,
            )
            for place, footing in self.frame.footings.items()
        ]
        anchors = say("platform.note_anchors", grout=GROUT, sizes="; ".join(held))
        has_spare = any(bays == bays[:1] * 2 for bays in (self.basis.lengths, self.basis.widths))
        spare = [say("platform.note_spare_gussets")] if has_spare else []
        return [anchors, *self._keys(), say("platform.note_crosses"), *spare]

    def _keys(self) -> list[str]:
        keys = [footing.key for footing in self.frame.footings.values() if footing.key]
        if not keys:
            return []
        marks = [
            mark.name
            for mark in self.steel_set.marks
            if any(part.role == "shear_key" for part in mark.assembly.parts)
        ]
        side, _, depth = map(max, zip(*(key.pocket for key in keys), strict=True))
        return [self.say("platform.note_keys", marks=marks, side=side, depth=depth)]

    def beams(self) -> list[str]:
        frame, names = self.frame.cross_frame, [name for name, _ in self.model.grid.along]
        mark = mark_range(self.marks("frame_diagonal"))
        offsets = sorted({each.geometry.offset for each in self.frame.cross_frames.values()})
        bays = [f"{names[bay]}-{names[bay + 1]}" for bay in frame.bays]
        return [
            self.say("platform.note_beams"),
            self.say("platform.note_frames", mark=mark, offset=offsets, bays=bays),
        ]

    def deck(self) -> list[str]:
        leg = self.frame.deck_leg
        laying = self.say("platform.note_deck", leg=leg, gap=2 * leg + 2)
        if isinstance(joint := self.frame.joint, Lowered) and joint.deck_leg != leg:
            fields = {"leg": joint.deck_leg, "gap": 2 * joint.deck_leg + 2}
            laying += " " + self.say("platform.note_deck_on_girders", **fields)
        return [laying]

    def nodes(self) -> list[str]:
        duty = self.girder.plates.duty
        is_bolted = duty.joint == "stacked" and getattr(self.frame.joint, "size", None)
        washers = [self.say("platform.note_taper_washers")] if is_bolted and duty.beam.slope else []
        return [self.say("platform.note_milled"), *washers]

    def shop(self) -> dict[str, list[str]]:
        """By the role of a mark."""
        say, girder = self.say, [self.say("platform.note_shop_girder")]
        girder += [say("platform.note_butts")] if self.girder.plates.butt else []
        girder += [say("platform.note_unpainted")] if self.girder.splice else []
        carrier = "secondary_beam" if self.floor.secondary_beams else "deck_beam"
        return {
            "column": [say("platform.note_shop_column")],
            "girder": girder,
            carrier: [say("platform.note_shop_beam")],
        }

    def element_remarks(self) -> dict[str, str]:
        """A battened column's width and battens."""
        return {
            mark: self.say(
                "platform.over_branches",
                width=column.shaft.width,
                battens=words.section(self.say, f"-{battens.height:g}x{battens.thickness:g}"),
            )
            for place, column in self.frame.columns.items()
            if (battens := column.checked.battens)
            for mark in self.column_marks(place)
        }
