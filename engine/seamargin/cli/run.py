"""seamargin run"""

import argparse

from seamargin.analyses.analysis import Workings
from seamargin.analyses.exports import printed_tables, study_data, study_sheets
from seamargin.cli.output import Answer, Commands, add_output_options, check_output, deliver
from seamargin.cli.sources import add_study_argument, named_study
from seamargin.results.evaluate import evaluate


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser("run", help="evaluate a study")
    add_study_argument(parser)
    add_output_options(parser)
    parser.set_defaults(command=_run)


def _run(arguments: argparse.Namespace) -> int:
    check_output(arguments, arguments.study)
    workings = Workings(evaluate(named_study(arguments.study)))
    answer = Answer(
        tables=lambda: list(printed_tables(workings)),
        data=lambda: study_data(workings),
        sheets=lambda: study_sheets(workings),
    )
    return deliver(answer, arguments)
