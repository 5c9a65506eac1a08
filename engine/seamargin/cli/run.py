"""seamargin run"""

import argparse

from seamargin.analyses.basis import cautions_table
from seamargin.analyses.compliance.cii import cii_table
from seamargin.analyses.compliance.eexi import eexi_table, minimum_power_table
from seamargin.analyses.design.rivals import rivals_table
from seamargin.analyses.design.scorecard import scorecard_table
from seamargin.analyses.exports import study_data, study_sheets
from seamargin.analyses.powering.summary import summary_table, trip_table
from seamargin.analyses.voyage.abatement import abatement_table
from seamargin.analyses.voyage.charter import charter, charter_table
from seamargin.analyses.voyage.emissions import emissions, eu_table, exhaust_table
from seamargin.analyses.voyage.priorities import priorities_table, sections_table
from seamargin.analyses.voyage.sensitivity import elasticity_table
from seamargin.analyses.voyage.weather_routing import routing_table
from seamargin.charts.description import Table
from seamargin.cli.output import Answer, Commands, add_output_options, check_output, deliver
from seamargin.cli.sources import add_study_argument, named_study
from seamargin.design.rivals import rivals
from seamargin.design.scorecard import scorecard
from seamargin.results.evaluate import evaluate
from seamargin.results.result import StudyResult
from seamargin.results.sensitivity import elasticities
from seamargin.results.voyage import Voyage
from seamargin.results.weather_routing import weather_routing
from seamargin.voyage.priorities import Priority


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser("run", help="evaluate a study")
    add_study_argument(parser)
    add_output_options(parser)
    parser.set_defaults(command=_run)


def _run(arguments: argparse.Namespace) -> int:
    check_output(arguments, arguments.study)
    result = evaluate(named_study(arguments.study))
    answer = Answer(
        tables=lambda: _tables(result),
        data=lambda: study_data(result),
        sheets=lambda: study_sheets(result),
    )
    return deliver(answer, arguments)


def _tables(result: StudyResult) -> list[Table]:
    """What has a table for each design is printed for the base design; JSON and the workbook have them all."""
    voyage, emitted = Voyage(result), emissions(result)
    return [
        summary_table(result),
        trip_table(result, "cost"),
        *([rivals_table(rivals(result))] if any(design is not result.base for design in result.shown) else []),
        *([scorecard_table(scorecard(result))] if result.study.requirements.targets else []),
        priorities_table(voyage, result.base),
        sections_table(voyage, result.base),
        abatement_table(voyage),
        elasticity_table(voyage, elasticities(voyage)),
        routing_table(weather_routing(result, Priority.COST)),
        charter_table(charter(result), result.base),
        exhaust_table(emitted),
        *([eu_table(emitted, result.base)] if result.base.sails and emitted.of[result.base].eu_applies else []),
        eexi_table(result),
        minimum_power_table(result),
        cii_table(result),
        cautions_table(result.cautions),
    ]
