"""seamargin fleet"""

import argparse
from dataclasses import replace
from pathlib import Path

from seamargin.charts.description import Table
from seamargin.charts.fits import fits_table, outliers_of, outliers_table
from seamargin.charts.fleet import problems_table
from seamargin.charts.ranking import Ranking
from seamargin.cli.output import Answer, Commands, check_output, deliver
from seamargin.cli.sources import add_sheet_options, read_sheet
from seamargin.files.fleet_data import rating_data
from seamargin.files.fleet_sheets import fleet_sheets
from seamargin.files.sheets.read import read_fleet
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.join import join_fleets
from seamargin.fleet.rating import Rating, rate_fleet
from seamargin.inputs.benchmark import BenchmarkChoice, BenchmarkLine
from seamargin.inputs.study import Rules
from seamargin.rules.lines import PHASES

_ONLY_IN_JSON = ("Required", "Vs required", "2007 index")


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


def _fleet(arguments: argparse.Namespace) -> int:
    choice = BenchmarkChoice(line=arguments.benchmark, less_pct=arguments.less)
    if arguments.join is not None:
        check_output(arguments, arguments.join)
    fleet = read_sheet(arguments)
    if arguments.join is not None:
        fleet = join_fleets(fleet, read_fleet(arguments.join))
    rating = rate_fleet(fleet, arguments.phase, Benchmark(choice, arguments.phase, fleet))
    answer = Answer(
        tables=lambda: _tables(rating), data=lambda: rating_data(rating), sheets=lambda: fleet_sheets(rating)
    )
    return deliver(answer, arguments)


def _tables(rating: Rating) -> tuple[Table, ...]:
    ships = Ranking(rating).table()
    # A terminal cannot scroll sideways, so it gets the verdict alone.
    brief = [column for column in ships.columns if column.label not in _ONLY_IN_JSON]
    fits = (fits_table(rating), outliers_table(rating, outliers_of(rating))) if rating.against.fitted else ()
    return (replace(ships, columns=tuple(brief)), *fits, problems_table(rating.problems))
