"""Keeps the text of an ontology from becoming markup, a link or a notification."""

from __future__ import annotations

import re
from urllib.parse import quote

from ontodiff._escape import printable

_ZERO_WIDTH_SPACE = "\u200b"
# An underscore between two letters or digits cannot start emphasis.
_MARKDOWN_SPECIAL = re.compile(r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])")
# Where GitHub would see a mention, an issue, an emoji or an address that is not on the web.
_MARKDOWN_ACTIVE = re.compile(
    r"@(?=\w)|(?:#|\bGH-)(?=\d)|/(?:issues|pull|discussions)/(?=\d)|:(?=[\w+-]+:)|\bftp:|\bwww(?=\.)",
    re.IGNORECASE,
)
_MARKDOWN_BLOCK_START = re.compile(r"^(\d+(?=[.)])|(?=[-+#=]))")
_MERMAID_SPECIAL = re.compile(r"[^\w ,.'()/-]")


def markdown(text: str) -> str:
    r"""Text escaped for Markdown, for any place but the start of a line.

    >>> print(markdown("a|b <i> *c* part_of"))
    a\|b &lt;i&gt; \*c\* part_of
    """
    text = _MARKDOWN_ACTIVE.sub(rf"\g<0>{_ZERO_WIDTH_SPACE}", printable(text))
    text = _MARKDOWN_SPECIAL.sub(r"\\\g<0>", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def markdown_line(inline: str) -> str:
    r"""Makes escaped text safe at the start of a line, where it could still open a list or a heading.

    >>> print(markdown_line("1. first"), markdown_line("    # deep"))
    1\. first \# deep
    """
    return _MARKDOWN_BLOCK_START.sub(r"\1\\", inline.lstrip())


def mermaid(text: str) -> str:
    """Text escaped for the inside of a quoted node label.

    >>> mermaid('a"]; click')
    'a#34;#93;#59; click'
    """
    return _MERMAID_SPECIAL.sub(lambda match: f"#{ord(match[0])};", printable(text))


def link_target(iri: str) -> str | None:
    """The address to link a term to, if it has a web address.

    >>> link_target("https://example.org/a (b)"), link_target("javascript:alert(1)")
    ('https://example.org/a%20%28b%29', None)
    """
    if not iri.lower().startswith(("http://", "https://")):
        return None
    return quote(iri, safe="/:#?=%+,;", errors="backslashreplace")
