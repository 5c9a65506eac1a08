"""A fleet's types and classes as rows of cells, and the fleet that typed or pasted cells make of it."""

import csv
from collections.abc import Collection, Mapping, Sequence
from itertools import count
from typing import Any

from seamargin.inputs.edits import unused_name
from seamargin.inputs.errors import InputError
from seamargin.inputs.fields import Choice, Field, Flag, Number
from seamargin.inputs.outlook import ShipGroup, SizeClass, errors_of
from seamargin.inputs.record import declared_fields

Groups = tuple[ShipGroup, ...]
Row = dict[str, Any]
Entries = Mapping[tuple[int, str], str]
"""Texts by row and field. A row past the last is a new one, which starts as a copy of the one above."""

MARKET_FIELDS = (
    *("fuel_price_per_t", "carbon_price_per_t", "interest_pct", "yearly_cost_pct", "fixed_cost_per_day"),
    *("annuity_interest_pct", "series_ships", "series_saving_pct", "ship_life_years", "count_building_co2"),
)
"""What the outlook takes from the market."""
_YES, _NO = ("yes", "true", "1"), ("no", "false", "0", "")
_MOST_ROWS = 1000
_FORMER_HEADERS = {
    "voyage": "distance_nm",
    "engine": "power_kw",
    "cargo voyages": "cargo_voyages",
    "building price": "price_musd",
    "at deadweight": "price_deadweight_t",
    "by ships of": "replaced_by_t",
}
"""Users' spreadsheets still have them."""


class Rows:
    fields: dict[str, Field]
    noun = ""
    key: tuple[str, ...] = ("name",)
    """The fields that tell a row from the others."""
    borrowed: Collection[str] = ()
    """The fields that are estimates in a type that is marked so."""

    def of(self, groups: Groups) -> list[Row]:
        raise NotImplementedError

    def fleet(self, rows: Sequence[Row], groups: Groups) -> Groups:
        raise NotImplementedError

    def title(self, row: Row) -> str:
        return str(row["name"])

    def copied(self, row: Row, rows: Sequence[Row]) -> Row:
        raise NotImplementedError

    def entered(self, groups: Groups, entries: Entries, kept: Sequence[int] | None = None) -> Groups:
        """With `kept`, only those rows remain, in that order."""
        rows = self.of(groups)
        for (index, name), text in sorted(entries.items(), key=lambda entry: entry[0][0]):
            while index >= len(rows):
                rows.append(self.copied(rows[-1], rows))
            try:
                rows[index][name] = _value(self.fields[name], text, name)
            except InputError as error:
                raise InputError(f"{self.title(rows[index])}: {error}") from None
        return self.fleet(rows if kept is None else [rows[index] for index in kept], groups)

    def places(self, groups: Groups, lines: Sequence[Mapping[str, str]], top: int) -> list[int]:
        """The row for each pasted line. One that names a row goes there, since it may have been sorted meanwhile."""
        keys = [tuple(row[name] for name in self.key) for row in self.of(groups)]
        named: dict[int, int] = {}
        for number, line in enumerate(lines):
            key = tuple(line.get(name, "").strip() for name in self.key)
            if key in keys and keys.index(key) not in named.values():
                named[number] = keys.index(key)
        new = count(len(keys))
        free = set(range(len(keys))) - set(named.values())
        return [named[n] if n in named else top + n if top + n in free else next(new) for n in range(len(lines))]

    def with_copy(self, groups: Groups, index: int) -> Groups:
        rows = self.of(groups)
        rows.insert(index + 1, self.copied(rows[index], rows))
        return self.fleet(rows, groups)

    def without(self, groups: Groups, indices: Collection[int]) -> Groups:
        rows = [row for index, row in enumerate(self.of(groups)) if index not in indices]
        if not rows:
            raise InputError(f"A fleet needs at least one {self.noun}.")
        return self.fleet(rows, groups)


class TypeRows(Rows):
    fields = declared_fields(ShipGroup)
    noun = "type"

    def of(self, groups: Groups) -> list[Row]:
        return [dict(vars(group)) for group in groups]

    def fleet(self, rows: Sequence[Row], groups: Groups) -> Groups:
        return tuple(ShipGroup(**row) for row in rows)

    def copied(self, row: Row, rows: Sequence[Row]) -> Row:
        """Without ships, so that adding a row counts none twice."""
        name = unused_name("New type", (each["name"] for each in rows))
        return row | {"name": name, "classes": (row["classes"][0].replace(ships=0),)}


