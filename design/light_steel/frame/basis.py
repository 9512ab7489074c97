"""What a frame is made of and by which rules."""

from dataclasses import dataclass

from design.calculation import Formula, Trace
from design.codes.editions import MSN, Edition
from design.codes.steel import welds
from design.light_steel.basis import CLAUSES
from design.light_steel.frame.job import FrameJob
from design.messages import Message, message
from design.steel.supply import Supply, welding_of

_PLACES = {
    "beam_column_web": ("9.4.2|22", "7.16*", "*9.4.2|22"),
    "critical_factor": ("4.3.2", None, "*4.3.2"),
    "column_stiffeners": ("9.4.4, 7.3.3", "7.21*", "*9.4.4, 7.3.3"),
    "rafter_stiffeners": ("8.5.9", "7.10", "*8.5.9"),
    "restraint": ("8.4.5 (74)", "*8.4.5 (74)", "*8.4.5 (74)"),
}
_OF_MSN = {"second_order": "13.9", "end_plate": "12.11, 13.11", "frame_web": "13.13"}
_PER_MM = Formula(
    "T_u = 2 * k_f * min(beta_f * R_wf, beta_z * 0.45 * R_un)",
    "N/mm",
    "frame_weld_strength",
    "fillet",
)


def clauses(edition: Edition) -> dict[str, Message]:
    def cited(document: str, number: str) -> Message:
        return message("code.clause", document=message(document), number=number)

    return {
        **CLAUSES,
        **edition.clauses_with(_PLACES),
        **{name: cited("code.msn", number) for name, number in _OF_MSN.items()},
        "t_stub": cited("code.en_1993_1_8", "6.2.4"),
        "sway": message("code.table", document=message("code.sp20"), table="Л.2"),
    }


@dataclass(frozen=True)
class Basis(Supply):
    @property
    def allows_bare_webs(self) -> bool:
        """MSN 13.4 and 13.13 let a slender web go without stiffeners."""
        return self.edition is MSN

    def tee(self, web: float, plate: float, how: welds.Welding | None = None) -> welds.Joint:
        return self.joint(self.plate(web), self.plate(plate), how=how)


def basis_of(job: FrameJob) -> Basis:
    assert job.steel
    return Basis(*welding_of(job, job.steel), job.steel)


def check_fillets(trace: Trace, joint: welds.Joint, leg: int, flow: float) -> None:
    """A fillet on each face of a web, under `flow` N on each mm."""
    beta_f, beta_z = joint.welding.betas(leg)
    strength = trace.step(
        _PER_MM, k_f=leg, beta_f=beta_f, R_wf=joint.welding.r_wf, beta_z=beta_z, R_un=joint.r_un
    )
    trace.check("frame_welds", flow, strength, "N/mm", "fillet")
    trace.check("greatest_leg", leg, joint.greatest_leg, "mm", "fillet_limits", is_detailing=True)


def web_weld(trace: Trace, basis: Basis, web: float, plate: float, flow: float) -> int:
    """The leg that joins a web's end to a plate; nought if it takes full penetration."""
    joint = basis.tee(web, plate)
    for leg in joint.legs:
        if leg <= joint.greatest_leg and 2 * joint.strength_per_mm(leg) >= flow:
            check_fillets(trace, joint, leg, flow)
            return leg
    trace.say("say.frame_web_penetrated")
    return 0
