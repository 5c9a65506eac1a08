"""What a grid is taken to mean, and what a user said of it: plain values that a preview can show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from seamargin.files.sheets.headers import LONGEST_HEADER, measure_of
from seamargin.files.sheets.words import Unit, header_words, unit_words, units
from seamargin.inputs.fleet import Problem


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    """As written, and unlike that of any other column."""
    field: str | None = None
    """A key of SHIP_FIELDS; None for a column of the user's own."""
    unit: str | None = None
    """A key of the table sheet_units, for cells that state none; None for the field's own unit."""
    decimal_mark: str = "."
    doubts: tuple[str, ...] = ()
    computed: bool = False
    """A result that Seamargin exported, which is not read at all."""


@dataclass(frozen=True, kw_only=True)
class Understanding:
    """Rows and columns count from 0, in the transposed grid if the ships stand in columns."""

    sheet: str | None
    ships_in_columns: bool
    header_rows: range
    main_row: int
    """The one of the header's rows that names the columns."""
    ship_rows: tuple[int, ...]
    columns: tuple[Column, ...]
    doubts: tuple[Problem, ...] = ()
    """Those about the sheet or its rows. Each column has its own."""

    @property
    def fields(self) -> dict[str, Column]:
        return {column.field: column for column in self.columns if column.field}


@dataclass(frozen=True, kw_only=True)
class Place:
    """Where a table stands in its file. Counted from 0, in the transposed grid if the ships stand in columns."""

    sheet: int
    ships_in_columns: bool
    header_row: int


@dataclass(frozen=True, kw_only=True)
class Corrections:
    """Whatever is None or not listed is left to the reader."""

    encoding: str | None = None
    decimal_mark: str | None = None
    ship_type: str | None = None
    """For ships that have none."""
    fields: Mapping[str, str | None] = field(default_factory=dict)
    """By header; None keeps a column as the user's own."""
    units: Mapping[str, str] = field(default_factory=dict)
    """By header."""
    types: Mapping[str, str | None] = field(default_factory=dict)
    """By the sheet's name for a type; None for one that has no reference line."""

    def with_field(self, header: str, name: str | None) -> "Corrections":
        """A field has one column, so another that was given it becomes the user's own."""
        fields = {other: None if given == name else given for other, given in self.fields.items()}
        kept_units = {other: unit for other, unit in self.units.items() if other != header}
        return replace(self, fields={**fields, header: name}, units=kept_units)


def units_of(name: str | None) -> list[Unit]:
    """The units in which a field can be written, without the ambiguous ones."""
    return [unit for unit in units().values() if unit.measure == measure_of(name) and not unit.imperial]


def corrected_columns(columns: Sequence[Column], units_above: Sequence[str], corrections: Corrections) -> list[Column]:
    """`units_above` has each column's cell in the row of units."""
    given = {corrections.fields.get(column.header) for column in columns} - {None}
    corrected = []
    for column, unit_text in zip(columns, units_above, strict=True):
        if column.header in corrections.fields:
            name = corrections.fields[column.header]
            column = Column(column.index, column.header, name, _stated_unit(f"{column.header} {unit_text}", name))
        elif column.field in given:
            column = Column(column.index, column.header)
        if (unit := corrections.units.get(column.header)) in [each.key for each in units_of(column.field)]:
            column = replace(column, unit=unit)
        corrected.append(column)
    return corrected


def _stated_unit(header: str, name: str | None) -> str | None:
    found = (unit_words().get(word) for word in header_words(header[:LONGEST_HEADER]))
    stated = [unit for unit in found if unit and unit.measure == measure_of(name)]
    return min(stated, key=lambda unit: unit.imperial is not None).key if stated else None
