"""The files that a job's keys name, and where they may stand."""

import re
from pathlib import Path, PureWindowsPath
from typing import get_args

from design.errors import Fault, JobError
from design.frozen import frozen
from design.job import FileName, Job
from design.messages import message

# A name that Windows takes for a device, whatever follows its dot.
DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[\d¹²³]|con(in|out)\$) *($|\.)", re.IGNORECASE)


@frozen
class Folder:
    """Where a job's paths start from. Those of a confined folder cannot leave it."""

    path: Path = Path()
    is_confined: bool = False

    def holds(self, name: str) -> bool:
        typed = PureWindowsPath(name)
        if typed.anchor or ".." in typed.parts or ":" in name:
            return False
        return self.find(name).resolve().is_relative_to(self.path.resolve())

    def find(self, name: str) -> Path:
        return self.path / name.replace("\\", "/")


def fits(name: str, folder: Folder) -> bool:
    """Whether a file of that name, which is no device of Windows, can stand within it."""
    try:
        return not any(map(DEVICE.match, re.split(r"[/\\]", name))) and folder.holds(name)
    except (OSError, ValueError):
        return False


def file_keys(schema: type[Job]) -> list[str]:
    """Those declared as `FileName | None`."""
    return [
        key for key, field in schema.model_fields.items() if FileName in get_args(field.annotation)
    ]


def named_files(job: Job, folder: Folder) -> dict[str, Path]:
    """By key, every file that the job reads. None is opened."""
    names = {key: name for key in file_keys(type(job)) if (name := getattr(job, key))}
    faults = [
        Fault(message("fault.outside_folder", name=name), key)
        for key, name in names.items()
        if "\0" in name or (folder.is_confined and not folder.holds(name))
    ]
    if faults:
        raise JobError(faults)
    return {key: folder.find(name) for key, name in names.items()}
