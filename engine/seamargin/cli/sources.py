"""The study or the sheet that a command reads."""

import argparse
from dataclasses import replace
from pathlib import Path

from seamargin.cli.output import add_output_options, check_output
from seamargin.files.examples import example_names, load_example
from seamargin.files.sheets.draft import SheetFile
from seamargin.files.sheets.formats import file_content
from seamargin.files.sheets.kinds import ship_type_named
from seamargin.files.sheets.read import ALL_SHEETS, naming, read_fleet, source_name
from seamargin.files.sheets.remembered import recall, stored_corrections
from seamargin.files.study_file import load_study
from seamargin.inputs.errors import InputError
from seamargin.inputs.fleet import Fleet, Problem
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import Study


def add_sheet_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", type=Path, metavar="SHEET", help="a workbook or a text table of ships")
    parser.add_argument("--type", help="the type of ships for which the sheet gives none, such as bulk")
    parser.add_argument("--sheet", help='the worksheet to read, or "all" (default: the one with the ships)')
    parser.add_argument("--remembered", action="store_true", help="apply the corrections that the window remembers")
    add_output_options(parser)


def read_sheet(arguments: argparse.Namespace) -> Fleet:
    check_output(arguments, arguments.path)
    ship_type = None if arguments.type is None else ship_type_named(arguments.type)
    if arguments.type is not None and ship_type is None:
        raise InputError(f'--type "{arguments.type}" is no ship type. The types are {", ".join(ShipType)}.')
    if arguments.remembered:
        return _as_remembered(arguments.path, arguments.sheet, ship_type)
    return read_fleet(arguments.path, sheet=arguments.sheet, ship_type=ship_type)


def _as_remembered(path: Path, sheet: str | None, ship_type: ShipType | None) -> Fleet:
    with naming(source := source_name(path)):
        content = file_content(path)
    file, wanted = SheetFile(content, source), (sheet or "").strip().casefold()
    named = [at for at, grid in enumerate(file.grids) if wanted and (grid.name or "").strip().casefold() == wanted]
    found = recall(file.grids, stored_corrections(), file.guessed_place(named[0] if named else None))
    if found is None or (wanted not in ("", ALL_SHEETS) and found[0].sheet not in named):
        fleet, said = (
            read_fleet(path, sheet=sheet, ship_type=ship_type),
            "No corrections are remembered for these headers.",
        )
    else:
        place, corrections = found
        draft = file.draft(place, replace(corrections, ship_type=ship_type.value) if ship_type else corrections)
        fleet = file.with_like_sheets(draft) if wanted == ALL_SHEETS and file.like_sheets(draft) else draft.fleet
        said = "The window's corrections to a sheet with these headers were applied."
    return replace(fleet, problems=(Problem(None, None, said), *fleet.problems))


def add_study_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("study", metavar="STUDY", help="a study file, or the name of a bundled example")


def named_study(name: str) -> Study:
    if Path(name).is_file():
        return load_study(name)
    if name in example_names():
        return load_example(name)
    raise InputError(f"{name} is neither a study file nor an example. The examples are {', '.join(example_names())}.")
