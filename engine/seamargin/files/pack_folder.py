"""A tender pack's folder: its name, and replacing the pack in it: all or none, and never a file of the user's."""

import hashlib
import itertools
import json
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from seamargin.files.atomic import NOT_IN_WINDOWS_NAMES, plain_cause, refuse_if_open
from seamargin.inputs.errors import InputError

REPORT, WORKBOOK, STUDY, FIGURES = "tender-report.pdf", "tender-workbook.xlsx", "tender-study.seamargin", "figures"
WORD_REPORT, CLIENT = "tender-report.docx", "client"
_DOCUMENTS = (STUDY, *(home + name for home in ("", f"{CLIENT}/") for name in (REPORT, WORD_REPORT, WORKBOOK)))
_FOLDERS = (FIGURES, CLIENT, f"{CLIENT}/{FIGURES}")
_RECORD = ".tender-pack.json"
"""The digest of each file that the last export wrote. Any other file, or a changed one, is the user's."""
_FIGURE_NAME = re.compile(rf"({CLIENT}/)?{FIGURES}/[a-z0-9-]+\.(png|svg)")
_CLIENTS_FIGURES = f"{CLIENT}/{FIGURES}/figure-[0-9]*-[0-9]*"
_PROJECT_BYTES, _REVISION_BYTES = 80, 40
"""A name may have 255 bytes, but on Windows a figure's whole path must also stay under 260 characters."""


def pack_folder_name(project: str, revision: str) -> str:
    """Valid on every system, whatever was typed. The fixed start keeps it from being hidden, or a device like CON."""
    project, revision = _name_part(project, _PROJECT_BYTES), _name_part(revision, _REVISION_BYTES)
    return " - ".join(filter(None, ("Tender pack", project, revision and f"rev {revision}")))


def _name_part(text: str, most_bytes: int) -> str:
    words = "".join(each if each.isprintable() and each not in NOT_IN_WINDOWS_NAMES else " " for each in text).split()
    # Windows drops the dots and spaces that end a name.
    return " ".join(words).encode()[:most_bytes].decode(errors="ignore").rstrip(". ")


def holds_pack(folder: Path) -> bool:
    """Whether there is a pack, or what is left of one, that another would replace."""
    return any(os.path.lexists(folder / name) for name in (*_DOCUMENTS, *_recorded(folder)))


@dataclass
class NewPack:
    scratch: Path
    """Where to write the files."""
    set_aside: list[Path] = field(default_factory=list)
    """Once the pack is in place: the new names of the user's files that were in its way."""


@contextmanager
def replacing_pack(folder: Path) -> Iterator[NewPack]:
    inner = [folder / name for name in _FOLDERS]
    made = [each for each in (*inner[::-1], folder, *folder.parents) if not os.path.lexists(each)]
    work: Path | None = None
    try:
        if file := next(filter(Path.is_file, (folder, *inner)), None):
            raise InputError(f"Cannot write the pack: {file} is a file.")
        _make_folders(folder)
        for name in _DOCUMENTS:
            refuse_if_open(folder / name)
        # Not by mkdtemp: on Windows its files would stay closed to colleagues after the move.
        work = folder / f".tender-pack-{secrets.token_hex(4)}"
        work.mkdir()
        pack = NewPack(work / "new")
        _make_folders(pack.scratch)
        (work / "old").mkdir()
        yield pack
        _make_folders(folder)  # a cancelled export may have tidied them away meanwhile
        _move_all(_moves(pack, folder, work / "old"))
    except (OSError, InputError) as error:
        failure = error if isinstance(error, OSError) else error.__cause__
        if not isinstance(failure, OSError):
            raise
        raise InputError(
            f"Cannot write the pack in {folder}: {plain_cause(failure)}. Nothing there was changed."
        ) from error
    except _HalfMoved as error:
        kept, work = work, None
        raise InputError(f"The pack in {folder} could not be put back. Its earlier files are in {kept}.") from error
    finally:
        if work is not None:
            shutil.rmtree(work, ignore_errors=True)
        for each in made:
            with suppress(OSError):
                each.rmdir()  # only if it stayed empty


class _HalfMoved(Exception):
    pass


def _make_folders(home: Path) -> None:
    for name in _FOLDERS:
        (home / name).mkdir(parents=True, exist_ok=True)


def _moves(pack: NewPack, folder: Path, old: Path) -> list[tuple[Path, Path]]:
    written = sorted(path for path in pack.scratch.rglob("*") if path.is_file())
    new = {path.relative_to(pack.scratch).as_posix(): _digest(path) for path in written}
    (pack.scratch / _RECORD).write_text(json.dumps(new, indent=1), encoding="utf-8")
    earlier, moves = _recorded(folder), []
    # A stale figure must not go to the client, even if it was retouched or the record is lost.
    figures = sorted(path.relative_to(folder).as_posix() for path in folder.glob(_CLIENTS_FIGURES))
    for number, name in enumerate(dict.fromkeys((*new, *earlier, *figures, _RECORD))):
        path = folder / name
        if path.is_file() and (name == _RECORD or _digest(path) in (earlier.get(name), new.get(name))):
            moves.append((path, old / f"{number}-{path.name}"))
        elif os.path.lexists(path) and ((for_client := name.startswith(f"{CLIENT}/")) or name in new):
            pack.set_aside.append(_free_name(folder / f"{CLIENT}-{path.name}" if for_client else path))
            moves.append((path, pack.set_aside[-1]))
    return moves + [(pack.scratch / name, folder / name) for name in (*new, _RECORD)]


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    done: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            source.rename(target)
            done.append((source, target))
    except BaseException:
        try:
            for source, target in reversed(done):
                target.rename(source)
        except OSError as error:
            raise _HalfMoved from error
        raise


def _recorded(folder: Path) -> dict[str, object]:
    try:
        stored = json.loads((folder / _RECORD).read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    entries = stored.items() if isinstance(stored, dict) else ()
    return {name: each for name, each in entries if name in _DOCUMENTS or _FIGURE_NAME.fullmatch(name)}


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _free_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem} (kept {number})") for number in itertools.count(1))
    return next(name for name in names if not os.path.lexists(name))
