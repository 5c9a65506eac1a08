"""How each column writes its numbers: the decimal mark, and the unit where the header leaves it open."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from seamargin.files.sheets.figures import decimal_marks_shown, read_figure
from seamargin.files.sheets.grid import Cell, distinct_texts, text_of
from seamargin.files.sheets.headers import field_rules, measure_of
from seamargin.files.sheets.kinds import ship_type_named
from seamargin.files.sheets.stated_index import bare_index
from seamargin.files.sheets.understanding import Column
from seamargin.files.sheets.words import units
from seamargin.inputs.fields import Number
from seamargin.inputs.fleet import SHIP_FIELDS
from seamargin.inputs.kinds import ShipType

_LENGTHS = ("loa_m", "lpp_m", "beam_m", "draught_m", "design_draught_m", "depth_m")
# A dimension over the cube root of the tonnage: about twice that of a usual cargo ship in metres, and well under
# what any has in feet.
_FEET_ABOVE = {"loa_m": 13.0, "lpp_m": 12.5, "beam_m": 2.1, "draught_m": 0.75, "design_draught_m": 0.75}
_ENGINE_POWERS = ("power_kw", "ncr_kw")
_MEGAWATTS_BELOW = 100
_IMPERIAL_NAMES = {"long_ton": "long tons (1.016 t)", "imperial_hp": "imperial horsepower (0.7457 kW)"}


def settle_notation(
    columns: Sequence[Column], cells: Sequence[list[Cell]], samples: Sequence[list[Cell]], decimal_mark: str | None
) -> list[Column]:
    """`cells` has every ship's cell of each numeric field's column, `samples` some of every column's.

    A `decimal_mark` that the user gave holds for all columns.
    """
    shown = [
        decimal_marks_shown(map(bare_index if column.field == "stated_index" else str, distinct_texts(each or sample)))
        for column, each, sample in zip(columns, cells, samples, strict=True)
    ]
    in_fields = set().union(*(marks for (marks, _), each in zip(shown, cells, strict=True) if each))
    in_sheet = in_fields or set().union(*(marks for marks, _ in shown))
    given = {decimal_mark} if decimal_mark else None
    settled = [
        _with_decimal_mark(_with_cells_unit(column, sample), sample, given or marks, open_cell, in_sheet)
        for column, sample, (marks, open_cell) in zip(columns, samples, shown, strict=True)
    ]
    fields = {column.field: column for column in settled if column.field}
    values = {field: _values(column, samples[column.index]) for field, column in fields.items() if _typical(column)}
    listed = samples[fields["ship_type"].index] if "ship_type" in fields else []
    light = any(ship_type_named(text_of(cell)) in (ShipType.CRUISE, ShipType.RORO_PASSENGER) for cell in set(listed))
    feet_stated = any(column.unit == "ft" for column in settled)
    in_feet = _lengths_in_feet(fields, values, light_ships=light)
    return [_with_unit(column, values, in_feet, imperial=feet_stated or bool(in_feet)) for column in settled]


def _typical(column: Column) -> list[float] | None:
    return field_rules().get(column.field or "", {}).get("typical")


def _values(column: Column, sample: list[Cell]) -> list[float]:
    return [read_figure(cell, column.field or "", column.decimal_mark).value for cell in sample]


def _doubting(column: Column, doubt: str) -> Column:
    return replace(column, doubts=(*column.doubts, doubt))


def _with_cells_unit(column: Column, sample: list[Cell]) -> Column:
    """Under a header with no unit, the one that most cells state holds for the rest."""
    measure = measure_of(column.field)
    if column.unit or not measure:
        return column
    figures = [read_figure(cell, column.field or "", ".") for cell in sample]
    stated = Counter(figure.unit for figure in figures if not math.isnan(figure.value))
    unit = max(stated, key=stated.__getitem__, default=None)
    return replace(column, unit=unit.key) if unit and unit.measure == measure else column


def _with_decimal_mark(
    column: Column, sample: list[Cell], marks: set[str], open_cell: str | None, in_sheet: set[str]
) -> Column:
    """The column's own cells decide; failing that, which reading gives a ship; failing that, the other columns."""
    usual = "," if in_sheet == {","} else "."
    typical, field = _typical(column), column.field or ""
    if len(marks) == 1:
        return replace(column, decimal_mark=min(marks))
    if not open_cell or not typical:
        return replace(column, decimal_mark=usual)
    factor = units()[column.unit].factor if column.unit else 1

    def fitting(mark: str) -> int:
        values = _values(replace(column, decimal_mark=mark), [*sample, open_cell])
        return sum(typical[0] <= value * factor <= typical[1] for value in values)

    mark = max((usual, "." if usual == "," else ","), key=fitting)
    taken, other = (read_figure(open_cell, field, each).value for each in (mark, "." if mark == "," else ","))
    column, declared = replace(column, decimal_mark=mark), SHIP_FIELDS[field]
    if in_sheet != {mark} and isinstance(declared, Number) and declared.low <= other * factor <= declared.high:
        return _doubting(column, f'"{open_cell}" was read as {taken:.10g}, not {other:.10g}, and others like it alike.')
    return column


def _middle(values: Sequence[float]) -> float:
    known = [value for value in values if value > 0]
    return median(known) if known else math.nan


def _lengths_in_feet(fields: dict[str, Column], values: dict[str, list[float]], *, light_ships: bool) -> set[str]:
    """The lengths with no unit that are too large for metres, or stand among others in feet."""
    size = values.get("gross_tonnage", [])
    # Deadweight says little of a passenger ship's size, and nothing if it is itself in thousands.
    if not _middle(size) > 0 and not light_ships and _middle(values.get("deadweight_t", [])) > 1000:
        size = values["deadweight_t"]
    unstated = {field for field in _LENGTHS if field in fields and not fields[field].unit}
    verdicts = {}
    for field in unstated:
        ratios = [length / tons ** (1 / 3) for length, tons in zip(values[field], size, strict=False) if tons > 500]
        if _middle(values[field]) > field_rules()[field]["typical"][1]:
            verdicts[field] = True
        elif field in _FEET_ABOVE and _middle(ratios) > 0:
            verdicts[field] = _middle(ratios) > _FEET_ABOVE[field]
    others = [*verdicts.values(), *(fields[name].unit == "ft" for name in _LENGTHS if name in fields.keys() - unstated)]
    # One column alone that is too large, beside others in metres, is as likely a mistake as feet.
    return {field for field in unstated if verdicts.get(field, True)} if 2 * sum(others) > len(others) else set()


def _with_unit(column: Column, values: dict[str, list[float]], in_feet: set[str], *, imperial: bool) -> Column:
    if column.field in in_feet:
        doubt = "It states no unit and was read as feet, to fit the ships' size. Put the unit in its header."
        return _doubting(replace(column, unit="ft"), doubt)
    if column.field in _ENGINE_POWERS and not column.unit and (middle := _middle(values[column.field])) > 0:
        large_ships = _middle(values.get("deadweight_t") or values.get("gross_tonnage", [])) > 1000
        unit = "MW" if middle < _MEGAWATTS_BELOW and large_ships else "kW"
        doubt = f"It states no unit and was read as {unit}. If it is horsepower, say so in its header."
        return _doubting(replace(column, unit=unit.lower()), doubt)
    if not column.unit:
        return column
    stated = units()[column.unit]
    if imperial and stated.imperial:
        doubt = f"It was read as {_IMPERIAL_NAMES[stated.imperial]}, since the lengths are in feet."
        return _doubting(replace(column, unit=stated.imperial), doubt)
    return _doubting(column, stated.doubt) if stated.doubt else column
