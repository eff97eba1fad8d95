"""What can keep an answer from being complete: unsupported axioms, and limits."""
