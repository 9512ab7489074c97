"""Which steel suits a group of structures at a design temperature.

By annex В of SP 16.13330.2017 and of MSN 53-01-2013, which also stands in for SNiP's table 50*.
"""

from design.codes.editions import Edition

USUAL_TEMPERATURE, SEVERE_TEMPERATURE = -45.0, -55.0  # °C; each is the last of its band
IMPACT_ENERGY = 34  # KCV, J/cm²
_THIN, _THICK = 6, 40
GAMMA_N_OF_CLASS_3 = 1.1  # КС-3 of GOST 27751
_LAST_MAIN_GROUP = 3

# The most demanding group that a mild steel may serve, by band of temperature; 5 is none.
# Table В.1 of SP 16 goes by strength and impact test, which С235 lacks; that of MSN, by grade.
_BY_TEST = {"С235": (3, 5, 5)} | dict.fromkeys(("С245", "С255", "С275", "С285"), (1, 2, 5))
_BY_GRADE = {
    "С235": (3, 5, 5),
    "С245": (2, 4, 5),
    "С255": (1, 4, 5),
    "С275": (2, 4, 5),
    "С285": (1, 4, 5),
}
# The test temperature by class of steel, then by band. The middle band is split: group 1,
# then the others.
_TESTS = {290: (20, -20, 0, -20), 390: (-20, -40, -20, -40), 490: (-40, -40, -40, -60)}


def _band(temperature: float) -> int:
    return (temperature < USUAL_TEMPERATURE) + (temperature < SEVERE_TEMPERATURE)


def group_of(edition: Edition, group: int, gamma_n: float) -> int:
    """SP 16 counts a structure of the highest class of reliability one group up."""
    return max(1, group - (edition.key == "sp16" and gamma_n >= GAMMA_N_OF_CLASS_3))


def group_at(edition: Edition, group: int, thickness: float) -> int:
    """Thick steel counts one group up; under SP 16 thin steel counts one down."""
    if edition.key == "sp16" and thickness <= _THIN:
        return min(group + 1, _LAST_MAIN_GROUP)
    return max(1, group - (thickness > _THICK))


def first_group(edition: Edition, grade: str, temperature: float) -> int:
    """The most demanding that a steel may serve. A strong one serves all, given its impact test.

    Down to −45 °C, SNiP is refused only what SP 16 forbids too.
    """
    band = _band(temperature)
    is_by_test = edition.key == "sp16" or (edition.key == "snip" and not band)
    table = _BY_TEST if is_by_test else _BY_GRADE
    return table[grade][band] if grade in table else 1


def impact_temperature(edition: Edition, grade: str, group: int, temperature: float) -> int:
    """At which a steel of groups 1 to 3 must show `IMPACT_ENERGY`."""
    row = next(tests for below, tests in _TESTS.items() if int(grade[1:]) < below)
    test = row[(0, 1 if group == 1 else 2, 3)[_band(temperature)]]
    return min(test, edition.warmest_impact_test)
