"""Reads OBO flat files, following the mapping from OBO 1.4 to OWL as the OWL API applies it."""
