import pytest

from kmdraft import JobError
from plugin.text_file import decoded


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "utf-8", "utf-16-be"])
@pytest.mark.parametrize("text", ["Пролёт, м;Сталь\n18;С255", "узел;сила", "Ферма №2", "ЦЕХ 1 И 2"])
def test_the_encoding_is_found(text, encoding):
    assert decoded(f"a;{text}".encode(encoding)) == f"a;{text}"


def test_windows_signs_alone_are_not_taken_for_dos_letters():
    assert decoded("1\xa0200;–;«1»".encode("cp1251")) == "1 200;–;«1»"


def test_utf8_with_a_stray_byte_is_refused_at_its_line():
    with pytest.raises(JobError) as caught:
        decoded("Ремонтный цех\n".encode() + b"caf\xe9")
    assert (caught.value.faults[0].line, "another encoding" in str(caught.value)) == (2, True)


@pytest.mark.parametrize("stray", [b"\xb0", b"caf\xe9 \xb2", b"\x96\xa0"])
def test_one_letter_shows_that_a_file_is_utf8(stray):
    with pytest.raises(JobError, match="another encoding"):
        decoded("name;note\nФ18;".encode() + stray)


def test_windows_text_that_spells_a_utf8_letter_by_chance_is_read():
    assert decoded("Ферма Р–1".encode("cp1251")) == "Ферма Р–1"
