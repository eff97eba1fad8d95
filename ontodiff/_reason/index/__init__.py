"""Axioms to rules over integers: the normal form that every later stage works on."""
