"""The OWL 2 datatype map: the values of each datatype, of each literal and of each facet."""

from __future__ import annotations

import math
import re
from functools import cache
from typing import Any

from ontodiff._model.expressions import FacetRestriction, Literal
from ontodiff._model.iris import BOOLEAN, LANG_STRING, LITERAL, OWL, PLAIN_LITERAL, RDF, STRING, XSD
from ontodiff._reason.completeness import limits
from ontodiff._reason.datatypes.automata import ANYTHING, DEAD, EMPTY_WORD, Automaton
from ontodiff._reason.datatypes.intervals import FIRST_POINT, FIRST_STEP, LAST_POINT, LAST_STEP, Intervals
from ontodiff._reason.datatypes.literals import (
    INTEGER_BOUNDS,
    STRING_PATTERNS,
    WIDEST_OFFSET,
    exact_number,
    float_step,
    parse,
    real_value,
)
from ontodiff._reason.datatypes.value_sets import Value, ValueSet
from ontodiff._reason.datatypes.words import Box, Words

_REALS = ("integer", "decimal", "rational", "irrational")
_TIMES = ("zoned time", "local time")
_FLOATS = ("float", "double")
_OCTETS = Automaton((((0, 0), (256, DEAD)),), frozenset((0,)))
_ANY_TAG = Automaton((((0, 1),), ((0, 1),)), frozenset((1,)))

_FAMILIES: dict[str, Intervals | Words] = {
    "integer": Intervals((FIRST_STEP, LAST_STEP)),
    # The data domain may hold values that belong to no datatype of the map.
    **dict.fromkeys((*_REALS[1:], *_TIMES, "other"), Intervals((FIRST_POINT, LAST_POINT))),
    # NaN takes the step after infinity.
    **{f: Intervals(((0, float_step(f, -math.inf)), (0, float_step(f, math.inf) + 2))) for f in _FLOATS},
    "boolean": Intervals(((0, 0), (0, 2))),
    "text": Words((Box(ANYTHING),)),
    **dict.fromkeys(("anyURI", "XMLLiteral"), Words((Box(EMPTY_WORD),))),
    **dict.fromkeys(("hexBinary", "base64Binary"), Words((Box(EMPTY_WORD, _OCTETS),))),
}
ALL_VALUES = ValueSet.in_families(_FAMILIES)
NO_VALUES = ValueSet({})

_WHOLE_FAMILIES = {
    LITERAL: tuple(_FAMILIES),
    OWL + "real": _REALS,
    OWL + "rational": _REALS[:3],
    XSD + "decimal": _REALS[:2],
    XSD + "dateTime": _TIMES,
    XSD + "dateTimeStamp": _TIMES[:1],
    PLAIN_LITERAL: ("text",),
    BOOLEAN: ("boolean",),
    RDF + "XMLLiteral": ("XMLLiteral",),
    **{XSD + family: (family,) for family in (*_FLOATS, "anyURI", "hexBinary", "base64Binary")},
}
# For each bound, whether it is a lower one and whether the limit itself is allowed.
_BOUNDS = {
    XSD + "minInclusive": (True, True),
    XSD + "minExclusive": (True, False),
    XSD + "maxInclusive": (False, True),
    XSD + "maxExclusive": (False, False),
}
_NUMBER = re.compile(r"[+-]?([0-9]{1,1000}\.?[0-9]{0,1000}|\.[0-9]{1,1000})([eE][+-]?[0-9]{1,3})?")
_LANGUAGE_RANGE = re.compile(r"(\*|[a-z]{1,8})(-(\*|[a-z0-9]{1,8}))*")


@cache
def datatype_values(datatype: str) -> ValueSet | None:
    """The values of a datatype; None for one that OWL 2 does not define.

    >>> (datatype_values(XSD + "byte") & datatype_values(XSD + "unsignedInt")).size
    128
    """
    if datatype in _WHOLE_FAMILIES:
        return ValueSet.in_families({family: _FAMILIES[family] for family in _WHOLE_FAMILIES[datatype]})
    if datatype in INTEGER_BOUNDS:
        least, most = INTEGER_BOUNDS[datatype]
        return ValueSet.in_families({"integer": Intervals(((0, least), (0, most + 1)))})
    if datatype in (STRING, LANG_STRING):
        return _texts(Box(EMPTY_WORD if datatype == STRING else _ANY_TAG))
    texts = _compiled(STRING_PATTERNS[datatype]) if datatype in STRING_PATTERNS else None
    return None if texts is None else _texts(Box(EMPTY_WORD, texts))


def value_of(literal: Literal) -> Value | None:
    """The value of a literal; None if it is ill-typed, or OWL 2 does not define its datatype."""
    value = parse(*literal)
    if value is None or literal.datatype in (STRING, LANG_STRING):
        return value
    return value if value in (datatype_values(literal.datatype) or NO_VALUES) else None


