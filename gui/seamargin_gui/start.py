"""The seamargin-gui command. Qt is imported only once it is known to be able to start."""

import argparse
import ctypes
import gc
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from seamargin_gui.system_libraries import startup_problem

CANNOT_START, REFUSED = 1, 2
_PARENT_PROCESS = -1


def _ensure_streams() -> None:
    """A windowed program on Windows has none. It borrows the console that it was started from, if there is one."""
    if sys.stdout is None or sys.stderr is None:
        attached = sys.platform == "win32" and ctypes.windll.kernel32.AttachConsole(_PARENT_PROCESS)
        stream = Path("CONOUT$" if attached else os.devnull).open("w", encoding="utf-8", buffering=1)  # noqa: SIM115
        sys.stdout, sys.stderr = sys.stdout or stream, sys.stderr or stream


def main(argv: Sequence[str] | None = None) -> int:
    _ensure_streams()
    parser = argparse.ArgumentParser(prog="seamargin-gui", description="Seamargin's window.")
    parser.add_argument("file", nargs="?", metavar="FILE", help="a study, a fleet sheet or the name of an example")
    parser.add_argument("--screenshot", type=Path, metavar="OUT.png", help="save a picture of the window and exit")
    parser.add_argument("--view", metavar="NAME", help="the view to show, such as speed, design-space or fleet")
    parser.add_argument("--tender-pack", type=Path, metavar="DIR", help="write the study's tender pack and exit")
    parser.add_argument("--word-template", type=Path, metavar="FILE", help="a .docx or .dotx for the pack's Word file")
    arguments = parser.parse_args(argv)
    if arguments.tender_pack and (not arguments.file or arguments.screenshot or arguments.view):
        parser.error("--tender-pack needs a study, and goes with no other option than --word-template")
    if arguments.word_template and not arguments.tender_pack:
        parser.error("--word-template goes with --tender-pack")

    unattended = arguments.screenshot is not None or arguments.tender_pack is not None
    # Windows and macOS always have a screen. Off it, Qt knows no system font and takes the first in the alphabet.
    offscreen = unattended and sys.platform == "linux"
    if offscreen:
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if problem := startup_problem("offscreen" if offscreen else None):
        print(problem, file=sys.stderr)
        return CANNOT_START

    if not unattended:
        gc.disable()  # until the window stands: the start makes much that lasts, and little garbage

    from seamargin.inputs.errors import InputError
    from seamargin.streams import write_utf8

    write_utf8()
    try:
        if arguments.tender_pack:
            from seamargin_gui.tender.pack import save_tender_pack

            save_tender_pack(arguments.file, arguments.tender_pack, arguments.word_template)
            return 0

        from seamargin_gui.shell import application

        if unattended:
            application.save_screenshot(arguments.file, arguments.view, arguments.screenshot)
            return 0
        return application.run(arguments.file, arguments.view)
    except InputError as error:
        print(f"seamargin-gui: {error}", file=sys.stderr)
        return REFUSED
