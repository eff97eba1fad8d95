"""The constraint graph, the result that is built around it, and their stored form."""
