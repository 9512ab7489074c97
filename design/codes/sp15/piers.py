"""The proportions of a brick pier, and its mortar and joints."""

from design.calculation import Formula, Trace

THICKEST_CROSSING_BAR = 6  # 9.83
_FREE_TOP = 0.7
# β by mortar, for bricks of M50 or stronger and for weaker ones.
_BETAS = {4: (15, 14), 10: (20, 17), 25: (22, 20), 50: (25, 22)}

_PROPORTION = Formula("beta_u = k_p * k_top * beta", "", "masonry_proportion", "proportion")


def check_proportion(
    trace: Trace, brick: int, mortar: int, *, side: float, height: float, has_free_top: bool
) -> None:
    """The limit on a pier's height over its smaller side."""
    beta = _BETAS[min(mortar, max(_BETAS))][brick < 50]
    k_p = 0.75 if side >= 900 else 0.7 if side >= 700 else 0.65 if side >= 500 else 0.6
    limit = trace.step(_PROPORTION, k_p=k_p, k_top=_FREE_TOP if has_free_top else 1, beta=beta)
    trace.check("pier_proportion", height / side, limit, "", "proportion", is_detailing=True)


def mortar_factor(mortar: int, *, is_plain_cement: bool) -> float:
    """Table 6.1, note 2."""
    return 0.85 if is_plain_cement and mortar <= 50 else 1


def joint_thickness(diameter: int) -> int:
    """9.83: 4 mm over the steel in it. Thicker bars lie in separate joints."""
    return 4 + diameter * (2 if diameter <= THICKEST_CROSSING_BAR else 1)
