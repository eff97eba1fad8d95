"""Puts terms, axioms and findings into words that belong to no format yet."""
