"""Tells which changes to SHACL shapes can make valid data invalid."""
