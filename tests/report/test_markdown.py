import pytest
from support.reports import classes, label, report

NAMES = [f"C{number:03}" for number in range(400)]
OLD = [f"SubClassOf(:{name} :Top)" for name in NAMES]
BOTH = [classes("Top", *NAMES), *(label(f":{name}", f"{'ä' * 200} {name}") for name in NAMES)]


@pytest.mark.parametrize("command", ["diff", "check", "notes"])
@pytest.mark.parametrize("limit", [1000, 4000, 20_000])
def test_a_cut_report_fits_and_keeps_its_totals(tmp_path, command, limit):
    flags = "--format", "markdown", "--all", "--size-limit", limit
    text = report(tmp_path, OLD, [], *flags, both=BOTH, command=command)
    assert len(text.encode()) <= limit
    assert "400" in "".join(text.splitlines()[:5])
    assert "cut to fit" in text
    assert text.count("<details") == text.count("</details>")


def test_check_fits_a_github_comment_unless_told_otherwise(tmp_path):
    flags = "--format", "markdown", "--all"
    text = report(tmp_path, OLD, [], *flags, both=BOTH, command="check")
    assert text.startswith("## Failed: 400 errors")
    assert 10_000 < len(text) < 65_536
    assert len(report(tmp_path, OLD, [], *flags, "--size-limit", 0, both=BOTH, command="check")) > 65_536


def test_a_report_that_fits_is_left_alone(tmp_path):
    arguments = tmp_path, OLD[:2], [], "--format", "markdown"
    assert report(*arguments, "--size-limit", 60_000, both=BOTH) == report(*arguments, both=BOTH)
