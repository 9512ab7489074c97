"""What the report says and in what order. Each file format only sets it in type."""

from collections.abc import Iterable, Iterator, Mapping

from design.calculation import USER_UNITS, Chapter, Check, Step, governing
from design.messages import Message, Translator, catalogue, scoped
from design.result import Result, without_guesses
from drawing.report.formulas import figure
from drawing.report.items import Bullets, Grid, Heading, Item, Summary, Verdict, Working
from drawing.sets import pictures_of, tables_of


class Outline:
    def __init__(self, result: Result, say: Translator) -> None:
        self._result, self._say = result, say
        block = result.job.title_block
        self.title = " ".join(filter(None, (say(f"report.title_{result.kind}"), block.designation)))
        self.subtitle = ". ".join(filter(None, (block.site, block.building, block.organisation)))
        self._chapters = [
            chapter
            for chapter in result.calculation.chapters.values()
            if chapter.entries and chapter.element not in result.twins
        ]

    def items(self) -> Iterator[Item]:
        result, say = self._result, self._say
        yield Verdict(" ".join(map(say, result.verdict())), result.ok)
        if codes := cited_codes(result):
            yield say("report.cited_codes", codes=codes)
        yield from self._list("report.guesses", result.guesses)
        yield from self._list("report.warnings", without_guesses(result.warnings))
        yield Heading(say("report.input"))
        inputs = result.job.inputs().items()
        rows = [(self._name(key), key, self._shown(value)) for key, value in inputs]
        yield Grid([row for row in rows if row[2]], key_column=1)
        yield Heading(say("report.results"))
        values = result.values.items()
        yield Grid(
            [(say(scoped("value", key, result.kind)), self._shown(v, 4)) for key, v in values]
        )
        yield from pictures_of(result, say)
        for title, header, body in tables_of(result, say):
            yield from (Heading(title), Grid(body, header))
        yield from self._summary()
        yield from self._list("report.not_checked", result.not_checked)
        yield say("report.limits")
        yield from (Heading(say("report.calculation")), say(scoped("report", "units", result.kind)))
        for number, chapter in enumerate(self._chapters):
            yield Working(number, self._heading(chapter), chapter.entries)

    def _heading(self, chapter: Chapter) -> str:
        return self._say(self._result.heading(chapter))

    def _summary(self) -> Iterator[Item]:
        rows = [
            (number, self._heading(chapter), worst)
            for number, chapter in enumerate(self._chapters)
            if (worst := governing(chapter.checks))
        ]
        if rows:
            yield Heading(self._say("report.summary"))
            yield Summary(self._say.each("report.summary_columns"), rows)

    def _list(self, title: str, items: Iterable[Message]) -> Iterator[Item]:
        if listed := [self._say(item) for item in items]:
            yield from (Heading(self._say(title)), Bullets(listed))

    def _name(self, key: str) -> str:
        return self._say(scoped("key", key, self._result.kind)).partition(":")[0]

    def _shown(self, value: object, digits: int = 8) -> str:
        say = self._say
        if isinstance(value, Mapping):
            return ", ".join(f"{key}: {self._shown(item)}" for key, item in value.items())
        if isinstance(value, list | tuple):
            has_tables = any(isinstance(item, Mapping) for item in value)
            return ("; " if has_tables else ", ").join(map(self._shown, value))
        if isinstance(value, bool):
            return say("report.flag_on" if value else "report.flag_off")
        if isinstance(value, float):
            return figure(say, value, digits)
        if isinstance(value, str) and (name := value.replace(" ", "_")) in catalogue("choice"):
            return say(f"choice.{name}")
        return say.format_field(value, "")


def cited_codes(result: Result) -> list[Message]:
    """The documents that the calculation cites, in order."""
    entries = (one for chapter in result.calculation.chapters.values() for one in chapter.entries)
    cited = (one.clause.fields.get("document") for one in entries if not isinstance(one, Message))
    return list({one.key: one for one in cited if isinstance(one, Message)}.values())


def unit_text(say: Translator, unit: str) -> str:
    return f"\xa0{say('unit.' + unit.replace('/', '_per_'))}" if unit else ""


def step_units(say: Translator, step: Step) -> str:
    """What follows a step's value: its unit, and the value again in the units that people use."""
    text = unit_text(say, step.formula.unit)
    if step.formula.unit in USER_UNITS:
        divisor, unit = USER_UNITS[step.formula.unit]
        text += f" ({figure(say, step.value / divisor, 4)}{unit_text(say, unit)})"
    return text


def comparison(say: Translator, check: Check) -> str:
    demand, capacity, unit = check.in_user_units()
    left, right = (figure(say, value, 4) + unit_text(say, unit) for value in (demand, capacity))
    return f"{left} {'≤' if check.ok else '>'} {right}"
