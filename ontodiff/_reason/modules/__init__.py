"""Locality modules: the axioms that can matter to some terms."""
