"""What the report says and in what order. Each file format only sets it in type."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count

from design.calculation import Chapter, Check, governing
from design.messages import Message, Translator, catalogue, scoped
from design.model import takeoff
from design.result import Result, without_guesses
from drawing.report.governing import governing_entries
from drawing.report.inputs import importance, input_rows, label, shown, worded
from drawing.report.items import Bullets, Cover, Grid, Heading, Item, Summary, Verdict, Working
from drawing.report.loads import layer_table, load_table
from drawing.report.wording import cited_codes
from drawing.sets import pictures_of, tables_of
from drawing.sheet.binding import designation
from drawing.sheet.frame import logo_block

# GOST 27751-2014, table 2: the least importance factor of each class.
_CLASSES = (1.1, "report.class_3"), (1.0, "report.class_2"), (0.0, "report.class_1")
_RELIABILITY = Message("code.gost", {"number": "27751-2014"})


class Outline:
    """The full report works out every step; the brief one, only the governing checks."""

    def __init__(self, result: Result, say: Translator, *, is_full: bool = False) -> None:
        self._result, self._say = result, say
        block = result.job.title_block
        code = designation(block, say("report.set_mark"))
        logo = logo_block(result.job.logo, 48, 12) if result.job.logo else None
        self.cover = Cover(say(f"report.title_{result.kind}"), code, block, logo)
        self._chapters = [
            chapter
            for chapter in result.calculation.chapters.values()
            if chapter.entries and chapter.element not in result.twins
        ]
        whole = [chapter.entries for chapter in self._chapters]
        self._worked = whole if is_full else governing_entries(self._chapters)
        self._is_whole = self._worked == whole
        self.ok, self.verdict = result.ok, " ".join(map(self.words, result.verdict()))
        self.items = list(self._numbered())

    def words(self, said: Message) -> str:
        text = worded(self._say, self._say(said), self._result.kind)
        return re.sub(r"(?<= )-(?=\d)", "−", text)  # a line may break after a hyphen

    def _numbered(self) -> Iterator[Item]:
        say, sections, tables = self._say, count(1), count(1)
        for title, part in (
            ("report.basis", self._basis()),
            ("report.input", self._input()),
            ("report.loads", self._loads()),
            ("report.schemes", self._schemes()),
            ("report.results", self._results()),
            ("report.calculation", self._calculation()),
            ("report.conclusion", self._conclusion()),
            ("report.sources", self._sources()),
        ):
            if items := list(part):
                yield Heading(say(title), next(sections))
            for item in items:
                if isinstance(item, Grid | Summary) and item.title:
                    item = replace(
                        item, title=say("report.table", n=next(tables), title=item.title)
                    )
                yield item

    def _basis(self) -> Iterator[Item]:
        result, say = self._result, self._say
        if codes := cited_codes(result):
            yield say("report.cited_codes", codes=codes)
        if (factor := importance(result)) is None:
            yield say("report.no_class")
        else:
            name = next(name for least, name in _CLASSES if factor >= least)
            yield say("report.structure_class", factor=factor, name=Message(name))
        yield say("report.limits")
        yield from self._list("report.guesses", result.guesses)

    def _input(self) -> Iterator[Item]:
        title, *header = self._say.each("report.input_table")
        layers = label(self._say, "roof_layers", self._result.kind)  # they have their own table
        rows = [row for row in input_rows(self._result, self._say) if row[0] != layers]
        yield Grid(rows, header, title)

    def _loads(self) -> Iterator[Item]:
        yield from filter(
            None, (table(self._result, self._say) for table in (layer_table, load_table))
        )
        for number, chapter in enumerate(self._chapters):
            if chapter.element == "loads":
                yield Working(number, "", self._worked[number])

    def _schemes(self) -> Iterator[Item]:
        yield from pictures_of(self._result, self._say)
        for title, header, body in tables_of(self._result, self._say):
            if body:
                yield Grid(body, header, title)

    def _results(self) -> Iterator[Item]:
        result, say = self._result, self._say
        values = [
            (say(scoped("value", key, result.kind)), shown(say, value, result.kind, 4))
            for key, value in result.values.items()
        ]
        title, *header = say.each("report.results_table")
        yield Grid(values, header, title)
        rows = [
            (
                number if self._worked[number] else None,
                self._heading(chapter),
                worst,
                self._others(chapter, worst),
            )
            for number, chapter in enumerate(self._chapters)
            if (worst := governing(chapter.checks))
        ]
        if rows:
            yield Summary(say.each("report.summary_columns"), rows, say("report.summary"))

    def _others(self, chapter: Chapter, worst: Check) -> str:
        """The greatest ratio of each other sort of check. Limits on sizes are only counted."""
        say, checks = self._say, sorted(chapter.checks, key=lambda check: check.ratio)
        limits = [check for check in checks if check.is_detailing and check.ok]
        ratios = {
            say(check.title): check.ratio
            for check in checks
            if check.name != worst.name and not (check.is_detailing and check.ok)
        }
        told = [
            f"{title[0].lower()}{title[1:]} {say.number(ratio, '.2f' if ratio <= 1 else '.3f')}"
            for title, ratio in sorted(ratios.items(), key=lambda pair: -pair[1])
        ]
        return "; ".join(
            [*told, *([say("report.limits_met", count=len(limits))] if limits else [])]
        )

    def _calculation(self) -> Iterator[Item]:
        say = self._say
        yield say(scoped("report", "units", self._result.kind))
        if not self._is_whole:
            yield say("report.brief")
        for number, chapter in enumerate(self._chapters):
            if self._worked[number] and chapter.element != "loads":
                yield Working(number, self._heading(chapter), self._worked[number])

    def _conclusion(self) -> Iterator[Item]:
        result, say = self._result, self._say
        yield Verdict(self.verdict, self.ok)
        if result.ok and result.checks:
            yield say("report.adequate", count=len(result.checks))
        if result.model:
            yield say("report.steel_mass", mass=takeoff.total_mass(result.model))
        yield from self._list("report.warnings", without_guesses(result.warnings))
        yield from self._list("report.not_checked", result.not_checked)
        rows = [
            [role, name, "", ""] for role, name in self.cover.block.signatures(say) if role or name
        ]
        yield from (
            Heading(say("report.signatures")),
            Grid(rows, say.each("report.signature_columns")),
        )

    def _sources(self) -> Iterator[Item]:
        say = self._say
        names = list(map(say, (*cited_codes(self._result), _RELIABILITY)))
        yield Bullets([" ".join(filter(None, (name, _title(say, name)))) for name in names])

    def _heading(self, chapter: Chapter) -> str:
        return self._say(self._result.heading(chapter))

    def _list(self, title: str, items: Iterable[Message]) -> Iterator[Item]:
        if listed := [self.words(item) for item in items]:
            yield from (Heading(self._say(title)), Bullets(listed))


def _title(say: Translator, code: str) -> str:
    """By the longest start of its number that the catalogue knows."""
    parts = re.findall(r"\bII\b|\d+", code)
    keys = ("_".join(parts[:length]) for length in range(len(parts), 0, -1))
    key = next((key for key in keys if key in catalogue("document")), None)
    return say("report.quoted", text=Message(f"document.{key}")) if key else ""
