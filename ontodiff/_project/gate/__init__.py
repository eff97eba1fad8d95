"""The gate: which versions `check` compares, under which policy, and what it says of them."""
