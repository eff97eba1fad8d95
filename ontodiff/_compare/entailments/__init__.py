"""Reasons about both versions, and finds what was lost, gained and kept."""
