"""Reads the terms and axioms that people type in a command or a configuration."""
