"""seamargin examples"""

import argparse
import shutil
import sys
from pathlib import Path

from seamargin.charts.description import Column, Table
from seamargin.cli.output import Commands, json_pieces, table_text
from seamargin.files.atomic import replacing
from seamargin.files.examples import example_names, example_path, load_example
from seamargin.inputs.errors import InputError
from seamargin.quantities import Q


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser("examples", help="list the bundled studies, or copy one out")
    parser.add_argument("name", nargs="?", metavar="NAME", help="the example to print or copy")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="the study file to write")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(command=_examples)


def _examples(arguments: argparse.Namespace) -> int:
    source = None if arguments.name is None else example_path(arguments.name)
    if arguments.output is not None:
        if source is None:
            raise InputError(f"Name the example to copy: {', '.join(example_names())}.")
        if arguments.output.suffix.lower() == ".xlsx":
            raise InputError(f"An example is a study file. For a workbook: seamargin run {arguments.name} -o FILE.xlsx")
        with replacing(arguments.output) as scratch:
            shutil.copyfile(source, scratch)
    names = [arguments.name] if source else example_names()
    titles = [load_example(name).title for name in names]
    if arguments.json:
        sys.stdout.writelines(
            json_pieces(
                {"examples": [{"name": name, "title": title} for name, title in zip(names, titles, strict=True)]}
            )
        )
    elif source is None:
        print(table_text(Table("Examples", (Column.of(Q.name, names), Column.of(Q.study, titles)))))
    else:
        print(f"Wrote {arguments.output}" if arguments.output else source.read_text(encoding="utf-8"))
    return 0
