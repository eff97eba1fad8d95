"""A repository as a project: its files, which versions to compare, the gate, and its releases."""
