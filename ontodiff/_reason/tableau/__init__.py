"""The search for a model, for what saturation leaves open."""
