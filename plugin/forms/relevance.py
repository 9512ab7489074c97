"""Which fields do not apply to a draft, and which it needs. Its schema is asked, by trial."""

from typing import Any

from design.errors import JobError
from design.kinds import parse_job
from plugin.forms.draft import Draft
from plugin.forms.entries import Entries, keys_of
from plugin.forms.fields import Field, form_of

_OUT_OF_PLACE = {"fault.needs", "fault.excludes", "fault.end_height_fixed"}


def relevance(draft: Draft) -> dict[str, list[str]]:
    """Only an empty field is hidden, so that nothing typed acts unseen."""
    form = form_of(draft.kind, "en")

    def causes(key: str, entries: Entries) -> set[str]:
        try:
            parse_job(keys_of(entries, form))
        except JobError as error:
            return {fault.cause.key for fault in error.faults if fault.key == key}
        return set()

    hidden, required = [], []
    for key, field in form.fields.items():
        if "." in key:
            continue
        without = {name: value for name, value in draft.entries.items() if name != key}
        if "fault.missing" in (unfilled := causes(key, without)):
            required.append(key)
        is_empty = not unfilled and not draft.entries.get(key)
        if is_empty and causes(key, {**without, key: _example(field)}) & _OUT_OF_PLACE:
            hidden.append(key)
    return {"hidden": hidden, "required": required}


def _example(field: Field) -> Any:
    if not field.columns:
        return field.example
    return [{c.key: c.example or "1" for c in field.columns if c.required or field.is_map}]
