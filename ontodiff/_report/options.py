"""What a reader may choose about a report."""

from __future__ import annotations

from typing import NamedTuple

FORMATS = ("text", "markdown", "html", "json", "tsv")
GITHUB_COMMENT_SIZE = 65_000
"""A comment holds 65,536 characters; the rest is room for the mark by which a bot finds its comment."""


class ReportOptions(NamedTuple):
    """What a report lists, and how it is written."""

    every_row: bool = False
    """List every finding and every consequence, not only the first root changes."""
    kept: bool = False
    """List what both versions entail, too."""
    colour: bool = False
    language: str = "en"
    """The language of labels."""
    size_limit: int | None = None
    """The most bytes of Markdown to write."""
    lines_taken: int = 0
    """How many lines the run has put on the screen already, which the text of `check` must leave room for."""
