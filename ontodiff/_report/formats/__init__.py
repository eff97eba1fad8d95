"""Prints a report as text, Markdown, HTML, JSON or TSV."""
