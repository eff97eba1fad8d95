"""From text to a document, with one reader for each syntax."""
