"""A rated fleet and its fitted lines, as tables and plain data."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seamargin.analyses.fleet.ship_points import ship_names
from seamargin.charts.description import Column, Table
from seamargin.files.plain_data import Records
from seamargin.files.sheets.exported import COMPUTED_NOTE, computed_label, field_label
from seamargin.fleet.fits import FEWEST_SHIPS
from seamargin.fleet.indices import rows_by_type
from seamargin.fleet.rating import Rating
from seamargin.fleet.selection import ship_sizes
from seamargin.inputs.fields import Choice
from seamargin.inputs.fleet import SHIP_FIELDS, Fleet, Problem
from seamargin.quantities import Q, Quantity
from seamargin.units import Indices, deviation_pct

_LEADING = ("name", "ship_type")
_PARTICULARS = ("deadweight_t", "speed_kn", "power_kw", "year_built")
_NOTE = "The EIV is the IMO's estimate from power, speed and size; it is no certified EEDI. Negative is better."
_NO_FIT = f"No line: it takes {FEWEST_SHIPS} ships of different sizes, each with an index."


def exported_table(rating: Rating) -> Table:
    """Every result, marked as one, then every field that was read and the user's own columns."""
    fleet = rating.fleet
    design_index = Column.of(
        Q.design_index("2007 CO₂ index"), rating.design_index, estimated=rating.design_index_estimated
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
    own = (
        Column.of(Q.own_column.case(name, f"{name} (own)" if name in taken else name), cells)
        for name, cells in fleet.own_columns.items()
    )
    return Table(_title(fleet), (*columns, *own), f"{_note(rating)}\n{COMPUTED_NOTE}")


def problems_table(problems: Sequence[Problem], fleet: Fleet | None = None) -> Table:
    """With the fleet, each problem has its ship's name."""
    columns = [
        Column.of(Q.row, [problem.row for problem in problems], grouped=False),
        Column.of(Q.column, [problem.column for problem in problems]),
        Column.of(Q.problem, [problem.message for problem in problems]),
    ]
    if fleet is None or not problems:
        return Table("Problems", tuple(columns), "" if problems else "None was found.")
    names = dict(zip(fleet.rows.tolist(), fleet.texts("name"), strict=True))
    columns.insert(1, Column.of(Q.ship, [names.get(problem.row) for problem in problems]))
    return Table("Problems", tuple(columns), f"Rows and columns are those of {fleet.source}.")


def read_columns(fleet: Fleet, names: Iterable[str]) -> list[Column]:
    """Those of these fields that the fleet has."""
    return [field_column(name, fleet.values[name]) for name in names if name in fleet.values]


def field_column(name: str, values: NDArray[Any]) -> Column:
    field = SHIP_FIELDS[name]
    if isinstance(field, Choice):
        labels = {option.value: option.label for option in field.options}
        values = np.array([labels.get(value) for value in values], dtype=object)
    return Column.of(Quantity.of(name, field)(field_label(name)), values, grouped=not getattr(field, "whole", False))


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
        Column.of(Q.attained, rating.attained, estimated=rating.estimated),
        Column.of(Q.index_kind("Index kind"), rating.index_kind),
        Column.of(
            Q.deviation_from_benchmark_pct(f"Vs {label}"),
            rating.deviation_from_benchmark_pct,
            deviation=True,
            estimated=estimated,
        ),
        Column.of(Q.rank, rating.rank),
    ]


def _lines(rating: Rating) -> list[Column]:
    def deviation(quantity: Quantity, values: NDArray[Any]) -> Column:
        return Column.of(quantity, values, deviation=True, estimated=rating.estimated)

    columns = [
        Column.of(Q.reference_line("Reference"), rating.reference),
        deviation(Q.deviation_from_reference_pct("Vs reference"), rating.deviation_from_reference_pct),
        Column.of(Q.required_eedi("Required"), rating.required),
    ]
    if not rating.against.is_required:
        columns.append(deviation(Q.eedi_deviation_pct(f"Vs phase {rating.phase}"), rating.deviation_pct))
        columns.append(Column.of(Q.benchmark, rating.benchmark, estimated=rating.extrapolated))
    return columns


