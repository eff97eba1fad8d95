"""Gives one form to what can be written in several ways: blank nodes, and the labels of SKOS-XL."""
