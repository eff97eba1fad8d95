"""Narrows a comparison to the module of what the edit can reach."""
