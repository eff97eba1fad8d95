"""Operations that make a new ontology out of others, by way of their constraint graphs."""
