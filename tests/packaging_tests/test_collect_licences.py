import json
import sys
from importlib import metadata

import pytest
from collect_licences import (
    LicenceError,
    accepted,
    collect_licences,
    copy_wheel_licences,
    crate_lines,
    data_without_notice,
)
from launcher import CHECKOUT


def wheel(folder, terms, files, name="tiny"):
    info = folder / "tiny-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(f"Name: {name}\nVersion: 1\nLicense-Expression: {terms}\n")
    (info / "RECORD").write_text("".join(f"{info.name}/{name},,\n" for name in files))
    for name in files:
        (info / name).write_text("The terms")
    return metadata.Distribution.at(info)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("LGPL-3.0-only OR GPL-2.0-only", True),
        ("(MIT OR Unlicense) AND Unicode-3.0", True),
        ("Apache-2.0  OR  MIT", True),
        ("GPL-3.0-only", False),
        ("(MIT OR Apache-2.0) AND GPL-2.0-only", False),
        ("EUPL-1.2", False),
        ("", False),
    ],
)
def test_which_terms_are_accepted(expression, expected):
    assert accepted(expression) is expected


def test_a_wheels_licence_is_copied(tmp_path):
    assert copy_wheel_licences(wheel(tmp_path, "MIT", ["LICENSE"]), tmp_path) == "tiny 1: MIT"
    assert (tmp_path / "tiny/LICENSE").read_text() == "The terms"


@pytest.mark.parametrize(
    ("terms", "files", "cause"), [("MIT", [], "holds no licence"), ("GPL-3.0-or-later", ["COPYING"], "GPL alone")]
)
def test_a_wheel_without_a_licence_or_under_the_gpl_stops_the_build(tmp_path, terms, files, cause):
    with pytest.raises(LicenceError, match=cause):
        copy_wheel_licences(wheel(tmp_path, terms, files), tmp_path)


def test_qts_commercial_licence_is_left_in_its_wheel(tmp_path):
    copy_wheel_licences(wheel(tmp_path, "LGPL-3.0-only", ["LicenseRef-Qt-Commercial.txt"], "shiboken6"), tmp_path)
    assert [file.name for file in (tmp_path / "shiboken6").iterdir()] == ["Qt.txt"]


def test_condas_libraries_and_microsofts_runtime_get_their_licences(tmp_path, monkeypatch):
    python, build = tmp_path.resolve() / "python", tmp_path / "build"
    record = {"name": "libffi", "version": "3", "license": "MIT", "files": ["ffi.dll"], "link": {"source": "pkg"}}
    files = {"conda-meta/libffi.json": json.dumps(record), "pkg/info/licenses/LICENSE": "Its terms", "LICENSE.txt": ""}
    for name, text in files.items():
        (python / name).parent.mkdir(parents=True, exist_ok=True)
        (python / name).write_text(text)
    tool = wheel(tmp_path, "MIT", ["LICENSE"])
    monkeypatch.setattr(sys, "base_prefix", str(python))
    monkeypatch.setattr(metadata, "distributions", list)
    monkeypatch.setattr(metadata, "distribution", lambda _: tool)
    entries = [(name, str(python / name), "EXTENSION") for name in ("ffi.dll", "VCRUNTIME140_1.dll")]
    collect_licences(entries, build)
    assert (build / "licences/libffi/LICENSE").read_text() == "Its terms"
    assert "libffi 3: MIT" in (build / "licences/README.txt").read_text(encoding="utf-8")
    assert (build / "licences/Microsoft.txt").read_text().endswith("\n  VCRUNTIME140_1.dll\n")
    (python / "pkg/info/licenses").rename(python / "gone")
    with pytest.raises(LicenceError, match="libffi"):
        collect_licences(entries, tmp_path / "again")


def test_the_crates_of_the_sheet_reader_are_listed(tmp_path):
    copy_wheel_licences(metadata.distribution("python-calamine"), tmp_path)
    assert "\nquick-xml " in (tmp_path / "python-calamine/rust-crates.txt").read_text(encoding="utf-8")


def test_a_crate_that_states_no_licence_stops_the_build():
    with pytest.raises(LicenceError, match="bare"):
        crate_lines({"components": [{"name": "bare", "version": "1", "purl": "pkg:cargo/bare@1"}]})


def test_a_file_without_an_owner_stops_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(metadata, "distributions", list)
    with pytest.raises(LicenceError, match=r"stray\.py"):
        collect_licences([("stray", str(tmp_path / "stray.py"), "PYMODULE")], tmp_path)


def test_every_folder_of_data_has_its_notice():
    resources = CHECKOUT / "resources"
    names = [str(file.relative_to(resources)) for file in resources.rglob("*.*") if file.suffix != ".pyc"]
    assert data_without_notice([*names, "seamargin_resources/tides/north.csv"]) == {"tides"}
