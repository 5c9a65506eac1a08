"""The study file: TOML that holds what the user typed, and none of the estimates."""

import codecs
import hashlib
import re
import tomllib
from os import PathLike
from pathlib import Path
from typing import Any

import tomli_w

from seamargin.files.atomic import replacing
from seamargin.inputs.earlier_defaults import from_format_1
from seamargin.inputs.edits import with_default_amounts_converted
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.links import own_values
from seamargin.inputs.record import Record
from seamargin.inputs.study import Study, require_study
from seamargin.inputs.vessel import Vessel

FORMAT = 2
SUFFIX = ".seamargin"
LARGEST_BYTES = 1_000_000_000


def is_study_file(path: Path) -> bool:
    """By its name, or else by its first line. Anything else may be a fleet sheet."""
    if path.suffix.lower() in (SUFFIX, ".toml"):
        return True
    try:
        with path.open("rb") as file:
            return re.match(rb"(\xef\xbb\xbf)?\s*format\s*=", file.read(64)) is not None
    except OSError:
        return False


def save_study(study: Study, path: str | PathLike[str]) -> None:
    """The old file stays whole if this fails."""
    require_study(study, "save_study(study, path)")
    StudyWriter().save(study, Path(path))


class StudyWriter:
    """For saving again and again: a fleet is turned into text once, however often the designs change."""

    def __init__(self) -> None:
        self._last: tuple[Fleet | None, bytes] = (None, b"")

    def prepare(self, fleet: Fleet | None) -> bytes:
        """The slow part of saving, which may be done ahead."""
        known, section = self._last
        if known is not fleet:
            section = _fleet_section(fleet).encode()
            self._last = (fleet, section)
        return section

    def save(self, study: Study, path: Path) -> str:
        """Returns the fingerprint of what was written."""
        section = b"" if study.fleet is None else self.prepare(study.fleet)
        head = study_text(study.replace(fleet=None)).encode()
        with replacing(path) as scratch:
            with scratch.open("wb") as file:
                file.writelines((head, section))
            return fingerprint(scratch)


def fingerprint(path: Path) -> str:
    """Of the content, since shared drives keep times badly. Empty for a file that cannot be read."""
    try:
        if path.stat().st_size > LARGEST_BYTES or not path.is_file():
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


def study_text(study: Study) -> str:
    return tomli_w.dumps({"format": FORMAT, **_table(study.replace(fleet=None))}) + _fleet_section(study.fleet)


def _fleet_section(fleet: Fleet | None) -> str:
    if fleet is None:
        return ""
    from seamargin.files.fleet_text import fleet_to_toml

    return "\n" + fleet_to_toml(fleet)


def load_study(path: str | PathLike[str]) -> Study:
    """Reads a study whole, or raises an InputError that names the file, the field and the cause."""
    path = Path(path)
    try:
        if path.stat().st_size > LARGEST_BYTES:
            raise InputError("It is larger than 1 GB, so it is no study file.")
        return study_from_text(_decoded(path.read_bytes()))
    except OSError as error:
        cause = "There is no such file" if isinstance(error, FileNotFoundError) else error.strerror
        raise InputError(f"Cannot open {path}. {cause}.") from error
    except InputError as error:
        raise InputError(f"Cannot open {path}. {error}", *error.path) from error


def study_from_text(text: str) -> Study:
    try:
        saved = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"It is damaged or is no study file: {error}.") from error
    if _checked_format(saved.pop("format", None)) == 1:
        saved = from_format_1(saved)
    if "fleet" in saved:
        from seamargin.files.fleet_text import fleet_from_table

        saved["fleet"] = fleet_from_table(saved["fleet"])
    try:
        return with_default_amounts_converted(Study(**saved))
    except InputError as error:
        raise InputError(f"{_place(saved, error)}{error}", *error.path) from error


def _checked_format(number: object) -> int:
    if number is None:
        raise InputError(f'It is damaged or is no study file: it lacks the line "format = {FORMAT}".')
    if type(number) is not int or number < 1:
        raise InputError(f"Its format, {number!r}, is not a whole number from 1.")
    if number > FORMAT:
        raise InputError(
            f"It has format {number}, from a newer Seamargin; this version reads up to format {FORMAT}. "
            "Update Seamargin to open it."
        )
    return number


def _decoded(data: bytes) -> str:
    """Notepad and PowerShell may have saved it with a byte-order mark."""
    encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return data.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line} is not UTF-8 text: the file is damaged, or needs saving as UTF-8.") from error


def _place(saved: Any, error: InputError) -> str:
    """Where in the file the error is, such as: In designs 2 ("Slender"), beam_m."""
    parts: list[str] = []
    for step in error.path:
        try:
            saved = saved[step]
        except (LookupError, TypeError):
            saved = None
        if isinstance(step, str):
            parts.append(step)
        else:
            name = saved.get("name") if isinstance(saved, dict) else None
            parts[-1] += f" {step + 1}" + (f' ("{name}")' if isinstance(name, str) else "")
    return f"In {', '.join(parts)}: " if parts else ""


def _table(record: Record) -> dict[str, Any]:
    """Defaults such as prices are written out, so that the file gives the same result when they change."""
    if isinstance(record, Vessel) and record.linked_to:
        return {name: _plain(value) for name, value in own_values(record).items()}
    fields = type(record).model_fields
    return {
        name: _plain(value)
        for name, value in record.__dict__.items()
        if value is not None and (value or value != fields[name].default)
    }


def _plain(value: object) -> object:
    if isinstance(value, Record):
        return _table(value)
    if isinstance(value, dict):
        return {name: _plain(item) for name, item in value.items()}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return int(value)
    return str(value) if isinstance(value, str) else value
