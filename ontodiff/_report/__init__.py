"""Turns a comparison, and the verdict on it, into what people and programs read."""
