"""The notes of the precast sheets."""

from design.members.report import assumptions
from design.messages import Translator
from design.model.concrete import Member
from design.precast.handling import DELIVERY_STRENGTH
from design.precast.job import PrecastJob
from design.precast.plates import WELDING
from design.result import Result
from drawing.cautions import cautions, not_checked
from drawing.paper import Block
from drawing.sets.precast.tables import mass_kg
from drawing.sheet.tables import notes


def general(result: Result, say: Translator, *own: str) -> Block:
    items = [say("precast.codes"), *map(say, assumptions(result)), *own]
    items += [say("precast.site_welds", electrode=WELDING.consumable)]
    items += not_checked(result, say)
    return notes([*items, *cautions(result, say)], say("precast.general_notes"))


def member_notes(say: Translator, job: PrecastJob, member: Member, *own: str) -> Block:
    percent = round(100 * DELIVERY_STRENGTH)
    fields = {"mark": member.mark, "name": job.concrete, "kg": mass_kg(member), "percent": percent}
    cover = say("precast.cover", cover=job.cover_mm)
    return notes([say("precast.member", **fields), cover, say("precast.handling"), *own])


def product_notes(say: Translator, *own: str) -> Block:
    return notes(
        [*own, say("precast.loop_steel"), say("precast.shop_welds"), say("precast.coating")]
    )
