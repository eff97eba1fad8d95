"""Whatever an ontology says stays text, in every report."""

import csv
import io
import json
import re
from html.parser import HTMLParser

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt
from support.reports import FORMATS, classes, label, quoted, report, run

from ontodiff import _escape as escape
from ontodiff._report.formats.markdown import inline

LABELS = [
    "<script>alert(1)</script></noscript><img src=x onerror=alert(1)>",
    '"><svg onload=alert(1)>"]; click centre "javascript:alert(1)',
    "a | b `code` ``` *bold* _it_ ~~gone~~ [link](javascript:alert(1)) ![i](x.png) $x$",
    "@octocat fixes #123, GH-45 and https://github.com/a/b/issues/6",
    "\x1b[31mred\x1b]0;title\x07 \x9b2J \u202egnp.exe",
    "::error::stop\n::set-output name=a::b\r\n##[error]x",
    "=cmd|' /C calc'!A0\tnext\u2028line",
    "# heading {{ 7 * 7 }} {% raw %} </details> &amp; \\",
]
SCRIPT_IRI = "<javascript:alert(1)>"
OUR_MARKDOWN_TAGS = {
    *("h2", "h3", "p", "ul", "li", "a", "b", "strong", "code", "pre", "del", "ins", "blockquote"),
    *("br", "sub"),
    *("details", "summary", "table", "thead", "tbody", "tr", "th", "td"),
}
MARKDOWN = MarkdownIt("commonmark").enable(["table", "strikethrough"])


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data

    @property
    def links(self):
        return {value for name, value in self.attributes if name in ("href", "src")}


@pytest.fixture(params=["diff", "check", "notes"])
def hostile(request, tmp_path):
    """Each text labels a class that moves and a new one, and is a changed definition and a synonym."""
    both, old, new = [classes("Top", "Other"), "DisjointClasses(:Top :Other)"], [], []
    both += [f"Declaration(Class({SCRIPT_IRI}))", label(":Top", LABELS[1]), label(":Other", LABELS[2])]
    old.append(f"SubClassOf({SCRIPT_IRI} :Top)")
    for number, text in enumerate(LABELS):
        both += [classes(f"C{number}"), label(f":C{number}", text)]
        old += [f"SubClassOf(:C{number} :Top)", f'AnnotationAssertion(skos:definition :C{number} "tame")']
        new += [
            f"AnnotationAssertion(skos:{name} :C{number} {quoted(text)})"
            for name in ("definition", "altLabel")
        ]
        new += [f"SubClassOf(:New{number} :C{number})", label(f":New{number}", text + " 2")]
    return lambda *flags: report(tmp_path, old, new, *flags, both=both, command=request.param)


@pytest.mark.parametrize("format", FORMATS)
def test_no_format_holds_control_characters_or_log_commands(hostile, format):
    text = hostile("--format", format, "--all")
    assert not re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u202e]", text)
    assert not re.search(r"^\s*::", text, re.MULTILINE)
    assert "##[" not in text


def test_text_spells_out_what_a_terminal_would_obey(hostile):
    assert r"\u001b[31mred" in hostile()
    without_our_colours = re.sub(r"\x1b\[\d+m", "", hostile("--color", "always"))
    assert "\x1b" not in without_our_colours
    assert r"\u001b[31mred" in without_our_colours


def test_markdown_renders_as_text_and_notifies_nobody(hostile):
    source = hostile("--format", "markdown")
    page = Page(MARKDOWN.render(source))
    assert set(page.tags) <= OUR_MARKDOWN_TAGS
    assert all(link.startswith("https://example.org/zoo#") for link in page.links)
    assert page.tags.count("details") == source.count("</details>")
    assert LABELS[0] in page.text
    assert LABELS[2] in page.text
    assert not re.search(r"@octocat|#123|GH-45|issues/6", page.text)


def test_mermaid_labels_stay_inside_their_quotes(tmp_path):
    both = [classes("A", "B", "C"), "DisjointClasses(:B :C)"]
    both += [label(f":{name}", text) for name, text in zip("ABC", LABELS, strict=False)]
    source = report(tmp_path, ["SubClassOf(:A :B)"], [], "--format", "markdown", both=both)
    lines = source.split("```mermaid\n")[1].split("\n```")[0].splitlines()
    assert [re.sub(r'"[^"<>`|\[\]]*"', "", line) for line in lines] == [
        "flowchart BT",
        "  centre([])",
        "  centre -.->|lost| above1[]",
        "  centre -.-|lost disjointness| beside1[]",
    ]


def test_html_gains_no_elements_or_links(hostile):
    page = Page(hostile("--format", "html"))
    assert page.tags.count("script") <= 1
    assert "img" not in page.tags
    assert not [name for name, _ in page.attributes if name.startswith("on")]
    assert all(link.startswith(("https://example.org/zoo#", "#", "data:,")) for link in page.links)
    assert LABELS[0] in page.text
    assert LABELS[7] in page.text


def test_tsv_keeps_its_columns_and_starts_no_formula(hostile):
    text = hostile("--format", "tsv", "--all")
    rows = list(csv.reader(io.StringIO(text), delimiter="\t"))
    assert rows == [line.split("\t") for line in text.splitlines()]
    assert len({len(row) for row in rows}) == 1
    assert not [cell for row in rows for cell in row if cell.startswith(("=", "+", "-", "@"))]
    assert r"'=cmd|' /C calc'!A0\tnext\u2028line" in {cell for row in rows for cell in row}


def test_json_gives_the_text_back_unchanged(hostile):
    document = json.loads(hostile("--format", "json"))
    (ontology,) = document.get("releases", [document])[0]["ontologies"]
    texts = {finding["after"]["text"] for finding in ontology["findings"] if finding["kind"] == "synonym"}
    assert texts == {text.replace("\r\n", "\n") for text in LABELS}


def test_explain_prints_no_escape_code(tmp_path):
    report(tmp_path, ["SubClassOf(:A :B)", label(":A", LABELS[4])], [])
    text = run("explain", "old.ofn", "A SubClassOf B", folder=tmp_path)
    assert r"\u001b" in text
    assert "\x1b" not in text


@given(st.text(alphabet="ab1 \t\n\\`*_[]()<>&#|~!-+=.:;@$", min_size=1).filter(str.strip))
def test_any_text_in_a_markdown_list_renders_as_itself(text):
    page = Page(MARKDOWN.render(f"- {inline(text)}"))
    assert page.tags == ["ul", "li"]
    assert page.text.replace("\u200b", "").strip() == escape.printable(text).strip()
