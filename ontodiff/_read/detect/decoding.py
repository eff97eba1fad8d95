"""From the bytes that an editor saved to one form of text: no byte-order mark, and LF line ends."""

from __future__ import annotations

import codecs
import re

from ontodiff._errors import OntodiffError
from ontodiff._model.locations import FileId
from ontodiff._read import limits
from ontodiff._read.stores import check_size

# The marks of UTF-32 come first, as one of them starts with a mark of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)["']""")
GZIP = b"\x1f\x8b"
_ESCAPING_CODECS = ("unicode-escape", "raw-unicode-escape", "utf-7", "idna", "punycode")


def decode(data: bytes, file: FileId, errors: str = "strict") -> str:
    r"""The text of a file, unpacked if it is gzip, with no byte-order mark and with LF line ends.

    >>> decode("é\r\n".encode("utf-16"), FileId("zoo.ttl"))
    'é\n'
    """
    check_size(len(data), file)
    if data.startswith(GZIP):
        data = _unpacked(data, file)
    encoding = _encoding_of(data, file)
    try:
        text = data.decode(encoding, errors).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        raise _undecodable(data, error, encoding, file) from None
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def _encoding_of(data: bytes, file: FileId) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Every syntax starts in ASCII, so the zeros give away UTF-16 without a mark.
    match [bool(byte) for byte in data[:4]]:
        case [True, False, True, False]:
            return "utf-16-le"
        case [False, True, False, True]:
            return "utf-16-be"
    declared = _DECLARED.match(data)
    return _declared_encoding(declared[1].decode(), file) if declared else "utf-8"


def _declared_encoding(label: str, file: FileId) -> str:
    try:
        encoding = codecs.lookup(label).name
        keeps_ascii = b"<?xml ".decode(encoding, "replace") == "<?xml "
    except (LookupError, UnicodeError):
        encoding = None
    if encoding is None or encoding in _ESCAPING_CODECS:
        raise OntodiffError(f"the file declares the encoding {label}, which is not known", file, 1)
    # A declaration that could be read as ASCII is not UTF-16, whatever it says: the file was converted.
    return encoding if keeps_ascii and encoding != "ascii" else "utf-8"


def _undecodable(data: bytes, error: UnicodeDecodeError, encoding: str, file: FileId) -> OntodiffError:
    if encoding == "utf-8" and b"\0" in data[:4096]:
        return OntodiffError("this is a binary file, not an ontology", file)
    line = data[: error.start].decode(encoding, "replace").count("\n") + 1
    if error.reason in ("unexpected end of data", "truncated data"):
        return OntodiffError("the file ends in the middle of a character; it seems truncated", file, line)
    return OntodiffError(
        f"the byte 0x{data[error.start]:02X} is not valid {encoding.upper()}, and the file declares no "
        "other encoding; save it as UTF-8",
        file,
        line,
    )


def _unpacked(data: bytes, file: FileId) -> bytes:
    import gzip
    import io
    import zlib

    room = limits.FREE_EXPANSION + limits.MAX_COMPRESSION_RATIO * len(data)
    pieces = []
    size = 0
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while size <= room and (piece := stream.read(1 << 22)):
                pieces.append(piece)
                size += len(piece)
                check_size(size, file)
    except (OSError, EOFError, zlib.error):
        raise OntodiffError("the gzip file is damaged or truncated", file) from None
    if size > room:
        ratio = limits.MAX_COMPRESSION_RATIO
        raise OntodiffError(f"the file unpacks to more than {ratio} times its size, the limit", file)
    return b"".join(pieces)
