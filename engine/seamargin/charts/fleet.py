"""A fleet as tables."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seamargin.charts.common import CO2_INTENSITY, CO2_PER_TKM
from seamargin.charts.computed import COMPUTED_NOTE, computed_label, field_label
from seamargin.charts.description import Column, Table
from seamargin.fleet.rating import Rating
from seamargin.inputs.fields import Choice, Number
from seamargin.inputs.fleet import SHIP_FIELDS, Fleet, Problem

_LEADING = ("name", "ship_type")
_PARTICULARS = ("deadweight_t", "speed_kn", "power_kw", "year_built")
_NOTE = "The EIV is the IMO's estimate from power, speed and size; it is no certified EEDI. Negative is better."


def exported_table(rating: Rating) -> Table:
    """Every result, marked as one, then every field that was read and the user's own columns."""
    fleet = rating.fleet
    design_index = Column(
        "2007 CO₂ index", rating.design_index, CO2_PER_TKM, 2, estimated=rating.design_index_estimated
    )

    def marked(*columns: Column) -> list[Column]:
        return [replace(column, label=computed_label(column.label)) for column in columns]

    columns = (
        *read_columns(fleet, _LEADING),
        *marked(*_standing(rating)),
        *read_columns(fleet, _PARTICULARS),
        *marked(*_lines(rating), design_index),
        *read_columns(fleet, (name for name in SHIP_FIELDS if name not in (*_LEADING, *_PARTICULARS))),
    )
    taken = {column.header for column in columns}
    own = (Column(f"{name} (own)" if name in taken else name, cells) for name, cells in fleet.own_columns.items())
    return Table(_title(fleet), (*columns, *own), f"{_note(rating)}\n{COMPUTED_NOTE}")


def problems_table(problems: Sequence[Problem], fleet: Fleet | None = None) -> Table:
    """With the fleet, each problem has its ship's name."""
    columns = [
        Column("Row", [problem.row for problem in problems], decimals=0, grouped=False),
        Column("Column", [problem.column for problem in problems]),
        Column("Problem", [problem.message for problem in problems]),
    ]
    if fleet is None or not problems:
        return Table("Problems", tuple(columns), "" if problems else "None was found.")
    names = dict(zip(fleet.rows.tolist(), fleet.texts("name"), strict=True))
    columns.insert(1, Column("Ship", [names.get(problem.row) for problem in problems]))
    return Table("Problems", tuple(columns), f"Rows and columns are those of {fleet.source}.")


def read_columns(fleet: Fleet, names: Iterable[str]) -> list[Column]:
    """Those of these fields that the fleet has."""
    return [field_column(name, fleet.values[name]) for name in names if name in fleet.values]


def field_column(name: str, values: NDArray[Any]) -> Column:
    field = SHIP_FIELDS[name]
    if isinstance(field, Number):
        return Column(field_label(name), values, field.unit, field.decimals, grouped=not field.whole)
    if isinstance(field, Choice):
        labels = {option.value: option.label for option in field.options}
        values = np.array([labels.get(value) for value in values], dtype=object)
    return Column(field_label(name), values)


def _title(fleet: Fleet) -> str:
    return f"{fleet.source}: {len(fleet):,} {'ship' if len(fleet) == 1 else 'ships'}"


def _note(rating: Rating) -> str:
    rank = "The rank is within the type, from 1 for the best."
    if rating.ranked_by_index.any():
        rank += " Ships with no deviation are ranked apart, by their index."
    return f"{_NOTE} {rank}"


def _standing(rating: Rating) -> list[Column]:
    label = rating.against.label
    label = label if label.startswith("IMO") else label[0].lower() + label[1:]
    estimated = rating.estimated | rating.extrapolated
    return [
        Column("Attained", rating.attained, CO2_INTENSITY, 2, estimated=rating.estimated),
        Column("Index kind", rating.index_kind),
        Column(f"Vs {label}", rating.deviation_from_benchmark_pct, "%", 1, deviation=True, estimated=estimated),
        Column("Rank", rating.rank, decimals=0),
    ]


def _lines(rating: Rating) -> list[Column]:
    def deviation(label: str, values: NDArray[Any]) -> Column:
        return Column(label, values, "%", 1, deviation=True, estimated=rating.estimated)

    columns = [
        Column("Reference", rating.reference, CO2_INTENSITY, 2),
        deviation("Vs reference", rating.deviation_from_reference_pct),
        Column("Required", rating.required, CO2_INTENSITY, 2),
    ]
    if not rating.against.is_required:
        columns.append(deviation(f"Vs phase {rating.phase}", rating.deviation_pct))
        columns.append(Column("Benchmark", rating.benchmark, CO2_INTENSITY, 2, estimated=rating.extrapolated))
    return columns
