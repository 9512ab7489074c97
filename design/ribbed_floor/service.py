"""Cracks and deflection of a floor to SP 63, at the sections of greatest moment."""

from design.calculation import Trace
from design.codes.snip_concrete.materials import REBARS
from design.codes.sp20.deflection import check_deflection, span_ratio
from design.codes.sp63.materials import in_service
from design.codes.sp63.service import ServiceSection
from design.frozen import frozen
from design.ribbed_floor.floor import Floor, Load

_LOW_ROOM = 6  # metres


@frozen
class Service:
    """A member's service moments are the same shares of its design ones as its loads are."""

    floor: Floor
    load: Load

    def _moments(self, design: float) -> tuple[float, float]:
        load, share = self.load, self.floor.lasting_share
        whole, lasting = load.permanent + load.imposed, load.permanent + share * load.imposed
        return design * whole / load.design, design * lasting / load.design

    def section(self, steel: str, diameter: int, **sizes: float) -> ServiceSection:
        concrete, is_smooth = in_service(self.floor.job.concrete), REBARS[steel].is_smooth
        return ServiceSection(diameter=diameter, is_smooth=is_smooth, concrete=concrete, **sizes)

    def check_cracks(self, trace: Trace, section: ServiceSection, moment: float) -> None:
        section.check_cracks(trace, *self._moments(moment))

    def check_deflection(
        self, trace: Trace, section: ServiceSection, moment: float, span: float
    ) -> None:
        """As of a simple span with the same sagging moment, which is the safe side."""
        lasting = section.long_term_deflection(trace, span, *self._moments(moment))
        ratio = span_ratio(span, is_low_room=self.floor.job.storey_height_m <= _LOW_ROOM)
        check_deflection(trace, lasting, span, ratio)
