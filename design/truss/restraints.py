"""The sideways force that the design assumes of purlins and struts: SP 16, clause 7.2.10."""

from collections.abc import Mapping

from design.calculation import Trace
from design.codes.editions import Edition
from design.codes.steel import axial, columns
from design.messages import message
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Layout
from design.truss.members import Demand
from design.truss.rows import Role


def held_nodes(job: TrussJob, layout: Layout, role: Role) -> list[str]:
    spacing = job.top_bracing_m if role == "top_chord" else job.bottom_bracing_m
    return layout.restraints(role, spacing and spacing * 1000)


def restraint_forces(
    trace: Trace,
    job: TrussJob,
    edition: Edition,
    layout: Layout,
    members: Mapping[str, tuple[Demand, float, float]],
    curve: axial.Curve,
) -> dict[str, float]:
    """By chord, and for `web` nodes: the greatest notional shear of a member that they hold.

    Each member comes with its Ry and its radius of gyration out of the plane.
    """

    def shear(trace: Trace, demand: Demand, r_y: float, gyration: float) -> float:
        phi = axial.phi_at(trace, edition, demand.length_out / gyration, r_y, curve)
        return columns.notional_shear(trace, demand.compression, phi, r_y)

    groups = {str(role): set(held_nodes(job, layout, role)) for role in CHORDS}
    groups["web"] = set(layout.unheld_nodes)
    forces = dict.fromkeys(groups, 0.0)
    for group, nodes in groups.items():
        held = [
            (demand, r_y, gyration)
            for demand, r_y, gyration in members.values()
            if demand.compression and (demand.member.role == group or demand.member.ends & nodes)
        ]
        if held:
            demand, r_y, gyration = max(held, key=lambda member: shear(Trace(), *member))
            what = message("say.web_nodes" if group == "web" else f"role.{group}")
            trace.say("say.restraint", what=what, member=demand.member.id)
            forces[group] = shear(trace, demand, r_y, gyration)
    return forces
