"""Compares SKOS concept schemes: the hierarchy of their concepts, and the conditions they must keep."""
