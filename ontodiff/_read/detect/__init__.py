"""From bytes to text in a known syntax, or to an error that says why there is none."""
