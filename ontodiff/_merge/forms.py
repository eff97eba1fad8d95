"""How an editor stored a text, so that the merged text is stored in the same way."""

from __future__ import annotations

import codecs
from typing import NamedTuple

_WIDE_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_MARK = "\ufeff"


class Form(NamedTuple):
    """What the bytes of a file have beyond its lines."""

    encoding: str
    mark: str
    line_end: str
    """LF for a file with mixed ends, whose lines then keep their own CR."""
    ends_last_line: bool

    def encode(self, text: str) -> bytes:
        text = text if self.ends_last_line else text.removesuffix("\n")
        return (self.mark + text.replace("\n", self.line_end)).encode(self.encoding, "surrogateescape")


def take_apart(data: bytes) -> tuple[str, Form]:
    r"""The text of a file, with LF line ends, and the form in which it was stored.

    Loses no byte in any encoding that extends ASCII, since what is not UTF-8 is carried along.

    >>> text, form = take_apart(b"caf\xe9\r\nbar")
    >>> text.count("\r"), form.encode(text)
    (0, b'caf\xe9\r\nbar')
    """
    encoding = next((name for mark, name in _WIDE_MARKS if data.startswith(mark)), "utf-8")
    text = data.decode(encoding, "surrogateescape")
    mark = _MARK if text.startswith(_MARK) else ""
    line_end = "\r\n" if text.count("\r\n") == text.count("\n") > 0 else "\n"
    text = text.removeprefix(mark).replace(line_end, "\n")
    is_ended = text.endswith("\n") or not text
    return text if is_ended else text + "\n", Form(encoding, mark, line_end, is_ended)


def merged_form(base: Form, ours: Form, theirs: Form) -> Form:
    return Form._make(
        other if own == old else own for old, own, other in zip(base, ours, theirs, strict=True)
    )
