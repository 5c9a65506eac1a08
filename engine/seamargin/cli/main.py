"""The seamargin command: its arguments and its exit codes."""

import argparse
import os
import sys
from collections.abc import Sequence

from seamargin.cli import examples, fleet, outlook, route, run, sweep, validate
from seamargin.inputs.errors import InputError
from seamargin.streams import write_utf8
from seamargin.version import __version__

REFUSED = 2


def main(argv: Sequence[str] | None = None) -> int:
    write_utf8()
    parser = argparse.ArgumentParser(
        prog="seamargin", description="Power, speed, cost, emissions and EEDI of ships. The window is seamargin-gui."
    )
    parser.add_argument("--version", action="version", version=f"seamargin {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (examples, run, sweep, fleet, outlook, route, validate):
        module.add_commands(commands)
    arguments = parser.parse_args(argv)
    try:
        exit_code: int = arguments.command(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"seamargin: {error}", file=sys.stderr)
        return REFUSED
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return exit_code
