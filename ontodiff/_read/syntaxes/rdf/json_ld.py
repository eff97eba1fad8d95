"""What JSON-LD needs around the parser: checks before it, and line numbers after it."""

from __future__ import annotations

import json
import re
from bisect import bisect_left
from typing import Any

from ontodiff._errors import OntodiffError
from ontodiff._model.expressions import Literal
from ontodiff._model.iris import split_iri
from ontodiff._model.locations import FileId
from ontodiff._read import limits
from ontodiff._read.detect.decoding import line_at
from ontodiff._read.syntaxes.rdf.triples import Node, Parsed

_STRING = re.compile(r'"((?:[^"\\]+|\\.)*+)"')
_ID = re.compile(r'"@?id"\s*:\s*"([^"]*)"(\s*\})?')


def check_json_ld(text: str, file: FileId) -> None:
    too_deep = OntodiffError(f"the JSON is nested more than {limits.MAX_JSON_NESTING} deep, the limit", file)
    try:
        top = json.loads(text, parse_int=len)
    except RecursionError:
        raise too_deep from None
    except json.JSONDecodeError as error:
        cut_short = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        problem = "the file ends before its JSON does; it seems truncated" if cut_short else error.msg
        raise OntodiffError(f"this is not valid JSON: {problem}", file, error.lineno) from None
    if isinstance(top, dict) and "graphs" in top and "@context" not in top:
        raise OntodiffError("this is OBO Graphs JSON, which is not read; use the OWL or OBO file", file)
    if '"@' not in text:
        raise OntodiffError("this is JSON but not JSON-LD, so not an ontology", file)
    level = [top]
    for _ in range(limits.MAX_JSON_NESTING):
        for node in level:
            if isinstance(node, dict) and ("@context" in node or "@import" in node):
                _check_context(node, text, file)
        level = [part for node in level for part in _members(node) if isinstance(part, dict | list)]
    if level:
        raise too_deep


def _members(node: Any) -> Any:
    return node.values() if isinstance(node, dict) else node


def _check_context(node: dict[str, Any], text: str, file: FileId) -> None:
    context = node.get("@context")
    for part in (*(context if isinstance(context, list) else [context]), node.get("@import")):
        if isinstance(part, str):
            raise OntodiffError(
                f"the JSON-LD context {part[:200]!r} is in another document, and those are never fetched; "
                "write the context into the file",
                file,
                line_at(text, max(0, text.find(json.dumps(part)))),
            )


def with_lines(parsed: Parsed, text: str) -> Parsed:
    """The parsed triples, with lines found by a search of the text.

    The parser holds triples back until it has seen the whole context, so its lines are of no use. Each
    statement is put at the first mention of its predicate after its subject's `@id`, and then at the first
    mention of its object after that, as long as those come before the next node.
    """
    mentions: dict[str, list[int]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        for string in _STRING.findall(line):
            mentions.setdefault(_word(string), []).append(number)
    blocks = _blocks(text)

    def next_mention(node: Node, start: int, end: int) -> int:
        lines = mentions.get(_word(node.text if isinstance(node, Literal) else str(node)), [])
        position = bisect_left(lines, start)
        return lines[position] if position < len(lines) and lines[position] < end else start

    for position, (subject, predicate, value, _) in enumerate(parsed.statements):
        start, end = blocks.get(_word(subject if isinstance(subject, str) else subject.key), (0, 0))
        found = next_mention(value, next_mention(predicate, start, end), end)
        parsed.statements[position] = (subject, predicate, value, found)
    return parsed


def _blocks(text: str) -> dict[str, tuple[int, int]]:
    """For each described node, the line of its `@id` and that of the next node's."""
    starts = []
    line, offset = 1, 0
    for found in _ID.finditer(text):
        only_a_reference = found[2] and text[max(0, found.start() - 200) : found.start()].rstrip()[-1:] == "{"
        if not only_a_reference:
            line += text.count("\n", offset, found.start())
            offset = found.start()
            starts.append((_word(found[1]), line))
    ends = [*(start for _, start in starts[1:]), len(text)]
    return {word: (start, end) for (word, start), end in zip(starts, ends, strict=False)}


def _word(string: str) -> str:
    """What a full IRI, a compact one and a term for it are likely to share."""
    return split_iri(string)[1] or string
