"""Builds job.toml, adds the user's own objects, saves, reopens, edits, and fails in three ways."""

from pathlib import Path

import FreeCAD
from kmdraft_workbench import settings, structure
from kmdraft_workbench.link import FailedError
from observing import observations, snapshot


def failure(root, text):
    try:
        structure.rebuild(root, text)
    except FailedError as error:
        return str(error)


with observations() as seen:
    document = FreeCAD.newDocument()
    root = structure.create(document, Path("job.toml").resolve())
    seen["built"] = snapshot(root)

    parts = [one for one in root.Owned if getattr(one, "Family", "") == "bar"]
    parts[0].getParentGroup().addObject(document.addObject("Part::Box", "OwnBox"))
    seen["copy"] = document.copyObject(parts[0]).Name
    for number, part in enumerate(parts):
        document.addObject("Part::Mirroring", f"OwnMirror{number}").Source = part
    document.recompute()
    document.saveAs(str(Path("roof.FCStd").resolve()))
    FreeCAD.closeDocument(document.Name)

    document = FreeCAD.openDocument(str(Path("roof.FCStd").resolve()))
    [root] = structure.structures(document)
    seen["reopened"] = snapshot(root)
    structure.rebuild(root, Path("edited.toml").read_text("utf-8"))
    seen["edited"] = snapshot(root)
    seen["exported"] = structure.export(root, Path("set").resolve())

    structure.export(root, Path("revised").resolve())
    seen["revised"] = structure.export(root, Path("revised").resolve(), revise="Проверка")

    seen["bad_value"] = failure(root, root.Job.replace("span_m = 6", "span_m = 6000"))
    overloaded = root.Job.replace("design_load_kpa = 6", 'design_load_kpa = 60\nstock = ["L50x5"]')
    seen["failed_check"] = failure(root, overloaded)
    command = settings.SETTINGS["command"]
    settings.SETTINGS["command"] = [str(Path("gone").resolve())]
    seen["no_command"] = failure(root, None)
    seen["after_failures"] = snapshot(root)
    document.undo()
    seen["undone"] = snapshot(root)

    settings.SETTINGS["command"] = command
    structure.create(document, Path("truss-fink.toml").resolve())
    Path("truss-fink.dxf").unlink()
    document.save()
    FreeCAD.closeDocument(document.Name)
    _, fink = structure.structures(FreeCAD.openDocument(str(Path("roof.FCStd").resolve())))
    structure.rebuild(fink)
    seen["without_its_drawing"] = snapshot(fink)
