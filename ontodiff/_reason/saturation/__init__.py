"""The Horn rules, which settle most concepts without trying cases."""
