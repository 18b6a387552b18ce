import gc

import pytest

from spacy_morphmdl import MorphError
from spacy_morphmdl.envelope import MAGIC, pack, unpack
from tests import planted


def test_an_envelope_gives_back_its_data_with_arrays_as_tuples():
    packed = pack("thing", 1, {"words": ["ä", "b"]})
    assert packed.startswith(MAGIC)
    assert unpack("thing", 1, packed, dict) == {"words": ("ä", "b")}


@pytest.mark.parametrize(
    ("packed", "message"),
    [
        (pack("thing", 2, {}), "file comes from a newer .* Upgrade"),
        (pack("other", 1, {}), "file holds 'other'"),
        (pack("thing", 1, 7), "file is damaged"),
        (b"", "file is damaged"),
        (b"plain text", "file is damaged"),
    ],
)
def test_a_wrong_envelope_is_named(packed, message):
    with pytest.raises(MorphError, match=message):
        unpack("thing", 1, packed, dict, "file")


def test_no_cut_or_changed_byte_gives_other_data():
    data = {"words": tuple(planted.NOUNS[:10])}
    packed = pack("thing", 1, data)
    for at in range(len(packed)):
        with pytest.raises(MorphError):
            unpack("thing", 1, packed[:at], dict)
        try:
            changed = packed[:at] + bytes([packed[at] ^ 0x81]) + packed[at + 1 :]
            assert unpack("thing", 1, changed, dict) == data
        except MorphError:
            pass
    assert gc.isenabled()
