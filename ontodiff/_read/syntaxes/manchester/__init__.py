"""Reads Manchester syntax.

The parser is our own because py-horned-owl gives no line numbers and cannot resolve labels.
"""
