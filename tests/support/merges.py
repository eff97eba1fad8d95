"""Runs the merge of three texts, and judges results by the readers alone."""

from ontodiff._git.line_merge import merge_as_commits
from ontodiff._git.process import Git
from ontodiff._merge.markers import Style
from ontodiff._merge.versions import Sides
from ontodiff._model.locations import FileId
from ontodiff._project.merges import merge_versions
from ontodiff._read.loader import Loader

TURTLE = """@prefix : <urn:zoo:> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""
MANCHESTER = "Prefix: : <urn:zoo:>\nOntology:\n"
FUNCTIONAL = "Prefix(:=<urn:zoo:>)\nOntology(\n"
OBO = "format-version: 1.2\nontology: zoo\n\n[Term]\nid: ZOO:1\nname: bird\n"


def merged(*texts):
    """The text, whether it is clean, and the remarks. Bytes give bytes."""
    files = Sides(*(text.encode() if isinstance(text, str) else text for text in texts))
    data, is_clean, remarks = merge_versions(Git(), files, "zoo", Style())
    return data.decode() if isinstance(texts[0], str) else data, is_clean, remarks


def merged_by_git(*texts):
    """The text that git alone makes of them, or None for a conflict."""
    data = merge_as_commits([text.encode() for text in texts])
    return data and data.decode()


def said(text):
    document = Loader().load_bytes(text.encode(), FileId("zoo")).root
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
