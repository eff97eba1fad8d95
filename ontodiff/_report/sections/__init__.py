"""Builds the sections of a report for people, in no particular format."""
