"""From a file or the clipboard to the fleet that the user agreed to."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from seamargin.files.sheets.draft import Draft, SheetFile
from seamargin.files.sheets.formats import file_content
from seamargin.files.sheets.read import naming, source_name
from seamargin.files.sheets.understanding import Corrections
from seamargin.inputs.fleet import Fleet, Problem
from seamargin_gui.background import Cancelled, Progress, wait_for
from seamargin_gui.importing import memory
from seamargin_gui.importing.preview import Preview

_LOADED = 0.7
_RECALLED = "Your corrections to a sheet with these headers were applied. File > Import fleet shows or forgets them."


def fleet_from_file(window: QWidget, path: Path, *, preview: bool, verb: str = "Import") -> Fleet:
    """Without `preview`, the dialog opens only if something is in doubt. Raises Cancelled if the user gives up."""

    def content() -> bytes:
        with naming(source_name(path)):
            return file_content(path)

    return _fleet(window, source_name(path), content, preview, verb)


def fleet_from_text(window: QWidget, text: str) -> Fleet:
    return _fleet(window, "Pasted table", lambda: text.encode("utf-8", "replace"), True, "Import")


def _fleet(window: QWidget, source: str, content: Callable[[], bytes], preview: bool, verb: str) -> Fleet:
    def read(report: Progress) -> tuple[SheetFile, Draft, bool]:
        file = SheetFile(content(), source)
        recalled = memory.recalled(file)
        place, corrections = recalled or (file.guessed_place(), Corrections())
        draft = file.draft(place, corrections, lambda share: report(_LOADED + (1 - _LOADED) * share))
        file.like_sheets(draft)  # kept, so that the preview need not wait for it
        return file, draft, recalled is not None

    file, draft, recalled = wait_for(window, f"Reading {source}…", read)
    if not preview and not draft.questions:
        notices = (Problem(None, None, _RECALLED),) if recalled else ()
        return replace(draft.fleet, problems=(*notices, *draft.fleet.problems))
    dialog = Preview(window, file, draft, verb=verb, recalled=recalled)
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        raise Cancelled
    draft = dialog.draft
    return (
        wait_for(window, f"Reading {source}…", lambda _: file.with_like_sheets(draft))
        if dialog.all_sheets.isChecked()
        else draft.fleet
    )
