"""What an edit to an OWL ontology really changed."""
