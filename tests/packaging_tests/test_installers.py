import configparser
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from debian_root import debian_source
from launcher import CHECKOUT
from make_deb import make_deb
from make_icons import SIZES_PX, make_icons
from make_setup import find_makensis, installed_list, make_setup
from product_checks import CheckError
from PySide6.QtGui import QImageReader


def test_the_windows_icon_holds_every_size(tmp_path, qapp):
    make_icons(tmp_path)
    reader = QImageReader(str(tmp_path / "seamargin.ico"))
    images = [reader.read() for number in range(reader.imageCount()) if reader.jumpToImage(number)]
    assert [image.width() for image in images] == list(SIZES_PX)
    assert images[-1].pixelColor(128, 20).name() == "#12406b"  # the drawing's ground


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("dpkg-shlibdeps"), reason="needs dpkg-dev")
def test_the_package_takes_its_needs_from_the_binaries_and_starts_from_the_menu(tmp_path, qapp):
    application, unpacked = tmp_path / "application", tmp_path / "unpacked"
    (application / "licences").mkdir(parents=True)
    (application / "licences/README.txt").touch()
    for name in ("seamargin", "seamargin-gui"):
        shutil.copy("/bin/true", application / name)
    make_icons(tmp_path / "icons")
    package = make_deb(application, tmp_path / "icons", "1.2", tmp_path / "work", tmp_path)

    needs = subprocess.check_output(["dpkg-deb", "--field", package, "Depends"], text=True)
    assert needs.startswith("libc6 (>= ") and "fonts-noto-cjk" in needs
    subprocess.run(["dpkg-deb", "--extract", package, unpacked], check=True)
    menu = configparser.ConfigParser(interpolation=None)
    menu.read(unpacked / "usr/share/applications/seamargin.desktop")
    entry = menu["Desktop Entry"]
    assert subprocess.call([unpacked / "usr/bin" / entry["Exec"].split()[0]]) == 0
    assert Path(unpacked, "usr/share/icons/hicolor/48x48/apps", f"{entry['Icon']}.png").is_file()
    assert f'"{entry["MimeType"].rstrip(";")}"' in (unpacked / "usr/share/mime/packages/seamargin.xml").read_text()
    assert (unpacked / "usr/share/doc/seamargin/licences/README.txt").is_file()


def test_a_folder_is_listed_for_removal_after_what_it_holds(tmp_path):
    (tmp_path / "_internal/Qt").mkdir(parents=True)
    for name in ("seamargin.exe", "_internal/Qt/a.dll", "_internal/Qt.txt"):
        (tmp_path / name).touch()
    listed = installed_list(tmp_path)
    assert listed[-3:] == ["_internal\\Qt\\a.dll", "_internal\\Qt\\", "_internal\\"]
    assert set(listed[:-3]) == {"seamargin.exe", "_internal\\Qt.txt"}


@pytest.mark.skipif(not find_makensis(), reason="needs NSIS")
def test_the_windows_installer_compiles_with_its_version_and_asks_for_no_administrator(tmp_path, qapp):
    (tmp_path / "application/_internal").mkdir(parents=True)
    (tmp_path / "application/seamargin.exe").write_text("a program")
    make_icons(tmp_path / "icons")
    setup = make_setup(tmp_path / "application", tmp_path / "icons", "1.2.3", tmp_path / "work", tmp_path).read_bytes()
    assert b'level="asInvoker"' in setup and "1.2.3".encode("utf-16-le") in setup


def test_pip_makes_the_window_a_program_without_a_console():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert (list(project["scripts"]), list(project["gui-scripts"])) == (["seamargin"], ["seamargin-gui"])


def test_the_mirror_is_that_of_debians_own_suite():
    others = "Other|stable|http://other.example/\nDebian|bookworm-updates|http://updates.example/\n"
    assert debian_source(f"{others}Debian|bookworm|http://mirror.example/\n") == ("http://mirror.example/", "bookworm")
    with pytest.raises(CheckError, match="--source"):
        debian_source(others)
