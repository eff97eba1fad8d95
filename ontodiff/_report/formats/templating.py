"""Loads the files in `templates/`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ontodiff._resources import resource_folder

_PIECES_PER_WRITE = 2000


def environment(folder: str, **filters: Callable[..., Any]) -> Environment:
    """The Jinja environment for one folder of templates.

    HTML escapes whatever is printed; a Markdown template must pass all text through a filter.
    """
    templates = Environment(
        loader=FileSystemLoader(resource_folder("templates") / folder),
        autoescape=folder == "html",
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters.update(filters)
    return templates


def stream(templates: Environment, name: str, **context: Any) -> Iterator[str]:
    pieces = templates.get_template(name).stream(context)
    pieces.enable_buffering(_PIECES_PER_WRITE)
    return iter(pieces)
