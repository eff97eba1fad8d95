"""Reads OWL 2 functional syntax."""
