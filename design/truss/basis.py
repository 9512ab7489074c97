"""What a truss is made of and by which rules: the job's choices, resolved."""

from typing import cast

from design.catalog.steels import Steel, plate_steel, rolled_steel
from design.catalog.tubes import Tube
from design.codes.steel import welds
from design.codes.steel.welds import Metal
from design.frozen import frozen
from design.steel.supply import Supply, welding_of
from design.truss.job import TrussJob
from design.truss.pairs import Pair

# Practice: the greatest force in a support member, kN, for each gusset thickness.
_GUSSETS = ((150, 6), (250, 8), (400, 10), (600, 12), (1000, 14), (1400, 16), (1800, 18))


def gusset_thickness_for(force: float) -> int:
    return next((thickness for limit, thickness in _GUSSETS if force <= limit * 1000), 20)


@frozen
class Basis(Supply):
    """`grade` is that of the plates."""

    angle_grade: str
    gusset_thickness: int = 6
    chord_grade: str = ""  # where it is not `angle_grade`

    def angle(self, angle: Pair) -> Metal:
        grade = angle.grade or self.angle_grade
        steel = rolled_steel(self.edition.key, grade, "shape", angle.thickness)
        return Metal(angle.thickness, cast(Steel, steel))

    def member_grade(self, is_chord: bool) -> str:
        return (is_chord and self.chord_grade) or self.angle_grade

    def is_made_in(self, section: Pair | Tube, grade: str) -> bool:
        if isinstance(section, Tube):
            return bool(rolled_steel(self.edition.key, grade, "sheet", section.wall))
        return bool(rolled_steel(self.edition.key, grade, "shape", section.thickness))

    def wall(self, tube: Tube, *, is_chord: bool) -> Metal:
        """Hollow sections are rolled from sheet, and take its strength."""
        steel = plate_steel(self.edition.key, self.member_grade(is_chord), tube.wall)
        return Metal(tube.wall, steel)

    @property
    def gusset(self) -> Metal:
        return self.plate(self.gusset_thickness)

    def heel_joint(self, angle: Pair, *, on_site: bool = False) -> welds.Joint:
        return self.joint(self.angle(angle), self.gusset, how=self.welding(on_site))

    def toe_joint(self, angle: Pair, *, on_site: bool = False) -> welds.Joint:
        return self.joint(self.angle(angle), self.gusset, "rounded", self.welding(on_site))


def basis_of(job: TrussJob) -> Basis:
    plate_grade = job.gusset_steel or job.steel
    chord_grade = job.chord_steel or job.steel
    welding = welding_of(job, job.steel, chord_grade, plate_grade)
    return Basis(
        *welding,
        plate_grade,
        job.steel,
        chord_grade="" if chord_grade == job.steel else chord_grade,
    )
