"""Stands in for `gh api`, with the comments of one pull request kept in the file named by MOCK_COMMENTS."""

import json
import os
import subprocess
import sys
from pathlib import Path


def main(words):
    def value(flag):
        return words[words.index(flag) + 1] if flag in words else None

    store = Path(os.environ["MOCK_COMMENTS"])
    comments = json.loads(store.read_text())
    address = next(word for word in words if word == "user" or word.startswith("repos/"))
    if address == "user" or (value("--method") and os.environ["GH_TOKEN"] == "read-only"):
        return "HTTP 403: Resource not accessible by integration"
    if not value("--method"):
        return subprocess.run(["jq", "-r", value("--jq"), store]).returncode
    body = Path(value("--field").removeprefix("body=@")).read_text()
    if value("--method") == "POST":
        comments.append({"id": len(comments), "user": {"login": "github-actions[bot]"}, "body": body})
    else:
        comments[int(address.rpartition("/")[2])]["body"] = body
    store.write_text(json.dumps(comments))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
