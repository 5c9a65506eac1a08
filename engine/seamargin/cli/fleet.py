"""seamargin fleet and seamargin power"""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import Any

from seamargin.analyses.fleet.ranking import Ranking
from seamargin.analyses.fleet.ships import (
    fits_table,
    outliers_of,
    outliers_table,
    problems_table,
    rating_data,
    ships_data,
    unused_table,
)
from seamargin.analyses.fleet.similar import fit_table, power_table
from seamargin.analyses.fleet.workbook import fleet_sheets
from seamargin.charts.description import Table
from seamargin.cli.output import Answer, Commands, check_output, deliver
from seamargin.cli.sources import add_sheet_options, read_sheet
from seamargin.files.sheets.read import read_fleet
from seamargin.fleet.calibration import OfficeFit
from seamargin.fleet.join import join_fleets
from seamargin.fleet.power import fleet_power
from seamargin.fleet.rating import Rating, rate_fleet
from seamargin.inputs.study import BenchmarkChoice, BenchmarkLine, Rules
from seamargin.quantities import Q
from seamargin.rules.lines import PHASES

_ONLY_IN_JSON = (Q.required_eedi.key, Q.eedi_deviation_pct.key, Q.design_index.key)
_RESULTS = (
    *("effective_power_kw", "brake_power_kw", "trial_power_kw", "eedi", "predicted_mcr_kw"),
    *("predicted_mcr_low_kw", "predicted_mcr_high_kw", "predicted_mcr_basis"),
)


def add_commands(commands: Commands) -> None:
    fleet = commands.add_parser("fleet", help="index and deviation of each ship of a sheet")
    fleet.add_argument("--phase", type=int, choices=PHASES, default=Rules().phase, help="EEDI phase (default: 3)")
    fleet.add_argument(
        "--benchmark",
        choices=[line.value for line in BenchmarkLine],
        default=BenchmarkChoice().line.value,
        help="the IMO's reference line, the phase's required value (default), a line fitted to the sheet, "
        "or the median verified EEDI of built ships",
    )
    fleet.add_argument("--less", type=float, default=0, metavar="PCT", help="lower the benchmark by this percentage")
    fleet.add_argument("--join", type=Path, metavar="OTHER_SHEET", help="fill gaps from another sheet, by IMO number")
    fleet.set_defaults(command=_fleet)
    add_sheet_options(fleet)
    _add_power(commands)


def _fleet(arguments: argparse.Namespace) -> int:
    if arguments.join is not None:
        check_output(arguments, arguments.join)
    fleet = read_sheet(arguments)
    if arguments.join is not None:
        fleet = join_fleets(fleet, read_fleet(arguments.join))
    rating = rate_fleet(fleet, arguments.phase, arguments.benchmark, arguments.less)
    answer = Answer(
        tables=lambda: _tables(rating), data=lambda: rating_data(rating), sheets=lambda: fleet_sheets(rating)
    )
    return deliver(answer, arguments)


def _tables(rating: Rating) -> tuple[Table, ...]:
    ships = Ranking(rating).table()
    # A terminal cannot scroll sideways, so it gets the verdict alone.
    brief = [column for column in ships.columns if column.key not in _ONLY_IN_JSON]
    fits = (fits_table(rating), outliers_table(rating, outliers_of(rating))) if rating.against.fitted else ()
    return (replace(ships, columns=tuple(brief)), *fits, unused_table(rating.fleet), problems_table(rating.problems))


def _add_power(commands: Commands) -> None:
    power = commands.add_parser("power", help="predicted power of each ship at its listed speed")
    power.set_defaults(command=_power)
    add_sheet_options(power)
    power.add_argument(
        "--calibrate",
        type=Path,
        metavar="OTHER_SHEET",
        help="built ships with their engines, to fit the predictions to",
    )


def _power(arguments: argparse.Namespace) -> int:
    check_output(arguments, arguments.calibrate)
    fleet, calibration = read_sheet(arguments), None
    if arguments.calibrate is not None:
        calibration = read_sheet(argparse.Namespace(**vars(arguments) | {"path": arguments.calibrate, "sheet": None}))
    power = fleet_power(fleet, calibration)
    fit = power.office_fit
    ships = power.fleet.by_key() | {name: getattr(power, name).tolist() for name in _RESULTS}
    answer = Answer(
        tables=lambda: (
            power_table(power),
            *([fit_table(fit)] if fit else []),
            unused_table(fleet),
            problems_table(power.problems),
        ),
        data=lambda: ships_data(power.fleet, ships, power.problems) | {"calibration": fit and _fit_data(fit)},
    )
    return deliver(answer, arguments)


def _fit_data(fit: OfficeFit) -> dict[str, Any]:
    columns = {
        "row": fit.fleet.rows,
        "fitted": fit.fitted,
        "trial_power_kw": fit.actual_kw,
        "left_out_kw": fit.left_out_kw,
    }
    return {
        "error_pct": fit.error_pct,
        "bundled_error_pct": fit.bundled_error_pct,
        "types": [each.model_dump(mode="json") for each in fit.calibration.types],
        "ships": [
            dict(zip(columns, ship, strict=True))
            for ship in zip(*(each.tolist() for each in columns.values()), strict=True)
        ],
    }
