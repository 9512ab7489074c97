"""Reads the files that a truss job names: its drawing, and its tables."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from design.messages import Guess
from design.truss.job import TrussJob
from design.truss.rows import OwnData
from plugin.truss_files.forces import read_forces
from plugin.truss_files.loads import read_loads
from plugin.truss_files.members import read_members
from plugin.truss_files.nodes import read_nodes


def with_files_read(job: TrussJob, files: Mapping[str, Path]) -> TrussJob:
    """Raises `JobError`."""
    own = OwnData(job.nodes, job.members, job.loads, job.forces)
    guesses: list[Guess] = []
    if path := files.get("geometry_file"):
        from plugin.truss_files.drawing import read_drawing

        own = replace(own, drawing=read_drawing(path, job.geometry_layers or ()))
    if path := files.get("nodes_file"):
        nodes, guessed = read_nodes(path, job)
        own, guesses = replace(own, nodes=nodes), guesses + guessed
    if path := files.get("members_file"):
        members, guessed = read_members(path, job)
        own, guesses = replace(own, members=members), guesses + guessed
    if path := files.get("loads_file"):
        loads, guessed = read_loads(path, job)
        own, guesses = replace(own, loads=(*job.loads, *loads)), guesses + guessed
    if path := files.get("forces_file"):
        forces = read_forces(path, job)
        own = replace(
            own,
            forces=tuple(forces.rows),
            forces_are_by_case=forces.are_by_case,
            bending=tuple(forces.bending),
        )
        guesses += forces.guesses
    return job.with_files(own).with_guesses(guesses)
