"""The value of a literal, also of the floating-point numbers and times that `value_of` passes over."""

from __future__ import annotations

import re
import struct
from contextlib import suppress

from ontodiff._model.expressions import Literal
from ontodiff._model.iris import XSD
from ontodiff._reason.value_spaces import Space, Value, value_of

_PACKINGS = {XSD + "double": "d", XSD + "float": "f"}
_FLOAT = re.compile(r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|INF)|NaN")
# The hour 24 is another spelling of the next day's midnight, and is left unknown.
_TIME = re.compile(r"(\d{4}-\d\d-\d\dT(?!24)\d\d:\d\d:\d\d)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?", re.ASCII)


def known_value(literal: Literal) -> Value | None:
    """
    >>> known_value(Literal("1.50", XSD + "double")) == known_value(Literal("15e-1", XSD + "double"))
    True
    """
    text = literal.text.strip()
    if literal.datatype in _PACKINGS and _FLOAT.fullmatch(text):
        with suppress(OverflowError):
            return Value(Space(literal.datatype), struct.pack(_PACKINGS[literal.datatype], float(text)))
    if literal.datatype in (XSD + "dateTime", XSD + "dateTimeStamp") and (time := _TIME.fullmatch(text)):
        # OWL 2 counts one instant in two time zones as two values.
        zone = "Z" if time[3] in ("+00:00", "-00:00") else time[3]
        space = Space(XSD + ("dateTimeStamp" if zone else "dateTime"))
        return Value(space, (time[1], (time[2] or "").rstrip("0"), zone))
    return value_of(literal)
