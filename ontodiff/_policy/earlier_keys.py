"""Keys of accepted findings in their earlier spelling, which users' files still have.

The key of a new SHACL constraint spells out the prefixes of its queries and the validators of its
components. The earlier spelling names where the prefixes are declared, and has only the edited parameters.
"""

from __future__ import annotations

import re
from collections import Counter

from ontodiff._read.normalise.descriptions import TYPE

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"\S*|\S+', re.DOTALL)
_RESPELLED = ("sh:prefixes", "sh:validator", f"<{TYPE}>")
_VALIDATOR = "; sh:validator ["
_PREFIXES = "sh:prefixes [ sh:declare [ sh:prefix "
_DEPTH = {"[": 1, "(": 1, "]": -1, ")": -1}


def is_earlier_key(stored: str, key: str) -> bool:
    """Whether `stored` is the key of the same finding in the earlier spelling."""
    if not key.startswith("new-constraint shape ") or _VALIDATOR in stored or _PREFIXES in stored:
        return False
    if _VALIDATOR in key:
        return stored.split()[:3] == key.split()[:3] and _tokens(stored) <= _tokens(key)
    return ("sh:sparql [" in key or "sh:target [" in key) and _tokens(stored) == _tokens(key)


def _tokens(key: str) -> Counter[str]:
    """The tokens of the key, without the statements in which the two spellings differ."""
    kept: Counter[str] = Counter()
    tokens = iter(_TOKEN.findall(key))
    for token in tokens:
        if token in _RESPELLED:
            depth = _DEPTH.get(next(tokens, ""), 0)
            while depth > 0:
                depth += _DEPTH.get(next(tokens, "]"), 0)
        elif token != ";":
            kept[token] += 1
    return kept
