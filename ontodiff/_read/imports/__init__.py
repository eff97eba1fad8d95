"""Finds the files that an ontology imports, without the network."""
