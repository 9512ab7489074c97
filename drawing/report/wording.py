"""How steps and checks are worded: their clauses, units and comparisons."""

from design.calculation import USER_UNITS, Check, Step
from design.messages import Message, Translator
from design.result import Result
from drawing.report.formulas import figure, unit_name


def citation(say: Translator, entry: Step | Check) -> str:
    """Plain arithmetic and statics cite nothing."""
    return "" if entry.clause.key == "code.statics" else say(entry.clause)


def cited_codes(result: Result) -> list[Message]:
    """The documents that the calculation cites, in order."""
    entries = (e for chapter in result.calculation.chapters.values() for e in chapter.entries)
    clauses = (entry.clause for entry in entries if not isinstance(entry, Message))
    whole = (clause for clause in clauses if clause.key not in ("code.statics", "code.practice"))
    cited = (clause.fields.get("document", None if clause.fields else clause) for clause in whole)
    return list({code.key: code for code in cited if isinstance(code, Message)}.values())


def unit_text(say: Translator, unit: str) -> str:
    return f"\xa0{unit_name(say, unit)}" if unit else ""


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
