"""Reads and checks the TOML in which the configuration and the acceptances are kept."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

from ontodiff._errors import OntodiffError
from ontodiff._model.locations import FileId
from ontodiff._read.detect.decoding import decode


def toml_text(data: bytes, file: FileId) -> str:
    """The text. TOML is UTF-8, but PowerShell writes UTF-16, and Notepad may add a byte-order mark."""
    try:
        return decode(data, file)
    except OntodiffError as error:
        raise OntodiffError("this is not UTF-8 or UTF-16 text", file, error.line) from None


def parse_toml(data: bytes, file: FileId) -> dict[str, Any]:
    import tomllib

    text = toml_text(data, file)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        if conflict := re.search(r"^<{7}", text, re.MULTILINE):
            line = text.count("\n", 0, conflict.start()) + 1
            raise OntodiffError(
                "the file has merge conflict markers; resolve the conflict", file, line
            ) from None
        place = re.search(r" \(at line (\d+), column \d+\)", str(error))
        reason = str(error).replace(place[0], "") if place else str(error)
        raise OntodiffError(
            f"this is not valid TOML: {reason}", file, int(place[1]) if place else None
        ) from None


def unknown(what: str, word: object, known: Collection[str]) -> str:
    """The message for an unknown word, with the closest known one or else the choices.

    >>> unknown("key", "rots", ["roots", "preset"])
    "unknown key 'rots'; did you mean 'roots'?"
    """
    from difflib import get_close_matches

    near = get_close_matches(str(word).lower(), known, n=1)
    advice = f"did you mean {near[0]!r}?" if near else f"choose from {', '.join(list(known)[:20])}"
    return f"unknown {what} {word!r}; {advice}"


def toml_string(text: str) -> str:
    r"""The text as a quoted TOML string on one line.

    >>> print(toml_string('say "no"\n'))
    "say \"no\"\u000a"
    """
    text = text.encode("utf-8", "replace").decode().replace("\\", "\\\\").replace('"', '\\"')
    return '"' + re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda found: f"\\u{ord(found[0]):04x}", text) + '"'
