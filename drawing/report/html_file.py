"""The calculation report as one HTML file that needs nothing else."""

from collections.abc import Callable, Iterable, Iterator
from html import escape
from pathlib import Path

from design.calculation import Check, Step
from design.messages import Message, Translator, message
from drawing.output.svg import block_svg
from drawing.paper import Block
from drawing.report import outline, wording
from drawing.report.formulas import figure, in_numbers, in_symbols, symbol
from drawing.report.items import Bullets, Entry, Grid, Heading, Item, Summary, Verdict, Working

Words = Callable[[Message], str]


def html_bytes(report: outline.Outline, say: Translator) -> bytes:
    cover, block = report.cover, report.cover.block
    above = (
        f"<p>{escape(text)}</p>"
        for text in (block.organisation, block.site, block.building)
        if text
    )
    sections = (item for item in report.items if isinstance(item, Heading) and item.number)
    body = [
        f"<header>{block_svg(cover.logo) if cover.logo else ''}",
        f"{''.join(above)}<h1>{escape(cover.title)}</h1>",
        f"<p>{say('report.document')}</p><p>{escape(cover.designation)}</p></header>",
        _item(say, report.words, Verdict(report.verdict, report.ok)),
        f"<nav><h2>{say('report.contents')}</h2>",
        *(f'<p><a href="#s{item.number}">{escape(str(item))}</a></p>' for item in sections),
        "</nav>",
        *(_item(say, report.words, item) for item in report.items),
    ]
    return _page(say, f"{cover.title} {cover.designation}", body)


def page_bytes(say: Translator, title: str, items: Iterable[Item]) -> bytes:
    return _page(
        say, title, [f"<h1>{escape(title)}</h1>", *(_item(say, say, item) for item in items)]
    )


def _page(say: Translator, title: str, body: Iterable[str]) -> bytes:
    style = Path(__file__).with_name("report.css").read_text("utf-8")
    lines = [
        f'<!DOCTYPE html>\n<html lang="{say.lang}"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title><style>{style}</style></head><body>",
        *body,
        "</body></html>\n",
    ]
    return "\n".join(lines).encode("utf-8")


def _item(say: Translator, words: Words, item: Item) -> str:
    match item:
        case str():
            return f"<p>{escape(item)}</p>"
        case Heading(_, number) if number:
            return f'<h2 id="s{number}">{escape(str(item))}</h2>'
        case Heading(text):
            return f"<h4>{escape(text)}</h4>"
        case Verdict(text, ok):
            return f'<p class="{"passed" if ok else "failed"}">{escape(text)}</p>'
        case Bullets(items):
            return "<ul>" + "".join(f"<li>{escape(text)}</li>" for text in items) + "</ul>"
        case Grid():
            return _table(item.title, _grid(item))
        case Summary():
            return _table(item.title, _summary(say, item))
        case Block():
            return f"<figure>{block_svg(item)}<figcaption>{escape(item.name)}</figcaption></figure>"
        case Working(number, heading, entries):
            head = f'<h3 id="c{number}">{escape(heading)}</h3><table class="steps"><col><col><col>'
            return "\n".join([head, *(_entry(say, words, entry) for entry in entries), "</table>"])


def _row(*cells: str, style: str = "") -> str:
    return f'<tr class="{style}">' + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"


def _table(title: str, rows: Iterable[str]) -> str:
    caption = f"<caption>{escape(title)}</caption>" if title else ""
    return "\n".join([f"<table>{caption}", *rows, "</table>"])


def _grid(grid: Grid) -> Iterator[str]:
    if grid.header:
        yield _row(*map(escape, grid.header), style="head")
    for row in grid.rows:
        yield _row(*map(escape, row))


def _summary(say: Translator, summary: Summary) -> Iterator[str]:
    yield _row(*map(escape, summary.header), style="head")
    for number, heading, worst, others in summary.rows:
        bar = f'<span class="gauge"><span style="width:{min(worst.ratio, 1):.0%}"></span></span>'
        yield _row(
            escape(heading) if number is None else f'<a href="#c{number}">{escape(heading)}</a>',
            escape(say(worst.title)),
            say.number(worst.ratio, ".3f") + bar,
            f"<small>{escape(others)}</small>",
            style="" if worst.ok else "failed",
        )


def _entry(say: Translator, words: Words, entry: Entry) -> str:
    if isinstance(entry, Message):
        return f'<tr class="topic"><td></td><td colspan="2">{escape(words(entry))}</td></tr>'
    if isinstance(entry, Step):
        style, name, math = "step", say(f"step.{entry.formula.name}"), _step(say, entry)
    else:
        style = "check" if entry.ok else "check failed"
        name, math = say(entry.title), _check(say, words, entry)
    clause = f'<td class="clause">{escape(wording.citation(say, entry))}</td>'
    return f'<tr class="{style}"><td>{escape(name)}</td><td class="math">{math}</td>{clause}</tr>'


def _step(say: Translator, step: Step) -> str:
    return (
        f"{symbol(step.formula.symbol)} = {in_symbols(say, step)} = "
        f'<span class="numbers">{in_numbers(say, step)}</span> = '
        f'<span class="value">{figure(say, step.value, 4)}</span>'
        f"{escape(wording.step_units(say, step))}"
    )


def _check(say: Translator, words: Words, check: Check) -> str:
    text = escape(wording.comparison(say, check))
    if not check.is_detailing:
        text += f"; {escape(say('report.ratio'))} <b>{say.number(check.ratio, '.3f')}</b>"
    return (
        text
        if check.ok
        else f"{text}. {escape(words(message('report.remedy', remedy=check.remedy)))}"
    )
