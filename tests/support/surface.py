"""What a program can rely on, read off the ontodiff that is installed.

It uses only public means, so that a release can describe itself and later versions can be held to that.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import re
import typing
from pathlib import Path
from xml.etree import ElementTree

import ontodiff
import ontodiff.algebra
from ontodiff._cli import main

CHECKOUT = Path(__file__).parents[2]
RELEASED = CHECKOUT / "tests" / "released"
_PAIR = ("old/zoo.ofn", "new/zoo.ofn")
_REPORTS = {
    "diff": ("json", "tsv"),
    "check": ("json", "tsv", "sarif", "gitlab", "junit"),
    "notes": ("json", "tsv"),
}


def run(*words, folder=RELEASED / "inputs"):
    stream = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    with contextlib.chdir(folder), contextlib.redirect_stdout(stream):
        status = main(list(words))
    return status, stream.buffer.getvalue().decode()


def api():
    """Each public name, with its parameters if it can be called."""
    found = {}
    for module in (ontodiff, ontodiff.algebra):
        for name in module.__all__:
            value = getattr(module, name)
            found[f"{module.__name__}.{name}"] = _parameters(value)
            # The attributes of an Ontology are private, as the manual says.
            if inspect.isclass(value) and value is not ontodiff.Ontology:
                fields = (
                    [f.name for f in dataclasses.fields(value)] if dataclasses.is_dataclass(value) else []
                )
                for member in {*vars(value), *fields}:
                    if not member.startswith("_"):
                        found[f"{module.__name__}.{name}.{member}"] = _parameters(
                            getattr(value, member, None)
                        )
    return dict(sorted(found.items()))


def _parameters(value):
    """As in `x`, `y=1` and, for one that must be given by name, `*z=None`."""
    if not inspect.isfunction(value):
        return []
    marks = {inspect.Parameter.KEYWORD_ONLY: "*", inspect.Parameter.VAR_POSITIONAL: "..."}
    found = []
    for one in inspect.signature(value).parameters.values():
        if one.kind is one.VAR_KEYWORD:
            # The annotation unpacks a TypedDict, whose keys are the keywords that are taken.
            (keywords,) = typing.get_args(eval(one.annotation, value.__globals__))
            found += [f"*{name}=left out" for name in keywords.__annotations__]
        else:
            default = "" if one.default is one.empty else f"={_shown(one.default)}"
            found.append(marks.get(one.kind, "") + one.name + default)
    return found


def _shown(default):
    return repr(default) if isinstance(default, str | int | float | None) or default == () else "an object"


def flags():
    """For each command its flags, and each flag once more with every value that it offers."""
    commands = [[name] for name in _subcommands()] + [["algebra", name] for name in _subcommands("algebra")]
    found = {}
    for words in ([], *commands):
        lines = re.findall(r"^  (-\S.*?)(?:  |$)", run(*words, "--help")[1], re.MULTILINE)
        names = {name for line in lines for name in re.findall(r"(?<![\w-])--?[a-z][\w-]*", line)}
        offers = (offer for line in lines for offer in re.findall(r"(--[\w-]+) \{(.*?)\}", line))
        values = {f"{flag} {value}" for flag, choices in offers for value in choices.split(",")}
        found[" ".join(["ontodiff", *words])] = sorted(names | values)
    return found


def _subcommands(*words):
    return re.findall(r"^    ([a-z][\w-]*)", run(*words, "--help")[1], re.MULTILINE)


def reports():
    """For each report the paths of its keys, or the names of its columns."""
    found = {}
    for command, formats in _REPORTS.items():
        for format in formats:
            text = run(command, *_PAIR, "--all", "--format", format)[1]
            if format == "tsv":
                keys = [f"{number} {name}" for number, name in enumerate(text.split("\n")[0].split("\t"))]
            elif format == "junit":
                keys = {f"{node.tag}@{name}" for node in ElementTree.XML(text).iter() for name in node.attrib}
            else:
                keys = set(_key_paths(json.loads(text), ""))
            found[f"{command} {format}"] = sorted(keys)
    return found


def _key_paths(value, path):
    if isinstance(value, dict):
        for key, member in value.items():
            yield from _key_paths(member, f"{path}.{key}")
    elif isinstance(value, list):
        for member in value:
            yield from _key_paths(member, f"{path}[]")
    elif value is not None:
        yield f"{path}: {type(value).__name__}"


def integrations():
    sarif = json.loads(run("check", *_PAIR, "--format", "sarif")[1])
    action = (CHECKOUT / "action.yml").read_text(encoding="utf-8")
    hooks = (CHECKOUT / ".pre-commit-hooks.yaml").read_text(encoding="utf-8")
    found = {
        "rules": [rule["id"] for rule in sarif["runs"][0]["tool"]["driver"]["rules"]],
        "hooks": re.findall(r"^- id: (\S+)", hooks, re.MULTILINE),
    }
    for part in ("inputs", "outputs"):
        block = re.search(rf"^{part}:\n((?:(?: .*)?\n)+)", action, re.MULTILINE)[1]
        found[f"action {part}"] = re.findall(r"^  ([\w-]+):", block, re.MULTILINE)
    return found


def rows():
    return {"diff --all": run("diff", *_PAIR, "--all", "--format", "tsv")[1].splitlines()}


PARTS = {"flags": flags, "reports": reports, "integrations": integrations, "rows": rows}
