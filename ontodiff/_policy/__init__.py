"""Decides which changes may pass."""
