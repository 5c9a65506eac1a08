"""Install the .deb in a clean Debian without Python, run the main jobs there, and remove it. Exits 1 if a check fails.

sudo python packaging/check_deb.py dist/seamargin_*.deb [--keep FOLDER]

It needs the packages debootstrap, xvfb, xdotool and poppler-utils, 2 GB of disk, and some minutes.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from check_frozen import check_documents
from debian_root import DebianRoot, machine_source
from make_deb import HOME
from product_checks import (
    NAMES,
    PACK,
    SCREEN_FILE,
    STUDY,
    Installation,
    check_jobs,
    exit_code,
    is_painted,
    passes,
    require,
    run,
    started,
    virtual_screen,
)

_TOOLS = ("debootstrap", "unshare", "Xvfb", "xdotool", "pdftotext", "pdffonts")
_PATIENCE_S = 60


def check_no_python(root: DebianRoot) -> None:
    packages = root.as_root("dpkg-query", "--show", "--showformat", "${Package}\n").split()
    require(not (found := [name for name in packages if "python" in name]), f"the root holds {found}")


def check_desktop(root: DebianRoot) -> None:
    share = root.folder / "usr/share"
    require("application/x-seamargin:*.seamargin" in (share / "mime/globs").read_text("utf-8"), "no file type")
    require(
        "MimeType=application/x-seamargin" in (share / "applications/seamargin.desktop").read_text("utf-8"),
        "no menu entry",
    )
    require((share / "icons/hicolor/48x48/apps/seamargin.png").is_file(), "no icon")


def check_libraries(root: DebianRoot) -> None:
    """Also of the plugins that no job here loads, such as Wayland's."""
    application = root.folder / HOME
    own = {file.name: file for file in application.rglob("*.so*")}
    listing = root.as_root("ldd", *(f"/{file.relative_to(root.folder)}" for file in own.values()))
    lacking = {line.split()[0] for line in listing.splitlines() if "not found" in line}.difference(own)
    require(not lacking, f"nothing supplies {sorted(lacking)}")


def check_report(root: DebianRoot) -> None:
    reports = list((root.home / PACK).glob("*.pdf"))
    require(reports, "there is no report")
    text = "".join(run("pdftotext", reports[0], "-", cwd=root.home).split())
    for name in NAMES.values():
        require(name.replace(" ", "") in text, f"a search of the report would not find {name}")
    require("CJK" in run("pdffonts", reports[0], cwd=root.home), "the report holds no font for Chinese")


def check_window(root: DebianRoot) -> None:
    """The X server runs outside the root, where its libraries cannot stand in for a missing dependency."""
    screen = root.home / SCREEN_FILE
    with virtual_screen(root.home) as display:
        xdotool = partial(
            run, "env", "LC_ALL=C.UTF-8", f"DISPLAY=:{display}", "timeout", str(_PATIENCE_S), "xdotool", cwd=root.home
        )
        with started(root.user_command("seamargin-gui", STUDY, display=display), stderr=subprocess.PIPE) as program:
            window = xdotool("search", "--sync", "--onlyvisible", "--name", STUDY.split()[-1]).split()[0]
            deadline = time.monotonic() + _PATIENCE_S
            while not is_painted(screen):
                require(time.monotonic() < deadline, "the window shows too few colours to hold text and charts")
                time.sleep(0.5)
            xdotool("windowfocus", "--sync", window, "sleep", "2")
            shutil.copyfile(screen, root.home / "window.xwd")
            xdotool("key", "ctrl+q")
            remarks = program.communicate(timeout=_PATIENCE_S)[1]
            require(
                program.returncode == 0 and "Traceback" not in remarks, f"it exited {program.returncode}\n{remarks}"
            )


def check_removal(root: DebianRoot) -> None:
    root.as_root("apt-get", "remove", "-y", "seamargin")
    places = (root.folder / place for place in ("usr", "etc", "opt", "var/lib/dpkg"))
    left = [str(path) for place in places for path in place.rglob("*seamargin*")]
    require(not left, f"these were left behind: {left}")
    require((root.home / STUDY).is_file(), "the user's study is gone")


def check_package(root: DebianRoot, package: Path, source: list[str] | None) -> list[bool]:
    if not passes("make a clean Debian", lambda: root.create(*source or machine_source())):
        return [False]
    if not passes("install", partial(root.install, package)):
        return [True, False]
    return [
        True,
        True,
        passes("no Python", partial(check_no_python, root)),
        passes("every library is there", partial(check_libraries, root)),
        passes("menu entry, icon and file type", partial(check_desktop, root)),
        passes("manual and licences", partial(check_documents, root.folder / HOME)),
        *check_jobs(Installation(root.as_user, root.home)),
        passes("names in the report", partial(check_report, root)),
        passes("open a study in a real window", partial(check_window, root)),
        passes("remove", partial(check_removal, root)),
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description="Check the .deb in a clean Debian without Python.")
    parser.add_argument("package", type=Path, metavar="FILE.deb")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="copy the pictures and the pack here")
    parser.add_argument("--source", nargs=2, metavar=("MIRROR", "SUITE"), help="default: those of this machine's apt")
    arguments = parser.parse_args()
    if not arguments.package.is_file():
        parser.error(f"there is no file {arguments.package}")
    if sys.platform != "linux" or os.geteuid() != 0:
        parser.error("this needs Linux, and root")
    if lacking := [tool for tool in _TOOLS if not shutil.which(tool)]:
        parser.error(f"install {', '.join(lacking)} first")
    os.umask(0o022)  # the user in the root reads the files that the checks write
    # /tmp may be too small, or allow no devices.
    with tempfile.TemporaryDirectory(prefix="seamargin-", dir=os.environ.get("TMPDIR", "/var/tmp")) as scratch:
        root = DebianRoot(Path(scratch, "root"))
        outcomes = check_package(root, arguments.package.resolve(), arguments.source)
        if arguments.keep and root.home.exists():
            shutil.copytree(root.home, arguments.keep, ignore=shutil.ignore_patterns(".*"), dirs_exist_ok=True)
    return exit_code(outcomes)


if __name__ == "__main__":
    sys.exit(main())
