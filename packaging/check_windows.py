"""Install the Windows build under Wine, work in it, upgrade and remove it, then run tests. Exits 1 if a check fails.

python packaging/check_windows.py dist/seamargin-*-setup.exe [--keep FOLDER]

It needs what build_windows.py needs, and the portable zip beside the installer. Wine is not Windows: it has no
SmartScreen or virus scanner, lets every user write everywhere, and does not follow a user's own file types.
"""

import argparse
import hashlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from check_frozen import check_documents
from launcher_system import LaunchError
from product_checks import (
    EXAMPLE,
    SCREEN_FILE,
    CheckError,
    Installation,
    check_jobs,
    exit_code,
    is_painted,
    passes,
    require,
)
from wine_prefix import WINDOWS_PYTHON, Prefix, finish, fresh_prefix
from wine_tools import STAND_INS, ensure_tools

USER = "Bjørn Á Ødegård"
"""Western Windows cannot read the UTF-8 of Á at all. Wine's shortcuts lose any letter beyond its code page."""
TESTS = ("files", "cli", "gui/session", "gui/test_files.py", "gui/test_settings.py", "gui/test_start.py")
LEFT_OUT = ("files/sheets/test_random_styles.py", "files/test_report.py")
"""Minutes of computing, in which the system has no part."""
RUNNING, UNFIT_FOLDER = 3, 4
"""The installer's exit codes."""
_ENTRY = r"HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Uninstall\Seamargin"
_CLASSES = r"HKEY_CURRENT_USER\Software\Classes"
_STUDY, _SHEET = "Łódź tender.seamargin", "fleet.csv"
_TYPE_CHOICE_PX = ("1050", "60")
"""Where the sheet's preview has "Type, for ships with none"."""
_PATIENCE_S = 120


def wait_until(condition: Callable[[], object], fault: str) -> None:
    deadline = time.monotonic() + _PATIENCE_S
    while not condition():
        require(time.monotonic() < deadline, fault)
        time.sleep(0.3)


def digests(folder: Path) -> dict[str, str]:
    files = (file for file in folder.rglob("*") if file.is_file())
    return {file.relative_to(folder).as_posix(): hashlib.sha256(file.read_bytes()).hexdigest() for file in files}


