"""The processes that kmdraft is timed against. Each runs alone, and imports nothing of ours.

reference_processes.py solve RESULT_JSON
reference_processes.py frame RESULT_JSON
reference_processes.py resave BUILD_DIR SCRATCH_DIR
"""

import json
import runpy
import sys
from pathlib import Path


def solve(result: Path) -> None:
    """Import anaStruct and solve the truss once, under its first combination."""
    from anastruct import SystemElements

    truss = json.loads(result.read_text("utf-8"))["truss"]
    nodes, system = truss["nodes"], SystemElements()
    for member in truss["members"]:
        system.add_truss_element([nodes[member["start"]], nodes[member["end"]]])
    for name, kind in truss["supports"].items():
        add = system.add_support_hinged if kind == "pin" else system.add_support_roll
        add(system.find_node_id(nodes[name]))
    for name, (_, down) in next(iter(truss["loads_kn"].values())).items():
        system.point_load(system.find_node_id(nodes[name]), Fy=down)
    system.solve()


def frame(result: Path) -> None:
    """Import PyNite and solve a building's frame once for each of its cases."""
    reader = runpy.run_path(str(Path(__file__).parents[1] / "tests/checkers/pynite_frame.py"))
    analysis = json.loads(result.read_text("utf-8"))["analysis"]
    reader["solved"](analysis, analysis["cases"])


def resave(build: Path, scratch: Path) -> None:
    """Read the sheets and the model, and save them again."""
    import ifcopenshell
    from ezdxf.filemanagement import readfile

    for sheet in sorted((build / "sheets").glob("*.dxf")):
        readfile(sheet).saveas(scratch / sheet.name)
    ifcopenshell.open(build / "model.ifc").write(scratch / "model.ifc")


if __name__ == "__main__":
    paths = [Path(argument) for argument in sys.argv[2:]]
    if sys.argv[1] == "resave":
        resave(*paths)
    else:
        {"solve": solve, "frame": frame}[sys.argv[1]](*paths)
