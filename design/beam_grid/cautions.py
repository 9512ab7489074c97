"""What an engineer should know of a platform that passes."""

from design.beam_grid.structure import Platform
from design.calculation import Calculation
from design.codes.steel.toughness import USUAL_TEMPERATURE
from design.model.records import Model
from design.steel.cautions import warn_of_electrode, warn_of_stock, warn_of_transport
from design.steel.order import design_temperature

# SP 16 table 44: the width of an unheated building with no expansion joint, and below −45 °C.
_BLOCK_M, _COLD_BLOCK_M = 120, 90


def warn(calculation: Calculation, platform: Platform, model: Model | None) -> None:
    basis, job = platform.basis, platform.basis.job
    for supply in (basis.beams, basis.girders, basis.columns):
        warn_of_electrode(calculation, basis.site, supply.steel(12))
    if platform.passed_over:
        calculation.warn("platform.passed_over", mass=platform.passed_over[0].kg_m2)
    size = max(sum(basis.lengths), sum(basis.widths)) / 1000
    if size > (_COLD_BLOCK_M if design_temperature(job) < USUAL_TEMPERATURE else _BLOCK_M):
        calculation.warn("platform.no_expansion_joints", size=size)
    if model is None:
        return
    warn_of_transport(calculation, model, job.transport_length_m)
    warn_of_stock(calculation, job, model)
