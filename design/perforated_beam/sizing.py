"""The checks of a perforated beam, and the search for the lightest."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from design.calculation import Trace
from design.catalog.perforated import PerforatedI
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E
from design.catalog.steels import GRAVITY
from design.codes.sp20.factors import STEEL_WEIGHT
from design.codes.steel import bending, perforated, webs
from design.errors import refuse
from design.members.beam_forces import Loading, Stiffness
from design.members.report import Draft, lightest, passing
from design.members.steel.beam import restraint
from design.perforated_beam.ends import EndRib, design_rib
from design.perforated_beam.job import PerforatedBeamJob
from design.perforated_beam.layout import (
    OpeningLayout,
    best_first,
    grown,
    height_range,
    post_widths,
)
from design.plane import round_down
from design.search import check_worst
from design.steel.supply import Supply

_FITTINGS = 1.03  # on the rolled I's weight, for the ribs and the plates


class Sizer:
    """Of the beams that are cut from one rolled I."""

    def __init__(self, job: PerforatedBeamJob, supply: Supply, rolled: Profile) -> None:
        self.job, self.supply, self.rolled = job, supply, rolled
        self.scheme = job.as_beam(round(_FITTINGS * rolled.mass_per_metre * GRAVITY / 1000, 2))
        self.loading, self.steel = Loading(self.scheme, STEEL_WEIGHT), supply.steel(rolled)
        self._solution = self.loading.diagrams.solutions[0]
        self._loads = tuple(
            (1000 * load.at_m, 1000 * job.gamma_n * load.force_kn) for load in job.point_loads or ()
        )

    @property
    def reaction(self) -> float:
        return max(self._solution.reactions)

    def sections(self) -> list[PerforatedI]:
        """The deepest first. Their posts are still to be chosen."""
        (least, greatest), given = height_range(self.rolled, self.job.span), self.job.height_mm
        heights = [given] if given else range(round_down(greatest, 10), least - 1, -10)
        return [grown(self.rolled, height) for height in heights if least <= height <= greatest]

    def layouts(self, section: PerforatedI, post: int | None) -> list[OpeningLayout]:
        rib = design_rib(Trace(), self.supply, section, self.reaction).thickness
        sections = (
            grown(self.rolled, round(section.height), width)
            for width in ([post] if post else post_widths(section))
        )
        found = (OpeningLayout(cut, self.job.span, rib, self._loads) for cut in sections)
        return [layout for layout in found if layout.fits]

    def _forces(self, x: float) -> dict[str, float]:
        x = min(max(x, 0), self.job.span)  # a rib may cut an opening short of its centre
        shear = max(abs(self._solution.shear.at(x, from_left=side)) for side in (True, False))
        return {"moment": abs(self._solution.moment.at(x)), "shear": shear}

    def verify_section(self, report: Draft, section: PerforatedI) -> None:
        """What does not depend on the posts."""
        trace, r_y, moment = report.chapter("bending"), self.steel.r_y, self.loading.diagrams.moment
        bending.check_bending(trace, moment, section.modulus_x, r_y)
        trace = report.chapter("plates")
        webs.check_flange(trace, section, r_y)
        perforated.check_stem(trace, section, r_y)
        if held := self.job.unbraced_length_m:
            length, bracing = restraint(self.scheme, self.loading, 1000 * held)
            inputs = {"moment": moment, "length": length}
            trace, edition = report.chapter("lateral"), self.supply.edition
            bending.check_lateral(trace, edition, section, r_y, bracing=bracing, **inputs)
        else:
            report.omit("lateral")

    def may_pass(self, section: PerforatedI) -> bool:
        """A quick trial, with the stiffness that the best of posts would give."""
        self.verify_section(draft := Draft(), section)
        self.loading.check_deflections(draft, Stiffness(E, section.inertia_x))
        return draft.trace.ok

    def _check_opening(
        self, section: PerforatedI, check: Callable[..., None], trace: Trace, x: float
    ) -> None:
        trace.say("perforated.at_opening", x=round(x))
        check(trace, section, self.steel, **self._forces(x))

    def _check_post(
        self, layout: OpeningLayout, loads: Mapping[float, float], trace: Trace, x: float
    ) -> None:
        section, forces, r_y = layout.section, self._forces(x), self.steel.r_y
        force = loads.get(x, 0)
        trace.say("perforated.at_post", x=round(x))
        width = section.post if x in layout.posts else section.post + 2 * section.run
        strip = {"shear": forces["shear"], "force": force, "width": width}
        perforated.check_post(trace, self.supply.edition, section, r_y, **strip)

    def _check_load(self, section: PerforatedI, trace: Trace, x: float) -> None:
        force = sum(force for at, force in self._loads if abs(at - x) < self.job.bearing_mm)
        spread, r_y = self.job.bearing_mm + 2 * section.root_depth, self.steel.r_y
        local = bending.check_local_stress(trace, force, spread, section.web, r_y)
        bending.check_reduced_stress(trace, section, r_y, local=local, **self._forces(x))

    def verify(self, report: Draft, layout: OpeningLayout) -> EndRib:
        section, filled = layout.section, layout.filled
        self.verify_section(report, section)
        openings = [x for n, x in enumerate(layout.centres) if n not in filled]
        # The tees of a filled opening are checked too, where none stays open.
        for rule in (perforated.check_tee_flange, perforated.check_tee_corner):
            check = partial(self._check_opening, section, rule)
            check_worst(report.chapter("openings"), openings or layout.centres[1:-1], check)
        check_worst(report.chapter("posts"), layout.posts, partial(self._check_post, layout, {}))
        if places := [at for at, _ in self._loads]:
            trace = report.chapter("point_loads")
            check_worst(trace, places, partial(self._check_load, section))
            check_worst(trace, layout.loaded, partial(self._check_post, layout, layout.loaded))
        inertia = perforated.sag_inertia(report.chapter("stiffness"), section, layout.span)
        self.loading.check_deflections(report, Stiffness(E, inertia))
        return design_rib(report.chapter("end_rib"), self.supply, section, self.reaction)

    def passing(self) -> Iterator[OpeningLayout]:
        for section in filter(self.may_pass, self.sections()):
            yield from passing(best_first(self.layouts(section, self.job.post_mm)), self.verify)

    def nearest(self) -> OpeningLayout:
        """Of those that fail. A width of post that suits no height is refused."""
        post, sections = self.job.post_mm, self.sections()
        if options := [
            layout for section in sections for layout in best_first(self.layouts(section, post))
        ]:
            return lightest(options, self.verify)
        widths = [layout.section.post for layout in self.layouts(sections[0], None)]
        nearest = min(widths, key=lambda width: abs(width - (post or 0)))
        refuse("post_mm", "fault.post_misfits", nearest=nearest)


def choose(
    job: PerforatedBeamJob, supply: Supply, rolled: Sequence[Profile]
) -> tuple[Sizer, OpeningLayout]:
    """`rolled` are lightest first. If none passes, the stiffest is as near as any."""
    for profile in rolled:
        sizer = Sizer(job, supply, profile)
        if layout := next(sizer.passing(), None):
            return sizer, layout
    sizer = Sizer(job, supply, max(rolled, key=lambda profile: profile.modulus_x))
    return sizer, sizer.nearest()
