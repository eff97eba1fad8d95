"""Compares what is written: the statements that came and went, with no reasoning."""
