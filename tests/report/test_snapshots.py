"""Each report on the example, as files that a person can review."""

import json
import os
import re
import subprocess
import sys

import jsonschema
import pytest
from support.outside import CHECKOUT
from support.reports import EXAMPLE, FORMATS, SCHEMA, assert_snapshot, run

from ontodiff._compare import findings
from ontodiff._version import __version__

COMMANDS = {"diff": 0, "check": 1, "notes": 0}


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("command", COMMANDS)
def test_the_example(command, format):
    text = run(command, *EXAMPLE, "--format", format, status=COMMANDS[command])
    text = re.sub(r"<(style|script)>.*?</\1>", r"<\1></\1>", text, flags=re.DOTALL)
    text = text.replace(f'"version": "{__version__}"', '"version": "0"')
    assert_snapshot(f"{command}.{FORMATS[format]}", text)


def test_the_example_with_every_row():
    assert_snapshot("diff-all.txt", run("diff", *EXAMPLE, "--all", "--kept"))


@pytest.mark.parametrize("flags", [(), ("--all",)])
@pytest.mark.parametrize("command", COMMANDS)
def test_json_obeys_its_schema(command, flags):
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    document = json.loads(run(command, *EXAMPLE, "--format", "json", *flags, status=COMMANDS[command]))
    jsonschema.validate(document, SCHEMA)
    del document["releases" if command == "notes" else "ontologies"]
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(document, SCHEMA)


def test_the_schema_and_the_manual_name_every_kind():
    kinds = SCHEMA["$defs"]["finding"]["properties"]["kind"]["enum"]
    assert {*findings.CHARACTERISTICS, *findings.TERM_KINDS.values(), *findings.ANNOTATION_KINDS} <= set(
        kinds
    )
    manual = (CHECKOUT / "docs" / "reports.md").read_text(encoding="utf-8")
    assert [kind for kind in kinds if f"`{kind}`" not in manual] == []


@pytest.mark.parametrize(
    ("page", "command"), [("reports.md", "diff"), ("release-notes.md", "notes"), ("../README.md", "diff")]
)
def test_the_manual_shows_real_output(page, command):
    manual = (CHECKOUT / "docs" / page).read_text(encoding="utf-8")
    assert manual.split("```text\n")[1].split("```")[0] in run(command, *EXAMPLE)


def in_a_new_process(code, seed="0"):
    environment = {**os.environ, "PYTHONHASHSEED": seed}
    program = f"import sys; from ontodiff._cli import main; files = {list(EXAMPLE)}\n{code}"
    command = [sys.executable, "-c", program]
    return subprocess.run(command, cwd=CHECKOUT, env=environment, capture_output=True, check=True).stdout


def test_the_bytes_do_not_depend_on_the_hash_seed():
    code = f"[main([c, *files, '--format', f, '--all']) for c in {list(COMMANDS)} for f in {list(FORMATS)}]"
    assert in_a_new_process(code, "1") == in_a_new_process(code, "2") != b""


def test_text_and_tsv_do_without_the_template_engine():
    code = "[main(['diff', *files, '--format', f]) for f in ('text', 'tsv')]; print('jinja2' in sys.modules)"
    assert in_a_new_process(code).splitlines()[-1] == b"False"
