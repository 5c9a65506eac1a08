"""What Wine needs to stand in for Windows: Debian's packages, Python and wheels for Windows, and four libraries."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from launcher import CHECKOUT
from launcher_system import LaunchError, ensure_debian_packages, say
from launcher_venv import CONSTRAINTS, child_environment, venv_program

TOOLS = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "seamargin-wine")
PYTHON, WHEELS, STAND_INS = TOOLS / "python", TOOLS / "wheels", TOOLS / "stand-ins"
FONTS = [Path("/usr/share/fonts/truetype", name) for name in ("liberation", "dejavu")]  # the second for symbols

_PACKAGES = ("wine", "wine64", "nsis", "binutils-mingw-w64-x86-64", "xvfb", "xdotool")
_FONT_PACKAGES = ("fonts-wine", "fonts-liberation", "fonts-dejavu-core")
_PINS = (CHECKOUT / CONSTRAINTS, CHECKOUT / "packaging/build-constraints.txt")
_PYTHON_VERSION, _ICU_VERSION = "3.11", "78"
_WITHOUT_A_WHEEL = "searoute"
_MINGW = "x86_64-w64-mingw32-"
_COLOUR_FUNCTIONS = ("OpenColorProfileW", "CloseColorProfile", "GetColorProfileFromHandle", "WcsCreateIccProfile")


def ensure_tools() -> None:
    """Fetched once, and again when a pin or this file changes."""
    if sys.platform != "linux":
        raise LaunchError("This runs on Linux. On Windows itself, run packaging/build.py and check_frozen.py.")
    ensure_debian_packages(_PACKAGES + _FONT_PACKAGES)
    stamp = TOOLS / "stamp"
    wanted = hashlib.sha256(b"".join(file.read_bytes() for file in (*_PINS, Path(__file__)))).hexdigest()
    if stamp.is_file() and stamp.read_text(encoding="utf-8") == wanted:
        return
    if not shutil.which("micromamba"):
        raise LaunchError("Python for Windows comes from conda-forge. Install micromamba, then start again.")
    say(f"Fetching Python and the wheels for Windows into {TOOLS}. This is done once.")
    shutil.rmtree(TOOLS, ignore_errors=True)
    (scratch := TOOLS / "scratch").mkdir(parents=True)
    _fetch_python()
    _fetch_wheels(scratch)
    _make_stand_ins(scratch)
    shutil.rmtree(scratch)
    stamp.write_text(wanted, encoding="utf-8")


def _run(*command: str | Path) -> str:
    done = subprocess.run(command, env=child_environment(), capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise LaunchError(f"{' '.join(map(str, command))} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def _fetch_conda(package: str, folder: Path) -> None:
    channel = ("--override-channels", "--channel", "conda-forge")
    _run("micromamba", "create", "--yes", "--prefix", folder, "--platform", "win-64", *channel, package)


def _fetch_python() -> None:
    _fetch_conda(f"python={_PYTHON_VERSION}", PYTHON)
    for name in ("lib", "bin"):  # laid out for Linux, and Windows would take lib for Lib
        shutil.rmtree(PYTHON / name, ignore_errors=True)
    shutil.copy(PYTHON / "LICENSE_PYTHON.txt", PYTHON / "LICENSE.txt")
    # The licences lie in micromamba's cache, which the build does not see.
    for file in PYTHON.glob("conda-meta/*.json"):
        record = json.loads(file.read_bytes())
        texts, record["link"]["source"] = Path(record["link"]["source"], "info/licenses"), f"pkgs/{file.stem}"
        if texts.is_dir():
            shutil.copytree(texts, PYTHON / record["link"]["source"] / "info/licenses")
        file.write_text(json.dumps(record), encoding="utf-8")


def _fetch_wheels(scratch: Path) -> None:
    """By the pins alone: pip would resolve the needs for Linux."""
    pins = [pin for file in _PINS for pin in re.findall(r"(?m)^[\w.-]+==\S+", file.read_text(encoding="utf-8"))]
    sources = [pin for pin in pins if pin.startswith(f"{_WITHOUT_A_WHEEL}==")]
    _run(sys.executable, "-m", "venv", scratch / "venv")
    pip = (venv_program(scratch / "venv", "python"), "-m", "pip")
    _run(*pip, "wheel", "--no-deps", "--wheel-dir", WHEELS, *sources)
    target = ("--platform", "win_amd64", "--python-version", _PYTHON_VERSION, "--only-binary=:all:")
    _run(*pip, "download", "--no-deps", "--dest", WHEELS, *target, *(pin for pin in pins if pin not in sources))


def _make_stand_ins(scratch: Path) -> None:
    """For parts of Windows 10 that Wine 8 lacks. They go into the prefix, never into the product."""
    STAND_INS.mkdir()
    shutil.copy(PYTHON / "ucrtbase.dll", STAND_INS)  # numpy needs its complex numbers
    _link("bcryptprimitives", ["ProcessPrng = advapi32.SystemFunction036"], scratch)  # for the wheels in Rust
    # Qt asks for the screen's colour profile, and does without one.
    _link("mscms", [f"{name} = nothing" for name in _COLOUR_FUNCTIONS], scratch)
    # Windows' own ICU has no version in its names.
    _fetch_conda(f"icu={_ICU_VERSION}", scratch / "icu")
    for name in ("icuuc", "icudt"):
        shutil.copy(scratch / f"icu/Library/bin/{name}{_ICU_VERSION}.dll", STAND_INS)
    exports = _run(f"{_MINGW}objdump", "-p", STAND_INS / f"icuuc{_ICU_VERSION}.dll")
    names = sorted(set(re.findall(rf"\b((?:ucnv|UCNV)_\w+)_{_ICU_VERSION}\b", exports)))
    _link("icuuc", [f"{name} = icuuc{_ICU_VERSION}.{name}_{_ICU_VERSION}" for name in names], scratch)


def _link(name: str, exports: list[str], scratch: Path) -> None:
    code, compiled, definition = scratch / "nothing.s", scratch / "nothing.o", scratch / f"{name}.def"
    code.write_text(".text\n.globl nothing\nnothing:\nxor %eax, %eax\nret\n", encoding="utf-8")
    definition.write_text("\n".join([f"LIBRARY {name}.dll", "EXPORTS", *exports, ""]), encoding="utf-8")
    _run(f"{_MINGW}as", "-o", compiled, code)
    _run(f"{_MINGW}ld", "--shared", "-e", "0", "-o", STAND_INS / f"{name}.dll", compiled, definition)
