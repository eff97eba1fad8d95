"""Ties each change of entailment to its edit, its lines, what it takes along and what still holds."""
