"""A table of ships as it was read from a sheet: one array a field."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import NDArray

from seamargin.frames import data_frame
from seamargin.inputs.fields import Field, Number, Text
from seamargin.inputs.record import declared_fields
from seamargin.inputs.vessel import Vessel
from seamargin.units import Array, Mask

if TYPE_CHECKING:
    from pandas import DataFrame

Cells = NDArray[np.object_]

INDEX_KINDS = ("EEDI", "EEXI", "EIV")

_VESSEL = declared_fields(Vessel)

SHIP_FIELDS: dict[str, Field] = {
    "name": _VESSEL["name"],
    "imo": Number("IMO number", "Seven digits.", "", 1_000_000, 9_999_999, 0, whole=True),
    "ship_type": _VESSEL["ship_type"],
    "listed_type": Text("Listed type", "The type in the sheet's own words."),
    "year_built": Number("Year built", "Of delivery.", "", 1850, 2100, 0, whole=True),
    **{
        name: _VESSEL[name]
        for name in (
            *("deadweight_t", "gross_tonnage", "loa_m", "lpp_m", "beam_m", "draught_m", "depth_m"),
            *("block_coefficient", "lightweight_t", "speed_kn", "power_kw", "fuel"),
            *("main_sfc_g_kwh", "aux_sfc_g_kwh", "aux_power_kw"),
            *("design_draught_m", "service_load_pct", "sea_margin_pct"),
        )
    },
    "ncr_kw": Number("NCR", "With the MCR, it gives the service load.", "kW", 200, 200_000, 0),
    "shaft_generator_kw": Number("Shaft generator", "Rated electrical output.", "kW", 0, 50_000, 0),
    "daily_fuel_t": Number("Consumption at sea", "Fuel burnt in a day at the service speed.", "t/day", 0.1, 500, 1),
    "stated_index": Number("Stated index", "An EEDI, EEXI or EIV as the sheet gives it.", "g/t·nm", 1, 2000, 2),
    "stated_index_kind": Text("Kind of stated index", "EEDI, EEXI or EIV."),
}
"""What a sheet can say of a ship. Each name is also a valid header."""

WHOLE_FIELDS = tuple(name for name, kind in SHIP_FIELDS.items() if isinstance(kind, Number) and kind.whole)
FRAME_KEYS = ("row", *SHIP_FIELDS)


@dataclass(frozen=True)
class Problem:
    """Something missing, ambiguous or impossible in a sheet."""

    row: int | None
    """As the spreadsheet numbers it; None for the whole sheet or column."""
    column: str | None
    """The header as written."""
    message: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Fleet:
    """Every ship row of a sheet, in order, with its values as read and converted to the fields' units."""

    source: str
    rows: NDArray[np.int64]
    """Each ship's row number in the sheet."""
    values: Mapping[str, NDArray[Any]]
    """By field. A number is a float, NaN if unknown; text is an object, None if unknown; a choice is its key."""
    impossible: Mapping[str, Mask] = field(default_factory=dict)
    """By field, the values that cannot be true. They stay as read, but nothing is computed from them."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """The field that each understood header was read as."""
    own_columns: Mapping[str, Cells] = field(default_factory=dict)
    """The other columns, by header: None, text, numbers or booleans."""
    problems: tuple[Problem, ...] = ()

    def __len__(self) -> int:
        return len(self.rows)

    def numbers(self, name: str) -> Array:
        """A numeric field as read."""
        return self.values[name] if name in self.values else np.full(len(self), np.nan)

    def usable(self, name: str) -> Array:
        """A numeric field with its impossible values taken out."""
        return np.where(self.impossible.get(name, False), np.nan, self.numbers(name))

    def texts(self, name: str) -> Cells:
        return self.values[name] if name in self.values else np.full(len(self), None, dtype=object)

    def header_of(self, name: str) -> str | None:
        return next((header for header, read_as in self.columns.items() if read_as == name), None)

    def column(self, name: str) -> NDArray[Any]:
        return self.numbers(name) if isinstance(SHIP_FIELDS[name], Number) else self.texts(name)

    def by_key(self) -> dict[str, list[Any]]:
        """The row and every field, known or not, for JSON and data frames."""
        fields = {name: self.column(name).tolist() for name in SHIP_FIELDS}
        return {"row": self.rows.tolist()} | fields | {name: whole_numbers(self.numbers(name)) for name in WHOLE_FIELDS}

    def to_dataframe(self) -> "DataFrame":
        """A row for each ship: the row and fields of `ships[]` in the commands' JSON, then the user's own columns."""
        own = {f"{name} (own)" if name in FRAME_KEYS else name: cells for name, cells in self.own_columns.items()}
        frame = data_frame(self.by_key() | {name: cells.tolist() for name, cells in own.items()}, WHOLE_FIELDS)
        reading = {
            "digest": self._digest(),
            "source": self.source,
            "fields": list(self.values),
            "columns": dict(self.columns),
            "impossible": {name: np.flatnonzero(mask).tolist() for name, mask in self.impossible.items()},
            "problems": [(problem.row, problem.column, problem.message) for problem in self.problems],
        }
        # As one string, since pandas deep-copies attrs at every step and saves them as JSON.
        frame.attrs["seamargin"] = json.dumps(reading)
        return frame

    def with_reading_of(self, frame: "DataFrame") -> Self:
        """With what the frame remembers of its sheet and no cell can hold, unless the ships have changed since."""
        reading = json.loads(frame.attrs.get("seamargin", "{}"))
        if not reading or reading["digest"] != self._digest():
            return self
        return replace(
            self,
            source=reading["source"],
            values={name: self.column(name) for name in reading["fields"]},
            columns=reading["columns"],
            impossible={name: np.isin(np.arange(len(self)), ships) for name, ships in reading["impossible"].items()},
            problems=tuple(Problem(*problem) for problem in reading["problems"]),
        )

    def _digest(self) -> str:
        own = {name: cells.tolist() for name, cells in self.own_columns.items()}
        return hashlib.sha256(json.dumps([self.by_key(), own]).encode()).hexdigest()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Fleet):
            return NotImplemented
        return self is other or (
            (self.source, self.columns, self.problems) == (other.source, other.columns, other.problems)
            and np.array_equal(self.rows, other.rows)
            and _same_arrays(self.values, other.values)
            and _same_arrays(self.impossible, other.impossible)
            and _same_arrays(self.own_columns, other.own_columns)
        )

    def __hash__(self) -> int:
        return hash((self.source, len(self)))


def whole_numbers(numbers: Array) -> list[float]:
    return [int(number) if number.is_integer() else number for number in numbers.tolist()]


def _same_arrays(left: Mapping[str, NDArray[Any]], right: Mapping[str, NDArray[Any]]) -> bool:
    return left.keys() == right.keys() and all(
        np.array_equal(array, right[name], equal_nan=array.dtype.kind == "f") for name, array in left.items()
    )
