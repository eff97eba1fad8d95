"""Finds the commits at which an entailment or a term changed."""
