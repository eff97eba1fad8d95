"""Merges two edited versions of a file by what they say, out of their own lines."""
