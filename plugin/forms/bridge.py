"""Serves a front end in another process: a line of JSON in, lines of JSON out.

A request names what to `do` and its `lang`. Any number of `progress` lines may come back, and
then one with the `answer`, or with the `faults`.
"""

import json
import os
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO

from design.errors import Fault, KmdraftError
from design.messages import Translator, message
from plugin.forms import outline
from plugin.forms.building import Order, build
from plugin.forms.draft import Draft
from plugin.forms.preview import preview
from plugin.forms.relevance import relevance
from plugin.forms.samples import ROOT, first_draft

Json = dict[str, Any]


def own_command() -> list[str]:
    """Starts this very kmdraft from any folder, whatever is on PATH."""
    return [sys.executable, str(ROOT / "kmdraft.py")]


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    def send(line: Json) -> None:
        replies.write(json.dumps(line, separators=(",", ":")).encode("ascii") + b"\n")
        replies.flush()

    for line in requests:
        request = json.loads(line)
        send(reply(request, lambda text, share: send({"progress": text, "share": share})))


def own_output() -> BinaryIO:
    """Takes standard output for the replies; what a library prints goes to standard error."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return replies


def reply(request: Json, progress: Callable[[str, float], None] = lambda *_: None) -> Json:
    say = Translator(request.get("lang", "ru"))
    draft = Draft.model_validate(request["draft"]) if "draft" in request else None
    try:
        return {"answer": _answer(request, say, progress)}
    except KmdraftError as error:
        faults = error.faults
    except Exception as error:  # the front end must hear of it, and go on working
        traceback.print_exc()
        faults = (Fault(message("ui.crashed", reason=f"{type(error).__name__}: {error}")),)
    if draft is None or any(fault.key == "kind" for fault in faults):
        return {"faults": [{"field": "", "text": fault.text(say.lang)} for fault in faults]}
    return {"faults": [draft.described(fault, say) for fault in faults]}


def _answer(request: Json, say: Translator, progress: Callable[[str, float], None]) -> Any:
    scratch = Path(request["scratch"]) if "scratch" in request else None
    match request["do"]:
        case "contents":
            return outline.contents(say)
        case "form":
            return outline.sections(request["kind"], say)
        case "start":
            return first_draft(request["kind"], request.get("sample", ""), say.lang).model_dump()
        case "parse":
            return Draft.opened(request.get("data") or request["text"].encode("utf-8")).model_dump()
        case "open":
            return Draft.read(Path(request["path"])).model_dump()
        case "save":
            return Draft.model_validate(request["draft"]).write(Path(request["path"]))
        case "text":
            return Draft.model_validate(request["draft"]).text()
        case "relevance":
            return relevance(Draft.model_validate(request["draft"]))
        case "preview":
            return preview(Draft.model_validate(request["draft"]), say, scratch)
        case "build":
            return build(
                Order.model_validate(request), Path(request["out"]), say, progress, scratch
            )
    raise ValueError(f"no such request: {request['do']}")