class Office:
    """One user's PC, from the installation to the removal. The checks build on each other."""

    def __init__(self, prefix: Prefix, setup: Path, screen: Path) -> None:
        self.prefix, self.screen = prefix, screen
        self.version = setup.name.split("-")[1]
        self.archive = setup.with_name(f"seamargin-{self.version}-windows-amd64.zip")
        self.setup = Path(shutil.copy(setup, prefix.home / "Downloads"))
        self.documents = prefix.home / "Documents"
        self.program = prefix.home / "AppData/Local/Programs/Seamargin"
        self.settings = prefix.home / "AppData/Local/seamargin"
        self.menu_entry = prefix.home / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Seamargin.lnk"
        self.installed: dict[str, str] = {}

    def run(self, name: str, *arguments: str) -> str:
        return self.prefix.run(self.program / f"{name}.exe", *arguments, cwd=self.documents)

    def registry(self, key: str) -> dict[str, str]:
        """The texts under one key, where "@" is its default."""
        file = self.prefix.drive / "key.reg"
        if self.prefix.attempt("reg", "export", key, self.prefix.windows_path(file), "/y").returncode:
            return {}
        pairs = re.findall(r'(?m)^"?(@|\w+)"?=(".*")$', file.read_text("utf-16").split("\n[")[1])
        return {name: json.loads(text) for name, text in pairs}

    def xdotool(self, *arguments: str) -> str:
        environment = self.prefix.environment
        return subprocess.run(["xdotool", *arguments], env=environment, capture_output=True, text=True).stdout

    def focus(self, title: str, picture: str = "") -> str:
        search = partial(self.xdotool, "search", "--onlyvisible", "--name", title)
        wait_until(search, f'no window "{title}" came')
        self.xdotool("sleep", "2", "windowfocus", window := search().split()[-1], "sleep", "1")
        if picture:
            shutil.copyfile(self.screen, self.documents / f"{picture}.xwd")
        return window

    @contextmanager
    def window(self, *command: str | Path) -> Iterator[subprocess.Popen[bytes]]:
        """Killed at the end, unless it was closed."""
        process = self.prefix.start(*command, cwd=self.documents)
        try:
            yield process
        except CheckError:
            shutil.copyfile(self.screen, self.documents / f"failure {time.strftime('%H.%M.%S')}.xwd")
            raise
        finally:
            process.kill()
            finish(process)

    def install(self) -> None:
        require(not any(self.prefix.drive.rglob("python*.exe")), "the prefix holds a Python")
        self.prefix.run(self.setup, "/S")
        self.installed = digests(self.program)
        require("seamargin-gui.exe" in self.installed, f"it is not in {self.program}")
        require(self.run("seamargin", "--version").split() == ["seamargin", self.version], "it is another version")

    def check_desktop(self) -> None:
        require(self.menu_entry.is_file(), "there is no entry in the Start menu")
        require(self.registry(_ENTRY).get("DisplayVersion") == self.version, "it is not among the installed apps")
        for_all = _ENTRY.replace("CURRENT_USER", "LOCAL_MACHINE")
        require(not self.registry(for_all), "it is registered for all users, which needs an administrator")
        for file in (self.setup, *self.program.glob("*.exe")):
            content = file.read_bytes()
            stated = "FileVersion".encode("utf-16-le") + rb"\0+" + self.version.encode("utf-16-le")
            require(re.search(stated, content), f"{file.name} has no version resource")
            require(b'level="asInvoker"' in content, f"{file.name} may ask for an administrator")

    def check_contents(self) -> None:
        check_documents(self.program)
        names = {Path(name).name.lower() for name in self.installed}
        require(not (found := names & {file.name for file in STAND_INS.iterdir()}), f"it holds Wine's {found}")
        require(not any("commercial" in name for name in names), "it holds Qt's commercial licence")
        for name in ("Microsoft.txt", "libffi/LICENSE", "lxml/LICENSES.txt", "python-docx/LICENSE"):
            require(f"licences/{name}" in self.installed, f"licences/{name} is missing")

    def check_portable(self) -> None:
        with zipfile.ZipFile(self.archive) as archive:
            archive.extractall(self.prefix.home / "Desktop")
        portable = self.prefix.home / "Desktop/seamargin"
        extra = {name for name, _ in self.installed.items() ^ digests(portable).items()}
        require(extra == {"installed-files.txt", "uninstall.exe", "_internal/remove.exe"}, f"it differs in {extra}")
        require("CO₂" in self.prefix.run(portable / "seamargin.exe", "run", EXAMPLE), "it prints no tables")

    def check_bad_names(self) -> None:
        for name, cause in {"NUL": "for a device", "a?b.seamargin": "may not hold ?"}.items():
            done = self.prefix.attempt(self.program / "seamargin.exe", "examples", EXAMPLE, "-o", name)
            require(done.returncode == 2 and cause in done.stderr.decode(), f"-o {name} gave {done.stderr!r}")

    def work_and_be_killed(self) -> None:
        """Opens a study as a double click would, and imports a sheet with one correction."""
        self.run("seamargin", "examples", "kamsarmax-tender", "-o", _STUDY)
        (self.documents / _SHEET).write_text("Name;DWT;Speed (kn);MCR (kW)\nAlpha;81000;14;9900\n", encoding="utf-8")
        file_type = self.registry(rf"{_CLASSES}\.seamargin")["@"]
        command = self.registry(rf"{_CLASSES}\{file_type}\shell\open\command")["@"]
        study = self.prefix.windows_path(self.documents / _STUDY)
        with self.window(*(part.replace("%1", study) for part in re.findall(r'"([^"]*)"', command))):
            self.focus("tender.*Seamargin", "window")
            wait_until(partial(is_painted, self.screen), "the window shows too few colours to hold text and charts")
            self.xdotool("key", "ctrl+i")
            self.focus("^Import a fleet")
            self.xdotool("type", _SHEET)
            self.xdotool("key", "Return")
            preview = self.focus(f"^Import {_SHEET}")
            self.xdotool("mousemove", "--window", preview, *_TYPE_CHOICE_PX, "click", "1", "sleep", "2")
            self.xdotool("key", "t", "Return")  # Tanker
            self.focus(f"^Import {_SHEET}", "preview")
            self.xdotool("key", "Return")
            wait_until(lambda: any(self.settings.glob("autosave/[!~]*.seamargin")), "the import was not autosaved")

    def check_recovery(self) -> None:
        study = self.documents / _STUDY
        require("Alpha" not in study.read_text("utf-8"), "the study was changed without a save")
        with self.window("start", self.prefix.windows_path(self.menu_entry)):
            self.focus("^Seamargin$", "recovery")
            self.xdotool("key", "alt+r")
            self.focus("tender.*Seamargin")
            self.xdotool("key", "ctrl+s")
            wait_until(lambda: "Alpha" in study.read_text("utf-8"), "the recovered work was not saved")
            self.xdotool("sleep", "2", "key", "ctrl+q")
            wait_until(lambda: not self.xdotool("search", "--name", "Seamargin"), "the window did not close")
        wait_until(lambda: not any(self.settings.glob("autosave/*")), "an autosave is left")
        require(not (self.settings / "errors.log").exists(), "the window logged an error")

    def check_remembered(self) -> None:
        types = [
            json.loads(self.run("seamargin", "fleet", _SHEET, "--json", *flag))["ships"][0]["ship_type"]
            for flag in ([], ["--remembered"])
        ]
        require(types == [None, "tanker"], f"without and with --remembered, the ship's type is {types}")

    def check_refusals(self) -> None:
        with self.window(self.program / "seamargin-gui.exe"):
            self.focus(".Seamargin$")
            elsewhere = (self.setup, "/S", r"/D=C:\Elsewhere")
            for command in ((self.setup, "/S"), elsewhere, (self.program / "uninstall.exe", "/S")):
                code = self.prefix.attempt(*command).returncode
                require(code == RUNNING, f"{command} exited {code} while the program ran")
        require(digests(self.program) == self.installed and self.registry(_ENTRY), "the installation was changed")

    def check_taken_folder(self) -> None:
        (own := self.prefix.drive / "Office/licences/README.txt").parent.mkdir(parents=True)
        own.write_text("The office's own", encoding="utf-8")
        code = self.prefix.attempt(self.setup, "/S", r"/D=C:\Office").returncode
        require(code == UNFIT_FOLDER and own.read_text("utf-8") == "The office's own", f"it exited {code}")
        require(digests(self.program) == self.installed, "the installation was changed")

    def check_upgrade(self) -> None:
        """Over what looks like an earlier version: it had a library more, and another program."""
        (self.program / "_internal/dropped").mkdir()
        for name in ("_internal/dropped/old.dll", "seamargin.exe"):
            (self.program / name).write_text("earlier", encoding="utf-8")
        listing = self.program / "installed-files.txt"
        dropped = "_internal\\dropped\\old.dll\r\n_internal\\dropped\\\r\n"
        listing.write_bytes(dropped.encode("utf-16-le") + listing.read_bytes())
        settings = digests(self.settings)
        self.prefix.run(self.setup, "/S")
        require(digests(self.program) == self.installed, "it differs from a fresh installation")
        require(not (self.program / "_internal/dropped").exists(), "a folder of the earlier version is left")
        require("settings.json" in settings and digests(self.settings) == settings, "the settings were changed")

    def check_removal(self) -> None:
        own = {"my tender.seamargin", "_internal/my notes.txt"}
        for name in own:
            (self.program / name).write_text("The user's", encoding="utf-8")
        before = digests(self.settings), digests(self.documents)
        self.prefix.run(self.program / "uninstall.exe", "/S")
        wait_until(lambda: not self.registry(_ENTRY), "it is still among the installed apps")
        left = {path.relative_to(self.program).as_posix() for path in self.program.rglob("*")}
        require(left == {*own, "_internal"}, f"the folder holds {sorted(left)[:20]}, not just the user's files")
        require(not self.menu_entry.exists(), "the entry in the Start menu is left")
        keys = (rf"{_CLASSES}\.seamargin", rf"{_CLASSES}\Seamargin.Study")
        require(not any(map(self.registry, keys)), "the file type is left")
        require((digests(self.settings), digests(self.documents)) == before, "settings or studies were changed")


