"""Build the installed application for this system, from the working tree, into dist/.

python packaging/build.py

Every system gets the folder dist/seamargin and an archive of it. Debian and its relatives also get a .deb, and
Windows an installer if NSIS is there. The tools are set up in build/, at pinned versions. To build for Windows on
Linux, run build_windows.py.
"""

import os
import platform
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Iterable
from pathlib import Path

from launcher import CHECKOUT
from launcher_system import LaunchError, ensure_qt_libraries, ensure_venv_module, say
from launcher_venv import CONSTRAINTS, child_environment, venv_program
from make_deb import make_deb
from make_setup import find_makensis, make_setup

PACKAGING, BUILD, DIST = CHECKOUT / "packaging", CHECKOUT / "build", CHECKOUT / "dist"
APPLICATION, ICONS = DIST / "seamargin", BUILD / "icons"
PYTHON = venv_program(BUILD / "venv", "python")
SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)


def run(*command: str | Path) -> None:
    subprocess.run(command, cwd=BUILD, env=child_environment(), check=True)


def set_up() -> None:
    """Made anew each time, so that nothing of an earlier build gets into this one."""
    ensure_venv_module()
    for folder in (BUILD, DIST):
        if folder.exists():
            shutil.rmtree(folder)
        folder.mkdir()
    run(sys.executable, "-m", "venv", BUILD / "venv")
    pins = ("--constraint", CHECKOUT / CONSTRAINTS, "--constraint", PACKAGING / "build-constraints.txt")
    install = (PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile", *pins)
    run(*install, "--upgrade", "hatchling", "pyinstaller", "setuptools")
    run(*install, "--no-build-isolation", CHECKOUT)
    ensure_qt_libraries([str(PYTHON), "-P", "-m", "seamargin_gui.system_libraries", "every"], child_environment())


def freeze() -> None:
    run(PYTHON, PACKAGING / "make_icons.py", ICONS)
    places = ("--workpath", BUILD / "work", "--distpath", DIST)
    run(PYTHON, "-m", "PyInstaller", "--log-level", "ERROR", *places, PACKAGING / "seamargin.spec")
    shutil.move(BUILD / "licences", APPLICATION)
    if sys.platform == "linux":
        # Only Python's own: the wheels come stripped, and strip damages the libraries that their makers have patched.
        own = [*APPLICATION.rglob("libpython*"), *APPLICATION.rglob("lib-dynload/*.so")]
        run("strip", "--strip-unneeded", *own)


def frozen_version() -> str:
    return subprocess.check_output([APPLICATION / "seamargin", "--version"], text=True).split()[-1]


def make_archive(version: str) -> Path:
    stem = DIST / f"seamargin-{version}-{SYSTEM}-{platform.machine().lower()}"
    if sys.platform == "win32":
        return Path(shutil.make_archive(str(stem), "zip", DIST, APPLICATION.name))
    path = Path(f"{stem}.tar.gz")
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(APPLICATION, APPLICATION.name, filter=_without_owner)
    return path


def _without_owner(entry: tarfile.TarInfo) -> tarfile.TarInfo:
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    return entry


def make_installer(version: str) -> Path | None:
    if SYSTEM == "linux":
        if shutil.which("dpkg-shlibdeps"):
            return make_deb(APPLICATION, ICONS, version, BUILD / "deb", DIST)
        say("No .deb was made: that needs Debian or a relative, with the package dpkg-dev.")
    if SYSTEM == "windows":
        if find_makensis():
            return make_setup(APPLICATION, ICONS, version, BUILD / "setup", DIST)
        say("No installer was made: that needs NSIS 3.08 or later.")
    return None


def size_mb(path: Path) -> float:
    files = path.rglob("*") if path.is_dir() else [path]
    return sum(file.stat().st_size for file in files if file.is_file() and not file.is_symlink()) / 1e6


def print_sizes(products: Iterable[Path]) -> None:
    for product in products:
        print(f"{size_mb(product):5.0f} MB  {product.relative_to(CHECKOUT)}")


def main() -> int:
    if sys.argv[1:]:
        say(__doc__)
        return 2
    os.umask(0o022)  # every user must be able to read what is installed
    try:
        if SYSTEM == "linux" and not shutil.which("objdump"):
            raise LaunchError("The build needs objdump and strip, which the package binutils holds.")
        say("Setting up the tools")
        set_up()
        say("Freezing the application")
        freeze()
        say("Packing it")
        version = frozen_version()
        products = [APPLICATION, make_archive(version), make_installer(version)]
    except (LaunchError, OSError, subprocess.CalledProcessError) as error:
        say(f"The build failed: {error}")
        return 1
    print_sizes(filter(None, products))
    return 0


if __name__ == "__main__":
    sys.exit(main())
