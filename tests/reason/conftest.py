import pytest

from ontodiff._reason.completeness import limits


@pytest.fixture
def one_try(monkeypatch):
    """Treats every theory as a large one, in which a search that gives up is not tried in another way."""
    monkeypatch.setattr(limits, "SMALL_THEORY", 0)
