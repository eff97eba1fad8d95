"""Tells what each file of a repository is to the project: a source, a copy, an example and so on."""
