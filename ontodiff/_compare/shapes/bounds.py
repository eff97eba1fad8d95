"""Orders the constraints that set a lower or an upper bound: counts, lengths and value ranges."""

from __future__ import annotations

from datetime import datetime
from decimal import Decimal, InvalidOperation
from typing import Any

from ontodiff._model.expressions import Literal
from ontodiff._model.iris import XSD
from ontodiff._model.shapes import Value

MEASURES = {
    **{f"{end}{measure}": end + measure for end in ("min", "max") for measure in ("Count", "Length")},
    **{f"{end}{edge}": end + "Value" for end in ("min", "max") for edge in ("Inclusive", "Exclusive")},
}
"""Each bound with what it bounds and from which side. Only bounds that agree in both can be ordered."""
_NUMBERS = frozenset(
    XSD + name
    for name in (
        *("integer", "decimal", "float", "double", "long", "int", "short", "byte"),
        *("nonNegativeInteger", "positiveInteger", "nonPositiveInteger", "negativeInteger"),
        *("unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"),
    )
)
_MOMENTS = (XSD + "dateTime", XSD + "dateTimeStamp", XSD + "date")


def is_within(parameter: str, value: Value, other_parameter: str, other_value: Value) -> bool:
    """Whether all that keeps the first bound keeps the other.

    >>> one, two = (Literal(text, XSD + "integer") for text in "12")
    >>> is_within("minInclusive", two, "minExclusive", one), is_within("maxCount", two, "maxCount", one)
    (True, False)
    """
    if parameter not in MEASURES or MEASURES[parameter] != MEASURES.get(other_parameter):
        return False
    (scale, point), (other_scale, other_point) = _position(value), _position(other_value)
    if scale != other_scale:
        return False
    if point == other_point:
        return parameter.endswith("Exclusive") or not other_parameter.endswith("Exclusive")
    return scale is not None and (point > other_point) == parameter.startswith("min")


def _position(value: Value) -> tuple[str | None, Any]:
    """A scale and a point on it. A value that is on no scale can only be found equal to another."""
    if isinstance(value, Literal):
        try:
            if value.datatype in _NUMBERS and not (number := Decimal(value.text)).is_nan():
                return "number", number
            # Python reads the time zone of a bare date as a time of day.
            if value.datatype in _MOMENTS and ("T" in value.text or value.text.count(":") == 0):
                moment = datetime.fromisoformat(value.text)
                return f"{value.datatype} {moment.tzinfo is None}", moment
        except (InvalidOperation, ValueError):
            pass
    return None, value