class ClassRows(Rows):
    fields = {"name": TypeRows.fields["name"], **declared_fields(SizeClass)}  # noqa: RUF012
    noun = "class"
    key = ("name", "size")
    borrowed = (
        "payload_t",
        "utilisation_pct",
        "distance_nm",
        "cargo_voyages",
        "ballast_voyages",
        "port_days",
        "slow_days",
    )

    def of(self, groups: Groups) -> list[Row]:
        return [{"name": group.name, **vars(each)} for group in groups for each in group.classes]

    def fleet(self, rows: Sequence[Row], groups: Groups) -> Groups:
        """A type goes with its last class."""
        classes: dict[str, list[SizeClass]] = {group.name: [] for group in groups}
        for row in rows:
            if row["name"] not in classes:
                raise InputError(f'{self.title(row)}: there is no type "{row["name"]}". Add the type first.')
            with errors_of(row["name"], joint=", "):
                classes[row["name"]].append(SizeClass(**{name: row[name] for name in SizeClass.model_fields}))
        return tuple(group.replace(classes=tuple(classes[group.name])) for group in groups if classes[group.name])

    def title(self, row: Row) -> str:
        return f"{row['name']}, {row['size']}"

    def copied(self, row: Row, rows: Sequence[Row]) -> Row:
        return row | {"size": unused_name("New class", (each["size"] for each in rows)), "ships": 0}


def _value(field: Field, text: str, name: str) -> object:
    text = text.strip()
    if isinstance(field, Number):
        optional = name in ShipGroup.model_fields and ShipGroup.model_fields[name].default is None
        return None if optional and not text else field.parse(text)
    if isinstance(field, Choice):
        return field.check(next((option for option in field.options if option.label.lower() == text.lower()), text))
    if isinstance(field, Flag):
        if text.lower() not in (*_YES, *_NO):
            raise InputError(f'{field.label} must be yes or no, not "{text[:24]}".')
        return text.lower() in _YES
    return field.check(text)


def pasted(
    text: str, rows: Rows, groups: Groups, shown: Sequence[str], corner: tuple[int, int]
) -> tuple[Entries, list[int] | None]:
    """From the corner on, or by their row of headers; and with all the headers, the rows that alone remain.

    Where only some fields are `shown`, rows can be neither added nor renamed.
    """
    text = text.lstrip("\ufeff").replace("\xa0", " ")
    cells = [row for row in csv.reader(text.splitlines(), delimiter="\t") if any(map(str.strip, row))]
    whole = len(shown) == len(rows.fields)
    if not 0 < len(cells) <= _MOST_ROWS:
        raise InputError(f"Copy 1 to {_MOST_ROWS:,} rows of cells first.")
    labels = {rows.fields[name].label.lower(): name for name in shown}
    labels |= {header: name for header, name in _FORMER_HEADERS.items() if name in shown}
    headers = [labels.get(cell.partition("(")[0].strip().lower(), "") for cell in cells[0]]
    headed = len(cells) > 1 and 2 * headers.count("") < len(headers)
    names, cells, top = (headers, cells[1:], 0) if headed else (list(shown[corner[1] :]), cells, corner[0])
    if (width := max(map(len, cells))) > len(names):
        raise InputError(f"The copied rows have {width} cells, but there is room for {len(names)}.")
    lines = [{name: cell for name, cell in zip(names, line, strict=False) if name} for line in cells]
    placed = dict(zip(rows.places(groups, lines, top), lines, strict=True))
    for row, line in placed.items() if not whole else ():
        if row >= len(groups) or line.pop("name", groups[row].name).strip() != groups[row].name:
            raise InputError("The copied rows do not match the types that are listed here.")
    entries = {(row, name): cell for row, line in placed.items() for name, cell in line.items()}
    if not entries:
        raise InputError("The copied cells hold no value for this table.")
    return entries, list(placed) if whole and headed and set(shown) <= set(names) else None
