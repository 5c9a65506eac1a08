import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from frozen_parts import excluded_but_imported, needed_files, product_modules, stage_searoute_data
from launcher import CHECKOUT

PACKAGES = [CHECKOUT / "engine/seamargin", CHECKOUT / "gui/seamargin_gui"]
VENV = Path("/venv")


def kept(entries, links=None, linux=True):
    files = needed_files(entries, lambda source: (links or {}).get(Path(source).name, []), VENV, linux)
    return {Path(name.replace("\\", "/")).name for name, _, _ in files}


def from_wheel(name, kind="BINARY"):
    return name, str(VENV / name.replace("\\", "/")), kind


def test_the_product_imports_nothing_that_is_left_out():
    assert excluded_but_imported(PACKAGES) == set()


@pytest.mark.parametrize("line", ["import PySide6.QtNetwork", "from PySide6 import QtNetwork"])
def test_a_late_import_of_what_is_left_out_is_found(tmp_path, line):
    (tmp_path / "late.py").write_text(f"import sslkeys\ndef late():\n    {line}\n")
    assert excluded_but_imported([tmp_path]) == {"PySide6.QtNetwork"}


def test_every_module_is_named_but_the_one_that_starts_the_window():
    names = product_modules(PACKAGES)
    assert {"seamargin", "seamargin.routing.network", "seamargin_gui.shell.window"} <= set(names)
    assert not [name for name in names if "__" in name]


def test_searoutes_data_loads_without_the_rest(tmp_path):
    stage_searoute_data(Path(find_spec("searoute").origin).parent, tmp_path)
    probe = "from searoute.data.ports_dict import node_list; assert len(node_list) > 1000"
    subprocess.run([sys.executable, "-S", "-c", probe], cwd=tmp_path, check=True)


@pytest.mark.parametrize(
    ("library", "plugin", "reference"),
    [
        ("PySide6/Qt/lib/libQt6{}.so.6", "PySide6/Qt/plugins/platforms/lib{}.so", "libQt6{}.so.6"),
        ("PySide6\\Qt6{}.dll", "PySide6\\plugins\\platforms\\{}.dll", "Qt6{}.dll"),
        ("PySide6/Qt/lib/Qt{0}.framework/Versions/A/Qt{0}", "PySide6/Qt/plugins/platforms/lib{}.dylib", "@rpath/Qt{}"),
    ],
)
def test_a_library_of_qt_stays_only_if_something_kept_links_to_it(library, plugin, reference):
    parts = {name: from_wheel(library.format(name)) for name in ("Core", "Gui", "Network")}
    parts |= {name: from_wheel(plugin.format(name)) for name in ("qoffscreen", "qvnc")}
    files = {name: Path(entry[1]).name for name, entry in parts.items()}
    needs = {"qoffscreen": "Gui", "Gui": "Core", "qvnc": "Network"}
    links = {files[name]: [reference.format(need)] for name, need in needs.items()}
    assert kept(list(parts.values()), links) == {files["qoffscreen"], files["Gui"], files["Core"]}


def test_linux_supplies_its_own_libraries_but_the_rare_ones():
    names = ("libreadline.so.8", "libstdc++.so.6", "libxcb.so.1", "libxcb-cursor.so.0", "libffi.so.8")
    assert kept([(name, f"/usr/lib/{name}", "BINARY") for name in names]) == {"libxcb-cursor.so.0", "libffi.so.8"}


def test_translations_go_and_resources_stay():
    names = ("PySide6/Qt/translations/qt_de.qm", "seamargin_resources/tables/fuels.toml")
    assert kept([from_wheel(name, "DATA") for name in names]) == {"fuels.toml"}
