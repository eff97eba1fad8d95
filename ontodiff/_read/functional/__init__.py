"""Reads OWL 2 functional syntax."""

from ontodiff._read.functional.reader import read_functional

__all__ = ["read_functional"]
