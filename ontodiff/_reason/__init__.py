"""From axioms to the constraint graph, with explanations."""
