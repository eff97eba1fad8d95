"""The axiom model that every syntax is read into. Imports no other layer."""
