"""Why an entailment follows, in the user's own axioms."""
