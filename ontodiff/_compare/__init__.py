"""From two versions to the findings that tell them apart."""
