"""The standard streams of both commands."""

import io
import sys


def write_utf8() -> None:
    """A file or a pipe gets UTF-8 on every system. A terminal keeps its own encoding, with ? for what that lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
