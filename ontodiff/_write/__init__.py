"""From a document to the bytes of an OWL file. The same document always gives the same bytes."""