def fits_table(rating: Rating) -> Table:
    """A row for each type of the fleet, in the order of `rows_by_type`."""
    types = rows_by_type(rating.fleet)
    fits = [rating.fits.get(ship_type) for ship_type in types]
    from_line = rating.deviation_from_reference_pct
    deviations = [from_line[rows & ~np.isnan(from_line)] for rows in types.values()]

    def figure(quantity: Quantity, name: str) -> Column:
        return Column.of(quantity, [fit and getattr(fit, name) for fit in fits])

    return Table(
        "Lines fitted to the fleet",
        (
            Column.of(Q.ship_type, [ship_type.label for ship_type in types]),
            figure(Q.line_a, "a"),
            figure(Q.line_c(decimals=4), "c"),
            figure(Q.ships_kept, "count"),
            Column.of(Q.outliers, [fit and len(fit.outliers) for fit in fits]),
            figure(Q.r_squared, "r_squared"),
            figure(Q.scatter_pct, "scatter_pct"),
            figure(Q.smallest_size, "smallest"),
            figure(Q.largest_size, "largest"),
            Column.of(
                Q.median_vs_imo_pct, [np.median(own) if len(own) else None for own in deviations], deviation=True
            ),
            Column.of(Q.caution, [_NO_FIT if fit is None else " ".join(fit.cautions) or None for fit in fits]),
        ),
        "Index = a × size^−c; the size is the deadweight, or a cruise ship's gross tonnage. Ships over two standard "
        "deviations off are dropped, once (MEPC.231(65)).",
    )


def outliers_of(rating: Rating) -> Indices:
    return np.flatnonzero(rating.outlier)


def outliers_table(rating: Rating, ships: Indices) -> Table:
    fleet, sizes = rating.fleet, ship_sizes(rating.fleet)[ships]
    line = np.full(len(ships), np.nan)
    for ship_type, fit in rating.fits.items():
        line = np.where(rows_by_type(fleet)[ship_type][ships], fit.value(sizes), line)
    attained, estimated = rating.attained[ships], rating.estimated[ships]
    return Table(
        "Ships left out of the fits",
        (
            Column.of(Q.ship("Outlier"), ship_names(fleet)[ships]),
            Column.of(Q.deviation_from_fit_pct, deviation_pct(attained, line), deviation=True, estimated=estimated),
            Column.of(Q.attained("Index"), attained, estimated=estimated),
            Column.of(Q.size, sizes),
            Column.of(Q.row, fleet.rows[ships], grouped=False),
        ),
    )


def rating_data(rating: Rating) -> dict[str, Any]:
    choice = rating.against.choice
    return {
        "phase": rating.phase,
        "benchmark": {"line": choice.line.value, "less_pct": choice.less_pct, "label": rating.against.label},
        **ships_data(rating.fleet, rating.by_key(), rating.problems),
        "fits": [
            {
                "ship_type": ship_type.value,
                **{name: value for name, value in vars(fit).items() if name != "outliers"},
                "outlier_rows": rating.fleet.rows[fit.outliers].tolist(),
                "cautions": list(fit.cautions),
            }
            for ship_type, fit in rating.fits.items()
        ],
    }


def unused_table(fleet: Fleet) -> Table:
    return Table("Columns that were not used", (Column.of(Q.note("Header"), list(fleet.own_columns)),))


def ships_data(fleet: Fleet, columns: Mapping[str, list[Any]], problems: Sequence[Problem]) -> dict[str, Any]:
    return {
        "ships": Records(columns),
        "columns": dict(fleet.columns),
        "unused_columns": list(fleet.own_columns),
        "problems": [asdict(problem) for problem in problems],
    }
