"""What OWL 2 fixes about datatypes and literals: which contain which, and which share no value."""

from __future__ import annotations

import math
import re
import struct
from contextlib import suppress
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from ontodiff._model.expressions import DatatypeRestriction, Literal
from ontodiff._model.iris import BOOLEAN, LANG_STRING, OWL, PLAIN_LITERAL, RDF, STRING, XSD

if TYPE_CHECKING:
    from fractions import Fraction

Number: TypeAlias = "float | Fraction"
Bound: TypeAlias = "tuple[Number, int]"
"""A number, and 1 or -1 for just above or just below it."""

_INTEGER = XSD + "integer"
_REAL = OWL + "real"
_FLOATS = (XSD + "double", XSD + "float")
_TIMES = (XSD + "dateTime", XSD + "dateTimeStamp")

_NESTED = (
    (_REAL, OWL + "rational", XSD + "decimal", _INTEGER),
    (PLAIN_LITERAL, STRING, *(XSD + n for n in ("normalizedString", "token", "NMTOKEN", "Name", "NCName"))),
    (PLAIN_LITERAL, LANG_STRING),
    (XSD + "NCName", XSD + "language"),
    _TIMES,
)
_PARENT = {child: parent for line in _NESTED for parent, child in pairwise(line)}
_FAMILIES = {
    *(_REAL, PLAIN_LITERAL, BOOLEAN, RDF + "XMLLiteral", *_FLOATS),
    *(XSD + name for name in ("dateTime", "anyURI", "hexBinary", "base64Binary")),
}
_INTEGER_LIMITS: dict[str, tuple[float, float]] = {
    XSD + "nonNegativeInteger": (0, math.inf),
    XSD + "positiveInteger": (1, math.inf),
    XSD + "nonPositiveInteger": (-math.inf, 0),
    XSD + "negativeInteger": (-math.inf, -1),
}
for _name, _bits in (("Byte", 8), ("Short", 16), ("Int", 32), ("Long", 64)):
    _INTEGER_LIMITS[XSD + _name.lower()] = (-(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1)
    _INTEGER_LIMITS[XSD + "unsigned" + _name] = (0, 2**_bits - 1)

_FACETS = {
    XSD + "minInclusive": (True, 0),
    XSD + "minExclusive": (True, 1),
    XSD + "maxInclusive": (False, 0),
    XSD + "maxExclusive": (False, -1),
}
_FLOAT = re.compile(r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|INF)|NaN")
# The hour 24 is another spelling of the next day's midnight, and is left unknown.
_TIME = re.compile(r"(\d{4}-\d\d-\d\dT(?!24)\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?", re.ASCII)
_DECIMAL = re.compile(r"[+-]?([0-9]{1,400}(\.[0-9]{0,400})?|\.[0-9]{1,400})")
_TRUTH = {"true": True, "1": True, "false": False, "0": False}


class Space(NamedTuple):
    """The values of a datatype, between two bounds if they are numbers."""

    datatype: str
    low: Bound = (-math.inf, -1)
    high: Bound = (math.inf, 1)

    @property
    def is_empty(self) -> bool:
        return self.low > self.high

    def contains(self, other: Space) -> bool:
        return self.datatype in _lineage(other.datatype) and self.low <= other.low and other.high <= self.high

    def is_apart_from(self, other: Space) -> bool:
        mine, theirs = _lineage(self.datatype), _lineage(other.datatype)
        if mine[-1] != theirs[-1] or (LANG_STRING in mine + theirs and STRING in mine + theirs):
            return True
        whole = _INTEGER in (self.datatype, other.datatype)
        return _bounded(
            _INTEGER if whole else _REAL, max(self.low, other.low), min(self.high, other.high)
        ).is_empty


class Value(NamedTuple):
    """Two literals are the same value exactly when they give equal records."""

    space: Space
    identity: object = None


def space_of(datatype: str) -> Space | None:
    """None for a datatype that OWL 2 does not define, of which nothing may be assumed."""
    if datatype in _INTEGER_LIMITS:
        low, high = _INTEGER_LIMITS[datatype]
        return _bounded(_INTEGER, (low, 0), (high, 0))
    return Space(datatype) if datatype in _PARENT or datatype in _FAMILIES else None


def restricted_space(restriction: DatatypeRestriction) -> Space | None:
    """None unless every facet is a bound on exact numbers."""
    space = space_of(restriction.datatype)
    if space is None or _lineage(space.datatype)[-1] != _REAL:
        return None
    low, high = space.low, space.high
    for facet, limit, _ in restriction.operands:
        value = value_of(limit)
        if facet not in _FACETS or value is None or _lineage(value.space.datatype)[-1] != _REAL:
            return None
        is_lower, side = _FACETS[facet]
        bound = (value.space.low[0], side)
        low, high = (max(low, bound), high) if is_lower else (low, min(high, bound))
    return _bounded(space.datatype, low, high)


def value_of(literal: Literal) -> Value | None:
    """None for a literal that is ill-typed, or whose datatype has spellings that are not compared."""
    text, datatype, language = literal
    if datatype in (STRING, LANG_STRING, XSD + "anyURI"):
        return Value(Space(datatype), (text, language))
    text = text.strip()
    if datatype == BOOLEAN:
        return Value(Space(BOOLEAN), _TRUTH[text]) if text in _TRUTH else None
    if datatype in _FLOATS:
        return _float(text, datatype)
    if datatype in _TIMES:
        return _time(text)
    declared = space_of(datatype)
    if declared is None or _lineage(declared.datatype)[-1] != _REAL or not _DECIMAL.fullmatch(text):
        return None
    from fractions import Fraction

    number = Fraction(text)
    point = Space(_INTEGER if number.denominator == 1 else XSD + "decimal", (number, 0), (number, 0))
    return Value(point) if declared.contains(point) else None


def _float(text: str, datatype: str) -> Value | None:
    """
    >>> _float("1.50", XSD + "double") == _float("15e-1", XSD + "double")
    True
    """
    if _FLOAT.fullmatch(text):
        with suppress(OverflowError):
            return Value(
                Space(datatype), struct.pack("d" if datatype == XSD + "double" else "f", float(text))
            )
    return None


def _time(text: str) -> Value | None:
    if not (time := _TIME.fullmatch(text)):
        return None
    # OWL 2 counts one instant in two time zones as two values.
    zone = "Z" if time[3] in ("+00:00", "-00:00") else time[3]
    space = Space(XSD + ("dateTimeStamp" if zone else "dateTime"))
    return Value(space, (time[1], (time[2] or "").rstrip("0"), zone))


def is_one_sided(restriction: DatatypeRestriction) -> bool:
    """Whether one bound cuts a datatype that goes on without end, or as good as, on the other side."""
    endless = (*_NESTED[0], *_FLOATS, XSD + "dateTime")
    facets = [facet for facet, _, _ in restriction.operands]
    return restriction.datatype in endless and len(facets) == 1 and facets[0] in _FACETS


def is_string_subtype(space: Space) -> bool:
    """Whether a given string lies in one of these is not worked out."""
    return STRING in _lineage(space.datatype)[1:]


def _lineage(datatype: str) -> list[str]:
    lineage = [datatype]
    while lineage[-1] in _PARENT:
        lineage.append(_PARENT[lineage[-1]])
    return lineage


def _bounded(datatype: str, low: Bound, high: Bound) -> Space:
    if low[0] == -math.inf:
        low = (-math.inf, -1)
    elif datatype == _INTEGER:
        low = (math.floor(low[0]) + 1 if low[1] > 0 else math.ceil(low[0]), 0)
    if high[0] == math.inf:
        high = (math.inf, 1)
    elif datatype == _INTEGER:
        high = (math.ceil(high[0]) - 1 if high[1] < 0 else math.floor(high[0]), 0)
    return Space(datatype, low, high)
