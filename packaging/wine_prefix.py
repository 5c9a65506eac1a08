"""A fresh Windows of Wine's in a folder, and programs run inside it."""

import os
import select
import shutil
import struct
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath

from launcher import CHECKOUT
from product_checks import CheckError, virtual_screen
from wine_tools import FONTS, PYTHON, STAND_INS, WHEELS

WINDOWS_PYTHON = r"C:\Python311\python.exe"
# No .NET, browser, Linux menu entries or debugger; and the stand-ins before Wine's own.
_OVERRIDES = "mscoree,mshtml=;winemenubuilder.exe=;winedbg.exe=;ucrtbase,mscms=n,b"


class Prefix:
    def __init__(self, folder: Path, user: str, display: int) -> None:
        self.folder, self.display = folder, display
        self.drive = folder / "drive_c"
        self.home = self.drive / "users" / user
        self.environment = {
            "PATH": os.environ["PATH"],
            "HOME": str(folder),  # away from the builder's own files
            "USER": user,
            "LC_ALL": "C.UTF-8",
            "DISPLAY": f":{display}",
            "WINEPREFIX": str(folder),
            "WINEARCH": "win64",
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": _OVERRIDES,
        }

    def create(self) -> None:
        self.folder.mkdir(parents=True)
        self.run("wineboot", "--init")
        self.run("winecfg", "-v", "win10")
        # A LOGFONT of 9 points, as Windows has. Wine's own is a serif.
        font = struct.pack("<5l8B64s", -12, 0, 0, 0, 400, *[0] * 8, "Liberation Sans".encode("utf-16-le"))
        for name in ("MessageFont", "MenuFont", "StatusFont", "IconFont"):
            key = r"HKCU\Control Panel\Desktop\WindowMetrics"
            self.run("reg", "add", key, "/v", name, "/t", "REG_BINARY", "/d", font.hex(), "/f")
        self.stop()
        for link in filter(Path.is_symlink, list(self.home.iterdir())):  # Documents and the like lead to HOME
            link.unlink()
            link.mkdir()
        for library in STAND_INS.iterdir():
            (target := self.drive / "windows/system32" / library.name).unlink(missing_ok=True)
            shutil.copy(library, target)
        for fonts in FONTS:
            shutil.copytree(fonts, self.drive / "windows/Fonts", dirs_exist_ok=True)
        self._server("--persistent")

    def add_python(self) -> None:
        shutil.copytree(PYTHON, self.drive / "Python311")
        shutil.copytree(WHEELS, self.drive / "wheels")
        self.environment |= {"WINEPATH": r"C:\Python311\Library\bin", "PIP_NO_INDEX": "1"}
        self.environment |= {"PIP_FIND_LINKS": r"C:\wheels", "PIP_NO_CACHE_DIR": "1"}

    def add_checkout(self, folder: Path) -> None:
        """The working tree, without what git ignores."""
        listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
        for name in subprocess.check_output(listing, cwd=CHECKOUT, text=True).split("\0"):
            if (CHECKOUT / name).is_file():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(CHECKOUT / name, folder / name)

    def windows_path(self, path: Path) -> str:
        return str(PureWindowsPath("C:/", path.relative_to(self.drive)))

    def start(self, *command: str | Path, cwd: Path | None = None) -> subprocess.Popen[bytes]:
        """Python for Windows needs pipes for all three streams."""
        pipe = subprocess.PIPE
        return subprocess.Popen(
            ["wine", *command], cwd=cwd or self.folder, env=self.environment, stdin=pipe, stdout=pipe, stderr=pipe
        )

    def attempt(self, *command: str | Path, cwd: Path | None = None) -> subprocess.CompletedProcess[bytes]:
        return finish(self.start(*command, cwd=cwd))

    def run(self, *command: str | Path, cwd: Path | None = None) -> str:
        done = self.attempt(*command, cwd=cwd)
        if done.returncode or b"Traceback" in done.stderr:
            account = (done.stdout[-6000:] + done.stderr[-3000:]).decode(errors="replace")
            raise CheckError(f"{' '.join(map(str, command))} exited {done.returncode}\n{account}")
        return done.stdout.decode(errors="replace")

    def stop(self) -> None:
        """Ends the programs of this prefix alone, and writes its registry to disk."""
        self._server("--kill")
        self._server("--wait")

    def _server(self, option: str) -> None:
        quiet = subprocess.DEVNULL
        subprocess.run(["wineserver", option], env=self.environment, stdin=quiet, stdout=quiet, stderr=quiet)


def finish(process: subprocess.Popen[bytes], patience_s: float = 1800) -> subprocess.CompletedProcess[bytes]:
    """Waits for the program and not for its pipes, which Wine's desktop inherits and holds open."""
    assert process.stdout and process.stderr
    read = {process.stdout.fileno(): b"", process.stderr.fileno(): b""}
    waiting, deadline = set(read), time.monotonic() + patience_s
    with process:
        while True:
            ended, ready = process.poll() is not None, select.select(list(waiting), [], [], 0.05)[0]
            for pipe in ready:
                read[pipe] += (piece := os.read(pipe, 65536))
                waiting -= set() if piece else {pipe}
            if ended and not ready:
                return subprocess.CompletedProcess(process.args, process.returncode, *read.values())
            if time.monotonic() > deadline:
                process.kill()
                raise subprocess.TimeoutExpired(process.args, patience_s)


@contextmanager
def fresh_prefix(scratch: Path, user: str) -> Iterator[Prefix]:
    """On a screen of its own, whose picture lies in `scratch`."""
    with virtual_screen(scratch) as display:
        prefix = Prefix(scratch / "prefix", user, display)
        try:
            prefix.create()
            yield prefix
        finally:
            prefix.stop()
