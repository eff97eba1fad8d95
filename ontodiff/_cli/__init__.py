"""The command line. The hook passes through here on every commit, so imports wait until they are needed."""

import gc
import os
import sys

_INTERRUPTED = 130


def main(arguments: list[str] | None = None) -> int:
    """Runs a command. Given arguments it returns the exit status; as the program it ends the process."""
    if arguments is not None:
        return _run(arguments)
    # The model holds no cycles, and collecting or freeing its millions of tuples would only take time.
    gc.disable()
    status = _run(sys.argv[1:])
    for stream in (sys.stdout, sys.stderr):
        try:  # noqa: SIM105 (contextlib is an import that the hook can do without)
            stream.flush()
        except (OSError, AttributeError, KeyboardInterrupt):
            pass
    os._exit(status)


def _run(arguments: list[str]) -> int:
    try:
        if arguments[:2] == ["check", "--staged"]:
            from ontodiff._cli.shortcut import passes_at_once

            if passes_at_once(arguments[2:]):
                return 0
        from ontodiff._cli.dispatch import dispatch

        return dispatch(arguments)
    except KeyboardInterrupt:
        return _INTERRUPTED
