"""The corrections that the user made to earlier sheets."""

from seamargin.files.sheets.draft import SheetFile
from seamargin.files.sheets.remembered import SETTING, as_record, headers_key, recall
from seamargin.files.sheets.understanding import Corrections, Place
from seamargin_gui.settings import read_setting, write_setting

_MOST_SHEETS = 200


def recalled(file: SheetFile) -> tuple[Place, Corrections] | None:
    return recall(file.grids, _records(), file.guessed_place())


def remember(file: SheetFile, place: Place, corrections: Corrections) -> None:
    records, key = _records(), headers_key(file.grids, place)
    records.pop(key, None)
    write_setting(SETTING, dict([*records.items(), (key, as_record(corrections))][-_MOST_SHEETS:]))


def forget(file: SheetFile, place: Place) -> None:
    records = _records()
    records.pop(headers_key(file.grids, place), None)
    write_setting(SETTING, records)


def _records() -> dict[str, object]:
    return read_setting(SETTING, {})
