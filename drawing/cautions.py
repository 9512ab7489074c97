"""The warnings that go on the sheets of every kind."""

from design.messages import Translator
from design.result import Result, without_guesses
from drawing.report.inputs import worded

# These speak of the job file or of the search, and ask nothing of a builder. Every other
# warning is printed, so that a new one cannot be left off the sheets by oversight.
REPORT_ONLY = frozenset(
    {
        "floor.bars_for_wire",
        "floor.deeper_axis",
        "floor.heavy_imposed_load",
        "floor.layout_skipped",
        "floor.not_in_force",
        "floor.wire_not_working",
        "profile.not_in_stock",
        "platform.passed_over",
        "warn.axis_raised",
        "warn.dropped_nodes",
        "warn.new_rebar",
        "warn.sizes",
        "warn.stray_lines",
        "warn.superseded",
        "warn.unused_role",
    }
)


def cautions(result: Result, say: Translator) -> list[str]:
    """With the office's own notes before them."""
    warnings = without_guesses(result.warnings)
    told = [
        worded(say, say(warning), result.kind)
        for warning in warnings
        if warning.key not in REPORT_ONLY
    ]
    return [*result.job.office.notes, *told]


def not_checked(result: Result, say: Translator) -> list[str]:
    """The last of a sheet's notes, unless nothing is left out."""
    items = "; ".join(map(say, result.not_checked))
    return [say("note.not_checked", items=items)] if items else []
