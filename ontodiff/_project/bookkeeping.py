"""Recognises the files that ontologies are built from or with, which cannot be compared themselves.

The hook's shortcut loads this module, so it imports next to nothing.
"""

import re

from ontodiff._read.file_names import TABLE_SUFFIXES

_HEAD = 1 << 16

# The second row of a template names the column of IDs, and says how each other column becomes an axiom.
_TEMPLATE_ID = r'(?:^|[\t,])"?ID"?(?:[\t,]|$)'
_TEMPLATE_STRING = r'(?:^|[\t,])"?(?:LABEL|TYPE|CLASS_TYPE|DOMAIN|RANGE|>?A[ILT]? |(?:[SED][CP]|C|[TSD]?I) )'


def bookkeeping_kind(path: str, data: bytes) -> str | None:
    """What kind of bookkeeping the file is, if it is any.

    >>> bookkeeping_kind("birds.tsv", b"Term\\tParent\\nID\\tSC %\\n")
    'a ROBOT template'
    """
    name = path.rpartition("/")[2].lower()
    if "catalog" in name and name.endswith(".xml"):
        return "a catalog" if b"<catalog" in data[:_HEAD] else None
    if re.search(r"(?<![a-z])id[-_]?ranges", name):
        return "a list of ID ranges"
    if not name.endswith(TABLE_SUFFIXES):
        return None
    head = data[:_HEAD].decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace")
    if name.endswith((".yaml", ".yml")):
        if re.search(r"^pattern_name:", head, re.MULTILINE):
            return "a design pattern"
        return (
            "a LinkML schema" if "linkml:types" in head and re.search(r"^id:", head, re.MULTILINE) else None
        )
    first, second, *_ = [*(line for line in head.splitlines() if not line.startswith("#")), "", ""]
    if re.search(_TEMPLATE_STRING, second) and (re.search(_TEMPLATE_ID, second) or "LABEL" in second):
        return "a ROBOT template"
    if "defined_class" in first:
        return "a pattern table"
    return "a table of mappings" if "subject_id" in first and "predicate_id" in first else None
