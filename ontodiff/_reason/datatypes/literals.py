"""From the spelling of a literal to its value, for the datatypes of the OWL 2 datatype map."""

from __future__ import annotations

import math
import re
import struct
from collections.abc import Callable
from functools import partial
from typing import Any

from ontodiff._model.iris import BOOLEAN, LANG_STRING, OWL, RDF, STRING, XSD
from ontodiff._reason.datatypes.value_sets import Value

INTEGER_BOUNDS: dict[str, tuple[float, float]] = {
    XSD + "integer": (-math.inf, math.inf),
    XSD + "nonNegativeInteger": (0, math.inf),
    XSD + "positiveInteger": (1, math.inf),
    XSD + "nonPositiveInteger": (-math.inf, 0),
    XSD + "negativeInteger": (-math.inf, -1),
}
for _name, _bits in (("Byte", 8), ("Short", 16), ("Int", 32), ("Long", 64)):
    INTEGER_BOUNDS[XSD + _name.lower()] = (-(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1)
    INTEGER_BOUNDS[XSD + "unsigned" + _name] = (0, 2**_bits - 1)

STRING_PATTERNS = {
    XSD + "normalizedString": r"[^\t\n\r]*",
    XSD + "token": r"(\S+( \S+)*)?",
    XSD + "language": r"[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
    XSD + "NMTOKEN": r"\c+",
    XSD + "Name": r"\i\c*",
    XSD + "NCName": r"[\i-[:]][\c-[:]]*",
}

WIDEST_OFFSET = 14 * 60
"""Of a time zone, in minutes."""

_DECIMAL = re.compile(r"[+-]?([0-9]{1,1000}(\.[0-9]{0,1000})?|\.[0-9]{1,1000})")
_RATIONAL = re.compile(r"[+-]?[0-9]{1,1000}/0{0,1000}[1-9][0-9]{0,1000}")
_FLOAT = re.compile(rf"{_DECIMAL.pattern}([eE][+-]?[0-9]+)?|[+-]?INF|NaN")
_TIME = re.compile(
    r"(-?\d{4,100})-(\d\d)-(\d\d)T([01]\d|2[0-3]|24(?=:00:00(?!\.0*[1-9]))):([0-5]\d):([0-5]\d)(\.\d{1,1000})?"
    r"(Z|[+-](?:0\d|1[0-3]|14(?=:00)):[0-5]\d)?",
    re.ASCII,
)
_TRUTH = {"false": 0, "0": 0, "true": 1, "1": 1}
_DAYS_IN_400_YEARS = 146_097
_FLOAT_FORMATS = {"float": ("<f", "<i", 2**31), "double": ("<d", "<q", 2**63)}


def parse(text: str, datatype: str, language: str = "") -> Value | None:
    """The value that a text spells; None if it is no spelling of the datatype's family, or there are none.

    >>> parse("1.0", XSD + "decimal") == parse("2/2", OWL + "rational") != parse("1", XSD + "double")
    True
    """
    if datatype in (STRING, LANG_STRING) or datatype in STRING_PATTERNS:
        return Value("text", (text, language))
    if datatype == RDF + "XMLLiteral":
        return _xml(text)
    return _PARSERS[datatype](text.strip()) if datatype in _PARSERS else None


def real_value(number: Any) -> Value:
    """The value of an exact number.

    Integers, other decimals and other rationals are a family each, so that every datatype is a line.
    """
    denominator = number.denominator
    if denominator == 1:
        return Value("integer", (0, number.numerator))
    is_decimal = pow(10, denominator.bit_length(), denominator) == 0
    return Value("decimal" if is_decimal else "rational", (number, 0))


def exact_number(text: str) -> Any:
    """The number as an int, or else a Fraction: importing that costs more than most small comparisons."""
    if text.lstrip("+-").isdigit():
        return int(text)
    from fractions import Fraction

    return Fraction(text)


def float_step(family: str, number: float) -> int:
    """Numbers the floats in order, so that -0 is -1 and +0 is 0. Raises OverflowError."""
    as_float, as_integer, sign = _FLOAT_FORMATS[family]
    bits: int = struct.unpack(as_integer, struct.pack(as_float, number))[0]
    return bits if bits >= 0 else -1 - (bits + sign)


def _real(spelling: re.Pattern[str], text: str) -> Value | None:
    return real_value(exact_number(text)) if spelling.fullmatch(text) else None


def _float(family: str, text: str) -> Value | None:
    if not _FLOAT.fullmatch(text):
        return None
    if text == "NaN":
        return Value(family, (0, float_step(family, math.inf) + 1))
    number = float(text)
    if family == "float" and math.isfinite(number) and number:
        # Rounding first to a double may land on a tie between two floats that the text itself is not on.
        below, above = (_nearest_step(family, math.nextafter(number, way)) for way in (-math.inf, math.inf))
        if below != above and (exact := exact_number(text)) != number:
            return Value(family, (0, below if exact < number else above))
    return Value(family, (0, _nearest_step(family, number)))


def _nearest_step(family: str, number: float) -> int:
    try:
        return float_step(family, number)
    except OverflowError:
        return float_step(family, math.copysign(math.inf, number))


def _time(text: str) -> Value | None:
    """The value of a date and time, if the text is one. One instant in two time zones is two values."""
    from datetime import date

    if not (time := _TIME.fullmatch(text)):
        return None
    year, month, day, hour, minute, second = map(int, time.groups()[:6])
    # The calendar repeats, which brings every year into the range of `date`.
    era, year = divmod(year, 400)
    try:
        days = era * _DAYS_IN_400_YEARS + date(400 + year, month, day).toordinal()
    except ValueError:
        return None
    seconds = ((days * 24 + hour) * 60 + minute) * 60 + second + (exact_number(time[7]) if time[7] else 0)
    if not (zone := time[8]):
        return Value("local time", (seconds, 0))
    offset = 0 if zone == "Z" else int(zone[:3]) * 60 + int(zone[0] + zone[4:])
    return Value("zoned time", (seconds - 60 * offset, offset))


def _hexadecimal(text: str) -> Value | None:
    is_valid = re.fullmatch("([0-9a-fA-F]{2})*", text)
    return Value("hexBinary", (bytes.fromhex(text).decode("latin-1"), "")) if is_valid else None


def _base64(text: str) -> Value | None:
    from binascii import a2b_base64

    try:
        octets = a2b_base64("".join(text.split()), strict_mode=True)
    except ValueError:
        return None
    return Value("base64Binary", (octets.decode("latin-1"), ""))


def _xml(text: str) -> Value | None:
    from xml.etree.ElementTree import ParseError, canonicalize

    try:
        return Value("XMLLiteral", (canonicalize(f"<x>{text}</x>", with_comments=True), ""))
    except (ParseError, ValueError):
        return None


_PARSERS: dict[str, Callable[[str], Value | None]] = {
    **dict.fromkeys((XSD + "decimal", *INTEGER_BOUNDS), partial(_real, _DECIMAL)),
    OWL + "rational": partial(_real, _RATIONAL),
    **{XSD + family: partial(_float, family) for family in _FLOAT_FORMATS},
    **dict.fromkeys((XSD + "dateTime", XSD + "dateTimeStamp"), _time),
    BOOLEAN: lambda text: Value("boolean", (0, _TRUTH[text])) if text in _TRUTH else None,
    XSD + "anyURI": lambda text: Value("anyURI", (text, "")),
    XSD + "hexBinary": _hexadecimal,
    XSD + "base64Binary": _base64,
}
