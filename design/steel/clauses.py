"""The clauses that tapered members and end plates cite, with the common ones."""

from design.codes.editions import Edition
from design.messages import Message, message

_PLACES = {
    "sway_length": ("10.3.4, 10.3.6 (146)", "6.10*, 6.11*", "*10.3.4, 10.3.6"),
    "beam_column_web": ("9.4.2|22", "7.16*", "*9.4.2|22"),
    "critical_factor": ("4.3.2", None, "*4.3.2"),
    "column_stiffeners": ("9.4.4, 7.3.3", "7.21*", "*9.4.4, 7.3.3"),
    "rafter_stiffeners": ("8.5.9", "7.10", "*8.5.9"),
}
_OF_MSN = {"second_order": "13.9", "end_plate": "12.11, 13.11", "frame_web": "13.13"}


def clauses(edition: Edition) -> dict[str, Message]:
    def cited(document: str, number: str) -> Message:
        return message("code.clause", document=message(document), number=number)

    return {
        **edition.clauses_with(_PLACES),
        **{name: cited("code.msn", number) for name, number in _OF_MSN.items()},
        "t_stub": cited("code.en_1993_1_8", "6.2.4"),
        "sway": message("code.table", document=message("code.sp20"), table="Л.2"),
    }