def run_tests(prefix: Prefix) -> None:
    """By the README's command, from a checkout under the user's name."""
    prefix.add_python()
    prefix.add_checkout(checkout := prefix.home / "seamargin")
    tests = [f"tests/{name}" for name in TESTS] + [f"--ignore=tests/{name}" for name in LEFT_OUT]
    options = ("-q", "--tb=short", "--no-qt-log", "--numprocesses=2", "--dist=worksteal")
    said = prefix.run(WINDOWS_PYTHON, "packaging/launch.py", "test", *options, *tests, cwd=checkout)
    print(f"        {said.splitlines()[-1]}")


def check_all(office: Office) -> list[bool]:
    if not passes("install silently", office.install):
        return [False]
    return [
        True,
        passes("Start menu, version and no administrator", office.check_desktop),
        passes("manual and licences, and nothing of Wine", office.check_contents),
        passes("portable zip", office.check_portable),
        *check_jobs(Installation(office.run, office.documents)),
        passes("names that Windows does not take", office.check_bad_names),
        passes("open by the file type and import, in a real window", office.work_and_be_killed),
        passes("start from the menu and recover after a kill", office.check_recovery),
        passes("the command finds the window's settings", office.check_remembered),
        passes("refuse while the program runs", office.check_refusals),
        passes("refuse to overwrite a user's file", office.check_taken_folder),
        passes("upgrade", office.check_upgrade),
        passes("uninstall", office.check_removal),
        passes("tests of files, commands and recovery", partial(run_tests, office.prefix)),
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description="Check the Windows installer under Wine.")
    parser.add_argument("setup", type=Path, metavar="seamargin-VERSION-setup.exe")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="copy the pictures and the pack here")
    arguments = parser.parse_args()
    if not (arguments.setup.is_file() and arguments.setup.match("seamargin-*-setup.exe")):
        parser.error(f"{arguments.setup} is no installer that the build has made")
    try:
        ensure_tools()
    except LaunchError as error:
        parser.error(str(error))
    with tempfile.TemporaryDirectory(prefix="seamargin-") as scratch, fresh_prefix(Path(scratch), USER) as prefix:
        office = Office(prefix, arguments.setup, Path(scratch, SCREEN_FILE))
        outcomes = check_all(office)
        if arguments.keep:
            shutil.copytree(office.documents, arguments.keep, symlinks=True, dirs_exist_ok=True)
    return exit_code(outcomes)


if __name__ == "__main__":
    sys.exit(main())
