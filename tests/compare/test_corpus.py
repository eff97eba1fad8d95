"""Real version pairs, against the answers of a complete reasoner."""

import subprocess
import sys

import pytest
from support.outside import SHARED, needs_shared


@needs_shared
@pytest.mark.parametrize("pair", ["foaf", "pizza", "time", "gist", "cco", "ro", "pato", "oeo", "cl"])
def test_the_true_changes_are_found_and_no_others(pair):
    done = subprocess.run(
        [sys.executable, SHARED / "score", "--show", "5", pair], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
