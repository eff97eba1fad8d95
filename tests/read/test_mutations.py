"""A quick, seeded cousin of the fuzzer in tests/fuzz that moves whole words, so more of its inputs parse."""

import random
import re
from pathlib import Path

import pytest
from support.text_syntaxes import READERS, read

from ontodiff._errors import OntodiffError
from ontodiff._model.walk import rewrite

ROUNDS = 250


@pytest.mark.parametrize("suffix", READERS)
def test_a_damaged_file_gives_sound_axioms_or_our_own_error(suffix):
    text = (Path(__file__).parent / "fixtures" / f"every_construct.{suffix}").read_text("utf-8")
    words = re.findall(r"<[^>\n]*>|[\w:]+|\s+|.", text)
    chance = random.Random(suffix)
    refusals = []
    for _ in range(ROUNDS):
        damaged = list(words)
        start, source = chance.randrange(len(words)), chance.randrange(len(words))
        damaged[start : start + chance.randrange(4)] = words[source : source + chance.randrange(4)]
        try:
            document = read("".join(damaged), suffix)
        except OntodiffError as error:
            refusals.append(error.line)
        else:
            assert all(rewrite(axiom, lambda name: name) == axiom for axiom in document.axioms())
    assert 0 < len(refusals) < ROUNDS
    assert all(refusals)
