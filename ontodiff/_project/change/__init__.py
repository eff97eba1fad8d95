"""Compares two states of a repository as one project, so that each finding is told once."""
