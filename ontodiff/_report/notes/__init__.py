"""Release notes: what changed for the users of an ontology, and the version bump that this calls for."""
