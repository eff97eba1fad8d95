"""Groups and orders the findings of a comparison as people read them."""
