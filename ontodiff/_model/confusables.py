"""Texts that differ and look the same."""

from __future__ import annotations

import unicodedata

_CONFUSABLES = str.maketrans(
    "аеорсухіјѕАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ‐‑µ",
    "aeopcyxijsABEKMHOPCTXoABEZHIKMNOPTYX--μ",
)
"""Cyrillic and Greek letters that are drawn like Latin ones, two hyphens, and the micro sign."""


def is_invisible(character: str) -> bool:
    """Whether it is a format character, such as a zero-width space or a soft hyphen."""
    return unicodedata.category(character) == "Cf"


def without_spacing(text: str) -> str:
    r"""The text without invisible characters, trimmed, and with one space for each run of white space.

    >>> without_spacing(" has\xa0fea\u200bthers\n")
    'has feathers'
    """
    visible = text if text.isascii() else "".join(each for each in text if not is_invisible(each))
    return " ".join(visible.split())


def appearance(text: str) -> str:
    r"""A key that is the same for two texts that a reader cannot tell apart.

    >>> appearance("caf\xe9 ") == appearance("c\u0430fe\u0301")
    True
    """
    text = without_spacing(text)
    return text if text.isascii() else unicodedata.normalize("NFD", text).translate(_CONFUSABLES)
