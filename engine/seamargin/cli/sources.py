"""The study or the sheet that a command reads."""

import argparse
from pathlib import Path

from seamargin.cli.output import add_output_options, check_output
from seamargin.files.examples import example_names, load_example
from seamargin.files.sheets.kinds import ship_type_named
from seamargin.files.sheets.read import read_fleet
from seamargin.files.study_file import load_study
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import Study


def add_sheet_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", type=Path, metavar="SHEET", help="a workbook or a text table of ships")
    parser.add_argument("--type", help="the type of ships for which the sheet gives none, such as bulk")
    parser.add_argument("--sheet", help="the worksheet to read (default: the one with the ships)")
    add_output_options(parser)


def read_sheet(arguments: argparse.Namespace) -> Fleet:
    check_output(arguments, arguments.path)
    ship_type = None if arguments.type is None else ship_type_named(arguments.type)
    if arguments.type is not None and ship_type is None:
        raise InputError(f'--type "{arguments.type}" is no ship type. The types are {", ".join(ShipType)}.')
    return read_fleet(arguments.path, sheet=arguments.sheet, ship_type=ship_type)


def add_study_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("study", metavar="STUDY", help="a study file, or the name of a bundled example")


def named_study(name: str) -> Study:
    if Path(name).is_file():
        return load_study(name)
    if name in example_names():
        return load_example(name)
    raise InputError(f"{name} is neither a study file nor an example. The examples are {', '.join(example_names())}.")