def facet_values(values: ValueSet, restriction: FacetRestriction) -> ValueSet | None:
    """Those of a datatype's values that meet the facet. None if OWL 2 gives the pair no meaning."""
    limit = value_of(restriction.value)
    if limit is None:
        return None
    if restriction.facet in _BOUNDS:
        allowed = _bounded(values, restriction.value, limit, *_BOUNDS[restriction.facet])
    else:
        allowed = _shaped(restriction.facet, limit)
    if allowed is None or not values.families <= allowed.keys():
        return None
    return values & ValueSet.in_families(allowed)


def _bounded(
    values: ValueSet, spelling: Literal, limit: Value, is_lower: bool, is_inclusive: bool
) -> dict[str, Any] | None:
    """By family, the values on the allowed side of a limit; None if it cannot bound them.

    A number of another kind than the datatype is outside OWL 2 DL, but common, and is read as written.
    """
    family, (point, step) = limit
    if family in _TIMES:
        return _bounded_times(family, point, is_lower, is_inclusive)
    if family not in (*_REALS, *_FLOATS):
        return None
    for floats in values.families & set(_FLOATS):
        converted = parse(spelling.text, XSD + floats)
        return converted and _bounded_floats(converted, is_lower, is_inclusive)
    if family in _REALS:
        return _bounded_reals(step if family == "integer" else point, is_lower, is_inclusive)
    text = spelling.text.strip()
    return _bounded_reals(exact_number(text), is_lower, is_inclusive) if _NUMBER.fullmatch(text) else None


def _bounded_reals(number: Any, is_lower: bool, is_inclusive: bool) -> dict[str, Any]:
    is_past = is_lower != is_inclusive
    own = real_value(number).family
    whole = math.floor(number) + 1 if is_past else math.ceil(number)
    return {
        "integer": _side((0, whole), is_lower, FIRST_STEP, LAST_STEP),
        **{family: _side((number, int(is_past and family == own)), is_lower) for family in _REALS[1:]},
    }


def _bounded_floats(limit: Value, is_lower: bool, is_inclusive: bool) -> dict[str, Any]:
    """The floats on the allowed side of a limit. The two zeros compare as equal, and NaN with nothing."""
    family, (_, step) = limit
    start, end = (0, float_step(family, -math.inf)), (0, float_step(family, math.inf) + 1)
    first, last = (-1, 0) if step in (-1, 0) else (step, step)
    edge = (0, last + 1 if is_lower != is_inclusive else first)
    return {family: Intervals() if step == end[1] else _side(edge, is_lower, start, end)}


def _bounded_times(family: str, seconds: Any, is_lower: bool, is_inclusive: bool) -> dict[str, Any]:
    """The times on the allowed side of a limit.

    A time with a zone and one without are in order only if they are so for every zone.
    """
    steps = {"zoned time": (-WIDEST_OFFSET, WIDEST_OFFSET + 1), "local time": (0, 1)}
    sides = {}
    for own, (first, past) in steps.items():
        margin = 0 if own == family else 60 * WIDEST_OFFSET * (1 if is_lower else -1)
        is_past = is_lower != (is_inclusive and own == family)
        sides[own] = _side((seconds + margin, past if is_past else first), is_lower)
    return sides


def _side(edge: Any, is_lower: bool, start: Any = FIRST_POINT, end: Any = LAST_POINT) -> Intervals:
    return Intervals.between(edge, end) if is_lower else Intervals.between(start, edge)


def _shaped(facet: str, limit: Value) -> dict[str, Any] | None:
    families: tuple[str, ...] = ("text", "anyURI")
    box = None
    if limit.family == "integer" and 0 <= (length := limit.key[1]) <= limits.MAX_FACET_LENGTH:
        families += ("hexBinary", "base64Binary")
        box = {
            XSD + "length": Box(ANYTHING, ANYTHING, length, length + 1),
            XSD + "minLength": Box(ANYTHING, ANYTHING, length),
            XSD + "maxLength": Box(ANYTHING, ANYTHING, 0, length + 1),
        }.get(facet)
    elif limit.family == "text" and facet == XSD + "pattern":
        texts = _compiled(limit.key[0])
        box = texts and Box(ANYTHING, texts)
    elif limit.family == "text" and facet == RDF + "langRange":
        tags = _matching_tags(limit.key[0].lower())
        families, box = ("text",), tags and Box(tags)
    return box and dict.fromkeys(families, Words((box,)))


def _matching_tags(language_range: str) -> Automaton | None:
    """An automaton for the language tags that match a range; None if the range is malformed.

    This is extended filtering: a tag may have further subtags between those asked for, unless of one letter.
    """
    if not _LANGUAGE_RANGE.fullmatch(language_range):
        return None
    first, *others = language_range.split("-")
    later = "".join(f"(-[^-]{{2,}})*-{subtag}" for subtag in others if subtag != "*")
    return _compiled(f"{'[^-]+' if first == '*' else first}{later}(-.*)?")


def _compiled(pattern: str) -> Automaton | None:
    from ontodiff._reason.datatypes.patterns import compile_pattern

    return compile_pattern(pattern)


def _texts(box: Box) -> ValueSet:
    return ValueSet.in_families({"text": Words((box,))})
