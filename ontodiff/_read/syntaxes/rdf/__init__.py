"""The RDF syntaxes: text to triples, and triples to axioms."""
