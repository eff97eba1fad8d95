"""The command by which git calls the merge driver."""

from __future__ import annotations

# Python exits with 1 if ontodiff is no longer installed, so a conflict needs a status of its own.
MERGE_CONFLICT = 3


def merge_command(driver: str) -> str:
    """If the driver cannot run, git would keep our side with no marker. So its line merge takes over."""
    by_lines = "git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B"
    return (
        f"{driver} %O %A %B %L %P %S %X %Y; case $? in 0) ;; {MERGE_CONFLICT}) exit 1;; *) {by_lines};; esac"
    )
