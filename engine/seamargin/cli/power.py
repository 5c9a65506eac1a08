"""seamargin power"""

import argparse
from pathlib import Path
from typing import Any

from seamargin.charts.calibration import fit_table
from seamargin.charts.fleet import problems_table
from seamargin.charts.similar import power_table
from seamargin.cli.output import Answer, Commands, check_output, deliver
from seamargin.cli.sources import add_sheet_options, read_sheet
from seamargin.files.fleet_data import ships_data
from seamargin.fleet.calibration import OfficeFit
from seamargin.fleet.power import fleet_power

_RESULTS = (
    *("effective_power_kw", "brake_power_kw", "trial_power_kw", "eedi", "predicted_mcr_kw"),
    *("predicted_mcr_low_kw", "predicted_mcr_high_kw", "predicted_mcr_basis"),
)


def add_commands(commands: Commands) -> None:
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
    results = {name: getattr(power, name) for name in _RESULTS}
    answer = Answer(
        tables=lambda: (power_table(power), *([fit_table(fit)] if fit else []), problems_table(power.problems)),
        data=lambda: ships_data(power.fleet, results, power.problems) | {"calibration": fit and _fit_data(fit)},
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
