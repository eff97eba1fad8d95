"""Reads Manchester syntax: whole files, and single axioms that people type.

The parser is our own because py-horned-owl gives no line numbers and cannot resolve labels.
"""

from ontodiff._read.manchester.questions import parse_axioms
from ontodiff._read.manchester.reader import read_manchester

__all__ = ["parse_axioms", "read_manchester"]
