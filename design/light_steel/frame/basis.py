"""What a frame is made of and by which rules."""

from design.codes.editions import MSN
from design.codes.steel import welds
from design.frozen import frozen
from design.light_steel.frame.job import FrameJob
from design.steel.supply import Supply, welding_of


@frozen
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
