"""The forces in each storey of the column, as a job for the checks of a concrete column."""

from design.calculation import Formula, Trace
from design.concrete.rules import UNIT_WEIGHT
from design.frozen import frozen
from design.members.reinforced.column_job import RcColumnJob
from design.precast.column.job import ColumnJob
from design.precast.job import WEIGHT_FACTOR

_RELIEVING = 0.75  # of a design dead load, whose factors of up to 1.2 give way to 0.9
_FORCE = Formula(
    "N = gamma_n * (n * F + F_r + gamma_f * rho * b * h * l)",
    "N",
    "precast_column_force",
    "statics",
)
_MOMENT = Formula(
    "M = gamma_n * M_j * i_c / (i_c + i_o + i_g)", "Nmm", "precast_column_moment", "statics"
)


@frozen
class Storey:
    """Design forces, in N and mm."""

    number: int
    length: int
    force: float
    lasting: float
    least_force: float
    moment: float
    shear: float

    def cases(self, job: ColumnJob, width: int) -> dict[str, RcColumnJob]:
        """By chapter. The moment is taken to last as the greatest force does."""
        keys: dict[str, object] = {"kind": "rc_column", "code": job.code}
        keys |= {"concrete": job.concrete, "rebar": job.rebar}
        keys |= {"width_mm": width, "height_mm": job.column_size_mm, "cover_mm": job.cover_mm}
        keys |= {"length_m": self.length / 1000, "statically_determinate": False}
        keys |= {"moment_knm": self.moment / 1e6, "shear_kn": self.shear / 1000}
        keys |= {"long_term_moment_knm": self.moment / 1e6 * self.lasting / self.force}
        forces = {
            "storey_loaded": (self.force, self.lasting),
            "storey_relieved": (self.least_force, self.least_force),
        }
        return {
            name: RcColumnJob.model_validate(
                keys | {"force_kn": force / 1000, "long_term_force_kn": lasting / 1000}
            )
            for name, (force, lasting) in forces.items()
        }


def storeys(trace: Trace, job: ColumnJob, width: int) -> list[Storey]:
    """The two of this column, and the third, whose forces pass through the splice."""
    side, floors = job.column_size_mm, job.floors
    first = floors[0] - job.floor_depth_mm - job.base
    inertia = width * side**3 / 12
    lowest, other = 4 * inertia / first, 6 * inertia / job.storey
    girders = 2 * job.girder_width_mm * job.girder_depth_mm**3 / 12 / (1000 * job.girder_span_m)
    trace.say("precast.stiffness")
    joint = {"gamma_n": job.gamma_n, "M_j": 1e6 * job.unbalanced_moment_knm, "i_g": girders}
    below = trace.step(_MOMENT, i_c=lowest, i_o=other, **joint)
    above = trace.step(_MOMENT, i_c=other, i_o=min(lowest, other), **joint)
    # The foot takes half of the moment at the top; a higher storey may bend both ways in full.
    rows = [(first, below, 1.5 * below / first), *[(job.storey, above, 2 * above / job.storey)] * 2]
    whole, roof = 1000 * job.floor_force_kn, 1000 * job.roof_force
    lasting = 1000 * (job.floor_long_term_force_kn or job.floor_force_kn)
    dead, found = 1000 * job.floor_dead_force_kn, []
    for index, (length, moment, shear) in enumerate(rows):
        count = job.storeys - 1 - index
        height = length + count * job.storey
        inputs = {"gamma_n": job.gamma_n, "n": count, "gamma_f": WEIGHT_FACTOR, "l": height}
        inputs |= {"rho": UNIT_WEIGHT, "b": width, "h": side}
        force = trace.step(_FORCE, F=whole, F_r=roof, **inputs)
        long = _FORCE.evaluate(inputs | {"F": lasting, "F_r": roof * lasting / whole})
        # A roof is taken to weigh half of its load, and no more than a floor does.
        least = _FORCE.evaluate(inputs | {"F": dead, "F_r": min(dead, roof / 2), "gamma_n": 1})
        found.append(Storey(index + 1, length, force, long, _RELIEVING * least, moment, shear))
    return found
