"""The Windows installer of the frozen application. NSIS makes it on Windows and on Linux alike."""

import os
import shutil
import subprocess
from pathlib import Path, PureWindowsPath

WINDOWS = Path(__file__).resolve().parent / "windows"


def find_makensis() -> str | None:
    return shutil.which("makensis") or shutil.which(Path(os.environ.get("PROGRAMFILES(X86)", "/"), "NSIS/makensis.exe"))


def installed_list(application: Path) -> list[str]:
    """All that an upgrade or the uninstaller may remove. A folder ends in a backslash, and follows what it holds."""
    paths = sorted(application.rglob("*"), key=lambda path: path.parts, reverse=True)
    return [str(PureWindowsPath(path.relative_to(application))) + "\\" * path.is_dir() for path in paths]


def make_setup(application: Path, icons: Path, version: str, work: Path, destination: Path) -> Path:
    work.mkdir(parents=True, exist_ok=True)
    listing, uninstaller = work / "installed-files.txt", work / "uninstall.exe"
    listing.write_text("".join(f"{line}\n" for line in installed_list(application)), "utf-16-le", newline="\r\n")
    setup = destination / f"seamargin-{version}-setup.exe"
    names: dict[str, str | Path] = {"VERSION": version, "ICON": icons / "seamargin.ico"}
    _compile("uninstall.nsi", **names, OUTPUT=uninstaller)
    names |= {"PANEL": icons / "installer.bmp", "FILES": application / "*", "LISTING": listing}
    _compile("seamargin.nsi", **names, UNINSTALLER=uninstaller, OUTPUT=setup)
    return setup


def _compile(script: str, **names: str | Path) -> None:
    defined = (f"-D{name}={value}" for name, value in names.items())
    command = [find_makensis() or "makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defined, str(WINDOWS / script)]
    subprocess.run(command, check=True)
