"""What the window remembers between runs: one small JSON file in the user's configuration folder."""

import json
import os
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any, TypeVar

from seamargin.files.atomic import make_folder, replacing
from seamargin.files.settings_file import settings_path
from seamargin.inputs.errors import InputError

_FORMAT = 1
_MOST_BYTES = 5_000_000
_UNTOLD_DAMAGE = "damaged_file_to_report"
_Value = TypeVar("_Value")
_MOST_FILES = 9


def read_setting(key: str, default: _Value) -> _Value:
    """The default stands in for a value of another type, and for a file that is missing, damaged or newer."""
    stored = _stored() or {}
    value: Any = stored.get(key) if stored.get("format") == _FORMAT else None
    return value if type(value) is type(default) else default


def write_setting(key: str, value: object) -> None:
    """Reads the file afresh, so that what another window wrote under other keys stays."""
    path, stored = settings_path(), _stored()
    if stored is None:
        stored = {_UNTOLD_DAMAGE: str(_set_aside(path))}
    elif stored.get("format", _FORMAT) > _FORMAT:
        raise InputError(f"{path} is from a newer Seamargin, and was left as it is.")
    make_folder(path.parent)
    with replacing(path) as scratch:
        scratch.write_text(json.dumps({**stored, "format": _FORMAT, key: value}, indent=1), encoding="utf-8")


def remember(key: str, value: object) -> None:
    """For a convenience, which is not worth a message if it cannot be written."""
    with suppress(InputError):
        write_setting(key, value)


def damage_report() -> str:
    """What the user has yet to be told about damaged settings. Each damaged file is reported once."""
    try:
        aside = _set_aside(settings_path()) if _stored() is None else read_setting(_UNTOLD_DAMAGE, "")
    except InputError as error:
        return str(error)
    if not aside:
        return ""
    remember(_UNTOLD_DAMAGE, "")
    return f"The damaged file is kept as {aside}."


def _set_aside(path: Path) -> Path:
    try:
        return path.rename(path.with_name(f"settings damaged {datetime.now():%Y-%m-%d %H.%M.%S.%f}.json"))
    except OSError as error:
        raise InputError(f"{path} cannot be read, nor moved aside: {error.strerror}.") from error


def _stored() -> dict[str, Any] | None:
    """None for a damaged file."""
    try:
        with settings_path().open("rb") as file:
            stored = json.loads(file.read(_MOST_BYTES))
    except OSError:
        return None if os.path.lexists(settings_path()) else {}
    except (ValueError, RecursionError):
        return None
    return stored if isinstance(stored, dict) and type(stored.get("format")) is int and stored["format"] > 0 else None


def recent_files() -> list[Path]:
    """The disk is not asked about them: a network drive that is away can take long to answer."""
    names: list[object] = read_setting("recent_files", [])
    return [Path(name) for name in names if isinstance(name, str) and name and "\0" not in name][:_MOST_FILES]


def set_recent_files(paths: list[Path]) -> None:
    remember("recent_files", [str(path) for path in dict.fromkeys(paths)][:_MOST_FILES])


def add_recent_file(path: Path) -> None:
    set_recent_files([path.absolute(), *recent_files()])


def last_folder() -> Path:
    name = read_setting("last_folder", "")
    # os.path also says no for a folder that may not be entered.
    return Path(name) if os.path.isdir(name) else Path.cwd()  # noqa: PTH112


def set_last_folder(folder: Path) -> None:
    remember("last_folder", str(folder.absolute()))
