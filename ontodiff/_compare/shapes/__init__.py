"""Reads the SHACL shapes of two versions, and tells which changes can make valid data invalid."""
