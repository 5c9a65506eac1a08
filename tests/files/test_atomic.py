import errno
import sys
from pathlib import Path

import pytest

from seamargin import InputError
from seamargin.files.atomic import make_folder, replacing, windows_name_fault


def write(path):
    with replacing(path) as scratch:
        scratch.write_text("new")
    return scratch


def test_the_scratch_file_is_not_one_that_a_share_would_hide(tmp_path):
    assert not write(tmp_path / "a.seamargin").name.startswith(".")
    assert [path.name for path in tmp_path.iterdir()] == ["a.seamargin"]


def test_a_path_without_a_name_is_refused(tmp_path):
    with pytest.raises(InputError, match="it is a folder"):
        write(Path(tmp_path.anchor))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("NUL", "the name NUL for a device"),
        ("com1.xlsx", "the name COM1 for a device"),
        ("a?b.seamargin", "may not hold ?"),
        ("rev:2*.seamargin", "may not hold : or *"),
    ],
)
def test_a_name_that_windows_does_not_take_is_explained_there(tmp_path, monkeypatch, name, cause):
    with monkeypatch.context() as patch, pytest.raises(InputError) as refusal:
        patch.setattr(sys, "platform", "win32")
        write(tmp_path / name)
    assert cause in str(refusal.value) and list(tmp_path.iterdir()) == []


def test_names_that_only_resemble_a_device_are_taken():
    assert [name for name in ("Container.xlsx", "NULL", "COM10", "Gdańsk (2).pdf") if windows_name_fault(name)] == []


def test_a_drive_that_refuses_a_sign_in_a_folder_has_it_named(tmp_path, monkeypatch):
    def refuse(folder, **_):
        raise OSError(errno.EINVAL, "Invalid argument", str(folder))

    monkeypatch.setattr(Path, "mkdir", refuse)
    with pytest.raises(InputError, match=r"may not hold \?"):
        make_folder(tmp_path / "why?" / "figures")
