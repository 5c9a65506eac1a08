"""seamargin outlook"""

import argparse
from dataclasses import replace
from pathlib import Path

from seamargin.analyses.basis import cautions_table
from seamargin.analyses.outlook.air_and_sea import scenario_table
from seamargin.analyses.outlook.exports import outlook_data, outlook_sheets
from seamargin.analyses.outlook.path import costs_table, path_table, split_table
from seamargin.analyses.outlook.year import scale_table, speeds_table, types_table
from seamargin.cli.output import Answer, Commands, add_output_options, check_output, deliver
from seamargin.cli.sources import named_study
from seamargin.files.sheets.read import read_fleet
from seamargin.files.study_file import is_study_file
from seamargin.inputs.errors import InputError
from seamargin.inputs.library import starting_study
from seamargin.inputs.outlook import FleetSource
from seamargin.inputs.study import Study
from seamargin.outlook.air_and_sea import compare_modes
from seamargin.outlook.evaluate import evaluate_outlook
from seamargin.outlook.groups import imported_of


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser("outlook", help="a whole fleet's year, and its CO2 to 2050")
    parser.add_argument(
        "study",
        nargs="?",
        metavar="STUDY",
        help="a study file, a bundled example or a fleet sheet; without one, the world fleet of 2007",
    )
    parser.add_argument("--fleet", type=Path, metavar="SHEET", help="a fleet sheet, in place of the study's fleet")
    add_output_options(parser)
    parser.set_defaults(command=_outlook)


def _outlook(arguments: argparse.Namespace) -> int:
    check_output(arguments, arguments.study, arguments.fleet)
    outlook = evaluate_outlook(_study(arguments.study, arguments.fleet))
    answer = Answer(
        tables=lambda: [
            *(table(outlook) for table in (types_table, scale_table, speeds_table)),
            replace(scenario_table(compare_modes(outlook.study)), title="Air and sea"),
            *(table(outlook) for table in (split_table, costs_table, path_table)),
            cautions_table(outlook.cautions),
        ],
        data=lambda: outlook_data(outlook),
        sheets=lambda: outlook_sheets(outlook),
    )
    return deliver(answer, arguments)


def _study(name: str | None, sheet: Path | None) -> Study:
    if name is not None and sheet is None and Path(name).is_file() and not is_study_file(Path(name)):
        sheet, name = Path(name), None
    study = starting_study() if name is None else named_study(name)
    if sheet is None:
        return study
    study = study.replace(fleet=read_fleet(sheet), outlook=study.outlook.replace(source=FleetSource.IMPORTED))
    if imported_of(study) is None:
        raise InputError(f"{sheet.name} has no ship with a cargo type and a deadweight, so it has no outlook.")
    return study
