"""Runs the merge of three texts, and judges results by the readers alone."""

from ontodiff._git.process import Git
from ontodiff._merge.markers import Style
from ontodiff._merge.versions import Sides
from ontodiff._project.merges import merge_versions
from ontodiff._read.loader import Loader


def merged(*texts):
    """The text, whether it is clean, and the remarks. Bytes give bytes."""
    files = Sides(*(text.encode() if isinstance(text, str) else text for text in texts))
    data, is_clean, remarks = merge_versions(Git(), files, "zoo", Style())
    return data.decode() if isinstance(texts[0], str) else data, is_clean, remarks


def said(text):
    document = Loader().load_bytes(text.encode(), "zoo").root
    return {(axiom, document.axiom_annotations.get(axiom)) for axiom in document.axioms()}


def decided(text, side):
    """As someone would leave the text who chose one side in every conflict."""
    kept, within = [], None
    for line in text.splitlines(keepends=True):
        if line[:7] in ("<<<<<<<", "|||||||", "=======", ">>>>>>>"):
            within = {"<": "ours", "|": "base", "=": "theirs", ">": None}[line[0]]
        elif within in (None, side):
            kept.append(line)
    return "".join(kept)
