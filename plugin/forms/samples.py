"""The jobs that a new draft starts from: each kind's starter, and the samples."""

import contextlib
from collections import defaultdict
from functools import cache
from pathlib import Path

from design.errors import JobError
from design.frozen import frozen
from design.messages import Language
from plugin.forms.draft import Draft
from plugin.job_file import load_keys
from plugin.starter import starter_job

ROOT = Path(__file__).resolve().parents[2]
_INSTALLED, _CHECKOUT = "kmdraft_samples", "samples"


@frozen
class Sample:
    path: Path
    about: str  # its first line, if that is a comment


@cache
def samples() -> dict[str, dict[str, Sample]]:
    """By kind and name."""
    folder = ROOT / (_INSTALLED if (ROOT / _INSTALLED).is_dir() else _CHECKOUT)
    found: dict[str, dict[str, Sample]] = defaultdict(dict)
    for path in sorted(folder.rglob("*.toml")):
        with contextlib.suppress(JobError):
            kind, first = str(load_keys(path).get("kind")), path.read_text("utf-8").split("\n")[0]
            found[kind][path.stem] = Sample(path, first[1:].strip() if first[:1] == "#" else "")
    return dict(found)


def first_draft(kind: str, name: str, lang: Language) -> Draft:
    """The sample of that name, or else the kind's starter."""
    if sample := samples().get(kind, {}).get(name):
        return Draft.read(sample.path)
    return Draft.opened(starter_job(kind, lang).encode("utf-8"))
