"""The report's table of loads, from the steps that found them."""

from design.calculation import Step
from design.loads.layers import LayeredRoof
from design.messages import Translator
from design.result import Result
from drawing.report.formulas import figure, unit_name
from drawing.report.items import Grid

_LOAD_UNITS = "kPa", "kN/m", "kN", "MPa", "N/mm"
_NONE = "—"


def load_table(result: Result, say: Translator) -> Grid | None:
    chapter = result.calculation.chapters.get("loads")
    steps = [entry for entry in chapter.entries if isinstance(entry, Step)] if chapter else []
    named = {step.formula.name: step for step in reversed(steps)}
    if "dead_load" in named and {"g_r", "g_t", "gamma_fr"} <= named["dead_load"].inputs.keys():
        return _roof_table(named, say)
    rows = {
        (
            say(f"step.{step.formula.name}"),
            figure(say, step.value, 4),
            unit_name(say, step.formula.unit),
        ): None
        for step in steps
        if step.formula.unit in _LOAD_UNITS
    }
    title, *header = say.each("report.load_values_table")
    return Grid(list(rows), header, title) if rows else None


def _roof_table(steps: dict[str, Step], say: Translator) -> Grid:
    dead = steps["dead_load"].inputs
    loads = [
        (say("report.roof_weight"), dead["g_r"], dead["gamma_fr"]),
        (say("report.own_weight"), dead["g_t"], dead["gamma_ft"]),
    ]
    if snow := steps.get("design_snow"):
        loads.append((say("report.even_snow"), snow.inputs["S_0"], snow.inputs["gamma_f"]))
    importance = dead["gamma_n"]
    rows = [
        [
            name,
            say.number(value, ".3f"),
            *(figure(say, value, 3) for value in (factor, importance)),
            say.number(value * factor * importance, ".3f"),
        ]
        for name, value, factor in loads
    ]
    whole = sum(value for _, value, _ in loads)
    design = importance * sum(value * factor for _, value, factor in loads)
    rows.append(
        [say("sheet.total"), say.number(whole, ".3f"), _NONE, _NONE, say.number(design, ".3f")]
    )
    title, *header = say.each("report.roof_loads_table")
    return Grid(rows, header, title)


def layer_table(result: Result, say: Translator) -> Grid | None:
    if not (isinstance(result.job, LayeredRoof) and (layers := result.job.roof_layers)):
        return None
    rows = [
        [
            layer.layer,
            *(
                figure(say, size, 5) if size else _NONE
                for size in (layer.layer_mm, layer.layer_kg_m3)
            ),
            say.number(layer.load_kpa, ".3f"),
            figure(say, layer.layer_factor, 3),
            say.number(layer.load_kpa * layer.layer_factor, ".3f"),
        ]
        for layer in layers
    ]
    whole = say.number(sum(layer.load_kpa for layer in layers), ".3f")
    design = say.number(sum(layer.load_kpa * layer.layer_factor for layer in layers), ".3f")
    title, *header = say.each("report.layers_table")
    return Grid([*rows, [say("sheet.total"), _NONE, _NONE, whole, _NONE, design]], header, title)
