"""The report's table of the rows of bolts."""

from design.messages import Translator
from design.result import Result
from design.steel.connections.end_plate import EndPlate
from drawing.sets import PlainTable


def tables(result: Result, say: Translator) -> list[PlainTable]:
    places = result.structure_as(EndPlate).rows
    rows = [[str(number), say.number(place)] for number, place in enumerate(places, 1)]
    return [(say("splice.rows"), [say("splice.row"), say("splice.place")], rows)]
