"""What OWL 2 fixes about datatypes and literals, and the atoms that stand for them."""
