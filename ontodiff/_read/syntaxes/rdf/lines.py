"""Line numbers for a parser that gives none: it is fed a line at a time, and yields each triple at once.

That adds about a tenth to the time of parsing, and is exact where a later search of the text would guess.
"""

from __future__ import annotations

from io import BytesIO

from ontodiff._model.iris import split_iri

# The parser scans an unfinished token anew after each read, so a huge one is fed in blocks.
_LINES_WITHOUT_A_TRIPLE = 2000
_END = 300
_NEWLINE, QUOTE = b'\n"'
_TURTLE_SEPARATORS = (b";", b".", b",", b"]", b")")


class LineFeed:
    """A file for the parser to read. `line` is the last line that it was given."""

    def __init__(self, data: bytes, is_xml: bool) -> None:
        self.line = 0
        self.line_of_last_triple = 0
        self._stream = BytesIO(data)
        self._next_line = 1
        # A line is searched once for each triple on it, so only the two ends of a long one are kept.
        lines = (b"", *data.split(b"\n"))
        self.lines = [line if len(line) < 2 * _END else line[:_END] + line[-_END:] for line in lines]
        self._is_xml = is_xml

    def read(self, size: int) -> bytes:
        if self.line - self.line_of_last_triple < _LINES_WITHOUT_A_TRIPLE:
            piece = self._stream.readline(size)
            if piece:
                self.line = self._next_line
                self._next_line += piece[-1] == _NEWLINE
        else:
            piece = self._stream.read(size)
            self.line = self._next_line = self._next_line + piece.count(b"\n")
        return piece

    def start_of_text(self, text: str) -> int:
        """Where the literal starts that the parser has just finished."""
        line = self.line
        if self._is_xml:
            return max(1, line - text.count("\n")) if b"</" in self.lines[line] else line
        # To see that no language tag follows, the parser has to read on to the next token.
        if self.lines[line].lstrip().startswith(_TURTLE_SEPARATORS) and QUOTE not in self.lines[line]:
            line -= 1
        is_long = b'"""' in self.lines[line] or b"'''" in self.lines[line]
        return max(1, line - text.count("\n")) if is_long else line

    def start_of_nested(self, predicate: str, label: str, first_line_inside: int) -> int:
        """Where a statement starts whose object, a blank node, the parser has just finished."""
        if label.encode() in self.lines[self.line]:
            return self.line
        openers = (split_iri(predicate)[1].encode(),) if self._is_xml else (b"[", b"(")
        for line in range(first_line_inside, max(0, first_line_inside - 3), -1):
            if any(opener in self.lines[line] for opener in openers):
                return line
        return first_line_inside
